"""One reading against the reference, the other right answers, the student's own results and the known mistakes."""

from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any

from grader.formula.workings import CannotFollow, Undefined
from grader.marking.follow_through import OwnResult, Route, routes
from grader.marking.mark import Markdown, Status
from grader.marking.question import Expected, Mistake, Paper, Question, Reading
from grader.marking.verdict import Verdict, for_review
from grader.messages import say

_WRONG = Verdict(Status.INCORRECT)


def judge(
    question: Question[Any],
    reading: Reading,
    reference: Any,
    own: Mapping[str, OwnResult],
    paper: Paper,
    *,
    explains: bool = True,
) -> Verdict:
    """Without `explains`, only the credit of a wrong reading is sure to be told."""
    if verdict := question.objection(reading, paper):
        return verdict
    on_reference = None if question.is_free else question.compare(reading, reference, paper)  # else it is an example
    # If their own value is out of range, the reference rests on an example that the student did not choose.
    refused = (
        [name for name in question.own_choices if name in own and not own[name].accepted] if question.forks else ()
    )
    if on_reference and not refused:
        return on_reference
    if (question.alternatives or question.forks) and (verdict := _as_alternative(question, reading, own, paper)):
        return verdict
    likely_values = [reference]  # and what the likeliest route from the student's own results gives
    lost: list[Route] = []
    followed = _followed(question, question.answer, own, paper, lost) if own and not question.is_free else ()
    for route, expected in followed:
        if verdict := question.compare(reading, expected, paper):
            return _along(route, verdict, question, paper.language)
        if len(likely_values) == 1:
            likely_values.append(expected)
    if on_reference:
        return for_review(paper.language, "review_not_followed", earlier=", ".join(refused))
    for mistake in question.mistakes:
        if verdict := _as_mistake(question, reading, mistake, own, paper):
            return verdict
    if question.forks and (unknown := [name for name in question.own_choices if name not in own]):
        return for_review(paper.language, "review_no_choice", earlier=", ".join(unknown))
    if lost:
        return for_review(paper.language, "review_not_followed", earlier=", ".join(lost[0].carried))
    return question.explain(reading, likely_values, paper) if explains or question.credits_parts else _WRONG


def _as_alternative(
    question: Question[Any], reading: Reading, own: Mapping[str, OwnResult], paper: Paper
) -> Verdict | None:
    """One of its own other answers, or what an earlier question's gives when the student has not said which."""
    for answer in question.alternatives:
        for route, expected in _attempts(question, answer, own, paper):
            if verdict := question.compare(reading, expected, paper):
                verdict = _along(route, verdict, question, paper.language) if route.carried else verdict
                return replace(verdict, is_alternative=True)
    for expected in by_other_answers(question, paper, {name for name, each in own.items() if each.accepted}):
        with suppress(Undefined):
            if verdict := question.compare(reading, expected, paper):
                return replace(verdict, is_alternative=True)
    return None


def by_other_answers(question: Question[Any], paper: Paper, settled: Container[str] = ()) -> Iterator[Any]:
    """Its value from each `also` of the earlier questions."""
    for earlier in (each for each in question.forks if each.id not in settled):
        for tree in filter(None, (getattr(each, "tree", None) for each in earlier.alternatives)):
            with suppress(Undefined):
                yield question.answer.value(paper.workings.carrying({earlier.id: tree}, question.answer.names))


def _attempts(
    question: Question[Any], answer: Expected, own: Mapping[str, OwnResult], paper: Paper
) -> Iterator[tuple[Route, Any]]:
    """An answer's true value, then those that the student's own results give."""
    try:
        expected = answer.value(paper.workings)
    except Undefined:
        pass
    else:
        yield Route(paper.workings, (), False), expected
    yield from _followed(question, answer, own, paper, [])


def _followed(
    question: Question[Any], answer: Expected, own: Mapping[str, OwnResult], paper: Paper, lost: list[Route]
) -> Iterator[tuple[Route, Any]]:
    """`lost` gains the routes that the student could take, and the engine cannot."""
    for route in routes(answer.names, own, paper.workings, skips=not question.is_guessable) if own else ():
        if route.from_wrong and not question.policy.follow_through:
            continue
        try:
            expected = answer.value(route.workings)
            is_real_work = question.is_real_work(expected)
        except Undefined as undefined:
            lost += [route] * isinstance(undefined, CannotFollow)
            continue
        if is_real_work:
            yield route, expected


def _along(route: Route, verdict: Verdict, question: Question[Any], language: str) -> Verdict:
    if verdict.status is Status.REVIEW:
        return verdict
    remarks = _carrying(language, route.from_wrong, route.carried) + verdict.remarks
    if not route.from_wrong:
        return Verdict(verdict.status, verdict.credit, remarks, verdict.diagnosis, route.carried)
    credit = verdict.credit * question.policy.follow_through
    return Verdict(Status.FOLLOW_THROUGH, credit, remarks, carried=route.carried)


@lru_cache(maxsize=1024)
def _carrying(language: str, from_wrong: bool, carried: tuple[str, ...]) -> tuple[str]:
    return (say(language, "follow_through" if from_wrong else "correct_from_rounded", earlier=", ".join(carried)),)


def _as_mistake(
    question: Question[Any], reading: Reading, mistake: Mistake, own: Mapping[str, OwnResult], paper: Paper
) -> Verdict | None:
    for route, expected in _attempts(question, mistake.answer, own, paper):
        if verdict := question.compare(reading, expected, paper):
            feedback = Markdown(paper.fill(mistake.feedback).strip())
            if mistake.credit == 1:  # the author holds it to be right
                verdict = _along(route, verdict, question, paper.language) if route.carried else verdict
                return replace(verdict, remarks=tuple(filter(None, (*verdict.remarks, feedback))), diagnosis=mistake.id)
            credit = mistake.credit * verdict.credit * (question.policy.follow_through if route.from_wrong else 1)
            remarks = [say(paper.language, "incorrect"), feedback]
            remarks += verdict.remarks if mistake.credit else ()
            if route.from_wrong:
                remarks.append(say(paper.language, "from_earlier", earlier=", ".join(route.carried)))
            return Verdict(Status.INCORRECT, credit, tuple(filter(None, remarks)), mistake.id, route.carried)
    return None
