"""Marking a class."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from grader.classroom.attendance import take_attendance
from grader.classroom.copies.search import flag_copies
from grader.classroom.decisions.queue import AnswerId
from grader.classroom.decisions.review import Review
from grader.classroom.decisions.review_file import ReviewFile, read_review
from grader.classroom.marker import Duplicates, Marker
from grader.classroom.results import ClassMarks
from grader.errors import InputError, Place, Problem
from grader.exam.course_file import roster_of
from grader.exam.exam import Exam
from grader.files.nodes import Problems
from grader.intake.hand_ins import gather, read_submissions
from grader.intake.question_names import QuestionNames
from grader.intake.quiz_responses import Attempt
from grader.intake.roster import Roster, read_roster
from grader.parallel.workers import Progress, Workers
from grader.units.precise import precisely


def class_of(exam: Exam, roster: str | PathLike[str] | None = None) -> Roster:
    """The roster's students, and those whom values were issued to."""
    path = roster or roster_of(exam)
    record = exam.record_file.read()
    return (read_roster(Path(path)) if path else Roster()).including(record.named, record.names)


@precisely
def grade(
    exam: Exam,
    *answers: str | PathLike[str],
    roster: str | PathLike[str] | None = None,
    duplicates: str = Duplicates.REVIEW,
    student_column: str | None = None,
    progress: Progress = iter,
    review: str | PathLike[str] | None = None,
    earlier_answers: Mapping[AnswerId, str] | None = None,
    attempt: str | None = None,
    workers: Workers | None = None,
    marks_wrong: bool = False,
) -> ClassMarks:
    """Mark the answers in tables, files or folders, and apply the decisions in `review`. Nothing is written.

    `earlier_answers` are those that the teacher last saw, and so decided on in any row that they added.
    With `marks_wrong`, a scanned number that is surely wrong is marked, and does not wait for the teacher.
    """
    review_file = read_review(Path(review)) if review else ReviewFile()
    students, notices = class_of(exam, roster), Problems()
    paths = [Path(path) for path in answers]
    place = Place(str(paths[0] if paths else exam.path))

    # Gather what each student handed in.
    counted = _attempt_that_counts(attempt, duplicates)
    submissions = read_submissions(paths, QuestionNames(exam), notices, student_column, counted)
    hand_ins = gather(submissions, exam, students, notices)
    if not hand_ins:
        raise InputError(*sorted(set(notices.found)), Problem(place, "No student's answers were found."))
    record = exam.record_file.read()
    attendance = take_attendance(exam, record, students, hand_ins, notices, place)

    # Mark it. Each hand-in is let go once it is marked, so that a large class is not held twice.
    marker = Marker(exam, record, Duplicates(duplicates), notices, marks_wrong=marks_wrong)
    in_turn = (hand_ins.pop(student) for student in progress(sorted(hand_ins)))
    results = list(marker.results(in_turn, workers or Workers()))

    # Look for copies, and apply the teacher's decisions.
    flag_copies(exam, results, attendance.unused_papers)
    decisions = Review(exam, results, notices, marker.doubtful).apply(review_file, dict(earlier_answers or {}))
    return ClassMarks(exam, results, attendance.absent, sorted(set(notices.found)), decisions)


def _attempt_that_counts(attempt: str | None, duplicates: str) -> str | None:
    """Of a student's attempts at a quiz. Unless it is said, the rule for duplicates decides."""
    if attempt:
        return Attempt(attempt)
    return None if duplicates == Duplicates.REVIEW else duplicates
