"""Formulas that are sound in their dimensions, and still not what their author means."""

import re
from collections.abc import Iterator
from decimal import Decimal

from grader.errors import Problem, shorten
from grader.exercise.exercise import Exercise
from grader.formula.dimensions import kind_of
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Heat
from grader.formula.tree import Call, Name, Number, Tree
from grader.units.precise import trusted
from grader.units.unit import Unit

Factor = tuple[Tree, int]  # and 1 above the line, -1 below it
_PITCH = re.compile(r"(?:p|pas|pitch|lead|[pP]h)(?:_\w+|[0-9]*)")
_OF_TIME, _OF_ANGLE, _MILLION = (60, 3600), (180, 360), (Decimal("1e6"), Decimal("1e-6"))


def unit_traps(exercise: Exercise) -> Iterator[Problem]:
    for formula in exercise.lets.values():
        yield from _in_products(formula, None, exercise)
    for question in exercise.questions.values():
        if question.is_a_number and question.measure and isinstance(question.answer, Formula):
            formula, unit = question.answer, question.measure.unit
            yield from _in_products(formula, unit, exercise)
            yield from _in_result(question.id, formula, unit)
            yield from _per_turn(question.id, formula, unit, exercise)


def _in_result(question: str, formula: Formula, unit: Unit) -> Iterator[Problem]:
    amount, place = formula.kind, formula.place
    assert isinstance(amount, Amount)
    if unit.offset and amount.heat is Heat.UNKNOWN and not amount.fits_any:
        message = "is taken as kelvins above absolute zero. If it is a rise or a drop, write `unit: delta_degC`."
        yield Problem(place, f"`{question}` {message}")
    if amount.angle == 1 and not unit.angle and amount.dimension.bases <= {"time"}:
        message = "counts radians, but its unit has no angle. Give it one, or divide by `1 tr` to count turns."
        yield Problem(place, f"`{question}` {message}")


def _per_turn(question: str, formula: Formula, unit: Unit, exercise: Exercise) -> Iterator[Problem]:
    """A rotation speed counts radians, so a pitch or a number of cycles beside it must say `tr`."""
    factors = list(factors_of(formula.written, 1))
    if unit.has("percent") and any(_bare_number(tree) == 100 and side == 1 for tree, side in factors):
        yield Problem(formula.place, f"`{question}` is converted to % for you. Leave the 100 out.")
    kinds = [(tree, side, kind_of(tree, formula.text, exercise.kinds)) for tree, side in factors]
    amounts = [(tree, side, kind) for tree, side, kind in kinds if isinstance(kind, Amount)]
    turning = [(tree, side, kind) for tree, side, kind in amounts if kind.angle != 0]
    if len(turning) == 1 and turning[0][2].angle == 1 and turning[0][2].dimension.bases == {"time"}:
        name = shorten(formula.text[slice(*turning[0][0].span)])
        pitches = (tree for tree, *_ in amounts if isinstance(tree, Name) and _PITCH.fullmatch(tree.name))
        is_period = turning[0][1] == -1 and unit.dimension.bases == {"time"} and not unit.angle
        in_turns = bool(turning[0][2].unit and trusted(turning[0][2].unit.angle_factor) != 1)
        if in_turns and (is_period or (unit.dimension.bases == {"length", "time"} and any(pitches))):
            message = f"`{name}` counts radians here. If turns are meant, write `({name} / 1 tr)`."
            yield Problem(formula.place, message)
    for tree, _, kind in amounts:
        if kind.unit and kind.unit.has("hertz") and unit.has("newton") and unit.has("meter"):
            name = shorten(formula.text[slice(*tree.span)])
            yield Problem(formula.place, f"`{name}` is in Hz, which is 1/s. If it counts turns, give it in `tr/s`.")


def _in_products(formula: Formula, shown_in: Unit | None, exercise: Exercise) -> Iterator[Problem]:
    pending = [formula.written]
    while pending:
        factors = list(factors_of(pending.pop(), 1))
        calls = (tree for tree, _ in factors if isinstance(tree, Call))
        pending += (argument for call in calls for argument in call.arguments)
        if len(factors) > 1:
            yield from _in_product(factors, formula, shown_in, exercise)


def factors_of(tree: Tree, side: int) -> Iterator[Factor]:
    if isinstance(tree, Call) and tree.function in ("*", "/", "neg"):
        for index, argument in enumerate(tree.arguments):
            yield from factors_of(argument, -side if index and tree.function == "/" else side)
    else:
        yield tree, side


def _in_product(
    factors: list[Factor], formula: Formula, shown_in: Unit | None, exercise: Exercise
) -> Iterator[Problem]:
    numbers = {_bare_number(tree) for tree, _ in factors}
    pi_sides = {side for tree, side in factors if isinstance(tree, Call) and tree.function == "pi"}
    kinds = [(tree, side, kind_of(tree, formula.text, exercise.kinds)) for tree, side in factors]
    amounts = [
        (tree, side, kind) for tree, side, kind in kinds if isinstance(kind, Amount) and (kind.dimension or kind.angle)
    ]
    for tree, side, amount in amounts:
        name = shorten(formula.text[slice(*tree.span)])
        if amount.heat is Heat.CELSIUS and isinstance(tree, Name) and len(amounts) > 1:
            yield Problem(
                formula.place,
                f"In this product `{name}` counts from absolute zero: 20 °C is 293.15 K. If that is meant, write "
                f"`({name} - 0 K)`. If it is a rise, give it in K or in `delta_degC`.",
            )
        # T = 2π/ω is physics. 2π·N, or ω/2π shown in rpm, converts twice.
        with_pi = side in pi_sides or (pi_sides and side == 1 and shown_in and shown_in.angle)
        counts_time = "time" in amount.dimension.bases and "mass" not in amount.dimension.bases
        for factor, applies in (
            ("π", amount.angle and with_pi and not isinstance(tree, Number)),
            (_among(numbers, _OF_TIME), counts_time),
            (_among(numbers, _OF_ANGLE), amount.angle),
            (_among(numbers, _MILLION) and "10^6", True),
        ):
            if factor and applies:
                yield Problem(
                    formula.place,
                    f"{factor} looks like a conversion, but `{name}` already has its unit, and units are converted "
                    "for you. Leave the factor out, or name it as a parameter if it is meant.",
                )
                return


def _among(numbers: set[Decimal | None], known: tuple[Decimal | int, ...]) -> str:
    return next((str(number) for number in known if number in numbers), "")


def _bare_number(tree: Tree) -> Decimal | None:
    if isinstance(tree, Call) and tree.function == "^" and _bare_number(tree.arguments[0]) == 10:
        exponent = tree.arguments[1]
        size = exponent.arguments[0] if isinstance(exponent, Call) and exponent.function == "neg" else exponent
        return _MILLION[0] if _bare_number(size) == 6 else None
    return tree.value if isinstance(tree, Number) and not tree.unit.atoms else None
