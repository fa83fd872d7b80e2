"""Finding the students for whom some numbers are right, without looking at each student."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping

_BLOCKS = 64
Span = tuple[int, int]  # of ranks among a question's references


class ReferenceIndex:
    def __init__(self, references: Mapping[str, Mapping[str, float]]) -> None:
        """By question, then by student."""
        self.students = {key: sorted(values, key=values.__getitem__) for key, values in references.items()}
        self.values = {key: sorted(values.values()) for key, values in references.items()}
        self._ranks: dict[str, dict[str, int]] = {}
        self._pairs: dict[tuple[str, str], list[list[tuple[int, int]]]] = {}

    def span(self, key: str, low: float, high: float) -> Span:
        return bisect_left(self.values[key], low), bisect_right(self.values[key], high)

    def within_both(self, first: str, span: Span, second: str, other: Span) -> Iterator[str]:
        size = len(self.values[first]) // _BLOCKS + 1
        for block in self._blocks(first, second, size)[span[0] // size : (span[1] - 1) // size + 1]:
            for at in range(bisect_left(block, (other[0], 0)), bisect_left(block, (other[1], 0))):
                if span[0] <= block[at][1] < span[1]:
                    yield self.students[first][block[at][1]]

    def _blocks(self, first: str, second: str, size: int) -> list[list[tuple[int, int]]]:
        """The class cut into blocks by the first question, each sorted by the second."""
        if (first, second) not in self._pairs:
            if second not in self._ranks:
                self._ranks[second] = {student: rank for rank, student in enumerate(self.students[second])}
            ranks = [(self._ranks[second].get(student, -1), rank) for rank, student in enumerate(self.students[first])]
            self._pairs[first, second] = [sorted(ranks[start : start + size]) for start in range(0, len(ranks), size)]
        return self._pairs[first, second]
