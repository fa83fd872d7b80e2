"""Laying a scanned page over the page as it was printed.

1. SIFT features that both have give the perspective, and roughly how the paper is bent.
2. Each small tile of print is then looked for near its place, which gives the bend to a fraction of a millimetre.
3. The result is checked: the tiles must be found where they now should be.
4. Each box is snapped to its own frame, all four sides of which must be there.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from grader.scans.pictures import DOTS_PER_MM, Grey, scaled

Floats = NDArray[Any]
Frame = tuple[float, float, float, float]  # left, top, right and bottom, in mm

_FEATURE_SIDES = (600, 1_200)  # pixels along the page, for SIFT. The second is for a page with little print.
_LEAST_MATCHES = 15
_BEND = 4.0  # mm by which a match may lie off the flat page
_BEND_LENGTH = 60.0  # mm over which paper bends
# A fit starts stiff, so that it does not follow a wrong match. Each step gives the error that is still trusted, in
# times the noise, and the size of a bend, in mm.
_LOOSENING = ((16, 0.1), (10, 0.2), (6, 0.4), (4, 0.8), (3, 1.5), (3, 1.5))
_COARSE = 4  # dots a mm, for tiles
_TILE = (14, 8)  # mm
_REACH = 2.5  # mm from its place, within which a tile is looked for
_PASSES = 3
_FOUND = 0.5  # the share of a tile's print that must be seen
_RIVAL = 0.75  # a tile that fits elsewhere by this share of its best fit says nothing
_LEAST_FOUND = 0.8  # of a page's tiles
_WELL_FOUND = 0.95  # then finer features are not tried
_SNAP = 0.75  # mm. The boxes of a matrix are 1.5 mm apart.
_TOLERANCE = 0.3  # mm, between a side of a frame and its place
_PROMPT = 14  # mm above a box, where its question is printed


@dataclass(frozen=True)
class Features:
    points: Floats  # in the picture's pixels
    descriptors: Floats

    @staticmethod
    def of(picture: Grey, side: int) -> "Features":
        factor = side / max(picture.shape)
        found, descriptors = cv2.SIFT.create(2_500).detectAndCompute(scaled(picture, factor), None)
        points = (np.array([each.pt for each in found], np.float32).reshape(-1, 2) + 0.25) / factor - 0.5
        return Features(points, descriptors if found else np.empty((0, 128), np.float32))


@dataclass(frozen=True)
class Match:
    """The features that a scan shares with a printed page."""

    homography: Floats  # from the printed page's pixels to the scan's
    places: Floats  # on the printed page, in mm
    shifts: Floats  # of each from where the homography puts it, in mm


def _match(scan: Features, printed: Features) -> Match | None:
    if min(len(scan.points), len(printed.points)) < _LEAST_MATCHES:
        return None
    pairs = cv2.BFMatcher().knnMatch(scan.descriptors, printed.descriptors, k=2)
    clear = [best for best, second in pairs if best.distance < 0.75 * second.distance]
    if len(clear) < _LEAST_MATCHES:
        return None
    seen, meant = scan.points[[each.queryIdx for each in clear]], printed.points[[each.trainIdx for each in clear]]
    back, agree = cv2.findHomography(seen, meant, cv2.RANSAC, _BEND * DOTS_PER_MM)
    if back is None or agree.sum() < _LEAST_MATCHES:
        return None
    for slack in (8 * _BEND, 2 * _BEND):  # the best flat page may leave out the whole foot of one that curls up
        near = np.linalg.norm(_shifts(seen, meant, back), axis=1) < slack
        if near.sum() < _LEAST_MATCHES or (back := cv2.findHomography(seen[near], meant[near])[0]) is None:
            return None
    return Match(cv2.invert(back)[1], meant[near] / DOTS_PER_MM, _shifts(seen, meant, back)[near])


def _shifts(seen: Floats, meant: Floats, back: Floats) -> Floats:
    return np.asarray((cv2.perspectiveTransform(seen[None], back)[0] - meant) / DOTS_PER_MM)


class _Bend:
    """A smooth shift of each point of the page, fitted to measured ones. Those that disagree are given no weight."""

    def __init__(self, size: Floats, places: Floats, shifts: Floats, weights: Floats, noise: float) -> None:
        self._size = size
        self._centres = [np.linspace(0, side, round(side / 30) + 1) for side in size]
        terms, fitted = self._terms(places), []
        for shift, weight in zip(shifts.T, weights.T, strict=True):
            trust = weight
            for slack, freedom in _LOOSENING:
                normal = (terms.T * trust) @ terms + (noise / freedom) ** 2 * np.eye(terms.shape[1])
                amounts = np.linalg.solve(normal, (terms.T * trust) @ shift)
                trust = weight / (1 + ((terms @ amounts - shift) / (slack * noise)) ** 2) ** 2
            fitted.append(amounts)
        self._amounts = np.stack(fitted, -1)

    def _terms(self, places: Floats) -> Floats:
        """A bell round each node of a grid, and a polynomial, which mends the perspective across bare paper too."""
        across, down = (np.exp(-(((places[:, [axis]] - self._centres[axis]) / _BEND_LENGTH) ** 2)) for axis in (0, 1))
        bells = (across[:, :, None] * down[:, None]).reshape(len(places), across.shape[1] * down.shape[1])
        x, y = (places / self._size - 0.5).T
        return np.hstack([bells, 20 * np.stack([np.ones_like(x), x, y, x * x, x * y, y * y], -1)])

    def at(self, places: Floats) -> Floats:
        return np.asarray(self._terms(places) @ self._amounts)


class Alignment:
    """`picture` is the scan, of the size of the printed page and in its place."""

    def __init__(self, scan: Grey, printed: Grey, found: Match) -> None:
        self.printed, self._homography = printed, found.homography
        self._size = np.array(printed.shape[::-1]) / DOTS_PER_MM
        tiles = _Tiles(printed)
        self._bend = _Bend(self._size, found.places, found.shifts, np.ones_like(found.shifts), noise=0.4)
        coarse = cv2.GaussianBlur(scan, (0, 0), max(scan.shape) / 3_000)
        for _ in range(_PASSES):  # each brings more of a curled corner within reach
            shifts, weights, _seen = tiles.find(self._warp(coarse, _COARSE), _REACH)
            self._bend = _Bend(self._size, tiles.places, self._bend.at(tiles.places + shifts) + shifts, weights, 0.1)
            if np.abs(shifts * weights)[tiles.is_bold].max(initial=0) < 2 * _TOLERANCE:
                break
        self.picture = self._warp(scan, DOTS_PER_MM)
        _, _, seen = tiles.find(scaled(self.picture, _COARSE / DOTS_PER_MM), 0.5)
        self._lost = tiles.places[tiles.is_bold & (seen < _FOUND)]
        self.share_found = 1 - len(self._lost) / int(tiles.is_bold.sum()) if tiles.is_bold.any() else 0.0

    def rules_out(self, other: Grey) -> bool:
        """Whether the scan has the print that sets its page apart from another, which may be as little as a digit."""
        if other.shape != self.printed.shape:
            return True
        dark, near = _darkness(self.picture), np.ones((3, 3), np.uint8)
        ours, theirs = (
            float(dark[only].mean()) if (only := (one < 150) & (cv2.erode(two, near) > 200)).any() else 0.0
            for one, two in ((self.printed, other), (other, self.printed))
        )
        return ours > 2 * theirs

    def in_scan(self, places: Floats) -> Floats:
        """The scan's pixels at these places of the page, which are in mm."""
        pixels = (places + self._bend.at(places)) * DOTS_PER_MM - 0.5
        return np.asarray(cv2.perspectiveTransform(pixels[None], self._homography)[0])

    def _warp(self, scan: Grey, dots_per_mm: int) -> Grey:
        width, height = (round(side * dots_per_mm) for side in self._size)
        # It is worked out every 4 mm. One more node on each side lets `resize` interpolate up to the edges.
        step = 4 * dots_per_mm
        across, down = ((np.arange(-1, side // step + 2) + 0.5) * 4 for side in (width, height))
        nodes = np.stack(np.meshgrid(across, down), -1)
        source: Floats = self.in_scan(nodes.reshape(-1, 2)).reshape(nodes.shape).astype(np.float32)
        source = cv2.resize(source, None, fx=step, fy=step)[step : step + height, step : step + width]
        return cv2.remap(scan, source, None, cv2.INTER_LINEAR, borderValue=[255])

    def snap(self, frame: Frame) -> tuple[int, int] | None:
        """How many pixels right and down the box lies from its place. None if it is not surely there."""
        left, top, right, bottom = (round(side * DOTS_PER_MM) for side in frame)
        reach, slack = round(_SNAP * DOTS_PER_MM), round(_TOLERANCE * DOTS_PER_MM)
        printed = window(self.printed, (left, top, right, bottom), reach)
        outline = _print_pattern(printed, 1.0)
        outline[2 * reach : -2 * reach, 2 * reach : -2 * reach] = 0  # the student's, and not the frame's
        around = window(self.picture, (left, top, right, bottom), 2 * reach)
        x, y = cv2.minMaxLoc(cv2.matchTemplate(_darkness(around), outline, cv2.TM_CCORR))[3]
        scan = around[y : y + printed.shape[0], x : x + printed.shape[1]]
        near_ink = cv2.erode(scan, np.ones((2 * slack + 1,) * 2, np.uint8)) < 225
        lines, edge = printed < 170, 2 * reach
        for side in (np.s_[:edge], np.s_[-edge:], np.s_[:, :edge], np.s_[:, -edge:]):
            if lines[side].any() and near_ink[side][lines[side]].mean() < 0.85:
                return None
        return None if self._is_under_other_print(frame) else (x - reach, y - reach)

    def _is_under_other_print(self, frame: Frame) -> bool:
        """Then the frame that was found may be another question's."""
        heights = self._lost[:, 1]
        return int(((heights > frame[1] - _PROMPT) & (heights < frame[1] + _TILE[1] / 2)).sum()) >= 3


def align(scan: Grey, pages: Sequence[Grey]) -> tuple[int, Alignment] | None:
    """Which of these printed pages the scan is, by its index, and their alignment. None if it is not surely one."""
    best = None
    for side in _FEATURE_SIDES if pages else ():
        features = Features.of(scan, side)
        matches = {at: found for at, page in enumerate(pages) if (found := _match(features, Features.of(page, side)))}
        # All pages share their foot, so the most matches are only a sign of which one it is.
        for at in sorted(matches, key=lambda at: -len(matches[at].places))[:3]:
            alignment, others = Alignment(scan, pages[at], matches[at]), (*pages[:at], *pages[at + 1 :])
            if alignment.share_found >= _LEAST_FOUND and all(map(alignment.rules_out, others)):
                best = best if best and best[1].share_found > alignment.share_found else (at, alignment)
                break
        if best and best[1].share_found >= _WELL_FOUND:
            break
    return best


def window(picture: Grey, pixels: tuple[int, int, int, int], margin: int) -> Grey:
    """That rectangle and a margin round it. It is white beyond the page."""
    left, top, right, bottom = pixels[0] - margin, pixels[1] - margin, pixels[2] + margin, pixels[3] + margin
    part = np.full((bottom - top, right - left), 255, np.uint8)
    inside = picture[max(top, 0) : max(bottom, 0), max(left, 0) : max(right, 0)]
    part[max(-top, 0) :, max(-left, 0) :][: inside.shape[0], : inside.shape[1]] = inside
    return part


def _darkness(picture: Grey) -> Floats:
    return 1 - picture.astype(np.float32) / 255


def _print_pattern(printed: Grey, blur: float) -> Floats:
    """What to correlate with. It is zero away from the print, so handwriting there counts for nothing."""
    dark = _darkness(printed)
    return np.asarray(cv2.GaussianBlur(dark, (0, 0), blur) - cv2.GaussianBlur(dark, (0, 0), 2.5 * blur))


class _Tiles:
    """The parts of a printed page that have print."""

    def __init__(self, printed: Grey) -> None:
        small = scaled(printed, _COARSE / DOTS_PER_MM)
        self._pattern, dark = _print_pattern(small, 0.8), _darkness(small)
        self._width, self._height = (side * _COARSE for side in _TILE)
        corners, strengths, is_bold = [], [], []
        for y in range(2 * _COARSE, small.shape[0] - self._height, self._height):
            for x in range(2 * _COARSE, small.shape[1] - self._width, self._width):
                part = np.s_[y : y + self._height, x : x + self._width]
                if (strength := float((self._pattern[part] * dark[part]).sum())) > 0.1:
                    corners.append((x, y))
                    strengths.append(strength)
                    is_bold.append(strength > 1 and dark[part].max() > 0.4)
        self.is_bold = np.array(is_bold, bool)  # the others, such as ruled lines, help if the scanner kept them
        self._corners, self._strengths = corners, np.array(strengths)
        self.places = (np.array(corners).reshape(-1, 2) + np.array([self._width, self._height]) / 2) / _COARSE

    def find(self, scan: Grey, reach: float) -> tuple[Floats, Floats, Floats]:
        """Each tile's shift in mm, whether each direction of it is known, and how much of its print is seen.

        A tile that holds only a line says nothing about a shift along that line.
        """
        steps = round(reach * _COARSE)
        dark = cv2.copyMakeBorder(_darkness(scan), *[steps + 1] * 4, cv2.BORDER_CONSTANT)  # type: ignore[call-overload]
        shifts, weights = np.zeros((2, len(self._corners), 2))
        peaks = np.zeros(len(self._corners))
        for index, (x, y) in enumerate(self._corners):
            area = dark[y : y + self._height + 2 * steps + 2, x : x + self._width + 2 * steps + 2]
            scores = cv2.matchTemplate(area, self._pattern[y : y + self._height, x : x + self._width], cv2.TM_CCORR)
            _, peaks[index], _, (column, row) = cv2.minMaxLoc(scores[1:-1, 1:-1])
            for axis, (at, line) in enumerate(((column, scores[row + 1]), (row, scores[:, column + 1]))):
                before, peak, after = line[at : at + 3]
                rivals = np.delete(scores.max(axis), np.s_[max(at - 1, 0) : at + 4])
                if peak > max(before, after, rivals.max(initial=0) / _RIVAL):
                    shifts[index, axis] = (at - steps + (after - before) / (2 * (2 * peak - before - after))) / _COARSE
                    weights[index, axis] = 1
        seen = peaks / self._strengths
        # Blur and pale toner weaken all the print alike.
        seen /= max(float(np.percentile(seen[self.is_bold], 70)), 0.3) if self.is_bold.any() else 1
        is_itself = (seen >= _FOUND) & (seen < 1.5)  # more is other ink, which is darker than its print
        return shifts, weights * is_itself[:, None], seen
