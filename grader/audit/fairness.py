"""Ways in which one variant could mark an honest student unfairly, or let a wrong one through."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from typing import Any

from grader.errors import ExerciseError, Place, Unreadable, shorten
from grader.exercise.content import ExerciseContent
from grader.exercise.exercise import Exercise
from grader.exercise.variant import Variant
from grader.formula.dimensions import kind_of
from grader.formula.kinds import Amount, TableColumn, Vector, amount_in
from grader.formula.tree import Call, Name, Tree, names_in, walk
from grader.formula.values import Array, TwoWay, each_number
from grader.formula.workings import Undefined, Workings
from grader.marking.mark import Status
from grader.marking.question import Mistake, Question
from grader.units.precise import round_to_figures, subtract
from grader.units.printing import shortest, show_quantity
from grader.units.unit import NO_UNIT, Unit

Finding = tuple[Place, str, str]  # with its kind, by which it is counted
_FIGURES = 3
_BRANCHING = ("if", "min", "max", "abs", "interp", "first", "nearest")


def accepted_mistakes(variant: Variant) -> Iterator[tuple[Question[Any], Mistake, bool]]:
    """Each with whether it is the very reference."""
    for question in variant.exercise.questions.values():
        for mistake in question.mistakes:
            with suppress(Undefined, ExerciseError, Unreadable, ArithmeticError):
                value, reference = mistake.answer.value(variant.paper.workings), variant.reference(question)
                if question.coincides(value, reference, variant.paper):
                    is_near = (
                        isinstance(value, Decimal) and isinstance(reference, Decimal) and subtract(value, reference)
                    )
                    yield question, mistake, not is_near


def may_branch(exercise: Exercise, question: Question[Any], mistake: Mistake) -> bool:
    """Forgetting the axial load is no mistake where the rule ignores it."""
    behind = exercise.definitions.behind((question.id, *mistake.answer.names))
    trees = [tree for name, tree in exercise.definitions.trees.items() if name in behind]
    has_words = any(
        isinstance(cell, str)
        for name, cell in exercise.nominal.items()
        if name in {each.partition(".")[0] for each in behind}
    )
    trees += filter(None, [getattr(mistake.answer, "tree", None)])
    return has_words or any(
        isinstance(node, Call) and node.function in _BRANCHING for tree in trees for node in walk(tree)
    )


class _Watching(Workings):
    """Notes each look-up that is really made, and falls outside its table."""

    def __init__(self, variant: Variant) -> None:
        super().__init__(variant.exercise.definitions, variant.given.values())
        self.outside: list[tuple[Call, Tree, Decimal, Decimal, Decimal]] = []  # each with what it looks up

    def evaluate(self, tree: Tree) -> Any:
        if isinstance(tree, Call) and tree.function in ("interp", "interp2"):
            table, *values = map(super().evaluate, tree.arguments)
            lists = [table.down, table.across] if isinstance(table, TwoWay) else values[1:] or [table.along]
            for argument, x, along in zip(tree.arguments[1:], values, lists, strict=False):
                least, most = min(along), max(along)
                if isinstance(x, Decimal) and (subtract(x, least) < 0 or subtract(x, most) > 0):
                    self.outside.append((tree, argument, x, least, most))
        return super().evaluate(tree)

    def value(self, name: str) -> Any:
        # Lazily, unlike its parent: an arm that is not taken looks nothing up.
        if name not in self._known and name in self.definitions.trees:
            self._known[name] = self.evaluate(self.definitions.trees[name])
        return super().value(name)


def look_ups_outside(variant: Variant) -> Iterator[Finding]:
    exercise, workings = variant.exercise, _Watching(variant)
    for name, question in exercise.questions.items():
        with suppress(Undefined, RecursionError):
            if isinstance(exercise.kinds[name], Amount | Vector | Array) or question.choices:
                workings.value(name)
    for call, argument, *values in workings.outside:
        owner = next(
            name for name, tree in exercise.definitions.trees.items() if any(node is call for node in walk(tree))
        )
        column, unit = next(iter(names_in(call)), "a list"), _unit_along(call, argument, exercise)
        x, least, most = (show_quantity(shortest(unit.from_si(value), 4), unit, "en") for value in values)
        message = f"`{column}` is looked up at {x}, outside its table ({least} to {most}), so the nearest row is used."
        yield place_of(owner, exercise), f"outside {column}", message


def _unit_along(call: Call, argument: Tree, exercise: ExerciseContent) -> Unit:
    table, *_, last = (kind_of(each, "", exercise.kinds) for each in call.arguments)
    if isinstance(table, TwoWay):
        along = table.down if argument is call.arguments[1] else table.across
    else:
        along = table.x if isinstance(table, TableColumn) and len(call.arguments) == 2 else amount_in(last)
    return (along and along.unit) or NO_UNIT


def place_of(name: str, exercise: ExerciseContent) -> Place:
    return exercise.lets[name].place if name in exercise.lets else exercise.questions[name].fields["answer"].place


def zero_references(variant: Variant) -> Iterator[Finding]:
    for name, question in variant.exercise.questions.items():
        if question.measure and question.measure.share:
            with suppress(ExerciseError):
                if not question.is_free and not question.is_real_work(variant.reference(question)):
                    message = (
                        f"`{name}` is zero, so a relative tolerance accepts nothing else. "
                        "Give an absolute one, or `exact`."
                    )
                    yield question.fields["answer"].place, "zero", message


def failed_by_rounding(variant: Variant) -> Iterator[Finding]:
    """A student who writes each result down to three figures, and goes on from what they wrote."""
    exercise, paper = variant.exercise, variant.paper
    known = variant.given.values()
    typed: dict[str, str | None] = {}
    for name, tree in exercise.definitions.trees.items():
        if name in exercise.scope.valueless or (isinstance(tree, Call) and tree.function in ("=", "torsor")):
            continue
        try:
            known[name] = value = Workings(exercise.definitions, known).evaluate(tree)
        except Undefined as undefined:
            known[name] = undefined
            continue
        question, kind = exercise.questions.get(name), exercise.kinds[name]
        size = amount_in(kind)
        # A list that is worked out is data, or stays in a calculator.
        is_copy = (isinstance(tree, Name) or isinstance(value, Array)) and not question
        if (
            isinstance(size, Amount)
            and name not in {*exercise.scope.space.axes, *exercise.scope.space.spans}
            and not is_copy
        ):
            known[name] = _rounded(value, size.unit or NO_UNIT)
        if question and question.measure:
            # Where three figures are too few for the question itself, the student writes more and keeps them.
            rounded: Any = known[name]
            with suppress(Undefined, Unreadable, ArithmeticError):
                known[name] = written = rounded if question.coincides(rounded, value, paper) else value
                typed[name] = question.model_answer(written, paper)
        elif question and question.choices and value in paper.orders[name]:
            typed[name] = question.model_answer(value, paper)
    for name, mark in variant.mark(typed).items():
        if name in typed and mark.status in (Status.INCORRECT, Status.WRONG_PRECISION):
            message = (
                f"Rounding intermediate results to three figures gives `{shorten(mark.answer)}` for `{name}`, which is "
                f"refused: it is `{variant.model_answer(exercise.questions[name])}`. "
                "Widen the tolerance, or ask for those results."
            )
            yield place_of(name, exercise), "rounding", message


def _rounded(value: Any, unit: Unit) -> Any:
    return each_number(value, lambda part: _rounded_number(part, unit))


def _rounded_number(value: Decimal, unit: Unit) -> Decimal:
    number = unit.from_si(value)
    is_count = not unit.atoms and abs(number) < 10**6 and number == number.to_integral_value()
    return value if is_count else unit.to_si(round_to_figures(number, _FIGURES))
