"""What a student is given: all that the record of issued values must keep."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from grader import limits
from grader.errors import shorten
from grader.files.nodes import Node
from grader.formula.kinds import Amount, Heat, Kind, TableColumn, Words, describe_kind
from grader.formula.look_ups import is_monotonic
from grader.formula.scope import Scope
from grader.formula.values import Array, TwoWay
from grader.formula.workings import Undefined, Value
from grader.units.quantity import Quantity, parse_quantity
from grader.units.vocabulary import Vocabulary

_NUMBER_START = re.compile(r"[-−+(]? ?(?:[.,]?\d|π|pi\b|√|sqrt\()")


@dataclass(frozen=True, slots=True)
class Data:
    """The value of a parameter that is a list."""

    items: tuple[Quantity, ...]

    @property
    def si(self) -> Array:
        return Array(tuple(item.si for item in self.items))

    def __str__(self) -> str:
        """Text that `parse_data` reads back, in English."""
        return f"[{'; '.join(map(str, self.items))}]"

    def show(self, language: str, *, typeset: bool = False) -> str:
        return "; ".join(item.show(language, typeset=typeset) for item in self.items)


Cell = Quantity | Data | str


@dataclass(frozen=True, eq=False)
class Table:
    columns: Mapping[str, tuple[Cell, ...]]
    headings: Mapping[str, Quantity] = field(default_factory=dict)  # of a two-way table's columns, after the first
    is_printed: bool = True  # else students have their own copy

    @cached_property
    def values(self) -> dict[str, Value]:
        """Each column as a list, which knows the first."""
        lists = {name: tuple(map(value_of, cells)) for name, cells in self.columns.items()}
        first = Array(next(iter(lists.values())))
        return {name: Array(items, first) for name, items in lists.items()}

    @cached_property
    def two_way(self) -> TwoWay | None:
        down, *cells = self.values.values()
        across = Array(tuple(self.headings[name].si for name in self.columns if name in self.headings))
        return TwoWay(down, across, Array(tuple(cells))) if self.headings else None

    def kind(self, column: str) -> TableColumn:
        first = next(iter(self.columns))
        x, y = kind_of_cells(self.columns[first]), kind_of_cells(self.columns[column])
        return TableColumn(
            x if isinstance(x, Amount) and self.is_monotonic(first) else None,
            y if isinstance(y, Amount) else None,
            Array((y,) * len(self.columns[column])),
            self.is_monotonic(column),
        )

    def is_monotonic(self, column: str) -> bool:
        cells = self.columns[column]
        return isinstance(cells[0], Quantity) and is_monotonic(Array(tuple(map(value_of, cells))))


@dataclass(frozen=True, slots=True)
class Given:
    cells: Mapping[str, Cell]  # by parameter, with `bearing.C` for the cells of a row
    tables: Mapping[str, Table]
    orders: Mapping[str, tuple[str, ...]]  # of each question's choices
    lost: Mapping[str, str] = field(default_factory=dict)  # names that the issued values cannot supply, and why
    beside: Mapping[str, str] = field(default_factory=dict)  # the unit that was issued beside each question's box
    chosen: Mapping[str, Value] = field(default_factory=dict)  # the student's own answers to `between` questions

    def values(self) -> dict[str, Value | Undefined]:
        found: dict[str, Value | Undefined] = {name: value_of(cell) for name, cell in self.cells.items()}
        for name, table in self.tables.items():
            found.update({f"{name}.{column}": points for column, points in table.values.items()})
            if table.two_way:
                found[name] = table.two_way
        found.update(self.chosen)
        found.update({name: Undefined(f"`{name}` {why}") for name, why in self.lost.items()})
        return found


def value_of(cell: Cell) -> Decimal | Array | str:
    return cell if isinstance(cell, str) else cell.si


def parse_data(text: str, language: str, vocabulary: Vocabulary) -> Data:
    """`[1 s; 2 s]`. Raises `QuantityError`."""
    items = re.split(";" if ";" in text else ", ", text.strip("[] "))[: limits.LIST_ITEMS + 1]
    return Data(tuple(parse_quantity(item.strip(), language, vocabulary) for item in items))


def is_like(cell: Cell, model: Cell) -> bool:
    """Whether one quantity or list can stand for another."""
    if isinstance(cell, Data) and isinstance(model, Data):
        return len(cell.items) == len(model.items) and all(map(is_like, cell.items, model.items))
    return isinstance(cell, Quantity) and isinstance(model, Quantity) and cell.unit.measures_like(model.unit)


def starts_as_a_number(text: str) -> bool:
    return bool(_NUMBER_START.match(text))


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
    if isinstance(cells[0], Data):
        items = [item for cell in cells if isinstance(cell, Data) for item in cell.items]
        return Array((kind_of_cells(items),) * len(cells[0].items))
    quantities = [cell for cell in cells if isinstance(cell, Quantity)]
    if not quantities:
        return Words(frozenset(map(str, cells)))
    amounts = [Amount.of(each.unit, each.si, constant=constant) for each in quantities]
    return next((amount for amount in amounts if amount.heat is Heat.KELVIN), amounts[0])
