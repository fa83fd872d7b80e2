"""Running Typst. Its source is always our own files and the teacher's template: all else reaches it as JSON."""

import json
import re
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache, partial
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import get_ident
from unicodedata import category

import typst

from grader import limits
from grader.errors import InputError, Place, fault, shorten
from grader.files.text import read_text
from grader.sheets.content import Document
from grader.sheets.drawings import text_of

_PACKAGE = "local/sheets/1.0.0"
_MAIN = b"""#import "@local/sheets:1.0.0": typeset
#typeset(sys.inputs.content, if sys.inputs.template == "" { (:) } else {
  import sys.inputs.template as template
  dictionary(template)
})"""
_WORKERS = 2  # more would wait for the cache that Typst shares between threads
_PARTS = ("style", "cover", "exercise", "question")
_COMMON = re.compile("[\n\t -~\u00a0-\u00ac\u00ae-\u017fΑ-Ρ Σ-Ωα-ω–—‘’“”…\u202f−]+")  # in the fonts that Typst brings
_PLACE = re.compile(r"┌─ (.+):([0-9]+):([0-9]+)")


@dataclass(frozen=True, slots=True)
class Settings:
    paper: str
    template: Path | None = None
    draft: bool = False


@contextmanager
def open_typesetter(exam_file: Path, settings: Settings) -> Iterator["Typesetter"]:
    if settings.template:
        _check_template(settings.template)
    with TemporaryDirectory() as folder:
        (package := Path(folder) / _PACKAGE).mkdir(parents=True)
        for source in Path(__file__).with_name("typst").iterdir():
            (package / source.name).write_bytes(source.read_bytes())
        with ThreadPoolExecutor(_WORKERS) as workers:
            try:
                yield Typesetter(Path(folder), exam_file, settings, workers)
            finally:
                workers.shutdown(cancel_futures=True)


