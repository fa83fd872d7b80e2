import random

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import grader

X, Y = sympy.symbols("x y", real=True)
K = sympy.Symbol("k", positive=True)
SYMBOLS = {"x": None, "y": None, "k": {"positive": True}}
REWRITINGS = [
    sympy.expand,
    sympy.factor,
    sympy.together,
    sympy.cancel,
    sympy.expand_trig,
    sympy.powsimp,
    lambda formula: formula.rewrite(sympy.sin, sympy.cos),
]


def random_formula(luck, depth=3):
    if not depth:
        return luck.choice([X, Y, K, X, K, sympy.Integer(luck.randint(2, 7))])
    a, b = random_formula(luck, depth - 1), random_formula(luck, depth - 1)
    wave = luck.choice([sympy.sin, sympy.cos])(luck.randint(1, 2) * X + luck.choice([0, Y]))
    return luck.choice(
        [a + b, a - b, a * b, a / (K + b**2), a**2 + b, a * wave, a * sympy.sqrt(K) + b, a * sympy.exp(Y / 3)]
    )


def text(formula):
    return str(formula).replace("Abs", "abs")


def mutations(formula, luck):
    """Those that SymPy itself finds to have another value."""
    part = luck.choice(list(sympy.preorder_traversal(formula))[1:] or [formula])
    changed = [formula.xreplace({part: other}) for other in (-part, part + 1, part * sympy.Rational(1001, 1000))]
    point = {X: sympy.Rational(7, 10), Y: sympy.Rational(-13, 10), K: sympy.Rational(11, 7)}
    gaps = [(each, (each - formula).evalf(30, subs=point)) for each in (*changed, formula.xreplace({X: Y, Y: X}))]
    return [each for each, gap in gaps if gap.is_real and abs(gap) > 1e-12]


@pytest.mark.parametrize("seed", range(40))
def test_rewritings_are_accepted_and_mutations_refused(ask, seed):
    luck = random.Random(seed)
    formula = random_formula(luck)
    mark = ask({"type": "expression", "answer": text(formula)}, symbols=SYMBOLS)
    for form in {rewrite(formula) for rewrite in REWRITINGS}:
        for typed in (text(form), sympy.latex(form), text(form).replace("**", "^").replace("*", "·")):
            if len(typed) <= 2000:
                read = mark(typed)
                assert read.status == "correct", (typed, read.feedback)
                assert read.read_as.endswith("…") or mark(read.read_as).status == "correct", read.read_as
                assert len(read.latex) > 2000 or mark(read.latex).status == "correct", read.latex
    for form in mutations(formula, luck):
        assert mark(text(form)).status == "incorrect", text(form)


@pytest.mark.parametrize("seed", [*range(12), 44, 121, 184])
def test_rearranged_equations_are_accepted_and_others_refused(ask, seed):
    luck = random.Random(seed)
    right = random_formula(luck, 2) + K
    mark = ask({"type": "equation", "answer": f"z = {text(right)}"}, symbols=SYMBOLS | {"z": None})
    z = sympy.Symbol("z", real=True)
    for zero in (sympy.expand((z - right) * (K + X**2)), sympy.together(right - z), (z - right) ** 3):
        assert mark(f"{text(zero)} = 0").status == "correct", zero
    for zero in (sympy.expand((z - right) * (X - 3 * K)), *(z - each for each in mutations(right, luck))):
        assert mark(f"{text(zero)} = 0").status == "incorrect", zero


PIECES = [
    *"xyk()[]{}|^_+-*/=;,.@'²√∧°\\ 012",
    "sin",
    "e",
    "\\frac",
    "\\dot",
    "\\sqrt",
    "x0",
    "z0",
    "10^300",
    "if",
    "A",
    "N",
]
ANSWERS = {
    "expression": {"answer": "x/k"},
    "equation": {"answer": "y = k*x"},
    "vector": {"answer": "k*x0"},
    "torsor": {"answer": {"resultant": "k*x0", "moment": 0, "at": "A"}},
    "numbers": {"answer": "2 N*x0", "unit": "N", "type": "vector"},
}


