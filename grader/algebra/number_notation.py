"""Notations that only numbers have, such as `5C2` and `4k7`, written as calculations; and their usual slips."""

import re
from decimal import Decimal

from grader.algebra.notation import CLOSE, OPEN, TIMES
from grader.patterns import lazy
from grader.units.doubts import Habits

_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_APPROXIMATELY = lazy(
    r"^[Ø⌀ø] ?|(?<=[0-9])\.\.\.|(?<=[0-9]) en(?= [^\W\d])"
    r"|^(?:environ|env\.?|about|around|approx\.?|approximately|roughly|ca\.) (?=.)| (?:environ|approx)$",
    re.IGNORECASE,
)
_IN_BRACKETS = lazy(r"[(\[] ?([^()\[\]]*?) ?[)\]]")
_CHOOSE = lazy(
    rf"(?<![\w.,^])[\^_{OPEN}]?([0-9]+){CLOSE}? ?([Cc]|nCr|choose|parmi|¦|P|nPr) ?[_{OPEN}]?([0-9]+){CLOSE}?(?![\w.,])"
    rf"|\bC(?:{OPEN}|_)([0-9]+){CLOSE}?\^(?:([0-9]+)|\(([0-9]+)\))"
)
_RESISTOR_CODE = lazy(r"([0-9]{1,3})([RkKMunpμVA])([0-9]{1,2}) ?(Ω|[oO]hms?|F|H)?")
_FEET_AND_INCHES = lazy(r"^([0-9]+ ?(?:'|ft)) ?- ?(?=[0-9][0-9.]* ?(?:''|in)$)")
_PLUS_OR_MINUS = r"(?:±|\+/?-)"
_BELOW_ZERO = r"(?i:vacuum|vac|vide|dépression|att[ée]nuation|affaiblissement|loss|perte|lag(?:ging)?|retard)"
_LEVEL = r"dB(?:[mW]|[mμu]?V)"
_LEVEL_WITH_GAINS = lazy(rf"[-+]?{_NUMBER} ?(?P<unit>{_LEVEL})(?: ?[-+] ?{_NUMBER} ?dBi?)+")
# Each pattern, with what a student may have meant by it.
_SLIPS = [
    (lazy(pattern), meant)
    for pattern, meant in (
        (r"^([-+]?[0-9]+)(?: ([.,]) ?|([.,]) )(?=[0-9])", r"\1\2\3"),  # `40. 5`
        (rf"^(\(?[-+]?{_NUMBER}) ?{_PLUS_OR_MINUS} ?{_NUMBER}(?: ?%)?(?=\)| ?[^\s0-9]*$)", r"\1"),  # `(42 ± 2) N`
        (rf"^([-+]?{_NUMBER} ?[^\s0-9±+]+) ?\(?{_PLUS_OR_MINUS} ?{_NUMBER} ?[^\s0-9]*$", r"\1"),  # `42 N ± 2 N`
        (r"^([-+]?[0-9]*[.,][0-9]+) ?\([0-9]{1,3}\)", r"\1"),  # `0.596(12)`
        (r"(?<=[^\s0-9*/^+(-])(?: ?\((?!abs)[^\W\d][\w ]*\)| [TCNSEW]| (?:at|in|as|an?|à) .+)$", ""),  # `1175 N (T)`
        (r"\bkg(?=/[cm]m\^?2$)", "kgf"),  # a pressure, as old gauges show it
        (r"(?<=[^\W\d]) (?:of |de |d')?(?:[A-Z][a-z]?[0-9]*){2,}(?=/|$)", ""),  # `0.025 M HCl`
        (r"(?<![^\W\d])([kcmμ][mglL]|ltr)s\b", r"\1"),  # `80 kms/h`
        (r"(?<![^\W\d])mb$", "mbar"),
        (r"(?<=[0-9])o$|(?<=[0-9]) ?\^0(?= ?[CF]$)", "°"),
        (r"(?<![0-9.,])([0-9]+)·(?!10\^)(?=[0-9])", r"\1."),  # a raised decimal point
        (rf"(?<=[0-9]) ?(?:[*·xX{TIMES}] ?10 ?(?=[1-9][0-9]?(?![0-9.,]))|EE ?)", "e"),  # `6.02x1023`
        (r"(?<=\^[0-9]) \([^\W\d]+\)$", ""),  # `N/mm² (MPa)`
        (r"(?<=W)(?:e|th)$", ""),
        (r"(?<=[0-9]) ?mfd$", " μF"),
        (r"(?<=[^\W\d]) ?(?:\[[A-Z]\]|[∠@].*)$", ""),  # `850 N ∠30°`
        (r"\bIn(?= ?[(0-9])", "ln"),
        (rf"({_NUMBER} ?[^\W\d]+(?:/[^\W\d]+)?)\^2(?= ?[*/·{TIMES}] ?[0-9(])", r"(\1)^2"),  # `10 A² × 30 Ω`
        (r"^([0-9]+) ?m ?([0-5]?[0-9]) ?s$|^([0-9]+):([0-5][0-9]) min$", r"\1\3 min \2\4 s"),
        (r"^([0-9]+):([0-5][0-9]) h$", r"\1 h \2 min"),
        (rf"^({_NUMBER} ?\S+) \(?(?:of |de |en |d')?{_BELOW_ZERO}\)?$", r"-\1"),  # `30 kPa vacuum`
        (rf"^(?:(?i:an?|une?) )?{_BELOW_ZERO} (?:of|de) (?=[0-9])", "-"),
    )
]
_LONGEST_WITH_SLIPS = 200  # some of those patterns take time in the square of the length
_RESTATED = lazy(
    r"(.*?[^-+*/^\s(\[])(?:(?: |(?<![0-9)]))[(\[](?:[=≈~] ?|(?:soit|ou|or|i\.e\.) )?([-+]?[0-9][^()\[\]]*)[)\]]"
    r"|(?<![0-9)]) / ([-+]?[0-9][^()]*[^0-9()]))"
)


