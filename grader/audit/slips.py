"""Slips of the pen that still make a valid file."""

import re
from collections.abc import Iterator

from grader.errors import Problem, shorten
from grader.exercise.exercise import Exercise
from grader.formula.dimensions import kind_of
from grader.formula.formula import Formula
from grader.formula.functions import CIRCULAR, FULL_TURN
from grader.formula.kinds import Amount
from grader.formula.parser import NAME
from grader.formula.tree import Call, Name, Number, Tree, walk
from grader.units.precise import ZERO
from grader.units.quantity import Quantity

_TIGHT_SLOT = re.compile(rf"(?<![\w^_{{}}])\{{\{{(?:\s*({NAME}(?:\.{NAME})?)|({NAME})\s+)\}}\}}")


def slips(exercise: Exercise) -> Iterator[Problem]:
    answers = (question.answer for question in exercise.questions.values())
    for formula in (*exercise.lets.values(), *exercise.requirements, *answers):
        if isinstance(formula, Formula) and formula.text:
            yield from _in_formula(formula, exercise)
    yield from _in_texts(exercise)
    yield from _in_parameters(exercise)
    for question in exercise.questions.values():
        items = question.labels
        if len(items) == 1 and re.search(r";|[0-9] [0-9]", items[0]):
            message = f"`{shorten(items[0])}` is one label. Commas separate the labels of a list: `[1, 2, 3]`."
            yield Problem(question.fields["answer"].place, message)


def _in_formula(formula: Formula, exercise: Exercise) -> Iterator[Problem]:
    for call in (node for node in walk(formula.written) if isinstance(node, Call)):
        text = formula.text[slice(*call.span)]
        if call.function in ("min", "max", "hypot") and (comma := re.search(r"(?<![\w.])[0-9]+,[0-9]+", text)):
            yield Problem(formula.place, f"`{comma[0]}` is two numbers here. Formulas use the decimal point.")
        if call.function in (*CIRCULAR, "polar") and _is_bare_degrees(call.arguments[-1], formula, exercise):
            yield Problem(formula.place, f"In `{shorten(text)}` the angle has no unit, so it is in radians. Add `deg`.")


def _is_bare_degrees(angle: Tree, formula: Formula, exercise: Exercise) -> bool:
    kind = kind_of(angle, formula.text, exercise.kinds)
    cell = exercise.nominal.get(angle.name) if isinstance(angle, Name) else None
    size = angle.value if isinstance(angle, Number) else cell.si if isinstance(cell, Quantity) else ZERO
    return isinstance(kind, Amount) and kind.angle == 0 and abs(size) > FULL_TURN


def _in_texts(exercise: Exercise) -> Iterator[Problem]:
    for text in exercise.texts:
        passages = (part for parts in text.versions.values() for part in parts if isinstance(part, str))
        for match in (match for passage in passages for match in _TIGHT_SLOT.finditer(passage)):
            if text.place and (name := match[1] or match[2]) in exercise.kinds:
                yield Problem(
                    text.place, f"`{match[0]}` is printed as it stands. For its value, write `{{{{ {name} }}}}`."
                )


def _in_parameters(exercise: Exercise) -> Iterator[Problem]:
    for name, parameter in exercise.parameters.items():
        cell = parameter.nominal
        is_formula = isinstance(cell, str) and not parameter.options and re.search(r"[-+*/^]", cell)
        if is_formula and any(word in exercise.kinds for word in re.findall(NAME, str(cell))):
            yield Problem(
                parameter.place, f"`{name}` is the word `{shorten(str(cell))}`. A formula belongs under `let`."
            )
