"""The unit that a question is asked in, and how close an answer must be in it."""

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from grader.errors import Place, fault
from grader.files.nodes import Node
from grader.formula.applying import apply
from grader.formula.formula import Formula, as_real
from grader.formula.kinds import Amount, Heat, describe_kind
from grader.formula.scope import Scope
from grader.formula.shown_in import as_shown, objection
from grader.formula.values import size_of_value
from grader.formula.workings import Undefined
from grader.marking.channels import Description
from grader.marking.mark import Status
from grader.marking.policy import Policy, Tolerance
from grader.marking.verdict import Verdict
from grader.messages import say
from grader.units.conversion import are_rival_kinds, conversions
from grader.units.dimension import Dimension
from grader.units.precise import LARGEST_EXPONENT, ZERO, subtract, trusted
from grader.units.printing import describe_unit, show_unit
from grader.units.quantity import parse_quantity
from grader.units.unit import NO_UNIT, Atom, Unit
from grader.units.vocabulary import STANDARD, Vocabulary

# Lets through a value that was copied from a calculator or from Python, whose last digit is not ours.
_SLACK = Decimal("1e-14")
_USUAL_DECIBELS = Decimal("0.1")


@dataclass(frozen=True, slots=True)
class Measure:
    unit: Unit
    spelling: str
    vocabulary: Vocabulary
    share: Decimal = ZERO
    margin: Decimal = ZERO  # in `unit`

    @staticmethod
    def load(node: Node | None, amount: Amount, scope: Scope) -> "Measure":
        if node is None or node.is_empty:
            return Measure(NO_UNIT, "", scope.vocabulary)
        unit = as_shown(amount, scope.unit(node, amount.dimension))
        return Measure(unit, node.scalar().text.strip(), scope.vocabulary)

    def describe(self) -> Description:
        """With no tolerance. The author's own units are told by what they measure, and not by their size."""
        own = {
            name: [{base: str(power) for base, power in atom.dimension.powers}, str(atom.angle)]
            for name, atom in self.vocabulary.own.items()
        }
        return {"unit": show_unit(self.unit, "en")} | ({"own_units": own} if own else {})

    @staticmethod
    def from_description(description: Description) -> "Measure":
        own = {}
        for name, (powers, angle) in description.get("own_units", {}).items():
            dimension = Dimension.of(**{base: Fraction(power) for base, power in powers.items()})
            own[name] = Atom(name, name, Decimal(1), dimension, Fraction(angle), family="own")
        vocabulary = Vocabulary(own) if own else STANDARD
        return Measure(parse_quantity(f"1 {description['unit']}".strip(), "en", vocabulary).unit, "", vocabulary)

    def check(self, formula: Formula, amount: Amount, what: str) -> None:
        if reason := objection(amount, self.unit, self.spelling):
            raise fault(formula.place, f"{what} {reason}")

    def check_mistake(self, formula: Formula, amount: Amount, what: str) -> None:
        if amount.dimension != self.unit.dimension and not amount.fits_any:
            raise fault(
                formula.place,
                f"{what} is {describe_kind(amount)}, and the question asks for {describe_unit(self.unit, 'en')}. For a "
                "slip that changes the dimension, make up for it with a quantity, as in `* 1 mm`.",
            )
        self.check(formula, amount, what)

    def stands_for(self, amount: Amount) -> Amount:
        """The question as other formulas see it: its unit settles what its formula left open."""
        unit = self.unit
        heat = Heat.CELSIUS if unit.offset else Heat.KELVIN if amount.heat is Heat.CELSIUS else amount.heat
        fed = amount.fed_by_angle or bool(unit.angle)
        return Amount(
            unit.dimension,
            unit.angle or amount.angle,
            fed,
            Heat.DIFFERENCE if unit.difference else heat,
            unit,
            is_complex=amount.is_complex,
        )

    def within(self, tolerance: Tolerance, question: str) -> "Measure":
        margin = tolerance.margin
        if self.unit.is_a_level and tolerance == Policy().tolerance:  # a share of a level means little
            return replace(self, margin=_USUAL_DECIBELS)
        if self.unit.decibels and margin and margin.spelling:
            if not margin.unit.is_a_level:
                raise fault(tolerance.place or Place(""), f"`{question}` is a level, so give its tolerance in dB.")
            return replace(self, margin=margin.number)
        if margin is None or not margin.spelling:
            return replace(self, share=tolerance.share, margin=margin.number if margin else ZERO)
        factor = conversions(margin.spelling, self.unit, self.vocabulary)[0].factor
        if margin.unit.dimension == self.unit.dimension and are_rival_kinds(margin.unit, self.unit):
            factor = margin.unit.factor / self.unit.factor  # one `5 W` may serve for a whole exercise on power
        if factor is None:
            assert tolerance.place
            raise fault(
                tolerance.place,
                f"The tolerance `{margin}` is {describe_unit(margin.unit, 'en')}, but `{question}` asks for "
                f"{describe_unit(self.unit, 'en')}. Give that question a tolerance in its own unit, or a percentage.",
            )
        return replace(self, margin=margin.number * factor)

    @property
    def needs_unit(self) -> bool:
        return any(atom.family != "count" for atom, _ in self.unit.atoms)

    def allowed(self, wanted: Decimal) -> Decimal:
        return self.margin or self.share * abs(wanted)

    def is_close(self, value: Decimal, wanted: Decimal, tolerances: int = 1) -> bool:
        size, gap = abs(wanted), abs(value - wanted)
        allowed = (self.margin or self.share * size) * tolerances
        if gap <= allowed or gap - allowed > _SLACK * (size + gap):  # else the last digits decide
            return gap <= allowed
        if not (gap := abs(subtract(value, wanted))):
            return True
        if allowed:
            return not subtract(gap, allowed)
        # An exact answer that is short enough to be written out must be.
        return len(trusted(wanted).as_tuple().digits) > 20 and gap <= _SLACK * size

    def are_close(self, value: Any, wanted: Any, tolerances: int = 1) -> bool:
        """Of complex numbers or lists, by the size of their difference."""
        size = size_of_value(wanted)
        return self.is_close(size + size_of_value(apply("-", value, wanted)), size, tolerances)

    def figures_for(self, wanted: Decimal) -> int:
        """Four, or as many as it takes to be well within the tolerance."""
        allowed = self.allowed(wanted)
        return min(max(4, wanted.adjusted() - allowed.adjusted() + 2), 15) if allowed and wanted else 6

    def in_range(self, value: Decimal) -> Decimal:
        value = value if type(value) is Decimal else as_real(value)
        if self.unit.decibels and value <= 0:
            raise Undefined("only a positive value has a level")
        if abs(value.adjusted() - self.unit.factor.adjusted()) < LARGEST_EXPONENT - 1:
            return value
        if abs(self.unit.from_si(value).adjusted()) > LARGEST_EXPONENT and value:
            raise Undefined("its value is too large or too small to be typed")
        return value

    def wrong_unit(self, typed: Unit, language: str) -> Verdict:
        found, wanted = describe_unit(typed, language), describe_unit(self.unit, language)
        is_unnamed = found == wanted or not typed.atoms or found.endswith(f" {show_unit(typed, language)}")
        key = "wrong_unit_plain" if is_unnamed else "wrong_unit" if self.needs_unit else "wrong_unit_pure"
        remark = say(language, key, unit=show_unit(typed, language) or "1", found=found, wanted=wanted)
        return Verdict(Status.WRONG_UNIT, remarks=(remark,))
