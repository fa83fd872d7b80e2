"""Marking students' papers, in any process."""

from array import array
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256
from math import nan
from typing import Any

from grader.classroom.copies.coincidence import reference_of, size_of
from grader.errors import ExerciseError, Problem
from grader.exam.exam import Exam
from grader.exam.issued import Record
from grader.exam.variant_cache import VariantCache
from grader.exercise.variant import Variant
from grader.marking.mark import Mark, Status
from grader.units.precise import precisely


@dataclass(slots=True)
class PaperSummary:
    """What the files of marks and the search for copies need of a paper, so that neither needs its variants."""

    digests: tuple[str, ...]  # of each variant's values
    numbers: "array[float]"  # for each numeric question in turn, the reference and what was typed; NaN for none

    @staticmethod
    def of(variants: Mapping[str, Variant], marks: Mapping[str, Mark]) -> "PaperSummary":
        numbers = array("d")
        could_be_copied = [mark.status for mark in marks.values()].count(Status.INCORRECT) > 1
        for variant in variants.values():
            for name, key in variant.exercise.keys.items():
                if (question := variant.exercise.questions[name]).measure:
                    reference = reference_of(question, variant.paper.workings)
                    numbers.append(nan if reference is None else reference)
                    numbers.append(_typed(question, marks[key], variant) if could_be_copied and key in marks else nan)
        return PaperSummary(tuple(map(_digest, variants.values())), numbers)


def _typed(question: Any, mark: Mark, variant: Variant) -> float:
    if not mark.read_as or mark.status not in (Status.CORRECT, Status.INCORRECT):
        return nan
    own = question.own_result(question.read(mark.answer.strip(), variant.paper)[0])
    return size_of(question, own) if own else nan


def _digest(variant: Variant) -> str:
    cells = sorted([(name, str(cell)) for name, cell in variant.given.cells.items()])
    return sha256(repr((cells, variant.given.orders)).encode()).hexdigest()[:8]


Answers = dict[str, dict[str, str]]  # by exercise, then by question
PaperToMark = tuple[str, str | None, Answers]  # whose values, which language, and what was typed
PaperMarks = tuple[dict[str, Mark], PaperSummary, dict[str, Problem]]  # the last: why a question has no reference


def mark_papers(exam: Exam, batch: tuple[Record, Sequence[PaperToMark]]) -> list[PaperMarks]:
    variants_of = VariantCache(exam, batch[0]).variants
    return [mark_paper(variants_of(owner, language), answers) for owner, language, answers in batch[1]]


@precisely
def mark_paper(variants: Mapping[str, Variant], answers: Answers) -> PaperMarks:
    marks, faults = {}, {}
    for exercise, variant in variants.items():
        keys = variant.exercise.keys
        for name, mark in variant.mark(answers[exercise]).items():
            marks[keys[name]] = mark
            if mark.status is Status.REVIEW:
                try:
                    variant.reference(variant.exercise.questions[name])
                except ExerciseError as error:
                    faults[keys[name]] = error.problems[0]
    return marks, PaperSummary.of(variants, marks), faults
