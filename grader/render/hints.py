"""What a student is told beside a question: its points, and the form of its answer."""

from decimal import Decimal
from typing import Any

from grader.exercise.variant import Variant
from grader.marking.question import Question
from grader.messages import catalogue, say
from grader.units.precise import trusted
from grader.units.printing import show_number


def points_text(number: Decimal | float, language: str) -> str:
    """In French, 1,5 is singular."""
    number = trusted(Decimal(str(round(number, 9))))
    is_plural = number >= 2 if "0" in catalogue(language)["singular_counts"].split() else number != 1
    return say(language, "sheet_points", points=show_number(number, language), count=2 if is_plural else 1)


def hint_for(question: Question[Any], variant: Variant) -> str:
    return question.hint(variant.language, shows_unit=bool(variant.unit_beside(question)))


def asks_for_a_unit(question: Question[Any], variant: Variant) -> bool:
    """Whether a grid needs one more box for it."""
    has_unit = bool(question.measure and question.measure.needs_unit)
    return has_unit and not (variant.unit_beside(question) or question.any_multiple)
