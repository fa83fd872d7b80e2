"""Which handwritten answers are marked unaided, and which wait for the teacher.

The recogniser gave the texts that a number may be, without knowing the answer. Here each is marked. If those that
earn full marks hold most of the probability, the number is surely right, though its last digit may still be in doubt:
`46.8` and `46.3` can both be within the tolerance.

Nothing follows from such digits, nor from an answer that waits. A later answer keeps its mark only if they could not
change it. Otherwise it waits, and the teacher is asked to read the earlier ones too.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from grader.exercise.variant import Variant
from grader.intake.handwriting import Handwriting, Seen
from grader.marking.mark import Mark, Status
from grader.marking.question import Question
from grader.messages import say

# benchmarks/handwriting.py measures what these let through.
_SURELY_RIGHT = 0.6
_SURELY_WRONG = 0.99
_SURE_DIGITS = 0.98

_ON_THE_REFERENCE = (Status.CORRECT, Status.MISSING_UNIT, Status.WRONG_PRECISION)


@dataclass(slots=True)
class Settled:
    """Each is by the id of a question."""

    answers: dict[str, str] = field(default_factory=dict)  # to mark together, with `Variant.mark`
    waiting: dict[str, str] = field(default_factory=dict)  # why that mark does not count: a key of the catalogues
    to_confirm: set[str] = field(default_factory=set)  # the handwriting that the teacher must read to end the wait


def settle(
    variant: Variant, written: Mapping[str, Handwriting], confirmed: Mapping[str, str], *, marks_wrong: bool = False
) -> Settled:
    """A confirmed text replaces its handwriting. With `marks_wrong`, a number that is surely wrong does not wait.

    A question with a ruling is in `waiting` only so that its suggestion is shown: `as_mark` gives it its points.
    """
    settled = Settled()
    sure: dict[str, str] = {}  # the texts that later answers may follow from
    needed: set[str] = set()  # the others that a later mark hangs on
    for question in variant.exercise.marking_order:
        name = question.id
        if name not in written and name not in confirmed:
            continue
        trial = _Trial(variant, question, sure, {each for each in written if each not in sure})
        if (text := confirmed[name] if name in confirmed else _clear_text(written[name])) is not None:
            settled.answers[name] = sure[name] = text
            if not trial.stands(text):
                settled.waiting[name] = "review_earlier_unread"
                needed |= trial.unread
        elif (text := _right_text(written[name], trial)) is not None:
            settled.answers[name] = text
            if _has_sure_digits(written[name], text):
                sure[name] = text
        elif marks_wrong and (text := _wrong_text(written[name], trial)) is not None:
            settled.answers[name] = text
        elif written[name].seen is Seen.PAGE_MISSING:
            settled.waiting[name] = "review_page_missing"
        else:
            settled.waiting[name] = "review_handwriting"
            settled.to_confirm |= set() if question.ruling else {name}
            needed |= set() if trial.stands(written[name].suggestion) else trial.unread
    for name in needed:
        if written[name].seen is not Seen.PAGE_MISSING:
            settled.answers.pop(name, None)
            settled.waiting[name] = "review_handwriting"
            settled.to_confirm.add(name)
    return settled


class _Trial:
    """Marks texts for one question, after the earlier answers that are sure."""

    def __init__(self, variant: Variant, question: Question[Any], sure: Mapping[str, str], unsure: set[str]) -> None:
        self.variant, self.question = variant, question
        answers = (question.answer, *question.alternatives, *(each.answer for each in question.mistakes))
        earlier = variant.exercise.definitions.behind(name for each in answers for name in each.names) - {question.id}
        self.sure = {name: text for name, text in sure.items() if name in earlier}
        self.unread = unsure & earlier

    def mark(self, text: str) -> Mark:
        return self.variant.mark({**self.sure, self.question.id: text})[self.question.id]

    def earns_all(self, text: str) -> bool:
        """A pen's comma and point look alike, so `1,234` is not trusted to mean a thousand and more."""
        as_decimal = re.sub(r"(?<=\d)[.,](?=\d)", say(self.variant.language, "decimal_mark"), text)
        return all(self.mark(each).credit == 1 and self.stands(each) for each in {text, as_decimal})

    def stands(self, text: str) -> bool:
        """Whether its mark is the same whatever the unread answers are."""
        if not self.unread or self.question.ruling:
            return True
        mark = self.mark(text)
        if mark.status in (Status.BLANK, Status.WRONG_UNIT):
            return True
        moves_the_reference = any(each.id in self.unread for each in self.question.forks)
        return mark.status in _ON_THE_REFERENCE and not (mark.carried or mark.diagnosis or moves_the_reference)


def _clear_text(handwriting: Handwriting) -> str | None:
    return {Seen.EMPTY: "", Seen.TICKS: handwriting.suggestion}.get(handwriting.seen)


def _has_sure_digits(handwriting: Handwriting, text: str) -> bool:
    """Whether hardly any other number competes with it."""
    return dict(handwriting.texts)[text] > _SURE_DIGITS * sum(share for _, share in handwriting.texts)


def _right_text(handwriting: Handwriting, trial: _Trial) -> str | None:
    if handwriting.seen is not Seen.NUMBER or trial.question.ruling:
        return None
    right = {text: share for text, share in handwriting.texts if trial.earns_all(text)}
    if sum(right.values()) <= _SURELY_RIGHT:
        return None
    text = next(iter(right))
    return text if not trial.question.precision or _has_sure_digits(handwriting, text) else None


def _wrong_text(handwriting: Handwriting, trial: _Trial) -> str | None:
    """The recogniser can be sure of a 7 that is a 1, so it must also be wrong with any one character misread."""
    if handwriting.seen is not Seen.NUMBER or trial.question.ruling or trial.unread or not handwriting.texts:
        return None
    text, probability = handwriting.texts[0]
    if probability <= _SURELY_WRONG or trial.mark(text).status is not Status.INCORRECT:
        return None
    others = [*(each for each, _ in handwriting.texts), *_misread_as(text, trial)]
    is_wrong = all(not mark.credit and mark.status is not Status.REVIEW for mark in map(trial.mark, others))
    return text if is_wrong else None


def _misread_as(text: str, trial: _Trial) -> Iterator[str]:
    """What may have been written, for the recogniser to give this."""
    numeral, _, unit = text.partition(" ")
    digits = re.sub("[.,]", "", numeral)
    numerals = {numeral[1:] if numeral.startswith("-") else f"-{numeral}", digits}
    for at in range(len(numeral) + 1):
        numerals.add(f"{digits[:at]}.{digits[at:]}")
        for character in ("", *"0123456789"):
            numerals |= {numeral[:at] + character + numeral[at + skipped :] for skipped in (0, 1)}
    yield from (f"{each} {unit}" for each in numerals)
    if measure := trial.question.measure:
        yield f"{numeral} {measure.spelling}"
