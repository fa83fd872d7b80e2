"""Emailing links and feedback, and naming the mail server. Only for whoever runs the server, whose account it uses."""

import logging
from collections import Counter
from dataclasses import replace
from functools import partial
from typing import Any
from urllib.parse import urlencode

from flask import Blueprint, g, jsonify, redirect, request, url_for
from werkzeug import Response

from grader import limits
from grader.mail.addresses import is_loopback_link
from grader.mail.letters import Letter, Wording
from grader.mail.outbox import OWED, MailState, Recipient, send_trial
from grader.mail.settings import USUAL_PORTS, MailSettings, Security
from grader.mail.words import MailError, explained
from grader.messages import LANGUAGES
from grader.web.mail import account, outbox
from grader.web.mail.mailings import FEEDBACK, LINKS, ClassFeedback, CourseLinks, Mailing, class_mailing
from grader.web.pages.owners.home import show_home
from grader.web.pages.sessions import admit_owner
from grader.web.pages.showing import Refusal, field, site, visitor_language, wants_json
from grader.web.pages.teachers.teaching import TeacherView, view_of
from grader.web.rosters.opening import open_classes

log = logging.getLogger("grader.web")
pages = Blueprint("mail", __name__)
pages.before_request(admit_owner)
# Whom each button writes to.
_STATES = {"send": OWED, "changed": (MailState.CHANGED,), "unsure": (MailState.UNSURE,)}
_SERVER_FIELDS = ("host", "port", "security", "user", "sender", "sender_name", "reply_to")
_FIELD_AT_FAULT = {"no_password": "password", "unencrypted_password": "security"}
_LONGEST_FIELD = 300


@pages.get("/home/mail/server")
def server() -> str:
    kept = account.kept_settings(site().database)
    values = {name: str(getattr(kept, name, "")) for name in _SERVER_FIELDS}
    if kept and kept.port == USUAL_PORTS[kept.security]:  # so that it follows a change of encryption
        values["port"] = ""
    return _server_page(values)


@pages.post("/home/mail/server")
def set_server() -> Response | tuple[str, int]:
    if field("action") == "forget":
        account.forget_settings(site().database)
        log.info("mail server forgotten")
        return redirect(url_for(".server", done="mail_forget"), 303)
    typed = {name: field(name).strip()[:_LONGEST_FIELD] for name in _SERVER_FIELDS}
    if typed["security"] not in USUAL_PORTS:
        raise Refusal(400, "refused_request")
    security = Security(typed["security"])
    port = int(typed["port"]) if typed["port"].isdecimal() else 0 if typed["port"] else USUAL_PORTS[security]
    values: dict[str, Any] = {**typed, "port": port, "security": security, "password": field("password")}
    try:
        account.keep_settings(site().database, MailSettings(**values))
    except MailError as error:
        return _server_page(typed, error), 400
    log.info("mail server set host=%r", typed["host"])
    return redirect(_way_back() or url_for(".server", done="mail_server"), 303)


def _way_back() -> str:
    """To the mailing that the owner came from."""
    back = request.args.get("back", "")
    is_ours = back.startswith(("/class/", "/home/")) and back.isascii() and back.isprintable()
    return f"{back}?done=mail_server" if is_ours else ""


def _server_page(values: dict[str, str], error: MailError | None = None) -> str:
    kept = account.kept_settings(site().database)
    return show_home(
        "mail_server.html",
        values=values,
        is_set=bool(kept),
        has_password=bool(kept and kept.password),
        environment_host=account.host_of_environment(),
        at_fault=_FIELD_AT_FAULT.get(error.reason, error.reason.removeprefix("bad_")) if error else "",
        problem=explained(visitor_language(), error.reason) if error else "",
    )


@pages.route("/home/mail", methods=["GET", "POST"])
def course_links() -> Response | tuple[str, int]:
    if not site().course:
        return redirect(url_for(".server"), 303)
    _follow_rosters()
    return _answer(CourseLinks(site()), None)


@pages.get("/class/<class_id>/mail")
def of_class(class_id: str) -> Response:
    """Whichever is of use now."""
    view = _view_of(class_id)
    return view.back_to(".feedback" if view.group.is_released or site().course else ".links")


@pages.route("/class/<class_id>/mail/links", methods=["GET", "POST"])
def links(class_id: str) -> Response | tuple[str, int]:
    view = _view_of(class_id)
    if site().course:
        return redirect(url_for(".course_links"), 303)
    _follow_rosters()
    return _answer(class_mailing(site(), view.group, LINKS), view)


@pages.route("/class/<class_id>/mail/feedback", methods=["GET", "POST"])
def feedback(class_id: str) -> Response | tuple[str, int]:
    view = _view_of(class_id)
    _follow_rosters()
    return _answer(class_mailing(site(), view.group, FEEDBACK), view)


