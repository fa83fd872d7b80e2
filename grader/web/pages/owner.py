"""For whoever runs the server: every exam, every class, and the LMSs."""

import logging
import time

from flask import Blueprint, g, redirect, url_for
from werkzeug import Response

from grader.web.lti import platforms
from grader.web.lti.courses import sharing_code
from grader.web.lti.registering import invitation, tool_addresses
from grader.web.pages.sessions import Role, check_form, is_owner, proof_of, sign_out
from grader.web.pages.showing import Refusal, field, show, site
from grader.web.pages.teaching import done
from grader.web.rosters.classes import classes_where, following
from grader.web.student.access import phase_of

log = logging.getLogger("grader.web")
pages = Blueprint("owner", __name__, url_prefix="/home")


@pages.before_request
def _only_the_owner() -> None:
    if not is_owner():
        raise Refusal(403, "refused_teacher")
    check_form(Role.OWNER, proof_of(site().owner_token))
    g.teacher = Role.OWNER.value


@pages.get("")
def home() -> str:
    exams: dict[str, list[object]] = {exam_id: [] for exam_id in site().sources}
    for group in sorted(classes_where(site()), key=lambda group: group.is_in_lms):
        group = following(site(), group, fresh=True)
        edition = site().edition(group.exam_id, group.edition)
        exams.setdefault(group.exam_id, []).append((group, edition, phase_of(group, edition.exam.sitting, time.time())))
    return show(
        "home.html",
        exams=exams,
        versions={exam_id: source.version() for exam_id, source in site().sources.items()},
        codes={exam_id: sharing_code(site(), exam_id) for exam_id in site().sources},
        platforms=platforms.listed(site().database),
        invitation=invitation(site()),
        addresses=tool_addresses(site()),
        is_secure=site().is_secure,
        done=done(),
    )


@pages.post("")
def act() -> Response:
    action, number = field("action"), field("deployment")
    if action == "leave":
        return sign_out(redirect(url_for("public.front", left=1)), Role.OWNER, "")
    if action != "accept" or not number.isdecimal() or len(number) > 9:
        raise Refusal(400, "refused_request")
    platforms.accept(site().database, int(number))
    log.info("deployment accepted id=%s", number)
    return redirect(url_for(".home", done="accept"), 303)
