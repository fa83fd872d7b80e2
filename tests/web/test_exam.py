"""A student's exam, from the private link to the released mark."""

import socket
import time
from urllib.parse import urlencode, urlsplit

import pytest

import grader

HOURS = {"opens": "2027-01-15 14:00", "closes": "2027-01-15 15:00", "time_zone": "Europe/Paris"}
MINUTE = 60


def test_from_the_link_to_the_mark(school):
    paper = school.open(scale=20).student()
    assert paper.submit(**paper.right) == "accepted accepted accepted accepted"
    assert "Submitted: 4 of 5" in paper.reload().text
    assert school.points() == "2 1 1 1 0"
    school.teacher().press("Release now")
    released = paper.reload()
    assert released.all(".total") == ["16.67 / 20 5 of 6 points"]
    assert "The secret reasoning." in released.text
    assert paper.submit(M="1 N.m") == "late"


def test_each_student_has_the_numbers_of_their_sheet(small_school, run):
    school = small_school.open()
    moments = [school.student(each).moment for each in ("s01", "s02", "s03")]
    assert len(set(moments)) == 3
    variants = (grader.load_exam(school.folder / "exam.yaml").variants(each)["lever"] for each in ("s01", "s02", "s03"))
    assert [each.mark({"M": f"{moment} N.m"})["M"].points for each, moment in zip(variants, moments, strict=True)] == [
        2,
        2,
        2,
    ]


def test_a_sheet_that_was_issued_keeps_its_numbers_after_an_edit(small_school, run):
    before = small_school.open().student("s01").moment
    assert run("issue", small_school.folder / "exam.yaml").status == 0
    small_school.edit("lever.yaml", "min: 101 N, max: 997 N", "min: 11 N, max: 137 N")
    small_school.database = str(small_school.folder / "another.sqlite")
    assert small_school.restart().student("s01").moment == before


def test_follow_through(small_school):
    paper = small_school.open().student()
    paper.submit(M="1000 N.m", half="500 N.m")
    assert small_school.points() == "0 1 0 0 0"


def test_the_reading_shows_as_one_types(small_school):
    boxes = small_school.open().student("s03").draft(M="46,87 daN.m", half="12 +", law="F d")
    assert "46,87 daN·m" in boxes["lever.M"]["reading"].replace("\xa0", " ")
    assert "Brouillon" in boxes["lever.M"]["state"]
    assert "problem" in boxes["lever.half"]["reading"]
    assert "<mi>F</mi>" in boxes["lever.law"]["reading"]


def test_drafts_come_back_in_another_browser_and_another_worker(school):
    paper = school.open().student()
    paper.draft(M='12 + "<b>', why="\nBecause\nof this.", way="B")
    again = school.restart().student()
    assert again.value("[name='answer:lever.M']") == '12 + "<b>'
    assert again.value("[name='answer:lever.way'][checked]") == "B"
    assert again.form_of("Submit all")[1]["answer:lever.why"] == "\nBecause\nof this."


def test_only_a_new_answer_that_can_be_read_costs_an_attempt(school):
    paper = school.open(attempts=2).student()
    texts = ("12 +", "1 N.m", " 1 N.m ", "((", "2 N.m", "3 N.m", "2 N.m")
    outcomes = "unreadable accepted unchanged unreadable accepted no_attempt unchanged"
    assert " ".join(paper.submit(M=text) for text in texts) == outcomes
    assert paper.submit(half="1 N.m") == "accepted"
    assert school.teacher().marks()["s01"]["marks"]["lever.M"]["answer"] == "2 N.m"
    sent = [(row["answer"], row["attempt"]) for row in school.teacher().table("submissions.csv")]
    assert sent == [("12 +", ""), ("1 N.m", "1"), ("((", ""), ("2 N.m", "2"), ("3 N.m", ""), ("1 N.m", "1")]


def test_a_submission_keeps_the_text_as_typed_and_the_values(school):
    paper = school.open().student()
    paper.submit(M="  46,87\u202fN·m ", why="A nul\x00, and 🙂.")
    first, second = school.teacher().table("submissions.csv")
    assert (first["answer"], second["answer"]) == ("  46,87\u202fN·m ", "A nul\ufffd, and 🙂.")
    force, distance = (float(each.split()[2]) for each in first["values"].split("; "))
    assert force * distance == pytest.approx(paper.moment)


def test_an_old_window_cannot_replace_an_answer_unseen(school):
    old, new = school.open().student(), school.student()
    new.press("Submit all", {"answer:lever.M": f"{new.moment} N.m"})
    refused = old.press("Submit all", {"answer:lever.M": "1 N.m"})
    assert "another window has put" in refused.text
    assert school.points() == "2 0 0 0 0"
    refused.press("Submit all")
    assert school.points() == "0 0 0 0 0"


