"""Finding a sheet as it was printed, whatever was edited or upgraded since.

A page's QR code names its printing. `grader sheets` keeps a copy of each printing in the sheets' folder, and the record
says which folder that is. If the copy is gone, the sheet is made again, but only if that gives the same printing.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from pathlib import Path

from grader.classroom.grading import class_of
from grader.errors import InputError, Place, fault
from grader.exam.exam import PAPERS, Exam
from grader.exam.issued import Record
from grader.intake.roster import Student
from grader.messages import LANGUAGES
from grader.sheets.blanks import BlankSheet, BoxKind, PrintedBox, kept_sheet
from grader.sheets.measuring import SheetPrinter
from grader.sheets.page_codes import PageCode, PageKind, read_page_code
from grader.sheets.released import released_copies, released_sheet
from grader.sheets.sheet import Sheet
from grader.sheets.typesetter import Settings, open_typesetter

__all__ = [
    "BlankSheet",
    "BoxKind",
    "PageCode",
    "PageKind",
    "PrintedBox",
    "blank_sheet",
    "printings_of",
    "read_page_code",
]


def printings_of(exam: Exam, code: str) -> list[str]:
    """Those that were made for the printer, the latest last. Sheets of the released version have none."""
    return list(exam.record_file.read().printings.get(code, ()))


def blank_sheet(
    exam: Exam,
    code: str,
    *,
    printing: str | None = None,
    is_released_layout: bool = False,
    folder: Path | None = None,
) -> BlankSheet:
    """`printing` and `is_released_layout` are those of a page's `PageCode`. Raises `InputError`.

    With neither, the sheet must have been printed in one way only. `folder` is where the sheets' folder now is.
    """
    record, place = exam.record_file.read(), Place(str(exam.path))
    if code not in record.sheets:
        raise fault(place, f"This exam has no sheet {code}.")
    known = record.printings.get(code, {})
    folders = [*filter(None, [folder]), *(exam.path.parent / way for way in known.values()), *_beside(exam)]
    if is_released_layout or not (printing or known):
        return released_sheet(exam, code, [folder] if folder else folders)
    if not printing and (len(known) > 1 or any(released_copies(exam, code, folders))):
        message = f"The sheet {code} was printed in more than one way, and only a QR code tells which."
        raise fault(place, f"{message} Scan one of its pages again.")
    printing = printing or next(iter(known))
    for each in folders:
        if kept := kept_sheet(each, code, printing):
            return kept
    if again := _made_again(exam, record, code, printing):
        return again
    where = f", {known[printing]}," if printing in known else ""
    raise fault(
        place,
        f"The sheet {code} would not be printed today as it was then, and the folder that it was made in{where} no "
        "longer holds it. Put that folder back whole beside the exam, or undo the edits made since.",
    )


def _beside(exam: Exam) -> list[Path]:
    """Where a folder that was only renamed is likely to be."""
    with suppress(OSError):
        return [exam.path.parent, *sorted(each for each in exam.path.parent.iterdir() if each.is_dir())]
    return []


def _made_again(exam: Exam, record: Record, code: str, printing: str) -> BlankSheet | None:
    with suppress(InputError):  # then today's files make no such sheet
        sheets = list(_as_it_may_have_been(exam, record, code))
        for paper in sorted(PAPERS, key=lambda each: each != exam.cover.paper):
            with open_typesetter(exam.path, Settings(paper, exam.cover.template)) as typesetter:
                printer = SheetPrinter(exam, typesetter)
                for fillable, sheet in product((False, True), sheets):
                    if (today := printer.prepared(sheet, fillable=fillable)).name == printing:
                        return printer.start(today)()
    return None


def _as_it_may_have_been(exam: Exam, record: Record, code: str) -> Iterator[Sheet]:
    owner = record.sheets[code]
    student = None if owner == code else class_of(exam).find(owner) or Student(owner)
    variants = exam.variants(owner, record)
    likeliest = record.languages.get(code) or (student and student.language) or exam.language
    for language in sorted(LANGUAGES, key=lambda each: each != likeliest):
        yield Sheet(code, student, {name: variant.in_language(language) for name, variant in variants.items()})
