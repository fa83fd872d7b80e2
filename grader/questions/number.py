"""A number with its unit. Is it a number, is its unit of the right kind, is it close enough, is it precise enough?"""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import cached_property
from typing import ClassVar

from grader.algebra.left_sides import is_label
from grader.algebra.quantities import quantities_within, read_plain
from grader.errors import fault
from grader.files.nodes import Node
from grader.formula.formula import Formula, RealFormula
from grader.formula.kinds import Amount, Kind, describe_kind
from grader.formula.scope import Scope
from grader.formula.tree import Call, Tree
from grader.marking.channels import BoxShape, ExportedAs
from grader.marking.mark import Status
from grader.marking.measure import Measure
from grader.marking.policy import Policy
from grader.marking.precision import read_precision
from grader.marking.question import Paper
from grader.marking.rest_of_line import SideResult
from grader.marking.verdict import RIGHT, Verdict, for_review
from grader.messages import say
from grader.questions.diagnoses import diagnose, diagnose_level, wrong_value
from grader.questions.number_reading import NumberReader
from grader.questions.number_reading import NumberReading as NumberReading
from grader.questions.numeric import NumericQuestion
from grader.units.conversion import ATMOSPHERE
from grader.units.doubts import Habits
from grader.units.precise import ONE, ZERO, trusted
from grader.units.printing import shortest, show_number, show_quantity, show_rounded

_ONE_NUMBER = re.compile(r"(?![^/*+]*[/*+] ?(?!10)[0-9(])")  # and no calculation, which is working
_SQUARED_NAMES = ("R^2", "χ^2")  # in statistics, the square is the name
_MODEL_FIGURES = (6, 9, 12, 16, 30)
_MOST_TURNS = 1000
_WHOLE_TURNS = re.compile(r"[+±][^+±]{0,9}(?<![^\W\d])[kn](?![^\W\dπp])[^+±]{0,20}$")  # `+ 2kπ`
_ROUNDED_LEVEL = Decimal("0.1")  # decibels
_ROUNDED_OFFSET = Decimal("0.19")  # kelvins: 273 for 273.15, or 460 for 459.67 °F