def test_one_button_submits_one_answer_and_keeps_the_others_as_drafts(small_school):
    paper = small_school.open().student()
    after = paper.press("Submit Question 1", {"answer:lever.M": "1 N.m", "answer:lever.half": "2 N.m"})
    assert after.all(".standing")[:3] == ["Submitted", "Draft saved", ""]


def test_the_opening_and_the_close(school, clock):
    paper = school.open(**HOURS).student()
    assert paper.text == "Statics This opens on 15 January 2027 at 14:00 (CET)."
    clock.shift(30 * MINUTE - 1)
    assert "force" not in paper.reload().text
    clock.shift(1)
    paper = paper.reload()
    clock.shift(60 * MINUTE - 1)
    assert paper.submit(M=paper.right["M"]) == "accepted"
    clock.shift(1)
    assert paper.submit(half=paper.right["half"]) == "late"
    assert paper.draft(law="F d")["lever.law"]["outcome"] == "late"
    assert school.points() == "2 0 0 0 0"
    assert "you did not begin it" in school.student("s02").text


def test_a_body_that_is_held_back_until_after_the_close_is_late(small_school, clock):
    clock.shift(89 * MINUTE)
    paper = small_school.open(**HOURS).student()
    body, address = urlencode(paper.form_of("Submit all")[1] | {"answer:lever.M": "1 N.m"}), urlsplit(paper.url)
    head = (
        f"POST {address.path} HTTP/1.0\r\nCookie: student={paper.visitor.session.cookies['student']}\r\n"
        f"Content-Type: application/x-www-form-urlencoded\r\nContent-Length: {len(body)}\r\n\r\n"
    )
    with socket.create_connection((address.hostname, address.port)) as line:
        line.sendall(f"{head}{body[:-1]}".encode())
        time.sleep(0.2)
        clock.shift(10 * MINUTE)
        line.sendall(body[-1:].encode())
        while line.recv(65536):
            pass
    assert [row["outcome"] for row in small_school.teacher().table("submissions.csv")] == ["late"]


def test_at_the_close_a_draft_counts_where_nothing_was_submitted(school):
    paper = school.open().student()
    right = paper.right
    paper.submit(half="1 N.m", law="F d")
    paper.draft(M=right["M"], half=right["half"], law="F/d")
    assert school.points() == "0 0 1 0 0"
    school.teacher().press("Close now")
    assert school.points() == "2 0? 1 0 0"  # a draft that would beat its submission is the teacher's to judge


def test_extra_time_and_attempts_are_for_one_student(school, clock):
    clock.shift(80 * MINUTE)
    first, second = school.open(attempts=1, **HOURS).student("s01"), school.student("s02")
    assert first.submit(M="1 N.m") == second.submit(M="1 N.m") == "accepted"
    school.teacher().follow("Example One").press("Save", {"minutes": "20", "attempts": "1"})
    assert (first.submit(M="2 N.m"), second.submit(M="2 N.m")) == ("accepted", "no_attempt")
    clock.shift(29 * MINUTE)
    assert (first.submit(half="2 N.m"), second.submit(half="2 N.m")) == ("accepted", "late")
    clock.shift(MINUTE)
    assert first.submit(law="F") == "late"


def test_a_student_who_was_absent_sits_it_after_the_release(school, clock):
    school.open().teacher().press("Release now")
    school.teacher().follow("Example Two").press("Open for this student", {"minutes": "30"})
    paper = school.student("s02")
    assert "secret" not in paper.html
    assert paper.submit(M=paper.right["M"]) == "accepted"
    clock.shift(30 * MINUTE)
    assert paper.reload().all(".total") == ["2 / 6"]


def test_the_language_is_fixed_by_the_first_answer(small_school):
    english = small_school.open().student()
    french = english.press("Français")
    assert (french.soup.html["lang"], french.moment) == ("fr", english.moment)
    french.submit(M="1,500 N.m")
    assert french.press("English").soup.html["lang"] == "fr"


@pytest.mark.parametrize("closed", [False, True])
def test_before_the_release_a_right_answer_and_a_wrong_one_look_the_same(small_school, closed):
    """Two copies of the same paper differ only by what was typed."""
    seen = []
    for number, error in enumerate((0, 500)):
        school = small_school.open(attempts=3)
        school.database = str(school.folder / f"{number}.sqlite")
        paper = school.restart().student()
        typed = {"M": f"{paper.moment + error:08.3f} N.m", "law": "F*d" if not error else "F/d"}
        reply = paper.send("*", typed).json()
        if closed:
            school.teacher().press("Close now")
        page = paper.reload()
        assert "secret" not in page.html and "right_one" not in page.html and f"{paper.moment / 2:.4g}" not in page.html
        for each in page.soup.select(".reading, input, button[formaction]"):
            each.decompose()
        states = {key: box | {"reading": "", "seen": ""} for key, box in reply.pop("boxes").items()}
        seen.append((reply, states, page.soup.get_text(), [each.get("class") for each in page.soup.select("*")]))
    assert seen[0] == seen[1]


