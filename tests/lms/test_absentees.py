"""Moodle's report when it lists everyone who is enrolled, and when it names them otherwise than the roster."""

from pathlib import Path

import pytest
from moodle import categories, summary, write_report

import grader

DAY = "21 December 2026  9:14 AM"
EMAILS = "student,email\ns01,a@example.com\ns02,b@example.com\ns03,c@example.com\n"


@pytest.fixture
def asked(export, write):
    write("a.yaml", "parameters: {a: {value: 1, choices: [1, 2]}}\nquestions: [{id: q, answer: 2 + 0*a}]")
    write("exam.yaml", "seed: s\nexercises: [a.yaml]")
    (questions,) = categories(export("moodle")).values()
    return summary(questions[0])


def graded(*rows, language="en", **options):
    return grader.grade(grader.load_exam("exam.yaml"), write_report(Path("r.csv"), rows, language), **options)


def notes(marks):
    return "\n".join(each.message for each in marks.notices)


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize(("is_prepared", "nothing"), [(False, "-"), (False, "'-"), (False, ""), (True, "-")])
def test_a_student_with_no_attempt_is_absent_and_a_blank_attempt_is_not(asked, write, language, is_prepared, nothing):
    marks = graded(
        ("b@example.com", nothing, nothing, (asked if is_prepared else nothing, nothing)),
        ("a@example.com", DAY, DAY, (asked, "part 1: 2")),
        ("c@example.com", DAY, DAY, (asked, "-")),
        language=language,
        roster=write("roster.csv", EMAILS),
    )
    assert [(each.student.id, each.points, each.flags) for each in marks.results] == [("s01", 1, []), ("s03", 0, [])]
    assert [each.id for each in marks.absent] == ["s02"]


def test_with_no_roster_the_absent_are_named(asked):
    marks = graded(("b@example.com", "-", "-", ("-", "-")), ("a@example.com", DAY, DAY, (asked, "part 1: 2")))
    assert [each.student.id for each in marks.results] == ["a@example.com"]
    assert "1 row(s) hold no attempt, and were not marked: b@example.com." in notes(marks)


def test_an_answer_counts_though_its_date_is_lost(asked):
    assert graded(("a@example.com", "", "", (asked, "part 1: 2"))).results[0].points == 1


def test_an_absentee_keeps_the_marks_of_a_resit(asked):
    first = write_report(Path("first.csv"), [("a@example.com", "-", "-", ("-", "-"))])
    resit = write_report(Path("resit.csv"), [("a@example.com", DAY, DAY, (asked, "part 1: 2"))])
    (result,) = grader.grade(grader.load_exam("exam.yaml"), first, resit).results
    assert (result.points, result.flags) == (1, [])


def test_a_quiz_that_nobody_took_does_not_blame_the_record(asked, run):
    result = run("grade", "exam.yaml", write_report(Path("r.csv"), [("a@example.com", "-", "-", ("-", "-"))]))
    assert (result.status, "hold no attempt" in result.err, "knows none" in result.err) == (1, True, False)


def test_when_no_row_matches_the_roster_the_remedy_is_given_and_works(asked, write):
    rows = [(f"{name}@example.com", DAY, DAY, (asked, "part 1: 2")) for name in "abz"]
    assert "Add a column `email` to the roster" in notes(graded(*rows, roster=write("r.txt", "student\ns01\ns02")))
    other = notes(graded(*rows, roster=write("other.csv", "student,email\ns01,y@example.org")))
    assert "Give the right roster" in other and "Add a column" not in other
    mended = graded(*rows, roster=write("roster.csv", EMAILS))
    assert [each.student.id for each in mended.results] == ["s01", "s02", "z@example.com"]
    assert "Nobody in this file" not in notes(mended)


def test_any_table_that_matches_nobody_gets_a_remedy(asked, write):
    tables = write("one.csv", "student,q\ns01,2"), write("two.csv", "student,q\n7001,2\n7002,2")
    marks = grader.grade(grader.load_exam("exam.yaml"), *tables, roster=write("roster.csv", EMAILS))
    (remedy,) = (each for each in marks.notices if "--student-column" in each.message)
    assert remedy.place.file.endswith("two.csv") and "`7001`" in remedy.message
