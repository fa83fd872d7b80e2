"""Answers in a table: wide, with a column per question, or long, with a row per answer."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from grader.classroom.headings import Role, identifies, role_of, words_of
from grader.classroom.identity import IdentityColumns
from grader.classroom.question_names import Named, QuestionNames
from grader.classroom.submission import Entry, Submission
from grader.errors import Place, fault, listed, shorten
from grader.files.delimited import HEADER_WITHIN
from grader.files.grid import Grid, Row
from grader.files.nodes import Problems
from grader.files.tables import read_grids

_NO_HEADER = (
    "No header was found. It needs a column named `student`, and either one per question, named by its id, "
    "or two named `question` and `answer`."
)


@dataclass(frozen=True)
class TableReader:
    names: QuestionNames
    notices: Problems
    student_column: str | None = None

    def read(self, path: Path) -> Iterator[Submission]:
        grids = [grid for grid in read_grids(path, self._score) if grid.rows]
        if not grids:
            raise fault(Place(str(path)), "The file is empty.")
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

    def _header(self, grid: Grid) -> Row | None:
        def is_header(row: Row) -> bool:
            roles = set(map(role_of, row.cells))
            has_answers = {Role.QUESTION, Role.ANSWER} <= roles or any(map(self.names.match, row.cells))
            has_students = any(map(self._is_chosen, row.cells)) if self.student_column else any(map(identifies, roles))
            return has_answers and has_students

        return max(filter(is_header, grid.rows[:HEADER_WITHIN]), key=lambda row: self._score(row.cells), default=None)

    def _sheet(self, grid: Grid, header: Row) -> Iterator[Submission]:
        if "max_points" in header.cells:
            raise fault(grid.place(header), "This is a table of marks, not of answers.")
        for row in grid.rows[: grid.rows.index(header)]:
            if sum(map(bool, row.cells)) > max(2, len(header.cells) // 2):
                self.notices.add(grid.place(row), "This row is above the header, so it was not read.")
        rows = [row for row in grid.rows if row.line > header.line and row.cells != header.cells]
        roles = {role_of(cell): column for column, cell in reversed(list(enumerate(header.cells)))}
        is_long = Role.QUESTION in roles and Role.ANSWER in roles
        questions = {} if is_long else self._question_columns(grid, header)
        chosen = next((column for column, cell in enumerate(header.cells) if self._is_chosen(cell)), None)
        who = IdentityColumns.find(header, rows, questions, chosen)
        if not who:
            raise fault(grid.place(header), "No column says whose answers these are. Fill in one named `student`.")
        long_columns = [roles.get(role) for role in (Role.EXERCISE, Role.QUESTION, Role.ANSWER)] if is_long else []
        self._report_unused(grid, header, rows, {*questions, *who.used, *long_columns})
        usual_width = Counter(len(row.cells) for row in rows).most_common(1)[0][0] if rows else 0
        for row in rows:
            submission = Submission(who.of(row), grid.place(row), damage=_damage(grid, header, row, usual_width))
            if is_long:
                submission.entries += self._long_entry(grid, row, *long_columns)
            else:
                submission.entries += (_entry(grid, row, column, named) for column, named in questions.items())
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
                hint = " A unit in a heading is not added to the answers: see `unit_shown`." * heading.endswith(
                    (")", "]")
                )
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


def _entry(grid: Grid, row: Row, column: int, named: Named) -> Entry:
    return Entry(named.keys, row.cell(column), grid.place(row, column), row.stored.get(column))


def _damage(grid: Grid, header: Row, row: Row, usual_width: int) -> str:
    """In a text file, one stray delimiter or quotation mark moves every answer after it."""
    width = len(header.cells)
    if not grid.delimiter:
        return ""
    if len(row.cells) > width and (any(row.cells[width:]) or len(row.cells) != usual_width):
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
