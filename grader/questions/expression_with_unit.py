"""A formula with numbers for coefficients: with `unit: kN`, `38.8 - 12x` is in kN, and x in its own unit."""

import re
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Self

from grader.algebra.coefficients import gathered
from grader.algebra.expansion import Expansion
from grader.algebra.homogeneity import Inhomogeneous, dimension_of
from grader.algebra.printing import Printer
from grader.algebra.quantities_within import read_with_units, without_units
from grader.algebra.real_parts import with_parts_worked_out
from grader.algebra.sameness import Comparison
from grader.algebra.tokens import as_typed
from grader.errors import Unreadable, shorten
from grader.formula.functions import CIRCULAR
from grader.formula.kinds import Amount, Kind
from grader.formula.scope import Scope
from grader.formula.tree import Call, Name, Number, Tree, first_name, names_in
from grader.formula.workings import Definitions
from grader.marking.channels import Description
from grader.marking.measure import Measure
from grader.marking.policy import Policy
from grader.marking.question import Paper
from grader.marking.verdict import Verdict
from grader.messages import say
from grader.questions.diagnoses import wrong_value
from grader.questions.expression import ExpressionQuestion
from grader.questions.symbolic import FormulaReading, SymbolicValue
from grader.units.conversion import Conversion, conversions
from grader.units.dimension import PURE, Dimension
from grader.units.doubts import Habits
from grader.units.printing import after_number, as_latex, show_unit, si_unit
from grader.units.unit import Unit

_BEFORE_A_UNIT = re.compile(r" (?:en |in )?|(?<=[0-9)])(?=[^\W\d])")
_MOST_WORDS = 4  # of a unit


@dataclass(slots=True)
class WrongUnitReading(FormulaReading):
    unit: Unit | None = None


