"""Writing tables in which text stays text."""

import csv
import datetime
import io
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, islice
from typing import Any

from grader.files.text import fit_for_xml

OutputRow = Sequence[str | float | None]

_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_ROWS_IN_A_SHEET, _CHARACTERS_IN_A_CELL = 1_048_576, 32_767  # Excel's
_NO_DATE = datetime.datetime(2000, 1, 1)  # the same marks give the same bytes


def as_csv(lines: Iterable[OutputRow], *, for_excel: bool = False, delimiter: str = ",") -> bytes:
    """`for_excel` adds the byte-order mark without which Excel misreads accents."""
    text = io.StringIO()
    plain, quoted = csv.writer(text, delimiter=delimiter), csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL)
    others = "[;\t]" if delimiter == "," else "[,\t]"
    for line in lines:
        cells = [_guarded(cell, delimiter) if isinstance(cell, str) else cell for cell in line]
        # Where Excel splits on semicolons, `a;=1+1` would start a cell of its own.
        (quoted if any(isinstance(cell, str) and re.search(others, cell) for cell in cells) else plain).writerow(cells)
    return text.getvalue().encode("utf-8-sig" if for_excel else "utf-8", "replace")


def _guarded(text: str, delimiter: str) -> str:
    commas = "" if delimiter == "," else ","
    text = re.sub(rf"([;\t\n{commas}])(?=[ \"]*[=+@-])", r"\1'", fit_for_xml(text))
    return "'" + text if _FORMULA_START.match(text) else text


def unguarded(text: str) -> str:
    """A cell of one of our own CSV files, as it was before."""
    return re.sub(r"(^|[;,\t\n])'(?=[\s\"]*[=+\-@＝＋－＠])", r"\1", text)


def as_xlsx(sheets: Mapping[str, Iterable[OutputRow]]) -> bytes:
    """The first line of each sheet is its header."""
    from openpyxl import Workbook

    workbook = Workbook(write_only=True)
    for title, lines in sheets.items():
        rest = iter(lines)
        header, part = next(rest), 1
        while (start := list(islice(rest, 200))) or part == 1:
            sheet = workbook.create_sheet(title if part == 1 else f"{title} {part}")
            _fill(sheet, header, start, islice(rest, _ROWS_IN_A_SHEET - 1 - len(start)))
            part += 1
    return saved(workbook)


def text_cell(sheet: Any, text: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, fit_for_xml(text[:_CHARACTERS_IN_A_CELL]) or None)
    cell.data_type, cell.number_format = "s" if text else "n", "@"  # and not a formula or an error
    return cell


def saved(workbook: Any) -> bytes:
    from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
    from openpyxl.writer.excel import ExcelWriter

    content = io.BytesIO()
    archive = zipfile.ZipFile(content, "w")

    class Writer(ExcelWriter):
        def write_worksheet(self, sheet: Any) -> None:
            if not getattr(sheet, "is_in_memory", False):
                return super().write_worksheet(sheet)
            sheet.close()
            sheet._drawing, sheet._rels = SpreadsheetDrawing(), sheet._writer._rels
            with sheet._writer.out:
                archive.writestr(sheet.path[1:], sheet._writer.read())
            return self.manifest.append(sheet)

    workbook.properties.created = workbook.properties.modified = _NO_DATE
    workbook.properties.creator = None
    Writer(workbook, archive).save()
    return _undated(content)


def begin_rows(sheet: Any) -> None:
    """In memory. openpyxl uses the temporary folder, and when that is full a small sheet silently comes out empty."""
    from openpyxl.worksheet._writer import WorksheetWriter

    sheet._writer, sheet.is_in_memory = WorksheetWriter(sheet, io.BytesIO()), True
    sheet._writer.write_top()


def _fill(sheet: Any, header: OutputRow, start: list[OutputRow], rest: Iterable[OutputRow]) -> None:
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def as_cell(value: str | float | None, font: Font | None = None) -> Any:
        if not isinstance(value, str) or not value:
            return value if value != "" else None
        text = fit_for_xml(value[:_CHARACTERS_IN_A_CELL])
        if not font and text[0] not in "=#+-@":
            return text
        cell = text_cell(sheet, text)
        if font:
            cell.font = font
        return cell

    for column, cells in enumerate(zip(header, *start, strict=True), 1):
        widest = max(len(str(cell or "")) for cell in cells)
        sheet.column_dimensions[get_column_letter(column)].width = min(widest + 3, 100)
    sheet.freeze_panes = "B2"
    begin_rows(sheet)
    sheet.append([as_cell(cell, Font(bold=True)) for cell in header])
    for line in chain(start, rest):
        sheet.append([as_cell(cell) for cell in line])


def _undated(content: io.BytesIO) -> bytes:
    undated = io.BytesIO()
    with zipfile.ZipFile(content) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return undated.getvalue()
