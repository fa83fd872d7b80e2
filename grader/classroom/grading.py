"""Marking a class."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import StrEnum
from os import PathLike
from pathlib import Path
from typing import Any

from grader.classroom.copying import flag_copies
from grader.classroom.hand_ins import HandIn, gather, read_submissions
from grader.classroom.question_names import Key, QuestionNames
from grader.classroom.quiz_responses import Attempt
from grader.classroom.results import ClassMarks, Result
from grader.classroom.review import Answer, Review
from grader.classroom.review_file import ReviewFile, read_review
from grader.classroom.roster import Roster, Student, read_roster
from grader.classroom.spreadsheet_harm import harm
from grader.classroom.submission import Entry
from grader.classroom.timestamps import in_order_sent, read_moment
from grader.errors import ExerciseError, InputError, Place, Problem, listed, shorten
from grader.exercise.exam import Exam
from grader.exercise.variant import Variant
from grader.files.nodes import Problems
from grader.marking.mark import Mark, Status
from grader.marking.paper import as_mark, is_blank
from grader.marking.question import Question, Verdict
from grader.messages import say
from grader.units.precise import precisely

Progress = Callable[[Sequence[Any]], Iterable[Any]]


class Duplicates(StrEnum):
    """Which of a student's different answers to one question counts."""

    REVIEW = "review"
    FIRST = "first"
    LAST = "last"


_RULES = {
    Duplicates.REVIEW: "Answers that differ are left for review; `--duplicates` can pick one.",
    Duplicates.FIRST: "Where answers differ, the first counts: by its time if the rows have one, else by its row.",
    Duplicates.LAST: "Where answers differ, the last counts: by its time if the rows have one, else by its row.",
}


def class_of(exam: Exam, roster: str | PathLike[str] | None = None) -> Roster:
    """The roster's students, and those whom values were issued to."""
    path = roster or exam.roster
    return (read_roster(Path(path)) if path else Roster()).including(exam.record_file.read().named)


