"""Practice mode: feedback at once, and new numbers on request."""

import re

import pytest
from bs4 import BeautifulSoup
from schools import words
from sqlalchemy import select

from grader.web.store.tables import papers


def verdicts(response):
    boxes = response.json()["boxes"]
    return {key: words(BeautifulSoup(box["state"], "html.parser")) for key, box in boxes.items()}


def test_feedback_comes_at_once_without_the_solution(small_school):
    paper = small_school.open(mode="practice").student()
    said = verdicts(paper.send("*", {"M": paper.right["M"], "half": "3 N", "law": "F/d"}))
    assert [text.split(" / ")[0] for text in said.values()] == ["Correct 2", "Incorrect 0", "Incorrect 0"]
    assert "secret" not in paper.reload().html
    assert f"{paper.moment / 2:.4g}" not in paper.reload().html


def test_a_draft_gets_no_verdict(small_school):
    paper = small_school.open(mode="practice", attempts=1).student()
    assert verdicts(paper.send("", {"M": paper.right["M"]})) == {"lever.M": "Draft saved 1 attempt left"}


def test_a_verdict_that_follows_from_an_answer_is_redrawn_with_it(small_school):
    paper = small_school.open(mode="practice").student()
    paper.submit(M="1000 N.m", half="500 N.m", law="F d")
    assert "1 / 1" in paper.reload().all(".state")[1]
    said = verdicts(paper.send("lever.M", {"M": paper.right["M"]}))
    assert list(said) == ["lever.M", "lever.half"]
    assert said["lever.half"].startswith("Incorrect 0 / 1")


def test_the_solutions_end_the_round_and_the_best_round_counts(school):
    first = school.open(mode="practice").student()
    first.submit(M=first.right["M"])
    revealed = first.press("Show the solutions")
    assert "The secret reasoning." in revealed.text
    assert first.submit(law="F d") == "late"
    second = revealed.press("New numbers")
    assert second.moment != first.moment and "round 2 · best round: 2 / 6" in second.text
    second.submit(law="F d")
    assert school.points() == "2 0 0 0 0"
    second.submit(half=second.right["half"], way=second.right["way"])
    assert school.points() == "0 1 1 1 0"


def test_a_page_of_an_earlier_round_is_not_marked_on_the_new_numbers(school):
    first = school.open(mode="practice").student()
    first.press("Start a new round")
    assert first.press("Start a new round").status == 409
    refused = first.press("Check all", {"answer:lever.M": "123 N.m"})
    assert (refused.status, refused.all(".typed")) == (409, ["123 N.m"])
    assert school.teacher().table("submissions.csv") == []


def test_practice_never_shows_the_numbers_of_the_exam(small_school):
    practice = small_school.open(mode="practice").student()
    practice.submit(M=practice.right["M"])
    practice.press("Show the solutions")
    small_school.edit("exam.yaml", "mode: practice", "mode: exam")
    edit = small_school.teacher().follow("See what it changes")
    assert "or begin one" in edit.text
    edit.press("Apply and regrade")
    exam = small_school.student()
    assert exam.moment != practice.moment and "secret" not in exam.html
    assert small_school.points() == "0 0 0 0 0"


def test_solutions_follow_a_value_that_the_student_chose(small_school, write):
    write("loop.yaml", "questions: [{id: k, answer: 2, between: [1, 4]}, {id: twice, answer: 2*k}]")
    page = small_school.open(mode="practice", exercises=["loop.yaml"]).student()
    page.send("*", {"k": "3.25"}, exercise="loop")
    assert "Expected: 6.5" in page.reload().press("Show the solutions").text
    assert "Expected: 6.5" in small_school.teacher().follow("Example One").text


SPRING = """
parameters: {k: {min: 101 N/m, max: 997 N/m, step: 2 N/m}}
statement: A spring of {{ k }} is stretched by 2 m.
questions: [{id: pull, prompt: Its force?, answer: k * 2 m, unit: N, solution: Hooke's hidden law.}]
"""


