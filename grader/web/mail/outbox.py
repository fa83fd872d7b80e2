"""The outbox as the teacher's pages use it. `grader/mail/outbox.py` has the rule, and `sender.py` empties it."""

import time
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace

from sqlalchemy import ColumnElement, Connection, func, literal, select

from grader.mail.letters import Wording
from grader.mail.outbox import MailRecord, MailState, Recipient
from grader.web.mail.mailings import FEEDBACK, Mailing
from grader.web.store.database import Database, insert_into
from grader.web.store.mail_tables import mail_drafts, mail_lease, mails
from grader.web.store.tables import classes

WITHDRAWN = "withdrawn"  # before it was sent, so what the student had before counts again
IS_QUEUED = mails.c.state == MailState.QUEUED.value
IS_UNDER_WAY = mails.c.state.in_([MailState.QUEUED.value, MailState.SENDING.value])
IS_UNRELEASED = mails.c.topic.in_(select(literal(f"{FEEDBACK}:") + classes.c.id).where(~classes.c.is_released))


@dataclass(frozen=True, slots=True)
class MailDraft:
    wordings: dict[str, Wording] = field(default_factory=dict)  # by language
    trial_address: str = ""

    def wording(self, language: str) -> Wording:
        return self.wordings.get(language, Wording())


@dataclass(frozen=True, slots=True)
class MailProgress:
    left: int
    reason: str  # why the sender is waiting, if it is
    detail: str


def draft_of(mailing: Mailing) -> MailDraft:
    with mailing.site.database.reading() as connection:
        row = connection.execute(select(mail_drafts).where(mail_drafts.c.topic == mailing.topic)).first()
    if not row:
        return MailDraft()
    return MailDraft({language: Wording(**each) for language, each in row.wordings.items()}, row.trial_address)


def keep_draft(mailing: Mailing, draft: MailDraft) -> None:
    with mailing.site.database.writing() as connection:
        _keep_draft(connection, mailing, draft)


def _keep_draft(connection: Connection, mailing: Mailing, draft: MailDraft) -> None:
    adding = insert_into(connection, mail_drafts).values(topic=mailing.topic, **asdict(draft))
    connection.execute(adding.on_conflict_do_update(index_elements=["topic"], set_=asdict(draft)))


def with_records(mailing: Mailing) -> tuple[list[Recipient], int]:
    """Everyone, with what last happened to their message; and the number of the last row, for `queue`."""
    withdraw(mailing.site.database, IS_UNRELEASED)
    with mailing.site.database.reading() as connection:
        rows = connection.execute(select(mails).where(mails.c.topic == mailing.topic).order_by(mails.c.id)).all()
    records = {
        row.recipient: MailRecord(MailState(row.state), row.address, row.digest, row.reason, row.detail, row.changed_at)
        for row in rows
        if row.state != WITHDRAWN
    }
    return [replace(each, last=records.get(each.key)) for each in mailing.recipients()], rows[-1].id if rows else 0


def queue(mailing: Mailing, recipients: Iterable[Recipient], draft: MailDraft, seen: int) -> int:
    """But not those who were queued since the row `seen`, by a second click or in another window. Returns how many."""
    with mailing.site.database.writing() as connection:
        _keep_draft(connection, mailing, draft)  # its row's lock lets one request in at a time
        taken = select(mails.c.recipient).where(mails.c.topic == mailing.topic, (mails.c.id > seen) | IS_UNDER_WAY)
        already = set(connection.scalars(taken))
        usual = {"topic": mailing.topic, "state": MailState.QUEUED.value, "changed_at": time.time()}
        rows = [
            {"recipient": each.key, "address": each.address, "digest": each.digest}
            | usual
            | asdict(draft.wording(each.language))
            for each in recipients
            if each.key not in already
        ]
        if rows:
            connection.execute(mails.insert(), rows)
    return len(rows)


def withdraw(database: Database, *which: ColumnElement[bool]) -> None:
    """Of those that are queued. It takes no lock if there is none."""
    with database.reading() as connection:
        if connection.scalar(select(mails.c.id).where(IS_QUEUED, *which).limit(1)) is None:
            return
    with database.writing() as connection:
        connection.execute(mails.update().where(IS_QUEUED, *which).values(state=WITHDRAWN, changed_at=time.time()))


def stop(mailing: Mailing) -> None:
    withdraw(mailing.site.database, mails.c.topic == mailing.topic)


def progress_of(mailing: Mailing) -> MailProgress:
    with mailing.site.database.reading() as connection:
        left = connection.scalar(select(func.count()).where(mails.c.topic == mailing.topic, IS_UNDER_WAY))
        lease = connection.execute(select(mail_lease)).one()
    return MailProgress(left or 0, lease.reason, lease.detail)
