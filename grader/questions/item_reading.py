"""Several typed numbers that may share one unit: a list's items, a matrix's entries or an interval's bounds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from grader import limits
from grader.algebra.notation import TIMES
from grader.algebra.tokens import as_typed
from grader.errors import Unreadable
from grader.formula.values import Complex
from grader.marking.measure import Measure
from grader.marking.question import Reading
from grader.marking.rest_of_line import Names
from grader.questions.number_reading import NumberReader, NumberReading
from grader.units.dimension import TIME
from grader.units.doubts import Habits
from grader.units.printing import after_number
from grader.units.unit import Unit


@dataclass(slots=True)
class ItemsReading(Reading):
    values: tuple[Decimal | Complex, ...]  # in the question's unit
    texts: tuple[str, ...]  # each as it was read
    lacks_unit: bool = False
    wrong_unit: Unit | None = None
    is_bare: bool = False  # typed with no unit
    is_gauge: bool = False
    shape: tuple[int, int] = (0, 0)  # of a matrix


def reader_of_items(measure: Measure, unit_shown: bool) -> NumberReader:
    """In a list of durations, `j` is a day."""
    return NumberReader(measure, unit_shown, Names(), is_complex=measure.unit.dimension != TIME)


def read_items(
    reader: NumberReader, items: Sequence[str], unit: str, habits: Habits, labels: Sequence[str] = ()
) -> list[ItemsReading]:
    """The likeliest reading, and another if the unit has one.

    A unit on the last item alone is that of all. One in an item's label, as in `f (kHz)`, is that of a bare number.
    """
    unit = re.sub(r"^[.x] ?(?=10\^)|^[eE]([-+]?[0-9]+)", _as_a_power, unit.replace(TIMES, "×"))
    if len(items) > limits.TYPED_ITEMS:
        raise Unreadable("too_many_items", limit=limits.TYPED_ITEMS)
    if not all(items):
        raise Unreadable("empty_entry")
    items = [item.replace(TIMES, "×") for item in items]  # each is put in plain notation again
    try:
        ways = [reader.read_with(item, habits) for item in items]
    except Unreadable as fault:
        raise Unreadable("numbers_wanted", **fault.details) if fault.reason == "no_number" else fault from None
    if any(way[0].line for way in ways):
        raise Unreadable(
            "stuck_at", rest=as_typed(next(item for item, way in zip(items, ways, strict=True) if way[0].line))
        )
    if not unit and ways and all(way[0].is_bare for way in ways[:-1]):
        unit = after_number(ways[-1][0].conversion.unit, "en") if not ways[-1][0].is_bare else ""
    elif unit and not any(way[0].is_bare for way in ways):
        raise Unreadable("stuck_at", rest=as_typed(unit))
    if unit:
        ways = [
            reader.read_with(f"({item}) {unit.strip()}", habits) if way[0].is_bare else way
            for item, way in zip(items, ways, strict=True)
        ]
    for at, label in enumerate(labels):
        if ways[at][0].is_bare and (completed := reader.in_unit_of_label(label, items[at], habits.language)):
            ways[at] = [completed]
    readings = [_together([way[0] for way in ways])]
    if others := [way[1] for way in ways if len(way) > 1]:
        readings.append(_together([way[:2][-1] for way in ways]))
        readings[1].as_likely = all(each.as_likely for each in others)
    return readings


def _as_a_power(written: re.Match[str]) -> str:
    """The `.10^3` or the `e3` that follows a bracket."""
    return f"×10^({written[1]})" if written[1] else "×"


def _together(items: list[NumberReading]) -> ItemsReading:
    wrong_unit = next((each.conversion.unit for each in items if each.value is None), None)
    return ItemsReading(
        "; ".join(each.shown for each in items),
        False,
        tuple(Decimal(0) if each.value is None else each.number for each in items),
        tuple(each.shown for each in items),
        lacks_unit=any(each.lacks_unit for each in items),
        wrong_unit=wrong_unit,
        is_bare=all(each.is_bare for each in items),
        is_gauge=any(each.conversion.is_gauge for each in items),
    )
