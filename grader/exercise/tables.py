"""Reading a table from the exercise, or from a YAML or CSV file beside it."""

import re
from dataclasses import replace
from pathlib import Path

from grader.errors import Place, fault
from grader.exercise.given import Table, is_like, kind_of_cells, read_cells, starts_as_a_number
from grader.exercise.paths import file_named
from grader.files.nodes import Mapping, Node, Scalar
from grader.files.tables import read_grids
from grader.files.yaml_file import check_decimal_commas, read_yaml
from grader.formula.look_ups import is_monotonic
from grader.formula.parser import NAME
from grader.formula.scope import Scope, valid_name
from grader.formula.values import TwoWay
from grader.units.quantity import Quantity
from grader.units.tidy import tidy

TABLE_KEYS = ("columns", "rows", "labels", "file", "unit", "printed")
_HEADING = re.compile(rf"\s*({NAME})\s*(?:\((.+)\)|\[(.+)\])?\s*")  # `Fa`, `Fa (N)`
_BARE = re.compile(r"(?:[-+\d.,eE '*·^()/]|x ?10)*[\d)]")  # a number with no unit
_TWO_WAYS = re.compile(r"[-−]?[1-9][0-9]{0,2},[0-9]{3}(?![0-9,.])")


def load_table(node: Node, folder: Path, scope: Scope) -> tuple[Table, dict[str, Node]]:
    """The table, and the nodes of its columns' labels."""
    fields = node.fields(TABLE_KEYS, scope.problems) if isinstance(node, Mapping) else {"file": node}
    headings: list[Node] = []
    if "file" in fields:
        if "rows" in fields:
            raise fields["rows"].fault("A table has its `rows`, or a `file`, and not both.")
        path = file_named(fields["file"], folder)
        if path.suffix.lower() in (".yaml", ".yml", ".json"):
            node = read_yaml(path, scope.problems)
            fields = node.fields([key for key in TABLE_KEYS if key != "file"], scope.problems) | fields
        else:
            headings, rows = _from_spreadsheet(path, scope.language)
    if not headings:
        if not all(key in fields and fields[key].items() for key in ("columns", "rows")):
            raise node.fault("A table needs `columns` and `rows`.")
        for row in fields["rows"].items():
            check_decimal_commas(row)
        headings, rows = fields["columns"].items(), [(row, row.items()) for row in fields["rows"].items()]
    table = _table(headings, rows, fields.get("unit"), scope)
    table = replace(table, is_printed="printed" not in fields or fields["printed"].flag())
    return table, fields["labels"].fields(table.columns, scope.problems) if "labels" in fields else {}


def two_way_kind(table: Table) -> TwoWay | None:
    down, *others = table.columns.values()
    if not table.headings:
        return None
    return TwoWay(kind_of_cells(down), kind_of_cells(list(table.headings.values())), kind_of_cells(others[0]))


def _table(headings: list[Node], rows: list[tuple[Node, list[Node]]], cell_unit: Node | None, scope: Scope) -> Table:
    """`cell_unit` is that of a two-way table's cells."""
    for row, cells in rows:
        if len(cells) != len(headings):
            raise row.fault(f"This row has {len(cells)} cell(s), and the table has {len(headings)} column(s).")
    is_two_way = len(headings) > 1 and all(starts_as_a_number(heading.string()) for heading in headings[1:])
    across = [cell for cell in read_cells(headings[1:], scope) if isinstance(cell, Quantity)] if is_two_way else []
    if cell_unit and not is_two_way:
        raise cell_unit.fault("`unit` is for a table whose headings are quantities. Else write `limit (MPa)`.")
    columns = {}
    for index, heading in enumerate(headings):
        if is_two_way and index:
            name, unit = str(across[index - 1]), cell_unit.string() if cell_unit else None
        else:
            match = _HEADING.fullmatch(heading.string())
            name, unit = (match[1], match[2] or match[3]) if match else (valid_name(heading), None)
        if name in columns:
            raise heading.fault(f"The table has two columns named `{name}`.")
        column = [cells[index].scalar() for _, cells in rows]
        if unit:
            column = [
                replace(cell, text=f"{cell.text} {unit}") if _BARE.fullmatch(tidy(cell.text)) else cell
                for cell in column
            ]
        columns[name] = tuple(read_cells(column, scope))
    table = Table(columns, {str(each): each for each in across})
    if table.two_way:
        _check_two_way(table, headings[0])
    return table


def _check_two_way(table: Table, corner: Node) -> None:
    first, *others = table.columns
    assert table.two_way
    if not (table.is_monotonic(first) and is_monotonic(table.two_way.across)):
        raise corner.fault("In a two-way table, the first column and the headings must each rise or fall.")
    if not all(is_like(table.columns[name][0], table.columns[others[0]][0]) for name in others):
        raise corner.fault("The cells of a two-way table must all be quantities of one kind.")


def _from_spreadsheet(path: Path, language: str) -> tuple[list[Node], list[tuple[Node, list[Node]]]]:
    def header_score(cells: list[str]) -> int:
        filled = [cell for cell in cells if cell.strip()]
        is_two_way = filled[1:] and "(" in filled[0] and all(map(starts_as_a_number, filled[1:]))
        return len(filled) if all(map(_HEADING.fullmatch, filled[:1] if is_two_way else filled)) else 0

    for grid in read_grids(path, header_score):
        scores = [header_score(row.cells) for row in grid.rows[:-1]]
        if grid.hidden or not any(scores):
            continue
        header, *rows = grid.rows[scores.index(max(scores)) :]
        used = sorted({column for row in (header, *rows) for column, cell in enumerate(row.cells) if cell.strip()})
        lines: list[list[Node]] = [
            [Scalar(grid.place(row, column), row.cell(column).strip()) for column in used] for row in (header, *rows)
        ]
        _refuse_doubtful_commas(lines[1:], grid.delimiter, language)
        return lines[0], [(cells[0], cells) for cells in lines[1:]]
    raise fault(
        Place(str(path)),
        "A table needs a row of column names, such as `ratio, e, Fa (N)`, and rows below it. "
        "A name has only letters, digits and `_`: write `Fa_C0` for `Fa/C0`.",
    )


def _refuse_doubtful_commas(lines: list[list[Node]], delimiter: str, language: str) -> None:
    """`1,125` is read in the exercise's language, so the file must look as if it were saved in that language."""
    cells = [cell.scalar() for line in lines for cell in line]
    has_decimal_comma = any(
        re.match(r"[-−]?[0-9]+,[0-9]+(?![0-9,.])", each.text) and not _TWO_WAYS.match(each.text) for each in cells
    )
    has_point = any(re.search(r"[0-9]\.[0-9]", each.text) for each in cells)
    looks_english = not has_decimal_comma and (delimiter == "," or (has_point and delimiter in ("\t", "|")))
    for cell in (each for each in cells if _TWO_WAYS.match(each.text) and looks_english != (language == "en")):
        if language == "en":
            raise cell.fault(
                f"In English `{cell.text}` is in the thousands, but this file may be French. "
                "Put `language: fr` in the exercise, or write the number without its comma."
            )
        raise cell.fault(
            f"In French `{cell.text}` has three decimals, but this file looks English. "
            "Write the number without its comma, or with a decimal point."
        )
