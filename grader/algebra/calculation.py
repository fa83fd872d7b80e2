"""The value of a typed calculation, with the units that stand inside it."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal, Overflow
from fractions import Fraction
from typing import Any

from grader.errors import Unreadable
from grader.formula.applying import apply
from grader.formula.functions import COMPARISONS, FUNCTIONS, INVERSE_CIRCULAR
from grader.formula.tree import Call, Number, Tree, Word
from grader.formula.values import Complex, parts_of
from grader.formula.vectors import ON_VECTORS
from grader.units.dimension import PURE, Dimension
from grader.units.precise import LARGEST_EXPONENT
from grader.units.unit import Unit

_NO_ANGLE = Fraction(0)
_ARITHMETIC = ("+", "-", "*", "/")
_ALIKE = ("+", "-", "neg", "abs", "min", "max", "hypot", "atan2", "re", "im", "conj", *COMPARISONS)
_OF_ANY_UNIT = ("floor", "ceil", "round")


@dataclass(slots=True)
class CalculatedValue:
    number: Any  # real or complex, in SI, where a degree Celsius is a step of one kelvin
    dimension: Dimension = PURE
    angle: Fraction = _NO_ANGLE


def value_of(tree: Tree, units: Mapping[str, Unit], *, on_scale: bool = False) -> CalculatedValue:
    """`units` says what each spelling means. With `on_scale`, 20 °C is 293.15 K."""
    try:
        value = _value(_in_kelvins(tree, units) if on_scale else tree, units)
    except Overflow:
        raise Unreadable("out_of_range") from None
    except ArithmeticError:
        raise Unreadable("undefined") from None
    for part in parts_of(value.number):
        if not part.is_finite():
            raise Unreadable("undefined")
        if abs(part.adjusted()) > LARGEST_EXPONENT and part:
            raise Unreadable("out_of_range")
    return value


def _in_kelvins(tree: Tree, units: Mapping[str, Unit]) -> Tree:
    if not isinstance(tree, Call):
        return tree
    parts = tuple(_in_kelvins(part, units) for part in tree.arguments)
    if tree.function == "*" and isinstance(parts[1], Word) and (unit := units[parts[1].text]).offset:
        return Call("*", (Call("+", (parts[0], Number(unit.offset / unit.factor))), parts[1]))
    return Call(tree.function, parts)


def _value(tree: Tree, units: Mapping[str, Unit]) -> CalculatedValue:
    if isinstance(tree, Number):
        return CalculatedValue(tree.value)
    if isinstance(tree, Word):
        unit = units[tree.text]
        return CalculatedValue(unit.factor, unit.dimension, unit.angle)
    assert isinstance(tree, Call)
    function, parts = tree.function, [_value(part, units) for part in tree.arguments]
    if not units and function in _ARITHMETIC and type(parts[0].number) is type(parts[1].number) is Decimal:  # most
        return CalculatedValue(FUNCTIONS[function](parts[0].number, parts[1].number))
    if function == "if":
        return parts[1 if parts[0].number else 2]
    if function in ON_VECTORS:
        raise ArithmeticError
    number = apply(function, *(part.number for part in parts))
    number = number if isinstance(number, Complex) else Decimal(number)
    if not number and function in ("^", "exp") and parts[0].number:
        raise Overflow  # it vanished
    if not any(part.dimension or part.angle for part in parts):
        return CalculatedValue(number)
    return CalculatedValue(number, *_measure(function, parts))


def _measure(function: str, parts: list[CalculatedValue]) -> tuple[Dimension, Fraction]:
    """The dimension of the result, and its power of the radian."""
    first, last = parts[0], parts[-1]
    if function in ("*", "/"):
        sign = 1 if function == "*" else -1
        return first.dimension * last.dimension**sign, first.angle + sign * last.angle
    if function in _ALIKE:
        definite = [part for part in parts if part.number or part.dimension] or parts  # a plain 0 fits any
        if any(part.dimension != definite[0].dimension for part in definite):
            raise Unreadable("mixed_units")
        if function == "atan2" or function in COMPARISONS:
            return PURE, Fraction(0)
        if len({part.angle for part in definite}) > 1 and not definite[0].dimension:
            raise Unreadable("mixed_units")  # `90 - 30°`: is the 90 in degrees?
        return definite[0].dimension, definite[0].angle
    if function == "sqrt" or (
        function == "^" and not last.dimension and type(last.number) is Decimal and abs(last.number) <= 12
    ):
        power = Fraction(1, 2) if function == "sqrt" else Fraction(last.number).limit_denominator(1000)
        return first.dimension**power, first.angle * power
    if any(part.dimension for part in parts) or function in (*_OF_ANY_UNIT, *INVERSE_CIRCULAR):
        raise Unreadable("unit_in_function", name=function)
    return PURE, Fraction(0)
