"""Parameters: fixed, or drawn from a grid, a list or a catalogue."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal

from grader.errors import InputError, Place, Problem, did_you_mean, listed, shorten
from grader.exercise.given import Cell, kind_of_cells, read_cells
from grader.files import nodes
from grader.files.nodes import Node
from grader.files.yaml_file import check_decimal_commas
from grader.formula.kinds import Kind, Words
from grader.formula.letters import read_spelling
from grader.formula.parser import NAME
from grader.formula.scope import Scope, valid_name
from grader.formula.texts import Text
from grader.units.precise import PRECISE, add, subtract, trusted
from grader.units.quantity import Quantity
from grader.units.unit import Unit

PARAMETER_KEYS = ("value", "min", "max", "step", "choices", "rows", "labels", "latex", "aliases")
_GRID_KEYS = ("min", "max", "step")
_MOST_STEPS = 10**15


@dataclass(frozen=True, slots=True)
class Steps:
    """A grid, which may be too long to list."""

    first: Quantity
    step: Decimal
    count: int

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> Quantity:
        number = PRECISE.add(self.first.number, PRECISE.multiply(self.step, index % self.count))
        return Quantity(number, self.first.unit, self.first.spelling)


@dataclass(frozen=True)
class Parameter:
    name: str
    place: Place
    nominal: Cell
    options: Steps | tuple[Cell, ...] = ()  # none when it is fixed
    rows: Mapping[str, Mapping[str, Cell]] = field(default_factory=dict)
    labels: Mapping[str, Text] = field(default_factory=dict)
    latex: str = ""
    aliases: tuple[str, ...] = ()

    def cells(self, value: Cell) -> dict[str, Cell]:
        """The names that formulas see when the parameter has this value."""
        if not (row := isinstance(value, str) and self.rows.get(value)):
            return {self.name: value}
        return {self.name: value} | {f"{self.name}.{column}": cell for column, cell in row.items()}

    def extremes(self) -> dict[str, list[Cell]]:
        """For each of those names, its nominal value and enough others to hold its least and its greatest."""
        options = (self.options[0], self.options[-1]) if isinstance(self.options, Steps) else self.options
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


def load_parameter(name: str, node: Node, scope: Scope) -> Parameter:
    """The texts of its labels are left empty: they can only be read once every name is known."""
    if isinstance(node, nodes.Sequence):
        raise node.fault(f"To draw from a list, write `{name}: {{choices: [...]}}`.")
    fields = node.fields(PARAMETER_KEYS, scope.problems) if isinstance(node, nodes.Mapping) else {"value": node}
    ways = [key for key in ("choices", "rows") if key in fields] + [key for key in _GRID_KEYS if key in fields][:1]
    if len(ways) > 1:
        raise fields[ways[1]].fault(f"`{name}` cannot have both `{ways[0]}` and `{ways[1]}`.")
    if "rows" in fields:
        parameter = _catalogue(name, fields, scope)
    elif ways and ways[0] in _GRID_KEYS:
        try:
            parameter = _grid(name, node, fields, scope)
        except InputError:
            _refuse_a_formula(name, fields, scope)
            raise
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
    nominal, least, most, step = (cell for cell in read_cells(sources, scope) if isinstance(cell, Quantity))
    size = PRECISE.multiply(step.number, step.unit.factor)
    if size <= 0:
        raise fields["step"].fault("`step` must be more than zero.")
    if subtract(most.si, least.si) < 0:
        raise fields["max"].fault(f"`max` ({most}) is less than `min` ({least}).")
    count = trusted(PRECISE.divide(subtract(most.si, least.si), size))
    if count >= _MOST_STEPS:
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


def _refuse_a_formula(name: str, fields: Mapping[str, Node], scope: Scope) -> None:
    """`min: 0.8*a` fails as a quantity, for a reason that would not help."""
    for key, node in fields.items():
        text = node.text if key in _GRID_KEYS and isinstance(node, nodes.Scalar) else ""
        used = re.findall(rf"(?:^|[-+(]|[0-9)] ?[*/]) ?({NAME})", text)
        if other := next((each for each in used if each in scope.kinds), None):
            condition = f"`require: [{name} {'<=' if key == 'max' else '>='} {shorten(text)}]`"
            raise node.fault(
                f"`{key}` is a plain quantity, and does not see `{other}`. Give fixed bounds and add {condition}, "
                f"or draw a ratio `k` and write `let: {{{name}: k*{other}}}`."
            ) from None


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
