"""An answer that cannot be read is invalid, unless a part of it, or another way to read it, is right."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import chain
from typing import Any

from grader.errors import Unreadable
from grader.formula.workings import Undefined
from grader.marking.follow_through import OwnResult
from grader.marking.judge import judge
from grader.marking.mark import Status
from grader.marking.question import Paper, Question, Reading
from grader.marking.verdict import Verdict, for_review
from grader.messages import say

_TOO_LARGE = ("too_long", "too_deep")
_NO_PASSAGES = ("several_answers", "denial")
_PASSAGES_READ_EVERY_WAY = 2


def judge_unreadable(
    question: Question[Any], text: str, fault: Unreadable, own: Mapping[str, OwnResult], paper: Paper
) -> Verdict:
    language = paper.language
    if fault.reason not in _TOO_LARGE and (passage := _right_passage(question, text, fault, own, paper)):
        return for_review(language, "review_passage", passage=passage)
    return Verdict(Status.INVALID, remarks=(say(language, "invalid"), say(language, fault.reason, **fault.details)))


def _right_passage(
    question: Question[Any], text: str, fault: Unreadable, own: Mapping[str, OwnResult], paper: Paper
) -> str | None:
    for reading, least_credit in _possible_readings(question, text, fault, paper):
        with suppress(Undefined, ArithmeticError):
            credit = judge(question, reading, question.reference(paper), own, paper, explains=False).credit
            if credit and credit >= least_credit:
                return question.shown(reading, paper.language)
    return None


def _possible_readings(
    question: Question[Any], text: str, fault: Unreadable, paper: Paper
) -> Iterator[tuple[Reading, int]]:
    """Each with the credit that makes it worth the teacher's time. The `46,87` of `46,87 zorg` lacks no unit."""
    yield from ((reading, 0) for reading in question.other_readings(text, paper, fault.habits))
    if fault.reason in _NO_PASSAGES:
        return
    with suppress(Unreadable):
        for index, passage in enumerate(question.passages(text)):
            try:
                readings = question.read(passage, paper)
                habits = readings[0].habits
            except Unreadable as unreadable:
                readings, habits = [], unreadable.habits
            others = question.other_readings(passage, paper, habits) if index < _PASSAGES_READ_EVERY_WAY else ()
            ends_the_answer = text.rstrip(" .").endswith(f" {passage}")
            yield from ((reading, 0 if ends_the_answer else 1) for reading in chain(readings, others))
