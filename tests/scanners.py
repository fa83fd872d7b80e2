"""What copiers and phones do to a page. Each picture knows where its pixels came from, to judge an alignment by."""

import io
from collections.abc import Callable
from dataclasses import dataclass

import cv2
import numpy as np
from PIL import Image

DEVICES = ("copier", "bilevel", "phone", "curled")


@dataclass
class Shot:
    picture: np.ndarray
    on_page: Callable  # from pixels of the picture, as an array of (x, y), to mm on the page


def shoot(page, dots_per_mm, device, seed):
    """A grey page as `device` sees it, turned by some quarters."""
    random = np.random.default_rng(seed)
    size = np.array(page.shape[::-1]) / dots_per_mm
    is_phone = device in ("phone", "curled")
    scale = (
        random.uniform(6, 8)
        if is_phone
        else random.choice([150, 200, 300] if device == "copier" else [200, 300]) / 25.4
    )
    border = 25 if is_phone else 0
    corners = np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * size
    angle = np.radians(random.uniform(-6, 6) if is_phone else random.uniform(-1.5, 1.5))
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    moved = (corners - size / 2) @ turn * random.uniform(0.94, 1) + size / 2 + border
    moved += random.uniform(-12, 12, (4, 2)) if is_phone else random.uniform(-2, 2, 2)
    width, height = ((size + 2 * border) * scale).astype(int)
    moved *= scale
    for _ in range(random.integers(4)):
        moved, width, height = np.stack([height - moved[:, 1], moved[:, 0]], -1), height, width
    flat = cv2.getPerspectiveTransform(moved.astype(np.float32), corners.astype(np.float32))
    bend = {"curled": 2.5, "phone": 0.7}.get(device, 0.2)  # mm. A feeder slips a little too.
    phases, waves = random.uniform(0, 2 * np.pi, 2), random.uniform(230, 400, 2).astype(np.float32)

    def on_page(pixels):
        places = cv2.perspectiveTransform(pixels.astype(np.float32).reshape(1, -1, 2) + 0.5, flat)[0]
        return places + bend * np.sin(2 * np.pi * places[:, ::-1] / waves + phases.astype(np.float32))

    # Places and light vary slowly, so they are worked out at every eighth pixel.
    pixels = np.stack(np.meshgrid(*(np.arange(-1, side // 8 + 2) * 8 + 3.5 for side in (width, height))), -1)

    def everywhere(values):
        return cv2.resize(values.astype(np.float32), None, fx=8, fy=8)[8 : 8 + height, 8 : 8 + width]

    source = everywhere(on_page(pixels).reshape(pixels.shape) * dots_per_mm - 0.5)
    picture = cv2.remap(page, source, None, cv2.INTER_LINEAR, borderValue=90 if is_phone else 255)
    picture = cv2.GaussianBlur(picture, (0, 0), scale * (random.uniform(0.07, 0.12) if is_phone else 0.05))
    if is_phone:  # dim light, and the shadow of a hand
        across = (pixels / [width, height] - random.uniform(0.3, 0.7, 2)) @ random.normal(size=2)
        picture = ((picture * np.float32(0.85) + 20) * everywhere(0.75 + 0.2 * np.tanh(20 * across))).astype(np.uint8)
    picture = cv2.add(picture, random.integers(-5, 6, picture.shape, np.int8), dtype=cv2.CV_8U)
    if device == "bilevel":
        return Shot((picture >= 180) * np.uint8(255), on_page)
    return Shot(np.array(Image.open(io.BytesIO(_jpeg(picture)))), on_page)


def _jpeg(picture):
    content = io.BytesIO()
    Image.fromarray(picture).save(content, "JPEG", quality=70)
    return content.getvalue()


def save(path, *pictures, **options):
    """As a PDF, a TIFF or a single picture, by the name's ending."""
    first, *others = map(Image.fromarray, pictures)
    first.save(path, **({"save_all": True, "append_images": others} if others else {}), **options)
    return path
