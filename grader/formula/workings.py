"""Evaluating formulas for one set of given values."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from grader.formula.functions import FUNCTIONS
from grader.formula.linear import linear_solution
from grader.formula.tree import Call, Name, Number, Tree, names_in, substitutions
from grader.formula.vectors import is_on_vectors, on_vectors

Column = tuple[tuple[Decimal, Decimal], ...]  # of a table, each cell beside the first of its row
Value = Decimal | str | bool | Column | tuple[Decimal, ...]  # the last is a vector
_ARITHMETIC = ("*", "/", "+", "-", "^")


class Undefined(Exception):
    """A formula has no value for these numbers. The message says why, to the author."""


@dataclass(frozen=True, eq=False)
class Definitions:
    """The `let` names and the questions that have a value, each after those that it uses."""

    trees: Mapping[str, Tree]
    _steps: dict[tuple[str, ...], tuple[str, ...]] = field(default_factory=dict, repr=False)
    uses: dict[str, tuple[str, ...]] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        self.uses.update({name: tuple(names_in(tree)) for name, tree in self.trees.items()})

    def behind(self, names: Iterable[str], stop_at: Container[str] = ()) -> set[str]:
        """`names`, and every name that they are worked out from."""
        found, pending = set(), list(names)
        while pending:
            if (name := pending.pop()) not in found:
                found.add(name)
                pending += () if name in stop_at else self.uses.get(name, ())
        return found

    def steps(self, names: tuple[str, ...]) -> tuple[str, ...]:
        """The definitions to work out, in order, to reach `names`."""
        if names not in self._steps:
            needed = self.behind(names)
            self._steps[names] = tuple(name for name in self.trees if name in needed)
        return self._steps[names]


class Workings:
    """The value of every name, each worked out at most once."""

    __slots__ = ("_given", "_known", "carried", "definitions", "notes")

    def __init__(self, definitions: Definitions, given: Mapping[str, Value | Undefined]) -> None:
        self.definitions = definitions
        self._given, self._known = given, dict(given)
        self.carried: Mapping[str, Value | Tree] = {}  # a student's own results: values, or typed formulas
        self.notes: dict[object, Any] = {}  # what others have worked out from these values

    @property
    def is_plain(self) -> bool:
        """Whether every name means what the file says."""
        return not self.carried and Undefined not in map(type, self._given.values())

    def value(self, name: str) -> Any:
        known = self._known
        if type(value := known.get(name)) is Decimal:
            return value
        if value is None:
            # A loop and not recursion, so that a long chain of definitions needs no deep stack.
            for step in self.definitions.steps((name,)):
                if step not in known:
                    try:
                        known[step] = self.evaluate(self.definitions.trees[step])
                    except Undefined as undefined:
                        known[step] = undefined
            if (value := known.get(name)) is None:
                raise Undefined(f"`{name}` was not among the values issued")
        if isinstance(value, Undefined):
            raise Undefined(*value.args)
        return value

    def lost(self, name: str) -> Undefined | None:
        """Why a definition must not be used, after an edit of what was issued."""
        value = self._given.get(name)
        return Undefined(*value.args) if isinstance(value, Undefined) else None

    def evaluate(self, tree: Tree) -> Any:
        if type(tree) is Name:
            return value if type(value := self._known.get(tree.name)) is Decimal else self.value(tree.name)
        if type(tree) is not Call:
            return tree.value if isinstance(tree, Number) else tree.text  # type: ignore[union-attr]
        function, arguments = tree.function, tree.arguments
        if function not in _ARITHMETIC:
            return self._call(tree)
        left, right = self.evaluate(arguments[0]), self.evaluate(arguments[1])
        if type(left) is type(right) is Decimal:
            try:
                return FUNCTIONS[function](left, right)
            except ArithmeticError:
                pass
        return _applied(function, [left, right])

    def _call(self, call: Call) -> Any:
        function, arguments = call.function, call.arguments
        if function == "if":
            return self.evaluate(arguments[1 if self.evaluate(arguments[0]) else 2])
        if function == "solved":
            return self.evaluate(self.solution(call))
        if function == "at":
            given = {**self._given, **{symbol: self.evaluate(value) for symbol, value in substitutions(call)}}
            inner = Workings(self.definitions, given).carrying(self.carried, tuple(names_in(arguments[0])))
            return inner.evaluate(arguments[0])
        if function == "and":
            return self.evaluate(arguments[0]) and self.evaluate(arguments[1])
        if function == "or":
            return self.evaluate(arguments[0]) or self.evaluate(arguments[1])
        return _applied(function, [self.evaluate(argument) for argument in arguments])

    def solution(self, solved: Call) -> Tree:
        """Of the student's own equation if it is carried, and else of the right one."""
        right, equation, unknown = solved.arguments
        own = self.carried.get(names_in(equation)[0])
        if not isinstance(own, Call):
            return right
        if (found := linear_solution(own, names_in(unknown)[0])) is None:
            raise Undefined("the student's equation cannot be solved")
        return found

    def carrying(self, answers: Mapping[str, Value | Tree], towards: tuple[str, ...]) -> "Workings":
        """The workings of someone who found `answers`, and went on from them to the names `towards`."""
        carried = Workings(self.definitions, self._known)
        carried._given, carried.carried, changed = self._given, answers, set(answers)
        for step in self.definitions.steps(towards):
            if step in answers:
                answer = answers[step]
                try:
                    carried._known[step] = carried.evaluate(answer) if isinstance(answer, Tree) else answer
                except Undefined as undefined:
                    carried._known[step] = undefined
            elif not changed.isdisjoint(self.definitions.uses[step]):
                changed.add(step)
                carried._known.pop(step, None)
        return carried


def _applied(function: str, values: list[Any]) -> Any:
    try:
        if is_on_vectors(function, values):
            return on_vectors(function, values, lambda name, *numbers: FUNCTIONS[name](*numbers))
        return FUNCTIONS[function](*values)
    except ArithmeticError:
        if function == "/" and not values[1]:
            raise Undefined("it divides by zero") from None
        shown = ", ".join(f"{float(value):.6g}" for value in values if isinstance(value, Decimal))
        raise Undefined(f"`{function}` has no value for {shown}") from None
