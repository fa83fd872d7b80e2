"""Running a program at a point, with a bound on each result's rounding error.

Two formulas are compared by their values, and floats can lie: `(1e16 + x) - 1e16` gives 0 at x = 1. So each step gives
an estimate, which is its value and how far off that may be, here 0 give or take a few units. The caller sees that such
a result proves nothing, and runs the program again at a finer precision.

A step with no value, such as `sqrt(-1)`, is `UNDEFINED`. One that this precision cannot settle, such as the root of a
number that may or may not be negative, is `UNSURE`.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from enum import Enum, auto
from fractions import Fraction
from functools import cache
from typing import Any

from grader.algebra.allowance import Allowance
from grader.algebra.precisions import FINEST_BITS, FLOATS, PRECISE_BITS, Arithmetic, arithmetic
from grader.algebra.program import LEAVES, ProgramSteps
from grader.formula.functions import COMPARISONS

Point = Mapping[str, float]
Estimate = tuple[Any, Any]  # a value, and how far off it may be


_NEVER_ZERO = ("*", "/", "^", "exp", "odd_power", "even_power")  # unless an argument is
_GROWING = ("^", "exp", "sinh", "cosh", "factorial", "odd_power", "even_power")
_JUMPING = ("floor", "ceil", "round", *COMPARISONS)
_UNROUNDED = {*_JUMPING, "neg", "abs", "and", "or", "not"}

_ROUNDED = 1e-28
_FARTHEST = 1e4  # beyond it, an exponential overflows in most equations, and no root is promised
_PLAIN = ("+", "-", "*", "/")
# The work of a plain step and of a function: with an error bound, then without.
_COSTS = {FLOATS: ((7, 55), (2, 6)), PRECISE_BITS: ((110, 700), (20, 130)), FINEST_BITS: ((130, 2200), (30, 700))}


class Failure(Enum):
    UNDEFINED = auto()
    UNSURE = auto()  # at this precision


class Calculator:
    def __init__(self, allowance: Allowance) -> None:
        self.spend = allowance.spend
        self.overflowed = False  # whether a value was too large even for the finer precisions, along a line
        self._counts: dict[int, tuple[ProgramSteps, int]] = {}  # by their id, the steps and how many are functions

    def estimates(self, steps: ProgramSteps, point: Point, bits: int, spread: Point | None = None) -> list[Any]:
        """An `Estimate` or a `Failure` for each step. `spread` says how far off some letters may be."""
        numbers, (plain, costly) = arithmetic(bits), _COSTS[bits][0]
        if id(steps) not in self._counts:
            self._counts[id(steps)] = steps, sum(step[0] not in (*_PLAIN, *LEAVES, "neg") for step in steps)
        self.spend(20 + plain * (len(steps) + 3) + costly * self._counts[id(steps)][1])
        found: list[Any] = []
        for step in steps:
            function = step[0]
            if function == "letter":
                result: Any = numbers.number(point[step[1]]), spread.get(step[1], 0) if spread else 0
            elif function in _PLAIN and type(a := found[step[1]]) is type(b := found[step[2]]) is tuple:
                result = _settled(function, _plain(function, a, b), (a, b), numbers)
            elif function in LEAVES:
                result = _constant(step[1], function == "rounded", numbers)
            else:
                result = _step(function, [found[part] for part in step[1:]], numbers)
            found.append(result)
        return found

    def along(self, steps: ProgramSteps, point: Point, letter: str, bits: int) -> Callable[[float], Any]:
        """The last step as a function of one letter, with no error bound. None where it has no value.

        Where floats overflow, it is worked out at a finer precision, so that no root hides there.
        """
        numbers, (plain, costly) = arithmetic(bits), _COSTS[bits][1]
        values = [None if isinstance(each, Failure) else each[0] for each in self.estimates(steps, point, bits)]
        start = steps.index(("letter", letter))
        varying, cost = {start}, 8 + plain
        plan: list[tuple[int, Callable[..., Any], list[int], bool]] = []
        for place, (function, *parts) in enumerate(steps):
            if function not in LEAVES and not varying.isdisjoint(parts):
                varying.add(place)
                plan.append((place, numbers.functions.get(function, _chosen), parts, len(parts) == 2))
                cost += plain if function in _PLAIN else costly

        finer = cache(lambda: self.along(steps, point, letter, PRECISE_BITS))

        def at(value: float) -> Any:
            self.spend(cost)
            values[start], is_lost = numbers.number(value), False
            for place, function, parts, is_pair in plan:
                try:
                    if is_pair:
                        values[place] = function(values[parts[0]], values[parts[1]])
                    else:
                        values[place] = function(*[values[part] for part in parts])
                except (ArithmeticError, ValueError, TypeError) as error:  # the last, from an argument that is None
                    values[place], is_lost = None, is_lost or isinstance(error, OverflowError)
            last = values[-1]
            is_lost = is_lost or (isinstance(last, float) and not math.isfinite(last))
            if not is_lost or not 1 / _FARTHEST < abs(value) < _FARTHEST:
                return None if is_lost else last
            self.overflowed |= not numbers.is_float
            return finer()(value) if numbers.is_float else None

        return at


def is_beyond_floats(found: list[Any]) -> bool:
    """Whether a step is too large for them, or the result too small. A small term beside others changes nothing."""
    magnitudes = [0 if isinstance(each, Failure) else abs(each[0]) for each in found]
    return max(magnitudes) > 1e280 or 0 < magnitudes[-1] < 1e-280


def has_overflowed(steps: ProgramSteps, found: list[Any]) -> bool:
    """Whether a step that grows fast failed on arguments that were sure."""
    return any(
        found[place] is Failure.UNSURE
        and function in _GROWING
        and all(not isinstance(found[part], Failure) for part in parts)
        and any(abs(found[part][0]) > _FARTHEST for part in parts)
        for place, (function, *parts) in enumerate(steps)
    )


def sizes(steps: ProgramSteps, found: list[Any]) -> list[Any]:
    """For each step, the sum of its terms' sizes, were it multiplied out. A constant is one term."""
    result: list[Any] = []
    varying: set[int] = set()
    for place, (function, *parts) in enumerate(steps):
        if function == "letter" or (function not in LEAVES and not varying.isdisjoint(parts)):
            varying.add(place)
        if isinstance(found[place], Failure):
            size = 0
        elif place in varying and function in ("sin", "cos", "exp"):  # a rounded coefficient within moves them so far
            size, argument = abs(found[place][0]), result[parts[0]]
            size = size * min(max(argument, 1), 4) if function == "exp" else max(size, min(argument, 1))
        elif place not in varying or function not in ("+", "-", "neg", "*", "/"):
            size = abs(found[place][0])
        elif function == "*":
            size = result[parts[0]] * result[parts[1]]
        else:
            size = (
                result[parts[0]] / abs(found[parts[1]][0]) if function == "/" else sum(result[part] for part in parts)
            )
        result.append(size)
    return result


