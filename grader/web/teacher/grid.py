"""The class's grid: a column for each question's number, and a row for each student."""

from dataclasses import dataclass

from grader.exam.exam import Exam
from grader.reports.feedback import tone
from grader.web.teacher.marks import Standing
from grader.web.teacher.reviewing import to_review


@dataclass(frozen=True, slots=True)
class ExerciseColumns:
    """The exercises of a `one_of` share theirs."""

    title: str
    numbers: list[str]


@dataclass(frozen=True, slots=True)
class GridCell:
    number: str
    kind: str = ""  # a tone, `draft` or `requested`. Empty if the student's exercise has no such question.
    points: float = 0


def columns_of(exam: Exam, language: str) -> list[ExerciseColumns]:
    return [
        ExerciseColumns(
            " / ".join(each.variant().fill(each.title, language).strip() or each.id for each in slot),
            list(dict.fromkeys(exam.numbers[key] for each in slot for key in each.keys.values())),
        )
        for slot in exam.slots
    ]


def row_of(standing: Standing, columns: list[ExerciseColumns]) -> list[list[GridCell]]:
    """By exercise, of the marks that count. Empty if the student has not begun."""
    if not standing.counted:
        return []
    waiting = {each.key: "requested" if each.request else "waiting" for each in to_review(standing)}
    drafts, numbers, cells = standing.rounds[-1].paper.drafts, standing.access.edition.exam.numbers, {}
    for key, mark in standing.counted.result.marks.items():
        kind = tone(mark)
        if key in waiting and kind != "unread":
            kind = waiting[key]
        elif kind == "blank" and drafts.get(key):
            kind = "draft"
        cells[numbers[key]] = GridCell(numbers[key], kind, mark.points)
    return [[cells.get(number) or GridCell(number) for number in each.numbers] for each in columns]
