"""Filling in the teacher's own download with a class's marks. Every other cell stays as it is."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from html import escape
from itertools import groupby, product
from pathlib import Path
from typing import Any

from grader import limits
from grader.classroom.regrade import read_earlier
from grader.errors import Place, Problem, fault, listed, shorten
from grader.files.grid import Row
from grader.files.text import read_bytes
from grader.intake.downloads import canvas_id_column
from grader.intake.identity import IdentityColumns, clean_id
from grader.intake.roster import Roster
from grader.lms.grade_files import CANVAS, WORKSHEET, GradeFile, canvas_items
from grader.marking.mark import plain_number, rounded

Json = dict[str, Any]
_START, _END = "┌───", "└───"  # of our feedback. They are text, since Moodle's download drops every tag.
_OUR_FEEDBACK = re.compile(f'<div class="exercise-grader">.*?</div>|(?:<p>)?{_START}.*?{_END}(?:</p>)?', re.DOTALL)


@dataclass
class Filled:
    most: Decimal
    lines: set[int] = field(default_factory=set)  # of the rows that were written in
    notes: list[Problem] = field(default_factory=list)

    @property
    def count(self) -> int:
        return len(self.lines)


def read_marks(path: Path) -> Json:
    if not path.is_file():
        raise fault(Place(str(path)), "There is no such file. Give the marks.json that `grader grade --out` wrote.")
    marks = read_earlier(path) or {}
    for student in marks["students"]:
        if not all(
            isinstance(student.get(key), int | float) and 0 <= student[key] < 1e9 for key in ("points", "max_points")
        ):
            raise fault(Place(str(path)), f"The marks of `{shorten(student['id'])}` are damaged.")
    return marks


def fill(
    file: GradeFile, marks: Json, roster: Roster, most: Decimal | None = None, *, keep_existing: bool = False
) -> Filled:
    """Changes the file's rows."""
    place, students = Place(file.grid.file), marks["students"]
    filled = Filled(_maximum(file, marks, most))
    if most is None and file.most is None:
        message = (
            f"This file does not give the item's maximum, so the grades are out of {plain_number(float(filled.most))}."
        )
        filled.notes.append(Problem(place, f"{message} If the item has another, give `--max`."))
    lists: dict[str, list[str]] = {}
    matched = dict(_matches(file, students, roster, lists))
    for row in file.students:
        if row.line not in matched:
            lists.setdefault("In the file, with no mark, and left as they were", []).append(_who(file, row))
        elif said := _write(file, row, matched[row.line], filled, keep_existing):
            lists.setdefault(said[0], []).append(said[1])
    filled.notes += (Problem(place, f"{what}: {', '.join(map(shorten, who))}.") for what, who in lists.items())
    return filled


def _maximum(file: GradeFile, marks: Json, given: Decimal | None) -> Decimal:
    if given is not None and file.most is not None and given != file.most:
        raise fault(
            Place(file.grid.file), f"This item is out of {plain_number(float(file.most))}, so leave `--max` out."
        )
    scale = marks.get("scale") if isinstance(marks.get("scale"), int | float) else None
    own = scale or max((student["max_points"] for student in marks["students"]), default=0)
    most = next(each for each in (given, file.most, Decimal(str(own))) if each is not None)
    if not most > 0:
        raise fault(Place(file.grid.file), "This item is out of 0. Give it its points, and download the file again.")
    return most


def _who(file: GradeFile, row: Row) -> str:
    labels = IdentityColumns.find(file.header, file.students[:20]).of(row).labels
    return labels[0] if labels else f"line {row.line}"


def _matches(
    file: GradeFile, students: list[Json], roster: Roster, lists: dict[str, list[str]]
) -> Iterator[tuple[int, Json]]:
    """By id, login or email, and never by name. A doubt on either side leaves the row alone."""
    columns = IdentityColumns.find(file.header, file.students).ids
    canvass_own = canvas_id_column(file.header.cells) or None
    found = _candidates(file, [each for each in columns if each != canvass_own], students, roster)
    if not any(lines for lines, _ in found):  # Canvas's own numbers could be mistaken for the school's
        found = _candidates(file, columns, students, roster)
    claims = Counter(line for lines, _ in found for line in lines)
    for student, (lines, is_guess) in zip(students, found, strict=True):
        if len(lines) == 1 and claims[min(lines)] == 1:
            yield min(lines), student
            if is_guess:
                lists.setdefault("Matched only by the start of an email, so check them", []).append(student["id"])
        elif lines:
            what = "Ambiguous, since they match several rows or share one, and not written"
            lists.setdefault(what, []).append(f"{student['id']} (line {listed(map(str, sorted(lines)), 4)})")
        else:
            lists.setdefault("Marked, but not found in the file by id, login or email", []).append(student["id"])


def _candidates(
    file: GradeFile, columns: Iterable[int], students: list[Json], roster: Roster
) -> list[tuple[set[int], bool]]:
    """Each student's rows, and whether their login was taken for the start of an email."""
    whole: dict[str, set[int]] = {}
    starts: dict[str, set[int]] = {}
    for row, column in product(file.students, columns):
        if label := _plain(row.cell(column)):
            whole.setdefault(label, set()).add(row.line)
            starts.setdefault(label.partition("@")[0], set()).add(row.line)
    found = []
    for student in students:
        known, aliases = roster.find(student["id"]), student.get("aliases")
        others = [label for label in known.other_labels if label != known.name] if known else []
        labels = [
            _plain(str(label)) for label in (student["id"], *(aliases if isinstance(aliases, list) else ()), *others)
        ]
        sure = {line for label in labels for line in whole.get(label, ())}
        found.append((sure or {line for label in labels for line in starts.get(label, ())}, not sure))
    return found


