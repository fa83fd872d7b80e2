"""Lengths of time as teachers write them: an exam's `duration`, and a student's extra time in the roster."""

import re
from fractions import Fraction
from math import ceil

from grader import limits
from grader.messages import fold

_NUMBER = r"[0-9]{1,6}(?:[.,][0-9]{1,6})?"
_MINUTES = r"(?:minutes?|mins?|mn|m|')\.?"
_LENGTH = re.compile(
    rf"(?:(?P<hours>{_NUMBER}) ?(?:hours?|heures?|hrs?|h)\.?(?: (?:and|et))? ?"
    rf"(?:(?P<more>[0-9]{{1,2}}) ?(?:{_MINUTES})?)?"
    rf"|(?P<minutes>{_NUMBER}) ?{_MINUTES})"
)
_SHARE = re.compile(
    rf"(?P<percent>{_NUMBER}) ?%|(?P<fraction>[1-9]/[1-9])|[x×] ?(?P<times>{_NUMBER})|({_NUMBER}) ?[x×]"
)
_NONE = ("", "0", "-", "no", "non", "none", "aucun", "false", "faux", "n/a")
_A_THIRD = re.compile("(?:un )?tiers[- ]temps")


def minutes_in(text: str) -> int | None:
    """From `90 min`, `1 h 30` or `1,5 heure`. None if it is no length of time, or is past the limit."""
    if not (found := _LENGTH.fullmatch(_plain(text))):
        return None
    minutes = 60 * _number(found["hours"]) + _number(found["more"]) + _number(found["minutes"])
    return ceil(minutes) if minutes <= limits.TIMER_MINUTES else None


def extra_minutes(text: str, usual: float | None) -> int | None:
    """From `20`, `20 min`, `25 %`, `1/3` or `×1.5`, for an exam of `usual` minutes. None if that cannot be told."""
    plain = _A_THIRD.sub("1/3", _plain(text).removeprefix("+").strip())
    if plain in _NONE:
        return 0
    if not (found := _SHARE.fullmatch(plain)):
        # A bare 1 or 2 may be a tick or a factor, and 1.5 is no number of minutes.
        return minutes_in(f"{plain} min" if plain.isdecimal() and plain not in ("1", "2") else plain)
    if found["percent"] or found["fraction"]:
        share = _number(found["percent"]) / 100 + _number(found["fraction"])
    else:
        share = _number(found["times"] or found[4]) - 1
    # 125 % may be the extra time or the whole of it.
    return ceil(share * Fraction(usual)) if usual and 0 <= share <= 1 else None


def _plain(text: str) -> str:
    return " ".join(fold(text[:100]).replace("\u2044", "/").split())


def _number(text: str | None) -> Fraction:
    return Fraction((text or "0").replace(",", "."))
