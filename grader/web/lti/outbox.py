"""Scores owed to an LMS. A row says only that one is owed: the score is worked out when it is sent."""

import logging
import time
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any
from urllib.parse import urlsplit

import requests
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiServiceException
from pylti1p3.grade import Grade
from sqlalchemy import Connection, select

from grader import limits
from grader.errors import InputError
from grader.web.lti.calls import CallFailed, said_in, serving, status_in
from grader.web.lti.catching_up import set_due
from grader.web.lti.courses import SCORE_SCOPE
from grader.web.lti.platforms import platform_of
from grader.web.lti.results import ScoreState, read_back
from grader.web.rosters.classes import Class, owe_scores
from grader.web.served.site import Site
from grader.web.store.tables import classes, outbox, students
from grader.web.student.access import Access, Phase, find_access
from grader.web.teacher.marks import Standing, standing_of

log = logging.getLogger("grader.web")
_FIRST_WAIT, _LONGEST_WAIT = 5, 900  # seconds
_TAKEN_FOR = 12 * limits.LMS_SECONDS  # longer than a token and a score can take
# Canvas counts each score as an attempt, and refuses one past its limit.
_NO_NEW_ATTEMPT = {"https://canvas.instructure.com/lti/submission": {"new_submission": False}}
_OWED = outbox.c.wanted > outbox.c.settled
_MISSING = (ScoreState.DROPPED, ScoreState.GONE, ScoreState.OTHER)
_TRIES_IN_A_DAY = 24 * 3600 // _LONGEST_WAIT


class _Refused(CallFailed):
    """Sending the same score again would change nothing."""


@dataclass(frozen=True, slots=True)
class Score:
    points: float
    out_of: float
    is_complete: bool
    worked_at: float  # Canvas takes marks off for lateness, and without this it counts from the release

    def at(self, line_item: str) -> str:
        return f"{self.points}/{self.out_of} {self.is_complete} {line_item}"


@dataclass(frozen=True, slots=True)
class Unsent:
    standing: Standing
    reason: str  # a key of the catalogues
    problem: str = ""


def score_of(standing: Standing) -> Score | str | None:
    """The score, or why it is held back, or None if there is none."""
    access, counted = standing.access, standing.counted
    if standing.is_staff or access.group.set_aside_at or not counted or not counted.result.max_points:
        return None
    if access.sitting.is_practice:
        if not (counted.paper.answers or counted.paper.decisions):
            return None
    elif access.phase is not Phase.RELEASED:
        return "unsent_open" if access.group.is_released else None
    elif counted.waiting:  # Moodle erases a grade that is sent as pending
        return "unsent_review"
    if not access.group.line_item:
        return "unsent_no_column"
    result, exam = counted.result, access.edition.exam
    scaled = result.scaled(exam)
    points, out_of = (result.points, result.max_points) if scaled is None else (scaled, float(exam.scale or 0))
    worked_at = max((each.sent_at for each in counted.paper.answers.values()), default=counted.paper.opened_at)
    return Score(round(points, 5), out_of, not access.sitting.is_practice, worked_at)


@dataclass(frozen=True, slots=True)
class Delivery:
    unsent: list[Unsent]
    stored: int = 0  # scores that were read back
    unchecked: int = 0  # those that were only accepted

    def count(self, fate: str) -> int:
        return sum(each.reason == f"unsent_{fate}" for each in self.unsent)


