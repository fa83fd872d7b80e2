"""Symbols, and the domains of all that may stand as a letter."""

from math import inf

from grader.exercise.parameters import Parameter, Steps
from grader.files import nodes
from grader.files.nodes import Node
from grader.formula.kinds import Amount, describe_kind
from grader.formula.letters import Domain, Spelling, read_spelling
from grader.formula.scope import Scope
from grader.units.quantity import Quantity
from grader.units.unit import NO_UNIT, Unit

SYMBOL_KEYS = ("unit", "positive", "min", "max", "latex", "aliases")


def load_symbol(name: str, node: Node, scope: Scope) -> None:
    if isinstance(node, nodes.Scalar) and not node.is_empty:
        raise node.fault(f"A symbol has no value. Write `{name}: {{unit: ...}}`, or put it under `parameters`.")
    fields = node.fields(SYMBOL_KEYS, scope.problems)
    bounds = {key: scope.quantity(fields[key]) for key in ("min", "max") if key in fields}
    implied = next((bound.unit for bound in bounds.values() if bound.spelling), NO_UNIT)
    unit = scope.unit(fields["unit"]) if "unit" in fields and not fields["unit"].is_empty else implied
    ends = {key: _bound(bound, unit, fields[key]) for key, bound in bounds.items()}
    positive = "positive" in fields and fields["positive"].flag()
    low, high = max(ends.get("min", -inf), 0 if positive else -inf), ends.get("max", inf)
    if low >= high:
        raise fields["max"].fault(f"`{name}` has no room between its least value and `max`.")
    scope.domains[name] = Domain(low, high, positive, _is_angle(unit))
    scope.spellings[name] = read_spelling(fields)
    scope.kinds[name], scope.valueless[name] = Amount.of(unit), {name}
    if unit.angle:
        scope.angular.add(name)


def _bound(bound: Quantity, unit: Unit, node: Node) -> float:
    """A bare number is in the symbol's unit."""
    if bound.spelling and not bound.unit.measures_like(unit):
        kinds = [describe_kind(Amount.of(each)) for each in (bound.unit, unit)]
        raise node.fault(f"`{bound}` is {kinds[0]}, but the symbol is {kinds[1]}.")
    return float(bound.si if bound.spelling else unit.to_si(bound.number))


def add_letters(parameter: Parameter, scope: Scope) -> None:
    """As a letter, a parameter has the sign of its values."""
    scope.spellings[parameter.name] = Spelling(parameter.latex, parameter.aliases)
    by_wholes = not isinstance(parameter.options, Steps) or parameter.options.step % 1 == 0
    for name, cells in parameter.extremes().items():
        if quantities := [cell for cell in cells if isinstance(cell, Quantity)]:
            values = [float(quantity.si) for quantity in quantities]
            whole = by_wholes and not quantities[0].unit.atoms and all(value.is_integer() for value in values)
            scope.domains[name] = Domain.by_sign(
                min(values), max(values), is_angle=_is_angle(quantities[0].unit), whole=whole
            )


def _is_angle(unit: Unit) -> bool:
    return unit.angle == 1 and not unit.dimension
