"""Decimal arithmetic at 40 digits, so that 0.1 + 0.2 is 0.3 and no verdict hangs on binary rounding."""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal, DivisionByZero, InvalidOperation, Overflow, getcontext, setcontext
from functools import wraps
from typing import ParamSpec, TypeVar

PRECISE = Context(prec=40, Emax=9999, Emin=-9999, traps=[DivisionByZero, InvalidOperation, Overflow])
PI = Decimal("3.141592653589793238462643383279502884197")
TURN = PRECISE.multiply(PI, 2)
ZERO, ONE = Decimal(0), Decimal(1)

# The last ten digits gather the rounding of thirds, roots and π. They never decide anything.
TRUSTED_DIGITS = 30
_TRUSTED = Context(prec=TRUSTED_DIGITS, Emax=9999, Emin=-9999)
LARGEST_EXPONENT = 300  # results must also fit a float

P = ParamSpec("P")
R = TypeVar("R")


def precisely(function: Callable[P, R]) -> Callable[P, R]:
    """Run `function` in our decimal context, whatever the calling program has set."""

    @wraps(function)
    def wrapped(*args: P.args, **kwargs: P.kwargs) -> R:
        theirs = getcontext()
        if theirs is PRECISE:
            return function(*args, **kwargs)
        setcontext(PRECISE)  # `localcontext` would copy it, at a tenth of the time that a number takes to mark
        try:
            return function(*args, **kwargs)
        finally:
            setcontext(theirs)

    return wrapped


def add(left: Decimal, right: Decimal) -> Decimal:
    """A sum whose terms cancel is exactly zero."""
    total = PRECISE.add(left, right)
    return ZERO if left and total.adjusted() < left.adjusted() - TRUSTED_DIGITS else total


def subtract(left: Decimal, right: Decimal) -> Decimal:
    return add(left, right.copy_negate())


def trusted(number: Decimal) -> Decimal:
    """`number` without its rounding noise or trailing zeros: 3 × (1/3) is 1."""
    return _TRUSTED.normalize(number) if number else ZERO


def round_to_decimals(number: Decimal, decimals: int) -> Decimal:
    """Halves go away from zero."""
    if number.adjusted() + decimals >= TRUSTED_DIGITS:
        return trusted(number)
    rounded = trusted(number).quantize(ONE.scaleb(-decimals, PRECISE), ROUND_HALF_UP, PRECISE)
    return rounded if rounded else rounded.copy_abs()


def round_to_figures(number: Decimal, figures: int) -> Decimal:
    rounded = round_to_decimals(number, figures - 1 - trusted(number).adjusted())
    # Rounding 9.996 to 10.00 has gained a figure.
    return round_to_decimals(rounded, figures - 1 - rounded.adjusted()) if rounded else rounded