class ExpressionWithUnit(ExpressionQuestion):
    """Its trees are in SI, as all others are. Only reading and printing know the units."""

    takes_values = True

    scale: Measure  # not `measure`, which is for answers that are numbers
    units: Mapping[str, Unit] = {}  # of the names that may be typed

    def check(self, scope: Scope) -> Kind:
        amount, formula = super().check(scope), scope.formula(self.required("answer"), symbolic=True)
        assert isinstance(amount, Amount)
        self.scale = Measure.load(self.fields["unit"], amount, scope)
        self.scale.check(formula, amount, f"The answer to `{self.id}`")
        if self.scale.unit.decibels:
            raise self.fields["unit"].fault("A formula cannot be asked for in a level's unit. Ask for a gain in dB.")
        return self.scale.stands_for(amount)

    def complete(self, scope: Scope, policy: Policy) -> None:
        super().complete(scope, policy)
        if scope.kinds[self.id]:
            tolerance = Policy().tolerance if self.policy.tolerance.margin else self.policy.tolerance
            self.tolerance = float(tolerance.share)
            amounts = {name: scope.kinds[name] for name in self.allowed.alphabet.names}
            self.units = {
                name: each.unit if each.unit and not each.unit.decibels else si_unit(each.dimension)
                for name, each in amounts.items()
                if isinstance(each, Amount)
            }

    def _member(self, text: str, habits: Habits) -> list[FormulaReading]:
        """A formula that is homogeneous, such as `Ra - q x`, needs no units and may be taken as it stands."""
        try:
            (typed,), conversion = super()._member(text, habits), None
        except Unreadable:
            if not (found := self._before_a_unit(text, habits)):
                if within := self._with_units_within(text, habits):
                    return [within]
                raise
            typed, conversion = found
        unit = conversion.unit if conversion else self.scale.unit
        if conversion and conversion.factor is None:
            return [WrongUnitReading(typed.shown + after_number(unit, habits.language), False, typed.tree, unit=unit)]
        in_units = self._in_units(typed.tree, _from_si)
        if conversion and conversion.factor:
            in_units = Call("+", (Call("*", (in_units, Number(conversion.factor))), Number(conversion.shift)))
        reading = replace(typed, tree=_to_si(in_units, self.scale.unit))
        shown = self.shown(typed, habits.language)
        reading.shown, reading.latex = self._with_unit(shown, typed.latex, typed.tree, unit, habits.language)
        reading.latex = reading.latex if typed.latex else ""
        with suppress(Inhomogeneous):
            if first_name(typed.tree) and dimension_of(typed.tree, self.allowed.dimensions) == self.dimension:
                return [reading, replace(typed, as_likely=not habits.other_way)]
        return [reading]

    def _with_units_within(self, text: str, habits: Habits) -> FormulaReading | None:
        found = read_with_units(text, self.allowed.alphabet, self.allowed.dimensions, self.scale.vocabulary, habits)
        if not found or (found[1] != self.dimension and self.names.scope):  # a notebook knows no dimensions
            return None
        return FormulaReading(shorten(as_typed(text), 200), False, found[0])

    def _before_a_unit(self, text: str, habits: Habits) -> tuple[FormulaReading, Conversion] | None:
        """The longest unit that fits, or else any."""
        found = []
        for gap in list(_BEFORE_A_UNIT.finditer(text))[-_MOST_WORDS:]:
            with suppress(Unreadable):
                spelling = as_typed(text[gap.end() :]).replace("×", "*")
                conversion = conversions(spelling, self.scale.unit, self.scale.vocabulary)[0]
                found.append((super()._member(text[: gap.start()].removesuffix(","), habits)[0], conversion))
        return next((each for each in found if each[1].factor), found[-1] if found and " " in text else None)

    def _in_units(self, tree: Tree, convert: Callable[[Tree, Unit], Tree], *, is_angle: bool = False) -> Tree:
        """With each name converted. The sine of an angle does not hang on its unit."""
        if isinstance(tree, Name) and (unit := self.units.get(tree.name)):
            return tree if is_angle and unit.angle and not unit.dimension else convert(tree, unit)
        if not isinstance(tree, Call):
            return tree
        is_angle = is_angle or tree.function in CIRCULAR
        return Call(tree.function, tuple(self._in_units(part, convert, is_angle=is_angle) for part in tree.arguments))

    def _with_unit(self, text: str, latex: str, tree: Tree, unit: Unit, language: str) -> tuple[str, str]:
        after = after_number(unit, language, typeset=True)
        if after and isinstance(tree, Call) and tree.function in ("+", "-"):
            text, latex = f"({text})", rf"\left({latex}\right)"
        return text + after.replace("\u00a0", " "), latex + as_latex(f"1{after}")[1:]

    def passages(self, text: str) -> list[str]:
        bare = without_units(text, self.allowed.alphabet, self.scale.vocabulary)
        return super().passages(text) + [bare] * (bare != text)

    def objection(self, reading: FormulaReading, paper: Paper) -> Verdict | None:
        if isinstance(reading, WrongUnitReading) and reading.unit:
            return self.scale.wrong_unit(reading.unit, paper.language)
        return super().objection(reading, paper)

    def comparison(
        self, tree: Tree, expected: SymbolicValue, paper: Paper, expansion: Expansion | None = None
    ) -> Comparison:
        """The tolerance is a share of the terms that the student writes, so they are gathered first."""
        expansion, zero = expansion or self.allowed.expansion(expected.workings), Number(self.scale.unit.offset)
        wanted = SymbolicValue(gathered(Call("-", (expansion.of(expected.tree), zero))), expected.workings)
        return super().comparison(Call("-", (tree, zero)), wanted, paper, expansion)

    def measured(self, tree: Tree) -> Collection[tuple[Tree, Dimension | None]]:
        return []

    def wrong(self, reading: FormulaReading, diagnosis: str | None, paper: Paper) -> Verdict:
        return wrong_value("near_miss" if diagnosis == "rounded" else diagnosis, None, paper.language)

    def own_result(self, reading: FormulaReading) -> Tree | None:
        is_free = not self.allowed.alphabet.free.isdisjoint(names_in(reading.tree))
        return None if is_free or reading.wrong_shape or isinstance(reading, WrongUnitReading) else reading.tree

    def written_out(self, expected: SymbolicValue) -> Tree:
        in_si = gathered(with_parts_worked_out(self.allowed.expansion(expected.workings).of(expected.tree)))
        return gathered(_from_si(self._in_units(in_si, _to_si), self.scale.unit))

    def printer(self, language: str) -> Printer:
        return Printer(
            self.allowed.alphabet, language, figures=5 if self.tolerance >= 1e-3 else 12 if self.tolerance else 0
        )

    def model_latex(self, expected: SymbolicValue, paper: Paper) -> str:
        latex = super().model_latex(expected, paper)
        return self._with_unit("", latex, self.written_out(expected), self.scale.unit, paper.language)[1]

    def hint(self, language: str, *, shows_unit: bool) -> str:
        unit, scope = show_unit(self.scale.unit, language), self.names.scope
        used = Definitions(scope.trees).behind(self.answer.names) & self.allowed.letters if scope else set()
        hints = [say(language, "sheet_hint_in_unit" if unit else "sheet_hint_expression", unit=unit)]
        hints += (
            say(
                language, "sheet_hint_letter_in", name=self.allowed.alphabet.shown(name), unit=show_unit(each, language)
            )
            for name, each in self.units.items()
            if name in used and each.atoms
        )
        return ", ".join(hints)

    def describe(self, paper: Paper) -> Description:
        return super().describe(paper) | self.scale.describe()

    @classmethod
    def from_description(cls, description: Description) -> Self:
        question = super().from_description(description)
        question.scale = Measure.from_description(description)
        question.allowed = replace(
            question.allowed, dimensions=dict.fromkeys((*description["letters"], *question.allowed.alphabet.free), PURE)
        )
        return question


def _to_si(tree: Tree, unit: Unit) -> Tree:
    scaled = tree if unit.factor == 1 else Call("*", (tree, Number(unit.factor)))
    return Call("+", (scaled, Number(unit.offset))) if unit.offset else scaled


def _from_si(tree: Tree, unit: Unit) -> Tree:
    shifted = Call("-", (tree, Number(unit.offset))) if unit.offset else tree
    return shifted if unit.factor == 1 else Call("/", (shifted, Number(unit.factor)))
