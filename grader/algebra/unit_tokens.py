"""The tokens of a calculation. It has no names, so a word is a function or a unit: `15 kN / (π * 100 mm²)`."""

import re
from decimal import Decimal
from functools import lru_cache

from grader.algebra.alphabet import NO_NAMES
from grader.algebra.function_names import WHOLE_WORDS
from grader.algebra.notation import TIMES
from grader.algebra.tokens import Scanner, as_typed
from grader.algebra.words import CONSTANTS, cut
from grader.errors import Unreadable
from grader.formula.functions import CIRCULAR
from grader.patterns import lazy
from grader.units.doubts import Habits
from grader.units.numerals import read_numeral
from grader.units.spelling import EXPONENT, WORD

_WORD = lazy(WORD)
_BEFORE_A_UNIT = lazy(rf"(?:[*·.{TIMES}] ?)?(?P<unit>(?:1 ?/|/)? ?)")
_JOIN = lazy(rf" ?[./·*{TIMES}] ?| x |[ -]|")
_NOTHING = lazy(r"[(\[]-[)\]]$")  # as tables write a pure number's unit
_CROSS = lazy(r"[xX](?= ?[-+(\[0-9π√]| \w|pi)")
_ANGLE = lazy(r"(?P<degrees>°|deg(?:r[ée]e?s?)?\b)|(?:rad(?:ians?)?|rd)\b")
# What follows the digits may write a power of ten, or go on with the calculation.
_UNSURE_POWER = lazy(r"(?P<digits>[0-9.,' ]*[0-9])(?: ?[*·xX] ?10-[0-9]+| ?(?:(?P<euler>e\^)|e[( ]).*)")
# Most tokens: a sign between two numbers, or a number that has one reading.
_USUAL = lazy(
    r"(?P<sign>[-+*/^](?= ?[2-9]| ?0| ?1(?! ?/)))"
    r"|[0-9]{1,20}(?:[.,](?!10)(?:[0-9]{1,2}|[0-9]{4,20}))?(?= ?[+)]| ?/ ?[0-9(]| ?\*(?! ?10)| [a-df-wyzA-DF-WYZ]|$)"
)
_BEFORE_A_NUMBER = ("", "+", "-", "*", "/", "^", "(")
_ALSO_UNITS = ("min", "sec", "ch", "tg", "th", "degrees", "degres", "radians", "c", "p")


@lru_cache(maxsize=1024)
def _is_a_whole_unit(rest: str) -> bool:
    """Whether it is words with `/` or `.` between, none of which is anything but a unit."""
    words = re.split("[/.·]", rest)
    return all(word.isalpha() and word.isascii() and word[0] not in "xX" and not is_a_function(word) for word in words)


def is_a_function(word: str) -> bool:
    return word.lower() in WHOLE_WORDS or (len(word) <= 12 and bool(cut(word, NO_NAMES)))


