"""What an exercise marks by, as texts. They are kept with the marks, so that a regrade can say what was mended."""

from typing import Any

from grader.exercise.exercise import Exercise
from grader.files.nodes import Mapping, Node, Sequence
from grader.marking.question import Question

_WORDING = ("id", "prompt", "solution", "rubric", "feedback", "latex")


def rules_of(exercise: Exercise) -> dict[str, dict[str, str]]:
    """By parameter, `let` name, table or question, then by key."""
    rules = {name: {"formula": " ".join(formula.text.split())} for name, formula in exercise.lets.items()}
    for parameter in exercise.parameters.values():
        rules |= {name: {"values": ", ".join(map(str, cells))} for name, cells in parameter.extremes().items()}
    for name, table in exercise.tables.items():
        rules |= {f"{name}.{column}": {"cells": ", ".join(map(str, cells))} for column, cells in table.columns.items()}
    return rules | {name: _of_question(question) for name, question in exercise.questions.items()}


def _of_question(question: Question[Any]) -> dict[str, str]:
    policy = question.policy
    tolerance = policy.tolerance.margin or f"{float(policy.tolerance.share) * 100:g}%"
    credits = {
        key: f"{float(getattr(policy, key)) * 100:g}%" for key in ("follow_through", "missing_unit", "wrong_precision")
    }
    written = {key: _flat(node) for key, node in question.fields.items() if key not in _WORDING}
    settings = {"points": f"{float(question.points):g}", "unit_shown": str(policy.unit_shown).lower(), **credits}
    return {"tolerance": str(tolerance)} | written | settings


def _flat(node: Node) -> str:
    if isinstance(node, Mapping):
        return (
            "{"
            + ", ".join(f"{key.text}: {_flat(value)}" for key, value in node.pairs() if key.text != "feedback")
            + "}"
        )
    return (
        "[" + ", ".join(map(_flat, node.items())) + "]"
        if isinstance(node, Sequence)
        else " ".join(node.scalar().text.split())
    )
