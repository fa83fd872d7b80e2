"""Questions that an exam cancels, or whose points it gives to everyone.

Their answers are judged like any other, so that later ones can follow from them. Only then is the mark replaced.
"""

from collections.abc import Container, Iterable
from typing import Any

from grader.marking.answer import as_mark
from grader.marking.mark import Mark, Status
from grader.marking.question import Paper, Question
from grader.marking.verdict import RIGHT, for_review


def apply_rulings(
    questions: Iterable[Question[Any]], marks: dict[str, Mark], own_results: Container[str], paper: Paper
) -> None:
    """`questions` come in the order of marking.

    Nobody will review an answer that has a ruling. So if it could not be made out, the teacher sees the wrong answers
    that may follow from it.
    """
    unclear = []
    for question in questions:
        if not (mark := marks.get(question.id)):
            continue
        if question.ruling:
            if mark.status in (Status.REVIEW, Status.INVALID) and question.id not in own_results:
                unclear.append(question.id)
            marks[question.id] = as_mark(question, mark.answer, RIGHT, paper.language)
        elif unclear and mark.status is Status.INCORRECT and not mark.credit and question.policy.follow_through:
            steps = paper.workings.definitions.steps(question.answer.names)
            if earlier := ", ".join(name for name in unclear if name in steps):
                verdict = for_review(paper.language, "review_not_followed", earlier=earlier)
                marks[question.id] = as_mark(question, mark.answer, verdict, paper.language)
