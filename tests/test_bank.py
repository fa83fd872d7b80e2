"""The pytest plugin runs the bank's variants and answer keys. Here is what it does not check."""

import hashlib
import json
import math
import re
from pathlib import Path

import pytest

import grader
from grader.formula.tree import Call, walk
from grader.formula.values import Array
from grader.units.vocabulary import STANDARD

NAMES = sorted(file.stem for file in (Path(__file__).parents[1] / "exercises").glob("*.yaml"))

# What the first release draws for 300 students. Exams rely on it: never replace one with what the engine prints.
RELEASED_DRAWS = {
    "bearing-families": "fbaae91e5018d9cd",
    "gearmotor-angular-contact": "47d1589170de5b06",
    "gearmotor-deep-groove": "ae2b4097b547af92",
    "pallet-wrapper": "e57ad47694806e9d",
    "pruner-epicyclic": "833e90304f88c488",
    "redex-energy": "722bc21d40fc051b",
    "redex-kinematics": "971ad36281245bea",
    "redex-speeds": "4e8af53ca462ec34",
    "roller-on-track": "39801364bdb6a893",
}


@pytest.mark.parametrize("name", NAMES)
def test_each_exercise_is_whole_in_both_languages(name):
    exercise = grader.load_exercise(f"bank:{name}")
    assert all(set(text.versions) in ({""}, {"en", "fr"}) for text in exercise.texts if text)
    assert all(question.prompt and question.solution for question in exercise.questions.values())
    assert "![" in exercise.variant().statement


@pytest.mark.parametrize("name", NAMES)
def test_many_variants_reach_every_branch(name):
    exercise = grader.load_exercise(f"bank:{name}")
    variants = [exercise.variant(f"s{number}", seed="bank") for number in range(1500)]
    assert len(set(map(repr, variants))) >= 1000
    for tree in exercise.definitions.trees.values():
        for call in (node for node in walk(tree) if isinstance(node, Call) and node.function == "if"):
            found = (variant.paper.workings.evaluate(call.arguments[0]) for variant in variants[:200])
            assert {item for each in found for item in (each if isinstance(each, Array) else [each])} == {True, False}


@pytest.mark.parametrize("name", NAMES)
def test_a_copy_works_on_its_own(run, tmp_path, name):
    assert run("bank", name, tmp_path).status == 0
    (report,) = json.loads(run("check", tmp_path, "--variants", 2, "--json").out)["files"]
    assert not report["errors"] and report["answer_key_cases"]


def test_a_copy_never_overwrites_edits(run, write, tmp_path):
    edited = write("pruner-epicyclic.yaml", "mine")
    assert run("bank", "pruner-epicyclic", tmp_path).status == 1
    assert (edited.read_text(), list(tmp_path.iterdir())) == ("mine", [edited])


def test_the_list(run):
    listing = json.loads(run("bank", "--json").out)
    assert [each["id"] for each in listing["exercises"]] == [f"bank:{name}" for name in NAMES]
    assert "Did you mean `redex-speeds`" in run("solve", "bank:redex-speed").err


def test_exams_and_exercises_name_the_bank(write, load):
    exam = grader.load_exam(write("exam.yaml", "seed: s\nexercises: [bank:pruner-epicyclic]"))
    assert list(exam.issue(["ada"])["ada"]) == ["pruner-epicyclic"]
    exercise = load("tables: {t: bank:tables/angular-contact}\nquestions: [{id: q, answer: 'interp(t.e, 40 deg)'}]")
    assert exercise.variant().model_answers == {"q": "1.14"}
    with pytest.raises(grader.ExerciseError, match="Write an exam"):
        grader.load_exam("bank:pruner-epicyclic").issue(["ada"])


@pytest.mark.parametrize("name", NAMES)
def test_a_bare_number_is_complete_where_the_prompt_names_the_unit(name):
    variant = grader.load_exercise(f"bank:{name}").variant()
    for question in variant.exercise.questions.values():
        if question.type == "number" and question.measure.needs_unit:
            named = re.findall(r"\bin (\w+)", variant.fill(question.prompt, "en"))
            if any(STANDARD.knows(word) for word in named):
                number = variant.model_answers[question.id].split()[0]
                assert variant.mark({question.id: number})[question.id].credit == 1, question.id


@pytest.mark.parametrize("name", RELEASED_DRAWS)
def test_a_seed_draws_the_values_and_choice_orders_that_were_released(name):
    exercise = grader.load_exercise(f"bank:{name}")
    givens = (exercise.variant(f"s{number}", seed="bank").given for number in range(300))
    drawn = [[{key: str(cell) for key, cell in given.cells.items()}, given.orders] for given in givens]
    assert hashlib.sha256(json.dumps(drawn, sort_keys=True).encode()).hexdigest()[:16] == RELEASED_DRAWS[name]


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_wrappers_torques_follow_from_its_forces_and_cancel(language):
    exercise = grader.load_exercise("bank:pallet-wrapper")
    for number in range(50):
        variant = exercise.variant(f"s{number}", seed="bank").in_language(language)
        given = {name: float(value.magnitude) for name, value in variant.parameters.items()}
        found = re.findall(r"\$([hM]_[EG])[^$]*\$ = (−?[\d.,]+)", variant.statement)
        stated = {name: float(text.replace("−", "-").replace(",", ".")) for name, text in found}
        assert stated["h_G"] == given["Z34b"]  # the pitch radius in mm, for a module of 2 mm
        for point, force_z in (("E", -given["FEz"]), ("G", given["FGz"])):
            y = -stated[f"h_{point}"] / 1000
            assert stated[f"M_{point}"] == pytest.approx(y * force_z, rel=0.01)
        assert stated["M_E"] == -stated["M_G"]
        assert stated["M_E"] < given["Pmot"] / (given["Nmot"] * math.pi / 30) * given["Z34a"] / given["Z1"]


