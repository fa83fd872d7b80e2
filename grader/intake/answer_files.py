"""Answers as one YAML or JSON file per student."""

import json
from collections.abc import Iterator
from pathlib import Path

from grader import limits
from grader.errors import InputError, Place, fault, shorten
from grader.files.nodes import Mapping, Node, Problems, Scalar, Sequence
from grader.files.text import read_text
from grader.files.yaml_file import parse_yaml
from grader.intake.headings import ColumnRole, identifies, role_of
from grader.intake.identity import Identity, clean_id
from grader.intake.question_names import QuestionNames
from grader.intake.submission import Entry, Submission

ENDINGS = (".yaml", ".yml", ".json")


def read_answer_file(path: Path, names: QuestionNames, notices: Problems) -> Iterator[Submission]:
    stem = clean_id(path.stem)
    submission = Submission(Identity((stem,)), Place(str(path)))
    labels: dict[ColumnRole, str] = {}
    try:
        pairs = _root(path).pairs()
        for key, node in _flattened(pairs, names):
            role = role_of(key.text)
            if named := names.find(key.text, key.place):
                submission.entries.append(Entry(named.keys, _typed(node), node.place))
            elif role and (identifies(role) or role is ColumnRole.SHEET):
                labels[role] = clean_id(_typed(node))
            elif not role:
                notices.add(key.place, f"`{shorten(key.text)}` matches no question.{names.suggestion(key.text)}")
    except InputError as error:
        submission.place, submission.damage = error.problems[0].place, error.problems[0].message
    else:
        if pairs and not submission.entries:
            submission.damage = "None of its keys is a question."
    ids = [label for role, label in sorted(labels.items()) if role < ColumnRole.EMAIL]
    others = [label for role, label in sorted(labels.items()) if ColumnRole.EMAIL <= role <= ColumnRole.NAME]
    submission.identity = Identity(
        tuple(filter(None, [*ids, stem, *others])), labels.get(ColumnRole.NAME, ""), labels.get(ColumnRole.SHEET, "")
    )
    yield submission


def _root(path: Path) -> Node:
    text, place, problems = read_text(path, limits.YAML_BYTES), Place(str(path)), Problems()
    with problems.raising():
        if path.suffix.lower() != ".json" or not text.strip():
            return parse_yaml(text, str(path), problems)
        try:
            # Numbers keep their own text: 1.30 is not 1.3.
            return _from_json(json.loads(text, parse_float=str, parse_int=str, object_pairs_hook=tuple), place)
        except json.JSONDecodeError as error:
            raise fault(Place(str(path), error.lineno, error.colno), f"This is not valid JSON ({error.msg}).") from None
        except RecursionError:
            raise fault(place, "The file is nested too deeply.") from None


def _from_json(value: object, place: Place, depth: int = 0) -> Node:
    if depth > limits.YAML_DEPTH:
        raise RecursionError
    if isinstance(value, list):
        return Sequence(place, [_from_json(item, place, depth + 1) for item in value])
    if not isinstance(value, tuple):
        return Scalar(place, "") if value is None else Scalar(place, str(value), '"')
    mapping = Mapping(place)
    for key, item in value:
        if key in mapping.children:
            raise fault(place, f"The key `{shorten(key)}` is repeated.")
        mapping.children[key] = Scalar(place, key), _from_json(item, place, depth + 1)
    return mapping


def _flattened(pairs: list[tuple[Scalar, Node]], names: QuestionNames) -> Iterator[tuple[Scalar, Node]]:
    """Answers may be grouped under `answers:`, or under their exercise's id."""
    for key, node in pairs:
        is_group = isinstance(node, Mapping) and not all(value.is_empty for _, value in node.pairs())
        if not isinstance(node, Mapping) or (names.match(key.text) and not is_group):
            yield key, node
        elif role_of(key.text) is ColumnRole.ANSWER:
            yield from _flattened(node.pairs(), names)
        elif names.match(key.text) and not any(names.match(f"{key.text}.{inner.text}") for inner, _ in node.pairs()):
            yield key, node
        else:
            yield from ((Scalar(inner.place, f"{key.text}.{inner.text}"), value) for inner, value in node.pairs())


def _typed(node: Node) -> str:
    """The text of an answer, even one that YAML took for a list or for pairs: `{2, 4, 5}`, `[46,87 mm]`."""
    if isinstance(node, Scalar):
        return "" if node.is_empty else node.text
    if isinstance(node, Sequence):
        return _joined(node.items())
    if all(value.is_empty for _, value in node.pairs()):
        return "{" + _joined([key for key, _ in node.pairs()]) + "}"
    return "; ".join(f"{key.text}: {_typed(value)}" for key, value in node.pairs())


def _joined(items: list[Node]) -> str:
    text, end = "", None
    for item in items:
        part = _typed(item)
        text += part if end is None else ("," if item.place == end else "; ") + part
        end = Place(item.place.file, item.place.line, item.place.column + len(part) + 1)
    return text
