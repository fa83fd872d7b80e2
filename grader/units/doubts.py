"""A typed answer may have several readings, which come from the doubts that a reader meets.

`e^-t/RC` has two: how far the exponent reaches, and how far the divisor does. A reader asks its `Habits` about each,
and is first told to settle it the likely way. `other_ways` then reads the text again with some of them settled the
other way, which here gives e^(-t/R)·C, e^-t/(RC) and e^(-t/(RC)).
"""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from heapq import heappop, heappush
from typing import TypeVar

from grader import limits
from grader.errors import Unreadable
from grader.messages import catalogue

T = TypeVar("T")
_OVERHEAD = 100  # of one reading, in characters


@dataclass(slots=True)
class Habits:
    """Settles each doubt the likely way, but for those named in `other_way`, and remembers the doubts that it met."""

    language: str
    other_way: str = ""  # with spaces between: `divisor` is that doubt wherever it is met, `divisor@7` in one place
    met: list[str] = field(default_factory=list)

    @property
    def decimal_comma(self) -> bool:
        return catalogue(self.language)["decimal_mark"] == ","

    def less_likely(self, doubt: str, place: int | None = None) -> bool:
        here = doubt if place is None else f"{doubt}@{place}"
        if doubt not in self.met:
            self.met.append(doubt)
        if here not in self.met:
            self.met.append(here)
        return bool(self.other_way) and not {doubt, here}.isdisjoint(self.other_way.split())


def likeliest_way(read: Callable[[Habits], T], language: str) -> tuple[T, Habits | None]:
    """And its habits, if it met any doubt. An `Unreadable` that it raises has them too."""
    habits = Habits(language)
    try:
        return read(habits), habits if habits.met else None
    except Unreadable as unreadable:
        unreadable.habits = habits
        raise


def other_ways(read: Callable[[Habits], T], first: Habits, length: int = 0) -> Iterator[T]:
    """The less likely readings, after that which `first` gave. The longer the text, the fewer are tried."""
    pending: list[tuple[int, int, frozenset[str]]] = []
    queued: set[frozenset[str]] = set()
    found: list[T] = []

    def widen(cost: int, settled: frozenset[str], met: list[str]) -> None:
        for doubt in _still_open(met, settled):
            if (wider := settled | {doubt}) not in queued:
                queued.add(wider)
                # People keep to a habit, so one that holds in a single place is less likely.
                heappush(pending, (cost + (3 if "@" in doubt else 2), len(queued), wider))

    widen(0, frozenset(), first.met)
    for _ in range(limits.READING_WORK // (length + _OVERHEAD)):
        if not pending:
            return
        cost, _, settled = heappop(pending)
        habits = Habits(first.language, " ".join(settled))
        with suppress(Unreadable):  # settling one more doubt may still make it readable
            reading = read(habits)
            if reading in found:
                continue
            found.append(reading)
            yield reading
        widen(cost, settled, habits.met)


def _still_open(met: list[str], settled: frozenset[str]) -> list[str]:
    kinds = [doubt.partition("@")[0] for doubt in met]
    places = Counter(kind for kind, doubt in zip(kinds, met, strict=True) if kind != doubt)
    return [
        doubt
        for kind, doubt in zip(kinds, met, strict=True)
        if settled.isdisjoint((kind, doubt)) and (kind == doubt or places[kind] > 1)
    ]


def each_way(read: Callable[[Habits], T], language: str) -> list[T]:
    """The likeliest reading, then the others."""
    first, habits = likeliest_way(read, language)
    return [first, *(other_ways(read, habits) if habits else ())]
