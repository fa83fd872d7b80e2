"""A class as a whole: at a glance, its dates, its edits, its report and its downloads."""

import logging
import time
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from statistics import fmean

from flask import Blueprint, redirect, url_for
from werkzeug import Response

from grader.errors import ExerciseError, Problem
from grader.files.spreadsheets import OutputRow, as_csv
from grader.intake.identity import clean_id
from grader.intake.roster import Student
from grader.marking.answer import is_blank
from grader.reports.marks_files import marks_files
from grader.reports.report import report_body
from grader.web.lti import afresh, members, outbox
from grader.web.lti.calls import status_in
from grader.web.lti.catching_up import catch_up_briefly
from grader.web.pages.sessions import Role, sign_out
from grader.web.pages.showing import Refusal, attachment, field, site, visitor_language
from grader.web.pages.teachers.marking import left_to_review
from grader.web.pages.teachers.teaching import TeacherView, view_of
from grader.web.rosters.classes import change_class
from grader.web.rosters.enrolment import Origin, enrol, follow_roster, members_of
from grader.web.rosters.links import link_of
from grader.web.rosters.opening import open_classes
from grader.web.student.access import Phase, phase_of
from grader.web.student.papers import ON_PAPER
from grader.web.teacher import regrading
from grader.web.teacher.following import next_step, progress_of
from grader.web.teacher.grid import columns_of, row_of
from grader.web.teacher.marks import MarkedPaper, Standing, class_marks, standings
from grader.web.teacher.reviewing import LeftToReview, queue

log = logging.getLogger("grader.web")
pages = Blueprint("overview", __name__, url_prefix="/class/<class_id>")
_STEPS = {
    "end": {"is_ended": True},
    "reopen": {"is_ended": False, "is_released": False},
    "release": {"is_ended": True, "is_released": True, "was_released": True},
    "hide": {"is_released": False},
}
_LONGEST_NAME = 200


@pages.get("/")
def glance(class_id: str) -> str:
    view = view_of(class_id)
    group, exam = view.group, view.edition.exam
    roster_problems: tuple[Problem, ...] = ()
    if not group.is_in_lms and view.version and view.version.edition:
        roster_problems = follow_roster(site(), group, view.version.edition.exam)
    with_staff = standings(site(), group, view.edition)
    everyone = [each for each in with_staff if not each.is_staff]
    staff = [each for each in with_staff if each.is_staff]
    results = [each.counted.result for each in everyone if each.counted]
    delivery = outbox.delivery(site(), group, everyone)
    phase, left = phase_of(group, exam.sitting, time.time()), LeftToReview.of(queue(view.edition, everyone))
    columns = columns_of(exam, visitor_language())
    return view.show(
        "class.html",
        phase=phase,
        is_in_course=bool(site().course) and not group.is_in_lms,
        left=left,
        next_step=next_step(group, exam.sitting, phase, everyone, left),
        columns=columns,
        rows=[(each, progress_of(each), row_of(each, columns)) for each in everyone],
        everyone=everyone,
        staff=staff,
        scored_staff=[each.access.member.called for each in outbox.with_a_score(site(), staff)],
        begun=len(results),
        mean=fmean(each.scaled(exam) or 0 if exam.scale else each.points for each in results) if results else None,
        out_of=float(exam.scale or max((each.max_points for each in results), default=0)),
        still_open=sum(each.access.phase is Phase.OPEN for each in everyone),
        delivery=delivery,
        seems_reset=group.is_in_lms and not group.set_aside_at and afresh.seems_reset(everyone, delivery),
        stranded=[each.access.member.called for each in afresh.stranded(everyone, delivery)],
        members_refused=status_in(group.members_problem) in (400, 401, 403),
        others=[each for each in afresh.of_activity(site(), group) if each.id != group.id],
        roster_problems=[site().shortened(group.exam_id, each) for each in roster_problems],
    )


@pages.post("/")
def act(class_id: str) -> Response:
    view, action = view_of(class_id), field("action")
    group = view.group
    if action == "leave":
        response = redirect(url_for("public.front", left=1))
        sign_out(response, Role.OWNER, "")
        return sign_out(response, Role.TEACHER, class_id, in_lms=True)
    if action in ("end", "reopen") and view.edition.exam.sitting.is_on_paper:
        raise Refusal(400, "refused_not_online")
    if action in _STEPS:
        change_class(site(), group, **_STEPS[action])
    elif action == "add" and not group.is_in_lms:
        return _add_student(view)
    elif action in ("afresh", "resume", "visit") and group.is_in_lms:
        return _change_of_class(view, action)
    elif action == "send" and group.is_in_lms:
        outbox.send_again(site(), group)
    elif action == "members" and group.members_url:
        if not members.fetch(site(), group):
            return view.back_to(".glance")
    else:
        raise Refusal(400, "refused_request")
    log.info("%s class=%s by=%r", action, class_id, view.teacher)
    return view.back_to(".glance", done=action)


