"""Many PDFs as one, for the printer."""

import io
from collections.abc import Callable
from hashlib import sha256
from typing import Any, BinaryIO

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import NameObject


class Pile:
    def __init__(self, title: str) -> None:
        self.writer = PdfWriter()
        self.writer.pdf_header = "%PDF-1.7"
        self.writer.add_metadata({"/Title": title})
        self._pictures: dict[bytes, Any] = {}

    def add(self, pdf: bytes, label: str, blank: Callable[[float, float], bytes] | None = None) -> int:
        """`blank` makes a page of a size, to end on an even one: the next sheet must not start on its back."""
        pages = self._append(pdf)
        self.writer.add_outline_item(title=label, page_number=pages[0])
        if blank and len(pages) % 2:
            self._append(blank(float(pages[-1].mediabox.width), float(pages[-1].mediabox.height)))
        return len(pages)

    def write(self, file: BinaryIO, *, two_sided: bool) -> None:
        if two_sided:
            self.writer.create_viewer_preferences()[NameObject("/Duplex")] = NameObject("/DuplexFlipLongEdge")
        self.writer.write(file)

    def _append(self, pdf: bytes) -> list[PageObject]:
        reader, pages = PdfReader(io.BytesIO(pdf)), []
        for page in reader.pages:
            self._share_pictures(page)
            pages.append(self.writer.add_page(page, excluded_keys=["/Annots", "/StructParents"]))
        self.writer.reset_translation(reader)  # else it is kept in memory
        return pages

    def _share_pictures(self, holder: Any) -> None:
        """A photograph is stored once, and not once a sheet."""
        objects = holder["/Resources"].get("/XObject") if "/Resources" in holder else None
        for name in list(objects := objects.get_object() if objects else {}):
            picture = objects[name]
            if picture.indirect_reference.pdf is self.writer:
                continue
            if picture["/Subtype"] != "/Image":
                self._share_pictures(picture)
                continue
            mask = picture["/SMask"]._data if "/SMask" in picture else b""
            digest = sha256(picture._data + mask + str(picture["/Width"]).encode()).digest()
            if digest not in self._pictures:
                self._pictures[digest] = picture.clone(self.writer).indirect_reference
            objects[name] = self._pictures[digest]
