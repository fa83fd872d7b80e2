"""Typst's PDFs as one, for the printer.

Pages are copied straight to the file, and a font or a picture that several share is stored once. A PDF library would
hold the whole file in memory. This reads only the plain layout that Typst writes: one table, and no object streams.
"""

import re
from hashlib import sha256
from typing import BinaryIO

NUMBERED = b"%QR codes hold page numbers\n"  # tells our files from those of the first release
_CATALOGUE, _PAGES, _BOOKMARKS, _ABOUT = 1, 2, 3, 4
_REFERENCE = re.compile(rb"\((?:\\.|[^\\()])*\)|(?<![0-9.])([0-9]+) 0 R", re.DOTALL)  # and not within a string
_ON_SCREEN = re.compile(rb"/Parent [0-9]+ 0 R|/Annots ?\[[^\]]*\]|/StructParents [0-9]+|/Tabs ?/\w")
_STREAM = re.compile(rb">>\s*stream\r?\n")


class TypstPdf:
    def __init__(self, pdf: bytes) -> None:
        table = int(pdf.rsplit(b"startxref", 1)[1].split()[0])
        entries = re.findall(rb"([0-9]{10}) [0-9]{5} ([nf])", pdf[table:])
        starts = sorted((int(start), number) for number, (start, use) in enumerate(entries) if use == b"n")
        ends = [*(start for start, _ in starts[1:]), table]
        self._pdf = pdf
        self._spans = {number: (start, end) for (start, number), end in zip(starts, ends, strict=True)}
        tree = self.parts(_numbers(b"Pages", self.parts(_numbers(b"Root", pdf[table:])[0])[0])[0])[0]
        self.pages = _numbers(b"Kids", tree)

    @property
    def size(self) -> tuple[float, float]:
        """Of the last page, in points."""
        width, height = re.findall(rb"/MediaBox ?\[([^\]]*)", self.parts(self.pages[-1])[0])[0].split()[2:]
        return float(width), float(height)

    def parts(self, number: int) -> tuple[bytes, bytes]:
        """An object's dictionary or value, and its stream."""
        start, end = self._spans[number]
        body = self._pdf[self._pdf.index(b"obj", start) + 3 : self._pdf.rindex(b"endobj", start, end)].strip()
        stream = _STREAM.search(body) if body.endswith(b"endstream") else None
        return (body[: stream.start() + 2], body[stream.start() + 2 :]) if stream else (body, b"")


def _numbers(key: bytes, dictionary: bytes) -> list[int]:
    references = re.findall(rb"/" + key + rb"[ \[]+((?:[0-9]+ 0 R\s*)+)", dictionary)[0]
    return list(map(int, references.split()[::3]))


class MergedPdf:
    def __init__(self, file: BinaryIO) -> None:
        self.file = file
        self.pages: list[int] = []
        self._bookmarks: list[tuple[str, int]] = []
        self._starts = dict.fromkeys((_CATALOGUE, _PAGES, _BOOKMARKS, _ABOUT), 0)
        self._by_digest: dict[bytes, int] = {}
        file.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n" + NUMBERED)

    def add(self, source: TypstPdf, bookmark: str | None = None) -> None:
        copied: dict[int, int] = {}
        for page in source.pages:
            entries = self._renumbered(_ON_SCREEN.sub(b"", source.parts(page)[0]), source, copied)
            self.pages.append(self._write(b"<</Parent %d 0 R" % _PAGES + entries[2:]))
        if bookmark:
            self._bookmarks.append((bookmark, self.pages[-len(source.pages)]))

    def finish(self, title: str, *, two_sided: bool) -> None:
        first, last = len(self._starts) + 1, len(self._starts) + len(self._bookmarks)
        for number, (label, page) in enumerate(self._bookmarks, first):
            links = b"/Prev %d 0 R" % (number - 1) * (number > first) + b"/Next %d 0 R" % (number + 1) * (number < last)
            self._write(b"<</Title%s/Parent %d 0 R/Dest[%d 0 R/Fit]%s>>" % (_text(label), _BOOKMARKS, page, links))
        self._write(b"<</First %d 0 R/Last %d 0 R/Count %d>>" % (first, last, len(self._bookmarks)), _BOOKMARKS)
        kids = b" ".join(b"%d 0 R" % page for page in self.pages)
        self._write(b"<</Type/Pages/Count %d/Kids[%s]>>" % (len(self.pages), kids), _PAGES)
        sides = b"/ViewerPreferences<</Duplex/DuplexFlipLongEdge>>" * two_sided
        self._write(b"<</Type/Catalog/Pages %d 0 R/Outlines %d 0 R%s>>" % (_PAGES, _BOOKMARKS, sides), _CATALOGUE)
        self._write(b"<</Title%s>>" % _text(title), _ABOUT)
        table, size = self.file.tell(), len(self._starts) + 1
        self.file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self.file.writelines(b"%010d 00000 n \n" % start for start in self._starts.values())
        trailer = b"<</Size %d/Root %d 0 R/Info %d 0 R>>" % (size, _CATALOGUE, _ABOUT)
        self.file.write(b"trailer\n%s\nstartxref\n%d\n%%%%EOF\n" % (trailer, table))

    def _renumbered(self, entries: bytes, source: TypstPdf, copied: dict[int, int]) -> bytes:
        return _REFERENCE.sub(
            lambda found: b"%d 0 R" % self._copy(int(found[1]), source, copied) if found[1] else found[0], entries
        )

    def _copy(self, number: int, source: TypstPdf, copied: dict[int, int]) -> int:
        if number in copied:
            copied[number] = copied[number] or self._reserve()  # a loop, in a PDF that a template embeds
            return copied[number]
        copied[number] = 0
        entries, stream = source.parts(number)
        body = self._renumbered(entries, source, copied) + stream
        if copied[number]:
            return self._write(body, copied[number])
        if (digest := sha256(body).digest()) not in self._by_digest:
            self._by_digest[digest] = self._write(body)
        copied[number] = self._by_digest[digest]
        return copied[number]

    def _reserve(self) -> int:
        self._starts[len(self._starts) + 1] = 0
        return len(self._starts)

    def _write(self, body: bytes, number: int = 0) -> int:
        number = number or self._reserve()
        self._starts[number] = self.file.tell()
        self.file.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))
        return number


def _text(words: str) -> bytes:
    return b"<FEFF%s>" % words.encode("utf-16-be", "replace").hex().encode()
