"""SQLite or PostgreSQL, behind the same two kinds of transaction."""

import os
import re
import sqlite3
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Table, create_engine, event, make_url
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import ArgumentError, DBAPIError

from grader.errors import Place, fault

VERSION_TABLE = "grader_version"
_UPGRADE_LOCK = 0x67726164  # any number, the same for all
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_EXAMPLE = "Write a file's name, or postgresql://user:password@host/name."


def storable(text: str) -> str:
    """No keyboard types the characters that a database refuses."""
    return _UNSTORABLE.sub("\ufffd", text)


def insert_into(connection: Connection, table: Table) -> sqlite.Insert | postgresql.Insert:
    """One that can say what to do when the row is already there."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


class Database:
    def __init__(self, address: str) -> None:
        """`address` is a URL, or the path of an SQLite file."""
        url = _url_of(address)
        self.file = Path(url.database or "") if url.get_backend_name() == "sqlite" else None
        self.name = str(self.file or url.set(query={}).render_as_string(hide_password=True))
        self.engine = create_engine(
            url,
            isolation_level="AUTOCOMMIT",  # `writing` begins its own transactions, and a read needs none
            pool_size=10,
            max_overflow=10,
            pool_pre_ping=not self.file,
            hide_parameters=True,  # students' answers stay out of the logs
            connect_args={"timeout": 30} if self.file else {"connect_timeout": 10},
        )
        self._threads = threading.Lock()
        if self.file:
            event.listen(self.engine, "connect", _set_up_sqlite)

    def reading(self) -> Connection:
        return self.engine.connect()

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """All or nothing, and on disk by the end of the block. Rows to be changed are read `with_for_update`."""
        with self.engine.connect() as connection, self._turn() if self.file else nullcontext():
            connection.exec_driver_sql("BEGIN IMMEDIATE" if self.file else "BEGIN")
            try:
                yield connection
                connection.exec_driver_sql("COMMIT")
            except BaseException:
                connection.invalidate()  # closing it rolls back, whatever state it is in
                raise

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """SQLite lets in one writer, and has the others sleep and try again. A queue is quicker."""
        with self._threads, ExitStack() as stack:
            if sys.platform == "linux":  # where there are several workers
                import fcntl

                stack.callback(os.close, queue := os.open(f"{self.file}-queue", os.O_CREAT | os.O_RDWR, 0o600))
                fcntl.flock(queue, fcntl.LOCK_EX)
            yield

    def upgrade(self) -> None:
        """Makes the tables, or brings them up to this release. Raises `InputError`."""
        from alembic import command
        from alembic.config import Config
        from alembic.util import CommandError

        place, config = Place(self.name), Config()
        config.set_main_option("script_location", str(Path(__file__).with_name("migrations")).replace("%", "%%"))
        try:
            if self.file:  # it holds the keys, so other accounts may not read it
                os.close(os.open(self.file, os.O_CREAT | os.O_RDWR, 0o600))
            with self.writing() as connection:
                if not self.file:
                    connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_UPGRADE_LOCK})")
                config.attributes["connection"] = connection
                command.upgrade(config, "head")
        except CommandError:
            raise fault(place, "This database is from a newer exercise-grader. Upgrade, and start again.") from None
        except OSError as error:
            raise fault(place, f"The database cannot be opened: {error.strerror}.") from None
        except DBAPIError as error:
            reason = str(error.orig).strip().partition("\n")[0].rstrip(".")
            raise fault(place, f"The database cannot be used: {reason}.") from None


def _url_of(address: str) -> URL:
    if "://" not in address:
        return URL.create("sqlite", database=str(Path(address).absolute()))
    try:
        url = make_url(address)
    except (ArgumentError, ValueError):
        raise fault(Place("--database"), f"This is not a database's address. {_EXAMPLE}") from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        raise fault(Place("--database"), f"Only an SQLite file or PostgreSQL can keep the answers. {_EXAMPLE}")
    return URL.create("sqlite", database=str(Path(url.database or "").absolute()))


def _set_up_sqlite(connection: sqlite3.Connection, _: Any) -> None:
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")
