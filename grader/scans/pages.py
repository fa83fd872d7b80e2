"""From the picture of one page to what it is, and to what its boxes hold."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from grader.classroom.grading import class_of
from grader.errors import InputError, listed
from grader.exam.codes import NO_CODE
from grader.exam.exam import Exam
from grader.intake.handwriting import Handwriting, Seen
from grader.intake.roster import Roster
from grader.intake.scan_folder import NAME_BOXES, PageState, ScannedPage, SheetPlan
from grader.scans import pictures
from grader.scans.alignment import Alignment, align, window
from grader.scans.confirming import language_of
from grader.scans.pictures import DOTS_PER_MM, Grey
from grader.scans.reading import Crop, read_answer
from grader.sheets.layout import (
    BlankSheet,
    BoxKind,
    PageCode,
    PageKind,
    PrintedBox,
    blank_sheet,
    printings_of,
    read_page_code,
)

_MARGIN = 6 * DOTS_PER_MM  # round a box, for writing that overflows


@dataclass(frozen=True)
class PageFiles:
    page: ScannedPage
    picture: bytes = b""
    crops: dict[str, bytes] = field(default_factory=dict)


class PageReader:
    def __init__(self, exam: Exam, model: Path, sheets: Path | None = None) -> None:
        """`sheets` is the folder of `grader sheets`, if it is not where the record says."""
        self.exam, self.model, self.sheets = exam, model, sheets
        self._last: tuple[object, BlankSheet] | None = None  # a sheet's pages mostly follow each other

    def read(self, page: ScannedPage, picture: Grey) -> PageFiles:
        """`page` says where the picture comes from, and what the teacher assigned it to."""
        lit = pictures.evenly_lit(picture)

        def unread(state: PageState, why: str = "", code: str = "") -> PageFiles:
            return PageFiles(replace(page, state=state, why=why, code=code), pictures.as_jpeg(lit))

        if page.assigned:
            code, _, number = page.assigned.partition(" ")
            printings = [*reversed(printings_of(self.exam, code)), None]  # the last is the released version's
            return self._read_as(page, lit, [PageCode(code, int(number or 0) or None, each) for each in printings])
        texts = pictures.qr_texts(picture, lit)
        codes = [code for code in map(read_page_code, texts) if code]
        if len(codes) > 1:
            return unread(PageState.NO_CODE, f"It shows several pages, of {listed(sorted({c.code for c in codes}))}.")
        if not codes:
            if any(text.startswith(NO_CODE) for text in texts):
                return unread(PageState.FOREIGN, "This page is of a draft, whose values were not recorded.")
            if pictures.is_blank(lit):
                return unread(PageState.BLANK)
            return unread(PageState.NO_CODE, "No sheet's QR code can be read on this page.")
        (found,) = codes
        if found.code not in self.exam.record_file.read().sheets:
            return unread(PageState.FOREIGN, f"This page is of the sheet {found.code}, which is not of this exam.")
        if found.kind is PageKind.CORRECTION:
            return unread(PageState.FOREIGN, f"This page is of the correction of {found.code}.")
        if found.kind is PageKind.SHEET:
            read = self._read_as(page, lit, codes)
            if read.page.state is PageState.READ or not found.is_released_layout or not pictures.is_blank_back(lit):
                return read
        if pictures.is_blank_back(lit):
            return unread(PageState.BLANK, code=found.code)
        return unread(PageState.EXTRA, f"The blank back of {found.code} is written on. It is not marked.", found.code)

    def _read_as(self, page: ScannedPage, lit: Grey, codes: Sequence[PageCode]) -> PageFiles:
        """`codes` are the printings that it may be of, the likeliest first."""
        page = replace(page, state=PageState.UNALIGNED, code=codes[0].code, page=codes[0].page or 0)
        which = f"page {page.page} of {page.code}" if page.page else f"any page of {page.code}"
        why = f"This does not line up with {which} as it was printed. Scan it again, flat and whole."
        for code in codes:
            try:
                sheet = self._blank(code)
            except InputError as error:
                why = error.problems[0].message if code is codes[0] else why
                continue
            plan = _plan(sheet)
            numbers = [each for each in range(1, plan.pages + 1) if code.page in (None, each)]
            if found := align(lit, [pictures.printed_page(sheet.pdf, each) for each in numbers]):
                page = replace(page, state=PageState.READ, page=numbers[found[0]], plan=plan)
                return self._read_boxes(page, sheet, found[1])
            page = replace(page, plan=page.plan or plan)
        return PageFiles(replace(page, why=why), pictures.as_jpeg(lit))

    def _blank(self, code: PageCode) -> BlankSheet:
        if not self._last or self._last[0] != (code.code, code.printing):
            sheet = blank_sheet(
                self.exam, code.code, printing=code.printing, is_released_layout=not code.printing, folder=self.sheets
            )
            self._last = (code.code, code.printing), sheet
        return self._last[1]

    def _read_boxes(self, page: ScannedPage, sheet: BlankSheet, alignment: Alignment) -> PageFiles:
        answers, shown = {}, {}
        for key, boxes in _by_question(sheet).items():
            if not (here := [box for box in boxes if box.page == page.page]):
                continue
            shown[key] = pictures.as_jpeg(window(alignment.picture, _pixels(here), _MARGIN))
            exercise, _, name = key.rpartition(".")
            if question := exercise in self.exam.exercises and self.exam.exercises[exercise].questions.get(name):
                crops = [crop for box in here if (crop := _crop(box, alignment))]
                answers[key] = (
                    read_answer(question, crops, self._language(page.code), model=self.model)
                    if len(crops) == len(boxes)
                    else Handwriting(Seen.PAGE_MISSING)
                )
        return PageFiles(replace(page, answers=answers, crops=tuple(shown)), pictures.as_jpeg(alignment.picture), shown)

    def _language(self, code: str) -> str:
        return language_of(self.exam, self._roster, code)

    @cached_property
    def _roster(self) -> Roster:
        return class_of(self.exam)


def _by_question(sheet: BlankSheet) -> dict[str, list[PrintedBox]]:
    boxes: dict[str, list[PrintedBox]] = {}
    for box in sheet.boxes:
        boxes.setdefault(NAME_BOXES if box.kind is BoxKind.NAME else box.key, []).append(box)
    return boxes


def _plan(sheet: BlankSheet) -> SheetPlan:
    questions = {key: boxes[0].page for key, boxes in _by_question(sheet).items() if key != NAME_BOXES}
    return SheetPlan(len(sheet.page_sizes), questions, sheet.printing or "")


def _pixels(boxes: Sequence[PrintedBox]) -> tuple[int, int, int, int]:
    """Of the rectangle round them all."""
    lefts, tops, rights, bottoms = zip(
        *([round(side * DOTS_PER_MM) for side in box.frame] for box in boxes), strict=True
    )
    return min(lefts), min(tops), max(rights), max(bottoms)


def _crop(box: PrintedBox, alignment: Alignment) -> Crop | None:
    if not (shift := alignment.snap(box.frame)):
        return None
    (left, top, right, bottom), (x, y) = _pixels([box]), shift
    scan = window(alignment.picture, (left + x, top + y, right + x, bottom + y), _MARGIN)
    blank = window(alignment.printed, (left, top, right, bottom), _MARGIN)
    return Crop(box, scan, blank, (_MARGIN, _MARGIN, _MARGIN + right - left, _MARGIN + bottom - top), DOTS_PER_MM)
