import pytest

CHAIN = """
    parameters: {x: 7}
    marking: {follow_through: %s}
    let: {between: a^3}
    questions:
      - {id: c, answer: b + 1}
      - {id: a, answer: 10/x}
      - {id: b, answer: 2*between}
      - {id: size, type: choice, choices: {big: Big, small: Small}, answer: 'if(b > 10, "big", "small")'}
      - {id: cost, answer: 'if(size == "big", 40, 30)'}
"""


def statuses(variant, **answers):
    marks = variant.mark(answers)
    return [(marks[name].status, marks[name].credit) for name in answers]


def test_credit_goes_through_lets_and_choices_in_any_order(load):
    variant = load(CHAIN % "80%").variant()
    assert (
        statuses(variant, a="2", b="16", c="17", size="big", cost="40")
        == [("incorrect", 0)] + [("follow_through", 0.8)] * 4
    )
    assert statuses(variant, size="big", cost="40") == [("incorrect", 0), ("follow_through", 0.8)]
    assert variant.mark({"a": "2", "c": "17"})["c"].carried == ("a",)


@pytest.mark.parametrize(("b", "status"), [("5.83", "incorrect"), ("3", "incorrect"), ("11", "follow_through")])
def test_a_choice_may_not_contradict_the_students_own_nearest_result(load, b, status):
    assert load(CHAIN % "100%").variant().mark({"a": "2", "b": b, "size": "big"})["size"].status == status


def test_turned_off_it_still_accepts_a_rounding(load):
    variant = load(CHAIN % "0%").variant()
    assert statuses(variant, a="2", b="16")[1] == ("incorrect", 0)
    assert statuses(variant, a="1.44", b="5.972")[1] == ("correct", 1)
    assert statuses(variant, b="5.972") == [("incorrect", 0)]


def test_a_student_may_keep_more_digits_than_they_wrote(load):
    variant = load("""
        questions:
          - {id: a, answer: 5}
          - {id: b, answer: a/3}
          - {id: c, answer: b^9}
    """).variant()
    for c in (f"{(4 / 3) ** 9:.4f}", f"{1.33**9:.4f}"):
        assert statuses(variant, a="4", b="1.33", c=c)[2] == ("follow_through", 1)


def test_a_long_chain(load):
    questions = "".join(f"  - {{id: q{n}, answer: q{n - 1}*1.1}}\n" for n in range(1, 300))
    variant = load("questions:\n  - {id: q0, answer: 1}\n" + questions).variant()
    marks = variant.mark({f"q{n}": f"{2 * 1.1**n:.4g}" for n in range(300)})
    assert sum(mark.points for mark in marks.values()) == pytest.approx(299)
