"""The slips that are recognised in any number, with nothing for the author to write."""

from decimal import Decimal
from math import pi

from grader.marking.measure import Measure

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


def diagnose(value: Decimal, wanted: Decimal, measure: Measure, *, angles: bool) -> str | None:
    """Each slip is undone in turn, to see if the right value comes back. No mark hangs on it, so floats will do."""
    if value and wanted:
        quotient = value / wanted
        ratio, share = float(quotient), float(measure.margin / abs(wanted) if measure.margin else measure.share)
        allowed = min(max(share, _LEAST), _MOST) * (1 + 1e-12)
        if abs(ratio + 1) <= allowed:
            return "sign"
        # Near 1, every close miss would be an inverse.
        if abs(ratio - 1) > 3 * allowed and (product := float(value * wanted)) and abs(1 / product - 1) <= allowed:
            return "inverse"
        for slip, factor in ANGLE_SLIPS if angles else ():
            if abs(ratio * factor - 1) <= allowed:
                return slip
        if (power := (3 / quotient).adjusted()) and abs(float(quotient.scaleb(power)) - 1) <= allowed:
            return "power_of_ten"
    return "near_miss" if measure.is_close(value, wanted, 3) else None
