"""The slips that are recognised in any number, with nothing for the author to write."""

from decimal import Decimal

from grader.marking.measure import Measure
from grader.units.precise import ONE, PI, PRECISE, TURN

_DEGREE = PRECISE.divide(PI, 180)
_TURN_A_MINUTE = PRECISE.divide(TURN, 60)
_ANGLE_SLIPS = {"degrees_radians": (_DEGREE,), "revolutions_radians": (TURN, _TURN_A_MINUTE)}
# A wide tolerance would let any number pass for some slip, and an exact one would hide a rounded slip.
_LEAST, _MOST = Decimal("0.005"), Decimal("0.05")


def diagnose(value: Decimal, wanted: Decimal, measure: Measure, *, angles: bool) -> str | None:
    """Each slip is undone in turn, to see if the right value comes back."""
    if value and wanted:
        allowed = min(max(measure.allowed(wanted), _LEAST * abs(wanted)), _MOST * abs(wanted))
        undone = [("sign", -value)]
        if abs(value - wanted) > 3 * allowed:  # near 1, every close miss would be an inverse
            undone.append(("inverse", ONE / value))
        for slip, factors in _ANGLE_SLIPS.items() if angles else ():
            undone += [(slip, mended) for factor in factors for mended in (value * factor, value / factor)]
        if power := (3 * wanted / value).adjusted():
            undone.append(("power_of_ten", value.scaleb(power)))
        for slip, mended in undone:
            if abs(mended - wanted) <= allowed:
                return slip
    return "near_miss" if measure.is_close(value, wanted, tolerances=3) else None
