import json
import re
from decimal import Decimal
from fractions import Fraction

import pint
import pytest
import sympy

import grader
from grader.errors import Unreadable
from grader.exercise.paths import bank_files
from grader.notebooks import helpers, marking
from grader.notebooks.helpers import NotRecorded
from grader.notebooks.layout import boxes_of
from grader.notebooks.readers import Reader, describe_questions
from grader.notebooks.recording import Unrecordable, as_typed

Q = pint.Quantity
LANGUAGES = pytest.mark.parametrize("language", ["en", "fr"])


def described(path, language="en"):
    exam = grader.load_exam(path)
    variants = {name: variant.in_language(language) for name, variant in exam.variants().items()}
    return describe_questions("n", boxes_of(exam), variants), next(iter(variants.values()))


@LANGUAGES
@pytest.mark.parametrize("name", [name for name in bank_files() if "/" not in name])
def test_the_helper_reads_as_the_marking_does(name, language):
    description, variant = described(f"bank:{name}", language)
    for each in json.loads(description)["questions"].values():
        if each["type"] == "text":
            continue
        others = ("1,500 mN", "3 qq", "(1; 2", "Z", "x0 + 1/0.5", "4'; 70") if "labels" not in each else ()
        for text in (variant.model_answers[each["id"]], *others):
            mark = variant.mark({each["id"]: text})[each["id"]]
            try:
                shown = [reading.shown for reading in Reader(each, language).read(text)]
            except Unreadable:
                shown = [None]
            letters = ", ".join(re.findall(r"(?:^|, )([A-Z])(?= \(|,|$)", mark.read_as or "")) or None
            assert (letters if each["type"] == "choice" else mark.read_as) in shown, text


def test_the_description_is_the_same_whatever_the_key(write):
    def description(number, formula, labels, choice, size):
        source = f"""
            units: {{pallet: {size} kg}}
            parameters: {{a: 2 m, b: 3 m}}
            questions:
              - {{id: n, answer: {number} pallet, unit: pallet}}
              - {{id: f, type: expression, answer: {formula}}}
              - {{id: s, type: set, answer: {labels}}}
              - {{id: c, type: choice, choices: {{yes_: x, no_: y}}, answer: {choice}}}
        """
        return described(write("a.yaml", source))[0]

    first = description(5, "a", [1, 2], "yes_", 800)
    assert first == description(7, "a + b", [3, 4, 5], "no_", 900)
    assert Reader(json.loads(first)["questions"]["1"], "en").read("2 pallet")[0].shown == "2 pallet"


@LANGUAGES
@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (0.1 + 0.2, "0.3"),
        (1.234, "1.234"),
        (8.1e-7, "0.00000081"),
        (1.5e22, "1.5e22"),
        (Fraction(3, 8), "0.375"),
        (Decimal("1.50"), "1.5"),
        (sympy.sqrt(2) / 2, "0.707106781187"),
        (Q(1.25, "kN*m"), "1250 N.m"),
        (Q(576, "rpm"), "576 rpm"),
        (Q(9.6, "revolution/second"), "576 rpm"),
        (Q(3, "1/s"), "3 Hz"),
        (Q(2.5, "W/(m*K)"), "2.5 W/(m.K)"),
        (Q(210, "N/mm**2"), "210 MPa"),
        (Q(20.5, "degC"), "20.5 °C"),
        (Q(30, "deg"), "30°"),
        (Q(36, "percent"), "0.36"),
        (Q(0.36, ""), "0.36"),
        (Q(12, "um"), "0.012 mm"),
        (Q(sympy.Rational(1, 4), "kg*m**2"), "0.25 kg.m^2"),
    ],
)
def test_a_recorded_number_is_read_back(ask, language, value, expected):
    unit = expected.lstrip("0123456789.e ") or None
    mark = ask({"answer": "x", "unit": unit, "tolerance": "0.0001%"}, parameters={"x": expected}, language=language)
    assert mark(as_typed(value, language, as_number=True)).status == "correct"


@LANGUAGES
def test_a_recorded_formula_is_read_back(language):
    t, h, length, radius = sympy.symbols("t h L R")
    alpha, theta = (sympy.Function(name)(t) for name in ("alpha", "theta"))
    values = {
        "rise": (1.0 * h * sympy.cos(alpha)).diff(t) * sympy.log(sympy.E),
        "rolling": sympy.Eq(0.5 * length * alpha.diff(t), -radius * theta.diff(t) / 2),
        "VI42": radius * sympy.Symbol(r"\dot{\theta}") * sympy.Symbol("t"),
    }
    variant = grader.load_exercise("bank:roller-on-track").variant().in_language(language)
    marks = variant.mark({name: as_typed(value, language) for name, value in values.items()})
    assert [marks[name].status for name in values] == ["correct"] * 3
    assert as_typed(sympy.Matrix([1.5, h**2, 0]), language) == f"(1{',' if language == 'fr' else '.'}5; h^2; 0)"


