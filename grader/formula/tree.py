"""A parsed formula. Operators and functions are both calls, so `if(Fr > 1 kN, 2*Fr, 0)` is:

Call("if")
├── Call(">") ── Name("Fr"), Number(1000, kN)
├── Call("*") ── Number(2), Name("Fr")
└── Number(0)

A node is never changed. It is not `frozen`, which takes three times as long to build.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from grader.units.unit import NO_UNIT, Unit

Span = tuple[int, int]  # in the formula's text


@dataclass(slots=True, unsafe_hash=True)
class Number:
    value: Decimal  # in SI
    unit: Unit = NO_UNIT
    span: Span = field(default=(0, 0), compare=False)


@dataclass(slots=True, unsafe_hash=True)
class Word:
    text: str
    span: Span = field(default=(0, 0), compare=False)


@dataclass(slots=True, unsafe_hash=True)
class Name:
    name: str  # `bearing.C` and `factors.e` are single names
    span: Span = field(default=(0, 0), compare=False)


@dataclass(slots=True, unsafe_hash=True)
class Call:
    function: str
    arguments: tuple["Tree", ...] = ()
    span: Span = field(default=(0, 0), compare=False)


Tree = Number | Word | Name | Call


class FormulaError(Exception):
    """A fault at some place in a formula's text, for its author."""

    def __init__(self, message: str, offset: int) -> None:
        super().__init__(message)
        self.offset = offset


def walk(tree: Tree) -> Iterator[Tree]:
    pending = [tree]
    while pending:
        yield (node := pending.pop())
        if isinstance(node, Call):
            pending += reversed(node.arguments)


def names_in(tree: Tree) -> list[str]:
    found, pending = {}, [tree]
    while pending:
        if isinstance(node := pending.pop(), Call):
            pending += node.arguments[::-1]
        elif isinstance(node, Name):
            found[node.name] = True
    return list(found)


def first_name(tree: Tree) -> str | None:
    """Quicker than all of them."""
    if type(tree) is Name:
        return tree.name
    for part in tree.arguments if type(tree) is Call else ():
        if name := first_name(part):
            return name
    return None


def substitutions(call: Call) -> list[tuple[str, Tree]]:
    """Those of `at(f, x = a, y = b)`."""
    pairs = (each.arguments for each in call.arguments[1:] if isinstance(each, Call) and each.function == "=")
    return [(symbol.name, value) for symbol, value in pairs if isinstance(symbol, Name)]
