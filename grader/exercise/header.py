"""The keys that exercises and exams share."""

from collections.abc import Mapping
from pathlib import Path
from unicodedata import normalize

from grader.errors import shorten
from grader.files import nodes
from grader.files.nodes import Node, Problems
from grader.messages import LANGUAGES

FORMAT = 1


def check_format(root: Node) -> None:
    """Before anything else, since a newer file's other faults would only mislead."""
    if not isinstance(root, nodes.Mapping):
        found = "The file is empty." if root.is_empty else "The file does not hold `key: value` pairs."
        raise root.fault(f"{found} An exercise needs `questions:`, and an exam `exercises:`.")
    if (node := root.get("format")) and (number := node.whole(1, 999_999_999)) > FORMAT:
        raise node.fault(
            f"This file has format {number}, and this version reads up to {FORMAT}. Upgrade exercise-grader."
        )


def read_id(fields: Mapping[str, Node], path: Path, problems: Problems) -> str:
    def read(node: Node) -> str:
        name = node.string()
        if len(name) > 100 or name.startswith(".") or any(c in '/\\:*?"<>|' or not c.isprintable() for c in name):
            raise node.fault(
                f"`{shorten(name)}` cannot be an id, since files are named after it. Use letters, digits and `-`."
            )
        return name

    # macOS decomposes the accents of file names, and draws depend on the id.
    return normalize("NFC", problems.attempt(read, fields.get("id"), path.stem))


def read_language(fields: Mapping[str, Node], problems: Problems) -> str | None:
    return problems.attempt(lambda node: node.one_of(LANGUAGES, "language"), fields.get("language"), None)
