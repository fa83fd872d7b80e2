"""A number with its unit. Is it a number, is its unit of the right kind, is it close enough, is it precise enough?"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from grader.errors import Unreadable, fault
from grader.files.nodes import Node
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Kind, describe_kind
from grader.formula.scope import Scope
from grader.formula.tree import Tree
from grader.marking.diagnoses import diagnose, wrong_value
from grader.marking.mark import Status
from grader.marking.measure import Measure
from grader.marking.policy import Policy
from grader.marking.precision import Precision, read_precision
from grader.marking.question import RIGHT, Paper, Question, Reading, Verdict
from grader.messages import say
from grader.units.conversion import Conversion, conversions
from grader.units.numerals import Numeral
from grader.units.precise import ONE, add, trusted
from grader.units.printing import after_number, shortest, show_number, show_quantity
from grader.units.typed import quantities_within, read_typed
from grader.units.unit import NO_UNIT

_MODEL_FIGURES = (6, 9, 12, 16, 30)


@dataclass(slots=True)
class NumberReading(Reading):
    numeral: Numeral
    conversion: Conversion
    value: Decimal | None  # in the question's unit; None when the typed unit does not fit
    lacks_unit: bool = False
    is_bare: bool = False  # typed with no unit


class NumberQuestion(Question[NumberReading]):
    type = "number"
    keys = ("answer", "unit", "sigfigs", "decimals")

    answer: Formula
    measure: Measure
    precision: Precision | None = None
    involves_angles = False

    def definition(self, scope: Scope) -> Tree:
        return scope.parse(self.required("answer"))

    def check(self, scope: Scope) -> Kind:
        self.answer = scope.formula(self.required("answer"))
        self.measure = Measure.load(self.fields.get("unit"), self._amount(self.answer), scope)
        self.measure.check(self.answer, self._amount(self.answer), f"The answer to `{self.id}`")
        self.involves_angles = scope.involves_angles(self.answer.tree) or bool(self.measure.unit.angle)
        return self.measure.stands_for(self._amount(self.answer))

    def load_answer(self, node: Node, scope: Scope) -> Formula:
        formula = scope.formula(node)
        if scope.kinds[self.id]:
            self.measure.check_mistake(formula, self._amount(formula), f"This mistake of `{self.id}`")
        return formula

    def complete(self, scope: Scope, policy: Policy) -> None:
        super().complete(scope, policy)
        self.precision = read_precision(self.fields, scope.problems)
        if scope.kinds[self.id]:
            self.measure = self.measure.within(self.policy.tolerance, self.id)

    def _amount(self, formula: Formula) -> Amount:
        if not isinstance(formula.kind, Amount):
            kind = describe_kind(formula.kind)
            raise fault(formula.place, f"`{self.id}` asks for a number, but this is {kind}. Is its `type` missing?")
        return formula.kind

    def read(self, text: str, paper: Paper) -> list[NumberReading]:
        unit, vocabulary, language = self.measure.unit, self.measure.vocabulary, paper.language
        readings = []
        for typed in read_typed(text, language, vocabulary):
            numeral = typed.numeral
            number = show_number(numeral.value if numeral.written_out else shortest(numeral.value), language)
            if typed.is_ratio and (unit.dimension or unit.angle):
                raise Unreadable("not_a_ratio", text=text)
            if not typed.spelling:
                readings += self._bare(numeral, number)
                continue
            for conversion in conversions(typed.spelling, unit, vocabulary):
                value = conversion.factor and numeral.value * conversion.factor
                if conversion.shift and value is not None:
                    value = add(value, conversion.shift)
                shown = number + after_number(conversion.unit, language)
                readings.append(NumberReading(shown, False, numeral, conversion, value, conversion.lacks_unit))
        return readings

    def passages(self, text: str) -> list[str]:
        return quantities_within(text) if re.search(r"[^\W\d]{2}|=.*[<>≤≥]", text) else []

    def _bare(self, numeral: Numeral, shown: str) -> list[NumberReading]:
        """A number with no unit is taken to be in the question's."""
        unit = self.measure.unit
        lacks_unit = self.measure.needs_unit and not self.policy.unit_shown
        readings = [
            NumberReading(shown, False, numeral, Conversion(unit, ONE), numeral.value, lacks_unit, is_bare=True)
        ]
        if lacks_unit and not (unit.dimension or unit.angle):  # 0.36 is 36 %, and it lacks nothing
            as_pure = Conversion(NO_UNIT, ONE / unit.factor)
            readings.append(NumberReading(shown, True, numeral, as_pure, numeral.value / unit.factor))
        return readings

    def reference(self, paper: Paper) -> Decimal:
        return self.measure.in_range(paper.workings.value(self.id))

    def objection(self, reading: NumberReading, paper: Paper) -> Verdict | None:
        return self.measure.wrong_unit(reading.conversion.unit, paper.language) if reading.value is None else None

    def compare(self, reading: NumberReading, expected: Decimal, paper: Paper) -> Verdict | None:
        assert reading.value is not None
        wanted, precision = self.measure.unit.from_si(expected), self.precision
        is_rounded_as_asked = precision and precision.is_rounding(reading.numeral, reading.conversion, wanted)
        if not (is_rounded_as_asked or self.measure.is_close(reading.value, wanted)):
            return None
        verdict = RIGHT
        if precision and not precision.is_met(reading.numeral, reading.conversion):
            verdict = Verdict(Status.WRONG_PRECISION, self.policy.wrong_precision, (precision.remark(paper.language),))
        if reading.lacks_unit:
            remarks = (say(paper.language, "missing_unit"), *verdict.remarks)
            verdict = Verdict(Status.MISSING_UNIT, verdict.credit * self.policy.missing_unit, remarks)
        return verdict

    def explain(self, reading: NumberReading, expected: Sequence[Decimal], paper: Paper) -> Verdict:
        assert reading.value is not None
        unit = self.measure.unit
        angles = self.involves_angles or bool(reading.conversion.unit.angle)
        for value in expected:
            if diagnosis := diagnose(reading.value, unit.from_si(value), self.measure, angles=angles):
                break
        return wrong_value(diagnosis, unit if reading.lacks_unit else None, paper.language)

    def coincides(self, value: Decimal, expected: Decimal, paper: Paper) -> bool:
        found, wanted = map(self.measure.unit.from_si, (value, expected))
        if self.precision and self.precision.round(found) == self.precision.round(wanted):
            return True
        return self.measure.is_close(found, wanted)

    def ratio(self, reading: NumberReading, expected: Decimal, paper: Paper) -> float | None:
        return float(self.measure.unit.to_si(reading.value) / expected) if reading.value and expected else None

    def own_result(self, reading: NumberReading) -> Decimal | None:
        return self.measure.unit.to_si(reading.value) if reading.value else None

    def is_real_work(self, expected: Decimal) -> bool:
        return bool(self.measure.unit.from_si(expected))

    def model_answer(self, expected: Decimal, paper: Paper) -> str:
        wanted = self.measure.unit.from_si(expected)
        if self.precision:
            number = self.precision.round(wanted)
        else:
            options = (shortest(wanted, figures) for figures in _MODEL_FIGURES)
            number = next((option for option in options if self.measure.is_close(option, wanted)), trusted(wanted))
        return show_quantity(number, self.measure.unit, paper.language)
