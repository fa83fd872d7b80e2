import json
import subprocess
import sys

import pint
import pytest

from grader.units.from_pint import definitions
from grader.units.vocabulary import DEFINITIONS


def test_the_table_of_units_is_what_pint_defines():
    assert json.loads(DEFINITIONS.read_text(encoding="utf-8")) == definitions()


def test_values_are_pint_quantities(load):
    variant = load("""
        units: {pallet: 800 kg}
        parameters: {N: 1500 tr/min, hot: 80 °C, cold: 20 °C, load: 2 pallet, share: 10 %, side: B}
        questions:
          - {id: life, answer: N*1000 h, unit: Mtr}
          - {id: rise, answer: hot - cold, unit: °C}
    """).variant()
    assert isinstance(variant.parameters["N"], pint.Quantity)
    assert variant.parameters["N"].m_as("rpm") == pytest.approx(1500)
    assert variant.parameters["hot"].m_as("K") == pytest.approx(353.15)
    assert (variant.parameters["load"] + pint.Quantity("1 kg")).m_as("kg") == pytest.approx(1601)
    assert variant.parameters["share"].m_as("") == pytest.approx(0.1)
    assert variant.parameters["side"] == "B"
    assert variant.references["life"].magnitude == pytest.approx(90)
    assert variant.references["life"].m_as("turn") == pytest.approx(9e7)
    assert variant.references["rise"].m_as("K") == pytest.approx(60)


def test_marking_loads_no_heavy_library(examples):
    script = (
        "import sys, grader; grader.load_exercise(sys.argv[1]).variant().mark({'r1': '4 cm'});"
        "print([name for name in ('pint', 'sympy', 'openpyxl', 'rich') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script, examples / "redex.yaml"], text=True).strip() == "[]"
