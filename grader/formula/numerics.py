"""What has no closed form, by mpmath: a function's root, a polynomial's roots and a matrix's eigenvalues."""

from collections.abc import Callable
from contextlib import suppress
from decimal import Context, Decimal
from functools import lru_cache
from itertools import pairwise
from threading import get_ident
from typing import Any

from grader.formula.values import Array, Complex, Misfit, parts_of
from grader.units.precise import ONE, PRECISE, ZERO

_SURE = Context(prec=27, Emax=PRECISE.Emax, Emin=PRECISE.Emin)
_SHORT, _CLOSE = Context(prec=12, Emax=PRECISE.Emax, Emin=PRECISE.Emin), Decimal("1e-18")
_STRETCHES, _MOST_ROUNDS = 12, 10


def context(digits: int = PRECISE.prec + 5) -> Any:
    return _context(digits, get_ident())


@lru_cache(maxsize=64)
def _context(digits: int, _: int) -> Any:
    """One for each thread, since mpmath changes a context's precision as it works."""
    import mpmath

    found = mpmath.MPContext()
    found.dps = digits
    return found


def to_decimal(number: Any) -> Decimal:
    return PRECISE.create_decimal(str(number))


class _Narrow(Exception):
    pass


def bracketed_root(function: Callable[[Decimal], Decimal], low: Decimal, high: Decimal) -> Decimal:
    """Of a function whose sign differs at the two ends. Secants are quick, and halving in between makes them sure."""
    mp, width, known = context(), high - low, lru_cache(maxsize=None)(function)
    ends, last = [low, high], low

    def narrow(x: Decimal) -> None:
        if ends[0] < x < ends[1]:
            ends[(known(x) < 0) != (known(ends[0]) < 0)] = x
        if not known(x) or ends[1] - ends[0] <= 4 * _CLOSE * max(abs(x), _CLOSE * width):
            raise _Narrow

    def tried(number: Any) -> Any:
        nonlocal last
        x = to_decimal(number)
        narrow(x)
        if abs(x - last) < _CLOSE * abs(x):  # secants come from one side, so look just past them
            narrow(x * (1 + _CLOSE) if abs(x) == min(map(abs, ends)) else x * (1 - _CLOSE))
        last = x
        return mp.mpf(str(known(x)))

    with suppress(_Narrow):
        for solver, steps in (("anderson", 10), ("bisect", 8)) * _MOST_ROUNDS:
            with suppress(ValueError, ZeroDivisionError):
                mp.findroot(tried, tuple(map(str, ends)), solver=solver, tol=0, maxsteps=steps, verify=False)
    root = min(ends, key=lambda end: abs(known(end)))
    short = _SHORT.plus(root)  # so that a root that is 2 comes out as 2
    return ZERO if abs(root) < _CLOSE * _CLOSE * width else short if abs(short - root) < _CLOSE * abs(root) else root


def only_root(function: Callable[[Decimal], Decimal | None], low: Decimal, high: Decimal) -> Decimal:
    """`function` gives None where it has no value. The range is cut in stretches, to see a second root."""
    known = lru_cache(maxsize=None)(function)

    def value(x: Decimal) -> Decimal:
        if (found := known(x)) is None:
            raise Misfit
        return found

    points = [(x, y) for x in _stops(*sorted((low, high))) if (y := known(x)) is not None]
    roots = {x for x, y in points if not y}
    for (a, at_a), (b, at_b) in pairwise(points):
        if at_a and at_b and (at_a < 0) != (at_b < 0):
            with suppress(Misfit):
                root = bracketed_root(value, a, b)
                if abs(value(root)) < max(abs(at_a), abs(at_b)).scaleb(-6):  # else it is a pole or a jump
                    roots.add(root)
    if len(roots) != 1:
        raise Misfit(f"`root` finds {'several roots' if roots else 'no root'} between its bounds")
    return roots.pop()


def _stops(low: Decimal, high: Decimal) -> list[Decimal]:
    """Evenly, or by equal ratios in a wide range. A stop just inside each end stands in for one that has no value."""
    if low > 0 and high > 10 * low:
        ratio = Decimal(10 ** (float((high / low).log10()) / _STRETCHES))
        inner = [_SURE.plus(low * ratio**step) for step in range(1, _STRETCHES)]
    else:
        inner = [low + (high - low) * step / _STRETCHES for step in range(1, _STRETCHES)]
    return [low, low + (inner[0] - low).scaleb(-9), *inner, high - (high - inner[-1]).scaleb(-9), high]


@lru_cache(maxsize=256)
def eigenvalues(matrix: Array) -> Array:
    """By rising real part. A repeated one loses digits, so many more are kept than are needed."""
    mp = context(40 + 30 * min(len(matrix), 4))
    if len(matrix) == 1:
        return Array(matrix.entries)
    rows = [[mp.mpc(*map(str, parts_of(entry))) for entry in row] for row in matrix]
    try:
        found = mp.eig(mp.matrix(rows), left=False, right=False)
    except RuntimeError:
        raise Misfit("its roots cannot be worked out") from None
    noise = max(max(map(abs, found)), mp.mpf(1e-3) * max(abs(row[at]) for at, row in enumerate(rows))) * 1e-25
    return Array(tuple(sorted((_cleaned(each, noise) for each in found), key=parts_of)))


def _cleaned(number: Any, noise: Any) -> Decimal | Complex:
    least = max(noise, abs(number) * 1e-12)
    real, imaginary = (
        _SURE.plus(to_decimal(part)) if abs(part) > least else ZERO for part in (number.real, number.imag)
    )
    return Complex(real, imaginary) if imaginary else real


def companion(ratios: list[Any]) -> Array:
    """The matrix whose eigenvalues are the roots of xⁿ - ratios[0]·xⁿ⁻¹ - ..."""
    below = (Array(tuple(ONE if k == row else ZERO for k in range(len(ratios)))) for row in range(len(ratios) - 1))
    return Array((Array(tuple(ratios)), *below))
