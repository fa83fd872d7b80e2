"""Writing a formula's definitions out, down to the names that stay letters."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from grader.formula.applying import NUMBERS, NUMERIC_ONLY
from grader.formula.arrays import is_on_arrays, on_arrays
from grader.formula.tree import Call, Name, Number, Tree, Word, names_in, substitutions
from grader.formula.values import Array, Complex, Misfit, Operations
from grader.formula.workings import Undefined, Workings

GIVEN = (-1, -1)  # the span of a number that stands for a name


@dataclass
class Expansion:
    """The trees that it gives share their branches, so they must not be walked whole."""

    workings: Workings
    letters: Collection[str]
    vectors: Collection[str] = ()  # those of the letters that are vectors
    # Students cannot be asked for a rule's every case: an `if` takes the branch of their own numbers.
    takes_branches: bool = True
    took_a_branch: bool = False
    used_values: bool = False  # else every student has the same formula
    _put_in: dict[str, Tree] = field(default_factory=dict)  # by `at`
    _names: dict[str, Tree | Undefined] = field(default_factory=dict)

    def of(self, tree: Tree) -> Tree:
        definitions = self.workings.definitions
        needed = definitions.behind(names_in(tree), stop_at=self.letters)
        for name in definitions.trees if len(needed) > 20 else ():  # in order, so that a long chain needs no deep stack
            if name in needed:
                self._defined(name)
        return self._tree(tree)

    def _tree(self, tree: Tree) -> Tree:
        if isinstance(tree, Name):
            found = self._defined(tree.name)
            if isinstance(found, Undefined):
                raise type(found)(*found.args)
            return found
        if not isinstance(tree, Call):
            return tree
        self.used_values |= tree.function in ("at", "if") or tree.function in NUMERIC_ONLY
        if tree.function == "solved":
            return self._tree(self.workings.solution(tree))
        if tree.function == "at":
            put_in = {symbol: self._tree(value) for symbol, value in substitutions(tree)}
            return self._with_values({**self._put_in, **put_in})._tree(tree.arguments[0])
        if tree.function in NUMERIC_ONLY:
            return _as_tree(self.workings.evaluate(tree))
        if tree.function == "if" and (holds := self._holds(tree.arguments[0])) is not None:
            return self._tree(tree.arguments[1 if holds else 2])
        parts = tuple(map(self._tree, tree.arguments))
        if tree.function != "list" and is_on_arrays(tree.function, arrays := list(map(as_array, parts))):
            try:
                return _as_tree(on_arrays(tree.function, arrays, OF_TREES))
            except Misfit as misfit:
                raise Undefined(str(misfit)) from None
        if parts and all(isinstance(part, Word) for part in parts):
            return _as_tree(self.workings.evaluate(Call(tree.function, parts)))
        return Call(tree.function, parts, tree.span)

    def _with_values(self, put_in: dict[str, Tree]) -> "Expansion":
        """A name that is defined by one of those symbols cannot stay a letter: it would keep its old value."""
        behind = self.workings.definitions.behind
        letters = [name for name in self.letters if put_in.keys().isdisjoint(behind([name]))]
        return replace(self, letters=letters, _put_in=put_in, _names=dict(put_in))

    def _holds(self, condition: Tree) -> bool | None:
        if self._has_letters(names_in(condition)):
            if not self.takes_branches:
                return None
            self.took_a_branch = True
        try:
            holds = self.workings.evaluate(condition)
            return None if isinstance(holds, Array) else bool(holds)
        except Undefined:
            if self._has_letters(names_in(condition)):
                return None
            raise

    def _has_letters(self, names: list[str]) -> bool:
        return any(name in self.letters for name in self.workings.definitions.behind(names))

    def _is_in_letters(self, number: str) -> bool:
        """Any symbol behind a number has been given a value, or integrated over."""
        behind = self.workings.definitions.behind([number])
        return any(name in self.letters and not self.workings.is_symbol(name) for name in behind)

    def _defined(self, name: str) -> Tree | Undefined:
        if name not in self._names:
            self._names[name] = Undefined(f"`{name}` is defined by itself")  # as two typed formulas may be
            try:
                self._names[name] = self._name(name)
            except Undefined as undefined:
                self._names[name] = undefined
        return self._names[name]

    def _name(self, name: str) -> Tree:
        if name in self.letters:
            return Name(name)
        own, definition = self.workings.carried.get(name), self.workings.definitions.trees.get(name)
        if isinstance(own, Tree):
            return self._tree(own)
        # A number that the student found cannot stand for a formula in letters.
        is_given = definition is None or isinstance(own, str)
        if is_given or name in self.workings.chosen or (own is not None and not self._is_in_letters(name)):
            self.used_values = True
            return _as_tree(self.workings.value(name))
        assert definition
        if lost := self.workings.lost(name):
            raise lost
        return self._tree(definition)


def as_array(tree: Tree) -> Any:
    """A list that is written out, as the array of its trees. Any other tree stays one."""
    return Array(tuple(map(as_array, tree.arguments))) if isinstance(tree, Call) and tree.function == "list" else tree


def _whole(tree: Tree) -> int | None:
    if isinstance(tree, Call) and tree.function == "neg":
        return (size := _whole(tree.arguments[0])) and -size
    return NUMBERS.whole(tree.value) if isinstance(tree, Number) else None


OF_TREES = Operations(lambda function, *parts: Call(function, parts), lambda whole: Number(Decimal(whole)), _whole)


def _as_tree(value: Any) -> Tree:
    if isinstance(value, Tree):
        return value
    if isinstance(value, Array):
        return Call("list", tuple(map(_as_tree, value)))
    if isinstance(value, Complex):
        return Call("+", (_as_tree(value.real), Call("*", (_as_tree(value.imaginary), Call("j")))))
    if isinstance(value, tuple):
        return Call("vector", tuple(Number(part) for part in value if isinstance(part, Decimal)))
    return Word(value) if isinstance(value, str) else Number(Decimal(value), span=GIVEN)
