"""`nbgrader export --exporter=grader.notebooks.export.ByQuestion`: the stock columns, and one for each question."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from nbgrader.plugins import ExportPlugin

from grader.errors import InputError
from grader.files.atomic import replace_files
from grader.files.spreadsheets import OutputRow, as_csv, as_xlsx
from grader.marking.mark import plain_number

_COLUMNS = (
    *("assignment", "duedate", "timestamp", "student_id", "last_name", "first_name", "email", "status"),
    *("raw_score", "late_submission_penalty", "score", "max_score"),
)


class ByQuestion(ExportPlugin):  # type: ignore[misc]
    """What was not submitted, or not graded, is left empty: it is not a zero."""

    def export(self, gradebook: Any) -> None:
        path, lines = Path(self.to or "grades.csv"), list(self._lines(gradebook))
        try:
            replace_files({path: as_xlsx({"Grades": lines}) if path.suffix.lower() == ".xlsx" else as_csv(lines)})
        except InputError as error:
            self.parent.fail("%s", error)
        self.log.info("Exported %d row(s) to %s", len(lines) - 1, path)

    def _lines(self, gradebook: Any) -> Iterator[OutputRow]:
        assignments = [each for each in gradebook.assignments if _is_wanted(each.name, self.assignment)]
        students = [each for each in gradebook.students if _is_wanted(each.id, self.student)]
        cells = [(each, nb, cell) for each in assignments for nb in each.notebooks for cell in _in_order(nb)]
        yield [*_COLUMNS, *(_heading(*each, len(assignments) > 1) for each in cells)]
        for assignment in assignments:
            submissions = {each.student_id: each for each in assignment.submissions}
            for student in students:
                submission: Any = submissions.get(student.id)
                grades = {
                    grade.cell_id: grade for nb in (submission.notebooks if submission else ()) for grade in nb.grades
                }
                scores = {name: grade.score for name, grade in grades.items() if _has_score(grade)}
                status = "graded"
                if not submission or (grades and not scores and not _has_comments(submission)):
                    status = "failed" if submission else "not submitted"
                elif submission.needs_manual_grade:
                    status = "needs manual grade"
                totals: list[float | None] = [None] * 3
                if status in ("graded", "needs manual grade"):
                    penalty = submission.late_submission_penalty
                    totals = [submission.score, penalty, max(0, submission.score - penalty)]
                numbers = [*totals, assignment.max_score, *(scores.get(cell.id) for _, _, cell in cells)]
                texts = [assignment.name, assignment.duedate, submission and submission.timestamp, student.id]
                texts += [student.last_name, student.first_name, student.email, status]
                yield [
                    *(str(text or "") for text in texts),
                    *(each if each is None else plain_number(each) for each in numbers),
                ]


def _is_wanted(name: str, wanted: list[object]) -> bool:
    return not wanted or name in map(str, wanted)


def _in_order(notebook: Any) -> list[Any]:
    order = {cell.name: at for at, cell in enumerate(notebook.source_cells)}
    return sorted((*notebook.grade_cells, *notebook.task_cells), key=lambda cell: order.get(cell.name, 0))


def _heading(assignment: Any, notebook: Any, cell: Any, several: bool) -> str:
    return "/".join([assignment.name] * several + [notebook.name] * (len(assignment.notebooks) > 1) + [cell.name])


def _has_score(grade: Any) -> bool:
    return grade.manual_score is not None or grade.auto_score is not None


def _has_comments(submission: Any) -> bool:
    return any(comment.auto_comment for notebook in submission.notebooks for comment in notebook.comments)