@pytest.fixture
def two_exercises(school):
    (school.folder / "spring.yaml").write_text(SPRING)
    return school.open(mode="practice", attempts=2, exercises=["lever.yaml", "spring.yaml"]).student()


def stiffness(page):
    return int(re.search(r"spring of (\d+)", page.text)[1])


def then(page, action, **typed):
    """The button of one exercise, with what is typed in the lever's boxes."""
    assert page.soup.select_one(f"button[name=then][value='{action}']")
    address, fields = page.form_of("Check all")
    del fields["submit"]
    return page.visitor.post(address, fields | {"then": action} | {f"answer:lever.{k}": v for k, v in typed.items()})


def pull(page, newtons):
    return page.send("*", {"pull": f"{newtons} N"}, exercise="spring").json()["boxes"]["spring.pull"]["outcome"]


def test_one_solution_leaves_the_other_exercises_open(school, two_exercises):
    page = two_exercises
    shown = then(page, "reveal:2", half="12 N.m")
    assert "hidden law" in shown.text and "secret" not in shown.html
    assert shown.value("[name='answer:lever.half']") == "12 N.m"
    assert pull(page, 2 * stiffness(page)) == "late"
    assert page.submit(M=page.right["M"]) == "accepted"
    assert school.points() == "2 0 0 0 0 0"


def test_new_numbers_for_one_exercise_keep_the_other_as_it_is(school, two_exercises):
    first = two_exercises
    first.submit(M="1 N.m", law="F/d")
    first.submit(M=first.right["M"])
    assert pull(first, 1) == "accepted"
    second = then(first.reload(), "again:2", half="12 +")
    assert "round 2" in second.text and stiffness(second) != stiffness(first)
    assert (second.moment, second.all("label.choice")) == (first.moment, first.all("label.choice"))
    boxes = [second.value(f"[name='answer:{key}']") for key in ("lever.M", "lever.half", "spring.pull")]
    assert boxes == [first.right["M"], "12 +", ""]
    assert second.submit(M="2 N.m", law="F d") == "no_attempt accepted"
    assert pull(second, 2 * stiffness(second)) == "accepted"
    assert school.points() == "2 0 1 0 0 1"
    with school.site.database.reading() as connection:
        assert connection.scalars(select(papers.c.carried).order_by(papers.c.round)).all() == [[], ["lever"]]


@pytest.mark.parametrize("whole", [False, True])
def test_a_solution_that_was_shown_stays_shown_until_its_numbers_change(school, two_exercises, whole):
    first = two_exercises
    if whole:  # as the button of an earlier release did
        address, fields = first.form_of("Sign out")
        shown = first.visitor.post(address, fields | {"action": "reveal"})
    else:
        shown = then(first, "reveal:1")
    form = {name: shown.value(f"[name={name}]") for name in ("form_code", "paper")}
    second = shown.visitor.post(shown.url, form | {"then": "again:2"})
    assert "The secret reasoning." in second.text and "hidden law" not in second.html
    assert second.submit(M=first.right["M"]) == "late"
    third = then(second, "again:1")
    assert "secret" not in third.html and third.moment != first.moment and stiffness(third) == stiffness(second)
    assert third.submit(M=third.right["M"]) == "accepted"


def test_the_teachers_points_go_on_with_their_exercise(school, two_exercises):
    two_exercises.submit(why="Because.")
    school.teacher().follow("Example One").give("why", "1")
    assert "1 of 7 points" in then(two_exercises.reload(), "again:2").all("#progress")[0]


def test_an_exercise_that_is_not_there_is_refused(small_school):
    page = small_school.open(mode="practice").student()
    address, fields = page.form_of("Sign out")
    asked = ("reveal:2", "again:0", "again:lever", "finish")
    assert [page.visitor.post(address, fields | {"action": each}).status for each in asked] == [409] * 4
    assert page.reload().text == page.text
