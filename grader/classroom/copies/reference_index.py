"""Finding the students for whom some numbers are right, without looking at each student."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from math import isnan, isqrt

Slice = tuple[int, int]  # of ranks among a question's references


class ReferenceIndex:
    def __init__(self, references: Mapping[str, Sequence[float]]) -> None:
        """By question, each student's in turn. One who has none has NaN."""
        self.students: dict[str, Sequence[int]] = {}
        self.values: dict[str, Sequence[float]] = {}
        self._ranks: dict[str, Sequence[int]] = {}
        for key, values in references.items():
            order = sorted((at for at, value in enumerate(values) if not isnan(value)), key=values.__getitem__)
            ranks = array("i", [-1]) * len(values)
            for rank, student in enumerate(order):
                ranks[student] = rank
            self.students[key], self._ranks[key] = array("i", order), ranks
            self.values[key] = array("d", map(values.__getitem__, order))
        self._pairs: dict[tuple[str, str], list[Sequence[int]]] = {}

    def span(self, key: str, low: float, high: float) -> Slice:
        return bisect_left(self.values[key], low), bisect_right(self.values[key], high)

    def within_both(self, first: str, span: Slice, second: str, other: Slice) -> Iterator[int]:
        students = self.students[first]
        count, size = len(students), 2 * isqrt(len(students)) + 1
        for block in self._blocks(first, second, size)[span[0] // size : (span[1] - 1) // size + 1]:
            for both in block[bisect_left(block, other[0] * count) : bisect_left(block, other[1] * count)]:
                if span[0] <= both % count < span[1]:
                    yield students[both % count]

    def _blocks(self, first: str, second: str, size: int) -> list[Sequence[int]]:
        """The class cut into blocks by the first question, each sorted by the second. One number holds both ranks."""
        if (first, second) not in self._pairs:
            ranks, count = self._ranks[second], len(self.students[first])
            both = [ranks[student] * count + rank for rank, student in enumerate(self.students[first])]
            self._pairs[first, second] = [array("q", sorted(both[at : at + size])) for at in range(0, count, size)]
        return self._pairs[first, second]
