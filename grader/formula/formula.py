"""A formula that has been parsed and checked."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from grader.errors import Place
from grader.formula.kinds import Kind
from grader.formula.tree import Tree, names_in
from grader.formula.workings import Workings


@dataclass(frozen=True)
class Formula:
    text: str
    tree: Tree
    kind: Kind
    place: Place
    source: Tree | None = None  # before `solve` and `diff` were worked out

    @property
    def written(self) -> Tree:
        return self.source or self.tree

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(names_in(self.tree))

    def value(self, workings: Workings) -> Any:
        return workings.evaluate(self.tree)
