"""Issued values under today's names. What an edit has made doubtful is lost, and answers that need it get `review`."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from grader.exercise.content import ExerciseContent
from grader.exercise.exercise import Exercise
from grader.exercise.given import Cell, Data, is_like, parse_data, value_of
from grader.formula.kinds import Words
from grader.formula.workings import Undefined, Workings
from grader.units.precise import trusted
from grader.units.printing import show_unit
from grader.units.quantity import Quantity, QuantityError, parse_quantity


@lru_cache(maxsize=16384)  # a class has each value many times
def as_issued(text: str, model: Cell, exercise: Exercise) -> Cell | None:
    """None when the text is not of the same kind as `model`."""
    if isinstance(model, str):
        return text
    try:
        cell = (parse_data if isinstance(model, Data) else parse_quantity)(text, "en", exercise.vocabulary)
    except QuantityError:
        return None
    return cell if is_like(cell, model) else None


def issued_cells(values: Mapping[str, str], exercise: Exercise) -> tuple[dict[str, Cell], dict[str, str]]:
    """The cells, and why each lost name is lost."""
    cells, lost = {}, {}
    gone = {name: text for name, text in values.items() if name not in exercise.nominal}
    for parameter in exercise.parameters.values():
        today = parameter.cells(values.get(parameter.name, parameter.nominal) if parameter.rows else parameter.nominal)
        for name, model in parameter.cells(parameter.nominal).items():
            if name in values:
                cell, kind = as_issued(values[name], model, exercise), exercise.kinds[name]
                if cell is not None:
                    cells[name] = cell
                if cell is None or (isinstance(kind, Words) and cell not in kind.possible):
                    lost[name] = f"was issued as `{values[name]}`, which no longer fits it"
            elif name not in today or (parameter.options and parameter.name not in values):
                lost[name] = "was never issued"
            elif former := _former_name(today[name], gone, exercise):
                lost[name] = f"was never issued, and may stand for `{former}`, which was issued as `{gone[former]}`"
            else:
                cells[name] = today[name]
    return cells, lost


def _former_name(cell: Cell, gone: Mapping[str, str], exercise: Exercise) -> str | None:
    """A vanished name that this new value may have replaced, unless one had the very same value."""
    alike = {name: old for name, text in gone.items() if (old := as_issued(text, cell, exercise)) is not None}
    if isinstance(cell, str):
        alike = {name: old for name, old in alike.items() if not _quantity(gone[name], exercise)}
    return None if value_of(cell) in map(value_of, alike.values()) else next(iter(alike), None)


def now_computed(values: Mapping[str, str], workings: Workings, exercise: Exercise) -> dict[str, str]:
    """The issued parameters that have become `let` names with another value."""
    lost = {}
    for name in values.keys() & exercise.lets.keys():
        try:
            value = workings.value(name)
        except Undefined:
            continue
        issued = _quantity(values[name], exercise)
        if value != values[name] and not (issued and not isinstance(value, str) and _same(value, issued)):
            lost[name] = f"was issued as `{values[name]}`, and its formula now gives another value"
    return lost


def issued_orders(issued: Mapping[str, Sequence[str]], exercise: Exercise) -> dict[str, tuple[str, ...]]:
    """A renamed question keeps its order. Where that cannot be told, it has no choices, hence no right one."""
    today = exercise.given({}).orders
    gone = {tuple(order) for name, order in issued.items() if name not in today}
    orders = {}
    for name, order in today.items():
        former = [other for other in gone if set(other) == set(order)]
        if name in issued or not gone:
            orders[name] = tuple(issued.get(name, order))
        else:
            orders[name] = former[0] if len(former) == 1 else ()
    return orders


def unit_sizes(exercise: ExerciseContent) -> dict[str, str]:
    return {name: f"{trusted(atom.factor).normalize():f}" for name, atom in exercise.vocabulary.own.items()}


def units_beside(exercise: ExerciseContent) -> dict[str, str]:
    """Those that are shown beside their question's box, and so are not typed."""
    shown = (each for each in exercise.questions.values() if each.policy.unit_shown)
    return {each.id: unit for each in shown if each.measure and (unit := show_unit(each.measure.unit, "en"))}


def _same(value: object, issued: Quantity) -> bool:
    return isinstance(value, type(issued.si)) and trusted(value) == trusted(issued.si)


def _quantity(text: str, exercise: Exercise) -> Quantity | None:
    try:
        return parse_quantity(text, "en", exercise.vocabulary)
    except QuantityError:
        return None
