"""A student's page. No address or form names a student: the session alone says whose paper it is."""

import logging
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from flask import Blueprint, g, jsonify, redirect, request, url_for
from werkzeug import Response

from grader import limits
from grader.errors import shorten
from grader.marking.question import Question
from grader.web.pages.sessions import Role, check_form, proof_of, sign_out
from grader.web.pages.showing import Refusal, field, show, site, templates, wants_json
from grader.web.pages.students.box_parts import joined
from grader.web.pages.students.boxes import SUBMITTED, Box, boxes_of
from grader.web.pages.students.panes import PaneQuestion, panes_of
from grader.web.pages.students.released import RefusedRequest, released_page
from grader.web.rosters.enrolment import change_member
from grader.web.served.site import new_token
from grader.web.store.database import storable
from grader.web.student import papers, practice, second_look
from grader.web.student.access import Access, Phase, find_access
from grader.web.student.answering import TypedAnswer, Window, is_untouched, misread_in, take
from grader.web.student.papers import OnlinePaper, Outcome
from grader.web.student.saving import paper_to_change
from grader.web.student.shown import is_outdated
from grader.web.teacher.marks import Standing, marked, marked_rounds
from grader.web.words import say

log = logging.getLogger("grader.web")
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
    check_form(Role.STUDENT, *g.student[:2])
    return access


def _paper_on_page(access: Access) -> OnlinePaper:
    """The one that the form came from, which must still be the student's."""
    if access.sitting.is_on_paper:
        raise Refusal(409, "paper_on_paper")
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
        if access.sitting.timer:  # mail scanners follow links, so only a button starts the clock
            nominal = access.edition.exam.slots[0][0].variant().in_language(access.language)
            return show("begin.html", access=access, title=_title(access), rendered=access.edition.rendered(nominal))
        papers.hand_out(site(), access)
        access = _access(class_id)  # the class may have taken an edit a moment ago
        rounds = papers.papers_of(site(), access)
    is_kept_back = access.sitting.is_on_paper and access.phase is not Phase.RELEASED
    if not rounds or access.phase is Phase.WAITING or is_kept_back:
        return show("no_paper.html", access=access, title=_title(access))
    return _page(access, rounds, {}, {})


def _title(access: Access) -> str:
    """An exam with no title goes by its id, which is not for students."""
    if access.edition.exam.title:
        return access.edition.title(g.language)
    return say(g.language, "paper_untitled_practice" if access.sitting.is_practice else "paper_untitled")


def _page(
    access: Access, rounds: list[OnlinePaper], typed: Mapping[str, TypedAnswer], outcomes: Mapping[str, Outcome]
) -> str:
    current = rounds[-1]
    g.language = current.language
    if not access.sitting.is_on_paper:
        papers.record_additions(site(), access, current)
    if access.phase is Phase.RELEASED:
        return released_page(access, current, _title(access))
    standing = Standing(access, marked_rounds(access, rounds) if access.shows_marks else [])
    marks = standing.rounds[-1] if standing.rounds else None
    return show(
        "paper.html",
        access=access,
        paper=current,
        title=_title(access),
        panes=panes_of(access.edition, list(current.variants(access.edition).values())),
        boxes={box.key: box for box in boxes_of(access, current, marks, typed, outcomes)},
        window=new_token()[:12],
        marks=marks,
        best=standing.counted if len(rounds) > 1 else None,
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
    if then := field("then"):  # a button that leaves the page saves what was typed first
        typed = {key: box for key, box in typed.items() if not is_untouched(box)}
    current, outcomes = take(site(), access, current, typed, window)
    if any(name.startswith("answer:") and name.removeprefix("answer:") not in questions for name in request.form):
        raise Refusal(409, "refused_old_page")
    if then and Outcome.STALE not in outcomes.values():
        return _carry_out(then, access, current)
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
                "summary": _summary(box),
                "outcome": box.outcome,
                "seen": box.state,
                "text": box.text if box.outcome is Outcome.STALE else None,
            }
            for box in changed
        },
        "left": {box.key: box.attempts_left if box.is_open else 0 for box in boxes},
        "closes": parts.closes(access),
        "progress": parts.progress(boxes, marks),
        "secondsLeft": access.seconds_left,
    }


