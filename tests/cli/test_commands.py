import csv
import json
import shlex
import subprocess
import sys

import openpyxl
import pytest


@pytest.fixture
def course(run, tmp_path):
    run("init", tmp_path / "course")
    return tmp_path / "course"


@pytest.mark.parametrize("language", ["en", "fr"])
def test_init_prints_a_command_that_marks_its_class(run, tmp_path, language):
    folder = tmp_path / "my course"
    program, *arguments = shlex.split(run("init", folder, "--language", language).out.splitlines()[-1])
    graded = run(*arguments)
    assert (program, graded.status, graded.err.count("note:")) == ("grader", 0, 1)
    assert "`grader issue` records them" in graded.err
    students = json.loads((folder / "marks/marks.json").read_text(encoding="utf-8"))["students"]
    assert [student["points"] for student in students] == [9, 8.5, 8.25, 7, 7, 9]
    assert len({student["marks"]["winch.lift"]["answer"] for student in students}) > 3
    assert run("check", folder, "--variants", 50, "--strict").status == 0


def test_init_overwrites_nothing(run, course):
    before = (course / "exam.yaml").read_text()
    assert run("init", course).status == 1
    assert (course / "exam.yaml").read_text() == before


def test_the_example_class(examples):
    command = [
        sys.executable,
        "-m",
        "grader",
        "grade",
        examples / "redex.yaml",
        examples / "redex-answers.csv",
        "--json",
    ]
    marks = json.loads(subprocess.check_output(command))
    assert marks["format"] == 1
    assert [(each["id"], each["points"]) for each in marks["students"]] == [
        ("e01", 7),
        ("e02", 7),
        ("e03", 4),
        ("e04", 1),
    ]
    expected = {"answer": "46,88", "status": "missing_unit", "credit": 0.5, "points": 1, "diagnosis": None}
    assert marks["students"][2]["marks"]["redex.r1"].items() >= expected.items()


def test_students_text_stays_text(run, examples, write, tmp_path):
    answers = write("a.csv", 'student,name,rb,r1\n=1+1,"@x;=2+2",=0.64,-3\nb\x1b[2J,[bold]x,\x1b]0;x\x07,+1\n')
    graded = run("grade", examples / "redex.yaml", answers, "--out", tmp_path / "out")
    assert "\x1b" not in graded.out + graded.err
    assert "[bold]x" in graded.out
    with (tmp_path / "out/marks.csv").open(encoding="utf-8", newline="") as file:
        assert list(csv.reader(file))[1][:3] == ["'=1+1", "'@x;'=2+2", "1"]
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "out/marks.xlsx") for row in sheet for cell in row]
    assert {"=1+1", "=0.64", "-3", "+1"} <= {cell.value for cell in cells if cell.data_type == "s"}
    assert not [cell for cell in cells if cell.data_type == "f"]


def test_grading_twice_gives_the_same_bytes(run, course):
    for out in ("a", "b"):
        run("grade", course / "exam.yaml", course / "answers.csv", "--out", course / out)
    for name in ("marks.csv", "marks.json", "marks.xlsx"):
        assert (course / "a" / name).read_bytes() == (course / "b" / name).read_bytes()


def test_an_input_is_never_overwritten(run, examples, write):
    answers = write("marks.csv", "student,rb\na,1\n")
    assert "is an input" in run("grade", examples / "redex.yaml", answers, "--out", answers.parent).err
    assert answers.read_text() == "student,rb\na,1\n"


def test_solve(run, examples):
    solved = json.loads(run("solve", examples / "redex.yaml", "--set", "r3=32 mm", "--json").out)["exercises"][0]
    assert solved["references"]["r1"] == {"value": 50, "unit": "mm"}
    assert "46,875 mm" in run("solve", examples / "redex.yaml").out


def test_solve_mark_and_issue_agree_on_a_students_values(run, course):
    exam = course / "exam.yaml"
    winch = json.loads(run("solve", exam, "--student", "S02", "--json").out)["exercises"][0]
    assert run("issue", exam, "--student", "late", "--out", course / "values.csv").status == 0
    with (course / "values.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = {row["student"]: row for row in csv.DictReader(file)}
    assert (len(rows), rows["s02"]["winch.Z2"]) == (7, winch["parameters"]["Z2"])
    ratio = f"ratio={rows['s02']['winch.Z1']}/{rows['s02']['winch.Z2']}"
    assert json.loads(run("mark", exam, "--student", "s02", "-a", ratio, "--json").out)["points"] == 1


@pytest.mark.parametrize(
    ("arguments", "status", "says"),
    [
        (["solve", "none.yaml"], 1, "none.yaml: There is no such file"),
        (["solve", "REDEX", "--set", "r33=1"], 1, "Did you mean `r3`"),
        (["solve", "REDEX", "--set", "r3"], 2, "NAME=VALUE"),
        (["mark", "REDEX", "-a", "rbb=1"], 1, "Did you mean `rb`"),
        (["mark", "REDEX", "-a", "rb=1", "-a", "rb=2"], 2, "twice"),
        (["grade", "REDEX"], 2, "ANSWERS"),
        (["grade", "REDEX", "none.csv", "--json"], 1, "no such file"),
        (["check", "none.yaml", "--variants", "0"], 2, "variants"),
        (["issue", "REDEX"], 1, "nobody"),
    ],
)
def test_exit_statuses(run, examples, arguments, status, says):
    result = run(*(examples / "redex.yaml" if argument == "REDEX" else argument for argument in arguments))
    assert (result.status, result.out) == (status, "")
    assert says in result.err


@pytest.mark.parametrize("command", ["init", "check", "solve", "mark", "issue", "grade"])
def test_help_has_examples(run, command):
    assert f"  grader {command} " in run(command, "--help").out.partition("Examples:")[2]
