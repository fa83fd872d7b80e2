"""The algebra of lists and matrices. It serves their values, their dimensions and their formulas in letters alike."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, partial, reduce
from typing import Any

from grader import limits
from grader.formula.values import Array, Misfit, Operations

ONLY_ARRAYS = ("list", "item", "identity", "sum", "mean", "det", "inv", "transpose", "trace")
_ON_EACH_ENTRY = ("+", "-", "*", "/", "neg", "abs", "re", "im", "conj", "arg", "round", "floor", "ceil")
_LARGEST_POWER = 64


def is_on_arrays(function: str, values: Sequence[Any]) -> bool:
    return function in ONLY_ARRAYS or Array in map(type, values)


def on_arrays(function: str, values: Sequence[Any], numbers: Operations) -> Any:
    """Raises `Misfit`."""
    algebra = _Algebra(numbers)
    is_matrix = [isinstance(each, Array) and each.is_matrix for each in values]
    if function in ONLY_ARRAYS:
        return getattr(algebra, f"{function}_of")(*values)
    if function in ("min", "max") and len(values) == 1:
        return algebra.folded(function, values[0].entries)
    if function in ("dot", "cross", "norm"):
        return algebra.as_vectors(function, [list_in(each, function) for each in values])
    if function == "*" and any(is_matrix) and all(isinstance(each, Array) for each in values):
        return algebra.product(*values)
    if function == "^" and is_matrix[0]:
        return algebra.power(*values)
    if any(is_matrix):
        _check_on_entries(function, is_matrix)
    return algebra.item_by_item(function, values)


def item_by_item(function: str, values: Sequence[Any], numbers: Operations) -> Any:
    return _Algebra(numbers).item_by_item(function, values)


def list_in(value: Any, function: str) -> Array:
    if not isinstance(value, Array) or value.is_matrix:
        raise Misfit(f"`{function}` takes a list, such as `[a, b, c]` or a table's column")
    return value


def square_in(value: Any, function: str) -> Array:
    if not (isinstance(value, Array) and value.is_matrix and value.shape[0] == value.shape[1]):
        raise Misfit(f"`{function}` takes a square matrix, such as `[[a, b], [c, d]]`")
    if len(value) > limits.MATRIX_ROWS:
        raise Misfit(f"`{function}` takes a matrix of at most {limits.MATRIX_ROWS} rows")
    return value


def _check_on_entries(function: str, is_matrix: list[bool]) -> None:
    if function == "/" and is_matrix[1]:
        raise Misfit("To divide by a matrix, multiply by its `inv`")
    if function in ("+", "-") and not all(is_matrix):
        raise Misfit("Only a matrix can be added to a matrix. The unit matrix is `identity(n)`")
    if function not in _ON_EACH_ENTRY:
        raise Misfit(f"`{function}` does not take a matrix")


def _matrix(rows: Iterable[Iterable[Any]]) -> Array:
    return Array(tuple(Array(tuple(row)) for row in rows))


@dataclass(frozen=True, slots=True)
class _Algebra:
    numbers: Operations

    def item_by_item(self, function: str, values: Sequence[Any]) -> Any:
        lengths = sorted({len(each) for each in values if isinstance(each, Array)})
        if not lengths:
            return self.numbers.apply(function, *values)
        if len(lengths) > 1:
            raise Misfit(f"These lists must be of one length, and have {lengths[0]} and {lengths[-1]} items")
        if lengths[0] > limits.LIST_ITEMS:
            raise Misfit(f"A list has at most {limits.LIST_ITEMS} items")
        columns = (each.items if isinstance(each, Array) else (each,) * lengths[0] for each in values)
        return Array(tuple(self.item_by_item(function, items) for items in zip(*columns, strict=True)))

    def folded(self, function: str, items: Iterable[Any]) -> Any:
        """In halves, so that a long sum in letters is a low tree."""
        found = list(items)
        if len(found) > limits.MATRIX_ROWS:
            found = [self.folded(function, found[: len(found) // 2]), self.folded(function, found[len(found) // 2 :])]
        return reduce(partial(self.numbers.apply, function), found)

    def list_of(self, *items: Any) -> Array:
        rows = [each for each in items if isinstance(each, Array)]
        if rows and (len(rows) < len(items) or any(each.is_matrix or len(each) != len(rows[0]) for each in rows)):
            raise Misfit("A matrix is a list of rows, all of one length")
        if sum(map(len, rows)) > 10 * limits.LIST_ITEMS:
            raise Misfit(f"A matrix has at most {10 * limits.LIST_ITEMS} entries")
        return Array(items)

    def item_of(self, value: Any, *places: Any) -> Any:
        for place in map(self.numbers.whole, places):
            if not isinstance(value, Array):
                raise Misfit("`item` takes a list and a place, or a matrix, a row and a column")
            if place is None or not 1 <= place <= len(value):
                raise Misfit(f"The place in `item` must be a fixed whole number from 1 to {len(value)}")
            value = value.items[place - 1]
        return value

    def identity_of(self, size: Any) -> Array:
        rows = None if isinstance(size, Array) else self.numbers.whole(size)
        if rows is None or not 1 <= rows <= limits.MATRIX_ROWS:
            raise Misfit(f"`identity` takes a fixed whole number from 1 to {limits.MATRIX_ROWS}")
        return _matrix((self.numbers.number(int(i == k)) for k in range(rows)) for i in range(rows))

    def sum_of(self, value: Any) -> Any:
        return self.folded("+", list_in(value, "sum"))

    def mean_of(self, value: Any) -> Any:
        return self.numbers.apply("/", self.sum_of(list_in(value, "mean")), self.numbers.number(len(value)))

    def as_vectors(self, function: str, lists: list[Array]) -> Any:
        apply, a, b = self.numbers.apply, lists[0].items, lists[-1].items
        if function == "dot":
            return self.sum_of(self.item_by_item("*", lists))
        if function == "norm":
            return apply("sqrt", self.as_vectors("dot", [self.item_by_item("abs", lists)] * 2))
        if not len(a) == len(b) == 3:
            raise Misfit("`cross` takes two lists of three items")
        pairs = ((1, 2), (2, 0), (0, 1))
        return Array(tuple(apply("-", apply("*", a[i], b[k]), apply("*", a[k], b[i])) for i, k in pairs))

    def transpose_of(self, value: Any) -> Array:
        if not isinstance(value, Array):
            raise Misfit("`transpose` takes a matrix or a list")
        return _matrix(zip(*value.rows, strict=True))

    def trace_of(self, value: Any) -> Any:
        return self.folded("+", (row.items[place] for place, row in enumerate(square_in(value, "trace"))))

    def product(self, left: Array, right: Array) -> Array:
        """A list is a column on the right of a matrix, and a row on its left."""
        rows, columns = left.items if left.is_matrix else (left,), self.transpose_of(right).items
        if len(rows[0]) != len(right):
            raise Misfit(f"This product has {len(rows[0])} column(s) on its left, and {len(right)} row(s) on its right")
        if len(rows) * len(columns) * len(right) > 100 * limits.LIST_ITEMS:
            raise Misfit("These matrices are too large to multiply")
        product = _matrix((self.as_vectors("dot", [row, column]) for column in columns) for row in rows)
        return product if left.is_matrix and right.is_matrix else Array(product.entries)

    def power(self, matrix: Array, exponent: Any) -> Array:
        count = None if isinstance(exponent, Array) else self.numbers.whole(exponent)
        if count is None or abs(count) > _LARGEST_POWER:
            raise Misfit(f"A matrix's exponent is a fixed whole number, up to {_LARGEST_POWER}")
        base = self.inv_of(matrix) if count < 0 else square_in(matrix, "^")
        power = base if count else self.identity_of(self.numbers.number(len(base)))
        for bit in f"{abs(count):b}"[1:]:
            power = self.product(power, power)
            power = self.product(power, base) if bit == "1" else power
        return power

    def det_of(self, value: Any) -> Any:
        every = tuple(range(len(square_in(value, "det"))))
        return self._minors(value)(every, every)

    def inv_of(self, value: Any) -> Array:
        """By cofactors, which need no pivot and so no number."""
        every, minor, apply = tuple(range(len(square_in(value, "inv")))), self._minors(value), self.numbers.apply

        def entry(row: int, column: int) -> Any:
            cofactor = minor(every[:column] + every[column + 1 :], every[:row] + every[row + 1 :])
            return apply("/", apply("neg", cofactor) if (row + column) % 2 else cofactor, minor(every, every))

        return _matrix((entry(row, column) for column in every) for row in every)

    def _minors(self, matrix: Array) -> Any:
        """The determinant of some rows and columns, each worked out once."""
        apply, entries = self.numbers.apply, matrix.rows

        @cache
        def minor(rows: tuple[int, ...], columns: tuple[int, ...]) -> Any:
            if len(rows) < 2:
                return entries[rows[0]][columns[0]] if rows else self.numbers.number(1)
            total = None
            for place, column in enumerate(columns):
                term = apply("*", entries[rows[0]][column], minor(rows[1:], columns[:place] + columns[place + 1 :]))
                total = apply("-" if place % 2 else "+", total, term) if place else term
            return total

        return minor
