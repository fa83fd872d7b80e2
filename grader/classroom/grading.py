"""Marking a class."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from grader.classroom.copies.search import flag_copies
from grader.classroom.decisions.queue import AnswerId
from grader.classroom.decisions.review import Review
from grader.classroom.decisions.review_file import ReviewFile, read_review
from grader.classroom.marker import Duplicates, Marker
from grader.classroom.results import ClassMarks
from grader.errors import InputError, Place, Problem, listed
from grader.exam.exam import Exam
from grader.files.nodes import Problems
from grader.intake.hand_ins import gather, read_submissions
from grader.intake.question_names import QuestionNames
from grader.intake.quiz_responses import Attempt
from grader.intake.roster import Roster, Student, read_roster
from grader.parallel.workers import Progress, Workers
from grader.units.precise import precisely


def class_of(exam: Exam, roster: str | PathLike[str] | None = None) -> Roster:
    """The roster's students, and those whom values were issued to."""
    path = roster or exam.roster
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
) -> ClassMarks:
    """Mark the answers in tables, files or folders, and apply the decisions in `review`. Nothing is written.

    `earlier_answers` are those that the teacher last saw, and so decided on in any row that they added.
    """
    decisions = read_review(Path(review)) if review else ReviewFile()
    notices, students, paths = Problems(), class_of(exam, roster), [Path(path) for path in answers]
    attempt = Attempt(attempt) if attempt else None if duplicates == Duplicates.REVIEW else duplicates
    hand_ins = gather(
        read_submissions(paths, QuestionNames(exam), notices, student_column, attempt), exam, students, notices
    )
    first = Place(str(paths[0] if paths else exam.path))
    if not hand_ins:
        raise InputError(*sorted(set(notices.found)), Problem(first, "No student's answers were found."))
    used = {owner for hand_in in hand_ins.values() for owner in hand_in.sheets.values()}
    record = exam.record_file.read()
    anonymous = record.anonymous
    if exam.randomize and not (students or anonymous or any(each.variants for each in hand_ins.values())):
        notices.add(
            Place(str(exam.path)), "The exam has no roster, so a mistyped id is marked against the wrong values."
        )
    seen = {key for hand_in in hand_ins.values() for entry, _ in hand_in.entries for key in entry.keys}
    keys = [(exercise.id, name) for exercise in exam.exercises.values() for name in exercise.questions]
    given = {key[0] for key in seen}  # an exercise of a `one_of` may be nobody's
    unused = {each.id for slot in exam.slots if given & {each.id for each in slot} for each in slot} - given
    is_whole = not all(hand_in.damaged for hand_in in hand_ins.values())  # else they have `review`, and a note
    if is_whole and (missing := [".".join(key) for key in keys if key not in seen and key[0] not in unused]):
        notices.add(first, f"No answers were found for {listed(missing)}, so everyone has a blank there.")
    absent = [student for name, student in sorted(students.students.items()) if name not in hand_ins]
    if absent:
        notices.add(first, f"Absent, with nothing handed in: {listed((student.id for student in absent), 30)}.")
    if spare := [code for code in anonymous if code not in used]:
        notices.add(first, f"{len(spare)} anonymous sheet(s) have no answers: {listed(sorted(spare))}.")
    marker = Marker(exam, record, Duplicates(duplicates), notices)
    results = list(marker.results(map(hand_ins.pop, progress(sorted(hand_ins))), workers or Workers()))
    flag_copies(exam, results, [*(each for each in absent if each.id not in used), *map(Student, spare)])
    decisions = Review(exam, results, notices, marker.doubtful).apply(decisions, dict(earlier_answers or {}))
    return ClassMarks(exam, results, absent, sorted(set(notices.found)), decisions)
