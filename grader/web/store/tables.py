"""Every table. Times are seconds since 1970, in UTC. A change here needs a migration beside it."""

from typing import Any

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    UniqueConstraint,
)

metadata = MetaData(
    naming_convention={
        "pk": "%(table_name)s_key",
        "fk": "%(table_name)s_%(column_0_name)s_reference",
        "uq": "%(table_name)s_%(column_0_N_name)s_unique",
        "ix": "%(table_name)s_%(column_0_name)s_index",
    }
)


def _needed(name: str, kind: Any, default: object = None, **options: Any) -> Column[Any]:
    return Column(name, kind, nullable=False, default=default, **options)


settings = Table("settings", metadata, Column("name", Text, primary_key=True), _needed("value", Text))

# An exam's files as they once were.
editions = Table(
    "editions", metadata, Column("digest", Text, primary_key=True), _needed("path", Text), _needed("kept_at", Double)
)
edition_files = Table(
    "edition_files",
    metadata,
    Column("edition", ForeignKey("editions.digest"), primary_key=True),
    Column("name", Text, primary_key=True),
    _needed("content", LargeBinary),
)

platforms = Table(
    "platforms",
    metadata,
    Column("id", Integer, primary_key=True),
    _needed("issuer", Text),
    _needed("client_id", Text),
    _needed("login_url", Text),
    _needed("token_url", Text),
    _needed("keys_url", Text),
    _needed("audience", Text, ""),
    _needed("is_active", Boolean, True),
    UniqueConstraint("issuer", "client_id"),
)
deployments = Table(
    "deployments",
    metadata,
    Column("id", Integer, primary_key=True),
    _needed("platform_id", ForeignKey("platforms.id")),
    _needed("name", Text),
    _needed("is_accepted", Boolean),
    UniqueConstraint("platform_id", "name"),
)
# The exams that a course of an LMS may use, and the teacher who brought each.
grants = Table(
    "grants",
    metadata,
    Column("deployment_id", ForeignKey("deployments.id"), primary_key=True),
    Column("course", Text, primary_key=True),
    Column("exam_id", Text, primary_key=True),
    Column("teacher", Text, primary_key=True),
)
# Whoever has been seen teaching a course of an LMS.
teachers = Table(
    "teachers",
    metadata,
    Column("deployment_id", ForeignKey("deployments.id"), primary_key=True),
    Column("course", Text, primary_key=True),
    Column("subject", Text, primary_key=True),
)
# What works once: a launch's nonce, an invitation to register.
spent = Table("spent", metadata, Column("token", Text, primary_key=True), _needed("expires_at", Double, index=True))

