"""`--jobs` and `--scheduler` give the very bytes that one process does."""

import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import pytest
from cut_short import doubled
from postgres import free_port
from simulated import write_class

import grader
from grader.classroom import marker
from grader.parallel import workers as module
from grader.parallel.workers import start_workers

EXAM = "seed: s\nroster: roster.csv\nexercises: [bank:redex-kinematics, {one_of: [lever.yaml, bank:bearing-families]}]"
pytestmark = pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning")


@pytest.fixture
def course(write, tmp_path, monkeypatch):
    """Half of the class has issued values, which an edit has since made other than the seed's."""
    from lever import FIGURE, LEVER

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(marker, "_BATCH", 7)
    write("lever.svg", FIGURE)
    write("lever.yaml", LEVER)
    students = [f"s{number:03}" for number in range(60)]
    write("roster.csv", "student,language\n" + "".join(f"{each},{'fr' * (each < 's010')}\n" for each in students))
    grader.load_exam(write("exam.yaml", EXAM)).issue(students[::2])
    write("lever.yaml", LEVER.replace("max: 997 N", "max: 501 N"))
    write_class(grader.load_exam("exam.yaml"), tmp_path / "answers.csv", size=60, copiers=2)
    return tmp_path


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


class Cluster(ExitStack):
    """Its workers run in an empty folder, so they have only what is sent to them."""

    def __init__(self, folder, workers):
        super().__init__()
        port, self.folder = free_port(), folder
        self.address = f"tcp://127.0.0.1:{port}"
        self.scheduler = self._start("scheduler", "--port", str(port), "--dashboard-address", "127.0.0.1:0")
        own = ("--no-nanny", "--nthreads", "1", "--dashboard-address", "127.0.0.1:0")
        self.workers = [self._start("worker", self.address, *own) for _ in range(workers)]

    def _start(self, kind, *arguments):
        command = [
            sys.executable,
            "-m",
            f"distributed.cli.dask_{kind}",
            "--host",
            "127.0.0.1",
            "--no-dashboard",
            *arguments,
        ]
        process = self.enter_context(subprocess.Popen(command, cwd=self.folder, stderr=subprocess.DEVNULL))
        self.callback(process.kill)
        return process

    def ready(self):
        from distributed import Client

        with Client(self.address, timeout=60, set_as_default=False) as client:
            client.wait_for_workers(len(self.workers), timeout=60)
        return self


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("cluster"), 2) as cluster:
        yield cluster.ready()


@pytest.fixture(params=["--jobs", "--scheduler"])
def spread(request):
    return request.param, "2" if request.param == "--jobs" else request.getfixturevalue("cluster").address


def test_marks_and_pages_are_the_same(run, course, spread):
    alone = run("grade", "exam.yaml", "answers.csv", "--out", "alone", "--json")
    assert run("grade", "exam.yaml", "answers.csv", "--out", "shared", "--json", *spread) == alone
    assert files_in(course / "shared") == files_in(course / "alone")
    assert alone.status == 0 and len(files_in(course / "alone")) == 67  # two of them hidden


def test_sheets_are_the_same(run, course, spread, write):
    write("few.csv", "student\n" + "\n".join(f"s{number:03}" for number in range(12)))
    order = ("sheets", "exam.yaml", "--roster", "few.csv", "--spares", "2", "--fillable", "--out")
    alone, shared = run(*order, "alone"), run(*order, "shared", *spread)
    assert (alone.status, shared.status, shared.err) == (0, 0, alone.err)
    assert files_in(course / "shared") == files_in(course / "alone")


def test_a_fault_of_the_exam_has_the_same_message(run, course, spread, write):
    write("lever.yaml", "id: renamed\nquestions: [{id: M, answer: 1}]")
    alone = run("grade", "exam.yaml", "answers.csv")
    assert alone.status == 1 and run("grade", "exam.yaml", "answers.csv", *spread) == alone


