"""Grey pictures of pages: their light, their ink and their QR codes."""

from collections.abc import Iterator
from contextlib import closing
from typing import Any

import cv2
import numpy as np
import pypdfium2
import zxingcpp
from numpy.typing import NDArray

Grey = NDArray[Any]  # of bytes, where 255 is paper
DOTS_PER_MM = 8  # of an aligned page: 203 dots an inch
_A4_HEIGHT = 297  # mm. Before a page is aligned, its picture's long side is taken for this.
_INK = 185  # anything darker, once the light is even. What shows through from the other side is lighter.
_STRAY_INK = 6  # mm² that a blank page may have
_SAME_PLACE = 0.6  # mm between the strokes of two scans of one page
_LEAST_DIFFERENCE = 0.12  # mm², which is less than a decimal point


def printed_page(pdf: bytes, number: int) -> Grey:
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        return np.array(document[number - 1].render(DOTS_PER_MM * 25.4 / 72, grayscale=True).to_pil().convert("L"))


def as_jpeg(picture: Grey) -> bytes:
    return cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, 80])[1].tobytes()


def from_jpeg(content: bytes) -> Grey | None:
    return cv2.imdecode(np.frombuffer(content, np.uint8), cv2.IMREAD_GRAYSCALE) if content else None


def scaled(picture: Grey, factor: float) -> Grey:
    size = [max(1, round(side * factor)) for side in picture.shape[::-1]]
    while min(picture.shape[1] / size[0], picture.shape[0] / size[1]) > 2:  # halving is several times as quick
        picture = cv2.resize(picture[: picture.shape[0] // 2 * 2, : picture.shape[1] // 2 * 2], None, fx=0.5, fy=0.5)
    return cv2.resize(picture, size, interpolation=cv2.INTER_AREA if factor < 1 else cv2.INTER_CUBIC)


def evenly_lit(picture: Grey) -> Grey:
    """With white paper, whatever shadows fell on it. A box that is blacked out stays dark."""
    small = cv2.blur(scaled(picture, _A4_HEIGHT / max(picture.shape)), (2, 2))
    paper = cv2.blur(cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((15, 15), np.uint8)), (3, 3))
    paper = np.maximum(paper, np.uint8(max(1, 0.35 * np.percentile(paper, 90))))
    return cv2.divide(picture, cv2.resize(paper, picture.shape[::-1]), scale=262)


def qr_texts(picture: Grey, lit: Grey) -> list[str]:
    """What the page's QR codes hold."""
    for attempt in _attempts(picture, lit):
        if found := zxingcpp.read_barcodes(attempt, formats=zxingcpp.BarcodeFormat.QRCode):  # type: ignore[arg-type]
            return list(dict.fromkeys(each.text for each in found))
    return []


def _attempts(picture: Grey, lit: Grey) -> Iterator[Grey]:
    yield picture
    yield lit
    larger = scaled(lit, 4_000 / max(lit.shape))
    yield larger
    yield cv2.addWeighted(larger, 2.5, cv2.GaussianBlur(larger, (0, 0), 4), -1.5, 0)  # for one that is out of focus


def is_blank(lit: Grey) -> bool:
    """Dust, punched holes and the paper's edges are not writing."""
    page = scaled(lit, 5 * _A4_HEIGHT / max(lit.shape))  # 5 dots a mm
    dark = (page < _INK).astype(np.uint8)
    solid = cv2.dilate(cv2.morphologyEx(dark, cv2.MORPH_OPEN, np.ones((12, 12), np.uint8)), np.ones((15, 15), np.uint8))
    if solid.mean() > 0.5:  # something hid the page
        return False
    strokes = cv2.subtract(dark, solid)[25:-25, 25:-25]
    return bool(strokes.size) and sum(area for area in _blots(strokes) if area >= 8) < _STRAY_INK * 5**2


def is_blank_back(lit: Grey) -> bool:
    """Of a page whose foot has a code, and whose middle says that it is blank. It may be either way up."""
    page = (lit if lit.shape[0] > lit.shape[1] else lit.T).copy()
    height, width = page.shape
    page[: height // 12] = page[-height // 12 :] = 255
    page[round(0.475 * height) : round(0.525 * height), width // 4 : -width // 4] = 255
    return is_blank(page)


def has_same_ink(one: Grey, other: Grey) -> bool:
    """Of two aligned pictures of one box. What is clearly ink in either must leave a trace in the other."""
    if one.shape != other.shape:
        return False
    reach = np.ones((2 * round(_SAME_PLACE * DOTS_PER_MM) + 1,) * 2, np.uint8)
    for first, second in ((one, other), (other, one)):
        alone = (first < _INK) & (cv2.erode(second, reach) > _INK + 30)
        if max(_blots(alone.astype(np.uint8)), default=0) >= _LEAST_DIFFERENCE * DOTS_PER_MM**2:
            return False
    return True


def _blots(mask: Grey) -> list[int]:
    """The area of each, in pixels."""
    return [int(area) for area in cv2.connectedComponentsWithStats(mask)[2][1:, cv2.CC_STAT_AREA]]
