"""SQLite or PostgreSQL, behind the same two kinds of transaction."""

import os
import re
import sqlite3
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Table, create_engine, event, exc, make_url
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import ArgumentError, DBAPIError, OperationalError

from grader import limits
from grader.errors import Place, fault
from grader.web.store.waits import Turn, WaitLimits, unavailable

VERSION_TABLE = "grader_version"
_UPGRADE_LOCK = 0x67726164  # any number, the same for all
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_EXAMPLE = "Write a file's name, or postgresql://user:password@host/name."
_FULL_FOR = 10  # seconds
# PostgreSQL's codes, and SQLite's.
_LOCKED = ("55P03", "SQLITE_BUSY")
_FULL = ("53100", "SQLITE_FULL", "SQLITE_IOERR_WRITE")
_FORBIDDEN = ("25006", "42501")  # read-only, as a standby is; no privilege


def storable(text: str) -> str:
    """No keyboard types the characters that a database refuses."""
    return _UNSTORABLE.sub("\ufffd", text)


def insert_into(connection: Connection, table: Table) -> sqlite.Insert | postgresql.Insert:
    """One that can say what to do when the row is already there."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


def is_outage(error: BaseException) -> bool:
    """Whether the fault is the database's or the machine's, so that the same request may succeed later."""
    if not isinstance(error, DBAPIError):
        return isinstance(error, OSError)
    return isinstance(error, OperationalError) or error.connection_invalidated or _code_of(error.orig) in _FORBIDDEN


def reason_of(error: BaseException) -> str:
    """Its first line: the others may quote a student's answer."""
    return str(getattr(error, "orig", error)).strip().partition("\n")[0].rstrip(".")


def _code_of(error: BaseException | None) -> str:
    return getattr(error, "sqlstate", None) or getattr(error, "sqlite_errorname", "")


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
            pool_timeout=limits.DATABASE_LOCK_SECONDS,
            hide_parameters=True,  # students' answers stay out of the logs
            connect_args={"timeout": limits.DATABASE_LOCK_SECONDS} if self.file else {},
        )
        self.turn = Turn()  # whoever has it lends it while they wait here
        self._patience, self._threads, self._full_until = WaitLimits(), threading.Lock(), 0.0
        event.listen(self.engine, "handle_error", self._learn_from)
        if self.file:
            event.listen(self.engine, "connect", _set_up_sqlite)
        else:
            from grader.web.store.postgresql import watch

            watch(self.engine, self.turn, self._patience)

    @property
    def is_full(self) -> bool:
        """Whether a write has just found no room. A smaller one may still find some."""
        return time.monotonic() < self._full_until

    def _learn_from(self, failure: ExceptionContext) -> None:
        code = _code_of(failure.original_exception)
        if code in _LOCKED:
            self._patience.hurry()
        elif code in _FULL:
            self._full_until = time.monotonic() + _FULL_FOR

    def reading(self) -> Connection:
        try:
            if not self._patience.is_silent:
                return self.engine.connect()
            with self._patience.scouting():
                return self.engine.connect()
        except (exc.TimeoutError, exc.InvalidRequestError) as error:  # the pool's own ways of giving up
            raise unavailable(f"no connection is free: {error}") from None

    @contextmanager
    def writing(self, seconds: float | None = None) -> Iterator[Connection]:
        """All or nothing, and on disk by the end of the block. Rows to be changed are read `with_for_update`.

        `seconds` replaces the usual limits on each wait.
        """
        with (
            self.turn.aside(),  # for the whole block: nobody queues for the turn with a lock in hand
            self.reading() as connection,
            self._queue(connection, seconds or self._patience.lock_seconds) if self.file else nullcontext(),
        ):
            try:
                if seconds and not self.file and (setting := _driver(connection).limiting(seconds, seconds)):
                    connection.exec_driver_sql(setting)
                connection.exec_driver_sql("BEGIN IMMEDIATE" if self.file else "BEGIN")
                yield connection
                connection.exec_driver_sql("COMMIT")
            except BaseException:
                connection.invalidate()  # closing it rolls back, whatever state it is in
                raise

    @contextmanager
    def writing_once(self) -> Iterator[Connection]:
        """For a single statement to PostgreSQL, which is its own transaction."""
        with self.reading() as connection:
            try:
                yield connection
            except BaseException:
                connection.invalidate()  # after a failover, a new one may lead to a server that takes writes
                raise

    @contextmanager
    def _queue(self, connection: Connection, seconds: float) -> Iterator[None]:
        """SQLite lets in one writer, and has the others sleep ever longer and try again. A queue is quicker."""
        deadline = time.monotonic() + seconds
        with ExitStack() as stack:
            if is_first := self._threads.acquire(timeout=seconds):
                stack.callback(self._threads.release)
            if is_first and sys.platform == "linux":  # where there are several workers
                stack.callback(os.close, queue := os.open(f"{self.file}-queue", os.O_CREAT | os.O_RDWR, 0o600))
                is_first = _lock_file(queue, deadline)
            if not is_first:
                self._patience.hurry()
                raise unavailable("database is locked")
            _driver(connection).execute(f"PRAGMA busy_timeout = {1000 * seconds:.0f}")  # for other programs
            yield

    @contextmanager
    def starting(self) -> Iterator[None]:
        """Around the work of a command, which has no page to tell of a failure. Raises `InputError`."""
        try:
            yield
        except DBAPIError as error:
            raise fault(Place(self.name), f"The database cannot be used: {reason_of(error)}.") from None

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
            with self.starting(), self.writing(limits.DATABASE_UPGRADE_SECONDS) as connection:
                if not self.file:
                    _check_encoding(connection, place)
                    connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_UPGRADE_LOCK})")
                config.attributes["connection"] = connection
                command.upgrade(config, "head")
        except CommandError:
            raise fault(place, "This database is from a newer exercise-grader. Upgrade, and start again.") from None
        except OSError as error:
            raise fault(place, f"The database cannot be opened: {error.strerror}.") from None


def _check_encoding(connection: Connection, place: Place) -> None:
    encoding = connection.exec_driver_sql("SHOW server_encoding").scalar_one()
    if encoding != "UTF8":
        raise fault(
            place,
            f"Its encoding is {encoding}, and only UTF8 holds all that students type. Make another with `createdb "
            "--encoding=UTF8 --locale=C --template=template0 NAME`. `pg_dump` and `pg_restore` move any answers there.",
        )


def _driver(connection: Connection) -> Any:
    return connection.connection.driver_connection


def _lock_file(descriptor: int, deadline: float) -> bool:
    """By trying again and again, since `flock` has no time-out."""
    import fcntl

    while True:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return True
        except BlockingIOError:
            if time.monotonic() > deadline:
                return False
            time.sleep(0.0005)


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