def _change_of_class(view: TeacherView, action: str) -> Response:
    """Whoever teaches an activity may see each of its classes."""
    group, known = view.group, afresh.of_activity(site(), view.group)
    if action == "visit":
        if not (other := next((each for each in known if each.id == field("class")), None)):
            raise Refusal(404, "refused_not_found")
        return view.move_to(other)
    if action == "afresh":
        afresh.start_afresh(site(), group, view.edit or view.edition)
    elif group.set_aside_at:
        afresh.resume(site(), group, known[0])
    log.info("%s class=%s by=%r", action, group.id, view.teacher)
    current = afresh.of_activity(site(), group)[0]
    catch_up_briefly(site(), current)
    return view.move_to(current, done=action)


def _add_student(view: TeacherView) -> Response:
    label, name = clean_id(field("student")), " ".join(field("name").split())
    if not label or len(label) > _LONGEST_NAME or len(name) > _LONGEST_NAME:
        raise Refusal(400, "refused_id", most=_LONGEST_NAME)
    with site().database.writing() as connection:
        known = (each for each in members_of(connection, view.group) if each.label.casefold() == label.casefold())
        twin = next(known, None)
        member = twin or enrol(connection, view.group, label, Student(label, name), Origin.TEACHER)
    if site().course:
        open_classes(site())  # so that they are one of its people, with its link
    return view.back_to("marking.paper", student=member.id, done="known" if twin else "add")


@pages.get("/edit")
def edit(class_id: str) -> str:
    view = view_of(class_id)
    found, problems = None, []
    try:
        found = view.edit and regrading.regrade(site(), view.group, view.edition, view.edit)
    except ExerciseError as error:
        problems = [each.message for each in error.problems]
    return view.show("regrade.html", regrade=found, problems=problems, left=left_to_review(view))


@pages.post("/edit")
def apply_edit(class_id: str) -> Response:
    view = view_of(class_id)
    if not view.edit or view.edit.digest != field("edition"):
        return view.back_to(".edit", done="edited_again")
    if regrading.regrade(site(), view.group, view.edition, view.edit).is_refused:
        return view.back_to(".edit")
    regrading.apply(site(), view.group, view.edit)
    log.info("regrade class=%s by=%r edition=%s", class_id, view.teacher, view.edit.digest)
    return view.back_to(".glance", done="regrade")


@pages.get("/report")
def report(class_id: str) -> Response | str:
    view = view_of(class_id)
    everyone = standings(site(), view.group, view.edition)
    marks = class_marks(view.edition, everyone, with_copies=True)
    if not marks.results:
        return view.back_to(".glance", done="no_papers")
    left = LeftToReview.of(queue(view.edition, everyone))
    return view.show("class_report.html", left=left, body=report_body(marks, visitor_language(), waiting=left.answers))


@pages.get("/<any(marks.csv, marks.xlsx, marks.json, submissions.csv, links.csv):name>")
def download(class_id: str, name: str) -> Response:
    view = view_of(class_id)
    if name == "links.csv" and site().course:
        open_classes(site())  # whoever is new in the roster gets the course's link too
    everyone = standings(site(), view.group, view.edition)
    if name == "submissions.csv":
        content = as_csv(_submissions(everyone, view.edition.exam.numbers), for_excel=True)
    elif name == "links.csv":
        if view.group.is_in_lms:
            raise Refusal(404, "refused_not_found")
        content = as_csv(_links(everyone), for_excel=True)
    else:
        content = marks_files(class_marks(view.edition, everyone, with_copies=True), Path())[Path(name)]
    return attachment(content, f"{view.group.exam_id}-{name}")


def _links(everyone: list[Standing]) -> Iterator[OutputRow]:
    yield ["student", "name", "email", "link"]
    for member in (each.access.member for each in everyone if each.access.member.is_enrolled):
        yield [member.label, member.name, member.as_student().email, link_of(site(), member)]


def _submissions(everyone: list[Standing], numbers: dict[str, str]) -> Iterator[OutputRow]:
    yield ["student", "name", "round", "question", "answer", "outcome", "attempt", "sent", "values", "number"]
    for standing in everyone:
        member = standing.access.member
        for each in standing.rounds:
            values = {
                name: "; ".join(f"{name} = {cell}" for name, cell in variant.given.cells.items())
                for name, variant in each.result.variants.items()
            }
            practice_round = each.paper.round if each.paper.round > 0 else None
            for key, *answer in _all_sent(each):
                given = values.get(key.rpartition(".")[0])
                yield [member.label, member.name, practice_round, key, *answer, given, numbers.get(key)]


def _all_sent(marked: MarkedPaper) -> Iterator[tuple[str, str, str, int | None, str | None]]:
    """Each one's question, text, outcome, attempt and time."""
    for sent in marked.paper.submissions:
        when = datetime.fromtimestamp(sent.sent_at, UTC).isoformat(timespec="seconds")
        yield sent.question, sent.text, sent.outcome, sent.attempt, when
    for key, text in marked.paper.drafts.items():
        yield key, text, "draft", None, None
    if marked.paper.round == ON_PAPER:  # what was uploaded is in no submission
        for key, mark in marked.automatic.items():
            if not is_blank(mark.answer):
                yield key, mark.answer, "on_paper", None, None
