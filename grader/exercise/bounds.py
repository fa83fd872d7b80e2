"""A grid whose bounds are formulas of other parameters: `{min: 0.5*a, max: 0.8*a, step: 5 mm}`."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from grader.exercise.given import Cell, Given
from grader.files.nodes import Node
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, describe_kind
from grader.formula.scope import Scope
from grader.formula.workings import Definitions, Undefined, Workings
from grader.units.precise import PRECISE, trusted
from grader.units.printing import describe_unit
from grader.units.quantity import Quantity

MOST_STEPS = 10**15


@dataclass(frozen=True, slots=True)
class Steps:
    """A grid, which may be too long to list."""

    first: Quantity
    step: Decimal
    count: int

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> Quantity:
        number = PRECISE.add(self.first.number, PRECISE.multiply(self.step, index % self.count))
        return Quantity(number, self.first.unit, self.first.spelling)


@dataclass(frozen=True, slots=True)
class Bounds:
    """The values are the multiples of the step that lie between them, so that each is a short decimal."""

    least: Formula
    most: Formula
    step: Quantity

    @staticmethod
    def load(fields: Mapping[str, Node], scope: Scope) -> "Bounds":
        step = scope.quantity(fields["step"])
        if step.number <= 0 or step.calculation:
            raise fields["step"].fault("`step` must be a decimal number that is more than zero.")
        formulas = {key: scope.formula(fields[key]) for key in ("min", "max")}
        for key, formula in formulas.items():
            kind = formula.kind
            if (
                not isinstance(kind, Amount)
                or kind.is_complex
                or not (kind.fits_any or kind.dimension == step.unit.dimension)
            ):
                raise fields[key].fault(
                    f"`{key}` is {describe_kind(kind)}, but `step` is {describe_unit(step.unit, 'en')}."
                )
        return Bounds(formulas["min"], formulas["max"], step)

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.least.names, *self.most.names)

    def steps(self, cells: Mapping[str, Cell]) -> Steps | None:
        """None when these values leave no room."""
        workings, step = Workings(Definitions({}), Given(cells, {}, {}).values()), self.step
        try:
            least, most = (
                trusted(step.unit.from_si(each.value(workings)) / step.number) for each in (self.least, self.most)
            )
        except (Undefined, TypeError):
            return None
        first, last = int(least.to_integral_value(ROUND_CEILING)), int(most.to_integral_value(ROUND_FLOOR))
        start = Quantity(step.number * first, step.unit, step.spelling)
        return Steps(start, step.number, last - first + 1) if 0 <= last - first < MOST_STEPS else None
