"""Collects exercises, exams and answer keys as tests, when `--exercises` or `exercises = true` asks for it."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import pytest

from grader.audit import check
from grader.audit.answer_keys import Case, read_cases
from grader.errors import InputError, Problem
from grader.exam.course_file import is_course_file
from grader.exam.exam_file import load_exam
from grader.exercise.exercise_file import load_exercise


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("exercise-grader")
    for name, help_text in (
        ("exercises", "Collect exercises, exams and answer keys as tests."),
        ("exercises_strict", "Fail on the warnings of `grader check` too."),
    ):
        group.addoption(f"--{name.replace('_', '-')}", action="store_true", help=help_text)
        parser.addini(name, help_text, type="bool", default=False)
    group.addoption("--exercises-variants", type=int, metavar="N", help="How many variants to try.")
    parser.addini("exercises_variants", "How many variants to try.", default=str(check.VARIANTS))


def _setting(config: pytest.Config, name: str) -> Any:
    return config.getoption(name) or config.getini(name)


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if _setting(parent.config, "exercises") and file_path.suffix in (".yaml", ".yml") and check.may_be_ours(file_path):
        return CourseFile.from_parent(parent, path=file_path)
    return None


class ExerciseWarning(UserWarning):
    """A warning of `grader check`."""


class CourseFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        if not check.is_answer_key(self.path):
            yield Check.from_parent(self, name="variants", faults=self._variants)
            return
        try:
            cases = read_cases(self.path)
        except InputError as error:
            yield Check.from_parent(self, name="key", faults=partial(list, error.problems))
        else:
            yield from (Check.from_parent(self, name=case.name, faults=partial(self._case, case)) for case in cases)

    def _case(self, case: Case) -> list[Problem]:
        return case.faults(load_exercise(check.exercise_of(self.path)))

    def _variants(self) -> list[Problem]:
        if is_course_file(self.path):
            return check.check_course(self.path).errors
        exam, count = load_exam(self.path), max(int(_setting(self.config, "exercises_variants")), 1)
        report = check.check_exercise(exam.slots[0][0], count) if exam.is_lone_exercise else check.check_exam(exam)
        if _setting(self.config, "exercises_strict"):
            return report.errors + report.warnings
        for warning in report.warnings:
            warnings.warn_explicit(warning.message, ExerciseWarning, warning.place.file, warning.place.line)
        return report.errors


class Check(pytest.Item):
    def __init__(self, *, faults: Callable[[], Sequence[Problem]], **arguments: Any) -> None:
        super().__init__(**arguments)
        self.faults = faults

    def runtest(self) -> None:
        if faults := self.faults():
            raise InputError(*faults)

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        return str(excinfo.value) if isinstance(excinfo.value, InputError) else super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, f"{self.path.name}: {self.name}"