@pytest.mark.parametrize("language", ["en", "fr"])
def test_listing_every_part_earns_nothing(language):
    variant = grader.load_exercise("bank:pallet-wrapper").variant().in_language(language)
    listed = re.findall(r"\| (\d+) (?=\|)", variant.statement)
    fixed = variant.model_answers["fixed_parts"].split("; ")

    def credit(parts):
        return variant.mark({"fixed_parts": "; ".join(parts)})["fixed_parts"].credit

    assert len(listed) >= 2 * len(fixed)
    assert credit(listed) == credit(set(listed) - {"11", "22", "35"}) == 0
    assert credit(fixed[1:]) == pytest.approx(10 / 11)


@pytest.mark.parametrize("name", NAMES)
def test_no_model_answer_leaves_a_product_of_vectors_undone(name):
    for answer in grader.load_exercise(f"bank:{name}").variant().model_answers.values():
        assert not re.search(r"dot\(|cross\(|∧", answer)


def written(name):
    """Every text of an exercise, in both languages, with its nominal values."""
    variant = grader.load_exercise(f"bank:{name}").variant()
    return "\n".join(variant.fill(text, each) for text in variant.exercise.texts if text for each in ("en", "fr"))


@pytest.mark.parametrize(
    ("name", "second_meaning"),
    [
        ("gearmotor-deep-groove", r"\$A\$|P = C \\omega"),
        ("gearmotor-angular-contact", r"\$A\b|[=-] A\b"),
        ("pallet-wrapper", r"C/P"),
        ("redex-energy", r"(?i:roller|rouleau) [AB]\b|C_[AB]"),
    ],
)
def test_a_letter_has_one_meaning(name, second_meaning):
    assert not re.search(second_meaning, written(name))


def plain_solution(variant, question, language="en"):
    """Without LaTeX's spaces, braces and fonts, and with a decimal point."""
    text = variant.fill(variant.exercise.questions[question].solution, language).replace("{,}", ".")
    return re.sub(r"\\mathrm|\\,|[{}\s$]", "", text.replace(r"\times", "*").replace(r"\approx", "="))


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize(
    ("name", "question", "step"),
    [
        ("gearmotor-deep-groove", "e", "0.12-0.110.17-0.11=0.167e=0.30+0.167*(0.34-0.30)=0.307"),
        ("gearmotor-deep-groove", "Y", "Y=1.45+0.167*(1.31-1.45)=1.43"),
        ("gearmotor-deep-groove", "PA", "P_A=1*310N+0*0N=310N"),
        ("gearmotor-deep-groove", "PB", "P_B=0.56*730N+1.43*450N=1050N"),
        ("gearmotor-deep-groove", "L10h", "393*10^660*135.9=48200h"),
        ("gearmotor-angular-contact", "Fa2", "450N+640.4N=1090N"),
        ("gearmotor-angular-contact", "P2", "P_2=0.35*310N+0.57*1090N=730N"),
        ("bearing-families", "P", "P=0.4*4000N+0.4*4.011*2000N=4810N"),
        ("pallet-wrapper", "RB", "20mm*17N-45mm*38N90mm=-15.22N"),
        ("pallet-wrapper", "RA", "46N-107N+43.28N=-17.72N"),
        ("pruner-epicyclic", "Z2", "(65-19)/2=23"),
        ("redex-kinematics", "rb", "36*2025*45=0.64"),
        ("redex-speeds", "trim", "0.36*0.3333=0.8333"),
        ("redex-energy", "I18eq", "0.12I-2.25*0.8133I_4=0.006811"),
        ("roller-on-track", "spin", "120mm20mm*30"),
    ],
)
def test_a_solution_shows_its_numbers(name, question, step, language):
    assert step in plain_solution(grader.load_exercise(f"bank:{name}").variant(), question, language)


@pytest.mark.parametrize(
    ("name", "questions"),
    [
        ("gearmotor-deep-groove", ["e", "Y", "PA", "PB"]),
        ("gearmotor-angular-contact", ["P1", "P2"]),
        ("bearing-families", ["P"]),
    ],
)
def test_a_bearings_working_adds_up_to_three_figures_on_every_branch(name, questions):
    exercise = grader.load_exercise(f"bank:{name}")
    for number in range(100):
        variant = exercise.variant(f"s{number}", seed="bank")
        for question in questions:
            text = plain_solution(variant, question).replace("N", "")
            *_, (working, result) = re.findall(r"=([\d.()*-]+\+[\d.()*-]+)=([\d.]*\d)", text)
            assert len(result.replace(".", "").strip("0")) <= 3
            working = re.sub(r"\((.+)-(.+)\)", lambda gap: str(float(gap[1]) - float(gap[2])), working)
            total = sum(math.prod(map(float, term.split("*"))) for term in working.split("+"))
            assert total == pytest.approx(float(result), rel=0.01)
            assert variant.references[question].magnitude == pytest.approx(float(result), rel=0.005)


@pytest.mark.parametrize("name", NAMES)
def test_no_solution_prints_six_figures(name):
    exercise = grader.load_exercise(f"bank:{name}")
    for number in range(20):
        variant = exercise.variant(f"s{number}", seed="bank")
        for question in exercise.questions.values():
            printed = re.findall(r"[\d.]+", variant.fill(question.solution, "en").replace(r"\,", ""))
            assert all(len(each.replace(".", "").strip("0")) < 6 for each in printed), question.id
