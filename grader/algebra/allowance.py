"""The work that one answer may take. It is counted and not timed, so a verdict is the same on every machine."""

from collections.abc import Callable, Hashable
from contextvars import ContextVar
from functools import wraps
from typing import Any, TypeVar, cast

from grader import limits

K = TypeVar("K", bound=Hashable)
R = TypeVar("R")
_REMEMBERED = 4096


class OutOfWork(Exception):
    pass


class Allowance:
    """As a context, it is shared by all that is done inside."""

    __slots__ = ("_token", "left", "paid")

    def __init__(self) -> None:
        self.left = limits.COMPARISON_WORK
        self.paid: dict[object, Any] = {}

    def __enter__(self) -> "Allowance":
        self._token = _SHARED.set(self)
        return self

    def __exit__(self, *_: object) -> None:
        _SHARED.reset(self._token)

    @property
    def is_spent(self) -> bool:
        return self.left < 0

    def extend(self, work: int) -> None:
        """Once, for a kind of comparison that takes more."""
        self.left += 0 if work in self.paid else self.paid.setdefault(work, work)

    def spend(self, work: int) -> None:
        self.left -= work
        if self.left < 0:
            raise OutOfWork


_SHARED: ContextVar[Allowance | None] = ContextVar("allowance", default=None)


def allowance() -> Allowance:
    return _SHARED.get() or Allowance()


def remembered(when_out: R) -> Callable[[Callable[[K, Allowance], R]], Callable[[K], R]]:
    """A result that is remembered costs what it did, so that no mark hangs on who was marked before."""

    def decorator(work_out: Callable[[K, Allowance], R]) -> Callable[[K], R]:
        known: dict[K, tuple[R, int]] = {}

        @wraps(work_out)
        def wrapped(key: K) -> R:
            ours = allowance()
            if (result := ours.paid.get((work_out, key))) is not None:
                return cast(R, result)
            before, found = ours.left, known.get(key)
            try:
                if found:
                    ours.spend(found[1])
                else:
                    if len(known) >= _REMEMBERED:
                        known.clear()
                    found = known[key] = work_out(key, ours), before - ours.left
            except OutOfWork:
                return when_out
            ours.paid[work_out, key] = found[0]
            return found[0]

        return wrapped

    return decorator
