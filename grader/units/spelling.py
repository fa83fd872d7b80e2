"""From a unit as it is written, `tours par minute` or `kg.m2`, to the units that it may mean."""

import itertools
import re
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from grader import limits
from grader.errors import Unreadable
from grader.patterns import lazy
from grader.units.unit import NO_UNIT, Atom, Unit
from grader.units.vocabulary import Rank, Vocabulary

_LETTER = r"[^\W\d_]"
WORD = rf"""(?:Δ?°[CFKR](?!{_LETTER})|[kMG][€$£]|{_LETTER}+(?:(?<=H)2O|(?:_{_LETTER}+)*)|''|[°%‰'"€$£¥℧])"""
_WORD = lazy(WORD)
EXPONENT = lazy(
    r" ?\^ ?(?:\( ?(?P<a>[+-]?\d{1,2}(?:[.,]\d{1,4}|/[1-9])?) ?\)|(?P<b>[+-]?\d{1,2}(?:[.,]\d{1,4})?))(?!\d)"
    r"|(?P<c> ?-[1-9]|[2-9]|1(?=[ .·*]\w))(?![\d,]|\.\d)"
)
_TIMES = lazy(rf" ?(?:[.·*]|-(?={_LETTER}|°)|x(?= )) ?| |")
_OVER = lazy(r" ?/ ?")
_MOST_MEANINGS = 64
_PRESSURE = r"\b(psi|psf|m?bars?|[hkM]?Pa|atm)"
_ABSOLUTE = rf"{_PRESSURE}(?:a| ?\(a(?:bs)?\)|[ _,]*\(?abs(?:olute|olus?)?\)?)$"
_GAUGE = rf"{_PRESSURE}(?: ?g| ?\(g\)|[ _,]*\(?(?:gau?ge|rel(?:atifs?)?|eff(?:ectifs?)?)\)?)$"
_LEVEL = r"\b([mc]?m|in|inch(?:es)?|ft|feet)\.?[ -]?(?:of |de |d')?"
_SPACED_PREFIX = lazy(rf"(?<![\w°])(da|[pnμumckKMG]) ({_LETTER}+)")


def _level(length: str) -> str:
    """The symbol that starts `mmHg` or `inH2O`."""
    return {"i": "in", "f": "ft"}.get(length[0].lower(), length.lower())