def delivery(site: Site, group: Class, everyone: list[Standing]) -> Delivery:
    if not group.is_in_lms:
        return Delivery([])
    with site.database.reading() as connection:
        asking = select(outbox).join(students).where(students.c.class_id == group.id)
        rows = {row.student_id: row for row in connection.execute(asking)}
        last_sent = _last_sent_by_other_classes(connection, group)
    found, fates = [], []
    for standing in everyone:
        score, row = score_of(standing), rows.get(standing.access.member.id)
        if not score:
            continue
        is_owed = row and row.wanted > row.settled
        if isinstance(score, str):
            found.append(Unsent(standing, score))
        elif row and row.fate == ScoreState.REFUSED and not is_owed:
            reason = "unsent_refused" if standing.access.member.is_enrolled else "unsent_left"
            found.append(Unsent(standing, reason, row.problem))
        elif row and row.problem:
            reason = "unsent_no_item" if status_in(row.problem) in (404, 410) else "unsent_failed"
            found.append(Unsent(standing, reason, row.problem))
        elif row and row.sent and not is_owed and not row.sent.endswith(f" {group.line_item}"):
            found.append(Unsent(standing, "unsent_gone"))  # with its column
        elif not row or row.sent != score.at(group.line_item):
            found.append(Unsent(standing, "unsent_queued" if is_owed else "unsent_changed"))
        elif row.fate == ScoreState.OTHER and last_sent.get(standing.access.member.subject, 0) > row.stamp:
            found.append(Unsent(standing, "unsent_other_class"))
        elif row.fate in _MISSING:
            found.append(Unsent(standing, f"unsent_{row.fate}"))
        else:
            fates.append(row.fate)
    return Delivery(found, fates.count(ScoreState.STORED), fates.count(ScoreState.UNKNOWN))


def _last_sent_by_other_classes(connection: Connection, group: Class) -> dict[str, float]:
    """By subject. The classes of one activity share its column."""
    same = (classes.c[name] == getattr(group, name) for name in ("deployment_id", "course", "activity"))
    asking = select(students.c.subject, outbox.c.stamp).select_from(outbox.join(students).join(classes))
    rows = connection.execute(asking.where(*same, classes.c.id != group.id).order_by(outbox.c.stamp))
    return {row.subject: row.stamp for row in rows}


def unsent(site: Site, group: Class, everyone: list[Standing]) -> list[Unsent]:
    """Each score that the LMS is not known to hold."""
    return delivery(site, group, everyone).unsent


def with_a_score(site: Site, people: list[Standing]) -> list[Standing]:
    """Those of them for whom one has been sent."""
    ids = [each.access.member.id for each in people]
    with site.database.reading() as connection:
        sent = set(
            connection.scalars(
                select(outbox.c.student_id).where(
                    outbox.c.student_id.in_(ids), outbox.c.stamp > 0, outbox.c.fate != ScoreState.REFUSED
                )
            )
        )
    return [each for each in people if each.access.member.id in sent]


def send_again(site: Site, group: Class) -> None:
    """Every score of the class, at once, whatever the LMS is thought to hold."""
    with site.database.writing() as connection:
        owe_scores(connection, group)
        ours = outbox.c.student_id.in_(select(students.c.id).where(students.c.class_id == group.id))
        connection.execute(outbox.update().where(ours).values(sent="", fate="", tries=0, problem=""))


def send_next(site: Site) -> bool:
    """One score that is due, if there is any."""
    now = time.time()
    is_due = _OWED & (outbox.c.due_at <= now) & (outbox.c.taken_until <= now) & (outbox.c.stamp < int(now))
    with site.database.reading() as connection:
        student = connection.scalar(select(outbox.c.student_id).where(is_due).order_by(outbox.c.due_at).limit(1))
    if student is None:
        return False
    with site.database.writing() as connection:
        taking = outbox.update().where(outbox.c.student_id == student, is_due).values(taken_until=now + _TAKEN_FOR)
        row = connection.execute(taking.returning(outbox)).first()
    if row and (access := find_access(site, student)):
        try:
            _change(site, student, taken_until=0, **_settle(site, access, row))
        except _Refused as error:
            _hold(site, access, row.wanted, error)
        except CallFailed as error:
            _postpone(site, access, row.tries, error)
        except InputError:
            _postpone(site, access, row.tries, CallFailed("This paper cannot be marked with the exam's files."))
    return True


