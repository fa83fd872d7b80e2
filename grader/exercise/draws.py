"""Drawing a student's values. Issued exams depend on this staying exactly as it is."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from json.encoder import encode_basestring_ascii as quoted
from unicodedata import normalize

from grader import limits
from grader.errors import ExerciseError, Problem, shorten
from grader.exercise.given import Cell
from grader.exercise.parameters import Parameter
from grader.formula.formula import Formula
from grader.formula.workings import Undefined, Workings


def student_id(text: object) -> str:
    return normalize("NFC", str(text)).strip()


@dataclass(frozen=True, slots=True)
class Lot:
    """One student's luck in one exercise. A hash and not a generator, so that no draw depends on another."""

    seed: str
    student: str
    exercise: str

    def number(self, name: str, attempt: int = 0) -> int:
        message = f"[{quoted(self.seed)},{quoted(self.student)},{quoted(self.exercise)},{quoted(name)},{attempt}]"
        return int.from_bytes(hashlib.sha256(message.encode("ascii")).digest())

    def cells(self, parameters: Iterable[Parameter], attempt: int) -> dict[str, Cell]:
        """Empty when the bounds of a grid leave no room."""
        cells: dict[str, Cell] = {}
        for parameter in parameters:
            options = parameter.bounds.steps(cells) if parameter.bounds else parameter.options
            if options is None:
                return {}
            value = options[self.number(parameter.name, attempt) % len(options)] if options else parameter.nominal
            cells |= parameter.cells(value)
        return cells

    def shuffled(self, question: str, choices: Iterable[str]) -> tuple[str, ...]:
        return tuple(sorted(choices, key=lambda choice: self.number(f"{question}/{choice}")))


def unmet(requirements: Sequence[Formula], workings: Workings) -> list[int]:
    """The positions of the conditions that fail. One that has no value fails too."""
    failing = []
    for index, requirement in enumerate(requirements):
        try:
            if not requirement.value(workings):
                failing.append(index)
        except Undefined:
            failing.append(index)
    return failing


def draw(
    lot: Lot,
    parameters: Sequence[Parameter],
    requirements: Sequence[Formula],
    workings_for: Callable[[Mapping[str, Cell]], Workings],
) -> tuple[dict[str, Cell], int]:
    """The first values that meet every condition, and how many attempts that took."""
    failures: Counter[int] = Counter()
    attempts = limits.DRAW_ATTEMPTS if any(parameter.options for parameter in parameters) else 1
    for attempt in range(attempts):
        cells = lot.cells(parameters, attempt)
        if parameters and not cells:
            continue
        if not (failing := requirements and unmet(requirements, workings_for(cells))):
            return cells, attempt + 1
        failures.update(failing)
    if not failures:
        place = next(parameter.place for parameter in parameters if parameter.bounds)
        raise ExerciseError(Problem(place, f"In {attempts} draws, no value lay between `min` and `max`."))
    index, count = failures.most_common(1)[0]
    message = (
        f"No variant meets `require` in {attempts} draw(s). The condition that fails most, {count / attempts:.0%} of "
        f"the time, is `{shorten(requirements[index].text.strip(), 120)}`. Loosen it, or widen the ranges."
    )
    raise ExerciseError(Problem(requirements[index].place, message))
