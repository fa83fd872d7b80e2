"""The boxes of a sheet whose QR codes hold only its code, as the first release printed them.

That release kept no places, so they are read from its `print.pdf`, where each box is a path of one grey and one
width, drawn in the questions' order. Its table of answers says which question had which number.
"""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from itertools import pairwise
from pathlib import Path
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.errors import PyPdfError

from grader.errors import InputError, Place, fault
from grader.exam.exam import Exam
from grader.exercise.variant import Variant
from grader.files.tables import read_grids
from grader.intake import answer_pdfs
from grader.marking.channels import BoxShape
from grader.marking.question import Question
from grader.sheets.blanks import KEPT, MM_PER_POINT, BlankSheet, BoxKind, PrintedBox
from grader.sheets.merge import NUMBERED
from grader.sheets.sheet import Sheet

_PRINT, _TABLE = "print.pdf", "teacher/answers.xlsx"
_GREY, _WIDTH = 60 / 255, 0.6  # of a box's edge
_HEADING = re.compile(r"\[([0-9.]+)\] (.+)")
_Asked = tuple[str, Variant, Question[Any]]  # with its number


class _Unfit(Exception):
    """The printed boxes are not those of the exam's questions."""


@dataclass(frozen=True, slots=True)
class Outline:
    page: int
    frame: tuple[float, float, float, float]

    @property
    def width(self) -> float:
        return self.frame[2] - self.frame[0]

    @property
    def kind(self) -> BoxKind | None:
        """By the sizes that the release gave them."""
        height = self.frame[3] - self.frame[1]
        if abs(height - 10 * MM_PER_POINT) < 0.1:
            return BoxKind.TICK
        if abs(height - 9) < 0.02:
            return BoxKind.NUMBER if abs(self.width - 58) < 0.02 else BoxKind.TORSOR_PART
        if abs(height - 13) < 0.1:
            return BoxKind.LINE
        lines = (height - 3 * MM_PER_POINT) / 8
        return BoxKind.PROSE if abs(lines - round(lines)) < 0.01 else None


def files_to_keep(folder: Path) -> dict[str, bytes]:
    """Those of a folder that the release printed, under names that a new run does not replace."""
    if not (folder / _PRINT).is_file() or _is_numbered(folder / _PRINT):
        return {}
    files = {name: (folder / name).read_bytes() for name in (_PRINT, _TABLE) if (folder / name).is_file()}
    return {f"{KEPT}/released-{sha256(files[_PRINT]).hexdigest()[:8]}/{name}": files[name] for name in files}


def released_copies(exam: Exam, code: str, folders: Sequence[Path]) -> Iterator[tuple[Path, bytes]]:
    """The sheet's pages, from each folder where the release printed it."""
    owner = exam.record_file.read().sheets[code]
    for top in dict.fromkeys(each.resolve() for each in folders):
        kept: list[Path] = []
        with suppress(OSError):  # a neighbouring folder may be someone else's
            kept = sorted((top / KEPT).glob("released-*"))
        for folder in (top, *kept):
            if pdf := _pages_of(folder / _PRINT, code, owner):
                yield folder, pdf


def released_sheet(exam: Exam, code: str, folders: Sequence[Path]) -> BlankSheet:
    found: dict[tuple[PrintedBox, ...], tuple[Path, bytes]] = {}
    for folder, pdf in released_copies(exam, code, folders):
        try:
            found.setdefault(tuple(_boxes(exam, code, pdf, folder)), (folder, pdf))
        except _Unfit:
            message = f"The boxes of the sheet {code} are not those of the exam's questions as they are now."
            advice = f"Put the questions back as they were, and keep `{_TABLE}` in this folder."
            raise fault(Place(str(folder)), f"{message} {advice}") from None
    if len(found) == 1:
        ((boxes, (_, pdf)),) = found.items()
        return BlankSheet(code, pdf, boxes)
    if found:
        first, second, *_ = (folder for folder, _ in found.values())
        message = f"The sheet {code} is different in {first} and in {second}. Move away the one that was not used."
    else:
        message = (
            f"The sheet {code} was printed by an earlier version, so its boxes are known only from the `{_PRINT}` "
            "that it was printed from. Put the folder that holds that file beside the exam."
        )
    raise fault(Place(str(exam.path)), message)


def _is_numbered(path: Path) -> bool:
    with path.open("rb") as file:
        return NUMBERED in file.read(100)


def _pages_of(path: Path, code: str, owner: str) -> bytes | None:
    """Without the blank back, which has no page number."""
    try:
        if _is_numbered(path):
            return None
        with path.open("rb") as file:
            reader = PdfReader(file)
            marks: list[Any] = reader.outline
            starts = {each.title: reader.get_destination_page_number(each) or 0 for each in marks}
            if owner not in starts:
                return None
            end = min((start for start in starts.values() if start > starts[owner]), default=len(reader.pages))
            pages = list(reader.pages[starts[owner] : end])
            last = pages[-1].extract_text()
            if code not in last:
                return None
            writer, content = PdfWriter(), io.BytesIO()
            for page in pages if re.search(rf"page {len(pages)} \w+ {len(pages)}", last) else pages[:-1]:
                writer.add_page(page)
            writer.write(content)
    except (OSError, PyPdfError, AttributeError, KeyError, IndexError, TypeError, ValueError):
        return None  # some other file of that name
    return content.getvalue()


