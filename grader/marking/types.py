"""The question types. A new one is a module and a line here."""

from typing import Any

from grader.marking.choice import ChoiceQuestion
from grader.marking.labels import SequenceQuestion, SetQuestion
from grader.marking.number import NumberQuestion
from grader.marking.prose import TextQuestion
from grader.marking.question import Question

_CLASSES: tuple[type[Question[Any]], ...] = (
    NumberQuestion,
    ChoiceQuestion,
    SetQuestion,
    SequenceQuestion,
    TextQuestion,
)
TYPES = {question_class.type: question_class for question_class in _CLASSES}
