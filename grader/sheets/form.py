"""Making a sheet fillable. Typst has no form fields, so it marks each box with a link, which is replaced here."""

import io
from collections.abc import Iterator, Mapping
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    StreamObject,
    TextStringObject,
)

from grader import limits
from grader.files.pdf_form import digest_of
from grader.intake.answer_pdfs import PAGES

_MARKER = "box:"
_READ_ONLY, _MULTILINE, _RADIO, _NO_SPELL_CHECK = 1, 1 << 12, 1 << 15, 1 << 22
_HIDDEN, _PRINTED = 2, 4
_INK = "0 0 0.55 rg"


def marker(name: str) -> str:
    """An address that `marked_boxes` finds."""
    return _MARKER + "/".join(part.encode().hex() for part in ("line", name, name))


def marked_boxes(pdf: bytes) -> set[str]:
    return {name for page in PdfReader(io.BytesIO(pdf)).pages for _, name, _, _ in _markers(page)}


def _markers(page: Any) -> Iterator[tuple[Any, str, str, str]]:
    """Each with its field's name, its kind (`line`, `lines` or a choice's letter) and its label."""
    for reference in page.get("/Annots", ()):
        address = str(reference.get_object().get("/A", {}).get("/URI", ""))
        if address.startswith(_MARKER):
            kind, name, label = (bytes.fromhex(part).decode() for part in address.removeprefix(_MARKER).split("/"))
            yield reference, name, kind, label


def with_fields(pdf: bytes, hidden: Mapping[str, str]) -> bytes:
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    form = _Form(writer)
    for page in writer.pages:
        page[NameObject("/Tabs")] = NameObject("/R")
        for reference, name, kind, label in list(_markers(page)):
            form.replace(reference, page.indirect_reference, name, kind, label)
    first = writer.pages[0]
    for name, value in {**hidden, PAGES: digest_of(writer.pages)}.items():
        widget = _widget([0, 0, 1, 1], first.indirect_reference, F=_HIDDEN, FT="/Tx", Ff=_READ_ONLY)
        widget.update(_dictionary(V=TextStringObject(value), DV=TextStringObject(value)))
        reference = writer._add_object(widget)
        form.attach(reference, name)
        first.setdefault(NameObject("/Annots"), ArrayObject()).get_object().append(reference)
    font = writer._add_object(
        _dictionary(Type="/Font", Subtype="/Type1", BaseFont="/Helvetica", Encoding="/WinAnsiEncoding")
    )
    writer.root_object[NameObject("/AcroForm")] = writer._add_object(
        _dictionary(Fields=form.roots, DA=_style(10), DR=_dictionary(Font=_dictionary(Helv=font)))
    )
    content = io.BytesIO()
    writer.write(content)
    return content.getvalue()


class _Form:
    def __init__(self, writer: PdfWriter) -> None:
        self.writer, self.roots = writer, ArrayObject()
        self.groups: dict[str, Any] = {}  # an exercise's fields, or a question's buttons

    def replace(self, reference: Any, page: Any, name: str, kind: str, label: str) -> None:
        link = reference.get_object()
        rectangle = [float(number) for number in link["/Rect"]]
        width, height = rectangle[2] - rectangle[0], rectangle[3] - rectangle[1]
        kept = {key: link[key] for key in ("/StructParent",) if key in link}
        link.clear()
        link.update(_widget(rectangle, page, F=_PRINTED) | {NameObject(key): value for key, value in kept.items()})
        if kind in ("line", "lines"):
            is_prose = kind == "lines"
            link.update(
                _dictionary(
                    FT="/Tx",
                    Ff=_MULTILINE if is_prose else _NO_SPELL_CHECK,
                    MaxLen=limits.PROSE_CHARACTERS if is_prose else limits.ANSWER_CHARACTERS,
                    TU=TextStringObject(label),
                    DA=_style(10 if is_prose else 11),
                    AP=_dictionary(N=self._drawing("/Tx BMC EMC", width, height)),
                )
            )
            self.attach(reference, name)
        else:
            mark = f"{_INK} {width / 5:.2f} {height / 5:.2f} {width * 0.6:.2f} {height * 0.6:.2f} re f"
            states = _dictionary(**{kind: self._drawing(mark, width, height)}, Off=self._drawing("", width, height))
            link.update(_dictionary(AS="/Off", AP=_dictionary(N=states), MK=_dictionary(CA=TextStringObject("n"))))
            _adopt(self._group(name, FT="/Btn", Ff=_RADIO, V="/Off", TU=TextStringObject(label)), reference)

    def attach(self, reference: Any, name: str) -> None:
        exercise, _, own = name.rpartition(".")
        reference.get_object()[NameObject("/T")] = TextStringObject(own)
        if exercise:
            _adopt(self._group(exercise), reference)
        else:
            self.roots.append(reference)

    def _group(self, name: str, **entries: object) -> Any:
        if name not in self.groups:
            self.groups[name] = self.writer._add_object(_dictionary(Kids=ArrayObject(), **entries))
            self.attach(self.groups[name], name)
        return self.groups[name]

    def _drawing(self, operations: str, width: float, height: float) -> IndirectObject:
        stream = StreamObject()
        stream.set_data(operations.encode())
        stream.update(_dictionary(Type="/XObject", Subtype="/Form", BBox=_numbers([0, 0, width, height])))
        return self.writer._add_object(stream)


def _adopt(parent: Any, child: Any) -> None:
    parent.get_object()["/Kids"].append(child)
    child.get_object()[NameObject("/Parent")] = parent


def _style(size: int) -> TextStringObject:
    return TextStringObject(f"/Helv {size} Tf {_INK}")


def _widget(rectangle: list[float], page: Any, **entries: object) -> DictionaryObject:
    return _dictionary(Type="/Annot", Subtype="/Widget", Rect=_numbers(rectangle), P=page, **entries)


def _numbers(numbers: list[float]) -> ArrayObject:
    return ArrayObject(map(FloatObject, numbers))


def _dictionary(**entries: Any) -> DictionaryObject:
    """A plain string is a name."""

    def as_object(value: Any) -> PdfObject:
        if isinstance(value, PdfObject):
            return value
        return NameObject(value) if isinstance(value, str) else NumberObject(value)

    return DictionaryObject({NameObject(f"/{key}"): as_object(value) for key, value in entries.items()})
