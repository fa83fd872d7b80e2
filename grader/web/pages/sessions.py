"""Who is asking. A session is a sealed cookie, for one class's pages or for whoever runs the server."""

from enum import StrEnum

from flask import g, request
from werkzeug import Response

from grader.web.pages.showing import Refusal, site
from grader.web.served.site import are_equal

_HOUR = 3600
_WEEK = 7 * 24 * _HOUR


class Role(StrEnum):
    STUDENT = "student"
    COURSE = "course"  # a student, for their list of exams
    TEACHER = "teacher"  # of one class, in an LMS
    OWNER = "owner"


# A student's must not end in mid-paper. A teacher's ends soon after the LMS takes their role away.
LASTS = {Role.STUDENT: _WEEK, Role.COURSE: _WEEK, Role.TEACHER: 8 * _HOUR, Role.OWNER: _WEEK}
_PATHS = {Role.STUDENT: "/paper/{}", Role.COURSE: "/", Role.TEACHER: "/class/{}", Role.OWNER: "/"}


def set_cookie(response: Response, name: str, value: str, path: str, *, in_lms: bool, lasts: int | None = None) -> None:
    """In an LMS's frame a cookie must be partitioned, which also keeps it from any other site's frames."""
    is_framed = in_lms and site().is_secure
    # In a trial without TLS, only a cookie that names no SameSite comes back with the LMS's launch.
    same_site = "None" if is_framed else None if in_lms else "Lax"
    response.set_cookie(
        name,
        value,
        lasts,
        path=path,
        httponly=True,
        secure=site().is_secure,
        samesite=same_site,
        partitioned=is_framed,
    )


def sign_in(response: Response, role: Role, class_id: str, *who: str, in_lms: bool = False) -> Response:
    set_cookie(response, role, site().seal(role, [class_id, *who]), _PATHS[role].format(class_id), in_lms=in_lms)
    return response


def sign_out(response: Response, role: Role, class_id: str, *, in_lms: bool = False) -> Response:
    set_cookie(response, role, "", _PATHS[role].format(class_id), in_lms=in_lms, lasts=0)
    return response


def session(role: Role, class_id: str = "") -> list[str] | None:
    """What `sign_in` was given."""
    for cookie in request.cookies.getlist(role):
        content = site().unseal(role, cookie, LASTS[role])
        if content and content[0] == class_id:
            return content[1:]
    return None


def student_session(class_id: str) -> list[str] | None:
    """One that began in the course's list ends with it: the next student may use the same computer."""
    who = session(Role.STUDENT, class_id)
    if who and who[2:3] == [Role.COURSE] and (session(Role.COURSE) or [])[:1] != who[3:]:
        return None
    return who


def proof_of(token: str) -> str:
    """In a session, so that it ends when its link is renewed."""
    return site().code_for("link", token)


def is_owner() -> bool:
    return session(Role.OWNER) == [proof_of(site().owner_token)] if Role.OWNER in request.cookies else False


def admit_owner() -> None:
    """Before each request to the pages of whoever runs the server."""
    if not is_owner():
        raise Refusal(403, "refused_teacher")
    check_form(Role.OWNER, proof_of(site().owner_token))
    g.teacher = Role.OWNER.value


def check_form(*who: str) -> None:
    """Against forged requests. The code follows the person, so a second window does not spoil the first."""
    g.form_code = site().code_for("form", *who)
    if request.method == "POST" and not are_equal(request.form.get("form_code", ""), g.form_code):
        raise Refusal(403, "refused_form")
