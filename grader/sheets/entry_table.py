"""The workbook in which the teacher types the answers from paper."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from grader.errors import InputError
from grader.exam.codes import as_code
from grader.exam.exam import Exam
from grader.files.spreadsheets import begin_rows, saved, text_cell
from grader.files.tables import read_grids
from grader.intake.headings import role_of
from grader.marking.channels import BoxShape
from grader.messages import say
from grader.sheets.sheet import Sheet

_WIDTHS = {BoxShape.NUMBER: 15, BoxShape.CHOICES: 10, BoxShape.PROSE: 45, BoxShape.TORSOR: 36}
_GREY, _EDGE = PatternFill("solid", fgColor="E4E7EB"), Side("thin", "C5CAD1")


def entry_table(exam: Exam, sheets: Sequence[Sheet], language: str) -> bytes:
    """Every cell is formatted as text, so that `3/25` stays a fraction and `1.50` keeps its zero."""
    columns = _question_columns(exam, sheets)
    who = {"sheet": 11, "student": 16, "name": 26}
    who |= {"language": 9} if any(sheet.language != exam.language for sheet in sheets) else {}
    workbook = Workbook(write_only=True)
    table = workbook.create_sheet(say(language, "sheet_entry_title"))
    widths = [*who.values(), *(max(_WIDTHS.get(box, 28), len(heading) + 3) for heading, _, box in columns)]
    for number, width in enumerate(widths, 1):
        dimension = table.column_dimensions[get_column_letter(number)]
        dimension.width, dimension.number_format = width, "@"  # for the rows that the teacher adds
    table.freeze_panes = "D2"
    begin_rows(table)

    def cell(text: str = "", *, is_grey: bool = False, is_bold: bool = False) -> Any:
        made = text_cell(table, text)
        if is_grey:
            made.fill, made.border = _GREY, Border(_EDGE, _EDGE, _EDGE, _EDGE)
        if is_bold:
            made.font, made.alignment = Font(bold=True), Alignment(horizontal="left")
        return made

    headings = [*(say(language, f"sheet_entry_{name}") for name in who), *(heading for heading, _, _ in columns)]
    table.append([cell(heading, is_grey=True, is_bold=True) for heading in headings])
    for sheet in sheets:
        student = sheet.student
        start = [sheet.code, student.id if student else "", student.name if student else "", sheet.language]
        answers = (cell(is_grey=exercise not in sheet.variants) for _, exercise, _ in columns)
        table.append([*map(cell, start[: len(who)]), *answers])
    return saved(workbook)


def _question_columns(exam: Exam, sheets: Sequence[Sheet]) -> list[tuple[str, str, BoxShape]]:
    """Each one's heading, exercise and box."""
    uses = Counter(name.casefold() for exercise in exam.exercises.values() for name in exercise.questions)
    columns = []
    for exercise in exam.exercises:
        sheet = next((sheet for sheet in sheets if exercise in sheet.variants), None)
        for number, question in sheet.numbered(exercise) if sheet else ():
            name = question.id if uses[question.id.casefold()] == 1 else f"{exercise}.{question.id}"
            columns.append((f"[{number}] {name}", exercise, question.box))
    return columns


def codes_in(path: Path) -> set[str]:
    """The sheets that have a row in a table which the teacher has been using."""
    try:
        grids = read_grids(path, lambda cells: sum(map(bool, map(role_of, cells))))
    except InputError:
        return set()
    return {code for grid in grids for row in grid.rows for cell in row.cells[:5] if (code := as_code(cell))}
