"""Making the cells of a notebook, and telling ours from other people's."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import Any

from nbformat import NotebookNode, from_dict

from grader.notebooks.found_answers import digest, within
from grader.notebooks.layout import AnswerCell
from grader.notebooks.statements import OWN_READING, TAG, Statement

NotebookCell = Any  # a NotebookNode, or the same as plain JSON
ONLY_SHARED, HELPERS = "shared", "helpers"
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def notebook(cells: Iterable[NotebookCell], metadata: Mapping[str, Any]) -> NotebookNode:
    cells = list(cells)
    taken = {cell.get("id") for cell in cells}
    fresh = (name for number in count() if (name := f"cell-{number}") not in taken)
    cells = [cell if "id" in cell else {**cell, "id": next(fresh)} for cell in cells]
    content = {"cells": cells, "metadata": dict(metadata), "nbformat": 4, "nbformat_minor": 5}
    made: NotebookNode = from_dict(content)
    return made


def fixed_cell(part: str, source: str, *, is_code: bool = False, is_folded: bool = True) -> NotebookCell:
    """The gradebook does not know it: it differs between students, and is made anew for marking."""
    metadata: dict[str, Any] = {"deletable": False, "editable": False, TAG: {"part": part, "digest": digest(source)}}
    cell: NotebookCell = {"cell_type": "markdown", "id": _cell_id(part), "metadata": metadata, "source": source}
    if is_code:
        cell |= {"cell_type": "code", "execution_count": None, "outputs": []}
        metadata |= {"jupyter": {"source_hidden": True}} if is_folded else {"editable": True}
    return cell


def answer_cell(box: AnswerCell, source: str) -> NotebookCell:
    grading: dict[str, Any] = {"grade": True, "solution": True, "locked": False, "task": False, "schema_version": 3}
    grading |= {"grade_id": box.grade_id, "points": box.points}
    metadata = {"deletable": False, "nbgrader": grading, TAG: {"part": box.grade_id}}
    return {"cell_type": "markdown", "id": _cell_id(box.grade_id), "metadata": metadata, "source": source}


def _cell_id(part: str) -> str:
    return f"g-{part}"[:64]


def part_of(cell: NotebookCell) -> str | None:
    part = within(cell, "metadata", TAG, "part")
    return part if isinstance(part, str) else None


def woven(ours: Sequence[NotebookCell], former: Iterable[NotebookCell]) -> list[NotebookCell]:
    """Our cells, and each of the others of `former` after the one of ours that it followed."""
    parts, anchor = set(map(part_of, ours)), None
    others: dict[str | None, list[NotebookCell]] = {}
    for cell in former:
        if part := part_of(cell):
            anchor = part if part in parts else anchor
        else:
            others.setdefault(anchor, []).append(cell)
    return [*others.get(None, ()), *(each for cell in ours for each in (cell, *others.get(part_of(cell), ())))]


def own_notebook(shared: NotebookNode, statement: Statement) -> NotebookNode:
    """The released notebook, with the student's texts in place of the cells that would show them."""
    cells = []
    for cell in shared.cells:
        part = part_of(cell)
        if part == HELPERS:
            source = cell.source.replace("import statements\n", "").replace(OWN_READING, repr(statement.reading))
            cells.append(fixed_cell(part, source, is_code=True))
        elif part and cell.cell_type == "code":
            cells.append(fixed_cell(part, statement.text(part)))
        elif part != ONLY_SHARED:
            cells.append(cell)
    parts = list(map(part_of, cells))
    if "student" in parts and "heading" in parts and parts.index("student") < parts.index("heading"):
        cells.insert(parts.index("heading"), cells.pop(parts.index("student")))
    return notebook(cells, shared.metadata | {TAG: {"values": statement.values}})
