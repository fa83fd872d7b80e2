"""A grid, or a list of tick boxes, has several fields and holds one text. `paper.js` joins them in the same way."""

import re
from typing import Any

from grader.marking.channels import BoxShape
from grader.marking.question import Question

_GRID = re.compile(r"\[(.*)\](?: (.*))?", re.DOTALL)


def joined(question: Question[Any], parts: list[str], unit: str) -> str:
    """A grid is written as a spreadsheet copies one, between brackets."""
    if question.box is BoxShape.TICKS:
        return ", ".join(parts)
    entries, columns = [" ".join(part.split()) for part in parts], question.grid[1]
    rows = ("\t".join(entries[start : start + columns]) for start in range(0, len(entries), columns))
    return ("[" + "\n".join(rows) + "] " + " ".join(unit.split())).strip() if any(entries) else ""


def grid_of(text: str, question: Question[Any]) -> tuple[list[list[str]], str]:
    """Its rows and its unit. A text of another form goes in the first field, where it can still be read."""
    (rows, columns), found = question.grid, _GRID.fullmatch(text.strip())
    entries = [row.split("\t") for row in found[1].split("\n")] if found else []
    if found and [len(row) for row in entries] == [columns] * rows:
        return entries, found[2] or ""
    entries = [[""] * columns for _ in range(rows)]
    entries[0][0] = " ".join(text.replace("\n", "; ").replace("\t", ", ").split())
    return entries, ""
