"""What a correction states as the answer, in pieces that each channel draws in its own way."""

from dataclasses import dataclass
from typing import Any

from grader.exercise.variant import Variant
from grader.formula.texts import Text
from grader.marking.question import Question
from grader.messages import say
from grader.units.precise import precisely


@dataclass(frozen=True, slots=True)
class Latex:
    source: str


@dataclass(frozen=True, slots=True)
class AsTyped:
    text: str


ExpectedPiece = str | Text | Latex | AsTyped  # plain words, the author's text, a formula, or a model answer


@precisely
def expected_pieces(variant: Variant, question: Question[Any]) -> list[ExpectedPiece]:
    """The reference, then whatever else is right. Raises `ExerciseError`."""
    if question.is_marked_by_hand:
        return []  # its rubric is for the teacher alone
    pieces = _pieces(variant.reference(question), question, variant)
    freedom = question.freedom(variant.paper)
    pieces = [freedom] if freedom and question.is_free else pieces
    for value in variant.other_answers(question):
        pieces += [f" {say(variant.language, 'word_or')} ", *_pieces(value, question, variant)]
    pieces += [f", {freedom}"] * bool(freedom and not question.is_free)
    if unknown := [name for name in question.own_choices if name not in variant.given.chosen]:
        earlier = (variant.exercise.questions[name] for name in unknown)
        examples = (f"{each.id} = {each.printed_answer(variant.reference(each), variant.paper)}" for each in earlier)
        pieces.append(f" ({say(variant.language, 'for_the_example', values='; '.join(examples))})")
    return pieces


def _pieces(value: Any, question: Question[Any], variant: Variant) -> list[ExpectedPiece]:
    if latex := question.model_latex(value, variant.paper):
        return [Latex(latex)]
    if not question.choices:
        return [AsTyped(question.printed_answer(value, variant.paper) or "")]
    pieces: list[ExpectedPiece] = []
    for letter, choice in question.chosen(value, variant.paper):
        pieces += [f"{', ' if pieces else ''}{letter} (", question.text_of(choice), ")"]
    return pieces
