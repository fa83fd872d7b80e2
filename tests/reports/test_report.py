import random
import textwrap

import pytest

import grader
from grader.reports.difficulty import contrasts
from grader.reports.shared_ratios import shared_ratios
from grader.reports.statistics import distribution, question_figures, reliability

DRAWN = (
    "parameters: {a: {min: 11, max: 99, step: 1}, side: {choices: [left, right]}}\nquestions:\n- id: q\n  answer: a\n"
)


def test_figures_worked_out_by_hand(write):
    exam = grader.load_exam(write("e.yaml", "questions: [{id: p, answer: 1}, {id: q, answer: 1}, {id: r, answer: 1}]"))
    marks = grader.grade(exam, write("a.csv", "student,p,q,r\na,1,1,1\nb,1,1,-1\nc,1,-1,7\nd,7,7,7\ne,1,1,1\n"))
    # The items' variances are 0.16, 0.24 and 0.24, and that of the totals (3, 2, 1, 0, 3) is 1.36.
    assert reliability(marks) == pytest.approx(3 / 2 * (1 - 0.64 / 1.36))
    p, q, _ = question_figures(marks)
    # p is (1, 1, 1, 0, 1) and the rest (2, 1, 0, 0, 2): their covariance is 0.2, and their variances 0.16 and 0.8.
    assert (p.success, p.discrimination) == pytest.approx((0.8, 0.2 / (0.16 * 0.8) ** 0.5))
    assert q.diagnoses == [("sign", 1)]


def test_full_marks_are_in_the_last_band():
    assert distribution([0, 1.9, 2, 20], 20) == (2, [2, 1, 0, 0, 0, 0, 0, 0, 0, 1])


@pytest.fixture
def graded(write):
    def graded(answer, source=DRAWN):
        write("e.yaml", source)
        exam, luck = grader.load_exam(write("exam.yaml", "seed: s\nexercises: [e.yaml]")), random.Random(1)
        values = {f"s{n}": exam.variants(f"s{n}")["e"].parameters for n in range(200)}
        rows = (f"{who},{answer(each['a'].magnitude, each['side'], luck):.4g}\n" for who, each in values.items())
        return grader.grade(exam, write("a.csv", "student,q\n" + "".join(rows)))

    return graded


def test_a_shared_ratio_is_offered_as_a_mistake_that_works(graded):
    def answer(a, _, luck):
        return a * luck.choice([1, 1, 1, 0.25, 1.7, luck.uniform(0.1, 5)])

    groups = shared_ratios(graded(answer))
    assert sorted(round(group.ratio, 2) for group in groups) == [0.25, 1.7]
    entries = "".join(textwrap.indent(group.entry("No."), "  ") + "\n" for group in groups)
    mended = graded(answer, f"{DRAWN}  mistakes:\n{entries}")
    assert not shared_ratios(mended)
    assert sum(each.marks["e.q"].diagnosis == "times_0_25" for each in mended.results) >= 20


def test_a_harder_value_is_found_and_luck_is_not(graded):
    uneven = graded(lambda a, side, luck: a if luck.random() < (0.9 if side == "left" else 0.5) else 1000)
    assert [each.name for each in contrasts(uneven) if each.is_clear] == ["e.side"]
    even = graded(lambda a, side, luck: a if luck.random() < 0.7 else 1000)
    assert [each.is_clear for each in contrasts(even)] == [False, False]