@pytest.fixture(scope="module", params=ANSWERS)
def any_question(ask, request):
    space = {"frames": {"R": {"axes": ["x0", "y0", "z0"]}}, "locations": {"A": None}}
    return ask({"type": request.param} | ANSWERS[request.param], symbols=SYMBOLS, **space)


@settings(max_examples=400)
@given(typed=st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=20))
def test_marking_never_raises(any_question, typed):
    assert 0 <= any_question(typed).credit <= 1


@pytest.mark.parametrize(
    "typed",
    [
        "x+" * 990 + "x",
        "x" * 2000,
        "sin " * 490 + "x",
        "x^" * 990 + "x",
        "-" * 1999 + "x",
        "√" * 1999 + "x",
        "\\dot" * 490 + " x",
        "|" * 999 + "x" + "|" * 999,
        "(" * 50 + "x" + ")" * 50,
        "\\frac{" * 49 + "x" + "}{k}" * 49,
        "exp(" * 40 + "x" + ")" * 40,
        "sin^" * 400 + "x",
        "x0∧" * 600 + "x0",
        "x=" * 999 + "x",
        "+".join(f"tan({n}x y)^{n}" for n in range(120)),
    ],
    ids=lambda typed: ascii(typed[:8]),
)
def test_monstrous_answers_end(any_question, typed):
    for form in (typed, f"y = {typed}"[:2000]):
        assert any_question(form).status in ("incorrect", "invalid", "review")


def test_feedback_shows_the_formula_and_where_it_is_not_homogeneous(ask):
    mark = ask({"type": "expression", "answer": "m*R^2/2"}, parameters={"m": "2 kg", "R": "1 m", "r1": "1 m"})
    assert mark("m(R^2 + r1)/2").latex == r"\frac{m\,\left({R}^{2} + r_{1}\right)}{2}"
    assert "R² is an area, but r₁ is a length" in mark("m(R^2 + r1)/2").feedback
    assert "R is a length, where a pure number is needed" in mark("m sin(R)").feedback
    assert "is a quantity in kg·m, not a moment of inertia" in mark("mR/2").feedback
    assert "homogeneous" not in mark("m r1^2").feedback


CHAIN = """
    parameters: {m: 2 kg, R: 3 m}
    symbols: {w: {unit: rad/s}}
    frames: {R0: {axes: [x, y, z]}}
    questions:
      - {id: J, type: expression, answer: m*R^2/2}
      - {id: value, answer: J, unit: kg.m^2}
      - {id: energy, type: expression, answer: J*w^2/2}
      - {id: arm, type: vector, answer: "R*x + 4 [m]*y", unit: m}
      - {id: reach, answer: norm(arm), unit: m}
"""


def test_formulas_and_vectors_are_followed_through(load):
    typed = {"J": "m R²", "value": "18 kg.m²", "energy": "m R² w²/2", "arm": "(6; 8; 0) m", "reach": "10 m"}
    marks = load(CHAIN).variant().mark(typed)
    assert {name: mark.carried for name, mark in marks.items() if mark.status == "follow_through"} == {
        "value": ("J",),
        "energy": ("J",),
        "reach": ("arm",),
    }


def test_a_number_does_not_stand_for_a_formula(load):
    variant = load(CHAIN.replace("J*w^2", "value*w^2")).variant()
    assert variant.mark({"value": "9.01 kg.m²", "energy": "9.01 w²/2"})["energy"].status == "incorrect"


SPACE = "symbols: {a: {unit: rad}, s: null}\nframes: {R0: {axes: [x, y, z]}}\nlocations: {O: null}\n"


