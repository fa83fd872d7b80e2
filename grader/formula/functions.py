"""The names of the functions of formulas, and what the operators and functions do to real numbers."""

import math
from collections.abc import Callable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal, Overflow
from functools import partial, reduce
from itertools import pairwise
from typing import Any

from grader.formula import numerics
from grader.units.precise import ONE, PI, PRECISE, TRUSTED_DIGITS, ZERO, add, round_to_decimals, subtract, trusted

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
INVERSE_CIRCULAR = ("asin", "acos", "atan")
HYPERBOLIC = tuple(start + name + "h" for start in ("", "a") for name in CIRCULAR)
FULL_TURN = 7  # radians: a larger angle with no unit may be in degrees
_ANY = 99
_LARGEST_FACTORIAL = 1000

ARITIES = {
    **dict.fromkeys(("sqrt", "abs", "exp", "ln", "log10", "floor", "ceil", "factorial"), (1, 1)),
    **dict.fromkeys((*CIRCULAR, *INVERSE_CIRCULAR, *HYPERBOLIC), (1, 1)),
    **dict.fromkeys(("min", "max"), (1, _ANY)),
    "hypot": (2, _ANY),
    **dict.fromkeys(("atan2", "dot", "cross", "solve", "diff", "binomial"), (2, 2)),
    "norm": (1, 1),
    "at": (2, _ANY),
    "round": (1, 2),
    "if": (3, 3),
    **dict.fromkeys(("log2", "re", "im", "conj", "arg", "normcdf", "norminv"), (1, 1)),
    **dict.fromkeys(("sum", "mean", "stdev", "count", "roots"), (1, 1)),
    **dict.fromkeys(("det", "inv", "transpose", "trace", "eigenvalues", "identity"), (1, 1)),
    **dict.fromkeys(("polar", "slope", "intercept", "first", "nearest", "tcdf", "tinv"), (2, 2)),
    **dict.fromkeys(("interp", "item"), (2, 3)),
    **dict.fromkeys(("interp2", "limit"), (3, 3)),
    "integrate": (2, 4),
    "root": (4, 4),
}
CALCULUS = ("solve", "diff", "integrate", "limit")  # replaced by their results when the file is loaded


def _by_mpmath(name: str, *arguments: Decimal) -> Decimal:
    context = numerics.context()
    if any(argument.adjusted() > 12 for argument in arguments) and not name.startswith("a"):
        raise ArithmeticError
    result = getattr(context, name)(*(context.mpf(str(argument)) for argument in arguments))
    if not isinstance(result, context.mpf) or not context.isfinite(result) or context.mag(result) > 30_000:
        raise ArithmeticError
    return PRECISE.create_decimal(str(result)) if context.mag(result) > -30_000 else ZERO


def _wave(name: str, angle: Decimal) -> Decimal:
    """sin(π) is zero, not the error in our π."""
    value = _by_mpmath(name, angle)
    return ZERO if angle and value.adjusted() < angle.adjusted() - TRUSTED_DIGITS else value


def _at_edge(name: str, argument: Decimal) -> Decimal:
    """For functions whose domain ends, or whose value is zero, at ±1."""
    return _by_mpmath(name, trusted(argument) if trusted(argument).copy_abs() == ONE else argument)


def _logarithm(function: Callable[[Decimal], Decimal], argument: Decimal) -> Decimal:
    if argument <= 0:
        raise ArithmeticError
    return ZERO if trusted(argument) == ONE else function(argument)


def _power(base: Decimal, exponent: Decimal) -> Decimal:
    if not base and exponent < 0:
        raise ZeroDivisionError
    if (clean := trusted(exponent)) == clean.to_integral_value():
        exponent = clean
    return PRECISE.power(base, exponent) if exponent else ONE


def _round(number: Decimal, decimals: Decimal = ZERO) -> Decimal:
    if abs(decimals) > 300 or trusted(decimals) % 1:
        raise ArithmeticError
    return round_to_decimals(number, int(trusted(decimals)))


