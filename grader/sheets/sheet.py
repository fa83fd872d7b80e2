"""One copy of an exam, and the numbers that its questions are printed with."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from grader.exam.exam import numbered
from grader.exercise.variant import Variant
from grader.intake.roster import Student
from grader.marking.question import Question


@dataclass(frozen=True, slots=True)
class Sheet:
    code: str
    student: Student | None  # None if it is anonymous
    variants: dict[str, Variant]

    @property
    def language(self) -> str:
        return next(iter(self.variants.values())).language

    @property
    def label(self) -> str:
        return self.student.id if self.student else self.code

    def numbered(self, exercise: str) -> Iterator[tuple[str, Question[Any]]]:
        loaded, place = self.variants[exercise].exercise, list(self.variants).index(exercise) + 1
        return (
            (number, loaded.questions[name]) for name, number in numbered(loaded, place, len(self.variants)).items()
        )
