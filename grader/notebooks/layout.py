"""The cells that an exam has. They are the same for every student, since the gradebook knows one notebook."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from grader.errors import ExerciseError, Place, Problem
from grader.exam.exam import Exam, numbered
from grader.exercise.variant import Variant
from grader.marking.question import Question

Variants = Mapping[str, Variant]


@dataclass(frozen=True, slots=True)
class AnswerCell:
    """An answer cell. In a `one_of`, it serves the question at its place in each exercise."""

    grade_id: str
    number: str
    slot: int
    index: int
    points: float

    @property
    def prompt(self) -> str:
        return f"prompt-{self.grade_id}"

    def question(self, variants: Variants) -> tuple[Variant, Question[Any]]:
        variant = list(variants.values())[self.slot]
        return variant, list(variant.exercise.questions.values())[self.index]

    def key(self, variants: Variants) -> str:
        variant, question = self.question(variants)
        return f"{variant.exercise.id}.{question.id}"


def boxes_of(exam: Exam) -> list[AnswerCell]:
    boxes = []
    for slot, options in enumerate(exam.slots):
        points = {each.id: [f"{float(question.points):g}" for question in each.questions.values()] for each in options}
        if len(set(map(tuple, points.values()))) > 1:
            found = "; ".join(f"`{name}` has {', '.join(each)}" for name, each in points.items())
            message = (
                "nbgrader gives every student the same cells, so the exercises of a `one_of` need as many questions, "
                f"with the same points in the same order. {found}."
            )
            raise ExerciseError(Problem(Place(str(exam.path)), message))
        first = options[0]
        for index, (name, number) in enumerate(numbered(first, slot + 1, len(exam.slots)).items()):
            boxes.append(
                AnswerCell(_grade_id(first.id, name), number, slot, index, float(first.questions[name].points))
            )
    return boxes


def _grade_id(exercise: str, question: str) -> str:
    """nbgrader allows few characters. A question's id has no hyphen, so the last one tells the two apart."""
    name = f"{exercise}-{question}"
    plain = re.sub(r"[^A-Za-z0-9_-]", "_", name)
    return name if plain == name and len(name) <= 50 else f"{plain[:40]}--{sha256(name.encode()).hexdigest()[:8]}"


def digests_of(exam: Exam, variants: Variants) -> dict[str, str]:
    """Of what was drawn for each exercise."""
    digests = {}
    for options, variant in zip(exam.slots, variants.values(), strict=True):
        exercise, given = variant.exercise, variant.given
        drawn = {name: str(given.cells.get(name)) for name, each in exercise.parameters.items() if each.options}
        order = list(exercise.questions) if len(options) > 1 else None
        content = repr((exercise.id, sorted(drawn.items()), sorted(given.orders.items()), order))
        digests[options[0].id] = sha256(content.encode()).hexdigest()[:12]
    return digests
