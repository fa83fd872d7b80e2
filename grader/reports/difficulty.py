"""Whether some drawn values, or some exercises of a `one_of`, were harder than others."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import sqrt
from statistics import fmean, stdev

from grader.classroom.results import ClassMarks
from grader.exercise.given import Cell, Data
from grader.reports.statistics import FEWEST, share_of
from grader.units.quantity import Quantity

_MOST_VALUES = 5  # past this, numbers are grouped into thirds
_LEVEL = 0.05


@dataclass(frozen=True, slots=True)
class Group:
    label: str
    students: int
    mean: float  # share of the exercise's points
    margin: float  # at 95%


@dataclass(frozen=True, slots=True)
class Contrast:
    name: str
    is_one_of: bool
    groups: list[Group]
    chance: float  # of so large a difference by luck alone, among all the contrasts

    @property
    def is_clear(self) -> bool:
        return self.chance < _LEVEL


def contrasts(marks: ClassMarks, language: str | None = None) -> list[Contrast]:
    """The clearest first. Draws are random, so the groups are of equal ability but for luck."""
    groupings = _groupings(marks, language or marks.exam.language)
    found = [each for name, is_one_of, groups in groupings if (each := _contrast(name, is_one_of, groups))]
    return sorted(
        (replace(each, chance=min(each.chance * len(found), 1)) for each in found), key=lambda each: each.chance
    )


def _groupings(marks: ClassMarks, language: str) -> Iterator[tuple[str, bool, dict[str, list[float]]]]:
    for slot in marks.exam.slots:
        papers = {
            exercise.id: [
                (result.variants[exercise.id], share)
                for result in marks.results
                if (share := share_of(result, exercise.id)) is not None
            ]
            for exercise in slot
        }
        if len(slot) > 1:
            yield " / ".join(papers), True, {name: [share for _, share in each] for name, each in papers.items()}
        for exercise in slot:
            for name in exercise.parameters:
                drawn = [
                    (variant.given.cells[name], share)
                    for variant, share in papers[exercise.id]
                    if name in variant.given.cells and not isinstance(variant.given.cells[name], Data)
                ]
                yield f"{exercise.id}.{name}", False, _by_value(drawn, language)


def _by_value(drawn: list[tuple[Cell, float]], language: str) -> dict[str, list[float]]:
    drawn = sorted(drawn, key=lambda pair: pair[0].si if isinstance(pair[0], Quantity) else str(pair[0]))
    shown = [cell if isinstance(cell, str) else cell.show(language) for cell, _ in drawn]
    starts = {text: index for index, text in reversed(list(enumerate(shown)))}
    in_thirds = len(starts) > _MOST_VALUES and not isinstance(drawn[0][0], str)
    groups: dict[int, list[int]] = {}
    for index, text in enumerate(shown):
        groups.setdefault(3 * starts[text] // len(shown) if in_thirds else starts[text], []).append(index)
    return {
        " – ".join(dict.fromkeys((shown[each[0]], shown[each[-1]]))): [drawn[index][1] for index in each]
        for each in groups.values()
    }


def _contrast(name: str, is_one_of: bool, groups: dict[str, list[float]]) -> Contrast | None:
    """A one-way analysis of variance."""
    from mpmath import betainc

    groups = {label: shares for label, shares in groups.items() if len(shares) >= FEWEST}
    if len(groups) < 2:
        return None
    everyone = [share for shares in groups.values() for share in shares]
    means = {label: fmean(shares) for label, shares in groups.items()}
    within = sum((share - means[label]) ** 2 for label, shares in groups.items() for share in shares)
    total = len(everyone) * stdev(everyone) ** 2 * (1 - 1 / len(everyone))
    # Past a few thousand students the exact tail is slow to sum, and this one is as good.
    freedom = min(len(everyone) - len(groups), 2000)
    ratio = max(total - within, 0) / within * (len(everyone) - len(groups)) if within > 1e-12 else 1e9 * (total > 1e-12)
    chance = float(betainc(freedom / 2, (len(groups) - 1) / 2, 0, freedom / (freedom + ratio), regularized=True))
    rows = [
        Group(label, len(shares), means[label], 2 * stdev(shares) / sqrt(len(shares)))
        for label, shares in groups.items()
    ]
    return Contrast(name, is_one_of, rows, chance)
