"""The exact comparison of fractions of polynomials, against SymPy."""

import random

import pytest
import sympy

SYMBOLS = {"symbols": {name: {} for name in "xyz"}}


def grown(luck, depth):
    if not depth:
        return luck.choice(["x", "y", "z", "2", "3", "0.5", "pi", "sin(x)", "cos(x)"])
    if luck.random() < 0.2:
        return f"({grown(luck, depth - 1)})^{luck.choice([2, 3, -1])}"
    return f"({grown(luck, depth - 1)} {luck.choice('+-*/')} {grown(luck, luck.randrange(depth))})"


@pytest.mark.parametrize("seed", range(25))
def test_other_shapes_are_right_and_other_formulas_are_not(ask, seed):
    luck = random.Random(seed)
    text = f"x*y + {grown(luck, 3)}"
    reference = sympy.sympify(text, rational=True)
    mark = ask({"type": "expression", "answer": text}, **SYMBOLS)
    for shape in (sympy.expand, sympy.together, sympy.cancel):
        assert mark(str(shape(reference))).status == "correct"
    for slip in (f"{text} + z/10^9", f"({text})*(1 + 10^-20)", text.replace("x*y", "x*z", 1)):
        assert mark(slip).credit == 0


@pytest.mark.parametrize(
    ("answer", "typed", "status", "diagnosis"),
    [
        ("x", "x (sin(y)^2 + cos(y)^2)", "correct", None),
        ("2*sin(x)*cos(x)", "sin(2x)", "correct", None),
        ("pi*x", "3.14159265358979323846 x", "incorrect", "rounded"),
        ("x/y", "2 pi x/y", "incorrect", "revolutions_radians"),
        ("x/y", "y/x", "incorrect", "inverse"),
        ("x", "x (y - y)/(y - y)", "incorrect", None),
        ("x", "x + (y - y)^-1", "incorrect", None),
        ("x^2", "x^(y + 2 - y)", "correct", None),
        ("x", "x + 0*y^(10^6)", "correct", None),
    ],
)
def test_at_the_edges_of_what_is_exact(ask, answer, typed, status, diagnosis):
    mark = ask({"type": "expression", "answer": answer}, **SYMBOLS)(typed)
    assert (mark.status, mark.diagnosis) == (status, diagnosis)


def test_one_students_values_never_stand_in_anothers_formula(load):
    exercise = load("""
        parameters: {k: {value: 2, min: 2, max: 90, step: 1}, L: 3 m}
        questions: [{id: a, type: expression, answer: k*L, in_terms_of: [L]}]
    """)
    for k in (2, 7, 2):
        variant = exercise.variant(values={"k": k})
        assert [variant.mark({"a": f"{each} L"})["a"].credit for each in (2, 7)] == [k == 2, k == 7]


ARM = {
    "parameters": {"A": 2, "m": 3, "L": 0.4, "a": 0.3, "g": 9.81},
    "symbols": {
        name: {"unit": "rad"} if name in ("psi", "theta") else {} for name in ("psi", "theta", "u", "v", "w", "C")
    },
}
INERTIA, REST = (
    "A + m*(a^2 + L^2 + 2*a*L*cos(theta))",
    "m*g*(a*cos(psi) + L*cos(psi + theta)) - m*a*L*sin(theta)*(2*u*v + v^2)",
)


@pytest.mark.parametrize(
    ("typed", "status"),
    [
        (f"w = (C - ({REST}))/({INERTIA})", "correct"),
        (f"(({INERTIA})*w + {REST})/m = C/m", "correct"),
        (
            f"({INERTIA})*w + {REST.replace('cos(psi + theta)', '(cos psi cos theta - sin psi sin theta)')} = C",
            "correct",
        ),
        (f"({INERTIA})*w - ({REST}) = C", "incorrect"),
    ],
    ids=range(4),
)
def test_a_long_equation_that_was_rearranged_is_decided_within_the_allowance(ask, typed, status):
    assert ask({"type": "equation", "answer": f"({INERTIA})*w + {REST} = C"}, **ARM)(typed).status == status


@pytest.mark.parametrize(
    ("answer", "typed", "credit"),
    [
        ("x*y = 0", "x = 0", 0),
        ("x^2 + 1 = 0", "x^2 = -1", 0),  # with no solution, it is the teacher's to look at
        ("x = y + z", "z*x = z*(y + z)", 0),  # it also holds when z is 0
        ("x*sqrt(1 + y^2) = z", "x = z/sqrt(1 + y^2)", 1),
        ("x*sqrt(1 + y^2) = z", "x = z/sqrt(2 + y^2)", 0),
        ("x = y", "x + sqrt(-1 - z^2) = y + sqrt(-1 - z^2)", 0),
        ("x = y", "(x - y)/(x - y) = 0", 0),
        ("x = y", "(x - y)^2/(x - y) = 0", 0),
        ("x = y", "1/(x - y) = 0", 0),
    ],
)
def test_what_is_no_mere_rearrangement(ask, answer, typed, credit):
    assert ask({"type": "equation", "answer": answer}, **SYMBOLS)(typed).credit == credit


@pytest.mark.parametrize("angle", ["x + y", "x - y", "2*x", "-x", "y - 2*x", "2*(x + y) - z"])
def test_sines_and_cosines_of_sums(ask, angle):
    for wave, other in (("sin", "cos"), ("cos", "sin")):
        mark = ask({"type": "expression", "answer": f"{wave}({angle})"}, **SYMBOLS)
        assert [mark(str(sympy.expand_trig(sympy.sympify(f"{each}({angle})")))).credit for each in (wave, other)] == [
            1,
            0,
        ]
