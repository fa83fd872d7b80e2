"""Filling `{{ formula }}` with one variant's values."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from math import ceil
from typing import Any

from grader.algebra.alphabet import Alphabet
from grader.exercise.given import Cell, Data, Given, Table
from grader.exercise.plots import Plot
from grader.exercise.printed_values import ValuePrinter, unit_of
from grader.formula.kinds import Amount, as_list
from grader.formula.letters import Spelling
from grader.formula.texts import Slot, Text
from grader.formula.tree import Call, Name
from grader.formula.values import Array
from grader.formula.workings import Undefined, Workings
from grader.messages import say
from grader.units.precise import precisely, round_to_decimals
from grader.units.printing import as_latex, shortest, show_number, show_unit
from grader.units.quantity import Quantity
from grader.units.unit import NO_UNIT, Unit

PLOT = "plot:"  # what a plot's address starts with, in Markdown
_LONGEST_BLOCK, _MOST_COLUMNS = 12, 8  # of a table of data


@dataclass(frozen=True, slots=True)
class DataColumn:
    name: str  # empty for a formula
    unit: Unit
    numbers: list[Decimal]  # as they are printed


@dataclass(frozen=True, slots=True)
class Filler:
    language: str
    given: Given
    workings: Workings
    labels: Mapping[str, Mapping[str, Text]]  # by parameter, then by word
    table_labels: Mapping[str, Text]
    plots: Mapping[str, Plot] = field(default_factory=dict)
    spellings: Mapping[str, Spelling] = field(default_factory=dict)
    figures_for: Callable[[str, Any], int] = lambda *_: 4  # those that a solution gives a name's value

    @precisely
    def fill(self, text: Text, language: str | None = None) -> str:
        """Markdown. A value that is undefined prints as `?`; `grader check` reports it."""
        chosen = language or self.language
        return text.fill(chosen, lambda slot: self._slot(slot, chosen))

    def given_value(self, name: str) -> str:
        cell = self.given.cells[name]
        label = self.labels.get(name, {}).get(cell) if isinstance(cell, str) else None
        return self.fill(label).strip() if label else _cell(cell, self.language)

    @precisely
    def for_a_program(self, slot: Slot) -> str:
        """A number as an SVG's attribute needs it, in any language: `12500.5`, with no unit."""
        try:
            value = slot.formula.value(self.workings) if isinstance(slot.formula.kind, Amount) else None
        except Undefined:
            value = None
        if not isinstance(value, Decimal):
            return self._slot(slot, self.language)
        cell = self.given.cells.get(slot.formula.text)
        unit = cell.unit if isinstance(cell, Quantity) and not slot.unit else unit_of(slot, slot.formula.kind)
        return f"{shortest(unit.from_si(value), 9):f}"

    @precisely
    def data(self, slot: Slot) -> list[DataColumn]:
        """The lists of `{{ [xs, ys] }}`, which prints a table. Any other slot has none. Raises `Undefined`."""
        tree, kind = slot.formula.written, slot.formula.kind
        if not (slot.is_data and isinstance(tree, Call) and isinstance(kind, Array)):
            return []
        columns = []
        for source, row_kind, values in zip(tree.arguments, kind, slot.formula.value(self.workings), strict=True):
            if not all(isinstance(each, Decimal) for each in values):
                return []
            name, unit = source.name if isinstance(source, Name) else "", unit_of(slot, row_kind)
            printer, cell = self._printer(slot, name, values, self.language), self.given.cells.get(name)
            numbers = [printer.rounded(unit.from_si(value)) for value in values]
            if isinstance(cell, Data) and slot.is_as_given and all(each.unit is unit for each in cell.items):
                numbers = [each.number if not each.calculation else shortest(each.number, 9) for each in cell.items]
            columns.append(DataColumn(name, unit, _aligned(numbers) if slot.is_as_given else numbers))
        return columns

    def _printer(self, slot: Slot, name: str, value: Any, language: str) -> ValuePrinter:
        return ValuePrinter(slot, language, self.figures_for(name, value) if slot.is_in_solution else 0)

    def _slot(self, slot: Slot, language: str) -> str:
        name = slot.formula.tree.name if isinstance(slot.formula.tree, Name) else ""
        if name in self.given.tables:
            return self._table(name, self.given.tables[name], language)
        if name in self.plots:
            return f"![{say(language, 'plot_bode' if self.plots[name].panels else 'plot_curves')}]({PLOT}{name})"
        cell = self.given.cells.get(name)
        try:
            value = slot.formula.value(self.workings)
        except Undefined:
            return "?" if cell is None else _cell(cell, language)
        if isinstance(value, Array) and (columns := self.data(slot)):
            return self._data_table(columns, language)
        printer = self._printer(slot, name, value, language)
        if label := self.labels.get(name, {}).get(value):
            # Labels do not expand labels, so one that prints its own parameter ends.
            shown = replace(self, labels={}).fill(label, language).strip()
            if slot.in_maths and shown.startswith("$") and shown.endswith("$"):
                return shown.strip("$")
            return as_latex(shown) if slot.in_maths else shown
        if isinstance(cell, Quantity) and slot.is_as_given:
            return printer.finished(_cell(cell, language))
        return printer.value(value, as_list(slot.formula.kind))

    def _data_table(self, columns: list[DataColumn], language: str) -> str:
        """A long one is cut in blocks that stand side by side."""
        alphabet, count = Alphabet((), self.spellings), len(columns[0].numbers)
        blocks = max(1, min(ceil(count / _LONGEST_BLOCK), _MOST_COLUMNS // len(columns)))
        height = ceil(count / blocks)
        header = [
            " ".join(
                filter(None, (each.name and f"${alphabet.latex(each.name.rpartition('.')[2])}$", unit and f"({unit})"))
            )
            for each in columns
            for unit in [show_unit(each.unit, language)]
        ]
        cells = [[show_number(number, language, typeset=True) for number in each.numbers] for each in columns]
        rows = [
            [each[at] if at < count else "" for at in range(row, blocks * height, height) for each in cells]
            for row in range(height)
        ]
        return _markdown_table(header * blocks, rows)

    def _table(self, name: str, table: Table, language: str) -> str:
        """With a unit in every cell of many columns it would not fit a phone, so they go to the headings."""
        shared = {column: _shared_unit(cells, language) for column, cells in table.columns.items()}
        is_wide = sum(map(bool, shared.values())) > 2 and not table.headings
        plain, header, columns = replace(self, table_labels={}), [], []
        for column, cells in table.columns.items():
            label, unit = self.table_labels.get(f"{name}.{column}"), shared[column] if is_wide else ""
            heading = plain.fill(label, language) if label else _cell(table.headings.get(column, column), language)
            header.append(f"{heading.strip()} ({unit})" if unit and f"({unit})" not in heading else heading)
            bare = (replace(cell, unit=NO_UNIT) if unit and isinstance(cell, Quantity) else cell for cell in cells)
            columns.append([_cell(cell, language) for cell in bare])
        return _markdown_table(header, list(map(list, zip(*columns, strict=True))))


def _shared_unit(cells: tuple[Cell, ...], language: str) -> str:
    numbers = [cell for cell in cells if isinstance(cell, Quantity) and not cell.calculation]
    units = {show_unit(cell.unit, language) for cell in numbers}
    return units.pop() if len(units) == 1 and len(numbers) == len(cells) else ""


def _markdown_table(header: list[str], rows: list[list[str]]) -> str:
    lines = (header, ["---:"] * len(header), *rows)
    return "\n".join("| " + " | ".join(cell.strip().replace("|", r"\|") for cell in line) + " |" for line in lines)


def _aligned(numbers: list[Decimal]) -> list[Decimal]:
    """To as many decimals as the longest has, as measurements are written."""
    decimals = max(-int(number.as_tuple().exponent) for number in numbers)
    return [round_to_decimals(number, decimals) for number in numbers] if 0 < decimals < 5 else numbers


def _cell(cell: Cell, language: str) -> str:
    return cell if isinstance(cell, str) else cell.show(language, typeset=True)
