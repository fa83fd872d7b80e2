"""One spelling for each of the characters that keyboards, word processors and LaTeX offer several of."""

import re
import unicodedata

from grader.patterns import lazy

SUPERSCRIPTS = dict(zip("0123456789+-()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾", strict=True))
_LOWERED = str.maketrans({high: low for low, high in SUPERSCRIPTS.items()})
_RAISED = lazy(f"\\^?([{''.join(SUPERSCRIPTS.values())}]+)")
_RAISED_MINUS = lazy(r"(?:^|(?<=[(*/+=E^])|(?<=[0-9]e)|(?<== ))⁻(?=[0-9.])")  # a calculator's sign for a negative
_VULGAR_FRACTION = lazy(r"(\d ?)?([¼-¾⅐-⅞])")

_ALIKE = {
    "-": "−–—‐‑‒﹣－",
    "'": "’‘′´`ʼʹ",
    '"': "”“″",
    "°": "º˚",
    "*": "×✕✖⨯∗",
    "·": "⋅∙•・",
    "/": "÷⁄∕⌟┘",
    "≈": "≃≅∼≒",
    "Δ": "∆",
    "^": "ˆ",
    "E": "ᴇ⏨",
    "(": "〖【",
    ")": "〗】",
    "": "\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\ufeff\u00ad\u202a\u202c",
}
_SAME = str.maketrans({other: plain for plain, others in _ALIKE.items() for other in others})

_LATEX = [
    (lazy(pattern), plain)
    for pattern, plain in (
        (r"^\$+(.*?)\$+", r"\1"),
        (r"\\[()\[\]]|\\left|\\right|\\!|\\rm\b|\\displaystyle", ""),
        (r"\{,\}", ","),
        (r"\^\{?\\circ\}?|\\degree|\\textdegree", "°"),
        (r"\\[,;: ]|\\q?quad|(?<=[\w}])~", " "),
        (r"\\(?:times|cdot)", "*"),
        (r"\\(?:approx|simeq)", "≈"),
        (r"\\pi(?![a-z])", "π"),
        (r"\\mu(?![a-z]) ?", "μ"),
        (r"\\Omega", "Ω"),
        (r"\\%", "%"),
        (r"\^\{([^{}]*)\}", r"^(\1)"),
        (r"\\(?:text|textrm|mathrm|operatorname|boxed)\{([^{}]*)\}", r"\1"),
        (r"\\sqrt\{([^{}]*)\}", r"√(\1)"),
        (r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))"),
    )
]


def plain_characters(text: str) -> str:
    """`2,788×10⁴` becomes `2,788*10^4`; any run of white space becomes one space."""
    if not text.isascii():
        text = _RAISED.sub(_lowered, _RAISED_MINUS.sub("-", text.translate(_SAME)))
        text = _VULGAR_FRACTION.sub(_spell_fraction, text)
        text = unicodedata.normalize("NFKC", text).translate(_SAME)
    return " ".join(text.split())


def tidy(text: str) -> str:
    """Plain characters, and the LaTeX that a quantity may be pasted in."""
    text = plain_characters(text)
    if "\\" in text or "{" in text or text.startswith("$"):
        for pattern, plain in _LATEX:
            text = pattern.sub(plain, text)
        text = " ".join(text.split())
    return text.replace("**", "^")


def _lowered(raised: re.Match[str]) -> str:
    """A digit after it is no part of the exponent."""
    power, after = raised[1].translate(_LOWERED), raised.string[raised.end() : raised.end() + 1]
    return f"^{power}*" if power[-1].isdigit() and after.isdecimal() else f"^{power}"


def _spell_fraction(match: re.Match[str]) -> str:
    fraction = unicodedata.normalize("NFKC", match[2])
    return f"{match[1].strip()} {fraction}" if match[1] else f"({fraction})"
