"""Texts with `{{ formula }}` in them, in one or several languages."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from grader.errors import Place
from grader.formula.formula import Formula
from grader.formula.kinds import amount_in
from grader.formula.tree import Call
from grader.formula.values import Array
from grader.units.unit import Unit

# The inner spaces tell it from LaTeX's `x^{{2}}`.
SLOT = re.compile(r"\{\{\s+([^{}]*?\S)\s+\}\}")
BEFORE_ARGUMENT = re.compile(r"(?:[_^]\s*|\\[a-zA-Z]+|[}\]])\Z")  # in `10^{{ n }}`, all of the value is raised
COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
_MATHS_EDGE = re.compile(r"\\.|\$\$?|\n\s*\n")


@dataclass(frozen=True, slots=True)
class Slot:
    formula: Formula
    in_maths: bool  # between dollars, where it must be filled with LaTeX
    unit: Unit | None = None  # asked for with `{{ formula | unit }}`
    figures: int = 0  # significant, if asked for
    decimals: int | None = None
    is_signed: bool = False
    is_polar: bool = False
    is_in_solution: bool = False  # nobody computes with it, so it can be rounded

    @property
    def is_data(self) -> bool:
        """Whether it is `{{ [xs, ys] }}`, which prints a table."""
        tree, kind = self.formula.written, self.formula.kind
        if self.in_maths or not (isinstance(tree, Call) and tree.function == "list" and isinstance(kind, Array)):
            return False
        is_written_out = any(isinstance(each, Call) and each.function == "list" for each in tree.arguments)
        return kind.is_matrix and not is_written_out and all(map(amount_in, kind))

    @property
    def is_as_given(self) -> bool:
        return not (self.unit or self.figures or self.decimals is not None)


@dataclass(frozen=True, slots=True)
class Text:
    versions: Mapping[str, tuple[str | Slot, ...]] = field(default_factory=dict)  # by language; "" for all
    place: Place | None = None

    def __bool__(self) -> bool:
        return bool(self.versions)

    def fill(self, language: str, show: Callable[[Slot], str]) -> str:
        """Markdown, in another language if it must."""
        return "".join(part if isinstance(part, str) else show(part) for part in self.parts(language))

    def parts(self, language: str) -> tuple[str | Slot, ...]:
        return self.versions.get(language) or next(iter(self.versions.values()), ())

    def as_solution(self) -> "Text":
        versions = {
            language: tuple(part if isinstance(part, str) else replace(part, is_in_solution=True) for part in parts)
            for language, parts in self.versions.items()
        }
        return Text(versions, self.place)

    def slots(self) -> Iterator[Slot]:
        return (part for parts in self.versions.values() for part in parts if isinstance(part, Slot))


def ends_in_maths(passage: str, starts_in_maths: bool) -> bool:
    inside = starts_in_maths
    for edge in _MATHS_EDGE.findall(passage):
        inside = not inside if edge[0] == "$" else inside and edge[0] != "\n"
    return inside
