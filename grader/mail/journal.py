"""The outbox of a folder of marks: a file that gains a line at each step. Whoever uses it holds the folder's lock."""

import json
import os
import time
from collections.abc import Callable, Iterable
from dataclasses import asdict, replace
from pathlib import Path

from grader import limits
from grader.errors import Place, fault
from grader.files.atomic import unwritable
from grader.files.text import read_bytes
from grader.mail.letters import Letter
from grader.mail.outbox import MailRecord, MailState, Recipient
from grader.mail.words import MailError, mail_words

JOURNAL = "outbox.jsonl"
# What a step means when the run that took it has gone.
_ABANDONED = {
    MailState.QUEUED: (MailState.FAILED, "not_reached"),
    MailState.SENDING: (MailState.UNSURE, "cut_short"),
}


class Journal:
    def __init__(self, folder: Path) -> None:
        """Raises `InputError`."""
        self.path = folder / JOURNAL
        content = read_bytes(self.path, limits.RECORD_BYTES) if self.path.exists() else b""
        *lines, last = content.split(b"\n")
        self.records: dict[str, MailRecord] = {}
        for number, line in enumerate(lines, 1):
            if line.strip() and not self._read(line):
                message = "This line is damaged, so it is not known who was written to. Restore the file, or mend it."
                raise fault(Place(str(self.path), number), message)
        # A crash may have cut the last line short. The step that it announced was then not taken.
        self._torn_at = len(content) - len(last) if last and not self._read(last) else None
        self._lacks_line_end = bool(last) and self._torn_at is None

    def _read(self, line: bytes) -> bool:
        try:
            fields = json.loads(line)
            texts = {name: str(fields[name]) for name in ("address", "digest", "reason", "detail")}
            record = MailRecord(MailState(fields["state"]), when=float(fields["when"]), **texts)
            if record.state in _ABANDONED:
                state, reason = _ABANDONED[record.state]
                record = replace(record, state=state, reason=reason, detail="")
            if record.reason and record.reason not in mail_words("en"):
                return False
            self.records[str(fields["student"])] = record
        except (ValueError, KeyError, TypeError, RecursionError):
            return False
        return True

    def add(self, records: dict[str, MailRecord]) -> None:
        """On disk when it returns."""
        records = {student: replace(record, when=round(time.time())) for student, record in records.items()}
        lines = "".join(json.dumps({"student": student, **asdict(each)}) + "\n" for student, each in records.items())
        try:
            with self.path.open("ab") as file:
                if self._torn_at is not None:
                    file.truncate(self._torn_at)
                file.write(b"\n" * self._lacks_line_end + lines.encode())
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise unwritable(self.path, error) from None
        self._torn_at, self._lacks_line_end = None, False
        self.records |= records


class FolderOutbox:
    """One run's `Outbox`. `tell` hears of each pause, and of each message that is done with."""

    def __init__(
        self,
        journal: Journal,
        recipients: Iterable[Recipient],
        letter_of: Callable[[Recipient], Letter],
        tell: Callable[[str], None],
    ) -> None:
        self._journal, self._letter_of, self._tell = journal, letter_of, tell
        self._queue = {each.key: each for each in recipients}
        journal.add({key: MailRecord(MailState.QUEUED, each.address, each.digest) for key, each in self._queue.items()})

    def queued(self) -> list[str]:
        return list(self._queue)

    def take(self, key: str) -> Letter:
        letter = self._letter_of(self._queue[key])
        self._record(key, MailState.SENDING, None)
        return letter

    def settle(self, key: str, state: MailState, error: MailError | None) -> None:
        self._record(key, state, error)
        recipient = self._queue.pop(key)
        if state is MailState.QUEUED:
            self._queue[key] = recipient
        else:
            self._tell(f"{recipient.address}: {state}")

    def give_up(self, key: str, error: MailError) -> None:
        self._record(key, MailState.FAILED, error)
        del self._queue[key]

    def pause(self, seconds: float, error: MailError) -> None:
        self._tell(f"Waiting {seconds:g} s, with {len(self._queue)} left. {error}")
        time.sleep(seconds)

    def _record(self, key: str, state: MailState, error: MailError | None) -> None:
        reason, detail = (error.reason, error.detail) if error else ("", "")
        self._journal.add({key: replace(self._journal.records[key], state=state, reason=reason, detail=detail)})
