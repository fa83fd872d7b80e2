"""Most formulas are fractions of polynomials. Those are compared exactly, in whole numbers, at two points.

Each letter is a number of 64 bits that nobody chose, so two different formulas of degree n agree at a point with a
chance of about n in 2⁶⁴. π is a letter too, and the sine and cosine of a letter are fractions of one more.
"""

from collections.abc import Callable, Container, Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from hashlib import sha256
from math import gcd

from grader.algebra.program import ProgramSteps, is_rounded
from grader.formula.tree import Call, Name, Number, Tree
from grader.units.precise import PI, PRECISE

Exact = tuple[int, int, int, int]  # above and below the bar at one point, then at the other
_MOST_BITS = 8000


class NotExact(Exception):
    """The formula must be sampled."""


@lru_cache(maxsize=4096)
def letter(name: str) -> Exact:
    digest = sha256(name.encode()).digest()
    return int.from_bytes(digest[:8]) + 2, 1, int.from_bytes(digest[8:16]) + 2, 1


def _waves(steps: ProgramSteps, place: int, depth: int = 0) -> tuple[Exact, Exact]:
    """The sine and cosine of a letter, or of a short sum of letters and their doubles."""
    function, *parts = steps[place]
    if function == "letter":
        s, _, t, _ = letter(f"tan({parts[0]}/2)")
        return (2 * s, 1 + s * s, 2 * t, 1 + t * t), (1 - s * s, 1 + s * s, 1 - t * t, 1 + t * t)
    if function == "*" and ("exact", 2) in (steps[parts[0]], steps[parts[1]]):
        function, parts = "+", [parts[steps[parts[0]] == ("exact", 2)]] * 2
    if function not in ("+", "-", "neg") or depth > 2:
        raise NotExact
    sine, cosine = _waves(steps, parts[-1], depth + 1)
    if function != "+":
        sine = _applied("neg", [sine])
    if function == "neg":
        return sine, cosine
    (first_sine, first_cosine), times = _waves(steps, parts[0], depth + 1), _OPERATIONS["*"]
    return (
        lowest(_OPERATIONS["+"](times(first_sine, cosine), times(first_cosine, sine))),
        lowest(_OPERATIONS["-"](times(first_cosine, cosine), times(first_sine, sine))),
    )


def lowest(a: Exact) -> Exact:
    first, second = gcd(a[0], a[1]), gcd(a[2], a[3])
    return a[0] // first, a[1] // first, a[2] // second, a[3] // second


# Its first 20 digits are π's, so that a factor of 2π is seen as one. The others are not, so that nobody types it.
_PI: Exact = (int(PI.scaleb(20, PRECISE)) * 2**64 + letter("π")[0], 10**20 * 2**64) * 2


def _quotient(a: Exact, b: Exact) -> Exact:
    if not (b[0] and b[2]):
        raise NotExact
    return a[0] * b[1], a[1] * b[0], a[2] * b[3], a[3] * b[2]


def _power(a: Exact, b: Exact) -> Exact:
    n, rest = divmod(b[0], b[1])
    if rest or b[2] != n * b[3] or not (a[0] and a[2]) or abs(n) * _length(a) > _MOST_BITS:
        raise NotExact
    return (a[0] ** n, a[1] ** n, a[2] ** n, a[3] ** n) if n >= 0 else (a[1] ** -n, a[0] ** -n, a[3] ** -n, a[2] ** -n)


_OPERATIONS: dict[str, Callable[[Exact, Exact], Exact]] = {
    "+": lambda a, b: (a[0] * b[1] + b[0] * a[1], a[1] * b[1], a[2] * b[3] + b[2] * a[3], a[3] * b[3]),
    "-": lambda a, b: (a[0] * b[1] - b[0] * a[1], a[1] * b[1], a[2] * b[3] - b[2] * a[3], a[3] * b[3]),
    "*": lambda a, b: (a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]),
    "/": _quotient,
    "^": _power,
}


def _applied(function: str, values: Sequence[Exact]) -> Exact:
    if function in _OPERATIONS:
        result = _OPERATIONS[function](*values)
        if _length(result) <= _MOST_BITS:
            return result
    elif function == "neg":
        return -values[0][0], values[0][1], -values[0][2], values[0][3]
    elif function == "pi":
        return _PI
    raise NotExact


def of_steps(steps: ProgramSteps, as_letters: Container[int] = ()) -> list[Exact]:
    """Raises `NotExact`. But a step of `as_letters` that is not exact, such as a root, becomes one more letter."""
    found: list[Exact] = []
    for place, (function, *parts) in enumerate(steps):
        try:
            if function == "letter":
                value = letter(parts[0])
            elif function == "exact":
                value = parts[0].as_integer_ratio() * 2
            elif function in ("sin", "cos"):
                value = _waves(steps, parts[0])[function == "cos"]
            else:
                value = _applied(function, [] if function == "rounded" else [found[part] for part in parts])
        except NotExact:
            if place not in as_letters:
                raise
            value = letter(f"step {place}")
        found.append(lowest(value) if value[1].bit_length() > 500 else value)
    return found


def of_typed(tree: Tree, named: Callable[[str], Exact]) -> Exact:
    """With no program, which takes longer to build than this does to run. Raises `NotExact`."""
    if type(tree) is Name:
        return named(tree.name)
    if type(tree) is Number:
        return _number(tree.value)
    if type(tree) is not Call:
        raise NotExact
    if operation := _OPERATIONS.get(tree.function):
        left, right = tree.arguments
        result = operation(of_typed(left, named), of_typed(right, named))
        if result[0].bit_length() + result[1].bit_length() > _MOST_BITS:
            raise NotExact
        return result
    return _applied(tree.function, [of_typed(part, named) for part in tree.arguments])


@lru_cache(maxsize=256)
def _number(value: Decimal) -> Exact:
    if is_rounded(value):
        raise NotExact
    return value.as_integer_ratio() * 2


def are_same(a: Exact, b: Exact) -> bool:
    return a[0] * b[1] == b[0] * a[1] and a[2] * b[3] == b[2] * a[3]


def are_inverses(a: Exact, b: Exact) -> bool:
    return a[0] * b[0] == a[1] * b[1] and a[2] * b[2] == a[3] * b[3]


def ratio_of(a: Exact, b: Exact) -> float | None:
    """`a / b`, if that is one number, and not zero."""
    if not (a[0] and b[0] and b[2]):
        return None
    quotient = _quotient(a, b)
    if varies(quotient):
        return None
    return quotient[0] / quotient[1] if abs(quotient[0].bit_length() - quotient[1].bit_length()) < 900 else None


def varies(a: Exact) -> bool:
    return a[0] * a[3] != a[2] * a[1]


def differ_by_factors(a: Exact, b: Exact, factors: Iterable[Exact]) -> bool:
    """Whether `a` is `b` times a number and whole powers of these. A power is right when it shortens the quotient."""
    if not (a[0] and b[0] and b[2]):
        return False
    quotient, usable = lowest(_quotient(a, b)), [each for each in factors if each[0] and each[2] and varies(each)]
    for factor in sorted(usable, key=_length, reverse=True):
        for operation in (_quotient, _OPERATIONS["*"]):
            while varies(quotient) and _length(shorter := lowest(operation(quotient, factor))) < _length(quotient) - 20:
                quotient = shorter
    return not varies(quotient)


def _length(a: Exact) -> int:
    return a[0].bit_length() + a[1].bit_length()


def share_a_factor(a: Exact, b: Exact) -> bool:
    """Above their bars. Numbers that are not related share only a small one."""
    return gcd(lowest(a)[0], lowest(b)[0]).bit_length() > 32
