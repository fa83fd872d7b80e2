"""One printed box on paper, to write in and then scan, with no sheet around it."""

import cv2
import numpy as np
from pens import Pen

from grader.scans.reading import Crop
from grader.sheets.blanks import PrintedBox

MM = 200 / 25.4
_MARGIN = round(6 * MM)


class PaperBox:
    def __init__(self, kind="number", part="", *, seed=0, size=(58, 11), **pen):
        self.kind, self.part, self.seed, self.pen = kind, part, seed, Pen(MM, seed, **pen)
        width, height = (round(each * MM) for each in size)
        self.frame = _MARGIN, _MARGIN, _MARGIN + width, _MARGIN + height
        self.blank = np.full((height + 2 * _MARGIN, width + 2 * _MARGIN), 255, np.uint8)
        cv2.rectangle(self.blank, self.frame[:2], self.frame[2:], 70, 2)
        cv2.putText(self.blank, "Its value?", (_MARGIN, _MARGIN - 20), cv2.FONT_HERSHEY_SIMPLEX, 0.7, 0, 2)
        self.paper = self.blank.copy()

    def write(self, text):
        return self.pen.write(self.paper, self.frame, text)

    def paste(self, picture):
        within = self.paper[self.frame[1] : self.frame[3], self.frame[0] : self.frame[2]]
        np.minimum(within, picture, out=within)

    def scanned(self):
        """A little out of place, blurred, unevenly lit and grainy."""
        draw = np.random.default_rng(self.seed)
        shift = np.float32([[1, 0, draw.uniform(-0.2, 0.2) * MM], [0, 1, draw.uniform(-0.2, 0.2) * MM]])
        scan = cv2.warpAffine(self.paper, shift, self.paper.shape[::-1], borderValue=255)
        scan = cv2.GaussianBlur(scan, (0, 0), 0.6) * np.linspace(0.95, draw.uniform(0.7, 0.95), scan.shape[1])
        scan = np.clip(scan + draw.normal(0, 3, scan.shape), 0, 255).astype(np.uint8)
        box = PrintedBox("exercise.q", "1", self.kind, 1, tuple(edge / MM for edge in self.frame), self.part)
        return Crop(box, scan, self.blank, self.frame, MM)
