"""Answers in a table: wide, with a column per question, or long, with a row per answer."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from grader.errors import Place, fault, listed, shorten
from grader.files.delimited import HEADER_WITHIN
from grader.files.grid import Grid, Row
from grader.files.nodes import Problems
from grader.files.tables import read_grids
from grader.intake.downloads import response_columns
from grader.intake.headings import ColumnRole, identifies, role_of, words_of
from grader.intake.identity import IdentityColumns
from grader.intake.question_names import Named, QuestionNames
from grader.intake.quiz_responses import ResponsesReader
from grader.intake.submission import Entry, Submission

_TITLE = re.compile(r"(?:groupe?|gr\.?|classe?|section|td|tp)(?: .{1,30}|[-_]?[0-9a-z]?)", re.IGNORECASE)
_UNIT_HINT = " A unit in a heading is not added to the answers: see `unit_shown`."
_NO_HEADER = (
    "No header was found. It needs a column named `student`, and either one per question, named by its id, "
    "or two named `question` and `answer`."
)


@dataclass(frozen=True)
class TableReader:
    names: QuestionNames
    notices: Problems
    student_column: str | None = None
    attempt: str | None = None

    def read(self, path: Path) -> Iterator[Submission]:
        grids = [grid for grid in read_grids(path, self._score, keep_damaged=True) if grid.rows]
        if not grids:
            raise fault(Place(str(path)), "The file is empty.")
        if response_columns(grids[0].rows[0].cells):
            yield from ResponsesReader(self.names.exam, self.notices, self.attempt).read(grids[0], grids[0].rows[0])
            return
        headers = [None if grid.hidden else self._header(grid) for grid in grids]
        if not any(headers):
            first = max(grids[0].rows[:HEADER_WITHIN], key=lambda row: (self._score(row.cells), len(row.cells)))
            found = listed(filter(None, first.cells), 8)
            raise fault(grids[0].place(first), f"{_NO_HEADER} This row has: {found}.")
        for grid, header in zip(grids, headers, strict=True):
            if header:
                yield from self._sheet(grid, header)
            else:
                why = "is hidden" if grid.hidden else "has no header of students and questions"
                self.notices.add(Place(grid.file), f"This sheet {why}, so it was not read.")

    def _score(self, cells: list[str]) -> int:
        return sum(bool(role_of(cell) or self.names.match(cell) or self._is_chosen(cell)) for cell in cells if cell)

    def _is_chosen(self, cell: str) -> bool:
        return self.student_column is not None and words_of(cell) == words_of(self.student_column)

    def _is_header(self, row: Row) -> bool:
        roles = set(map(role_of, row.cells))
        has_answers = {ColumnRole.QUESTION, ColumnRole.ANSWER} <= roles or any(map(self.names.match, row.cells))
        has_students = ColumnRole.SHEET in roles or any(map(identifies, roles))
        return has_answers and (any(map(self._is_chosen, row.cells)) if self.student_column else has_students)

    def _header(self, grid: Grid) -> Row | None:
        """The first, unless it is a title that the row under it outdoes."""
        found = list(filter(self._is_header, grid.rows[:HEADER_WITHIN]))
        best = max((self._score(row.cells) for row in found), default=0)
        return next((row for row in found if self._score(row.cells) >= min(best, max(3, best // 2 + 1))), None)

    def _sheet(self, grid: Grid, header: Row) -> Iterator[Submission]:
        if "max_points" in header.cells:
            raise fault(grid.place(header), "This is a table of marks, not of answers.")
        for row in grid.rows[: grid.rows.index(header)]:
            if sum(map(bool, row.cells)) > max(2, len(header.cells) // 2):
                self.notices.add(grid.place(row), "This row is above the header, so it was not read.")
        rows: list[Row] = []
        for row in grid.rows[grid.rows.index(header) + 1 :]:
            if row.stored and not rows and row.hangs_from(header):
                header = self._joined(grid, header, row)
            elif _is_title(row, header):
                self.notices.add(grid.place(row), f"The row `{shorten(''.join(row.cells))}` was taken for a title.")
            elif not self._starts_section(row, header):
                rows.append(row)
            else:  # another group, pasted below with its own header
                yield from self._section(grid, header, rows) if rows else ()
                header, rows = row, []
        yield from self._section(grid, header, rows)

    def _joined(self, grid: Grid, upper: Row, lower: Row) -> Row:
        """A header of two rows. In each column the lower heading counts, if it is a known one."""
        columns = range(max(len(upper.cells), len(lower.cells)))
        cells = [(lower if self._score([lower.cell(at)]) else upper).cell(at) for at in columns]
        if unused := [cell for cell in lower.cells if cell.strip() and cell not in cells]:
            message = f"This row was taken as part of the header, and nothing was made of `{listed(unused, 4)}`."
            self.notices.add(grid.place(lower), message + _UNIT_HINT)
        return Row(upper.line, cells, upper.stored)

    def _starts_section(self, row: Row, header: Row) -> bool:
        # Most rows share no cell with the header, and are ruled out at once.
        may_be = any(cell and cell in header.cells for cell in row.cells) or role_of(row.cells[0])
        return bool(may_be) and 2 * self._score(row.cells) > sum(map(bool, row.cells)) and self._is_header(row)

    def _section(self, grid: Grid, header: Row, rows: list[Row]) -> Iterator[Submission]:
        roles = {role_of(cell): column for column, cell in reversed(list(enumerate(header.cells)))}
        is_long = ColumnRole.QUESTION in roles and ColumnRole.ANSWER in roles
        questions = {} if is_long else self._question_columns(grid, header)
        chosen = next((column for column, cell in enumerate(header.cells) if self._is_chosen(cell)), None)
        who = IdentityColumns.find(header, rows, questions, chosen)
        if not who:
            raise fault(grid.place(header), "No column says whose answers these are. Fill in one named `student`.")
        long_columns = (
            [roles.get(role) for role in (ColumnRole.EXERCISE, ColumnRole.QUESTION, ColumnRole.ANSWER)]
            if is_long
            else []
        )
        self._report_unused(grid, header, rows, {*questions, *who.used, *long_columns})
        usual_width = Counter(len(row.cells) for row in rows).most_common(1)[0][0] if rows else 0
        for row in rows:
            submission = Submission(who.of(row), grid.place(row), damage=_damage(grid, header, row, usual_width))
            if is_long:
                entries = self._long_entry(grid, row, *long_columns)
            else:
                entries = [_entry(grid, row, column, named) for column, named in questions.items()]
            sent = row.cell(roles.get(ColumnRole.TIME))
            submission.entries += (replace(entry, sent=sent) for entry in entries) if sent else entries
            if grid.delimiter and len(row.cells) <= max(questions, default=0) and not submission.damage:
                message = f"This row has {len(row.cells)} cell(s) and the header {len(header.cells)}. Check that"
                self.notices.add(grid.place(row), f"{message} its answers are under the right questions.")
            yield submission

    def _question_columns(self, grid: Grid, header: Row) -> dict[int, Named]:
        found = {}
        for column, cell in enumerate(header.cells):
            named = self.names.find(cell, grid.place(header, column))
            if named and not self._is_chosen(cell) and not (named.loosely and role_of(cell)):
                found[column] = named
        exact = {named.keys for named in found.values() if not named.loosely}
        found = {column: named for column, named in found.items() if not (named.loosely and named.keys in exact)}
        for column, named in found.items():
            if named.loosely:
                heading = header.cells[column]
                hint = _UNIT_HINT * heading.endswith((")", "]"))
                message = f"The column `{shorten(heading)}` was taken as the question `{named.keys[0][1]}`.{hint}"
                self.notices.add(grid.place(header, column), message)
        return found

    def _long_entry(
        self, grid: Grid, row: Row, exercise: int | None, question: int | None, answer: int | None
    ) -> list[Entry]:
        assert answer is not None
        name = ".".join(filter(None, (row.cell(exercise).strip(), row.cell(question).strip())))
        if named := self.names.find(name, grid.place(row, question)):
            return [_entry(grid, row, answer, named)]
        message = f"`{shorten(name)}` is no question, so this row was not marked.{self.names.suggestion(name)}"
        self.notices.add(grid.place(row, question), message)
        return []

    def _report_unused(self, grid: Grid, header: Row, rows: list[Row], used: set[int | None]) -> None:
        width = len(header.cells) if grid.delimiter else max(len(row.cells) for row in (header, *rows))
        for column in range(width):
            heading = header.cell(column).strip()
            if column in used or role_of(heading):
                continue
            if heading:
                message = f"The column `{shorten(heading)}` matches no question.{self.names.suggestion(heading)}"
                self.notices.add(grid.place(header, column), message)
            elif row := next((row for row in rows if row.cell(column).strip()), None):
                self.notices.add(grid.place(row, column), "This column has no heading, so it was not read.")


def _is_title(row: Row, header: Row) -> bool:
    return not any(row.cells[1:]) and (row.is_band_under(header) or bool(_TITLE.fullmatch(row.cells[0].strip())))


def _entry(grid: Grid, row: Row, column: int, named: Named) -> Entry:
    return Entry(named.keys, row.cell(column), grid.place(row, column), grid.stored(row, column))


def _damage(grid: Grid, header: Row, row: Row, usual_width: int) -> str:
    """In a text file, one stray delimiter or quotation mark moves every answer after it."""
    width = len(header.cells)
    if not grid.delimiter:
        return ""
    if row.open_quote:
        return 'A cell in this row opens a quotation mark (") and does not close it.'
    split_number = grid.delimiter == "," and re.search(r",-?[0-9]+,[0-9]", ",".join(row.cells))
    if len(row.cells) > width and (any(row.cells[width:]) or len(row.cells) != usual_width or split_number):
        return (
            f"This row has {len(row.cells)} cells and the header {width}. "
            f'An answer that holds {grid.delimiter!r} must be in quotation marks (").'
        )
    later_lines = (line for cell in row.cells if "\n" in cell for line in cell.split("\n")[1:])
    if any(line.count(grid.delimiter) == width - 1 > 1 for line in later_lines) or (
        len(row.cells) < width and any("\n" in cell and grid.delimiter in cell for cell in row.cells)
    ):
        return 'A quotation mark (") in this row seems to have swallowed the rows after it.'
    return ""