def test_hiding_the_marks_takes_the_solutions_back(small_school):
    paper = small_school.open().student()
    small_school.teacher().press("Release now").press("Hide now")
    assert "may have seen their solutions" in small_school.teacher().text
    assert "The exam is closed" in paper.reload().text and "secret" not in paper.reload().html
    small_school.teacher().press("Reopen now")
    assert paper.submit(M="1 N.m") == "accepted"


def test_an_exam_has_no_way_to_the_solutions_or_to_other_numbers(small_school):
    paper = small_school.open().student()
    address, fields = paper.form_of("Sign out")
    asked = ("reveal", "again", "reveal:1", "again:1")
    assert [paper.visitor.post(address, fields | {"action": each}).status for each in asked] == [409] * 4
    assert paper.reload().text == paper.text


def test_an_old_window_loses_no_newer_draft(school):
    first = school.open().student()
    first.draft(why="Begun.")
    old = school.student()
    first.draft(why="Begun, and finished.", M="12 N.m")
    after = old.press("Submit all", {"answer:lever.law": "F d"})
    assert after.form_of("Submit all")[1]["answer:lever.why"] == "Begun, and finished."
    sent = {(row["answer"], row["outcome"]) for row in school.teacher().table("submissions.csv")}
    assert sent == {("F d", "accepted"), ("Begun, and finished.", "draft"), ("12 N.m", "draft")}
    both = old.press("Save the drafts", {"answer:lever.M": "13 N.m"})
    assert "has put in this box: 12 N.m" in both.text and both.value("[name='answer:lever.M']") == "13 N.m"
    both.press("Submit Question 1")
    sent = [(row["answer"], row["outcome"]) for row in school.teacher().table("submissions.csv")]
    assert sent[1:3] == [("12 N.m", "replaced"), ("13 N.m", "accepted")]


def test_a_reply_that_was_lost_does_not_make_a_window_old(small_school):
    paper = small_school.open().student()
    paper.press("Save the drafts", {"answer:lever.M": "1"})
    assert paper.press("Submit Question 1", {"answer:lever.M": "12 N.m"}).all(".standing")[0] == "Submitted"


@pytest.mark.parametrize(
    ("file", "old", "new", "outcome"),
    [
        ("lever.yaml", "Moment?, answer: F*d", "Twice the moment?, answer: 2*F*d", "outdated"),
        ("lever.yaml", "unit: N.m, points", "unit: N.mm, unit_shown: true, points", "outdated"),
        ("lever.svg", "{{ F }}", "2 × {{ F }}", "outdated"),
        ("lever.yaml", "points: 2}", "points: 2, tolerance: 5%}", "accepted"),
    ],
)
def test_nothing_is_submitted_to_a_statement_that_the_student_has_not_seen(small_school, file, old, new, outcome):
    paper = small_school.open().student()
    small_school.edit(file, old, new)
    small_school.teacher().follow("See what it changes").press("Apply and regrade")
    after = paper.press("Submit all", {"answer:lever.M": "12 N.m"})
    assert small_school.teacher().table("submissions.csv")[0]["outcome"] == outcome
    assert after.press("Submit all").all(".standing")[0] == "Submitted"


def test_a_change_of_language_changes_no_answer(small_school):
    paper, other = small_school.open().student(), small_school.student()
    paper.draft(M="3,117 N.m", half="1.5 N.m", law="0.5 F d", way="A")
    assert "“3,117 N.m” would be read differently" in paper.press("Français").text
    paper.draft(M="3117 N.m")
    assert paper.press("Français").soup.html["lang"] == "fr"
    assert other.press("Submit all", {"answer:lever.M": "3,117 N.m"}).status == 409


@pytest.mark.parametrize("button", ["Close now", "Release now"])
def test_closing_also_closes_for_a_student_who_was_opened_alone(small_school, button):
    paper = small_school.open().student()
    small_school.teacher().follow("Example One").press("Open for this student", {"minutes": "30"})
    small_school.teacher().press(button)
    assert paper.submit(M="1 N.m") == "late"


def test_the_teacher_is_shown_what_came_late(small_school):
    paper = small_school.open().student()
    small_school.teacher().press("Close now")
    paper.submit(M="1 N.m")
    paper.draft(law="F d")
    assert "Example One s01 2 late answers" in small_school.teacher().text
    assert "does not count: F d" in small_school.teacher().follow("Example One").text
