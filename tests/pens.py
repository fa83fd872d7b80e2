"""The project's own ink: writes in a box of a grey picture, in a hand that a seed decides.

Digits and signs are strokes. Letters come from the font within Pillow, bent a little. A frame is (left, top, right,
bottom) in the picture's pixels, and the picture is a NumPy array that is changed in place.
"""

import os
import random
from importlib.util import find_spec
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

# Each stroke is a curve through its points. A digit is 10 high, from the top.
_STROKES = {
    "0": ["3,0 0.6,2 0.3,7 2.6,10 5.2,7.5 5.3,2.4 3,0"],
    "1": ["0,2.6 2.6,0", "2.6,0 2.6,10"],
    "2": ["0.4,2.2 2.6,0 5,2 3.6,5.8 0,10", "0,10 5.6,9.9"],
    "3": ["0.4,1 2.8,0 4.8,2 2,4.6", "2,4.6 5.2,6.8 3.4,9.8 0,9"],
    "4": ["3.8,0 0,6.8", "0,6.8 6,6.8", "4.2,0.4 4.2,10"],
    "5": ["5,0 1,0", "1,0 0.6,4.4", "0.6,4.4 3.4,4 5.2,7 3,10 0,9"],
    "6": ["4.4,0 1.4,2.4 0.2,7 2.6,10 5.2,7.4 3.2,4.8 0.4,6.4"],
    "7": ["0,0 5.6,0", "5.6,0 1.8,10"],
    "8": ["2.8,0 0.6,2 2.8,4.8 5.2,7.6 2.8,10 0.2,7.6 2.8,4.8 4.9,2 2.8,0"],
    "9": ["5,2 2.8,0 0.2,2.6 2.4,5.2 5,3", "5,1.6 5,6.4 3.4,9.6 0.6,9.4"],
    "-": ["0,5.4 4.4,5.3"],
    ".": ["0.4,9.7 0.7,9.9 0.4,10"],
    ",": ["1.2,9 0.9,10.6 0,12"],
    "/": ["4,-0.4 0,10.6"],
    "×": ["0,3.4 4.4,8.6", "4.4,3.4 0,8.6"],
}
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True))
_UNIT = 8  # pixels in a tenth of a digit's height, while it is drawn
_FONT = ImageFont.load_default(14 * _UNIT)


def use_test_model():
    """The recogniser's weights as the `rapidocr` package carries them, unless the environment names others."""
    if package := find_spec("rapidocr"):
        model = Path(package.origin).parent / "models" / "PP-OCRv6_rec_small.onnx"
        os.environ.setdefault("GRADER_SCAN_MODEL", str(model))


use_test_model()


