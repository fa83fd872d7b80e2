"""The nodes that the reader puts together, checked as they are made: for vectors, for arguments and for height."""

from decimal import Decimal

from grader import limits
from grader.algebra.alphabet import NO_NAMES, Alphabet
from grader.algebra.function_names import definition
from grader.algebra.tokens import Token
from grader.errors import Unreadable
from grader.formula.functions import ARITIES, CIRCULAR, FULL_TURN, INVERSE_CIRCULAR
from grader.formula.tree import Call, Name, Number, Tree, Word, first_name, names_in, walk
from grader.units.doubts import Habits

_ARITIES = ARITIES | {"permutations": (2, 2), "min": ARITIES["hypot"], "max": ARITIES["hypot"]}


def is_zero(tree: Tree) -> bool:
    return isinstance(tree, Number) and not tree.value


class TreeBuilder:
    def __init__(self, tokens: list[Token], alphabet: Alphabet, habits: Habits, axes: tuple[str, ...]) -> None:
        self.tokens, self.alphabet, self.habits, self.axes = tokens[::-1], alphabet, habits, axes
        self.made: dict[int, tuple[Tree, int, bool]] = {}  # each call's height, and whether it is a vector
        self.has_vectors = bool(alphabet.vectors or axes) and not {*alphabet.vectors, ";", ","}.isdisjoint(
            [token.text for token in tokens]
        )
        self.is_simple = 3 * len(tokens) < limits.FORMULA_HEIGHT and not self.has_vectors  # no call needs a check

    def _doubt(self, doubt: str, place: int = 0) -> bool:
        """Whether to take the less likely way. A place is the count of the tokens that are left."""
        return self.habits.less_likely(doubt, place or len(self.tokens))

    def is_vector(self, tree: Tree) -> bool:
        if not self.has_vectors:
            return False
        if isinstance(tree, Name):
            return tree.name in self.alphabet.vectors
        return id(tree) in self.made and self.made[id(tree)][2]

    def _call(self, function: str, *parts: Tree) -> Tree:
        if self.is_simple and function not in ("dot", "cross", "norm"):
            return Call(function, parts)
        vectors = [self.is_vector(part) for part in parts]
        if function in ("+", "-", "dot", "cross", "norm"):
            fits = all(vector or is_zero(part) for vector, part in zip(vectors, parts, strict=True))
            fits = fits or (function in "+-" and not any(vectors))
        else:
            fits = (
                not any(vectors)
                or function == "neg"
                or (function == "*" and not all(vectors))
                or (function == "/" and not vectors[1])
            )
        if not fits:
            raise Unreadable("mixed_vectors")
        call = Call(function, parts)
        height = 1 + max((self.made[id(part)][1] for part in parts if id(part) in self.made), default=0)
        if height > limits.FORMULA_HEIGHT:
            raise Unreadable("too_complex")
        self.made[id(call)] = call, height, any(vectors) and function not in ("dot", "norm")
        return call

    def _added(self, terms: list[tuple[str, Tree]]) -> Tree:
        if len(terms) > 30:  # in halves, so that the tree stays low
            return self._call("+", self._added(terms[: len(terms) // 2]), self._added(terms[len(terms) // 2 :]))
        total = terms[0][1] if terms[0][0] == "+" else self._call("neg", terms[0][1])
        for sign, term in terms[1:]:
            total = self._call(sign, total, term)
        return total

    def _to_radians(self, degrees: Tree) -> Tree:
        return self._call("/", self._call("*", degrees, self._call("pi")), Number(Decimal(180)))

    def _in_degrees(self, angle: Tree) -> Tree:
        """`cos(30)` and `sin(90 - α)` may be meant in degrees. So may any angle of a calculation that has no π."""
        if self.alphabet is NO_NAMES:
            is_bare = not any(isinstance(node, Word) or node == Call("pi") for node in walk(angle))
            return self._to_radians(angle) if is_bare and self.habits.less_likely("degrees") else angle
        if isinstance(angle, Call) and angle.function in ("+", "-", "neg"):
            return self._call(angle.function, *map(self._in_degrees, angle.arguments))
        if isinstance(angle, Number) and angle.value > FULL_TURN and self.habits.less_likely("degrees"):
            return self._to_radians(angle)
        return angle

    def _components(self, parts: list[Tree]) -> Tree:
        if not self.axes:
            raise Unreadable("several_answers")
        if len(parts) != 3:
            raise Unreadable("three_components", count=len(parts))
        terms = [
            ("+", self._call("*", part, Name(axis)))
            for part, axis in zip(parts, self.axes, strict=True)
            if not is_zero(part)
        ]
        return self._added(terms) if terms else parts[0]

    def _applied(self, name: str, parts: list[Tree]) -> Tree:
        if name in CIRCULAR:
            parts = list(map(self._in_degrees, parts))
        if name in ("log", "ln") and len(parts) == 2:  # programs differ on which is the base
            name, parts = "log_to", parts[::-1] if self._doubt("base_first") else parts
        elif name == "log":
            name = "ln" if self.habits.less_likely("log") else "log10"
        if name == "atan2_xy" and self._doubt("argument_order"):
            parts = parts[::-1]
        if name == "sum":
            return self._added([("+", part) for part in parts])
        formula = definition(name)
        least, most = (len(names_in(formula)),) * 2 if formula else _ARITIES.get(name, (1, 1))
        if not least <= len(parts) <= most:
            raise Unreadable("arguments", name="log" if name == "log_to" else name)
        value = self._put_in(formula, parts) if formula else self._call("sqrt" if name == "√" else name, *parts)
        if name in INVERSE_CIRCULAR and not first_name(value) and self.habits.less_likely("degrees"):
            return self._applied("degrees", [value])  # from a calculator that is set so
        return value

    def _put_in(self, formula: Tree, parts: list[Tree]) -> Tree:
        if isinstance(formula, Call):
            return self._call(formula.function, *(self._put_in(each, parts) for each in formula.arguments))
        return parts[formula.name == "b"] if isinstance(formula, Name) else formula
