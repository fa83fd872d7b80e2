"""An exam as its files stood at one moment. A class sits one edition, whatever happens to the files since."""

import os
import time
from dataclasses import dataclass
from functools import cached_property, partial
from glob import escape
from hashlib import sha256
from pathlib import Path
from urllib.parse import unquote

from sqlalchemy import Connection, select

from grader import limits
from grader.exercise.exam import Exam
from grader.exercise.exam_file import load_exam
from grader.exercise.exercise import Exercise
from grader.exercise.paths import BANK, bank_folder
from grader.exercise.variant import Variant
from grader.files.shelf import Shelf
from grader.files.text import read_bytes
from grader.messages import LANGUAGES
from grader.render.markdown import Renderer, figures_in
from grader.render.pages import Sheet
from grader.web.store.database import insert_into
from grader.web.store.tables import edition_files, editions

_ANY = "ANYVALUE"


@dataclass(frozen=True, eq=False)
class Edition:
    exam: Exam
    shelf: Shelf

    @cached_property
    def digest(self) -> str:
        files = sorted((name, sha256(content).hexdigest()) for name, content in self.shelf.files.items())
        return sha256(ascii(files).encode()).hexdigest()[:24]

    @cached_property
    def languages(self) -> list[str]:
        """Those that a student may choose."""
        exercises = self.exam.exercises.values()
        written = (name for name in LANGUAGES if all(name in each.languages for each in exercises))
        return list(dict.fromkeys((self.exam.language, *written)))

    @cached_property
    def _nominal(self) -> Variant:
        return self.exam.slots[0][0].variant()

    def title(self, language: str) -> str:
        return self._nominal.fill(self.exam.title, language).strip() or self.exam.id

    def sheet(self, variant: Variant) -> Sheet:
        return Sheet(_Renderer(variant, self.shelf))

    def keep(self, connection: Connection) -> None:
        row = {"digest": self.digest, "path": str(self.exam.path), "kept_at": time.time()}
        adding = insert_into(connection, editions).values(row).on_conflict_do_nothing()
        if connection.scalar(adding.returning(editions.c.digest)):
            files = [{"edition": self.digest, "name": name, "content": each} for name, each in self.shelf.files.items()]
            connection.execute(edition_files.insert(), files)


class _Renderer(Renderer):
    def __init__(self, variant: Variant, shelf: Shelf) -> None:
        super().__init__(variant)
        self._shelf = shelf

    def figure(self, source: str, description: str) -> str:
        with self._shelf.in_use():
            return super().figure(source, description)


def shelf_for(path: Path) -> Shelf:
    return Shelf(partial(_name_of, path.parent))


def read_edition(path: Path, shelf: Shelf) -> Edition:
    """From the disk. Raises `InputError`, and the shelf then tells which files were read."""
    with shelf.in_use():
        exam = load_exam(path)
        for exercise in exam.exercises.values():
            for figure in _figures(exercise):
                read_bytes(figure, limits.FIGURE_BYTES)
    shelf.is_sealed = True
    return Edition(exam, shelf)


def kept_edition(connection: Connection, digest: str) -> Edition:
    path = Path(connection.execute(select(editions.c.path).where(editions.c.digest == digest)).scalar_one())
    shelf = shelf_for(path)
    rows = connection.execute(select(edition_files).where(edition_files.c.edition == digest))
    shelf.files, shelf.is_sealed = {row.name: row.content for row in rows}, True
    with shelf.in_use():
        return Edition(load_exam(path), shelf)


def _name_of(folder: Path, path: Path) -> str:
    """The same on every machine, wherever the course and the package are."""
    bank = bank_folder() / "exercises"
    if path.is_relative_to(bank) and not folder.is_relative_to(bank):
        return BANK + Path(os.path.normpath(path.relative_to(bank))).as_posix()
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another drive
        return path.as_posix()


def _figures(exercise: Exercise) -> set[Path]:
    """All that any variant can show: a figure's name may hold a drawn word."""
    found: set[Path] = set()
    for text in exercise.texts:
        for language in text.versions:
            for source in figures_in(text.fill(language, lambda _: _ANY)):
                path = exercise.path.parent / unquote(source).replace("\\", "/")
                pattern = escape(str(path.relative_to(path.anchor))).replace(_ANY, "*")
                found.update(each for each in Path(path.anchor).glob(pattern) if each.is_file())
    return found
