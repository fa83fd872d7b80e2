"""Taking in what a student types. Nothing here looks at a reference, so nothing here can give one away."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from sqlalchemy import bindparam

from grader import limits
from grader.errors import Unreadable
from grader.exercise.variant import Variant
from grader.marking.paper import check_limits, is_blank
from grader.marking.question import Question, Reading
from grader.messages import say
from grader.units.precise import precisely
from grader.web.classes import owe_scores
from grader.web.papers import Outcome, Paper, Submission, locked
from grader.web.seats import Phase, Seat
from grader.web.site import Site
from grader.web.store.tables import papers, submissions

log = logging.getLogger("grader.web")
_ADD = submissions.insert()
_DRAFT = papers.update().where(papers.c.id == bindparam("paper")).values(drafts=bindparam("texts"))
_KEPT_FOR_THE_TEACHER = (Outcome.UNREADABLE, Outcome.NO_ATTEMPT, Outcome.STALE, Outcome.LATE)


@dataclass(frozen=True, slots=True)
class Typed:
    text: str
    is_submitted: bool  # else it is a draft
    attempts_seen: int | None = None  # by the page that sent it


@lru_cache(maxsize=4096)
@precisely
def reading_of(text: str, question: Question[Any], variant: Variant) -> Reading | str | None:
    """How it is read, or why it cannot be. None for a blank."""
    try:
        check_limits(text, question)
        return None if is_blank(text) else question.read(text.strip(), variant.paper)[0]
    except Unreadable as unreadable:
        return say(variant.language, unreadable.reason, **unreadable.details)


def take(site: Site, seat: Seat, paper: Paper, boxes: Mapping[str, Typed]) -> tuple[Paper, dict[str, Outcome]]:
    """The paper once all is committed, and the outcome of each submission and of each draft that was not saved."""
    unreadable = {
        key
        for key, variant, question in paper.questions(seat.edition)
        if key in boxes and boxes[key].is_submitted and isinstance(reading_of(boxes[key].text, question, variant), str)
    }
    outcomes: dict[str, Outcome] = {}
    with site.database.writing() as connection:
        paper = locked(connection, paper)
        answers, drafts, rows = paper.answers, dict(paper.drafts), []
        for key, typed in boxes.items():
            last = answers.get(key)
            outcome = _outcome(seat, paper, typed, last, key in unreadable)
            if outcome in (Outcome.ACCEPTED, Outcome.UNCHANGED):
                drafts.pop(key, None)
            elif outcome in (None, Outcome.BLANK, Outcome.UNREADABLE):
                drafts[key] = typed.text
            if outcome and (typed.is_submitted or outcome in _KEPT_FOR_THE_TEACHER):
                outcomes[key] = outcome
            if outcome is Outcome.ACCEPTED or _is_worth_keeping(paper, key, typed, outcome):
                attempt = ((last and last.attempt) or 0) + 1 if outcome is Outcome.ACCEPTED else None
                row = {"paper_id": paper.id, "question": key, "attempt": attempt, "outcome": outcome}
                rows.append(row | {"text": typed.text, "edition": seat.edition.digest, "sent_at": seat.now})
        if rows:
            connection.execute(_ADD, rows)
        drafts = {key: text for key, text in drafts.items() if text or key in answers}
        if is_redrafted := drafts != paper.drafts:
            connection.execute(_DRAFT, {"paper": paper.id, "texts": drafts})
        # A draft counts once the exam is over, and the teacher may have released it since this request began.
        if Outcome.ACCEPTED in outcomes.values() or (is_redrafted and not seat.sitting.is_practice):
            owe_scores(connection, seat.group, seat.member.id)
    paper.drafts = drafts
    paper.submissions += [Submission(id=0, **row) for row in rows]  # type: ignore[arg-type]
    for row in rows:
        log.info("answer class=%s student=%r %s %s", seat.group.id, seat.member.label, row["question"], row["outcome"])
    return paper, outcomes


def _outcome(seat: Seat, paper: Paper, typed: Typed, last: Submission | None, is_unreadable: bool) -> Outcome | None:
    """None for a draft that can be saved."""
    used = (last and last.attempt) or 0
    if last and last.text.strip() == typed.text.strip():
        return Outcome.UNCHANGED
    if seat.phase is not Phase.OPEN or paper.is_revealed:
        return Outcome.LATE
    if used >= seat.attempts:
        return Outcome.NO_ATTEMPT
    if typed.attempts_seen not in (None, used):
        return Outcome.STALE
    if not typed.is_submitted:
        return None
    return Outcome.BLANK if is_blank(typed.text) else Outcome.UNREADABLE if is_unreadable else Outcome.ACCEPTED


def _is_worth_keeping(paper: Paper, key: str, typed: Typed, outcome: Outcome | None) -> bool:
    """A refused submission, which the teacher may want to see. There is room for as many as there are attempts."""
    if not typed.is_submitted or outcome not in _KEPT_FOR_THE_TEACHER or is_blank(typed.text):
        return False
    refused = [each for each in paper.submissions if each.question == key and not each.attempt]
    return len(refused) < limits.ATTEMPTS and (typed.text, outcome) not in ((e.text, e.outcome) for e in refused)
