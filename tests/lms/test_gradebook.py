import csv
import json
import re
from pathlib import Path

import openpyxl
import pytest

from grader.intake.roster import read_roster

MOODLE = {
    "en": '"First name","Last name","ID number",Department,"Email address","Assignment: Lab 1 (Real)","Assignment: Lab 10 (Real)","Course total (Real)","Last downloaded from this course"',
    "fr": 'Prénom,"Nom de famille","Numéro d’identification",Département,"Adresse de courriel","Devoir Lab 1 (Brut)","Devoir Lab 10 (Brut)","Total du cours (Brut)","Dernier téléchargement depuis ce cours"',
}
MOODLE_ROWS = """
Zoé,"Example, A",007,=x,a@example.com,-,3.00,3.00,1797846819
Zoé,"Example B",,,b@example.com,4.00,-,4.00,1797846819
Zoé,"Example C",009,,c@example.com,12.50,-,-,1797846819
"""
WORKSHEETS = {
    "en": """\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum grade","Grade can be changed","Feedback comments"
"Participant 9","Example A",a@example.com,"No submission -  - ",,40.00,Yes,<p>Mine.</p>
"Participant 7","Example B",b@example.com,"No submission -  - ",5.00,40.00,No,
"Participant 1","Example C",c@example.com,"No submission -  - ",6.00,40.00,Yes,
""",
    "fr": """\ufeffIdentifiant,"Nom complet","Adresse de courriel",Statut,Note,"Note maximale","La note peut être modifiée","Feedback par commentaires"
Participant9,"Example A",a@example.com,"Pas de travail remis -  - ",,"40,00",Oui,<p>Mine.</p>
Participant7,"Example B",b@example.com,"Pas de travail remis -  - ","5,00","40,00",Non,
Participant1,"Example C",c@example.com,"Pas de travail remis -  - ","6,00","40,00",Oui,
""",
}
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Lab (41),Quiz (42),Current Score\r
,,,,,Manual Posting,,\r
    Points Possible,,,,,1500.00,10.00,(read only)\r
