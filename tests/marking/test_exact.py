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
