"""The door to a class's pages: for its teachers in the LMS, and for whoever runs the server."""

import time
from dataclasses import dataclass
from typing import Any

from flask import g, redirect, request, url_for
from werkzeug import Response

from grader.errors import Problem
from grader.web.lti.platforms import is_in_service
from grader.web.on_paper.taking_in import Intake, follow_uploads
from grader.web.pages.sessions import LASTS, Role, check_form, is_owner, proof_of, session, sign_in
from grader.web.pages.showing import Refusal, show, site, visitor_language
from grader.web.rosters.classes import Class, find_class, following
from grader.web.rosters.enrolment import follow_roster
from grader.web.served.editions import Edition
from grader.web.served.files import Version
from grader.web.store.database import storable
from grader.web.words import own_words


@dataclass(frozen=True, slots=True)
class TeacherView:
    group: Class
    edition: Edition
    teacher: str  # as decisions and the log name them
    is_owner: bool
    version: Version | None  # of the files, if they are served
    intake: Intake | None = None  # of an exam on paper

    @property
    def edit(self) -> Edition | None:
        """One that waits to be applied."""
        latest = self.version and self.version.edition
        return latest if latest and latest.digest != self.edition.digest else None

    @property
    def intake_problems(self) -> list[Problem]:
        return [site().shortened(self.group.exam_id, each) for each in self.intake.notices] if self.intake else []

    def show(self, template: str, **content: Any) -> str:
        return show(template, view=self, title=self.edition.title(visitor_language()), done=done(), **content)

    def back_to(self, endpoint: str, **values: Any) -> Response:
        return redirect(url_for(endpoint, class_id=self.group.id, **values), 303)

    def move_to(self, other: Class, **values: Any) -> Response:
        """To another class of the same activity. Its session ends with that of the launch."""
        response = redirect(url_for("overview.glance", class_id=other.id, **values), 303)
        who = None if self.is_owner else session(Role.TEACHER, self.group.id)
        if who:
            sign_in(response, Role.TEACHER, other.id, *who[:3], str(_launched_at(who)), in_lms=True)
        return response


def _launched_at(who: list[str]) -> float:
    return float(who[3]) if len(who) > 3 else time.time()


def done() -> str:
    """What the last form did."""
    key = f"done_{request.args.get('done')}"
    return key if key in own_words("en") else ""


def view_on_paper(class_id: str) -> TeacherView:
    view = view_of(class_id)
    if not view.edition.exam.sitting.is_on_paper:
        raise Refusal(404, "refused_not_on_paper")
    return view


def view_of(class_id: str) -> TeacherView:
    who = session(Role.TEACHER, class_id)
    if who and time.time() - _launched_at(who) > LASTS[Role.TEACHER]:
        who = None
    if not who and not is_owner():
        raise Refusal(403, "refused_teacher")
    if not (group := find_class(site(), storable(class_id))):
        raise Refusal(404, "refused_not_found")
    if who and not is_in_service(site(), group.deployment_id):
        if not is_owner():
            raise Refusal(403, "refused_teacher")
        who = None
    check_form(*((Role.TEACHER, class_id, who[0]) if who else (Role.OWNER, proof_of(site().owner_token))))
    g.teacher, g.in_lms = who[1] if who else Role.OWNER.value, bool(who)
    if who and "language" not in request.cookies:
        g.language = who[2]
    group, source = following(site(), group, fresh=True), site().sources.get(group.exam_id)
    version = source.version() if source else None
    edition, intake = site().edition(group.exam_id, group.edition), None
    if edition.exam.sitting.is_on_paper:
        if not group.is_in_lms and version and version.edition and request.method == "GET":
            follow_roster(site(), group, version.edition.exam)
        intake = follow_uploads(site(), group, edition)
    return TeacherView(group, edition, g.teacher, not who, version, intake)