"Example, A",301,007,aex,One,,2.00,20.00\r
"Example, B",302,,b,One,EX,,\r
"Example, C",303,009,cex,One,12.00,,\r
"Student, Test",304,,5f1e,One,,,\r
"""


@pytest.fixture
def gradebook(write, run, tmp_path, monkeypatch):
    """Student 7 has 2 points of 3, and student b has all."""
    monkeypatch.chdir(tmp_path)
    write("lab.yaml", "questions: [{id: x, answer: 1, points: 2}, {id: y, answer: 2}]")
    write("roster.csv", "student,email\n7,A@example.com\nb,\n")
    write("answers.csv", "student,x,y\n7,1,<b>\nb,1,2\n")
    run("grade", "lab.yaml", "answers.csv", "--roster", "roster.csv", "--out", "marks")

    def gradebook(content, *options):
        Path("download.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        result = run("gradebook", "marks/marks.json", "download.csv", "--out", "upload.csv", *options)
        result.rows = rows_of(Path("upload.csv").read_text(encoding="utf-8")) if result.status == 0 else None
        return result

    return gradebook


def rows_of(text):
    return list(csv.reader(text.lstrip("\ufeff").splitlines()))


def with_cells(text, column, *cells, start=1):
    rows = rows_of(text)
    for row, cell in zip(rows[start:], cells, strict=True):
        row[column] = cell
    return rows


def as_students(*students):
    marks = {"format": 1, "students": [{"points": 1, "max_points": 2, "marks": {}} | each for each in students]}
    Path("marks/marks.json").write_text(json.dumps(marks))


@pytest.mark.parametrize("language", MOODLE)
def test_moodles_gradebook(gradebook, language):
    download = MOODLE[language] + MOODLE_ROWS
    result = gradebook(download, "--column", "lab 1", "--max", 20)
    assert result.rows == with_cells(download, 5, "13.33", "20.00", "12.50")
    assert "Their grade changes: b (4.00 to 20.00)" in result.err
    assert "with no mark, and left as they were: 009" in result.err
    result = gradebook(download, "--column", "Lab 1", "--keep-existing")
    assert result.rows == with_cells(download, 5, "2.00", "4.00", "12.50")
    assert "the grades are out of 3" in result.err


def test_the_same_gradebook_as_a_workbook(gradebook):
    workbook, download = openpyxl.Workbook(), MOODLE["en"] + MOODLE_ROWS.replace("=x", "")
    for row in rows_of(download):
        workbook.active.append(row)
    workbook.save("a.xlsx")
    assert gradebook(Path("a.xlsx").read_bytes(), "--column", "Lab 10").rows == with_cells(
        download, 6, "2.00", "3.00", "-"
    )


@pytest.mark.parametrize("language", WORKSHEETS)
def test_moodles_worksheet_with_feedback(gradebook, language):
    download, mark = WORKSHEETS[language], "." if language == "en" else ","
    result = gradebook(download)
    feedback = result.rows[1][7]
    assert [row[:7] for row in result.rows] == [
        row[:7] for row in with_cells(download, 4, f"26{mark}67", f"5{mark}00", f"6{mark}00")
    ]
    assert feedback.startswith("<p>Mine.</p><div")
    assert "<b>1 (2/2)</b>" in feedback
    assert "&lt;b&gt;" in feedback
    assert "locked in the LMS, and left as they were: b" in result.err
    upload = Path("upload.csv").read_bytes()
    assert upload.startswith(b"\xef\xbb\xbf")
    gradebook(upload)
    assert Path("upload.csv").read_bytes() == upload


def test_a_regrade_replaces_feedback_whose_tags_moodle_has_dropped(gradebook):
    def marked(feedback):
        mark = {"answer": "", "status": "correct", "points": 1, "feedback": feedback}
        as_students({"id": "a@example.com", "marks": {"e.q": mark}})

    marked('First: 2\\", └─── ok')
    first = gradebook(WORKSHEETS["en"]).rows[1][7]
    assert '\\"' not in first  # PHP would not see the cell end where we do
    marked("Second")
    again = gradebook(re.sub("<[^>]*>", "", Path("upload.csv").read_text(encoding="utf-8"))).rows[1][7]
    assert re.sub("<[^>]*>", "", again) == "Mine.┌───1 (1) Second└───"


def test_only_what_was_marked(gradebook):
    download = MOODLE["en"] + MOODLE_ROWS
    assert "will also override" in gradebook(download, "--column", "Lab 1").out
    result = gradebook(download, "--column", "Lab 1", "--only-marked")
    assert result.rows == with_cells(download, 5, "2.00", "3.00", "")[:3] and "override" not in result.out
    assert [row[4:] for row in gradebook(CANVAS, "--column", "quiz", "--only-marked").rows] == [
        ["Section", "Quiz (42)"],
        ["", ""],
        ["", "10.00"],
        ["One", "6.67"],
        ["One", "10.00"],
        ["One", ""],
    ]


def test_canvas(gradebook):
    result = gradebook(CANVAS)
    assert Path("upload.csv").read_bytes() == CANVAS.replace("One,,2.00", "One,1000.00,2.00").encode()
    assert "Excused" in result.err
    assert "Test" not in result.err


def test_doubtful_matches_are_listed_and_not_written(gradebook):
    download = (
        MOODLE["en"]
        + MOODLE_ROWS
        + "Zoé,D,010,,d@example.com,-,-,-,1\nZoé,E,011,,d@other.example,-,-,-,1\nZoé,F,012,,,-,-,-,1\n"
    )
    as_students(
        {"id": "007", "aliases": ["b@example.com"]},
        {"id": "d"},
        {"id": "c@elsewhere.example"},
        {"id": "Zoé Example C"},
        {"id": "12", "points": 3},
    )
    result = gradebook(download, "--column", "Lab 1")
    assert "007 (line 2, 3), d (line 5, 6)" in result.err
    assert "not found in the file by id, login or email: c@elsewhere.example, Zoé Example C" in result.err
    assert [row[5] for row in result.rows[1:]] == ["-", "4.00", "12.50", "-", "-", "2.00"]


def test_a_roster_links_ids_to_emails(gradebook, write):
    as_students({"id": "1001"})
    assert "give `--roster`" in gradebook(WORKSHEETS["en"]).err
    write("r.csv", "student,email\n1001,c@example.com\n")
    assert gradebook(WORKSHEETS["en"], "--roster", "r.csv").rows[3][4] == "20.00"


@pytest.mark.parametrize(
    ("download", "options", "expected"),
    [
        (MOODLE["en"] + MOODLE_ROWS, [], "Choose the item with `--column`"),
        (MOODLE["en"] + MOODLE_ROWS, ["--column", "Lab"], "No one item is named `Lab`"),
        (MOODLE["en"] + MOODLE_ROWS, ["--column", "Course total"], "No one item"),
        (CANVAS, ["--max", 20], "out of 1500"),
        (CANVAS.replace("1500.00", "0.00"), [], "out of 0"),
        (WORKSHEETS["en"].replace("Maximum grade", "Scale"), [], "not graded in points"),
        ("student,x\n7,1\n", [], "This is no file of grades"),
        ("", [], "empty"),
    ],
)
def test_what_is_refused(gradebook, download, options, expected):
    result = gradebook(download, *options)
    assert (result.status, expected in result.err, Path("upload.csv").exists()) == (1, True, False), result.err


@pytest.mark.parametrize(
    ("download", "ids"),
    [
        (MOODLE["en"] + MOODLE_ROWS, ["007", "b@example.com", "009"]),
        (MOODLE["fr"] + MOODLE_ROWS, ["007", "b@example.com", "009"]),
        (WORKSHEETS["en"], ["a@example.com", "b@example.com", "c@example.com"]),
        (WORKSHEETS["fr"], ["a@example.com", "b@example.com", "c@example.com"]),
        (CANVAS, ["007", "b", "009"]),
        (
            '\ufeffPrénom,"Nom de famille","Adresse de courriel",Groupes\nZoé,Example,a@example.com,\n',
            ["a@example.com"],
        ),
    ],
)
def test_downloads_are_rosters(write, download, ids):
    students = read_roster(write("roster.csv", download.encode())).students
    assert list(students) == ids
    assert all("Example" in student.name for student in students.values())


def test_an_email_is_no_login_and_canvass_own_numbers_come_last(gradebook):
    as_students({"id": "aex@elsewhere.example"}, {"id": "9"}, {"id": "301"})
    assert [row[6] for row in gradebook(CANVAS, "--column", "quiz").rows[3:]] == ["2.00", "", "5.00", ""]
    as_students({"id": "302"})
    assert [row[6] for row in gradebook(CANVAS, "--column", "quiz").rows[3:]] == ["2.00", "5.00", "", ""]


def test_a_mark_that_waits_for_review_replaces_no_grade(gradebook):
    waiting = {"e.q": {"answer": "", "status": "review", "points": 0}}
    partly = waiting | {"e.r": {"answer": "", "status": "correct", "points": 1, "feedback": "As $x^2$."}}
    as_students({"id": "a@example.com", "marks": partly}, {"id": "c@example.com", "marks": partly})
    result = gradebook(WORKSHEETS["en"])
    assert [row[4] for row in result.rows[1:]] == ["20.00", "5.00", "6.00"]
    assert r"As \(x^2\)." in result.rows[1][7]
    as_students({"id": "a@example.com", "marks": waiting})
    assert "Waiting for your review, and left as they were: a@" in gradebook(WORKSHEETS["en"]).err


def test_canvas_with_names_in_two_columns(gradebook):
    split = CANVAS.replace("Student,ID", "LastName,FirstName,ID").replace("Possible,", "Possible,,")
    split = split.replace(",,,,,Manual", ",,,,,,Manual").replace('"', "").replace(", ", ",")
    assert gradebook(split).err == gradebook(CANVAS).err
    gradebook(split)
    assert Path("upload.csv").read_bytes() == split.replace("One,,2.00", "One,1000.00,2.00").encode()
