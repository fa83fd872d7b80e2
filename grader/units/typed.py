"""What a student typed for a quantity: `r1 = 30/0,64 ≈ 46,87 mm`, `8°20'`."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import partial

from grader.errors import Unreadable
from grader.messages import LANGUAGES, catalogue
from grader.units.arithmetic import read_arithmetic
from grader.units.numerals import Habits, Numeral, each_way
from grader.units.precise import PRECISE, ZERO
from grader.units.spelling import WORD, meanings
from grader.units.tidy import tidy
from grader.units.vocabulary import Vocabulary

# Most answers. With three decimals, the other language's mark may group thousands, so that is for the full reader.
_PLAIN = {
    language: re.compile(
        r"(-?(?:0[.,][0-9]{1,20}|[1-9][0-9]{0,19}"
        rf"(?:[{catalogue(language)['decimal_mark']}][0-9]{{3}}|[.,](?:[0-9]{{1,2}}|[0-9]{{4,20}}))?))"
        r"(?: ((?![eExX]|(?i:pi|ln|sqrt|racine))[A-Za-z%°](?:[A-Za-z/]|[.·](?=[A-Za-z]))*))?"
    )
    for language in LANGUAGES
}
_EQUALS = re.compile(r"[=≈~]+>?|⇒|→|->")
_ALTERNATIVE = re.compile(r"(?<=[^\w])(?:ou|or|et|and|sinon)(?= )|;|, ", re.IGNORECASE)
_NOT_EQUAL = re.compile(r"[<>!/]=|=[</]|[≠≤≥±]|\+/?-(?= ?[0-9])")
_INTRODUCTION = re.compile(
    r"^(?:[^\W\d][\w' ]{0,30}: ?)?(?:(?:environ|env\.?|soit|about|around|approx\.?|approximately|ca\.) )?",
    re.IGNORECASE,
)
_ENDING = re.compile(r"(?: environ| approx)?[ .,;!]*$", re.IGNORECASE)
_DATE = re.compile(r"[0-9]{1,2}([/.-])[0-9]{1,2}\1(?:19|20)[0-9]{2}|(?:19|20)[0-9]{2}-[0-9]{2}-[0-9]{2}")
_PART = re.compile(rf" ?([0-9]{{1,9}}(?:[.,][0-9]{{1,9}})?) ?({WORD})?")
_CLAUSE = re.compile(r"[=≈<>≤≥:]| \(|\)|\b(?:soit|donc|car|so|i\.e\.)(?= )")
_UNSAID = {"meter": "cm", "hour": "min", "minute": "s", "degree": "'", "arcminute": '"'}  # the unit of `30` in `1h30`


@dataclass(slots=True)
class Typed:
    numeral: Numeral
    spelling: str  # of the unit; empty when there is none
    is_ratio: bool = False  # written with a colon, which in a duration would be a clock time


def read_typed(text: str, language: str, vocabulary: Vocabulary) -> list[Typed]:
    """The likeliest reading, then the less likely ones."""
    if plain := _PLAIN[language].fullmatch(text):
        number, unit = plain.groups("")
        digits = number.replace(",", ".")
        loose_zeros = 0 if "." in digits else len(digits) - len(digits.rstrip("0"))
        return [Typed(Numeral(Decimal(digits), True, loose_zeros), unit)]
    return read_quantity(_last_member(tidy(text)), language, vocabulary)


def read_quantity(text: str, language: str, vocabulary: Vocabulary) -> list[Typed]:
    """Like `read_typed`, for tidied text that holds the quantity and nothing else."""
    if _DATE.match(text):
        raise Unreadable("date", text=text)
    if in_parts := _in_parts(text, vocabulary):
        return in_parts
    return each_way(partial(_read, text), language)


def _read(text: str, habits: Habits) -> Typed:
    numeral, rest = read_arithmetic(text, habits)
    if rest and ":" in text:
        raise Unreadable("stuck_at", rest=text[text.index(":") :])  # `1:30 min` is no ratio
    if _ALTERNATIVE.search(f" {rest}") and re.search("[0-9]", rest):
        raise Unreadable("several_answers")
    return Typed(numeral, rest.lstrip("*· "), ":" in text)


def _last_member(text: str) -> str:
    if unequal := _NOT_EQUAL.search(text):
        raise Unreadable("stuck_at", rest=text[unequal.start() :])
    *working, last = _EQUALS.split(text)
    # `x = 3 or x = 4` must not pass as 4.
    for member in working:
        alternative = _ALTERNATIVE.search(member)
        before = member[: alternative.start()] if alternative else ""
        if re.match(r" ?[-+(]?[.,]?[0-9]", before) and before.count("(") == before.count(")"):
            raise Unreadable("several_answers")
    last = _INTRODUCTION.sub("", last.strip())
    last = last[: len(last) - 40] + _ENDING.sub("", last[-40:]) if len(last) > 40 else _ENDING.sub("", last)
    if last[:1] + last[-1:] in ("()", "[]", '""', "«»") and not re.search(r"[()\[\]]", last[1:-1]):
        last = last[1:-1].strip()
    if not last:
        raise Unreadable("no_number", text=text)
    return last


def _in_parts(text: str, vocabulary: Vocabulary) -> list[Typed]:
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
            found.append(Typed(Numeral(value, written_out=False), first.atoms[0][0].symbol))
    return found


def quantities_within(text: str) -> list[str]:
    """Passages that may be the answer, in a sentence such as `La force vaut 1250 N (traction)`."""
    found: list[str] = []
    for clause in _CLAUSE.split(tidy(text))[:6]:
        if start := re.search(r"(?<![\w.,^/*-])[-+]?[0-9]", clause):
            words = clause[start.start() :].split()
            found += (" ".join(words[:count]) for count in range(min(len(words), 4), 0, -1))
    return found
