"""What every request goes through: limits, headers, errors and the log."""

import io
import logging
import threading
import time
from typing import IO, Any

from flask import Flask, Request, g, jsonify, make_response, request
from sqlalchemy.exc import DBAPIError
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from grader import limits
from grader.errors import InputError
from grader.web.pages.sessions import Role, is_owner, session, student_session
from grader.web.pages.showing import Refusal, show, site, visitor_language, wants_json
from grader.web.store.database import is_outage, reason_of
from grader.web.words import say

log = logging.getLogger("grader.web")
# Markdown aligns a table's cells with a `style` attribute, which can fetch nothing under this policy.
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src {styles}; style-src-attr 'unsafe-inline'; img-src data:; "
    "connect-src 'self'; base-uri 'none'; form-action {forms}; frame-ancestors {frames}"
)
_REASONS = {404: "refused_not_found", 405: "refused_not_found", 413: "refused_size"}
_TAKE_FILES = ("grade_file.fill_in", "uploading.upload")
_SLOW = 2  # seconds
_MOST_VISITORS = 50_000


class RateLimit:
    """A bucket of requests for each visitor. It is this worker's own, and losing it loses nothing."""

    def __init__(self) -> None:
        self._full_at: dict[object, float] = {}
        self._turn = threading.Lock()

    def allows(self, visitor: object, now: float, people: int = 1) -> bool:
        with self._turn:
            if len(self._full_at) > _MOST_VISITORS:
                self._full_at.clear()
            full_at = max(self._full_at.get(visitor, now), now) + 1 / (limits.REQUESTS_A_SECOND * people)
            if full_at - now > limits.REQUESTS_AT_ONCE / limits.REQUESTS_A_SECOND:
                return False
            self._full_at[visitor] = full_at
            return True


class _RequestInMemory(Request):
    """It is small enough, and the temporary folder may be full."""

    def _get_file_stream(self, *_: Any, **__: Any) -> IO[bytes]:
        return io.BytesIO()


def guard(app: Flask) -> None:
    app.request_class = _RequestInMemory
    app.config.update(
        MAX_CONTENT_LENGTH=limits.REQUEST_BYTES, MAX_FORM_MEMORY_SIZE=limits.REQUEST_BYTES, MAX_FORM_PARTS=1000
    )
    rate_limit = RateLimit()
    app.before_request(lambda: _admit(rate_limit))
    app.before_request(lambda: site().database.turn.take() if request.blueprint == "student" else None)
    app.teardown_request(_leave_turn)
    app.after_request(_finish)
    app.register_error_handler(Exception, _explain)


def _admit(rate_limit: RateLimit) -> None:
    g.began = time.monotonic()
    if request.endpoint in ("public.health", "public.static_file"):
        return
    class_id = (request.view_args or {}).get("class_id", "")
    g.student = student_session(class_id)
    who = g.student or session(Role.TEACHER, class_id) or session(Role.OWNER) or session(Role.COURSE)
    people = 1 if who else limits.PEOPLE_AT_AN_ADDRESS
    if not rate_limit.allows(who[0] if who else (request.remote_addr,), g.began, people):
        raise Refusal(429, "refused_pace")
    if request.endpoint in _TAKE_FILES and (session(Role.TEACHER, class_id) or is_owner()):
        request.max_content_length = request.max_form_memory_size = limits.UPLOAD_BYTES
        request.max_form_parts = limits.UPLOADED_FILES + 100
    # Before any clock or state is read: a body that is held back until after the close must be late.
    request.form  # noqa: B018


def _leave_turn(_: BaseException | None) -> None:
    site().database.turn.leave()


def _finish(response: Response) -> Response:
    headers = response.headers
    headers["Content-Security-Policy"] = _POLICY.format(
        styles="'unsafe-inline'" if g.get("has_own_style") else "'self'",
        forms="*" if g.get("posts_to_lms") else "'self'",
        frames="*" if g.get("in_lms") or request.blueprint == "lti" or response.status_code >= 400 else "'none'",
    )
    headers["X-Content-Type-Options"] = "nosniff"
    headers["Referrer-Policy"] = "same-origin"
    headers.setdefault("Cache-Control", "no-store")
    if site().is_secure:
        headers["Strict-Transport-Security"] = "max-age=15552000"
    if (seconds := time.monotonic() - g.get("began", time.monotonic())) > _SLOW:
        log.warning("slow %s took=%.1fs", _route(), seconds)
    return response


def _route() -> str:
    """Never the path itself, which may be a private link."""
    return f"{request.method} {request.url_rule or '?'} class={(request.view_args or {}).get('class_id', '')!r}"


def _explain(error: Exception) -> Response:
    problems: list[str] = []
    if isinstance(error, HTTPException):
        refusal = Refusal(error.code or 400, _REASONS.get(error.code or 400, "refused_request"))
    elif isinstance(error, Refusal):
        refusal = error
    elif isinstance(error, InputError):  # it may quote a formula, so it is not for students
        log.error("exam %s: %r", _route(), str(error))
        refusal = Refusal(500, "refused_exam")
        problems = [problem.message for problem in error.problems] if g.get("teacher") else []
    elif isinstance(error, DBAPIError):
        student = g.student[0] if g.get("student") else ""  # a lock may be on their row alone
        log.error("database %s student_row=%s: %r", _route(), student, reason_of(error))
        refusal = Refusal(503, "refused_database") if is_outage(error) else Refusal(500, "refused_fault")
    elif isinstance(error, OSError):
        log.error("machine %s: %r", _route(), str(error))
        refusal = Refusal(503, "refused_machine")
    else:
        log.error("failed %s", _route(), exc_info=error)
        refusal = Refusal(500, "refused_fault")
    if refusal.status not in (404, 429) and refusal.status < 500:
        log.warning("refused %s from=%s %s %s", _route(), request.remote_addr, refusal.reason, refusal.details or "")
    message = say(visitor_language(), refusal.reason, **refusal.details)
    if wants_json():
        response: Response = jsonify(problem=message)
    else:
        response = make_response(show("refusal.html", message=message, problems=problems, typed=_typed()))
    response.status_code = refusal.status
    if refusal.status in (429, 503):
        response.headers["Retry-After"] = "2"
    return response


def _typed() -> list[tuple[str, str]]:
    """Shown back, so that a refusal loses nothing."""
    try:
        fields = [(*name.split(":", 1), text) for name, text in request.form.items() if ":" in name]
    except HTTPException:
        return []
    return [(key, text) for kind, key, text in fields if kind in ("answer", "comment") and text.strip()]
