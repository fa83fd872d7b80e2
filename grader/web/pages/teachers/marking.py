"""Where a teacher marks: one student's paper, and the review queue."""

import logging
from dataclasses import replace
from functools import partial
from itertools import takewhile

from flask import Blueprint, jsonify, request
from werkzeug import Response

from grader.classroom.results import Result
from grader.errors import ExerciseError
from grader.render.pages import RenderedVariant, figure
from grader.reports.feedback import tone
from grader.web.lti.outbox import with_a_score
from grader.web.pages.showing import Refusal, field, site, visitor_language, wants_json
from grader.web.pages.teachers.arranging import arrangement, stays_closed
from grader.web.pages.teachers.points_forms import PointsForm, SavedForms, form_name, points_form, save_forms
from grader.web.pages.teachers.teaching import TeacherView, view_of
from grader.web.rosters.enrolment import change_member
from grader.web.rosters.links import link_of, renew_links
from grader.web.served.editions import Edition
from grader.web.student.access import Access, find_access
from grader.web.teacher.comments import UsedComments
from grader.web.teacher.following import progress_of
from grader.web.teacher.marks import MarkedPaper, Standing, standing_of, standings
from grader.web.teacher.reviewing import AnswerToReview, LeftToReview, SameAnswers, all_answers, queue, undo
from grader.web.words import say

log = logging.getLogger("grader.web")
pages = Blueprint("marking", __name__, url_prefix="/class/<class_id>")
_STUDENT = "/student/<int(max=2000000000):student>"
_GROUPS_ON_A_PAGE = 40


def left_to_review(view: TeacherView) -> LeftToReview:
    """For the menu, on a page that does not mark the class for itself."""
    return LeftToReview.of(queue(view.edition, _whoever_can_be_marked(view)))


def _whoever_can_be_marked(view: TeacherView) -> list[Standing]:
    """Nobody, if a paper cannot be: the class's page says why, and other pages must still open."""
    try:
        return standings(site(), view.group, view.edition)
    except ExerciseError:
        return []


def _for_the_teacher(edition: Edition, result: Result, exercise: str) -> RenderedVariant:
    """A student's exercise, in the teacher's language."""
    rendered = edition.rendered(result.variants[exercise].in_language(visitor_language()))
    return replace(rendered, numbers=edition.exam.numbers, language=visitor_language()).as_answered(result.marks)


def _access(view: TeacherView, student: int) -> Access:
    access = find_access(site(), student)
    if not access or access.group.id != view.group.id:
        raise Refusal(404, "refused_not_found")
    return access


@pages.route(_STUDENT, methods=["GET", "POST"])
def paper(class_id: str, student: int) -> Response | tuple[str, int]:
    view = view_of(class_id)
    access, asked, problems = _access(view, student), request.args.get("round", type=int), {}
    if request.method == "POST" and not (problems := save_forms(view, [standing_of(site(), access)]).problems):
        return view.back_to(".paper", student=student, round=asked, done="decide")
    standing, everyone = standing_of(site(), access), _whoever_can_be_marked(view)
    shown = _round_to_show(standing, asked)
    answers = {key: AnswerToReview(access, shown, key) for key in shown.automatic} if shown else {}
    points_forms: dict[str, PointsForm] = {key: points_form([each], problems) for key, each in answers.items()}
    page = view.show(
        "student.html",
        access=access,
        standing=standing,
        progress=progress_of(standing),
        classmates=[each.access.member for each in everyone if not each.is_staff],
        left=LeftToReview.of(queue(view.edition, everyone)),
        has_a_score=standing.is_staff and bool(with_a_score(site(), [standing])),
        can_go_on=access.has_finished and not stays_closed(access, {"finished_at": 0, "reopened_until": 0}),
        shown=shown,
        answers=answers,
        for_the_teacher=partial(_for_the_teacher, view.edition),
        points_forms=points_forms,
        comments=UsedComments(everyone),
        problems=problems,
        link=link_of(site(), access.member),
    )
    return page, 422 if problems else 200


