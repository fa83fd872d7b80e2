"""Marking one student's answers to an exercise."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from grader import limits
from grader.errors import Unreadable
from grader.formula.tree import Tree
from grader.formula.workings import Undefined
from grader.marking.follow_through import OwnResult
from grader.marking.judge import judge
from grader.marking.mark import Mark, Status
from grader.marking.question import Paper, Question, Reading, Verdict
from grader.messages import say
from grader.units.precise import precisely

_BLANK = re.compile(r"[\s\-−–—‐‑‒―﹣－\u200b-\u200f\u2060\ufeff]*")
_FINAL = ("too_long", "too_deep", "several_answers")
_ACCEPTED = (Status.CORRECT, Status.MISSING_UNIT, Status.WRONG_PRECISION)


@precisely
def mark_paper(questions: Iterable[Question[Any]], answers: Mapping[str, str], paper: Paper) -> dict[str, Mark]:
    """`questions` come each after those that it depends on."""
    own: dict[str, OwnResult] = {}
    return {question.id: _mark(question, answers.get(question.id, ""), own, paper) for question in questions}


def is_blank(text: str) -> bool:
    return bool(_BLANK.fullmatch(text))


def _mark(question: Question[Any], text: str, own: dict[str, OwnResult], paper: Paper) -> Mark:
    language = paper.language
    if len(text) <= question.longest and is_blank(text):
        return as_mark(question, text, question.when_blank(language), language)
    try:
        check_limits(text, question)
        readings = question.read(text.strip(), paper)
    except Unreadable as unreadable:
        if unreadable.reason not in _FINAL and (passage := _right_passage(question, text, own, paper)):
            verdict = Verdict(Status.REVIEW, remarks=(say(language, "review_passage", passage=passage),))
            return as_mark(question, text, verdict, language)
        remarks = say(language, "invalid"), say(language, unreadable.reason, **unreadable.details)
        return as_mark(question, text, Verdict(Status.INVALID, remarks=remarks), language)
    try:
        reference = question.reference(paper)
        reading, verdict = _best(question, readings, reference, own, paper)
    except (Undefined, ArithmeticError):
        verdict = Verdict(Status.REVIEW, remarks=(say(language, "review_no_reference"),))
        return as_mark(question, text, verdict, language, readings[0])
    value, accepted = question.own_result(reading), verdict.status in _ACCEPTED
    if value is not None and not (accepted and isinstance(value, Tree)):  # a right formula changes nothing
        others = (question.own_result(other) for other in readings if other is not reading)
        own[question.id] = OwnResult(value, accepted, value == reference, bool(verdict.carried), next(others, None))
    return as_mark(question, text, verdict, language, reading)


def _right_passage(question: Question[Any], text: str, own: Mapping[str, OwnResult], paper: Paper) -> str | None:
    try:
        passages = question.passages(text)
    except Unreadable:
        return None
    for passage in passages:
        with suppress(Unreadable, Undefined, ArithmeticError):
            reading: Reading = question.read(passage, paper)[0]
            if judge(question, reading, question.reference(paper), own, paper).credit == 1:
                return reading.shown
    return None


def check_limits(text: str, question: Question[Any]) -> None:
    if len(text) > question.longest:
        raise Unreadable("too_long", limit=question.longest)
    if len(text) > limits.BRACKET_DEPTH and question.type != "text":
        depth = 0
        for bracket in re.findall(r"[(\[{}\])]", text):
            depth = depth + 1 if bracket in "([{" else max(depth - 1, 0)
            if depth > limits.BRACKET_DEPTH:
                raise Unreadable("too_deep", limit=limits.BRACKET_DEPTH)


def _best(
    question: Question[Any], readings: Sequence[Reading], reference: Any, own: Mapping[str, OwnResult], paper: Paper
) -> tuple[Reading, Verdict]:
    """The likeliest reading counts. When a less likely one would earn more, the teacher decides."""
    reading, verdict = readings[0], judge(question, readings[0], reference, own, paper)
    for other in readings[1:]:
        if verdict.credit == 1:
            break
        rival = judge(question, other, reference, own, paper)
        if rival.credit > verdict.credit or (rival.status in _ACCEPTED and verdict.status not in _ACCEPTED):
            if not other.as_likely:
                key = "review_unit" if other.shown == reading.shown else "review_two_readings"
                return reading, Verdict(Status.REVIEW, remarks=(say(paper.language, key, other=other.shown),))
            reading, verdict = other, rival
    return reading, verdict


def as_mark(
    question: Question[Any], text: str, verdict: Verdict, language: str, reading: Reading | None = None
) -> Mark:
    remarks, shown, latex = verdict.remarks, reading and reading.shown, reading and reading.latex
    if verdict.status in _ACCEPTED:
        remarks = (say(language, "correct" if verdict.status is Status.CORRECT else "value_right"), *remarks)
    feedback = " ".join((say(language, "read_as", reading=shown), *remarks) if shown else remarks)
    credit, points = float(verdict.credit), float(verdict.credit * question.points)
    maximum = float(question.points)
    return Mark(
        text,
        verdict.status,
        credit,
        points,
        maximum,
        feedback,
        shown or None,
        verdict.diagnosis,
        verdict.carried,
        latex or None,
        remarks,
    )
