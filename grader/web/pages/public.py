"""The ways in, and what needs no session."""

from flask import Blueprint, current_app, jsonify, redirect, request, url_for
from werkzeug import Response

from grader.messages import LANGUAGES
from grader.web.pages.sessions import Role, is_owner, proof_of, session, set_cookie, sign_in
from grader.web.pages.showing import Refusal, asset, show, site
from grader.web.rosters.people import find_person
from grader.web.served.site import are_equal
from grader.web.store.database import storable
from grader.web.student.access import find_access

pages = Blueprint("public", __name__)
_YEAR = 365 * 24 * 3600


@pages.get("/")
def front() -> Response | str:
    if is_owner():
        return redirect(url_for("owner.home"))
    if session(Role.COURSE) and "left" not in request.args:
        return redirect(url_for("course.exams"))
    return show("front.html", has_left="left" in request.args)


@pages.get("/healthz")
def health() -> tuple[Response, int]:
    status = current_app.extensions["health"].status()
    return jsonify(status=status), 200 if status == "ok" else 503


@pages.get("/static/<name>")
def static_file(name: str) -> Response:
    if not (found := asset(name)):
        raise Refusal(404, "refused_not_found")
    # During an upgrade, a page from one worker may ask another for its script.
    keeping = f"max-age={_YEAR}, immutable" if request.args.get("v") == found[1] else "no-cache"
    kind = "text/css" if name.endswith(".css") else "text/javascript"
    return Response(found[0], mimetype=kind, headers={"Cache-Control": keeping})


@pages.get("/s/<token>")
def student_link(token: str) -> Response:
    access = find_access(site(), storable(token))
    if not access or access.group.is_in_lms or not access.member.is_enrolled:
        raise Refusal(403, "refused_link")
    response = redirect(url_for("student.paper", class_id=access.group.id))
    return sign_in(response, Role.STUDENT, access.group.id, str(access.member.id), proof_of(token))


@pages.get("/c/<token>")
def course_link(token: str) -> Response:
    person = find_person(site(), token=storable(token))
    if not person or not person.is_enrolled:
        raise Refusal(403, "refused_link")
    return sign_in(redirect(url_for("course.exams")), Role.COURSE, "", person.id, proof_of(token))


@pages.get("/t/<token>")
def owner_link(token: str) -> Response:
    if not are_equal(token, site().owner_token):
        raise Refusal(403, "refused_link")
    return sign_in(redirect(url_for("owner.home")), Role.OWNER, "", proof_of(token))


@pages.get("/language/<language>")
def choose_language(language: str) -> Response:
    back = request.args.get("back", "")
    is_ours = back.startswith(("/class/", "/home", "/course")) and back.isascii() and back.isprintable()
    response = redirect(back if is_ours else url_for(".front"))
    if language in LANGUAGES:
        set_cookie(response, "language", language, "/", in_lms=True, lasts=_YEAR)
    return response
