"""Solving a student's own equation, with no SymPy: it must be of degree one once its denominators are cleared."""

from decimal import Decimal
from functools import partial
from itertools import zip_longest

from grader.formula.tree import Call, Name, Number, Tree, names_in, walk

Polynomial = list[Tree]  # its coefficients, from the constant up
_ZERO, _ONE = Number(Decimal(0)), Number(Decimal(1))
_LONGEST = 60  # operations and names: clearing denominators multiplies them


class _NotLinear(Exception):
    pass


def linear_solution(equation: Tree, unknown: str) -> Tree | None:
    if not isinstance(equation, Call) or sum(1 for _ in walk(equation)) > _LONGEST:
        return None
    try:
        above, _ = _as_fraction(Call("-", equation.arguments), unknown)
    except _NotLinear:
        return None
    return Call("neg", (Call("/", tuple(above)),)) if len(above) == 2 else None


def _as_fraction(tree: Tree, unknown: str) -> tuple[Polynomial, Polynomial]:
    if unknown not in names_in(tree):
        return [tree], [_ONE]
    if isinstance(tree, Name):
        return [_ZERO, _ONE], [_ONE]
    if not isinstance(tree, Call) or tree.function not in ("+", "-", "*", "/", "neg"):
        raise _NotLinear
    (a, b), (c, d) = map(partial(_as_fraction, unknown=unknown), (_ZERO, *tree.arguments)[-2:])
    if tree.function in ("*", "/"):
        return (_times(a, c), _times(b, d)) if tree.function == "*" else (_times(a, d), _times(b, c))
    pairs = zip_longest(_times(a, d), _times(c, b), fillvalue=_ZERO)
    return [Call("+" if tree.function == "+" else "-", pair) for pair in pairs], _times(b, d)


def _times(first: Polynomial, second: Polynomial) -> Polynomial:
    if len(first) + len(second) > 3:
        raise _NotLinear
    (factor,), other = sorted((first, second), key=len)
    return [each if factor is _ONE else factor if each is _ONE else Call("*", (factor, each)) for each in other]
