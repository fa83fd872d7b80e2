"""Marking one answer: read it, judge its readings, check the rest of its line, and keep its result for what follows."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple

from grader import limits
from grader.algebra.allowance import Allowance, OutOfWork
from grader.errors import Unreadable
from grader.formula.tree import Tree
from grader.formula.workings import Undefined
from grader.marking.follow_through import OwnResult
from grader.marking.judge import judge
from grader.marking.mark import Mark, Status, new_mark
from grader.marking.question import Paper, Question, Reading
from grader.marking.unreadable import judge_unreadable
from grader.marking.verdict import Verdict, for_review
from grader.messages import say

_BLANK = re.compile(r"[\s\-−–—‐‑‒―﹣－\u200b-\u200f\u2060\ufeff]*")
_ACCEPTED = (Status.CORRECT, Status.MISSING_UNIT, Status.WRONG_PRECISION)


def mark_answer(question: Question[Any], text: str, own: dict[str, OwnResult], paper: Paper) -> Mark:
    """As it is judged, before any ruling.

    `own` has the student's results for the questions that this one depends on, and gains this one's.
    """
    if not question.takes_work:
        return _mark(question, text, own, paper)
    with suppress(OutOfWork):
        with Allowance() as work:
            mark = _mark(question, text, own, paper)
        if not work.is_spent or mark.credit == 1:  # an answer that was shown to be right needs no more
            return mark
    return _undecided(question, text, own, paper)


def _mark(question: Question[Any], text: str, own: dict[str, OwnResult], paper: Paper) -> Mark:
    language, typed = paper.language, text.strip()
    if len(text) <= question.longest and is_blank(text):
        return _as_judged(question, text, question.when_blank(language), language)

    try:
        check_limits(text, question)
        readings = question.read(typed, paper)
    except Unreadable as fault:
        return _as_judged(question, text, judge_unreadable(question, typed, fault, own, paper), language)

    reading = readings[0]
    try:
        reference = question.reference(paper)
        verdict = judge(question, reading, reference, own, paper)
        if (len(readings) > 1 or reading.habits) and verdict.credit < 1:
            readings = [*readings, *question.other_readings(typed, paper, reading.habits)]
            reading, verdict = _weigh_other_readings(question, readings, verdict, reference, own, paper)
        if reading.line:
            verdict = _check_rest_of_line(question, reading, verdict, paper)
    except (Undefined, ArithmeticError):
        return _as_judged(question, text, for_review(language, "review_no_reference"), language, readings[0])

    if question.is_carried:
        _keep_own_result(question, reading, readings, verdict, reference, own)
    return _as_judged(question, text, verdict, language, reading)


def is_blank(text: str) -> bool:
    return not text[:1].isalnum() and bool(_BLANK.fullmatch(text))


def check_limits(text: str, question: Question[Any]) -> None:
    if len(text) > question.longest:
        raise Unreadable("too_long", limit=question.longest)
    if len(text) > limits.BRACKET_DEPTH and not question.is_marked_by_hand:
        depth = 0
        for bracket in re.findall(r"[(\[{}\])]", text):
            depth = depth + 1 if bracket in "([{" else max(depth - 1, 0)
            if depth > limits.BRACKET_DEPTH:
                raise Unreadable("too_deep", limit=limits.BRACKET_DEPTH)


def _weigh_other_readings(
    question: Question[Any],
    readings: Sequence[Reading],
    verdict: Verdict,
    reference: Any,
    own: Mapping[str, OwnResult],
    paper: Paper,
) -> tuple[Reading, Verdict]:
    """The likeliest reading counts. When a less likely one would earn more, the teacher decides."""
    reading = readings[0]
    for other in readings[1:]:
        if verdict.credit == 1:
            break
        rival = judge(question, other, reference, own, paper, explains=False)
        if rival.status is Status.REVIEW and verdict.status is not Status.REVIEW and not verdict.credit:
            verdict = rival
        elif rival.credit > verdict.credit or (rival.status in _ACCEPTED and verdict.status not in _ACCEPTED):
            if not other.as_likely:
                shown = question.shown(other, paper.language)
                reason = "review_unit" if shown == reading.shown else "review_two_readings"
                return reading, for_review(paper.language, reason, other=shown)
            reading, verdict = other, rival
    return reading, verdict


def _check_rest_of_line(question: Question[Any], reading: Reading, verdict: Verdict, paper: Paper) -> Verdict:
    """A second answer or a condition beside the answer is for the teacher to see."""
    reason = question.reservation(reading, verdict.credit > 0, paper)
    return for_review(paper.language, reason) if reason else verdict


def _keep_own_result(
    question: Question[Any],
    reading: Reading,
    readings: Sequence[Reading],
    verdict: Verdict,
    reference: Any,
    own: dict[str, OwnResult],
) -> None:
    """What the student may go on from in later questions."""
    value, other = question.own_result(reading), None
    if len(readings) > 1:  # they may have meant another, and gone on from that
        others = (question.own_result(each) for each in readings if each is not reading)
        other = next((each for each in others if each is not None and each != value), None)
        if value is None and verdict.status is not Status.INCORRECT:
            value = other  # `5 H` has no value in henries, and one in hours
    is_accepted = verdict.status in _ACCEPTED
    # Nothing new follows from a formula that is the author's own.
    is_the_expected_formula = (
        is_accepted and isinstance(value, Tree) and not (verdict.diagnosis or verdict.is_alternative)
    )
    if value is not None and not is_the_expected_formula:
        if question.is_a_list and (value := question.in_order_of(value, reference)) is None:
            return
        is_exact, is_derived = value == reference, bool(verdict.carried)
        is_exact = is_exact or (is_accepted and question.is_free)  # it becomes the reference
        own[question.id] = OwnResult(value, is_accepted, is_exact, is_derived, other)


def _undecided(question: Question[Any], text: str, own: dict[str, OwnResult], paper: Paper) -> Mark:
    """Comparing it took more work than is allowed. Later answers may still follow from it."""
    reading = None
    with suppress(Unreadable):
        reading = question.read(text.strip(), paper)[0]
        if (value := question.own_result(reading)) is not None:
            own[question.id] = OwnResult(value, accepted=False, exact=False, derived=False)
    return _as_judged(question, text, for_review(paper.language, "review_undecided"), paper.language, reading)


def as_mark(
    question: Question[Any], text: str, verdict: Verdict, language: str, reading: Reading | None = None
) -> Mark:
    """No verdict stands against a ruling, so a channel's own doubts never send such a question to review."""
    if not question.ruling:
        return _as_judged(question, text, verdict, language, reading)
    points, remark = float(question.points), say(language, question.ruling)
    return Mark(text, Status.CORRECT, 1.0, points, points, remark, remarks=(remark,), ruling=question.ruling)