@precisely
def grade(
    exam: Exam,
    *answers: str | PathLike[str],
    roster: str | PathLike[str] | None = None,
    duplicates: str = Duplicates.REVIEW,
    student_column: str | None = None,
    progress: Progress = iter,
    review: str | PathLike[str] | None = None,
    earlier_answers: Mapping[Answer, str] | None = None,
    attempt: str | None = None,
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
    anonymous = exam.record_file.read().anonymous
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
    marker = _Marker(exam, Duplicates(duplicates), notices)
    results = [marker.result(hand_ins[name]) for name in progress(sorted(hand_ins))]
    flag_copies(exam, results, [*(each for each in absent if each.id not in used), *map(Student, spare)])
    decisions = Review(exam, results, notices, marker.doubtful).apply(decisions, dict(earlier_answers or {}))
    return ClassMarks(exam, results, absent, sorted(set(notices.found)), decisions)


class _Marker:
    def __init__(self, exam: Exam, duplicates: Duplicates, notices: Problems) -> None:
        self.exam, self.duplicates, self.notices = exam, duplicates, notices
        record = exam.record_file.read()
        self.record, self.has_anonymous = record, exam.randomize and bool(record.anonymous)
        self.codes = {owner: code for code, owner in record.sheets.items()}
        self.undefined: set[Key] = set()
        self.doubtful: set[Answer] = set()

    def result(self, hand_in: HandIn) -> Result:
        student = hand_in.student
        code, owner = next(iter(hand_in.sheets.items()), (None, student.id))
        variants = self._drawn_by_lms(hand_in) or self.exam.variants(owner)
        if hand_in.variants:
            code = " ".join(str(variant.student) for variant in hand_in.variants.values())
        else:
            self._check_issued(hand_in, owner, variants)
        entries: dict[Key, list[tuple[Entry, bool]]] = {}
        for entry, damaged in hand_in.entries:
            if key := next((key for key in entry.keys if key[0] in variants), None):
                entries.setdefault(key, []).append((entry, damaged))
            elif not is_blank(entry.text):
                message = f"`{shorten(student.id)}` answered `{entry.keys[0][0]}`, but was given another exercise."
                hand_in.flag("other_exercise", Place(entry.place.file, entry.place.line), message, self.notices)
        marks: dict[str, Mark] = {}
        language = hand_in.language or self.record.languages.get(self.codes.get(owner, "")) or student.language
        variants = {name: variant.in_language(language) for name, variant in variants.items()}
        variants |= {name: variant for name, variant in hand_in.variants.items() if name in variants}
        for variant in variants.values():
            marks |= self._exercise(variant, entries, hand_in)
        return Result(student, marks, hand_in.flags, variants, code)

    def _drawn_by_lms(self, hand_in: HandIn) -> dict[str, Variant]:
        """An exercise that was not in the quiz is blank, whatever its values."""
        variants = {}
        for slot in self.exam.slots if hand_in.variants else ():
            drawn = [hand_in.variants[each.id] for each in slot if each.id in hand_in.variants]
            variant = drawn[0] if drawn else slot[0].variant()
            variants[variant.exercise.id] = variant
        return variants

    def _check_issued(self, hand_in: HandIn, owner: str, variants: Mapping[str, Variant]) -> None:
        who, place = f"`{shorten(hand_in.student.id)}`", hand_in.place
        issued = self.record.students.get(owner) or self.record.spares.get(self.record.spare_for(owner) or "", {})
        if self._lacks_sheet(hand_in):
            message = f"No code says which sheet {who} had, so their answers are left for review. Add it under `sheet`."
            if not hand_in.damaged:
                hand_in.flag("no_sheet", place, message, self.notices)
        elif self.record.students and (fresh := [name for name in variants if name not in issued]):
            message = f"{who} was never issued {listed(fresh)}, so today's file gave the values."
            hand_in.flag("not_issued", place, message, self.notices)

    def _lacks_sheet(self, hand_in: HandIn) -> bool:
        """They must have had one of the anonymous sheets, and nothing says which."""
        return self.has_anonymous and not (hand_in.sheets or hand_in.variants) and hand_in.student.id not in self.codes

    def _exercise(
        self, variant: Variant, entries: dict[Key, list[tuple[Entry, bool]]], hand_in: HandIn
    ) -> dict[str, Mark]:
        exercise = variant.exercise
        handed = {name: entries.get((exercise.id, name), []) for name in exercise.questions}
        kept = {name: self._kept(found, hand_in) for name, found in handed.items()}
        marks = variant.mark({name: found[-1].text for name, found in kept.items() if found})
        for name, question in exercise.questions.items():
            found, mark, reason = kept[name], marks[name], None
            if any(damaged for _, damaged in handed[name]) or (hand_in.damaged and not handed[name]):
                reason = "review_damaged"
            elif self._lacks_sheet(hand_in) or len(hand_in.sheets) > 1:
                reason = "review_sheet"
            elif len(found) > 1:
                reason = "review_conflict"
            elif found and (turned_into := harm(found[0], question, mark)):
                reason = "review_spreadsheet"
                message = f"A spreadsheet made `{shorten(found[0].text)}` {turned_into}. It is left for review."
                self.notices.add(found[0].place, message)
            elif mark.status is Status.REVIEW:
                self._report_undefined(variant, question)
            if reason:
                self.doubtful.add((hand_in.student.id, f"{exercise.id}.{name}"))
                verdict = Verdict(Status.REVIEW, remarks=(say(variant.language, reason),))
                marks[name] = as_mark(question, " | ".join(entry.text for entry in found), verdict, variant.language)
        return {f"{exercise.id}.{name}": mark for name, mark in marks.items()}

    def _kept(self, handed: list[tuple[Entry, bool]], hand_in: HandIn) -> list[Entry]:
        """A student's different answers to one question, less those that `duplicates` sets aside."""
        filled = [entry for entry, _ in handed if not is_blank(entry.text)]
        if len(handed) > 1:
            place = handed[1][0].place
            message = f"`{shorten(hand_in.student.id)}` handed in answers more than once. {_RULES[self.duplicates]}"
            hand_in.flag("duplicate", Place(place.file, place.line), message, self.notices)
        if self.duplicates is not Duplicates.REVIEW and (
            ordered := in_order_sent(filled, [read_moment(entry.sent) for entry in filled])
        ):
            filled = ordered[:1] if self.duplicates is Duplicates.FIRST else ordered[-1:]
        return list({entry.text.strip(): entry for entry in filled}.values()) or [entry for entry, _ in handed[:1]]

    def _report_undefined(self, variant: Variant, question: Question[Any]) -> None:
        try:
            variant.reference(question)
        except ExerciseError as error:
            if (key := (variant.exercise.id, question.id)) not in self.undefined:
                self.undefined.add(key)
                problem = error.problems[0]
                self.notices.add(problem.place, f"{problem.message} Answers in that case are left for review.")
