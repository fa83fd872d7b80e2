"""Variants that an LMS hands out by itself. Each question shows a tag, `[KTR-MXB/7]`, by which they are found again."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from grader.exam.codes import codes_for
from grader.exam.exam import Exam
from grader.exam.issued import Record
from grader.exercise.draws import Lot
from grader.exercise.exercise import Exercise
from grader.exercise.variant import Variant
from grader.marking.channels import ExportedAs
from grader.marking.question import Question
from grader.messages import LANGUAGES
from grader.units.printing import show_unit

TAG = re.compile(r"\[([A-Z]{3}-[A-Z]{3})(?:/([0-9]{1,6}))?\]")
NOMINAL = 0  # a variant's number
CLOZE, UNITS = "cloze", "units"  # the forms that Moodle allows


def is_automatic(question: Question[Any]) -> bool:
    """Whether an LMS can mark it."""
    return question.exported_as is not ExportedAs.ESSAY


@dataclass(frozen=True)
class Exports:
    exam: Exam
    record: Record
    form: str
    language: str

    @property
    def series(self) -> str:
        """It changes with the values, so that an export after an edit leaves the earlier ones as they were."""
        return f"{Lot(self.exam.seed, self.form, self.exam.fingerprint).number('/export'):064x}"[:8]

    def drawn(self, exercise: Exercise, number: int) -> Variant:
        variant = exercise.variant(None if number == NOMINAL else f"export/{number}", self.exam.seed)
        if self.form == UNITS:  # one question serves every variant, so its choices have one order
            orders = exercise.variant("export", self.exam.seed).given.orders
            return Variant(exercise, replace(variant.given, orders=orders), variant.student)
        return variant

    def keep(self, number: int, variant: Variant) -> None:
        self.record.view(self.record.exports).add(f"{self.series}/{number}", variant)

    def code(self, exercise: Exercise, questions: Sequence[Question[Any]]) -> str:
        """For one question of the LMS, which asks these, or none. In a cloze question, their units are printed."""
        numbers = (each for each in questions if each.exported_as is ExportedAs.NUMBER)
        shown = (each for each in numbers if self.form == CLOZE or each.policy.unit_shown)
        beside = {each.id: unit for each in shown if each.measure and (unit := show_unit(each.measure.unit, "en"))}
        tag: dict[str, Any] = {
            "series": self.series,
            "exercise": exercise.id,
            "questions": [each.id for each in questions],
            "beside": beside,
            "language": self.language,
        }
        if not questions:  # the record takes an empty list for damage
            tag |= {"questions": list(exercise.questions), "is_statement": True}
        codes = codes_for(Lot(self.exam.seed, repr(tag), self.exam.id))
        return next(code for code in codes if self.record.tags.setdefault(code, tag) == tag)


class Found:
    """What the tags in a report stand for."""

    def __init__(self, exam: Exam) -> None:
        self.exam, self.record = exam, exam.record_file.read()
        self._unrecorded: dict[str, Exports] = {}
        if exam.is_in_bank:  # it has no record, but nobody edits it either
            self.record = Record("")
            for exports in (Exports(exam, self.record, form, each) for form in (CLOZE, UNITS) for each in LANGUAGES):
                self._unrecorded[exports.series] = exports
                for exercise in exam.exercises.values():
                    questions = list(exercise.questions.values())
                    for asked in ([each for each in questions if is_automatic(each)], *([each] for each in questions)):
                        exports.code(exercise, asked)
                    exports.code(exercise, [])  # the statement alone

    def variant(self, tag: Mapping[str, Any], number: int) -> Variant | None:
        exercise, name = self.exam.exercises.get(tag["exercise"]), f"{tag['series']}/{number}"
        if exercise and tag["series"] in self._unrecorded:
            return self._unrecorded[tag["series"]].drawn(exercise, number)
        if not exercise or exercise.id not in self.record.exports.get(name, {}):
            return None
        return Variant(exercise, self.record.view(self.record.exports).given(name, exercise), name)
