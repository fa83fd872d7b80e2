"""nbgrader passes each notebook through an exporter. These change its steps for an exam's notebook alone."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import nbformat
from nbconvert.exporters import NotebookExporter
from nbconvert.preprocessors import ExecutePreprocessor
from nbgrader import preprocessors as stock
from nbgrader.api import Grade, Gradebook
from nbgrader.converters import NbGraderException

from grader.audit.misleading import misleading
from grader.errors import InputError, Place, fault, listed
from grader.notebooks.assignment import Assignment, source_file
from grader.notebooks.cells import notebook
from grader.notebooks.found_answers import read_notebook
from grader.notebooks.marked_work import renamed_notebooks
from grader.notebooks.preprocessors import MarkAnswers, Rebuild, WriteQuestions, refuse_outdated_gradebook
from grader.notebooks.release import Release, refuse_graded_cells

_REPLACED = (
    *(ExecutePreprocessor, stock.SaveAutoGrades, stock.CheckCellMetadata),
    *(stock.ClearOutput, stock.DeduplicateIds, stock.OverwriteKernelspec, stock.OverwriteCells),
)


class _ForExams(NotebookExporter):
    parent: Any  # the converter

    def __init__(self, **options: Any) -> None:
        """A fault in an exam stops the command here, before `--force` has removed anything."""
        super().__init__(**options)  # type: ignore[no-untyped-call]
        self.assignments: dict[tuple[str, str], Assignment] = {}
        course = self.parent.coursedir
        with self._told():
            for name in dict.fromkeys(map(self._assignment_of, self.parent.assignments.values())):
                for source in sorted(source_file(course, name, "").parent.glob(f"{course.notebook_id}.ipynb")):
                    if assignment := Assignment.find(course, name, source.stem):
                        self.assignments[name, source.stem] = assignment
                        self.prepare(assignment)
                        for warning in misleading(assignment.exam):
                            self.log.warning("%s", warning)

    def _assignment_of(self, files: list[str]) -> str:
        return _key(self.parent.init_single_notebook_resources(files[0]))[0]

    def prepare(self, assignment: Assignment) -> None:
        raise NotImplementedError

    @contextmanager
    def _told(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            for problem in error.problems:
                self.log.error("%s", problem)
            raise NbGraderException(str(error)) from None

    @contextmanager
    def _steps(self, steps: list[Any]) -> Iterator[None]:
        usual, self._preprocessors = self._preprocessors, steps
        try:
            with self._told():
                yield
        finally:
            self._preprocessors = usual


def _key(resources: Any) -> tuple[str, str]:
    return resources["nbgrader"]["assignment"], resources["nbgrader"]["notebook"]


class Releasing(_ForExams):
    def __init__(self, **options: Any) -> None:
        self.releases: dict[tuple[str, str], Release] = {}
        super().__init__(**options)

    def prepare(self, assignment: Assignment) -> None:
        refuse_graded_cells(read_notebook(assignment.source)["cells"], assignment.source)
        if any(name == assignment.name for name, _ in self.releases):
            raise fault(Place(str(assignment.source)), "An assignment can hold only one exam's notebook.")
        logins: list[str] = []
        if not self.parent.no_database:
            with Gradebook(assignment.course.db_url, assignment.course.course_id) as gradebook:
                _refuse_other_questions(assignment, gradebook)
                logins = [student.id for student in gradebook.students]
        self.releases[assignment.name, assignment.notebook] = Release(assignment, logins)

    def from_filename(self, filename: str, resources: Any = None, **options: Any) -> Any:
        if not (release := self.releases.get(_key(resources))):
            return super().from_filename(filename, resources, **options)
        steps = list(self._preprocessors)
        late = (stock.ComputeChecksums, stock.SaveCells, stock.CheckCellMetadata)
        at = next((at for at, step in enumerate(steps) if isinstance(step, late)), len(steps))
        steps.insert(at, WriteQuestions(parent=self, release=release))
        with self._steps(steps):
            output, resources = super().from_filename(filename, resources, **options)
            for notice in release.write(nbformat.reads(output, 4)):
                self.log.warning("%s", notice)
        return output, resources


def _refuse_other_questions(assignment: Assignment, gradebook: Any) -> None:
    """nbgrader would refuse too, but only after removing the released files."""
    for each in (nb for known in gradebook.assignments if known.name == assignment.name for nb in known.notebooks):
        changed = {cell.name for cell in each.grade_cells} ^ {box.grade_id for box in assignment.boxes}
        if each.name == assignment.notebook and changed and each.submissions:
            message = (
                f"nbgrader cannot add, remove or rename a question once it has graded some: {listed(sorted(changed))}."
            )
            raise fault(Place(str(assignment.exam.path)), f"{message} To drop one, use `cancel` in the exam.")


class Autograding(_ForExams):
    def __init__(self, **options: Any) -> None:
        self.flagged: set[str] = set()  # nbgrader clears the flags of a notebook that was renamed
        super().__init__(**options)

    def prepare(self, assignment: Assignment) -> None:
        with Gradebook(assignment.course.db_url, assignment.course.course_id) as gradebook:
            refuse_outdated_gradebook(assignment, gradebook)
            self.flagged.update(each.id for each in gradebook.db.query(Grade.id).filter(Grade.needs_manual_grade))
        exam = assignment.exam
        if exam.randomize and not exam.record_file.read().spares:
            message = "This record of the values that students were given is missing, or is older than their notebooks."
            raise fault(Place(str(exam.record_file.path)), f"{message} Restore it from a backup.")
        assignment.variants("")
        for folder, files in self.parent.assignments.items():  # nbgrader would give a renamed notebook 0
            expected = Path(folder, f"{assignment.notebook}.ipynb")
            if self._assignment_of(files) == assignment.name and not expected.exists() and renamed_notebooks(expected):
                files.append(str(expected))

    def from_filename(self, filename: str, resources: Any = None, **options: Any) -> Any:
        if not (assignment := self.assignments.get(_key(resources))):
            return super().from_filename(filename, resources, **options)
        kept = [step for step in self._preprocessors if not isinstance(step, _REPLACED)]
        if Path(filename) == assignment.file(assignment.course.submitted_directory, resources["nbgrader"]["student"]):
            with self._steps([Rebuild(parent=self, assignment=assignment), *kept]):
                return self.from_notebook_node(notebook([], {}), resources, **options)  # type: ignore[no-untyped-call]
        with self._steps([MarkAnswers(parent=self, assignment=assignment, flagged=self.flagged), *kept]):
            return super().from_filename(filename, resources, **options)
