"""A YAML document as nodes that know their place. A scalar stays text until the schema asks for a type."""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TypeVar

from grader.errors import InputError, Place, Problem, did_you_mean, fault, listed, shorten

T = TypeVar("T")
_FLAGS = {"true": True, "yes": True, "on": True, "oui": True, "vrai": True}
_FLAGS |= {"false": False, "no": False, "off": False, "non": False, "faux": False}

# What people, and other programs, call our keys.
_OTHER_WORDS = {
    "prompt": "question text enonce énoncé",
    "points": "marks mark score weight bareme barème",
    "choices": "options choix",
    "parameters": "variables params data given",
    "answer": "formula reponse réponse",
    "solution": "explanation correction",
    "id": "name",
}


class Problems:
    """Gathers a file's problems, so that its author sees them all at once."""

    def __init__(self) -> None:
        self.found: list[Problem] = []

    def add(self, place: Place, message: str) -> None:
        self.found.append(Problem(place, message))

    @contextmanager
    def gather(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.found += error.problems

    def attempt(self, read: Callable[["Node"], T], node: "Node | None", default: T) -> T:
        """`read(node)`, or `default` when the node is absent or at fault."""
        if node is not None:
            with self.gather():
                return read(node)
        return default

    def items(self, node: "Node | None") -> list["Node"]:
        none: list[Node] = []
        return self.attempt(lambda node: node.items(), node, none)

    def pairs(self, node: "Node | None") -> list[tuple["Scalar", "Node"]]:
        none: list[tuple[Scalar, Node]] = []
        return self.attempt(lambda node: node.pairs(), node, none)

    def fields(self, node: "Node | None", known: Collection[str]) -> dict[str, "Node"]:
        none: dict[str, Node] = {}
        return self.attempt(lambda node: node.fields(known, self), node, none)

    @contextmanager
    def raising(self, error: type[InputError] = InputError) -> Iterator[None]:
        """At the end of the block, even on a `return`, raise all that was found."""
        try:
            yield
        except InputError as last:
            raise error(*sorted({*self.found, *last.problems})) from None
        if self.found:
            raise error(*sorted(set(self.found)))


@dataclass(slots=True, eq=False)
class Node:
    place: Place

    @property
    def is_empty(self) -> bool:
        return False

    def fault(self, message: str) -> InputError:
        return fault(self.place, message)

    def scalar(self) -> "Scalar":
        kind = "a list" if isinstance(self, Sequence) else "`key: value` pairs"
        raise self.fault(
            f"A single value is needed here, not {kind}. If it is one text, put it in single quotes: "
            "YAML gives a meaning to `: `, and to `{`, `[` or `- ` at the start."
        )

    def string(self) -> str:
        text = self.scalar().text.strip()
        if self.is_empty or not text:
            raise self.fault("A value is missing here.")
        if not self.scalar().style and text[0] + text[-1] in ("“”", "‘’"):
            raise self.fault(
                f"These quotation marks are curly, so they are part of `{shorten(text)}`. Type straight ones."
            )
        return text

    def flag(self) -> bool:
        if self.string().lower() not in _FLAGS:
            raise self.fault(f"Write `true` or `false`, not `{shorten(self.string())}`.")
        return _FLAGS[self.string().lower()]

    def whole(self, least: int, most: int) -> int:
        if not re.fullmatch(r"-?[0-9]{1,9}", self.string()) or not least <= int(self.string()) <= most:
            raise self.fault(f"A whole number from {least} to {most} is needed, not `{shorten(self.string())}`.")
        return int(self.string())

    def one_of(self, words: Collection[str], what: str) -> str:
        word = self.string()
        word = word if word in words or word.lower() not in words else word.lower()
        if word not in words:
            raise self.fault(
                f"Unknown {what} `{shorten(word)}`.{did_you_mean(word, words)} There are: {listed(words)}."
            )
        return word

    def items(self) -> list["Node"]:
        if self.is_empty:
            return []
        raise self.fault("A list is needed here: `[a, b]`, or lines that start with `- `.")

    def pairs(self) -> list[tuple["Scalar", "Node"]]:
        if self.is_empty:
            return []
        raise self.fault("`key: value` pairs are needed here, with a space after each colon.")

    def fields(self, known: Collection[str], problems: Problems) -> dict[str, "Node"]:
        """The pairs whose key is known. Each other key is a problem."""
        found = {}
        for key, value in self.pairs():
            if key.text in known:
                found[key.text] = value
            else:
                problems.add(key.place, _unknown_key(key, value, known, self))
        return found


@dataclass(slots=True, eq=False)
class Scalar(Node):
    text: str
    style: str = ""  # empty when plain, else one of ' " | >
    lines: list[str] = field(default_factory=list, repr=False)  # of the whole file

    @property
    def is_empty(self) -> bool:
        return not self.style and self.text in ("", "~", "null", "Null", "NULL")

    def scalar(self) -> "Scalar":
        return self

    def place_at(self, offset: int) -> Place:
        """Where the character at `offset` in the text stands in the file, through folding and indentation."""
        wanted = iter("".join(self.text[: offset + 1].split()))
        character, place = next(wanted, None), self.place
        first = self.place.line + (self.style in ("|", ">"))
        for number, line in enumerate(self.lines[first - 1 :], first):
            start = self.place.column - 1 + bool(self.style) if number == self.place.line else 0
            while character is not None and (column := line.find(character, start)) >= 0:
                place, start, character = Place(place.file, number, column + 1), column + 1, next(wanted, None)
            if character is None:
                return place
        return self.place  # escapes made the text differ from its source


@dataclass(slots=True, eq=False)
class Sequence(Node):
    children: list[Node] = field(default_factory=list)
    flow: bool = False

    def items(self) -> list[Node]:
        return self.children


@dataclass(slots=True, eq=False)
class Mapping(Node):
    children: dict[str, tuple[Scalar, Node]] = field(default_factory=dict)
    flow: bool = False

    def pairs(self) -> list[tuple[Scalar, Node]]:
        return list(self.children.values())

    def get(self, key: str) -> Node | None:
        return self.children[key][1] if key in self.children else None


def _unknown_key(key: Scalar, value: Node, known: Collection[str], parent: Node) -> str:
    if isinstance(parent, Mapping) and parent.flow and value.is_empty and ":" not in key.text:
        return (
            f"Between braces a comma ends a value, so `{shorten(key.text)}` was cut off. "
            "Put the whole value in single quotes, and write numbers with a decimal point."
        )
    meant = next((word for word in known if key.text.lower() in _OTHER_WORDS.get(word, "").split()), key.text)
    hint = did_you_mean(meant, known) or f" The keys here are: {listed(known, 20)}."
    return f"Unknown key `{shorten(key.text)}`.{hint}"
