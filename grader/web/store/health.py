"""Whether an answer could be saved now."""

import logging
import secrets
import time

from sqlalchemy import false, select
from sqlalchemy.exc import SQLAlchemyError

from grader.web.store.database import Database, reason_of
from grader.web.store.tables import classes, decisions, outbox, papers, settings, students, submissions

log = logging.getLogger("grader.web")
_WRITE_EVERY = 1  # second: anyone may ask, as often as they like
# These touch no row, and need the same locks on tables and the same privileges as an answer does.
_REHEARSAL = (
    select(students.c.id).join(classes).join(papers).join(decisions).where(false()),
    papers.update().where(false()).values(drafts=papers.c.drafts),
    *(table.insert().from_select(table.c.keys(), select(table).where(false())) for table in (submissions, outbox)),
)


class Health:
    def __init__(self, database: Database) -> None:
        self._database, self._write_at = database, 0.0

    def status(self) -> str:
        failure = "no database"
        try:
            with self._database.reading() as connection:
                connection.execute(select(settings.c.name).limit(1))
            failure = "cannot save"
            if time.monotonic() >= self._write_at:
                self._write()
                self._write_at = time.monotonic() + _WRITE_EVERY
        except (SQLAlchemyError, OSError) as error:
            log.error("database health: %r", reason_of(error))
            return failure
        return failure if self._database.is_full else "ok"

    def _write(self) -> None:
        """It leaves nothing, yet its commit must reach the disk. Its row is its own, so it waits for no other."""
        name = f"health {secrets.token_hex(8)}"
        with self._database.writing() as connection:
            for statement in _REHEARSAL:
                connection.execute(statement)
            connection.execute(settings.insert(), {"name": name, "value": ""})
            connection.execute(settings.delete().where(settings.c.name == name))
