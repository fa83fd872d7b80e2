"""Files of answers, kept as they came. One that is withdrawn stays, and can be put back."""

import time
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from hashlib import sha256

from sqlalchemy import Connection, select

from grader import limits
from grader.web.rosters.classes import Class
from grader.web.served.site import Site
from grader.web.store.database import insert_into
from grader.web.store.tables import intakes, uploads

_WITHOUT_CONTENT = select(*(column for column in uploads.c if column is not uploads.c.content)).order_by(uploads.c.id)


@dataclass(frozen=True, slots=True)
class SentFile:
    name: str  # with its folder, if it came in an archive
    content: bytes

    @property
    def digest(self) -> str:
        return sha256(self.content).hexdigest()


@dataclass(frozen=True, slots=True)
class Upload:
    id: int
    class_id: str
    name: str
    digest: str
    student_column: str
    uploaded_at: float
    is_used: bool


def uploads_of(connection: Connection, group: Class) -> list[Upload]:
    return [Upload(*row) for row in connection.execute(_WITHOUT_CONTENT.where(uploads.c.class_id == group.id))]


def file_of(site: Site, upload: Upload) -> SentFile:
    with site.database.reading() as connection:
        content = connection.execute(select(uploads.c.content).where(uploads.c.id == upload.id)).scalar_one()
    return SentFile(upload.name, content)


def rule_of(connection: Connection, group: Class) -> str:
    """Which of a student's several answers or attempts counts. With none, the teacher reviews those that differ."""
    return connection.scalar(select(intakes.c.rule).where(intakes.c.class_id == group.id)) or ""


def hold_intake(connection: Connection, group: Class) -> None:
    """Nobody else can change the class's uploads, or take them in, until the transaction ends."""
    connection.execute(insert_into(connection, intakes).values(class_id=group.id).on_conflict_do_nothing())
    connection.execute(select(intakes.c.class_id).where(intakes.c.class_id == group.id).with_for_update())


def set_rule(site: Site, group: Class, rule: str) -> None:
    with site.database.writing() as connection:
        hold_intake(connection, group)
        connection.execute(intakes.update().where(intakes.c.class_id == group.id).values(rule=rule))


def keep(site: Site, group: Class, files: Iterable[SentFile], student_column: str, replaced: Collection[int]) -> int:
    """All or none. Returns how many were not already in use."""
    new = 0
    with site.database.writing(limits.DATABASE_UPGRADE_SECONDS) as connection:
        hold_intake(connection, group)
        _use(connection, group, replaced, is_used=False)
        known = {
            (each.name, each.digest, each.student_column) for each in uploads_of(connection, group) if each.is_used
        }
        for file in files:
            if (same := (file.name, file.digest, student_column)) not in known:
                known.add(same)
                row = {"name": file.name, "digest": file.digest, "content": file.content, "uploaded_at": time.time()}
                connection.execute(uploads.insert().values(class_id=group.id, student_column=student_column, **row))
                new += 1
    return new


def use(site: Site, group: Class, numbers: Collection[int], *, is_used: bool) -> None:
    with site.database.writing() as connection:
        hold_intake(connection, group)
        _use(connection, group, numbers, is_used=is_used)


def _use(connection: Connection, group: Class, numbers: Collection[int], *, is_used: bool) -> None:
    which = uploads.c.class_id == group.id, uploads.c.id.in_(numbers)
    connection.execute(uploads.update().where(*which).values(is_used=is_used))
