"""From an exam's file to an `Exam`, or to all the faults of it and of its exercises."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial
from os import PathLike
from pathlib import Path

from grader.errors import ExerciseError
from grader.exam.adjustments import ADJUSTMENT_KEYS, adjusted
from grader.exam.exam import MOST_WORKING_LINES, PAPERS, WORKING_LINES, Cover, Exam, numbered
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
    *(*_COVER_TEXTS, "paper", "template", "working_lines"),
    *SITTING_KEYS,
)
ENTRY_KEYS = ("file", *ADJUSTMENT_KEYS)  # of one exercise, under `exercises` or `one_of`
_NO_FILE = "Write an exercise's file here, or `one_of: [a.yaml, b.yaml]`."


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
        working_lines=scope.problems.attempt(
            lambda node: node.whole(0, MOST_WORKING_LINES), fields.get("working_lines"), WORKING_LINES
        ),
    )


def _read_slots(
    root: Node, fields: Mapping[str, Node], folder: Path, policy: Policy, language: str | None, scope: Scope
) -> tuple[tuple[Exercise, ...], ...]:
    problems, section = scope.problems, fields.get("exercises")
    if not (section and section.items()):
        raise (section or root).fault("An exam needs `exercises`, with at least one file.")
    slots, ids = [], set()
    for place, item in enumerate(section.items(), 1):
        slot, numbering = [], partial(numbered, place=place, among=len(section.items()))
        for entry in _entries(item, problems):
            with problems.gather():
                faults, path = len(problems.found), file_named(entry["file"], folder)
                exercise = read_exercise(read_yaml(path, problems), path, problems, policy, language)
                if exercise.id in ids:
                    raise entry["file"].fault(f"The exam already has an exercise whose id is `{exercise.id}`.")
                ids.add(exercise.id)
                is_whole = len(problems.found) == faults
                slot.append(adjusted(exercise, entry, numbering, scope) if is_whole else exercise)
        slots.append(tuple(slot))
    if not problems.found and _leaves_no_points(slots):
        raise section.fault(
            "No points are left to earn: every question that a student may be asked is cancelled or worth 0. "
            "Keep one that counts, or use `give_points`."
        )
    return tuple(slots)


def _entries(item: Node, problems: Problems) -> list[dict[str, Node]]:
    """The keys of each exercise that an item of `exercises` offers."""
    if not (isinstance(item, nodes.Mapping) and item.get("one_of")):
        return _entry(item, problems, "one_of")
    fields = item.fields(("one_of", *ENTRY_KEYS), problems)
    options, shared = problems.items(fields.pop("one_of")), {}
    for key, node in fields.items():
        if key == "points" and isinstance(node, nodes.Scalar):
            shared[key] = node
        else:
            problems.add(
                item.children[key][0].place,
                "Only a total of `points` can stand beside `one_of`. Put this with the exercise that it is for: "
                f"`one_of: [{{file: a.yaml, {'cancel' if key == 'file' else key}: ...}}, b.yaml]`.",
            )
    if not options:
        problems.add(item.place, _NO_FILE)
    return [shared | entry for option in options for entry in _entry(option, problems)]


def _entry(node: Node, problems: Problems, *other_keys: str) -> list[dict[str, Node]]:
    """Empty if it names no file."""
    fields = node.fields((*ENTRY_KEYS, *other_keys), problems) if isinstance(node, nodes.Mapping) else {"file": node}
    if "file" not in fields:
        problems.add(node.place, "Name the exercise that these keys are for: `file: a.yaml`." if fields else _NO_FILE)
    return [fields] if "file" in fields else []


def _leaves_no_points(slots: Sequence[Sequence[Exercise]]) -> bool:
    """Whether the exam's own keys leave some paper with none. Exercises that were written with none are let be."""
    worthless = [[each for each in slot if not each.max_points] for slot in slots]
    return all(worthless) and any(each.original for slot in worthless for each in slot)


def read_scale(node: Node, scope: Scope) -> Decimal:
    scale = scope.quantity(node)
    if scale.spelling or not 0 < scale.number <= 1_000_000:
        raise node.fault("`scale` is the number that totals are given out of, such as 20 or 100.")
    return scale.number