class NumberQuestion(NumericQuestion[NumberReading]):
    type = "number"
    keys: ClassVar[tuple[str, ...]] = ("answer", "unit", "sigfigs", "decimals", "modulo", "between", "only_if")
    box = BoxShape.NUMBER
    exported_as = ExportedAs.NUMBER
    is_a_number = True

    involves_angles = False
    period = ZERO  # in its unit: values that differ by a multiple of it are equal

    def check(self, scope: Scope) -> Kind:
        kind = super().check(scope)
        self.involves_angles = scope.involves_angles(self.answer.tree) or bool(self.measure.unit.angle)
        return kind

    def formula(self, node: Node, scope: Scope) -> Formula:
        formula = scope.formula(node)
        return RealFormula(formula.text, formula.tree, formula.kind, formula.place, formula.source)

    def complete(self, scope: Scope, policy: Policy) -> None:
        self.precision = read_precision(self.fields, scope.problems)
        super().complete(scope, policy)
        if scope.kinds[self.id] and (node := self.fields.get("modulo")):
            period, unit = scope.quantity(node), self.measure.unit
            if period.number <= 0 or unit.is_a_scale or (period.spelling and not period.unit.measures_like(unit)):
                raise node.fault("`modulo` is a positive amount of what is asked for, such as `360 deg`.")
            self.period = unit.from_si(period.si) if period.spelling else period.number

    def amount_of(self, formula: Formula) -> Amount:
        if isinstance(formula.kind, Amount) and formula.kind.is_complex:
            message = f"`{self.id}` asks for a real number, but this is complex."
            raise fault(formula.place, f"{message} Give it `type: complex`, or take its `abs`, `arg`, `re` or `im`.")
        if not isinstance(formula.kind, Amount):
            kind = describe_kind(formula.kind)
            advice = " To draw one value from a list, write `{choices: [...]}`." * (kind == "a list")
            raise fault(
                formula.place, f"`{self.id}` asks for a number, but this is {kind}. Is its `type` missing?{advice}"
            )
        return formula.kind

    @cached_property
    def reader(self) -> NumberReader:
        return NumberReader(self.measure, self.policy.unit_shown, self.names, period=self.period)

    def read(self, text: str, paper: Paper) -> list[NumberReading]:
        if plain := read_plain(text, paper.language, self.names.hides_in):
            return self.reader.converted(plain, paper.language)
        return self.reader.read(text, paper.language)

    def read_with(self, text: str, paper: Paper, habits: Habits) -> list[NumberReading]:
        return self.reader.read_with(text, habits)

    def passages(self, text: str) -> list[str]:
        if self.period and (turns := _WHOLE_TURNS.search(text)):
            return [text[: turns.start()]]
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
        if self.period:
            return self._in_any_turn(reading, wanted, paper)
        is_rounded_as_asked = precision and precision.is_rounding(reading.numeral, reading.conversion, wanted)
        if not (is_rounded_as_asked or self.measure.is_close(reading.value, wanted)):
            return None
        return self.when_right(reading, paper)

    def _in_any_turn(self, reading: NumberReading, wanted: Decimal, paper: Paper) -> Verdict | None:
        assert reading.value is not None
        shift, precision = self._turns_between(reading.value, wanted), self.precision
        is_rounded_as_asked = precision and precision.is_rounding(reading.numeral, reading.conversion, wanted + shift)
        is_right = is_rounded_as_asked or self._measure_at(wanted + shift).is_close(reading.value, wanted + shift)
        return self.when_right(reading, paper) if is_right else None

    def _measure_at(self, wanted: Decimal) -> Measure:
        """A share is of the value nearest zero, however the author wrote it. 349.6° may still be rounded to 350°."""
        measure = self.measure
        if not self.period or not measure.share:
            return measure
        nearest = wanted - self._turns_between(wanted, ZERO)
        return replace(measure, margin=max(measure.allowed(nearest), min(measure.allowed(wanted), self.period / 720)))

    def _turns_between(self, value: Decimal, wanted: Decimal) -> Decimal:
        """The multiple of the period that brings them nearest."""
        turns = ((value - wanted) / self.period).to_integral_value() if self.period else ZERO
        return turns * self.period if abs(turns) <= _MOST_TURNS else ZERO

    def when_right(self, reading: NumberReading, paper: Paper) -> Verdict:
        if reading.conversion.is_gauge:
            return for_review(paper.language, "review_absolute" if self.measure.unit.has("gauge") else "review_gauge")
        verdict, precision = RIGHT, self.precision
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
        if any(self._is_rounded_as_a_level(reading, value) for value in expected):
            return for_review(paper.language, "review_unit")
        angles = self.involves_angles or bool(reading.conversion.unit.angle)
        for value in expected:
            if self._has_slips_of_its_own:
                diagnosis = self._own_slip(reading.value, unit.from_si(value), paper)
            else:
                diagnosis = diagnose(reading.value, unit.from_si(value), self.measure, angles=angles)
            if diagnosis:
                break
        return wrong_value(diagnosis, unit if reading.lacks_unit else None, paper.language)

    @cached_property
    def _has_slips_of_its_own(self) -> bool:
        return bool(self.period or self.measure.unit.is_a_level or self.measure.unit.has("gauge") or self._sample)

    @cached_property
    def _sample(self) -> Tree | None:
        """The list whose standard deviation is asked for."""
        tree = self.answer.tree
        return tree.arguments[0] if isinstance(tree, Call) and tree.function == "stdev" else None

    def _own_slip(self, value: Decimal, wanted: Decimal, paper: Paper) -> str | None:
        measure = self.measure
        if measure.unit.is_a_level:
            return diagnose_level(value, wanted, measure)
        slips = {}
        if self.period and measure.unit.angle:
            slips["half_turn"] = value + self.period / 2 - self._turns_between(value + self.period / 2, wanted)
        if measure.unit.has("gauge"):
            slips["gauge_absolute"] = value - ATMOSPHERE / measure.unit.factor
        if self._sample:
            count = Decimal(len(paper.workings.evaluate(self._sample)))
            slips["sample_deviation"] = value * (count / (count - 1)).sqrt()
        found = (slip for slip, mended in slips.items() if measure.is_close(mended, wanted))
        return next(found, None) or diagnose(value, wanted, measure, angles=self.involves_angles)

    def _is_rounded_as_a_level(self, reading: NumberReading, expected: Decimal) -> bool:
        """`38.5 dBm` is over 1% from 7 W, though it is right to a tenth of a decibel."""
        typed = reading.conversion.unit
        if not typed.decibels or self.measure.unit.is_a_level or expected <= 0:
            return False
        return abs(reading.numeral.value - typed.from_si(expected)) <= _ROUNDED_LEVEL

    def _is_lost_in_the_offset(self, reading: NumberReading, wanted: Decimal) -> bool:
        """`281 K` is 2% short of 8 °C, though it is right to its last digit, or with 273 for 273.15."""
        conversion = reading.conversion
        if not (conversion.factor and reading.value is not None) or conversion.is_gauge or conversion.unit.decibels:
            return False
        digit = ONE.scaleb(min(int(reading.numeral.value.as_tuple().exponent), 0)) * conversion.factor
        return abs(reading.value - wanted) <= digit / 2 + _ROUNDED_OFFSET / self.measure.unit.factor

    def coincides(self, value: Decimal, expected: Decimal, paper: Paper) -> bool:
        found, wanted = map(self.measure.unit.from_si, (value, expected))
        if self.precision and self.precision.round(found) == self.precision.round(wanted):
            return True
        return self.measure.is_close(found - self._turns_between(found, wanted), wanted)

    def ratio(self, reading: NumberReading, expected: Decimal, paper: Paper) -> float | None:
        return float(self.measure.unit.to_si(reading.value) / expected) if reading.value and expected else None

    def own_result(self, reading: NumberReading) -> Decimal | None:
        """A zero shows no work, unless it is a level."""
        if reading.value or (reading.value is not None and self.measure.unit.is_a_level):
            return self.measure.unit.to_si(reading.value)
        return None

    def is_real_work(self, expected: Decimal) -> bool:
        return expected > 0 if self.measure.unit.decibels else bool(self.measure.unit.from_si(expected))

    def model_answer(self, expected: Decimal, paper: Paper) -> str:
        wanted = self.measure.unit.from_si(expected)
        if self.precision:
            number = self.precision.round(wanted)
        else:
            options = (shortest(wanted, figures) for figures in _MODEL_FIGURES)
            number = next((option for option in options if self.measure.is_close(option, wanted)), trusted(wanted))
        return show_quantity(number, self.measure.unit, paper.language)

    def printed_answer(self, expected: Decimal, paper: Paper) -> str:
        wanted = trusted(self.size(expected))
        figures = self.measure.figures_for(wanted)
        if self.precision or len(wanted.as_tuple().digits) <= figures + 1 or not self.measure.allowed(wanted):
            return self.model_answer(expected, paper)
        return show_quantity(shortest(wanted, figures), self.measure.unit, paper.language)

    @property
    def lost_in_exports(self) -> list[str]:
        return ["`modulo` holds for one turn either way, and no further."] if self.period else []

    def accepted_values(self, expected: Decimal) -> list[tuple[Decimal, Decimal]]:
        wanted = self.size(expected)
        values = [wanted + turns * self.period for turns in (0, 1, -1)[: 3 if self.period else 1]]
        return [(value, self._measure_at(value).allowed(value)) for value in values]

    def accepted_range(self, expected: Decimal, language: str) -> str:
        wanted = self.size(expected)
        if not (allowed := self._measure_at(wanted).allowed(wanted)):
            return say(language, "sheet_key_exact")
        # Inwards, so that whatever lies between the printed bounds is accepted.
        place = trusted(allowed).adjusted() - 2
        low = show_rounded(wanted - allowed, place, ROUND_CEILING, language)
        high = show_rounded(wanted + allowed, place, ROUND_FLOOR, language)
        period = show_number(shortest(self.period), language, typeset=True)
        turns = f", {say(language, 'sheet_key_modulo', period=period)}" if self.period else ""
        return say(language, "sheet_key_range", low=low, high=high) + turns

    def is_right_to_its_last_digit(self, text: str, expected: Decimal, paper: Paper) -> bool:
        reading, wanted = self.read(text, paper)[0], self.size(expected)
        digit = ONE.scaleb(int(reading.numeral.value.as_tuple().exponent) + reading.numeral.loose_zeros)
        allowed = digit * (reading.conversion.factor or 1) * Decimal("0.5000001") + abs(wanted) * Decimal("1e-12")
        if reading.value is None or reading.conversion.to_level:
            return reading.value is not None
        return abs(reading.value - self._turns_between(reading.value, wanted) - wanted) <= allowed
