"""Spellings that could be run together into a unit that nobody means."""

import pytest


@pytest.mark.parametrize(
    ("unit", "typed"),
    [
        *(("kN.m", each) for each in ("KN.m", "KNm", "KN m", "KN-m", "k N.m")),
        *(("kPa", each) for each in ("KPa", "KN/m2", "k Pa")),
        *(("kohm", each) for each in ("KOhm", "kohms", "kOhms", "KΩ", "k Ω")),
        *(("kJ/(kg.K)", each) for each in ("KJ/kg.K", "KJ/Kg.K", "KJ/KgK")),
        *(("W/(m.K)", each) for each in ("W/Km", "W/mK")),
        *(("kWh", "KWh"), ("kJ/mol", "KJ/mol"), ("kg.m^2", "Kgm2"), ("J/(mol.K)", "J/Kmol"), ("km", "Km")),
        *(("m/s", "mps"), ("Pa.s", "Pl"), ("Pa.s", "poiseuilles")),
    ],
)
def test_a_unit_as_it_is_meant(ask, unit, typed):
    assert ask({"answer": f"12 [{unit}]", "unit": unit})(f"12 {typed}").status == "correct"


def test_a_capital_kilo_cancels_no_kelvin(ask):
    assert ask({"answer": "2257 [kJ/kg]", "unit": "kJ/kg"})("2257000 KJ/kg.K").status == "wrong_unit"


@pytest.mark.parametrize(
    ("typed", "status"),
    [("1.25x10E4", "review"), ("1,25 × 104", "review"), ("1.25*10e3", "correct"), ("1.25x10E5", "incorrect")],
)
def test_a_power_of_ten_that_was_miswritten(ask, typed, status):
    assert ask({"answer": 12500})(typed).status == status
