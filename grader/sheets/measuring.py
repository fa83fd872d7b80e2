"""Typesetting a sheet to answer on: each page gets its own QR code, and Typst says where it put each box.

Typst's Python interface cannot query a document whose source is outside the template's folder. So `main.typ` writes
the places in the PDF's description, where no template can restyle them, and they are taken out of it here.
"""

import re
from base64 import b32encode
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from grader.exam.exam import Exam
from grader.intake import answer_pdfs
from grader.sheets.blanks import MM_PER_POINT, BlankSheet, BoxKind, PrintedBox
from grader.sheets.content import Document, sheet_document
from grader.sheets.merge import TypstPdf
from grader.sheets.page_codes import PageCode, qr_code
from grader.sheets.sheet import Sheet
from grader.sheets.typesetter import Typesetter

_PLACES = re.compile(rb"boxes=([^=<()]*)=boxes")
_DESCRIPTION = re.compile(
    rb"/Subject ?\(boxes=[^=]*=boxes\)|<dc:description>(?:<[^<>]*>){2}boxes=[^=]*=boxes.*?</dc:description>"
)
_NAMES = {"name": answer_pdfs.NAME, "student": answer_pdfs.STUDENT}


@dataclass(frozen=True, slots=True)
class Printing:
    """One state of a sheet. Its name is a digest of all that decides how it looks."""

    code: str
    name: str
    document: Document
    keys: dict[str, str]  # by the questions' numbers


@dataclass(slots=True)
class SheetPrinter:
    exam: Exam
    typesetter: Typesetter
    pages: int = 4  # the most so far. Typst cannot make a QR code, so it is given one for each page that may come.

    def prepared(self, sheet: Sheet, *, fillable: bool = False) -> Printing:
        document = sheet_document(self.exam, sheet, fillable=fillable)
        keys = {
            number: variant.exercise.keys[question.id]
            for name, variant in sheet.variants.items()
            for number, question in sheet.numbered(name)
        }
        digest = self.typesetter.digest(document, repr(keys))
        return Printing(sheet.code, b32encode(digest)[:5].decode(), document, keys)

    def start(self, printing: Printing) -> Callable[[], BlankSheet]:
        """Returns the function that waits for it."""
        numbered, under_way = self.pages, self.typesetter.start(self._numbered(printing))

        def finish() -> BlankSheet:
            pdf = under_way.result()
            if (pages := len(TypstPdf(pdf).pages)) > numbered:
                self.pages = max(self.pages, pages + 1)
                pdf = self.typesetter.pdf(self._numbered(printing))
            # Spaces, so that every object stays where the file's table says it is.
            clean = _DESCRIPTION.sub(lambda found: b" " * len(found[0]), pdf)
            return BlankSheet(printing.code, clean, tuple(_boxes(pdf, printing.keys)), printing.name)

        return finish

    def _numbered(self, printing: Printing) -> Document:
        pages = (PageCode(printing.code, page, printing.name) for page in range(1, self.pages + 1))
        content = printing.document.content | {"page_qrs": [qr_code(page.text) for page in pages]}
        return replace(printing.document, content=content)


def _boxes(pdf: bytes, keys: dict[str, str]) -> Iterator[PrintedBox]:
    for entry in filter(None, _PLACES.findall(pdf)[-1].decode().split(";")):
        label, kind, part, page, *corners = entry.split("/")
        x, y, other_x, other_y = (round(int(each) / 100 * MM_PER_POINT, 2) for each in corners)
        frame = min(x, other_x), min(y, other_y), max(x, other_x), max(y, other_y)
        key, number = (_NAMES[label], "") if kind == BoxKind.NAME else (keys[label], label)
        yield PrintedBox(key, number, BoxKind(kind), int(page), frame, part)
