import json
import shutil
import textwrap
from dataclasses import dataclass
from pathlib import Path

import pytest
from lever import lever_with

import grader
from grader.intake.roster import Student
from grader.sheets.printing import Order, print_sheets

LEVER = lever_with("""
    statement:
      en: A force of {{ F }} acts at {{ d }} from the pivot.
      fr: "Une force de {{ F }} agit à {{ d }} de l'axe; on la dit \\"motrice\\": pourquoi?"
""")
EXAM = """
    id: midterm
    title: Statics
    seed: 4be1c07d92a35f68
    roster: roster.csv
    working_lines: 1
    exercises: [lever.yaml]
"""
ROSTER = "student,name\ns02,Second Example\ns01,First Example\ns03,Third Example\n"


@dataclass
class Course:
    folder: Path

    @property
    def exam(self):
        return self.folder / "exam.yaml"

    @property
    def record(self):
        return json.loads((self.folder / "midterm.issued.json").read_text())

    @property
    def codes(self):
        """By student. An anonymous sheet's is under `spare`."""
        return {"spare" if code == who else who: code for code, who in self.record["sheets"].items()}

    def sheet(self, who):
        return self.folder / "out/students" / f"{self.codes['spare'] if who == 'spare' else who}.pdf"

    def moment(self, who):
        """Worked out from the record, apart from the engine."""
        values = self.record["students"][self.codes["spare"] if who == "spare" else who]["lever"]["values"]
        return round(float(values["F"].split()[0]) * float(values["d"].split()[0]), 6)

    def right_letter(self, who):
        order = self.record["students"][self.codes["spare"] if who == "spare" else who]["lever"]["choices"]["way"]
        return "ABC"[order.index("right_one")]

    def edit(self, name, old, new):
        text = (self.folder / name).read_text()
        assert old in text
        (self.folder / name).write_text(text.replace(old, new))

    def grade(self, *answers):
        marks = grader.grade(grader.load_exam(self.exam), *(self.folder / each for each in answers))
        return {result.student.id: result for result in marks.results}, "\n".join(map(str, marks.notices)), marks


def _course(folder):
    for name, text in {"lever.yaml": LEVER, "exam.yaml": EXAM, "roster.csv": ROSTER}.items():
        (folder / name).write_text(textwrap.dedent(text), encoding="utf-8")
    return Course(folder)


@pytest.fixture
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return _course(tmp_path)


@pytest.fixture(scope="session")
def _printed(tmp_path_factory):
    course = _course(tmp_path_factory.mktemp("printed"))
    students = [Student(*line.split(",")) for line in ROSTER.splitlines()[1:]]
    print_sheets(grader.load_exam(course.exam), course.folder / "out", Order(students, anonymous=1, fillable=True))
    return course


@pytest.fixture
def printed(_printed, tmp_path, monkeypatch):
    """Fillable sheets for three students, and a spare one."""
    shutil.copytree(_printed.folder, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return Course(tmp_path)
