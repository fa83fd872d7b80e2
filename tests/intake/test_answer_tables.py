import csv
import datetime
import io
import json

import openpyxl
import pytest

import grader

HEADER = ["student", "rb", "r1", "k", "kc", "theta80"]
ROWS = [
    ["007", "0,64", "46,87 mm", "0,36", "0,12", "8,33°"],
    ["Zoé", "0,64", "46,88", "0,36", "0,12", "8,33 mm"],
]
POINTS = {"007": 7, "Zoé": 4}


def table(rows, delimiter=";"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def workbook(rows, formats=None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cell, number_format in (formats or {}).items():
        book.active[cell].number_format = number_format
    book.save(content)
    return content.getvalue()


@pytest.fixture
def grade(examples, write):
    def grade(content, name="answers.csv", roster=None, **options):
        path = write(name, content) if content is not None else write(name + "/.keep", "").parent
        roster = roster and write("roster.csv", roster)
        return grader.grade(grader.load_exam(examples / "redex.yaml"), path, roster=roster, **options)

    return grade


def points(marks):
    return {result.student.id: result.points for result in marks.results}


def notices(marks):
    return "\n".join(f"{notice.place.line}: {notice.message}" for notice in marks.notices)


def statuses(result):
    return [mark.status for mark in result.marks.values()]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac_roman", "cp850"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_encodings_and_delimiters(grade, encoding, delimiter):
    marks = grade(table([["Devoir n°3, groupe B"], [], HEADER, ROWS[0], [""] * 6, ROWS[1]], delimiter).encode(encoding))
    assert (points(marks), marks.notices) == (POINTS, [])


@pytest.mark.parametrize(
    "heading", ["Étudiant(e)", "ÉLÈVE", "N° étudiant", "Student ID", "Identifiant", "ID number", "Nom"]
)
def test_headings(grade, heading):
    assert points(grade(table([[heading, " RB", "Redex.R1", "K ", "kc", "Theta80"], *ROWS]))) == POINTS


def test_text_from_two_programs_in_one_file(grade):
    assert points(grade("student;theta80\nZoé;8,33".encode() + "°\n".encode("cp1252"))) == {"Zoé": 2}


def test_a_long_table(grade):
    rows = [[row[0], question, answer] for row in ROWS for question, answer in zip(HEADER[1:], row[1:], strict=True)]
    marks = grade(table([["Élève", "Question", "Réponse"], *rows, ["007", "kk", "1"]]))
    assert points(marks) == POINTS
    assert notices(marks) == "12: `kk` is no question, so this row was not marked. Did you mean `k`?"


def test_the_export_of_a_form(grade):
    header = ["ID", "Start time", "Email", "Name", "rb", "r1 (mm)", "r1 [Score]", "k", "kc", "theta80", "Any remark?"]
    row = ["1", "21/12/2026 10:00", "z@example.org", "Zoé X", "0,64", "46,88", "0", "0,36", "0,12", "8,33 mm", "no"]
    marks = grade(table([header, row]), roster="student,email\n1,a@example.org\n2,Z@example.org\n")
    assert points(marks) == {"2": 4}
    for expected in ("`r1 (mm)` was taken as", "`r1 [Score]` matches no", "`Any remark?` matches no", "handed in: 1."):
        assert expected in notices(marks)


def test_cells_that_a_spreadsheet_changed(grade):
    row = [7, 0.64, "=46,87 mm", 0.36, datetime.datetime(2026, 3, 25), "#NAME?"]
    marks = grade(workbook([HEADER, row], {"D2": "0%"}), "answers.xlsx", roster="student\n007\n")
    assert points(marks) == {"007": 4}
    assert statuses(marks.results[0]) == ["correct", "correct", "correct", "review", "review"]
    assert "a date" in notices(marks)


@pytest.mark.parametrize("name", ["answers.xlsx", "answers.ods"])
def test_workbooks_saved_by_libreoffice(grade, examples, name):
    """Both hold the example class, as Calc imported it: it made numbers, a percentage and a date of some cells."""
    marks = grade((examples / name).read_bytes(), name)
    assert points(marks) == {"e01": 7, "e02": 6, "e03": 4, "e04": 1}
    assert marks.results[1].marks["redex.kc"].status == "review"


@pytest.mark.parametrize("cell", ["25-mars", "Mar-25", "25/03/2026", "03:25:00", "#NOM?", "2026/03/25", "46106"])
def test_a_date_that_was_then_saved_as_text(grade, cell):
    marks = grade(table([["student", "kc"], ["a", cell]]))
    assert marks.results[0].marks["redex.kc"].status == "review"


def test_a_numeric_cell_is_not_blamed_for_its_lost_zero(write):
    exam = grader.load_exam(write("e.yaml", "questions: [{id: q, answer: 1.5, decimals: 2}]"))
    marks = grader.grade(exam, write("a.xlsx", workbook([["student", "q"], ["a", 1.5], ["b", "1.5"], ["c", 1.501]])))
    assert [statuses(result) for result in marks.results] == [["review"], ["wrong_precision"], ["wrong_precision"]]


def test_nobody_is_dropped(grade):
    rows = [HEADER, ["7", *ROWS[0][1:]], ["zoe", *ROWS[1][1:]], ["e99", "0,64"], ["", "0,64"], ["Moyenne", "0,6"]]
    marks = grade(table(rows), roster="Nom;Prénom;N° étudiant\nA;B;007\nC;D;Zoé\nE;F;e09\n")
    assert points(marks) == POINTS | {"e99": 1}
    assert [flag["kind"] for result in marks.results for flag in result.flags] == ["unknown_student"]
    assert [student.id for student in marks.absent] == ["e09"]
    assert "5: This row has answers but names no student" in notices(marks)


def test_an_id_that_could_be_two_students_is_neither(grade):
    marks = grade("student,rb\n7,0.64\n", roster="student\n07\n007\n")
    assert (points(marks), len(marks.absent)) == ({"7": 1}, 2)


@pytest.mark.parametrize(("rule", "status"), [("review", "review"), ("first", "incorrect"), ("last", "correct")])
def test_duplicates(grade, rule, status):
    (result,) = grade("student;rb;r1;k\na;0,64;5 m;0,36\na;0,64;47 mm;\n", duplicates=rule).results
    assert statuses(result)[:3] == ["correct", status, "correct"]
    assert [flag["kind"] for flag in result.flags] == ["duplicate"]


def test_a_row_that_slid_is_left_for_review_and_stops_nobody(grade):
    marks = grade("student,rb,r1\na,0,64,47 mm\nb,0.64,47 mm\nc," + "9" * 200_000 + ",47 mm\n")
    assert [statuses(result)[:2] for result in marks.results] == [
        ["review"] * 2,
        ["correct"] * 2,
        ["invalid", "correct"],
    ]
    assert "2: This row has 4 cells" in notices(marks)


def test_a_folder_of_files(grade, write):
    write(
        "in/007.yaml",
        "rb: 0,64\nr1: [46,87 mm]\nredex: {k: 0.36}\nredex.kc: 3:25\ntheta80: 8,33°\nkk: 1\n".encode("cp1252"),
    )
    write("in/copy.json", json.dumps({"student": "Zoé", "answers": dict(zip(HEADER[1:], ROWS[1][1:], strict=True))}))
    write("in/broken.json", '{"rb": ')
    write("in/photo.png", "x")
    marks = grade(None, "in")
    assert points(marks) == POINTS | {"broken": 0}
    assert statuses(marks.results[2]) == ["review"] * 5
    for expected in ("not valid JSON", "not a YAML, JSON or PDF file", "`kk` matches no question"):
        assert expected in notices(marks)


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("", "empty"),
        ("student,rb\n", "No student's answers"),
        ("who,rb\na,1\n", "No header"),
        ("student,x\na,1\n", "No header"),
        (b"PK\x03\x04 not a zip", "damaged"),
        (b"\xd0\xcf\x11\xe0", ".xls"),
        ("student,points,max_points,redex.rb\na,1,7,1\n", "table of marks"),
        ("student,rb" + "," * 2000 + "\n", "limit of 2000 columns"),
    ],
    ids=lambda text: ascii(text[:20]),
)
def test_refused(grade, content, says):
    with pytest.raises(grader.InputError, match=says):
        grade(content)


