"""What the shape of writing tells, and the recogniser does not: it reads through a strike, and flattens exponents."""

import re
from itertools import takewhile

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
    if widest.width > 0.85 * (right - left) and (len(text) > 1 or widest.width > height or _is_tangled(ink, widest)):
        return True
    wide = [blot for blot in blots if blot.width > _STRIKE * height and blot.height > 0.4 * height]
    return any(_has_line(ink.mask([b])[b.top : b.bottom, b.left : b.right], round(_STRIKE * height)) for b in wide)


def _is_tangled(ink: Ink, blot: Blot) -> bool:
    """More than any one digit is: an 8 has two loops, and a stroke three times as long as it is high."""
    outlines, _ = cv2.findContours(ink.mask([blot]).astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE)
    is_solid = blot.width > 0.5 * blot.height and blot.area > 0.65 * blot.width * blot.height
    return is_solid or len(outlines) > 3 or sum(cv2.arcLength(each, True) for each in outlines) > 7 * blot.height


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
            is_lifted = blot.bottom < foot - 0.25 * last[-1].height and blot.top < last[-1].top - 0.1 * height
            if is_lifted or blot.bottom < foot - 0.35 * height:
                return True
    return False


def agrees(ink: Ink, blots: list[Blot], number: str) -> bool:
    """Whether the ink bears a text out, where the recogniser is often sure and wrong.

    It overlooks a sign, a decimal mark or a thin 1, and it takes a European 1 for a 7.
    """
    tallest = max(blot.height for blot in blots)
    tall = sorted((blot for blot in blots if blot.height > 0.55 * tallest), key=lambda blot: blot.left)
    first = min((blot for blot in blots if blot.size > 0.15 * tallest), key=lambda blot: blot.left)
    starts_flat = first.height < 0.4 * tallest and first.width > 1.3 * first.height and first.left < tall[0].left
    marks = sum(_is_a_decimal_mark(blot, tall) for blot in blots)
    if starts_flat != number.startswith("-") or marks > len(re.findall("[.,]", number)):
        return False
    numeral, _, unit = number.partition(" ")
    if re.fullmatch(r"-?[1-9]\d*[.,]10\d", numeral):
        return False  # `2.10³` may be written with hardly any rise
    digits, characters = re.sub(r"\D", "", numeral), _characters([b for b in tall if not _is_a_decimal_mark(b, tall)])
    if len(characters) > len(digits) and not unit:
        return False
    apart = takewhile(lambda each: each[0].width < 1.1 * tallest, characters)  # after two that touch, the count is lost
    return all(_has_flat_top(ink, each) for each, digit in zip(apart, digits, strict=False) if digit == "7")


def _characters(blots: list[Blot]) -> list[list[Blot]]:
    """`blots` come from the left. Those that stand over one another are strokes of one character."""
    found: list[list[Blot]] = []
    for blot in blots:
        if found and max(each.right for each in found[-1]) - blot.left > 0.3 * min(blot.width, found[-1][-1].width):
            found[-1].append(blot)
        else:
            found.append([blot])
    return found


def _has_flat_top(ink: Ink, character: list[Blot]) -> bool:
    left, top, right, bottom = bounds(character)
    strokes = ink.mask(character)[top:bottom, left:right]
    at_top, above_middle = (
        np.ptp(np.flatnonzero(strokes[: round(share * len(strokes)) + 1].any(axis=0))) + 1 for share in (0.2, 0.6)
    )
    return bool(at_top > 0.55 * above_middle)


def _is_a_decimal_mark(blot: Blot, tall: list[Blot]) -> bool:
    before = [each for each in tall if each.left < blot.left and each is not blot]
    if not before or not any(each.left > blot.left for each in tall):
        return False
    digit = before[-1]
    is_low = blot.top > digit.top + 0.6 * digit.height
    return is_low and blot.width < 0.45 * digit.height and blot.left + blot.width / 2 > digit.right - 0.2 * digit.width
