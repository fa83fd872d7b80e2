"""A student's page. No address or form names a student: the session alone says whose paper it is."""

from collections.abc import Mapping
from typing import Any

from flask import Blueprint, g, jsonify, redirect, request, url_for
from werkzeug import Response

from grader import limits
from grader.errors import shorten
from grader.marking.question import Question
from grader.web.pages.box_parts import joined
from grader.web.pages.boxes import boxes_of
from grader.web.pages.sessions import Role, check_form, proof_of, sign_out
from grader.web.pages.showing import Refusal, field, show, site, templates, wants_json
from grader.web.served.site import new_token
from grader.web.store.database import storable
from grader.web.student import papers
from grader.web.student.access import Access, Phase, find_access
from grader.web.student.answering import TypedAnswer, Window, misread_in, take
from grader.web.student.papers import OnlinePaper, Outcome
from grader.web.student.saving import paper_to_change
from grader.web.student.shown import is_outdated
from grader.web.teacher.marks import Standing, marked

pages = Blueprint("student", __name__, url_prefix="/paper/<class_id>")
_ALL = "*"
_LONGEST_KEPT = 2 * limits.PROSE_CHARACTERS  # enough to say that it is too long, and to shorten it


def _access(class_id: str) -> Access:
    access = find_access(site(), int(g.student[0])) if g.student else None
    if not access or access.group.id != class_id or g.student[1] != proof_of(access.member.token):
        raise Refusal(403, "refused_student")
    g.in_lms, g.language = access.group.is_in_lms, access.language
    if not access.member.is_enrolled:
        raise Refusal(403, "refused_student")
    if access.group.exam_id not in site().sources:
        raise Refusal(404, "refused_not_served")
    check_form(Role.STUDENT, *g.student)
    return access


def _paper_on_page(access: Access) -> OnlinePaper:
    """The one that the form came from, which must still be the student's."""
    with site().database.reading() as connection:
        found = paper_to_change(connection, access)
    if not found or str(found.id) != field("paper"):
        raise Refusal(409, "refused_old_page")
    g.language = found.language
    return found


@pages.get("/")
def paper(class_id: str) -> str:
    access = _access(class_id)
    rounds = papers.papers_of(site(), access)
    if not rounds and access.phase is Phase.OPEN:
        papers.hand_out(site(), access)
        access = _access(class_id)  # the class may have taken an edit a moment ago
        rounds = papers.papers_of(site(), access)
    if not rounds or access.phase is Phase.WAITING:
        return show("no_paper.html", access=access, title=access.edition.title(access.language))
    return _page(access, rounds, {}, {})


def _page(
    access: Access, rounds: list[OnlinePaper], typed: Mapping[str, TypedAnswer], outcomes: Mapping[str, Outcome]
) -> str:
    current = rounds[-1]
    g.language = current.language
    papers.record_additions(site(), access, current)
    standing = Standing(access, [marked(access, each) for each in rounds] if access.shows_marks else [])
    marks = standing.rounds[-1] if standing.rounds else None
    return show(
        "paper.html",
        access=access,
        paper=current,
        window=new_token()[:12],
        title=access.edition.title(current.language),
        boxes=boxes_of(access, current, marks, typed, outcomes),
        marks=marks,
        best=standing.counted if len(rounds) > 1 else None,
        shows_solutions=current.is_revealed or access.phase is Phase.RELEASED,
        has_more_rounds=current.round < limits.PRACTICE_ROUNDS,
    )


@pages.post("/")
def answer(class_id: str) -> Response | str:
    access = _access(class_id)
    current = _paper_on_page(access)
    if access.phase is Phase.WAITING or field("language") not in ("", current.language):
        raise Refusal(409, "refused_old_page")
    window = Window(field("window")[:32], is_outdated(site(), access, current, field("edition")))
    questions = {key: question for key, _, question in current.questions(access.edition)}
    typed = {key: box for key, question in questions.items() if (box := _typed(key, question))}
    current, outcomes = take(site(), access, current, typed, window)
    if any(name.startswith("answer:") and name.removeprefix("answer:") not in questions for name in request.form):
        raise Refusal(409, "refused_old_page")
    if wants_json():
        return jsonify(_changes(access, current, typed, outcomes) | {"isOutdated": window.is_outdated})
    return _page(access, papers.papers_of(site(), access), typed, outcomes)


def _typed(key: str, question: Question[Any]) -> TypedAnswer | None:
    if f"answer:{key}" not in request.form:
        return None
    text = field(f"answer:{key}")
    if f"parts:{key}" in request.form:  # no script has joined them
        text = storable(joined(question, request.form.getlist(f"part:{key}"), field(f"unit:{key}")))
    text, seen, asked = text[:_LONGEST_KEPT], field(f"seen:{key}"), field("submit")
    is_submitted = asked == key or (asked == _ALL and bool(text.strip()))
    return TypedAnswer(text, is_submitted, seen)


def _changes(
    access: Access, current: OnlinePaper, typed: Mapping[str, TypedAnswer], outcomes: Mapping[str, Outcome]
) -> dict[str, Any]:
    """The parts of the page to replace."""
    marks = marked(access, current) if access.sitting.is_practice else None
    boxes, parts = boxes_of(access, current, marks, typed, outcomes), _parts(current.language)
    changed = [box for box in boxes if box.key in typed or (marks and box.last and box.follows_from(outcomes))]
    return {
        "boxes": {
            box.key: {
                "reading": parts.reading(box),
                "state": parts.state(box, access),
                "outcome": box.outcome,
                "seen": box.state,
                "text": box.text if box.outcome is Outcome.STALE else None,
            }
            for box in changed
        },
        "left": {box.key: box.attempts_left if box.is_open else 0 for box in boxes},
        "closes": parts.closes(access),
        "progress": parts.progress(boxes, marks),
        "secondsLeft": access.closes_at and access.closes_at - access.now if access.phase is Phase.OPEN else 0,
    }


def _parts(language: str) -> Any:
    return templates(language).get_template("box.html").module


@pages.post("/action")
def act(class_id: str) -> Response:
    access, action = _access(class_id), field("action")
    if action == "leave":
        response = redirect(url_for("public.front", left=1))
        return sign_out(response, Role.STUDENT, class_id, in_lms=access.group.is_in_lms)
    current, is_practising = _paper_on_page(access), access.sitting.is_practice and access.phase is Phase.OPEN
    if action in access.edition.languages and access.phase is Phase.OPEN:
        if draft := misread_in(action, access, current):
            raise Refusal(409, "refused_language", draft=shorten(draft))
        papers.change_language(site(), current, action)
    elif action == "reveal" and access.sitting.is_practice and access.phase is not Phase.WAITING:
        papers.reveal(site(), current)
    elif action == "again" and is_practising:
        papers.hand_out(site(), access, current)
    else:
        raise Refusal(409, "refused_old_page")
    return redirect(url_for(".paper", class_id=class_id), 303)
