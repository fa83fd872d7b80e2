"""A served folder, followed as exams are added to it and removed."""

import threading
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from grader.errors import InputError, Place, Problem
from grader.exam.course_file import Course, load_course, may_be_exam, usual_roster, yaml_files
from grader.exam.exam import Exam
from grader.files.snapshot import Stamp, stamp_of
from grader.web.served.files import ServedFile

_LOOK_EVERY = 1  # seconds
_GONE_AFTER = 10  # an editor may remove a file, or empty it, on its way to saving it


@dataclass(frozen=True)
class Listing:
    """What the folder holds."""

    course: Course  # as it was last sound
    problems: tuple[Problem, ...] = ()  # of `course.yaml`
    sources: dict[str, ServedFile] = field(default_factory=dict)  # by exam's id
    unserved: dict[Path, tuple[Problem, ...]] = field(default_factory=dict)

    @property
    def roster(self) -> Path | None:
        """The one that `course.yaml` names, or that is called `roster`, or that the exams agree on."""
        editions = [source.version().edition for source in self.sources.values()]
        named = {edition.exam.roster for edition in editions if edition and edition.exam.roster}
        agreed = named.pop() if len(named) == 1 and all(editions) else None
        return self.course.roster or usual_roster(self.course.folder) or agreed

    def roster_of(self, exam: Exam) -> Path | None:
        """Raises `InputError` while `course.yaml` has faults, since it may name another."""
        if self.problems and not exam.roster:
            raise InputError(*self.problems)
        return exam.roster or self.roster


class ServedFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._turn, self._looked_at = threading.Lock(), 0.0
        self._listing: Listing | None = None
        self._files: dict[Path, ServedFile] = {}
        self._seen_at: dict[Path, float] = {}
        self._kinds: dict[Path, tuple[Stamp, bool]] = {}
        self._ids: dict[Path, str] = {}  # as `_listing` was made from them

    def listing(self, served_before: Callable[[], dict[Path, str]], *, fresh: bool = False) -> Listing:
        """`served_before` gives the ids of the files that classes have sat. A student never waits for a reading."""
        must_wait = fresh or not self._listing
        if (must_wait or time.monotonic() > self._looked_at + _LOOK_EVERY) and self._turn.acquire(blocking=must_wait):
            try:
                self._listing, self._looked_at = self._read(served_before, fresh), time.monotonic()
            finally:
                self._turn.release()
        assert self._listing
        return self._listing

    def _read(self, served_before: Callable[[], dict[Path, str]], fresh: bool) -> Listing:
        last = self._listing or Listing(Course(self.path))
        course, problems = last.course, tuple[Problem, ...]()
        try:
            course = load_course(self.path)
        except InputError as error:
            problems = error.problems
        try:
            found = [path for path in yaml_files(self.path) if self._is_exam(path)]
        except InputError as error:
            found, problems = list(self._files), error.problems
        self._follow([*found, *(weight.file for weight in course.weights if weight.file)], fresh)
        for source in self._files.values():
            source.version(fresh=fresh)
        if {path: source.exam_id for path, source in self._files.items()} == self._ids:
            sources = last.sources
        else:
            sources = self._by_id(served_before())
        unserved = {
            path: source.version().problems or (_twin_of(source, sources[source.exam_id]),)
            for path, source in self._files.items()
            if sources.get(source.exam_id) is not source
        }
        return Listing(course, problems, sources, unserved)

    def _is_exam(self, path: Path) -> bool:
        stamp = stamp_of(path)
        if path not in self._kinds or self._kinds[path][0] != stamp:
            self._kinds[path] = stamp, may_be_exam(path)
        return self._kinds[path][1]

    def _follow(self, paths: Iterable[Path], at_once: bool) -> None:
        now = time.monotonic()
        for path in paths:
            self._seen_at[path] = now
            if path not in self._files:
                self._files[path] = ServedFile(path)
        patience = 0 if at_once else _GONE_AFTER
        self._files = {path: each for path, each in self._files.items() if now - self._seen_at[path] <= patience}

    def _by_id(self, served_before: dict[Path, str]) -> dict[str, ServedFile]:
        """A copy of an exam never takes its class away, and a file that an edit has broken keeps its own."""
        sources: dict[str, ServedFile] = {}
        earlier = {path.name: exam_id for path, exam_id in served_before.items()}  # the folder may have moved
        for source in self._files.values():
            source.exam_id = source.exam_id or earlier.get(source.path.name, "")
        for source in sorted(self._files.values(), key=lambda each: earlier.get(each.path.name) != each.exam_id):
            if source.exam_id:
                sources.setdefault(source.exam_id, source)
        self._ids = {path: source.exam_id for path, source in self._files.items()}
        return dict(sorted(sources.items(), key=lambda each: each[1].path))


def _twin_of(source: ServedFile, other: ServedFile) -> Problem:
    message = f"Its id is `{source.exam_id}`, like that of {other.path.name}. Give it an `id` of its own."
    return Problem(Place(str(source.path)), message)
