"""Wrong answers that are right for one other student's numbers. docs/report.md gives the method."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from itertools import combinations, islice
from math import comb, prod
from statistics import median
from typing import Any

from grader.classroom.coincidence import Fit, Luck, Numeric, reference_of, size_of
from grader.classroom.reference_index import ReferenceIndex, Span
from grader.classroom.results import Result
from grader.classroom.roster import Student
from grader.errors import ExerciseError, listed, shorten
from grader.exercise.exam import Exam
from grader.exercise.variant import Variant
from grader.marking.mark import Status

_FALSE_FLAGS = 0.02  # the share of flags that may be coincidences
_CLOSE = 0.002  # a copied number is usually right to its digits, which says more than being within the tolerance
_PAIRED, _MOST_CANDIDATES, _BEST = 6, 300, 2


@dataclass(frozen=True, slots=True)
class _Wrong:
    """A wrong answer that nothing in the student's own paper explains."""

    key: str
    fit: Fit  # within the tolerance
    span: Span  # of the students for whom it is right
    share: float


@dataclass(frozen=True, slots=True)
class _Match:
    key: str
    fit: Fit
    is_right: bool  # else it is the source's own slip, digit for digit


@dataclass(frozen=True, slots=True)
class _Evidence:
    chance: float
    source: str
    keys: tuple[str, ...]


def flag_copies(exam: Exam, results: Sequence[Result], absent: Sequence[Student]) -> None:
    """Adds flags, and changes no mark."""
    if not exam.randomize or not any(exercise.is_drawn for exercise in exam.exercises.values()):
        return
    papers = {result.student.id: result.variants for result in results}
    for student in absent:  # their sheet exists too
        with suppress(ExerciseError):
            papers[student.id] = exam.variants(student.id)
    search = _Search(exam, papers, {result.student.id: result for result in results})
    suspects = []
    for result in results:
        wrongs = search.wrong_answers(result)
        keys = search.right_for_nominal(wrongs)
        if len(keys) >= max(2, 0.6 * len(wrongs)):  # from a sample sheet, which many may share
            message = f"The wrong answers to {listed(keys)} are right for the nominal values."
            result.flags.append({"kind": "nominal_values", "questions": keys, "message": message})
        elif search.are_telling(wrongs):
            suspects.append((result, wrongs))
    found = [(evidence, result) for result, wrongs in suspects if (evidence := search.best_source(result, wrongs))]
    found.sort(key=lambda pair: pair[0].chance)
    # Benjamini and Hochberg's rule, over the students whose answers could have been evidence at all.
    passing = [rank for rank, (each, _) in enumerate(found, 1) if each.chance <= _FALSE_FLAGS * rank / len(suspects)]
    for evidence, result in found[: max(passing, default=0)]:
        odds = int(float(f"{min(1 / evidence.chance, 1e9):.1g}"))
        message = (
            f"The wrong answers to {listed(evidence.keys)} are right for the numbers of `{shorten(evidence.source)}`. "
            f"In a class of {len(papers)}, the odds of such a coincidence are about 1 in {odds:,}."
        )
        details = {"student": evidence.source, "questions": list(evidence.keys), "odds": odds}
        result.flags.append({"kind": "other_variant", **details, "message": message})


def can_tell(results: Sequence[Result]) -> bool:
    """Whether the exam is long enough for a whole copied paper to stand out in a class of this size."""
    chances = []
    luck = cache(
        lambda exercise: Luck(
            exercise, (each.variants[exercise.id] for each in results if exercise.id in each.variants)
        )
    )
    for source in results[:3]:
        shares: list[float] = []
        for variant in source.variants.values():
            questions = [each for each in variant.exercise.questions.values() if isinstance(each, Numeric)]
            values = ((each, reference_of(each, variant.paper.workings)) for each in questions)
            fits = [Fit(each, value, _CLOSE * abs(value)) for each, value in values if value]
            shares += luck(variant.exercise).shares(variant, fits).values()
        chances.append(prod(shares) * (len(results) - 1) if len(shares) > 1 else 1)
    return len(results) > 1 and median(chances) < _FALSE_FLAGS / 10


