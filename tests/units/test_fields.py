"""Units beyond mechanics. Sizes are from the SI brochure and from NIST's guide to conversions, SP 811."""

import pytest

from grader.units.printing import show_unit
from grader.units.quantity import parse_unit
from grader.units.vocabulary import STANDARD

POWERS = dict(zip("QRYZEPTGMk", range(30, 0, -3), strict=True)) | {"h": 2, "da": 1, "d": -1, "c": -2}
POWERS |= dict(zip("mμnpfazyrq", range(-3, -33, -3), strict=True))
SI = "m g s A K mol cd rad sr Hz N Pa J W C V F Ω S Wb T H lm lx Bq Gy Sv kat L eV Da bar Wh VA var"


@pytest.mark.parametrize("symbol", SI.split())
def test_every_prefix_on_every_unit(ask, symbol):
    mark = ask({"answer": f"7 [{symbol}]", "unit": symbol, "tolerance": "exact"})
    wrong = [prefix for prefix, power in POWERS.items() if mark(f"7e{-power} {prefix}{symbol}").status != "correct"]
    assert wrong == []


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        *(("1 G", "1e-4 T"), ("1 kG", "0.1 T"), ("1 Oe", "79.5775 A/m"), ("1 Mx", "1e-8 Wb"), ("2 mho", "2 S")),
        *(("3 kvar", "3000 var"), ("3 KVAR", "3 kvar"), ("3 kVAr", "3 kvar"), ("3 kVAh", "10800 kVA.s")),
        *(("1 mM", "1 mol/m^3"), ("5 µM", "5e-6 mol/L"), ("1 lbmol", "453.592 mol"), ("2 mmoles", "0.002 mol")),
        *(("1 u", "1.66054e-27 kg"), ("1 kDa", "1.66054e-24 kg"), ("3 ppb", "0.003 ppm"), ("2 mols", "2 mol")),
        *(("1 mCi", "3.7e7 Bq"), ("100 rad", "1 Gy"), ("100 mrem", "1 mSv"), ("1 R", "2.58e-4 C/kg")),
        *(("1 inHg", "3386.39 Pa"), ("1 in H2O", "249.089 Pa"), ("1 cm H₂O", "98.0665 Pa"), ("1 m CE", "9806.65 Pa")),
        *(("1 mm de mercure", "133.322 Pa"), ("2 bar abs", "200 kPa"), ("1 mD", "9.86923e-16 m^2")),
        *(("1 gpm", "6.30902e-5 m^3/s"), ("1 GPM", "6.30902e-5 m^3/s"), ("1 cfm", "4.71947e-4 m^3/s")),
        *(("1 cfs", "0.0283168 m^3/s"), ("1 MGD", "0.0438126 m^3/s"), ("1 bbl", "0.158987 m^3")),
        *(("1 psf", "47.8803 Pa"), ("1 ksf", "47880.3 Pa"), ("1 klf", "14593.9 N/m"), ("1 Msi", "6.89476 GPa")),
        *(("1 pcf", "16.0185 kg/m^3"), ("1 pcf", "157.087 N/m^3"), ("1 mil", "25.4 μm"), ("1 fl oz", "29.5735 mL")),
        *(("1 fpm", "5.08 mm/s"), ("1 MMBtu", "1.05506 GJ"), ("1 ton", "3516.85 W"), ("1 ton", "8896.44 N")),
        *(("4 megohms", "4e6 ohm"), ("4 kilo ohms", "4000 ohm"), ("4 m A", "0.004 A"), ("230 Vrms", "230 V")),
        *(("3 KG", "3 kg"), ("3 KG/M3", "3 kg/m^3"), ("3 N.M", "3 N.m"), ("3 ML/MIN", "3 mL/min"), ("3 k", "3 K")),
        *(("3 TR/MIN", "3 rpm"), ("3 V.A", "3 W"), ("3 V.A", "3 var"), ("3 W/m K", "3 W/(m.K)"), ("8 kB", "64 kbit")),
    ],
)
def test_a_usual_symbol(ask, typed, value):
    number, unit = value.split()
    assert ask({"answer": f"{number} [{unit}]", "unit": unit, "tolerance": "0.01%"})(typed).status == "correct"


@pytest.mark.parametrize(
    ("unit", "typed", "status"),
    [
        *(("pW", "PW", "incorrect"), ("mL", "ML", "review"), ("mm", "Mm", "incorrect"), ("mg", "Mg", "incorrect")),
        *(("s", "S", "review"), ("g", "G", "review"), ("J", "j", "review"), ("ohm.m", "mΩ", "review")),
        *(("W", "VA", "wrong_unit"), ("W", "var", "wrong_unit"), ("kvar", "kVA", "wrong_unit")),
        *(("kWh", "kVAh", "wrong_unit"), ("Gy", "Sv", "wrong_unit"), ("Hz", "Bq", "wrong_unit")),
        *(("kohm", "k", "missing_unit"), ("uF", "u", "missing_unit"), ("kN", "K", "wrong_unit")),
    ],
)
def test_a_symbol_that_is_another(ask, unit, typed, status):
    assert ask({"answer": f"5 [{unit}]", "unit": unit})(f"5 {typed}").status == status


@pytest.mark.parametrize(
    ("written", "english", "french"),
    [
        ("millions de tours", "Mrev", "Mtr"),
        ("thousand rev/min", "krev/min", "ktr/min"),
        ("million km", "million km", "million km"),
        ("m/s/s", "m/s²", "m/s²"),
        ("mm/mm", "mm/mm", "mm/mm"),
        ("mm H2O", "mmH2O", "mmCE"),
    ],
)
def test_a_unit_is_printed_as_people_do(written, english, french):
    assert [show_unit(parse_unit(written, STANDARD), language) for language in ("en", "fr")] == [english, french]


def test_a_file_that_miscased_a_unit_keeps_its_meaning(load):
    variant = load("""
        parameters: {L: 2 M, m: 500 G, p: 100 PA, C: 100 PF, G: 3}
        questions:
          - {id: length, answer: L + 50 cm, unit: m}
          - {id: mass, answer: m + 2 kg*G, unit: kg}
          - {id: force, answer: p*L^2, unit: N}
          - {id: charge, answer: C*10 V, unit: nC}
    """).variant()
    assert variant.model_answers == {"length": "2.5 m", "mass": "6.5 kg", "force": "400 N", "charge": "1 nC"}


def test_a_file_may_use_the_molar_and_a_tolerance_in_watts_for_any_power(load):
    variant = load("""
        marking: {tolerance: 5 W}
        parameters: {c: 0.4 M, V: 2 L, U: 230 V, I: 2 A}
        questions:
          - {id: n, answer: c*V, unit: mol, tolerance: 1%}
          - {id: S, answer: U*I, unit: VA}
    """).variant()
    assert [mark.status for mark in variant.mark({"n": "0.8 mol", "S": "464 VA"}).values()] == ["correct"] * 2
