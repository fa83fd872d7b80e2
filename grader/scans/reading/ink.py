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
_SHARP = 0.033  # how much darker a faint stroke is than what lies right beside it
_WIDEST_BLOT = 7  # anything darker and wider is a shadow
_SPECK = 0.9
_STRETCH, _SLANT = 1.3, 0.15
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
        self.darkness = self._without_print(on_scan)
        self.clear = self._across_print(self._clear_strokes(), on_scan)
        self.darkness = np.where(self.clear, on_scan, self.darkness)
        self.labels: Picture = np.zeros(crop.scan.shape, np.int32)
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
        height, width = self.crop.scan.shape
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
        height, width = kept.shape
        room = round(0.34 * max(height, 3 * self.mm))
        # Widened and slanted, neighbouring strokes are less often taken for one character.
        shape = np.array([[_STRETCH, -_SLANT, 1.5 * room + _SLANT * height / 2], [0, 1, room]])
        size = round(_STRETCH * width) + 3 * room, height + 2 * room
        return (255 - 255 * cv2.warpAffine(kept, shape, size)).astype(np.uint8)

    def _disc(self, diameter: float) -> Picture:
        return cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (2 * max(round(diameter * self.mm / 2), 1) + 1,) * 2)

    def _darkness(self, picture: Picture) -> Picture:
        """Against the paper nearby, so that a shadow or a tint is not ink."""
        smooth = cv2.GaussianBlur(picture.astype(np.float32), (0, 0), 0.06 * self.mm)
        side = 2 * max(round(_WIDEST_BLOT * self.mm / 2), 1) + 1
        calm = cv2.GaussianBlur(smooth, (0, 0), 0.28 * self.mm)  # else the brightest grain would be the paper
        paper = cv2.morphologyEx(calm, cv2.MORPH_CLOSE, np.ones((side, side), np.uint8))
        darkness: Picture = np.clip(1 - smooth / np.maximum(paper, 1), 0, 1)
        return darkness

    def _without_print(self, on_scan: Picture) -> Picture:
        """Students write on the frame, so there only the scan's own long lines are taken away, and not a wide band."""
        darkness = np.where(self.is_print, 0, on_scan)
        left, top, right, bottom = (max(round(edge), 0) for edge in self.crop.frame)
        band, corner = round(0.8 * self.mm), round(1.1 * self.mm)
        for scan, result, edges, start, end in (
            (on_scan, darkness, (top, bottom), left, right),
            (on_scan.T, darkness.T, (left, right), top, bottom),
        ):
            length = round(min(8 * self.mm, 0.7 * (end - start))) | 1
            for edge in edges:
                rows = slice(max(edge - band, 0), edge + band + 1)
                strip = np.ascontiguousarray(scan[rows, start + corner : end - corner])
                if strip.size:
                    unbroken = cv2.dilate(strip, np.ones((3, 5), np.uint8))
                    line = cv2.morphologyEx(unbroken, cv2.MORPH_OPEN, np.ones((1, length), np.uint8))
                    result[rows, start + corner : end - corner] = np.clip(strip - 1.3 * line, 0, 1)
        return darkness

    def _clear_strokes(self) -> Picture:
        """Each is cut at a share of the darkness around it, so that a blur does not join it to the next."""
        nearby = cv2.dilate(self.darkness, self._disc(1))
        strokes: Picture = (nearby > _CLEAR) & (self.darkness > np.maximum(0.4 * nearby, _CLEAR / 2))
        return strokes

    def _across_print(self, strokes: Picture, on_scan: Picture) -> Picture:
        """Mends those that cross a printed line."""
        side, pixels = 2 * round(0.6 * self.mm) + 1, strokes.astype(np.uint8)
        down, across = (
            cv2.morphologyEx(pixels, cv2.MORPH_CLOSE, np.ones(each, np.uint8)) for each in ((side, 1), (1, side))
        )
        columns = np.arange(strokes.shape[1])
        is_at_a_side = np.minimum(abs(columns - self.crop.frame[0]), abs(columns - self.crop.frame[2])) < self.mm
        bridges = np.where(is_at_a_side, across, down) > 0
        mended: Picture = strokes | (bridges & self.is_print & (on_scan > _CLEAR / 2))
        return mended

    def _faint_strokes(self) -> Picture:
        """Pencil is thin and sharp, where what shows through from the back of the sheet is blurred."""
        scan = self.crop.scan.astype(np.float32)
        fine, coarse = (cv2.GaussianBlur(scan, (0, 0), blur * self.mm) for blur in (0.1, 0.4))
        sharp = 1 - (fine + 1) / (coarse + 1)
        grain = 7 * float(np.median(np.abs(sharp)))
        is_taken = cv2.dilate((self.clear | self.is_print).astype(np.uint8), self._disc(0.7)) > 0
        traces = ((sharp > max(_SHARP, grain)) & ~is_taken).astype(np.uint8)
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
