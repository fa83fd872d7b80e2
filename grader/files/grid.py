"""A table of any format as rows of text."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Context, Decimal
from enum import Enum

from grader import limits
from grader.errors import Place, fault

Area = tuple[int, int, int, int]  # the line and column of its first cell, then of its last
_DIGITS = Context(prec=20)


class Stored(Enum):
    """What a spreadsheet made of a cell, when it did not keep it as text."""

    NUMBER = "a number"
    GROUPED = "a whole number, whose comma may have been a decimal one"
    DATE = "a date or a time"
    ERROR = "an error"
    MERGED = "a part of another cell"
    STRUCK = "text that is struck out, in whole or in part"
    # A text file does not tell. A spreadsheet that saves with semicolons has a decimal comma.
    IN_SEMICOLONS = "text, or a number"
    IN_COMMAS = "text, or a number whose comma may group thousands"


@dataclass(slots=True)
class Row:
    line: int
    cells: list[str]
    stored: dict[int, Stored] = field(default_factory=dict)  # by column
    open_quote: bool = False

    def is_band_under(self, header: "Row") -> bool:
        """One text, merged from the first column across the next, in a table whose first column is not that wide."""
        is_wide = header.stored.get(1) is Stored.MERGED and not header.cell(1)
        return self.stored.get(2 if is_wide else 1) is Stored.MERGED and not any(self.cells[1:])

    def hangs_from(self, header: "Row") -> bool:
        """Whether it is a second row of headings, beside one that is merged over both."""
        merged = (column for column, stored in self.stored.items() if stored is Stored.MERGED)
        return any(self.cell(column) == header.cell(column) != "" for column in merged)

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(slots=True)
class Grid:
    file: str  # with the sheet's name, in a workbook of several
    rows: list[Row] = field(default_factory=list)  # without the empty ones
    delimiter: str = ""
    hidden: bool = False
    cell_count: int = 0

    def add(self, row: Row) -> None:
        self._count(row, len(row.cells))
        if any(cell.strip() for cell in row.cells):
            self.rows.append(row)

    def _count(self, row: Row, cells: int) -> None:
        self.cell_count += cells
        for count, limit, what in (
            (len(self.rows) + 1, limits.TABLE_ROWS, "rows"),
            (len(row.cells), limits.TABLE_COLUMNS, "columns"),
            (self.cell_count, limits.TABLE_CELLS, "cells"),
        ):
            if count > limit:
                raise fault(self.place(row), f"The table has more than the limit of {limit} {what}.")

    def merge(self, areas: Iterable[Area]) -> None:
        """An area shows its first cell. That is repeated in the rows below, as an id or a heading is meant to be."""
        lines, width = [row.line for row in self.rows], max((len(row.cells) for row in self.rows), default=0)
        for top, left, bottom, right in areas:
            rows, columns = (
                self.rows[bisect_left(lines, top) : bisect_right(lines, bottom)],
                range(left, min(right + 1, width)),
            )
            text = rows[0].cell(left) if rows and rows[0].line == top else ""
            for row in rows if text else ():
                self._count(row, 1 + len(columns))
                row.stored = row.stored | dict.fromkeys(columns[row.line == top :], Stored.MERGED)
                row.cells = [*map(row.cell, range(left)), text, *row.cells[left + 1 :]]

    def stored(self, row: Row, column: int) -> Stored | None:
        if not self.delimiter:
            return row.stored.get(column)
        return Stored.IN_SEMICOLONS if self.delimiter == ";" else Stored.IN_COMMAS

    def place(self, row: Row, column: int | None = None) -> Place:
        return Place(self.file, row.line, 0 if column is None else column + 1)


def number_as_text(number: Decimal, *, percent: bool = False) -> str:
    """A numeric cell, as text."""
    number = number.scaleb(2 * percent, _DIGITS).normalize(_DIGITS)
    return (f"{number:f}" if abs(number.adjusted()) < 21 else f"{number:e}") + " %" * percent


def raised(text: str) -> str:
    """Text that is formatted as a superscript. Lost, it would make 10⁴ into 104."""
    return (
        f"^({text.strip()})" + " " * text.endswith(" ") if re.fullmatch(r"\s*[-+−–]?[0-9][0-9.,/]*\s*", text) else text
    )
