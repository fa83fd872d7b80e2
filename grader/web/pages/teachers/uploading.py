"""The files of answers to an exam on paper: sending them, and what was made of them."""

import logging
from collections import Counter
from collections.abc import Sequence

from flask import Blueprint, request
from werkzeug import Response

from grader.errors import InputError, Problem
from grader.intake.quiz_responses import Attempt
from grader.web.on_paper import uploads
from grader.web.on_paper.receiving import receive
from grader.web.on_paper.transcribing import papers_by_member
from grader.web.on_paper.uploads import SentFile
from grader.web.pages.showing import Refusal, attachment, field, file_name, site
from grader.web.pages.teachers.teaching import TeacherView, view_on_paper
from grader.web.rosters.enrolment import Origin

log = logging.getLogger("grader.web")
pages = Blueprint("uploading", __name__, url_prefix="/class/<class_id>/answers")
_RULES = ("", *Attempt)
_LONGEST_HEADING = 200


@pages.get("")
def files(class_id: str) -> str:
    return _page(view_on_paper(class_id))


def _page(view: TeacherView, faults: Sequence[Problem] = ()) -> str:
    with site().database.reading() as connection:
        kept, rule = uploads.uploads_of(connection, view.group), uploads.rule_of(connection, view.group)
    everyone = papers_by_member(site(), view.group)
    tables = Counter(each.name for each in kept if each.is_used and not each.name.lower().endswith(".pdf"))
    everyone = [(member, paper) for member, paper in everyone if member.origin != Origin.UPLOAD] or everyone
    return view.show(
        "uploading.html",
        faults=faults,
        notices=view.intake.notices if view.intake and not view.intake.has_failed else [],
        in_use=[each for each in reversed(kept) if each.is_used],
        withdrawn=[each for each in reversed(kept) if not each.is_used],
        rule=request.form.get("rule", rule),
        rules=_RULES,
        namesakes=[name for name, count in tables.items() if count > 1],
        students=len(everyone),
        missing=[member.called for member, paper in everyone if paper.is_absent],
    )


@pages.post("")
def upload(class_id: str) -> Response | str:
    view, rule = view_on_paper(class_id), field("rule")
    if rule not in _RULES:
        raise Refusal(400, "refused_request")
    sent = [SentFile(file_name(each.filename), each.read()) for each in request.files.getlist("files") if each.filename]
    try:
        received = receive(site(), view.group, view.edition, sent, field("column").strip()[:_LONGEST_HEADING], rule)
    except InputError as error:
        return _page(view, error.problems)
    log.info("upload class=%s by=%r files=%s", class_id, view.teacher, received.new)
    done = "replaced" if received.replaced else "uploaded" if received.new else "uploaded_before" if sent else "rule"
    return view.back_to(".files", done=done)


@pages.post("/use")
def use(class_id: str) -> Response:
    view = view_on_paper(class_id)
    action, _, which = field("action").partition(":")
    with site().database.reading() as connection:
        numbers = [each.id for each in uploads.uploads_of(connection, view.group) if which in (str(each.id), "all")]
    if action not in ("withdraw", "restore") or not numbers:
        raise Refusal(400, "refused_request")
    uploads.use(site(), view.group, numbers, is_used=action == "restore")
    log.info("%s class=%s by=%r uploads=%s", action, class_id, view.teacher, which)
    return view.back_to(".files", done=action)


@pages.get("/<int:number>")
def download(class_id: str, number: int) -> Response:
    view = view_on_paper(class_id)
    with site().database.reading() as connection:
        found = next((each for each in uploads.uploads_of(connection, view.group) if each.id == number), None)
    if not found:
        raise Refusal(404, "refused_not_found")
    return attachment(uploads.file_of(site(), found).content, file_name(found.name))
