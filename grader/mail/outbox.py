"""The rule that every outbox follows, whether it is a file or a table.

    QUEUED -> SENDING -> SENT      the server confirmed it
       ^         |-----> FAILED    it certainly did not go, so a retry takes it
       '---------|-----> UNSURE    it may have gone, so only the teacher can have it sent again

SENDING is on disk before the server hears of the message. If nothing follows it, the process died, and it is UNSURE.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Generic, Protocol, TypeVar

from grader.intake.roster import Student
from grader.mail.addresses import address_in
from grader.mail.letters import Letter
from grader.mail.settings import MailSettings
from grader.mail.smtp import Setback, SmtpConnection, SmtpError
from grader.mail.words import MailError

PAUSES = (1, 5, 15, 45, 90)  # seconds. Together they outlast a limit on the messages of a minute.
_MOST_UNSURE = 2  # in a row: a server that no longer confirms must not leave the whole class in doubt
Key = TypeVar("Key")


class MailState(StrEnum):
    QUEUED = "queued"
    SENDING = "sending"
    SENT = "sent"
    FAILED = "failed"
    UNSURE = "unsure"
    # These are worked out, and never recorded.
    NEW = "new"
    CHANGED = "changed"  # what they got is out of date, or went to another address
    HELD = "held"  # nothing can be sent to them


OWED = (MailState.NEW, MailState.FAILED)  # to whom sending writes, unless the teacher asks for more


@dataclass(frozen=True, slots=True)
class MailRecord:
    """What last happened to a student's message."""

    state: MailState
    address: str = ""
    digest: str = ""
    reason: str = ""
    detail: str = ""
    when: float = 0


@dataclass(frozen=True, slots=True)
class Recipient:
    key: str  # in the outbox
    student: Student
    language: str
    digest: str  # of what they would get now
    obstacle: str = ""  # the key of the words that say why they cannot get it
    last: MailRecord | None = None

    @property
    def address(self) -> str:
        return address_in(self.student.email)

    @property
    def state(self) -> MailState:
        last = self.last
        if last and last.state in (MailState.QUEUED, MailState.SENDING):
            return last.state
        if self.obstacle:
            return MailState.HELD
        if not last:
            return MailState.NEW
        is_same = last.digest == self.digest and last.address.casefold() == self.address.casefold()
        return MailState.CHANGED if last.state is MailState.SENT and not is_same else last.state


class Outbox(Protocol[Key]):
    def queued(self) -> Sequence[Key]:
        """Those that were tried least come first, so that one bad message cannot hold up the others."""

    def take(self, key: Key) -> Letter | None:
        """Records it as SENDING. None if it is no longer to be sent, or another sender has it."""

    def settle(self, key: Key, state: MailState, error: MailError | None) -> None:
        """What became of one that was taken."""

    def give_up(self, key: Key, error: MailError) -> None:
        """One that is queued has FAILED."""

    def pause(self, seconds: float, error: MailError) -> None: ...


def deliver(outbox: Outbox[Key], settings: MailSettings, *, insists: bool = True) -> None:
    """Until nothing is queued. Unless it `insists`, a server that was never reached is not waited for."""
    with SmtpConnection(settings) as connection:
        run, idle_rounds = _Run(outbox, connection), 0
        while outbox.queued():
            sent_before = run.sent
            stop = run.try_each()
            if not (left := outbox.queued()) or not (error := stop or next(iter(run.deferred.values()), None)):
                continue
            idle_rounds = 0 if run.sent > sent_before else idle_rounds + 1
            if error.setback is Setback.BLOCKED or idle_rounds == len(PAUSES) or not (insists or run.has_connected):
                for key in left if stop else run.deferred:  # those queued meanwhile have yet to be tried
                    outbox.give_up(key, run.deferred.get(key, error))
                return
            connection.close()
            outbox.pause(PAUSES[idle_rounds], error)


@dataclass
class _Run(Generic[Key]):
    outbox: Outbox[Key]
    connection: SmtpConnection
    sent: int = 0
    unsure_in_a_row: int = 0
    has_connected: bool = False
    deferred: dict[Key, SmtpError] = field(default_factory=dict)  # in this round

    def try_each(self) -> SmtpError | None:
        """Returns what stopped the round, if it holds for every message."""
        self.deferred = {}
        for key in self.outbox.queued():
            try:
                self.connection.open()  # first, so that a crash while connecting leaves nobody in doubt
            except SmtpError as error:
                return error
            self.has_connected = True
            if (letter := self.outbox.take(key)) and (stop := self._send(key, letter)):
                return stop
        return None

    def _send(self, key: Key, letter: Letter) -> SmtpError | None:
        try:
            self.connection.send(letter)
        except SmtpError as error:
            self.outbox.settle(key, _STATE_AFTER[error.setback], error)
            if error.setback is Setback.DEFERRED:
                self.deferred[key] = error
            self.unsure_in_a_row += error.setback is Setback.UNSURE
            if self.unsure_in_a_row == _MOST_UNSURE:
                return SmtpError(Setback.BLOCKED, "unreliable")
            return error if error.setback in (Setback.BUSY, Setback.BLOCKED) else None
        self.outbox.settle(key, MailState.SENT, None)
        self.sent, self.unsure_in_a_row = self.sent + 1, 0
        return None


_STATE_AFTER = {
    Setback.REFUSED: MailState.FAILED,
    Setback.DEFERRED: MailState.QUEUED,
    Setback.BUSY: MailState.QUEUED,
    Setback.BLOCKED: MailState.QUEUED,
    Setback.UNSURE: MailState.UNSURE,
}


def send_trial(letter: Letter, settings: MailSettings) -> None:
    """Once, and with no record. Raises `SmtpError`."""
    assert letter.trial_address
    with SmtpConnection(settings) as connection:
        connection.send(letter)
