"""The terms in which a type of question tells sheets, pages, notebooks and exports how to show it."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import Any

from grader.formula.tree import Tree

Description = dict[str, Any]


class BoxShape(StrEnum):
    """Where the answer is written. Each channel draws each shape in its own way."""

    NUMBER = auto()
    LINE = auto()
    VECTOR = auto()
    TORSOR = auto()
    GRID = auto()
    CHOICES = auto()
    TICKS = auto()  # choices, of which several may be right
    PROSE = auto()


class ExportedAs(Enum):
    """The kind of question that it becomes in an LMS."""

    NUMBER = auto()
    CHOICE = auto()
    ESSAY = auto()  # which the teacher marks, with the model answer beside it


@dataclass(frozen=True, slots=True)
class InLetters:
    tree: Tree
    letters: frozenset[str]  # the names that stay letters, so that their values are not needed
    earlier: frozenset[str]  # the other names that may be typed, and stand for their definitions
