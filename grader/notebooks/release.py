"""What students are given: one notebook for the exchange, with everyone's texts beside it, and one each for an LMS."""

import gzip
import json
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from functools import cached_property
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbgrader.utils import ignore_patterns

from grader.errors import Place, Problem, fault
from grader.exam.issued import Record
from grader.files.atomic import replace_files
from grader.files.own_folder import OwnFolder
from grader.marking.channels import BoxShape
from grader.messages import say
from grader.notebooks import statements
from grader.notebooks.assignment import Assignment, in_language
from grader.notebooks.cells import (
    HELPERS,
    ONLY_SHARED,
    NotebookCell,
    answer_cell,
    fixed_cell,
    notebook,
    own_notebook,
    woven,
)
from grader.notebooks.found_answers import digest, within
from grader.notebooks.layout import Variants, digests_of
from grader.notebooks.readers import describe_questions
from grader.notebooks.statements import OWN_READING, TAG, Statement
from grader.notebooks.texts import NotebookTexts, refuse_undrawable

HANDOUTS = "handouts"
SPARES = 200
_HELPERS = """try:
    from grader.notebooks import helpers
except ImportError:
    print({missing!r})
else:
    check, answer = helpers({reading})"""


class Release:
    def __init__(self, assignment: Assignment, logins: Iterable[str] = (), spares: int = SPARES) -> None:
        """Records the values of the class and of `logins`, unless a text or a reference is at fault."""
        self.assignment, self.exam = assignment, assignment.exam
        self.texts, self._numbers = NotebookTexts(self.exam, assignment.boxes), dict[str, int]()
        self._checked: set[object] = set()
        assignment.refuse_releasing_the_key()
        exam = self.exam
        self.students = {login.casefold(): assignment.student(login) for login in logins} | assignment.known
        with nullcontext(Record("")) if exam.is_in_bank else exam.record_file.updating() as record:
            entries = {
                each.id: self._entry(in_language(exam.issue_into(record, each.id), each.language or exam.language))
                for each in dict.fromkeys(self.students.values())
            }
            lent = exam.issue_spares(record, spares) if exam.randomize else []
            others = [self._entry(in_language(each, exam.language)) for each in lent or [exam.variants()]]
            self._entries = [*others, *entries.values()]
            self.bundle: dict[str, Any] = {
                "students": {statements.digest(login): entries[each.id] for login, each in self.students.items()},
                "spares": others,
                "figures": self.texts.figures,
                "texts": list(self._numbers),
            }
        self.bundle["students"] = dict(sorted(self.bundle["students"].items()))

    def _entry(self, variants: Variants) -> dict[str, Any]:
        for variant in variants.values():
            variant.refuse_unanswerable(self.exam.record_file.path)
        language = next(iter(variants.values())).language
        if (kind := (tuple(variants), language)) not in self._checked:
            refuse_undrawable(self.exam, variants)
            self._checked.add(kind)
        reading = describe_questions(self.assignment.notebook, self.assignment.boxes, variants)
        return {
            "parts": {name: self._number(text) for name, text in self.texts.parts(variants).items()},
            "reading": self._number(reading),
            "values": digests_of(self.exam, variants),
        }

    def _number(self, text: str) -> int:
        return self._numbers.setdefault(text, len(self._numbers))

    @cached_property
    def _varying(self) -> set[str]:
        first, others = self._entries[0], self._entries[1:]
        parts = {name for each in others for name, text in each["parts"].items() if text != first["parts"][name]}
        return parts | {HELPERS for each in others if each["reading"] != first["reading"]}

    def shared(self, source: NotebookNode) -> NotebookNode:
        """Cells that the teacher added to the source are kept."""
        for cell in source.cells:
            if not within(cell, "metadata", TAG, "part"):
                cell.metadata[TAG] = {"teachers": True, "digest": digest(cell.source)}
        metadata = {key: value for key, value in source.metadata.items() if key != TAG}
        return notebook(woven(list(self.cells(self._varying)), source.cells), metadata)

    def cells(self, varying: set[str], statement: Statement | None = None) -> Iterator[NotebookCell]:
        """A text that is `varying` is shown by a line of code, where no plugin puts the student's own in its place."""
        statement, language = statement or Statement(self.bundle, ""), self.exam.language
        boxes = {box.prompt: box for box in self.assignment.boxes}
        parts = list(statement.entry["parts"])
        if "heading" in varying:  # nothing is shown before it is known for whom
            parts.insert(0, parts.pop(parts.index("student")))
        for part in parts:
            if part == "student" and varying:
                yield fixed_cell(ONLY_SHARED, say(language, "notebook_run_all"))
                start = f"import statements\nstatements.start()  # {say(language, 'notebook_other_id')}"
                yield fixed_cell(part, start, is_code=True, is_folded=False)
            elif part in varying:
                code = f"# {say(language, 'notebook_show')}\nimport statements\nstatements.show({part!r})"
                yield fixed_cell(part, code, is_code=True)
            elif part != "student":
                yield fixed_cell(part, statement.text(part))
            if part == "advice":
                reading = OWN_READING if HELPERS in varying else repr(statement.reading)
                code = _HELPERS.format(missing=say(language, "notebook_no_helpers"), reading=reading)
                start = "import statements\n" * (HELPERS in varying)
                yield fixed_cell(HELPERS, f"# {say(language, 'notebook_helpers')}\n{start}{code}", is_code=True)
            if part in boxes:
                stub = say(language, "notebook_stub")  # between backticks, `a*b*c` shows as it is typed
                is_prose = boxes[part].question(self.exam.variants())[1].box is BoxShape.PROSE
                yield answer_cell(boxes[part], stub if is_prose else f"`{stub}`")

    def nominal(self) -> list[NotebookCell]:
        """For the teacher to read in the source notebook."""
        entry = self._entry(in_language(self.exam.variants(), self.exam.language))
        bundle = {"students": {}, "spares": [entry], "figures": self.texts.figures, "texts": list(self._numbers)}
        return list(self.cells(set(), Statement(bundle, "")))

    def write(self, shared: NotebookNode) -> Iterator[Problem]:
        """Beside the notebook that nbgrader is about to write. Yields what the teacher should know."""
        assignment = self.assignment
        folder = assignment.file(assignment.course.release_directory, ".").parent
        if self._varying:
            packed = gzip.compress(json.dumps(self.bundle).encode(), mtime=0)
            beside = {statements.FILE: packed, "statements.py": Path(statements.__file__).read_bytes()}
            replace_files({folder / name: content for name, content in beside.items()})
            course = assignment.course
            if dropped := ignore_patterns(course.ignore, course.include, course.max_file_size)(folder, list(beside)):
                message = (
                    "The course's `include`, `ignore` or `max_file_size` would keep these statements from students."
                )
                raise fault(Place(str(folder / min(dropped))), message)
        handouts = OwnFolder(Path(assignment.course.root, HANDOUTS))
        with handouts.writing():
            for student in dict.fromkeys(self.students.values()):
                name = f"{student.id}/{assignment.name}/{assignment.notebook}.ipynb"
                if student.id.strip(".") == "" or any(c in '/\\:*?"<>|' or not c.isprintable() for c in student.id):
                    yield Problem(
                        Place(str(handouts.path)), f"`{student.id}` cannot name a folder, so has no notebook here."
                    )
                elif handouts.is_changed(name):
                    yield Problem(
                        Place(str(handouts.path / name)), "Someone has changed this notebook, so it was kept."
                    )
                else:
                    own = own_notebook(shared, Statement(self.bundle, student.id))
                    handouts.write(name, nbformat.writes(own).encode() + b"\n")


def refuse_graded_cells(cells: Iterable[NotebookCell], source: Path) -> None:
    """Nothing in this notebook is run, and a test cell that is not run gets full marks."""
    for number, cell in enumerate(cells, 1):
        grading = within(cell, "metadata", "nbgrader")
        if (within(grading, "grade") or within(grading, "task")) and not within(cell, "metadata", TAG, "part"):
            message = f"Cell {number} has points of its own, and only the exam's questions are marked in this notebook."
            raise fault(Place(str(source)), f"{message} Put it in another notebook of the assignment.")
