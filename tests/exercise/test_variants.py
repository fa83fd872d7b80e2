import decimal
import hashlib
from collections import Counter

import pint
import pytest

import grader

GRID = "  a: {min: 0.1 mm, max: 0.9 mm, step: 0.1 mm}\n"
LIST = "  b: {choices: [3, 5, 8]}\n"
QUESTION = "questions: [{id: q, answer: 1}]\n"


def cells(variant):
    return {name: str(cell) for name, cell in variant.given.cells.items()}


def test_a_draw_is_the_documented_hash(load):
    exercise = load("id: x\nparameters:\n" + GRID + QUESTION)
    for student, spelt in (("ada", "ada"), (" Zoe\u0308 ", "Zo\\u00eb"), ("007", "007")):
        index = int(hashlib.sha256(f'["s","{spelt}","x","a",0]'.encode()).hexdigest(), 16) % 9
        assert cells(exercise.variant(student, seed="s")) == {"a": f"0.{index + 1} mm"}


def test_released_seeds_keep_their_variants(examples):
    variant = grader.load_exercise(examples / "redex.yaml").variant("ada", seed="s")
    assert " ".join(cells(variant).values()) == "35 28 20 45 30 mm 75 mm 20 mm 1 deg"


def test_other_parameters_leave_a_draw_alone(load):
    alone, second = load("parameters:\n" + GRID + QUESTION), load("parameters:\n" + LIST + GRID + QUESTION)
    assert all(cells(alone.variant(n, "s"))["a"] == cells(second.variant(n, "s"))["a"] for n in map(str, range(50)))


def test_draws_cover_the_grid_evenly_and_meet_the_conditions(load):
    exercise = load("parameters:\n" + GRID + "require: [a != 0.3 mm]\n" + QUESTION)
    counts = Counter(cells(exercise.variant(str(n), "s"))["a"] for n in range(1600))
    assert sorted(counts) == [f"0.{n} mm" for n in (1, 2, 4, 5, 6, 7, 8, 9)]
    assert all(150 < count < 250 for count in counts.values())


def test_impossible_conditions_name_the_one_that_fails_most(load):
    exercise = load("parameters:\n" + LIST + "require:\n  - b > 3\n  - b > 9\n" + QUESTION)
    with pytest.raises(grader.ExerciseError, match=r"yaml:5:5: .*`b > 9`"):
        exercise.variant("ada", seed="s")


def test_chosen_values(examples):
    redex, bearing = (grader.load_exercise(examples / name) for name in ("redex.yaml", "bearing.yaml"))
    variant = redex.variant(values={"Z3": 90, "r3": pint.Quantity(3.2, "cm")})
    assert variant.references["r1"].m_as("mm") == pytest.approx(20)
    assert bearing.variant(values={"bearing": "6004"}).parameters["bearing.C"].m_as("N") == 9400
    for values in ({"r3": "32"}, {"r33": "32 mm"}, {"r3": "x"}):
        with pytest.raises(grader.ExerciseError, match="Cannot set"):
            redex.variant(values=values)


def test_shuffled_choices_follow_the_student(load):
    exercise = load("questions: [{id: q, type: choice, shuffle: true, choices: {aa: x, bb: y, cc: z}, answer: bb}]")
    variants = [exercise.variant(str(n), "s") for n in range(30)]
    assert {variant.model_answers["q"] for variant in variants} == {"A", "B", "C"}
    for variant in variants:
        letter = "ABC"[variant.given.orders["q"].index("bb")]
        assert [typed for typed in "ABC" if variant.mark({"q": typed})["q"].credit] == [letter]


def test_an_undefined_reference_goes_to_the_teacher(load):
    variant = load("parameters: {a: 0}\nquestions: [{id: q, answer: 1/a}]").variant()
    assert variant.mark({"q": "3"})["q"].status == "review"
    with pytest.raises(grader.ExerciseError, match="a = 0: it divides by zero"):
        _ = variant.model_answers


def test_the_callers_decimal_context_changes_nothing(examples):
    with decimal.localcontext(prec=2):
        variant = grader.load_exercise(examples / "redex.yaml").variant()
        assert variant.model_answers["r1"] == "46,875 mm"
        assert variant.references["theta80"].magnitude == pytest.approx(25 / 3)
        assert variant.mark({"r1": "47,35 mm"})["r1"].status == "incorrect"
