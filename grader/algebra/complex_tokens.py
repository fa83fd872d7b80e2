"""The tokens of a complex number: `(3 + j4) Ω`, `5 Ω ∠ 53.1°`, `5e^(j0.927)`."""

import re

from grader.algebra.alphabet import Alphabet
from grader.algebra.unit_tokens import CalculationScanner, is_a_function
from grader.patterns import lazy
from grader.units.doubts import Habits
from grader.units.vocabulary import STANDARD

_COMPLEX = Alphabet((), {}, is_complex=True)
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_ANGLE_SIGN = lazy(
    r"\\(?:angle|measuredangle|phase|operatorname\{cis\})(?![a-z])|[∡⦟⦠∢∟]|/ ?_|\|_"
    r"|(?<=[^\s=(]) ?(?<![^\W\d])(?:cis|angle|[aà]t?(?= [-−+]?[0-9.,]+ ?(?:°|deg|rad)))(?![^\W\d])"
    r"|(?<=[^\s=]) ?[<@](?= ?[-−+(]? ?[0-9πp])(?![^=]*[=<>])"
)
_MODULUS_AND_ANGLE = lazy(
    r"[\[(]([^\[\]();]+?) ?(?:;|, ) ?([^\[\]();]+?(?:°|rad|deg|π(?:/[0-9]+)?))[\])]"
)  # `[5 ; 53°]`
_SLASH_FOR_ANGLE = lazy(r"^([^/(^]*[^\s/(^=]) ?/ ?(?=[-−+]? ?[0-9.,]+ ?(?:°|deg))")  # nobody divides by degrees
_OTHER_HABITS = (
    (lazy(r"(π|\bpi|(?<=[0-9])pi)([ij])(?![^\W\d])"), r"\1 \2"),
    (lazy(r"(?<![^\W\d])([ij])\.(?=[0-9]+[,.][0-9])"), r"\1*"),  # the French product
    (lazy(r"\bcomplex\(([-+]?[0-9.e]+), ?([-+]?[0-9.e]+)\)"), r"(\1 + (\2)*j)"),
    (lazy(r"(?:√|sqrt) ?(?:[-−]([0-9]+)|\([-−]([0-9.,]+)\))"), r"(j*√\1\2)"),
    (lazy(r", ?(?=angle [-−+]?[0-9])"), " "),
    (lazy(r"(∠ ?[-−]?)([0-9]+)° ?([0-9]{1,2})['′]"), r"\1(\2+\3/60)°"),
)
_DOT_AFTER_J = lazy(r"(?<![^\W\d])([ij])\.(?=[0-9])")
_THOUSANDS_WITHIN = lazy(r"[0-9]k ?[-+−∠]")  # `1k + j2k Ω`. In `1 + j2k Ω`, it is the prefix of the whole
_SIZE, _ANGLE = rf"({_NUMBER}(?: ?[^\s0-9,;]+)?)", rf"([-+−]?{_NUMBER} ?(?:°|deg\w*|rad\b))"
# Each pattern, with what a student may have meant by it.
_SLIPS = [
    (lazy(pattern), meant)
    for pattern, meant in (
        (r"(?<=[-+]) ?([ij])([-−][0-9][0-9.,]*)", r" \1(\2)"),  # a program's `3 + j-4`
        (rf"^(?:[^\W\d]+ |\|?\w+\|? ?= ?)?{_SIZE}(?:[,;]? (?:[^\W\d]+ ){{1,3}}|[,;] ?)(?:= ?)?{_ANGLE}", r"\1∠\2"),
        (rf"\(([-+−]?{_NUMBER})(?: ?;|,) ?([-+−]?{_NUMBER})\)(?=[^0-9]*$)", r"(\1 + (\2)*j)"),  # `(3, -4) Ω`
        (rf"^(\w+ ?= ?)?([-+−]?{_NUMBER}) ?(?=[kmM]?(?i:var)$)", r"\1(\2)*j "),  # vars are the imaginary part
        (r"∠ ?(?=[0-9])(.*?) \(?(?:lagging|lag|en retard|AR)\)?$", r"∠-\1"),
        (r"(∠.*?) \(?(?:leading|lead|en avance|AV)\)?$", r"\1"),
    )
]
_LONGEST_WITH_SLIPS = 200
_LETTERS = lazy(r"(?<![^\W\d])[ijIJ][^\W\d_]*")
_PHASE = lazy(r"(?:°|deg(?:r[ée]e?s?)?\b|(?P<radians>rad(?:ians?)?\b|rd\b))(?![CF]| ?[/.·*]? ?s(?:ec)?\b)")
_LOOSE_EXPONENT = lazy(
    rf"e\^([-+]?(?:[ij] ?[*·.]?-?(?:{_NUMBER}|(?=π|pi))(?:π|pi)?(?:/[0-9]+)?(?: ?°)?|{_NUMBER}(?:π|pi|°)?[ij]\b))"
)
_PLAIN_EXPONENT = lazy(rf"((?:e\^|exp)\([-+]? ?(?:[ij] ?[*·]? ?-?{_NUMBER}(?=\))|{_NUMBER}(?= ?[*·]? ?[ij]\))))")


