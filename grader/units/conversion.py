"""Whether a typed unit is of the kind that a question asks for, and how to convert it."""

from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from grader.units.dimension import ENERGY, PER_TIME, TEMPERATURE
from grader.units.precise import ONE, TURN, ZERO, precisely, subtract, trusted
from grader.units.spelling import meanings
from grader.units.unit import Unit
from grader.units.vocabulary import Rank, Vocabulary

_WORK = ("joule", "watt", "watt_hour", "calorie", "electron_volt", "british_thermal_unit", "erg")


@dataclass(frozen=True, slots=True)
class Conversion:
    """typed number × factor + shift = the number in the question's unit. No factor: the unit does not fit."""

    unit: Unit
    factor: Decimal | None
    shift: Decimal = ZERO


@lru_cache(maxsize=4096)
@precisely
def conversions(spelling: str, target: Unit, vocabulary: Vocabulary) -> tuple[Conversion, ...]:
    """The likeliest way to take `spelling`, then the less likely ones."""
    options = meanings(spelling, vocabulary)
    likely: list[tuple[Rank, Conversion]] = []
    doubtful: list[Conversion] = []
    for meaning in options:
        sure, unsure = _factors(meaning.unit, target)
        doubtful += [Conversion(meaning.unit, factor) for factor in unsure]
        if sure is not None:
            found = _with_offsets(meaning.unit, target, sure)
            if meaning.rank is Rank.DOUBTFUL:
                doubtful += found
            else:
                likely += [(meaning.rank, found[0])]
                doubtful += found[1:]
    # `MN` is a meganewton when that fits. Failing that, `MM` is whichever of mm and Mm is nearer the question's unit.
    fitting = [conversion for rank, conversion in likely if rank <= Rank.SECOND] or sorted(
        (conversion for _, conversion in likely), key=lambda conversion: abs((conversion.factor or ONE).adjusted())
    )
    distinct: dict[tuple[Decimal, Decimal], Conversion] = {}
    for conversion in (fitting or [Conversion(options[0].unit, None)]) + doubtful:
        distinct.setdefault((trusted(conversion.factor or ZERO), conversion.shift), conversion)
    return tuple(distinct.values())


def _with_offsets(unit: Unit, target: Unit, factor: Decimal) -> list[Conversion]:
    if unit.dimension != TEMPERATURE or target.difference:
        return [Conversion(unit, factor)]
    on_the_scale = Conversion(unit, factor, subtract(unit.offset, target.offset) / target.factor)
    # Nothing says whether a result in kelvins is a temperature or a rise, so `60 °C` may mean 60 K.
    return [on_the_scale, Conversion(unit, factor)] if unit.offset and not target.offset else [on_the_scale]


def _factors(unit: Unit, target: Unit) -> tuple[Decimal | None, list[Decimal]]:
    """The factor that surely applies, if any, and those that only the teacher can allow."""
    if unit.dimension != target.dimension:
        return None, []
    plain = unit.factor / target.factor
    if unit.angle == target.angle:
        is_torque = target.dimension == ENERGY and not target.angle and not target.has(*_WORK, "own")
        if (is_torque and unit.has(*_WORK)) or (target.atoms and unit.has("count") and len(unit.atoms) == 1):
            return (plain, []) if target.has("count") else (None, [])
        return plain, []
    if unit.angle and target.angle:
        return None, []
    if unit.dimension.bases == {"time"} and 1 in (unit.angle, target.angle):
        return _rates(unit, target, plain)
    # One of them leaves an angle unsaid: `mm` for mm/tr, `N·m` for N·m/rad, `12 tours` for a count of turns.
    with_angle = unit if unit.angle else target
    if with_angle.has("degree") or not (unit.dimension or unit.has("turn")):
        return None, []
    # Or it is a torque times a speed in rpm, of which the radians were to be dropped.
    return None, [plain * target.angle_factor / unit.angle_factor, *([plain] if "time" in unit.dimension.bases else [])]


def _rates(unit: Unit, target: Unit, plain: Decimal) -> tuple[Decimal | None, list[Decimal]]:
    """One is a speed of rotation and the other is only "per time". Does that count turns or radians?"""
    if target.angle:
        if unit.dimension == PER_TIME and not all(atom.family == "second" for atom, _ in unit.atoms):
            return plain * TURN, []  # Hz and min⁻¹ count turns
        return (plain * TURN, [plain]) if trusted(target.angle_factor) == trusted(TURN) else (plain, [])
    if target.has("hertz", "count") or unit.has("turn", "revolutions_per_minute", "revolutions_per_second"):
        return plain / TURN, [] if target.has("hertz", "count") else [plain]
    return plain, []
