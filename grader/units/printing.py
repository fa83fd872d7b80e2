"""Numbers, units and kinds of quantity as text in the reader's language."""

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import cache, lru_cache

from grader.messages import catalogue, say
from grader.units.dimension import Dimension
from grader.units.precise import PRECISE, ZERO, trusted
from grader.units.spelling import meanings
from grader.units.tidy import SUPERSCRIPTS
from grader.units.unit import Atom, Unit
from grader.units.unit_tables import tables
from grader.units.vocabulary import STANDARD

_RAISE = str.maketrans(SUPERSCRIPTS)
_THIN_SPACE, _NO_BREAK_SPACE = "\u202f", "\u00a0"
_LOWER = str.maketrans({high: low for low, high in SUPERSCRIPTS.items()})
_RAISED = re.compile(f"[{''.join(SUPERSCRIPTS.values())}]+")
_LATEX = str.maketrans(
    {",": "{,}", _THIN_SPACE: r"\,", "×": r"\times ", "−": "-", "°": r"{}^{\circ}", "·": r"{\cdot}", "π": r"\pi "}
    | {character: "\\" + character for character in "%$_"}
)
_BASE_SYMBOLS = {"mass": "kg", "length": "m", "time": "s", "current": "A", "temperature": "K", "substance": "mol"}
_PREFIX_OF = {"thousand": "kilo", "million": "mega", "billion": "giga"}
# Kinds that only their unit tells apart, by its family.
_NAMED_KINDS = {"volt_ampere": "apparent_power", "var": "reactive_power", "gray": "dose", "sievert": "equivalent_dose"}

# The name of each kind in the catalogues, and its SI unit.
_KINDS = {
    "length": "m",
    "area": "m^2",
    "volume": "m^3",
    "second_moment": "m^4",
    "mass": "kg",
    "density": "kg/m^3",
    "inertia": "kg.m^2",
    "time": "s",
    "frequency": "1/s",
    "speed": "m/s",
    "acceleration": "m/s^2",
    "angle": "rad",
    "rotation_speed": "rad/s",
    "angular_acceleration": "rad/s^2",
    "force": "N",
    "stiffness": "N/m",
    "torque": "N.m",
    "power": "W",
    "pressure": "Pa",
    "flow": "m^3/s",
    "temperature": "K",
    "current": "A",
    "voltage": "V",
    "resistance": "ohm",
    "capacitance": "F",
    "inductance": "H",
    "charge": "C",
    "conductance": "S",
    "flux_density": "T",
    "amount": "mol",
    "concentration": "mol/m^3",
    "viscosity": "Pa.s",
    "specific_heat": "J/(kg.K)",
    "conductivity": "W/(m.K)",
    "gain": "dB",
    "gain_slope": "dB/decade",
}


def shortest(number: Decimal, figures: int = 6) -> Decimal:
    """At most `figures` significant figures, with no zeros added."""
    return _rounding_to(figures).normalize(trusted(number)) if number else ZERO


@cache
def _rounding_to(figures: int) -> Context:
    return Context(prec=figures, rounding=ROUND_HALF_UP, Emax=PRECISE.Emax, Emin=PRECISE.Emin)


def show_number(number: Decimal, language: str, *, typeset: bool = False) -> str:
    """Every digit of `number`: as a student would type it, or with `typeset` as a book would print it."""
    mark = catalogue(language)["decimal_mark"]
    if number and not -5 < number.adjusted() < 9 and not (number.as_tuple().exponent == 0 and number.adjusted() < 20):
        digits, power = f"{number:e}".replace(".", mark).split("e")
        text = f"{digits}×10{str(int(power)).translate(_RAISE)}" if typeset else f"{digits}e{int(power)}"
    elif typeset and number.adjusted() >= 4:
        text = f"{number:,f}".replace(",", _THIN_SPACE).replace(".", mark)
    else:
        text = (f"{number:f}" if "E" in (plain := str(number)) else plain).replace(".", mark)
    return text.replace("-", "−") if typeset else text


@lru_cache(maxsize=4096)
def show_unit(unit: Unit, language: str) -> str:
    names, atoms = catalogue(language), _merged(unit)

    def written(atom: Atom, power: Fraction) -> str:
        symbol = atom.symbol if atom.family in ("own", "multiplier") else names.get(f"unit_{atom.name}", atom.symbol)
        if "/" in symbol and (power != 1 or len(atoms) > 1):
            symbol = f"({symbol})"
        return symbol + _exponent(power)

    if len(atoms) > 1 and atoms[0][0].family == "multiplier" and atoms[0][1] == 1:
        (count, _), (first, power), *rest = atoms
        if first.name == "turn" and power == 1:  # `millions de tours` is Mtr
            multiple = tables().prefixed(_PREFIX_OF[count.name], first)
            return show_unit(Unit.of([(multiple, power), *rest]), language)
        return f"{count.symbol} {show_unit(Unit.of(atoms[1:]), language)}"
    if unit.has("gauge"):
        plain = show_unit(unit.without("gauge"), language)
        return f"{plain}g" if plain in ("psi", "bar") else f"{plain} (g)"
    above = "·".join(written(atom, power) for atom, power in atoms if power > 0)
    below = [written(atom, -power) for atom, power in atoms if power < 0]
    if not (above and below):
        return above or "·".join(written(atom, power) for atom, power in atoms)
    text = f"{above}/{below[0]}" if len(below) == 1 else f"{above}/({'·'.join(below)})"
    return names["unit_revolutions_per_minute"] if text == f"{names['unit_turn']}/min" else text