def test_a_bare_column_must_name_one_question_of_each_student(write):
    write("a.yaml", "questions: [{id: q, answer: 1}]")
    write("b.yaml", "questions: [{id: q, answer: 1}]")
    answers = write("answers.csv", "student,q\n" + "".join(f"s{n},1\n" for n in range(8)))
    either = grader.load_exam(write("either.yaml", "seed: s\nexercises: [{one_of: [a.yaml, b.yaml]}]"))
    assert set(points(grader.grade(either, answers)).values()) == {1}
    with pytest.raises(grader.InputError, match=r"a\.q, b\.q"):
        grader.grade(grader.load_exam(write("both.yaml", "seed: s\nexercises: [a.yaml, b.yaml]")), answers)


def test_a_roster_may_give_a_student_another_language(grade):
    marks = grade("student;rb\na;0,64\nb;0,64\n", roster="student,langue\na,anglais\nb,\n")
    assert [result.marks["redex.rb"].feedback[:4] for result in marks.results] == ["Read", "Répo"]


def test_an_open_quotation_mark_harms_its_row_alone(grade):
    marks = grade('student;rb\na;"0,64\nb;0,64\n')
    assert [statuses(result)[0] for result in marks.results] == ["review", "correct"]


def test_a_split_number_in_every_row(grade):
    assert statuses(grade("student,rb,r1,k\na,0,64,46.87 mm,\n").results[0])[:2] == ["review"] * 2


