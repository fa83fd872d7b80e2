"""Marking students' scripts, in any process. A large class keeps no variant: each is dealt again when it is needed."""

from array import array
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from hashlib import sha256
from math import nan
from typing import Any

from grader.classroom.copies.coincidence import Numeric, reference_of, size_of
from grader.errors import ExerciseError, Problem
from grader.exam.exam import Exam
from grader.exam.issued import Record
from grader.exercise.variant import Variant
from grader.marking.mark import Mark, Status
from grader.units.precise import precisely

_KEPT = 1000  # students' variants


class Dealer:
    """A paper is known by whom its values were issued to, and by its language."""

    def __init__(self, exam: Exam, record: Record) -> None:
        self.exam, self.record = exam, record
        self.recent = lru_cache(maxsize=_KEPT)(self.variants)

    def variants(self, owner: str, language: str | None) -> dict[str, Variant]:
        return {name: each.in_language(language) for name, each in self.exam.variants(owner, self.record).items()}

    def dealt(self, owner: str, language: str | None = None) -> "Dealt":
        return Dealt(self, owner, language, self.exam.exercises_of(owner, self.record))


@dataclass(slots=True, eq=False)
class Dealt(Mapping[str, Variant]):
    """One student's variants, by exercise."""

    dealer: Dealer
    owner: str
    language: str | None
    exercises: tuple[str, ...]

    def __getitem__(self, exercise: str) -> Variant:
        return self.dealer.recent(self.owner, self.language)[exercise]

    def __contains__(self, exercise: object) -> bool:
        return exercise in self.exercises

    def __iter__(self) -> Iterator[str]:
        return iter(self.exercises)

    def __len__(self) -> int:
        return len(self.exercises)


@dataclass(slots=True)
class Summary:
    """What the files of marks and the search for copies need of a paper, so that neither needs its variants."""

    digests: tuple[str, ...]  # of each variant's values
    numbers: "array[float]"  # for each numeric question in turn, the reference and what was typed; NaN for none

    @staticmethod
    def of(variants: Mapping[str, Variant], marks: Mapping[str, Mark]) -> "Summary":
        numbers = array("d")
        could_be_copied = [mark.status for mark in marks.values()].count(Status.INCORRECT) > 1
        for variant in variants.values():
            for name, key in variant.exercise.keys.items():
                if isinstance(question := variant.exercise.questions[name], Numeric):
                    reference = reference_of(question, variant.paper.workings)
                    numbers.append(nan if reference is None else reference)
                    numbers.append(_typed(question, marks[key], variant) if could_be_copied and key in marks else nan)
        return Summary(tuple(map(_digest, variants.values())), numbers)


def _typed(question: Any, mark: Mark, variant: Variant) -> float:
    if not mark.read_as or mark.status not in (Status.CORRECT, Status.INCORRECT):
        return nan
    own = question.own_result(question.read(mark.answer.strip(), variant.paper)[0])
    return size_of(question, own) if own else nan


def _digest(variant: Variant) -> str:
    cells = sorted([(name, str(cell)) for name, cell in variant.given.cells.items()])
    return sha256(repr((cells, variant.given.orders)).encode()).hexdigest()[:8]


Answers = dict[str, dict[str, str]]  # by exercise, then by question
Script = tuple[str, str | None, Answers]  # whose values, which language, and what was typed
Marked = tuple[dict[str, Mark], Summary, dict[str, Problem]]  # the last: why a question has no reference


def mark_scripts(exam: Exam, batch: tuple[Record, Sequence[Script]]) -> list[Marked]:
    deal = Dealer(exam, batch[0]).variants
    return [mark_script(deal(owner, language), answers) for owner, language, answers in batch[1]]


@precisely
def mark_script(variants: Mapping[str, Variant], answers: Answers) -> Marked:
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
    return marks, Summary.of(variants, marks), faults
