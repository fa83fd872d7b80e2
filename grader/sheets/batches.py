"""Typesetting a few sheets with their corrections, in any process."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.exam.codes import NO_CODE
from grader.exam.exam import Exam
from grader.exam.issued import Record
from grader.exam.variant_cache import VariantCache
from grader.intake import answer_pdfs
from grader.intake.roster import Student
from grader.sheets.blanks import BlankSheet
from grader.sheets.content import back_document, correction_document
from grader.sheets.form import with_fields
from grader.sheets.measuring import SheetPrinter
from grader.sheets.merge import TypstPdf
from grader.sheets.sheet import Sheet
from grader.sheets.typesetter import Settings, Typesetter, open_typesetter


@dataclass(frozen=True, slots=True)
class Batch:
    sheets: list[tuple[str, Student | None, str]]  # each one's code, student and language
    record: Record
    settings: Settings
    fillable: bool
    is_on_our_machine: bool
    pages: int = 4  # that a sheet is likely to have at most


@dataclass(frozen=True, slots=True)
class Pdfs:
    on_paper: bytes
    blank: bytes  # after an odd number of pages: the next sheet must not start on the back of this one
    own: bytes  # the student's file
    pages: int  # of that
    correction: bytes
    undrawn: set[str]
    warnings: set[str]
    to_keep: tuple[BlankSheet, ...] = ()  # the one on paper, then the fillable one, which a student may print


def typeset_batch(exam: Exam, batch: Batch) -> list[Pdfs]:
    if batch.settings.template and not batch.is_on_our_machine:
        raise RuntimeError("A template uses this computer's files and fonts")
    with open_typesetter(exam.path, batch.settings) as typesetter:
        made = list(_typeset(exam, batch, typesetter))
        if typesetter.has_used_system_fonts and not batch.is_on_our_machine:
            raise RuntimeError("Some letters need this computer's fonts")
    return made


def _typeset(exam: Exam, batch: Batch, typesetter: Typesetter) -> Iterator[Pdfs]:
    cache, under_way = VariantCache(exam, batch.record), []
    printer = SheetPrinter(exam, typesetter, batch.pages)
    for code, student, language in batch.sheets:
        # A draft's values may change, so it must not pass for the sheet that is issued later.
        shown = NO_CODE if batch.settings.draft else code
        sheet = Sheet(shown, student, cache.variants(student.id if student else code, language))
        started = [printer.start(printer.prepared(sheet))]
        started += [printer.start(printer.prepared(sheet, fillable=True))] if batch.fillable else []
        under_way.append((sheet, started, typesetter.start(correction_document(exam, sheet))))
    for sheet, started, correction in under_way:
        made = tuple(finish() for finish in started)
        on_paper, last = made[0].pdf, made[-1].pdf
        source = TypstPdf(on_paper)
        blank = typesetter.pdf(back_document(sheet, source.size)) if len(source.pages) % 2 else b""
        own = with_fields(last, _hidden_fields(exam, sheet)) if batch.fillable else on_paper
        pages = len(TypstPdf(last).pages)
        yield Pdfs(on_paper, blank, own, pages, correction.result(), typesetter.undrawn, typesetter.warnings, made)


def _hidden_fields(exam: Exam, sheet: Sheet) -> dict[str, str]:
    hidden = {answer_pdfs.CODE: sheet.code, answer_pdfs.EXAM: exam.id, answer_pdfs.LANGUAGE: sheet.language}
    return hidden | ({answer_pdfs.STUDENT: sheet.student.id} if sheet.student else {})
