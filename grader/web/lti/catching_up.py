"""Asking an LMS who is in a class, and which scores it holds. `members_due` says that a class waits for this."""

import math
import time

from grader.web.lti import members, results
from grader.web.lti.calls import TakesLong
from grader.web.rosters.classes import Class
from grader.web.served.site import Site
from grader.web.store.tables import classes

_PATIENCE = 3  # seconds


def catch_up(site: Site, group: Class, until: float = math.inf) -> None:
    """What is not done by `until` is left to the sender."""
    try:
        is_answering = not group.members_url or members.fetch(site, group, until)
        if not is_answering and time.monotonic() > until:
            raise TakesLong
        results.read_back(site, group, until=until)
    except TakesLong:
        set_due(site, group, is_due=True)


def catch_up_briefly(site: Site, group: Class) -> None:
    """While a teacher waits for the class's page. An LMS that failed last time is not waited for."""
    if not group.members_problem:
        set_due(site, group, is_due=False)
        catch_up(site, group, time.monotonic() + _PATIENCE)


def set_due(site: Site, group: Class, *, is_due: bool) -> bool:
    """Whether that changed it, so that one worker alone takes a class."""
    changing = classes.update().where(classes.c.id == group.id, classes.c.members_due != is_due)
    with site.database.writing() as connection:
        return bool(connection.execute(changing.values(members_due=is_due)).rowcount)
