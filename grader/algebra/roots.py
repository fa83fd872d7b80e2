"""Where a function of one letter may be zero. The caller verifies each candidate."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import pairwise
from math import copysign, inf, ulp
from typing import Any

from grader.formula.letters import Domain

Curve = Callable[[float], Any]  # None where it has no value
_GOLDEN = 0.3819660112501051


@lru_cache(maxsize=256)
def grid(domain: Domain, fineness: int) -> list[float]:
    """Offsets keep it off round numbers, where roots and poles like to sit."""
    if domain.is_angle or (domain.low > -inf and domain.high < inf):
        low = domain.low if domain.low > -inf else min(domain.high, 6.5) - 13
        high = domain.high if domain.high < inf else max(low, -6.5) + 13
        count = 24 * fineness
        shares = [1e-9, 1e-4, *((step + 0.4871) / count for step in range(count)), 1 - 1e-4, 1 - 1e-9]
        values = [low + (high - low) * share for share in shares]
    else:
        powers = [
            *range(-15, -3, 2),
            *(step / (3 * fineness) for step in range(-9 * fineness, 9 * fineness)),
            *range(3, 16, 2),
        ]
        end = domain.low if domain.low > -inf else domain.high if domain.high < inf else 0
        values = [start + side * 1.0371 * 10**power for power in powers for side in (-1, 1) for start in {0, end}]
    return sorted(value for value in {*values, 0.0} if value in domain)


def candidates(curve: Curve, places: list[float]) -> Iterator[float]:
    """Where it crosses zero, then where it dips towards it."""
    samples = [(x, curve(x)) for x in places]
    edges = [
        _edge(curve, a, b) if at_b is None else _edge(curve, b, a)
        for (a, at_a), (b, at_b) in pairwise(samples)
        if (at_a is None) != (at_b is None) and a and b
    ]
    samples = sorted([*samples, *((x, curve(x)) for x in edges)], key=lambda sample: sample[0])
    crossings = [(a, b) for (a, at_a), (b, at_b) in pairwise(samples) if at_a and at_b and (at_a < 0) != (at_b < 0)]
    for a, b in sorted(crossings, key=lambda ends: abs(ends[0]))[:8]:
        yield _crossing(curve, a, b)
    yield from [x for x, value in samples if x and value == 0][:2]
    dips = [
        (a, b, c)
        for (a, at_a), (b, at_b), (c, at_c) in zip(samples, samples[1:], samples[2:], strict=False)
        if at_a and at_b and at_c and min(at_a / at_b, at_c / at_b) > 1 and max(at_a / at_b, at_c / at_b) > 1.5
    ]
    for a, b, c in sorted(dips, key=lambda ends: abs(ends[1]))[:4]:
        yield from _dip(curve, a, b, c)


def _edge(curve: Curve, inside: float, outside: float) -> float:
    """The last place where it has a value: √(x - 2) = 0.1 has its root just there."""
    for _ in range(30):
        middle = (inside + outside) / 2
        inside, outside = (inside, middle) if curve(middle) is None else (middle, outside)
    return inside


def _crossing(curve: Curve, a: float, b: float) -> float:
    """False position and halving in turn: the first is quick and the second sure."""
    at_a, at_b = curve(a), curve(b)
    for step in range(140):
        share = float(at_a / (at_a - at_b)) if step % 2 == 0 else 0.5
        x = a + (b - a) * share
        if not a < x < b:
            if step % 2 or _is_at_an_end(curve, a, at_a, b, at_b):
                break
            continue
        value = curve(x)
        if not value:
            return x
        a, at_a, b, at_b = (x, value, b, at_b) if (value < 0) == (at_a < 0) else (a, at_a, x, value)
    return a if abs(at_a) < abs(at_b) else b


def _is_at_an_end(curve: Curve, a: float, at_a: Any, b: float, at_b: Any) -> bool:
    """One end's value may also be tiny beside the other's only because the curve is steep, as `u^4001` is."""
    near, value, far = (a, at_a, b) if abs(at_a) < abs(at_b) else (b, at_b, a)
    beside = curve(near + copysign(8 * ulp(near), far - near))
    return not beside or (beside < 0) != (value < 0)


def _dip(curve: Curve, a: float, b: float, c: float) -> Iterator[float]:
    """Golden-section search, for a double root or for two roots close together."""
    least = curve(b)
    for _ in range(80):
        x = b + _GOLDEN * (c - b if c - b > b - a else a - b)
        value = curve(x)
        if x == b or value is None:
            break
        if not value:
            b = x
            break
        if (value < 0) != (least < 0):
            yield from (_crossing(curve, a, x), _crossing(curve, x, c))
            return
        if abs(value) < abs(least):
            a, b, c, least = (b, x, c, value) if x > b else (a, x, b, value)
        else:
            a, c = (a, x) if x > b else (x, c)
    yield b
