"""From the boxes of one question to what is written in them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any

from grader.intake.handwriting import Handwriting, Seen
from grader.marking.channels import BoxShape
from grader.marking.measure import Measure
from grader.marking.question import Question
from grader.scans.reading import shapes
from grader.scans.reading.ink import Blot, Crop, Ink, bounds
from grader.scans.reading.model import find_model
from grader.scans.reading.numbers import as_numbers, plain, with_exponent
from grader.scans.reading.recogniser import likeliest_texts, recogniser
from grader.scans.reading.ticks import read_ticks

_NEAR = 3  # mm: ink further from a box that holds an answer is the student's working
_MOST_LINES = 12  # that are read for a suggestion
_FIRST_CHINESE = "\u2e80"
_PLAUSIBLE = 0.02  # a number that is less likely makes a worse suggestion than the text as it was read
_LIKELY = 0.2  # from here, a number that the shapes bear out is suggested before a likelier one that they do not


def read_answer(
    question: Question[Any], crops: Sequence[Crop], language: str, *, model: Path | None = None
) -> Handwriting:
    """`crops` has every box of the question. `model` is what `find_model` gave."""
    if not crops:
        return Handwriting(Seen.PAGE_MISSING)
    if ticks := [crop for crop in crops if crop.box.kind == "tick"]:
        return read_ticks(ticks, allows_several=question.box is BoxShape.TICKS)
    holds_numbers = question.box in (BoxShape.NUMBER, BoxShape.GRID)
    found = {}
    for at, crop in enumerate(crops):
        measure = question.measure if holds_numbers and crop.box.kind != "unit" else None
        found[crop.box.part or str(at)] = _read_box(Ink(crop), measure, language, model, reads=not question.on_paper)
    if len(found) == 1 and question.box is not BoxShape.GRID:
        return next(iter(found.values()))
    written = [each.seen for each in found.values() if each.seen is not Seen.EMPTY]
    if not written:
        return Handwriting(Seen.EMPTY)
    seen = next((each for each in written if each not in (Seen.NUMBER, Seen.TEXT)), Seen.TEXT)
    return Handwriting(seen, _joined(question, {part: each.suggestion for part, each in found.items()}))


def _joined(question: Question[Any], texts: dict[str, str]) -> str:
    """The texts of its boxes, by their parts, as the question reads them."""
    if question.box is BoxShape.TORSOR:
        vectors = " ; ".join(re.sub("^[Oo]$", "0", texts.get(part, "")) for part in ("resultant", "moment"))
        return f"{{{vectors}}} @ {texts.get('point', '')}".removesuffix(" @ ")
    if question.box is BoxShape.GRID:
        entries = sorted((tuple(map(int, part.split(","))), text) for part, text in texts.items() if "," in part)
        rows = (", ".join(text for _, text in row) for _, row in groupby(entries, lambda entry: entry[0][0]))
        return " ".join([f"[{'; '.join(rows)}]", *(text for part, text in texts.items() if "," not in part)]).strip()
    return "\n".join(filter(None, texts.values()))


def _read_box(ink: Ink, measure: Measure | None, language: str, model: Path | None, *, reads: bool) -> Handwriting:
    """`measure` is given where a number is expected."""
    blots = ink.more_than_specks(ink.blots)
    if not blots:
        return Handwriting(Seen.FAINT if ink.is_hidden else Seen.EMPTY)
    if not reads:
        return Handwriting(Seen.TEXT)
    writing, doubt = _writing(ink, blots)
    lines = shapes.in_lines(writing)
    network = recogniser(model or find_model())
    readings = [likeliest_texts(network.slices(ink.picture(line))) for line in lines[:_MOST_LINES]]
    text = " ".join(map(_suggested, readings))
    if len(lines) > 1 or shapes.is_stacked(writing):
        return Handwriting(doubt or (Seen.LINES if measure else Seen.TEXT), text)
    if not measure:
        return Handwriting(doubt or Seen.TEXT, text)
    number = _as_number(ink, writing, text, as_numbers(readings[0], measure, language))
    return replace(number, seen=doubt) if doubt else number


def _suggested(texts: list[tuple[str, float]]) -> str:
    """The recogniser makes Chinese characters of scrawls."""
    western = (text for text in (plain(text) for text, _ in texts) if max(text, default="") < _FIRST_CHINESE)
    return next(western, "")


def _writing(ink: Ink, blots: list[Blot]) -> tuple[list[Blot], Seen | None]:
    """The blots to read, with the dots among them, and why they may not be the whole answer."""
    inside = [blot for blot in blots if blot.is_inside]
    if not inside:
        return [blot for blot in ink.blots if blot in blots or not blot.is_faint], Seen.OUTSIDE
    if all(blot.is_faint for blot in inside):
        return [blot for blot in ink.blots if blot.is_inside], Seen.FAINT
    left, top, right, bottom = bounds([blot for blot in inside if not blot.is_faint])
    reach = bottom - top
    beside = [b for b in blots if not b.is_inside and not b.is_faint and top < (b.top + b.bottom) / 2 < bottom]
    beside = [blot for blot in beside if left - 2 * reach < blot.right and blot.left < right + 2 * reach]
    # A dot counts only among the characters. The tail of a comma may hang below the frame.
    dots = [b for b in ink.blots if b not in blots and not b.is_faint and left < b.left < right]
    dots = [blot for blot in dots if top - reach / 3 < blot.top < bottom + reach / 3]
    writing = [blot for blot in inside if not blot.is_faint] + beside + dots
    near = [blot for blot in blots if not blot.is_inside and not blot.is_faint and ink.distance(blot) < _NEAR]
    if beside or near or any(map(ink.is_cut, writing)):
        return writing, Seen.OUTSIDE
    return writing, Seen.FAINT if ink.is_hidden or any(blot.is_faint for blot in inside) else None


def _as_number(ink: Ink, writing: list[Blot], text: str, numbers: list[tuple[str, float]]) -> Handwriting:
    suggestion = numbers[0][0] if numbers and numbers[0][1] > _PLAUSIBLE else text
    if shapes.is_struck(ink, writing, suggestion):
        return Handwriting(Seen.STRUCK, suggestion)
    if shapes.has_raised(writing):
        return Handwriting(Seen.RAISED, with_exponent(text))
    if not (numbers := [each for each in numbers if shapes.agrees(ink, writing, each[0])]):
        return Handwriting(Seen.TEXT, suggestion)
    return Handwriting(Seen.NUMBER, numbers[0][0] if numbers[0][1] > _LIKELY else suggestion, tuple(numbers))
