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
from grader.web.student.access import Access, Phase
from grader.web.student.papers import OnlinePaper, Outcome, SentAnswer, locked
from grader.web.student.saving import PaperChange, save, save_unless_changed
from grader.web.student.shown import digest_of
from grader.web.words import say

log = logging.getLogger("grader.web")
_KEPT_FOR_THE_TEACHER = (Outcome.UNREADABLE, Outcome.NO_ATTEMPT, Outcome.STALE, Outcome.OUTDATED, Outcome.LATE)


@dataclass(frozen=True, slots=True)
class TypedAnswer:
    text: str
    is_submitted: bool  # else it is a draft
    seen: str = ""  # `state_of` the box, when the page last heard of it


@dataclass(frozen=True, slots=True)
class Window:
    name: str = ""
    is_outdated: bool = False


def state_of(paper: OnlinePaper, key: str) -> str:
    return f"{paper.attempts_used(key)}.{digest_of(paper.text_in(key).strip())}"


def misread_in(language: str, access: Access, paper: OnlinePaper) -> str | None:
    """A draft that would be another answer in that language."""
    for key, variant, question in paper.questions(access.edition):
        text = paper.drafts.get(key, "")
        now, then = (reading_of(text, question, each) for each in (variant, variant.in_language(language)))
        if isinstance(now, Reading) and not (
            isinstance(then, Reading) and _meaning(question, now) == _meaning(question, then)
        ):
            return text
    return None


@precisely
def _meaning(question: Question[Any], reading: Reading) -> object:
    return getattr(reading, "tree", None) or getattr(reading, "intervals", None) or question.own_result(reading)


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
    site: Site, access: Access, paper: OnlinePaper, boxes: Mapping[str, TypedAnswer], window: Window
) -> tuple[OnlinePaper, dict[str, Outcome]]:
    """The paper once all is committed, and the outcome of each submission and of each draft that was not saved.

    If one box makes it raise, the others are still saved.
    """
    try:
        return _take(site, access, paper, boxes, window)
    except Exception as error:
        if len(boxes) > 1 and not is_outage(error):
            _take_each(site, access, replace(paper, version=""), boxes, window)
        raise


def _take_each(
    site: Site, access: Access, paper: OnlinePaper, boxes: Mapping[str, TypedAnswer], window: Window
) -> None:
    for key, typed in boxes.items():
        try:
            _take(site, access, paper, {key: typed}, window)
        except Exception as error:
            if is_outage(error):
                raise
            log.error("unsaved class=%s student=%r %s", access.group.id, access.member.label, key)


def _take(
    site: Site, access: Access, paper: OnlinePaper, boxes: Mapping[str, TypedAnswer], window: Window
) -> tuple[OnlinePaper, dict[str, Outcome]]:
    unreadable = {
        key
        for key, variant, question in paper.questions(access.edition)
        if key in boxes and boxes[key].is_submitted and isinstance(reading_of(boxes[key].text, question, variant), str)
    }
    change, outcomes = _change_to(access, paper, boxes, window, unreadable) if paper.version else (None, {})
    if not (change and save_unless_changed(site.database, paper, change)):
        decisions = paper.decisions
        with site.database.writing() as connection:
            paper = locked(connection, paper)
            change, outcomes = _change_to(access, paper, boxes, window, unreadable)
            save(connection, access, paper, change)
        paper.decisions = decisions
    for row in change.rows:
        log.info(
            "answer class=%s student=%r %s %s", access.group.id, access.member.label, row["question"], row["outcome"]
        )
    sent = [*paper.submissions, *(SentAnswer(id=0, **row) for row in change.rows)]
    return replace(paper, drafts=change.drafts, windows=change.windows, submissions=sent, version=""), outcomes


def _change_to(
    access: Access, paper: OnlinePaper, boxes: Mapping[str, TypedAnswer], window: Window, unreadable: set[str]
) -> tuple[PaperChange, dict[str, Outcome]]:
    outcomes: dict[str, Outcome] = {}
    answers, drafts, windows, rows = paper.answers, dict(paper.drafts), dict(paper.windows), []
    for key, typed in boxes.items():
        outcome = _outcome(access, paper, key, typed, window, key in unreadable)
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
            rows.append(row | {"text": text, "edition": access.edition.digest, "sent_at": access.now})
    drafts = {key: text for key, text in drafts.items() if text or key in answers}
    is_redrafted = drafts != paper.drafts
    # A draft counts once the exam is over, and the teacher may have released it since this request began.
    may_count = Outcome.ACCEPTED in outcomes.values() or (is_redrafted and not access.sitting.is_practice)
    return PaperChange(
        rows, drafts, windows if is_redrafted else paper.windows, may_count and access.group.is_in_lms
    ), outcomes


def is_untouched(typed: TypedAnswer) -> bool:
    return typed.seen.partition(".")[2] == digest_of(typed.text.strip())


def _outcome(
    access: Access, paper: OnlinePaper, key: str, typed: TypedAnswer, window: Window, is_unreadable: bool
) -> Outcome | None:
    """None for a draft that can be saved."""
    last, text = paper.answers.get(key), typed.text.strip()
    used = paper.attempts_used(key)
    # This window's own draft may have been saved by a request whose reply was lost.
    is_own = typed.seen.partition(".")[0] == str(used) and paper.windows.get(key) == window.name
    is_stale = typed.seen not in ("", state_of(paper, key)) and not is_own and text != paper.text_in(key).strip()
    if last and last.text.strip() == text and not is_stale:
        return Outcome.UNCHANGED
    if access.phase is not Phase.OPEN or paper.shows_solution(key.rpartition(".")[0]):
        return Outcome.LATE
    if used >= access.attempts:
        return Outcome.NO_ATTEMPT
    if is_stale:
        return Outcome.STALE
    if not typed.is_submitted:
        return None
    if window.is_outdated:
        return Outcome.OUTDATED
    return Outcome.BLANK if is_blank(typed.text) else Outcome.UNREADABLE if is_unreadable else Outcome.ACCEPTED


def _to_keep(paper: OnlinePaper, key: str, typed: TypedAnswer, outcome: Outcome | None) -> list[tuple[str, Outcome]]:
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