def _plain(label: str) -> str:
    label = clean_id(label).casefold()
    return (label.lstrip("0") or "0") if label.isdecimal() else label


def _is_provisional(student: Json) -> bool:
    return any(mark["status"] == "review" for mark in student["marks"].values())


def _write(file: GradeFile, row: Row, student: Json, filled: Filled, keep_existing: bool) -> tuple[str, str] | None:
    """What the teacher must be told of it, and about whom."""
    old, name = row.cell(file.column).strip(), student["id"]
    share = Decimal(str(student["points"])) / Decimal(str(student["max_points"] or 1))
    exact = min(share, Decimal(1)) * filled.most
    grade = min(exact.quantize(Decimal("0.01"), ROUND_HALF_UP), filled.most)  # one above the maximum aborts an import
    new = f"{grade:f}".replace(".", file.decimal_mark)
    differs = old not in ("", "-") and _trimmed(old) != _trimmed(new)
    if old.upper() in ("EX", "N/A") or row.line in file.locked:
        return "Excused, or locked in the LMS, and left as they were", name
    if _is_provisional(student) and (differs or all(mark["status"] == "review" for mark in student["marks"].values())):
        return "Waiting for your review, and left as they were", name
    if differs and keep_existing:
        return "Already graded, and left as they were", f"{name} ({old}, not {new})"
    row.cells += [""] * (len(file.header.cells) - len(row.cells))
    row.cells[file.column] = new
    if file.feedback is not None:
        row.cells[file.feedback] = _OUR_FEEDBACK.sub("", row.cells[file.feedback]) + _feedback(
            student, file.decimal_mark
        )
    filled.lines.add(row.line)
    if _is_provisional(student):
        return "Written, though some answers still wait for your review", name
    if share > 1:
        return "Above the maximum, and brought down to it", name
    return ("Their grade changes", f"{name} ({old} to {new})") if differs else None


def _trimmed(number: str) -> str:
    number = number.replace(",", ".")
    return number.rstrip("0").rstrip(".") if "." in number else number


def _numbers(keys: Iterable[str]) -> dict[str, str]:
    """As on the student's paper, which has its questions in this order."""
    exercises = [list(same) for _, same in groupby(keys, lambda key: key.rpartition(".")[0])]
    return {
        key: f"{place}.{number}" if len(exercises) > 1 else str(number)
        for place, same in enumerate(exercises, 1)
        for number, key in enumerate(same, 1)
    }


def _feedback(student: Json, decimal_mark: str) -> str:
    """As HTML, after what the teacher has written there."""
    numbers, lines = _numbers(student["marks"]), []
    for key, mark in student["marks"].items():
        points = f"{float(rounded(mark['points'])):g}" + (f"/{mark['max_points']}" if "max_points" in mark else "")
        head = f"{mark.get('title') or numbers[key]} ({points.replace('.', decimal_mark)})"
        said = re.sub(r"\$([^$]+)\$", r"\\(\1\\)", " ".join(str(mark.get("feedback") or "").split()))  # for MathJax
        # No quotation mark is left, which Moodle's reader would take as escaped after a backslash.
        lines.append(f"<p><b>{escape(head)}</b> {escape(said).replace('─', '-')}</p>")
    return f'<div class="exercise-grader"><p>{_START}</p>{"".join(lines)}<p>{_END}</p></div>'


def leave_out_the_rest(file: GradeFile, filled: Filled) -> None:
    """The rows that were not written in, and Canvas's other items. An LMS applies every cell that it is given."""
    unwritten = {row.line for row in file.students} - filled.lines
    file.grid.rows = [row for row in file.grid.rows if row.line not in unwritten]
    if file.kind == CANVAS:
        first = min(canvas_items(file.header))
        for row in file.grid.rows:
            row.cells = [*row.cells[:first], row.cell(file.column)]
        file.column = first


def side_effect(file: GradeFile, filled: Filled) -> str:
    """Of uploading the cells that we did not write."""
    if file.kind == CANVAS:
        return "Canvas will also put back the grades that changed since this download."
    if filled.count == len(file.students):
        return ""
    if file.kind == WORKSHEET:
        return "In the rows left as they were, Moodle will turn any feedback into plain text."
    return (
        "If the item is an activity's, Moodle will also override the rows left as they were: no later attempt counts."
    )


def as_download(file: GradeFile, original: Path) -> bytes:
    """In UTF-8, with the delimiter and the byte-order mark that it came with. A workbook comes back as CSV."""
    text = io.StringIO()
    width = len(file.header.cells)
    rows = (row.cells + [""] * (width - len(row.cells)) for row in file.grid.rows)
    start = read_bytes(original, limits.TABLE_BYTES)[:100_000]
    ending = "\r\n" if file.grid.delimiter and start.partition(b"\n")[0].endswith(b"\r") else "\n"
    csv.writer(text, delimiter=file.grid.delimiter or ",", lineterminator=ending).writerows(rows)
    return text.getvalue().encode("utf-8-sig" if start.startswith(codecs.BOM_UTF8) else "utf-8", "replace")
