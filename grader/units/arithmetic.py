"""The number that starts a quantity in a teacher's file: `375/8`, `5π/108`, `2√3`. It stops where the unit starts.

This is part of format 1, and of the record of issued values, so it does not grow with what students may type.
"""

import re
from decimal import Decimal

from grader import limits
from grader.errors import Unreadable
from grader.patterns import lazy
from grader.units import precise
from grader.units.numerals import Habits, Numeral, power_of_ten_follows, read_numeral
from grader.units.precise import LARGEST_EXPONENT, PI, PRECISE

_PI = r"(?:π|(?i:pi)(?![^\W\d]))"
_FUNCTION = r"(?:√|(?i:sqrt|racine|ln|exp)(?= ?\())"
_NAMED = rf"(?:{_PI}|{_FUNCTION})"
# `1/min` starts a unit, not an operand.
_OPERAND = rf"(?=[ (+-]*+(?!1 ?/ ?(?!{_NAMED})[^\W\d])(?:[.,]?[0-9]|{_NAMED}))"

_SIGN = lazy(r" ?([+-]) ?")
_PLUS = lazy(rf" ?([+-]) ?{_OPERAND}")
_TIMES = lazy(rf" ?([*·xX/:]|\.(?=\(| ?{_NAMED})) ?{_OPERAND}")
_SIDE_BY_SIDE = lazy(rf"( ?)(?=\(|{_NAMED}){_OPERAND}")
_CARET = lazy(r" ?\^ ?")
_OPEN, _CLOSE = lazy(r" ?\( ?"), lazy(r" ?\)")
_CONSTANT, _CALL = lazy(_PI), lazy(rf"({_FUNCTION}) ?")
_MIXED_FRACTION = lazy(r"([0-9]{1,4}) ([1-9][0-9]?)/([1-9][0-9]{0,2})(?![0-9.,^/])")
_FUNCTIONS = {"ln": PRECISE.ln, "exp": PRECISE.exp}


def read_arithmetic(text: str, habits: Habits) -> tuple[Numeral, str]:
    """The value that `text` starts with, and the rest of it."""
    reader = _Reader(text, habits)
    try:
        numeral = reader.sum()
    except ZeroDivisionError:
        raise Unreadable("undefined") from None
    except ArithmeticError as error:
        raise Unreadable("out_of_range" if type(error).__name__ == "Overflow" else "undefined") from None
    if abs(numeral.value.adjusted()) > LARGEST_EXPONENT:
        raise Unreadable("out_of_range")
    return numeral, text[reader.at :].strip()


def _calculated(value: Decimal) -> Numeral:
    if not value.is_finite():
        raise Unreadable("undefined")
    return Numeral(value, written_out=False)


class _Reader:
    def __init__(self, text: str, habits: Habits) -> None:
        self.text = text
        self.habits = habits
        self.at = 0
        self.depth = 0

    def sum(self) -> Numeral:
        total = self._product()
        while operator := self._take(_PLUS):
            combine = precise.add if operator[1] == "+" else precise.subtract
            total = _calculated(combine(total.value, self._product().value))
        return total

    def _product(self) -> Numeral:
        product = self._signed()
        while operator := self._take(_TIMES) or self._take(_SIDE_BY_SIDE):
            if operator[1] in ("/", ":"):
                product = _calculated(PRECISE.divide(product.value, self._divisor()))
            else:
                product = _calculated(PRECISE.multiply(product.value, self._signed().value))
        return product

    def _divisor(self) -> Decimal:
        """`1/2π` is likelier 1/(2π), and `3/4 π` likelier three quarters of π. `1/2×10³` is as unsure."""
        takes_power = not (power_of_ten_follows(self.text, self.at) and self.habits.less_likely("divisor"))
        divisor = self._signed(takes_power).value
        while beside := _SIDE_BY_SIDE.match(self.text, self.at):
            if bool(beside[1]) != self.habits.less_likely("divisor"):
                break
            self.at = beside.end()
            divisor = PRECISE.multiply(divisor, self._signed().value)
        return divisor

    def _signed(self, takes_power: bool = True) -> Numeral:
        self.depth += 1
        if self.depth > limits.BRACKET_DEPTH + 1:
            raise Unreadable("too_deep", limit=limits.BRACKET_DEPTH)
        sign = self._take(_SIGN)
        numeral = self._atom(takes_power)
        if self._take(_CARET):
            value = PRECISE.power(numeral.value, self._signed(takes_power=False).value)
            if numeral.value and not value:
                raise Unreadable("out_of_range")
            numeral = _calculated(value)
        self.depth -= 1
        if sign and sign[1] == "-" and numeral.value:
            return Numeral(numeral.value.copy_negate(), numeral.written_out, numeral.loose_zeros)
        return numeral

    def _atom(self, takes_power: bool) -> Numeral:
        if (mixed := _MIXED_FRACTION.match(self.text, self.at)) and int(mixed[2]) < int(mixed[3]):
            self.at = mixed.end()
            return _calculated(PRECISE.add(int(mixed[1]), PRECISE.divide(int(mixed[2]), int(mixed[3]))))
        if found := read_numeral(self.text, self.at, self.habits, takes_power=takes_power):
            numeral, self.at = found
            return numeral
        if self._take(_CONSTANT):
            return _calculated(PI)
        if call := self._take(_CALL):
            if _CALL.match(self.text, self.at):
                raise Unreadable("stuck_at", rest=self.text[self.at :])
            return _calculated(_FUNCTIONS.get(call[1].lower(), PRECISE.sqrt)(self._atom(takes_power=False).value))
        if not self._take(_OPEN):
            rest = self.text[self.at :]
            raise Unreadable("stuck_at", rest=rest) if self.at and rest else Unreadable("no_number", text=self.text)
        inside = self.sum()
        if not self._take(_CLOSE):
            rest = self.text[self.at :].strip()
            raise Unreadable("stuck_at", rest=rest) if ")" in rest else Unreadable("open_bracket")
        return inside

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.at):
            self.at = match.end()
        return match
