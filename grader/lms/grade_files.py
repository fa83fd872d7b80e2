"""The files in which an LMS takes grades back: which kind one is, and where its grades go."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

from grader.errors import InputError, Place, Problem, did_you_mean, fault, listed, shorten
from grader.files.grid import Grid, Row
from grader.files.tables import read_grids
from grader.intake.downloads import canvas_id_column, response_columns, students_among
from grader.intake.headings import identifies, role_of, words_of

MOODLE_GRADEBOOK, WORKSHEET, CANVAS = "Moodle's gradebook", "Moodle's offline worksheet", "Canvas's gradebook"
_MOODLE_ITEM = re.compile(r"(.+) \((?:Real|Brut|Réel)\)", re.IGNORECASE)
_MOODLE_TOTAL = re.compile(r"(?:course|category) total.*|total (?:du cours|de la categorie|de ).*|.* total")
_KIND = re.compile("^(?:assignment|devoir|quiz|test|external tool|outil externe) ")
_CANVAS_ITEM = re.compile(r"(.+) \([0-9]+\)")
_WORKSHEET = {
    "grade": ("grade", "note"),
    "most": ("maximum grade", "note maximale"),
    "open": ("grade can be changed", "la note peut etre modifiee"),
    "feedback": ("feedback comments", "feedback par commentaires"),
}


@dataclass
class GradeFile:
    kind: str
    grid: Grid
    students: list[Row]
    column: int
    most: Decimal | None = None  # Moodle's gradebook does not say
    decimal_mark: str = "."
    feedback: int | None = None
    locked: set[int] = field(default_factory=set)  # by line
    items: list[str] = field(default_factory=list, kw_only=True)  # the headings of all that could be filled in

    @property
    def header(self) -> Row:
        return self.grid.rows[0]


class ItemNotChosen(InputError):
    def __init__(self, problem: Problem, headings: list[str]) -> None:
        super().__init__(problem)
        self.headings = headings  # of the items that there are


def read_grade_file(path: Path, wanted: str | None, exam: str) -> GradeFile:
    """`wanted` names the item. Without it, that is the only one, or the one named after the exam."""
    grids = read_grids(path, lambda cells: sum(identifies(role_of(cell)) for cell in cells))
    if not grids or not grids[0].rows:
        raise fault(Place(str(path)), "The file is empty.")
    grid = grids[0]
    header, rows = grid.rows[0], grid.rows[1:]
    words = list(map(words_of, header.cells))
    if canvas_id_column(header.cells):
        return _canvas(grid, wanted, exam)
    if set(_WORKSHEET["open"]) & set(words):
        return _worksheet(grid, words)
    items = {at: found[1] for at, cell in enumerate(header.cells) if (found := _MOODLE_ITEM.fullmatch(cell.strip()))}
    items = {at: name for at, name in items.items() if not _MOODLE_TOTAL.fullmatch(words_of(name))}
    if items:
        column = _item(grid, items, wanted, exam)
        return GradeFile(MOODLE_GRADEBOOK, grid, rows, column, items=list(map(header.cell, items)))
    what = "a report of responses, for `grader grade`" if response_columns(header.cells) else "no file of grades"
    raise fault(
        grid.place(header),
        f"This is {what}. Download Moodle's gradebook with real grades, an assignment's worksheet, or Canvas's "
        f"gradebook. Its columns are: {listed(header.cells, 8)}.",
    )


def _item(grid: Grid, items: dict[int, str], wanted: str | None, exam: str) -> int:
    name, header = words_of(wanted or exam), grid.rows[0]

    def named(spell: Callable[[int], str]) -> list[int]:
        return [at for at in items if words_of(spell(at)).replace(" ", "") == name.replace(" ", "")]

    whole = named(header.cell) or named(items.__getitem__)
    ending = named(lambda at: _KIND.sub("", words_of(items[at])))
    within = [at for at, item in items.items() if wanted and f" {name} " in f" {words_of(item)} "]
    found = whole or ending or within or ([] if wanted or len(items) > 1 else list(items))
    if len(found) == 1:
        return found[0]
    start = (
        f"No one item is named `{shorten(wanted)}`.{did_you_mean(wanted, items.values())}"
        if wanted
        else "Choose the item with `--column`."
    )
    headings = [header.cells[at] for at in items]
    raise ItemNotChosen(Problem(grid.place(header), f"{start} There are: {listed(headings, 40) or 'none'}."), headings)


def canvas_items(header: Row) -> dict[int, str]:
    return {at: found[1] for at, cell in enumerate(header.cells) if (found := _CANVAS_ITEM.fullmatch(cell.strip()))}


def _canvas(grid: Grid, wanted: str | None, exam: str) -> GradeFile:
    header, rows = grid.rows[0], grid.rows[1:]
    column = _item(grid, canvas_items(header), wanted, exam)
    possible = next((row for row in rows[:3] if words_of(row.cells[0]).startswith("points possible")), None)
    file = GradeFile(
        CANVAS, grid, students_among(header, rows), column, items=list(map(header.cell, canvas_items(header)))
    )
    if possible:
        possible.cells[0] = "    " + possible.cells[0].strip()  # Canvas knows the row by these spaces
        file.most, file.decimal_mark = _number(grid, possible, column)
    return file


def _worksheet(grid: Grid, words: list[str]) -> GradeFile:
    at = {
        name: next((words.index(each) for each in spelt if each in words), None) for name, spelt in _WORKSHEET.items()
    }
    rows = grid.rows[1:]
    if at["grade"] is None or at["most"] is None or not rows:
        raise fault(
            grid.place(grid.rows[0]), "This worksheet has no students, or its assignment is not graded in points."
        )
    most, mark = _number(grid, rows[0], at["most"])
    locked = {row.line for row in rows if words_of(row.cell(at["open"])) in ("no", "non")}
    return GradeFile(WORKSHEET, grid, rows, at["grade"], most, mark, at["feedback"], locked)


def _number(grid: Grid, row: Row, column: int) -> tuple[Decimal, str]:
    """And its decimal mark."""
    text = "".join(row.cell(column).split())
    if not (found := re.fullmatch(r"((?:[0-9]{1,3}[.,](?=[0-9]{3}[.,]))?[0-9]{1,7})(?:([.,])([0-9]{1,5}))?", text)):
        raise fault(grid.place(row, column), f"The item's maximum, `{shorten(text)}`, is not a number.")
    return Decimal(f"{re.sub('[.,]', '', found[1])}.{found[3] or 0}"), found[2] or "."
