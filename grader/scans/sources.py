"""The pages in a copier's PDFs and TIFFs and in photographs. They are counted from headers, and decoded one by one."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from hashlib import file_digest
from pathlib import Path

import numpy as np
import pypdfium2
from PIL import Image, ImageOps

from grader import limits
from grader.errors import InputError, Place, Problem, fault
from grader.scans.pictures import Grey

_FORMATS = ("JPEG", "PNG", "TIFF", "WEBP", "BMP")
_PDF_SIDE = 2_400  # pixels: A4 at 205 dots an inch
_PHOTOGRAPH_SIDE = 3_200  # the page fills only a part of it
_HEIC = (b"ftypheic", b"ftypheix", b"ftyphevc", b"ftypmif1", b"ftypmsf1")
_TOO_LARGE = f"It has more than the limit of {limits.SCAN_PIXELS // 10**6} million pixels. Scan at 200 or 300 dpi."


@dataclass(frozen=True, slots=True)
class SourcePage:
    id: str  # the same for the same page of the same file, whatever its name
    path: Path
    number: int  # in its file, from 1


def list_pages(paths: Iterable[Path], apart_from: Path) -> tuple[list[SourcePage], list[Problem]]:
    """Of files, and of folders of them, but for what the folder `apart_from` holds. Also why a file gives none."""
    problems: list[Problem] = []
    counts, total = {}, 0
    for path in (each for each in _files(paths) if not each.resolve().is_relative_to(apart_from.resolve())):
        try:
            counts[path] = _count_pages(path)
        except InputError as error:
            problems += error.problems
            continue
        if (total := total + counts[path]) > limits.SCAN_PAGES:
            message = f"With this file there are more than the limit of {limits.SCAN_PAGES} pages, so none was read."
            raise fault(Place(str(path)), f"{message} Give them in several runs.")
    pages: list[SourcePage] = []
    seen: dict[str, Path] = {}
    for path, count in counts.items():
        with path.open("rb") as file:
            digest = file_digest(file, "sha256").hexdigest()[:12]
        if seen.setdefault(digest, path) == path:
            pages += (SourcePage(f"{digest}-{number}", path, number) for number in range(1, count + 1))
        else:
            problems.append(Problem(Place(str(path)), f"This file is a copy of {seen[digest]}, so it was read once."))
    return pages, problems


def load_page(page: SourcePage) -> Grey:
    """Raises `InputError`."""
    with _decoding(page.path, "It is damaged, and cannot be shown."):
        return _render(page) if _is_pdf(page.path) else _decode(page)


def _files(paths: Iterable[Path]) -> Iterator[Path]:
    for path in dict.fromkeys(paths):
        if not path.exists():
            raise fault(Place(str(path)), "There is no such file or folder.")
        if path.is_dir():
            inside = (each for each in sorted(path.rglob("*")) if each.is_file())
            yield from (each for each in inside if not any(part[0] == "." for part in each.relative_to(path).parts))
        else:
            yield path


def _count_pages(path: Path) -> int:
    place = Place(str(path))
    with _decoding(path, "This is not a PDF, TIFF, JPEG or PNG file, or it is damaged or has a password."):
        if not path.is_file():
            raise fault(place, "This is not a file.")
        if path.stat().st_size > limits.SCAN_BYTES:
            raise fault(place, f"The file is larger than the limit of {limits.SCAN_BYTES // limits.MEGABYTE} MB.")
        if _start(path)[4:12] in _HEIC:
            advice = "Export it as JPEG, or set the phone's camera to “Most Compatible”."
            raise fault(place, f"HEIC photographs are not read. {advice}")
        if _is_pdf(path):
            with closing(pypdfium2.PdfDocument(path)) as document:
                return len(document)
        with Image.open(path, formats=_FORMATS) as image:
            return _count_frames(image) if image.format == "TIFF" else 1  # a phone's JPEG may hold previews


def _count_frames(image: Image.Image) -> int:
    for count in range(1, limits.SCAN_PAGES + 1):
        try:
            image.seek(count)
        except EOFError:
            return count
        except Exception:  # the file is cut short: that page will be reported, and those before it read
            return count + 1
    return limits.SCAN_PAGES + 1


@contextmanager
def _decoding(path: Path, message: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # Pillow's, of odd tags and of sizes that we check ourselves
            yield
    except (InputError, MemoryError):
        raise
    except Image.DecompressionBombError:
        raise fault(Place(str(path)), _TOO_LARGE) from None
    except PermissionError as error:
        raise fault(Place(str(path)), f"The file cannot be read: {error.strerror}.") from None
    except Exception as error:  # each decoder raises its own kinds
        raise fault(Place(str(path)), message) from error


def _start(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(1024)


def _is_pdf(path: Path) -> bool:
    return b"%PDF-" in _start(path)


def _check_size(page: SourcePage, width: int, height: int) -> None:
    if width * height > limits.SCAN_PIXELS:
        raise fault(Place(str(page.path)), _TOO_LARGE)


def _render(page: SourcePage) -> Grey:
    with closing(pypdfium2.PdfDocument(page.path)) as document:
        document.init_forms()  # what was typed in a form is then drawn, and not taken for an empty box
        drawn = document[page.number - 1]
        for image in drawn.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]):
            _check_size(page, *image.get_px_size())
        return np.array(drawn.render(_PDF_SIDE / max(drawn.get_size()), grayscale=True).to_pil().convert("L"))


def _decode(page: SourcePage) -> Grey:
    with Image.open(page.path, formats=_FORMATS) as stored:
        stored.seek(page.number - 1)
        _check_size(page, *stored.size)
        shrink = min(1, _PHOTOGRAPH_SIDE / max(stored.size))
        stored.draft("L", (max(1, int(stored.width * shrink)), max(1, int(stored.height * shrink))))
        image = _in_grey(ImageOps.exif_transpose(stored))
    image.thumbnail((_PHOTOGRAPH_SIDE, _PHOTOGRAPH_SIDE))
    return np.array(image)


def _in_grey(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I;16"):  # Pillow would clip it to white
        return Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    if image.has_transparency_data:
        return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("L")
    return image.convert("L")