def test_a_short_row_is_reported(grade):
    assert "2: This row has 2 cell(s)" in notices(grade("student;rb;r1\na;46,87 mm\n"))


def test_groups_pasted_one_under_another(grade):
    swapped = [[row[0], *row[:0:-1]] for row in (HEADER, ROWS[1])]
    marks = grade(table([["Groupe A"], HEADER, ROWS[0], ["Groupe B"], *swapped]))
    assert points(marks) == POINTS
    assert "4: The row `Groupe B` was taken for a title." in notices(marks)


@pytest.mark.parametrize(
    ("times", "status"),
    [
        (("2026-03-02 10:00", "2026-03-01 11:00"), "correct"),
        (("3/1/2026 1:05:00 PM", "3/1/2026 11:00:00 AM"), "correct"),
        (("01/04/2026 10:00", "28/03/2026 10:00"), "correct"),
        (("01/04/2026 10:00", "02/03/2026 10:00"), "review"),
        (("", ""), "incorrect"),
    ],
)
def test_the_last_answer_is_the_last_sent(grade, times, status):
    marks = grade(f"Horodateur;student;rb\n{times[0]};a;0,64\n{times[1]};a;9\n", duplicates="last")
    assert statuses(marks.results[0])[0] == status


def test_a_list_that_a_spreadsheet_took_for_a_number(write):
    exam = grader.load_exam(write("e.yaml", "questions: [{id: q, type: set, answer: [2, 10]}]"))
    marks = grader.grade(exam, write("a.xlsx", workbook([["student", "q"], ["a", 2.1]])))
    assert statuses(marks.results[0]) == ["review"]


@pytest.mark.parametrize(
    ("roster", "row", "is_flagged"),
    [
        ("student,name,email\nu3,Zoé Example,u3@school.test", "u3@elsewhere.test,Piotr Other", True),
        ("student,name\nu3,Zoé Example", "u3@elsewhere.test,Piotr Other", True),
        ("student,name\nu3,Zoé Example", "u3@elsewhere.test,Zoé Other", True),
        ("student,name\nu3,Zoé Marie Example", "u3@elsewhere.test,Z. Example", False),
        ("student,email\nu3,u3@school.test", "u3@elsewhere.test,", True),
        ("student,name,email\nu3,Zoé Example,u3@school.test", "u3@students.school.test,EXAMPLE Zoe", False),
        ("student,name,email\nu3,Zoé Example,u3@school.test", "U3@School.test,Z. Married", False),
        ("student\nu3", "u3@school.test,Zoé Example", False),
    ],
)
def test_an_address_that_matches_only_before_its_at_sign(write, roster, row, is_flagged):
    exam = grader.load_exam(write("one.yaml", "questions: [{id: q, answer: 2}]"))
    answers = write("a.csv", f"email,name,q\n{row},2")
    (result,) = grader.grade(exam, answers, roster=write("r.csv", roster)).results
    assert (result.student.id, [flag["kind"] for flag in result.flags]) == ("u3", ["identity"] * is_flagged)
