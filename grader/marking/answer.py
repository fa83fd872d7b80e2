"""Marking one student's answers to an exercise."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache
from itertools import chain
from typing import Any

from grader import limits
from grader.algebra.allowance import Allowance, OutOfWork
from grader.errors import Unreadable
from grader.formula.tree import Tree
from grader.formula.workings import Undefined
from grader.marking.follow_through import OwnResult
from grader.marking.judge import judge
from grader.marking.mark import Mark, Status, new_mark
from grader.marking.question import Paper, Question, Reading
from grader.marking.verdict import Verdict
from grader.messages import say

_BLANK = re.compile(r"[\s\-−–—‐‑‒―﹣－\u200b-\u200f\u2060\ufeff]*")
_TOO_LARGE = ("too_long", "too_deep")
_NO_PASSAGES = ("several_answers", "denial")
_PASSAGES_READ_EVERY_WAY = 2
_ACCEPTED = (Status.CORRECT, Status.MISSING_UNIT, Status.WRONG_PRECISION)


def is_blank(text: str) -> bool:
    return not text[:1].isalnum() and bool(_BLANK.fullmatch(text))


def mark_answer(question: Question[Any], text: str, own: dict[str, OwnResult], paper: Paper) -> Mark:
    """`own` has the student's results for the questions that this one depends on, and gains this one's."""
    if not question.takes_work:
        return _mark(question, text, own, paper)
    try:
        with Allowance() as work:
            mark = _mark(question, text, own, paper)
        if work.left >= 0 or mark.credit == 1:
            return mark
    except OutOfWork:
        pass
    reading = None
    with suppress(Unreadable):
        reading = question.read(text.strip(), paper)[0]
        if (value := question.own_result(reading)) is not None:
            own[question.id] = OwnResult(value, False, False, False)
    verdict = Verdict(Status.REVIEW, remarks=(say(paper.language, "review_undecided"),))
    return as_mark(question, text, verdict, paper.language, reading)


def _mark(question: Question[Any], text: str, own: dict[str, OwnResult], paper: Paper) -> Mark:
    language = paper.language
    if len(text) <= question.longest and is_blank(text):
        return as_mark(question, text, question.when_blank(language), language)
    try:
        if len(text) > limits.BRACKET_DEPTH:
            check_limits(text, question)
        readings = question.read(text.strip(), paper)
    except Unreadable as unreadable:
        if passage := _right_passage(question, text.strip(), unreadable, own, paper):
            verdict = Verdict(Status.REVIEW, remarks=(say(language, "review_passage", passage=passage),))
            return as_mark(question, text, verdict, language)
        remarks = say(language, "invalid"), say(language, unreadable.reason, **unreadable.details)
        return as_mark(question, text, Verdict(Status.INVALID, remarks=remarks), language)
    try:
        reference = question.reference(paper)
        reading, verdict = readings[0], judge(question, readings[0], reference, own, paper)
        if (len(readings) > 1 or reading.habits) and verdict.credit < 1:
            readings = [*readings, *question.other_readings(text.strip(), paper, reading.habits)]
            reading, verdict = _best(question, readings, verdict, reference, own, paper)
        if reading.line and (reason := question.reservation(reading, verdict.credit > 0, paper)):
            verdict = Verdict(Status.REVIEW, remarks=(say(language, reason),))
    except (Undefined, ArithmeticError):
        verdict = Verdict(Status.REVIEW, remarks=(say(language, "review_no_reference"),))
        return as_mark(question, text, verdict, language, readings[0])
    if question.is_carried:
        value, other = question.own_result(reading), None
        accepted = verdict.status in _ACCEPTED
        if len(readings) > 1:
            others = (question.own_result(each) for each in readings if each is not reading)
            other = next((each for each in others if each is not None and each != value), None)
            value = other if value is None and verdict.status is not Status.INCORRECT else value  # `5 H`, for hours
        # The expected formula changes nothing.
        if value is not None and (verdict.diagnosis or not (accepted and isinstance(value, Tree))):
            own[question.id] = OwnResult(value, accepted, value == reference, bool(verdict.carried), other)
    return as_mark(question, text, verdict, language, reading)


def _right_passage(
    question: Question[Any], text: str, fault: Unreadable, own: Mapping[str, OwnResult], paper: Paper
) -> str | None:
    """What an answer that cannot be read may mean, if that is right."""
    for reading, least in () if fault.reason in _TOO_LARGE else _possible_readings(question, text, fault, paper):
        with suppress(Undefined, ArithmeticError):
            credit = judge(question, reading, question.reference(paper), own, paper, explains=False).credit
            if credit and credit >= least:
                return question.shown(reading, paper.language)
    return None


def _possible_readings(
    question: Question[Any], text: str, fault: Unreadable, paper: Paper
) -> Iterator[tuple[Reading, int]]:
    """Each with the credit that makes it worth the teacher's time. The `46,87` of `46,87 zorg` lacks no unit."""
    yield from ((reading, 0) for reading in question.other_readings(text, paper, fault.habits))
    with suppress(Unreadable):
        for index, passage in enumerate(() if fault.reason in _NO_PASSAGES else question.passages(text)):
            try:
                readings = question.read(passage, paper)
                habits = readings[0].habits
            except Unreadable as unreadable:
                readings, habits = [], unreadable.habits
            others = question.other_readings(passage, paper, habits) if index < _PASSAGES_READ_EVERY_WAY else ()
            least = 0 if text.rstrip(" .").endswith(f" {passage}") else 1
            yield from ((reading, least) for reading in chain(readings, others))


def check_limits(text: str, question: Question[Any]) -> None:
    if len(text) > question.longest:
        raise Unreadable("too_long", limit=question.longest)
    if len(text) > limits.BRACKET_DEPTH and not question.is_marked_by_hand:
        depth = 0
        for bracket in re.findall(r"[(\[{}\])]", text):
            depth = depth + 1 if bracket in "([{" else max(depth - 1, 0)
            if depth > limits.BRACKET_DEPTH:
                raise Unreadable("too_deep", limit=limits.BRACKET_DEPTH)


def _best(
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
                key = "review_unit" if shown == reading.shown else "review_two_readings"
                return reading, Verdict(Status.REVIEW, remarks=(say(paper.language, key, other=shown),))
            reading, verdict = other, rival
    return reading, verdict


def as_mark(
    question: Question[Any], text: str, verdict: Verdict, language: str, reading: Reading | None = None
) -> Mark:
    status, shown = verdict.status, reading.shown if reading else ""
    opening, before, after, credit, points, most = _shared(language, status, verdict.credit, question.points)
    remarks = opening + verdict.remarks
    feedback = f"{before}{shown}{after} {' '.join(remarks)}" if shown else " ".join(remarks)
    latex = reading.latex or None if reading else None
    return new_mark(
        text,
        status,
        credit,
        points,
        most,
        feedback,
        shown or None,
        verdict.diagnosis,
        verdict.carried,
        latex,
        remarks,
        False,
        "",
    )


@lru_cache(maxsize=1024)
def _shared(
    language: str, status: Status, credit: Decimal, most: Decimal
) -> tuple[tuple[str, ...], str, str, float, float, float]:
    """What a class's marks have in common, which saves memory as well as time."""
    opening = (say(language, "correct" if status is Status.CORRECT else "value_right"),) * (status in _ACCEPTED)
    before, after = say(language, "read_as", reading="\n").split("\n")
    return opening, before, after, float(credit), float(credit * most), float(most)
