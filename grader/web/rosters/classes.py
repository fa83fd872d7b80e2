"""A class: those who sit an exam together, and what their teacher has decided for them all."""

from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy import ColumnElement, Connection, exists, literal, select
from sqlalchemy.dialects import postgresql, sqlite

from grader.web.served.editions import Edition
from grader.web.served.site import Site
from grader.web.store.database import insert_into
from grader.web.store.tables import classes, outbox, papers, students, submissions, uploads


@dataclass(frozen=True, slots=True)
class Class:
    id: str
    exam_id: str
    edition: str
    is_ended: bool
    is_released: bool
    was_released: bool
    deployment_id: int | None
    course: str
    activity: str
    title: str
    line_item: str
    members_url: str
    members_due: bool
    members_problem: str
    launched_at: float
    shows_results: bool = False
    set_aside_at: float = 0
    is_hidden: bool = False

    @property
    def is_in_lms(self) -> bool:
        return self.deployment_id is not None


def own_class_id(site: Site, exam_id: str) -> str:
    """That of the exam's roster."""
    return site.code_for("class", exam_id, letters=12).lower()


def find_class(site: Site, class_id: str) -> Class | None:
    return next(iter(classes_where(site, classes.c.id == class_id)), None)


def classes_where(site: Site, *conditions: ColumnElement[bool]) -> list[Class]:
    with site.database.reading() as connection:
        return [Class(*row) for row in connection.execute(select(classes).where(*conditions).order_by(classes.c.title))]


def found_class(connection: Connection, class_id: str, edition: Edition, **columns: Any) -> None:
    """Unless it exists."""
    edition.keep(connection)
    row = {"id": class_id, "exam_id": edition.exam.id, "edition": edition.digest, **columns}
    connection.execute(insert_into(connection, classes).values(row).on_conflict_do_nothing())


def has_begun(connection: Connection, group: Class) -> bool:
    return bool(connection.scalar(select(_any_work_in(group))))


def _any_work_in(group: Class) -> ColumnElement[bool]:
    """Everyone has a paper in an exam on paper, so that one begins with its first answers."""
    is_work = (papers.c.round >= 0) | exists().where(submissions.c.paper_id == papers.c.id)
    of_class = exists().where(papers.c.student_id == students.c.id, students.c.class_id == group.id, is_work)
    return of_class | exists().where(uploads.c.class_id == group.id)


def following(site: Site, group: Class, *, fresh: bool = False) -> Class:
    """Until a student has seen the exam, the class follows its files. After that, the teacher applies each edit."""
    latest = site.latest(group.exam_id, fresh=fresh)
    if not latest or latest.digest == group.edition:
        return group
    with site.database.reading() as connection:
        if has_begun(connection, group):
            return group
    with site.database.writing() as connection:
        latest.keep(connection)
        moving = classes.update().where(classes.c.id == group.id, ~_any_work_in(group)).values(edition=latest.digest)
        return replace(group, edition=latest.digest) if connection.execute(moving).rowcount else group


def change_class(site: Site, group: Class, **columns: Any) -> None:
    with site.database.writing() as connection:
        connection.execute(classes.update().where(classes.c.id == group.id).values(columns))
        if columns.get("is_ended"):
            connection.execute(students.update().where(students.c.class_id == group.id).values(reopened_until=0))
        owe_scores(connection, group)


def owe_scores(connection: Connection, group: Class, *student_ids: int) -> None:
    """In the transaction that may change them, so that the LMS misses none. With no student, the whole class's."""
    if not group.is_in_lms:
        return
    whose = students.c.id.in_(student_ids) if student_ids else students.c.class_id == group.id
    connection.execute(owing(insert_into(connection, outbox), whose))


def owing(insert: sqlite.Insert | postgresql.Insert, whose: ColumnElement[bool]) -> sqlite.Insert | postgresql.Insert:
    """The statement of `owe_scores`. `whose` is a condition on students."""
    with_work = select(students.c.id, literal(1)).where(whose, exists().where(papers.c.student_id == students.c.id))
    adding = insert.from_select(["student_id", "wanted"], with_work.order_by(students.c.id))
    again = {"wanted": outbox.c.wanted + 1, "due_at": 0}
    return adding.on_conflict_do_update(index_elements=["student_id"], set_=again)
