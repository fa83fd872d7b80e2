"""What a formula stands for, known without its numbers."""

from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto
from fractions import Fraction

from grader.formula.values import Array, TwoWay
from grader.units.dimension import PURE, TEMPERATURE, Dimension
from grader.units.printing import describe
from grader.units.unit import Unit

_COLDEST_USUAL = 150  # kelvins


class Heat(Enum):
    """Where a temperature stands: it decides whether 60 K is shown as 60 °C or as −213 °C."""

    UNKNOWN = auto()
    CELSIUS = auto()  # on a scale with an offset
    KELVIN = auto()
    FEW_KELVINS = auto()  # a difference, when it is added to or taken from a Celsius temperature
    DIFFERENCE = auto()
    SUM = auto()  # of two Celsius temperatures: meaningless until it is halved
    MEAN = auto()  # such a sum, once it is


@dataclass(frozen=True, slots=True)
class Amount:
    dimension: Dimension = PURE
    # Formulas treat an angle as a pure number. These two follow it anyway, to catch a missing or stray 2π.
    angle: Fraction | None = Fraction(0)  # its power; None once π or a mixed sum has hidden it
    fed_by_angle: bool = False
    heat: Heat = Heat.UNKNOWN
    unit: Unit | None = None  # the natural one to print it in
    constant: Decimal | None = None
    fits_any: bool = False  # a literal 0
    is_complex: bool = False  # by its formula. A polynomial's roots may turn out to be, too.

    @staticmethod
    def of(unit: Unit, si: Decimal | None = None, *, constant: bool = False) -> "Amount":
        heat = Heat.UNKNOWN
        if unit.dimension == TEMPERATURE:
            kelvins = Heat.FEW_KELVINS if si is not None and si < _COLDEST_USUAL else Heat.KELVIN
            heat = Heat.DIFFERENCE if unit.difference else Heat.CELSIUS if unit.offset else kelvins
        return Amount(unit.dimension, unit.angle, bool(unit.angle), heat, unit, si if constant else None)


@dataclass(frozen=True, slots=True)
class Vector:
    size: Amount


@dataclass(frozen=True, slots=True)
class Relation:
    """An equation."""


@dataclass(frozen=True, slots=True)
class Words:
    possible: frozenset[str]


@dataclass(frozen=True, slots=True)
class Condition:
    pass


@dataclass(frozen=True, slots=True)
class TableColumn:
    x: Amount | None  # None when the table's first column is no rising or falling series of numbers
    y: Amount | None
    items: Array | None = None  # the kind of each cell, as a list
    is_monotonic: bool = False


@dataclass(frozen=True, slots=True)
class Unusable:
    """A name that has no value in a formula."""

    why: str


# An `Array` or a `TwoWay` holds the kinds of its parts.
Kind = Amount | Vector | Relation | Words | Condition | Array | TableColumn | TwoWay | Unusable


def describe_kind(kind: Kind) -> str:
    if isinstance(kind, Amount):
        angle = kind.angle if kind.angle == 1 and kind.dimension.bases <= {"time"} else None
        return describe(kind.dimension, "en", angle or Fraction(0))
    if isinstance(kind, Vector):
        return "a vector"
    if isinstance(kind, Relation):
        return "an equation"
    if isinstance(kind, TableColumn):
        return "a table's column"
    if isinstance(kind, TwoWay):
        return "a table, for `interp2`"
    if isinstance(kind, Array):
        return "a matrix" if kind.is_matrix else "a list"
    return "a word" if isinstance(kind, Words) else "a condition"


def as_list(kind: Kind) -> Kind:
    """A table's column is one."""
    return kind.items if isinstance(kind, TableColumn) and kind.items else kind


def amount_in(kind: Kind | None) -> Amount | None:
    """What a number, a vector or each entry of an array measures. None if they differ, or are not numbers."""
    kind = kind and as_list(kind)
    if not isinstance(kind, Array):
        return kind.size if isinstance(kind, Vector) else kind if isinstance(kind, Amount) else None
    entries = list(dict.fromkeys(kind.entries))
    if not all(isinstance(each, Amount) for each in entries):
        return None
    definite: list[Amount] = [each for each in entries if not each.fits_any] or entries
    if len({each.dimension for each in definite}) > 1:
        return None
    return replace(definite[0], constant=None, is_complex=any(each.is_complex for each in entries))
