"""What a student is given: all that the record of issued values must keep."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from grader.errors import shorten
from grader.files.nodes import Node
from grader.formula.kinds import Amount, Heat, Kind, TableColumn, Words, describe_kind
from grader.formula.scope import Scope
from grader.formula.workings import Undefined, Value
from grader.units.quantity import Quantity

Cell = Quantity | str
_NUMBER_START = re.compile(r"[-−+(]? ?(?:[.,]?\d|π|pi\b|√|sqrt\()")


@dataclass(frozen=True, eq=False)
class Table:
    columns: Mapping[str, tuple[Cell, ...]]

    @cached_property
    def values(self) -> dict[str, Value]:
        """For `interp`: each column of numbers, beside the first."""
        numbers = {
            name: [cell.si for cell in cells if isinstance(cell, Quantity)] for name, cells in self.columns.items()
        }
        xs = next(iter(numbers.values()))
        return {name: tuple(sorted(zip(xs, ys, strict=True))) for name, ys in numbers.items() if len(ys) == len(xs) > 0}

    def kind(self, column: str) -> TableColumn:
        first = next(iter(self.columns.values()))
        x, y = kind_of_cells(first), kind_of_cells(self.columns[column])
        steps = {a.si.compare(b.si) for a, b in pairwise(first) if isinstance(a, Quantity) and isinstance(b, Quantity)}
        ordered = len(steps) <= 1 and Decimal(0) not in steps
        return TableColumn(x if isinstance(x, Amount) and ordered else None, y if isinstance(y, Amount) else None)


@dataclass(frozen=True, slots=True)
class Given:
    cells: Mapping[str, Cell]  # by parameter, with `bearing.C` for the cells of a row
    tables: Mapping[str, Table]
    orders: Mapping[str, tuple[str, ...]]  # of each question's choices
    lost: Mapping[str, str] = field(default_factory=dict)  # names that the issued values cannot supply, and why
    beside: Mapping[str, str] = field(default_factory=dict)  # the unit that was issued beside each question's box

    def values(self) -> dict[str, Value | Undefined]:
        found: dict[str, Value | Undefined] = {name: value_of(cell) for name, cell in self.cells.items()}
        for name, table in self.tables.items():
            found.update({f"{name}.{column}": points for column, points in table.values.items()})
        found.update({name: Undefined(f"`{name}` {why}") for name, why in self.lost.items()})
        return found


def value_of(cell: Cell) -> Decimal | str:
    return cell if isinstance(cell, str) else cell.si


def read_cells(nodes: Sequence[Node], scope: Scope, *, words: bool = False) -> list[Cell]:
    """Values that stand for one another: all quantities of one kind, or all words."""
    if words or not any(_NUMBER_START.match(node.string()) for node in nodes):
        return [node.string() for node in nodes]
    if all(not _NUMBER_START.match(node.string()) or node.scalar().style for node in nodes) and not all(
        _NUMBER_START.match(node.string()) for node in nodes
    ):
        return [node.string() for node in nodes]  # `[M8, "6004"]`
    if stray := next((node for node in nodes if not _NUMBER_START.match(node.string())), None):
        raise stray.fault(
            f"`{shorten(stray.string())}` is a word, and others beside it start with a digit. "
            'If they are all words, put those in quotation marks: `[S235, "42CrMo4"]`.'
        )
    quantities = [scope.quantity(node) for node in nodes]
    first = next((quantity for quantity in quantities if quantity.number or quantity.spelling), quantities[0])
    for node, quantity in zip(nodes, quantities, strict=True):
        if (quantity.number or quantity.spelling) and not quantity.unit.measures_like(first.unit):
            kinds = (describe_kind(Amount.of(each.unit)) for each in (quantity, first))
            raise node.fault(f"`{quantity}` is {next(kinds)}, but `{first}` is {next(kinds)}.")
    return [each if each.spelling or each.number else replace(first, number=each.number) for each in quantities]


def kind_of_cells(cells: Sequence[Cell], *, constant: bool = False) -> Kind:
    quantities = [cell for cell in cells if isinstance(cell, Quantity)]
    if not quantities:
        return Words(frozenset(map(str, cells)))
    amounts = [Amount.of(each.unit, each.si, constant=constant) for each in quantities]
    return next((amount for amount in amounts if amount.heat is Heat.KELVIN), amounts[0])
