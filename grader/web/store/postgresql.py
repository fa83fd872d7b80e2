"""Connections to PostgreSQL that never wait without end."""

import selectors
import time
from typing import Any

import psycopg
from sqlalchemy import Engine, event
from sqlalchemy.exc import InvalidatePoolError

from grader import limits
from grader.web.store.waits import Turn, WaitLimits

_TRUSTED_FOR = 30  # seconds of rest, after which a firewall may have forgotten a connection
_PING_SECONDS = 2
_SLOW_REFUSAL = 1  # second
_Selector = getattr(selectors, "PollSelector", selectors.SelectSelector)


class Watched(psycopg.Connection[Any]):
    """The server's time-outs need a server that runs, and TCP's a host that is gone. This one needs neither."""

    turn: Turn
    waits: WaitLimits
    seconds: float  # of silence
    heard_at = 0.0
    _limits: tuple[float, float] | None = None

    def wait(self, gen: Any, *_: Any, **__: Any) -> Any:
        """Every exchange of psycopg's comes here, as a generator of the events that it needs on the socket."""
        try:
            wanted = next(gen)
            while True:
                with self.turn.aside():
                    ready = self._ready(wanted, self.seconds)
                if not ready:
                    self.waits.is_silent = True
                    self.close()
                    raise psycopg.OperationalError(f"it has said nothing for {self.seconds:g} s")
                self.heard_at = time.monotonic()
                wanted = gen.send(ready)
        except StopIteration as end:
            return end.value

    def _ready(self, wanted: int, seconds: float) -> int:
        with _Selector() as selector:
            selector.register(self.pgconn.socket, wanted)
            return next((events for _, events in selector.select(seconds)), 0)

    def check(self) -> None:
        """Costs a round trip only in doubt. A server that stops or restarts says so on its idle connections."""
        if time.monotonic() > self.heard_at + _TRUSTED_FOR or self._ready(selectors.EVENT_READ, 0):
            self.seconds = _PING_SECONDS
            self.execute("SELECT 1")

    def limiting(self, lock_seconds: float, seconds: float) -> str:
        """What to run, if anything, so that the server gives up when we do, and when we go silent holding locks."""
        self.seconds, known, self._limits = seconds, self._limits, (lock_seconds, seconds)
        if known == self._limits:
            return ""
        timeouts = {"lock": lock_seconds, "statement": seconds, "idle_in_transaction_session": seconds}
        return "; ".join(f"SET {name}_timeout = {round(1000 * each)}" for name, each in timeouts.items())


def watch(engine: Engine, turn: Turn, waits: WaitLimits) -> None:
    @event.listens_for(engine, "do_connect")
    def connect(_dialect: Any, _record: Any, arguments: Any, options: dict[str, Any]) -> Watched:
        options |= {"connect_timeout": limits.DATABASE_CONNECT_SECONDS, "client_encoding": "utf8", "autocommit": True}
        began = time.monotonic()
        try:
            with turn.aside():
                connection = Watched.connect(*arguments, **options)
        except psycopg.OperationalError:  # its kind tells only of the last address, and nothing of a slow DNS
            waits.is_silent |= time.monotonic() > began + _SLOW_REFUSAL
            raise
        connection.turn, connection.waits, connection.seconds = turn, waits, limits.DATABASE_SECONDS
        connection.heard_at, waits.is_silent = time.monotonic(), False
        return connection

    @event.listens_for(engine, "checkout")
    def prepare(connection: Watched, *_: Any) -> None:
        try:
            connection.check()
            if setting := connection.limiting(waits.lock_seconds, limits.DATABASE_SECONDS):
                connection.execute(setting)
        except psycopg.Error as error:
            raise InvalidatePoolError(str(error)) from error  # the pool then connects again
