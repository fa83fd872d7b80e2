"""A course's gradebook as the marks of a class, for `marks.json` and the report."""

from dataclasses import replace
from math import isclose
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook

from grader.classroom.copies.search import flag_copies
from grader.classroom.decisions.review import decided
from grader.classroom.results import ClassMarks, Result
from grader.errors import InputError, Place, Problem, fault, listed
from grader.intake.roster import Student
from grader.marking.mark import Mark, plain_number
from grader.notebooks.assignment import Assignment
from grader.notebooks.found_answers import read_notebook, within
from grader.notebooks.marked_work import NotebookAnswer, digest_of_file, mark_answers, submitted_file
from grader.notebooks.preprocessors import refuse_outdated_gradebook
from grader.notebooks.statements import TAG
from grader.units.precise import precisely


@precisely
def class_marks(assignment: Assignment) -> ClassMarks:
    """With the grades and comments that were given in Formgrader, and the late penalties."""
    course, exam, place = assignment.course, assignment.exam, Place(assignment.course.root)
    results: dict[str, Result] = {}
    notices: list[Problem] = []
    with Gradebook(course.db_url, course.course_id) as gradebook:
        refuse_outdated_gradebook(assignment, gradebook)
        everyone = {each.id: each for each in assignment.known.values()}
        everyone |= {student.id: student for student in (_student(assignment, each) for each in gradebook.students)}
        for submission in sorted(
            gradebook.find_assignment(assignment.name).submissions, key=lambda each: each.student_id
        ):
            result = result_of(assignment, submission, notices)
            if result and results.setdefault(result.student.id, result) is not result:
                raise fault(place, f"`{result.student.id}` has submitted under two logins. Remove one submission.")
        others = [
            each.name
            for each in gradebook.find_assignment(assignment.name).notebooks
            if each.name != assignment.notebook
        ]
    if not results:
        raise InputError(
            *notices, Problem(place, f"Nothing is graded yet. Run `nbgrader autograde {assignment.name}`.")
        )
    if others:
        notices.append(Problem(place, f"The assignment's other notebooks are not in these marks: {listed(others)}."))
    absent = [everyone[name] for name in sorted(everyone.keys() - results.keys())]
    waiting = [each.id for each in absent if assignment.file(course.submitted_directory, each.id).parent.is_dir()]
    if waiting:
        notices.append(Problem(place, f"Submitted but not graded, so counted as absent: {listed(waiting, 30)}."))
    ordered = [results[name] for name in sorted(results)]
    flag_copies(exam, ordered, absent)
    return ClassMarks(exam, ordered, absent, sorted(set(notices)))


def _student(assignment: Assignment, row: Any) -> Student:
    student = assignment.student(row.id)
    return replace(student, name=student.name or " ".join(filter(None, (row.first_name, row.last_name))))


def result_of(assignment: Assignment, submission: Any, notices: list[Problem]) -> Result | None:
    login = submission.student_id
    path: Path = assignment.file(assignment.course.autograded_directory, login)
    saved: Any = within(read_notebook(path), "metadata", TAG) if path.is_file() else None
    if not isinstance(within(saved, "answers"), dict):
        notices.append(Problem(Place(str(path)), f"`{login}` has no autograded notebook, and so no marks here."))
        return None
    submitted_now = digest_of_file(submitted_file(assignment.file(assignment.course.submitted_directory, login)))
    if submitted_now and submitted_now != saved.get("file"):
        message = f"`{login}` has submitted another notebook since. Run `nbgrader autograde {assignment.name} --force`."
        raise fault(Place(str(path)), message)
    variants = assignment.variants(login)
    marked = mark_answers(
        assignment.boxes, variants, {name: NotebookAnswer(**each) for name, each in saved["answers"].items()}
    )
    submitted = next(each for each in submission.notebooks if each.name == assignment.notebook)
    grades, comments = ({each.name: each for each in rows} for rows in (submitted.grades, submitted.comments))
    result = Result(_student(assignment, submission.student), {}, [], dict(variants))
    result.late_penalty = plain_number(submitted.late_submission_penalty or 0)
    for box in assignment.boxes:
        mark, grade = marked[box.grade_id].mark, grades[box.grade_id]
        if grade.manual_score is None and not isclose(grade.auto_score or 0, mark.points, abs_tol=1e-6):
            message = f"It has changed since `{login}` was graded. Run `nbgrader autograde {assignment.name} --force`."
            raise fault(Place(str(assignment.exam.path)), message)
        language, comment = box.question(variants)[0].language, comments[box.grade_id].manual_comment or ""
        result.marks[box.key(variants)] = _as_graded(mark, grade, comment, language)
    said = {
        "notebook": saved["notices"],
        "late": [f"{result.late_penalty:g} point(s) were taken off for lateness."] * bool(result.late_penalty),
    }
    if waiting := [box.number for box in assignment.boxes if grades[box.grade_id].needs_manual_grade]:
        said["needs_manual_grade"] = [f"Formgrader still waits for you at {listed(waiting)}."]
    result.flags += ({"kind": kind, "message": message} for kind, messages in said.items() for message in messages)
    return result


def _as_graded(mark: Mark, grade: Any, comment: str, language: str) -> Mark:
    if grade.manual_score is None and not (grade.extra_credit and grade.auto_score is not None):
        return replace(mark, comment=comment, feedback=f"{mark.feedback} {comment}".strip())
    credit = min(1, grade.score / mark.max_points) if mark.max_points else 1
    return replace(decided(mark, credit, comment, language), points=grade.score)  # extra credit may pass the maximum