@dataclass
class Typesetter:
    folder: Path
    exam_file: Path
    settings: Settings
    workers: ThreadPoolExecutor
    undrawn: set[str] = field(default_factory=set)  # characters that no font has
    warnings: set[str] = field(default_factory=set)
    _is_built_in: dict[str, bool] = field(default_factory=dict)
    _compilers: dict[tuple[int, bool], typst.Compiler] = field(default_factory=dict)

    @property
    def template(self) -> Path | None:
        return self.settings.template

    @property
    def has_used_system_fonts(self) -> bool:
        return any(of_system for _, of_system in self._compilers)

    def pdf(self, document: Document) -> bytes:
        return self._prepared(document)()

    def start(self, document: Document) -> Future[bytes]:
        return self.workers.submit(self._prepared(document))

    def digest(self, document: Document, salt: str = "") -> bytes:
        """Of all that decides how its pages look. Figures are named by their own digests."""
        content, system_fonts = self._input(document)
        # Which files a template reads, and which of this computer's fonts are used, shows only in the PDF.
        source = self._typeset(document, content, system_fonts) if system_fonts else _our_sources() + content
        return sha256(source + salt.encode("utf-8", "replace")).digest()

    def forget(self) -> None:
        """Free the memory of past documents. Typst keeps what it worked out for the last ten."""
        for _ in range(11):
            self._compiler(system_fonts=False).compile(b" ")

    def _prepared(self, document: Document) -> Callable[[], bytes]:
        return partial(self._typeset, document, *self._input(document))

    def _input(self, document: Document) -> tuple[bytes, bool]:
        """Its JSON, and whether it needs this computer's fonts."""
        for name, picture in document.figures.items():
            if not (path := self.folder / _PACKAGE / name).exists():
                path.write_bytes(picture)
        content = json.dumps(
            document.content | {"paper": self.settings.paper, "draft": self.settings.draft}, ensure_ascii=False
        ).encode("utf-8", "replace")
        drawings = "".join(text_of(each) for name, each in document.figures.items() if name.endswith(".svg"))
        needs_fonts = not self._has_letters(content.decode() + drawings)
        return content, needs_fonts or bool(self.template)

    def _typeset(self, document: Document, content: bytes, system_fonts: bool) -> bytes:
        # In a file: with each new input, Typst forgets all that it has worked out.
        inputs = {"content": f"{get_ident()}.json", "template": f"/{self.template.name}" if self.template else ""}
        (self.folder / _PACKAGE / inputs["content"]).write_bytes(content)
        try:
            pdf, warnings = self._compiler(system_fonts).compile_with_warnings(_MAIN, sys_inputs=inputs, format="pdf")
        except typst.TypstError as error:
            raise self._fault(error, document) from None
        # Those of HTML in a figure are ours to give, since it may have a stand-in.
        self.warnings.update(each.message for each in warnings if "foreign object" not in each.message)
        assert isinstance(pdf, bytes)
        return pdf

    def _compiler(self, system_fonts: bool) -> typst.Compiler:
        """This thread's. Without the system's fonts, the pages are the same on every machine."""
        if (key := (get_ident(), system_fonts)) not in self._compilers:
            root = self.template.parent.resolve() if self.template else self.folder
            self._compilers[key] = typst.Compiler(root=root, package_path=self.folder, font_paths=_fonts(system_fonts))
        return self._compilers[key]

    def _has_letters(self, text: str) -> bool:
        rare = set(_COMMON.sub("", text))
        for character in rare - self._is_built_in.keys():
            self._is_built_in[character] = _can_draw(self._compiler(system_fonts=False), character)
            if not (self._is_built_in[character] or _can_draw(self._compiler(system_fonts=True), character)):
                self.undrawn.add(character)
        return all(self._is_built_in[character] for character in rare)

    def _fault(self, error: typst.TypstError, document: Document) -> InputError:
        reason = shorten(error.message, 300)
        for file, line, column in _PLACE.findall(error.diagnostic):
            if self.template and Path(file).is_file():
                return fault(Place(file, int(line), int(column) + 1), f"Typst stopped here: {reason}.")
        if re.search("image|SVG", reason):
            return fault(Place(str(self.exam_file)), f"A figure cannot be printed: {reason}. Save it again.")
        what = f"The sheet {document.content['code']}" if "code" in document.content else "The key"
        return fault(Place(str(self.template or self.exam_file)), f"{what} cannot be typeset: {reason}.")


@cache
def _our_sources() -> bytes:
    files = sorted(Path(__file__).with_name("typst").iterdir())
    return sha256(b"".join([version("typst").encode(), *(each.read_bytes() for each in files)])).digest()


@cache
def _fonts(of_system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=of_system)


def _can_draw(compiler: typst.Compiler, character: str) -> bool:
    """An ordinary PDF would show an empty box and say nothing. An archival one refuses."""
    if category(character) in ("Cc", "Cf", "Zs", "Zl", "Zp"):
        return True
    try:
        source = b"#sys.inputs.text"
        compiler.compile(input=source, sys_inputs={"text": character}, pdf_standards="a-2b", timestamp=0)
    except typst.TypstError:
        return False
    return True


def _check_template(template: Path) -> None:
    if not re.search(rf"\b(?:{'|'.join(_PARTS)})\b", read_text(template, limits.YAML_BYTES)):
        names = ", ".join(f"`{name}`" for name in _PARTS)
        raise fault(Place(str(template)), f"A template defines one or more of the functions {names}. This has none.")
    pending, seen = [template], set()
    while pending:
        seen.add((file := pending.pop()).resolve())
        for number, line in enumerate(read_text(file, limits.YAML_BYTES).splitlines(), 1):
            if '"@preview/' in line and not line.lstrip().startswith("//"):
                message = "This Typst package would be downloaded, and sheets are made offline. Copy its files here."
                raise fault(Place(str(file), number), message)
            for name in re.findall(r'"([^"\x00]{1,200}\.typ)"', line):
                other = template.parent / name.lstrip("/") if name.startswith("/") else file.parent / name
                pending += [other] if other.is_file() and other.resolve() not in seen else []
