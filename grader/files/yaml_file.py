"""YAML text to nodes, within the limits on nesting and aliases. No tag is ever constructed."""

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any
from unicodedata import normalize

import yaml

from grader import limits
from grader.errors import InputError, Place, fault, shorten
from grader.files.nodes import Mapping, Node, Problems, Scalar, Sequence
from grader.files.text import read_text

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "seq", "map"))}
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_LATEX_AS_ESCAPE = re.compile(r"[\a\b\f\v\x1b]|[\r\t][a-z]")
_BACKSLASH_HINT = "Between double quotes a backslash is an escape: put text that has LaTeX in single quotes."


def read_yaml(path: Path, problems: Problems) -> Node:
    return parse_yaml(normalize("NFC", read_text(path, limits.YAML_BYTES)), str(path), problems)


def parse_yaml(text: str, file: str, problems: Problems) -> Node:
    """Faults that leave the rest readable go to `problems`; the others are raised."""
    lines = text.split("\n")
    for number, line in enumerate(lines, 1):
        if odd := _UNPRINTABLE.search(line):
            raise fault(Place(file, number, odd.start() + 1), f"Remove the control character U+{ord(odd[0]):04X}.")
        if odd := re.match(r" *(?:-|(?:- )?\w+:)?[\u00a0\u202f]", line):
            raise fault(Place(file, number, odd.end()), "YAML needs a plain space here, and this is a no-break space.")
    try:
        return _Composer(yaml.parse(text, _LOADER), file, lines, problems).document()
    except yaml.MarkedYAMLError as error:
        raise _explained(error, file, lines) from None


class _Composer:
    def __init__(self, events: Iterator[Any], file: str, lines: list[str], problems: Problems) -> None:
        self.events, self.file, self.lines, self.problems = events, file, lines, problems
        self.anchors: dict[str, tuple[Node, int, int]] = {}  # with its count of values and its height
        self.values = 0
        self.deepest = 0

    def document(self) -> Node:
        root: Node = Scalar(Place(self.file, 1, 1), "")
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                node = self._node(event, 1)
                if not (root.is_empty or node.is_empty):
                    raise node.fault("A second document starts here, after `---`. A file holds only one.")
                root = root if node.is_empty else node
        return root

    def _node(self, event: Any, depth: int) -> Node:
        place = Place(self.file, event.start_mark.line + 1, event.start_mark.column + 1)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise fault(place, f"`*{event.anchor}` refers to no finished `&{event.anchor}` above it.")
            node, values, height = self.anchors[event.anchor]
            self._count(values, depth + height, place)
            return node
        if event.tag not in _PLAIN_TAGS:
            raise fault(
                place, f"The YAML tag `{shorten(event.tag)}` is not allowed. Quote a text that starts with `!`."
            )
        values_before, deepest_before, self.deepest = self.values, self.deepest, 0
        self._count(1, depth, place)
        if isinstance(event, yaml.ScalarEvent):
            # An alias to a long text costs as much to work on as many short values.
            self._count(len(event.value) // 100, depth, place)
            node = self._scalar(event, place)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Sequence(place, list(self._children(depth)), bool(event.flow_style))
        else:
            node = self._mapping(place, list(self._children(depth)), bool(event.flow_style))
        if event.anchor:
            self.anchors[event.anchor] = node, self.values - values_before, self.deepest - depth
        self.deepest = max(self.deepest, deepest_before)
        return node

    def _children(self, depth: int) -> Iterator[Node]:
        for event in self.events:
            if isinstance(event, yaml.CollectionEndEvent):
                return
            yield self._node(event, depth + 1)

    def _count(self, values: int, depth: int, place: Place) -> None:
        self.values += values
        self.deepest = max(self.deepest, depth)
        if depth > limits.YAML_DEPTH:
            raise fault(place, f"The file is nested deeper than the limit of {limits.YAML_DEPTH} levels.")
        if self.values > limits.YAML_VALUES:
            raise fault(
                place, f"With its aliases written out, the file passes the limit of {limits.YAML_VALUES} values."
            )

    def _scalar(self, event: Any, place: Place) -> Scalar:
        if event.style == '"' and "$" in event.value and _LATEX_AS_ESCAPE.search(event.value):
            self.problems.add(place, _BACKSLASH_HINT)
        return Scalar(place, event.value, event.style or "", self.lines)

    def _mapping(self, place: Place, children: list[Node], flow: bool) -> Mapping:
        mapping = Mapping(place, flow=flow)
        inherited: list[Node] = []
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Scalar):
                raise fault(place, "A text that starts with `{{` or `[` must be put in single quotes.")
            key = Scalar(key.place, key.text.strip(), key.style, key.lines)
            if key.text == "<<" and not key.style:
                inherited += value.children if isinstance(value, Sequence) else [value]
            elif key.text in mapping.children:
                first = mapping.children[key.text][0].place.line
                self.problems.add(key.place, f"The key `{shorten(key.text)}` is repeated: it is also on line {first}.")
            else:
                mapping.children[key.text] = key, value
        for source in inherited:
            for key, value in source.pairs():
                mapping.children.setdefault(key.text, (key, value))
        return mapping


def check_decimal_commas(node: Node) -> None:
    """`[0,5, 1,5]` is four numbers to YAML. Its commas with no space, among commas with one, give it away."""
    if not (isinstance(node, Sequence) and node.flow):
        return
    scalars = [child for child in node.children if isinstance(child, Scalar) and not child.style and child.text]
    tight = [
        (left, right)
        for left, right in pairwise(scalars)
        if right.place == Place(left.place.file, left.place.line, left.place.column + len(left.text) + 1)
    ]
    for left, right in tight:
        looks_decimal = len(tight) < len(node.children) - 1 or re.match("0[0-9]", right.text) or ";" in right.text
        if left.text[-1].isdigit() and right.text[0].isdigit() and looks_decimal:
            raise left.fault(
                f"In a list a comma separates items, so `{left.text},{right.text}` is two of them. "
                "Write a decimal point, or a space after the comma."
            )


def _explained(error: yaml.MarkedYAMLError, file: str, lines: list[str]) -> InputError:
    unfinished = "expected ':'" in str(error.problem) or "end of stream" in str(error.problem)
    mark = (unfinished and error.context_mark) or error.problem_mark
    number, column = (min(mark.line, len(lines) - 1), mark.column) if mark else (0, 0)
    line, problem = lines[number], error.problem or ""
    if "\t" in line[: column + 1] or "tab character" in problem:
        hint = "Indent with spaces, not tabs."
    elif "escape" in problem or "hexdecimal" in problem or "hexadecimal" in problem:
        hint = _BACKSLASH_HINT
    elif "mapping values" in problem:
        hint = "Check the indentation, and put a text that holds `: ` in single quotes."
    elif "flow" in (error.context or "") and error.context_mark:
        hint = f"Close the bracket opened on line {error.context_mark.line + 1}, or quote the text inside it."
    elif re.search(r": +(?:\{\{|[\[\"'%@`*&])", line):
        hint = "Put the whole value in single quotes."
    else:
        hint = "Check the indentation, the quotes, and the space after each colon."
    return fault(Place(file, number + 1, column + 1), f"This is not valid YAML ({problem}). {hint}")
