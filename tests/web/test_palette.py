"""The keys under a box type what its question reads, and hint at no answer."""

from pathlib import Path

import pytest
from papers import variants

import grader
from grader.errors import Unreadable
from grader.marking.question import Reading
from grader.units.precise import precisely
from grader.web.pages.students.palette import palette_for
from grader.web.student.answering import reading_of

BANK = sorted((Path(__file__).parents[2] / "exercises").glob("*.yaml"))
PAIRS = """
parameters: {a: 2 m, b: 3 m, F: 5 N}
symbols: {theta: {unit: rad}}
questions:
  - {id: length, answer: a, unit: m}
  - {id: force, answer: F, unit: N}
  - {id: shown, answer: F, unit: N, unit_shown: true}
  - {id: ratio, answer: a/b}
  - {id: short, type: expression, answer: a}
  - {id: long, type: expression, answer: F*b*sin(theta)*ratio}
  - {id: listed, type: expression, answer: F/a, in_terms_of: [F, a]}
"""
UNKNOWN = ("unknown_name", "other_case", "no_names")


@precisely
def refusal_of(text, question, variant):
    """A letter alone may be no answer, but it must be known."""
    try:
        question.read(text, variant.paper)
    except Unreadable as unreadable:
        return unreadable.reason


def texts(keys):
    return [key.text for key in keys]


def test_a_palette_is_the_same_whatever_the_answer(write):
    variant = grader.load_exercise(write("pairs.yaml", PAIRS)).variant()
    found = {name: palette_for(question, variant) for name, question in variant.exercise.questions.items()}
    assert found["length"] == found["force"] and {"m", "N", "W"} <= set(texts(found["force"].units))
    assert found["shown"].units == found["ratio"].units == ()
    assert found["short"] == found["long"] and texts(found["long"].letters) == ["a", "b", "F", "θ"]
    assert texts(found["listed"].letters) == ["a", "F"]
    assert found["force"].help == "Value, with its unit. Write numbers as 12.5, 4.7e3 or 3/8."


@pytest.mark.parametrize("language", ["en", "fr"])
def test_each_letter_and_each_unit_is_read(language):
    every, tried = variants()[0].in_language(language), 0
    for variant in (every, *(grader.load_exercise(path).variant().in_language(language) for path in BANK)):
        for question in variant.exercise.questions.values():
            for key in palette_for(question, variant).letters if question.in_letters else ():
                assert refusal_of(key.text, question, variant) not in UNKNOWN, (question.id, key.text)
                tried += 1
    assert tried > 100 and refusal_of("ξ", every.exercise.questions["law"], every) in UNKNOWN
    speed = every.exercise.questions["speed"]
    for key in palette_for(speed, every).units:
        assert not key.is_a_word or isinstance(reading_of(f"2 {key.text}", speed, every), Reading), key.text


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("ratio", ["(1", "+", "π", ")", "×", "√(", "2)", "/", "2", "^", "2", "−", "1", "×10^", "2"]),
        ("speed", ["2 ", "µ", "m", "²", "·", "s", "⁻¹"]),
        ("phasor", ["5", "∠", "53", "°", " ", "N"]),
        ("poles", ["1", "+", "j", ";", "1", "−", "j"]),
        ("bound", ["1", "<", "x", "≤", "2"]),
        ("link", ["y", "=", "k", "×", "sin(", "θ", ")"]),
        ("push", ["2 ", "N", " ", "x₀", "−", "3 ", "N", " ", "y₀"]),
        ("motion", ["{", "θ̇", " ", "z₀", " ; 0}", " @ O"]),
    ],
)
def test_an_answer_can_be_typed_with_the_keys_and_digits(name, keys):
    variant = variants()[0]
    question = variant.exercise.questions[name]
    palette = palette_for(question, variant)
    offered = texts((*palette.letters, *palette.signs, *palette.units))
    assert [key for key in keys if key not in offered and key.strip("0123456789(); }")] == []
    assert isinstance(found := reading_of("".join(keys), question, variant), Reading), found
