"""Finding the files that an exercise or an exam names."""

from pathlib import Path

from grader.errors import did_you_mean, shorten
from grader.files.nodes import Node


def file_named(node: Node, folder: Path) -> Path:
    path = folder / node.string().replace("\\", "/")  # as written on Windows
    try:
        if path.is_file():
            return path
        hint = did_you_mean(path.name, (other.name for other in path.parent.glob("*.*")))
    except (OSError, ValueError):
        hint = ""
    raise node.fault(f"There is no file `{shorten(str(path), 200)}`.{hint}")
