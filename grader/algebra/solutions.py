"""Do two equations have the same solutions? Each one's are found along seeded lines, and tried in the other.

The reference is `y = 2 x`. A line fixes every letter but one, say x = 1.7, and a search along it finds y = 3.4. That
point solves `y/2 = x`, and also `y^2 = 4 x^2`. The search is then run on the typed equation: the second one also has
y = -3.4, which does not solve the reference, so it differs. One such point proves a difference. The two are the same
when enough solutions of each are shared, and undecided, which is for the teacher, when too few are found.

Most right answers only multiply the reference by something that is never zero. That is recognised first, exactly.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations, islice
from math import inf, ulp
from typing import Any

from grader.algebra import exact
from grader.algebra.allowance import Allowance, remembered
from grader.algebra.estimates import Calculator, Failure, Point, is_beyond_floats, sizes
from grader.algebra.precisions import FINEST_BITS, FLOATS, PRECISE_BITS
from grader.algebra.program import letters_of, needed_for, only
from grader.algebra.roots import candidates, grid
from grader.algebra.sameness import SAFETY, Comparison, Sameness

_LEAST_ROUNDS, _MOST_ROUNDS = 4, 24
_ENOUGH = 4  # shared solutions, from each equation
_PLAIN_POINTS = 16
_EXPECTED, _TYPED = 0, 1


class _Differ(Exception):
    """A point solves one equation and not the other."""


@remembered(Sameness.UNDECIDED)
def same_solutions(comparison: Comparison, work: Allowance) -> Sameness:
    """Each equation is given as left minus right. Points where either has no value do not count."""
    calculator = Calculator(work)
    search = _Search(comparison, calculator, FLOATS)
    if not search.is_a_condition():
        return Sameness.UNDECIDED
    if _is_rearranged(comparison, work) and search.changes_sign():
        return Sameness.SAME
    try:
        search.try_points(map(comparison.point, range(_PLAIN_POINTS)))  # for an identity
        is_shared = search.try_lines()
        search.try_points(search.special_points())  # for roots at zero or at a bound, which take longest
        if (is_shared and not search.unseen) or _Search(comparison, calculator, PRECISE_BITS).try_lines():
            return Sameness.UNDECIDED if calculator.overflowed else Sameness.SAME
    except _Differ:
        return Sameness.DIFFERENT
    return Sameness.UNDECIDED


def _is_rearranged(comparison: Comparison, work: Allowance) -> bool:
    """Most right answers: the reference, times or over what one of the two divides by, or a letter that is never 0."""
    steps, (typed,), (expected,) = comparison.steps, comparison.typed, comparison.expected
    work.spend(150 * len(steps))
    try:
        found = exact.of_steps(steps, needed_for(steps, [expected]))
    except exact.NotExact:
        return False
    never_zero = {name for name, domain in comparison.domains if 0 not in domain}
    places = {at for at, step in enumerate(steps) if step[0] == "pi" or (step[0] == "letter" and step[1] in never_zero)}
    pending, seen = [step[2] for step in steps if step[0] == "/"], set(places)
    while pending:
        if (place := pending.pop()) not in seen:
            seen.add(place)
            function, *parts = steps[place]
            if function in ("*", "/", "neg") or (function == "^" and steps[parts[1]][0] == "exact"):
                pending += parts
            elif exact.share_a_factor(found[place], found[expected]):  # it would take solutions away
                return False
            else:
                places.add(place)
    work.spend(2500 * len(places))
    return exact.differ_by_factors(found[typed], found[expected], (found[place] for place in sorted(places)))


class _Search:
    def __init__(self, comparison: Comparison, calculator: Calculator, bits: int) -> None:
        self.comparison, self.calculator, self.bits = comparison, calculator, bits
        self.sides = [only(comparison.steps, places)[0] for places in (comparison.expected, comparison.typed)]
        self.shared: Counter[int] = Counter()
        self.blurred = 0  # roots that this precision could not settle
        self.unseen = False  # whether a candidate lay where floats overflow or vanish

    def is_a_condition(self) -> bool:
        """False if the reference is an identity itself."""
        return any(self._holds(_EXPECTED, self.comparison.point(index)) is False for index in range(_PLAIN_POINTS))

    def changes_sign(self) -> bool:
        """A sign that the reference has solutions at all."""
        signs = set()
        for point in map(self.comparison.point, range(4 * _PLAIN_POINTS)):
            found = self.calculator.estimates(self.sides[_EXPECTED], point, FLOATS)[-1]
            if not isinstance(found, Failure) and abs(found[0]) > SAFETY * found[1]:
                signs.add(found[0] > 0)
            if len(signs) == 2:
                return True
        return False

    def try_points(self, points: Iterable[Point]) -> None:
        for point in points:
            for side in (_EXPECTED, _TYPED):
                if self._holds(side, point) and self._holds(1 - side, point, self.comparison.tolerance) is False:
                    raise _Differ

    def special_points(self) -> Iterator[Point]:
        domains = self.comparison.domains
        zeros = [name for name, domain in domains if 0 in domain]
        for index in range(2):
            point = self.comparison.point(index)
            for name, domain in domains:
                ends = (end for end in {0, domain.low, domain.high} if abs(end) < inf and end in domain)
                # A bound such as 90° is not a float.
                yield from (point | {name: end} for end in ends if not (domain.is_angle and end))
            yield from (point | dict.fromkeys(pair, 0.0) for pair in islice(combinations(zeros, 2), 30))

    def _holds(self, side: int, point: Point, tolerance: float = 0) -> bool | None:
        for bits in (FLOATS, FINEST_BITS):
            found = self.calculator.estimates(self.sides[side], point, bits)
            if found[-1] is Failure.UNDEFINED:
                break
            if found[-1] is not Failure.UNSURE:
                value, error = found[-1]
                if abs(value) > SAFETY * error + (tolerance and tolerance * sizes(self.sides[side], found)[-1]):
                    return False
                if not error or (bits == FINEST_BITS and error < 1e-20):
                    return True
        return None

    def try_lines(self) -> bool:
        """Whether enough solutions were found, all of them shared."""
        domains = self.comparison.domains
        rounds, enough, fineness = (_MOST_ROUNDS, _ENOUGH, 1) if len(domains) > 1 else (1, 1, 12)
        for index in range(rounds):
            point = self.comparison.point(index)
            for letter, domain in domains:
                places = grid(domain, fineness)
                self.calculator.spend(500 * fineness)
                for side in (_EXPECTED, _TYPED):
                    # The other equation is looked at closely on both sides of each root, for a second one nearby.
                    beside = [
                        root * share
                        for root in self._roots(side, point, letter, places)
                        for share in (1 - 1e-5, 1 + 1e-5)
                    ]
                    places = sorted({*places, *(place for place in beside if place in domain)})
            if index + 1 >= min(_LEAST_ROUNDS, rounds) and min(self.shared[_EXPECTED], self.shared[_TYPED]) >= enough:
                return 2 * self.blurred <= self.shared.total()
        if rounds == 1 and not self.blurred:  # its only root may be zero, or a bound
            return any(self._holds(0, point) and self._holds(1, point) for point in self.special_points())
        return False

    def _roots(self, side: int, point: Point, letter: str, places: list[float]) -> Iterator[float]:
        if letter not in letters_of(self.sides[side]):
            return
        for root in candidates(self.calculator.along(self.sides[side], point, letter, self.bits), places):
            at = {**point, letter: root}
            if (reach := self._reach(side, at, letter)) is not None:
                self._try_in(1 - side, at, letter, reach)
                yield root

    def _estimate(self, side: int, point: Point, letter: str, *, shift: float = 0, reach: float = 0) -> Any:
        moved = {**point, letter: point[letter] + shift}
        return self.calculator.estimates(self.sides[side], moved, self.bits, {letter: reach})[-1]

    def _reach(self, side: int, point: Point, letter: str) -> float | None:
        """How far a true root may be from this candidate. None if it is a pole, a jump or a mere dip."""
        reach = 8 * ulp(point[letter])
        found = self._estimate(side, point, letter, reach=reach)
        if isinstance(found, Failure) or abs(found[0]) > SAFETY * found[1]:
            self._note_range(side, point)
            return None
        around = [self._estimate(side, point, letter, shift=share * point[letter]) for share in (-1e-3, 1e-3)]
        if all(isinstance(each, Failure) or found[1] > 1e3 * (abs(each[0]) + each[1]) for each in around):
            return None  # beside a pole the error is as large as the value
        while reach < 1e-3 * abs(point[letter]):
            ends = [self._estimate(side, point, letter, shift=shift) for shift in (-reach, reach)]
            if all(not isinstance(end, Failure) and abs(end[0]) > 2 * SAFETY * end[1] for end in ends):
                before, after = (end[0] for end in ends)
                if (before < 0) != (after < 0) or min(abs(before), abs(after)) > 2 * (abs(found[0]) + found[1]):
                    return reach
            reach *= 16
        if not self._holds(side, point):
            self.blurred += 1
        elif self._holds(1 - side, point, self.comparison.tolerance) is False:  # zero along a whole stretch
            raise _Differ
        return None

    def _note_range(self, side: int, point: Point) -> None:
        if self.bits == FLOATS and not self.unseen:
            found = self.calculator.estimates(self.sides[side], point, FLOATS)
            if found[-1] is Failure.UNSURE:
                found = self.calculator.estimates(self.sides[side], point, PRECISE_BITS)
                self.unseen = is_beyond_floats(found)

    def _try_in(self, side: int, point: Point, letter: str, reach: float) -> None:
        steps, tolerance = self.sides[side], self.comparison.tolerance
        found = self.calculator.estimates(steps, point, self.bits, {letter: reach})
        if isinstance(found[-1], Failure):
            self._note_range(side, point)
            return
        value, error = found[-1]
        if abs(value) > SAFETY * error + (tolerance and tolerance * sizes(steps, found)[-1]):
            raise _Differ
        # Zero within its error means something only if the error is small beside its values nearby.
        nearby = [self._estimate(side, point, letter, shift=share * point[letter]) for share in (-0.05, 0.05)]
        if any(not isinstance(each, Failure) and error <= 1e-2 * abs(each[0]) for each in nearby):
            self.shared[1 - side] += 1
        else:
            self.blurred += 1
