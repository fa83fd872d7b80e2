"""Finding a value in a table, a list or a series of preferred numbers."""

from decimal import Decimal
from itertools import pairwise
from typing import Any

from grader.formula.functions import interpolate
from grader.formula.values import Array, Misfit, TwoWay
from grader.units.precise import subtract, trusted

Points = list[tuple[Decimal, Decimal]]

# IEC 60063. The shorter series are rounded by custom, and the longer ones by rule.
_E24 = (10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91)
_E96 = tuple(round(100 * 10 ** (step / 96)) for step in range(96))
SERIES = {"E6": _E24[::4], "E12": _E24[::2], "E24": _E24, "E48": _E96[::2], "E96": _E96}


def is_monotonic(numbers: Array) -> bool:
    steps = {a.compare(b) for a, b in pairwise(numbers)}
    return len(steps) <= 1 and Decimal(0) not in steps


def points_of(column: Array, along: Array | None = None) -> Points:
    """Rising in what it is looked up along: that list, or else its table's first column."""
    xs = along or column.along
    if not (xs and len(xs) == len(column) and all(type(each) is Decimal for each in (*xs, *column))):
        raise Misfit("`interp` needs two lists of real numbers, of one length")
    if not is_monotonic(xs):
        raise Misfit("`interp` goes along a list that neither rises nor falls")
    return sorted(zip(xs, column, strict=True))


def along_one(column: Array, x: Any, along: Array | None = None) -> Any:
    points = points_of(column, along)
    return x.map(lambda each: interpolate(points, each)) if isinstance(x, Array) else interpolate(points, x)


def across_two(table: TwoWay, row: Decimal) -> Points:
    """The table's row at that value, beside its headings."""
    return points_of(Array(tuple(along_one(column, row, table.down) for column in table.cells)), table.across)


def along_two(table: TwoWay, row: Decimal, column: Decimal) -> Decimal:
    return interpolate(across_two(table, row), column)


def first(column: Array, conditions: Array) -> Any:
    if len(column) != len(conditions):
        raise Misfit("`first` needs a condition for each row")
    for value, holds in zip(column, conditions, strict=True):
        if holds:
            return value
    raise Misfit("no row meets the condition of `first`")


def nearest(x: Decimal, among: Array | str) -> Decimal:
    """By their difference. Of two that are as near, it is the lesser."""
    if isinstance(among, Array):
        options = among.items
    elif x <= 0:
        raise Misfit(f"the series {among} has only positive values")
    else:
        series = SERIES[among]
        power = x.adjusted() - len(str(series[0])) + 1
        options = tuple(Decimal(step).scaleb(power) for step in (*series, 10 * series[0]))
    best: Decimal = min(options, key=lambda option: (trusted(abs(subtract(option, x))), option))
    return best
