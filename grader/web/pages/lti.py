"""The addresses that an LMS sends browsers to."""

import json
import logging
import time
from dataclasses import dataclass
from urllib.parse import urlencode, urlsplit

from flask import Blueprint, g, jsonify, make_response, redirect, request, url_for
from pylti1p3.registration import Registration
from werkzeug import Response

from grader.web.lti import courses, deep_links, platforms, registering
from grader.web.lti.calls import CallFailed, key_pair
from grader.web.lti.catching_up import catch_up_briefly, set_due
from grader.web.lti.courses import Activity
from grader.web.lti.launches import LOGIN_SECONDS, BadLaunch, Launch, checked_launch, text_in
from grader.web.pages.sessions import Role, proof_of, set_cookie, sign_in, sign_out
from grader.web.pages.showing import Refusal, field, show, site, visitor_language
from grader.web.rosters.classes import Class
from grader.web.rosters.enrolment import Origin, enrol
from grader.web.rosters.staff import note_teachers, teachers_of
from grader.web.served.site import are_equal, is_loopback, new_token
from grader.web.store.database import storable
from grader.web.store.tables import platforms as known

log = logging.getLogger("grader.web")
pages = Blueprint("lti", __name__, url_prefix="/lti")
_PASSED_ON = ("iss", "client_id", "login_hint", "lti_message_hint")
_PICKING_SECONDS = 3600


@dataclass(frozen=True, slots=True)
class Picking:
    """A teacher who is choosing an activity's exam. Their form carries it, sealed."""

    activity: Activity
    subject: str
    name: str
    language: str
    deployment: str
    return_url: str  # empty when the activity exists already
    data: str

    def sealed(self) -> str:
        own = [self.subject, self.name, self.language, self.deployment, self.return_url, self.data]
        return site().seal("picking", [*own, *self.activity.as_texts()])


@pages.get("/jwks")
def key_set() -> Response:
    return jsonify(keys=[Registration.get_jwk(key_pair(site())[1])])


def _platform_asked() -> platforms.Platform:
    issuer, client_id = (storable(request.values.get(name, "")) for name in ("iss", "client_id"))
    found = platforms.active(site().database, known.c.issuer == issuer)
    found = [each for each in found if client_id in ("", each.client_id)]
    if len(found) != 1 or not request.values.get("login_hint"):
        raise Refusal(403, "launch_platform", issuer=issuer[:200], client=client_id[:200])
    return found[0]


@pages.route("/login", methods=["GET", "POST"])
def login() -> Response:
    """A cookie for each login, as a page may hold several frames. The next step sees whether it came back."""
    _platform_asked()
    asked = {name: request.values[name] for name in _PASSED_ON if name in request.values}
    name = new_token()[:12]
    response = redirect(f"{url_for('.ask_platform')}?{urlencode(asked | {'login': name})}", 303)
    set_cookie(response, f"login-{name}", new_token(), "/lti", in_lms=True, lasts=LOGIN_SECONDS)
    return response


@pages.get("/ask")
def ask_platform() -> Response | str:
    platform, name = _platform_asked(), request.args.get("login", "")
    asked = {each: request.args[each] for each in _PASSED_ON if each in request.args}
    if not (secret := request.cookies.get(f"login-{name}")):
        # Before the LMS is asked, since Moodle answers each login only once.
        return show("new_window.html", link=f"{url_for('.login')}?{urlencode(asked)}")
    query = {hint: asked[hint] for hint in ("login_hint", "lti_message_hint") if hint in asked} | {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": registering.tool_addresses(site()).launch,
        "state": site().seal("login", [str(platform.id), name, _nonce(secret)]),
        "nonce": _nonce(secret),
    }
    return redirect(f"{platform.login_url}{'&' if '?' in platform.login_url else '?'}{urlencode(query)}", 303)


def _nonce(secret: str) -> str:
    return site().code_for("nonce", secret)


def _launch() -> Launch:
    if not (state := site().unseal("login", field("state"), LOGIN_SECONDS)):
        raise BadLaunch("launch_expired")
    number, name, nonce = state
    if not are_equal(_nonce(request.cookies.get(f"login-{name}", "")), nonce):
        raise BadLaunch("launch_browser")
    if not (found := platforms.active(site().database, known.c.id == int(number))):
        raise BadLaunch("launch_client")
    if field("error"):
        raise BadLaunch("launch_incomplete", (field("error_description") or field("error"))[:200])
    return checked_launch(site(), found[0], nonce, field("id_token"))