class Pen:
    def __init__(self, dots_per_mm, seed=0, *, darkness=0.85, height=5):
        """`height` is that of a digit, in mm."""
        self.mm, self.random, self.darkness, self.height = dots_per_mm, random.Random(seed), darkness, height
        self.slant = self.random.uniform(-0.05, 0.2)

    def write(self, picture, frame, text):
        """Smaller if it would not fit. `⁵` is raised, and a line break starts another line. Gives its own frame."""
        lines = [self._line(line) for line in text.split("\n")]
        width = max(line.shape[1] for line in lines)
        ink = np.vstack([np.pad(line, ((0, 0), (0, width - line.shape[1]))) for line in lines])
        if not ink.any():
            return frame
        x, y, width, height = cv2.boundingRect(ink)
        left, top, right, bottom = frame
        room = right - left - 3 * self.mm, bottom - top - 2.4 * self.mm
        scale = min(self.height * self.mm / (10 * _UNIT), room[0] / width, room[1] / height)
        ink = cv2.resize(ink[y : y + height, x : x + width], None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
        height, width = ink.shape
        x = round(left + 1.5 * self.mm + self.random.uniform(0, 0.5) * (room[0] - width))
        y = round((top + bottom - height) / 2)
        self._press(picture[y : y + height, x : x + width], ink)
        return x, y, x + width, y + height

    def tick(self, picture, frame):
        self.draw(picture, frame, [(0.15, 0.5), (0.42, 0.82), (1.05, -0.1)])

    def cross(self, picture, frame):
        self.draw(picture, frame, [(0.1, 0.1), (0.9, 0.9)], [(0.9, 0.1), (0.1, 0.9)])

    def fill(self, picture, frame):
        self.draw(picture, frame, [(0.05 + 0.9 * (at % 2), at / 20) for at in range(21)])

    def circle(self, picture, frame):
        turn = np.linspace(0, 6.5, 40)
        self.draw(picture, frame, list(zip(0.5 + 0.95 * np.cos(turn), 0.5 + 0.9 * np.sin(turn), strict=True)))

    def strike(self, picture, frame):
        """`frame` is what `write` gave."""
        self.draw(picture, frame, [(-0.04, self.random.uniform(0.4, 0.7)), (1.04, self.random.uniform(0.3, 0.55))])

    def draw(self, picture, frame, *strokes):
        """Straight lines through points that are given as shares of the frame's width and height."""
        left, top, right, bottom = frame
        ink = np.zeros(picture.shape, np.uint8)
        for stroke in strokes:
            points = np.array(stroke) * (right - left, bottom - top) + (left, top)
            points += [[self.random.gauss(0, 0.05 * self.mm) for _ in "xy"] for _ in stroke]
            cv2.polylines(ink, [np.int32(points * 16)], False, 255, max(round(0.3 * self.mm), 1), cv2.LINE_AA, 4)
        self._press(picture, ink)

    def _press(self, picture, ink):
        picture[:] = picture * (1 - self.darkness * ink / 255)

    def _line(self, text):
        ink, x = np.zeros((19 * _UNIT, (16 * len(text) + 10) * _UNIT), np.uint8), 4.0
        for character in text:
            size, y = (0.55, 1) if character in _RAISED else (self.random.uniform(0.95, 1.05), 4)
            x += self._character(ink, _RAISED.get(character, character), x, y + self.random.gauss(0, 0.2), size)
            x += self.random.uniform(1.6, 2.3)
        lean = np.float32([[1, -self.slant, self.slant * 10 * _UNIT], [0, 1, 0]])
        return cv2.warpAffine(ink, lean, ink.shape[::-1])

    def _character(self, ink, character, x, y, size):
        """Gives its width."""
        if character == " ":
            return 2.5
        if character not in _STROKES:
            letter = Image.new("L", ink.shape[::-1])
            ImageDraw.Draw(letter).text(((x - 0.6) * _UNIT, (y + 10) * _UNIT), character, 255, _FONT, "ls")
            np.maximum(ink, cv2.erode(np.asarray(letter), np.ones((3, 3), np.uint8)), out=ink)
            return _FONT.getlength(character) / _UNIT - 1.2
        strokes = [np.array([each.split(",") for each in stroke.split()], float) for stroke in _STROKES[character]]
        for points in strokes:
            shaken = points + np.array([[self.random.gauss(0, 0.1) for _ in "xy"] for _ in points])
            curve = (_through(shaken) * size + (x, y)) * _UNIT
            cv2.polylines(ink, [np.int32(curve)], False, 255, round(0.8 * _UNIT), cv2.LINE_AA)
        return size * max(points[:, 0].max() for points in strokes)


def _through(points):
    """A Catmull-Rom curve."""
    ends = np.vstack([points[0], points, points[-1]])
    t = np.linspace(0, 1, 9)[:, None]
    return np.vstack(
        [
            b + (c - a) * t / 2 + (2 * a - 5 * b + 4 * c - d) * t**2 / 2 + (3 * b - a - 3 * c + d) * t**3 / 2
            for a, b, c, d in zip(ends, ends[1:], ends[2:], ends[3:], strict=False)
        ]
    )
