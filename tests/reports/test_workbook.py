import csv

import openpyxl
import pytest

import grader
from grader.reports.workbook import workbook


@pytest.fixture
def out(run, write, tmp_path):
    write("a.yaml", "questions: [{id: x, answer: 2, points: 0.5}, {id: y, answer: 3*x, points: 2}]")
    write("b.yaml", "questions: [{id: z, answer: 5, points: 0.5}]")
    write("r.csv", "student,language\nada,en\nbob,\n")
    exam = write("exam.yaml", "language: fr\nseed: s\nscale: 20\nroster: r.csv\nexercises: [a.yaml, b.yaml]")
    assert run("grade", exam, write("a.csv", "student,x,y,z\nada,7,21,((\n"), "--out", tmp_path / "out").status == 0
    return tmp_path / "out"


def test_the_workbook_is_in_the_exams_language_with_subtotals(out):
    book = openpyxl.load_workbook(out / "marks.xlsx")
    assert book.sheetnames == ["Notes", "Réponses", "Remarques"]
    header, ada, bob = book["Notes"].values
    assert dict(zip(header, ada, strict=True)) == {
        **{"Étudiant": "ada", "Nom": None, "Note (/20)": 13.33, "Points": 2, "Sur": 3},
        **{"Exercice 1 (/2,5)": 2, "Exercice 2 (/0,5)": 0, "1.1 (/0,5)": 0, "1.2 (/2)": 2, "2.1 (/0,5)": 0},
        **{"À relire": 1, "Signalements": None},
    }
    assert set(bob) == {"bob", None, "absent"}
    followed = list(book["Réponses"].values)[2]
    assert followed[:4] == ("ada", "[1.2] a.y", "21", "Cohérent")
    assert followed[-1].endswith("il découle de votre réponse à la question\u00a01.1.")


def test_the_csv_keeps_its_released_headings(out):
    header, ada, _ = csv.reader((out / "marks.csv").read_text(encoding="utf-8").splitlines())
    assert ",".join(header) == "student,name,points,max_points,out_of_20,a.x,a.y,b.z,to_review,flags"
    assert ada[4] == "13.333333333"


def test_its_sheet_of_answers_can_be_graded_again(out):
    book = openpyxl.load_workbook(out / "marks.xlsx")
    del book["Notes"], book["Remarques"]
    book.save(out / "answers.xlsx")
    (ada,) = grader.grade(grader.load_exam(out.parent / "exam.yaml"), out / "answers.xlsx").results
    assert [mark.answer for mark in ada.marks.values()] == ["7", "21", "(("]


def test_each_exercise_of_a_one_of_has_its_columns(write, tmp_path):
    for name in "ab":
        write(f"{name}.yaml", "questions: [{id: x, answer: 2}]")
    exam = grader.load_exam(write("exam.yaml", "seed: s\nexercises: [{one_of: [a.yaml, b.yaml]}]"))
    (tmp_path / "m.xlsx").write_bytes(workbook(grader.grade(exam, write("a.csv", "student,x\nada,2\n"))))
    header, ada = openpyxl.load_workbook(tmp_path / "m.xlsx")["Marks"].values
    assert header[4:8] == ("Exercise 1 a (/1)", "Exercise 1 b (/1)", "1 a (/1)", "1 b (/1)")
    assert ada[4:8] == ((1, None, 1, None) if "a" in exam.variants("ada") else (None, 1, None, 1))
