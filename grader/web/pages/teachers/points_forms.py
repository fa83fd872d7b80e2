"""The fields in which a teacher gives points and a comment, and saving what they hold."""

import logging
import time
from dataclasses import dataclass
from hashlib import sha256

from flask import request

from grader import limits
from grader.marking.mark import plain_number
from grader.web.pages.showing import field, site, visitor_language
from grader.web.pages.teachers.teaching import TeacherView
from grader.web.teacher.marks import Standing
from grader.web.teacher.reviewing import AnswerToReview, all_answers, credit_of, decide
from grader.web.words import say

log = logging.getLogger("grader.web")
_CREDITS = {"full": 1, "half": 0.5, "none": 0}  # by the button that gives it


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


@dataclass(frozen=True, slots=True)
class SavedForms:
    at: float  # by which they can be undone
    credits: dict[str, float | None]  # by the name of each form that was saved
    problems: dict[str, str]  # why each of the others was not


def form_name(answers: list[AnswerToReview]) -> str:
    return f"{answers[0].marked.paper.id}.{answers[0].key}"


def points_form(answers: list[AnswerToReview], problems: dict[str, str]) -> PointsForm:
    """With what the teacher typed, if the form comes back."""
    first, language = answers[0], visitor_language()
    mark, name = first.marked.result.marks[first.key], form_name(answers)
    points = str(plain_number(round(mark.points, 6))).replace(".", say(language, "decimal_mark")) * mark.decided
    comment = mark.comment if len(answers) == 1 else ""
    was = _was(points, comment)
    if name in problems:
        points, comment = field(f"points:{name}"), _comment(name)
    whom = " ".join(answer.code for answer in answers)
    return PointsForm(name, whom, points, comment, was, mark.max_points, problems.get(name, ""))


def save_forms(view: TeacherView, everyone: list[Standing]) -> SavedForms:
    """Every form that was touched, and can be saved, is."""
    button, _, pressed_in = field("give").partition(":")
    names = [each.removeprefix("whom:") for each in request.form if each.startswith("whom:")]
    keys = {name.partition(".")[2] for name in names}
    known = {answer.code: answer for answer in all_answers(everyone) if answer.key in keys}
    saved = SavedForms(time.time(), {}, {})
    for name in names:
        comment = _comment(name)
        if name != pressed_in and _was(field(f"points:{name}"), comment) == field(f"was:{name}"):
            continue
        answers = [known[code] for code in field(f"whom:{name}").split() if code in known]
        if not answers:
            saved.problems[name] = say(visitor_language(), "slip_changed")
        elif len(comment) > limits.COMMENT_CHARACTERS:
            saved.problems[name] = say(visitor_language(), "slip_too_long", most=limits.COMMENT_CHARACTERS)
        else:
            try:
                credit = _credit(name, button if name == pressed_in else "", answers[0])
            except ValueError:
                most = plain_number(answers[0].mark.max_points)
                saved.problems[name] = say(visitor_language(), "slip_points", most=most)
                continue
            decide(site(), view.group, answers, credit, comment, view.teacher, at=saved.at)
            saved.credits[name] = credit
            log.info("decision class=%s by=%r %s answers=%d", view.group.id, view.teacher, answers[0].key, len(answers))
    return saved


def _credit(name: str, button: str, answer: AnswerToReview) -> float | None:
    """None leaves the automatic mark. Raises `ValueError`."""
    if button == "keep":
        mark = answer.marked.result.marks[answer.key]
        return mark.credit if mark.decided else None
    return _CREDITS[button] if button in _CREDITS else credit_of(field(f"points:{name}"), answer.mark.max_points)


def _comment(name: str) -> str:
    """An earlier one that was chosen follows what was typed."""
    typed, chosen = field(f"comment:{name}").strip(), field(f"again:{name}").strip()
    return typed if chosen in typed else f"{typed} {chosen}".strip()


def _was(points: str, comment: str) -> str:
    return sha256(ascii((points.strip(), comment.strip())).encode()).hexdigest()[:12]
