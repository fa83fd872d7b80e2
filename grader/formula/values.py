"""Values that are made of numbers. Their parts are decimals, or kinds, trees or a program's places in their stead."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any


@dataclass(frozen=True, slots=True)
class Complex:
    real: Any
    imaginary: Any


@dataclass(frozen=True, slots=True)
class Array:
    """A list, or a matrix, which is the list of its rows."""

    items: tuple[Any, ...]
    along: "Array | None" = field(default=None, compare=False)  # of a table's column: the table's first

    def __len__(self) -> int:
        return len(self.items)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.items)

    @property
    def is_matrix(self) -> bool:
        return isinstance(self.items[0], Array)

    @property
    def shape(self) -> tuple[int, int]:
        """Its rows and columns. A list is a column."""
        return len(self), len(self.items[0]) if self.is_matrix else 1

    @property
    def entries(self) -> tuple[Any, ...]:
        """Row after row."""
        return tuple(entry for row in self for entry in row) if self.is_matrix else self.items

    @property
    def rows(self) -> list[tuple[Any, ...]]:
        return [row.items if self.is_matrix else (row,) for row in self]

    def map(self, change: Callable[[Any], Any]) -> "Array":
        return Array(tuple(item.map(change) if isinstance(item, Array) else change(item) for item in self))


@dataclass(frozen=True, slots=True)
class TwoWay:
    """A table whose headings are quantities."""

    down: Any  # its first column
    across: Any  # its other headings
    cells: Any  # column after column


@dataclass(frozen=True, slots=True)
class Operations:
    """The arithmetic that complex numbers and arrays are built on."""

    apply: Callable[..., Any]  # a function's name, then its arguments
    number: Callable[[int], Any]
    whole: Callable[[Any], int | None]  # the whole number that a value is, if it is known to be one


class Misfit(ArithmeticError):
    """A function cannot take these arguments. The message says why, to the author."""


def parts_of(value: Any) -> tuple[Decimal, Decimal]:
    """The real and imaginary parts of a number of either kind."""
    return (value.real, value.imaginary) if isinstance(value, Complex) else (value, Decimal(0))


def each_number(value: Any, change: Callable[[Decimal], Decimal]) -> Any:
    """A number, a vector or an array, with each real number in it changed."""
    if isinstance(value, Array):
        return value.map(lambda item: each_number(item, change))
    if isinstance(value, Complex):
        return Complex(change(value.real), change(value.imaginary))
    if isinstance(value, tuple):
        return tuple(map(change, value))
    return change(value) if isinstance(value, Decimal) else value


def size_of_value(value: Any) -> Decimal:
    """The modulus of a number, or the norm of an array."""
    parts = (part for entry in (value.entries if isinstance(value, Array) else [value]) for part in parts_of(entry))
    return sum((part * part for part in parts), Decimal(0)).sqrt()
