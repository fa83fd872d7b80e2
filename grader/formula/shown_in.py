"""Whether a formula's result may be shown in a unit."""

from grader.formula.kinds import Amount, Heat, describe_kind
from grader.units.dimension import LEVEL
from grader.units.precise import trusted
from grader.units.printing import describe_unit, show_unit, si_unit
from grader.units.unit import Unit


def objection(amount: Amount, unit: Unit, spelling: str) -> str | None:
    """The rest of a sentence that starts with the formula, when it may not."""
    if amount.fits_any:
        return None
    if amount.dimension != unit.dimension:
        if unit.dimension == LEVEL and not amount.dimension:
            return "is a pure number, and is to be shown in dB. Say so in its formula: `20*log10(ratio) * 1 dB`."
        if spelling:
            return f"is {describe_kind(amount)}, but its unit `{spelling}` measures {describe_unit(unit, 'en')}."
        natural = show_unit(amount.unit or si_unit(amount.dimension), "en")
        return f"is {describe_kind(amount)}, so the question needs a `unit`, such as `unit: {natural}`."
    if unit.angle > 0 and trusted(unit.angle_factor) != 1:
        if not amount.fed_by_angle:
            options = "`* 1 rad`, as for `v/R`, or `* 1 tr`" if unit.dimension else f"`* 1 {spelling}` or `* 1 rad`"
            return (
                f"is to be shown in {spelling}, but no angle feeds it, so it would be taken as radians. "
                f"Multiply it by what one of it stands for: {options}."
            )
        if amount.angle is not None and amount.angle < 0:
            return "divides by an angle. A unit belongs to the number just before it: write `0.5 deg`, not `1/2 deg`."
    if amount.angle == 1 and not unit.angle and unit.has("hertz"):
        return "is a rotation speed, which would be shown as its radians per second. For a frequency, add `/ 1 tr`."
    if amount.heat is Heat.SUM:
        return "adds two temperatures on the Celsius scale. Give a rise in K, or in `delta_degC`."
    return None


def as_shown(amount: Amount, unit: Unit) -> Unit:
    """`unit`, without its offset when the amount is a difference of temperatures."""
    return unit.as_difference() if amount.heat is Heat.DIFFERENCE else unit
