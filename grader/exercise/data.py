"""Parameters that are lists: fixed, as `[0 s, 1 s, 2 s]` is, or drawn item by item from a law."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from statistics import NormalDist

from grader import limits
from grader.exercise.given import Data, read_cells, starts_as_a_number
from grader.files.nodes import Node
from grader.files.yaml_file import check_decimal_commas
from grader.formula.scope import Scope
from grader.units.precise import PRECISE, trusted
from grader.units.quantity import Quantity

LAWS = {"normal": ("mean", "sd"), "uniform": ("min", "max")}
_SAMPLES = 10**15


@dataclass(frozen=True, slots=True)
class Samples:
    """All the lists that may be drawn. Issued exams depend on each staying exactly as it is."""

    count: int
    start: Quantity  # the mean, or the least value
    step: Decimal  # in its unit
    steps: Decimal  # in the standard deviation, or in the range
    is_normal: bool

    def __len__(self) -> int:
        return _SAMPLES

    def __getitem__(self, index: int) -> Data:
        return Data(tuple(self._item(hashlib.sha256(f"{index}/{at}".encode()).digest()) for at in range(self.count)))

    def _item(self, digest: bytes) -> Quantity:
        luck = int.from_bytes(digest[:6])
        if self.is_normal:
            steps = round(NormalDist().inv_cdf((luck + 0.5) / 2**48) * float(self.steps))
        else:
            steps = luck % (int(self.steps) + 1)
        number = PRECISE.add(self.start.number, PRECISE.multiply(self.step, steps))
        return Quantity(number if number else abs(number), self.start.unit, self.start.spelling)


def read_data(name: str, node: Node, scope: Scope) -> Data:
    check_decimal_commas(node)
    items = node.items()
    if not items or not all(starts_as_a_number(item.string()) for item in items):
        raise node.fault(f"A list of data holds quantities. To draw from a list, write `{name}: {{choices: [...]}}`.")
    if len(items) > limits.LIST_ITEMS:
        raise node.fault(f"A list has at most {limits.LIST_ITEMS} items.")
    return Data(tuple(cell for cell in read_cells(items, scope) if isinstance(cell, Quantity)))


def read_samples(name: str, node: Node, fields: Mapping[str, Node], scope: Scope) -> Samples:
    laws = [law for law in LAWS if law in fields]
    if len(laws) != 1 or not fields.keys() >= {"count", "step"} or fields.keys() & {"min", "max", "choices", "rows"}:
        raise node.fault(
            f"`{name}` is a drawn list, so it needs `count`, `step`, and either `normal: {{mean: ..., sd: ...}}` or "
            "`uniform: {min: ..., max: ...}`."
        )
    law, is_normal = fields[laws[0]], laws[0] == "normal"
    given = law.fields(keys := LAWS[laws[0]], scope.problems)
    if given.keys() != set(keys):
        raise law.fault(f"`{laws[0]}` needs `{keys[0]}` and `{keys[1]}`.")
    sources = [*(given[key] for key in keys), fields["step"]]
    for source in sources:
        if scope.quantity(source).unit.decibels:
            raise source.fault("Draw the spread of a level in dB, and apply it under `let`.")
    start, other, step = (cell for cell in read_cells(sources, scope) if isinstance(cell, Quantity))
    size = step.number * step.unit.factor
    spread = other.number * other.unit.factor if is_normal else other.si - start.si
    stride = step.number if step.unit.factor == start.unit.factor else trusted(size / start.unit.factor)
    if (
        size <= 0
        or len(stride.as_tuple().digits) > 15
        or not size <= spread * (4 if is_normal else 1) < size * _SAMPLES
    ):
        raise fields["step"].fault(f"`step` must be more than zero, less than the spread of `{name}`, and in its unit.")
    return Samples(fields["count"].whole(1, limits.LIST_ITEMS), start, stride, trusted(spread / size), is_normal)
