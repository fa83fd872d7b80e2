"""Teachers whom an LMS passes off as students, and students who also teach."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from platforms import LTI, MEMBERS, ROLE


def launch_as_student(lms, user):
    """As after Moodle's “Switch role to”."""
    usual = lms.tamper
    lms.tamper = lambda claims: (usual(claims), claims.update({LTI + "roles": [f"{ROLE}Learner"]}))
    paper, lms.tamper = lms.launch(user), usual
    return paper


@pytest.mark.parametrize(("who", "has_list"), [("teacher", True), ("teacher", False), ("colleague", True)])
def test_a_teachers_trial_counts_nowhere(school, moodle, who, has_list):
    moodle.people["colleague"] = "Instructor"
    if not has_list:
        moodle.tamper = lambda claims: claims.pop(MEMBERS, None)
    desk = moodle.connect(school.open()).add_exam()
    trial = launch_as_student(moodle, who)
    moodle.launch("teacher")
    school.deliver()
    assert trial.submit(M=trial.right["M"], why="Because.") == "accepted accepted"
    moodle.launch("u1").submit(law="F d")
    desk.press("Release now")
    school.deliver()
    desk = desk.reload()
    assert desk.all(".figures b") == ["1 / 2" if has_list else "1 / 1", "1 / 6", "0", "0"]
    assert f"Person {who} (a trial)" in desk.all("#staff")[0]
    for name in ("marks.csv", "marks.json", "report", "review"):
        content = desk.visitor.get(desk.url + name).html
        assert f"Person {who}" not in content and f"{who}@" not in content


def test_a_non_editing_teacher_is_not_absent(small_school, moodle):
    moodle.people["ta"], moodle.listed_as["ta"] = "Instructor", "Learner"
    moodle.connect(small_school.open()).add_exam()
    assert "0 / 2 have begun" in moodle.launch("ta").text
    other = moodle.add_exam()  # which they have not opened
    assert "0 / 2 have begun" in other.text and "ta@" not in other.visitor.get(other.url + "marks.csv").html


@pytest.mark.parametrize("before", [True, False])
def test_a_student_who_taught_before_or_since_keeps_their_mark(small_school, moodle, before):
    moodle.people["u1"] = "Instructor" if before else "Learner"
    desk = moodle.connect(small_school.open(mode="practice")).add_exam()
    moodle.people["u1"] = "Learner"
    moodle.launch("u1").submit(law="F d")
    small_school.deliver()
    assert moodle.grades == {("a1", "u1"): 1}
    moodle.people["u1"] = "Instructor"
    moodle.launch("u1")
    assert small_school.points("u1@example.org", desk) == "0 0 1 0 0"


def test_the_teacher_has_the_last_word(small_school, moodle):
    desk = moodle.connect(small_school.open(mode="practice")).add_exam()
    moodle.launch("u1").submit(law="F d")
    page = desk.follow("Person u1").press("Leave out of the marks")
    small_school.deliver()
    assert moodle.grades == {} and "0 / 1 have begun" in moodle.launch("teacher").text
    page.press("Count as a student")
    small_school.deliver()
    assert moodle.grades == {("a1", "u1"): 1}


def test_a_database_of_the_first_schema_knows_who_brought_each_exam(small_school):
    with closing(sqlite3.connect(small_school.database)) as old:
        old.executescript(Path(__file__).with_name("first_schema.sql").read_text(encoding="utf-8"))
        old.executescript("UPDATE students SET subject = 'teacher' WHERE subject = 'u1'")
    desk = small_school.open(attempts=2).home().follow("Course c1 · Test")
    assert "(a trial)" in desk.text and "0 scores not in the LMS" in desk.text


def test_leaving_someone_out_says_that_their_score_stays_in_the_gradebook(small_school, moodle):
    desk = moodle.connect(small_school.open()).add_exam()
    moodle.launch("u1").submit(law="F d")
    desk.press("Release now")
    small_school.deliver()
    assert "stays in the LMS's gradebook" not in desk.reload().follow("Person u2").press("Leave out of the marks").text
    page = desk.reload().follow("Person u1").press("Leave out of the marks")
    for text in (page.text, desk.reload().text):
        assert "A score was sent for Person u1 before they were left out" in text


def test_a_list_of_members_that_is_refused_names_the_setting(small_school, moodle):
    desk = moodle.connect(small_school.open()).add_exam()
    moodle.outage = lambda path: ({"error": "invalid_scope"}, 400) if "member" in path else None
    text = desk.press("Fetch the list of students").text
    assert "400. invalid_scope. In Moodle, ask an administrator to turn on" in text
