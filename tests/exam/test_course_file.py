from decimal import Decimal

import pytest

from grader import load_exam
from grader.classroom.grading import class_of
from grader.errors import InputError
from grader.exam.course_file import load_course


@pytest.fixture
def weights(write, tmp_path):
    write("sum.yaml", "questions: [{id: x, prompt: X, answer: 1}]")
    exams = {"a.yaml": "id: first", "b.yaml": "", "drill.yaml": "mode: practice"}
    for name, keys in exams.items():
        write(name, f"randomize: false\nexercises: [sum.yaml]\n{keys}")

    def weights(text):
        write("course.yaml", text)
        return load_course(tmp_path).weigh({tmp_path / name: load_exam(tmp_path / name) for name in exams})

    return weights


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", {"first": 1, "b": 1, "drill": 0}),
        ("title:\nscale:\nweights:", {"first": 1, "b": 1, "drill": 0}),
        ("weights: {b.yaml: 70 %, first: 30%}", {"b": 70, "first": 30, "drill": 0}),
        ("weights:\n  a: 1,5\n  drill: 1/4\n  b: 0", {"first": Decimal("1.5"), "drill": Decimal("0.25"), "b": 0}),
    ],
)
def test_weights_go_by_file_or_by_id(weights, text, expected):
    assert list(weights(text).items()) == list(expected.items())


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("weights:\n  b: 1\n  frist: 2", "course.yaml:3:3: The course has no exam `frist`. Did you mean `first`?"),
        ("weights:\n  a.yaml: 1\n  first: 2", "course.yaml:3:3: The exam `first` already has a weight."),
        ("weights: {b: -1}", "A weight is a number"),
        ("weights: {b: 1/0}", "A weight is a number"),
        ("weights: {b: 30 %, a: 0.7}", "Some weights are percentages and some are not."),
        ("weights: {b: 0}", "Every weight is 0"),
        ("weight: {b: 1}", "Did you mean `weights`?"),
        ("roster: clas.csv", "There is no file"),
        ("- b", "does not hold `key: value` pairs"),
        ("format: 2", "Upgrade"),
    ],
)
def test_a_fault_has_its_place(weights, text, fault):
    with pytest.raises(InputError) as error:
        weights(text)
    assert fault in str(error.value)


def test_an_exam_may_be_called_course(write, tmp_path):
    write("course.yaml", "exercises: [sum.yaml]\nroster: nowhere.csv\nscale: 7")
    assert load_course(tmp_path).scale is None


def test_commands_use_the_roster_that_the_course_names(weights, write, tmp_path):
    write("class.csv", "student\nu1\nu2\n")
    weights("roster: class.csv")
    assert list(class_of(load_exam(tmp_path / "b.yaml")).students) == ["u1", "u2"]


def test_check_finds_a_courses_faults(weights, write, run, tmp_path):
    write("course.yaml", "weights: {a: 1, c: 2}")
    result = run("check", tmp_path, "--variants", "1")
    assert result.status == 1 and "The course has no exam `c`" in result.err
    write("course.yaml", "weights: {a: 1, b: 2}")
    assert run("check", tmp_path / "course.yaml").status == 0
