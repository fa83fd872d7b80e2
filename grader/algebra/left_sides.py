"""What may stand before `=` and only name the answer: `T1`, `F_A/B`, `V(A∈1/0)`, `[H+]`, `Le rapport`."""

import re
from functools import lru_cache

from grader.algebra.alphabet import key
from grader.algebra.function_names import FUNCTIONS
from grader.algebra.notation import CLOSE, DOT, OPEN
from grader.patterns import lazy

_LETTER = r"[^\W\d_]"
_SUBSCRIPT = rf"{OPEN}[^{CLOSE}]*{CLOSE}"
# `(A/B)` and `(X>3)` say which one, while `(1+k)` would multiply it.
_WHICH = r"(?: ?[(\[](?:[^-+*^()\[\]]|->|-(?=[a-z]{3})|(?<=[<>=≤≥(,;])-|[-+](?=\))|\([^-+*^()]*\))*[)\]])"
_SLASHED = rf"(?<=[0-9])/[0-9]|(?<=_\w)/(?={_LETTER}(?!\w))|(?<=[A-Z])/(?=R[0-9])"
NAME = lazy(
    rf"(?:[∑Σ∂%∠] ?|d (?={_LETTER}))?{_LETTER}"
    rf"(?:[\w'{DOT}\u0300-\u036f]|{_SUBSCRIPT}|{_SLASHED}|°(?!\w)|[@,∈](?={_LETTER})|∈(?=[0-9])|(?<=[0-9])%)*"
)
_ONE = lazy(
    rf"{NAME.pattern}{_WHICH}?(?:[\w']|{_SUBSCRIPT})*|\[(?:\w|{_SUBSCRIPT})+\^?[0-9]?[-+]*\](?:\w|{_SUBSCRIPT})*"
)
_WRAPPED = lazy(rf"\|+(.+?)\|+|\((.+)\) ?(?:[@_]? ?{_LETTER}\w*|{_SUBSCRIPT})?")
_WORDS = lazy(
    rf"(?:{NAME.pattern}{_WHICH}?|[0-9]+(?:st|nd|rd|th|er|ère|e|ème)?\b)(?:\.?(?: |-(?={_LETTER}{{2}})|\.|$))"
)
_FUNCTION = "|".join(
    sorted((name for name in FUNCTIONS if name not in ("min", "max", "if", "norm")), key=len, reverse=True)
)
CALLED = lazy(rf"(?:(?<!{_LETTER})(?:{_FUNCTION})|(?<![a-z]{{2}})(?:sin|cos|tan)(?=\S))(?![a-z_]|{OPEN})|[√∛]")
ALTERING = lazy(
    r"(?i)\b(?:not|no(?!\.)|non|n'est|isn't|minus|moins|plus|half|moitié|twice|double|times|fois|over|sur|square|squared|carré"
    r"|inverse|opposite|opposé|less|more|greater|inférieure?|supérieure?|différente?"
    r"|except|sauf|hors|but|without|sans)\b|\bpas [0-9A-Z]"
)


@lru_cache(maxsize=1024)
def is_label(text: str) -> bool:
    """One name, or a few words."""
    while wrapped := _WRAPPED.fullmatch(text):
        text = (wrapped[1] or wrapped[2]).strip()
    if len(text) > 80 or (CALLED.search(text) and text not in ("th", "ch", "sh", "tg")):
        return False
    if _ONE.fullmatch(text) or re.fullmatch(r"(?:[A-Z]\.){1,3}[A-Z]?", text):
        return len(text) < 3 or not ALTERING.fullmatch(text)
    # `Z4 ω40` is a product, and `Le rapport` is not.
    has_a_word = re.search(rf"(?<![\w{OPEN}])(?:[A-Za-zÀ-ÿ]{{4}}|(?i:max|min|moy|net)\b)", text)
    return bool(has_a_word and not text[0].isdigit() and not _WORDS.sub("", text) and not ALTERING.search(text))


def unit_in(label: str) -> str:
    """What may be the unit in `σ (kPa)`, `σ en kPa` or `G_dB`. But `m(t)` is a function of time, and not in tonnes."""
    named = re.search(rf"[(\[](?:en |in )?([^()\[\]]+)[)\]]$| (?:en|in) (\S+)$|.(dB[mWV]?){CLOSE}?$", label)
    unit = named[1] or named[2] or named[3] if named else ""
    return "" if unit == "t" or unit[:1].isdigit() else unit


def ratio_of(text: str) -> tuple[str, str] | None:
    """The two names of `N30/N10`."""
    text = re.sub(r"^\(\((.*?)\)/\((.*?)\)\)$", r"\1/\2", text.strip("|"))
    for slash in re.finditer("[/:]", text[:80]):
        above, below = text[: slash.start()].strip(), text[slash.end() :].strip()
        if _ONE.fullmatch(above) and _ONE.fullmatch(below) and not CALLED.search(text):
            return above, below
    return None


def label_of(member: str) -> tuple[str, ...] | None:
    """The name, or the ratio of two, that stands before `=`. None for anything else, such as `2v` or `Z4 ω40`."""
    names = ratio_of(member) or ((member,) if is_label(member) else None)
    return tuple(key(re.sub(r"(?<=[0-9])/(?=[0-9])", "", name)) for name in names) if names else None
