"""From what was typed for a number to its values in the question's unit, the likeliest first."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache, partial
from itertools import chain

from grader.algebra.complex_tokens import has_imaginary_part, with_one_angle_sign
from grader.algebra.left_sides import unit_in
from grader.algebra.lines import Line, Link, read_line
from grader.algebra.number_notation import restated
from grader.algebra.quantities import read_member, read_plain
from grader.algebra.reader import UNIT_BELOW
from grader.algebra.tokens import as_typed
from grader.errors import Unreadable
from grader.formula.values import Complex, size_of_value
from grader.marking.measure import Measure
from grader.marking.question import Reading
from grader.marking.rest_of_line import Names, results_beside
from grader.units.conversion import Conversion, conversions, worked_out_conversions
from grader.units.doubts import Habits, likeliest_way
from grader.units.numerals import Numeral
from grader.units.precise import ONE, ZERO
from grader.units.printing import after_number, shortest, show_complex, show_number, show_quantity, with_unit
from grader.units.typed import WrittenQuantity
from grader.units.unit import NO_UNIT, Unit
from grader.units.vocabulary import Vocabulary

_LAG_OR_LEAD = re.compile(r"(?<=[0-9]) \(?(?:lag|lead|ind|cap)\.?\)?$")


@dataclass(slots=True)
class NumberReading(Reading):
    numeral: Numeral
    conversion: Conversion
    value: Decimal | None  # in the question's unit; None when the typed unit does not fit
    lacks_unit: bool = False
    is_bare: bool = False  # typed with no unit
    imaginary: Decimal = ZERO  # `value` is then the real part

    @property
    def number(self) -> Decimal | Complex:
        assert self.value is not None
        return Complex(self.value, self.imaginary) if self.imaginary else self.value


@lru_cache(maxsize=4096)
def _ways_to_take(spelling: str, unit: Unit, vocabulary: Vocabulary, language: str) -> list[tuple[Conversion, str]]:
    """Each with what is printed after the number."""
    return [(each, after_number(each.unit, language)) for each in conversions(spelling, unit, vocabulary)]


@dataclass(frozen=True, slots=True)
class NumberReader:
    measure: Measure
    unit_shown: bool
    names: Names
    is_complex: bool = False
    period: Decimal = ZERO  # values that differ by it are one

    def read(self, text: str, language: str) -> list[NumberReading]:
        readings, habits = likeliest_way(partial(self.read_with, text), language)
        if habits and readings[0].value is not None:
            habits.met = [doubt for doubt in habits.met if doubt != UNIT_BELOW]  # its unit fits where it is
        readings[0].habits = habits
        return readings

    def read_with(self, text: str, habits: Habits) -> list[NumberReading]:
        line = read_line(with_one_angle_sign(text, habits) if self.is_complex else text, of_numbers=True)
        if line.is_bare:
            return self._read_member(line.members[0], habits)
        self._refuse_a_hedge(line, habits)
        # The answer may be another of its results: `Rb = 640 N, Ra = 210 N`.
        apart = [each.text for each in results_beside(line, self.names) if each.is_apart]
        apart += [other.members[-1] for other in line.others[-3:]]
        apart += line.members[-2:-1] if self._is_rounded_again(line, habits.language) else []
        chosen = [each for place, each in enumerate(apart) if habits.less_likely(f"result{place}")]
        if chosen:
            readings = self._read_member(chosen[0], habits)
        else:
            readings = self._read_member(line.members[-1], habits)
            if len(line.members) > 1 and readings[0].is_bare:
                completed = self.in_unit_of_label(line.members[0], line.members[-1], habits.language)
                readings = [completed] if completed else readings
        for reading in readings:
            reading.line = line
        return readings

    def _is_rounded_again(self, line: Line, language: str) -> bool:
        """`1250 mm ≈ 1.3 m` may be right but for its last step."""
        if len(line.members) < 2 or not (plain := read_plain(line.members[-2], language)):
            return False
        last = self.likeliest(line.members[-1], language)
        return bool(last and plain.spelling and self.agree(self.converted(plain, language)[0], last, digits=ONE / 2))

    def _refuse_a_hedge(self, line: Line, habits: Habits) -> None:
        """`3 m or 4 m`, and `3 m; 4 m`. But `360 N or 0.36 kN` is one answer."""
        for other in line.others[-3:]:
            if other.link is Link.OR or (other.link is Link.AND and len(other.members) == len(line.members) == 1):
                first, last = (self.likeliest(each.members[-1], habits.language) for each in (other, line))
                if last and not (first and self.agree(first, last)):
                    raise Unreadable("several_answers")

    def in_unit_of_label(self, label: str, bare: str, language: str) -> NumberReading | None:
        """`σ (kPa) = 47750`."""
        completed = self.likeliest(f"{bare} {unit}", language) if (unit := unit_in(label)) else None
        return completed if completed and completed.value is not None else None

    def _read_member(self, text: str, habits: Habits) -> list[NumberReading]:
        """`360 N (0.36 kN)` is one value twice. `36.7 kg (9.81 m/s²)` is a product, or less likely a remark."""
        if not (parts := restated(text)):
            return self._read_quantity(text, habits)
        first, again = (self.likeliest(part, habits.language) for part in parts)
        is_twice = bool(first and again and parts[0] != parts[1] and self.agree(first, again))
        once = parts[1] if is_twice and first and first.is_bare else parts[0]
        return self._read_quantity(once if is_twice != habits.less_likely("restated") else text, habits)

    def _read_quantity(self, text: str, habits: Habits) -> list[NumberReading]:
        if lag := _LAG_OR_LEAD.search(text):  # it would pass for units
            raise Unreadable("stuck_at", rest=lag[0].strip())
        is_complex, unit = self.is_complex and has_imaginary_part(text), self.measure.unit
        plain = None if is_complex or "=" in text else read_plain(text, habits.language)
        found = [plain] if plain else read_member(text, self.measure.vocabulary, habits, is_complex=is_complex)
        if found[0].is_ratio and (unit.dimension or unit.angle):
            raise Unreadable("not_a_ratio", text=as_typed(text))
        convert = self._complex if self.is_complex else self.converted
        ways = [convert(typed, habits.language) for typed in found]
        # A result that keeps its unit must fit by that: `6 kVA/2` is no 3 kW, though `3.75 kVA * 0.8` may be.
        fitting = (
            way
            for way, typed in zip(ways, found, strict=True)
            if way[0].value is not None and (typed.spelling or not found[0].spelling)
        )
        readings = next(fitting, None) or [*chain(*ways)]
        return [replace(each, as_likely=False) for each in readings] if habits.other_way else readings

    def likeliest(self, member: str, language: str) -> NumberReading | None:
        try:
            return self._read_quantity(member, Habits(language))[0]
        except Unreadable:
            return None

    def converted(self, typed: WrittenQuantity, language: str) -> list[NumberReading]:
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
            if conversion.shift or conversion.to_level:
                value = conversion.of(numeral.value)
            readings.append(NumberReading(number + after, False, numeral, conversion, value, conversion.lacks_unit))
        return readings

    def _complex(self, typed: WrittenQuantity, language: str) -> list[NumberReading]:
        """Its modulus is converted as any number is, and its parts follow."""
        real, imaginary, unit = typed.numeral.value, typed.imaginary, self.measure.unit
        if unit.has("volt_ampere") and not (real and imaginary):  # a power that is all active, or all reactive
            typed = replace(typed, spelling=re.sub("(?i:var)$" if imaginary else "W$", "VA", typed.spelling))
        if not imaginary:
            return self.converted(typed, language)
        size = size_of_value(Complex(real, imaginary))
        readings = self.converted(replace(typed, numeral=Numeral(size, written_out=False)), language)
        for reading in readings:
            if reading.conversion.shift or unit.is_a_scale or reading.conversion.unit.decibels:
                reading.value = None
            scale = ONE if reading.value is None else reading.value / size
            if reading.value is not None:
                reading.value, reading.imaginary = real * scale, imaginary * scale
            is_converted = typed.worked_out and reading.value is not None
            shown_in = unit if is_converted else NO_UNIT if reading.is_bare else reading.conversion.unit
            parts = (shortest(part * scale if is_converted else part) for part in (real, imaginary))
            reading.shown = show_complex(parts, shown_in, language)
        return readings

    def _worked_out(self, found: Unit, numeral: Numeral, number: str, language: str) -> list[NumberReading]:
        """A calculation's result is shown in the question's unit, if that fits."""
        unit, readings = self.measure.unit, []
        for conversion in worked_out_conversions(found, unit):
            value = conversion.of(numeral.value)
            shown = (
                with_unit(number, found, language) if value is None else show_quantity(shortest(value), unit, language)
            )
            readings.append(NumberReading(shown, False, numeral, conversion, value))
        return readings

    def _in_radians(self, typed: WrittenQuantity, language: str) -> list[NumberReading]:
        """An angle such as `3π/4` or `atan(3/4)°`. Less likely, its number is in the unit beside it."""
        literal = self.converted(replace(typed, in_radians=False), language)
        radians = self.converted(WrittenQuantity(typed.numeral, "rad"), language)[0]
        if literal[0].lacks_unit and not typed.is_an_arc:  # an arc's unit is never in doubt
            radians.lacks_unit, radians.shown = True, literal[0].shown
        return literal if literal[0].value is None else [radians, *literal]

    def _bare(self, numeral: Numeral, shown: str) -> list[NumberReading]:
        """A number with no unit is taken to be in the question's."""
        unit = self.measure.unit
        # Zero is the same in any unit, but for a temperature's.
        lacks_unit = self.measure.needs_unit and not self.unit_shown and bool(numeral.value or unit.is_a_scale)
        readings = [
            NumberReading(shown, False, numeral, Conversion(unit, ONE), numeral.value, lacks_unit, is_bare=True)
        ]
        if lacks_unit and not (unit.dimension or unit.angle):  # 0.36 is 36 %, and it lacks nothing
            as_pure = Conversion(NO_UNIT, ONE / unit.factor)
            readings.append(NumberReading(shown, True, numeral, as_pure, numeral.value / unit.factor))
        return readings

    def agree(self, earlier: NumberReading, last: NumberReading, digits: Decimal = ONE) -> bool:
        """Whether the last may be the earlier one, converted, and off by less than so many of its last digit."""
        if earlier.value is None or last.value is None:
            return False
        if earlier.imaginary or last.imaginary:
            return self.measure.are_close(earlier.number, last.number, 2)
        factor, unit = last.conversion.factor or ONE, self.measure.unit
        digit = ONE.scaleb(int(last.numeral.value.as_tuple().exponent)) * factor * digits
        values = [earlier.value, *(earlier.value + sign * self.period for sign in (-1, 1) if self.period)]
        if earlier.is_bare:  # it may be in the last one's unit, or in SI
            values += [earlier.value * factor + last.conversion.shift, unit.from_si(earlier.value)]
            values += [earlier.value.scaleb(power) for power in (-6, -3, 3, 6) if self.measure.needs_unit]
        return any(abs(value - last.value) < digit or self.measure.is_close(value, last.value, 2) for value in values)
