"""Formulas as one flat list of operations on letters, in which what they share stands once.

`x*(x + 1)` is [("letter", "x"), ("exact", 1), ("+", 0, 1), ("*", 0, 2)]. A vector is three places in the list,
and a complex number two.
"""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import partial, reduce
from math import factorial
from operator import add, mul, sub, truediv
from typing import Any

from grader.algebra.expansion import Expansion
from grader.formula.complex_numbers import is_on_complex, on_complex
from grader.formula.tree import Call, Name, Number, Tree
from grader.formula.values import Array, Complex, Misfit, Operations
from grader.formula.vectors import components, is_on_vectors, on_vectors
from grader.formula.workings import Undefined

Step = tuple[Any, ...]
ProgramSteps = tuple[Step, ...]
LEAVES = ("letter", "exact", "rounded")
_ARITHMETIC = {"+": add, "-": sub, "*": mul, "/": truediv}
_RECIPROCAL = {"sec": "cos", "csc": "sin", "sech": "cosh", "csch": "sinh", "coth": "tanh"}
_OF_RECIPROCAL = {"asech": "acosh", "acsch": "asinh", "acoth": "atanh"}
_ROUNDED_FROM = 28  # digits: such a number came from π or from a division
_LARGEST_BITS = 4000


class Program:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._places: dict[Step, int] = {}
        self._built: dict[int, tuple[Tree, Any]] = {}  # by the tree's id, which holding the tree keeps unique
        self.zero, self.one = self.constant(Fraction(0)), self.constant(Fraction(1))

    @property
    def nodes(self) -> int:
        return len(self._built) + len(self.steps)

    def add(self, tree: Tree, expansion: Expansion) -> Any:
        """The place of its value, or those of a vector, a complex number or an array."""
        root = expansion.of(tree)
        pending = [root]
        while pending:  # not recursion: written out, a chain of definitions may be very deep
            node = pending[-1]
            parts = node.arguments if isinstance(node, Call) else ()
            if id(node) in self._built:
                pending.pop()
            elif waiting := [part for part in parts if id(part) not in self._built]:
                pending += waiting
            else:
                self._built[id(node)] = node, self._node(node, [self._built[id(part)][1] for part in parts], expansion)
        return self._built[id(root)][1]

    def _node(self, tree: Tree, places: list[Any], expansion: Expansion) -> Any:
        if isinstance(tree, Name):
            if tree.name in expansion.vectors:
                return tuple(self._place("letter", f"{tree.name}[{index}]") for index in range(3))
            return self._place("letter", tree.name)
        if isinstance(tree, Number):
            return self._number(tree.value)
        if not isinstance(tree, Call):
            raise Undefined("it compares words that depend on a symbol")
        if tree.function == "list":
            return Array(tuple(places))
        if is_on_complex(tree.function, places):
            return self._of_complex(tree.function, places)
        if is_on_vectors(tree.function, places):
            return on_vectors(tree.function, places, self._of_components)
        if tree.function == "if" and tuple in map(type, places):
            return tuple(self.apply("if", places[0], *arms) for arms in zip(*map(components, places[1:]), strict=True))
        return self.apply(tree.function, *places)

    def parts(self, place: int | Complex) -> tuple[int, int]:
        """The real and the imaginary."""
        return (place.real, place.imaginary) if isinstance(place, Complex) else (place, self.zero)

    def _of_complex(self, function: str, places: list[Any]) -> Any:
        if tuple in map(type, places):
            raise Undefined("a vector cannot be complex")
        if function == "if":
            return Complex(
                *(self.apply("if", places[0], *arms) for arms in zip(*map(self.parts, places[1:]), strict=True))
            )
        reals = Operations(self._of_components, lambda whole: self.constant(Fraction(whole)), self._whole)
        try:
            return on_complex(function, places, reals)
        except Misfit as misfit:
            raise Undefined(str(misfit)) from None

    def _whole(self, place: int) -> int | None:
        kind, *value = self.steps[place]
        return int(value[0]) if kind == "exact" and value[0].denominator == 1 else None

    def _number(self, value: Decimal) -> int:
        return self._place("rounded" if is_rounded(value) else "exact", Fraction(value))

    def constant(self, value: Fraction) -> int:
        return self._place("exact", value)

    def _place(self, *step: Any) -> int:
        if step not in self._places:
            self._places[step] = len(self.steps)
            self.steps.append(step)
        return self._places[step]

    def _of_components(self, function: str, *places: int) -> int:
        """Most components of axes are zero, and so are most imaginary parts."""
        if (function == "*" and self.zero in places) or (function == "/" and places[0] == self.zero):
            return self.zero
        return self.apply(function, *places)

    def apply(self, function: str, *places: int) -> int:
        known = [self.steps[place][1] if self.steps[place][0] == "exact" else None for place in places]
        if places and None not in known and (folded := _folded(function, known)) is not None:
            return self.constant(folded)
        neutral = self.zero if function in ("+", "-") else self.one
        if function in _ARITHMETIC and places[1] == neutral:
            return places[0]
        if function in ("+", "*") and places[0] == neutral:
            return places[1]
        if function == "^" and known[1] is not None and known[1].denominator > 1 and known[1].denominator % 2:
            return self._place("odd_power" if known[1].numerator % 2 else "even_power", *places)  # ∛-8 is -2
        return self._rewritten(function, places)

    def _rewritten(self, function: str, places: tuple[int, ...]) -> int:
        """Poles become divisions, so that only a division has to watch for them."""
        if function in ("tan", "cot"):
            waves = [self._place(name, *places) for name in ("sin", "cos")]
            return self._place("/", *(waves if function == "tan" else waves[::-1]))
        if function in _RECIPROCAL:
            return self._place("/", self.one, self._place(_RECIPROCAL[function], *places))
        if function in _OF_RECIPROCAL:
            return self._place(_OF_RECIPROCAL[function], self._place("/", self.one, *places))
        if function in ("binomial", "permutations"):
            whole, part, rest = (self.apply("factorial", each) for each in (*places, self.apply("-", *places)))
            return self.apply("/", whole, self.apply("*", part, rest) if function == "binomial" else rest)
        if function == "log2":
            return self._place("/", self._place("ln", *places), self._place("ln", self.constant(Fraction(2))))
        if function == "hypot":
            return self._place("sqrt", reduce(partial(self.apply, "+"), (self.apply("*", p, p) for p in places)))
        if function == "round" and len(places) == 2:
            scale = self.apply("^", self.constant(Fraction(10)), places[1])
            return self.apply("/", self._place("round", self.apply("*", places[0], scale)), scale)
        return self._place(function, *(sorted(places) if function in ("+", "*") else places))

    def only(self, results: Iterable[int]) -> tuple[ProgramSteps, tuple[int, ...]]:
        return only(self.steps, results)


