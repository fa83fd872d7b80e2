"""A dot product of sums over the axes, written out: `(a z0 + b y1)·n` is `a cos γ - b sin γ`."""

from collections.abc import Collection
from decimal import Decimal
from itertools import count

from grader.formula.space import Space
from grader.formula.tree import Call, Name, Number, Tree, names_in

_DEEPEST, _MOST_PRODUCTS = 40, 2000


class _NotOverAxes(Exception):
    pass


def over_axes(dot: Call, space: Space, vectors: Collection[str]) -> Tree | None:
    """It may hold the names of the frames' angles. None if a side is not a sum over the axes."""
    order, made = list(space.axes), count()

    def product(a: Tree, b: Tree, depth: int) -> Tree:
        if depth > _DEEPEST or next(made) > _MOST_PRODUCTS:
            raise _NotOverAxes
        if isinstance(a, Name) and isinstance(b, Call):
            a, b = b, a
        if isinstance(a, Number) or isinstance(b, Number):
            return Number(Decimal(0))
        if isinstance(a, Call) and a.function == "cross":
            return product(_crossed(a, space), b, depth + 1)
        if isinstance(a, Call):
            if a.function not in ("+", "-", "neg", "*", "/"):
                raise _NotOverAxes
            is_sum = a.function not in ("*", "/")
            parts = (product(each, b, depth + 1) if is_sum or is_vector(each) else each for each in a.arguments)
            return Call(a.function, tuple(parts))
        if not (isinstance(a, Name) and isinstance(b, Name) and {a.name, b.name} <= space.axes.keys()):
            raise _NotOverAxes
        if any({a.name, b.name} <= set(axes) for axes in space.frames.values()):
            return Number(Decimal(a == b))
        earlier, later = sorted((a.name, b.name), key=order.index)
        return product(space.axes[later], Name(earlier), depth + 1)

    def is_vector(tree: Tree) -> bool:
        if isinstance(tree, Call):
            return tree.function not in ("dot", "norm") and any(map(is_vector, tree.arguments))
        return any(name in vectors or name in space.axes for name in names_in(tree))

    try:
        return product(dot.arguments[0], dot.arguments[1], 0)
    except _NotOverAxes:
        return None


def _crossed(cross: Call, space: Space) -> Tree:
    """Of two axes of one frame, it is the third or its opposite."""
    names = [each.name for each in cross.arguments if isinstance(each, Name)]
    for axes in space.frames.values():
        if len(set(names) & set(axes)) == 2:
            first, second = map(axes.index, names)
            third = Name(axes[3 - first - second])
            return third if (second - first) % 3 == 1 else Call("neg", (third,))
    raise _NotOverAxes
