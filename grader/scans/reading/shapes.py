"""What the shape of writing tells, and the recogniser does not: it reads through a strike, and flattens exponents."""

import re

import cv2
import numpy as np

from grader.scans.reading.ink import Blot, Ink, Picture, bounds

_STRIKE = 1.4  # the shortest, in heights of the writing


def in_lines(blots: list[Blot]) -> list[list[Blot]]:
    """From the top. Dots, bars and exponents go with the nearest line."""
    tallest = max(blot.height for blot in blots)
    bands: list[tuple[int, int]] = []
    for blot in sorted((blot for blot in blots if blot.height > 0.55 * tallest), key=lambda blot: blot.top):
        if bands and blot.top < bands[-1][1] - 0.15 * blot.height:
            bands[-1] = bands[-1][0], max(bands[-1][1], blot.bottom)
        else:
            bands.append((blot.top, blot.bottom))
    lines: dict[tuple[int, int], list[Blot]] = {band: [] for band in bands}
    for blot in blots:
        lines[min(bands, key=lambda band: abs(sum(band) - blot.top - blot.bottom))].append(blot)
    return [line for line in lines.values() if line]


def is_stacked(blots: list[Blot]) -> bool:
    """Whether something stands wholly above or below the line, such as a small correction."""
    tallest = max(blot.height for blot in blots)
    _, top, _, bottom = bounds([blot for blot in blots if blot.height > 0.55 * tallest])
    return any(min(b.width, b.height) > 0.25 * tallest and (b.bottom < top or b.top > bottom) for b in blots)


def is_struck(ink: Ink, blots: list[Blot], text: str) -> bool:
    """A strike joins the characters in one blot, or is a straight line longer than any of theirs."""
    left, _, right, _ = bounds(blots)
    widest, height = max(blots, key=lambda blot: blot.width), max(blot.height for blot in blots)
    if widest.width > 0.85 * (right - left) and (len(text) > 1 or widest.width > height):
        return True
    wide = [blot for blot in blots if blot.width > _STRIKE * height and blot.height > 0.4 * height]
    return any(_has_line(ink.mask([b])[b.top : b.bottom, b.left : b.right], round(_STRIKE * height)) for b in wide)


def _has_line(strokes: Picture, length: int) -> bool:
    """Whether a straight one fits in them, at a slope of up to 1 in 2."""
    thicker = cv2.dilate(strokes.astype(np.uint8), np.ones((2, 1), np.uint8))
    for rise in range(-length // 2, length // 2 + 1, 2):
        line = np.zeros((abs(rise) + 1, length), np.uint8)
        cv2.line(line, (0, max(-rise, 0)), (length - 1, max(rise, 0)), 1)
        if cv2.erode(thicker, line, borderValue=0).any():
            return True
    return False


def has_raised(blots: list[Blot]) -> bool:
    """Whether a character ends well above the foot of the one before it."""
    tallest = max(blot.height for blot in blots)
    for blot in blots:
        before = [b for b in blots if b.height > 0.4 * tallest and b.left + b.width / 2 < blot.left]
        if before and blot.height > max(0.28 * tallest, 0.5 * blot.width):
            last = sorted(before, key=lambda each: each.right)[-2:]
            foot, height = min(each.bottom for each in last), max(each.height for each in last)
            if blot.bottom < foot - 0.35 * height:
                return True
    return False


def agrees(blots: list[Blot], number: str) -> bool:
    """Whether the small marks in the ink are in the text. They are what the recogniser overlooks."""
    tallest = max(blot.height for blot in blots)
    tall = sorted((blot for blot in blots if blot.height > 0.55 * tallest), key=lambda blot: blot.left)
    first = min((blot for blot in blots if blot.size > 0.15 * tallest), key=lambda blot: blot.left)
    starts_flat = first.height < 0.4 * tallest and first.width > 1.3 * first.height and first.left < tall[0].left
    if starts_flat != number.startswith("-"):
        return False
    marks = sum(_is_a_decimal_mark(blot, tall) for blot in blots)
    return marks <= len(re.findall("[.,]", number))


def _is_a_decimal_mark(blot: Blot, tall: list[Blot]) -> bool:
    before = [each for each in tall if each.left < blot.left and each is not blot]
    if not before or not any(each.left > blot.left for each in tall):
        return False
    digit = before[-1]
    is_low = blot.top > digit.top + 0.6 * digit.height
    return is_low and blot.width < 0.45 * digit.height and blot.left + blot.width / 2 > digit.right - 0.2 * digit.width
