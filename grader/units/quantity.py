"""A plain quantity in a teacher's file: a parameter, a bound, a table cell, a tolerance."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from grader.errors import Unreadable, did_you_mean
from grader.messages import say
from grader.units.dimension import Dimension
from grader.units.precise import PRECISE, trusted
from grader.units.printing import show_number, show_quantity, show_unit, with_unit
from grader.units.spelling import meanings
from grader.units.tidy import tidy
from grader.units.typed import read_quantity
from grader.units.unit import NO_UNIT, Unit
from grader.units.vocabulary import Rank, Vocabulary, atom_named

_LOGARITHMIC = re.compile(r"dB\w{1,3}|Np|pH|(?i:n[ée]pers?)")


class QuantityError(ValueError):
    """Carries a sentence for the author."""


@dataclass(slots=True, unsafe_hash=True)
class Quantity:
    number: Decimal
    unit: Unit = NO_UNIT
    spelling: str = ""  # the unit as the author wrote it
    calculation: str = ""  # `1/3`, `π/6 rad`, `8°20'`: kept as written, since no decimal number is exactly that

    @property
    def si(self) -> Decimal:
        return self.unit.to_si(self.number)

    def __str__(self) -> str:
        """Text that `parse_quantity` reads back as the same quantity, in English."""
        return self.calculation or f"{show_number(self.number, 'en')} {self.spelling}".strip()

    def show(self, language: str, *, typeset: bool = False) -> str:
        if not self.calculation:
            return show_quantity(self.number, self.unit, language, typeset=typeset)
        number = self.calculation.removesuffix(self.spelling).strip().replace("pi", "π").replace("*", "×")
        number = number.replace(".", say(language, "decimal_mark"))
        ends_with_unit = self.calculation.endswith(self.spelling)
        return with_unit(number, self.unit, language, typeset=typeset) if ends_with_unit else number


def parse_quantity(text: str, language: str, vocabulary: Vocabulary) -> Quantity:
    plain = tidy(text)
    try:
        typed = read_quantity(plain, language, vocabulary)[0]
    except Unreadable as unreadable:
        raise _explained(unreadable, vocabulary) from None
    unit = parse_unit(typed.spelling, vocabulary)
    if typed.numeral.written_out:
        return Quantity(typed.numeral.value, unit, typed.spelling)
    number = trusted(typed.numeral.value)
    if len(number.as_tuple().digits) <= 15:
        return Quantity(number, unit, typed.spelling)
    if "," in plain or ".10^" in plain:
        raise QuantityError("Write a calculation with decimal points and `*`, as in `1.5/7` or `2*10^3/7`.")
    return Quantity(typed.numeral.value, unit, typed.spelling, plain)


@lru_cache(maxsize=1024)
def parse_unit(text: str, vocabulary: Vocabulary, expected: Dimension | None = None) -> Unit:
    """An author's unit must have one meaning. `expected` settles `mN`, which may be a force or a torque."""
    try:
        spelling = "" if text.strip() == "1" else tidy(text)
        options = meanings(meant_in_a_file(spelling, vocabulary), vocabulary)
    except Unreadable as unreadable:
        raise _explained(unreadable, vocabulary) from None
    fitting = [option for option in options if option.unit.dimension == expected and option.rank <= Rank.SECOND]
    miswritten = [option for option in options if option.unit.dimension == expected and option.rank is Rank.MISWRITTEN]
    best, *others = fitting or miswritten[:1] or options
    rivals = [
        other.unit
        for other in others
        if other.rank == best.rank
        and other.unit.measures_like(best.unit)
        and trusted(PRECISE.divide(other.unit.factor, best.unit.factor)) != 1
    ]
    if not fitting and "/" in text and "*" in text.rsplit("/", 1)[1].replace("**", "") and not text.endswith(")"):
        rivals += [other.unit for other in others if not other.unit.measures_like(best.unit)][-1:]
    if rivals:
        first, second = show_unit(best.unit, "en"), show_unit(rivals[0], "en")
        raise QuantityError(f"`{text}` could be {first} or {second}. Write the one that you mean.")
    if [(atom.name, power) for atom, power in best.unit.atoms] == [("minute", Fraction(-1))]:
        return Unit.of([(atom_named("turn"), Fraction(1)), *best.unit.atoms])  # as on a motor's plate
    return best.unit


def meant_in_a_file(spelling: str, vocabulary: Vocabulary) -> str:
    """A teacher's `100 PF` is in picofarads."""
    return spelling if spelling in vocabulary.own else vocabulary.tables.slips.get(spelling, spelling)


def unit_hint(word: str, vocabulary: Vocabulary) -> str:
    """A sentence to append to the message about an unknown unit."""
    if _LOGARITHMIC.fullmatch(word):
        return " The logarithmic units are dB, dBm, dBW and dBV. For another, ask for a pure number."
    return did_you_mean(word, vocabulary.spellings()) or " A unit of your own is declared under `units`."


def _explained(unreadable: Unreadable, vocabulary: Vocabulary) -> QuantityError:
    hint = unit_hint(unreadable.details["unit"], vocabulary) if "unit" in unreadable.details else ""
    return QuantityError(say("en", unreadable.reason, **unreadable.details) + hint)
