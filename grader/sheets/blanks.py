"""A sheet as it left the printer, with the places of its boxes, and the copy of it that is kept for reading scans."""

import io
import json
from dataclasses import astuple, dataclass
from enum import StrEnum
from hashlib import sha256
from pathlib import Path

from pypdf import PdfReader

KEPT = ".printed"  # in the sheets' folder. Its files are named by their printing, so a later run replaces none.
MM_PER_POINT = 25.4 / 72


class BoxKind(StrEnum):
    NUMBER = "number"
    LINE = "line"
    PROSE = "prose"
    TICK = "tick"
    ENTRY = "entry"  # of a matrix
    UNIT = "unit"  # of a matrix
    TORSOR_PART = "torsor part"
    NAME = "name"


@dataclass(frozen=True, slots=True)
class PrintedBox:
    key: str  # `exercise.question`, `sheet:name` or `sheet:student`
    number: str  # such as 2.3; empty for a name
    kind: BoxKind
    page: int  # from 1
    frame: tuple[float, float, float, float]  # left, top, right and bottom, in mm from the page's top left
    part: str = ""  # a tick's letter, an entry's `row,column` from 1, or `resultant`, `moment` or `point`


@dataclass(frozen=True, slots=True)
class BlankSheet:
    code: str
    pdf: bytes
    boxes: tuple[PrintedBox, ...]  # in the questions' order
    printing: str | None = None  # the released version gave none

    @property
    def page_sizes(self) -> list[tuple[float, float]]:
        """Each page's width and height, in mm."""
        sizes = (page.mediabox for page in PdfReader(io.BytesIO(self.pdf)).pages)
        return [(size.width * MM_PER_POINT, size.height * MM_PER_POINT) for size in sizes]

    def as_files(self) -> dict[str, bytes]:
        """By their names in the sheets' folder."""
        name = _name(self.code, self.printing)
        about = {"format": 1, "pdf": sha256(self.pdf).hexdigest(), "boxes": list(map(astuple, self.boxes))}
        return {f"{name}.pdf": self.pdf, f"{name}.json": json.dumps(about).encode()}


def kept_sheet(folder: Path, code: str, printing: str) -> BlankSheet | None:
    """None if it is not there, or not whole."""
    name = _name(code, printing)
    try:
        pdf, about = (folder / f"{name}.pdf").read_bytes(), json.loads((folder / f"{name}.json").read_bytes())
        boxes = tuple(
            PrintedBox(key, number, BoxKind(kind), page, (left, top, right, bottom), part)
            for key, number, kind, page, (left, top, right, bottom), part in about["boxes"]
        )
        is_whole = about["format"] == 1 and about["pdf"] == sha256(pdf).hexdigest()
    except (OSError, ValueError, KeyError, TypeError, RecursionError):
        return None
    return BlankSheet(code, pdf, boxes, printing) if is_whole else None


def _name(code: str, printing: str | None) -> str:
    return f"{KEPT}/{code}-{printing}"
