"""Applying any function to any values: real or complex numbers, vectors, lists and matrices."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from grader.formula import look_ups, statistics
from grader.formula.arrays import is_on_arrays, list_in, on_arrays, square_in
from grader.formula.complex_numbers import is_on_complex, on_complex
from grader.formula.functions import FUNCTIONS
from grader.formula.numerics import companion, eigenvalues
from grader.formula.values import Array, Complex, Misfit, Operations
from grader.formula.vectors import is_on_vectors, on_vectors
from grader.units.precise import trusted

_PLAIN = {Decimal, str, bool}


def apply(function: str, *values: Any) -> Any:
    """Raises `ArithmeticError`."""
    if function in _ON_LISTS:
        return _ON_LISTS[function](*map(_as_real, values) if function != "first" else values)
    if function in FUNCTIONS and _PLAIN.issuperset(map(type, values)):
        return FUNCTIONS[function](*values)
    if is_on_arrays(function, values):
        return on_arrays(function, values, NUMBERS)
    if is_on_vectors(function, values):
        return on_vectors(function, values, apply)
    if is_on_complex(function, values):
        return on_complex(function, values, NUMBERS)
    return _LAWS[function](*values)


def _whole(value: Any) -> int | None:
    is_whole = type(value) is Decimal and (not value or (value.adjusted() < 9 and not trusted(value) % 1))
    return int(trusted(value)) if is_whole else None


def _as_real(value: Any) -> Any:
    if isinstance(value, Complex) and value.imaginary:
        raise Misfit("a complex number cannot be looked up")
    return value.real if isinstance(value, Complex) else value


def _none() -> None:
    raise Misfit("it uses a question whose `only_if` does not hold")


def _roots(coefficients: Array) -> Array:
    first, *others = list_in(coefficients, "roots")
    if apply("==", first, Decimal(0)):
        raise Misfit("the first coefficient of `roots` is zero")
    return eigenvalues(companion([apply("/", apply("neg", each), first) for each in others]))


NUMBERS = Operations(apply, Decimal, _whole)
_ON_LISTS: dict[str, Callable[..., Any]] = {
    "interp": look_ups.along_one,
    "interp2": look_ups.along_two,
    "first": look_ups.first,
    "nearest": look_ups.nearest,
    "example": lambda value: value,  # of a `between` question, which is a number and not its formula
    "none": _none,
    "count": statistics.count,
    "stdev": statistics.stdev,
    "slope": statistics.slope,
    "intercept": statistics.intercept,
    "roots": _roots,
    "eigenvalues": lambda matrix: eigenvalues(square_in(matrix, "eigenvalues")),
}
_LAWS: dict[str, Callable[..., Any]] = {
    "normcdf": statistics.normcdf,
    "norminv": statistics.norminv,
    "tcdf": statistics.tcdf,
    "tinv": statistics.tinv,
}
NUMERIC_ONLY = frozenset((*_ON_LISTS, *_LAWS, "root"))  # they have no formula in letters
