"""What the marks say about the questions. Answers that await review are left out."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from statistics import correlation, fmean, pvariance

from grader.classroom.results import ClassMarks, Result
from grader.marking.mark import Status

FEWEST = 5  # students, for a figure to mean anything


@dataclass(frozen=True, slots=True)
class QuestionFigures:
    key: str
    students: int
    success: float | None  # the mean credit
    discrimination: float | None  # its correlation with the rest of the paper
    diagnoses: list[tuple[str, int]]


def question_figures(marks: ClassMarks) -> list[QuestionFigures]:
    totals = [(result, result.points, result.max_points) for result in marks.results]
    figures = []
    for key in marks.questions:
        found = [(result.marks[key], points, most) for result, points, most in totals if key in result.marks]
        marked = [each for each in found if each[0].status is not Status.REVIEW]
        if not any(mark.status is not Status.BLANK for mark, *_ in marked) and len(marked) < len(found):
            marked = []  # only its blanks are marked so far
        credits = [mark.credit for mark, *_ in marked]
        rest = [round((points - mark.points) / (most - mark.max_points or 1), 9) for mark, points, most in marked]
        both_vary = len(set(credits)) > 1 and len(set(rest)) > 1
        discrimination = correlation(credits, rest) if both_vary and len(marked) >= FEWEST else None
        diagnoses = Counter(mark.diagnosis for mark, *_ in found if mark.diagnosis).most_common()
        figures.append(QuestionFigures(key, len(found), fmean(credits) if credits else None, discrimination, diagnoses))
    return figures


def share_of(result: Result, exercise: str) -> float | None:
    """Of the exercise's points."""
    marks = [
        mark
        for key, mark in result.marks.items()
        if key.rpartition(".")[0] == exercise and mark.status is not Status.REVIEW
    ]
    most = sum(mark.max_points for mark in marks)
    return sum(mark.points for mark in marks) / most if most else None


def reliability(marks: ClassMarks) -> float | None:
    """Cronbach's alpha. A `one_of` is a single item, since nobody answered all of its questions."""
    items = []
    for slot in marks.exam.slots:
        groups = [[f"{each.id}.{name}" for each in slot for name in each.questions]]
        for keys in groups if len(slot) > 1 else ([key] for key in groups[0]):
            found = [[result.marks[key] for key in keys if key in result.marks] for result in marks.results]
            counted = (mark for each in found for mark in each if mark.max_points)
            if not all(mark.status in (Status.REVIEW, Status.BLANK) for mark in counted):
                items.append([sum(mark.points for mark in each) for each in found])
    if len(items) < 2 or len(marks.results) < FEWEST:
        return None
    spread = pvariance([round(sum(points), 9) for points in zip(*items, strict=True)])
    return len(items) / (len(items) - 1) * (1 - sum(map(pvariance, items)) / spread) if spread else None


def distribution(values: Sequence[float], most: float) -> tuple[float, list[int]]:
    """A round width, and how many values fall in each band. Full marks are in the last."""
    bands = min(20 if len(values) > 40 else 10, max(2 * most, 4))
    widths = (step * 10.0**power for power in range(-2, 9) for step in (1, 2, 5))
    width = next(width for width in widths if most / width <= bands)
    counts = [0] * max(ceil(round(most / width, 9)), 1)
    for value in values:
        counts[min(int(round(value / width, 9)), len(counts) - 1)] += 1
    return width, counts
