"""What the look-ups, the statistics and the roots of lists measure. Each rule raises `Misfit`."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from typing import Any

from grader import limits
from grader.errors import listed
from grader.formula.arrays import list_in, on_arrays, square_in
from grader.formula.kinds import Amount, Condition, Heat, Kind, TableColumn, Words, amount_in, as_list, describe_kind
from grader.formula.look_ups import SERIES
from grader.formula.values import Array, Misfit, Operations, TwoWay
from grader.units.dimension import TEMPERATURE


def _numbers(kind: Kind, function: str, *, may_be_complex: bool = False) -> Amount:
    """What all the items of a list measure."""
    amount = amount_in(list_in(as_list(kind), function))
    if not amount or (amount.is_complex and not may_be_complex):
        raise Misfit(f"`{function}` takes a list of real numbers of one kind")
    return amount


def _check_fit(x: Kind, among: Amount, where: str, function: str) -> None:
    if not isinstance(x, Amount) or x.is_complex:
        raise Misfit(f"`{function}` looks up a real number, and is given {describe_kind(x)}")
    if x.dimension != among.dimension and not (x.fits_any or among.fits_any):
        raise Misfit(f"`{function}` looks up {describe_kind(x)}, but {where} is {describe_kind(among)}")


def _check_lengths(kinds: list[Kind], function: str) -> None:
    lengths = sorted({len(list_in(as_list(each), function)) for each in kinds})
    if len(lengths) > 1:
        raise Misfit(f"`{function}` needs lists of one length, and these have {lengths[0]} and {lengths[-1]} items")


def _interp(kinds: list[Kind], _: Operations) -> Kind:
    column, x, *along = kinds
    if along:
        _check_lengths([column, *along], "interp")
        xs, ys = _numbers(along[0], "interp"), _numbers(column, "interp")
        if isinstance(along[0], TableColumn) and not along[0].is_monotonic:
            raise Misfit("`interp` goes along a column that rises or falls, and this one does not")
    elif not isinstance(column, TableColumn):
        raise Misfit("`interp` takes a table's column first: `interp(table.column, x)`")
    elif column.x and column.y:
        xs, ys = column.x, column.y
    else:
        raise Misfit("`interp` needs a column of numbers, in a table whose first column rises or falls")
    x = as_list(x)
    for each in set(x.entries) if isinstance(x, Array) else [x]:
        _check_fit(each, xs, "what it goes along" if along else "the table's first column", "interp")
    return x.map(lambda _: ys) if isinstance(x, Array) else ys


def _interp2(kinds: list[Kind], _: Operations) -> Kind:
    table, row, column = kinds
    if not isinstance(table, TwoWay):
        raise Misfit("`interp2` takes a table whose headings are quantities: `interp2(table, row, column)`")
    _check_fit(row, table.down, "the table's first column", "interp2")
    _check_fit(column, table.across, "each of the table's headings", "interp2")
    found: Amount = table.cells
    return found


def _first(kinds: list[Kind], _: Operations) -> Kind:
    column, conditions = map(as_list, kinds)
    if not (isinstance(conditions, Array) and set(conditions) == {Condition()}):
        raise Misfit("`first` takes a column, then a condition on the rows: `first(t.name, t.size >= size)`")
    _check_lengths(kinds, "first")
    items = list_in(column, "first")
    if all(isinstance(each, Words) for each in items):
        return Words(frozenset().union(*(each.possible for each in set(items))))
    return _numbers(column, "first", may_be_complex=True)


def _nearest(kinds: list[Kind], _: Operations) -> Kind:
    x, among = kinds
    if isinstance(among, Words) and not among.possible <= SERIES.keys():
        raise Misfit(f"`nearest` takes a list, a table's column, or one of the series {listed(SERIES)}")
    found = x if isinstance(among, Words) and isinstance(x, Amount) else _numbers(among, "nearest")
    _check_fit(x, found, "each of the values", "nearest")
    return replace(found, constant=None)


def _count(kinds: list[Kind], _: Operations) -> Kind:
    list_in(as_list(kinds[0]), "count")
    return Amount()


def _mean(kinds: list[Kind], _: Operations) -> Kind:
    return _numbers(kinds[0], "mean", may_be_complex=True)


def _stdev(kinds: list[Kind], _: Operations) -> Kind:
    amount = _numbers(kinds[0], "stdev")
    if len(list_in(as_list(kinds[0]), "stdev")) < 2:
        raise Misfit("`stdev` needs at least two values")
    return replace(amount, heat=Heat.DIFFERENCE) if amount.dimension == TEMPERATURE else amount


def _slope(kinds: list[Kind], amounts: Operations) -> Kind:
    _check_lengths(kinds, "slope")
    slope: Amount = amounts.apply("/", *(_numbers(each, "slope") for each in kinds))
    return replace(slope, heat=Heat.DIFFERENCE) if slope.dimension == TEMPERATURE else slope


def _intercept(kinds: list[Kind], amounts: Operations) -> Kind:
    _slope(kinds, amounts)
    return _numbers(kinds[0], "intercept")


def _roots(kinds: list[Kind], amounts: Operations) -> Kind:
    """The coefficients differ in dimension, as a mass, a damping and a stiffness do."""
    first, *others = list_in(as_list(kinds[0]), "roots")
    if not (1 <= len(others) <= limits.MATRIX_ROWS and all(isinstance(each, Amount) for each in (first, *others))):
        raise Misfit(f"`roots` takes from 2 to {limits.MATRIX_ROWS + 1} coefficients, with the highest power first")
    ratios = [amounts.apply("/", each, first) for each in others]
    return _common_root(ratios, amounts, "The terms of this polynomial are not all of one dimension")


def _eigenvalues(kinds: list[Kind], amounts: Operations) -> Kind:
    matrix = square_in(kinds[0], "eigenvalues")
    ratios = [Amount(fits_any=True)] * len(matrix)
    ratios[-1], ratios[0] = (on_arrays(function, [matrix], amounts) for function in ("det", "trace"))
    return _common_root(ratios, amounts, "The entries of this matrix do not give its eigenvalues one dimension")


def _common_root(powers: list[Any], amounts: Operations, why_not: str) -> Array:
    """The first of `powers` measures as a root does, the second as its square, and so on."""
    roots = [
        amounts.apply("^", each, Amount(constant=1 / Decimal(power)))
        for power, each in enumerate(powers, 1)
        if not each.fits_any
    ]
    root = amount_in(Array(tuple(roots))) if roots else Amount(fits_any=True)
    if not root:
        raise Misfit(why_not)
    return Array((root,) * len(powers))


LIST_RULES: dict[str, Callable[[list[Kind], Operations], Kind]] = {
    "interp": _interp,
    "interp2": _interp2,
    "first": _first,
    "nearest": _nearest,
    "count": _count,
    "mean": _mean,
    "stdev": _stdev,
    "slope": _slope,
    "intercept": _intercept,
    "roots": _roots,
    "eigenvalues": _eigenvalues,
}
