"""Running Typst. Its source is always our own files and the teacher's template: all else reaches it as JSON."""

import json
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from grader import limits
from grader.errors import InputError, Place, fault, shorten
from grader.files.text import read_text
from grader.sheets.content import Document

_PACKAGE = "local/sheets/1.0.0"
_MAIN = b"""#import "@local/sheets:1.0.0": typeset
#typeset(json(bytes(sys.inputs.content)), if sys.inputs.template == "" { (:) } else {
  import sys.inputs.template as template
  dictionary(template)
})"""
_PARTS = ("style", "cover", "exercise", "question")
_COMMON = re.compile("[\n\t -~\u00a0-\u00ac\u00ae-\u017fΑ-Ρ Σ-Ωα-ω–—‘’“”…\u202f−]+")  # in the fonts that Typst brings
_PLACE = re.compile(r"┌─ (.+):([0-9]+):([0-9]+)")


@contextmanager
def press(exam_file: Path, paper: str, template: Path | None, *, draft: bool = False) -> Iterator["Press"]:
    if template:
        _check_template(template)
    with TemporaryDirectory() as folder:
        shutil.copytree(Path(__file__).with_name("typst"), Path(folder) / _PACKAGE, copy_function=shutil.copyfile)
        (Path(folder) / _PACKAGE).chmod(0o700)  # the installation may be read-only
        yield Press(Path(folder), exam_file, {"paper": paper, "draft": draft}, template)


class Press:
    def __init__(self, folder: Path, exam_file: Path, settings: dict[str, object], template: Path | None) -> None:
        self.folder, self.exam_file, self.settings, self.template = folder, exam_file, settings, template
        self.undrawn: set[str] = set()  # characters that no font has
        self.warnings: set[str] = set()
        self._is_built_in: dict[str, bool] = {}

    def pdf(self, document: Document) -> bytes:
        for name, picture in document.figures.items():
            if not (path := self.folder / _PACKAGE / name).exists():
                path.write_bytes(picture)
        content = json.dumps(document.content | self.settings, ensure_ascii=False).encode("utf-8", "replace").decode()
        drawings = (each.decode() for name, each in document.figures.items() if name.endswith(".svg"))
        needs_fonts = not all(map(self._has_letters, (content, *drawings)))
        compiler = self._with_system_fonts if needs_fonts or self.template else self._with_own_fonts
        inputs = {"content": content, "template": f"/{self.template.name}" if self.template else ""}
        try:
            pdf, warnings = compiler.compile_with_warnings(input=_MAIN, sys_inputs=inputs, format="pdf")
        except typst.TypstError as error:
            raise self._fault(error, document) from None
        self.warnings |= {warning.message for warning in warnings}
        assert isinstance(pdf, bytes)
        return pdf

    @cached_property
    def _with_own_fonts(self) -> typst.Compiler:
        """The same pages on every machine."""
        return typst.Compiler(root=self.folder, package_path=self.folder, ignore_system_fonts=True)

    @cached_property
    def _with_system_fonts(self) -> typst.Compiler:
        root = self.template.parent.resolve() if self.template else self.folder
        return typst.Compiler(root=root, package_path=self.folder)

    def _has_letters(self, text: str) -> bool:
        rare = set(_COMMON.sub("", text))
        for character in rare - self._is_built_in.keys():
            self._is_built_in[character] = _can_draw(self._with_own_fonts, character)
            if not (self._is_built_in[character] or _can_draw(self._with_system_fonts, character)):
                self.undrawn.add(character)
        return all(self._is_built_in[character] for character in rare)

    def _fault(self, error: typst.TypstError, document: Document) -> InputError:
        reason = shorten(error.message, 300)
        for file, line, column in _PLACE.findall(error.diagnostic):
            if self.template and (path := self.template.parent / file.lstrip("/")).is_file():
                return fault(Place(str(path), int(line), int(column) + 1), f"Typst stopped here: {reason}.")
        if re.search("image|SVG", reason):
            return fault(Place(str(self.exam_file)), f"A figure cannot be printed: {reason}. Save it again.")
        what = f"The sheet {document.content['code']}" if "code" in document.content else "The key"
        return fault(Place(str(self.template or self.exam_file)), f"{what} cannot be typeset: {reason}.")


def _can_draw(compiler: typst.Compiler, character: str) -> bool:
    """An ordinary PDF would show an empty box and say nothing. An archival one refuses."""
    if not character.isprintable():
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