def _as_judged(
    question: Question[Any], text: str, verdict: Verdict, language: str, reading: Reading | None = None
) -> Mark:
    opening, before, after, credit, points, most = _shared_parts(
        language, verdict.status, verdict.credit, question.points
    )
    remarks = opening + verdict.remarks
    shown, latex = (reading.shown, reading.latex) if reading else ("", "")
    return new_mark(
        answer=text,
        status=verdict.status,
        credit=credit,
        points=points,
        max_points=most,
        feedback=f"{before}{shown}{after} {' '.join(remarks)}" if shown else " ".join(remarks),
        read_as=shown or None,
        diagnosis=verdict.diagnosis,
        carried=verdict.carried,
        latex=latex or None,
        remarks=remarks,
    )


class _SharedParts(NamedTuple):
    opening: tuple[str, ...]  # the first remark, if any
    before_reading: str
    after_reading: str
    credit: float
    points: float
    max_points: float


@lru_cache(maxsize=1024)
def _shared_parts(language: str, status: Status, credit: Decimal, most: Decimal) -> _SharedParts:
    """Many of a class's marks have the same ones."""
    opening: tuple[str, ...] = ()
    if status in _ACCEPTED:
        opening = (say(language, "correct" if status is Status.CORRECT else "value_right"),)
    before, after = say(language, "read_as", reading="\n").split("\n")
    return _SharedParts(opening, before, after, float(credit), float(credit * most), float(most))
