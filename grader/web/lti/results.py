"""Reading scores back. An LMS may accept one and store nothing, as Moodle does when the grade type is None."""

import logging
import math
from enum import StrEnum
from typing import Any
from urllib.parse import urlencode

from sqlalchemy import select

from grader.web.lti.calls import CallFailed, serving
from grader.web.lti.courses import RESULT_SCOPE
from grader.web.lti.launches import text_in
from grader.web.lti.platforms import platform_of
from grader.web.rosters.classes import Class
from grader.web.served.site import Site
from grader.web.store.tables import outbox, students

log = logging.getLogger("grader.web")
_KIND = "application/vnd.ims.lis.v2.resultcontainer+json"
_ROUNDING = 0.0051  # a gradebook may keep two decimals


class ScoreState(StrEnum):
    """What became of a score."""

    UNKNOWN = ""
    STORED = "stored"
    DROPPED = "dropped"  # accepted, and never seen in the gradebook
    GONE = "gone"  # seen there before
    OTHER = "other"  # the gradebook has another grade
    REFUSED = "refused"


def read_back(site: Site, group: Class, subject: str = "", until: float = math.inf) -> None:
    """Notes the fate of each score that was sent, or of one student's. Raises `TakesLong`."""
    asking = select(outbox, students.c.subject).join(students).where(students.c.class_id == group.id)
    with site.database.reading() as connection:
        rows = connection.execute(asking.where(students.c.subject == subject) if subject else asking).all()
    if not (rows := [row for row in rows if row.sent.endswith(f" {group.line_item}")]):
        return
    try:
        grades = _grades(site, group, subject, until) if group.shows_results else None
    except CallFailed as error:
        log.warning("results class=%s %r", group.id, str(error))
        # A column that could be read before has been deleted, as a course reset may do.
        was_read = any(row.fate != ScoreState.UNKNOWN for row in rows)
        grades = {} if error.status in (404, 410) and was_read else None
    if changes := [(row, fate) for row in rows if (fate := _fate(row, grades)) != row.fate]:
        with site.database.writing() as connection:
            for row, fate in sorted(changes, key=lambda change: change[0].student_id):
                # Another score may have left since the row was read.
                same = (outbox.c[name] == getattr(row, name) for name in ("student_id", "stamp", "sent"))
                connection.execute(outbox.update().where(*same).values(fate=fate))


def _fate(row: Any, grades: dict[str, tuple[float, float]] | None) -> ScoreState:
    if grades is None:  # bad news stands until there is better
        return ScoreState.UNKNOWN if row.fate == ScoreState.STORED else ScoreState(row.fate)
    if row.subject not in grades:
        return ScoreState.DROPPED if row.fate in (ScoreState.UNKNOWN, ScoreState.DROPPED) else ScoreState.GONE
    points, out_of = map(float, row.sent.split()[0].split("/"))  # as `Score.at` wrote it
    grade, most = grades[row.subject]
    return ScoreState.STORED if abs(grade - points / out_of * most) <= _ROUNDING else ScoreState.OTHER


def _grades(site: Site, group: Class, subject: str, until: float) -> dict[str, tuple[float, float]]:
    """Each with its maximum, by subject."""
    path, _, query = group.line_item.partition("?")
    query = "&".join(filter(None, (query, subject and urlencode({"user_id": subject}))))
    address = f"{path.rstrip('/')}/results{'?' * bool(query)}{query}"
    with serving(site, platform_of(site, group.deployment_id)) as connector:
        return {
            text_in(result, "userId"): (float(result["resultScore"]), float(result.get("resultMaximum") or 1))
            for page in connector.pages(RESULT_SCOPE, address, _KIND, until)
            for result in page
            if result.get("resultScore") is not None
        }
