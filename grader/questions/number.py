"""A number with its unit. Is it a number, is its unit of the right kind, is it close enough, is it precise enough?"""

import re
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import cached_property
from typing import Self

from grader.algebra.left_sides import is_label
from grader.algebra.quantities import quantities_within, read_plain
from grader.errors import fault
from grader.files.nodes import Node
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Kind, describe_kind
from grader.formula.scope import Scope
from grader.formula.tree import Tree
from grader.marking.channels import BoxShape, Description, ExportedAs
from grader.marking.mark import Status
from grader.marking.measure import Measure
from grader.marking.policy import Policy
from grader.marking.precision import read_precision
from grader.marking.question import Paper, Question
from grader.marking.rest_of_line import SideResult
from grader.marking.verdict import RIGHT, Verdict, for_review
from grader.messages import say
from grader.questions.diagnoses import diagnose, wrong_value
from grader.questions.number_reading import NumberReader
from grader.questions.number_reading import NumberReading as NumberReading
from grader.units.doubts import Habits
from grader.units.precise import ONE, trusted
from grader.units.printing import shortest, show_quantity, show_rounded

_ONE_NUMBER = re.compile(r"(?![^/*+]*[/*+] ?(?!10)[0-9(])")  # and no calculation, which is working
_SQUARED_NAMES = ("R^2", "χ^2")  # in statistics, the square is the name
_MODEL_FIGURES = (6, 9, 12, 16, 30)
_ROUNDED_OFFSET = Decimal("0.19")  # kelvins: 273 for 273.15, or 460 for 459.67 °F


class NumberQuestion(Question[NumberReading]):
    type = "number"
    keys = ("answer", "unit", "sigfigs", "decimals")
    box = BoxShape.NUMBER
    exported_as = ExportedAs.NUMBER
    is_a_number = True

    answer: Formula
    measure: Measure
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

    @cached_property
    def reader(self) -> NumberReader:
        return NumberReader(self.measure, self.policy.unit_shown, self.names)

    def read(self, text: str, paper: Paper) -> list[NumberReading]:
        if plain := read_plain(text, paper.language, self.names.hides_in):
            return self.reader.converted(plain, paper.language)
        return self.reader.read(text, paper.language)

    def read_with(self, text: str, paper: Paper, habits: Habits) -> list[NumberReading]:
        return self.reader.read_with(text, habits)

    def passages(self, text: str) -> list[str]:
        return quantities_within(text) if re.search(r"[^\W\d]{2}|^[^\W\d]\w* ?[<>≤≥=]|[±?!←-↻]|=$|\*\*", text) else []

    def alters_name(self, left: str, reading: NumberReading, paper: Paper) -> bool:
        if is_label(left):
            return self.names.hides_in(left)
        if left in _SQUARED_NAMES and not self.measure.needs_unit and not self.names.within(left)[0] & self.names.asked:
            return False
        working = self.reader.likeliest(left, paper.language)
        if working and (working.is_bare or self.reader.agree(working, reading)):
            return False
        # In `cos φ = 0.8` the unknown is an angle, so it is not what a pure number's question asks for.
        wave = re.fullmatch(r"(?:sin|cos|tan|tg) ?\(?([^\W\d]\w*)\)?", left)
        if wave and not self.measure.unit.angle and not self.names.within(wave[1])[0] & self.names.asked:
            return False
        return self.names.is_altered(left)

    def is_second_answer(self, result: SideResult, reading: NumberReading, paper: Paper) -> bool:
        if not (result.is_apart or _ONE_NUMBER.match(result.text)):
            return False
        other = self.reader.likeliest(result.text, paper.language)
        if not other or other.value is None or not (other.numeral.written_out or result.is_apart):
            return False
        if self.names.is_given(result.text.lstrip("-0123456789., ")):
            return False  # the `0.3N` of `T = 0.3N = 360 N`, where N is a force
        return not self.reader.agree(other, reading)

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
        if reading.conversion.is_gauge:
            return for_review(paper.language, "review_gauge")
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
        if reading.conversion.shift and self._is_lost_in_the_offset(reading, unit.from_si(expected[0])):
            return for_review(paper.language, "review_other_scale")
        angles = self.involves_angles or bool(reading.conversion.unit.angle)
        for value in expected:
            if diagnosis := diagnose(reading.value, unit.from_si(value), self.measure, angles=angles):
                break
        return wrong_value(diagnosis, unit if reading.lacks_unit else None, paper.language)

    def _is_lost_in_the_offset(self, reading: NumberReading, wanted: Decimal) -> bool:
        """`281 K` is 2% short of 8 °C, though it is right to its last digit, or with 273 for 273.15."""
        conversion = reading.conversion
        if not (conversion.factor and reading.value is not None) or conversion.is_gauge:
            return False
        digit = ONE.scaleb(min(int(reading.numeral.value.as_tuple().exponent), 0)) * conversion.factor
        return abs(reading.value - wanted) <= digit / 2 + _ROUNDED_OFFSET / self.measure.unit.factor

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

    def accepted_range(self, expected: Decimal, language: str) -> str:
        wanted = self.size(expected)
        if not (allowed := self.measure.allowed(wanted)):
            return say(language, "sheet_key_exact")
        # Inwards, so that whatever lies between the printed bounds is accepted.
        place = trusted(allowed).adjusted() - 2
        low = show_rounded(wanted - allowed, place, ROUND_CEILING, language)
        high = show_rounded(wanted + allowed, place, ROUND_FLOOR, language)
        return say(language, "sheet_key_range", low=low, high=high)

    def is_right_to_its_last_digit(self, text: str, expected: Decimal, paper: Paper) -> bool:
        reading, wanted = self.read(text, paper)[0], self.size(expected)
        digit = ONE.scaleb(int(reading.numeral.value.as_tuple().exponent) + reading.numeral.loose_zeros)
        allowed = digit * (reading.conversion.factor or 1) * Decimal("0.5000001") + abs(wanted) * Decimal("1e-12")
        return reading.value is not None and abs(reading.value - wanted) <= allowed

    def describe(self, paper: Paper) -> Description:
        return self.measure.describe()

    @classmethod
    def from_description(cls, description: Description) -> Self:
        question = super().from_description(description)
        question.measure = Measure.from_description(description)
        return question
