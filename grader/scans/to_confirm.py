"""Writing `confirm.xlsx` for the teacher to fill in, and `confirm.html`, which shows the ink of each of its rows."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from itertools import count
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill

from grader.errors import Place, fault
from grader.exam.exam import Exam
from grader.files.atomic import replace_files
from grader.files.spreadsheets import begin_rows, saved, text_cell
from grader.intake.handwriting import Seen
from grader.intake.scan_folder import NAME_BOXES, PageState, ScanFolder, ScannedPage
from grader.intake.scan_table import BLANK, COLUMNS, table_digest
from grader.intake.scanned_sheets import Pile, read_pile
from grader.scans.confirming import AnswerToSee, answers_to_see, confirming

PAGE = "confirm.html"
_WIDTHS = dict(zip("ABCDEFGH", (6, 11, 18, 24, 44, 24, 24, 36), strict=True))
_TO_FILL = PatternFill("solid", fgColor="FFF6D6")


@dataclass(frozen=True, slots=True)
class ItemToSee:
    """A row of the table, and a card of the page."""

    waits: bool
    group: str
    item: str  # see `scan_table`
    sheet: str
    student: str
    why: str
    reading: str = ""
    picture: Path | None = None
    page: ScannedPage | None = None


def write_to_confirm(folder: ScanFolder, exam: Exam, *, marks_wrong: bool = False) -> tuple[Pile, list[AnswerToSee]]:
    """What was typed in the last table is saved first. Returns what the new one shows."""
    words = _words()[exam.language]
    as_read = _content(folder.table)
    with confirming(folder, exam) as confirmed:
        folder.save_confirmed(confirmed)
        pile = read_pile(folder, exam, confirmed)
        answers = answers_to_see(pile, exam, marks_wrong=marks_wrong)
        items = [
            *_pages(folder, pile, words),
            *_names(folder, pile, exam, words),
            *_answers(folder, answers, exam, words),
        ]
        numbers = count(1)
        parts = {
            name: [(next(numbers), each) for each in items if each.waits == waits]
            for name, waits in (("waiting", True), ("settled", False))
        }
        page = _template().render(parts=parts, words=words, language=exam.language, folder=folder)
        table = _table(parts, words)
        if _content(folder.table) != as_read:
            raise fault(Place(str(folder.table)), "It was saved just now, so it was not replaced. Run this again.")
        replace_files({folder.table: table, folder.path / PAGE: page.encode("utf-8", "replace")})
        confirmed.table = table_digest(table)
    return pile, answers


def _content(path: Path) -> bytes:
    return path.read_bytes() if path.is_file() else b""


def _pages(folder: ScanFolder, pile: Pile, words: dict[str, Any]) -> Iterator[ItemToSee]:
    """Those that were read are in the table too, since any may be one to ignore."""
    faulty = {page.id: page for page, _ in pile.faults}
    others = (page for sheet in pile.sheets.values() for page in sheet.scans if page.id not in faulty)
    for waits, state, pages in ((True, "", faulty.values()), (False, "ignored", pile.ignored), (False, "used", others)):
        for page in pages:
            where = words["place"].format(file=Path(page.file).name, number=page.number)
            why = f"{where} {words['page'][state or page.state]}"
            picture = folder.picture(page.id) if state != "used" and page.state is not PageState.UNREADABLE else None
            sheet = f"{page.code} {page.page or ''}".strip()
            yield ItemToSee(waits, words["pages"], page.id, sheet, "", why, "", picture, page)


def _names(folder: ScanFolder, pile: Pile, exam: Exam, words: dict[str, Any]) -> Iterator[ItemToSee]:
    """A named sheet has a row too, for the student who took another's."""
    record = exam.record_file.read()
    for code, sheet in pile.sheets.items():
        page = next((each for each in sheet.scans if NAME_BOXES in each.crops), None)
        student = sheet.student or ("" if (owner := record.sheets.get(code, code)) == code else owner)
        waits = not student and not sheet.is_unused(record)
        why, picture = words["unnamed" if waits else "named"], folder.crop(page, NAME_BOXES) if page else None
        yield ItemToSee(waits, words["names"], f"{code} {NAME_BOXES}", code, student, why, "", picture, page)


def _answers(folder: ScanFolder, answers: list[AnswerToSee], exam: Exam, words: dict[str, Any]) -> Iterator[ItemToSee]:
    owners = exam.record_file.read().sheets
    for each in answers:
        code, key, page, seen = each.sheet.code, each.answer.key, each.answer.page, each.answer.handwriting.seen
        is_confirmed = each.answer.confirmed is not None
        why = words["seen"][seen] if each.waits else words["confirmed" if is_confirmed else "unaided"]
        yield ItemToSee(
            each.waits,
            f"{exam.numbers[key]} {key}",
            f"{each.holder} {key}",
            code,
            each.sheet.student or ("" if owners.get(code, code) == code else owners[code]),
            why,
            each.text or (BLANK if is_confirmed or seen is Seen.EMPTY else ""),
            folder.crop(page, key) if page and key in page.crops else None,
            page,
        )


def _table(parts: dict[str, list[tuple[int, ItemToSee]]], words: dict[str, Any]) -> bytes:
    """Every cell is formatted as text, so that `1.50` keeps its zero."""
    workbook = Workbook(write_only=True)
    for name, items in parts.items():
        table = workbook.create_sheet(words[name])
        for letter, width in _WIDTHS.items():
            table.column_dimensions[letter].width = width
        table.freeze_panes = "A2"
        begin_rows(table)
        header = [text_cell(table, column) for column in COLUMNS]
        for cell in header:
            cell.font = Font(bold=True)
        table.append(header)
        for number, each in items:
            texts = (str(number), each.sheet, each.student, each.group, each.why, each.reading, "", each.item)
            cells = [text_cell(table, text) for text in texts]
            cells[COLUMNS.index("decision")].fill = _TO_FILL
            table.append(cells)
    return saved(workbook)


@cache
def _words() -> dict[str, Any]:
    return tomllib.loads((files("grader.scans") / "templates" / "words.toml").read_text(encoding="utf-8"))


def _template() -> Any:
    loader = PackageLoader("grader.scans")
    return Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True).get_template(PAGE)
