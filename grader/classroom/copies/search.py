"""Wrong answers that are right for one other student's numbers. docs/report.md gives the method.

Say that s07 wrote 412 N and 3.1 m/s. Both are wrong for s07, and no slip or earlier answer explains them. The index of
references gives the classmates for whom 412 N is right, and those for whom 3.1 m/s is. If s12 is in both lists,
`coincidence.py` estimates how often a classmate would fit both answers by luck. s07 is flagged only when that is rare,
given how many classmates and suspects were tried.
"""

from array import array
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import combinations, islice
from math import comb, isnan, nan, prod
from statistics import median

from grader.classroom.copies.coincidence import Coincidence, Fit, reference_of
from grader.classroom.copies.reference_index import ReferenceIndex, Slice
from grader.classroom.papers import PaperSummary
from grader.classroom.results import Result
from grader.errors import ExerciseError, listed, shorten
from grader.exam.exam import Exam
from grader.exam.issued import Record
from grader.exam.variant_cache import VariantCache
from grader.exercise.exercise import Exercise
from grader.intake.roster import Student
from grader.marking.mark import Status

_FALSE_FLAGS = 0.02  # the share of flags that may be coincidences
_CLOSE = 0.002  # a copied number is usually right to its digits, which says more than being within the tolerance
_PAIRED, _MOST_CANDIDATES, _BEST = 6, 300, 2


@dataclass(slots=True)
class _Wrong:
    """A wrong answer that nothing in the student's own paper explains."""

    key: str
    fit: Fit  # within the tolerance
    span: Slice  # of the students for whom it is right
    share: float


@dataclass(slots=True)
class _Match:
    key: str
    fit: Fit
    is_right: bool  # else it is the source's own slip, digit for digit


@dataclass(slots=True)
class _Evidence:
    chance: float
    source: str
    keys: tuple[str, ...]


def flag_copies(exam: Exam, results: Sequence[Result], absent: Sequence[Student]) -> None:
    """Adds flags, and changes no mark."""
    if not exam.randomize or not any(exercise.is_drawn for exercise in exam.exercises.values()):
        return
    papers, variant_cache = list(results), VariantCache(exam, exam.record_file.read() if absent else Record(""))
    for student in absent:  # their sheet exists too
        with suppress(ExerciseError):
            variants = variant_cache.of_student(student.id)
            papers.append(Result(student, {}, [], variants, known=PaperSummary.of(variants, {})))
    search, suspects, found = _Search(exam, papers), 0, []
    for number, result in enumerate(results):
        wrongs = search.wrong_answers(number)
        if len(wrongs) < 2:
            continue
        keys = search.right_for_nominal(wrongs)
        if len(keys) >= max(2, 0.6 * len(wrongs)):  # from a sample sheet, which many may share
            message = f"The wrong answers to {listed(keys)} are right for the nominal values."
            result.flags.append({"kind": "nominal_values", "questions": keys, "message": message})
        elif search.are_telling(wrongs):
            suspects += 1
            found += [(evidence, result)] if (evidence := search.best_source(number, wrongs)) else []
    found.sort(key=lambda pair: pair[0].chance)
    # Benjamini and Hochberg's rule, over the students whose answers could have been evidence at all.
    passing = [rank for rank, (each, _) in enumerate(found, 1) if each.chance <= _FALSE_FLAGS * rank / suspects]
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
    coincidence = cache(lambda exercise: _coincidence(exercise, results))
    for source in results[:3]:
        shares: list[float] = []
        for variant in source.variants.values():
            questions = [each for each in variant.exercise.questions.values() if each.measure and not each.ruling]
            values = ((each, reference_of(each, variant.paper.workings)) for each in questions)
            fits = [Fit(each, value, _CLOSE * abs(value)) for each, value in values if value]
            shares += coincidence(variant.exercise).shares(variant, fits).values()
        chances.append(prod(shares) * (len(results) - 1) if len(shares) > 1 else 1)
    return len(results) > 1 and median(chances) < _FALSE_FLAGS / 10


def _coincidence(exercise: Exercise, papers: Sequence[Result]) -> Coincidence:
    return Coincidence(exercise, (each.variants[exercise.id] for each in papers if exercise.id in each.variants))


