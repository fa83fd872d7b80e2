"""No character is dropped: one more, put anywhere in a right answer, leaves it right only if its value still is.

Python works out what the changed text is worth, by rules that are written here and share nothing with the reader.
"""

import math
import random
import re
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.algebra.lines import read_line
from grader.algebra.quantities import read_member, read_plain
from grader.units.doubts import Habits
from grader.units.precise import precisely
from grader.units.vocabulary import STANDARD

INSERTED = "0123456789abdegkmsxzCENTRπ+-*/^!<>=%√"
POINT = {"k": 1.7, "x": 0.6, "m": 2.9, "g": 1.3, "theta": 0.8}
FUNCTIONS = {"sqrt": math.sqrt, "sin": math.sin, "cos": math.cos, "exp": math.exp, "ln": math.log}
UNITS = {"N": 1, "kN": 1e3, "m": 1, "mm": 1e-3, "s": 1, "kg": 1}
CASES = [
    ({"answer": 7}, 7, ["7", "n = 7", "14/2", "sqrt(49)", "(3+4)", "7.0", "2^3-1", "0.7e1"]),
    ({"answer": -0.25}, -0.25, ["-0.25", "-1/4", "r = -0.25", "-cos(0)/4", "-2.5e-1"]),
    ({"answer": "360 N", "unit": "N"}, 360, ["360 N", "T = 360 N", "0.36 kN", "720/2 N", "36 kg*10 m/s^2"]),
    ({"answer": "45 mm", "unit": "mm"}, 0.045, ["45 mm", "45mm", "0.045 m", "4.5*10^-2 m", "40 mm + 5 mm"]),
    ({"type": "expression", "answer": "k*x"}, 1.02, ["k*x", "kx", "F = k x", "x*k/1"]),
    (
        {"type": "expression", "answer": "m*g*sin(theta)/2"},
        1.885 * math.sin(0.8),
        ["m*g*sin(theta)/2", "F = mg sin(theta)/2"],
    ),
    (
        {"type": "expression", "answer": "sqrt(k/m) + exp(-x)"},
        (1.7 / 2.9) ** 0.5 + math.exp(-0.6),
        ["sqrt(k/m) + exp(-x)"],
    ),
]


def value_of(text, names):
    """None if Python makes nothing of it. A label is one name, and the rest is a calculation."""
    text = re.sub(r"^(?:[^\W\d]\w* ?=|= ?)+ ?", "", re.sub(r"^%?([^\W\d]\w*) ([^\W\d]\w*|=)=", r"\1=", text))
    known = FUNCTIONS | names | {"π": math.pi, "e": math.e}
    word = "|".join(sorted(known, key=len, reverse=True))
    pieces = re.findall(rf"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|{word}|\*\*|\S", text)
    source = ""
    for before, piece in zip(["", *pieces], pieces, strict=False):
        ends, starts = re.match(r"[\w).]", before) and before not in FUNCTIONS, re.match(r"[\w(]|\.\d", piece)
        source += "*" * bool(ends and starts) + (repr(float(piece)) if re.match(r"\.?\d", piece) else piece)
    try:
        with warnings.catch_warnings(action="ignore"):
            return float(eval(source.replace("^", "**"), {"__builtins__": {}}, known))  # noqa: S307
    except (SyntaxError, NameError, TypeError, ValueError, ArithmeticError):
        return None


# Still right, in notations that Python lacks: 2! is 2, √1 is 1, cos -0 is 1, `0.045 2` has its decimals in groups,
# `%T` is a label, `=>` is "so", and `x` is a times sign.
ALSO_RIGHT = re.compile(
    r"(?:\b[12] ?|cos\(0\))!|√(?:[01]\b|cos\(0)|cos[-√d]\(0|\(0%\)|^0\.045 [0-4]m|^%\w =|= ?[=>]|[0-9)] ?x\("
)


@pytest.mark.parametrize(("question", "right", "answers"), CASES, ids=[str(case[0]["answer"]) for case in CASES])
def test_one_more_character(ask, question, right, answers):
    is_formula = "type" in question
    mark = ask(question, **({"symbols": {name: {"positive": True} for name in POINT}} if is_formula else {}))
    names, luck, unexplained = POINT if is_formula else UNITS, random.Random(0), []
    for answer in answers:
        assert mark(answer).status == "correct"
        changed = [answer[:at] + extra + answer[at:] for at in range(len(answer) + 1) for extra in INSERTED]
        for text in luck.sample(changed, min(len(changed), 400)):
            value = value_of(text, names) if mark(text).status == "correct" else right
            if ALSO_RIGHT.search(text):
                continue
            if value is None or not math.isclose(value, right, rel_tol=1e-9 if is_formula else 0.01):
                unexplained.append(text)
    assert not unexplained, " | ".join(unexplained)


UNIT_PIECES = [
    *"mNksgexETlnCpi%°µΩ/.·²2(),= ",
    "-1",
    "^2",
    "or",
    "min",
    "sec",
    "pi",
    "sin",
    "log",
    "tr",
    "rad",
    "dents",
]


@settings(max_examples=2000)
@given(
    st.sampled_from(["", "x=", "F2 = "]),
    st.from_regex(r"-?[0-9]{1,5}([.,][0-9]{1,5})?(e-3|E\+02|×10⁻²| x 10\^5|\*10\^-12)?", fullmatch=True),
    st.sampled_from(["", " "]),
    st.lists(st.sampled_from(UNIT_PIECES), max_size=4).map("".join),
    st.sampled_from(["en", "fr"]),
)
@precisely
def test_the_quick_reading_of_a_plain_number_is_the_full_one(label, number, gap, unit, language):
    text = f"{label}{number}{gap}{unit}".strip()
    if quick := read_plain(text, language):
        habits = Habits(language)
        assert read_member(read_line(text, of_numbers=True).members[-1], STANDARD, habits) == [quick]
        assert habits.met == []


def test_a_plain_number_takes_the_quick_way():
    assert all(read_plain(text, "fr") for text in ("46,87 mm", "-3", "576 tr/min", "T = 360 N", "12 kg.m²", "5µF"))
