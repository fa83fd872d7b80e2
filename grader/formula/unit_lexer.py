"""Where the unit ends in `9.81 m/s^2*t`, and whether a declared name makes that unclear."""

import re
from collections.abc import Collection
from dataclasses import replace

from grader.formula.tree import FormulaError, Span
from grader.units.quantity import QuantityError, parse_unit, unit_hint
from grader.units.spelling import is_gauge
from grader.units.unit import NO_UNIT, Unit
from grader.units.vocabulary import Vocabulary

_BRACKETED = re.compile(r"\s*\[([^\]]*)\]")
_WORD = re.compile(r"(?P<letters>Δ?°[CFKR]?|[kMG][€$£]|[^\W\d²³¹⁰-⁹]+|[%‰€$£])(?P<digits>\w*?)(?![^\W²³¹⁰-⁹])")
# A bare `-1` is an exponent only where no subtraction could go on from it.
_EXPONENT = re.compile(
    r"(?:\^|\*\*)(?:-?[0-9]+(?:\.[0-9]+)?|\(-?[0-9]+(?:[./][0-9]+)?\))|⁻?[²³¹⁰-⁹]+"
    r"|-[1-4](?=\s*$|[),\]]|[.·][^\W\d]|\s+[-+<>=])"
)
_JOIN = re.compile(r"[*/.·]")
_PER = re.compile(r"1/[^\W\d]")  # `5 1/s`
_OPERATORS = ("and", "or", "not")


def unit_after(text: str, number: Span, declared: Collection[str], vocabulary: Vocabulary) -> tuple[Unit, int]:
    """The unit that follows the number, if any, and where it ends."""
    if bracketed := _BRACKETED.match(text, number[1]):
        (start, stop), end = bracketed.span(1), bracketed.end()
    else:
        start = len(text) - len(text[number[1] :].lstrip())
        lexer = _Lexer(text, declared, vocabulary)
        first = start + 2 * bool(start > number[1] and _PER.match(text, start))
        stop = end = lexer.product(first, first=True)
        if end == first:
            stop = end = start
        digits, word = text[slice(*number)], _WORD.match(text, start)
        if lexer.clash:
            name, at = lexer.clash
            before = text[number[0] : at]
            as_name = f"{digits}*{name}" if at == start else f"({before[:-1]}){before[-1].replace('.', '*')}{name}"
            raise FormulaError(
                f"In `{text[number[0] : end]}`, `{name}` could be a unit or your own name. "
                f"Write `{as_name}` for the name, or `{digits} [{text[start:end]}]` for the unit.",
                at,
            )
        if end == start:
            if not word or word[0] in _OPERATORS:
                return NO_UNIT, number[1]
            if word[0] in declared or word[0] in ("pi", "π") or text.startswith("(", word.end()):
                raise FormulaError(f"A product is written with `*`: `{digits}*{word[0]}`.", start)
            raise FormulaError(f"Unknown unit `{word[0]}`.{unit_hint(word[0], vocabulary)}", start)
    try:
        return parse_unit(text[start:stop], vocabulary), end
    except QuantityError as error:
        raise FormulaError(str(error), start) from None


class _Lexer:
    def __init__(self, text: str, declared: Collection[str], vocabulary: Vocabulary) -> None:
        self.text, self.declared, self.vocabulary = text, declared, vocabulary
        self.clash: tuple[str, int] | None = None

    def product(self, start: int, *, first: bool = False) -> int:
        end = self._factor(start, brackets=False, first=first)
        while end > start and _JOIN.match(self.text, end):
            further = self._factor(end + 1, brackets=first)
            if further == end + 1:
                break
            end = further
        return end

    def _factor(self, start: int, *, brackets: bool, first: bool = False) -> int:
        if brackets and self.text.startswith("(", start):
            clash, end = self.clash, self.product(start + 1)
            if end == start + 1 or not self.text.startswith(")", end):
                self.clash = clash
                return start
            end += 1
        elif (word := _WORD.match(self.text, start)) and self._is_unit(word, first):
            if word[0] in self.declared and not self.clash:
                self.clash = word[0], start
            end = word.end()
        else:
            return start
        exponent = _EXPONENT.match(self.text, end)
        return exponent.end() if exponent else end

    def _is_unit(self, word: re.Match[str], first: bool) -> bool:
        if word["digits"] not in ("", "2", "3", "4") or word[0] in _OPERATORS or self.text.startswith("(", word.end()):
            return False
        if word[0] in self.declared and re.match(r"\.[^\W\d]", self.text[word.end() :]) and len(word[0]) > 2:
            return False  # `bearing.C`
        if first and is_gauge(word[0]) and word[0] not in self.declared:
            return True
        if first and word[0] not in self.declared and word[0] != "pi":
            return bool(self.vocabulary.senses(word["letters"]))
        # `2 kg*G` is a product with the author's G: a declared name is seldom the gauss.
        vocabulary = replace(self.vocabulary, is_basic=True) if word[0] in self.declared else self.vocabulary
        return vocabulary.knows(word["letters"])
