"""Whether a typed unit is of the kind that a question asks for, and how to convert it."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from grader.errors import Unreadable
from grader.units.dimension import ENERGY, LENGTH, LEVEL, PER_TIME, TEMPERATURE
from grader.units.precise import ONE, TURN, ZERO, add, precisely, subtract, trusted
from grader.units.spelling import is_absolute, meanings
from grader.units.unit import Atom, Unit
from grader.units.unit_tables import tables
from grader.units.vocabulary import Rank, Vocabulary

_WORK = ("joule", "watt", "watt_hour", "calorie", "electron_volt", "british_thermal_unit", "erg")
# In each row, kinds of quantity that have one dimension and must not be taken for one another.
_RIVAL_KINDS = (
    ((*_WORK, "horsepower", "metric_horsepower"), ("volt_ampere", "volt_ampere_hour"), ("var", "var_hour")),
    (("gray", "rads", "millirads"), ("sievert", "rem")),
    (
        ("becquerel", "curie", "decays_per_minute"),
        ("hertz", "turn", "radian", "degree", "revolutions_per_minute", "revolutions_per_second"),
    ),
)
ATMOSPHERE = Decimal(101325)
_LONE_PREFIXES = {"k": 3, "u": -6, "μ": -6, "n": -9, "p": -12}
_LONE_CAPITALS = {"K": 3, "M": 6, "G": 9}  # each is also a unit


@dataclass(frozen=True, slots=True)
class Conversion:
    """typed number × factor + shift = the number in the question's unit. No factor: the unit does not fit."""

    unit: Unit
    factor: Decimal | None
    shift: Decimal = ZERO
    lacks_unit: bool = False  # only a prefix was typed, as in `4.7k`
    is_gauge: bool = False  # on one side, and absolute on the other
    to_level: Unit | None = None  # the question's unit, when only one of the two is a level and no factor serves

    def of(self, number: Decimal) -> Decimal | None:
        if self.factor is None:
            return None
        if self.to_level:
            return self.to_level.from_si(self.unit.to_si(number))
        return add(number * self.factor, self.shift) if self.shift else number * self.factor


@lru_cache(maxsize=4096)
@precisely
def conversions(spelling: str, target: Unit, vocabulary: Vocabulary) -> tuple[Conversion, ...]:
    """The likeliest way to take `spelling`, then the less likely ones."""
    try:
        options = meanings(spelling, vocabulary)
    except Unreadable:
        if lone := _lone_prefix(_LONE_PREFIXES.get(spelling), target):
            return tuple(lone)
        raise
    likely: list[tuple[Rank, Conversion]] = []
    doubtful: list[Conversion] = []
    for meaning in options:
        sure, unsure = _factors(meaning.unit, target)
        doubtful += [Conversion(meaning.unit, factor) for factor in unsure]
        if sure is not None:
            found = _with_offsets(meaning.unit, target, sure, is_absolute(spelling))
            if meaning.rank >= Rank.DOUBTFUL:
                doubtful += found
            else:
                likely += [(meaning.rank, found[0])]
                doubtful += found[1:]
    # `MN` is a meganewton when that fits. Failing that, `MM` is whichever of mm and Mm is nearer the question's unit.
    fitting = [conversion for rank, conversion in likely if rank <= Rank.SECOND] or sorted(
        (conversion for _, conversion in likely), key=lambda conversion: abs((conversion.factor or ONE).adjusted())
    )
    fitting = fitting or _lone_prefix(_LONE_PREFIXES.get(spelling), target)
    if len(atoms := options[0].unit.atoms) == 1 and atoms[0][0].family == "multiplier":  # `5 millions`, for Mtr
        fitting = fitting or _lone_prefix(atoms[0][0].factor.adjusted(), target)
    if target.has("ohm"):
        fitting = fitting or _lone_prefix(_LONE_CAPITALS.get(spelling), target)
    elif not target.atoms or target.has("hertz"):
        doubtful += _lone_prefix(_LONE_CAPITALS.get(spelling), target)
    distinct: dict[tuple[Decimal, Decimal], Conversion] = {}
    for conversion in (fitting or [Conversion(options[0].unit, None)]) + doubtful:
        distinct.setdefault((trusted(conversion.factor or ZERO), conversion.shift), conversion)
    return tuple(distinct.values())