@pages.get("/class/<class_id>/mail/feedback/<int:student>")
def attachment(class_id: str, student: int) -> Response:
    mailing = ClassFeedback(site(), _view_of(class_id).group)
    if not (recipient := mailing.recipient(str(student))) or not recipient.digest:
        raise Refusal(404, "refused_not_found")
    g.has_own_style = True
    return Response(mailing.letter(recipient, Wording()).page, mimetype="text/html")


def _view_of(class_id: str) -> TeacherView:
    view = view_of(class_id)
    if view.group.is_in_lms:
        raise Refusal(404, "mail_in_lms")
    return view


def _follow_rosters() -> None:
    if not wants_json():  # the progress is asked for again and again
        open_classes(site())


def _answer(mailing: Mailing, view: TeacherView | None) -> Response | tuple[str, int]:
    if request.method == "POST":
        try:
            return _act(mailing)
        except MailError as error:
            return _mailing_page(mailing, view, error), 400
    if wants_json():
        progress = outbox.progress_of(mailing)
        why = explained(visitor_language(), progress.reason, progress.detail) if progress.reason else ""
        return jsonify(left=progress.left, why=why)
    return _mailing_page(mailing, view), 200


def _act(mailing: Mailing) -> Response:
    """Raises `MailError`."""
    action, chosen = field("action"), field("student")
    if action == "stop":
        outbox.stop(mailing)
        log.info("mail stopped topic=%s", mailing.topic)
        return _back(done="mail_stop")
    if mailing.refusal:
        return _back()
    draft = _typed_draft(mailing)
    outbox.keep_draft(mailing, draft)
    if action == "preview":
        return _back(student=chosen) if chosen else _back()
    if not (settings := account.usable_settings(site().database)):
        raise MailError("no_server")
    recipients, _ = outbox.with_records(mailing)
    if action == "trial" and (sample := _sample(recipients, chosen)):
        letter = mailing.letter(sample, draft.wording(sample.language))
        send_trial(letter.as_trial(draft.trial_address, mailing.everyone, f"{site().url}/"), settings)
        log.info("mail trial topic=%s", mailing.topic)
        return _back(done="mail_trial", student=sample.key)
    if (action != "one" and action not in _STATES) or not field("seen").isdecimal() or len(field("seen")) > 9:
        raise Refusal(400, "refused_request")
    if action == "one":
        wanted = [each for each in recipients if each.key == chosen and not each.obstacle]
    else:
        wanted = [each for each in recipients if each.state in _STATES[action]]
    count = outbox.queue(mailing, wanted, draft, int(field("seen")))
    log.info("mail queued topic=%s whom=%s count=%s", mailing.topic, action, count)
    return _back()


def _back(**values: str) -> Response:
    return redirect(f"{request.path}?{urlencode(values)}".rstrip("?"), 303)


def _typed_draft(mailing: Mailing) -> outbox.MailDraft:
    """Raises `MailError`. The words for a language that the page did not show stay as they were."""
    shown = [each for each in LANGUAGES if f"subject_{each}" in request.form]
    typed = {each: Wording(field(f"subject_{each}").strip(), field(f"note_{each}").strip()) for each in shown}
    return outbox.MailDraft(outbox.draft_of(mailing).wordings | typed, field("trial_address").strip()[:_LONGEST_FIELD])


def _sample(recipients: list[Recipient], chosen: str) -> Recipient | None:
    """Whose message is shown: the one that was asked for, or else one that is still to send."""
    with_message = (each for each in recipients if each.digest)
    return min(
        with_message,
        key=lambda each: (each.key != chosen, each.state not in (*OWED, MailState.CHANGED), bool(each.obstacle)),
        default=None,
    )


def _with_link_hidden(letter: Letter) -> Letter:
    """The page may be on a screen that students see."""
    return replace(letter, link=letter.link and letter.link.rpartition("/")[0] + "/••••••")


def _mailing_page(mailing: Mailing, view: TeacherView | None, error: MailError | None = None) -> str:
    recipients, seen = outbox.with_records(mailing)
    draft, settings = outbox.draft_of(mailing), account.usable_settings(site().database)
    sample = None if mailing.refusal else _sample(recipients, request.values.get("student", ""))
    states = Counter(each.state.value for each in recipients)
    return (view.show if view else show_home)(
        "mail.html",
        layout="teacher_layout.html" if view else "home_layout.html",
        mailing=mailing,
        site_url=site().url,
        is_loopback=is_loopback_link(site().url),
        is_secure=site().is_secure,
        settings=settings,
        recipients=recipients,
        states=states,
        seen=seen,
        progress=outbox.progress_of(mailing),
        to_review=sum(mailing.to_review(each) for each in recipients if each.state in (*OWED, MailState.CHANGED)),
        spoken=[each for each in LANGUAGES if any(each == recipient.language for recipient in recipients)],
        draft=draft,
        longest={"subject": limits.MAIL_SUBJECT_CHARACTERS, "note": limits.MAIL_NOTE_CHARACTERS},
        sample=sample,
        letter=sample and _with_link_hidden(mailing.letter(sample, draft.wording(sample.language))),
        error=error,
        explained=partial(explained, visitor_language()),
    )