def _chosen(condition: Any, yes: Any, no: Any) -> Any:
    return None if condition is None else yes if condition else no


def _constant(value: Fraction, is_rounded: bool, numbers: Arithmetic) -> Estimate | Failure:
    try:
        number = numbers.number(value)
    except OverflowError:
        return Failure.UNSURE
    if value and not number:
        return Failure.UNSURE
    is_whole = value.denominator == 1 and abs(value.numerator) < 2**53
    return number, 0 if is_whole else abs(number) * (numbers.epsilon + (_ROUNDED if is_rounded else 0))


def _step(function: str, arguments: list[Any], numbers: Arithmetic) -> Any:
    if function == "if":
        return arguments[0] if isinstance(arguments[0], Failure) else arguments[1 if arguments[0][0] else 2]
    for failure in (Failure.UNDEFINED, Failure.UNSURE):
        if failure in arguments:
            return failure
    try:
        return _settled(function, _estimate(function, arguments, numbers), arguments, numbers)
    except OverflowError:
        return Failure.UNSURE


def _settled(function: str, result: Estimate | Failure, arguments: Sequence[Estimate], numbers: Arithmetic) -> Any:
    """With the step's own rounding."""
    if isinstance(result, Failure):
        return result
    value, error = result
    if numbers.is_float:  # floats overflow, and vanish
        vanished = not value and function in _NEVER_ZERO and all(each for each, _ in arguments)
        if vanished or (value and not 1e-280 < abs(value) < 1e280) or not error < 1e280:
            return Failure.UNSURE
    return value, error if function in _UNROUNDED else error + 2 * numbers.epsilon * abs(value)


def _plain(function: str, left: Estimate, right: Estimate) -> Estimate | Failure:
    (a, off_a), (b, off_b) = left, right
    if function == "*":
        return a * b, abs(a) * off_b + abs(b) * off_a + off_a * off_b
    if function != "/":
        return a + b if function == "+" else a - b, off_a + off_b
    if abs(b) <= 2 * off_b:
        return Failure.UNSURE if off_b else Failure.UNDEFINED
    return a / b, (off_a + abs(a / b) * off_b) / (abs(b) - off_b)


def _estimate(function: str, arguments: list[Estimate], numbers: Arithmetic) -> Estimate | Failure:
    if function == "neg":
        return -arguments[0][0], arguments[0][1]
    if function.endswith(("^", "power")):
        (base, off_base), (exponent, off) = arguments
        if base < 0 and off and abs(exponent - (whole := numbers.functions["round"](exponent))) <= off < 1e-6:
            arguments = [arguments[0], (whole, 0)]
        if exponent < 0 and off_base and abs(base) <= 2 * off_base:
            return Failure.UNSURE
    if function in ("sin", "cos") and arguments[0][1] > 0.1:
        return Failure.UNSURE
    return _by_nudging(function, arguments, numbers)


def _by_nudging(name: str, arguments: list[Estimate], numbers: Arithmetic) -> Estimate | Failure:
    """How far the result moves when each argument does."""

    def attempt(values: list[Any]) -> Any:
        try:
            return numbers.functions[name](*values)
        except (ValueError, ZeroDivisionError):
            return None

    centre = [value for value, _ in arguments]
    result, error = attempt(centre), 0
    for index, (value, off) in enumerate(arguments):
        ends = [attempt([*centre[:index], value + side * off, *centre[index + 1 :]]) for side in (-2, 2) if off]
        if any((end is None) != (result is None) or (name in _JUMPING and end != result) for end in ends):
            return Failure.UNSURE
        if ends and result is not None:
            error += max(abs(end - result) for end in ends)
    return Failure.UNDEFINED if result is None else (result, error)
