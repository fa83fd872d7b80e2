"""The ways in which a student may have gone on from their own earlier results."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

from grader.formula.tree import Tree
from grader.formula.workings import Definitions, Value, Workings

# Every route is another chance for a guess, and another pass over the formulas.
MOST_ROUTES = 12


@dataclass(slots=True)
class OwnResult:
    value: Value | Tree
    accepted: bool  # right, though perhaps rounded
    exact: bool  # the very reference, so that carrying it changes nothing
    derived: bool  # it follows from earlier results itself, and the student may have kept more of its digits
    other_reading: Value | Tree | None = None


@dataclass(slots=True)
class Route:
    workings: Workings
    carried: tuple[str, ...]
    from_wrong: bool


class _Traits(NamedTuple):
    """All of a result but its value."""

    name: str
    is_accepted: bool
    is_exact: bool
    is_derived: bool
    is_a_formula: bool
    has_other_reading: bool


class _Plan(NamedTuple):
    start: tuple[str, ...]  # the results that are taken as the student gave them
    carried: tuple[str, ...]
    from_wrong: bool
    by_other_readings: bool


def routes(
    names: tuple[str, ...], own: Mapping[str, OwnResult], workings: Workings, *, skips: bool = True
) -> Iterator[Route]:
    """The likeliest routes to a formula that uses `names`. Those from accepted results alone come first.

    With `skips`, a route may pass over a result that was given, and start from an earlier one.
    """
    traits = [
        (step, each.accepted, each.exact, each.derived, isinstance(each.value, Tree), each.other_reading is not None)
        for step in workings.definitions.steps(names)
        if (each := own.get(step))
    ]
    for start, carried, from_wrong, by_other_readings in _plans(names, tuple(traits), workings.definitions, skips):
        values = {step: own[step].value for step in start}
        if by_other_readings:
            values |= {step: other for step in carried if (other := own[step].other_reading) is not None}
        yield Route(workings.carrying(values, names), carried, from_wrong)


@lru_cache(maxsize=8192)
def _plans(names: tuple[str, ...], rows: tuple[Any, ...], definitions: Definitions, skips: bool) -> list[_Plan]:
    """They hang on no value, so a class shares them. Each row has the fields of `_Traits`."""
    traits = [_Traits(*row) for row in rows]
    steps = tuple(each.name for each in traits)
    accepted = {each.name for each in traits if each.is_accepted}
    exact = {each.name for each in traits if each.is_exact}
    derived = {each.name for each in traits if each.is_derived}
    formulas = {each.name for each in traits if each.is_a_formula}
    doubtful = {each.name for each in traits if each.has_other_reading}
    if exact == set(steps):
        return []
    slips = set(steps) - accepted - derived
    starts = _starts(names, steps, map(frozenset, (steps, accepted, slips)), formulas, definitions)
    found = []
    for start in islice(starts, MOST_ROUTES if skips else 1):
        wrong = tuple(step for step in start if step not in accepted)
        if carried := wrong or tuple(step for step in start if step not in exact):
            found.append(_Plan(start, carried, from_wrong=bool(wrong), by_other_readings=False))
            if doubtful.intersection(wrong):
                found.append(_Plan(start, carried, from_wrong=True, by_other_readings=True))
    return sorted(found[:MOST_ROUTES], key=lambda plan: plan.from_wrong)


def _starts(
    names: tuple[str, ...],
    steps: tuple[str, ...],
    first: Iterable[frozenset[str]],
    formulas: set[str],
    definitions: Definitions,
) -> Iterator[tuple[str, ...]]:
    """Sets of results to start from: the nearest ones, then with one after another worked out afresh."""
    pending, seen = deque(first), set()
    while pending:
        usable = pending.popleft()
        # A typed formula still takes the student's own earlier numbers.
        nearest = definitions.behind(names, stop_at=usable - formulas) & usable
        start = tuple(step for step in steps if step in nearest)
        if start and start not in seen:
            seen.add(start)
            yield start
            pending += (usable - {step} for step in start)