def _settle(site: Site, access: Access, row: Any) -> dict[str, object]:
    """What its row becomes. A change that came meanwhile has raised `wanted`, so it is still owed."""
    score = score_of(standing_of(site, access))
    if score == "unsent_open":  # nothing happens at that time to ask for it again
        return {"due_at": min(access.member.reopened_until, time.time() + 60)}
    settled: dict[str, object] = {"settled": row.wanted, "tries": 0, "problem": ""}
    if not isinstance(score, Score) or score.at(access.group.line_item) == row.sent:
        return settled
    # Moodle wants each time a whole second later than the last. If no reply comes, either score may be there.
    stamp = int(time.time())
    _change(site, access.member.id, stamp=stamp, sent="", fate="")
    _send(site, access, score, stamp, row.tries)
    log.info("score class=%s student=%r %g/%g", access.group.id, access.member.label, score.points, score.out_of)
    _change(site, access.member.id, sent=score.at(access.group.line_item))
    read_back(site, access.group, access.member.subject)
    return settled


def _send(site: Site, access: Access, score: Score, stamp: int, tries: int) -> None:
    grade = Grade().set_user_id(access.member.subject).set_score_given(score.points).set_score_maximum(score.out_of)
    grade.set_activity_progress("Completed" if score.is_complete else "Submitted").set_grading_progress("FullyGraded")
    grade.set_timestamp(_moment(stamp)).set_submitted_at(_moment(min(score.worked_at, stamp)))
    with serving(site, platform_of(site, access.group.deployment_id)) as connector:
        service = AssignmentsGradesService(connector, {"scope": [SCORE_SCOPE], "lineitem": access.group.line_item})
        try:
            try:
                service.put_grade(grade)
            except LtiServiceException as error:
                if error.response.status_code != 422:
                    raise
                service.put_grade(grade.set_extra_claims(_NO_NEW_ATTEMPT))
        except requests.JSONDecodeError:
            raise CallFailed("The LMS answered with a page, and may not have taken the score.", is_down=True) from None
        except LtiServiceException as error:
            if _is_refusal(error.response, tries):
                raise _Refused(said_in(error.response)) from None
            raise


def _is_refusal(response: requests.Response, tries: int) -> bool:
    """Of the score itself. A token that is refused, or a time that is too early, may do later."""
    if not urlsplit(response.url).path.endswith("/scores") or "timestamp" in response.text.lower():
        return False
    # The activity is deleted, unless a proxy answers for an LMS that is being moved.
    is_lost = response.status_code in (403, 404, 410) and tries >= _TRIES_IN_A_DAY
    return is_lost or response.status_code in (400, 422)


def _moment(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds")


def _hold(site: Site, access: Access, wanted: int, error: CallFailed) -> None:
    """Until something changes for this student, or the teacher sends it again."""
    log.warning("held class=%s student=%r %r", access.group.id, access.member.label, str(error))
    _change(site, access.member.id, taken_until=0, settled=wanted, tries=0, fate=ScoreState.REFUSED, problem=str(error))
    set_due(site, access.group, is_due=True)  # the list of members may tell why


def _postpone(site: Site, access: Access, tries: int, error: CallFailed) -> None:
    """With the others for an LMS that is down, so that it does not hold up those that are not."""
    log.warning("unsent class=%s student=%r %r", access.group.id, access.member.label, str(error))
    now = time.time()
    later = {"due_at": now + min(_FIRST_WAIT * 2 ** min(tries, 20), _LONGEST_WAIT), "problem": str(error)}
    _change(site, access.member.id, taken_until=0, tries=tries + 1, **later)
    if error.is_down:
        there = select(students.c.id).join(classes).where(classes.c.deployment_id == access.group.deployment_id)
        others = outbox.update().where(_OWED, outbox.c.due_at <= now, outbox.c.student_id.in_(there))
        with site.database.writing() as connection:
            connection.execute(others.values(tries=outbox.c.tries + 1, **later))


def _change(site: Site, student: int, **columns: object) -> None:
    with site.database.writing() as connection:
        connection.execute(outbox.update().where(outbox.c.student_id == student).values(columns))