def test_workers_mark_with_the_files_as_they_were_loaded(course, write):
    exam = grader.load_exam("exam.yaml")
    write("lever.yaml", (course / "lever.yaml").read_text().replace("answer: M/2", "answer: M/3"))
    with start_workers(jobs=2) as workers:
        assert (
            grader.grade(exam, "answers.csv", workers=workers).as_json() == grader.grade(exam, "answers.csv").as_json()
        )
    assert workers.notes == []


def graded_while(happening, **how):
    """With its notes. It happens once half of the class has been handed out."""

    def progress(students):
        for number, student in enumerate(students):
            if number == 42:
                happening()
            yield student

    with start_workers(**how) as workers:
        marks = grader.grade(grader.load_exam("exam.yaml"), "answers.csv", workers=workers, progress=progress)
    return marks.as_json(), " ".join(map(str, workers.notes))


@pytest.mark.parametrize(("killed", "note"), [("one", ""), ("all", "no worker"), ("scheduler", "This process did")])
def test_a_kill_in_mid_run_changes_nothing(course, tmp_path_factory, monkeypatch, killed, note):
    alone = graded_while(lambda: None)[0]
    monkeypatch.setattr(module, "_PATIENCE", 3)
    with Cluster(tmp_path_factory.mktemp("doomed"), 2) as cluster:
        victims = {"one": cluster.workers[:1], "all": cluster.workers, "scheduler": [cluster.scheduler]}[killed]
        marks, notes = graded_while(lambda: [each.kill() for each in victims], scheduler=cluster.ready().address)
        assert [each.wait() for each in victims] == [-signal.SIGKILL] * len(victims)
    assert marks == alone and note in notes and bool(note) == bool(notes)


def test_a_worker_with_other_code_marks_nothing(course, tmp_path_factory):
    folder = tmp_path_factory.mktemp("other")  # the workers' own, so they import the package from it
    copy = shutil.copytree(Path(grader.__file__).parent, folder / "grader")
    policy = copy / "marking/policy.py"
    policy.write_text(policy.read_text().replace('Decimal("0.01")', 'Decimal("0.9")'))
    with Cluster(folder, 1) as cluster:
        marks, notes = graded_while(lambda: None, scheduler=cluster.ready().address)
    assert marks == graded_while(lambda: None)[0] and "other code than this one" in notes


def test_a_killed_process_of_jobs_changes_nothing(course):
    def kill():
        os.kill(multiprocessing.active_children()[0].pid, signal.SIGKILL)
        time.sleep(0.5)

    marks, notes = graded_while(kill, jobs=2)
    assert marks == graded_while(lambda: None)[0] and "This process did" in notes


def test_an_interruption_ends_the_workers_at_once(course):
    def interrupt():
        workers.extend(multiprocessing.active_children())
        raise KeyboardInterrupt

    workers = []
    with pytest.raises(KeyboardInterrupt):
        graded_while(interrupt, jobs=2)
    assert [each.exitcode for each in workers] == [-signal.SIGKILL] * 2


def test_a_scheduler_that_does_not_answer(run, course, monkeypatch):
    monkeypatch.setattr(module, "_PATIENCE", 0.5)
    for address in (f"tcp://127.0.0.1:{free_port()}", "nonsense://127.0.0.1"):
        done = run("grade", "exam.yaml", "answers.csv", "--scheduler", address, "--out", "marks")
        assert done.status == 1 and "No Dask scheduler answers" in done.err and not (course / "marks").exists()


def test_a_worker_that_dies_while_it_sends_a_result_hangs_nothing(write):
    exam = grader.load_exam(write("e.yaml", "questions: [{id: q, answer: 1}]"))
    with start_workers(2) as workers:
        assert list(workers.run(doubled, exam, range(1, 6))) == [2, 4, 6, 8, 10]
    assert "This process did what the workers could not" in workers.notes[0].message
