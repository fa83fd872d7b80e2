"""How often a classmate's numbers would fit some answers by luck."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from itertools import islice
from typing import Any

from grader.errors import ExerciseError
from grader.exercise.draws import Lot
from grader.exercise.exercise import Exercise
from grader.exercise.given import Cell, value_of
from grader.exercise.variant import Variant
from grader.formula.values import Array
from grader.formula.workings import Undefined, Value, Workings
from grader.marking.question import Question

Numeric = Question[Any]  # one with a `measure`
Values = dict[str, Decimal | Array | str]
_SAMPLE = 300  # variants of the class, and as many drawn ones
_FEW = 12


def size_of(question: Numeric, value: Value) -> float:
    """In the question's unit. A vector is known by its norm."""
    return float(question.size(value))


def reference_of(question: Numeric, workings: Workings) -> float | None:
    """None where the student's values do not settle the answer."""
    if question.any_multiple or question.is_free or question.own_choices:
        return None
    try:
        return size_of(question, workings.value(question.id))
    except (Undefined, ArithmeticError):
        return None


@dataclass(slots=True)
class Fit:
    question: Numeric
    value: float
    reach: float


class Coincidence:
    """For one exercise."""

    def __init__(self, exercise: Exercise, variants: Iterable[Variant]) -> None:
        self.exercise = exercise
        sample = list(islice(variants, _SAMPLE))
        self.students, self.in_class = [each.student for each in sample], [_values(each.given.cells) for each in sample]
        try:
            self.drawn = [_values(exercise.draw(Lot("", str(number), exercise.id))[0]) for number in range(_SAMPLE)]
        except ExerciseError:
            self.drawn = []

    def shares(self, source: Variant, fits: Iterable[Fit]) -> dict[str, float]:
        """By question. An answer counts only for the drawn values that no answer before it has pinned down."""
        shares: dict[str, float] = {}
        pinned: set[str] = set()
        for needed, fit in sorted(((self._needed(source, fit), fit) for fit in fits), key=lambda pair: len(pair[0])):
            if fresh := needed - pinned:
                shares[fit.question.id] = self._share(source, fit, fresh)
                pinned |= fresh
        return shares

    def _needed(self, source: Variant, fit: Fit) -> set[str]:
        """The parameters that move the answer. One in the arm of an `if` that is not taken does not."""
        behind = {name.partition(".")[0] for name in self.exercise.definitions.behind([fit.question.id])}
        exact = Fit(fit.question, reference_of(fit.question, source.paper.workings) or 0, abs(fit.value) * 1e-12)
        sample = [*self.in_class[:_FEW], *self.drawn[:_FEW]]
        names = behind & self.exercise.parameters.keys()
        return {name for name in names if 4 * sum(self._fits(source, exact, {name}, sample)) < 3 * len(sample)}

    def _share(self, source: Variant, fit: Fit, fresh: set[str]) -> float:
        others = [cells for who, cells in zip(self.students, self.in_class, strict=True) if who != source.student]
        in_class, drawn = (sum(self._fits(source, fit, fresh, sample)) for sample in (others, self.drawn))
        pooled = (in_class + drawn + 1) / (len(others) + len(self.drawn) + 1)
        # Today's ranges may not be those that the class was issued.
        return pooled if drawn else max(pooled, in_class / (len(others) + 1))

    def _fits(self, source: Variant, fit: Fit, redrawn: set[str], sample: list[Values]) -> list[bool]:
        """Whether the answer would still fit, had the source drawn each sample's values for these parameters."""
        values, behind = source.given.values(), self.exercise.definitions.behind([fit.question.id])
        names = [name for name in source.given.cells if name.partition(".")[0] in redrawn and name in behind]
        own = _values(source.given.cells)

        @cache
        def fits(*changed: Decimal | Array | str) -> bool:
            values.update(zip(names, changed, strict=True))
            value = reference_of(fit.question, Workings(self.exercise.definitions, values))
            return value is not None and abs(value - fit.value) <= fit.reach

        return [fits(*[drawn.get(name, own[name]) for name in names]) for drawn in sample]


def _values(cells: Mapping[str, Cell]) -> Values:
    return {name: value_of(cell) for name, cell in cells.items()}
