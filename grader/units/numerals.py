"""One written number: `46,87`, `27 880`, `1,234.5`, `8.10^-5`, `2.788*10^4`."""

import re
from dataclasses import dataclass
from decimal import Decimal

from grader.errors import Unreadable
from grader.units.doubts import Habits as Habits
from grader.units.doubts import each_way as each_way
from grader.units.precise import LARGEST_EXPONENT

_DIGITS = re.compile(r"(?:[0-9]+|(?=[.,][0-9]))(?:[.,][0-9]+|[ '][0-9]{3}(?![0-9]))*")
_LAST_GROUP = re.compile(r" [0-9]{1,2}(?![0-9]|[.,][0-9]| ?[/^-])")  # the `08` of `0,000 08`
_GROUPED_DECIMALS = re.compile(r"[.,][0-9]{3}(?: [0-9]{3})*$")
_POWER = r"(?: ?\^ ?(?:\( ?(?P<a>[+-]? ?[0-9]+) ?\)|(?P<b>[+-]? ?[0-9]+))|(?P<c>-[0-9]{1,2}))(?![0-9^]|[.,][0-9])"
_POWER_OF_TEN = re.compile(_POWER)
_TIMES_TEN = re.compile(rf"(?: ?[*·xX] ?| \.? ?|\. )10{_POWER}")
# `×10E4`, as a calculator's keys suggest, and `×104`, pasted from ×10⁴.
_MISWRITTEN_POWER = re.compile(r" ?[*·xX] ?10(?:[eE](?P<a>[+-]?[0-9]+)|(?P<b>[1-9]))(?![0-9^]|[.,][0-9])")
_E_NOTATION = re.compile(
    r" ?[eE]\^?(?: ?(?P<a>[+-] ?[0-9]+)| ?(?P<b>[0-9]+)|\((?P<c>[+-]?[0-9]+)\))(?![0-9]|[.,][0-9])"
)
_THOUSANDS = r"[1-9][0-9]{0,2}(?P<group>[ ',.])[0-9]{3}(?:(?P=group)[0-9]{3})*"
_DECIMALS = r"(?P<decimals>[0-9]+|(?:[0-9]{3} )+[0-9]{1,3})"
_UNGROUPED = re.compile(rf"(?P<whole>[0-9]*)(?:[.,]{_DECIMALS})?")
_GROUPED = re.compile(rf"(?P<whole>{_THOUSANDS})(?:(?!(?P=group))[.,]{_DECIMALS})?")


@dataclass(slots=True)
class Numeral:
    value: Decimal  # with its digits as they were written: 1.30 is not 1.3
    written_out: bool = True  # false for a calculation, which shows no precision
    loose_zeros: int = 0  # the zeros that end `1200` may or may not be significant


def read_numeral(text: str, at: int, habits: Habits, *, takes_power: bool = True) -> tuple[Numeral, int] | None:
    """The number that starts at `at`, and where it ends. With `takes_power`, a `× 10^n` after it belongs to it."""
    match = _DIGITS.match(text, at)
    if not match:
        return None
    digits, end = match[0], match.end()
    if _GROUPED_DECIMALS.search(digits) and (group := _LAST_GROUP.match(text, end)):
        digits, end = digits + group[0], group.end()

    power = _POWER_OF_TEN.match(text, end) if digits.endswith(".10") and digits[:-3].strip("0") else None
    flat = _POWER_OF_TEN.match(text, end) if digits == "10" and takes_power else None
    if flat and flat["c"] and habits.less_likely("lost_superscript"):  # `10-5 m`, pasted from 10⁻⁵ m
        digits, power = "1", flat
    elif power and _dot_means_times(digits, habits):
        digits = digits[:-3]
    else:
        power = _E_NOTATION.match(text, end) or (_times_ten(text, end, habits) if takes_power else None)
    exponent = next(filter(None, power.groups())).replace(" ", "") if power else "0"

    whole, decimals = _split(digits, habits)
    if len(exponent.lstrip("+-0")) > 4:
        raise Unreadable("out_of_range")
    value = Decimal(f"{whole or 0}.{decimals}e{exponent}")
    if abs(value.adjusted()) > LARGEST_EXPONENT:
        raise Unreadable("out_of_range")
    loose_zeros = 0 if decimals else len(whole.lstrip("0")) - len(whole.strip("0"))
    return Numeral(value, loose_zeros=loose_zeros), power.end() if power else end


def _times_ten(text: str, at: int, habits: Habits) -> re.Match[str] | None:
    if power := _TIMES_TEN.match(text, at):
        return power
    miswritten = _MISWRITTEN_POWER.match(text, at)
    return miswritten if miswritten and habits.less_likely("miswritten") else None


def power_of_ten_follows(text: str, at: int) -> bool:
    digits = _DIGITS.match(text, at)
    return bool(digits and _TIMES_TEN.match(text, digits.end()))


def _dot_means_times(digits: str, habits: Habits) -> bool:
    """Is `8.10^-5` eight times a power of ten, or a power of 8.10?"""
    could_be_a_number = _UNGROUPED.fullmatch(digits) or _GROUPED.fullmatch(digits)
    return habits.decimal_comma or not could_be_a_number or habits.less_likely("french")


def _split(digits: str, habits: Habits) -> tuple[str, str]:
    """The whole and the decimal digits."""
    ungrouped, grouped = _UNGROUPED.fullmatch(digits), _GROUPED.fullmatch(digits)
    if ungrouped and grouped:  # one mark, before three digits
        if grouped["group"] == ",":
            is_grouped = not habits.decimal_comma and not habits.less_likely("french")
        else:
            is_grouped = habits.decimal_comma and habits.less_likely("thousands")
        ungrouped = None if is_grouped else ungrouped
    match = ungrouped or grouped
    if not match:
        raise Unreadable("bad_number", number=digits)
    return re.sub("[^0-9]", "", match["whole"]), (match["decimals"] or "").replace(" ", "")
