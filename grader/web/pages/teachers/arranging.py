"""What a teacher arranges for one student: time, attempts, and whether they count."""

import time
from dataclasses import replace
from typing import Any

from flask import request

from grader import limits
from grader.web.pages.showing import Refusal, field
from grader.web.student.access import Access, Phase


def arrangement(access: Access, action: str) -> dict[str, Any]:
    """The student's columns that the form changes. Raises `Refusal`."""
    if action in ("extra", "open", "unfinish") and access.sitting.is_on_paper:
        raise Refusal(400, "refused_not_online")
    if action == "extra":
        return _extras(access)
    if action == "open":
        minutes = _whole("minutes", limits.TIMER_MINUTES)
        return {"reopened_until": time.time() + 60 * minutes} | ({"finished_at": 0} if minutes else {})
    if action == "unfinish":
        return {"finished_at": 0}
    if action in ("excuse", "expect"):
        return {"is_excused": action == "excuse"}
    if action in ("student", "staff"):
        return {"is_student": action == "student"}
    raise Refusal(400, "refused_request")


def stays_closed(access: Access, columns: dict[str, Any]) -> bool:
    """Whether the student could still not answer, with these."""
    return replace(access, member=replace(access.member, **columns)).phase in (Phase.CLOSED, Phase.RELEASED)


def _extras(access: Access) -> dict[str, Any]:
    """What would do nothing is refused. A field that the form does not have keeps its value."""
    columns = {}
    for name, most, is_of_use, refusal in (
        ("minutes", limits.TIMER_MINUTES, access.sitting.has_an_end, "refused_no_end"),
        ("attempts", limits.ATTEMPTS, access.sitting.attempts, "refused_no_attempts"),
    ):
        if name in request.form:
            columns[f"extra_{name}"] = extra = _whole(name, most)
            if extra and not is_of_use:
                raise Refusal(400, refusal)
    if not columns:
        raise Refusal(400, "refused_request")
    return columns


def _whole(name: str, most: int) -> int:
    text = field(name).strip() or "0"
    if not (text.isdecimal() and len(text) < 9 and int(text) <= most):
        raise Refusal(400, "refused_number", most=most)
    return int(text)
