"""When a form says that a row was sent. `03/04/2026` has two readings, so a time is one of each."""

import re
from collections.abc import Sequence
from typing import TypeVar

from grader.messages import fold

Moment = tuple[tuple[int, ...] | None, tuple[int, ...] | None]  # with the day first, and with the month first
T = TypeVar("T")
_MOMENT = re.compile(
    r"(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})[ T,]+(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)? ?([ap]m)?", re.IGNORECASE | re.ASCII
)


_MONTHS = ("ja", "f", "mar", "a[pv]", "ma[yi]", "jun|juin", "jul|juil", "a[uo]", "s", "o", "n", "d")  # how they start
_IN_WORDS = re.compile(r"([0-9]{1,2})(?:er)? ([a-z]{3,9})\.? ([0-9]{4})|([a-z]{3,9})\.? ([0-9]{1,2}),? ([0-9]{4})")


def _in_figures(date: re.Match[str]) -> str:
    day, month, year = (date[1], date[2], date[3]) if date[1] else (date[5], date[4], date[6])
    number = next((number for number, start in enumerate(_MONTHS, 1) if re.match(start, month)), None)
    return f"{year}-{number}-{day}" if number else date[0]


def read_moment(text: str) -> Moment:
    text = _IN_WORDS.sub(_in_figures, " ".join(fold(text[:100]).split()))
    if not (match := _MOMENT.match(text.strip())):
        return None, None
    first, second, third, hour, *rest = (int(part or 0) for part in match.groups()[:6])
    clock = (hour % 12 + 12 * (match[7].lower() == "pm") if match[7] else hour, *rest)
    if len(match[1]) == 4:
        return (first, second, third, *clock), (first, second, third, *clock)
    return (
        (third, second, first, *clock) if second <= 12 else None,
        (third, first, second, *clock) if first <= 12 else None,
    )


def in_order_sent(items: Sequence[T], moments: Sequence[Moment]) -> list[T] | None:
    """By their times if all have one, else as they stand. None when the two readings of the dates disagree."""
    orders = set()
    for times in zip(*moments, strict=True):
        if None not in times:
            orders.add(tuple(index for _, index in sorted(zip(times, range(len(times)), strict=True))))
    return None if len(orders) > 1 else [items[index] for index in next(iter(orders), range(len(items)))]
