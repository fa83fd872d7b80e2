"""Evaluating formulas for one set of given values."""

from collections.abc import Callable, Collection, Container, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from grader import limits
from grader.formula.applying import apply
from grader.formula.functions import FUNCTIONS
from grader.formula.linear import linear_solution
from grader.formula.numerics import only_root
from grader.formula.tree import Call, Name, Number, Tree, names_in, substitutions
from grader.formula.values import Array, Complex, Misfit, TwoWay

Value = Decimal | str | bool | Complex | Array | TwoWay | tuple[Decimal, ...]  # the last is a vector
_ARITHMETIC = ("*", "/", "+", "-", "^")


class Undefined(Exception):
    """A formula has no value for these numbers. The message says why, to the author."""


class CannotFollow(Undefined):
    """A student's own formula cannot be taken through some calculus, though they may have done it."""


class _OutOfTrials(Exception):
    pass


@dataclass(frozen=True, eq=False)
class Definitions:
    """The `let` names and the questions that have a value, each after those that it uses."""

    trees: Mapping[str, Tree]
    _steps: dict[tuple[str, ...], tuple[str, ...]] = field(default_factory=dict, repr=False)
    uses: dict[str, tuple[str, ...]] = field(default_factory=dict, repr=False)
    # Works out a `solved` call again, with a student's own formulas for some of the names.
    reworked: Callable[[Call, tuple[tuple[str, Tree], ...]], Tree | Undefined] | None = field(
        default=None, repr=False, kw_only=True
    )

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

    __slots__ = ("_given", "_known", "_trials", "carried", "chosen", "definitions", "notes")

    def __init__(
        self, definitions: Definitions, given: Mapping[str, Value | Undefined], chosen: Collection[str] = ()
    ) -> None:
        self.definitions = definitions
        self.chosen = chosen  # the questions whose values the student picked, which are among the given ones
        self._trials: Iterator[int] | None = None  # those that are left, within a `root`
        self._given, self._known = given, dict(given)
        self.carried: Mapping[str, Value | Tree] = {}  # a student's own results: values, or typed formulas
        self.notes: dict[object, Any] = {}  # what others have worked out from these values

    @property
    def is_plain(self) -> bool:
        """Whether every name means what the file says."""
        return not (self.carried or self.chosen) and Undefined not in map(type, self._given.values())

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
            raise type(value)(*value.args)
        return value

    def is_symbol(self, name: str) -> bool:
        return name not in self._given and name not in self.definitions.trees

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
        if function == "solved":
            return self.evaluate(self.solution(call))
        if function == "at":
            inner = self._within({symbol: self.evaluate(value) for symbol, value in substitutions(call)})
            return inner.carrying(self.carried, tuple(names_in(arguments[0]))).evaluate(arguments[0])
        if function == "root":
            return self._root(*arguments)
        if function not in ("if", "and", "or"):
            return _applied(function, [self.evaluate(argument) for argument in arguments])
        # One condition leaves an argument unevaluated, and a list of them does not.
        if type(condition := self.evaluate(arguments[0])) is Array:
            return _applied(function, [condition, *map(self.evaluate, arguments[1:])])
        if function == "if":
            return self.evaluate(arguments[1 if condition else 2])
        return self.evaluate(arguments[1]) if bool(condition) == (function == "and") else condition

    def _within(self, symbols: Mapping[str, Value]) -> "Workings":
        inner = Workings(self.definitions, {**self._given, **symbols}, self.chosen)
        inner._trials = self._trials
        return inner

    def as_function(self, tree: Tree, symbol: str) -> Callable[[Value], Any]:
        """The formula's value for each value of a symbol. What does not depend on that is worked out once."""
        names, moving = tuple(names_in(tree)), {symbol}
        for step in self.definitions.steps(names):
            own = self.carried.get(step)
            is_settled = step in self.chosen or own is not None
            if isinstance(own, Tree) or not (is_settled or moving.isdisjoint(self.definitions.uses[step])):
                moving.add(step)
            else:
                with suppress(Undefined):
                    self.value(step)
        steady = {name: value for name, value in self._known.items() if name not in moving}
        formulas = {name: own for name, own in self.carried.items() if name in moving}

        def value_at(value: Value) -> Any:
            inner = self._within({symbol: value})
            inner._known.update(steady)
            inner = inner.carrying(formulas, names) if formulas else inner
            inner.carried = self.carried
            return inner.evaluate(tree)

        return value_at

    def _root(self, equation: Tree, unknown: Tree, *ends: Tree) -> Decimal:
        assert isinstance(equation, Call)
        assert isinstance(unknown, Name)
        low, high = map(self.evaluate, ends)
        gap = self.as_function(Call("-", equation.arguments), unknown.name)
        outer = self._trials
        trials = self._trials = outer or iter(range(limits.ROOT_TRIALS))

        def attempt(value: Decimal) -> Decimal | None:
            if next(trials, None) is None:
                raise _OutOfTrials
            try:
                return found if type(found := gap(value)) is Decimal else None
            except Undefined:
                return None

        try:
            if not type(low) is type(high) is Decimal:
                raise Misfit("the bounds of `root` are not real")
            return only_root(attempt, low, high)
        except ArithmeticError as error:
            raise Undefined(str(error) if isinstance(error, Misfit) else "`root` finds no root") from None
        except _OutOfTrials:
            if outer:
                raise
            raise Undefined(f"`root` needs more than {limits.ROOT_TRIALS} trials") from None
        finally:
            self._trials = outer

    def solution(self, solved: Call) -> Tree:
        """From the student's own equation or formulas if they are carried, and else from the right ones."""
        right, subject, unknown, *how = solved.arguments
        if how:
            steps = self.definitions.steps(tuple(names_in(subject))) if self.carried else ()
            typed = tuple((step, each) for step in steps if isinstance(each := self.carried.get(step), Tree))
            result = self.definitions.reworked(solved, typed) if typed and self.definitions.reworked else right
            if isinstance(result, Undefined):
                raise type(result)(*result.args)
            return result
        own = self.carried.get(names_in(subject)[0])
        if not isinstance(own, Call):
            return right
        if (found := linear_solution(own, names_in(unknown)[0])) is None:
            raise Undefined("the student's equation cannot be solved")
        return found

    def carrying(self, answers: Mapping[str, Value | Tree], towards: tuple[str, ...]) -> "Workings":
        """The workings of someone who found `answers`, and went on from them to the names `towards`."""
        carried = Workings(self.definitions, self._known, self.chosen)
        carried._trials = self._trials
        carried._given, carried.carried, changed = self._given, answers, set(answers)
        for step in self.definitions.steps(towards):
            if step in answers:
                answer = answers[step]
                try:
                    carried._known[step] = carried.evaluate(answer) if isinstance(answer, Tree) else answer
                except Undefined as undefined:
                    carried._known[step] = undefined
            elif not changed.isdisjoint(self.definitions.uses[step]) and step not in self.chosen:
                changed.add(step)
                carried._known.pop(step, None)
        return carried


def _applied(function: str, values: list[Any]) -> Any:
    try:
        return apply(function, *values)
    except Misfit as misfit:
        raise Undefined(str(misfit)) from None
    except ArithmeticError:
        if function == "inv":
            raise Undefined("the matrix has no inverse") from None
        if function == "/" and not isinstance(values[1], Array) and apply("==", values[1], Decimal(0)):
            raise Undefined("it divides by zero") from None
        shown = ", ".join(f"{float(value):.6g}" for value in values if isinstance(value, Decimal))
        raise Undefined(f"`{function}` has no value for {shown or 'these values'}") from None
