import math

import pytest

TABLE = {"t": {"columns": ["x (mm)", "y"], "rows": [[30, "1 N"], [20, "2 N"], [10, "6 N"]]}}


@pytest.mark.parametrize(
    ("formula", "unit", "value"),
    [
        ("-2^2", "", -4),
        ("2^3^2", "", 512),
        ("2**-1", "", 0.5),
        ("8/4/2 - 1 - 1", "", -1),
        ("1 deg/0.12", "deg", 25 / 3),
        ("9.81 m/s^2*2 s", "m/s", 19.62),
        ("2 [m]*m", "kg.m", 6),
        ("(8 m^3)^(1/3)", "m", 2),
        ("sqrt(9 mm^2)", "mm", 3),
        ("hypot(3 N, 4 N)", "N", 5),
        ("atan2(1 m, -1 m)", "deg", 135),
        ("acos(3*(1/3))", "deg", 0),
        ("cot(30 deg) + sec(1) + csc(1)", "", math.sqrt(3) + 1 / math.cos(1) + 1 / math.sin(1)),
        ("asinh(2) + tanh(1) + acosh(2)", "", math.asinh(2) + math.tanh(1) + math.acosh(2)),
        ("ln(exp(2)) + log10(1000)", "", 5),
        ("round(-2.5) + floor(-0.5) + ceil(0.1*3*10)", "", -1),
        ("floor(3*(1/3))", "", 1),
        ("min(1 m, 20 cm, 0.3 m) + max(0, -1 m)", "m", 0.2),
        ("if(1 < 2 <= 2 and not 3 == 4 or 1 > 2, 1, 1/0)", "", 1),
        ("if(0.1 + 0.2 == 0.3, 1, 0)", "", 1),
        ("interp(t.y, 15 mm)", "N", 4),
        ("interp(t.y, 1 m) + interp(t.y, 0)", "N", 7),
        ("500 W/1500 rpm", "N.m", 10 / math.pi),
        ("90 Mtr/1500 rpm", "h", 1000),
        ("50 Hz*1 tr", "rpm", 3000),
        ("(20 °C + 40 °C)/2", "°C", 30),
        ("-20 °C + 5 K", "°C", -15),
    ],
)
def test_value(ask, formula, unit, value):
    parameters = {"m": "3 kg"} if "[m]" in formula else {}
    variant = ask({"answer": formula, "unit": unit}, parameters=parameters, tables=TABLE).variant
    assert variant.references["asked"].magnitude == pytest.approx(value, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("formula", "says"),
    [
        ("L + F", "cannot be added"),
        ("if(L > F, 1, 2)", "cannot be compared"),
        ("if(L > 0, L, F)", "both arms"),
        ("if(L, 1, 2)", "condition"),
        ("sin(L)", "pure number"),
        ("2^L", "exponent"),
        ("L^n", "fixed number"),
        ("round(L)", "in which unit"),
        ("2 L", "2*L"),
        ("L F", "operator is missing"),
        ("0,5*n", "decimal point"),
        ("(n + 1", "not closed"),
        ("log(n)", "`ln` or `log10`"),
        ("atan2(n)", "2 argument"),
        ('if(side == "C", 1, 2)', "never"),
        ("side*2", "a word"),
        ("__import__('os')", "Unknown function"),
        ("n.real", "Unknown name"),
        ("(" * 200 + "1" + ")" * 200, "nested too deeply"),
        ("1" + "+1" * 1500, "limit"),
    ],
)
def test_refused(refusal, formula, says):
    message = refusal(f"""
        parameters: {{L: 2 mm, F: 3 N, n: {{choices: [2, 3]}}, side: {{choices: [A, B]}}}}
        questions:
          - id: q
            answer: {formula}
    """)
    assert message.startswith("4:")
    assert says in message