def _round_to_show(standing: Standing, asked: int | None) -> MarkedPaper | None:
    """Else the one that counts, or the last if several do."""
    counted = standing.counted and standing.counted.result
    wanted = [each for each in standing.rounds if each.paper.round == asked]
    found = wanted or [each for each in standing.rounds if each.result is counted] or standing.rounds
    return found[-1] if found else None


@pages.post(f"{_STUDENT}/arrangements")
def arrange(class_id: str, student: int) -> Response:
    view, action = view_of(class_id), field("action")
    access = _access(view, student)
    columns = {}
    if action == "link" and not view.group.is_in_lms:
        renew_links(site(), access.member)
    else:
        columns = arrangement(access, action)
        change_member(site(), view.group, access.member, **columns)
    log.info("%s class=%s by=%r student=%r", action, class_id, view.teacher, access.member.label)
    is_in_vain = action in ("extra", "unfinish") and stays_closed(access, columns)
    return view.back_to(".paper", student=student, done="still_closed" if is_in_vain else action)


@pages.route("/review", methods=["GET", "POST"])
def review(class_id: str) -> Response | tuple[str, int]:
    view, problems = view_of(class_id), {}
    start = max(0, request.args.get("from", 0, type=int))
    if request.method == "POST":
        everyone = standings(site(), view.group, view.edition)
        if "undo" in request.form:
            return _undo(view, everyone, start)
        saved = save_forms(view, everyone)
        if wants_json():
            return _to_the_script(view, saved)
        if not (problems := saved.problems):
            place = _place_after(queue(view.edition, everyone), saved) if field("give") else start
            return view.back_to(".review", **{"from": place or None}, saved=saved.at if saved.credits else None)
    everyone = standings(site(), view.group, view.edition)
    groups = queue(view.edition, everyone)
    start = start if start < len(groups) else 0
    shown = [same for same in groups if form_name(same.answers) in problems] or groups[start:][:_GROUPS_ON_A_PAGE]
    page = view.show(
        "review.html",
        groups=[(same, points_form(same.answers, problems)) for same in shown],
        left=LeftToReview.of(groups),
        for_the_teacher=partial(_for_the_teacher, view.edition),
        comments=UsedComments(everyone),
        problems=problems,
        saved_at=request.args.get("saved", type=float),
        start=start,
        previous=max(0, start - _GROUPS_ON_A_PAGE),
        following=start + len(shown) if start + len(shown) < len(groups) and not problems else 0,
    )
    return page, 422 if problems else 200


def _place_after(groups: list[SameAnswers], saved: SavedForms) -> int:
    """With no script, the next page begins with the answer that follows the one whose button was pressed."""
    pressed_in = field("give").partition(":")[2]
    before = takewhile(lambda name: name != pressed_in, (form_name(same.answers) for same in groups))
    return sum(saved.credits.get(name) is None for name in before)


def _undo(view: TeacherView, everyone: list[Standing], start: int) -> Response:
    at = request.form.get("undo", 0.0, type=float)
    count = undo(site(), view.group, everyone, at, view.teacher)
    log.info("undo class=%s by=%r answers=%d", view.group.id, view.teacher, count)
    if wants_json():
        problems = {} if count else {"undo": say(visitor_language(), "done_not_undone")}
        return _to_the_script(view, SavedForms(at, {}, problems))
    return view.back_to(".review", **{"from": start or None}, done="undo" if count else "not_undone")


def _to_the_script(view: TeacherView, saved: SavedForms) -> Response:
    """What review.js shows once it has sent one form."""
    if saved.problems:
        return jsonify(problem=" ".join(saved.problems.values()))
    everyone, language = standings(site(), view.group, view.edition), visitor_language()
    left, comments = LeftToReview.of(queue(view.edition, everyone)), UsedComments(everyone)
    decided = (each for each in all_answers(everyone) if form_name([each]) in saved.credits)
    mark = next((each.marked.result.marks[each.key] for each in decided), None)
    return jsonify(
        at=repr(saved.at),
        points=mark and f"{figure(language, mark.points)} / {figure(language, mark.max_points)}",
        tone=mark and tone(mark),
        left=left.answers,
        heading=left.heading(language),
        details=left.details(language),
        comments={key: comments.offered_for(key) for key in view.edition.exam.keys},
    )
