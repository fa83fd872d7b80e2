"""Inputs that a fuzzer or a search for slow answers found, each with what it must give. fuzz/ has the fuzzers."""

import papers
import pytest
import targets

from grader import limits
from grader.algebra.allowance import Allowance


@pytest.fixture(scope="module")
def variant():
    return papers.variants()[0]


@pytest.mark.parametrize(
    ("question", "text", "status"),
    [
        ("law", "1234567890123456789012345678901 x", "incorrect"),
        ("link", "y = " + "7" * 290, "incorrect"),
        ("law", "xy" * 900, "invalid"),
        ("parts", "1" + "." * 1900, "incorrect"),
        ("path", "1" + "," * 1900, "incorrect"),
        ("link", "y = " + "exp(" * 45 + "x" + ")" * 45, "review"),
        ("wave", "+".join(f"tan({n}x y)^{n}" for n in range(110)), "incorrect"),
    ],
    ids=lambda each: each[:12],
)
def test_answers(variant, question, text, status):
    assert variant.mark({question: text})[question].status == status


@pytest.mark.parametrize("name", targets.TARGETS)
def test_the_fuzzers_start_from_sound_input(name):
    target, seeds = targets.TARGETS[name]
    assert [target(seed) for seed in seeds()].count(None) > 2


def test_what_others_have_typed_changes_no_verdict(variant, monkeypatch):
    """A comparison that is remembered costs what it did."""
    spent, leave = [], Allowance.__exit__
    monkeypatch.setattr(
        Allowance, "__exit__", lambda self, *_: (spent.append(limits.COMPARISON_WORK - self.left), leave(self))[1]
    )
    answer = {"link": "(y - ratio)^3 = (k x)^3"}
    assert [variant.mark(answer)["link"].status for _ in range(2)] == ["correct"] * 2
    assert spent[0] == spent[1] > 10_000
    monkeypatch.setattr(limits, "COMPARISON_WORK", spent[0] - 1)
    assert variant.mark(answer)["link"].status == "review"
