"""The question types. A new one is a module and a line here."""

from typing import Any

from grader.marking.choice import ChoiceQuestion
from grader.marking.equation import EquationQuestion
from grader.marking.expression import ExpressionQuestion, SymbolicVectorQuestion
from grader.marking.labels import SequenceQuestion, SetQuestion
from grader.marking.number import NumberQuestion
from grader.marking.prose import TextQuestion
from grader.marking.question import Question
from grader.marking.torsor import TorsorQuestion
from grader.marking.vector import VectorQuestion

_CLASSES: tuple[type[Question[Any]], ...] = (
    NumberQuestion,
    ExpressionQuestion,
    EquationQuestion,
    SymbolicVectorQuestion,
    TorsorQuestion,
    ChoiceQuestion,
    SetQuestion,
    SequenceQuestion,
    TextQuestion,
)
TYPES = {question_class.type: question_class for question_class in _CLASSES}


def class_for(kind: type[Question[Any]], *, has_unit: bool) -> type[Question[Any]]:
    return VectorQuestion if kind is SymbolicVectorQuestion and has_unit else kind
