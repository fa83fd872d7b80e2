"""Where a teacher marks: one student's paper, and the review queue."""

import logging
import time
from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import sha256

from flask import Blueprint, request
from werkzeug import Response

from grader import limits
from grader.marking.mark import plain_number
from grader.web.lti.outbox import with_a_score
from grader.web.pages.showing import Refusal, field, site, visitor_language
from grader.web.pages.teaching import TeacherView, view_of
from grader.web.rosters.enrolment import change_member
from grader.web.served.site import new_token
from grader.web.student.access import Access, find_access
from grader.web.teacher.marks import Standing, standing_of, standings
from grader.web.teacher.reviewing import AnswerToReview, credit_of, decide, queue
from grader.web.words import say

log = logging.getLogger("grader.web")
pages = Blueprint("marking", __name__, url_prefix="/class/<class_id>")
_STUDENT = "/student/<int(max=2000000000):student>"
_PILES_ON_A_PAGE = 40
_MOST_MINUTES = 100_000


@dataclass(frozen=True, slots=True)
class PointsForm:
    """The fields in which some answers get their points."""

    name: str
    whom: str
    points: str
    comment: str
    was: str  # so that a form that was not touched undoes nobody's decision
    most: float
    problem: str


def _was(points: str, comment: str) -> str:
    return sha256(ascii((points.strip(), comment.strip())).encode()).hexdigest()[:12]


def _points_form(answers: list[AnswerToReview], problems: dict[str, str]) -> PointsForm:
    """With what the teacher typed, if the form comes back."""
    first, language = answers[0], visitor_language()
    mark, name = first.marked.result.marks[first.key], f"{first.marked.paper.id}.{first.key}"
    points = str(plain_number(round(mark.points, 6))).replace(".", say(language, "decimal_mark")) * mark.decided
    comment = mark.comment if len(answers) == 1 else ""
    was = _was(points, comment)
    if name in problems:
        points, comment = field(f"points:{name}"), field(f"comment:{name}")
    whom = " ".join(answer.code for answer in answers)
    return PointsForm(name, whom, points, comment, was, mark.max_points, problems.get(name, ""))


def _save(view: TeacherView, everyone: list[Standing]) -> dict[str, str]:
    """Every form that can be saved is. Returns why each of the others was not."""
    known = {answer.code: answer for answer in _answers(everyone)}
    problems, language = {}, visitor_language()
    for name in (each.removeprefix("whom:") for each in request.form if each.startswith("whom:")):
        points, comment = field(f"points:{name}"), field(f"comment:{name}").strip()
        if _was(points, comment) == field(f"was:{name}"):
            continue
        codes = field(f"whom:{name}").split()
        answers = [known[code] for code in codes if code in known]
        if not answers:
            problems[name] = say(language, "slip_changed")
        elif len(comment) > limits.COMMENT_CHARACTERS:
            problems[name] = say(language, "slip_too_long", most=limits.COMMENT_CHARACTERS)
        else:
            most = answers[0].mark.max_points
            try:
                credit = credit_of(points, most)
            except ValueError:
                problems[name] = say(language, "slip_points", most=plain_number(most))
                continue
            decide(site(), view.group, answers, credit, comment, view.teacher)
            log.info("decision class=%s by=%r %s answers=%d", view.group.id, view.teacher, answers[0].key, len(answers))
    return problems


def _answers(everyone: list[Standing]) -> Iterator[AnswerToReview]:
    return (AnswerToReview(each.access, it, key) for each in everyone for it in each.rounds for key in it.automatic)


def _access(view: TeacherView, student: int) -> Access:
    access = find_access(site(), student)
    if not access or access.group.id != view.group.id:
        raise Refusal(404, "refused_not_found")
    return access


@pages.route(_STUDENT, methods=["GET", "POST"])
def paper(class_id: str, student: int) -> Response | tuple[str, int]:
    view = view_of(class_id)
    access, asked, problems = _access(view, student), request.args.get("round", type=int), {}
    if request.method == "POST" and not (problems := _save(view, [standing_of(site(), access)])):
        return view.back_to(".paper", student=student, round=asked, done="decide")
    standing = standing_of(site(), access)
    shown = next((each for each in standing.rounds if each.paper.round == asked), standing.counted)
    page = view.show(
        "student.html",
        access=access,
        standing=standing,
        has_a_score=standing.is_staff and bool(with_a_score(site(), [standing])),
        shown=shown,
        all_rendered=[
            view.edition.rendered(each).as_answered(shown.result.marks) for each in shown.result.variants.values()
        ]
        if shown
        else [],
        points_forms={key: _points_form([AnswerToReview(access, shown, key)], problems) for key in shown.automatic}
        if shown
        else {},
        problems=problems,
        link=f"{site().url}/s/{access.member.token}",
    )
    return page, 422 if problems else 200


@pages.post(f"{_STUDENT}/arrangements")
def arrange(class_id: str, student: int) -> Response:
    view, action = view_of(class_id), field("action")
    access = _access(view, student)
    columns: dict[str, object]
    if action == "extra":
        columns = {
            "extra_minutes": _whole("minutes", _MOST_MINUTES),
            "extra_attempts": _whole("attempts", limits.ATTEMPTS),
        }
    elif action == "open":
        columns = {"reopened_until": time.time() + 60 * _whole("minutes", _MOST_MINUTES)}
    elif action in ("student", "staff"):
        columns = {"is_student": action == "student"}
    elif action == "link" and not view.group.is_in_lms:
        columns = {"token": new_token()}
    else:
        raise Refusal(400, "refused_request")
    change_member(site(), view.group, access.member, **columns)
    log.info("%s class=%s by=%r student=%r", action, class_id, view.teacher, access.member.label)
    return view.back_to(".paper", student=student, done=action)


def _whole(name: str, most: int) -> int:
    text = field(name).strip() or "0"
    if not (text.isdecimal() and len(text) < 9 and int(text) <= most):
        raise Refusal(400, "refused_number", most=most)
    return int(text)


@pages.route("/review", methods=["GET", "POST"])
def review(class_id: str) -> Response | tuple[str, int]:
    view, problems = view_of(class_id), {}
    start = max(0, request.args.get("from", 0, type=int))
    if request.method == "POST" and not (problems := _save(view, standings(site(), view.group, view.edition))):
        return view.back_to(".review", done="decide")
    groups = queue(view.edition, standings(site(), view.group, view.edition))
    points_forms = [(same, _points_form(same.answers, problems)) for same in groups]
    shown = [each for each in points_forms if each[1].problem] or points_forms[start : start + _PILES_ON_A_PAGE]
    page = view.show(
        "review.html",
        groups=shown,
        count=sum(len(same.answers) for same in groups),
        problems=problems,
        following=start + len(shown) if start + len(shown) < len(groups) and not problems else 0,
    )
    return page, 422 if problems else 200
