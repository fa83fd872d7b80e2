"""An exam as one notebook of a course. The source notebook, which is the teacher's, says which exam."""

import json
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from grader import limits
from grader.classroom.grading import class_of
from grader.errors import InputError, Place, fault
from grader.exam.exam import Exam
from grader.exam.exam_file import load_exam
from grader.exercise.draws import student_id
from grader.exercise.paths import BANK
from grader.files.text import read_text
from grader.intake.roster import Student
from grader.notebooks.found_answers import within
from grader.notebooks.layout import AnswerCell, Variants, boxes_of
from grader.notebooks.statements import TAG


def source_file(course: Any, assignment: str, notebook: str) -> Path:
    return Path(course.format_path(course.source_directory, ".", assignment), f"{notebook}.ipynb")


def settings_in(source: Path) -> dict[str, Any] | None:
    """None for an ordinary notebook."""
    try:
        settings = within(json.loads(source.read_bytes()), "metadata", TAG)
    except (OSError, ValueError, RecursionError):
        return None
    return settings if isinstance(within(settings, "exam"), str) else None


@dataclass(frozen=True)
class Assignment:
    course: Any  # nbgrader's CourseDirectory
    name: str
    notebook: str
    exam: Exam
    solutions: bool = False  # in the feedback

    @staticmethod
    def find(course: Any, name: str, notebook: str) -> "Assignment | None":
        source = source_file(course, name, notebook)
        if not (settings := settings_in(source)):
            return None
        file = settings["exam"] if settings["exam"].startswith(BANK) else Path(course.root, settings["exam"])
        if isinstance(file, Path) and not file.is_file():
            message = f"Its exam, {file}, is not there. If you moved it, run `grader nbgrader setup` again."
            raise fault(Place(str(source)), message)
        return Assignment(course, name, notebook, load_exam(file), settings.get("solutions") is True)

    @property
    def source(self) -> Path:
        return source_file(self.course, self.name, self.notebook)

    def file(self, step: str, student: str) -> Path:
        return Path(self.course.format_path(step, student, self.name), f"{self.notebook}.ipynb")

    @cached_property
    def boxes(self) -> list[AnswerCell]:
        return boxes_of(self.exam)

    @cached_property
    def known(self) -> dict[str, Student]:
        """The class, by each login that a student may have: their id, or another in their row of the roster."""
        students = list(class_of(self.exam).students.values())
        others = [(label, each) for each in students for label in set(_other_logins(each))]
        uses = Counter(label for label, _ in others)
        return {label: each for label, each in others if uses[label] == 1} | {
            each.id.casefold(): each for each in students
        }

    def student(self, login: str) -> Student:
        return self.known.get(student_id(login).casefold()) or Student(student_id(login))

    def variants(self, login: str) -> Variants:
        student = self.student(login)
        return in_language(self.exam.variants(student.id), student.language or self.exam.language)

    def refuse_releasing_the_key(self) -> None:
        steps = (self.course.source_directory, self.course.release_directory)
        folders = [Path(self.course.format_path(step, ".", "*").partition("*")[0]).resolve() for step in steps]
        folders = [folder for folder in folders if folder != Path(self.course.root).resolve()]
        folders += (self.file(step, ".").parent.resolve() for step in steps)
        beside = (path for path in self.source.parent.rglob("*") if _may_hold_a_key(path))
        for file in (self.exam.path, *(each.path for each in self.exam.exercises.values()), *beside):
            places = file.resolve(), file.parent.resolve()  # nbgrader copies what a link points to
            if folder := next((each for each in folders for place in places if place.is_relative_to(each)), None):
                message = (
                    f"nbgrader hands the files under {folder} to students, and this one holds the key. Move it out."
                )
                raise fault(Place(str(file)), message)


def _may_hold_a_key(path: Path) -> bool:
    """An exercise, an exam or a class's marks."""
    if path.suffix.lower() not in (".yaml", ".yml", ".json") or not path.is_file():
        return False
    with suppress(InputError):
        return bool(
            re.search(r'(?ms)^questions:.*\banswer:|^exercises:|^ "rules":', read_text(path, limits.YAML_BYTES))
        )
    return False


def in_language(variants: Variants, language: str) -> Variants:
    return {name: variant.in_language(language) for name, variant in variants.items()}


def _other_logins(student: Student) -> Iterable[str]:
    labels = (label.casefold() for label in student.other_labels if label != student.name)
    return (login for label in labels for login in (label, label.partition("@")[0]))
