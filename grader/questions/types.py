"""The question types. A new one is a module and a line here."""

from typing import Any

from grader.marking.question import Question
from grader.questions.choice import ChoiceQuestion
from grader.questions.equation import EquationQuestion
from grader.questions.expression import ExpressionQuestion, SymbolicVectorQuestion
from grader.questions.labels import SequenceQuestion, SetQuestion
from grader.questions.number import NumberQuestion
from grader.questions.text import TextQuestion
from grader.questions.torsor import TorsorQuestion
from grader.questions.vector import VectorQuestion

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
