"""What the engine gives credit or feedback for, in terms that an LMS can apply."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from grader.exercise.variant import Variant
from grader.formula.texts import Text
from grader.formula.workings import Undefined
from grader.marking.judge import by_other_answers
from grader.marking.measure import Measure
from grader.marking.question import Mistake, Question
from grader.units.precise import ONE, ZERO
from grader.units.printing import shortest


@dataclass(frozen=True, slots=True)
class Band:
    """In the question's unit. The first band that holds an answer decides."""

    centre: Decimal
    allowed: Decimal
    mistake: Mistake | None = None
    is_rounding: bool = False  # the value rounded as asked, which may lie outside the tolerance
    rank: int = 0  # among those of the right answers, or of one mistake

    @property
    def credit(self) -> Decimal:
        return self.mistake.credit if self.mistake else ONE

    @property
    def feedback(self) -> Text:
        return self.mistake.feedback if self.mistake else Text()


@dataclass(frozen=True, slots=True)
class Option:
    letter: str
    text: Text
    credit: Decimal
    feedback: Text


def mistakes_of(variant: Variant, question: Question[Any]) -> Iterator[tuple[Mistake, Any]]:
    """Those that have a value with these numbers."""
    for mistake in question.mistakes:
        with suppress(Undefined):
            yield mistake, mistake.answer.value(variant.paper.workings)


def measure_of(question: Question[Any]) -> Measure:
    """Of one that is exported as a number."""
    assert question.measure
    return question.measure


def bands_of(variant: Variant, question: Question[Any]) -> list[Band]:
    measure, workings = measure_of(question), variant.paper.workings
    bands: list[Band] = []
    right = [] if question.is_free else [variant.reference(question)]
    for answer in question.alternatives:
        with suppress(Undefined):
            right.append(answer.value(workings))
    right += () if question.is_free else by_other_answers(question, variant.paper)
    values: list[tuple[Mistake | None, Any]] = [*((None, value) for value in right), *mistakes_of(variant, question)]
    for mistake, value in values:
        for centre, allowed in question.accepted_values(value):
            rank = sum(each.mistake is mistake and not each.is_rounding for each in bands)
            bands.append(Band(centre, allowed, mistake, rank=rank))
            rounded = question.precision.round(centre) if question.precision and not question.is_free else centre
            if rounded is not centre and not measure.is_close(rounded, centre):
                bands.append(Band(rounded, ZERO, mistake, is_rounding=True, rank=rank))
    return bands


def options_of(variant: Variant, question: Question[Any]) -> list[Option]:
    mistakes = {value: mistake for mistake, value in reversed(list(mistakes_of(variant, question)))}
    options, right = [], [variant.reference(question), *variant.other_answers(question)]
    for letter, choice, text in variant.lettered(question):
        mistake = mistakes.get(choice) if choice not in right else None
        credit = mistake.credit if mistake else Decimal(choice in right)
        options.append(Option(letter, text, credit, mistake.feedback if mistake else Text()))
    return options


def written(number: Decimal | float) -> str:
    """As every LMS reads it: a decimal point, and as many figures as a float holds."""
    number = shortest(Decimal(str(number)), 15)
    return f"{number:f}" if -20 < number.adjusted() < 20 else f"{number:e}"