_PHRASES = [
    (lazy(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        (r"^\(?(?:sans (?:unit[ée]s?|dimension)|no units?|dimensionless|unitless|s\.u)\)?$|^\[-\]$|^\(-\)$", ""),
        (r"\b(?:pour|per) cent\b", "%"),
        (r"\bpour mille\b", "‰"),
        (
            r"(?:°|\bdeg(?:r[ée]e?s?)?) ?(c|f|k)(?:elsius|entigrades?|ahrenheit|elvins?)?\b",
            lambda m: "°" + m[1].upper(),
        ),
        (r"\br\.p\.m\b", "rpm"),
        (r"^mps$", "m/s"),
        (r"^(?:(?-i:Pl)|poiseuilles?)$", "Pa.s"),
        (rf"{_LEVEL}(?:Hg|mercur[ey])\b", lambda m: _level(m[1]) + "Hg"),
        (rf"{_LEVEL}(?:H2O|water|eau|(?-i:C\.?E|W\.?[CG]))\b", lambda m: _level(m[1]) + "H2O"),
        (_ABSOLUTE, r"\1"),
        (_GAUGE, r"\1 gauge"),
        (r"^dB ?\(?(?-i:(m|W|mW|V|mV|[μu]V))\)?$", r"dB\1"),
        (r"^(?-i:([kmμu]?[VA]|volts?|amps?))[ _]?\(?(?:rms|eff|[ad]c)\)?$", r"\1"),
        (r"\bfl\.? oz\b", "floz"),
        (r"(?-i:\b([CF]))°$", r"°\1"),
        (r"^c\.c$", "cc"),
        (r"^(?:decays?|d[ée]sint[ée]grations?|disintegrations?)(?=/)", "1"),
        (r"^mu(?=(?-i:[FAVHm]|s)$)", "μ"),
        (r"(?-i:/(k?g|mol|lbm?|m2?)o?([CF]))$", r"/\1.°\2"),
        (r"\b(kil|meg)ohm", lambda m: "kohm" if m[1].lower() == "kil" else "Mohm"),
        (r"\bVA r\b|\bvolts?[ -]amp[eè]?r?e?s? r[ée]acti(?:ves?|fs?)\b", "var"),
        (r"\b(kilo|m[ée]ga)?volts?[ -]amp[eè]?r?e?s?\b", r"\1voltampere"),
        (r"\b(tours?|kilom[eè]tres?)[ -](minute|heure|seconde)s?\b", r"\1/\2"),
        (r"\b(?:cheval|chevaux)[ -]vapeur\b", "ch"),
        (r"\b(?:pounds?|livres?)[ -]force\b", "lbf"),
        (r"\bkilogram(?:me)?s?[ -]force\b", "kgf"),
        (r"\b(?:minutes? d'(?:arc|angle)|arc[ -]minutes?)\b", "arcmin"),
        (r"\b(?:secondes? d'(?:arc|angle)|arc[ -]seconds?)\b", "arcsec"),
        (r"\b(?-i:([kMG]))[ .]?(?:tours?|tr|rev|revolutions?)\b", r"\1tr"),
        (r"\b(kilo|m[ée]ga|giga|milli|centi|d[ée]ca|micro|nano|pico)[ -](?!par |per |de )(?=[^\W\d])", r"\1"),
        (r"(?<=[a-z]) (?:de |of |d')", " "),
        (r"(?:^| )(?:par|per|à l'|a l'|à la|an(?= hour)) ?(?<=[ '])", "/"),
        (r" (?:au )?(?:carr[ée]e?s?|squared)\b", "^2"),
        (r" (?:au )?(?:cubes?|cubed)\b", "^3"),
        (rf"\b(?:square|sq\.?) ({_LETTER}+)", r"\1^2"),
        (rf"\b(?:cubic|cu\.?) ({_LETTER}+)", r"\1^3"),
    )
]


@dataclass(frozen=True, slots=True)
class Meaning:
    unit: Unit
    rank: Rank


@dataclass(frozen=True, slots=True)
class _Term:
    word: str
    exponent: Fraction  # written on the word: in `kgm²` it belongs to the metre alone
    power: Fraction  # from slashes and brackets, for the whole word


def is_gauge(spelling: str) -> bool:
    return bool(re.search(_GAUGE, spelling, re.IGNORECASE))


def is_absolute(spelling: str) -> bool:
    """Whether it says so, as `psia` does. Its unit is the plain one."""
    return bool(re.search(_ABSOLUTE, spelling, re.IGNORECASE))


def meanings(spelling: str, vocabulary: Vocabulary) -> tuple[Meaning, ...]:
    """Every meaning of a tidied spelling, best first."""
    found = _remembered(spelling, vocabulary)
    if isinstance(found, Unreadable):
        raise Unreadable(found.reason, **found.details)
    return found


@lru_cache(maxsize=4096)
def _remembered(spelling: str, vocabulary: Vocabulary) -> tuple[Meaning, ...] | Unreadable:
    """A word that is no unit costs the most, and a class repeats it too."""
    try:
        return _of_spelling(spelling, vocabulary)
    except Unreadable as unreadable:
        return unreadable.with_traceback(None)


def _of_spelling(spelling: str, vocabulary: Vocabulary) -> tuple[Meaning, ...]:
    if len(spelling) > limits.UNIT_CHARACTERS:
        raise Unreadable("unknown_unit", unit=spelling)
    text = spelling
    for pattern, plain in _PHRASES:
        text = pattern.sub(plain, text)
    if not text:
        return (Meaning(NO_UNIT, Rank.USUAL),)
    joined = text if vocabulary.is_basic else _SPACED_PREFIX.sub(lambda match: _joined(match, vocabulary), text)
    if joined == text:
        return _meanings(text, vocabulary, Rank.USUAL)
    # `6.8 K ohm` is 6.8 kΩ, but `m K` may well be a metre-kelvin.
    as_prefix = _meanings(joined, vocabulary, Rank.SECOND)
    with suppress(Unreadable):
        apart = _meanings(text, vocabulary, Rank.USUAL)
        return (*apart, *as_prefix) if re.search(r"\bm |^M s|[ /.·*(]K |^K [mW]", text) else (*as_prefix, *apart)
    return as_prefix


def _joined(spaced: re.Match[str], vocabulary: Vocabulary) -> str:
    word = spaced[1].replace("K", "k") + spaced[2]
    return word if vocabulary.knows(word) and vocabulary.knows(spaced[2]) else spaced[0]


def _meanings(text: str, vocabulary: Vocabulary, least: Rank) -> tuple[Meaning, ...]:
    # People write J/kg.K for J/(kg·K); programs mean (J/kg)·K by it.
    usual, by_program = (_Reader(text, slash_takes_all).whole() for slash_takes_all in (True, False))
    found = _combine(usual, vocabulary, least, any_case=text.isupper())
    if by_program != usual:
        found += _combine(by_program, vocabulary, Rank.SECOND, any_case=text.isupper())
    return tuple(sorted(found, key=lambda meaning: meaning.rank))


def _combine(terms: list[_Term], vocabulary: Vocabulary, least: Rank, *, any_case: bool) -> list[Meaning]:
    alone = len(terms) == 1 and terms[0].exponent == terms[0].power == 1
    senses = [vocabulary.senses(term.word, any_case=any_case, alone=alone) for term in terms]
    for term, options in zip(terms, senses, strict=True):
        if not options:
            raise Unreadable("unknown_unit", unit=term.word)
    found = []
    # Each meaning costs a product over the words, so a long row of words gets fewer.
    for chosen in itertools.islice(itertools.product(*senses), _MOST_MEANINGS if len(terms) <= 6 else 2):
        atoms: list[tuple[Atom, Fraction]] = []
        for term, (_, (*first, last)) in zip(terms, chosen, strict=True):
            atoms += [*((atom, term.power) for atom in first), (last, term.power * term.exponent)]
        is_misplaced = any(atom.decibels and (place or power != 1) for place, (atom, power) in enumerate(atoms))
        if is_misplaced or any(abs(power) > 12 for _, power in atoms):
            raise Unreadable("unknown_unit", unit=" ".join(term.word for term in terms))
        found.append(Meaning(Unit.of(atoms), max([least, *(rank for rank, _ in chosen)])))
    return found


class _Reader:
    def __init__(self, text: str, slash_takes_all: bool) -> None:
        self.text = text.replace("[", "(").replace("]", ")").replace("( ", "(").replace(" )", ")")
        self.slash_takes_all = slash_takes_all
        self.at = 0

    def whole(self) -> list[_Term]:
        terms = self._product()
        if self.at < len(self.text) or not terms:
            raise self._stuck()
        return terms

    def _product(self) -> list[_Term]:
        terms: list[_Term] = []
        sign, start = 1, self.at
        if self.text.startswith(("1/", "1 /"), self.at):
            self.at += 1
        while self.at < len(self.text) and self.text[self.at] != ")":
            if self._take(_OVER):
                sign = -1
            elif self.at > start:
                self._take(_TIMES)
                sign = sign if self.slash_takes_all else 1
            terms += self._factor(sign)
        return terms

    def _factor(self, sign: int) -> list[_Term]:
        if word := self._take(_WORD):
            return [_Term(word[0], self._exponent(), Fraction(sign))]
        if not self.text.startswith("(", self.at):
            raise self._stuck()
        self.at += 1
        inside = self._product()
        if not self.text.startswith(")", self.at):
            raise Unreadable("open_bracket")
        self.at += 1
        power = sign * self._exponent()
        return [_Term(term.word, term.exponent, term.power * power) for term in inside]

    def _exponent(self) -> Fraction:
        written = self._take(EXPONENT)
        if not written:
            return Fraction(1)
        return Fraction((written["a"] or written["b"] or written["c"]).replace(",", ".").replace(" ", ""))

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.at):
            self.at = match.end()
        return match

    def _stuck(self) -> Unreadable:
        return Unreadable("stuck_at", rest=self.text[self.at :].strip() or self.text)
