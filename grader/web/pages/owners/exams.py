"""For whoever runs the server: every exam, every class, and the LMSs."""

import logging
from dataclasses import dataclass

from flask import Blueprint, redirect, url_for
from werkzeug import Response

from grader.errors import ExerciseError
from grader.web.lti import platforms
from grader.web.lti.courses import sharing_code
from grader.web.lti.registering import invitation, tool_addresses
from grader.web.pages.owners.home import show_home, up_to_date
from grader.web.pages.sessions import Role, admit_owner, sign_out
from grader.web.pages.showing import Refusal, field, site
from grader.web.rosters.classes import change_class, classes_where, find_class, following
from grader.web.teacher.marks import standings
from grader.web.teacher.totals import CourseExam

log = logging.getLogger("grader.web")
pages = Blueprint("owner", __name__, url_prefix="/home")
pages.before_request(admit_owner)


@dataclass(frozen=True, slots=True)
class _Counts:
    students: int
    begun: int
    waiting: int  # answers


@pages.get("")
def home() -> str:
    syllabus, notes = up_to_date()
    listed = {each.group.id for each in syllabus.exams}
    groups = (following(site(), each, fresh=True) for each in classes_where(site()) if each.id not in listed)
    others = [CourseExam(each, site().edition(each.exam_id, each.edition)) for each in groups]
    listing = site().listing()
    return show_home(
        "home.html",
        syllabus=syllabus,
        counts={each.group.id: _counts(each) for each in syllabus.exams},
        in_lms=[each for each in others if each.group.is_in_lms],
        retired=[each for each in others if not each.group.is_in_lms],
        problems=[site().shortened("", each) for each in dict.fromkeys((*notes, *syllabus.problems))],
        lacks_roster=bool(listing and not listing.problems and not listing.roster),
        served=site().sources,
        codes={exam_id: sharing_code(site(), exam_id) for exam_id in site().sources},
        platforms=platforms.listed(site().database),
        invitation=invitation(site()),
        addresses=tool_addresses(site()),
        is_secure=site().is_secure,
    )


def _counts(exam: CourseExam) -> _Counts | None:
    """None if its papers cannot be marked, which its own page explains."""
    try:
        everyone = [each for each in standings(site(), exam.group, exam.edition) if not each.is_staff]
    except ExerciseError:
        return None
    waiting = sum(len({*it.waiting, *it.paper.open_requests}) for each in everyone for it in each.rounds)
    return _Counts(len(everyone), sum(bool(each.rounds) for each in everyone), waiting)


@pages.post("")
def act() -> Response:
    action, number = field("action"), field("deployment")
    if action == "leave":
        return sign_out(redirect(url_for("public.front", left=1)), Role.OWNER, "")
    if action in ("list", "unlist") and (group := find_class(site(), field("class"))):
        change_class(site(), group, is_hidden=action == "unlist")
        log.info("%s class=%s", action, group.id)
    elif action == "accept" and number.isdecimal() and len(number) <= 9:
        platforms.accept(site().database, int(number))
        log.info("deployment accepted id=%s", number)
    else:
        raise Refusal(400, "refused_request")
    return redirect(url_for(".home", done=action), 303)
