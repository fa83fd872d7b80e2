"""Wrong answers that share one ratio to their references: a mistake that the exercise does not name yet."""

import json
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from math import exp, factorial, inf, log, pi, sqrt
from statistics import median

from grader.classroom.results import ClassMarks
from grader.errors import ExerciseError
from grader.formula.workings import Undefined
from grader.marking.mark import Status

_WIDTH, _AROUND = 0.006, 0.25  # of the ratio's logarithm, each side
_FEWEST = 3
_SIMPLE = {str(n): float(n) for n in (2, 3, 4, 5, 6, 8, 10, 12, 16, 32, 60, 64, 100, 1000, 3600, 10**6, 10**9)}
_SIMPLE |= {
    "pi": pi,
    "(2*pi)": 2 * pi,
    "(30/pi)": 30 / pi,
    "(180/pi)": 180 / pi,
    "sqrt(2)": sqrt(2),
    "sqrt(3)": sqrt(3),
    "9.81": 9.81,
}


@dataclass(frozen=True, slots=True)
class SharedRatio:
    key: str
    ratio: float
    factor: str  # its size, as the end of a formula
    students: list[str]
    example: tuple[str, str]  # an answer, and its reference
    diagnosis: str | None  # that the engine already gives it

    def entry(self, feedback: str) -> str:
        """To paste under the question's `mistakes`."""
        name = f"times_{self.ratio:.3g}".replace("-", "minus_").replace(".", "_").replace("+", "")
        formula = "-" * (self.ratio < 0) + self.key.rpartition(".")[2] + self.factor
        return f"- id: {name}\n  answer: {formula}\n  feedback: {json.dumps(feedback, ensure_ascii=False)}"


def shared_ratios(marks: ClassMarks) -> list[SharedRatio]:
    found = []
    for key in marks.questions:
        ratios = list(_ratios(marks, key))
        for sign in (1, -1):
            for group in _groups(sorted((log(sign * ratio), index) for ratio, index in ratios if sign * ratio > 0)):
                results = [marks.results[index] for index in sorted(index for _, index in group)]
                size, factor = _simplest(exp(median(place for place, _ in group)))
                variant, question = results[0].question(key)
                example = results[0].marks[key].answer, variant.model_answer(question) or ""
                found.append(
                    SharedRatio(
                        key,
                        sign * size,
                        factor,
                        [result.student.id for result in results],
                        example,
                        results[0].marks[key].diagnosis,
                    )
                )
    return sorted(found, key=lambda each: (each.diagnosis not in (None, "factor"), -len(each.students)))


def _simplest(size: float) -> tuple[float, str]:
    options = [(1.0, "")]
    for text, value in _SIMPLE.items():
        options += [(value, f"*{text}"), (1 / value, f"/{text}")]
    nearest = min(options, key=lambda option: abs(log(option[0] / size)))
    return nearest if abs(log(nearest[0] / size)) < _WIDTH / 2 else (size, f"*{size:.4g}")


def _ratios(marks: ClassMarks, key: str) -> Iterator[tuple[float, int]]:
    for index, result in enumerate(marks.results):
        mark = result.marks.get(key)
        if (
            mark
            and mark.status is Status.INCORRECT
            and not mark.decided
            and mark.diagnosis not in ("near_miss", "rounded")
        ):
            variant, question = result.question(key)
            if all(mistake.id != mark.diagnosis for mistake in question.mistakes):
                with suppress(ExerciseError, Undefined, ArithmeticError):
                    reading = question.read(mark.answer.strip(), variant.paper)[0]
                    ratio = question.ratio(reading, variant.reference(question), variant.paper)
                    yield from [(ratio, index)] if ratio and abs(ratio) < inf else []


def _groups(points: list[tuple[float, int]]) -> Iterator[list[tuple[float, int]]]:
    """Those that are too many to be the scatter of the wrong answers around them."""
    count, places = len(points), [place for place, _ in points]
    ends = [bisect_right(places, place + 2 * _WIDTH) for place in places]
    taken: list[float] = []
    for start in sorted(range(count), key=lambda start: start - ends[start]):
        size, place = ends[start] - start, places[start]
        if size < _FEWEST or len(taken) == 5:
            return
        around = bisect_right(places, place + _AROUND) - bisect_left(places, place - _AROUND) - size
        expected = (around + 1) * _WIDTH / _AROUND
        others = min(size - 1, 100)
        is_unusual = (
            size > 3 * expected and count * (expected * others / (size - 1)) ** others / factorial(others) < 0.05
        )
        if is_unusual and all(abs(place - other) > 4 * _WIDTH for other in taken):
            taken.append(place)
            yield points[start : ends[start]]
