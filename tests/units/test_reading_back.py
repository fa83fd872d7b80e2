"""Any quantity, printed in any accepted notation, reads back. The factors here are written out by hand."""

from decimal import Decimal
from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.algebra.quantities import read_typed
from grader.units.conversion import conversions
from grader.units.printing import show_quantity
from grader.units.quantity import parse_quantity, parse_unit
from grader.units.tidy import tidy
from grader.units.vocabulary import STANDARD

SPELLINGS = {
    "m": {"m": 1, "mm": 1e-3, "µm": 1e-6, "centimètres": 0.01, "km": 1e3, "in": 0.0254, "feet": 0.3048, "[mm]": 1e-3},
    "N": {"N": 1, "daN": 10, "kN": 1e3, "KN": 1e3, "newtons": 1, "lbf": 4.4482216152605, "kg.m/s²": 1, "kgf": 9.80665},
    "N.m": {"Nm": 1, "N·m": 1, "N m": 1, "mN": 1, "N.mm": 1e-3, "kN*m": 1e3, "N-m": 1, "newton metres": 1},
    "Pa": {"MPa": 1e6, "N/mm2": 1e6, "N.mm-2": 1e6, "bar": 1e5, "psi": 6894.757293168, "daN/cm²": 1e5},
    "rad/s": {"rad/s": 1, "tr/min": pi / 30, "rpm": pi / 30, "min-1": pi / 30, "Hz": 2 * pi, "°/s": pi / 180},
    "rad": {"rad": 1, "°": pi / 180, "degrés": pi / 180, "tours": 2 * pi, "Mtr": 2e6 * pi},
    "kg.m^2": {"kg.m2": 1, "kg·m²": 1, "kgm^2": 1, "g.cm^2": 1e-7},
    "W": {"W": 1, "kW": 1e3, "ch": 735.49875, "hp": 745.69987158227, "J/s": 1, "N.m/s": 1},
    "s": {"s": 1, "ms": 1e-3, "min": 60, "heures": 3600, "days": 86400},
}
UNITS = [(target, spelling, factor) for target, units in SPELLINGS.items() for spelling, factor in units.items()]
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
numbers = st.builds(
    lambda digits, power: Decimal(digits).scaleb(power), st.integers(-(10**7), 10**7), st.integers(-12, 9)
)


@st.composite
def written(draw, number, language):
    mark = "," if language == "fr" else "."
    if draw(st.booleans()) or not number:
        group = draw(st.sampled_from(["", " ", "\u00a0", "\u202f", "'", *([","] if language == "en" else [])]))
        text = f"{abs(number):,f}".translate(str.maketrans({",": group, ".": mark}))
    else:
        digits, power = f"{abs(number):e}".split("e")
        forms = ["e{}", "E{}", "*10^{}", " × 10^({})", "x10^{}", "·10^{}", " * 10**{}", r"\times 10^{{{}}}"]
        ending = draw(st.sampled_from([*forms, *([".10^{}"] if language == "fr" else []), "×10"])).format(int(power))
        text = digits.replace(".", mark) + ending + (str(int(power)).translate(RAISED) if ending == "×10" else "")
    return draw(st.sampled_from(["-", "−", "– "] if number < 0 else ["", "+"])) + text


def value_in(target, text, language):
    typed = read_typed(text, language, STANDARD)[0]
    return float(typed.numeral.value) * float(
        conversions(typed.spelling, parse_unit(target, STANDARD), STANDARD)[0].factor
    )


@settings(max_examples=1500)
@given(numbers, st.sampled_from(UNITS), st.sampled_from(["en", "fr"]), st.data())
def test_every_notation_reads_back(number, unit, language, data):
    target, spelling, factor = unit
    start, gap, end = (
        data.draw(st.sampled_from(each)) for each in (["", "x = ", "F2 ≈ "], ["", " ", "\u00a0"], ["", ".", " "])
    )
    text = start + data.draw(written(number, language)) + gap + spelling + end
    assert value_in(target, text, language) == pytest.approx(float(number) * factor, rel=1e-11, abs=0), text


@settings(max_examples=500)
@given(numbers, st.sampled_from(UNITS), st.sampled_from(["en", "fr"]), st.booleans())
def test_what_we_print_reads_back(number, unit, language, typeset):
    target, spelling, factor = unit
    printed_unit = conversions(tidy(spelling), parse_unit(target, STANDARD), STANDARD)[0].unit
    text = show_quantity(number, printed_unit, language, typeset=typeset)
    assert value_in(target, text, language) == pytest.approx(float(number) * factor, rel=1e-11, abs=0), text


@given(numbers, st.sampled_from(["", "mm", "1/s", "°C", "%", "N.m", "°"]))
def test_a_recorded_value_keeps_its_number_and_unit(number, spelling):
    recorded = parse_quantity(str(parse_quantity(f"{number} {spelling}", "en", STANDARD)), "en", STANDARD)
    assert (recorded.number, recorded.spelling) == (number, spelling)
