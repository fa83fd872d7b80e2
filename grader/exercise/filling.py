"""Filling `{{ formula }}` with one variant's values."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from grader.exercise.given import Cell, Given, Table
from grader.formula.kinds import Amount, Vector
from grader.formula.shown_in import as_shown
from grader.formula.texts import Slot, Text
from grader.formula.tree import Name
from grader.formula.vectors import components
from grader.formula.workings import Undefined, Workings
from grader.units.precise import precisely, trusted
from grader.units.printing import as_latex, shortest, show_quantity, si_unit
from grader.units.quantity import Quantity
from grader.units.unit import Unit


@dataclass(frozen=True, slots=True)
class Filler:
    language: str
    given: Given
    workings: Workings
    labels: Mapping[str, Mapping[str, Text]]  # by parameter, then by word
    table_labels: Mapping[str, Text]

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
        if value is None:
            return self._slot(slot, self.language)
        cell = self.given.cells.get(slot.formula.text)
        unit = cell.unit if isinstance(cell, Quantity) and not slot.unit else _unit_of(slot)
        return f"{shortest(unit.from_si(value), 9):f}"

    def _slot(self, slot: Slot, language: str) -> str:
        name = slot.formula.tree.name if isinstance(slot.formula.tree, Name) else ""
        if name in self.given.tables:
            return self._table(name, self.given.tables[name], language)
        try:
            value = slot.formula.value(self.workings)
        except Undefined:
            return _cell(self.given.cells[name], language) if name in self.given.cells else "?"
        if label := self.labels.get(name, {}).get(value):
            # Labels do not expand labels, so one that prints its own parameter ends.
            shown = replace(self, labels={}).fill(label, language).strip()
            if slot.in_maths and shown.startswith("$") and shown.endswith("$"):
                return shown.strip("$")
        elif name in self.given.cells and not slot.unit:
            shown = _cell(self.given.cells[name], language)
        elif isinstance(slot.formula.kind, Vector):
            parts = [_computed(part, slot, language) for part in components(value)]
            return "(" + " ; ".join(map(as_latex, parts) if slot.in_maths else parts) + ")"
        else:
            shown = value if isinstance(value, str) else _computed(value, slot, language)
        return as_latex(shown) if slot.in_maths else shown

    def _table(self, name: str, table: Table, language: str) -> str:
        labels = (self.table_labels.get(f"{name}.{column}") for column in table.columns)
        plain = replace(self, table_labels={})
        header = [
            plain.fill(label, language) if label else column
            for label, column in zip(labels, table.columns, strict=True)
        ]
        rows = [[_cell(cell, language) for cell in row] for row in zip(*table.columns.values(), strict=True)]
        lines = (header, ["---:"] * len(header), *rows)
        return "\n".join("| " + " | ".join(cell.strip().replace("|", r"\|") for cell in line) + " |" for line in lines)


def _cell(cell: Cell, language: str) -> str:
    return cell if isinstance(cell, str) else cell.show(language, typeset=True)


def _unit_of(slot: Slot) -> Unit:
    kind = slot.formula.kind
    amount = kind.size if isinstance(kind, Vector) else kind
    assert isinstance(amount, Amount)
    return slot.unit or as_shown(amount, amount.unit or si_unit(amount.dimension, amount.angle or Fraction(0)))


def _computed(value: Decimal, slot: Slot, language: str) -> str:
    unit = _unit_of(slot)
    number = trusted(unit.from_si(value))
    return show_quantity(
        number if len(number.as_tuple().digits) <= 9 else shortest(number), unit, language, typeset=True
    )
