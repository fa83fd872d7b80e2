"""The ways in which a student may have gone on from their own earlier results."""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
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


def routes(names: tuple[str, ...], own: Mapping[str, OwnResult], workings: Workings) -> list[Route]:
    """The likeliest routes to a formula that uses `names`. Those from accepted results alone come first."""
    steps = workings.definitions.steps(names)
    results = {step: own[step] for step in steps if step in own}
    if all(result.exact for result in results.values()):
        return []
    found = []
    for start in islice(_starts(names, results, workings.definitions), MOST_ROUTES):
        wrong = tuple(step for step in start if not results[step].accepted)
        if carried := wrong or tuple(step for step in start if not results[step].exact):
            values = {step: results[step].value for step in start}
            found.append(Route(workings.carrying(values, names), carried, bool(wrong)))
            others = {step: other for step in wrong if (other := results[step].other_reading) is not None}
            if others:
                found.append(Route(workings.carrying(values | others, names), carried, True))
    return sorted(found[:MOST_ROUTES], key=lambda route: route.from_wrong)


def _starts(
    names: tuple[str, ...], results: Mapping[str, OwnResult], definitions: Definitions
) -> Iterator[tuple[str, ...]]:
    """Sets of results to start from: the nearest ones, then with one after another worked out afresh."""
    everything = frozenset(results)
    accepted = frozenset(step for step, result in results.items() if result.accepted)
    slips = frozenset(step for step, result in results.items() if not (result.accepted or result.derived))
    pending, seen = deque([everything, accepted, slips]), set()
    while pending:
        usable = pending.popleft()
        # A typed formula still takes the student's own earlier numbers.
        values = {step for step in usable if not isinstance(results[step].value, Tree)}
        nearest = definitions.behind(names, stop_at=values) & usable
        start = tuple(step for step in results if step in nearest)
        if start and start not in seen:
            seen.add(start)
            yield start
            pending += (usable - {step} for step in start)
