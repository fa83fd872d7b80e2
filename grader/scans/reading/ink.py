"""Takes the print away from a scanned box, and sorts what is left into blots: joined patches of ink.

Lengths are in millimetres. Darkness runs from 0, the paper around, to 1.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import cv2
import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from grader.sheets.blanks import PrintedBox

Picture = NDArray[Any]

_MISALIGNMENT = 0.45  # print is looked for this far from its place
_CLEAR = 0.24  # the darkness of a stroke that can be read
_TRACE = 0.055  # of one that can just be seen
_SPECK = 0.9
_SMALLEST_BOX = 3  # mm²: a smaller white patch is the inside of a printed letter


@dataclass(frozen=True, slots=True)
class Crop:
    """A box with a margin around it, on the scan and on the blank page, as aligned grey pictures of one size."""

    box: "PrintedBox"
    scan: NDArray[np.uint8]
    blank: NDArray[np.uint8]
    frame: tuple[float, float, float, float]  # left, top, right and bottom, in their pixels
    dots_per_mm: float


@dataclass(frozen=True, slots=True)
class Blot:
    """In pixels."""

    label: int
    left: int
    top: int
    width: int
    height: int
    area: int
    is_faint: bool
    is_inside: bool  # the frame, at least in part

    @property
    def right(self) -> int:
        return self.left + self.width

    @property
    def bottom(self) -> int:
        return self.top + self.height

    @property
    def size(self) -> int:
        return max(self.width, self.height)


def bounds(blots: list[Blot]) -> tuple[int, int, int, int]:
    lefts, tops, rights, bottoms = zip(*((b.left, b.top, b.right, b.bottom) for b in blots), strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


class Ink:
    def __init__(self, crop: Crop) -> None:
        self.crop, self.mm = crop, crop.dots_per_mm
        left, top, right, bottom = (max(round(edge), 0) for edge in crop.frame)
        self.inside = np.zeros(crop.scan.shape, bool)
        self.inside[top:bottom, left:right] = True
        self.is_print = cv2.dilate(self._darkness(crop.blank), self._disc(2 * _MISALIGNMENT)) > _TRACE
        on_scan = self._darkness(crop.scan)
        self.darkness = np.where(self.is_print, 0, on_scan)
        self.clear = self._across_print(self._clear_strokes(), on_scan)
        self.darkness = np.where(self.clear, on_scan, self.darkness)
        self.labels = np.zeros(crop.scan.shape, np.int32)
        self.blots = self._blots(self.clear, is_faint=False) + self._blots(self._faint_strokes(), is_faint=True)

    def more_than_specks(self, blots: list[Blot]) -> list[Blot]:
        return [blot for blot in blots if blot.size > _SPECK * self.mm * (1 + blot.is_faint)]

    def mask(self, blots: list[Blot]) -> Picture:
        return np.isin(self.labels, [blot.label for blot in blots])

    def distance(self, blot: Blot) -> float:
        """From the frame."""
        left, top, right, bottom = self.crop.frame
        return max(left - blot.right, blot.left - right, top - blot.bottom, blot.top - bottom, 0) / self.mm

    def is_cut(self, blot: Blot) -> bool:
        """By the edge of the picture."""
        height, width = self.labels.shape
        return min(blot.left, blot.top, width - blot.right, height - blot.bottom) <= 0

    @cached_property
    def is_hidden(self) -> bool:
        """Whether glare, a fold or a patch has wiped out the printed frame, and so perhaps the answer too."""
        near = cv2.dilate(self.inside.astype(np.uint8), self._disc(1)) > 0
        printed = (self._darkness(self.crop.blank) > _CLEAR) & near
        found = cv2.dilate(self._darkness(self.crop.scan), self._disc(2)) > _TRACE
        return bool(printed.any() and found[printed].mean() < 0.7)

    def picture(self, blots: list[Blot]) -> NDArray[np.uint8]:
        """These alone, black on white, with the room around them that the recogniser is used to."""
        left, top, right, bottom = bounds(blots)
        kept = np.where(cv2.dilate(self.mask(blots).astype(np.uint8), self._disc(0.4)), self.darkness, 0)
        kept = kept[top:bottom, left:right]
        kept = np.clip(kept / max(np.percentile(kept[kept > 0], 90), _TRACE), 0, 1)
        room = round(0.2 * max(bottom - top, 3 * self.mm))
        return np.pad(255 - 255 * kept, ((room, room), (2 * room, 2 * room)), constant_values=255).astype(np.uint8)

    def _disc(self, diameter: float) -> Picture:
        return cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (2 * max(round(diameter * self.mm / 2), 1) + 1,) * 2)

    def _darkness(self, picture: Picture, widest: float = 7) -> Picture:
        """Against the paper nearby, so that a shadow or a tint is not ink. Nothing wider than `widest` is, either."""
        smooth = cv2.GaussianBlur(picture.astype(np.float32), (0, 0), 0.06 * self.mm)
        side = 2 * max(round(widest * self.mm / 2), 1) + 1
        calm = cv2.GaussianBlur(smooth, (0, 0), widest * self.mm / 25)  # else the brightest grain would be the paper
        paper = cv2.morphologyEx(calm, cv2.MORPH_CLOSE, np.ones((side, side), np.uint8))
        darkness: Picture = np.clip(1 - smooth / np.maximum(paper, 1), 0, 1)
        return darkness

    def _clear_strokes(self) -> Picture:
        """Each is cut at a share of the darkness around it, so that a blur does not join it to the next."""
        nearby = cv2.dilate(self.darkness, self._disc(1))
        strokes: Picture = (nearby > _CLEAR) & (self.darkness > np.maximum(0.4 * nearby, _CLEAR / 2))
        return strokes

    def _across_print(self, strokes: Picture, on_scan: Picture) -> Picture:
        """Mends those that cross a printed line."""
        side = 2 * round(0.8 * self.mm) + 1
        bridges = np.zeros_like(strokes)
        diagonal = np.eye(side, dtype=np.uint8)
        for line in (np.ones((side, 1), np.uint8), np.ones((1, side), np.uint8), diagonal, diagonal[::-1].copy()):
            pad = cv2.copyMakeBorder(strokes.astype(np.uint8), side, side, side, side, cv2.BORDER_CONSTANT, value=0)
            bridges |= cv2.morphologyEx(pad, cv2.MORPH_CLOSE, line)[side:-side, side:-side] > 0
        mended: Picture = strokes | (bridges & self.is_print & (on_scan > _CLEAR / 2))
        return mended

    def _faint_strokes(self) -> Picture:
        """Pencil is thin and sharp, where what shows through from the back of the sheet is blurred."""
        sharp = self._darkness(self.crop.scan, widest=0.9)
        grain = 5 * float(np.std(sharp[~self.is_print & (sharp < 2 * _TRACE)])) if (~self.is_print).any() else 0
        is_taken = cv2.dilate((self.clear | self.is_print).astype(np.uint8), self._disc(0.7)) > 0
        traces = ((sharp > max(_TRACE, grain)) & ~is_taken).astype(np.uint8)
        return cv2.morphologyEx(traces, cv2.MORPH_CLOSE, self._disc(0.3)) > 0

    def _blots(self, strokes: Picture, *, is_faint: bool) -> list[Blot]:
        """Less those that belong to another box."""
        count, labels, stats, _ = cv2.connectedComponentsWithStats(strokes.astype(np.uint8))
        ours, theirs = (np.bincount(labels[part], minlength=count) for part in (self.inside, self._other_boxes))
        first = int(self.labels.max())
        self.labels[strokes] = labels[strokes] + first
        return [
            Blot(first + at, left, top, width, height, area, is_faint, bool(ours[at]))
            for at, (left, top, width, height, area) in enumerate(stats.tolist())
            if at and (ours[at] or theirs[at] < 0.2 * area) and area > 0.04 * self.mm**2
        ]

    @cached_property
    def _other_boxes(self) -> Picture:
        """What printed lines cut off from this box and from the paper around it."""
        count, regions = cv2.connectedComponents((~self.is_print).astype(np.uint8), connectivity=4)
        around = cv2.dilate(self.inside.astype(np.uint8), self._disc(2)) > 0
        is_other = np.bincount(regions[around], minlength=count) == 0
        is_other &= np.bincount(regions.ravel(), minlength=count) > _SMALLEST_BOX * self.mm**2
        is_other[0] = False
        others: Picture = is_other[regions]
        return others
