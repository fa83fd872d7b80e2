"""What a quantity measures: powers of length, mass, time and so on."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

Powers = tuple[tuple[str, int | Fraction], ...]  # whole ones are `int`, which is quicker to hash


@dataclass(frozen=True, slots=True)
class Dimension:
    powers: Powers = ()

    @staticmethod
    def of(**powers: int | Fraction) -> "Dimension":
        plain = ((base, power.numerator if power.denominator == 1 else power) for base, power in powers.items())
        return Dimension(tuple(sorted(pair for pair in plain if pair[1])))

    def __mul__(self, other: "Dimension") -> "Dimension":
        return _product(self.powers, other.powers) if self.powers and other.powers else self if self.powers else other

    def __pow__(self, exponent: int | Fraction) -> "Dimension":
        return self if exponent == 1 else _power(self.powers, exponent)

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return _product(self.powers, other.powers, -1) if other.powers else self

    def __bool__(self) -> bool:
        return bool(self.powers)

    @property
    def bases(self) -> set[str]:
        return {base for base, _ in self.powers}


@lru_cache(maxsize=1024)
def _product(first: Powers, second: Powers, sign: int = 1) -> Dimension:
    powers = dict(first)
    for base, power in second:
        powers[base] = powers.get(base, 0) + sign * power
    return Dimension.of(**powers)


@lru_cache(maxsize=1024)
def _power(powers: Powers, exponent: int | Fraction) -> Dimension:
    return Dimension.of(**{base: power * exponent for base, power in powers})


PURE = Dimension()
LENGTH = Dimension.of(length=1)
TIME = Dimension.of(time=1)
PER_TIME = Dimension.of(time=-1)
TEMPERATURE = Dimension.of(temperature=1)
LEVEL = Dimension.of(level=1)  # a gain in decibels
ENERGY = Dimension.of(mass=1, length=2, time=-2)
