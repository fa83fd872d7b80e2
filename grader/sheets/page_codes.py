"""What a page's QR code holds.

    KTR-MXB:2:7QH4A   page 2 of the sheet KTR-MXB, in its printing 7QH4A
    KTR-MXB:BLANK     the blank back of its last page
    KTR-MXB:CORRECT   a page of its correction
    KTR-MXB           any of those, from the released version

Up to page 99 that is 16 capitals and digits, which fit the smallest QR code with a quarter of it to spare for damage.
"""

import re
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache

import segno

from grader.exam.codes import as_code, is_checked

_TEXT = re.compile(r"([A-Z]{3}-[A-Z]{3})(?::([1-9][0-9]{0,3}):([A-Z2-7]{5})|:(BLANK|CORRECT))?")


class PageKind(StrEnum):
    SHEET = "sheet"
    BLANK = "blank"
    CORRECTION = "correction"


_WORDS = {PageKind.BLANK: "BLANK", PageKind.CORRECTION: "CORRECT"}


@dataclass(frozen=True, slots=True)
class PageCode:
    code: str
    page: int | None = None  # from 1. Only a page to answer on has one.
    printing: str | None = None  # changes whenever the sheet is made again and looks different
    kind: PageKind = PageKind.SHEET

    @property
    def is_released_layout(self) -> bool:
        """Then it may be any page, a blank back or a correction too."""
        return self.kind is PageKind.SHEET and self.page is None

    @property
    def text(self) -> str:
        if self.kind in _WORDS:
            return f"{self.code}:{_WORDS[self.kind]}"
        return f"{self.code}:{self.page}:{self.printing}" if self.page else self.code


def read_page_code(text: str) -> PageCode | None:
    """None for a QR code that is not ours, and for a draft's."""
    found = _TEXT.fullmatch(text)
    if not (found and as_code(found[1]) and is_checked(found[1])):
        return None
    code, page, printing, word = found.groups()
    kind = next((kind for kind in _WORDS if _WORDS[kind] == word), PageKind.SHEET)
    return PageCode(code, int(page) if page else None, printing, kind)


@lru_cache(maxsize=64)
def qr_code(text: str) -> str:
    """As SVG."""
    symbol = segno.make_qr(text, error="q", mask=2)  # choosing the best mask would take longer than the page
    return symbol.svg_inline(border=0, omitsize=True).replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