class _Search:
    """A student is known by their place among the papers."""

    def __init__(self, exam: Exam, papers: Sequence[Result]) -> None:
        self.papers = papers
        numeric = {
            name: {exercise.keys[each.id]: each for each in exercise.questions.values() if each.measure}
            for name, exercise in exam.exercises.items()
        }
        self.questions = {key: each for questions in numeric.values() for key, each in questions.items()}
        self.references, self.typed = ({key: array("d", [nan]) * len(papers) for key in self.questions} for _ in "rt")
        for student, paper in enumerate(papers):
            numbers = iter(paper.summary.numbers)
            for name in paper.variants:
                for key in numeric[name]:
                    self.references[key][student], self.typed[key][student] = next(numbers), next(numbers)
        nominal = {name: exercise.variant().paper.workings for name, exercise in exam.exercises.items()}
        self.nominal = {
            key: reference_of(each, nominal[name]) for name in numeric for key, each in numeric[name].items()
        }
        self.index = ReferenceIndex(self.references)
        self.coincidence = cache(lambda name: _coincidence(exam.exercises[name], papers))

    def wrong_answers(self, student: int) -> list[_Wrong]:
        """The rarest first."""
        return sorted(self._wrong_answers(student), key=lambda wrong: wrong.share or 2)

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

    def _wrong_answers(self, student: int) -> Iterator[_Wrong]:
        for key, mark in self.papers[student].marks.items():
            is_unexplained = mark.status is Status.INCORRECT and mark.diagnosis in (None, "near_miss")
            if is_unexplained and (fit := self._typed(student, key)):
                span = self.index.span(key, fit.value - fit.reach, fit.value + fit.reach)
                yield _Wrong(key, fit, span, (span[1] - span[0]) / len(self.index.values[key]))

    def _typed(self, student: int, key: str) -> Fit | None:
        if not self.index.values.get(key) or isnan(value := self.typed[key][student]):
            return None
        measure = self.questions[key].measure
        assert measure
        allowed = float(measure.margin) or float(measure.share) * abs(value)
        return Fit(self.questions[key], value, max(allowed * 1.02, abs(value) * 1e-9))

    def best_source(self, student: int, wrongs: list[_Wrong]) -> _Evidence | None:
        spans = [(wrong.key, wrong.span) for wrong in wrongs[:_PAIRED] if wrong.share]
        pairs = (self.index.within_both(*first, *second) for first, second in combinations(spans, 2))
        candidates = {other for pair in pairs for other in islice(pair, _MOST_CANDIDATES)} - {student}
        shares = {wrong.key: wrong.share or 0.05 for wrong in wrongs}
        nominal, marks = len(self.right_for_nominal(wrongs)), self.papers[student].marks
        tried = [wrong for wrong in wrongs if wrong.share]
        right = {
            key: fit
            for key, mark in marks.items()
            if mark.status is Status.CORRECT and (fit := self._typed(student, key))
        }
        rough = []
        for other in candidates:
            matches = list(self._matches(student, other, wrongs))
            chance = prod(shares[match.key] for match in matches) * (len(self.papers) - 1)
            if chance >= 1 or sum(match.is_right for match in matches) <= nominal:
                continue
            # Each answer that does not fit the source was one more chance for a coincidence.
            matched = {match.key for match in matches}
            touched = {key.rpartition(".")[0] for key in matched}
            misses = sum(wrong.key not in matched for wrong in tried) + sum(
                key.rpartition(".")[0] in touched and abs(self.references[key][other] - fit.value) > 2 * fit.reach
                for key, fit in right.items()
            )
            ways = comb(misses + len(matched), misses)
            rough.append((chance * ways, self.papers[other].student.id, other, matches, ways * (len(self.papers) - 1)))
        evidence = (self._weigh(*each[2:]) for each in sorted(rough)[:_BEST] if each[0] < 1)
        return min(filter(None, evidence), key=lambda each: each.chance, default=None)

    def _matches(self, student: int, source: int, wrongs: list[_Wrong]) -> Iterator[_Match]:
        ours, theirs = self.papers[student].marks, self.papers[source].marks
        for wrong in wrongs:
            fit, reference = wrong.fit, self.references[wrong.key][source]
            if isnan(reference):
                continue
            gap = abs(fit.value - reference)
            if wrong.key in theirs and theirs[wrong.key].read_as == ours[wrong.key].read_as:
                # The very digits that the source typed, so the source's rounding or slip is no gap.
                yield _Match(wrong.key, Fit(fit.question, reference, _CLOSE * abs(reference)), gap <= fit.reach)
            elif gap <= fit.reach:
                close = min(fit.reach, _CLOSE * abs(fit.value))
                yield _Match(wrong.key, Fit(fit.question, fit.value, close if gap <= close else fit.reach), True)

    def _weigh(self, source: int, matches: list[_Match], chances: int) -> _Evidence | None:
        if 3 * sum(match.is_right for match in matches) < len(matches):  # both had it from a third sheet
            return None
        shares: dict[str, float] = {}
        for name, variant in self.papers[source].variants.items():
            if fits := [match.fit for match in matches if match.key.rpartition(".")[0] == name]:
                shares |= {
                    f"{name}.{key}": share for key, share in self.coincidence(name).shares(variant, fits).items()
                }
        telling = {match.key for match in matches if match.is_right and shares.get(match.key, 1) < 0.5}
        keys, who = tuple(key for key in self.questions if key in telling), self.papers[source].student.id
        return _Evidence(max(prod(shares.values()) * chances, 1e-300), who, keys) if len(keys) > 1 else None