# Those who sit an exam together: its roster, or one activity of an LMS.
classes = Table(
    "classes",
    metadata,
    Column("id", Text, primary_key=True),
    _needed("exam_id", Text),
    _needed("edition", ForeignKey("editions.digest")),
    _needed("is_ended", Boolean, False),
    _needed("is_released", Boolean, False),
    _needed("was_released", Boolean, False),
    Column("deployment_id", ForeignKey("deployments.id")),
    _needed("course", Text, ""),
    _needed("activity", Text, ""),
    _needed("title", Text, ""),
    _needed("line_item", Text, ""),
    _needed("members_url", Text, ""),
    _needed("members_due", Boolean, False),
    _needed("members_problem", Text, ""),
    _needed("launched_at", Double, 0),
    _needed("shows_results", Boolean, False),  # the LMS lets its scores be read back
    _needed("set_aside_at", Double, 0),  # when its activity went on with another class
    _needed("is_hidden", Boolean, False),  # from the list that a course's students have
)
students = Table(
    "students",
    metadata,
    Column("id", Integer, primary_key=True),
    _needed("class_id", ForeignKey("classes.id")),
    _needed("subject", Text),  # the roster's id, or the LMS's
    _needed("label", Text),  # the id in the files of marks
    _needed("name", Text, ""),
    _needed("aliases", JSON, []),
    _needed("language", Text, ""),
    _needed("origin", Text),
    _needed("token", Text, unique=True),
    _needed("is_enrolled", Boolean, True),
    _needed("extra_minutes", Integer, 0),
    _needed("extra_attempts", Integer, 0),
    _needed("reopened_until", Double, 0),
    _needed("was_listed", Boolean, False),  # as a student, by the LMS
    Column("is_student", Boolean),  # if the teacher has said
    _needed("joined_at", Double, 0),
    _needed("left_at", Double, 0),
    _needed("person", Text, ""),  # who they are in the course
    _needed("extra_time", Text, ""),  # as the roster has it
    _needed("began_at", Double, 0),  # when they first saw their exam paper
    _needed("finished_at", Double, 0),  # when they handed it in
    _needed("is_excused", Boolean, False),  # this exam is left out of their total
    _needed("sheet", Text, ""),  # the code of their sheet, if the teacher typed it
    UniqueConstraint("class_id", "subject"),
)
# The students of a course, each with one link to all of its exams.
people = Table("people", metadata, Column("id", Text, primary_key=True), _needed("token", Text, unique=True))
papers = Table(
    "papers",
    metadata,
    Column("id", Integer, primary_key=True),
    _needed("student_id", ForeignKey("students.id")),
    _needed("round", Integer),  # 0 for an exam, from 1 for practice, and -1 for an exam on paper
    _needed("language", Text),
    _needed("drawn_as", Text),
    _needed("issued", Text),  # the student's values, as JSON
    _needed("drafts", JSON, {}),
    _needed("windows", JSON, {}),
    _needed("is_revealed", Boolean, False),
    _needed("opened_at", Double),
    _needed("revealed", JSON, []),  # the exercises whose solutions were shown, one at a time
    _needed("carried", JSON, []),  # those that go on from the round before, with their values and answers
    _needed("handed_in", JSON, {}),  # what the uploads say of a paper that was not sat online
    UniqueConstraint("student_id", "round"),
)
submissions = Table(
    "submissions",
    metadata,
    Column("id", Integer, primary_key=True),
    _needed("paper_id", ForeignKey("papers.id")),
    _needed("question", Text),
    Column("attempt", Integer),  # none if it was refused
    _needed("outcome", Text),
    _needed("text", Text),
    _needed("edition", Text),
    _needed("sent_at", Double),
    UniqueConstraint("paper_id", "question", "attempt"),
)
# Only ever added to. The last for an answer counts.
decisions = Table(
    "decisions",
    metadata,
    Column("id", Integer, primary_key=True),
    _needed("paper_id", ForeignKey("papers.id"), index=True),
    _needed("question", Text),
    _needed("answer", Text),
    Column("credit", Double),  # none leaves the automatic mark
    _needed("comment", Text),
    _needed("teacher", Text),
    _needed("decided_at", Double),
)
# The files of answers to an exam on paper, as they came.
uploads = Table(
    "uploads",
    metadata,
    Column("id", Integer, primary_key=True),
    _needed("class_id", ForeignKey("classes.id")),
    _needed("name", Text),
    _needed("digest", Text),
    _needed("student_column", Text, ""),
    _needed("uploaded_at", Double),
    _needed("is_used", Boolean, True),
    _needed("content", LargeBinary),
)
# How a class's uploads were last read.
intakes = Table(
    "intakes",
    metadata,
    Column("class_id", ForeignKey("classes.id"), primary_key=True),
    _needed("rule", Text, ""),  # which of a student's different answers counts
    _needed("stamp", Text, ""),  # of all that the reading depended on
    _needed("notices", JSON, []),
)
# A score is owed to the LMS while `wanted` is above `settled`.
outbox = Table(
    "outbox",
    metadata,
    Column("student_id", ForeignKey("students.id"), primary_key=True),
    _needed("wanted", Integer, 1),
    _needed("settled", Integer, 0),
    _needed("due_at", Double, 0),
    _needed("taken_until", Double, 0),  # by one sender
    _needed("tries", Integer, 0),
    _needed("problem", Text, ""),
    _needed("stamp", Double, 0),  # the last time that was put on a score
    _needed("sent", Text, ""),  # what the LMS last accepted
    _needed("fate", Text, ""),  # what became of the last score, if that is known
)
