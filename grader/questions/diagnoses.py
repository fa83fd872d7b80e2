"""The slips that are recognised in any number, with nothing for the author to write."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from math import inf, log10, pi
from typing import Any

from grader.formula.applying import apply
from grader.formula.values import size_of_value
from grader.marking.mark import Status
from grader.marking.measure import Measure
from grader.marking.verdict import Verdict
from grader.messages import say
from grader.units.printing import show_unit
from grader.units.unit import Unit

ANGLE_SLIPS = [
    (slip, factor**power)
    for slip, factor in (
        ("degrees_radians", pi / 180),
        ("revolutions_radians", 2 * pi),
        ("revolutions_radians", pi / 30),
    )
    for power in (1, -1)
]
# A wide tolerance would let any number pass for some slip, and an exact one would hide a rounded slip.
_LEAST, _MOST = 0.005, 0.05
_LN_TEN = Decimal("2.302585")
NEAR = 0.06  # rounding to two figures loses up to 5%, so more digits cannot mend an answer that is further off


def diagnose(value: Decimal, wanted: Decimal, measure: Measure, *, angles: bool) -> str | None:
    """Each slip is undone in turn, to see if the right value comes back. No mark hangs on it, so floats will do."""
    found, right = float(value), float(wanted)
    ratio = found / right if right else 0
    if not 0 < abs(ratio) < inf:
        return None
    share = float(measure.margin) / abs(right) if measure.margin else float(measure.share)
    allowed = (_LEAST if share < _LEAST else _MOST if share > _MOST else share) * (1 + 1e-12)
    if abs(ratio + 1) <= allowed:
        return "sign"
    # Near 1, every close miss would be an inverse.
    if abs(ratio - 1) > 3 * allowed and abs(1 / found / right - 1) <= allowed:
        return "inverse"
    least, most = (1 - allowed) / ratio, (1 + allowed) / ratio
    for slip, factor in ANGLE_SLIPS if angles else ():
        if least <= factor <= most:
            return slip
    if ratio > 0 and (power := round(size := log10(ratio))) and abs(10 ** (size - power) - 1) <= allowed:
        return "power_of_ten"
    return "near_miss" if abs(ratio - 1) <= min(4 * share, NEAR) + 1e-9 and measure.is_close(value, wanted, 3) else None


def diagnose_level(value: Decimal, wanted: Decimal, measure: Measure) -> str | None:
    thousand = 3 * measure.unit.decibels
    mended = [("sign", -value), ("ten_log", value * 2), ("ten_log", value / 2), ("natural_log", value / _LN_TEN)]
    mended += [("level_reference", value + shift) for shift in (thousand, -thousand) if shift]
    found = (slip for slip, each in mended if wanted and measure.is_close(each, wanted))
    return next(found, "near_miss" if measure.is_close(value, wanted, 3) else None)


def diagnose_by_undoing(slips: Iterable[tuple[str, Any]], expected: Sequence[Any], measure: Measure) -> str | None:
    """For complex numbers and arrays. Each slip comes with what the answer is once it is undone."""
    share = min(max(measure.share, Decimal(str(_LEAST))), Decimal(str(_MOST)))
    for slip, mended in slips:
        for wanted in expected:
            gap, size = size_of_value(apply("-", mended, wanted)), size_of_value(wanted)
            if gap <= size * (min(3 * share, Decimal(NEAR)) if slip == "near_miss" else share):
                return slip
    return None


def scaling_slips(value: Any, *, angles: bool = False) -> Iterator[tuple[str, Any]]:
    yield "sign", apply("neg", value)
    yield from ((slip, apply("*", value, Decimal(factor))) for slip, factor in (ANGLE_SLIPS if angles else ()))
    yield from (("power_of_ten", apply("*", value, Decimal(1).scaleb(power))) for power in range(-6, 7) if power)


@lru_cache(maxsize=1024)
def wrong_value(diagnosis: str | None, taken_in: Unit | None, language: str) -> Verdict:
    """`taken_in` is the unit that a bare number was read in."""
    remarks = [say(language, "taken_in", unit=show_unit(taken_in, language))] if taken_in else []
    remarks += [say(language, "incorrect_value"), *([say(language, f"diagnosis_{diagnosis}")] if diagnosis else ())]
    return Verdict(Status.INCORRECT, remarks=tuple(remarks), diagnosis=diagnosis)