def _summary(box: Box) -> tuple[str, str]:
    tone, words = box.summary
    return tone, say(box.paper.language, words)


def _parts(language: str) -> Any:
    return templates(language).get_template("box.html").module


@pages.post("/action")
def act(class_id: str) -> Response:
    access, action = _access(class_id), field("action")
    if action == "leave":
        response = redirect(url_for("public.front", left=1))
        if g.student[2:3] == [Role.COURSE]:  # else the next person at this computer would have their list
            sign_out(response, Role.COURSE, "")
        return sign_out(response, Role.STUDENT, class_id, in_lms=access.group.is_in_lms)
    if action == "begin":
        if access.phase is Phase.OPEN:
            papers.hand_out(site(), access)
        return _back(access)
    return _carry_out(action, access, _paper_on_page(access))


def _carry_out(action: str, access: Access, current: OnlinePaper) -> Response:
    """`reveal` and `again` are for the whole paper, and `reveal:2` and `again:2` for its second exercise."""
    is_open, is_practice = access.phase is Phase.OPEN, access.sitting.is_practice
    verb, _, place = action.partition(":")
    exercise = {str(at): name for at, name in enumerate(current.variants(access.edition), 1)}.get(place)
    if place and not exercise:
        raise Refusal(409, "refused_old_page")
    if action in access.edition.languages and is_open:
        if draft := misread_in(action, access, current):
            raise Refusal(409, "refused_language", draft=shorten(draft))
        papers.change_language(site(), current, action)
    elif verb == "reveal" and is_practice and access.phase is not Phase.WAITING:
        if exercise:
            practice.reveal_exercise(site(), current, exercise)
        else:
            papers.reveal(site(), current)
    elif verb == "again" and is_practice and is_open:
        if exercise:
            practice.renew_exercise(site(), access, current, exercise)
        else:
            papers.hand_out(site(), access, current)
    elif action == "confirm" and not is_practice:
        return _back(access, ".finishing", anchor="top")
    elif action == "finish" and not is_practice:
        if is_open:  # else time ran out first, which comes to the same
            change_member(site(), access.group, access.member, finished_at=access.now, reopened_until=0)
            log.info("finish class=%s student=%r", access.group.id, access.member.label)
    else:
        raise Refusal(409, "refused_old_page")
    return _back(access, anchor=f"exercise-{place}" if place else "top" if verb == "again" else None)


def _back(access: Access, endpoint: str = ".paper", anchor: str | None = None) -> Response:
    return redirect(url_for(endpoint, class_id=access.group.id, _anchor=anchor), 303)


@pages.get("/finish")
def finishing(class_id: str) -> Response | str:
    """What is missing and what finishing means, from what is saved. Only its button finishes."""
    access = _access(class_id)
    rounds = papers.papers_of(site(), access)
    if not rounds or access.phase is not Phase.OPEN or access.sitting.is_practice:
        return _back(access)
    current = rounds[-1]
    g.language = current.language
    numbers, unsent = access.edition.exam.numbers, defaultdict(list)
    for box in boxes_of(access, current, None, {}, {}):
        if (summary := box.summary) != SUBMITTED:
            unsent[summary].append(PaneQuestion(box.key, numbers[box.key]))
    return show("finishing.html", access=access, paper=current, title=_title(access), unsent=unsent)


@pages.post("/look-again")
def look_again(class_id: str) -> Response | tuple[str, int]:
    access, key = _access(class_id), field("question")
    rounds = papers.papers_of(site(), access)
    if access.phase is not Phase.RELEASED or not rounds or str(rounds[-1].id) != field("paper"):
        raise Refusal(409, "refused_old_page")
    current, reason = rounds[-1], field(f"comment:{key}").strip()
    g.language = current.language
    mark = marked(access, current).result.marks.get(key)
    if not mark or not (key in current.requests or second_look.may_ask_about(mark)):
        raise Refusal(409, "refused_old_page")
    if problem := second_look.ask(site(), access, current, key, reason):
        refused = RefusedRequest(key, reason[:_LONGEST_KEPT], problem)
        return released_page(access, current, _title(access), refused), 422
    log.info("look again class=%s student=%r %s", access.group.id, access.member.label, key)
    return _back(access, anchor=PaneQuestion(key, access.edition.exam.numbers[key]).anchor)
