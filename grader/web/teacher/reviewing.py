"""The teacher's own marks: the queue of answers that need one, and recording them."""

import re
import time
from collections.abc import Iterable
from dataclasses import dataclass, replace
from hashlib import sha256

from grader.classroom.decisions.queue import Queue
from grader.marking.mark import Mark
from grader.units.precise import precisely
from grader.web.rosters.classes import Class, owe_scores
from grader.web.served.editions import Edition
from grader.web.served.site import Site
from grader.web.store.tables import decisions
from grader.web.student.access import Access
from grader.web.teacher.marks import MarkedPaper, Standing

_POINTS = re.compile(r"([0-9]{1,9}(?:[.,][0-9]{0,9})?|[.,][0-9]{1,9})\s?(%?)")


@dataclass(frozen=True, slots=True)
class AnswerToReview:
    access: Access
    marked: MarkedPaper
    key: str

    @property
    def mark(self) -> Mark:
        return self.marked.automatic[self.key]

    @property
    def code(self) -> str:
        """What a form sends back, so that a decision never lands on an answer that the teacher has not seen."""
        seen = ascii((self.key, self.mark.answer, self.mark.max_points))
        return f"{self.marked.paper.id}-{sha256(seen.encode()).hexdigest()[:12]}"


@dataclass(frozen=True, slots=True)
class SameAnswers:
    """Identical answers with the same reference, which one decision settles."""

    answers: list[AnswerToReview]
    earlier_slips: list[str]
    may_follow: list[str]
    is_outdated: bool


@precisely
def queue(edition: Edition, everyone: list[Standing]) -> list[SameAnswers]:
    """Question by question, as one marks papers."""
    counted = (each for each in everyone if not each.is_staff)
    answers = [AnswerToReview(each.access, it, key) for each in counted for it in each.rounds for key in it.waiting]
    papers = {answer.marked.paper.id: answer.marked for answer in answers}
    results = (
        replace(each.result, marks=each.automatic, student=replace(each.result.student, id=str(number)))
        for number, each in papers.items()
    )
    review = Queue(results, set())
    groups: dict[object, SameAnswers] = {}
    for answer in answers:
        whose = str(answer.marked.paper.id), answer.key
        is_outdated = answer.key in answer.marked.outdated
        same = SameAnswers([], list(review.earlier_slips(whose)), review.may_follow(whose), is_outdated)
        groups.setdefault(whose if is_outdated else review.waiting[whose], same).answers.append(answer)
    order = edition.exam.keys
    return sorted(groups.values(), key=lambda same: order.index(same.answers[0].key))


def credit_of(points: str, most: float) -> float | None:
    """From `1,5` or `50 %`. None for a blank. Raises `ValueError`."""
    if not points.strip():
        return None
    if not (match := _POINTS.fullmatch(points.strip())):
        raise ValueError(points)
    number, out_of = float(match[1].replace(",", ".")), 100 if match[2] else most
    if number > out_of:
        raise ValueError(points)
    return number / out_of if out_of else 1


def decide(
    site: Site, group: Class, answers: Iterable[AnswerToReview], credit: float | None, comment: str, by: str
) -> None:
    answers, shared = list(answers), {"credit": credit, "comment": comment, "teacher": by, "decided_at": time.time()}
    rows = [{"paper_id": each.marked.paper.id, "question": each.key, "answer": each.mark.answer} for each in answers]
    with site.database.writing() as connection:
        connection.execute(decisions.insert(), [row | shared for row in rows])
        owe_scores(connection, group, *(each.access.member.id for each in answers))
