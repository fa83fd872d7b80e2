"""Do two formulas with arbitrary constants give the same functions? `A cos t + B sin t` and `C sin(t + φ)` do.

A member of a family is known by its values at a few points. The expected members fill a flat space, with one
direction for each constant. The typed ones must lie in that space, and spread in all of its directions.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from grader.algebra.allowance import Allowance, allowance, remembered
from grader.algebra.estimates import Calculator, Failure
from grader.algebra.precisions import PRECISE_BITS
from grader.algebra.program import ProgramSteps, letters_of, only
from grader.algebra.sameness import Comparison, natural_scales
from grader.formula.letters import Domain

Member = list[Any]  # its values at the points
_SCALES = (1, 1e-2, 1e-4, 1e-6, 1e2, 1e-9)  # of the variable: in SI, a mode may have died out by t = 1
_EXTRA_POINTS, _NOISE, _DISTINCT, _SMALL = 6, 1e-25, 1e-4, 1e-6
_CONSTANT = Domain(0.2, 1.4)


class Kinship(Enum):
    SAME = auto()
    NARROWER = auto()  # each typed member is right, and some are missing
    DIFFERENT = auto()
    UNDECIDED = auto()


@dataclass(frozen=True, slots=True)
class Families:
    comparison: Comparison
    constants: frozenset[str]  # every letter that is one, on either side
    variables: tuple[str, ...]  # the other letters are held still, so a constant may absorb them
    on_one_side: bool = False  # of zero, where ln x and ln |x| are one function

    def kinship(self) -> Kinship:
        return _kinship(self)

    def compared(self) -> Kinship:
        expected, typed = (_Family(self, places) for places in (self.comparison.expected, self.comparison.typed))
        natural = natural_scales(self.comparison.steps, self.comparison.expected)
        for scale in (*(each for name in self.variables for each in natural.get(name, ())[:3]), *_SCALES):
            points = expected.points(scale, len(expected.constants) + _EXTRA_POINTS)
            directions = expected.directions(points)
            axes = _axes(directions or [], _DISTINCT)
            if (
                points
                and directions is not None
                and len(axes) == len(_axes(directions, _NOISE)) == len(expected.constants)
            ):
                return self._within(axes, expected, typed, points)
        return Kinship.UNDECIDED

    def _within(
        self, axes: list[Member], expected: "_Family", typed: "_Family", points: list[dict[str, float]]
    ) -> Kinship:
        allowed = self.comparison.tolerance or _NOISE
        # With small constants, what has none is not lost in the tolerance.
        ours, theirs = expected.member(points, 0, _SMALL), typed.member(points, 0, _SMALL)
        if ours is not None and theirs is not None:
            gap = _beside([a - b for a, b in zip(theirs, ours, strict=True)], axes)
            if _norm(gap) > allowed * max(_norm(ours), _norm(theirs)):
                return Kinship.DIFFERENT
        if ours is None or theirs is None or (directions := typed.directions(points)) is None:
            return Kinship.UNDECIDED if len(typed.constants) >= len(axes) else Kinship.DIFFERENT
        if any(_norm(_beside(each, axes)) > allowed * _norm(each) for each in directions):
            return Kinship.DIFFERENT
        # cos(t + φ) spreads in two directions, and is only a circle among them.
        is_as_wide = min(len(typed.constants), len(_axes(directions, _NOISE))) >= len(axes)
        return Kinship.SAME if is_as_wide else Kinship.NARROWER

    def are_multiples(self) -> bool | None:
        """Whether the typed formula is the expected one times a factor that is not zero. None if it cannot be told.

        A vector's or a matrix's factor may change from point to point.
        """
        expected, typed = (_Family(self, places) for places in (self.comparison.expected, self.comparison.typed))
        points = expected.points(1, _EXTRA_POINTS)
        is_scalar = len(expected.places) == self.width
        for group in [points] if is_scalar else [[point] for point in points]:
            ours, theirs = expected.member(group, 0) or [], typed.member(group, 0)
            if theirs is None or any(bool(a) != bool(b) for a, b in zip(ours, theirs, strict=True)):
                return False
            ratios = [b / a for a, b in zip(ours, theirs, strict=True) if a]
            if any(abs(each / ratios[0] - 1) > (self.comparison.tolerance or _NOISE) for each in ratios):
                return False
        return True if points else None

    @property
    def width(self) -> int:
        """The places of one value: two, if it is complex."""
        return 2 if self.comparison.together == 2 else 1


@remembered(Kinship.UNDECIDED)
def _kinship(families: Families, _: Allowance) -> Kinship:
    return families.compared()


class _Family:
    def __init__(self, both: Families, places: tuple[int, ...]) -> None:
        self.both, self.calculator = both, Calculator(allowance())
        self.steps: ProgramSteps
        self.steps, self.places = only(both.comparison.steps, places)
        self._known: dict[object, list[Any]] = {}
        self.constants = [name for name in letters_of(self.steps) if name in both.constants]

    def points(self, scale: float, count: int) -> list[dict[str, float]]:
        """Where its members have a value. None, if there are too few."""
        domains, found = self.both.comparison.domains, []
        still = {name: domain.sample(name, 0, wide=False) for name, domain in domains}
        for index in range(1, 4 * count):
            point = still | {
                name: self._sample(name, domain, index, scale)
                for name, domain in domains
                if name in self.both.variables
            }
            found += [point] * (self.member([point], 0) is not None)
            if len(found) == count:
                return found
        return []

    def _sample(self, name: str, domain: Domain, index: int, scale: float) -> float:
        value = domain.sample(name, index, wide=False)
        wished = (abs(value) if self.both.on_one_side else value) * scale
        return wished if wished in domain else value

    def member(self, points: Sequence[dict[str, float]], index: int, size: float = 1) -> Member | None:
        constants = {name: size * _CONSTANT.sample(name, index) for name in self.constants}
        values: Member = []
        for point in points:
            if (key := (*point.values(), index, size)) not in self._known:
                self._known[key] = self.calculator.estimates(self.steps, point | constants, PRECISE_BITS)
            parts = [self._known[key][place] for place in self.places]
            if any(isinstance(each, Failure) for each in parts):
                return None
            reals = [value if abs(value) > 4 * error else 0 * value for value, error in parts]
            values += reals if self.both.width == 1 else map(lambda a, b: a + 1j * b, reals[::2], reals[1::2])
        return values

    def directions(self, points: Sequence[dict[str, float]]) -> list[Member] | None:
        """From one member to some others. There is one more than there are constants, to see if the space is flat."""
        first, *others = (self.member(points, index) for index in range(len(self.constants) + 2))
        if first is None or None in others:
            return None
        gaps = ([b - a for a, b in zip(first, other or (), strict=True)] for other in others)
        return [gap for gap in gaps if _norm(gap) > _NOISE**2 * _norm(first)]


def _norm(member: Member) -> Any:
    return sum(abs(value) ** 2 for value in member) ** 0.5


def _beside(member: Member, axes: list[Member]) -> Member:
    """What is left of it without its parts along some perpendicular unit axes."""
    for axis in axes:
        along = sum(a.conjugate() * b for a, b in zip(axis, member, strict=True))
        member = [b - along * a for a, b in zip(axis, member, strict=True)]
    return member


def _axes(members: list[Member], least: float) -> list[Member]:
    """Gram and Schmidt's. A member adds one if more than the share `least` of it is new."""
    axes: list[Member] = []
    for member in members:
        if (size := _norm(new := _beside(member, axes))) > least * _norm(member):
            axes.append([value / size for value in new])
    return axes
