"""The keys of `marking`. They may stand in an exam, an exercise or a question, and the nearest wins."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from grader.errors import Place, shorten
from grader.files.nodes import Node
from grader.formula.scope import Scope
from grader.units.precise import ONE, ZERO
from grader.units.quantity import Quantity


@dataclass(frozen=True, slots=True)
class Tolerance:
    share: Decimal = ZERO  # of the reference
    margin: Quantity | None = None  # with neither, the answer must be exact
    place: Place | None = None


@dataclass(frozen=True, slots=True)
class Policy:
    tolerance: Tolerance = Tolerance(Decimal("0.01"))
    follow_through: Decimal = ONE
    missing_unit: Decimal = Decimal("0.5")
    wrong_precision: Decimal = Decimal("0.5")
    unit_shown: bool = False

    def with_fields(self, fields: Mapping[str, Node], scope: Scope) -> "Policy":
        changes = {}
        for key in _READERS.keys() & fields.keys():
            with scope.problems.gather():
                changes[key] = _READERS[key](fields[key], scope)
        return replace(self, **changes)

    def with_section(self, marking: Node | None, scope: Scope) -> "Policy":
        return self.with_fields(scope.problems.fields(marking, POLICY_KEYS), scope)


def read_credit(node: Node, scope: Scope) -> Decimal:
    credit = scope.quantity(node)
    if (credit.unit.atoms and not credit.unit.has("percent")) or credit.unit.dimension or not 0 <= credit.si <= 1:
        raise node.fault(f"A credit goes from `0%` to `100%`, and `{shorten(node.string())}` does not.")
    return credit.si


def _read_tolerance(node: Node, scope: Scope) -> Tolerance:
    text = node.string().removeprefix("±").removeprefix("+/-").strip()
    if text.lower() == "exact":
        return Tolerance(place=node.place)
    if not any(character.isdigit() for character in text):
        raise node.fault(f"A tolerance is like `1%`, `0.05 mm` or `exact`, not `{shorten(node.string())}`.")
    amount = scope.quantity(replace(node.scalar(), text=text))
    if amount.number < 0:
        raise node.fault("A tolerance cannot be negative.")
    if len(amount.unit.atoms) > 1 or not amount.unit.has("percent", "permille", "ppm"):
        return Tolerance(margin=amount, place=node.place)
    if amount.si >= 1:
        raise node.fault("A tolerance of 100% or more would accept zero. Give a smaller one, or an absolute one.")
    return Tolerance(amount.si, place=node.place)


_READERS: dict[str, Callable[[Node, Scope], Any]] = {
    "tolerance": _read_tolerance,
    "follow_through": read_credit,
    "missing_unit": read_credit,
    "wrong_precision": read_credit,
    "unit_shown": lambda node, _: node.flag(),
}
POLICY_KEYS = tuple(_READERS)