def as_a_calculation(text: str, habits: Habits) -> str:
    text = re.sub(r"(?<=[0-9])_(?=[0-9]{3})", "", _APPROXIMATELY.sub("", text))  # Python's `47_750`
    text = re.sub(r"(?<=^Decimal\()'(.*)'", r"\1", re.sub(r"(?<=[0-9]) ?[Mm]eg\b ?", " M", text))
    text = re.sub(r"\^o(?=[CF]?$)", "°", text)
    text = whole[1] if (whole := _IN_BRACKETS.fullmatch(text)) and whole[1] else text
    for index, (pattern, meant) in enumerate(_SLIPS if len(text) <= _LONGEST_WITH_SLIPS else ()):
        if pattern.search(text) and habits.less_likely(f"slip{index}"):
            text = pattern.sub(meant, text)
    if "dB" in text and (level := _LEVEL_WITH_GAINS.fullmatch(text)):  # `-10 dBm + 3 dB`
        return re.sub(r" ?dB\w*", "", text) + f" {level['unit']}"
    if code := _RESISTOR_CODE.fullmatch(text):
        is_a_unit = code[2] in "KMA" and code[3] in "23" and not code[4]  # `5M2`
        if not is_a_unit or habits.less_likely("code"):
            return f"{code[1]}.{code[3]} {code[2]}{code[4] or ''}"
    return _FEET_AND_INCHES.sub(r"\1 ", _CHOOSE.sub(_binomial, text)).replace(f"H{OPEN}2{CLOSE}O", "H2O")


def _binomial(match: re.Match[str]) -> str:
    """`5C2`, or `C₅²`, which some write with its numbers the other way up."""
    if match[2] == "parmi":
        return f"binomial({match[3]}; {match[1]})"
    if match[2]:
        return f"{'perm' if 'P' in match[2] else 'binomial'}({match[1]}; {match[3]})"
    return "binomial({1}; {0})".format(*sorted((match[4], match[5] or match[6]), key=Decimal))


def restated(text: str) -> tuple[str, str] | None:
    """The two parts of `360 N (0.36 kN)` or `3 kW / 4 hp`, which may be one value twice."""
    parts = _RESTATED.fullmatch(text) if len(text) < 100 and (text[-1:] in ")]" or " / " in text) else None
    return (parts[1], parts[2] or parts[3]) if parts else None
