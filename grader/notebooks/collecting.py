"""Notebooks that came back through an LMS, put where `nbgrader autograde` looks for them."""

from collections.abc import Iterable
from pathlib import Path

from nbgrader.api import Gradebook

from grader import limits
from grader.classroom.grading import class_of
from grader.classroom.identity import hints_in
from grader.classroom.roster import Roster, Student
from grader.errors import InputError, Place, Problem, fault, listed
from grader.files.atomic import replace_files
from grader.files.text import read_bytes
from grader.notebooks.assignment import Assignment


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
        names = [
            *path.relative_to(folder).parts[:-1],
            path.stem,
            path.stem.replace(assignment.notebook, "").strip(" _-"),
        ]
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
            collected += [student] * _copy(
                paths, assignment.file(assignment.course.submitted_directory, logins.get(student, student)), student
            )
        except InputError as error:
            notices += error.problems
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
    return Roster(students.values()), logins


def _copy(paths: list[Path], target: Path, student: str) -> bool:
    contents = {read_bytes(path, limits.NOTEBOOK_BYTES) for path in paths}
    if len(contents) > 1:
        raise fault(Place(str(paths[1])), f"`{student}` has several notebooks, so none was collected. Leave one.")
    if "/" in student or "\\" in student or not student.strip("."):
        raise fault(Place(str(paths[0])), f"nbgrader cannot have a student named `{student}`.")
    if not target.exists():
        replace_files({target: contents.pop()})
        return True
    if target.read_bytes() not in contents:
        raise fault(
            Place(str(paths[0])), f"`{student}` already has another notebook. To take this one, remove {target}."
        )
    return False
