"""A formula that has been parsed and checked."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from grader.errors import Place
from grader.formula.kinds import Kind
from grader.formula.tree import Tree, names_in
from grader.formula.values import Complex
from grader.formula.workings import Undefined, Workings


@dataclass(frozen=True)
class Formula:
    text: str
    tree: Tree
    kind: Kind
    place: Place
    source: Tree | None = None  # before its calculus was worked out

    @property
    def written(self) -> Tree:
        return self.source or self.tree

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(names_in(self.tree))

    def value(self, workings: Workings) -> Any:
        return workings.evaluate(self.tree)


@dataclass(frozen=True)
class RealFormula(Formula):
    """One that must be real, though a polynomial's root or a student's own list may have gone into it."""

    def value(self, workings: Workings) -> Any:
        return as_real(workings.evaluate(self.tree))


def as_real(value: Any) -> Any:
    if type(value) is not Complex:
        return value
    if value.imaginary:
        raise Undefined("it is a complex number")
    return value.real
