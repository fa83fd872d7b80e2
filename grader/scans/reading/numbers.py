"""The grammar of a handwritten number and its unit. It knows nothing of the value that is expected."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from unicodedata import normalize

from grader.errors import Unreadable
from grader.marking.measure import Measure
from grader.messages import say
from grader.units.spelling import meanings
from grader.units.unit_tables import Rank

_MOST_TEXTS = 12
_UNLIKELY = 1e-4
_SIGNS = str.maketrans("−–—一_~、。·•'’×", "------,...,,x")
# What the recogniser, which also knows Chinese, may give for each digit. A European 1 has a long first stroke.
_LIKE = {"0": "OoDQC〇", "1": "lI|AΛ∧人入", "2": "Zz", "5": "Ss", "6": "bG", "7": "子チ", "9": "gq"}
_AS_DIGITS = {ord(letter): digit for digit, letters in _LIKE.items() for letter in letters}
_DIGIT = f"[0-9{''.join(_LIKE.values())}]"
_NUMERAL = re.compile(rf"[-+]? ?{_DIGIT}(?: ?{_DIGIT})*(?: ?[.,] ?{_DIGIT}(?: ?{_DIGIT})*)?")
_POWER_OF_TEN = re.compile(r"(?<=\d) ?[.xX*] ?1[0Oo] ?\^?(-?\d{1,2})(?!\d)")

# A hand tells these apart by size at best. `m` and `M` are not among them: they are different prefixes.
_SAME_SHAPE = str.maketrans("KSPCVWZOUX5021I|l(),-98E∈", "kspcvwzouksoz//////..ggtt", " ")
_COMMON_UNITS = """
    m mm cm km g kg t s ms min h N daN kN MN Pa kPa MPa GPa bar J kJ W kW MW Hz kHz V A K rad deg rpm
    N.m N.mm kN.m daN.m N/m N/mm kN/m m/s mm/s km/h rad/s tr/min tr/s kg/s
"""


def as_numbers(texts: Iterable[tuple[str, float]], measure: Measure, language: str) -> list[tuple[str, float]]:
    """The texts that are numbers, as they would be typed, likeliest first. Those that come to the same add up."""
    numbers: dict[str, float] = defaultdict(float)
    for text, probability in texts:
        if number := _as_number(plain(text), measure, language):
            numbers[number] += probability
    ranked = sorted(numbers.items(), key=lambda each: -each[1])[:_MOST_TEXTS]
    return [(number, round(probability, 5)) for number, probability in ranked if probability > _UNLIKELY]


def plain(text: str) -> str:
    """Without the wide forms of Chinese print. A raised digit stays raised."""
    return "".join(each if each in "⁰¹²³⁴⁵⁶⁷⁸⁹⁻" else normalize("NFKC", each) for each in text)


def with_exponent(text: str) -> str:
    """`753.105` is `753×10^5`, once its last digit is known to be raised."""
    suggestion, found = _POWER_OF_TEN.subn(r"×10^\1", normalize("NFKC", text).translate(_SIGNS), count=1)
    return suggestion if found else text


def _as_number(text: str, measure: Measure, language: str) -> str | None:
    """A letter is taken for a digit where it cannot start the unit: `12g` is a mass in grams, but a length of 129."""
    text = text.translate(_SIGNS).rstrip(". ")
    if not (longest := _NUMERAL.match(text)):
        return None
    last_digit = max((at for at in range(longest.end()) if text[at].isdigit()), default=1)
    for end in range(last_digit + 1, longest.end() + 1):
        numeral, rest = text[:end], text[end:].strip()
        unit = _as_unit(rest, measure) if rest else ""
        if unit is not None and _NUMERAL.fullmatch(numeral):
            numeral = numeral.translate(_AS_DIGITS).replace(" ", "").removeprefix("+")
            return f"{_with_decimal_mark(numeral, language)} {unit}".strip()
    return None


def _with_decimal_mark(numeral: str, language: str) -> str:
    """A point and a comma are one mark, except where the other language's could group thousands."""
    if re.fullmatch(r"-?[1-9]\d{0,2}[.,]\d{3}", numeral):
        return numeral
    return re.sub("[.,]", say(language, "decimal_mark"), numeral)


def _as_unit(text: str, measure: Measure) -> str | None:
    spelling = _units_by_shape(measure.spelling).get(_shape(text), text)
    if not re.fullmatch(r"[^\d.,]\D*", spelling):
        return None
    try:
        meaning = meanings(spelling, measure.vocabulary)[0]
    except Unreadable:
        return None
    may_be_digits = re.fullmatch(f"{_DIGIT}+", text) and not meaning.unit.measures_like(measure.unit)
    return spelling if meaning.rank <= Rank.SECOND and not may_be_digits else None


@cache
def _units_by_shape(asked: str) -> dict[str, str]:
    """A unit with an exponent is left out, since it always waits."""
    return {_shape(unit): unit for unit in (*_COMMON_UNITS.split(), asked) if re.fullmatch(r"\D+", unit)}


def _shape(unit: str) -> str:
    return re.sub(r"(?<=N)\.", "", unit.translate(_SAME_SHAPE))
