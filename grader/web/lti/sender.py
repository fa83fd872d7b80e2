"""The thread in each worker that talks to LMSs, so that no student waits for one."""

import logging
import threading
import time

from sqlalchemy.exc import OperationalError

from grader.web.lti import outbox, platforms
from grader.web.lti.catching_up import catch_up, set_due
from grader.web.rosters.classes import classes_where
from grader.web.served.site import Site
from grader.web.store.tables import classes

log = logging.getLogger("grader.web")
_REST, _REST_AFTER_A_FAULT, _TIDY_EVERY = 1, 10, 3600  # seconds


class BackgroundSender(threading.Thread):
    def __init__(self, site: Site) -> None:
        super().__init__(name="sender", daemon=True)  # what it leaves undone is in the database
        self.site, self._tidied_at = site, 0.0

    def run(self) -> None:
        while True:
            try:
                self.do_round()
                time.sleep(_REST)
                continue
            except OperationalError as error:
                log.error("database sender: %r", str(error.orig))
            except Exception:
                log.exception("failed sender")
            time.sleep(_REST_AFTER_A_FAULT)

    def do_round(self) -> None:
        site = self.site
        for group in classes_where(site, classes.c.members_due):
            if set_due(site, group, is_due=False):
                catch_up(site, group)
        while outbox.send_next(site):
            pass
        if time.time() > self._tidied_at + _TIDY_EVERY:
            platforms.forget_expired(site.database)
            self._tidied_at = time.time()
