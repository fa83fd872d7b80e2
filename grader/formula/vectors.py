"""Vector algebra over any kind of number. A vector is its three components in the first frame."""

from collections.abc import Callable, Sequence
from typing import Any

ON_VECTORS = ("dot", "cross", "norm", "vector")
LINEAR = ("+", "-", "*", "/", "neg")


def is_on_vectors(function: str, values: Sequence[Any]) -> bool:
    return function in ON_VECTORS or (function in LINEAR and tuple in map(type, values))


def components(value: Any) -> tuple[Any, ...]:
    """The only number that may stand for a vector is zero."""
    return value if isinstance(value, tuple) else (value,) * 3


def on_vectors(function: str, values: Sequence[Any], scalar: Callable[..., Any]) -> Any:
    """`scalar(function, *numbers)` does the arithmetic."""
    if function == "vector":
        return tuple(values)
    if function not in ON_VECTORS:
        return tuple(scalar(function, *numbers) for numbers in zip(*map(components, values), strict=True))
    a, b = components(values[0]), components(values[-1])
    if function == "cross":
        return tuple(scalar("-", scalar("*", a[i], b[j]), scalar("*", a[j], b[i])) for i, j in ((1, 2), (2, 0), (0, 1)))
    x, y, z = (scalar("*", *pair) for pair in zip(a, b, strict=True))
    total = scalar("+", scalar("+", x, y), z)
    return total if function == "dot" else scalar("sqrt", total)
