"""Complex numbers, lists, matrices, laws and calculus in an author's formulas, against other libraries and tables."""

import cmath
import random
import statistics

import numpy as np
import pytest

from grader.formula.values import Array, Complex

TABLES = """tables:
  t: {columns: [T (°C), p (kPa), name], rows: [[135, 313.22, low], [140, 361.53, mid], [145, 415.68, high]]}
  two: {columns: [T (°C), 1 bar, 2 bar, 4 bar], unit: kJ/kg, rows: [[100, 10, 20, 60], [200, 30, 50, 70]]}
symbols: {x: , w: {positive: true}, y: {unit: m}}
"""


def plain(value):
    if isinstance(value, Array):
        return [plain(each) for each in value]
    if isinstance(value, Complex):
        return complex(float(value.real), float(value.imaginary))
    return value if isinstance(value, str) else float(value)


@pytest.fixture
def value(load):
    def value(formula):
        exercise = load(f"{TABLES}let: {{v: '{formula}'}}\nquestions: [{{id: q, answer: 1}}]")
        return plain(exercise.variant().paper.workings.value("v"))

    return value


@pytest.mark.parametrize("name", ["sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "sinh", "cosh", "tanh"])
def test_a_function_of_complex_numbers(value, name):
    numbers = [1.5 + 0.5j, -2 + 1j, -0.3 - 4j, -4 + 0j]
    listed = ", ".join(f"{z.real} + j*{z.imag}" for z in numbers)
    assert value(f"{name}([{listed}])") == pytest.approx(
        [getattr(cmath, name.replace("ln", "log"))(z) for z in numbers]
    )


@pytest.mark.parametrize("size", [1, 2, 3, 5, 8])
def test_matrices_against_numpy(value, size):
    luck = random.Random(size)
    a, b = ([[luck.randint(-9, 9) for _ in range(size)] for _ in range(size)] for _ in "ab")
    assert value(f"det({a})") == pytest.approx(np.linalg.det(a))
    assert np.allclose(value(f"inv({a})*{b[0]}"), np.linalg.solve(a, b[0]))
    assert np.allclose(value(f"transpose({a})*{b} - 2*{a}^3"), np.array(a).T @ b - 2 * np.linalg.matrix_power(a, 3))
    assert np.allclose(value(f"eigenvalues({a})"), np.sort_complex(np.linalg.eigvals(a).round(9)))
    assert np.allclose(value(f"roots({[3, *b[0]]})"), np.sort_complex(np.roots([3, *b[0]]).round(9)))


def test_statistics_against_the_standard_library(value):
    luck = random.Random(1)
    xs, ys = ([round(luck.gauss(5, 2), 2) for _ in range(30)] for _ in "xy")
    line = statistics.linear_regression(xs, ys)
    found = value(f"[mean({xs}), stdev({xs}), slope({ys}, {xs}), intercept({ys}, {xs}), count({xs} > 5)]")
    assert found == pytest.approx([statistics.mean(xs), statistics.stdev(xs), *line, sum(x > 5 for x in xs)])


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("(1 + j)^0.5*(2 - j)^-3", (1 + 1j) ** 0.5 * (2 - 1j) ** -3),
        ("polar(2, 90 deg)", 2j),
        ("arg(-1 - j)", -0.75 * cmath.pi),
        ("roots([1, -3, 3, -1])", [1, 1, 1]),
        ("roots([1, 2/3, 1/9])", [-1 / 3, -1 / 3]),
        ("roots([1e-12, 1e-3, 1, 0])", [-999998999.999, -1000.001000002, 0]),
        ("eigenvalues([[0, 1], [-4/1 s^2, -5/1 s]])", [-4, -1]),
        ("[normcdf(1.96), norminv(0.01), log2(1024)]", [0.9750021, -2.3263479, 10]),
        ("tinv([0.975, 0.025, 0.995, 0.95, 0.5], [9, 1, 30, 1000, 4])", [2.262157, -12.706205, 2.749996, 1.646379, 0]),
        ("tcdf(-2.228139, 10)", 0.025),
        ("interp(t.T, 383.19 kPa, t.p)", 415.15),
        ("interp(t.p, [137.5 °C, 200 °C])", [337375, 415680]),
        ("interp2(two, 150 °C, 3 bar)", 50000),
        ("first(t.name, t.p > 320 kPa and t.T < 150 °C)", "mid"),
        ('first(t.p, t.name == "high")', 415680),
        ("nearest(340 kPa, t.p)", 361530),
        (
            "[nearest(9.2 kohm, E12), nearest(0.0455, E6), nearest(5.9, E24), nearest(101.2, E96), nearest(909, E48)]",
            [1e4, 0.047, 5.6, 102, 909],
        ),
        ("sum(if([1, 5, 9] > 4, [1, 10, 100], 0))", 110),
        ("root(cos(x) = x, x, 0, 1)", 0.7390851332),
        ("root(exp(400*x) = 7, x, -1, 9)", cmath.log(7).real / 400),
        ("root((x - 0.3)^5 = 0, x, -1, 9)", 0.3),
        ("root(sin(x) = 0, x, -1, 2.1)", 0),
        ("root(x^3 = -27, x, -100, 1)", -3),
        ("root(ln(x) = 0, x, 0, 3)", 1),
        ("root(tan(x) = 0, x, 1, 4)", cmath.pi),
        ("root(y^2 = 4e-6 [m^2], y, 1 um, 1 km)", 0.002),
        ("root(root(w^2 = x, w, 0, 99) = 3, x, 1, 50)", 9),
        ("integrate(exp(-x^2), x, 0, 1)", 0.7468241328),
        ("integrate(w*exp(-2*w), w, 0, inf)", 0.25),
        ("limit(sin(3*x)/x, x, 0)", 3),
        ("limit((1 + 1/w)^w, w, inf)", cmath.e),
        ("at(diff([x^2, exp(j*x)], x), x = 0)", [0, 1j]),
        ("solve(det([[2, 1], [1, 2]] - w*identity(2)) = 8, w)", 5),
    ],
)
def test_a_value(value, formula, expected):
    assert value(formula) == (expected if isinstance(expected, str) else pytest.approx(expected, rel=2e-6))


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("sqrt(-1)", "`sqrt` has no value"),
        ("det(inv([[1, 2], [2, 4]]))", "no inverse"),
        ("first(t.p, t.p > 1 GPa)", "no row meets"),
        ("item(roots([1, 0, 1]), 1)", "complex"),
        ("root(x^2 = 1, x, -2, 2.5)", "several roots"),
        ("root(1/x = 0, x, -1, 2)", "no root"),
        ("root(floor(x) = 0.5, x, 0.1, 2)", "no root"),
        ("norminv(1)", "between 0 and 1"),
        ("nearest(-1, E12)", "only positive"),
        ("root(root(root(root(x = x*x/4 + w/9, x, 0, 2) = 0.1 + x/99, w, 0, 5) = x, x, 0, 4) = x, x, 0, 9)", "trials"),
    ],
)
def test_a_formula_with_no_value(load, formula, words):
    variant = load(
        f"{TABLES}questions: [{{id: q, answer: '({formula})/{'1 Pa' if 'first' in formula else 1}'}}]"
    ).variant()
    assert variant.mark({"q": "1"})["q"].status == "review"
    with pytest.raises(Exception, match=words):
        variant.reference(variant.exercise.questions["q"])


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("[1, 2] + [1, 2, 3]", "have 2 and 3 items"),
        ("[[1, 2], [3]]", "rows, all of one length"),
        ("[[1, 2], [3, 4]] - 1", "`identity(n)`"),
        ("[[1, 2], [3, 4]]*[1, 2, 3]", "2 column(s) on its left, and 3 row(s)"),
        ("exp([[1, 2], [3, 4]])", "does not take a matrix"),
        ("det([1, 2])", "square matrix"),
        ("det([[1 m, 1], [1, 1]])", "adds a length and a pure number"),
        ("sum([1 m, 1 s])", "adds a length and a"),
        ("roots([1 kg, 1 N/m, 1 N/m])", "not all of one dimension"),
        ("item([1, 2], 3)", "from 1 to 2"),
        ("max(3)", "takes a list"),
        ("max(j, 1)", "is complex"),
        ("if(j > 0, 1, 2)", "is complex"),
        ("interp(t.T, 3 m, t.p)", "looks up a length"),
        ("interp2(t, 1, 2)", "is a table"),
        ("first(t.name, 1)", "condition on the rows"),
        ("root(x = 1, x, 0 m, 1 m)", "bounds of the same kind"),
        ("root(t = 1, t, 0, 1)", "is a table"),
        ("1 + inf", "only be a bound"),
        ("limit(1/x, x, 0)", "no finite value"),
        ("limit(abs(x)/x, x, 0)", "no finite value"),
        ("integrate(1/w, w, 0, 1)", "no finite value"),
        ("integrate(sin(sin(x)), x)", "cannot work this out"),
    ],
)
def test_a_refusal(refusal, formula, words):
    assert words in refusal(f"{TABLES}let: {{v: '{formula}'}}\nquestions: [{{id: q, answer: 1}}]")


def test_an_integral_that_takes_too_long_is_given_up(refusal, monkeypatch):
    monkeypatch.setattr("grader.limits.CALCULUS_CALLS", 2000)
    text = f"{TABLES}let: {{v: 'integrate(x^3*exp(7*x)*sin(5*x), x)'}}\nquestions: [{{id: q, answer: 1}}]"
    assert "cannot work this out" in refusal(text)


def test_declared_names_win(load):
    exercise = load(
        "parameters: {j: 2, E12: 5, mean: 3, inf: 4}\nquestions: [{id: q, answer: 'j*nearest(4, [E12, inf + 9])*mean'}]"
    )
    assert exercise.variant().model_answers == {"q": "30"}
