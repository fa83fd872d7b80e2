"""The order of values that a student has named: `Rb = 7 kN, Ra = 3 kN` gives Ra first."""

import re
from collections.abc import Sequence

from grader.algebra.alphabet import RUN, key
from grader.algebra.notation import plain_notation
from grader.errors import Unreadable
from grader.formula.texts import Text
from grader.units.doubts import Habits

_ROMAN = ("I", "II", "III", "IV", "V", "VI")
_LINKS = ("and", "then", "et", "puis")

Order = list[int]  # the places at which the values were typed, from the first that is asked for to the last


def order_of(names: Sequence[str], prompt: Text, habits: Habits) -> Order:
    """That in which the prompt lists these names. If it does not, their own is likeliest, and others are possible."""
    typed, keys = list(range(len(names))), [key(_without_unit(name)) for name in names]
    if len(set(keys)) < 2 or not all(keys):
        return typed
    words = _words(prompt, habits.language)
    for start in range(len(words)):
        if set(listed := words[start : start + len(set(keys))]) == set(keys):
            return _as_in(listed, keys)
    known = [_by_index(keys), _as_in(words, keys) if set(keys) <= set(words) else None]
    first, *others = [*filter(None, known), typed] if any(known) else [typed, typed[::-1]]
    rivals = (each for at, each in enumerate(others) if each != first and habits.less_likely(f"order{at}"))
    return next(rivals, first)


def _without_unit(name: str) -> str:
    """`f1 (kHz)` and `f(1)` are `f1`."""
    return re.sub(r" ?[(\[][^\W\d].*| (?:en|in) \S+$|[ ()]", "", name)


def _words(prompt: Text, language: str) -> list[str]:
    """And its signs, but not what only parts the items of a list."""
    try:
        plain = plain_notation(prompt.fill(language, lambda _: "0"))
    except Unreadable:
        return []
    return [key(word) for word in re.findall(rf"{RUN.pattern}|[^\s,;]", plain) if word not in _LINKS]


def _as_in(words: list[str], keys: list[str]) -> Order:
    return sorted(range(len(keys)), key=lambda at: words.index(keys[at]))


def _by_index(keys: list[str]) -> Order | None:
    """`x1`, `σII`, `Rb` and `y` each say their place."""
    digits = [int(found[0]) for each in keys if (found := re.search(r"[0-9]{1,3}$", each))]
    stem = keys[0].rstrip("IV")
    if len(digits) == len(keys):
        places = digits
    elif all(each.startswith(stem) and each[len(stem) :] in _ROMAN for each in keys):
        places = [_ROMAN.index(each[len(stem) :]) for each in keys]
    elif len({each[:-1] for each in keys}) == 1:
        places = [ord(each[-1]) for each in keys]
        if max(places) - min(places) >= len(set(places)):  # `v` and `i` are no series
            return None
    else:
        return None
    return sorted(range(len(keys)), key=places.__getitem__)
