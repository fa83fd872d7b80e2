"""Files kept as they were read, so that an exam can be loaded again once they have changed or gone."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

from grader.errors import Place, fault

Stamp = tuple[int, int, int] | None


def stamp_of(path: Path) -> Stamp:
    """It changes when the file does."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


@dataclass
class Snapshot:
    """While it is in use, it keeps every file that is read. Once sealed, it stands in for the disk."""

    name_of: Callable[[Path], str]
    files: dict[str, bytes] = field(default_factory=dict)
    is_sealed: bool = False
    stamps: dict[Path, Stamp] = field(default_factory=dict)

    @contextmanager
    def in_use(self) -> Iterator[None]:
        token = IN_USE.set(self)
        try:
            yield
        finally:
            IN_USE.reset(token)

    def read(self, path: Path, from_disk: Callable[[], bytes]) -> bytes:
        name = self.name_of(path)
        if name not in self.files:
            if self.is_sealed:
                raise fault(Place(str(path)), "There is no such file.")
            self.stamps[path] = stamp_of(path)  # first, so that an edit in between is noticed
            self.files[name] = from_disk()
        return self.files[name]


IN_USE: ContextVar[Snapshot | None] = ContextVar("snapshot", default=None)


@contextmanager
def standing_in(path: Path, content: bytes) -> Iterator[None]:
    """While it lasts, that file is read from memory, and any other from the disk."""
    with Snapshot(str, {str(path): content}).in_use():
        yield


def is_file(path: Path) -> bool:
    snapshot = IN_USE.get()
    return snapshot.name_of(path) in snapshot.files if snapshot and snapshot.is_sealed else path.is_file()
