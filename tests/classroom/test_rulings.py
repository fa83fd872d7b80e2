"""A question that is cancelled, or whose points are given, after the teacher has begun to review."""

import csv
import json

import pytest

EXERCISE = "questions: [{id: q, answer: 6, points: 2}, {id: r, answer: q + 1}]"


@pytest.fixture
def grade(run, write, tmp_path):
    write("e.yaml", EXERCISE)

    def grade(keys, answers):
        exam = write("exam.yaml", f"randomize: false\nexercises: [{{file: e.yaml, {keys}}}]")
        done = run("grade", exam, write("a.csv", f"student,q,r\n{answers}"), "--out", tmp_path / "out")
        assert done.status == 0 and "scaled" not in done.err, done
        return json.loads((tmp_path / "out/marks.json").read_text(encoding="utf-8"))["students"]

    return grade


def review_rows(folder):
    with (folder / "out/review.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(("key", "points"), [("cancel", 0), ("give_points", 2)])
def test_a_decision_is_set_aside_and_comes_back(grade, tmp_path, key, points):
    grade("", "ann,six,7\nbob,half,7")
    rows = [row | {"points": "0.5"} for row in review_rows(tmp_path)]
    with (tmp_path / "out/review.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([rows[0].keys(), *(row.values() for row in rows)])
    assert [each["points"] for each in grade("", "ann,six,7\nbob,half,7")] == [1.5, 1.5]
    for student in grade(f"{key}: q", "ann,six,7\nbob,changed,7"):
        mark = student["marks"]["e.q"]
        assert (mark["points"], mark["max_points"], mark["decided"], student["flags"]) == (points, points, False, [])
    assert len(review_rows(tmp_path)) == 2
    assert [each["points"] for each in grade("", "ann,six,7\nbob,half,7")] == [1.5, 1.5]


def test_answers_that_go_on_from_different_cancelled_ones_are_decided_apart(grade, tmp_path):
    grade("cancel: q", "ann,4,five\nbob,9,five")
    assert [row["student"] for row in review_rows(tmp_path)] == ["ann", "bob"]


def test_check_sees_the_whole_exercise_and_what_the_exam_leaves_dangling(run, write):
    write("e.yaml", "questions: [{id: q, answer: 6}, {id: r, answer: q, prompt: 'As in question 1.'}]")
    exam = write("exam.yaml", "randomize: false\nexercises: [{file: e.yaml, questions: r}]")
    done = run("check", exam)
    assert "which is `q`, and the exam leaves it out" in done.out + done.err
    write("e.yaml", "questions: [{id: q, answer: 1/0}, {id: r, answer: 2}]")
    assert run("check", exam).status == 1
