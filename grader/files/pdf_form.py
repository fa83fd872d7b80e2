"""What was typed in a PDF's form. Programs save forms in many ways, so the fields and the pages are both read."""

import io
import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from grader import extras, limits
from grader.errors import InputError, Place, fault
from grader.files.text import read_bytes

_WRITING = ("/FreeText", "/Ink", "/Stamp", "/Text", "/Line", "/Square", "/Circle", "/Polygon", "/PolyLine")
_DEEPEST = 20  # fields within fields
_LONGEST_PAGE = 300_000  # bytes of drawing, beyond which its text takes too long to extract


@dataclass(slots=True)
class PdfForm:
    values: dict[str, list[str]] = field(default_factory=dict)  # several where the file disagrees with itself
    on_pages: set[str] = field(default_factory=set)  # the fields that still have a box
    is_written_on: bool = False  # with a pen or a note, outside the fields
    keywords: str = ""
    pages: str = ""  # a digest of what is drawn on them
    first_page: str = ""  # its text, if the form is gone

    def one(self, name: str) -> str:
        return next(iter(self.values.get(name, ())), "")


def read_form(path: Path) -> PdfForm:
    extras.require("pdf", Place(str(path)), "Reading a PDF")
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # it reports each repair, to no one who can use it
    content = read_bytes(path, limits.PDF_BYTES)
    try:
        reader = pypdf.PdfReader(io.BytesIO(content))
        if reader.is_encrypted and not reader.decrypt(""):
            raise fault(Place(str(path)), "This PDF is locked by a password.")
        if len(reader.pages) > limits.PDF_PAGES:
            raise fault(Place(str(path)), f"This PDF has more than {limits.PDF_PAGES} pages.")
        return _form(reader)
    except InputError:
        raise
    except Exception:  # a broken file fails anywhere in the library, with any error
        raise fault(Place(str(path)), "This file is damaged, or is not a PDF.") from None


def _form(reader: Any) -> PdfForm:
    form = PdfForm(keywords=str(_entry(reader.metadata, "/Keywords") or ""))
    for page in reader.pages:
        for annotation in (each.get_object() for each in _entry(page, "/Annots") or ()):
            kind = _entry(annotation, "/Subtype")
            form.is_written_on |= kind in _WRITING
            if kind == "/Widget":
                form.on_pages.add(_note(form, annotation))
    for each in _fields(_entry(_entry(reader.root_object, "/AcroForm"), "/Fields"), set()):
        _note(form, each)
    form.pages = digest_of(reader.pages) if form.values else ""
    if not form.values and len(reader.pages):
        drawing = reader.pages[0].get_contents()
        if drawing is not None and len(drawing.get_data()) < _LONGEST_PAGE:
            form.first_page = reader.pages[0].extract_text()
    return form


def digest_of(pages: Any) -> str:
    drawings = (page.get_contents() for page in pages)
    return sha256(b"\0".join(b"" if each is None else each.get_data().strip() for each in drawings)).hexdigest()[:16]


def _entry(dictionary: Any, key: str) -> Any:
    value = dictionary[key] if isinstance(dictionary, dict) and key in dictionary else None
    return None if type(value).__name__ == "NullObject" else value


def _fields(references: Any, seen: set[int]) -> Iterator[Any]:
    for each in (reference.get_object() for reference in references or ()):
        if id(each) not in seen:
            seen.add(id(each))
            kids = _entry(each, "/Kids")
            yield from _fields(kids, seen) if kids else [each]


def _note(form: PdfForm, widget: Any) -> str:
    """Keep the widget's value under its full name, which is returned."""
    lineage = [widget]
    while len(lineage) < _DEEPEST and (parent := _entry(lineage[-1], "/Parent")) is not None:
        lineage.append(parent)
    name = ".".join(str(part) for each in reversed(lineage) if (part := _entry(each, "/T")))
    values = form.values.setdefault(name, [])
    own = next((at for at, each in enumerate(lineage) if _entry(each, "/T")), 0)
    is_button = any(_entry(each, "/FT") == "/Btn" for each in lineage)
    stored = [_entry(each, "/V") for each in lineage[: own + 1]] + [_entry(widget, "/AS")] * is_button
    for text in map(_text, stored):
        text = re.sub("^/?(?:Off$)?", "", text) if is_button else text
        if text.strip() and text not in values:
            values.append(text)
    return name


def _text(value: Any) -> str:
    from pypdf.generic import create_string_object

    if hasattr(value, "get_data"):  # a long text may be a stream
        value = create_string_object(value.get_data())
    if isinstance(value, bytes):
        value = value.decode("utf-8-sig", "replace")
    text = "" if value is None else str(value)
    if text.startswith("ï»¿"):  # UTF-8, which PDF 2.0 allows
        text = value.original_bytes.decode("utf-8-sig", "replace")
    return re.sub("\r\n?", "\n", text).rstrip("\x00")