@pytest.mark.parametrize("value", [None, True, float("nan"), float("inf"), {}, object(), sympy.Symbol("x") > 0])
def test_what_cannot_be_recorded(value):
    with pytest.raises(Unrecordable):
        as_typed(value, "en")


def test_a_question_must_be_named_beyond_doubt(write):
    write("a.yaml", "questions:\n" + "".join(f"- {{id: q{number}, answer: 1}}\n" for number in range(10)))
    _, answer = helpers(described(write("exam.yaml", "seed: s\nexercises: [a.yaml, bank:pruner-epicyclic]"))[0])
    for question in (1.10, "3.1", "nothing"):
        with pytest.raises(NotRecorded, match="in quotation marks"):
            answer(question, 1)


def test_marking_outside_a_notebook_fails_unless_all_is_right(capsys):
    with marking(2) as expect:
        expect(Q(4.687, "cm"), Q(46.87, "mm"))
        expect("46,87 mm", "46.87 mm", tolerance="exact")
    with pytest.raises(AssertionError, match=r"1 point\(s\) only"), marking(2) as expect:
        expect(46.87, "46.87 mm")
    with pytest.raises(AssertionError, match="No points"), marking(2) as expect:
        expect(Q(1, "m"), "46.87 mm")
    assert "46.87" not in capsys.readouterr().out.splitlines()[-1]


@pytest.mark.parametrize(
    "options", [{"expected": "long"}, {"expected": 1, "tolerence": "1%"}, {"expected": 1, "weight": 0}]
)
def test_a_faulty_expectation_is_an_error(options):
    with pytest.raises(ValueError, match=r"must be|Unknown key"), marking(1) as expect:
        expect(1, **options)


def test_a_torque_times_a_speed_is_a_power(ask, write, capsys):
    power = Q(450, "N*m") * Q(2000, "rpm")
    with marking(1) as expect:
        expect(power, "94.248 kW")
        expect(Q(100, "mm") * Q(60, "rpm"), "0.6283 m/s")
        expect(Q(60, "rpm"), "6.283 rad/s")
    helpers(described(write("a.yaml", "questions: [{id: P, answer: 94.248 kW, unit: kW}]"))[0])[1]("P", power)
    assert "94247.7796077 kg·m^2/s^3" in capsys.readouterr().out
    assert ask({"answer": "94.248 kW", "unit": "kW"})("900000 N.m.rpm").status == "review"


@pytest.mark.parametrize(
    ("number", "unit", "answer", "asked_in"),
    [
        (30, "delta_degC", "30 K", "K"),
        (2, "year", "17532 h", "h"),
        (10, "knot", "18.52 km/h", "m/s"),
        (2, "ton", "1814.37 kg", "kg"),
        (3, "kilosecond", "50 min", "min"),
        (3, "megaradian", "3e6 rad", "rad"),
        (2, "kiloturn", "2000 tr", "tr"),
        (1, "inHg", "3386.4 Pa", "Pa"),
        (20, "degC", "293.15 K", "°C"),
    ],
)
def test_pints_symbols_keep_pints_meaning(ask, number, unit, answer, asked_in):
    mark = ask({"answer": answer, "unit": asked_in})
    assert mark(as_typed(pint.Quantity(number, unit), "en")).status == "correct"


def test_a_usual_unit_is_recorded_as_it_is():
    units = ("rpm", "N*m", "MPa", "mm**2", "degC", "percent", "deg", "W/(m*K)", "1/s", "")
    typed = ["2 rpm", "2 m·N", "2 MPa", "2 mm^2", "2 °C", "2 %", "2 deg", "2 W/(K·m)", "2 s^-1", "2"]
    assert [as_typed(pint.Quantity(2, unit), "en") for unit in units] == typed


def test_the_helpers_write_the_students_data_and_keep_a_file_that_was_changed(write, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    source = """
        parameters: {ts: [0 s, 1.5 s], xs: [2 mm, 4 mm]}
        statement: '{{ [ts, xs] }}'
        questions: [{id: v, answer: 'slope(xs, ts)', unit: mm/s}]
    """
    description, _ = described(write("lab.yaml", source), "fr")
    helpers(description)
    saved = tmp_path / "lab-ts-xs.csv"
    assert saved.read_text(encoding="utf-8") == "ts (s);xs (mm)\n0,0;2\n1,5;4\n"
    saved.write_text("my own columns", encoding="utf-8")
    helpers(description)
    assert saved.read_text(encoding="utf-8") == "my own columns"
    assert saved.name in capsys.readouterr().out
