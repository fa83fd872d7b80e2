"""What a quantity measures: powers of length, mass, time and so on."""

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True, slots=True)
class Dimension:
    powers: tuple[tuple[str, Fraction], ...] = ()

    @staticmethod
    def of(**powers: int | Fraction) -> "Dimension":
        return Dimension(tuple(sorted((base, Fraction(power)) for base, power in powers.items() if power)))

    def __mul__(self, other: "Dimension") -> "Dimension":
        if not (self and other):
            return self or other
        powers = dict(self.powers)
        for base, power in other.powers:
            powers[base] = powers.get(base, 0) + power
        return Dimension.of(**powers)

    def __pow__(self, exponent: int | Fraction) -> "Dimension":
        return self if exponent == 1 else Dimension.of(**{base: power * exponent for base, power in self.powers})

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __bool__(self) -> bool:
        return bool(self.powers)

    @property
    def bases(self) -> set[str]:
        return {base for base, _ in self.powers}


PURE = Dimension()
TIME = Dimension.of(time=1)
PER_TIME = Dimension.of(time=-1)
TEMPERATURE = Dimension.of(temperature=1)
ENERGY = Dimension.of(mass=1, length=2, time=-2)
