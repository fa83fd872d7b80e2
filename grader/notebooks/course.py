"""Making an exam an assignment of an nbgrader course."""

import json
import logging
import os
import re
from contextlib import chdir
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat
from nbgrader.apps import NbGrader
from nbgrader.coursedir import CourseDirectory

from grader import limits
from grader.errors import Place, fault, listed, shorten
from grader.exam.exam import Exam
from grader.exercise.paths import BANK
from grader.files.atomic import replace_files
from grader.files.text import read_bytes
from grader.messages import say
from grader.notebooks.assignment import Assignment, settings_in, source_file
from grader.notebooks.cells import KERNEL, fixed_cell, notebook, woven
from grader.notebooks.configuration import LINES
from grader.notebooks.found_answers import SOURCE_NOTE, joined, read_notebook, within
from grader.notebooks.release import Release, refuse_graded_cells
from grader.notebooks.statements import TAG

CONFIG = "nbgrader_config.py"


@dataclass(frozen=True, slots=True)
class SetUp:
    assignment: Assignment
    students: int
    config_changed: bool


def open_course(folder: Path) -> Any:
    """Its folders and its database, as the `nbgrader` command finds them there."""
    if not folder.is_dir():
        raise fault(Place(str(folder)), "There is no such folder.")
    with chdir(folder):
        app = NbGrader(raise_config_file_errors=True, log_level=logging.CRITICAL)
        try:
            app.load_config_file()
            course = CourseDirectory(config=app.config)
            course.root = str(Path(course.root).resolve())
            course.db_url = re.sub(
                "^sqlite:///(.+)", lambda found: f"sqlite:///{Path(found[1]).resolve()}", course.db_url
            )
        except Exception as error:  # the file is a program, and may fail in any way
            place = Place(str(folder / CONFIG), getattr(error, "lineno", 0) or 0)
            raise fault(place, f"nbgrader cannot load its settings: {shorten(str(error), 200)}") from None
    return course


def set_up(exam: Exam, folder: Path, name: str | None = None, solutions: bool | None = None) -> SetUp:
    name = name or exam.id
    if not re.fullmatch(r"\w[\w. -]*", name) or name != name.strip():
        raise fault(
            Place(str(exam.path)),
            f"nbgrader cannot name an assignment `{shorten(name)}`. Give another with `--assignment`.",
        )
    if not folder.exists():
        replace_files({folder / CONFIG: _new_config(folder)})
    course = open_course(folder)
    source = source_file(course, name, name)
    settings, former = settings_in(source) or {}, read_notebook(source) if source.exists() else {"cells": []}
    if source.exists() and not settings:
        raise fault(
            Place(str(source)), "This notebook is not an exam's, so it was kept. Give another name with `--assignment`."
        )
    if settings.get("id", exam.id) != exam.id and Path(course.root, settings["exam"]).resolve() != exam.path.resolve():
        message = f"This is the notebook of the exam `{settings['id']}`. Give `{exam.id}` a name with `--assignment`."
        raise fault(Place(str(source)), message)
    refuse_graded_cells(former["cells"], source)
    solutions = settings.get("solutions") is True if solutions is None else solutions
    assignment = Assignment(course, name, name, exam, solutions)
    release = Release(assignment, spares=0)
    ours = [fixed_cell(SOURCE_NOTE, say(exam.language, "notebook_source_note")), *release.nominal()]
    cells = [cell | {"source": joined(cell.get("source"))} for cell in former["cells"] if isinstance(cell, dict)]
    metadata = {"kernelspec": KERNEL, **(within(former, "metadata") or {})}
    metadata[TAG] = {"format": 1, "exam": _path_to(exam, Path(course.root)), "id": exam.id, "solutions": solutions}
    files = {source: nbformat.writes(notebook(woven(ours, cells), metadata)).encode() + b"\n"}
    config = _with_our_lines(folder)
    replace_files(files | ({folder / CONFIG: config} if config else {}))
    return SetUp(assignment, len(set(release.students.values())), bool(config))


def _new_config(folder: Path) -> bytes:
    course_id = re.sub(r"[^\w.-]", "-", folder.resolve().name)
    return f"c = get_config()\nc.CourseDirectory.course_id = {json.dumps(course_id)}\n".encode()


def _with_our_lines(folder: Path) -> bytes | None:
    """None if it has them. What is there stays, byte for byte."""
    path = folder / CONFIG
    content = read_bytes(path, limits.YAML_BYTES) if path.exists() else _new_config(folder)
    if re.search(rb"^[^#\n]*\bplug_in\(", content, re.MULTILINE):
        return None
    ending = b"\r\n" if b"\r\n" in content else b"\n"
    return content + ending * (bool(content) and not content.endswith(b"\n")) + LINES.encode().replace(b"\n", ending)


def _path_to(exam: Exam, root: Path) -> str:
    """Relative if it is in the course or beside it, so that they can move together."""
    path = exam.path.resolve()
    if exam.is_in_bank:
        return BANK + exam.path.stem
    return Path(os.path.relpath(path, root)).as_posix() if path.is_relative_to(root.parent) else str(path)


def assignment_of(exam: Exam, folder: Path, name: str | None = None) -> Assignment:
    course = open_course(folder)
    pattern = Path(course.format_path(course.source_directory, ".", "*"))
    names = (
        [name]
        if name
        else sorted({each.stem for each in Path(course.root).glob(f"{pattern.relative_to(course.root)}/*.ipynb")})
    )
    found = {each: settings for each in names if (settings := settings_in(source_file(course, each, each)))}
    ours = [each for each, settings in found.items() if settings["exam"] == _path_to(exam, Path(course.root))]
    if len(ours) != 1:
        what = (
            f"It is the exam of {listed(ours)}: choose with `--assignment`."
            if ours
            else "Run `grader nbgrader setup` first."
        )
        raise fault(Place(str(exam.path)), f"{'' if ours else f'It is no assignment of {folder}. '}{what}")
    return Assignment(course, ours[0], ours[0], exam)
