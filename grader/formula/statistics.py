"""A sample's statistics, and the normal and Student laws."""

from decimal import Decimal
from functools import lru_cache

from grader.formula.numerics import bracketed_root, context, to_decimal
from grader.formula.values import Array, Misfit
from grader.units.precise import ONE, ZERO, subtract

_MOST_DEGREES = 10_000
_FARTHEST = Decimal("1e12")


def count(items: Array) -> Decimal:
    """Of a list of conditions, it counts those that hold."""
    return Decimal(sum(each is not False for each in items))


def _mean(items: Array) -> Decimal:
    if any(type(each) is not Decimal for each in items):
        raise Misfit("statistics need real numbers")
    return sum(items, ZERO) / len(items)


def _moment(xs: Array, ys: Array) -> Decimal:
    if len(xs) != len(ys):
        raise Misfit("a line is fitted to two lists of one length")
    mean_x, mean_y = _mean(xs), _mean(ys)
    terms = [subtract(x, mean_x) * subtract(y, mean_y) for x, y in zip(xs, ys, strict=True)]
    return subtract(sum((each for each in terms if each > 0), ZERO), -sum((each for each in terms if each < 0), ZERO))


def stdev(items: Array) -> Decimal:
    return (_moment(items, items) / (len(items) - 1)).sqrt()


def slope(ys: Array, xs: Array) -> Decimal:
    return _moment(xs, ys) / _moment(xs, xs)


def intercept(ys: Array, xs: Array) -> Decimal:
    return subtract(_mean(ys), slope(ys, xs) * _mean(xs))


def normcdf(z: Decimal) -> Decimal:
    return to_decimal(context().ncdf(str(max(-100, min(z, 100)))))


@lru_cache(maxsize=256)
def norminv(p: Decimal) -> Decimal:
    mp = context()
    return to_decimal(mp.sqrt(2) * mp.erfinv(2 * mp.mpf(str(_probability(p))) - 1))


def tcdf(t: Decimal, degrees: Decimal) -> Decimal:
    if not ONE <= degrees <= _MOST_DEGREES:
        raise Misfit(f"Student's law takes from 1 to {_MOST_DEGREES} degrees of freedom")
    mp = context()
    n, size = mp.mpf(str(degrees)), mp.mpf(str(min(abs(t), _FARTHEST)))
    try:
        tail = to_decimal(mp.betainc(n / 2, 0.5, 0, n / (n + size**2), regularized=True) / 2)
    except (ValueError, mp.NoConvergence):  # the tail is too thin to work out
        tail = ZERO
    return ONE - tail if t > 0 else tail


@lru_cache(maxsize=256)
def tinv(p: Decimal, degrees: Decimal) -> Decimal:
    """The value below which the share `p` of the law lies."""
    tail, far = min(_probability(p), ONE - p), ONE
    if tail * 2 == 1:
        return ZERO
    while tcdf(-far, degrees) > tail:
        far *= 2
    size = bracketed_root(lambda t: tcdf(-t, degrees) - tail, far / 2 if far > 1 else ZERO, far)
    return size if p > tail else -size


def _probability(p: Decimal) -> Decimal:
    if not 1 / _FARTHEST * 10 < p < 1 - 1 / _FARTHEST * 10:
        raise Misfit("a probability lies between 0 and 1")
    return p
