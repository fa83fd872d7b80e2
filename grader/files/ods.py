"""OpenDocument spreadsheets, streamed: a sheet often ends with a million repeated empty rows."""

import re
import zipfile
from decimal import Decimal
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from grader import limits
from grader.files.grid import Area, Grid, Row, Stored, number_as_text, raised

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SPANS = f"{_TABLE}number-rows-spanned", f"{_TABLE}number-columns-spanned"
_STYLE_NAMES = f"{_TABLE}style-name", f"{_TEXT}style-name"
_STRIKES = f"{_STYLE}text-line-through-style", f"{_STYLE}text-line-through-type"
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


def read_ods(archive: zipfile.ZipFile, file: str) -> list[Grid]:
    grids: list[Grid] = []
    hidden_styles, high_styles, struck_styles = set(), set(), set()
    line, merged = 1, list[Area]()
    with archive.open("content.xml") as content:
        for event, element in iterparse(content, ("start", "end")):
            if event == "start":
                if element.tag == f"{_TABLE}table":
                    hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                    grids.append(Grid(f"{file}[{element.get(f'{_TABLE}name')}]", hidden=hidden))
                    line, merged = 1, []
            elif element.tag == f"{_TABLE}table":
                grids[-1].merge(merged)
            elif element.tag == f"{_STYLE}style":
                if any(child.get(f"{_TABLE}display") == "false" for child in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
                if any(re.match("super|[1-9]", child.get(f"{_STYLE}text-position", "")) for child in element):
                    high_styles.add(element.get(f"{_STYLE}name"))
                if any(child.get(name, "none") != "none" for child in element for name in _STRIKES):
                    struck_styles.add(element.get(f"{_STYLE}name"))
            elif element.tag == f"{_TEXT}span" and element.get(f"{_TEXT}style-name") in high_styles:
                element.text = raised(element.text or "")
            elif element.tag == f"{_TABLE}table-row":
                row, repeats = (
                    _row(element, line, merged, struck_styles),
                    int(element.get(f"{_TABLE}number-rows-repeated", 1)),
                )
                for repeat in range(repeats if any(map(str.strip, row.cells)) else 0):
                    grids[-1].add(Row(line + repeat, row.cells, row.stored))
                line += repeats
                element.clear()
    return grids


def _row(element: Element, line: int, merged: list[Area], struck_styles: set[str | None]) -> Row:
    row, column = Row(line, []), 0
    for cell in element:
        text, stored = _cell(cell)
        if struck_styles and any(each.get(name) in struck_styles for each in cell.iter() for name in _STYLE_NAMES):
            stored = Stored.STRUCK
        end = column + int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        down, across = (int(cell.get(name, 1)) for name in _SPANS)
        if down * across > 1:
            merged.append((line, column, line + down - 1, column + across - 1))
        if text:
            # One column past the limit is enough for the grid to refuse the row.
            column, end = min(column, limits.TABLE_COLUMNS), min(end, limits.TABLE_COLUMNS + 1)
            row.cells[column:] = [""] * (column - len(row.cells)) + [text] * (end - column)
            row.stored |= dict.fromkeys(range(column, end), stored) if stored else {}
        column = end
    return row


def _cell(cell: Element) -> tuple[str, Stored | None]:
    shown = "\n".join(_text(paragraph) for paragraph in cell.findall(f"{_TEXT}p"))
    kind = cell.get(f"{_OFFICE}value-type")
    if cell.get(f"{_CALC}value-type") == "error" or not (kind or shown):
        formula = cell.get(f"{_TABLE}formula", "").removeprefix("of:")
        return (formula, None) if formula and shown else (shown, Stored.ERROR if shown else None)
    if kind in ("float", "percentage", "currency"):
        number = Decimal(f"{float(cell.get(f'{_OFFICE}value', '')):.15g}")
        if re.fullmatch("0[0-9]+", shown) and Decimal(shown) == number:
            return shown, Stored.NUMBER
        if kind == "float" and _is_shown_in_hundredths(number, shown):  # a format given later leaves the type as it was
            kind = "percentage"
        unit = kind == "float" and re.fullmatch(r"[-−]?[0-9](?:[0-9.,\s]|E[-+][0-9])*+(\D.*)(?<!\))", shown)
        text = number_as_text(number, percent=kind == "percentage")
        if unit and not unit[1].startswith(("/", "-")):  # of a format such as 0.00" mm"
            text = f"{number_as_text(_as_shown(number, shown.removesuffix(unit[1])))} {unit[1]}"
        # Any whole number may have been typed `12,500` or `0,125`: its format need not show that.
        return text, Stored.GROUPED if text.lstrip("-").isdecimal() else Stored.NUMBER
    if kind in ("date", "time"):
        return shown or cell.get(f"{_OFFICE}{kind}-value", ""), Stored.DATE
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value", ""), None
    return shown or cell.get(f"{_OFFICE}string-value", ""), None


def _is_shown_in_hundredths(number: Decimal, shown: str) -> bool:
    """As 0.36 is in `36%`. The format `0" %"` only writes the sign after 36."""
    if not (percent := re.fullmatch(r"[-−]?([0-9][0-9\s]*+(?:[.,][0-9]+)?)\s?%", shown)):
        return False
    seen = Decimal("".join(percent[1].split()).replace(",", "."))
    return abs(seen - abs(number) * 100) < abs(seen - abs(number))


def _as_shown(number: Decimal, digits: str) -> Decimal:
    """A format may show it in thousands or millions, as 12500 is in `12.5 kN`."""
    whole = re.match(r"[-−]?([0-9]+(?:[.,\s][0-9]{3}(?![0-9]))*)", digits)
    lost = number.adjusted() + 1 - len(re.sub("[^0-9]", "", whole[1])) if whole and "E" not in digits else 0
    return number.scaleb(-3 * ((lost + 1) // 3)) if lost >= 2 else number


def _text(element: Element) -> str:
    parts = [element.text or ""]
    for child in element:
        parts += [_SPACES.get(child.tag) or _text(child), child.tail or ""]
    return "".join(parts)