def worked_out_conversions(unit: Unit, target: Unit) -> tuple[Conversion, ...]:
    """For the SI unit that a calculation gives. As in an author's formula, an angle is its number of radians."""
    if unit.dimension != target.dimension:
        return (Conversion(unit, None),)
    plain = unit.factor / target.factor
    if unit.angle == target.angle or not unit.dimension.bases <= {"time"}:
        return tuple(_with_offsets(unit, target, plain))
    if not unit.angle:  # `v/R` counts radians, and `v/(2πR)` turns
        return Conversion(unit, plain), Conversion(unit, plain * TURN ** int(target.angle))
    sure, unsure = _factors(unit, target)
    return Conversion(unit, sure), *(Conversion(unit, factor) for factor in (*unsure, plain))


def _lone_prefix(power: int | None, target: Unit) -> list[Conversion]:
    """`4.7k` is 4700 of the question's unit without its own prefix."""
    if power is None or len(target.atoms) > 1:
        return []
    known = tables()
    if not target.atoms:
        thousands = Unit.of([(Atom("prefix", f"× 10^{power}", ONE.scaleb(power), family="multiplier"), Fraction(1))])
        return [Conversion(thousands, thousands.factor)] if power > 0 else []
    base = known.by_name.get(target.atoms[0][0].family)
    if base is None or (base is target.atoms[0][0] and base not in known.take_prefixes) or target.atoms[0][1] != 1:
        return []
    prefix = next(name for name, entry in known.prefixes.items() if entry["power"] == power)
    unit = Unit.of([(known.prefixed(prefix, base), Fraction(1))])
    return [Conversion(unit, unit.factor / target.factor, lacks_unit=True)]


def are_rival_kinds(unit: Unit, target: Unit) -> bool:
    """As watts and volt-amperes are."""
    for kinds in _RIVAL_KINDS:
        typed, wanted = ({kind for kind in kinds if each.has(*kind)} for each in (unit, target))
        if typed and wanted and not typed & wanted:
            return True
    return False


def _with_offsets(unit: Unit, target: Unit, factor: Decimal, says_absolute: bool = False) -> list[Conversion]:
    if says_absolute if target.has("gauge") else unit.has("gauge"):
        atmosphere = ATMOSPHERE / target.factor * (-1 if says_absolute else 1)
        return [Conversion(unit, factor, shift, is_gauge=True) for shift in (atmosphere, ZERO)]
    if unit.decibels and unit.decibels == target.decibels:
        return [Conversion(unit, ONE, trusted(factor.log10() * unit.decibels))]
    if unit.decibels or target.decibels:
        return [Conversion(unit, factor, to_level=target)]
    if unit.dimension != TEMPERATURE or target.difference:
        return [Conversion(unit, factor)]
    on_the_scale = Conversion(unit, factor, subtract(unit.offset, target.offset) / target.factor)
    # Nothing says whether a result in kelvins is a temperature or a rise, so `60 °C` may mean 60 K.
    return [on_the_scale, Conversion(unit, factor)] if unit.offset and not target.offset else [on_the_scale]


def _factors(unit: Unit, target: Unit) -> tuple[Decimal | None, list[Decimal]]:
    """The factor that surely applies, if any, and those that only the teacher can allow."""
    if target.dimension == LENGTH and [(atom.name[-4:], power) for atom, power in unit.atoms] == [
        ("_H2O", Fraction(1))
    ]:
        return unit.factor / tables().by_name["meter_H2O"].factor / target.factor, []  # a head, in metres of water
    if unit.dimension != target.dimension or are_rival_kinds(unit, target):
        # A prompt may ask for a level as a pure number, and `dB` is loosely written for `dBm`.
        has_level = any(atom.decibels or atom.family == "decibel" for atom, _ in unit.atoms)
        return None, [ONE] if (has_level and not target.atoms) or (unit.dimension == LEVEL and target.decibels) else []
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
