"""An nbgrader course in a folder, driven by the real `nbgrader` command."""

import json
import os
import textwrap
from contextlib import contextmanager

import nbformat
from forked import run_nbgrader
from lever import FIGURE, LEVER, SEED
from nbclient import NotebookClient
from nbgrader.api import Gradebook

NAMES = ("M", "half", "law", "way", "why")


class Course:
    def __init__(self, folder, students=("s01", "s02", "s03")):
        self.folder, self.root, self.exam = folder, folder / "course", folder / "key/exam.yaml"
        self.exchange = (
            f"c.CourseDirectory.course_id = 'statics'\nc.Exchange.root = {str(folder / 'exchange')!r}\n"
            f"c.ExchangeCollect.check_owner = False"
        )
        files = {
            "key/lever.yaml": textwrap.dedent(LEVER),
            "key/lever.svg": FIGURE,
            "key/exam.yaml": f"id: midterm\ntitle: Statics\nseed: {SEED}\nroster: roster.csv\nexercises: [lever.yaml]",
            "key/roster.csv": "student\n" + "\n".join(students),
            "course/nbgrader_config.py": f"c = get_config()\n{self.exchange}",
        }
        for name, text in files.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")

    def edit(self, name, old, new):
        text = (self.folder / name).read_text(encoding="utf-8")
        assert old in text
        (self.folder / name).write_text(text.replace(old, new), encoding="utf-8")

    def nbgrader(self, *arguments, where=None, fails=False):
        """Its messages."""
        private = {
            name: str(self.folder / "jupyter") for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR")
        }
        status, said = run_nbgrader(arguments, where or self.root, os.environ | private)
        assert bool(status) == fails, said
        return said

    def home(self, student, *, plugin=True):
        """A student's own folder, with the settings that a hub would give them."""
        home = self.folder / "homes" / student
        home.mkdir(parents=True)
        cache = f"\nc.Exchange.cache = {str(home / '.cache')!r}"
        lines = "\nimport grader.notebooks\ngrader.notebooks.plug_in(c)" * plugin
        (home / "nbgrader_config.py").write_text(f"c = get_config()\n{self.exchange}{cache}{lines}")
        return home

    def handout(self, student):
        return nbformat.read(self.root / "handouts" / student / "midterm/midterm.ipynb", 4)

    def hand_in(self, student, content, name="midterm.ipynb"):
        path = self.root / "submitted" / student / "midterm" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())

    def issued(self, student):
        return json.loads((self.folder / "key/midterm.issued.json").read_text())["students"][student]["lever"]

    def moment(self, student):
        """Worked out from the record, apart from the engine."""
        values = self.issued(student)["values"]
        return round(float(values["F"].split()[0]) * float(values["d"].split()[0]), 6)

    def right_answers(self, student):
        letter = "ABC"[self.issued(student)["choices"]["way"].index("right_one")]
        return {
            "M": f"{self.moment(student)} N.m",
            "half": f"{self.moment(student) / 2} Nm",
            "law": "F d",
            "way": letter,
        }

    @contextmanager
    def gradebook(self):
        with Gradebook(f"sqlite:///{self.root / 'gradebook.db'}", "statics") as gradebook:
            yield gradebook
            gradebook.db.commit()

    def grades(self, student):
        """Each question's score, with `?` if it needs a manual grade."""
        with self.gradebook() as gradebook:
            grades = (gradebook.find_grade(f"lever-{name}", "midterm", "midterm", student) for name in NAMES)
            return " ".join(f"{grade.score:g}{'?' * grade.needs_manual_grade}" for grade in grades)

    def comment(self, student, name):
        with self.gradebook() as gradebook:
            return gradebook.find_comment(f"lever-{name}", "midterm", "midterm", student).comment


def cell_of(notebook, name):
    return next(cell for cell in notebook.cells if cell.metadata.get("nbgrader", {}).get("grade_id") == f"lever-{name}")


def answered(notebook, answers):
    for name, text in answers.items():
        cell_of(notebook, name).source = text
    return notebook


def run_cells(notebook, folder):
    """In a real kernel, as Run All does."""
    return NotebookClient(notebook, allow_errors=True, resources={"metadata": {"path": str(folder)}}).execute()


def outputs_of(cell):
    shown = (each.get("data", {}) for each in cell.get("outputs", ()))
    return "\n".join(each.get("text/markdown") or each.get("text/plain", "") for each in shown)
