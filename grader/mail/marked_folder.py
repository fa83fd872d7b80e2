"""Who would get which page, from a folder that `grade --out` wrote. Whoever reads it holds the folder's lock."""

import html
import re
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from grader import limits
from grader.classroom.regrade import Json, read_earlier
from grader.errors import Place, did_you_mean, fault, shorten
from grader.files.text import read_bytes
from grader.intake.roster import Roster, Student
from grader.mail.addresses import AddressBook
from grader.mail.journal import Journal
from grader.mail.letters import Letter, Wording
from grader.mail.outbox import MailRecord, MailState, Recipient
from grader.messages import LANGUAGES
from grader.reports.feedback import file_names

_LANGUAGE, _TITLE = re.compile(r'<html lang="(\w+)"'), re.compile(r"<title>([^<]*)</title>")


def marks_file_in(folder: Path) -> Path:
    if not (folder / "marks.json").is_file():
        raise fault(Place(str(folder)), "There is no marks.json here. Give the folder that `grader grade --out` wrote.")
    return folder / "marks.json"


class MarkedFolder:
    def __init__(self, path: Path, roster: Roster, named: list[str]) -> None:
        """The `roster`'s addresses replace those in the marks. Raises `InputError`.

        With students `named`, it is about them alone, and the teacher vouches for whose work theirs is.
        """
        marks = read_earlier(marks_file_in(path)) or {}
        self.path, self.journal, self._exam = path, Journal(path), str(marks.get("exam", ""))
        self._marked: dict[str, Json] = {each["id"]: each for each in marks["students"]}
        self._files = file_names(self._marked)
        if unknown := next((name for name in named if name not in self._marked), None):
            message = f"`{shorten(unknown)}` has no marks here.{did_you_mean(unknown, self._marked)}"
            raise fault(Place(str(path)), message)
        try:
            self.absent = [str(name) for name in marks.get("absent", ())]
            aliases = marks.get("absent_aliases", {})
            students = {name: Student(name, "", tuple(map(str, aliases.get(name, ())))) for name in self.absent}
            students |= {name: _student(each) for name, each in self._marked.items()}
            doubtful = {name for name, each in self._marked.items() if _may_be_anothers(each)} - set(named)
        except (TypeError, KeyError, AttributeError):
            raise fault(Place(str(path / "marks.json")), "These marks are damaged. Grade again.") from None
        students |= roster.students
        # Their address may be the one that a slip gave to another student.
        self.unchecked = [name for name in self.absent if name not in aliases and name not in roster.students]
        self.everyone = AddressBook(students.values())
        self._recipients = [
            self._recipient(students[name], name in doubtful) for name in self._marked if name in named or not named
        ]

    def recipients(self) -> list[Recipient]:
        """As the outbox now stands."""
        records = self.journal.records
        # A student whose id has changed since is still the one who was written to.
        earlier = {each.address.casefold(): each for name, each in records.items() if self._is_orphan(name, each)}
        return [
            replace(each, last=records.get(each.key) or earlier.get(each.address.casefold()))
            for each in self._recipients
        ]

    def _is_orphan(self, name: str, record: MailRecord) -> bool:
        return name not in self._marked and record.state is not MailState.FAILED

    def to_review(self, recipient: Recipient) -> int:
        return sum(mark["status"] == "review" for mark in self._marked[recipient.key]["marks"].values())

    def page_of(self, student: Student) -> Path:
        return self.path / "feedback" / self._files[student.id]

    def letter(self, recipient: Recipient, wording: Wording) -> Letter:
        page = read_bytes(self.page_of(recipient.student), limits.RECORD_BYTES)
        title = html.unescape(_in_head(_TITLE, page)) or self._exam
        return Letter(recipient.student, recipient.language, title, wording, page=page)

    def _recipient(self, student: Student, is_doubtful: bool) -> Recipient:
        obstacle = self.everyone.obstacle(student) or ("doubtful_identity" if is_doubtful else "")
        if not self.page_of(student).is_file():
            return Recipient(student.id, student, "en", "", obstacle or "no_page")
        page = read_bytes(self.page_of(student), limits.RECORD_BYTES)
        language = _in_head(_LANGUAGE, page)  # the message speaks as the page does
        digest = sha256(page).hexdigest()[:32]
        return Recipient(student.id, student, language if language in LANGUAGES else "en", digest, obstacle)


def _student(marked: Json) -> Student:
    return Student(marked["id"], str(marked.get("name") or ""), tuple(map(str, marked.get("aliases", ()))))


def _may_be_anothers(marked: Json) -> bool:
    return any(flag["kind"] == "identity" for flag in marked.get("flags", ()))


def _in_head(pattern: re.Pattern[str], page: bytes) -> str:
    found = pattern.search(page[:5000].decode("utf-8", "replace"))
    return found[1] if found else ""
