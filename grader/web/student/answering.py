"""Taking in what a student types. Nothing here looks at a reference, so nothing here can give one away."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from grader import limits
from grader.errors import InputError, Unreadable
from grader.exercise.variant import Variant
from grader.marking.answer import check_limits, is_blank
from grader.marking.question import Question, Reading
from grader.units.precise import precisely
from grader.web.served.site import Site
from grader.web.store.database import is_outage
from grader.web.student.access import Phase, Seat
from grader.web.student.papers import Outcome, Paper, Submission, locked
from grader.web.student.saving import Change, save, save_unless_changed
from grader.web.student.shown import mark_of
from grader.web.words import say

log = logging.getLogger("grader.web")
_KEPT_FOR_THE_TEACHER = (Outcome.UNREADABLE, Outcome.NO_ATTEMPT, Outcome.STALE, Outcome.OUTDATED, Outcome.LATE)


@dataclass(frozen=True, slots=True)
class Typed:
    text: str
    is_submitted: bool  # else it is a draft
    seen: str = ""  # `state_of` the box, when the page last heard of it


@dataclass(frozen=True, slots=True)
class Window:
    name: str = ""
    is_outdated: bool = False


def state_of(paper: Paper, key: str) -> str:
    return f"{paper.attempts_used(key)}.{mark_of(paper.text_in(key).strip())}"


def misread_in(language: str, seat: Seat, paper: Paper) -> str | None:
    """A draft that would be another answer in that language."""
    for key, variant, question in paper.questions(seat.edition):
        text = paper.drafts.get(key, "")
        now, then = (reading_of(text, question, each) for each in (variant, variant.in_language(language)))
        if isinstance(now, Reading) and not (
            isinstance(then, Reading) and _meaning(question, now) == _meaning(question, then)
        ):
            return text
    return None


@precisely
def _meaning(question: Question[Any], reading: Reading) -> object:
    return getattr(reading, "tree", None) or question.own_result(reading)


@lru_cache(maxsize=4096)
@precisely
def reading_of(text: str, question: Question[Any], variant: Variant) -> Reading | str | None:
    """How it is read, or why it cannot be. None for a blank."""
    try:
        check_limits(text, question)
        return None if is_blank(text) else question.read(text.strip(), variant.paper)[0]
    except Unreadable as unreadable:
        return say(variant.language, unreadable.reason, **unreadable.details)
    except InputError:
        raise
    except Exception:  # its box is on every page, so the whole paper would be out of reach
        log.exception("failed reading %s", variant.exercise.keys[question.id])
        return say(variant.language, "box_fault")


def take(
    site: Site, seat: Seat, paper: Paper, boxes: Mapping[str, Typed], window: Window
) -> tuple[Paper, dict[str, Outcome]]:
    """The paper once all is committed, and the outcome of each submission and of each draft that was not saved.

    If one box makes it raise, the others are still saved.
    """
    try:
        return _take(site, seat, paper, boxes, window)
    except Exception as error:
        if len(boxes) > 1 and not is_outage(error):
            _take_each(site, seat, replace(paper, version=""), boxes, window)
        raise


def _take_each(site: Site, seat: Seat, paper: Paper, boxes: Mapping[str, Typed], window: Window) -> None:
    for key, typed in boxes.items():
        try:
            _take(site, seat, paper, {key: typed}, window)
        except Exception as error:
            if is_outage(error):
                raise
            log.error("unsaved class=%s student=%r %s", seat.group.id, seat.member.label, key)


def _take(
    site: Site, seat: Seat, paper: Paper, boxes: Mapping[str, Typed], window: Window
) -> tuple[Paper, dict[str, Outcome]]:
    unreadable = {
        key
        for key, variant, question in paper.questions(seat.edition)
        if key in boxes and boxes[key].is_submitted and isinstance(reading_of(boxes[key].text, question, variant), str)
    }
    change, outcomes = _change_to(seat, paper, boxes, window, unreadable) if paper.version else (None, {})
    if not (change and save_unless_changed(site.database, paper, change)):
        decisions = paper.decisions
        with site.database.writing() as connection:
            paper = locked(connection, paper)
            change, outcomes = _change_to(seat, paper, boxes, window, unreadable)
            save(connection, seat, paper, change)
        paper.decisions = decisions
    for row in change.rows:
        log.info("answer class=%s student=%r %s %s", seat.group.id, seat.member.label, row["question"], row["outcome"])
    sent = [*paper.submissions, *(Submission(id=0, **row) for row in change.rows)]
    return replace(paper, drafts=change.drafts, windows=change.windows, submissions=sent, version=""), outcomes


def _change_to(
    seat: Seat, paper: Paper, boxes: Mapping[str, Typed], window: Window, unreadable: set[str]
) -> tuple[Change, dict[str, Outcome]]:
    outcomes: dict[str, Outcome] = {}
    answers, drafts, windows, rows = paper.answers, dict(paper.drafts), dict(paper.windows), []
    for key, typed in boxes.items():
        outcome = _outcome(seat, paper, key, typed, window, key in unreadable)
        if outcome in (Outcome.ACCEPTED, Outcome.UNCHANGED):
            drafts.pop(key, None)
            windows[key] = window.name
        elif outcome in (None, Outcome.BLANK, Outcome.UNREADABLE, Outcome.OUTDATED):
            drafts[key], windows[key] = typed.text, window.name
        if outcome and (typed.is_submitted or outcome in _KEPT_FOR_THE_TEACHER):
            outcomes[key] = outcome
        for text, kept_as in _to_keep(paper, key, typed, outcome):
            attempt = paper.attempts_used(key) + 1 if kept_as is Outcome.ACCEPTED else None
            row = {"paper_id": paper.id, "question": key, "attempt": attempt, "outcome": kept_as}
            rows.append(row | {"text": text, "edition": seat.edition.digest, "sent_at": seat.now})
    drafts = {key: text for key, text in drafts.items() if text or key in answers}
    is_redrafted = drafts != paper.drafts
    # A draft counts once the exam is over, and the teacher may have released it since this request began.
    may_count = Outcome.ACCEPTED in outcomes.values() or (is_redrafted and not seat.sitting.is_practice)
    return Change(
        rows, drafts, windows if is_redrafted else paper.windows, may_count and seat.group.is_in_lms
    ), outcomes


def is_untouched(typed: Typed) -> bool:
    return typed.seen.partition(".")[2] == mark_of(typed.text.strip())


def _outcome(seat: Seat, paper: Paper, key: str, typed: Typed, window: Window, is_unreadable: bool) -> Outcome | None:
    """None for a draft that can be saved."""
    last, text = paper.answers.get(key), typed.text.strip()
    used = paper.attempts_used(key)
    # This window's own draft may have been saved by a request whose reply was lost.
    is_own = typed.seen.partition(".")[0] == str(used) and paper.windows.get(key) == window.name
    is_stale = typed.seen not in ("", state_of(paper, key)) and not is_own and text != paper.text_in(key).strip()
    if last and last.text.strip() == text and not is_stale:
        return Outcome.UNCHANGED
    if seat.phase is not Phase.OPEN or paper.is_revealed:
        return Outcome.LATE
    if used >= seat.attempts:
        return Outcome.NO_ATTEMPT
    if is_stale:
        return Outcome.STALE
    if not typed.is_submitted:
        return None
    if window.is_outdated:
        return Outcome.OUTDATED
    return Outcome.BLANK if is_blank(typed.text) else Outcome.UNREADABLE if is_unreadable else Outcome.ACCEPTED


def _to_keep(paper: Paper, key: str, typed: Typed, outcome: Outcome | None) -> list[tuple[str, Outcome]]:
    """What is refused, the teacher may want to see. There is room for as much of it as there are attempts."""
    if outcome is Outcome.ACCEPTED:
        return [(typed.text, outcome)]
    if not outcome or outcome not in _KEPT_FOR_THE_TEACHER or (is_untouched(typed) and outcome is Outcome.STALE):
        return []
    found = [(paper.drafts.get(key, ""), Outcome.REPLACED)] if outcome is Outcome.STALE else []
    if typed.is_submitted or (outcome is Outcome.LATE and not is_untouched(typed)):
        found.append((typed.text, outcome))
    refused = [(each.text, each.outcome) for each in paper.submissions if each.question == key and not each.attempt]
    return [each for each in found if len(refused) < limits.ATTEMPTS and not is_blank(each[0]) and each not in refused]
