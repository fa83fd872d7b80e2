"""A written quantity: `46,87 mm`, `8°20'`. Students' calculations are read in `algebra/quantities.py`."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import partial

from grader.errors import Unreadable
from grader.units.arithmetic import read_arithmetic
from grader.units.doubts import Habits, each_way
from grader.units.numerals import Numeral
from grader.units.precise import PRECISE, ZERO
from grader.units.spelling import WORD, meanings
from grader.units.unit import Unit
from grader.units.vocabulary import Vocabulary

_ALTERNATIVE = re.compile(r"(?<=[^\w])(?:ou|or|et|and|sinon)(?= )|;|, ", re.IGNORECASE)
_DATE = re.compile(r"[0-9]{1,2}([/.-])[0-9]{1,2}\1(?:19|20)[0-9]{2}|(?:19|20)[0-9]{2}-[0-9]{2}-[0-9]{2}")
_PART = re.compile(rf" ?([0-9]{{1,9}}(?:[.,][0-9]{{1,9}})?) ?({WORD})?")
_UNSAID = {"meter": "cm", "hour": "min", "minute": "s", "degree": "'", "arcminute": '"'}  # the unit of `30` in `1h30`


@dataclass(slots=True)
class WrittenQuantity:
    numeral: Numeral
    spelling: str  # of the unit; empty when there is none
    is_ratio: bool = False  # written with a colon, which in a duration would be a clock time
    in_radians: bool = False  # if it is an angle, as `atan(3/4)` and `3π/4` are
    is_an_arc: bool = False  # the first of those
    worked_out: Unit | None = None  # the SI unit that a calculation's own units give, in place of a spelling
    imaginary: Decimal = ZERO  # where a complex number may be typed; `numeral` is then its real part


def read_quantity(text: str, language: str, vocabulary: Vocabulary) -> list[WrittenQuantity]:
    """Tidied text from a teacher's file: its likeliest reading, then the less likely ones."""
    refuse_a_date(text)
    return in_parts(text, vocabulary) or each_way(partial(_read, text), language)


def refuse_a_date(text: str) -> None:
    if _DATE.match(text):
        raise Unreadable("date", text=text)


def _read(text: str, habits: Habits) -> WrittenQuantity:
    numeral, rest = read_arithmetic(text, habits)
    if rest and ":" in text:
        raise Unreadable("stuck_at", rest=text[text.index(":") :])  # `1:30 min` is no ratio
    if _ALTERNATIVE.search(f" {rest}") and re.search("[0-9]", rest):
        raise Unreadable("several_answers")
    return WrittenQuantity(numeral, rest.lstrip("*· "), ":" in text)


def in_parts(text: str, vocabulary: Vocabulary) -> list[WrittenQuantity]:
    """`8°20'`, `1 min 30 s`, `1h30`, `5 ft 3 in`: ever smaller units of one kind, as a number of the first."""
    parts: list[tuple[str, str | None]] = []
    at = int(text.startswith(("-", "+")))
    while len(parts) < 4 and (part := _PART.match(text, at)):
        parts.append((part[1].replace(",", "."), part[2]))
        at = part.end()
    if at < len(text) or len(parts) < 2 or not parts[0][1] or not all(number.isdigit() for number, _ in parts[:-1]):
        return []
    if not vocabulary.senses(parts[0][1]) or re.search("'[0-9]{3}", text):  # 1'000 is a thousand
        return []
    found = []
    for meaning in meanings(parts[0][1], vocabulary):
        first = previous = meaning.unit
        total = Decimal(parts[0][0])
        for number, spelling in parts[1:]:
            if not spelling and len(number) == 2 and previous.atoms:
                spelling = _UNSAID.get(previous.atoms[0][0].name)
            options = meanings(spelling, vocabulary) if spelling and vocabulary.senses(spelling) else ()
            unit = next((option.unit for option in options if option.unit.measures_like(first)), None)
            size = PRECISE.multiply(Decimal(number), unit.factor) if unit else ZERO
            if not unit or unit.factor >= previous.factor or size >= previous.factor:
                break
            total, previous = PRECISE.add(total, PRECISE.divide(size, first.factor)), unit
        else:
            value = total.copy_negate() if text.startswith("-") else total
            found.append(WrittenQuantity(Numeral(value, written_out=False), first.atoms[0][0].symbol))
    return found
