"""Notebooks that came back through an LMS, put where `nbgrader autograde` looks for them."""

import re
import secrets
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from nbgrader.api import Gradebook
from nbgrader.utils import rmtree

from grader import limits
from grader.classroom.grading import class_of
from grader.errors import InputError, Place, Problem, fault, listed
from grader.files.atomic import replace_files
from grader.files.text import read_bytes
from grader.intake.headings import words_of
from grader.intake.identity import hints_in
from grader.intake.roster import Roster, Student
from grader.notebooks.assignment import Assignment
from grader.notebooks.found_answers import read_notebook, read_work
from grader.notebooks.marked_work import other_values

_NEVER_LATE = b"1970-01-01 00:00:00.000000 UTC"  # an empty time would stop Formgrader's lists


def collect(assignment: Assignment, folder: Path) -> tuple[list[str], list[Problem]]:
    """Whose a file is comes from its name or its folder's, never from inside it. No submission is replaced."""
    files = sorted(
        path
        for path in folder.rglob("*.[iI][pP][yY][nN][bB]")
        if not any(part.startswith(".") for part in path.relative_to(folder).parts)
    )
    if not files:
        raise fault(Place(str(folder)), "This is not a folder that holds notebooks. If it is a ZIP file, unpack it.")
    roster, logins = _class(assignment)
    notices: list[Problem] = []
    by_student: dict[str, list[Path]] = {}
    for path in files:
        stem = re.sub(r" ?\([0-9]+\)$", "", path.stem)  # a second download
        names = [*path.relative_to(folder).parts[:-1], stem, stem.replace(assignment.notebook, "").strip(" _-")]
        found = {student.id for student in map(roster.find, hints_in(names)) if student}
        if len(found) == 1:
            by_student.setdefault(found.pop(), []).append(path)
        else:
            whom = f"both {listed(sorted(found))}" if found else "nobody in the class"
            notices.append(
                Problem(Place(str(path)), f"Its name or its folder's names {whom}, so it was not collected.")
            )
    collected = []
    for student, paths in by_student.items():
        try:
            collected += [student] * _copy(paths, assignment, logins.get(student, student))
        except InputError as error:
            notices += error.problems
        with suppress(InputError):  # `autograde` tells of a broken file
            if other_values(read_work(read_notebook(paths[0]), {}), assignment, assignment.variants(student)):
                message = (
                    f"By its name this is `{student}`'s, but it shows other values than theirs. Check whose it is."
                )
                notices.append(Problem(Place(str(paths[0])), message))
    return collected, notices


def _class(assignment: Assignment) -> tuple[Roster, dict[str, str]]:
    """With the gradebook's students, and the login that it knows each by."""
    students, logins = dict(class_of(assignment.exam).students), {}
    with Gradebook(assignment.course.db_url, assignment.course.course_id) as gradebook:
        for row in gradebook.students:
            student = assignment.student(row.id)
            labels: Iterable[str] = filter(
                None, (row.email, row.first_name and row.last_name and f"{row.first_name} {row.last_name}")
            )
            students[student.id] = Student(student.id, student.name, (*student.other_labels, *labels))
            logins[student.id] = row.id
    return Roster(
        replace(each, other_labels=(*each.other_labels, *_as_canvas_writes(each))) for each in students.values()
    ), logins


def _as_canvas_writes(student: Student) -> Iterable[str]:
    """`Ada King Lovelace` may be `lovelaceadaking` or `kinglovelaceada`."""
    for name in (label for label in student.other_labels if " " in label):
        words = words_of(name).split()
        yield from ("".join(words[at:] + words[:at]) for at in range(len(words)))


def _copy(paths: list[Path], assignment: Assignment, student: str) -> bool:
    contents = {read_bytes(path, limits.NOTEBOOK_BYTES) for path in paths}
    if len(contents) > 1:
        raise fault(Place(str(paths[1])), f"`{student}` has several notebooks, so none was collected. Leave one.")
    if "/" in student or "\\" in student or not student.strip("."):
        raise fault(Place(str(paths[0])), f"nbgrader cannot have a student named `{student}`.")
    target = assignment.file(assignment.course.submitted_directory, student)
    if target.exists():
        if target.read_bytes() in contents:
            return False
        raise fault(
            Place(str(paths[0])), f"`{student}` already has another notebook. To take this one, remove {target}."
        )
    # `release_feedback` stops at a submission that lacks these two.
    files = {target.with_name("timestamp.txt"): _NEVER_LATE}
    if not (secret := target.with_name("submission_secret.txt")).exists():
        files[secret] = secrets.token_hex(64).encode()
    replace_files(files | {target: contents.pop()})
    if (graded := assignment.file(assignment.course.autograded_directory, student).parent).is_dir():
        rmtree(str(graded))  # of the former notebook, and `autograde` would skip the student for it
    return True
