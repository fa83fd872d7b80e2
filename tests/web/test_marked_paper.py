"""What a student sees after the release, of an exam that was sat online or on paper."""

import pytest
from sqlalchemy import select

from grader.web.rosters.classes import change_class, find_class, own_class_id
from grader.web.store.tables import papers, submissions
from grader.web.student.papers import ON_PAPER
from grader.web.teacher import regrading, reviewing
from grader.web.teacher.marks import standings


def ask(page, name, reason):
    form = {each: page.value(f"[name={each}]") for each in ("form_code", "paper")}
    address = page.url.partition("#")[0].removesuffix("look-again") + "look-again"
    return page.visitor.post(address, form | {"question": f"lever.{name}", f"comment:lever.{name}": reason})


def requests_in(school):
    with school.site.database.reading() as connection:
        rows = connection.execute(select(submissions).where(submissions.c.outcome == "look_again"))
        return [(row.question, row.attempt, row.text) for row in rows]


def class_of(school):
    return find_class(school.site, own_class_id(school.site, "midterm"))


def decide(school, name, credit, comment):
    group = class_of(school)
    (own,) = (each for each in standings(school.site, group, school.site.latest("midterm")) if each.rounds)
    answer = reviewing.AnswerToReview(own.access, own.counted, f"lever.{name}")
    reviewing.decide(school.site, group, [answer], credit, comment, "teacher")


def released(school):
    """Only the first question is right."""
    paper = school.open().student()
    paper.submit(M=paper.right["M"], half="3 N.m", law="F/d")
    school.teacher().press("Release now")
    return paper.reload()


def test_it_opens_with_where_the_points_were_lost(small_school):
    page = released(small_school)
    assert page.all("h2")[0] == "Where you lost points"
    links = page.soup.select(".lost a")
    assert [each.text for each in links] == ["Question 2", "Question 3", "Question 4", "Question 5"]
    assert "Half of it?" in page.all(links[0]["href"])[0]
    assert page.all(".lost .points")[1:3] == ["Incorrect 0 / 1", "No answer 0 / 1"]


@pytest.mark.parametrize(("credit", "outcome"), [(1, "changed the mark from 0 to 1"), (0, "the mark stands")])
def test_a_second_look_waits_and_then_has_an_outcome(school, clock, credit, outcome):
    page = released(school)
    for _ in range(2):  # as when the button is pressed twice
        waiting = ask(page, "half", " I meant <b>half</b>. ")
    assert "I meant <b>half</b>. Your request is waiting" in waiting.all("#q2")[0]
    assert requests_in(school) == [("lever.half", None, "I meant <b>half</b>.")]
    assert school.teacher().marks()["s01"]["marks"]["lever.half"]["answer"] == "3 N.m"
    clock.shift(60)
    decide(school, "half", credit, "Seen.")
    after = page.reload()
    assert outcome in after.all("#q2")[0] and "Seen." in after.all(".lost li")[0]
    assert "already asked" in ask(page, "half", "Once more.").text


def test_requests_are_bounded_and_a_refused_one_keeps_its_text(small_school, clock):
    page = released(small_school)
    assert "give a reason" in ask(page, "half", " ").text
    long = ask(page, "half", "x" * 1001)
    assert (long.status, long.all("#q2 textarea")) == (422, ["x" * 1001])
    assert [ask(page, name, "Why?").status for name in ("M", "nothing")] == [409, 409]
    assert [ask(page, name, "x" * 1000).status for name in ("half", "law", "way", "why")] == [200, 200, 200, 422]
    assert len(requests_in(small_school)) == 3
    clock.shift(60)
    decide(small_school, "half", 0, "")
    assert ask(page, "why", "And this one.").status == 200


@pytest.mark.parametrize("mode", ["exam", "practice"])
def test_no_request_tells_a_verdict_before_the_release(small_school, mode):
    paper = small_school.open(mode=mode).student()
    paper.submit(M=paper.right["M"], half="3 N.m")
    right, wrong = (ask(paper, name, "Please.") for name in ("M", "half"))
    assert (right.status, right.text) == (wrong.status, wrong.text) and wrong.status == 409
    assert requests_in(small_school) == []


def move_to_paper(school):
    school.edit("exam.yaml", "title:", "mode: paper\ntitle:")
    regrading.apply(school.site, class_of(school), school.site.latest("midterm", fresh=True))


def test_an_exam_on_paper_cannot_be_sat_online(school):
    online = school.open().student()
    links = [school.link_of(student) for student in ("s01", "s02")]
    move_to_paper(school)
    for link in links:
        page = school.visitor().get(link)
        assert "sat on paper" in page.text and "force" not in page.html
        address, fields = page.form_of("Sign out")
        assert "force" not in page.visitor.post(address, fields | {"action": "begin"}).html
        assert "force" not in page.visitor.get(f"{page.url}finish").html
    assert online.send("*", {"law": "F d"}).status_code == 409
    assert online.press("Finish the exam…", {"answer:lever.law": "F d"}).all(".typed") == ["F d"]
    with school.site.database.reading() as connection:
        assert (len(connection.execute(select(papers)).all()), connection.execute(select(submissions)).all()) == (1, [])


def test_a_paper_that_was_handed_in_is_shown_once_it_is_released(school):
    online = school.open().student()
    online.submit(M=online.right["M"], half="3 N.m")
    absent = school.link_of("s02")
    with school.site.database.writing() as connection:  # as if the teacher had typed those answers
        connection.execute(papers.update().values(round=ON_PAPER))
    move_to_paper(school)
    assert "will be here when your teacher releases it" in online.reload().text and "force" not in online.reload().html
    change_class(school.site, class_of(school), is_released=True)
    page = online.reload()
    assert (page.all(".total"), page.all("#q2 .typed")) == (["2 / 6"], ["3 N.m"])
    assert "is waiting" in ask(page, "half", "I wrote 30.").text
    assert "no paper of yours" in school.visitor().get(absent).text
