"""An exam as its files stood at one moment. A class sits one edition, whatever happens to the files since."""

import time
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from pathlib import Path

from sqlalchemy import Connection, select

from grader.exam.exam import Exam
from grader.exam.exam_file import load_exam
from grader.exercise.variant import Variant
from grader.files.snapshot import Snapshot
from grader.messages import LANGUAGES
from grader.parallel.packed_exam import PackedExam
from grader.render.markdown import Renderer
from grader.render.pages import RenderedVariant
from grader.web.store.database import insert_into
from grader.web.store.tables import edition_files, editions


@dataclass(frozen=True, eq=False)
class Edition:
    exam: Exam
    digest: str

    @property
    def snapshot(self) -> Snapshot:
        return self.exam.snapshot

    @cached_property
    def pictures(self) -> str:
        files = sorted(each for each in self.snapshot.files.items() if not each[0].endswith((".yaml", ".yml")))
        return sha256(b"".join(content for _, content in files)).hexdigest()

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

    def rendered(self, variant: Variant) -> RenderedVariant:
        return RenderedVariant(_Renderer(variant, snapshot=self.snapshot), self.exam.numbers)

    def keep(self, connection: Connection) -> None:
        row = {"digest": self.digest, "path": str(self.exam.path), "kept_at": time.time()}
        adding = insert_into(connection, editions).values(row).on_conflict_do_nothing()
        if connection.scalar(adding.returning(editions.c.digest)):
            files = [
                {"edition": self.digest, "name": name, "content": each} for name, each in self.snapshot.files.items()
            ]
            connection.execute(edition_files.insert(), files)


@dataclass
class _Renderer(Renderer):
    snapshot: Snapshot = field(kw_only=True)

    def figure(self, source: str, description: str) -> str:
        with self.snapshot.in_use():
            return super().figure(source, description)


def read_edition(path: Path, snapshot: Snapshot) -> Edition:
    """From the disk. Raises `InputError`, and the snapshot then tells which files were read."""
    with snapshot.in_use():
        exam = load_exam(path)
    digest, snapshot.is_sealed = PackedExam.of(exam).digest, True
    return Edition(exam, digest)


def kept_edition(connection: Connection, digest: str) -> Edition:
    path = Path(connection.execute(select(editions.c.path).where(editions.c.digest == digest)).scalar_one())
    rows = connection.execute(select(edition_files).where(edition_files.c.edition == digest))
    return Edition(PackedExam(path, {row.name: row.content for row in rows}).open(), digest)