@pages.post("/launch")
def launch() -> Response | str:
    try:
        launched = _launch()
    except BadLaunch as error:
        raise Refusal(403, error.reason, detail=error.detail) from None
    g.language, activity, who = launched.language, Activity.of(launched), launched.person
    log.info("launch platform=%s course=%r %s %r", launched.platform.id, activity.course, launched.role, who.id)
    exam_id = text_in(launched.claim("custom"), deep_links.EXAM_PARAMETER) or courses.exam_of(site(), activity)
    if launched.role == "teacher":
        return _receive_teacher(launched, activity, exam_id)
    if launched.role != "student" or launched.is_deep_link:
        raise Refusal(403, "launch_role")
    is_granted = exam_id in courses.exams_for(site(), activity)
    if not (group := courses.class_for(site(), activity, exam_id, by_teacher=False) if is_granted else None):
        raise Refusal(403, "launch_not_ready")
    with site().database.writing() as connection:
        member = enrol(connection, group, launched.subject, who, Origin.LMS)
        is_in_doubt = not member.was_listed and member.subject in teachers_of(connection, group)
    if is_in_doubt:  # a teacher's trial, unless the list now has them as a student
        set_due(site(), group, is_due=True)
    response = redirect(url_for("student.paper", class_id=group.id), 303)
    sign_out(response, Role.TEACHER, group.id, in_lms=True)  # the computer may be a shared one
    return sign_in(response, Role.STUDENT, group.id, str(member.id), proof_of(member.token), in_lms=True)


def _receive_teacher(launched: Launch, activity: Activity, exam_id: str) -> Response | str:
    settings, who = launched.claim("deep_linking_settings", "-dl"), launched.person
    return_url = text_in(settings, "deep_link_return_url") if launched.is_deep_link else ""
    if launched.is_deep_link and not platforms.is_safe_address(return_url, allows_loopback=is_loopback(site().url)):
        raise Refusal(403, "launch_incomplete", detail="deep_link_return_url")
    with site().database.writing() as connection:
        note_teachers(connection, activity.deployment_id, activity.course, [launched.subject])
    data, deployment = json.dumps(settings.get("data")), launched.deployment.name
    picking = Picking(activity, launched.subject, who.name or who.id, launched.language, deployment, return_url, data)
    if not launched.is_deep_link and courses.bring(site(), activity, exam_id, launched.subject):
        return _to_class(picking, exam_id)
    return _picker(picking, exam_id)


def _picker(picking: Picking, named: str = "", *, is_code_wrong: bool = False) -> str:
    """An activity that names its exam can be given no other."""
    named = "" if picking.return_url else named
    offered = courses.exams_for(site(), picking.activity, picking.subject)
    editions = {each: site().latest(each) for each in offered if named in ("", each)}
    return show("picker.html", editions=editions, picking=picking, named=named, is_code_wrong=is_code_wrong)


def _to_class(picking: Picking, exam_id: str) -> Response:
    group: Class | None = courses.class_for(site(), picking.activity, exam_id, by_teacher=True)
    if not group:
        raise Refusal(409, "refused_exam")
    catch_up_briefly(site(), group)
    response = redirect(url_for("overview.glance", class_id=group.id), 303)
    who = picking.subject, picking.name, picking.language, str(time.time())
    return sign_in(response, Role.TEACHER, group.id, *who, in_lms=True)


@pages.post("/pick")
def pick() -> Response | tuple[str, int] | str:
    if not (texts := site().unseal("picking", field("picking"), _PICKING_SECONDS)):
        raise Refusal(403, "launch_expired")
    picking, named = Picking(Activity.from_texts(texts[6:]), *texts[:6]), field("named")
    g.language, activity, exam_id = picking.language, picking.activity, field("exam")
    if not (platform := platforms.platform_of(site(), activity.deployment_id)):
        raise Refusal(403, "launch_client")
    if not exam_id and (exam_id := courses.exam_with_code(site(), field("code")) or ""):
        courses.grant(site(), activity, exam_id, picking.subject)
    if named not in ("", exam_id) or not courses.bring(site(), activity, exam_id, picking.subject):
        return _picker(picking, named, is_code_wrong=True), 422
    log.info("pick course=%r by=%r exam=%r", activity.course, picking.name, exam_id)
    if not picking.return_url:
        return _to_class(picking, exam_id)
    if not (edition := site().latest(exam_id)):
        raise Refusal(409, "refused_exam")
    token = deep_links.reply(
        site(), platform, picking.deployment, json.loads(picking.data), edition, visitor_language()
    )
    g.posts_to_lms = True
    return show("picked.html", address=picking.return_url, token=token)


@pages.route("/register/<invitation>", methods=["GET", "POST"])
def register(invitation: str) -> Response:
    """The address is the proof, so the form needs no other."""
    if not (token := registering.open_invitation(site(), invitation)):
        raise Refusal(403, "register_spent")
    address, bearer = (request.args.get(name, "") for name in ("openid_configuration", "registration_token"))
    if not platforms.is_safe_address(address, allows_loopback=is_loopback(site().url)):
        raise Refusal(400, "register_how")
    if request.method == "GET":
        return make_response(show("register.html", lms=urlsplit(address).netloc, is_done=False))
    try:
        issuer = registering.register(site(), token, address, bearer)
    except CallFailed as error:
        log.warning("registration failed %r", str(error))
        raise Refusal(502, "register_failed", problem=str(error)) from None
    log.info("registered issuer=%r", issuer)
    return make_response(show("register.html", lms=urlsplit(address).netloc, is_done=True))
