"""The spellings and multiples of a unit. Moodle compares units letter for letter, so it must be given each."""

import re
import unicodedata
from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from grader.errors import Unreadable
from grader.marking.measure import Measure
from grader.messages import LANGUAGES
from grader.units.conversion import conversions
from grader.units.dimension import Dimension
from grader.units.precise import ONE
from grader.units.printing import show_unit
from grader.units.quantity import parse_quantity
from grader.units.tidy import tidy
from grader.units.vocabulary import STANDARD

_USUAL = """
    m mm cm dm km µm in ft m² mm² cm² dm² m³ mm³ cm³ dm³ L mL m⁴ mm⁴ cm⁴ kg g mg t s ms µs min mn h heures hours j
    jours days ans years N kN daN MN lbf N·m kN·m daN·m N·mm N·cm kN·mm mN·m m·N m·daN lbf·ft J kJ MJ mJ Wh kWh W kW
    MW mW ch hp Pa kPa hPa MPa GPa bar N/m² N/mm² daN/mm² daN/cm² kN/m² psi m/s mm/s cm/s km/h m/min mm/min m/s²
    mm/s² cm/s² rad mrad ° deg degrés degrees rad/s rd/s °/s deg/s rpm tr/min tr/mn t/min rev/min tours/min tr/s
    rev/s rad/s² tr tours rev Mtr Mrev Hz kHz MHz kg·m² g·m² kg·cm² kg·mm² g·cm² g·mm² kg/m³ g/cm³ kg/dm³ kg/L t/m³
    N/m kN/m N/mm kN/mm daN/mm m³/s m³/h L/s L/min L/h K °C A mA kA V mV kV Ω kΩ MΩ ohm %
    m⁻¹ cm⁻¹ mm⁻¹ m⁻² cm⁻² mm⁻² Pa⁻¹ MPa⁻¹ GPa⁻¹ m/N mm/N mm/kN µm/N
    VA kVA MVA var kvar Mvar VAr F mF µF nF pF H mH µH µA µV mΩ S mS C mC µC T mT Wb GHz J/kg kJ/kg kg/s kg/h t/h
"""
_LOWERED = str.maketrans("⁻¹²³⁴", "-1234")


def spellings_of(measure: Measure, language: str) -> dict[str, Decimal]:
    """Each with its multiplier: how many of it make one of the question's unit, which comes first."""
    own = [show_unit(measure.unit, each) for each in (language, *LANGUAGES)]
    found: dict[str, tuple[str, Decimal]] = {}
    # The engine would also take `MN` for a torque, as a slip of the shift key.
    others = [each for each in _USUAL.split() if _dimension_of(each) == measure.unit.dimension]
    for spelling in (each for usual in (*own, measure.spelling, *others) for each in _ways(usual, language)):
        try:
            conversion = conversions(re.sub("[·*]", ".", tidy(spelling)), measure.unit, measure.vocabulary)[0]
        except Unreadable:
            continue
        factor = conversion.factor
        if (
            factor
            and not (conversion.shift or conversion.to_level)  # Moodle only multiplies
            and abs(factor.adjusted()) <= 12
            and not re.search(" |^[0-9]", spelling)  # Moodle drops spaces, and would read `12 1/K` as 121
            and len(spelling) <= 50
        ):
            found.setdefault(_as_mysql_sees(spelling), (spelling, ONE / factor))
    return dict(found.values())


@cache
def _dimension_of(usual: str) -> Dimension:
    return parse_quantity(f"1 {usual}", "en", STANDARD).unit.dimension


def _ways(usual: str, language: str) -> Iterator[str]:
    usual = usual.replace("μ", "µ")
    flat, raised = (
        usual.translate(_LOWERED),
        re.sub("⁻?[¹²³⁴]", lambda power: f"^{power[0].translate(_LOWERED)}", usual),
    )
    if reciprocal := re.fullmatch(r"([^\W\d]+)\^-([0-9])", raised):
        yield from (raised, f"/{reciprocal[1]}^{reciprocal[2]}".removesuffix("^1"))
    # Only one of m² and m2 can be kept, and a French keyboard has the key.
    for powers in (usual, flat, raised) if language == "fr" and "²" in usual else (flat, raised, usual):
        for product in ("·", "*", ".", ""):
            yield powers.replace("·", product)
            yield powers.replace("·", product).replace("µ", "u")
    if quotient := re.fullmatch(r"([^/]+)/([^\W\d]+)(?:\^([0-9]))?", raised):
        yield from (f"{quotient[1]}·{quotient[2]}^-{quotient[3] or 1}".replace("·", product) for product in "*·.")


def _as_mysql_sees(spelling: str) -> str:
    """A question's units are a unique key there, whatever their case or accents: twins would stop the import."""
    return "".join(c for c in unicodedata.normalize("NFKD", spelling).casefold() if not unicodedata.combining(c))