def is_rounded(value: Decimal) -> bool:
    return len(value.normalize().as_tuple().digits) >= _ROUNDED_FROM


def needed_for(steps: ProgramSteps | list[Step], results: Iterable[int]) -> set[int]:
    needed = set(results)
    for place in range(max(needed), -1, -1):
        if place in needed and steps[place][0] not in LEAVES:
            needed.update(steps[place][1:])
    return needed


def only(steps: ProgramSteps | list[Step], results: Iterable[int]) -> tuple[ProgramSteps, tuple[int, ...]]:
    """The steps that `results` need, and the new places of those."""
    results = tuple(results)
    moved = {place: index for index, place in enumerate(sorted(needed_for(steps, results)))}
    kept = (steps[place] for place in moved)
    return (
        tuple(step if step[0] in LEAVES else (step[0], *(moved[place] for place in step[1:])) for step in kept),
        tuple(moved[place] for place in results),
    )


def letters_of(steps: ProgramSteps) -> list[str]:
    return sorted(step[1] for step in steps if step[0] == "letter")


def _folded(function: str, values: list[Any]) -> Fraction | None:
    bits = max(max(value.numerator.bit_length(), value.denominator.bit_length()) for value in values)
    result = None
    if function == "neg":
        result = -values[0]
    elif function in _ARITHMETIC and bits < _LARGEST_BITS and (function != "/" or values[1]):
        result = _ARITHMETIC[function](*values)
    elif function == "^" and values[0] and values[1].denominator == 1 and bits * abs(values[1]) < _LARGEST_BITS:
        result = values[0] ** values[1]
    elif function == "factorial" and values[0].denominator == 1 and 0 <= values[0] < 400:
        result = Fraction(factorial(int(values[0])))
    return result
