import itertools
import os
import signal
import sys
import textwrap
from dataclasses import dataclass
from pathlib import Path

import pytest
import yaml
from hypothesis import HealthCheck, settings

import grader
from grader.cli import main

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# As if the environment were activated: nbgrader runs `alembic` by its name.
os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
# A background job ignores Ctrl+C, and so would the commands that tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome, report.longrepr = "failed", f"In CI, a skip is a failure. {report.longrepr[-1]}"
    return report


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).parent / "examples"


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else textwrap.dedent(content).lstrip("\n").encode())
        return path

    return write


@pytest.fixture
def load(write):
    return lambda source: grader.load_exercise(write("exercise.yaml", source))


@pytest.fixture
def refusal(load):
    """The messages that an exercise is refused with, each as `line:column: text`."""

    def refusal(source):
        with pytest.raises(grader.ExerciseError) as error:
            load(source)
        return "\n".join(f"{each.place.line}:{each.place.column}: {each.message}" for each in error.value.problems)

    return refusal


@pytest.fixture(scope="session")
def ask(tmp_path_factory):
    """An exercise of one question, as a function from typed text to its mark."""
    folder, numbers = tmp_path_factory.mktemp("questions"), itertools.count()

    def ask(question, **exercise):
        exercise["questions"] = [*exercise.get("questions", []), {"id": "asked", **question}]
        path = folder / f"{next(numbers)}.yaml"
        path.write_text(yaml.safe_dump(exercise, allow_unicode=True, sort_keys=False), encoding="utf-8")
        variant = grader.load_exercise(path).variant()

        def mark(typed):
            return variant.mark({"asked": typed})["asked"]

        mark.variant = variant
        return mark

    return ask


@dataclass
class Run:
    status: int
    out: str
    err: str


@pytest.fixture
def run(capsys):
    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code or 0, *capsys.readouterr())

    return run
