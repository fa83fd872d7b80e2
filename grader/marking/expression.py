"""A formula in letters: a number's, or a vector's."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import isclose, log10, pi

from grader.algebra.estimates import OutOfWork
from grader.algebra.members import is_bracketed, listed_within, members, tagged
from grader.algebra.reader import each_way, is_zero, read_formula
from grader.algebra.sameness import Comparison, Outcome, constant_ratio, same_function
from grader.errors import Unreadable
from grader.files.nodes import Node
from grader.formula.kinds import Amount, Kind, Vector, describe_kind
from grader.formula.scope import Scope
from grader.formula.tree import Name, Tree, names_in
from grader.formula.workings import Undefined
from grader.marking.literal import FormulaReading, Literal, LiteralAnswer, LiteralQuestion, answer_of, readable
from grader.marking.question import Paper
from grader.units.numerals import Habits

_UNIT_AFTER = re.compile(r" (?:[\[(]?(?:en|in) \S+|\[[^\W\d]\S*\]|[\[(]?(?:kg|rad|tr|mm|N|m)[/.·]\S+)$")
_FACTORS = {"revolutions_radians": (2 * pi, pi / 30), "degrees_radians": (pi / 180,)}


class ExpressionQuestion(LiteralQuestion):
    type = "expression"

    def check(self, scope: Scope) -> Kind:
        formula = scope.formula(self.required("answer"), symbolic=True)
        size = size_of(formula.kind, self.required("answer"), self.is_vector)
        self.answer, self.dimension = answer_of(formula.tree), None if size.fits_any else size.dimension
        return Vector(size) if self.is_vector else replace(size, constant=None)

    def load_answer(self, node: Node, scope: Scope) -> LiteralAnswer:
        formula = scope.formula(node, symbolic=True)
        size_of(formula.kind, node, self.is_vector)
        return answer_of(formula.tree)

    def readings(self, text: str, language: str) -> list[FormulaReading]:
        """The last member counts. But in `I = m R²/2 = 0.04 kg.m²` the formula is the one before."""
        *before, last = members(text)
        earlier = readable([partial(self._member, member, language) for member in before[::-1][:3]])
        earlier = [reading for reading in earlier if names_in(reading.tree)]
        if len(before) > 1 and earlier and re.fullmatch(r"[-+]?[0-9][0-9.,]*(?: [^-+(]*)?", last):
            with suppress(Unreadable):
                if names_in((found := self._member(last, language))[0].tree):
                    return [*found, *earlier]
            return [earlier[0], *readable([partial(self._member, last, language)])]
        return [*self._member(last, language), *earlier]

    def _member(self, text: str, language: str) -> list[FormulaReading]:
        found = each_way(partial(self._tree, text), language)
        tree = found[0][0]
        if isinstance(tree, Name) and tree.name in self.lettering.earlier:
            raise Unreadable("name_alone", name=tree.name)
        wrong_shape = "vector_wanted" if self.is_vector else "number_wanted"
        return [
            self.reading(
                tree, language, wrong_shape="" if is_vector == self.is_vector or is_zero(tree) else wrong_shape
            )
            for tree, is_vector in found
        ]

    def _tree(self, text: str, habits: Habits) -> tuple[Tree, bool]:
        return (
            read_vector(text, self, habits)
            if self.is_vector
            else read_formula(text, self.lettering.alphabet, habits, {})
        )

    def read(self, text: str, paper: Paper) -> Sequence[FormulaReading]:
        readings = super().read(text, paper)
        names = names_in(readings[0].tree)
        if len(names) == 1 and names[0] in self.lettering.earlier and not readings[0].wrong_shape:  # `1*k`
            with suppress(Undefined):
                alone = Literal(Name(names[0]), paper.workings)
                is_same_shape = (names[0] in self.lettering.alphabet.vectors) == self.is_vector
                if is_same_shape and same_function(self.comparison(readings[0].tree, alone, paper)) is Outcome.SAME:
                    raise Unreadable("name_alone", name=names[0])
        return readings

    def passages(self, text: str) -> list[str]:
        """Pasting may flatten `R²` into `R2`, and a unit may follow the formula."""
        raised = re.sub(r"(?<![\w.,])([^\W\d]+)([23])(?!\w)", self._raised, text)
        return [passage for passage in (raised, _UNIT_AFTER.sub("", text)) if passage != text]

    def _raised(self, match: re.Match[str]) -> str:
        return match[0] if self.lettering.alphabet.find(match[0]) else f"{match[1]}^{match[2]}"

    def diagnose(self, comparison: Comparison) -> str | None:
        return diagnose_formula(comparison)

    def ratio(self, reading: FormulaReading, expected: Literal, paper: Paper) -> float | None:
        with suppress(OutOfWork):
            return None if reading.wrong_shape else constant_ratio(self.comparison(reading.tree, expected, paper))
        return None

    def own_result(self, reading: FormulaReading) -> Tree | None:
        return reading.tree if names_in(reading.tree) and not reading.wrong_shape else None


class SymbolicVectorQuestion(ExpressionQuestion):
    type = "vector"
    keys = (*LiteralQuestion.keys, "unit")
    is_vector = True


def size_of(kind: Kind, node: Node, is_vector: bool) -> Amount:
    if isinstance(kind, Amount) and (kind.fits_any or not is_vector):
        return kind
    if isinstance(kind, Vector) and is_vector:
        return kind.size
    wanted = "A vector over the axes of `frames`" if is_vector else "A formula for a number"
    raise node.fault(f"{wanted} is needed here, and this is {describe_kind(kind)}.")


def read_vector(text: str, question: LiteralQuestion, habits: Habits) -> tuple[Tree, bool]:
    alphabet, frames = question.lettering.alphabet, question.lettering.space.frames
    inside, frame, _ = tagged(text, frames)
    text = inside if frame else text
    if (is_bracketed(text) or ";" in text) and (parts := listed_within(text, 3)):
        text = f"({'; '.join(parts)})"
    return read_formula(text, alphabet, habits, frames, frame or "")


def diagnose_formula(comparison: Comparison) -> str | None:
    with suppress(OutOfWork):
        ratio = constant_ratio(comparison)
        if ratio is None and len(comparison.typed) == 1:
            end = len(comparison.steps)
            steps = (*comparison.steps, ("exact", Fraction(1)), ("/", end, comparison.expected[0]))
            inverse = constant_ratio(replace(comparison, steps=steps, expected=(end + 1,)))
            return "inverse" if inverse and isclose(inverse, 1) else None
        if ratio is None:
            return None
        if isclose(ratio, -1):
            return "sign"
        for name, factors in _FACTORS.items():
            if any(isclose(ratio, factor**power, rel_tol=1e-3) for factor in factors for power in (1, -1)):
                return name
        if abs(ratio - 1) < 0.02:
            return "rounded"
        return "power_of_ten" if ratio > 0 and isclose(log10(ratio), round(log10(ratio))) else "factor"
    return None