def _boxes(exam: Exam, code: str, pdf: bytes, folder: Path) -> Iterator[PrintedBox]:
    outlines = outlines_in(pdf)
    for at, (name, student) in enumerate(pairwise(outlines)):
        if abs(name.frame[1] - student.frame[1]) < 0.1 and abs(name.width - 1.5 * student.width) < 0.1:
            for key, each in ((answer_pdfs.NAME, name), (answer_pdfs.STUDENT, student)):
                if each.kind is BoxKind.TORSOR_PART:  # as high as one, unless a name is printed in it
                    yield PrintedBox(key, "", BoxKind.NAME, each.page, each.frame)
            del outlines[at : at + 2]
            break
    wanted = [
        (variant.exercise.keys[question.id], number, kind, part)
        for number, variant, question in _as_asked(exam, code, pdf, folder)
        for kind, part in _parts(variant, question)
    ]
    if [kind for _, _, kind, _ in wanted] != [each.kind for each in outlines]:
        raise _Unfit
    for (key, number, kind, part), each in zip(wanted, outlines, strict=True):
        yield PrintedBox(key, number, kind, each.page, each.frame, part)


def _parts(variant: Variant, question: Question[Any]) -> list[tuple[BoxKind, str]]:
    if question.box is BoxShape.CHOICES:
        return [(BoxKind.TICK, letter) for letter, _, _ in variant.lettered(question)]
    if question.box is BoxShape.TORSOR:
        return [(BoxKind.TORSOR_PART, part) for part in ("resultant", "moment", "point")]
    return [({BoxShape.NUMBER: BoxKind.NUMBER, BoxShape.PROSE: BoxKind.PROSE}.get(question.box, BoxKind.LINE), "")]


def _as_asked(exam: Exam, code: str, pdf: bytes, folder: Path) -> list[_Asked]:
    """In the printed order, which an edit may have changed since."""
    sheet = Sheet(code, None, exam.variants(exam.record_file.read().sheets[code]))
    today = [
        (number, each, question) for name, each in sheet.variants.items() for number, question in sheet.numbered(name)
    ]
    printed = _numbers_in(folder / _TABLE)
    if not printed:
        text = _letters(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages))
        if not _has_prompts(text, today):
            raise _Unfit
        return today
    numbered = (
        (printed.get(variant.exercise.keys[question.id]) or printed.get(question.id), variant, question)
        for _, variant, question in today
    )
    asked = [(number, variant, question) for number, variant, question in numbered if number]
    return sorted(asked, key=lambda each: [int(part) for part in each[0].split(".") if part])


def _numbers_in(table: Path) -> dict[str, str]:
    """By a question's id, or by its key where two had one id."""
    try:
        grids = read_grids(table, lambda cells: sum(bool(_HEADING.fullmatch(cell)) for cell in cells))
    except InputError:
        return {}
    cells = (cell for grid in grids for row in grid.rows[:1] for cell in row.cells)
    return {found[2]: found[1] for cell in cells if (found := _HEADING.fullmatch(cell))}


def _has_prompts(text: str, asked: list[_Asked]) -> bool:
    """Whether each number is followed by the words that its prompt starts with today, in some language."""
    for number, variant, question in asked:
        prompts = [variant.fill(question.prompt, language) for language in question.prompt.versions] or [question.id]
        starts = (_letters(number + re.split(r"[$\n\[!]", prompt)[0]) for prompt in prompts)
        if not any(start != _letters(number) and start in text for start in starts):
            return False
    return True


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def outlines_in(pdf: bytes) -> list[Outline]:
    """Of the boxes, in the order in which they are drawn."""
    pages = enumerate(PdfReader(io.BytesIO(pdf)).pages, 1)
    return [Outline(number, frame) for number, page in pages for frame in _frames(page)]


def _frames(page: PageObject) -> Iterator[tuple[float, float, float, float]]:
    contents, height = page.get_contents(), float(page.mediabox.height)
    state: dict[bytes, Any] = {b"cm": (1, 0, 0, 1, 0, 0), b"w": 1, b"SCN": []}
    saved, points = [], []
    for operands, operator in () if contents is None else contents.operations:
        a, b, c, d, e, f = state[b"cm"]
        if operator == b"q":
            saved.append(dict(state))
        elif operator == b"Q":
            state = saved.pop()
        elif operator == b"cm":
            g, h, i, j, k, m = operands
            state[b"cm"] = (
                g * a + h * c,
                g * b + h * d,
                i * a + j * c,
                i * b + j * d,
                k * a + m * c + e,
                k * b + m * d + f,
            )
        elif operator == b"w":
            state[b"w"] = operands[0]
        elif operator in (b"SCN", b"SC", b"G", b"RG"):
            state[b"SCN"] = [each for each in operands if isinstance(each, float | int)]
        elif operator in (b"m", b"l", b"c", b"re"):
            if operator == b"re":
                operands = [*operands[:2], operands[0] + operands[2], operands[1] + operands[3]]
            pairs = zip(operands[::2], operands[1::2], strict=True)
            points += [(x * a + y * c + e, height - (x * b + y * d + f)) for x, y in pairs]
        elif operator in (b"S", b"s", b"f", b"f*", b"B", b"B*", b"b", b"b*", b"n"):
            is_grey = bool(state[b"SCN"]) and all(abs(each - _GREY) < 0.002 for each in state[b"SCN"])
            if operator in (b"S", b"s") and points and is_grey and abs(state[b"w"] - _WIDTH) < 0.001:
                xs, ys = ([round(each * MM_PER_POINT, 3) for each in axis] for axis in zip(*points, strict=True))
                yield min(xs), min(ys), max(xs), max(ys)
            points = []
