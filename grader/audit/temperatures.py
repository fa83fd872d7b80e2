"""Sums of Celsius temperatures. Each counts from absolute zero, so 20 °C + 30 °C is 596.3 K."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from itertools import accumulate
from operator import mul

from grader.audit.conversions import factors_of
from grader.errors import Problem, shorten
from grader.exercise.exercise import Exercise
from grader.formula.dimensions import kind_of
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Heat
from grader.formula.tree import Call, Name, Tree
from grader.units.dimension import TEMPERATURE
from grader.units.precise import ONE, ZERO, trusted


def added_temperatures(exercise: Exercise) -> Iterator[Problem]:
    if not any(isinstance(kind, Amount) and kind.dimension == TEMPERATURE for kind in exercise.kinds.values()):
        return
    for formula in _formulas(exercise):
        for total in _Sums(formula, exercise).meaningless(formula.written):
            text = shorten(formula.text[slice(*total.span)])
            yield Problem(
                formula.place,
                f"`{text}` adds temperatures that each count from absolute zero: 20 °C + 30 °C is 596.3 K. "
                "Give a rise in K or in `delta_degC`.",
            )


def _formulas(exercise: Exercise) -> Iterator[Formula]:
    yield from (*exercise.lets.values(), *exercise.requirements)
    yield from exercise.printed_formulas
    for question in exercise.questions.values():
        if isinstance(answer := getattr(question, "answer", None), Formula) and answer.text:
            yield answer


class _Sums:
    """A sum's weight is how many times it counts absolute zero: 1 for a temperature or a mean, 0 for a difference."""

    def __init__(self, formula: Formula, exercise: Exercise) -> None:
        self.lets, self.exercise = exercise.lets, exercise
        self.kind = partial(kind_of, text=formula.text, kinds=exercise.kinds)

    def meaningless(self, tree: Tree) -> Iterator[Tree]:
        factors = list(factors_of(tree, 1))
        constants = [constant**side for each, side in factors if (constant := self._constant(each))]
        for factor, side in factors:
            weight = self.weight(factor) if self._is_a_sum(factor) else None
            # In `3*R*(T1 + T2)/2`, any of the constants may be the one that makes the mean.
            scales = (ONE, *constants, *accumulate(constants, mul))
            if weight and not any(trusted(abs(weight * scale**side)) == 1 for scale in scales):
                if factor is not tree or not any(each.written is tree for each in self.lets.values()):
                    yield factor  # a `let` name is judged where it is used
            elif isinstance(factor, Call) and weight is None:
                yield from (total for argument in factor.arguments for total in self.meaningless(argument))

    def _is_a_sum(self, tree: Tree) -> bool:
        if isinstance(tree, Name):
            return isinstance(kind := self.kind(tree), Amount) and kind.heat is Heat.SUM
        return isinstance(tree, Call) and tree.function in ("+", "-") and self._is_temperature(tree)

    def weight(self, tree: Tree) -> Decimal | None:
        """None when a drawn value scales a term, as in `x*T1 + (1 - x)*T2`."""
        kind = self.kind(tree)
        if isinstance(tree, Name) and self._is_a_sum(tree) and tree.name in self.lets:
            return _Sums(self.lets[tree.name], self.exercise).weight(self.lets[tree.name].written)
        if not isinstance(tree, Call) or tree.function not in ("+", "-", "neg", "*", "/"):
            heat = kind.heat if isinstance(kind, Amount) else Heat.UNKNOWN
            return ONE if heat in (Heat.CELSIUS, Heat.MEAN) else None if heat is Heat.KELVIN else ZERO
        if tree.function in ("+", "-"):
            left, right = map(self.weight, tree.arguments)
            return None if left is None or right is None else left + right if tree.function == "+" else left - right
        return self._weight_of_product(tree)

    def _weight_of_product(self, product: Call) -> Decimal | None:
        scale, weights = ONE, []
        for factor, side in factors_of(product, 1):
            if constant := self._constant(factor):
                scale *= constant**side
            else:
                weights.append(self.weight(factor) if self._is_temperature(factor) and side == 1 else ZERO)
        if len(weights) == 1 and weights[0] is not None:
            return weights[0] * scale * (-1 if product.function == "neg" else 1)
        return ZERO if all(weight == 0 for weight in weights) else None

    def _is_temperature(self, tree: Tree) -> bool:
        return isinstance(kind := self.kind(tree), Amount) and kind.dimension == TEMPERATURE

    def _constant(self, tree: Tree) -> Decimal | None:
        return kind.constant if isinstance(kind := self.kind(tree), Amount) and not kind.dimension else None
