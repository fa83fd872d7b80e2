"""The answers in a notebook that a student has had in their hands. Nothing in it is trusted, or run."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from grader import limits
from grader.errors import Place, fault
from grader.files.text import read_text
from grader.marking.answer import is_blank
from grader.messages import LANGUAGES, say
from grader.notebooks.statements import TAG

SOURCE_NOTE = "note"  # a part that is never released
_STUB = "|".join(re.escape(say(language, "notebook_stub")) for language in LANGUAGES)
_STUBS = re.compile(f"`(?:{_STUB})`|{_STUB}", re.IGNORECASE)
_WRAPPED = re.compile(r"```\w*\n(.*)\n```|\*\*(?!\s)(.*)\*\*|\*(?!\s)([^*]*)\*", re.DOTALL)
_RECORDING = re.compile(r"\banswer\(\s*[\"']?([\w.]+)[\"']?\s*,", re.MULTILINE)


def within(value: object, *keys: str) -> Any:
    """A student's notebook may hold anything anywhere."""
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def joined(lines: object) -> str:
    text = "".join(line for line in lines if isinstance(line, str)) if isinstance(lines, list) else lines
    return text.encode("utf-8", "replace").decode() if isinstance(text, str) else ""


def items(value: object) -> list[Any]:
    return value if isinstance(value, list) else []


def digest(source: str) -> str:
    return sha256("".join(source.split()).encode("utf-8", "replace")).hexdigest()[:12]


def read_notebook(path: Path) -> dict[str, Any]:
    text, place = read_text(path, limits.NOTEBOOK_BYTES), Place(str(path))
    try:
        content = json.loads(text)
    except json.JSONDecodeError as error:
        raise fault(
            Place(str(path), error.lineno, error.colno), f"This is not a whole notebook ({error.msg})."
        ) from None
    except (RecursionError, ValueError):
        raise fault(place, "This is not a notebook.") from None
    if not isinstance(within(content, "cells"), list):
        raise fault(place, "This is not a notebook: it has no cells.")
    if len(content["cells"]) > limits.NOTEBOOK_CELLS:
        raise fault(place, f"This notebook has more than {limits.NOTEBOOK_CELLS:,} cells.")
    return dict(content)


@dataclass(slots=True)
class FoundAnswer:
    """All that was found for one question."""

    cells: list[Any] = field(default_factory=list)  # its answer cell, and any copy
    recorded: list[str] = field(default_factory=list)
    is_misplaced: bool = False  # under another question's text
    may_be_elsewhere: bool = False

    @property
    def texts(self) -> list[str]:
        """The different answers. A copy that was left empty is none."""
        found = [*map(typed_in, self.cells), *self.recorded]
        return list({"".join(text.split()): text for text in found if not is_blank(text)}.values())


@dataclass(slots=True)
class NotebookWork:
    answers: dict[str, FoundAnswer]  # by grade id
    scratch: list[tuple[str | None, Any]] = field(default_factory=list)  # each cell, with the part that it followed
    values: list[Any] = field(default_factory=list)  # the digests of the values that were shown
    has_working: bool = False
    is_the_source: bool = False  # the teacher's notebook, which shows the nominal values


def typed_in(cell: Any) -> str:
    """Less the words that were to be replaced, and the backticks that keep Markdown from eating a `*`."""
    text = _STUBS.sub("", joined(within(cell, "source"))).strip()
    wrapped = _WRAPPED.fullmatch(text) if len(text) <= limits.ANSWER_CHARACTERS else None
    text = next(filter(None, wrapped.groups()), "") if wrapped else text
    return (text if text.count("`") % 2 else text.replace("`", "")).strip()  # one alone may be a prime


def read_work(content: Any, names: Mapping[str, str]) -> NotebookWork:
    """`names` gives the grade id for each number or id that `answer(...)` takes."""
    work = NotebookWork({name: FoundAnswer() for name in names.values()})
    work.values += filter(None, [within(content, "metadata", TAG, "values")])
    anchor, under = None, None  # the last cell of ours, and the question whose text it is under
    for cell in content["cells"]:
        part, source = within(cell, "metadata", TAG, "part"), joined(within(cell, "source"))
        outputs = items(within(cell, "outputs"))
        work.values += filter(None, (within(each, "metadata", TAG, "values") for each in outputs))
        work.is_the_source |= part == SOURCE_NOTE
        is_as_given = within(cell, "metadata", TAG, "digest") == digest(source)
        if name := _answer_cell(cell, work):
            found, anchor = work.answers[name], name
            # An answer cell that was made a code cell may record its answer, or hold working.
            found.cells.append({} if any(_recorded(cell, work)) else cell)
            found.is_misplaced |= under not in (None, name) and bool(typed_in(cell))
            under = None if under == name else under
            if not outputs:
                continue
        elif isinstance(part, str):
            anchor, under = part, part.removeprefix("prompt-") if part.startswith("prompt-") else None
            if is_as_given:
                continue
        if source.strip() or within(cell, "attachments"):
            work.scratch.append((anchor, cell))
            _note_working(work, cell, None if is_as_given or anchor == "student" else anchor or "", names)
    if work.has_working and not any(found.texts for found in work.answers.values()):
        for found in work.answers.values():  # they may all be in one cell of the student's
            found.may_be_elsewhere = True
    return work


def _note_working(work: NotebookWork, cell: Any, anchor: str | None, names: Mapping[str, str]) -> None:
    """`anchor` is None for a cell that is the teacher's."""
    source, recorded = joined(within(cell, "source")), dict(_recorded(cell, work))
    for name, text in recorded.items():
        work.answers[name].recorded.append(text)
    arguments = _RECORDING.findall(source)
    doubtful = [names[each] for each in arguments if each in names]
    if not recorded and len(doubtful) < len(arguments) and not within(cell, "outputs"):
        doubtful = list(work.answers)  # `answer(number, x)`, and its output was cleared
    if anchor is not None and not (recorded or doubtful or source.strip() == "check()"):
        work.has_working, doubtful = True, [anchor.removeprefix("prompt-")]
    for name in work.answers.keys() & set(doubtful) - recorded.keys():
        work.answers[name].may_be_elsewhere = True


def _answer_cell(cell: Any, work: NotebookWork) -> str | None:
    """Some editors drop a cell's metadata, and others its id."""
    by_id = joined(within(cell, "id")).removeprefix("g-")
    claims = within(cell, "metadata", "nbgrader", "grade_id"), within(cell, "metadata", TAG, "part"), by_id
    return next((claim for claim in claims if isinstance(claim, str) and claim in work.answers), None)


def _recorded(cell: Any, work: NotebookWork) -> Iterator[tuple[str, str]]:
    for output in items(within(cell, "outputs")):
        name, text = (within(output, "metadata", TAG, key) for key in ("cell", "answer"))
        if isinstance(name, str) and name in work.answers and isinstance(text, str):
            yield name, joined(text)