def _merged(unit: Unit) -> list[tuple[Atom, Fraction]]:
    """`m/s/s` is m/s². A strain's `mm/mm` stays."""
    powers: dict[tuple[Atom, bool], Fraction] = {}
    for atom, power in unit.atoms:
        powers[atom, power > 0] = powers.get((atom, power > 0), 0) + power
    return [(atom, power) for (atom, _), power in powers.items()]


@lru_cache(maxsize=4096)
def after_number(unit: Unit, language: str, typeset: bool = False) -> str:
    symbol = show_unit(unit, language)
    return symbol if symbol in ("", "°") else (_NO_BREAK_SPACE if typeset else " ") + symbol


def with_unit(number: str, unit: Unit, language: str, *, typeset: bool = False) -> str:
    return number + after_number(unit, language, typeset)


def show_rounded(number: Decimal, place: int, rounding: str, language: str) -> str:
    """Typeset, to a multiple of 10 to the power `place`."""
    rounded = trusted(number).scaleb(-place).to_integral_value(rounding).scaleb(place)
    return show_number(trusted(rounded), language, typeset=True)


def show_quantity(number: Decimal, unit: Unit, language: str, *, typeset: bool = False) -> str:
    return with_unit(show_number(number, language, typeset=typeset), unit, language, typeset=typeset)


def show_complex(parts: Iterable[Decimal], unit: Unit, language: str, *, typeset: bool = False) -> str:
    """`(3 - 4j) Ω`, `3 - 4j`, `4j Ω` or `3 Ω`."""
    real, imaginary = parts
    first, second = (show_number(part, language, typeset=typeset) for part in (real, imaginary))
    if not (real and imaginary):
        return with_unit(f"{second}j" if imaginary else first, unit, language, typeset=typeset)
    text = f"{first} {second[0]} {second[1:]}j" if imaginary < 0 else f"{first} + {second}j"
    return with_unit(f"({text})", unit, language, typeset=typeset) if unit.atoms else text


def as_latex(typeset: str) -> str:
    """A typeset quantity, or a word, for use between dollars."""
    number, _, unit = typeset.partition(_NO_BREAK_SPACE)
    if not re.match(r"[−\d(√π]", number):
        return r"\text{" + re.sub(r"[\\{}$%&#_^~]", " ", typeset) + "}"
    number = _RAISED.sub(lambda raised: "^{" + raised[0].translate(_LOWER) + "}", number).translate(_LATEX)
    if not unit:
        return number
    unit = _RAISED.sub(lambda raised: "^{" + raised[0].translate(_LOWER) + "}", re.sub(r"\^\((.*?)\)", r"^{\1}", unit))
    return rf"{number}\,\mathrm{{{unit.translate(_LATEX)}}}"


@lru_cache(maxsize=1024)
def describe(dimension: Dimension, language: str, angle: Fraction = Fraction(0)) -> str:
    """`a length`, `a pure number`, `a quantity in kg·m`."""
    if not dimension and not angle:
        return say(language, "kind_pure")
    if known := _kinds().get((dimension, angle)):
        return say(language, f"kind_{known[0]}")
    return say(language, "kind_other", unit=show_unit(si_unit(dimension, angle), language))


def describe_unit(unit: Unit, language: str) -> str:
    """Like `describe`, but the unit tells an energy from a torque."""
    if len(unit.atoms) == 1 and unit.atoms[0][1] == 1 and (kind := _NAMED_KINDS.get(unit.atoms[0][0].family)):
        return say(language, f"kind_{kind}")
    if unit.measures_like(_unit("J")) and not unit.has("newton", "force_pound", "force_kilogram"):
        return say(language, "kind_energy")
    if unit.measures_like(_unit("rad")) and unit.has("turn"):
        return say(language, "kind_turns")
    return describe(unit.dimension, language, unit.angle)


def si_unit(dimension: Dimension, angle: Fraction = Fraction(0)) -> Unit:
    if known := _kinds().get((dimension, angle)):
        return known[1]
    powers = {base: Fraction(power) for base, power in dimension.powers} | ({"angle": angle} if angle else {})
    symbols = _BASE_SYMBOLS | {"angle": "rad"}
    atoms = [(_unit(symbol).atoms[0][0], powers.pop(base)) for base, symbol in symbols.items() if base in powers]
    others = [(Atom(base, base, PRECISE.plus(1), Dimension.of(**{base: 1})), power) for base, power in powers.items()]
    return Unit.of(atoms + others)


def _exponent(power: Fraction) -> str:
    if power.denominator > 1:
        return f"^({power})"
    return "" if power == 1 else str(power).translate(_RAISE)


def _unit(spelling: str) -> Unit:
    return meanings(spelling, STANDARD)[0].unit


@cache
def _kinds() -> dict[tuple[Dimension, Fraction], tuple[str, Unit]]:
    units = {kind: _unit(spelling) for kind, spelling in _KINDS.items()}
    return {(unit.dimension, unit.angle): (kind, unit) for kind, unit in units.items()}