@pytest.mark.parametrize(
    ("question", "says"),
    [
        ("answer: 2*s", "symbol `s`, which has no value"),
        ("type: expression, answer: s*x", "this is a vector"),
        ("type: vector, answer: s", "A vector over the axes"),
        ("type: vector, answer: x + s", "a vector is needed"),
        ("type: vector, answer: x*y", "`dot(a, b)`"),
        ("type: equation, answer: s", "left = right"),
        ("type: equation, answer: s = 1 m", "cannot be equal"),
        ("type: equation, answer: s*x = y", "Project vectors"),
        ("type: expression, answer: s*a, in_terms_of: [s]", "needs the symbol `a`"),
        ("type: expression, answer: s, in_terms_of: [s, b]", "`b` is unknown"),
        ("type: expression, answer: s, tolerance: 0.1", "is a percentage"),
        ("type: torsor, answer: {resultant: x, moment: y, at: O}", "resultant's moment"),
        ("type: torsor, answer: {resultant: x, moment: 0, at: P}", "Unknown location"),
        ("answer: 'solve(s^2 = 4, s)'", "2 solutions"),
        ("answer: 'solve(s^2 = -4, s)'", "no solution"),
        ("answer: 'solve(s^7 + s = exp(s), s)'", "by hand"),
        ("answer: 'solve(s, s)'", "an equation first"),
        ("answer: 'diff(floor(s), s)'", "cannot go through `floor`"),
    ],
)
def test_refused_questions(refusal, question, says):
    message = refusal(f"{SPACE}questions: [{{id: q, {question}}}]")
    assert message.startswith("4:") and says in message


@pytest.mark.parametrize(
    ("section", "says"),
    [
        ("symbols: {s: 3}", "has no value"),
        ("symbols: {s: {unit: m, min: 2 s}}", "is a time"),
        ("symbols: {s: {min: 2, max: 1}}", "no room"),
        ("frames: {R: {axes: [x, y]}}", "three `axes`"),
        ("frames: {R: {axes: [x, y, z]}, S: {axes: [u, v, w]}}", "needs `from`"),
        ("frames: {R: {axes: [x, y, z]}, S: {axes: [u, v, w], from: R, about: z, angle: 2 m}}", "An angle is needed"),
        ("frames: {R: {axes: [x, y, z], from: R}}", "circle"),
        ("locations: {O: null, A: {from: O, offset: 2}}", "is a vector"),
        ("locations: {O: null, A: null}", "Only the origin"),
    ],
)
def test_refused_sections(refusal, section, says):
    message = refusal(f"{section}\nquestions: [{{id: q, answer: 1}}]")
    assert message.startswith("1:") and says in message


def test_a_number_follows_from_the_students_own_formula():
    variant = grader.load_exercise("bank:gearmotor-angular-contact").variant()
    marks = variant.mark({"RQa_formula": "Fr/Y", "RQa1": "1281 N", "RQa2": "300 N"})
    assert [(marks[name].status, marks[name].carried) for name in ("RQa1", "RQa2")] == [
        ("follow_through", ("RQa_formula",)),
        ("incorrect", ()),
    ]


@pytest.mark.parametrize(
    ("equation", "model"),
    [("sin(x) = f*cos(x)", "atan(f)"), ("(L - x)/(L + x) = f", "L*(1 - f)/(f + 1)"), ("x^3/3 = L", "3^(1/3)*L^(1/3)")],
)
def test_solutions_are_fit_for_a_key(ask, equation, model):
    symbols = {"x": {"min": -1.5, "max": 1.5}, "f": {"positive": True}, "L": {"positive": True}}
    mark = ask({"type": "expression", "answer": f"solve({equation}, x)"}, symbols=symbols)
    assert mark(model).status == "correct"
    assert len(mark.variant.model_answers["asked"]) <= len(model) + 2


@pytest.mark.parametrize(
    ("exercise", "typed", "status"),
    [
        ("roller-on-track", {"rolling": "Lα' = Rθ'", "spin": "180 rpm"}, "follow_through"),
        ("roller-on-track", {"rolling": "θ'/α' = -R/L", "spin": "-5 rpm"}, "follow_through"),
        ("roller-on-track", {"rolling": "Lα' = Rθ'²", "spin": "180 rpm"}, "incorrect"),
        ("roller-on-track", {"rolling": "θ' = 0", "spin": "0 rpm"}, "incorrect"),
        ("pruner-epicyclic", {"willis": "(ω30-ω40)/(ω10-ω40) = Z1/Z3", "ratio": "Z1/(Z1-Z3)"}, "follow_through"),
        ("pruner-epicyclic", {"willis": "(ω30-ω40)/(ω10-ω40) = Z1/Z3", "ratio": "Z3/(Z1-Z3)"}, "incorrect"),
    ],
)
def test_an_answer_follows_from_the_students_own_equation(exercise, typed, status):
    assert grader.load_exercise(f"bank:{exercise}").variant().mark(typed)[list(typed)[-1]].status == status
