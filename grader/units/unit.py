"""A unit is a product of atoms: `kg·m²` is kilogram × metre²."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from grader.units.dimension import LEVEL, PURE, TEMPERATURE, Dimension
from grader.units.precise import ONE, PRECISE, ZERO, add, subtract, trusted

LARGEST_LEVEL = Decimal(2000)


@dataclass(frozen=True, slots=True, eq=False)
class Atom:
    name: str  # Pint's, or the author's
    symbol: str
    factor: Decimal  # to SI, with angles in radians
    dimension: Dimension = PURE
    angle: Fraction = Fraction(0)  # the power of the radian, which `dimension` leaves out
    offset: Decimal = ZERO
    family: str = ""  # the name without its prefix; "own" for an author's unit, "count" for a count word
    decibels: int = 0  # of a level such as dBm, how many make ten times its `factor`


@dataclass(frozen=True, slots=True, eq=False)
class Unit:
    """Compared and hashed by identity: each spelling is resolved once, and its unit is then a cheap cache key."""

    atoms: tuple[tuple[Atom, Fraction], ...] = ()
    factor: Decimal = ONE
    dimension: Dimension = PURE
    angle: Fraction = Fraction(0)
    offset: Decimal = ZERO
    difference: bool = False  # between two temperatures, where 60 °C is 60 K
    decibels: int = 0

    @staticmethod
    def of(atoms: Iterable[tuple[Atom, Fraction]]) -> "Unit":
        parts = tuple(atoms)
        factor, dimension, angle = ONE, PURE, Fraction(0)
        for atom, power in parts:
            exponent = PRECISE.divide(power.numerator, power.denominator)
            factor = PRECISE.multiply(factor, PRECISE.power(atom.factor, exponent))
            dimension *= atom.dimension**power
            angle += atom.angle * power
        # In J/(kg·°C) the degree is a step on the scale, so only a lone °C has an offset.
        offset = parts[0][0].offset if len(parts) == 1 and parts[0][1] == 1 else ZERO
        is_difference = any(atom.name.startswith("delta_") for atom, _ in parts)
        return Unit(parts, factor, dimension, angle, offset, is_difference, parts[0][0].decibels if parts else 0)

    @property
    def is_a_scale(self) -> bool:
        """Whether its zero is not nothing, as in °C and dBm."""
        return bool(self.offset or self.decibels)

    @property
    def is_a_level(self) -> bool:
        return bool(self.decibels) or self.dimension == LEVEL

    def without(self, family: str) -> "Unit":
        return Unit.of(each for each in self.atoms if each[0].family != family)

    def as_difference(self) -> "Unit":
        return replace(self, offset=ZERO, difference=True) if self.dimension == TEMPERATURE else self

    def has(self, *families: str) -> bool:
        return any(atom.family in families for atom, _ in self.atoms)

    def measures_like(self, other: "Unit") -> bool:
        return self.dimension == other.dimension and self.angle == other.angle

    @property
    def angle_factor(self) -> Decimal:
        """The part of `factor` that comes from angles: 2π for tr/min, 1 for rad/s."""
        angles = Unit.of((atom, power) for atom, power in self.atoms if atom.angle)
        if angles.dimension:  # rpm, or an author's unit, where the angle is not an atom apart
            return PRECISE.multiply(angles.factor, 60) if self.has("revolutions_per_minute") else angles.factor
        return angles.factor

    def to_si(self, number: Decimal) -> Decimal:
        if self.decibels:
            number = PRECISE.power(10, PRECISE.divide(max(-LARGEST_LEVEL, min(number, LARGEST_LEVEL)), self.decibels))
        scaled = PRECISE.multiply(number, self.factor)
        return add(scaled, self.offset) if self.offset else scaled

    def from_si(self, value: Decimal) -> Decimal:
        number = PRECISE.divide(subtract(value, self.offset) if self.offset else value, self.factor)
        if not self.decibels:
            return number
        if number <= 0:  # it has no level, and is below any
            return -LARGEST_LEVEL
        return ZERO if trusted(number) == 1 else PRECISE.multiply(PRECISE.log10(number), self.decibels)


NO_UNIT = Unit()
