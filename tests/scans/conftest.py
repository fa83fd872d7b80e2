import json
import shutil
import textwrap
from dataclasses import dataclass
from pathlib import Path

import openpyxl
import pytest
from lever import SEED, lever_with
from scanners import save, shoot
from written import written_pages

import grader
from grader.intake.roster import Student
from grader.intake.scan_folder import ScanFolder
from grader.scans.pictures import DOTS_PER_MM
from grader.scans.scanning import scan
from grader.sheets.printing import Order, print_sheets

FILES = {
    "lever.yaml": lever_with("\n    statement: A force of {{ F }} acts at {{ d }} from the pivot.\n"),
    "exam.yaml": f"id: midterm\ntitle: Statics\nseed: {SEED}\nroster: roster.csv\nexercises: [lever.yaml]\n",
    "roster.csv": "student,name\ns01,First Example\ns02,Second Example\ns03,Third Example\ns04,Fourth Example\n",
}


@dataclass
class Sitting:
    """An exam whose sheets were printed. What students write is worked out from the record, apart from the engine."""

    folder: Path

    @property
    def exam(self):
        return grader.load_exam(self.folder / "exam.yaml")

    @property
    def scanned(self):
        return ScanFolder(self.folder / "scanned")

    @property
    def record(self):
        return json.loads((self.folder / "midterm.issued.json").read_text())

    def code(self, who):
        return next(
            code for code, owner in self.record["sheets"].items() if who == ("spare" if owner == code else owner)
        )

    def issued(self, who):
        return self.record["students"][self.record["sheets"][self.code(who)]]["lever"]

    def moment(self, who):
        values = self.issued(who)["values"]
        return float(values["F"].split()[0]) * float(values["d"].split()[0])

    def answers(self, who):
        moment, order = self.moment(who), self.issued(who)["choices"]["way"]
        right, wrong = ("ABC"[order.index(choice)] for choice in ("right_one", "wrong_one"))
        texts = {
            "s01": (f"{moment:.1f} N.m", f"{moment / 2:.1f} N.m", "F*d", right, "It turns."),
            "s02": (f"{moment * 3:.1f} N.m", f"{moment * 1.5:.1f} N.m", "F/d", wrong, ""),  # the second follows
            "spare": (f"~{moment:.1f} N.m", f"{moment / 2:.1f}", "", right, ""),
        }[who]
        return {f"lever.{name}": text for name, text in zip(("M", "half", "law", "way", "why"), texts, strict=True)}

    def pages(self, who, **changes):
        answers = self.answers(who) | {f"lever.{name}": text for name, text in changes.items()}
        return written_pages(self.exam, self.code(who), answers | {"sheet:name": "Fourth Example"})

    def add(self, name, *pages, device="copier", seed=0):
        shots = (shoot(page, DOTS_PER_MM, device, seed + at).picture for at, page in enumerate(pages))
        return scan(self.exam, [save(self.folder / name, *shots)], self.scanned.path)

    def grade(self, answers="scanned", **options):
        """Each student's statuses and points by question, and the notes."""
        marks = grader.grade(self.exam, self.folder / answers, **options)
        found = {
            result.student.id: {key.split(".")[1]: (mark.status, mark.points) for key, mark in result.marks.items()}
            for result in marks.results
        }
        return found, "\n".join(map(str, marks.notices))

    def fill_in(self, decide):
        """As a teacher does. `decide` takes a row of the table, and whether it waits."""
        workbook = openpyxl.load_workbook(self.scanned.table)
        for table in workbook:
            header, *rows = table.iter_rows()
            for row in rows:
                cells = dict(zip((cell.value for cell in header), row, strict=True))
                cells["decision"].value = decide(
                    {name: cell.value for name, cell in cells.items()}, table is workbook.worksheets[0]
                )
        workbook.save(self.scanned.table)


@pytest.fixture(scope="session")
def _printed(tmp_path_factory):
    sitting = Sitting(tmp_path_factory.mktemp("sitting"))
    for name, text in FILES.items():
        (sitting.folder / name).write_text(textwrap.dedent(text), encoding="utf-8")
    students = [Student(*line.split(",")) for line in FILES["roster.csv"].splitlines()[1:4]]
    print_sheets(sitting.exam, sitting.folder / "sheets", Order(students, anonymous=1))
    return sitting


@pytest.fixture(scope="session")
def _begun(_printed, tmp_path_factory):
    sitting = Sitting(shutil.copytree(_printed.folder, tmp_path_factory.mktemp("begun"), dirs_exist_ok=True))
    sitting.add("first.pdf", sitting.pages("s02")[0])
    return sitting


def _copy(sitting, folder, monkeypatch):
    monkeypatch.chdir(folder)
    return Sitting(shutil.copytree(sitting.folder, folder, dirs_exist_ok=True))


@pytest.fixture
def printed(_printed, tmp_path, monkeypatch):
    """Sheets of two pages for s01 to s03, and a spare one, which s04 takes."""
    return _copy(_printed, tmp_path, monkeypatch)


@pytest.fixture
def begun(_begun, tmp_path, monkeypatch):
    """The same, once the first page of s02 has been scanned."""
    return _copy(_begun, tmp_path, monkeypatch)
