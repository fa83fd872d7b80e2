"""Sets of real numbers, as the intervals that they are made of, and the set in which an author's condition holds."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise, product

from grader.algebra.coefficients import polynomial_in
from grader.formula.applying import apply
from grader.formula.functions import COMPARISONS
from grader.formula.tree import Call, Number, Tree, first_name, walk
from grader.formula.values import Array
from grader.formula.workings import Definitions, Undefined, Workings
from grader.units.precise import ONE, ZERO, trusted

INFINITY = Decimal("Infinity")
_MOST_BARS, _HIGHEST_DEGREE = 3, 8
_ONE = Number(ONE)


@dataclass(frozen=True, slots=True)
class Interval:
    low: Decimal = -INFINITY
    high: Decimal = INFINITY
    has_low: bool = False
    has_high: bool = False

    def __bool__(self) -> bool:
        return self.low < self.high or (self.low == self.high and self.has_low and self.has_high)


Intervals = tuple[Interval, ...]  # rising, and apart


class NotSolved(Exception):
    """A comparison is not between fractions of polynomials."""


def union(intervals: Iterable[Interval]) -> Intervals:
    found: list[Interval] = []
    for each in sorted(filter(None, intervals), key=lambda each: (each.low, not each.has_low)):
        last = found[-1] if found else None
        if last and (each.low < last.high or (each.low == last.high and (each.has_low or last.has_high))):
            high, has_high = max((last.high, last.has_high), (each.high, each.has_high))
            found[-1] = Interval(last.low, high, last.has_low, has_high)
        else:
            found.append(each)
    return tuple(found)


def intersection(first: Intervals, second: Intervals) -> Intervals:
    def both(a: Interval, b: Interval) -> Interval:
        low, lacks_low = max((a.low, not a.has_low), (b.low, not b.has_low))
        high, has_high = min((a.high, a.has_high), (b.high, b.has_high))
        return Interval(low, high, not lacks_low, has_high)

    return union(both(a, b) for a in first for b in second)


def complement(intervals: Intervals) -> Intervals:
    padded = (Interval(-INFINITY, -INFINITY, True, True), *intervals, Interval(INFINITY, INFINITY, True, True))
    return union(Interval(a.high, b.low, not a.has_high, not b.has_low) for a, b in pairwise(padded))


def where(condition: Tree, symbol: str) -> Intervals:
    """Of a condition that is written out down to its symbol. Raises `NotSolved` or `Undefined`."""
    if not (isinstance(condition, Call) and first_name(condition)):
        return (Interval(),) if Workings(Definitions({}), {}).evaluate(condition) else ()
    if condition.function in COMPARISONS:
        return _compared(condition, symbol)
    if condition.function not in ("and", "or", "not"):
        raise NotSolved
    first, *second = (where(part, symbol) for part in condition.arguments)
    if condition.function == "not":
        return complement(first)
    return intersection(first, second[0]) if condition.function == "and" else union((*first, *second[0]))


def _compared(comparison: Call, symbol: str) -> Intervals:
    """It can only change where its sides meet, or where one has a pole."""
    gap = Call("-", comparison.arguments)
    stops = sorted({trusted(x) for case in _without_bars(gap) for side in _as_fraction(case) for x in _zeros(side)})

    def value(x: Decimal) -> Decimal | None:
        try:
            return Decimal(Workings(Definitions({}), {symbol: x}).evaluate(gap))
        except Undefined:
            return None

    ends = (-INFINITY, *stops, INFINITY)
    margin = max([ONE, *map(abs, stops)])
    inner = [(a + b) / 2 for a, b in pairwise((stops[0] - margin, *stops, stops[-1] + margin))] if stops else [ZERO]
    values = list(map(value, inner))
    found = [
        Interval(*pair)
        for pair, each in zip(pairwise(ends), values, strict=True)
        if each is not None and apply(comparison.function, each, ZERO)
    ]
    for stop, around in zip(stops, pairwise(values), strict=True):
        there, scale = value(stop), max(abs(each or ZERO) for each in around)
        if there is not None and abs(there) < scale.scaleb(15):  # else it is a pole that rounding has missed
            holds = apply(comparison.function, there if abs(there) > scale.scaleb(-15) else ZERO, ZERO)
            found += [Interval(stop, stop, True, True)] * holds
    return union(found)


def _without_bars(tree: Tree) -> Iterator[Tree]:
    """With each sign that its absolute values may have."""
    bars = list(
        {node: None for node in walk(tree) if isinstance(node, Call) and node.function == "abs" and first_name(node)}
    )
    if len(bars) > _MOST_BARS:
        raise NotSolved

    def signed(node: Tree, negative: set[Tree]) -> Tree:
        if not isinstance(node, Call):
            return node
        parts = tuple(signed(part, negative) for part in node.arguments)
        return Call("neg", parts) if node in negative else parts[0] if node in bars else Call(node.function, parts)

    for signs in product((False, True), repeat=len(bars)):
        yield signed(tree, {bar for bar, is_negative in zip(bars, signs, strict=True) if is_negative})


def _as_fraction(tree: Tree) -> tuple[Tree, Tree]:
    if not isinstance(tree, Call) or not first_name(tree) or tree.function not in ("+", "-", "*", "/", "neg", "^"):
        return tree, _ONE
    (a, b), (c, d) = map(_as_fraction, (Number(ZERO), *tree.arguments)[-2:])
    if tree.function == "^":
        return Call("^", (a, tree.arguments[1])), Call("^", (b, tree.arguments[1]))
    if tree.function in ("*", "/"):
        c, d = (c, d) if tree.function == "*" else (d, c)
        return Call("*", (a, c)), Call("*", (b, d))
    return Call("+" if tree.function == "+" else "-", (Call("*", (a, d)), Call("*", (c, b)))), Call("*", (b, d))


def _zeros(tree: Tree) -> list[Decimal]:
    coefficients = polynomial_in(tree)
    if coefficients is None or len(coefficients) > _HIGHEST_DEGREE + 1:
        raise NotSolved
    if len(coefficients) < 3:
        return [-coefficients[1] / coefficients[0]] if len(coefficients) == 2 else []
    return [root for root in apply("roots", Array(tuple(coefficients))) if isinstance(root, Decimal)]
