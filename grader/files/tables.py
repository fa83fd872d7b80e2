"""Opening a table, whatever its format."""

import io
import re
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from grader import limits
from grader.errors import InputError, Place, fault
from grader.files.delimited import read_delimited
from grader.files.grid import Grid
from grader.files.text import decode, read_bytes


def read_grids(path: Path, header_score: Callable[[list[str]], int], *, keep_damaged: bool = False) -> list[Grid]:
    grids = _grids(path, header_score)
    for grid in () if keep_damaged else grids:
        if row := next((row for row in grid.rows if row.open_quote), None):
            raise fault(grid.place(row), 'A cell on this line opens a quotation mark (") and does not close it.')
    return grids


def _grids(path: Path, header_score: Callable[[list[str]], int]) -> list[Grid]:
    """One grid per sheet. The content, not the name, tells the format.

    `header_score` says how much some cells look like the header. It picks the delimiter of a text file, which counting
    cannot do when the cells are full of decimal commas.
    """
    content = read_bytes(path, limits.TABLE_BYTES)
    if content.startswith(b"PK\x03\x04"):
        return _read_workbook(content, str(path))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise fault(Place(str(path)), "This is an old .xls workbook, or it has a password. Save it as .xlsx or .csv.")
    text = decode(content, str(path))
    if re.match(r"\s*<(?:!doctype|\?xml|html|table|meta|head)\b", text, re.IGNORECASE):
        raise fault(
            Place(str(path)), "This is a web page, not a table. Open it in a spreadsheet, and save it as .xlsx."
        )
    return [read_delimited(text, str(path), header_score)]


def _read_workbook(content: bytes, file: str) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.UNZIPPED_BYTES:
                megabytes = limits.UNZIPPED_BYTES // limits.MEGABYTE
                raise fault(Place(file), f"Unzipped, the workbook is larger than the limit of {megabytes} MB.")
            _refuse_long_sheets(archive, file)
            if "content.xml" in archive.namelist():
                from grader.files.ods import read_ods

                sheets = read_ods(archive, file)
            else:
                from grader.files.xlsx import read_xlsx

                sheets = read_xlsx(content, file)
    except InputError:
        raise
    except Exception as error:  # each layer of a damaged workbook raises its own kind
        raise fault(Place(file), "This is not an XLSX or ODS workbook, or it is damaged. Save it again.") from error
    grids = [grid for grid in sheets if grid.rows]
    if len(grids) == 1:
        grids[0].file = file
    return grids


def _refuse_long_sheets(archive: zipfile.ZipFile, file: str) -> None:
    """By their tags, which takes a second. Reading so many rows would take a minute."""
    for member in (each for each in archive.infolist() if each.file_size > 20 * limits.MEGABYTE):
        with archive.open(member) as content:
            pieces = iter(partial(content.read, limits.MEGABYTE), b"")
            rows = sum(piece.count(b"</c></row>") + piece.count(b"</table:table-row>") for piece in pieces)
        if rows > 1.05 * limits.TABLE_ROWS:  # Excel may have formatted all of its 1,048,576
            raise fault(Place(file), f"The table has more than the limit of {limits.TABLE_ROWS} rows.")
