"""Where a typed formula is not dimensionally homogeneous. Angles are pure numbers here."""

from collections.abc import Mapping
from fractions import Fraction

from grader.algebra.expansion import Expansion
from grader.algebra.program import Program
from grader.formula.functions import COMPARISONS
from grader.formula.tree import Call, Name, Number, Tree, names_in
from grader.formula.workings import Definitions, Workings
from grader.units.dimension import PURE, Dimension

_ALIKE = ("+", "-", "=", "neg", "abs", "norm", "min", "max", "hypot", "atan2", "re", "im", "conj", "arg", *COMPARISONS)
Part = tuple[Tree, Dimension]


class Inhomogeneous(Exception):
    """Two parts that must be alike and are not, or one that must be a pure number."""

    def __init__(self, *parts: Part) -> None:
        super().__init__()
        self.parts = parts


def dimension_of(tree: Tree, known: Mapping[str, Dimension]) -> Dimension | None:
    """None for a zero, which fits anything."""
    if type(tree) is Name:
        return known[tree.name]
    if type(tree) is not Call:
        return None if isinstance(tree, Number) and not tree.value else PURE
    function, arguments = tree.function, tree.arguments
    if function in ("*", "/", "dot", "cross"):
        left, right = dimension_of(arguments[0], known), dimension_of(arguments[1], known)
        return None if left is None or right is None else left / right if function == "/" else left * right
    found = [dimension_of(part, known) for part in arguments]
    if function == "^" and isinstance(power := arguments[1], Number) and power.value in (2, 3) and found[0] is not None:
        return found[0] ** int(power.value)
    if function in ("+", "-") and found[0] == found[1]:
        return found[0]
    parts = [(part, each) for part, each in zip(tree.arguments, found, strict=True) if each is not None]
    if function in _ALIKE or function == "if":
        parts = [part for part in parts if function != "if" or part[0] is not tree.arguments[0]]
        if odd := next((part for part in parts if part[1] != parts[0][1]), None):
            raise Inhomogeneous(parts[0], odd)
        return PURE if function in ("atan2", "arg") else parts[0][1] if parts else None
    if function == "polar":
        return found[0]
    if function == "sqrt":
        return parts[0][1] ** Fraction(1, 2) if parts else None
    if function == "^" and found[0] and not names_in(tree.arguments[1]):
        program = Program()
        place = program.add(tree.arguments[1], Expansion(Workings(Definitions({}), {}), ()))
        kind, *value = program.steps[program.parts(place)[0]]
        return found[0] ** value[0] if kind == "exact" and abs(value[0]) < 100 and value[0].denominator < 100 else None
    if odd := next((part for part in parts if part[1]), None):
        raise Inhomogeneous(odd)
    return PURE
