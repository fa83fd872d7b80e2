"""An exam's files, to load it again in another process, or once they have changed."""

from dataclasses import dataclass
from functools import cached_property
from glob import escape
from hashlib import sha256
from pathlib import Path
from urllib.parse import unquote

from grader import limits
from grader.exam.exam import Exam
from grader.exam.exam_file import load_exam
from grader.exercise.exercise import Exercise
from grader.exercise.paths import snapshot_for
from grader.files.text import read_bytes

_ANY = "ANYVALUE"


@dataclass(frozen=True, eq=False)
class PackedExam:
    path: Path
    files: dict[str, bytes]

    @staticmethod
    def of(exam: Exam) -> "PackedExam":
        """The files as they were when it was loaded, and its figures. Raises `InputError`."""
        with exam.snapshot.in_use():
            for exercise in exam.exercises.values():
                for figure in _figures(exercise):
                    read_bytes(figure, limits.FIGURE_BYTES)
        return PackedExam(exam.path, exam.snapshot.files)

    @cached_property
    def digest(self) -> str:
        files = sorted((name, sha256(content).hexdigest()) for name, content in self.files.items())
        return sha256(ascii(files).encode()).hexdigest()[:24]

    def open(self) -> Exam:
        """While the exam's snapshot is in use, it stands in for the disk."""
        snapshot = snapshot_for(self.path)
        snapshot.files, snapshot.is_sealed = self.files, True
        with snapshot.in_use():
            return load_exam(self.path)


def _figures(exercise: Exercise) -> set[Path]:
    """All that any variant can show: a figure's name may hold a drawn word."""
    from grader.render.markdown import figures_in

    found: set[Path] = set()
    for text in exercise.texts:
        for language in text.versions:
            for source in figures_in(text.fill(language, lambda _: _ANY)):
                path = exercise.path.parent / unquote(source).replace("\\", "/")
                pattern = escape(str(path.relative_to(path.anchor))).replace(_ANY, "*")
                found.update(each for each in Path(path.anchor).glob(pattern) if each.is_file())
    return found
