"""Parameters: fixed, or drawn from a grid, a list or a catalogue."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import islice, product

from grader.errors import InputError, Place, Problem, did_you_mean, listed, shorten
from grader.exercise.bounds import MOST_STEPS, Bounds
from grader.exercise.bounds import Steps as Steps
from grader.exercise.data import LAWS, Samples, read_data, read_samples
from grader.exercise.given import Cell, is_like, kind_of_cells, read_cells
from grader.files import nodes
from grader.files.nodes import Node
from grader.files.yaml_file import check_decimal_commas
from grader.formula.kinds import Kind, Words
from grader.formula.letters import read_spelling
from grader.formula.parser import NAME
from grader.formula.scope import Scope, valid_name
from grader.formula.texts import Text
from grader.formula.tree import names_in
from grader.units.dimension import LEVEL
from grader.units.precise import PRECISE, add, subtract, trusted
from grader.units.quantity import Quantity
from grader.units.unit import Unit

PARAMETER_KEYS = ("value", "min", "max", "step", "choices", "rows", "labels", "latex", "aliases", "count", *LAWS)
_GRID_KEYS = ("min", "max", "step")
_MOST_CORNERS = 256  # of the values that a grid's bounds depend on


@dataclass(frozen=True)
class Parameter:
    name: str
    place: Place
    nominal: Cell
    options: Steps | Samples | tuple[Cell, ...] = ()  # none when it is fixed
    rows: Mapping[str, Mapping[str, Cell]] = field(default_factory=dict)
    labels: Mapping[str, Text] = field(default_factory=dict)
    latex: str = ""
    aliases: tuple[str, ...] = ()
    bounds: Bounds | None = None  # then `options` is the widest grid, and each student has a part of it

    def cells(self, value: Cell) -> dict[str, Cell]:
        """The names that formulas see when the parameter has this value."""
        if not (row := isinstance(value, str) and self.rows.get(value)):
            return {self.name: value}
        return {self.name: value} | {f"{self.name}.{column}": cell for column, cell in row.items()}

    def extremes(self) -> dict[str, list[Cell]]:
        """For each of those names, its nominal value and enough others to hold its least and its greatest."""
        options = self.options if isinstance(self.options, tuple) else (self.options[0], self.options[-1])
        found: dict[str, list[Cell]] = {}
        for value in (self.nominal, *options):
            for name, cell in self.cells(value).items():
                found.setdefault(name, []).append(cell)
        return found

    def kinds(self) -> dict[str, Kind]:
        kinds = {name: kind_of_cells(cells, constant=not self.options) for name, cells in self.extremes().items()}
        if isinstance(words := kinds[self.name], Words):
            kinds[self.name] = Words(words.possible.union(self.labels))
        return kinds


def load_parameter(name: str, node: Node, scope: Scope, others: Mapping[str, Parameter] | None = None) -> Parameter:
    """The texts of its labels are left empty: they can only be read once every name is known.

    Its bounds may depend on `others`.
    """
    fields = node.fields(PARAMETER_KEYS, scope.problems) if isinstance(node, nodes.Mapping) else {"value": node}
    ways = [key for key in ("choices", "rows") if key in fields] + [key for key in _GRID_KEYS if key in fields][:1]
    if len(ways) > 1:
        raise fields[ways[1]].fault(f"`{name}` cannot have both `{ways[0]}` and `{ways[1]}`.")
    if fields.keys() & {"count", *LAWS} or (isinstance(fields.get("value"), nodes.Sequence) and not ways):
        parameter = _data(name, node, fields, scope)
    elif "rows" in fields:
        parameter = _catalogue(name, fields, scope)
    elif ways and ways[0] in _GRID_KEYS:
        try:
            parameter = _grid(name, node, fields, scope)
        except InputError:
            if not names_in_bounds(node, scope):
                raise
            parameter = _dependent(name, node, fields, scope, others or {})
    else:
        parameter = _listed(name, node, fields, scope)
    labels = {key.text: key for key, _ in fields["labels"].pairs()} if "labels" in fields else {}
    for word, key in labels.items():
        if parameter.options and word not in (words := list(map(str, parameter.extremes()[name]))):
            scope.problems.add(key.place, f"`{name}` is never `{shorten(word)}`.{did_you_mean(word, words)}")
    spelling = read_spelling(fields)
    return replace(parameter, labels=dict.fromkeys(labels, Text()), latex=spelling.latex, aliases=spelling.aliases)


def with_labels(parameter: Parameter, node: Node, scope: Scope) -> Parameter:
    labels = node.get("labels") if isinstance(node, nodes.Mapping) else None
    return (
        replace(parameter, labels={key.text: scope.text(text) for key, text in labels.pairs()}) if labels else parameter
    )


def _data(name: str, node: Node, fields: Mapping[str, Node], scope: Scope) -> Parameter:
    nominal = read_data(name, fields["value"], scope) if "value" in fields else None
    if nominal and not fields.keys() & {"count", *LAWS}:
        return Parameter(name, node.place, nominal)
    samples = read_samples(name, node, fields, scope)
    if nominal and not is_like(nominal, samples[0]):
        raise fields["value"].fault(f"`value` must be a list of {samples.count} values like those that are drawn.")
    return Parameter(name, node.place, nominal or samples[0], samples)


def _listed(name: str, node: Node, fields: Mapping[str, Node], scope: Scope) -> Parameter:
    choices = fields["choices"].items() if "choices" in fields else []
    if "choices" in fields:
        check_decimal_commas(fields["choices"])
        if not choices:
            raise fields["choices"].fault(f"`{name}` has no choices.")
    elif "value" not in fields:
        raise node.fault(f"`{name}` needs a `value`.")
    source = fields.get("value") or choices[0]
    product = re.fullmatch(rf"[0-9.,]+ ?\* ?({NAME})(?:[*/].*)?", source.string())
    if product and product[1] in scope.kinds:
        raise source.fault(
            f"A parameter is a plain quantity, and does not see `{product[1]}`. Put `{name}` under `let`."
        )
    nominal, *options = read_cells([source, *choices], scope, words="labels" in fields)
    if options and isinstance(nominal, str) and nominal not in options:
        raise fields["value"].fault(f"`{nominal}` is not one of the choices: {listed(map(str, options))}.")
    return Parameter(name, node.place, nominal, tuple(options))


def _grid(name: str, node: Node, fields: Mapping[str, Node], scope: Scope) -> Parameter:
    if missing := [key for key in _GRID_KEYS if key not in fields]:
        raise node.fault(f"`{name}` is drawn from a grid, so it needs `min`, `max` and `step`. Add `{missing[0]}`.")
    sources = [fields.get("value", fields["min"]), *(fields[key] for key in _GRID_KEYS)]
    for source in sources:
        scope.quantity(source)
    if scope.quantity(fields["min"]).unit.decibels:
        return _grid_of_levels(name, node, fields, scope)
    nominal, least, most, step = (cell for cell in read_cells(sources, scope) if isinstance(cell, Quantity))
    size = PRECISE.multiply(step.number, step.unit.factor)
    if size <= 0:
        raise fields["step"].fault("`step` must be more than zero.")
    if subtract(most.si, least.si) < 0:
        raise fields["max"].fault(f"`max` ({most}) is less than `min` ({least}).")
    count = trusted(PRECISE.divide(subtract(most.si, least.si), size))
    if count >= MOST_STEPS:
        raise fields["step"].fault("`step` is too small for this range.")
    # The number that is printed is the one that is computed with, so it must be a short decimal.
    for model in (nominal, least):
        first, stride = _in_unit(least, model.unit, least.si), _in_unit(step, model.unit, add(size, model.unit.offset))
        if first is not None and stride is not None:
            steps = Steps(Quantity(first, model.unit, model.spelling), stride, int(count) + 1)
            return Parameter(name, node.place, nominal if "value" in fields else steps[int(count) // 2], steps)
    raise fields["step"].fault(
        "The values of this grid cannot be printed exactly. Give `min` and `step` as decimals, in one unit."
    )


def _grid_of_levels(name: str, node: Node, fields: Mapping[str, Node], scope: Scope) -> Parameter:
    least, most, step = (scope.quantity(fields[key]) for key in _GRID_KEYS)
    nominal = scope.quantity(fields["value"]) if "value" in fields else None
    is_in_decibels = step.unit is least.unit or step.unit.dimension == LEVEL
    if any(each and each.unit is not least.unit for each in (most, nominal)) or not is_in_decibels or step.number <= 0:
        raise fields["step"].fault(f"Give the values of `{name}` in {least.spelling}, and a positive `step` in dB.")
    if not 0 <= (count := trusted((most.number - least.number) / step.number)) < MOST_STEPS:
        raise fields["max"].fault(f"`max` ({most}) is less than `min` ({least}), or too many steps from it.")
    steps = Steps(least, step.number, int(count) + 1)
    return Parameter(name, node.place, nominal or steps[int(count) // 2], steps)


def names_as_choices(parameters: Mapping[str, Parameter], scope: Scope) -> Iterator[Problem]:
    """A likely cause of other faults: `choices: [a, b]` draws a word, and not the value of `a` or `b`."""
    for name, parameter in parameters.items():
        words = (
            [each for each in parameter.options if isinstance(each, str)]
            if isinstance(parameter.options, tuple)
            else []
        )
        if len(words) > 1 and not parameter.labels and all(word in parameters for word in words):
            formula = f'if({name} == "{words[0]}", {words[0]}, {words[1]})'
            yield Problem(
                parameter.place, f"The choices of `{name}` are words. For the value, write `{formula}` under `let`."
            )


def names_in_bounds(node: Node, scope: Scope) -> list[str]:
    """The exercise's names that its `min` and `max` seem to use. `2 m` is a quantity, and `2*m` may be a formula."""
    bounds = (node.get(key) for key in ("min", "max")) if isinstance(node, nodes.Mapping) else ()
    texts = [bound.text for bound in bounds if isinstance(bound, nodes.Scalar)]
    used = (name for text in texts for name in re.findall(rf"(?:^|[-+(,*^]|[0-9)] ?/| /) ?({NAME})", text))
    return [name for name in used if name in scope.kinds]


