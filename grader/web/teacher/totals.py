"""A course's marks: each student's in each exam, and their weighted total."""

import re
import time
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum
from math import inf

from grader.errors import InputError, Problem
from grader.exam.exam import Exam
from grader.exam.sitting import Sitting
from grader.marking.mark import rounded
from grader.messages import fold
from grader.units.precise import precisely
from grader.web.rosters.classes import Class, classes_where, following
from grader.web.rosters.people import Person, people_of
from grader.web.served.editions import Edition
from grader.web.served.site import Site
from grader.web.store.tables import classes
from grader.web.student.access import Phase, phase_of
from grader.web.teacher.marks import Standing, standings

_USUAL_SCALE = Decimal(100)


@dataclass(frozen=True, slots=True)
class CourseExam:
    group: Class
    edition: Edition
    weight: Decimal = Decimal(0)
    is_edited: bool = False  # since students began, and the teacher has still to apply that

    @property
    def sitting(self) -> Sitting:
        return self.edition.exam.sitting

    @property
    def phase(self) -> Phase:
        return phase_of(self.group, self.sitting, time.time())

    @property
    def out_of(self) -> Decimal:
        exam = self.edition.exam
        return exam.scale or Decimal(str(round(sum(max(each.max_points for each in slot) for slot in exam.slots), 6)))


@dataclass(frozen=True, slots=True)
class Syllabus:
    """The exams of a course in their order, with what each counts for."""

    exams: list[CourseExam]
    scale: Decimal
    problems: tuple[Problem, ...] = ()  # there is then no total

    def share_of(self, exam: CourseExam) -> float:
        return float(exam.weight / sum(each.weight for each in self.exams)) if exam.weight else 0


class Progress(StrEnum):
    """How far a student's mark in one exam has come."""

    NOT_SET = "not_set"  # another roster sits it
    EXCUSED = "excused"
    TO_COME = "to_come"
    ABSENT = "absent"
    PROVISIONAL = "provisional"
    FINAL = "final"


@dataclass(frozen=True, slots=True)
class ExamMark:
    exam: CourseExam
    progress: Progress
    standing: Standing | None = None

    @property
    def share(self) -> Decimal | None:
        """Of the exam's points. None where it does not enter the total."""
        if self.progress is Progress.ABSENT:
            return Decimal(0)
        if self.progress in (Progress.PROVISIONAL, Progress.FINAL) and self.standing and self.standing.counted:
            result = self.standing.counted.result
            return Decimal(str(result.points)) / Decimal(str(result.max_points or 1))
        return None

    @property
    def points(self) -> float | None:
        return None if (share := self.share) is None else _rounded(share * self.exam.out_of)


@dataclass(frozen=True, slots=True)
class Transcript:
    person: Person
    marks: list[ExamMark]  # in the order of the syllabus
    total: float | None  # of the exams that they have sat or missed so far
    is_provisional: bool


@dataclass(frozen=True, slots=True)
class CourseMarks:
    syllabus: Syllabus
    transcripts: list[Transcript]
    strangers: dict[str, list[str]] = field(default_factory=dict)  # by class, papers that are nobody's in the course


def _rounded(number: Decimal) -> float:
    return float(rounded(float(number)))


def syllabus_of(site: Site) -> Syllabus:
    """The roster's class of each exam that is served."""
    sources, listing = site.sources, site.listing()
    groups = [following(site, each) for each in classes_where(site, classes.c.deployment_id.is_(None))]
    exams = [_as_served(site, each) for each in groups if each.exam_id in sources]
    exams.sort(key=_usual_order)
    if not listing:
        return Syllabus(exams, _USUAL_SCALE)
    try:
        if listing.problems:
            raise InputError(*listing.problems)
        weights = listing.course.weigh({sources[each.group.exam_id].path: each.edition.exam for each in exams})
    except InputError as error:
        return Syllabus(exams, _USUAL_SCALE, error.problems)
    by_id = {each.group.exam_id: each for each in exams}
    weighed = [replace(by_id[exam_id], weight=weight) for exam_id, weight in weights.items()]
    return Syllabus(
        weighed, listing.course.scale or _shared_scale(each.edition.exam for each in weighed if each.weight)
    )


def _as_served(site: Site, group: Class) -> CourseExam:
    latest = site.latest(group.exam_id)
    is_edited = bool(latest and latest.digest != group.edition)
    return CourseExam(group, site.edition(group.exam_id, group.edition), is_edited=is_edited)


def _usual_order(exam: CourseExam) -> tuple[float, list[str]]:
    """By date, and then by name, with `test10` after `test9`."""
    when = exam.sitting.opens or exam.sitting.closes
    name = [part.zfill(12) if part.isdecimal() else part for part in re.split("([0-9]+)", fold(exam.group.exam_id))]
    return when.timestamp() if when else inf, name


def _shared_scale(exams: Iterable[Exam]) -> Decimal:
    scales = {exam.scale for exam in exams if exam.scale}
    return scales.pop() if len(scales) == 1 else _USUAL_SCALE


def exam_mark(exam: CourseExam, standing: Standing | None) -> ExamMark:
    return ExamMark(exam, _progress(standing), standing)


def _progress(standing: Standing | None) -> Progress:
    if not standing or standing.is_staff or not (standing.rounds or standing.access.member.is_enrolled):
        return Progress.NOT_SET
    access = standing.access
    if access.member.is_excused:
        return Progress.EXCUSED
    # Until the release, the teacher may simply not have typed their paper in.
    is_over = access.phase is Phase.RELEASED or (access.phase is Phase.CLOSED and not access.sitting.is_on_paper)
    if not standing.rounds:
        return Progress.ABSENT if is_over else Progress.TO_COME
    if access.phase is Phase.OPEN and not access.sitting.is_practice:
        return Progress.TO_COME
    is_waiting = any(each.waiting for each in standing.rounds)
    return Progress.PROVISIONAL if is_waiting or access.phase is Phase.OPEN else Progress.FINAL


@precisely
def transcript(syllabus: Syllabus, person: Person, marks: list[ExamMark]) -> Transcript:
    weighed = [each for each in marks if each.exam.weight]
    known = [(each.exam.weight, each.share) for each in weighed if each.share is not None and not syllabus.problems]
    whole = sum(weight for weight, _ in known)
    total = _rounded(sum(weight * share for weight, share in known) / whole * syllabus.scale) if whole else None
    is_provisional = any(each.progress in (Progress.TO_COME, Progress.PROVISIONAL) for each in weighed)
    return Transcript(person, marks, total, is_provisional)


def course_marks(site: Site, syllabus: Syllabus) -> CourseMarks:
    """Of those who are in the course, or have work in it. Raises `ExerciseError`."""
    by_class = {each.group.id: standings(site, each.group, each.edition) for each in syllabus.exams}
    by_member = {each.access.member.id: each for everyone in by_class.values() for each in everyone}
    transcripts = []
    for person in people_of(site):
        own = {class_id: by_member.get(member.id) for class_id, member in person.members.items()}
        marks = [exam_mark(exam, own.get(exam.group.id)) for exam in syllabus.exams]
        if any(each.progress is not Progress.NOT_SET for each in marks):
            transcripts.append(transcript(syllabus, person, marks))
    strangers = {
        class_id: [each.access.member.called for each in everyone if each.rounds and not each.access.member.person]
        for class_id, everyone in by_class.items()
    }
    return CourseMarks(syllabus, transcripts, {class_id: names for class_id, names in strangers.items() if names})