class CalculationScanner(Scanner):
    def __init__(self, text: str, habits: Habits) -> None:
        super().__init__(text, NO_NAMES, habits)

    @property
    def has_a_number(self) -> bool:
        return any(token.kind == "number" for token in self.tokens)

    def take_next(self) -> bool:
        previous = self.previous
        if usual := _USUAL.match(self.text, self.at):
            if usual["sign"]:
                return self.add(usual[0], usual[0], usual.end())
            if previous.kind in _BEFORE_A_NUMBER and not self.commas_separate:
                return self.add("number", usual[0], usual.end(), Decimal(usual[0].replace(",", ".")))
        if previous.kind in ("number", ")", "!", "°", "rad", "%", "|") or previous.text in CONSTANTS:
            if self._cross() or self._angle() or self._unit():
                return True
        elif previous.kind == "unit" and self._cross():
            return True
        if previous.kind == "number" and re.match(r"\. ?[0-9](?!0\^)", self.text[self.at : self.at + 5]):
            return False  # `40. 5` is no product
        return super().take_next()

    def numeral(self, text: str) -> tuple[Decimal, int] | None:
        """With its power of ten, unless the reader must decide what that applies to."""
        text = text.replace(TIMES, "*")
        found = read_numeral(text, self.at, self.habits, takes_power=self.previous.kind not in ("/", "^", "function"))
        if not found:
            return None
        if unsure := _UNSURE_POWER.fullmatch(text, self.at, found[1]):
            # `6*10-4` is likelier a power that lost its superscript when it is all there is, and else a subtraction.
            is_alone = not self.has_a_number and not re.match(r" ?[-+*/^)]", text[found[1] : found[1] + 2])
            if (is_alone and not unsure["euler"]) == self.habits.less_likely("power_of_ten", self.at):
                found = read_numeral(text[: unsure.end("digits")], self.at, self.habits) or found
        return found[0].value, found[1]

    def unknown(self, run: str) -> Unreadable:
        if self.has_a_number:
            return Unreadable("stuck_at", rest=as_typed(self.text[self.at :]))
        return Unreadable("no_number", text=as_typed(self.text))

    def _cross(self) -> bool:
        return bool(_CROSS.match(self.text, self.at)) and self.add(TIMES, "x", self.at + 1)

    def _angle(self) -> bool:
        """The degree of `500 sin 30° N` is the angle's, and no part of the result's unit."""
        angle = _ANGLE.match(self.text, self.at)
        before = [token.text for token in self.tokens[-4:-1] if token.kind in ("function", ")")][-1:]
        if not angle or not any(name in CIRCULAR for name in (*before, *(each.function for each in self.brackets))):
            return False
        return self.add("°" if angle["degrees"] else "rad", angle[0], angle.end())

    def _unit(self) -> bool:
        text = self.text
        if _NOTHING.match(text, self.at) or (self.spaced and _is_a_whole_unit(text[self.at :])):
            return self.add("unit", text[self.at :], len(text))
        opening = _BEFORE_A_UNIT.match(text, self.at)
        assert opening
        end = self._product(opening.end())
        if end == opening.end():
            return False
        if not re.search(r"[0-9π)\]|]|pi\b", text[end:]):
            end = len(text)  # whatever else is there, the reader of units will name
        spelling = text[opening.start("unit") : end].strip()
        # In `200*15% + 10%` each is a hundredth. The last sign alone is the result's unit.
        kinds = {token.kind for token in self.tokens[1:]}
        if spelling == "%" and (
            end < len(text) or "%" in kinds or (kinds & {"+", "-"} and self.habits.less_likely("%"))
        ):
            return self.add("%", "%", end)
        return self.add("unit", spelling.replace(TIMES, "*"), end)

    def _product(self, start: int) -> int:
        """Where the unit that starts there ends."""
        end = self._factor(start)
        while start < end < len(self.text):
            join = _JOIN.match(self.text, end)
            assert join
            further = self._factor(join.end())
            if further == join.end():
                break
            end = further
        return end

    def _factor(self, start: int) -> int:
        text = self.text
        if text.startswith(("(", "["), start):
            inside = start + 1 + text.startswith(" ", start + 1) + 2 * text.startswith("1/", start + 1)
            end = self._product(inside)
            closing = end + text.startswith(" ", end)
            if end == inside or not text.startswith((")", "]"), closing):
                return start
            end = closing + 1
        elif (word := _WORD.match(text, start)) and self._is_unit(word):
            end = word.end()
        else:
            return start
        exponent = EXPONENT.match(text, end)
        return exponent.end() if exponent and not self._is_subtraction(start, exponent) else end

    def _is_unit(self, word: re.Match[str]) -> bool:
        spelling = word[0].lower()
        if (
            _CROSS.match(self.text, word.start())
            or spelling[0] == "π"
            or re.match(r"log_|(?:np|math)\.", self.text[word.start() : word.start() + 5])
        ):
            return False
        if self.text.startswith("abs)", word.start()):  # an absolute pressure
            return True
        if spelling in _ALSO_UNITS:
            takes_a_number = spelling in ("tg", "th") and re.match(" ?[0-9]", self.text[word.end() :])
            return not (takes_a_number or re.match(r"\([-+0-9.π]", self.text[word.end() :]))
        return not is_a_function(word[0])

    def _is_subtraction(self, start: int, exponent: re.Match[str]) -> bool:
        """`10 N-2 N` is one, and `J kg-1 K-1` is not."""
        after = _WORD.match(self.text, exponent.end() + self.text.startswith(" ", exponent.end()))
        if not after or "-" not in (exponent["c"] or ""):
            return False
        is_same = after[0] == self.text[start : exponent.start()]
        return is_same != self.habits.less_likely("subtraction", exponent.start())
