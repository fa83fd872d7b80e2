"""Tick boxes. A tick or a cross is clear. A box that is filled in may be chosen or cancelled, so it is not."""

from collections.abc import Sequence
from enum import Enum, auto

import cv2
import numpy as np

from grader.intake.handwriting import Handwriting, Seen
from grader.scans.reading.ink import Crop, Ink, bounds

_LONGEST_CROSS = 3.9  # the length of its strokes, in sides of the box: two diagonals make 2.8
_FULLEST_CROSS = 0.7
_SMALLEST_TICK = 0.45  # of the box's side
_NEAR = 3  # mm


class _Tick(Enum):
    NONE = auto()
    CLEAR = auto()
    FILLED = auto()
    UNCLEAR = auto()  # faint, tiny, circled, or beside the box


def read_ticks(crops: Sequence[Crop], *, allows_several: bool) -> Handwriting:
    letters: dict[_Tick, list[str]] = {tick: [] for tick in _Tick}
    for crop in crops:
        letters[_tick(Ink(crop))].append(crop.box.part)
    clear, filled, unclear = letters[_Tick.CLEAR], letters[_Tick.FILLED], letters[_Tick.UNCLEAR]
    suggestion = ", ".join(sorted(clear or filled or unclear))
    if filled:
        return Handwriting(Seen.STRUCK, suggestion)
    if unclear or (len(clear) > 1 and not allows_several):
        return Handwriting(Seen.UNCLEAR_TICKS, suggestion)
    return Handwriting(Seen.TICKS if clear else Seen.EMPTY, suggestion)


def _tick(ink: Ink) -> _Tick:
    blots = [blot for blot in ink.more_than_specks(ink.blots) if ink.distance(blot) < _NEAR]
    inside = [blot for blot in blots if blot.is_inside and not blot.is_faint]
    if ink.is_hidden or (blots and not inside):
        return _Tick.UNCLEAR
    if not blots:
        return _Tick.NONE
    room = ink.inside & ~ink.is_print
    within, side = ink.mask(inside) & room, float(np.sqrt(room.sum()))
    outlines, _ = cv2.findContours(within.astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE)
    length = sum(cv2.arcLength(outline, True) for outline in outlines) / 2
    holes = cv2.connectedComponents((room & ~within).astype(np.uint8), connectivity=4)[0] - 1
    if within.sum() > _FULLEST_CROSS * room.sum() or length > _LONGEST_CROSS * side or holes > 5:
        return _Tick.FILLED
    left, top, right, bottom = bounds(inside)
    size, box = max(right - left, bottom - top), ink.crop.frame[2] - ink.crop.frame[0]
    # A tick's tail may leave the box. A ring, a line through the choice or a note beside it has more ink outside.
    outside = (ink.mask([blot for blot in blots if not blot.is_faint]) & ~ink.inside).sum()
    is_a_dash = bottom - top < 0.25 * box
    is_clear = _SMALLEST_TICK * box < size < 3 * box and outside < 1.2 * within.sum() and not is_a_dash
    return _Tick.CLEAR if is_clear else _Tick.UNCLEAR
