"""`review.csv`, which the teacher edits. docs/review.md describes its columns."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

from grader import limits
from grader.errors import Place, fault, shorten
from grader.files.spreadsheets import as_csv, unguarded
from grader.files.tables import read_grids
from grader.files.text import read_bytes
from grader.intake.headings import words_of

COLUMNS = ("student", "question", "answer", "points", "max_points", "comment", "reference", "why", "also", "code")
_IN_FRENCH = {"etudiant": "student", "eleve": "student", "reponse": "answer", "commentaire": "comment"}
_NUMBER = re.compile(r"([0-9]{1,6}(?:[.,][0-9]{0,12})?(?:[eE][-+]?[0-9]{1,2})?|[.,][0-9]{1,12}) ?(%?)")


@dataclass(slots=True)
class ReviewRow:
    cells: dict[str, str]  # by column, the teacher's own columns included
    place: Place

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "").strip()

    @property
    def is_the_teachers(self) -> bool:
        """Whether it holds anything that cannot be written afresh."""
        return any(self[column] for column in self.cells if column in ("points", "comment") or column not in COLUMNS)

    def number(self, column: str, whole: Decimal) -> Decimal | None:
        if not self[column]:
            return None
        if not (match := _NUMBER.fullmatch(" ".join(self[column].split()))):
            raise fault(
                self.place, f"`{column}` is a number such as 0.5, or a percentage, not `{shorten(self[column])}`."
            )
        number = Decimal(match[1].replace(",", "."))
        return number * whole / 100 if match[2] else number


@dataclass(slots=True)
class ReviewFile:
    rows: list[ReviewRow] = field(default_factory=list)
    delimiter: str = ""  # as it was saved
    as_read: bytes | None = None

    def as_bytes(self, delimiter: str) -> bytes:
        columns = list(dict.fromkeys((*COLUMNS, *(column for row in self.rows for column in row.cells))))
        lines = [columns, *([row.cells.get(column, "") for column in columns] for row in self.rows)]
        return as_csv(lines, for_excel=True, delimiter=self.delimiter or delimiter)


def read_review(path: Path) -> ReviewFile:
    """A file that cannot be read whole is refused, since it is about to be written again."""
    if not path.exists():
        return ReviewFile()
    content = read_bytes(path, limits.TABLE_BYTES)
    grids = [grid for grid in read_grids(path, _score) if grid.rows]
    if not grids:
        return ReviewFile(as_read=content)
    grid = grids[0]
    header = max(grid.rows[:50], key=lambda row: _score(row.cells))
    columns = list(map(_column, header.cells))
    if len(grids) > 1 or not {"student", "question", "points"} <= set(columns):
        raise fault(
            grid.place(header), "A review file is one table, with the columns `student`, `question` and `points`."
        )
    if twice := next((name for name in columns if name and columns.count(name) > 1), None):
        raise fault(grid.place(header), f"Two columns are named `{shorten(twice)}`.")
    rows = []
    for row in (row for row in grid.rows if row is not header):
        if any(cell.strip() for cell in row.cells[len(columns) :]) or _is_shifted(row.cells, columns):
            advice = f"Put a comment or a number that holds {grid.delimiter!r} in quotation marks."
            raise fault(grid.place(row), f"This row has a cell too many. {advice}")
        names = [name or f"column {index}" for index, name in enumerate(columns, 1)]
        cells = {name: unguarded(cell) for name, cell in zip(names, row.cells, strict=False) if cell}
        if row.line < header.line:
            cells = {"note": " ".join(filter(None, row.cells))}
        rows.append(ReviewRow(cells, grid.place(row)))
    return ReviewFile(rows, grid.delimiter, content)


def _is_shifted(cells: list[str], columns: list[str]) -> bool:
    """`0,5` with no quotation marks is two cells."""
    return len(cells) > len(columns) and cells[columns.index("points") + 1].isdigit()


def _column(heading: str) -> str:
    words = words_of(heading).replace(" ", "_")
    return words if words in COLUMNS else _IN_FRENCH.get(words, heading.strip())


def _score(cells: list[str]) -> int:
    return sum(_column(cell) in COLUMNS for cell in cells)
