"""The thread in each worker that empties the outbox. It holds no transaction while it talks to the mail server.

A lease lets one worker send at a time, since servers limit connections and count wrong passwords. It is not what keeps
a message from doubling: that is the single statement that turns its row from QUEUED to SENDING.
"""

import logging
import threading
import time

from sqlalchemy import Connection, select

from grader.mail.letters import Letter, Wording
from grader.mail.outbox import MailState, deliver
from grader.mail.settings import MailSettings
from grader.mail.words import MailError
from grader.web.mail.account import usable_settings
from grader.web.mail.mailings import mailing_on
from grader.web.mail.outbox import IS_QUEUED, IS_UNDER_WAY, IS_UNRELEASED, withdraw
from grader.web.served.site import Site, new_token
from grader.web.store.database import is_outage, reason_of
from grader.web.store.mail_tables import mail_lease, mails

log = logging.getLogger("grader.web")
_REST, _REST_AFTER_A_FAULT, _LEASE = 2, 10, 60  # seconds
_PATIENCE = 60  # seconds, for the database to take what became of a message, which is otherwise unsure
_IS_SENDING = mails.c.state == MailState.SENDING.value


class MailSender(threading.Thread):
    def __init__(self, site: Site) -> None:
        super().__init__(name="mail", daemon=True)  # what it leaves undone is in the database
        self.site = site

    def run(self) -> None:
        while True:
            try:
                self.do_round()
                time.sleep(_REST)
            except Exception as error:
                log.error("mail sender: %r", reason_of(error), exc_info=not is_outage(error))
                time.sleep(_REST_AFTER_A_FAULT)

    def do_round(self) -> None:
        database = self.site.database
        with database.reading() as connection:
            if connection.scalar(select(mails.c.id).where(IS_UNDER_WAY).limit(1)) is None:
                return
        withdraw(database, IS_UNRELEASED)
        outbox = _LeasedOutbox(self.site, usable_settings(database))
        if not outbox.take_lease():
            return
        try:
            if outbox.settings:
                deliver(outbox, outbox.settings)
            else:
                for key in outbox.queued():
                    outbox.give_up(key, MailError("no_server"))
        finally:
            outbox.end_lease()


class _LeasedOutbox:
    """An `Outbox` whose keys are rows. It seems empty once the lease is lost or the settings have changed."""

    def __init__(self, site: Site, settings: MailSettings | None) -> None:
        self.site, self.settings, self._database = site, settings, site.database
        self._holder, self._is_held = new_token(), False

    def take_lease(self) -> bool:
        now = time.time()
        is_free = mail_lease.c.ends_at < now
        with self._database.reading() as connection:
            if not connection.scalar(select(is_free)):
                return False
        with self._database.writing() as connection:
            taking = mail_lease.update().where(is_free).values(holder=self._holder, ends_at=now + _LEASE, reason="")
            self._is_held = bool(connection.execute(taking).rowcount)
            if self._is_held:  # whoever was sending has gone
                abandoned = {"state": MailState.UNSURE.value, "reason": "cut_short", "detail": ""}
                connection.execute(mails.update().where(_IS_SENDING).values(abandoned))
        return self._is_held

    def end_lease(self) -> None:
        with self._database.writing() as connection:
            self._set_lease(connection, 0, None)

    def _set_lease(self, connection: Connection, ends_at: float, error: MailError | None) -> bool:
        ours = mail_lease.update().where(mail_lease.c.holder == self._holder)
        self._is_held = bool(connection.execute(ours.values(ends_at=ends_at, **_columns_of(error))).rowcount)
        return self._is_held

    def _goes_on(self) -> bool:
        return self._is_held and usable_settings(self._database) == self.settings

    def queued(self) -> list[int]:
        if not self._goes_on():
            return []
        withdraw(self._database, IS_UNRELEASED)
        with self._database.reading() as connection:
            return list(connection.scalars(select(mails.c.id).where(IS_QUEUED).order_by(mails.c.tries, mails.c.id)))

    def take(self, key: int) -> Letter | None:
        """The letter is made now, so that it follows the roster, the link and the marks as they stand."""
        with self._database.reading() as connection:
            row = connection.execute(select(mails).where(mails.c.id == key, IS_QUEUED)).first()
        if not row or not self._goes_on():
            return None
        try:
            mailing = mailing_on(self.site, row.topic)
            recipient = None if mailing.refusal else mailing.recipient(row.recipient)
            if not recipient or recipient.obstacle:
                withdraw(self._database, mails.c.id == key)
                return None
            letter = mailing.letter(recipient, Wording(row.subject, row.note))
        except Exception as error:
            if is_outage(error):
                raise
            log.exception("mail not made row=%s", key)  # one student's fault must not hold up the others
            self.give_up(key, MailError("not_made"))
            return None
        sending = mails.update().where(mails.c.id == key, IS_QUEUED, ~IS_UNRELEASED)
        sending = sending.values(address=letter.address, digest=recipient.digest, tries=mails.c.tries + 1)
        with self._database.writing() as connection:
            is_ours = self._set_lease(connection, time.time() + _LEASE, None)
            is_taken = is_ours and connection.execute(sending.values(_step(MailState.SENDING, None))).rowcount
        return letter if is_taken else None

    def settle(self, key: int, state: MailState, error: MailError | None) -> None:
        with self._database.writing(_PATIENCE) as connection:
            if not self._set_lease(connection, time.time() + _LEASE, None) and state is MailState.QUEUED:
                state = MailState.FAILED  # it was shown as unsure, so the teacher may have queued another
            connection.execute(mails.update().where(mails.c.id == key).values(_step(state, error)))
        log.info("mail row=%s %s %s", key, state, error.reason if error else "")

    def give_up(self, key: int, error: MailError) -> None:
        with self._database.writing() as connection:
            connection.execute(
                mails.update().where(mails.c.id == key, IS_QUEUED).values(_step(MailState.FAILED, error))
            )
        log.info("mail row=%s %s %s", key, MailState.FAILED, error.reason)

    def pause(self, seconds: float, error: MailError) -> None:
        with self._database.writing() as connection:
            self._set_lease(connection, time.time() + seconds + _LEASE, error)
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0 and self.queued():
            time.sleep(min(left, _REST))


def _columns_of(error: MailError | None) -> dict[str, str]:
    return {"reason": error.reason if error else "", "detail": error.detail if error else ""}


def _step(state: MailState, error: MailError | None) -> dict[str, object]:
    return {"state": state.value, "changed_at": time.time(), **_columns_of(error)}
