"""Are two formulas the same function? They are tried at seeded points: in floats, then as precisely as it takes."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from math import inf
from typing import Any

from grader.algebra import exact
from grader.algebra.allowance import Allowance, allowance, remembered
from grader.algebra.estimates import Calculator, Failure, Point, has_overflowed, sizes
from grader.algebra.precisions import FINEST_BITS, FLOATS, PRECISE_BITS
from grader.algebra.program import ProgramSteps, letters_of, needed_for, only
from grader.formula.letters import Domain

SAFETY = 4  # times the error bound
_WANTED, _ENOUGH, _MOST_POINTS = 32, 8, 400
_CONFIRMED = 2  # points tried at the finest precision, since floats would take 0.33333333333333333 for 1/3
_RESOLUTION = {FLOATS: 1e-10, PRECISE_BITS: 1e-20, FINEST_BITS: 1e-20}
_TOO_LARGE = 1e280
_MAGNIFYING = ("exp", "sin", "cos", "sinh", "cosh", "^")


class _Overflow(Exception):
    """The typed formula is too large to work out, at a point where the reference is not."""


class Sameness(Enum):
    SAME = auto()
    DIFFERENT = auto()
    UNDECIDED = auto()


@dataclass(frozen=True, slots=True)
class Comparison:
    steps: ProgramSteps
    typed: tuple[int, ...]  # the places of its components
    expected: tuple[int, ...]
    domains: tuple[tuple[str, Domain], ...]
    tolerance: float = 0
    together: int = 3  # the components that share a tolerance: those of a vector, or of a matrix's entry

    def point(self, index: int) -> dict[str, float]:
        # Far out, sin(3.14 x) has left sin(π x) behind, whatever the tolerance.
        wide = not self.tolerance or not any(self._magnifies(step) for step in self.steps)
        point = {name: domain.sample(name, index, wide=wide) for name, domain in self.domains}
        if not wide and (scales := natural_scales(self.steps, self.expected)):
            point |= {
                name: _on_scale(name, domain, scales[name], index) for name, domain in self.domains if name in scales
            }
        return point

    def exactly(self) -> list[tuple[exact.Exact, exact.Exact]]:
        """Each typed component, with the expected one. None of them, if they must be sampled."""
        try:
            found = exact.of_steps(self.steps)
        except exact.NotExact:
            return []
        return [(found[a], found[b]) for a, b in zip(self.typed, self.expected, strict=True)]

    def _magnifies(self, step: tuple[Any, ...]) -> bool:
        return step[0] in _MAGNIFYING and (step[0] != "^" or self.steps[step[2]][0] != "exact")


@lru_cache(maxsize=256)
def natural_scales(steps: ProgramSteps, results: tuple[int, ...]) -> dict[str, list[float]]:
    """For a letter, the sizes at which a wave or a decay of it shows: about 1/500 for t in e^(-500t)."""
    scales: dict[str, list[float]] = {}
    for place in sorted(needed_for(steps, results)):
        if steps[place][0] in _MAGNIFYING and len(steps[place]) == 2:
            argument = only(steps, steps[place][1:])[0]
            if len(letters := letters_of(argument)) == 1 and (slope := _slope(argument, letters[0])):
                scales.setdefault(letters[0], []).append(1 / abs(slope))
    return {name: sorted(set(each)) for name, each in scales.items()}


def _slope(steps: ProgramSteps, letter: str) -> float:
    """Zero unless the last step is a straight line."""
    ends = [Calculator(Allowance()).estimates(steps, {letter: at}, FLOATS)[-1] for at in (1, 2, 3)]
    if any(isinstance(each, Failure) for each in ends):
        return 0
    first, second = ends[1][0] - ends[0][0], ends[2][0] - ends[1][0]
    return float(first) if abs(first - second) <= 1e-3 * abs(first) else 0


def _on_scale(name: str, domain: Domain, scales: list[float], index: int) -> float:
    """A bounded letter keeps every other point for its whole range."""
    usual = domain.sample(name, index, wide=False)
    is_bounded = domain.low > -inf and domain.high < inf
    if domain.is_angle or (is_bounded and index % 2):
        return usual
    step = Domain().sample(name, index, wide=False) * scales[index // 2 % len(scales)]
    start = min(max(0, domain.low), domain.high)
    return next((each for each in (start + step, start - step) if each in domain), usual)


@remembered(Sameness.UNDECIDED)
def same_function(comparison: Comparison, work: Allowance) -> Sameness:
    """Points where the reference has no value do not count."""
    if pairs := comparison.exactly():
        if all(exact.are_same(*pair) for pair in pairs):
            return Sameness.SAME
        if not comparison.tolerance:
            return Sameness.DIFFERENT
    calculator = Calculator(work)
    outcome = _over(comparison, map(comparison.point, range(_MOST_POINTS if comparison.domains else 1)), calculator)
    if outcome is Sameness.UNDECIDED and any(domain.whole for _, domain in comparison.domains):
        return _over(comparison, _whole_points(comparison), calculator, gaps_count=False)
    return outcome


def _whole_points(comparison: Comparison) -> Iterator[Point]:
    for index in range(_MOST_POINTS):
        point = comparison.point(4 * index + 2)
        yield point | {name: round(point[name]) for name, domain in comparison.domains if domain.whole}


def _over(
    comparison: Comparison, points: Iterator[Point], calculator: Calculator, *, gaps_count: bool = True
) -> Sameness:
    tally: Counter[Sameness | None] = Counter()
    overflowed = False
    for point in points:
        calculator.spend(100 + 15 * len(point))
        try:
            outcome = _at(comparison, point, calculator, (FLOATS, PRECISE_BITS, FINEST_BITS), gaps_count)
            if outcome is Sameness.SAME and tally[outcome] < _CONFIRMED and not comparison.tolerance:
                outcome = _at(comparison, point, calculator, (FINEST_BITS,), gaps_count)
        except _Overflow:
            outcome, overflowed = Sameness.UNDECIDED, True
        if outcome is Sameness.DIFFERENT:
            return outcome
        tally[outcome] += 1
        if _WANTED in (tally[Sameness.SAME], tally[Sameness.UNDECIDED]):
            break
    enough = _ENOUGH if comparison.domains else 1
    is_shown = not overflowed and tally[Sameness.SAME] >= max(enough, tally[Sameness.UNDECIDED])
    return Sameness.SAME if is_shown else Sameness.UNDECIDED


def _at(
    comparison: Comparison, point: Point, calculator: Calculator, precisions: tuple[int, ...], gaps_count: bool
) -> Sameness | None:
    for bits in precisions:
        found = calculator.estimates(comparison.steps, point, bits)
        typed, expected = ([found[place] for place in places] for places in (comparison.typed, comparison.expected))
        if Failure.UNDEFINED in expected:
            return None
        if Failure.UNDEFINED in typed and Failure.UNSURE not in expected:
            return Sameness.DIFFERENT if gaps_count else None
        if Failure.UNSURE in typed or Failure.UNSURE in expected:
            continue
        size = sizes(comparison.steps, found) if comparison.tolerance else None
        for start in range(0, len(typed), comparison.together):
            group = slice(start, start + comparison.together)
            allowed = size and comparison.tolerance * sum(size[at] for at in comparison.expected[group])
            pairs = list(zip(typed[group], expected[group], strict=True))
            if sum(max(abs(a - b) - SAFETY * (off_a + off_b), 0) for (a, off_a), (b, off_b) in pairs) > (
                allowed or 0
            ) * (1 + 1e-12):
                return Sameness.DIFFERENT
        error, scale = sum(off for _, off in (*typed, *expected)), max(abs(value) for value, _ in expected)
        if scale > _TOO_LARGE and comparison.typed != comparison.expected:
            return None  # a whole term could hide in its rounding, as in `u^4001 + u`, so it is no evidence
        if error <= _RESOLUTION[bits] * (max(scale, 1) if bits == FINEST_BITS else scale):
            return Sameness.SAME
    if Failure.UNSURE not in expected and has_overflowed(comparison.steps, found):
        raise _Overflow
    return Sameness.UNDECIDED


def constant_ratio(comparison: Comparison) -> float | None:
    """What the reference must be multiplied by to give the typed formula, if that is one number."""
    calculator, ratios = Calculator(allowance()), []
    for index in range(0, 4 * _ENOUGH, 4):
        found = calculator.estimates(comparison.steps, comparison.point(index + index // 4 % 2), FLOATS)
        pairs = [(found[a], found[b]) for a, b in zip(comparison.typed, comparison.expected, strict=True)]
        for typed, expected in (pair for pair in pairs if not any(isinstance(each, Failure) for each in pair)):
            if abs(expected[0]) > 1e6 * expected[1]:
                ratios.append(typed[0] / expected[0])
            elif abs(typed[0]) > 1e6 * typed[1]:
                return None
    is_constant = len(ratios) >= 3 and max(ratios) - min(ratios) <= 1e-5 * abs(ratios[0])
    return float(ratios[0]) if is_constant and ratios[0] else None
