"""A number with its unit. Is it a number, is its unit of the right kind, is it close enough, is it precise enough?"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from itertools import chain

from grader.algebra.left_sides import is_label
from grader.algebra.lines import Line, Link, read_line
from grader.algebra.quantities import quantities_within, read_member, read_plain
from grader.algebra.reader import UNIT_BELOW
from grader.algebra.tokens import as_typed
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
from grader.marking.set_aside import Names, Result, results_beside
from grader.messages import say
from grader.units.conversion import Conversion, conversions, worked_out_conversions
from grader.units.doubts import Habits
from grader.units.numerals import Numeral
from grader.units.precise import ONE, add, trusted
from grader.units.printing import after_number, shortest, show_number, show_quantity, with_unit
from grader.units.typed import Typed
from grader.units.unit import NO_UNIT, Unit
from grader.units.vocabulary import Vocabulary

_ONE_NUMBER = re.compile(r"(?![^/*+]*[/*+] ?(?!10)[0-9(])")  # and no calculation, which is working
_NO_NAMES = Names()
_MODEL_FIGURES = (6, 9, 12, 16, 30)
_ROUNDED_OFFSET = Decimal("0.19")  # kelvins: 273 for 273.15, or 460 for 459.67 °F


@dataclass(slots=True)
class NumberReading(Reading):
    numeral: Numeral
    conversion: Conversion
    value: Decimal | None  # in the question's unit; None when the typed unit does not fit
    lacks_unit: bool = False
    is_bare: bool = False  # typed with no unit


@lru_cache(maxsize=4096)
def _ways_to_take(spelling: str, unit: Unit, vocabulary: Vocabulary, language: str) -> list[tuple[Conversion, str]]:
    """Each with what is printed after the number."""
    return [(each, after_number(each.unit, language)) for each in conversions(spelling, unit, vocabulary)]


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
        if plain := read_plain(text, paper.language):
            return self._converted(plain, paper.language)
        habits = Habits(paper.language)
        readings = self.read_with(text, paper, habits)
        if habits.met and readings[0].value is not None:
            habits.met = [doubt for doubt in habits.met if doubt != UNIT_BELOW]  # its unit fits where it is
        readings[0].habits = habits if habits.met else None
        return readings

    def read_with(self, text: str, paper: Paper, habits: Habits) -> list[NumberReading]:
        line = read_line(text, of_numbers=True)
        if line.is_bare:
            return self._read_member(line.members[0], habits)
        self._refuse_a_hedge(line, habits)
        # The answer may be another of its results: `Rb = 640 N, Ra = 210 N`.
        apart = [each.text for each in results_beside(line, _NO_NAMES) if each.is_apart]
        apart += [other.members[-1] for other in line.others[-3:]]
        chosen = [each for place, each in enumerate(apart) if habits.less_likely(f"result{place}")]
        readings = self._read_member(chosen[0] if chosen else line.members[-1], habits)
        for reading in readings:
            reading.line = line
        return readings

    def _refuse_a_hedge(self, line: Line, habits: Habits) -> None:
        """`3 m or 4 m`, and `3 m; 4 m`. But `360 N or 0.36 kN` is one answer."""
        for other in line.others[-3:]:
            if other.link is Link.OR or (other.link is Link.AND and len(other.members) == len(line.members) == 1):
                first, last = (self._likeliest(each.members[-1], habits.language) for each in (other, line))
                if last and not (first and self._agree(first, last)):
                    raise Unreadable("several_answers")

    def _read_member(self, text: str, habits: Habits) -> list[NumberReading]:
        plain = None if "=" in text else read_plain(text, habits.language)
        unit, found = self.measure.unit, [plain] if plain else read_member(text, self.measure.vocabulary, habits)
        if found[0].is_ratio and (unit.dimension or unit.angle):
            raise Unreadable("not_a_ratio", text=as_typed(text))
        ways = [self._converted(typed, habits.language) for typed in found]
        readings = next((way for way in ways if way[0].value is not None), None) or [*chain(*ways)]
        return [replace(each, as_likely=False) for each in readings] if habits.other_way else readings

    def _likeliest(self, member: str, language: str) -> NumberReading | None:
        try:
            return self._read_member(member, Habits(language))[0]
        except Unreadable:
            return None

    def _converted(self, typed: Typed, language: str) -> list[NumberReading]:
        """In the question's unit, for each thing that its own unit may mean."""
        numeral = typed.numeral
        number = show_number(numeral.value if numeral.written_out else shortest(numeral.value), language)
        if typed.worked_out:
            return self._worked_out(typed.worked_out, numeral, number, language)
        if typed.in_radians and self.measure.unit.angle == 1 and not self.measure.unit.dimension:
            return self._in_radians(typed, language)
        if not typed.spelling:
            return self._bare(numeral, number)
        readings = []
        for conversion, after in _ways_to_take(typed.spelling, self.measure.unit, self.measure.vocabulary, language):
            value = conversion.factor and numeral.value * conversion.factor
            if conversion.shift and value is not None:
                value = add(value, conversion.shift)
            readings.append(NumberReading(number + after, False, numeral, conversion, value, conversion.lacks_unit))
        return readings

    def _worked_out(self, found: Unit, numeral: Numeral, number: str, language: str) -> list[NumberReading]:
        """A calculation's result is shown in the question's unit, if that fits."""
        unit, readings = self.measure.unit, []
        for conversion in worked_out_conversions(found, unit):
            value = conversion.factor and add(numeral.value * conversion.factor, conversion.shift)
            shown = (
                with_unit(number, found, language) if value is None else show_quantity(shortest(value), unit, language)
            )
            readings.append(NumberReading(shown, False, numeral, conversion, value))
        return readings

    def _in_radians(self, typed: Typed, language: str) -> list[NumberReading]:
        """An angle such as `3π/4` or `atan(3/4)°`. Less likely, its number is in the unit beside it."""
        literal = self._converted(replace(typed, in_radians=False), language)
        radians = self._converted(Typed(typed.numeral, "rad"), language)[0]
        radians.lacks_unit = literal[0].lacks_unit
        return literal if literal[0].value is None else [radians, *literal]

    def passages(self, text: str) -> list[str]:
        return quantities_within(text) if re.search(r"[^\W\d]{2}|^[^\W\d]\w* ?[<>≤≥=]|[±?!←-↻]|=$|\*\*", text) else []

    def _bare(self, numeral: Numeral, shown: str) -> list[NumberReading]:
        """A number with no unit is taken to be in the question's."""
        unit = self.measure.unit
        # Zero is the same in any unit, but for a temperature's.
        lacks_unit = self.measure.needs_unit and not self.policy.unit_shown and bool(numeral.value or unit.offset)
        readings = [
            NumberReading(shown, False, numeral, Conversion(unit, ONE), numeral.value, lacks_unit, is_bare=True)
        ]
        if lacks_unit and not (unit.dimension or unit.angle):  # 0.36 is 36 %, and it lacks nothing
            as_pure = Conversion(NO_UNIT, ONE / unit.factor)
            readings.append(NumberReading(shown, True, numeral, as_pure, numeral.value / unit.factor))
        return readings

    # What a line holds beside its answer

    def alters_name(self, left: str, reading: NumberReading, paper: Paper) -> bool:
        if is_label(left):
            return False
        working = self._likeliest(left, paper.language)
        if working and (working.is_bare or self._agree(working, reading)):
            return False
        # In `cos φ = 0.8` the unknown is an angle, so it is not what a pure number's question asks for.
        wave = re.fullmatch(r"(?:sin|cos|tan|tg) ?\(?([^\W\d]\w*)\)?", left)
        if wave and not self.measure.unit.angle and not self.names.within(wave[1])[0] & self.names.asked:
            return False
        return self.names.is_altered(left)

    def is_second_answer(self, result: Result, reading: NumberReading, paper: Paper) -> bool:
        if not (result.is_apart or _ONE_NUMBER.match(result.text)):
            return False
        other = self._likeliest(result.text, paper.language)
        if not other or other.value is None or not (other.numeral.written_out or result.is_apart):
            return False
        if self.names.is_given(result.text.lstrip("-0123456789., ")):
            return False  # the `0.3N` of `T = 0.3N = 360 N`, where N is a force
        return not self._agree(other, reading)

    def _agree(self, earlier: NumberReading, last: NumberReading) -> bool:
        """Whether the last may be the earlier one, rounded or converted."""
        if earlier.value is None or last.value is None:
            return False
        factor, unit = last.conversion.factor or ONE, self.measure.unit
        digit = ONE.scaleb(int(last.numeral.value.as_tuple().exponent)) * factor
        values = [earlier.value]
        if earlier.is_bare:  # it may be in the last one's unit, or in SI
            values += [earlier.value * factor + last.conversion.shift, unit.from_si(earlier.value)]
            values += [earlier.value.scaleb(power) for power in (-6, -3, 3, 6) if self.measure.needs_unit]
        return any(abs(value - last.value) < digit or self.measure.is_close(value, last.value, 2) for value in values)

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
            return Verdict(Status.REVIEW, remarks=(say(paper.language, "review_gauge"),))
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
        if self._is_lost_in_the_offset(reading, unit.from_si(expected[0])):
            return Verdict(Status.REVIEW, remarks=(say(paper.language, "review_other_scale"),))
        angles = self.involves_angles or bool(reading.conversion.unit.angle)
        for value in expected:
            if diagnosis := diagnose(reading.value, unit.from_si(value), self.measure, angles=angles):
                break
        return wrong_value(diagnosis, unit if reading.lacks_unit else None, paper.language)

    def _is_lost_in_the_offset(self, reading: NumberReading, wanted: Decimal) -> bool:
        """`281 K` is 2% short of 8 °C, though it is right to its last digit, or with 273 for 273.15."""
        conversion = reading.conversion
        if not (conversion.shift and conversion.factor and reading.value is not None) or conversion.is_gauge:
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
