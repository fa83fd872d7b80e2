"""The teacher's own marks: the queue of answers that need one, recording them, and undoing them."""

import re
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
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
from grader.web.student.papers import Decision, SentAnswer
from grader.web.teacher.marks import MarkedPaper, Standing
from grader.web.words import say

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
    def request(self) -> SentAnswer | None:
        """The student's, to have it looked at again, until a decision follows it."""
        return self.marked.paper.open_requests.get(self.key)

    @property
    def can_keep_its_mark(self) -> bool:
        """One that only its student has brought to the queue."""
        return bool(self.request) and self.key not in self.marked.waiting

    @property
    def code(self) -> str:
        """What a form sends back, so that a decision never lands on an answer or a request that was not seen."""
        request = self.marked.paper.requests.get(self.key)
        seen = ascii((self.key, self.mark.answer, self.mark.max_points, *([request.id] if request else [])))
        return f"{self.marked.paper.id}-{sha256(seen.encode()).hexdigest()[:12]}"


@dataclass(frozen=True, slots=True)
class SameAnswers:
    """Identical answers with the same reference, which one decision settles."""

    answers: list[AnswerToReview]
    earlier_slips: list[str]
    may_follow: list[str]
    is_outdated: bool


@dataclass(frozen=True, slots=True)
class LeftToReview:
    """The size of a queue. Every page gives it from here, so that they agree."""

    answers: int
    decisions: int  # that would settle them
    requests: int  # of the answers, those that their student asks about

    @staticmethod
    def of(groups: list[SameAnswers]) -> "LeftToReview":
        answers = [answer for same in groups for answer in same.answers]
        return LeftToReview(len(answers), len(groups), sum(bool(answer.request) for answer in answers))

    def heading(self, language: str) -> str:
        return say(language, "review_title", count=self.answers) if self.answers else say(language, "review_none")

    def details(self, language: str) -> str:
        grouped = [say(language, "review_decisions", count=self.decisions)] if self.decisions < self.answers else []
        asked = [say(language, "review_requests", count=self.requests)] if self.requests else []
        return " ".join((*grouped, *asked))


def all_answers(everyone: Iterable[Standing]) -> Iterator[AnswerToReview]:
    return (AnswerToReview(each.access, it, key) for each in everyone for it in each.rounds for key in it.automatic)


def to_review(standing: Standing) -> Iterator[AnswerToReview]:
    """A request is not among a paper's `waiting`, which would hold its score back from an LMS."""
    for marked in standing.rounds:
        asked_about = (key for key in marked.paper.open_requests if key in marked.automatic)
        for key in dict.fromkeys((*marked.waiting, *asked_about)):
            yield AnswerToReview(standing.access, marked, key)


@precisely
def queue(edition: Edition, everyone: list[Standing]) -> list[SameAnswers]:
    """Question by question, as one marks papers."""
    answers = [answer for each in everyone if not each.is_staff for answer in to_review(each)]
    papers = {answer.marked.paper.id: answer.marked for answer in answers}
    results = (
        replace(each.result, marks=each.automatic, student=replace(each.result.student, id=str(number)))
        for number, each in papers.items()
    )
    review = Queue(results, {(str(number), key) for number, each in papers.items() for key in each.doubtful})
    groups: dict[object, SameAnswers] = {}
    for answer in answers:
        whose = str(answer.marked.paper.id), answer.key
        is_outdated = answer.key in answer.marked.outdated
        group = whose if is_outdated or answer.request else review.waiting[whose]
        if group not in groups:
            groups[group] = SameAnswers([], list(review.earlier_slips(whose)), review.may_follow(whose), is_outdated)
        groups[group].answers.append(answer)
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
    site: Site,
    group: Class,
    answers: Iterable[AnswerToReview],
    credit: float | None,
    comment: str,
    by: str,
    *,
    at: float | None = None,
) -> None:
    """Decisions that are made `at` one moment are undone together."""
    shared = {"credit": credit, "comment": comment, "decided_at": at or time.time()}
    _record(site, group, by, [(each, {"answer": each.mark.answer} | shared) for each in answers])


def undo(site: Site, group: Class, everyone: list[Standing], at: float, by: str) -> int:
    """Puts back what the decisions of that moment replaced, wherever none has followed. Returns how many."""
    restored = []
    for standing in everyone:
        for marked in standing.rounds:
            for key in {each.question for each in marked.paper.decisions if each.decided_at == at}:
                *earlier, last = (each for each in marked.paper.decisions if each.question == key)
                if last.decided_at == at:
                    answer = AnswerToReview(standing.access, marked, key)
                    restored.append((answer, _as_before(answer, last, earlier[-1] if earlier else None)))
    _record(site, group, by, restored)
    return len(restored)


def _as_before(answer: AnswerToReview, undone: Decision, before: Decision | None) -> dict[str, object]:
    """Decisions are only ever added to, so the one before is written again."""
    before = before or replace(undone, credit=None, comment="", decided_at=0)
    request = answer.marked.paper.requests.get(answer.key)
    # A request is answered by any later decision, so one that was open must not be followed by this one.
    when = request.sent_at if request and before.decided_at <= request.sent_at else time.time()
    return {"answer": before.answer, "credit": before.credit, "comment": before.comment, "decided_at": when}


def _record(site: Site, group: Class, by: str, decided: Sequence[tuple[AnswerToReview, Mapping[str, object]]]) -> None:
    rows = [{"paper_id": each.marked.paper.id, "question": each.key, "teacher": by, **row} for each, row in decided]
    if rows:
        with site.database.writing() as connection:
            connection.execute(decisions.insert(), rows)
            owe_scores(connection, group, *(each.access.member.id for each, _ in decided))
