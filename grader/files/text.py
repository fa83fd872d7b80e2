"""The one place where bytes become text."""

import codecs
import re
from pathlib import Path

from grader.errors import Place, did_you_mean, fault
from grader.files.snapshot import IN_USE
from grader.limits import MEGABYTE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Excel saves as "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)" in western Europe and America.
_CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_USUAL = set("éèêàâçùûôîïëÉÈÇ“”–…°µ²³·×’«»€\u00a0")
_PLAUSIBLE = set("áäãåæíìñóòöõøœúüÿßÀÁÂÄÇÈÊËÎÏÑÓÔÖØŒÙÛÜšžŠŽº½¼¾±÷§£“”‘–—…")
_OUT_OF_PLACE = re.compile(
    r"(?<![^\W\d])[á-öù-ÿÁ-ÖÙ-Þ](?![^\W\d])"  # an accented letter alone, but for à and ø
    r"|(?<=[A-Z]{2})[à-öø-ÿ]|(?<=[a-z])[À-ÖØ-Þ]"  # in the wrong case for its word
    r"|(?<=[a-zA-Z])[«»“”‘–—…±÷§£½¼¾€](?=[a-zA-Z])|(?<=[a-zA-Z])[²³°](?=[a-z]{2})"  # a sign inside a word
)
_UTF8_CHARACTER = re.compile(rb"[\xc2\xc3\xce\xcf][\x80-\xbf]|\xe2[\x80-\xbf]{2}")
_TWICE_ENCODED = re.compile("Ã[©¨ª‰§´«¯®\u00a0]|Â[°²³µ·\u00a0]|â€™")
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


def read_bytes(path: Path, limit: int) -> bytes:
    snapshot = IN_USE.get()
    return snapshot.read(path, lambda: _from_disk(path, limit)) if snapshot else _from_disk(path, limit)


def _from_disk(path: Path, limit: int) -> bytes:
    place = Place(str(path))
    try:
        if path.is_dir():
            raise fault(place, "This is a folder, and a file is needed here.")
        size = path.stat().st_size
        if size <= limit:
            with path.open("rb") as file:
                content = file.read(size or limit + 1)  # a pipe has no size
            if len(content) <= limit:
                return content
        raise fault(place, f"The file is larger than the limit of {limit // MEGABYTE} MB.")
    except FileNotFoundError:
        neighbours = (other.name for other in path.parent.glob("*") if other.suffix or not path.suffix)
        raise fault(place, "There is no such file." + did_you_mean(path.name, neighbours)) from None
    except (OSError, ValueError) as error:
        raise fault(place, f"The file cannot be read: {getattr(error, 'strerror', None) or error}.") from None


def read_text(path: Path, limit: int) -> str:
    return decode(read_bytes(path, limit), str(path))


def decode(content: bytes, file: str) -> str:
    """Text with `\\n` line ends and no byte-order mark."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    try:
        text = content.decode(encoding) if encoding else _decode_bytes(content.removeprefix(codecs.BOM_UTF8), file)
    except UnicodeDecodeError:
        raise fault(Place(file), f"The file starts as {encoding} text, but it is damaged or cut short.") from None
    text = re.sub(r"\r+\n|\r", "\n", text.rstrip("\x00\x1a")).replace("\ufeff", "")
    if len(_CONTROL.findall(text[:2000])) > 20 or content.startswith((b"PK\x03\x04", b"%PDF", b"\xd0\xcf\x11\xe0")):
        raise fault(Place(file), "This is not a text file.")
    return text


def fit_for_xml(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) * 4 > len(start) and min(even, odd) * 8 < max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_bytes(content: bytes, file: str) -> str:
    try:
        return _undo_double_encoding(content.decode("utf-8"))
    except UnicodeDecodeError:
        pass
    if not _UTF8_CHARACTER.search(content):
        return _decode_legacy(content, file)
    # Text from two programs, pasted into one file.
    return _STRAY_BYTES.sub(_as_western, content.decode("utf-8", "surrogateescape"))


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _decode_legacy(content: bytes, file: str) -> str:
    def plausibility(text: str) -> int:
        odd = re.findall(r"[^\x00-\x7f]", text[:200_000])
        usual = sum(2 if character in _USUAL else 1 if character in _PLAUSIBLE else -1 for character in odd)
        return usual - 3 * len(_OUT_OF_PLACE.findall(text[:200_000]))

    text = max((content.decode(page, "replace") for page in _CODE_PAGES), key=plausibility)
    if foreign := re.search(r"[^\x00-\x7f\u00a0]{5}", text):
        place = Place(file, text.count("\n", 0, foreign.start()) + 1)
        raise fault(place, "This text is neither Unicode nor in a western code page. Save the file as UTF-8.")
    return text


def _undo_double_encoding(text: str) -> str:
    """Excel opens a UTF-8 file that has no mark as Windows-1252, and then saves `é` as `Ã©`."""
    if _TWICE_ENCODED.search(text):
        try:
            return b"".join(c.encode("latin-1" if c < "\u0100" else "cp1252") for c in text).decode("utf-8")
        except UnicodeError:
            pass
    return text
