"""What one student is told, and the email that carries it."""

import re
from dataclasses import dataclass, replace
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate, make_msgid

from grader import limits
from grader.intake.roster import Student
from grader.mail.addresses import AddressBook, address_in, holds_loopback_link, is_loopback_link
from grader.mail.settings import MailSettings
from grader.mail.words import MailError, say

_NAME_CHARACTERS = 100
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_SEVEN_BITS = SMTP.clone(cte_type="7bit")  # which every server carries


@dataclass(frozen=True, slots=True)
class Wording:
    """The teacher's own subject and words, if any. Raises `MailError`."""

    subject: str = ""
    note: str = ""

    def __post_init__(self) -> None:
        if len(self.subject) > limits.MAIL_SUBJECT_CHARACTERS:
            raise MailError("long_subject")
        if len(self.note) > limits.MAIL_NOTE_CHARACTERS:
            raise MailError("long_note")
        if holds_loopback_link(f"{self.subject} {self.note}"):
            raise MailError("loopback_in_words")


@dataclass(frozen=True, slots=True)
class Letter:
    """A student's feedback if it has a page, and otherwise their link."""

    student: Student
    language: str
    title: str  # of the exam or the course
    wording: Wording
    link: str = ""
    page: bytes | None = None
    trial_address: str = ""

    @property
    def address(self) -> str:
        return address_in(self.trial_address or self.student.email)

    @property
    def subject(self) -> str:
        usual = self._say("link_subject" if self.page is None else "feedback_subject")
        subject = _one_line(self.wording.subject) or usual
        return self._say("trial_subject", subject=subject) if self.trial_address else subject

    @property
    def file_name(self) -> str:
        return self._say("feedback_file")

    @property
    def text(self) -> str:
        name, paragraphs = _one_line(self.student.name), []
        if self.trial_address:
            about = self._say("trial_text", name=name or _one_line(self.student.id))
            paragraphs.append(f"{about} {self._say('trial_link')}" if self.link else about)
        paragraphs.append(self._say("greeting", name=name) if name else self._say("greeting_nameless"))
        paragraphs.append(_CONTROL.sub("", self.wording.note).strip())
        if self.page is not None:
            paragraphs.append(self._say("feedback_text"))
        if self.link:
            lead = self._say("link_text" if self.page is None else "feedback_link")
            paragraphs += [lead, self.link, self._say("link_private")]
        return "\n\n".join(filter(None, paragraphs)) + "\n"

    def _say(self, key: str, **details: str) -> str:
        return say(self.language, key, title=_one_line(self.title)[: limits.MAIL_SUBJECT_CHARACTERS], **details)

    def as_trial(self, address: str, everyone: AddressBook, site: str = "") -> "Letter":
        """Without the student's link, which could start their exam when it is tried. Raises `MailError`."""
        if not address_in(address):
            raise MailError("bad_address")
        if everyone.is_anothers(address_in(address), self.student):
            raise MailError("trial_to_student")
        return replace(self, trial_address=address, link=self.link and site)


def as_email(letter: Letter, settings: MailSettings) -> EmailMessage:
    assert letter.address and not is_loopback_link(letter.link)
    sender, reply_to = settings.sender_address, address_in(settings.reply_to)
    is_plain = (sender + reply_to + letter.address).isascii()
    message = EmailMessage(_SEVEN_BITS.clone(utf8=not is_plain))
    message["From"] = _mailbox(settings.sender_name, sender)
    message["To"] = _mailbox("" if letter.trial_address else letter.student.name, letter.address)
    if reply_to:
        message["Reply-To"] = _mailbox("", reply_to)
    message["Subject"] = letter.subject
    message["Date"] = formatdate(localtime=True)
    message["Message-ID"] = make_msgid(domain=sender.rpartition("@")[2])
    message["Auto-Submitted"] = "auto-generated"  # so that no "out of office" comes back
    message.set_content(letter.text, cte="quoted-printable")
    message["Content-Language"] = letter.language
    if letter.page is not None:
        message.add_attachment(letter.page, "text", "html", filename=letter.file_name, params={"charset": "utf-8"})
    return message


def _one_line(text: str) -> str:
    """The `email` package would decode what follows `=?`, line breaks included."""
    return re.sub(r"[ \t\n]+", " ", _CONTROL.sub(" ", text)).strip().replace("=?", "= ?")


def _mailbox(name: str, address: str) -> Address:
    """The name loses what could make it read as an address: `email` drops its quotes when it folds a long one."""
    user, _, domain = address.rpartition("@")
    return Address(_one_line(re.sub(r'[()<>@,;:\\"\[\]]', " ", name[:_NAME_CHARACTERS])), user, domain)
