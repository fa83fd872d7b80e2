import random

import pytest
from simulated import write_class

import grader
from grader.classroom.copies.reference_index import ReferenceIndex
from grader.classroom.copies.search import can_tell

BANK = "[bank:redex-kinematics, bank:gearmotor-deep-groove]"


def flagged(marks):
    return {each.student.id: flag for each in marks.results for flag in each.flags if flag["kind"] == "other_variant"}


@pytest.mark.parametrize("seed", range(3))
def test_copiers_are_flagged_and_nobody_else(write, tmp_path, seed):
    exam = grader.load_exam(write("exam.yaml", f"seed: s{seed}\nexercises: {BANK}"))
    sources = write_class(exam, tmp_path / "a.csv", seed=seed)
    marks = grader.grade(exam, tmp_path / "a.csv")
    found = {student: flag["student"] for student, flag in flagged(marks).items()}
    assert len(found) >= 9 and found.items() <= sources.items()
    for result in marks.results:
        for name, variant in exam.variants(result.student.id).items() if result.student.id in found else ():
            alone = variant.mark({key: result.marks[f"{name}.{key}"].answer for key in variant.exercise.questions})
            assert all(mark == result.marks[f"{name}.{key}"] for key, mark in alone.items())


@pytest.mark.parametrize(
    "questions", ["{id: p, answer: a}, {id: q, answer: p^2}", "{id: p, answer: 2*a}, {id: q, answer: a^2}"]
)
def test_one_misread_value_is_no_evidence(write, questions):
    write(
        "e.yaml",
        f"parameters: {{a: {{min: 100, max: 90000, step: 1}}}}\n"
        f"marking: {{tolerance: exact}}\nquestions: [{questions}]",
    )
    exam = grader.load_exam(write("exam.yaml", "seed: s\nexercises: [e.yaml]"))
    rows = [[f"s{n}", *exam.variants(f"s{n or 1}")["e"].model_answers.values()] for n in range(100)]
    assert not flagged(grader.grade(exam, write("a.csv", "student,p,q\n" + "\n".join(map(",".join, rows)))))


def test_the_odds_allow_for_the_size_of_the_class(write):
    choices = "{choices: [10, 20, 30, 40, 50]}"
    names = "abcdefgh"
    parameters = ", ".join(f"{name}: {choices}" for name in names)
    questions = ", ".join(f"{{id: q{name}, answer: {name} + 3.7}}" for name in names)
    write("e.yaml", f"parameters: {{{parameters}}}\nquestions: [{questions}]")
    exam = grader.load_exam(write("exam.yaml", "seed: s\nexercises: [e.yaml]"))
    papers = {f"s{n}": list(exam.variants(f"s{n}")["e"].model_answers.values()) for n in range(41)}
    source = next(each for each in papers if all(a != b for a, b in zip(papers[each], papers["s0"], strict=True)))
    rows = [
        ["student", *(f"q{name}" for name in names)],
        *([who, *typed] for who, typed in (papers | {"s0": papers[source]}).items()),
    ]
    (flag,) = flagged(grader.grade(exam, write("a.csv", "\n".join(map(",".join, rows))))).values()
    assert flag["student"] == source
    assert 0.5 < flag["odds"] / (5**8 / 40) < 2


def test_the_index_finds_what_a_full_search_does():
    luck = random.Random(0)
    references = {key: [luck.random() if n % 7 or key == "p" else float("nan") for n in range(500)] for key in "pq"}
    index = ReferenceIndex(references)
    for _ in range(50):
        p, q = luck.random(), luck.random()
        found = index.within_both("p", index.span("p", p, p + 0.2), "q", index.span("q", q, q + 0.2))
        assert set(found) == {
            each
            for each, value in enumerate(references["q"])
            if q <= value <= q + 0.2 and p <= references["p"][each] <= p + 0.2
        }


def test_those_who_use_the_nominal_values_accuse_nobody(write, examples):
    exam = grader.load_exam(write("exam.yaml", f"seed: s\nexercises: [{examples}/redex.yaml, {examples}/bearing.yaml]"))
    rows = [["student", *(name for each in exam.exercises.values() for name in each.questions)]]
    for number in range(300):
        variants = exam.variants(f"s{number}" if number >= 20 else None).values()
        rows.append([f"s{number}", *(text for each in variants for text in each.model_answers.values())])
    rows[1][3:7] = ["0,3946", "0,06", "4,167°", "2102 N"]  # with slips of its own too
    marks = grader.grade(exam, write("a.csv", "\n".join(map(";".join, rows))))
    assert [flag["kind"] for each in marks.results for flag in each.flags] == ["nominal_values"] * 19


@pytest.mark.parametrize(("exercises", "expected"), [(BANK, True), ("[bank:roller-on-track]", False)])
def test_a_short_exam_cannot_tell(write, tmp_path, exercises, expected):
    exam = grader.load_exam(write("exam.yaml", f"seed: s\nexercises: {exercises}"))
    write_class(exam, tmp_path / "a.csv", size=30, copiers=0)
    assert can_tell(grader.grade(exam, tmp_path / "a.csv").results) is expected
