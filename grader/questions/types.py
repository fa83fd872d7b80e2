"""The question types. A new one is a module and a line here."""

from collections.abc import Collection
from typing import Any

from grader.marking.question import Question
from grader.questions.between import BetweenQuestion
from grader.questions.choice import ChoiceQuestion
from grader.questions.complex import ComplexQuestion
from grader.questions.equation import EquationQuestion
from grader.questions.expression import ExpressionQuestion, SymbolicVectorQuestion
from grader.questions.expression_with_unit import ExpressionWithUnit
from grader.questions.inequality import InequalityQuestion
from grader.questions.labels import SequenceQuestion, SetQuestion
from grader.questions.matrix import MatrixQuestion
from grader.questions.matrix_in_letters import SymbolicMatrixQuestion
from grader.questions.number import NumberQuestion
from grader.questions.numbers import NumbersQuestion
from grader.questions.optional import OptionalNumberQuestion
from grader.questions.several_choices import SeveralChoicesQuestion
from grader.questions.text import TextQuestion
from grader.questions.torsor import TorsorQuestion
from grader.questions.vector import VectorQuestion

_CLASSES: tuple[type[Question[Any]], ...] = (
    NumberQuestion,
    ComplexQuestion,
    NumbersQuestion,
    SymbolicMatrixQuestion,
    InequalityQuestion,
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


# A key that calls for another class of the same type.
_BY_KEY: dict[type[Question[Any]], dict[str, type[Question[Any]]]] = {
    NumberQuestion: {"only_if": OptionalNumberQuestion, "between": BetweenQuestion},
    ExpressionQuestion: {"unit": ExpressionWithUnit},
    SymbolicVectorQuestion: {"unit": VectorQuestion},
    SymbolicMatrixQuestion: {"unit": MatrixQuestion},
    ChoiceQuestion: {"multiple": SeveralChoicesQuestion},
}


def class_for(kind: type[Question[Any]], *, has_unit: bool = False, keys: Collection[str] = ()) -> type[Question[Any]]:
    """`keys` are those of the question in its file, or of its description in a notebook."""
    others = _BY_KEY.get(kind, {})
    return next((other for key, other in others.items() if key in keys or (key == "unit" and has_unit)), kind)