def with_one_angle_sign(text: str, habits: Habits) -> str:
    """Before anything else reads it, since `<` would be an inequality."""
    for pattern, plainer in _OTHER_HABITS:
        text = pattern.sub(plainer, text)
    text = _MODULUS_AND_ANGLE.sub(r"(\1∠\2)", _ANGLE_SIGN.sub("∠", text))
    text = text if "∠" in text else _SLASH_FOR_ANGLE.sub(r"\1∠", text)
    if _DOT_AFTER_J.search(text):  # `j.25` is j × 25 in French, and 0.25j in English
        is_a_product = habits.decimal_comma != habits.less_likely("dot_after_j")
        text = _DOT_AFTER_J.sub(r"\1*" if is_a_product else r"\1*0.", text)
    for index, (pattern, meant) in enumerate(_SLIPS if len(text) <= _LONGEST_WITH_SLIPS else ()):
        if pattern.search(text) and habits.less_likely(f"complex_slip{index}"):
            text = pattern.sub(meant, text)
    if _THOUSANDS_WITHIN.search(text):
        text = re.sub(r"(?<=[0-9])( ?[ij])? ?k(?!ilo)", r"e3\1 ", text)
    return text


def has_imaginary_part(text: str) -> bool:
    return "∠" in text or any(_starts_with_j(word) for word in _LETTERS.findall(text))


def with_exponents_bracketed(text: str, habits: Habits) -> str:
    """`e^j0.9` is e^(j0.9). Less likely, the 53 of `e^(j53)` counts degrees."""
    text = _LOOSE_EXPONENT.sub(r"e^(\1)", text)
    return _PLAIN_EXPONENT.sub(r"\1°", text) if _PLAIN_EXPONENT.search(text) and habits.less_likely("degrees") else text


def _starts_with_j(word: str) -> bool:
    """As in `jΩ` and `jsin`, and not in `in` or `joule`."""
    rest = word[1:]
    return not rest or (not STANDARD.knows(word) and word[0] in "ij" and (STANDARD.knows(rest) or is_a_function(rest)))


class ComplexScanner(CalculationScanner):
    def __init__(self, text: str, habits: Habits) -> None:
        super().__init__(text, habits)
        self.alphabet = _COMPLEX

    def take_next(self) -> bool:
        if self._is_imaginary(self.at):
            return self.add("function", "j", self.at + 1)
        if self.previous.kind and (phase := _PHASE.match(self.text, self.at)):
            return self.add("rad" if phase["radians"] else "°", phase[0], phase.end())
        return super().take_next()

    def _is_imaginary(self, at: int) -> bool:
        word = _LETTERS.match(self.text, at)
        if word and word[0] == "J":  # a joule, unless a unit follows or it leads a number
            return bool(re.match(r" ?[0-9]| [^\W\d]", self.text[word.end() :])) or self.habits.less_likely("joule")
        return bool(word and _starts_with_j(word[0]))

    def _is_unit(self, word: re.Match[str]) -> bool:
        return not self._is_imaginary(word.start()) and super()._is_unit(word)
