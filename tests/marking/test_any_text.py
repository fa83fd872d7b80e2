"""Marking never raises, whatever is typed."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import grader

SOURCE = """
units: {pallet: 800 kg}
parameters: {r: 30 mm, T: 20 °C}
questions:
  - {id: ratio, answer: 0.64, sigfigs: 3}
  - {id: length, answer: r/ratio, unit: mm, decimals: 1, mistakes: [{id: m, answer: r*ratio^ratio}]}
  - {id: angle, answer: asin(ratio) + exp(length/r)*1 rad, unit: deg}
  - {id: warm, answer: T + ratio*1 K, unit: °C, tolerance: 1 K}
  - {id: speed, answer: angle/1 s, unit: rpm}
  - {id: pick, type: choice, choices: {big: Big, small: Small}, answer: 'if(length > r, "big", "small")'}
  - {id: parts, type: set, answer: [2, "4'", 1.5]}
  - {id: path, type: sequence, answer: [belt, sun gear]}
  - {id: prose, type: text}
"""
PIECES = [
    *"0123456789 ,.+-*/^()[]{}=≈:;'\"°%$\\_eExπ√²⁻¼×→\n\x00\ud800٣①",
    *["10", "000", "999999", "1e300", "1e-300", "mm", "tr", "min", "°C", "K", "rad", "Hz", "pallet", "h", "dents"],
    *["pi", "sqrt(", "ln(", "exp(", r"\frac{", " ou ", " par ", "million", "big", "A", "belt", "s-1", "^-", "^0"],
]
texts = st.one_of(st.text(max_size=30), st.lists(st.sampled_from(PIECES), max_size=12).map("".join))


@pytest.fixture(scope="module")
def variant(tmp_path_factory):
    path = tmp_path_factory.mktemp("any") / "any.yaml"
    path.write_text(SOURCE, encoding="utf-8")
    return grader.load_exercise(path).variant()


@settings(max_examples=1500)
@given(texts, st.sampled_from(["", "1", "0,5 ", "-2e3"]), st.sampled_from(["en", "fr"]))
def test_marking_never_raises(variant, text, start, language):
    for mark in variant.in_language(language).mark(dict.fromkeys(variant.exercise.questions, start + text)).values():
        assert 0 <= mark.credit <= 1
        assert mark.feedback


@pytest.mark.parametrize("piece", PIECES, ids=ascii)
def test_nor_on_the_longest_answers(variant, piece):
    text = ("1" + piece * 2000)[:2000]
    assert len(variant.mark(dict.fromkeys(variant.exercise.questions, text))) == 9


def test_limits(variant):
    def status(question, text):
        return variant.mark({question: text})[question].status

    assert status("ratio", "0.640".ljust(2000)) == "correct"
    assert status("ratio", "0.640".ljust(2001)) == "invalid"
    assert status("ratio", "(" * 50 + "0.640" + ")" * 50) == "correct"
    assert status("ratio", "(" * 51 + "0.640" + ")" * 51) == "invalid"
    assert status("prose", "a" * 20_000) == "review"
    assert status("prose", "a" * 20_001) == "invalid"


def test_values_that_are_not_text(variant):
    marks = variant.mark({"ratio": 0.641, "length": None, "parts": [2, "4'", 1.5]})
    assert [marks[name].status for name in ("ratio", "length", "parts")] == ["correct", "blank", "correct"]
    with pytest.raises(grader.InputError, match="Did you mean `ratio`"):
        variant.mark({"ration": "1"})
