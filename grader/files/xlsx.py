"""XLSX workbooks. A cell's format is read too, since it is all that is left of `36 %`, `007` or `3/25`."""

import datetime
import io
import re
import warnings
from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby
from typing import Any

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.worksheet._reader import WorkSheetParser

from grader import limits
from grader.errors import Place, fault
from grader.files.grid import Area, Grid, Row, Stored, number_as_text, raised

_LAST_ROW = 1_048_576  # Excel's


def read_xlsx(content: bytes, file: str) -> list[Grid]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
        written, computed = (
            openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=flag, rich_text=True)
            for flag in (False, True)
        )
        return [_grid(sheet, computed[sheet.title], file) for sheet in written.worksheets]


def _grid(sheet: Any, computed: Any, file: str) -> Grid:
    grid = Grid(f"{file}[{sheet.title}]", hidden=sheet.sheet_state != "visible")
    formulas: dict[int, tuple[Row, list[int]]] = {}
    merged: list[Area] = []
    for line, cells in _lines(sheet, file, merged):
        row = Row(line, [])
        for column, cell in cells.items():
            if cell.value is not None:
                _put(row, column, cell)
                if cell.data_type == "f":
                    formulas.setdefault(line, (row, []))[1].append(column)
        grid.add(row)
    for line, cells in _lines(computed, file, []) if formulas else ():
        row, columns = formulas.get(line, (Row(line, []), []))
        for column in columns:
            # With no result, or an error for one, the formula itself is what the student typed: `=46,87 mm`.
            cell = cells[column]
            if cell.data_type != "e" and (cell.value is not None or cell.data_type == "str"):
                _put(row, column, cell)
    grid.rows = [row for row in grid.rows if any(row.cells)]
    grid.rows.sort(key=lambda row: row.line)
    grid.merge(merged)
    return grid


def _lines(sheet: Any, file: str, merged: list[Area]) -> Iterator[tuple[int, dict[int, Any]]]:
    """By openpyxl's own parser: its read-only sheets would drop merged cells, and superscripts in inline text."""
    book, seen = sheet.parent, 0
    with sheet._get_source() as source:
        dates = book.epoch, book._date_formats, book._timedelta_formats
        parser = WorkSheetParser(source, sheet._shared_strings, book.data_only, *dates, rich_text=True)
        for line, cells in parser.parse():
            seen += len(cells)
            if line > _LAST_ROW or seen > 4 * limits.TABLE_CELLS:
                raise fault(Place(file, line), f"The table has more than the limit of {limits.TABLE_CELLS} cells.")
            if cells:
                yield line, {cell["column"] - 1: ReadOnlyCell(sheet, **cell) for cell in cells}
    for area in parser.merged_cells.mergeCell if parser.merged_cells else ():
        merged.append((area.min_row, area.min_col - 1, area.max_row, area.max_col - 1))


def _put(row: Row, column: int, cell: Any) -> None:
    value = cell.value
    row.cells += [""] * (column + 1 - len(row.cells))
    if isinstance(value, bool):
        row.cells[column] = str(value).lower()
    elif isinstance(value, int | float):
        row.cells[column] = _number(value, cell.number_format or "")
        is_grouped = cell.number_format == "#,##0"  # the format that typing `12,500` or `0,125` gives
        row.stored[column] = Stored.GROUPED if is_grouped else Stored.NUMBER
    elif isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        row.cells[column], row.stored[column] = str(value).removesuffix(" 00:00:00"), Stored.DATE
    else:
        runs = value if isinstance(value, CellRichText) else [] if value is None else [value]
        pieces = ((is_high, "".join(map(str, group))) for is_high, group in groupby(runs, _is_high))
        text = "".join(raised(piece) if is_high else piece for is_high, piece in pieces)
        row.cells[column] = re.sub("_x(00[01][0-9A-F])_", lambda escape: chr(int(escape[1], 16)), text)
        if cell.data_type == "e":
            row.stored[column] = Stored.ERROR
        elif any(isinstance(run, TextBlock) and run.font.strike for run in runs):
            row.stored[column] = Stored.STRUCK
    if cell.has_style and cell.font.strike:
        row.stored[column] = Stored.STRUCK


def _is_high(run: Any) -> bool:
    return isinstance(run, TextBlock) and run.font.vertAlign == "superscript"


def _number(value: float, number_format: str) -> str:
    number = Decimal(value) if isinstance(value, int) else Decimal(f"{value:.15g}")
    if "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        return number_as_text(number, percent=True)
    if re.fullmatch("0{2,}", number_format) and number == int(number) >= 0:
        return str(int(number)).zfill(len(number_format))
    # A format such as 0.00" mm" shows a unit, which whoever typed the number has seen. Each comma before it is ÷1000.
    visible = re.sub(r'("[^"]*"|\\.)|[_*].', r"\1", number_format.partition(";")[0])
    shown = re.search(r'(?:[0#?]|General)(,*)((?:"[^"]*"|\\.|[ °])+)$', visible)
    if not (shown and (unit := re.sub(r'["\\]', "", shown[2]).strip())):
        return number_as_text(number)
    return f"{number_as_text(number.scaleb(-3 * len(shown[1])))} {unit}"
