"""One copy of an exam, and the numbers that its questions are printed with."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from grader.classroom.roster import Student
from grader.exercise.variant import Variant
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
        """`2.3` is the third question of the second exercise; it is `3` where there is one exercise."""
        start = f"{list(self.variants).index(exercise) + 1}." if len(self.variants) > 1 else ""
        questions = self.variants[exercise].exercise.questions.values()
        return ((f"{start}{number}", question) for number, question in enumerate(questions, 1))
