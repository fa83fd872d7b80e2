"""The marks of a class."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import fsum
from typing import Any

from grader.classroom.decisions.review_file import ReviewFile
from grader.classroom.papers import PaperSummary
from grader.classroom.rules import rules_of
from grader.errors import Problem
from grader.exam.exam import Exam
from grader.exercise.variant import Variant
from grader.intake.hand_ins import Flag
from grader.intake.roster import Student
from grader.marking.mark import Mark, Status, plain_number
from grader.marking.question import Question

MARKS_FORMAT = 1


@dataclass(slots=True)
class Result:
    student: Student
    marks: dict[str, Mark]  # by `exercise.question`
    flags: list[Flag]
    variants: Mapping[str, Variant] = field(default_factory=dict, repr=False)
    sheet: str | None = None  # its code, if the answers named it
    late_penalty: float = 0
    known: PaperSummary | None = field(default=None, repr=False, compare=False)

    @property
    def summary(self) -> PaperSummary:
        self.known = self.known or PaperSummary.of(self.variants, self.marks)
        return self.known

    def question(self, key: str) -> tuple[Variant, Question[Any]]:
        exercise, _, name = key.rpartition(".")
        return self.variants[exercise], self.variants[exercise].exercise.questions[name]

    @property
    def points(self) -> float:
        return plain_number(max(0, fsum(mark.points for mark in self.marks.values()) - self.late_penalty))

    @property
    def max_points(self) -> float:
        return plain_number(fsum(mark.max_points for mark in self.marks.values()))

    @property
    def to_review(self) -> int:
        return sum(mark.status is Status.REVIEW for mark in self.marks.values())

    @property
    def unreadable(self) -> int:
        """They are offered to the teacher too, though their mark is not provisional."""
        return sum(mark.status is Status.INVALID for mark in self.marks.values())

    def scaled(self, exam: Exam) -> float | None:
        if exam.scale is None:
            return None
        return plain_number(self.points / self.max_points * float(exam.scale)) if self.max_points else 0

    def as_json(self, exam: Exam) -> dict[str, object]:
        return {
            "id": self.student.id,
            "name": self.student.name or None,
            "aliases": [label for label in self.student.other_labels if label != self.student.name],
            "sheet": self.sheet,
            "points": self.points,
            "max_points": self.max_points,
            "scaled": self.scaled(exam),
            **({"late_penalty": self.late_penalty} if self.late_penalty else {}),
            "flags": self.flags,
            "values": dict(zip(self.variants, self.summary.digests, strict=True)),
            "marks": {key: mark.as_json() for key, mark in self.marks.items()},
        }


@dataclass(frozen=True)
class ClassMarks:
    exam: Exam
    results: list[Result]  # sorted by id
    absent: list[Student]
    notices: list[Problem]
    review: ReviewFile | None = None  # what needs a person, and all that was decided

    @property
    def questions(self) -> list[str]:
        return self.exam.keys

    def as_json(self) -> dict[str, object]:
        return self.json_to_write() | {"students": [result.as_json(self.exam) for result in self.results]}

    def json_to_write(self) -> dict[str, object]:
        """Its students come one at a time."""
        return {
            "format": MARKS_FORMAT,
            "exam": self.exam.id,
            "scale": plain_number(float(self.exam.scale)) if self.exam.scale else None,
            "students": (result.as_json(self.exam) for result in self.results),
            "absent": [student.id for student in self.absent],
            "absent_aliases": {each.id: list(each.other_labels) for each in self.absent},
            "notices": [str(notice) for notice in self.notices],
            "rules": {name: rules_of(exercise) for name, exercise in self.exam.exercises.items()},
        }
