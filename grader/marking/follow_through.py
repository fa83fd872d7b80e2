"""The ways in which a student may have gone on from their own earlier results."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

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


# A result's name, then whether it is accepted, exact, derived, a formula, and open to another reading.
_Traits = tuple[str, bool, bool, bool, bool, bool]
_Plan = tuple[tuple[str, ...], tuple[str, ...], bool, bool]  # start, carried, from wrong ones, by their other readings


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
    for start, carried, from_wrong, is_other in _plans(names, tuple(traits), workings.definitions, skips):
        values = {step: own[step].value for step in start}
        if is_other:
            values |= {step: other for step in carried if (other := own[step].other_reading) is not None}
        yield Route(workings.carrying(values, names), carried, from_wrong)


@lru_cache(maxsize=8192)
def _plans(names: tuple[str, ...], traits: tuple[_Traits, ...], definitions: Definitions, skips: bool) -> list[_Plan]:
    """They hang on no value, so a class shares them."""
    accepted, exact, derived, formulas, doubtful = ({each[0] for each in traits if each[at]} for at in range(1, 6))
    steps, found = tuple(each[0] for each in traits), list[_Plan]()
    slips = set(steps) - accepted - derived
    starts = _starts(names, steps, map(frozenset, (steps, accepted, slips)), formulas, definitions)
    for start in islice(starts, MOST_ROUTES if skips else 1) if exact != set(steps) else ():
        wrong = tuple(step for step in start if step not in accepted)
        if carried := wrong or tuple(step for step in start if step not in exact):
            found.append((start, carried, bool(wrong), False))
            if doubtful.intersection(wrong):
                found.append((start, carried, True, True))
    return sorted(found[:MOST_ROUTES], key=lambda plan: plan[2])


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
