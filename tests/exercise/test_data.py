"""Drawn lists, bounds that follow other parameters, and how values are printed."""

import statistics

import pytest

import grader

DATA = """
parameters:
  b: {min: 0.5*a, max: 0.8*a, step: 5 mm}
  a: {min: 10 mm, max: 200 mm, step: 2 mm}
  noise: {count: 200, normal: {mean: 3 V, sd: 200 mV}, step: 0.01 V}
  dice: {count: 3, uniform: {min: 1, max: 6}, step: 1}
  P: {min: -10 dBm, max: 10 dBm, step: 5 dB}
questions: [{id: q, answer: sum(dice)*b/a}]
"""


def test_each_draw_lies_where_it_should(load):
    exercise = load(DATA)
    drawn = [exercise.variant(f"s{number}", seed="x").parameters for number in range(60)]
    for each in drawn:
        assert 0.5 * each["a"].m <= each["b"].m <= 0.8 * each["a"].m and each["b"].m % 5 == 0
    noise = [item.m for each in drawn for item in each["noise"]]
    assert (statistics.mean(noise), statistics.stdev(noise)) == pytest.approx((3, 0.2), abs=0.005)
    assert {item.m for each in drawn for item in each["dice"]} == {1, 2, 3, 4, 5, 6}
    assert {each["P"].m for each in drawn} == {-10, -5, 0, 5, 10}


def test_a_seed_keeps_giving_the_same_lists(load):
    cells = load(f"id: e{DATA}").variant("ada", seed="x").given.cells
    assert (str(cells["dice"]), str(cells["noise"])[:24], str(cells["b"])) == (
        "[3; 1; 6]",
        "[2.86 V; 2.78 V; 2.87 V;",
        "100 mm",
    )


def test_issued_lists_outlive_an_edit(write):
    write("e.yaml", DATA)
    path = write("exam.yaml", "seed: s\nexercises: [e.yaml]")
    right = grader.load_exam(path).issue(["ada"])["ada"]["e"].model_answers
    write("e.yaml", DATA.replace("max: 6}", "max: 600}"))
    assert grader.load_exam(path).variants("ada")["e"].mark(right)["q"].status == "correct"
    write("e.yaml", DATA.replace("count: 3", "count: 4"))
    assert grader.load_exam(path).variants("ada")["e"].mark(right)["q"].status == "review"


def test_an_issued_two_way_table_outlives_an_edit(write):
    text = "tables: {t: {columns: [x, 1, 2, 3], rows: [[0, 0, 8, 2], [1, 0, 8, 2]]}}\nquestions: [{id: q, answer: 'interp2(t, 0, 1.5)'}]"
    write("e.yaml", text)
    path = write("exam.yaml", "seed: s\nexercises: [e.yaml]")
    grader.load_exam(path).issue(["ada"])
    write("e.yaml", text.replace("8", "9"))
    assert grader.load_exam(path).variants("ada")["e"].mark({"q": "4"})["q"].status == "correct"
    write("e.yaml", text.replace(" 8,", "").replace("1, 2, 3", "1, 3"))
    assert grader.load_exam(path).variants("ada")["e"].mark({"q": "4"})["q"].status == "review"


def test_a_two_way_table_from_a_spreadsheet(write, load):
    write("steam.csv", "T (°C);100 kPa;200 kPa\n200;2,17;1,08\n250;2,41;1,2\n")
    exercise = load(
        "language: fr\ntables: {t: {file: steam.csv, unit: m^3/kg, printed: false}}\n"
        "questions: [{id: q, answer: 'interp2(t, 225 °C, 2 bar)', unit: m^3/kg}]"
    )
    assert exercise.variant().model_answers == {"q": "1,14 m³/kg"}


def test_a_list_can_be_set_from_python(load):
    variant = load(DATA).variant(values={"dice": [1, 2, 4], "a": "10 mm", "b": "5 mm"})
    assert variant.model_answers == {"q": "3.5"}
    with pytest.raises(grader.ExerciseError, match="list of 3 values"):
        variant.with_values({"dice": [1]})


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ("{a: {min: 2*b, max: 9 m, step: 1 m}, b: {min: a/2, max: 9 m, step: 1 m}}", "drawn before"),
        ("{a: 2 mm, b: {min: 0.5*a, max: 0.8*a, step: 5 mm}}", "no multiple of 5 mm"),
        ("{a: 2 mm, b: {min: a/2, max: a*a, step: 1 mm}}", "`max` is an area"),
        ("{a: {count: 5, step: 1}}", "either `normal"),
        ("{a: {count: 5000, uniform: {min: 0, max: 9}, step: 1}}", "1000"),
        ("{a: {count: 5, normal: {mean: 0 V, sd: 1 A}, step: 1 V}}", "is a current"),
        ("{a: [1 m, 2 s]}", "but `1 m` is a length"),
        ("{a: [left, right]}", "choices"),
    ],
)
def test_a_refusal(refusal, parameters, words):
    assert words in refusal(f"parameters: {parameters}\nquestions: [{{id: q, answer: 1}}]")


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("{{ b | signed }} y {{ -b | signed }}", "− 6 y + 6"),
        ("$x {{ b | signed }}$", "$x - 6$"),
        ("{{ F/7 | 3 figures }}; {{ F | kN | 2 decimals }}; {{ F | 2 figures }}", "176 N; 1.23 kN; 1200 N"),
        ("{{ Z }}; {{ Z | polar | 3 figures }}", "(3 − 4j) Ω; 5.00∠−53.1° Ω"),
        ("{{ p }} and {{ p + 1 bar }}", "2 barg and 3 bar"),
        ("{{ ts }}", "0 s; 0.5 s"),
        (
            "{{ [[1, 2], [3, 4]]*F | kN }}",
            r"$\left(\begin{matrix}1.234 & 2.468 \\ 3.702 & 4.936\end{matrix}\right)\,\mathrm{kN}$",
        ),
        ("{{ [ts, us] }}", "| $t_{s}$ (s) | $u_{s}$ (V) |\n| ---: | ---: |\n| 0.0 | 1.00 |\n| 0.5 | 1.25 |"),
    ],
)
def test_printing(load, text, printed):
    exercise = load(
        "parameters: {b: -6, F: 1234 N, p: 2 barg, ts: [0 s, 0.5 s]}\n"
        f"let: {{Z: 3 ohm - j*4 ohm, us: 1 V + ts*0.5 V/s}}\nstatement: '{text}'\nquestions: [{{id: q, answer: 1}}]"
    )
    assert exercise.variant().statement.replace("\u00a0", " ") == printed


def test_a_solution_has_no_more_figures_than_it_needs(load):
    variant = load(
        """
        tables: {t: {columns: [x, e], rows: [[0, 0.19], [7, 0.22]]}}
        statement: '{{ 1000/7 }}'
        questions:
          - {id: e, answer: 'interp(t.e, 2)', solution: '{{ e }}, {{ 1000/7 }}, {{ 46.875 }}, {{ fine }}'}
          - {id: fine, answer: 34957/7, tolerance: 0.1}
        """
    ).variant()
    assert variant.fill(variant.exercise.questions["e"].solution) == "0.199, 142.9, 46.875, 4993.86"
    assert variant.statement == "142.857"
