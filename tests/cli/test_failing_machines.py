"""Interruptions, full disks and two commands at once lose nothing, and end with a message."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from grader.files import atomic
from grader.reports import feedback

GRADE = ("grade", "exam.yaml", "answers.csv", "--out", "marks")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="signals, limits and /dev/full")


@pytest.fixture(autouse=True)
def course(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("rod.yaml", "questions: [{id: q, answer: 5}]")
    write("exam.yaml", "exercises: [rod.yaml]\nrandomize: false")
    write("answers.csv", "student,q\na,5\nb,5\nc,5\n")


def command(*arguments, **options):
    return subprocess.Popen([sys.executable, "-m", "grader", *arguments], stderr=subprocess.PIPE, text=True, **options)


def files():
    return {path: path.read_bytes() for path in Path("marks").rglob("[!.]*.*")}


@pytest.mark.parametrize(
    "exam", ["id: resit\nexercises: [rod.yaml]", "exercises: [beam.yaml]"], ids=["id", "exercises"]
)
def test_the_folder_of_another_exam_is_refused(run, write, exam):
    run(*GRADE)
    before = files()
    write("beam.yaml", "questions: [{id: q, answer: 7}]")
    write("exam.yaml", f"{exam}\nrandomize: false")
    done = run(*GRADE)
    assert (done.status, "holds the marks of another exam, `exam` (rod)" in done.err) == (1, True)
    assert files() == before


@pytest.mark.parametrize("arguments", [("grade", "answers.csv"), ("sheets", "--count", 1)], ids=lambda each: each[0])
def test_nor_is_one_whose_exam_has_the_same_id(run, write, arguments):
    def with_exam(path):
        return run(arguments[0], path, *arguments[1:], "--out", "marks")

    write("resit/exam.yaml", "exercises: [../rod.yaml]\nrandomize: false")
    with_exam("exam.yaml")
    assert "belongs to another exam" in with_exam("resit/exam.yaml").err
    Path("exam.yaml").unlink()  # then it was only moved
    assert with_exam("resit/exam.yaml").status == 0


def test_nor_one_with_no_claim_where_everyone_had_other_numbers(run):
    for name in ("first", "second"):  # each gets a seed of its own
        run("init", name)
    first, second = (
        ("grade", f"{name}/exam.yaml", f"{name}/answers.csv", "--out", "old", "--no-feedback")
        for name in ("first", "second")
    )
    run(*first)
    Path("old/.exam").unlink()
    assert "holds the marks of another exam" in run(*second).err
    assert run(*first).status == 0


def test_a_second_command_does_not_write_meanwhile(run, monkeypatch):
    monkeypatch.setattr(atomic, "_PATIENCE", 0.1)
    with atomic.locked_folder(Path("marks")):
        done = run(*GRADE)
        assert (done.status, "Another command is still writing" in done.err, files()) == (1, True, {})
    assert run(*GRADE).status == 0


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")], ids=repr)
def test_no_page_contradicts_the_marks(run, write, monkeypatch, failure):
    def pages(*arguments):
        yield next(real(*arguments))
        raise failure

    run(*GRADE)
    write("rod.yaml", "questions: [{id: q, answer: 6}]")
    real = feedback.feedback_pages
    monkeypatch.setattr(feedback, "feedback_pages", pages)
    monkeypatch.setattr(sys, "unraisablehook", sys.unraisablehook)
    done = run(*GRADE)
    assert done.status != 0 and "not every feedback page. Grade again." in done.err
    assert {each["points"] for each in json.loads(Path("marks/marks.json").read_text())["students"]} == {0}
    assert [page.name for page in Path("marks/feedback").iterdir()] == ["a.html"]
    assert "not the expected" in Path("marks/feedback/a.html").read_text()


def test_pages_stay_when_the_marks_cannot_be_written(run):
    run(*GRADE)
    Path("marks/marks.xlsx").unlink()
    Path("marks/marks.xlsx").mkdir()
    assert run(*GRADE).status == 1
    assert len(list(Path("marks/feedback").iterdir())) == 3


@pytest.mark.parametrize("arguments", [("bank",), (*GRADE, "--json")], ids=lambda each: each[0])
def test_a_full_standard_output(arguments):
    with Path("/dev/full").open("w") as full, command(*arguments, stdout=full) as process:
        said = process.stderr.read()
    assert process.returncode == 1
    assert re.fullmatch("The command could not go on: No space left on device[^\n]*\n", said)


@pytest.mark.parametrize(
    "arguments",
    [("init", "new"), GRADE, ("sheets", "exam.yaml", "--count", "1", "--out", "s")],
    ids=lambda each: each[0],
)
def test_no_room_for_any_file(arguments):
    import resource

    def fill_the_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    Path("answers.csv").write_text("student,q\n" + "".join(f"s{number},5\n" for number in range(300)))

    quiet = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
    with command(*arguments, preexec_fn=fill_the_disk, env=quiet, stdout=subprocess.DEVNULL) as process:
        said = process.stderr.read()
    assert (process.returncode, len(said.splitlines()), bool(re.search("File too large|EFBIG", said))) == (
        1,
        1,
        True,
    ), said


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGKILL], ids=lambda each: each.name)
def test_drafts_do_not_outlive_a_command_that_was_stopped(run, tmp_path, stop):
    sheets = ("sheets", "exam.yaml", "--out", "s", "--count")
    with command(*sheets, "3000", env=os.environ | {"TMPDIR": str(tmp_path)}) as process:
        while not list(Path("s").glob(".draft-*")):
            assert process.poll() is None
            time.sleep(0.02)
        process.send_signal(stop)
        assert process.stderr.read() == ""
    if stop is signal.SIGKILL:  # nothing can be done until the next run
        assert run(*sheets, 1).status == 0
    assert list(Path("s").glob(".draft-*")) == []
