"""What a check found."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from grader.errors import Place, Problem


@dataclass(frozen=True, slots=True)
class ExerciseSummary:
    exercise: str
    variants: int
    distinct: int  # among those drawn
    possible: int  # an estimate, when there are conditions
    has_require: bool
    require_met: float  # the share of draws
    ranges: dict[str, str]  # by question


@dataclass
class Report:
    path: Path
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    summary: ExerciseSummary | None = None
    key_cases: int = 0  # in its answer key


class Tally:
    """Counts the variants that show each fault, and keeps the first as the example."""

    def __init__(self) -> None:
        self._examples: dict[tuple[Place, str], str] = {}
        self._counts: Counter[tuple[Place, str]] = Counter()

    def add(self, place: Place, kind: str, message: str) -> None:
        self._examples.setdefault((place, kind), message)
        self._counts[place, kind] += 1

    def problems(self, variants: int) -> list[Problem]:
        return [
            Problem(
                key[0],
                message + (f" (in {100 * self._counts[key] / variants:.3g}% of the variants)" if variants > 1 else ""),
            )
            for key, message in self._examples.items()
        ]
