"""Who and what is missing from the answers that were handed in."""

from collections.abc import Mapping
from dataclasses import dataclass

from grader.errors import Place, listed
from grader.exam.exam import Exam
from grader.exam.issued import Record
from grader.files.nodes import Problems
from grader.intake.hand_ins import HandIn
from grader.intake.roster import Roster, Student
from grader.marking.answer import is_blank
from grader.marking.mark import Ruling


@dataclass(frozen=True, slots=True)
class Attendance:
    absent: list[Student]
    unused_papers: list[Student]  # whose values nobody answered on, though somebody may have seen them


def take_attendance(
    exam: Exam, record: Record, roster: Roster, hand_ins: Mapping[str, HandIn], notices: Problems, place: Place
) -> Attendance:
    """The teacher is told of each gap. `place` is that of the answers."""
    if exam.randomize and not (roster or record.anonymous or any(each.variants for each in hand_ins.values())):
        message = "The exam has no roster, so a mistyped id is marked against the wrong values."
        notices.add(Place(str(exam.path)), message)
    if unanswered := _unanswered_questions(exam, hand_ins):
        notices.add(place, f"No answers were found for {listed(unanswered)}, so everyone has a blank there.")
    if empty := _given_points_for_nothing(exam, hand_ins):
        message = f"Only blanks were handed in by {listed(empty, 30)}, who still get the points that everyone is given."
        notices.add(place, f"{message} Take anyone who was absent out of the answers.")
    absent = [student for name, student in sorted(roster.students.items()) if name not in hand_ins]
    if absent:
        notices.add(place, f"Absent, with nothing handed in: {listed((student.id for student in absent), 30)}.")
    used = {owner for hand_in in hand_ins.values() for owner in hand_in.sheets.values()}
    if spares := [code for code in record.anonymous if code not in used]:
        notices.add(place, f"{len(spares)} anonymous sheet(s) have no answers: {listed(sorted(spares))}.")
    return Attendance(absent, [*(each for each in absent if each.id not in used), *map(Student, spares)])


def _unanswered_questions(exam: Exam, hand_ins: Mapping[str, HandIn]) -> list[str]:
    if all(hand_in.damaged for hand_in in hand_ins.values()):
        return []  # they have `review`, and a note of their own
    answered = {key for hand_in in hand_ins.values() for entry, _ in hand_in.entries for key in entry.keys}
    exercises = {exercise for exercise, _ in answered}
    # An exercise of a `one_of` may be nobody's.
    nobodys = {each.id for slot in exam.slots if exercises & {each.id for each in slot} for each in slot} - exercises
    return [
        f"{exercise.id}.{name}"
        for exercise in exam.exercises.values()
        for name, question in exercise.questions.items()
        if (exercise.id, name) not in answered and exercise.id not in nobodys and not question.ruling
    ]


def _given_points_for_nothing(exam: Exam, hand_ins: Mapping[str, HandIn]) -> list[str]:
    """An empty row counts as a blank paper, though it may stand for a student who never came."""
    questions = (question for exercise in exam.exercises.values() for question in exercise.questions.values())
    if not any(question.ruling is Ruling.GIVEN_TO_ALL for question in questions):
        return []
    return sorted(
        name
        for name, hand_in in hand_ins.items()
        if not hand_in.damaged and all(is_blank(entry.text) for entry, _ in hand_in.entries)
    )
