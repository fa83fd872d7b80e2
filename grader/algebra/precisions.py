"""The functions of formulas on floats, and on mpmath's numbers at two finer precisions."""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

FLOATS, PRECISE_BITS, FINEST_BITS = 53, 200, 1200
_LIBRARY = "sqrt exp log10 sin cos asin acos atan atan2 sinh cosh tanh asinh acosh atanh floor ceil"
_GROWING = ("exp", "sin", "cos", "sinh", "cosh", "tanh")
_HUGE = 1e15  # an argument or an exponent past this would take mpmath too long
_LARGEST_FACTORIAL = 1e5


@dataclass(frozen=True, eq=False)
class Arithmetic:
    number: Callable[[Any], Any]
    functions: Mapping[str, Callable[..., Any]]
    epsilon: Any
    is_float: bool


@cache
def arithmetic(bits: int) -> Arithmetic:
    library: Any = math
    if bits > FLOATS:
        import mpmath

        library = mpmath.MPContext()
        library.prec = bits
    real = float if bits == FLOATS else library.mpf

    def number(value: Any) -> Any:
        return real(value.numerator) / value.denominator if isinstance(value, Fraction) else real(value)

    def power(base: Any, exponent: Any) -> Any:
        if base and abs(exponent) * (abs(library.log(abs(base))) + 1e-3) > _HUGE:
            raise OverflowError
        return base**exponent

    def checked(name: str) -> Callable[..., Any]:
        function = getattr(library, name)

        def call(*values: Any) -> Any:
            if name in _GROWING and abs(values[0]) > _HUGE:
                raise OverflowError
            result = function(*values)
            if bits > FLOATS and (not isinstance(result, real) or library.isinf(result)):
                raise ValueError
            return real(result)

        return call

    def factorial(value: Any) -> Any:
        if abs(value) > _LARGEST_FACTORIAL:
            raise OverflowError
        return real(library.gamma(value + 1))

    def real_power(base: Any, exponent: Any) -> Any:
        if base < 0 and exponent != library.floor(exponent):
            raise ValueError
        return power(base, exponent)

    functions: dict[str, Callable[..., Any]] = {
        **{name: checked(name) for name in _LIBRARY.split()},
        "ln": checked("log"),
        "factorial": factorial,
        "pi": lambda: +library.pi,
        "+": operator.add,
        "-": operator.sub,
        "*": operator.mul,
        "/": operator.truediv,
        "^": real_power,
        "odd_power": lambda base, exponent: power(abs(base), exponent) * (-1 if base < 0 else 1),
        "even_power": lambda base, exponent: power(abs(base), exponent),
        "neg": operator.neg,
        "abs": abs,
        "min": min,
        "max": max,
        "round": lambda value: real(library.floor(abs(value) + 0.5)) * (-1 if value < 0 else 1),
        "<": operator.lt,
        "<=": operator.le,
        ">": operator.gt,
        ">=": operator.ge,
        "==": operator.eq,
        "!=": operator.ne,
        "and": min,
        "or": max,
        "not": operator.not_,
    }
    return Arithmetic(float if bits == FLOATS else number, functions, real(2) ** (1 - bits), bits == FLOATS)
