"""A served file, followed as it is edited."""

import threading
import time
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from grader.audit.texts import undrawable
from grader.errors import InputError, Place, Problem
from grader.exercise.paths import snapshot_for
from grader.files.snapshot import Snapshot, stamp_of
from grader.web.served.editions import Edition, read_edition

_LOOK_EVERY = 0.5  # seconds


@dataclass(frozen=True)
class Version:
    """What the files hold: an edition, or else the problems that keep them from being one."""

    edition: Edition | None
    problems: tuple[Problem, ...]
    snapshot: Snapshot

    @property
    def stamp(self) -> str:
        return self.edition.digest if self.edition else sha256(ascii(self.problems).encode()).hexdigest()[:24]


class ServedFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.exam_id = ""  # that of the first edition
        self._turn = threading.Lock()
        self._version, self._looked_at = self._read(), time.monotonic()

    def version(self, *, fresh: bool = False) -> Version:
        """A student never waits while another request reads the files."""
        if (fresh or time.monotonic() > self._looked_at + _LOOK_EVERY) and self._turn.acquire(blocking=fresh):
            try:
                is_edited = any(stamp_of(path) != stamp for path, stamp in self._version.snapshot.stamps.items())
                if is_edited or (fresh and self._version.problems):  # the fault may be a file that has since come
                    self._version = self._read()
                self._looked_at = time.monotonic()
            finally:
                self._turn.release()
        return self._version

    def _read(self) -> Version:
        snapshot = snapshot_for(self.path)
        try:
            edition = read_edition(self.path, snapshot)
            with snapshot.in_use():
                exercises = edition.exam.exercises.values()
                problems = sorted({problem for each in exercises for problem in undrawable(each.variant())})
        except InputError as error:
            return Version(None, error.problems, snapshot)
        self.exam_id = self.exam_id or edition.exam.id
        if edition.exam.id != self.exam_id:
            message = f"The id was `{self.exam_id}`. A new id makes a new exam: start the server again to serve it."
            problems.append(Problem(Place(str(self.path)), message))
        return Version(None if problems else edition, tuple(problems), snapshot)