class _Search:
    def __init__(self, exam: Exam, papers: Mapping[str, Mapping[str, Variant]], results: Mapping[str, Result]) -> None:
        self.papers, self.results = papers, results
        self.references: dict[str, dict[str, float]] = {}
        self.questions: dict[str, Numeric] = {}
        for name, exercise in exam.exercises.items():
            for question in (each for each in exercise.questions.values() if isinstance(each, Numeric)):
                found = {
                    who: reference_of(question, each[name].paper.workings)
                    for who, each in papers.items()
                    if name in each
                }
                self.questions[f"{name}.{question.id}"] = question
                self.references[f"{name}.{question.id}"] = {
                    who: value for who, value in found.items() if value is not None
                }
        nominal = {name: exercise.variant().paper.workings for name, exercise in exam.exercises.items()}
        self.nominal = {
            key: reference_of(each, nominal[key.rpartition(".")[0]]) for key, each in self.questions.items()
        }
        self.index = ReferenceIndex(self.references)
        self.luck = cache(
            lambda name: Luck(exam.exercises[name], (each[name] for each in papers.values() if name in each))
        )

    def wrong_answers(self, result: Result) -> list[_Wrong]:
        """The rarest first."""
        return sorted(self._wrong_answers(result), key=lambda wrong: wrong.share or 2)

    def are_telling(self, wrongs: list[_Wrong]) -> bool:
        """Whether they could single anybody out."""
        shares = [wrong.share for wrong in wrongs if wrong.share]
        return len(shares) > 1 and prod(shares) * len(self.papers) < 0.5

    def right_for_nominal(self, wrongs: list[_Wrong]) -> list[str]:
        found = ((wrong, self.nominal[wrong.key]) for wrong in wrongs)
        keys = [
            wrong.key for wrong, value in found if value is not None and abs(wrong.fit.value - value) <= wrong.fit.reach
        ]
        return sorted(keys)

    def _wrong_answers(self, result: Result) -> Iterator[_Wrong]:
        for key, mark in result.marks.items():
            if (
                mark.status is Status.INCORRECT
                and mark.diagnosis in (None, "near_miss")
                and (fit := self._typed(result, key))
            ):
                span = self.index.span(key, fit.value - fit.reach, fit.value + fit.reach)
                yield _Wrong(key, fit, span, (span[1] - span[0]) / len(self.references[key]))

    def _typed(self, result: Result, key: str) -> Fit | None:
        if not (self.references.get(key) and key in result.marks and result.marks[key].read_as):
            return None
        variant, question = result.question(key)
        own: Any = question.own_result(question.read(result.marks[key].answer.strip(), variant.paper)[0])
        if not own:
            return None
        numeric, value = self.questions[key], size_of(self.questions[key], own)
        return Fit(numeric, value, max(float(numeric.measure.allowed(Decimal(value))) * 1.02, abs(value) * 1e-9))

    def best_source(self, result: Result, wrongs: list[_Wrong]) -> _Evidence | None:
        spans = [(wrong.key, wrong.span) for wrong in wrongs[:_PAIRED] if wrong.share]
        pairs = (self.index.within_both(*first, *second) for first, second in combinations(spans, 2))
        candidates = {student for pair in pairs for student in islice(pair, _MOST_CANDIDATES)} - {result.student.id}
        matches = {student: list(self._matches(result, student, wrongs)) for student in candidates}
        nominal = len(self.right_for_nominal(wrongs))
        candidates = {each for each in candidates if sum(match.is_right for match in matches[each]) > nominal}
        shares = {wrong.key: wrong.share or 0.05 for wrong in wrongs}
        # Each answer that does not fit the source was one more chance for a coincidence.
        tried = [wrong for wrong in wrongs if wrong.share]
        right = {
            key: fit
            for key, mark in result.marks.items()
            if mark.status is Status.CORRECT and (fit := self._typed(result, key))
        }

        def chances(student: str) -> int:
            matched = {match.key for match in matches[student]}
            touched = {key.rpartition(".")[0] for key in matched}
            misses = sum(wrong.key not in matched for wrong in tried) + sum(
                key.rpartition(".")[0] in touched
                and abs(self.references[key].get(student, fit.value) - fit.value) > 2 * fit.reach
                for key, fit in right.items()
            )
            return comb(misses + len(matched), misses) * (len(self.papers) - 1)

        rough = sorted(
            (prod(shares[match.key] for match in matches[student]) * chances(student), student)
            for student in candidates
        )
        evidence = (
            self._weigh(student, matches[student], chances(student)) for chance, student in rough[:_BEST] if chance < 1
        )
        return min(filter(None, evidence), key=lambda each: each.chance, default=None)

    def _matches(self, result: Result, source: str, wrongs: list[_Wrong]) -> Iterator[_Match]:
        theirs = self.results[source].marks if source in self.results else {}
        for wrong in wrongs:
            fit, reference = wrong.fit, self.references[wrong.key].get(source)
            if reference is None:
                continue
            gap, close = abs(fit.value - reference), min(fit.reach, _CLOSE * abs(fit.value))
            if wrong.key in theirs and theirs[wrong.key].read_as == result.marks[wrong.key].read_as:
                # The very digits that the source typed, so the source's rounding or slip is no gap.
                yield _Match(wrong.key, Fit(fit.question, reference, _CLOSE * abs(reference)), gap <= fit.reach)
            elif gap <= fit.reach:
                yield _Match(wrong.key, Fit(fit.question, fit.value, close if gap <= close else fit.reach), True)

    def _weigh(self, source: str, matches: list[_Match], chances: int) -> _Evidence | None:
        if 3 * sum(match.is_right for match in matches) < len(matches):  # both had it from a third sheet
            return None
        shares: dict[str, float] = {}
        for name, variant in self.papers[source].items():
            if fits := [match.fit for match in matches if match.key.rpartition(".")[0] == name]:
                shares |= {f"{name}.{key}": share for key, share in self.luck(name).shares(variant, fits).items()}
        telling = {match.key for match in matches if match.is_right and shares.get(match.key, 1) < 0.5}
        keys = tuple(key for key in self.questions if key in telling)
        return _Evidence(max(prod(shares.values()) * chances, 1e-300), source, keys) if len(keys) > 1 else None
