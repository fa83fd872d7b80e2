"""What an exam's file changes in one of its exercises: which questions are asked, and what each is worth.

    - {file: winch.yaml, questions: [ratio, speed, torque], points: 8, cancel: [speed], give_points: [torque]}

The result is an `Exercise` like any other, so no channel needs to know of these keys.
"""

from collections.abc import Callable, Collection, Mapping
from copy import copy
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from grader.errors import InputError, did_you_mean, listed, shorten
from grader.exercise.exercise import Exercise
from grader.files import nodes
from grader.files.nodes import Node
from grader.formula.formula import Formula
from grader.formula.scope import Scope
from grader.marking.mark import Ruling
from grader.marking.question import Question, read_points
from grader.units.precise import ZERO

_RULINGS = {"cancel": Ruling.CANCELLED, "give_points": Ruling.GIVEN_TO_ALL}
ADJUSTMENT_KEYS = ("questions", "points", *_RULINGS)
_HUNDREDTH = Decimal("0.01")

Numbering = Callable[[Exercise], dict[str, str]]


def adjusted(exercise: Exercise, fields: Mapping[str, Node], numbering: Numbering, scope: Scope) -> Exercise:
    """What it returns is right only if nothing was added to the scope's problems."""
    if fields.keys().isdisjoint(ADJUSTMENT_KEYS):
        return exercise
    # The questions are copies, so that `exercise` stays as its author wrote it.
    kept = _kept(exercise, fields.get("questions"), _Ids(exercise, numbering(exercise), scope))
    questions = {name: copy(question) for name, question in exercise.questions.items() if name in kept}
    asked = replace(exercise, questions=questions, lets=_with_steps(exercise, kept), original=exercise)
    ids = _Ids(asked, numbering(asked), scope)
    if "points" in fields:
        with scope.problems.gather():
            for name, points in _new_points(fields["points"], questions, ids, scope).items():
                questions[name].points = points
    # After the points are shared out, so that cancelling a question leaves the others as they were printed.
    for key, ruling in _RULINGS.items():
        for name, node in ids.listed_in(fields.get(key)).items():
            if questions[name].ruling:
                scope.problems.add(node.place, f"`{name}` is under both `cancel` and `give_points`. Keep one.")
            questions[name].ruling = ruling
            if ruling is Ruling.CANCELLED:
                questions[name].points = ZERO
    return asked


@dataclass(frozen=True)
class _Ids:
    """Reads the ids of the questions that an exercise asks."""

    exercise: Exercise
    numbers: Mapping[str, str]
    scope: Scope

    def listed_in(self, section: Node | None) -> dict[str, Node]:
        """A list, or one id alone."""
        problems, found = self.scope.problems, {}
        is_alone = isinstance(section, nodes.Scalar) and not section.is_empty
        for node in [section] if section and is_alone else problems.items(section):
            with problems.gather():
                if (name := self.read(node)) in found:
                    raise node.fault(f"`{name}` is in this list twice.")
                found[name] = node
        return found

    def read(self, node: Node) -> str:
        name = node.string().removeprefix(f"{self.exercise.id}.")  # as the files of marks name it
        if name not in self.exercise.questions:
            raise node.fault(self._why_not(name, node.string()))
        return name

    def _why_not(self, name: str, written: str) -> str:
        if name in self.exercise.left_out:
            return f"`{name}` is not under `questions`, so the exam does not ask it."
        # A number is not taken for an id, since it moves to another question when the exam is edited.
        if meant := next((each for each, number in self.numbers.items() if number == written), None):
            return f"Name a question by its id, not by its number. For {written}, write `{meant}`."
        start = f"`{self.exercise.id}` has no question `{shorten(written)}`."
        if written[0].isdigit():
            start += " Name a question by its id, not by its number."
        elif "," in written:
            start += " Write several between brackets: `[a, b]`."
        known = listed((f"{each} ({number})" for each, number in self.numbers.items()), 30)
        return start + (did_you_mean(name, self.exercise.questions) or f" Its questions are: {known}.")


def _kept(exercise: Exercise, section: Node | None, ids: _Ids) -> Collection[str]:
    if section is None:
        return exercise.questions
    problems = ids.scope.problems
    faults, kept = len(problems.found), ids.listed_in(section)
    if len(problems.found) > faults:
        raise InputError  # the other keys' faults might only follow from these
    if not kept:
        raise section.fault(f"No question of `{exercise.id}` is left. List those to keep, or remove the exercise.")
    for name, node in kept.items():
        if missing := [each for each in exercise.questions[name].own_choices if each not in kept]:
            message = f"`{name}` is marked on the value that each student picks in `{missing[0]}`. Keep that one too."
            problems.add(node.place, message)
    return kept


def _with_steps(exercise: Exercise, kept: Collection[str]) -> dict[str, Formula]:
    """A question that is left out becomes a `let` name, so that a worked solution shows it as a step."""
    lets = dict(exercise.lets)
    for name, question in exercise.questions.items():
        tree, kind = exercise.definitions.trees.get(name), exercise.kinds[name]
        if name not in kept and tree and kind:
            answer = question.answer
            lets[name] = answer if isinstance(answer, Formula) else Formula(name, tree, kind, question.place)
    return lets


def _new_points(node: Node, questions: Mapping[str, Question[Any]], ids: _Ids, scope: Scope) -> dict[str, Decimal]:
    if isinstance(node, nodes.Sequence):
        example = f"{{{next(iter(questions))}: 2}}"
        raise node.fault(f"`points` is the exercise's total, such as `8`, or is given by question: `{example}`.")
    if not isinstance(node, nodes.Mapping):
        return _shared_out(node, questions, scope)
    points = {}
    for key, value in node.pairs():
        with scope.problems.gather():
            if node.flow and value.is_empty and key.text.isdigit():
                raise key.fault("Between braces a comma ends a value. Write numbers with a decimal point.")
            if (name := ids.read(key)) in points:
                raise key.fault(f"`{name}` is given points twice.")
            points[name] = read_points(value, scope)
    return points


def _shared_out(node: Node, questions: Mapping[str, Question[Any]], scope: Scope) -> dict[str, Decimal]:
    """In proportion, in hundredths that add up to the total: 8 among three equals is 2.67, 2.67 and 2.66."""
    total = read_points(node, scope)
    if total % _HUNDREDTH:
        raise node.fault("An exercise's total has two decimals at most.")
    weights = {name: Fraction(question.points) for name, question in questions.items()}
    if not any(weights.values()):
        weights = dict.fromkeys(weights, Fraction(1))
    hundredths, whole = int(total / _HUNDREDTH), sum(weights.values())
    exact = {name: hundredths * weight / whole for name, weight in weights.items()}
    shares = {name: int(share) for name, share in exact.items()}
    for name in sorted(exact, key=lambda name: shares[name] - exact[name])[: hundredths - sum(shares.values())]:
        shares[name] += 1
    if starved := [name for name in shares if exact[name] and not shares[name]]:
        raise node.fault(f"This total is too small to share: `{starved[0]}` would be worth nothing.")
    return {name: Decimal(share) / 100 for name, share in shares.items()}
