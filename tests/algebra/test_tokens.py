from dataclasses import replace

from hypothesis import example, given, settings
from hypothesis import strategies as st

from grader.algebra.alphabet import Alphabet
from grader.algebra.tokens import start_of, tokens_of, usual_tokens
from grader.units.numerals import Habits

ALPHABET = Alphabet(["x", "t", "E", "r1", "omega50", "theta", "theta_dot", "sh", "bearing.C"], {})
PIECES = [*"xtEe+-*/^()·.,0125 ", "r1", "ω50", "dtheta", "dt", "sin", "sh", "pi", "0.5", "0,10", " 000", "bearing.C"]


@settings(max_examples=1000)
@given(st.lists(st.sampled_from(PIECES), max_size=7).map("".join), st.sampled_from(["en", "fr"]))
@example("2 000", "fr")
@example("2e-1", "en")
@example("0.10^2*sin (r1)/sh", "fr")
def test_the_quick_tokens_are_those_of_the_full_reading_and_leave_no_doubt(text, language):
    text, habits = " ".join(text.split()), Habits(language)
    if quick := usual_tokens(text, ALPHABET):
        full = tokens_of(text, ALPHABET, habits)
        assert quick == [replace(token, start=0) for token in full]
        assert [start_of(text, quick[at:]) for at in range(len(quick))] == [token.start for token in full]
        assert habits.met == []


def test_a_usual_answer_takes_the_quick_way():
    assert usual_tokens("0.5*r1*ω50^2 - sin(theta)", ALPHABET)