def _dependent(
    name: str, node: Node, fields: Mapping[str, Node], scope: Scope, others: Mapping[str, Parameter]
) -> Parameter:
    if missing := [key for key in _GRID_KEYS if key not in fields]:
        raise node.fault(f"`{name}` is drawn from a grid, so it needs `min`, `max` and `step`. Add `{missing[0]}`.")
    for key in ("min", "max"):
        for used in (each.partition(".")[0] for each in names_in(scope.parse(fields[key]))):
            if used in scope.kinds and used not in others:
                raise fields[key].fault(
                    f"`{key}` can only use parameters that are drawn before `{name}`, and `{used}` is none. "
                    f"Give other bounds, and add a condition under `require`."
                )
    bounds = Bounds.load(fields, scope)
    extremes = {used: others[used.partition(".")[0]].extremes()[used] for used in bounds.names}
    corners = islice(product(*extremes.values()), _MOST_CORNERS)  # the nominal values come first
    usual, *grids = (bounds.steps(dict(zip(extremes, corner, strict=True))) for corner in corners)
    if not usual:
        raise fields["max"].fault(
            f"With the nominal values, no multiple of {bounds.step} lies between `min` and `max`."
        )
    ends = [end for grid in (usual, *grids) if grid for end in (grid[0], grid[-1])]
    first, last = (pick(ends, key=lambda end: end.number) for pick in (min, max))
    widest = Steps(first, usual.step, min(int((last.number - first.number) / usual.step) + 1, MOST_STEPS))
    nominal = read_cells([fields["value"], fields["step"]], scope)[0] if "value" in fields else usual[len(usual) // 2]
    return Parameter(name, node.place, nominal, widest, bounds=bounds)


def _in_unit(quantity: Quantity, unit: Unit, si: Decimal) -> Decimal | None:
    number = trusted(unit.from_si(si))
    if len(number.as_tuple().digits) > 15:
        return None
    return quantity.number if number == quantity.number else number  # 0.10 keeps its zero


def _catalogue(name: str, fields: Mapping[str, Node], scope: Scope) -> Parameter:
    pairs = fields["rows"].pairs()
    if not pairs:
        raise fields["rows"].fault(f"`{name}` has no rows.")
    columns = [valid_name(key) for key, _ in pairs[0][1].pairs()]
    sources = {key.string(): row.fields(columns, scope.problems) for key, row in pairs}
    for key, _ in pairs:
        if missing := [column for column in columns if column not in sources[key.text]]:
            raise key.fault(f"The row `{key.text}` lacks {listed(missing)}, which the first row has.")
    rows: dict[str, dict[str, Cell]] = {row: {} for row in sources}
    for column in columns:
        for row, cell in zip(
            rows.values(), read_cells([each[column] for each in sources.values()], scope), strict=True
        ):
            row[column] = cell
    nominal = fields["value"].one_of(rows, "row") if "value" in fields else next(iter(rows))
    return Parameter(name, fields["rows"].place, nominal, tuple(rows), rows)
