"""The quiz that a teacher gets by adding one category in the order of its names, and the random questions."""

import re

import pytest
from moodle import boxes, categories

DRAWN = "parameters: {a: {value: 1, choices: [1, 2]}}\nstatement: With {{ a }}.\n"
NUMBER, PROSE = "{id: n, answer: 2*a, points: 2}", "{id: e, type: text}"


@pytest.fixture
def quiz(export, write):
    def quiz(exercises, *options, slots=None, settings=""):
        for name, questions in exercises.items():
            write(f"{name}.yaml", f"{DRAWN}questions: [{', '.join(questions)}]")
        slots = slots or ", ".join(f"{name}.yaml" for name in exercises)
        write("exam.yaml", f"id: x\nseed: s\n{settings}\nexercises: [{slots}]")
        found = categories(export("moodle", *options))
        quiz.fixed = [each for name, questions in found.items() if name.startswith("x/00 ") for each in questions]
        others = {name[2:]: len(questions) for name, questions in found.items() if not name.startswith("x/00 ")}
        return sorted(each.findtext("name/text") for each in quiz.fixed), others

    return quiz


def test_the_units_form_is_one_selection_in_the_exams_order(quiz, export):
    names, others = quiz({name: [NUMBER, PROSE] for name in "zyxwvutsrqp"}, "--form", "units")
    assert [name.partition(" ")[2] for name in names] == [f"{a} {b}" for a in "zyxwvutsrqp" for b in "ne"]
    assert others == {} and "add all of `00 add all at once`" in export.result.out
    assert "Review options" in export.result.out and "total of marks must then be 33." in export.result.out


def test_a_heading_holds_the_place_of_each_random_question_and_names_its_category(quiz):
    names, others = quiz({"z": [NUMBER, PROSE], "a": [NUMBER]})
    assert names == ["01.00 Add here: 01 z (2 points)", "01.02 z e", "02.00 Add here: 02 a (2 points)"]
    assert others == {"01 z (2 points)": 2, "02 a (2 points)": 2}


def test_random_questions_alone_need_no_headings(quiz, export):
    assert quiz({"z": [NUMBER]}) == ([], {"01 z (2 points)": 2})
    assert "add all" not in export.result.out


def test_a_lone_variant_needs_no_random_question_if_its_boxes_can_hold_its_points(quiz):
    exercises = {"z": [NUMBER, "{id: m, answer: a, points: 4}", PROSE], "a": ["{id: m, answer: a, points: 0.5}"]}
    names, others = quiz(exercises, settings="randomize: false")
    assert names == ["01.00 z", "01.03 z e", "02.00 Add here: 02 a (0.5 points)"]
    assert [weight for weight, _ in boxes(quiz.fixed[0])] == [2, 4] and list(others) == ["02 a (0.5 points)"]


def test_a_one_of_is_drawn_from_one_category_and_what_cannot_be_drawn_stays_out(quiz, export):
    exercises = {"a": [NUMBER, PROSE], "b": [NUMBER], "c": ["{id: n, answer: a}"]}
    names, others = quiz(exercises, slots="{one_of: [a.yaml, b.yaml, c.yaml]}")
    assert (names, others) == ([], {"spare/01 a (2 points)": 2, "spare/01 a": 1, "01 b | c (2 points)": 4})
    assert re.search("`spare`.\n +a\n", export.result.out) and re.search("points of the.*\n +c\n", export.result.out)
    names, others = quiz(exercises, "--form", "units", slots="{one_of: [a.yaml, b.yaml, c.yaml]}")
    assert (names, list(others)) == (["01.01 a n", "01.02 a e"], ["spare/01 b", "spare/01 c"])
