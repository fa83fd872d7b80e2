"""Who is in a class. Nobody is ever deleted: a student who leaves keeps their work."""

import time
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from sqlalchemy import Connection, case, select

from grader.errors import InputError, Problem
from grader.exam.exam import Exam
from grader.intake.roster import Roster, Student, read_roster
from grader.web.rosters.classes import Class, owe_scores
from grader.web.served.site import Site, new_token
from grader.web.store.database import insert_into, storable
from grader.web.store.tables import students


class Origin(StrEnum):
    ROSTER = "roster"
    TEACHER = "teacher"
    LMS = "lms"
    UPLOAD = "upload"  # a file of answers names them, and no list does


@dataclass(frozen=True, slots=True)
class Member:
    id: int
    class_id: str
    subject: str
    label: str
    name: str
    aliases: list[str]
    language: str
    origin: str
    token: str
    is_enrolled: bool
    extra_minutes: int
    extra_attempts: int
    reopened_until: float
    was_listed: bool = False
    is_student: bool | None = None
    joined_at: float = 0
    left_at: float = 0
    person: str = ""
    extra_time: str = ""
    began_at: float = 0
    finished_at: float = 0
    is_excused: bool = False
    sheet: str = ""

    @property
    def called(self) -> str:
        return self.name or self.label

    def as_student(self) -> Student:
        return Student(self.label, self.name, tuple(self.aliases), self.language or None, self.extra_time)


def members_of(connection: Connection, group: Class) -> list[Member]:
    rows = connection.execute(select(students).where(students.c.class_id == group.id).order_by(students.c.id))
    return [Member(*row) for row in rows]


def enrol(connection: Connection, group: Class, subject: str, student: Student, origin: Origin) -> Member:
    """Adds the student, or brings their name up to date. Their link stays, and so does any id that a teacher knows."""
    columns: dict[str, Any] = {"is_enrolled": True}
    if student.name or student.other_labels or origin is Origin.ROSTER:  # an LMS may give names only now and then
        columns |= {"name": storable(student.name), "aliases": [storable(each) for each in student.other_labels]}
    if student.language or origin is Origin.ROSTER:
        columns["language"] = student.language or ""
    if origin is Origin.ROSTER:
        columns["extra_time"] = storable(student.extra_time)
    new = {"class_id": group.id, "subject": storable(subject), "label": storable(student.id), "origin": origin}
    adding = insert_into(connection, students).values(token=new_token(), joined_at=time.time(), **new, **columns)
    if origin is Origin.LMS:
        was_anonymous = (students.c.label == students.c.subject) & (students.c.name == "")
        columns["label"] = case((was_anonymous, new["label"]), else_=students.c.label)
    if origin is not Origin.UPLOAD:
        columns["origin"] = case((students.c.origin == Origin.UPLOAD.value, origin.value), else_=students.c.origin)
    merging = adding.on_conflict_do_update(index_elements=["class_id", "subject"], set_=columns)
    return Member(**connection.execute(merging.returning(students)).mappings().one())


def enrol_only(
    site: Site, group: Class, listed: Mapping[str, Student], origin: Origin, spared: Collection[str] = ()
) -> None:
    """`listed` is the whole class, by subject. Those who are `spared` stay as they are without being in it."""
    with site.database.reading() as connection:
        known = {member.subject: member for member in members_of(connection, group)}
    changed = {
        subject: student
        for subject, student in listed.items()
        if not (member := known.get(subject))
        or not member.is_enrolled
        or member.as_student() != student
        or (member.origin == Origin.UPLOAD and origin is not Origin.UPLOAD)
    }
    gone = [
        each.id
        for each in known.values()
        if each.is_enrolled and each.origin == origin and each.subject not in listed and each.subject not in spared
    ]
    if changed or gone:
        with site.database.writing() as connection:
            for subject, student in sorted(changed.items()):
                enrol(connection, group, subject, student, origin)
            leaving = students.update().where(students.c.id.in_(gone))
            connection.execute(leaving.values(is_enrolled=False, left_at=time.time()))


def follow_roster(site: Site, group: Class, exam: Exam) -> tuple[Problem, ...]:
    """A roster that cannot be read changes nothing, and its problems are returned."""
    try:
        roster = read_roster(path) if (path := site.roster_of(exam)) else Roster()
        if not exam.is_in_bank:
            roster = roster.including(exam.record_file.read().named)
    except InputError as error:
        return error.problems
    with site.database.reading() as connection:  # a spreadsheet may have made 4 of 004
        known = [each.subject for each in members_of(connection, group) if each.origin == Origin.ROSTER]
    roster = roster.including(subject for subject in known if roster.find(subject))
    is_mislaid = site.course and not path  # a course's roster is found by its name, so nothing says that it has gone
    enrol_only(site, group, roster.students, Origin.ROSTER, spared=known if is_mislaid else ())
    return ()


def change_member(site: Site, group: Class, member: Member, **columns: Any) -> None:
    with site.database.writing() as connection:
        connection.execute(students.update().where(students.c.id == member.id).values(columns))
        owe_scores(connection, group, member.id)
