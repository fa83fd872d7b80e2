"""Who in a class is not a student.

Moodle launches a teacher who has switched role exactly as a student, and lists a non-editing teacher as one. So neither
a launch nor the list can tell alone.
"""

from collections.abc import Collection, Iterable

from sqlalchemy import Connection, select

from grader.web.rosters.classes import Class, owe_scores
from grader.web.rosters.enrolment import Member, members_of
from grader.web.store.database import insert_into
from grader.web.store.tables import students, teachers


def is_staff(member: Member, teaching: Collection[str], *, has_begun: bool) -> bool:
    """Someone who was listed as a student and sat the exam keeps their mark, whatever they did before or since."""
    if member.is_student is not None:
        return not member.is_student
    return member.subject in teaching and not (member.was_listed and has_begun)


def teachers_of(connection: Connection, group: Class) -> set[str]:
    if not group.is_in_lms:
        return set()
    where = teachers.c.deployment_id == group.deployment_id, teachers.c.course == group.course
    return set(connection.scalars(select(teachers.c.subject).where(*where)))


def note_teachers(connection: Connection, deployment_id: int | None, course: str, subjects: Iterable[str]) -> None:
    if rows := [{"deployment_id": deployment_id, "course": course, "subject": each} for each in sorted(subjects)]:
        connection.execute(insert_into(connection, teachers).on_conflict_do_nothing(), rows)


def note_listed(connection: Connection, group: Class, subjects: Collection[str]) -> None:
    """Those whom the LMS lists as students. A score that was kept back as a teacher's is then owed."""
    if new := [each for each in members_of(connection, group) if each.subject in subjects and not each.was_listed]:
        connection.execute(
            students.update().where(students.c.id.in_([each.id for each in new])).values(was_listed=True)
        )
        teaching = teachers_of(connection, group)
        if mistaken := [each.id for each in new if each.subject in teaching]:
            owe_scores(connection, group, *mistaken)
