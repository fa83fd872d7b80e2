"""Files of scans, and the alignment of their pages."""

import struct
import zlib
from pathlib import Path

import cv2
import numpy as np
import pytest
from PIL import Image
from scanners import DEVICES, save, shoot
from scanning import outcome

from grader import limits
from grader.errors import InputError
from grader.scans.alignment import align
from grader.scans.pictures import DOTS_PER_MM, evenly_lit, is_blank
from grader.scans.sources import list_pages, load_page

CORNER = np.pad(np.zeros((10, 10), np.uint8), ((0, 50), (0, 30)), constant_values=255)  # black at the top left


def listed(*paths):
    return list_pages(paths, Path("out"))


def loaded(path):
    return [load_page(page) for page in listed(path)[0]]


@pytest.mark.parametrize("device", DEVICES)
def test_every_box_is_placed_within_half_a_millimetre(printed, device):
    shot = shoot(printed.pages("s01")[0], DOTS_PER_MM, device, seed=7)
    word, error = outcome(printed.exam, printed.code("s01"), 1, shot)
    assert (word, 0 < error <= 0.5) == ("aligned", True)


def test_pages_that_differ_only_in_their_number_are_told_apart(printed):
    pages = [printed.pages("s02")[1] for _ in "123"]
    for number, page in enumerate(pages, 1):
        cv2.putText(page, str(number), (900, 2200), cv2.FONT_HERSHEY_SIMPLEX, 1, 0, 2)
    scan = evenly_lit(shoot(pages[2], DOTS_PER_MM, "copier", 0).picture)
    assert align(scan, pages)[0] == 2
    assert align(scan, [pages[2], pages[2]]) is None


def test_holes_dust_and_what_shows_through_leave_a_back_blank(printed):
    back = 255 - (255 - printed.pages("s01")[0][:, ::-1]) // 6
    for y in (800, 1440):
        cv2.circle(back, (96, y), 24, 0, -1)
    back[500:502, 700:702] = 0
    assert is_blank(evenly_lit(shoot(back, DOTS_PER_MM, "copier", 0).picture))


def test_pictures_of_each_kind(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6  # to be turned a quarter clockwise
    save(tmp_path / "turned.jpg", np.rot90(CORNER), exif=exif)
    save(tmp_path / "deep.png", CORNER.astype(np.uint16) * 240 + 3000)
    save(tmp_path / "clear.png", np.dstack([0 * CORNER, 255 - CORNER]))
    pictures = loaded(tmp_path)
    assert len(pictures) == 3
    for picture in pictures:
        assert np.array_equal(picture > 128, CORNER > 128)


def test_a_copy_of_a_file_is_read_once_and_heic_is_explained(tmp_path):
    (tmp_path / "b.tif").write_bytes(save(tmp_path / "a.tif", CORNER, CORNER).read_bytes())
    (tmp_path / "c.heic").write_bytes(b"\0\0\0\x18ftypheic" + bytes(100))
    pages, problems = listed(tmp_path)
    assert [(page.path.name, page.number) for page in pages] == [("a.tif", 1), ("a.tif", 2)]
    assert ["Export it as JPEG" in problems[0].message, "is a copy of" in problems[1].message] == [True, True]


@pytest.mark.parametrize("name", ["pile.pdf", "pile.tif"])
def test_limits(tmp_path, monkeypatch, name):
    path = save(tmp_path / name, CORNER, CORNER, CORNER)
    monkeypatch.setattr(limits, "SCAN_PAGES", 3)
    monkeypatch.setattr(limits, "SCAN_PIXELS", CORNER.size)
    assert len(loaded(path)) == 3
    monkeypatch.setattr(limits, "SCAN_PIXELS", CORNER.size - 1)
    with pytest.raises(InputError, match="million pixels"):
        loaded(path)
    monkeypatch.setattr(limits, "SCAN_PAGES", 2)
    with pytest.raises(InputError, match="limit of 2 pages"):
        listed(path)


def test_a_huge_picture_is_refused_from_its_header(tmp_path):
    content = save(path := tmp_path / "huge.png", CORNER).read_bytes()
    header = b"IHDR" + struct.pack(">II", 60_000, 60_000) + content[24:29]
    path.write_bytes(content[:12] + header + struct.pack(">I", zlib.crc32(header)) + content[33:])
    assert "65 million pixels" in listed(path)[1][0].message
