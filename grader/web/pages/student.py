"""A student's page. No address or form names a student: the session alone says whose paper it is."""

from collections.abc import Mapping
from typing import Any

from flask import Blueprint, g, jsonify, redirect, request, url_for
from werkzeug import Response

from grader import limits
from grader.errors import shorten
from grader.web.pages.boxes import boxes_of
from grader.web.pages.sessions import Role, check_form, proof_of, sign_out
from grader.web.pages.showing import Refusal, field, show, site, templates, wants_json
from grader.web.served.site import new_token
from grader.web.student import papers
from grader.web.student.access import Phase, Seat, find_seat
from grader.web.student.answering import Typed, Window, misread_in, take
from grader.web.student.papers import Outcome, Paper
from grader.web.student.saving import paper_to_change
from grader.web.student.shown import is_outdated
from grader.web.teacher.marks import Standing, marked

pages = Blueprint("student", __name__, url_prefix="/paper/<class_id>")
_ALL = "*"
_LONGEST_KEPT = 2 * limits.PROSE_CHARACTERS  # enough to say that it is too long, and to shorten it


def _seat(class_id: str) -> Seat:
    seat = find_seat(site(), int(g.student[0])) if g.student else None
    if not seat or seat.group.id != class_id or g.student[1] != proof_of(seat.member.token):
        raise Refusal(403, "refused_student")
    g.in_lms, g.language = seat.group.is_in_lms, seat.language
    if not seat.member.is_enrolled:
        raise Refusal(403, "refused_student")
    if seat.group.exam_id not in site().sources:
        raise Refusal(404, "refused_not_served")
    check_form(Role.STUDENT, *g.student)
    return seat


def _paper_on_page(seat: Seat) -> Paper:
    """The one that the form came from, which must still be the student's."""
    with site().database.reading() as connection:
        found = paper_to_change(connection, seat)
    if not found or str(found.id) != field("paper"):
        raise Refusal(409, "refused_old_page")
    g.language = found.language
    return found


@pages.get("/")
def paper(class_id: str) -> str:
    seat = _seat(class_id)
    rounds = papers.papers_of(site(), seat)
    if not rounds and seat.phase is Phase.OPEN:
        papers.hand_out(site(), seat)
        seat = _seat(class_id)  # the class may have taken an edit a moment ago
        rounds = papers.papers_of(site(), seat)
    if not rounds or seat.phase is Phase.WAITING:
        return show("no_paper.html", seat=seat, title=seat.edition.title(seat.language))
    return _page(seat, rounds, {}, {})


def _page(seat: Seat, rounds: list[Paper], typed: Mapping[str, Typed], outcomes: Mapping[str, Outcome]) -> str:
    current = rounds[-1]
    g.language = current.language
    papers.record_additions(site(), seat, current)
    standing = Standing(seat, [marked(seat, each) for each in rounds] if seat.shows_marks else [])
    marks = standing.rounds[-1] if standing.rounds else None
    return show(
        "paper.html",
        seat=seat,
        paper=current,
        window=new_token()[:12],
        title=seat.edition.title(current.language),
        boxes=boxes_of(seat, current, marks, typed, outcomes),
        marks=marks,
        best=standing.counted if len(rounds) > 1 else None,
        shows_solutions=current.is_revealed or seat.phase is Phase.RELEASED,
        has_more_rounds=current.round < limits.PRACTICE_ROUNDS,
    )


@pages.post("/")
def answer(class_id: str) -> Response | str:
    seat = _seat(class_id)
    current = _paper_on_page(seat)
    if seat.phase is Phase.WAITING or field("language") not in ("", current.language):
        raise Refusal(409, "refused_old_page")
    window = Window(field("window")[:32], is_outdated(site(), seat, current, field("edition")))
    keys = [key for key, _, _ in current.questions(seat.edition)]
    typed = {key: box for key in keys if (box := _typed(key))}
    current, outcomes = take(site(), seat, current, typed, window)
    if any(name.startswith("answer:") and name.removeprefix("answer:") not in keys for name in request.form):
        raise Refusal(409, "refused_old_page")
    if wants_json():
        return jsonify(_changes(seat, current, typed, outcomes) | {"isOutdated": window.is_outdated})
    return _page(seat, papers.papers_of(site(), seat), typed, outcomes)


def _typed(key: str) -> Typed | None:
    if f"answer:{key}" not in request.form:
        return None
    text, seen, asked = field(f"answer:{key}")[:_LONGEST_KEPT], field(f"seen:{key}"), field("submit")
    is_submitted = asked == key or (asked == _ALL and bool(text.strip()))
    return Typed(text, is_submitted, seen)


def _changes(seat: Seat, current: Paper, typed: Mapping[str, Typed], outcomes: Mapping[str, Outcome]) -> dict[str, Any]:
    """The parts of the page to replace."""
    marks = marked(seat, current) if seat.sitting.is_practice else None
    boxes, parts = boxes_of(seat, current, marks, typed, outcomes), _parts(current.language)
    changed = [box for box in boxes if box.key in typed or (marks and box.last and box.follows_from(outcomes))]
    return {
        "boxes": {
            box.key: {
                "reading": parts.reading(box),
                "state": parts.state(box, seat),
                "outcome": box.outcome,
                "seen": box.state,
                "text": box.text if box.outcome is Outcome.STALE else None,
            }
            for box in changed
        },
        "left": {box.key: box.attempts_left if box.is_open else 0 for box in boxes},
        "closes": parts.closes(seat),
        "progress": parts.progress(boxes, marks),
        "secondsLeft": seat.closes_at and seat.closes_at - seat.now if seat.phase is Phase.OPEN else 0,
    }


def _parts(language: str) -> Any:
    return templates(language).get_template("box.html").module


@pages.post("/action")
def act(class_id: str) -> Response:
    seat, action = _seat(class_id), field("action")
    if action == "leave":
        response = redirect(url_for("public.front", left=1))
        return sign_out(response, Role.STUDENT, class_id, in_lms=seat.group.is_in_lms)
    current, is_practising = _paper_on_page(seat), seat.sitting.is_practice and seat.phase is Phase.OPEN
    if action in seat.edition.languages and seat.phase is Phase.OPEN:
        if draft := misread_in(action, seat, current):
            raise Refusal(409, "refused_language", draft=shorten(draft))
        papers.change_language(site(), current, action)
    elif action == "reveal" and seat.sitting.is_practice and seat.phase is not Phase.WAITING:
        papers.reveal(site(), current)
    elif action == "again" and is_practising:
        papers.hand_out(site(), seat, current)
    else:
        raise Refusal(409, "refused_old_page")
    return redirect(url_for(".paper", class_id=class_id), 303)
