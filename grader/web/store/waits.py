"""How long a worker waits for its database, and what its other threads do meanwhile."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy.exc import OperationalError

from grader import limits

_LONGEST_QUEUE = 0.25  # seconds, as are the next two
_HURRIED_WAIT = 0.25
_HURRY_FOR = 10


def unavailable(reason: str) -> OperationalError:
    """The same kind of error as the database's own."""
    return OperationalError(None, None, TimeoutError(reason))


class Turn:
    """Threads that compute side by side take longer than one after another. Nobody waits long for a slow one."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._holder: int | None = None

    def take(self) -> None:
        if self._lock.acquire(timeout=_LONGEST_QUEUE):
            self._holder = threading.get_ident()

    def leave(self) -> bool:
        """Whether this thread had it."""
        if had_it := self._holder == threading.get_ident():
            self._holder = None
            self._lock.release()
        return had_it

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Around a wait."""
        had_it = self.leave()
        try:
            yield
        finally:
            if had_it:
                self.take()


class WaitLimits:
    """A worker has few threads. If each request of a class waited in full, the last would be answered in minutes."""

    def __init__(self) -> None:
        self.is_silent = False
        self._scout = threading.Lock()
        self._hurried_until = 0.0

    @property
    def lock_seconds(self) -> float:
        return _HURRIED_WAIT if time.monotonic() < self._hurried_until else limits.DATABASE_LOCK_SECONDS

    def hurry(self) -> None:
        """A wait for a lock has run out, so the next ones probably will."""
        self._hurried_until = time.monotonic() + _HURRY_FOR

    @contextmanager
    def scouting(self) -> Iterator[None]:
        """Around connecting to a database that was silent. One thread tries, and the others are refused at once."""
        if not self._scout.acquire(blocking=False):
            raise unavailable("it has stopped answering")
        try:
            yield
            self.is_silent = False
        finally:
            self._scout.release()
