"""Typesetting a few sheets with their corrections, in any process."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.exam.codes import NO_CODE
from grader.exam.exam import Exam
from grader.exam.issued import Record
from grader.exam.variant_cache import VariantCache
from grader.intake import answer_pdfs
from grader.intake.roster import Student
from grader.sheets.content import Document, correction_document, frame, sheet_document
from grader.sheets.form import with_fields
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


@dataclass(frozen=True, slots=True)
class Pdfs:
    on_paper: bytes
    blank: bytes  # after an odd number of pages: the next sheet must not start on the back of this one
    own: bytes  # the student's file
    pages: int  # of that
    correction: bytes
    undrawn: set[str]
    warnings: set[str]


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
    for code, student, language in batch.sheets:
        # A draft's values may change, so it must not pass for the sheet that is issued later.
        shown = NO_CODE if batch.settings.draft else code
        sheet = Sheet(shown, student, cache.variants(student.id if student else code, language))
        documents = [sheet_document(exam, sheet), correction_document(exam, sheet)]
        documents += [sheet_document(exam, sheet, fillable=True)] if batch.fillable else []
        under_way.append((sheet, list(map(typesetter.start, documents))))
    for sheet, started in under_way:
        on_paper, correction, *to_fill = (pdf.result() for pdf in started)
        source, blank = TypstPdf(on_paper), b""
        if len(source.pages) % 2:
            blank = typesetter.pdf(Document(frame(sheet) | {"kind": "blank", "size": source.size}))
        own = with_fields(to_fill[0], _hidden_fields(exam, sheet)) if to_fill else on_paper
        pages = len((TypstPdf(to_fill[0]) if to_fill else source).pages)
        yield Pdfs(on_paper, blank, own, pages, correction, typesetter.undrawn, typesetter.warnings)


def _hidden_fields(exam: Exam, sheet: Sheet) -> dict[str, str]:
    hidden = {answer_pdfs.CODE: sheet.code, answer_pdfs.EXAM: exam.id, answer_pdfs.LANGUAGE: sheet.language}
    return hidden | ({answer_pdfs.STUDENT: sheet.student.id} if sheet.student else {})