def _count(number: Decimal) -> int:
    if number < 0 or number.adjusted() > 15 or trusted(number) % 1:
        raise ArithmeticError
    return int(trusted(number))


def _factorial(number: Decimal) -> Decimal:
    if _count(number) > _LARGEST_FACTORIAL:
        raise Overflow
    return PRECISE.create_decimal(math.factorial(_count(number)))


def _binomial(total: Decimal, chosen: Decimal) -> Decimal:
    n, k = _count(total), _count(chosen)
    if min(k, n - k) * n.bit_length() > 12 * _LARGEST_FACTORIAL:
        raise Overflow
    return PRECISE.create_decimal(math.comb(n, k))


def _hypot(*sides: Decimal) -> Decimal:
    return PRECISE.sqrt(reduce(PRECISE.add, (PRECISE.multiply(side, side) for side in sides)))


def _equal(left: Decimal | str, right: Decimal | str) -> bool:
    return not subtract(left, right) if isinstance(left, Decimal) and isinstance(right, Decimal) else left == right


def interpolate(points: Sequence[tuple[Decimal, Decimal]], x: Decimal) -> Decimal:
    """Linear between the points, which rise in x, and flat past their ends."""
    if x <= points[0][0]:
        return points[0][1]
    for (x0, y0), (x1, y1) in pairwise(points):
        if x < x1:
            share = PRECISE.divide(subtract(x, x0), subtract(x1, x0))
            return add(y0, PRECISE.multiply(share, subtract(y1, y0)))
    return points[-1][1]


_sin, _cos = partial(_wave, "sin"), partial(_wave, "cos")

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "pi": lambda: PI,
    "+": add,
    "-": subtract,
    "*": PRECISE.multiply,
    "/": PRECISE.divide,
    "^": _power,
    "neg": PRECISE.minus,
    "if": lambda condition, yes, no: yes if condition else no,
    "and": lambda left, right: left and right,
    "or": lambda left, right: left or right,
    "not": lambda condition: not condition,
    "==": _equal,
    "=": _equal,
    "!=": lambda left, right: not _equal(left, right),
    "<": lambda left, right: subtract(left, right) < 0,
    "<=": lambda left, right: subtract(left, right) <= 0,
    ">": lambda left, right: subtract(left, right) > 0,
    ">=": lambda left, right: subtract(left, right) >= 0,
    "sqrt": PRECISE.sqrt,
    "abs": PRECISE.abs,
    "exp": PRECISE.exp,
    "ln": partial(_logarithm, PRECISE.ln),
    "log10": partial(_logarithm, PRECISE.log10),
    "log2": lambda number: PRECISE.divide(_logarithm(PRECISE.ln, number), PRECISE.ln(2)),
    "sin": _sin,
    "cos": _cos,
    "tan": lambda angle: PRECISE.divide(_sin(angle), _cos(angle)),
    "cot": lambda angle: PRECISE.divide(_cos(angle), _sin(angle)),
    "sec": lambda angle: PRECISE.divide(ONE, _cos(angle)),
    "csc": lambda angle: PRECISE.divide(ONE, _sin(angle)),
    **{name: partial(_at_edge, name) for name in (*INVERSE_CIRCULAR, *HYPERBOLIC)},
    "atan2": partial(_by_mpmath, "atan2"),
    "hypot": _hypot,
    "factorial": _factorial,
    "binomial": _binomial,
    "permutations": lambda total, chosen: PRECISE.multiply(_binomial(total, chosen), _factorial(chosen)),
    "min": min,
    "max": max,
    "floor": lambda number: trusted(number).to_integral_value(ROUND_FLOOR),
    "ceil": lambda number: trusted(number).to_integral_value(ROUND_CEILING),
    "round": _round,
    "interp": interpolate,
}
