"""From an exam's file to an `Exam`, or to all the faults of it and of its exercises."""

import secrets
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from os import PathLike
from pathlib import Path

from grader.errors import ExerciseError
from grader.exam.exam import PAPERS, Cover, Exam
from grader.exam.sitting import SITTING_KEYS, read_sitting
from grader.exercise.exercise import Exercise
from grader.exercise.exercise_file import read_exercise
from grader.exercise.header import check_format, read_id, read_language
from grader.exercise.paths import file_named, located, snapshot_for
from grader.files import nodes
from grader.files.nodes import Node, Problems
from grader.files.snapshot import IN_USE
from grader.files.yaml_file import read_yaml
from grader.formula.scope import Scope
from grader.marking.policy import Policy
from grader.units.precise import precisely

_COVER_TEXTS = ("institution", "date", "duration", "instructions")
EXAM_KEYS = (
    *("format", "id", "title", "language", "seed", "randomize", "scale", "roster", "marking", "exercises"),
    *(*_COVER_TEXTS, "paper", "template"),
    *SITTING_KEYS,
)


@precisely
def load_exam(path: str | PathLike[str]) -> Exam:
    """An exercise's file is taken as an exam of that one exercise. Raises `ExerciseError`."""
    problems, file = Problems(), located(path)
    snapshot = IN_USE.get() or snapshot_for(file)
    with problems.raising(ExerciseError), snapshot.in_use():
        root = read_yaml(file, problems)
        exam = _read_exam(root, file, problems) if is_exam(root) else Exam.of(read_exercise(root, file, problems))
        return replace(exam, snapshot=snapshot)


def is_exam(root: Node) -> bool:
    keys = root.children if isinstance(root, nodes.Mapping) else {}
    return "questions" not in keys and any(key in keys for key in ("exercises", "seed", "roster", "randomize"))


def new_seed() -> str:
    return secrets.token_hex(8)


def _read_exam(root: Node, path: Path, problems: Problems) -> Exam:
    check_format(root)
    fields = root.fields(EXAM_KEYS, problems)
    language = read_language(fields, problems)
    scope = Scope(problems, language or "en")
    randomize = problems.attempt(Node.flag, fields.get("randomize"), True)
    if randomize and "seed" not in fields:
        problems.add(
            root.place,
            f"The exam needs a `seed`, kept from students, to draw their values. Add `seed: {new_seed()}`, "
            "or `randomize: false`.",
        )
    slots = _read_slots(root, fields, path.parent, Policy().with_section(fields.get("marking"), scope), language, scope)
    roster = problems.attempt(Node.string, fields.get("roster"), None)
    return Exam(
        id=read_id(fields, path, problems),
        path=path,
        language=language or next((exercise.language for slot in slots for exercise in slot), "en"),
        slots=slots,
        title=scope.text(fields.get("title")),
        seed=problems.attempt(Node.string, fields.get("seed"), ""),
        randomize=randomize,
        scale=problems.attempt(lambda node: read_scale(node, scope), fields.get("scale"), None),
        roster=path.parent / roster.replace("\\", "/") if roster else None,
        cover=_read_cover(fields, path.parent, scope),
        sitting=read_sitting(fields, problems),
    )


def _read_cover(fields: Mapping[str, Node], folder: Path, scope: Scope) -> Cover:
    template = scope.problems.attempt(Node.string, fields.get("template"), None)
    return Cover(
        **{key: scope.text(fields.get(key)) for key in _COVER_TEXTS},
        paper=scope.problems.attempt(lambda node: node.one_of(PAPERS, "paper"), fields.get("paper"), PAPERS[0]),
        template=folder / template.replace("\\", "/") if template else None,
    )


def _read_slots(
    root: Node, fields: Mapping[str, Node], folder: Path, policy: Policy, language: str | None, scope: Scope
) -> tuple[tuple[Exercise, ...], ...]:
    problems, section = scope.problems, fields.get("exercises")
    if not (section and section.items()):
        raise (section or root).fault("An exam needs `exercises`, with at least one file.")
    slots, ids = [], set()
    for item in section.items():
        slot = []
        for node in _options(item, problems):
            with problems.gather():
                path = file_named(node, folder)
                exercise = read_exercise(read_yaml(path, problems), path, problems, policy, language)
                if exercise.id in ids:
                    raise node.fault(f"The exam already has an exercise whose id is `{exercise.id}`.")
                ids.add(exercise.id)
                slot.append(exercise)
        slots.append(tuple(slot))
    return tuple(slots)


def _options(item: Node, problems: Problems) -> list[Node]:
    if not isinstance(item, nodes.Mapping):
        return [item]
    options = problems.items(item.fields(["one_of"], problems).get("one_of"))
    if not options:
        problems.add(item.place, "Write an exercise's file here, or `one_of: [a.yaml, b.yaml]`.")
    return options


def read_scale(node: Node, scope: Scope) -> Decimal:
    scale = scope.quantity(node)
    if scale.spelling or not 0 < scale.number <= 1_000_000:
        raise node.fault("`scale` is the number that totals are given out of, such as 20 or 100.")
    return scale.number
