"""The class list, and finding a student in it however a spreadsheet has spelt their id."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from grader.errors import Place, fault, listed, shorten
from grader.files.delimited import HEADER_WITHIN
from grader.files.grid import Grid, Row
from grader.files.nodes import Problems
from grader.files.tables import read_grids
from grader.intake.downloads import students_among
from grader.intake.headings import identifies, role_of, words_of
from grader.intake.identity import IdentityColumns, clean_id, harm_to
from grader.messages import LANGUAGES, catalogue, fold

_EXTRA_TIME = re.compile(
    r"(?:(?:extra|additional) (?:time|minutes)|(?:temps|minutes) (?:supplementaires?|majore|en plus)"
    r"|majoration(?: de temps)?|(?P<third>(?:tiers|1 3) temps))(?: (?:in |en )?(?:min|minutes))?"
)
_TICKS = ("yes", "oui", "x", "y", "o", "1", "true", "vrai")


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str = ""
    other_labels: tuple[str, ...] = ()  # login, email, name
    language: str | None = None
    extra_time: str = ""  # as it is written

    @property
    def email(self) -> str:
        return next((label for label in (self.id, *self.other_labels) if "@" in label), "")


class Roster:
    def __init__(self, students: Iterable[Student] = ()) -> None:
        self.students = {student.id: student for student in students}

    @cached_property
    def _spellings(self) -> tuple[dict[str, set[str]], dict[str, set[str]]]:
        """Of ids, and of all labels. Most classes are found without."""
        by_id: dict[str, set[str]] = {}
        by_label: dict[str, set[str]] = {}
        for student in self.students.values():
            by_id.setdefault(_loose(student.id), set()).add(student.id)
            for label in (student.id, *student.other_labels):
                for key in (_loose(label), _any_order(label), _loose(label.partition("@")[0])):
                    by_label.setdefault(key, set()).add(student.id)
        return by_id, by_label

    def __bool__(self) -> bool:
        return bool(self.students)

    def including(self, ids: Iterable[str], names: Mapping[str, str] | None = None) -> "Roster":
        """With the students whom values were issued to. The ids in the record win over those of the roster."""
        students, issued = dict(self.students), set(ids)
        for name in sorted(issued - students.keys()):
            twin = self.find(name)
            if twin and twin.id not in issued and students.pop(twin.id, None):
                students[name] = replace(twin, id=name, other_labels=(twin.id, *twin.other_labels))
            else:
                students[name] = Student(name, (names or {}).get(name, ""))
        return Roster(students.values())

    def find(self, label: str) -> Student | None:
        """The one student that `label` can mean."""
        if label in self.students:
            return self.students[label]
        by_id, by_label = self._spellings
        found = (
            by_id.get(_loose(label))
            or by_label.get(_loose(label))
            or by_label.get(_any_order(label))
            or by_id.get(_loose(label.partition("@")[0]), set())
        )
        return self.students[next(iter(found))] if len(found) == 1 else None

    def is_other_address(self, label: str, name: str, student: Student) -> bool:
        """Whether only the part before its `@` is the student's, and their own address or name says otherwise."""
        known = [fold(each) for each in (student.id, *student.other_labels)]
        if "@" not in label or fold(label) in known:
            return False
        shorter, longer = sorted((words_of(name).split(), words_of(student.name).split()), key=len)
        if not shorter:
            return any("@" in each for each in known)
        return not all(any(word in (other, other[0]) or word[0] == other for other in longer) for word in shorter)


def read_roster(path: Path) -> Roster:
    grids = [grid for grid in read_grids(path, _header_score) if grid.rows and not grid.hidden]
    students: dict[str, Student] = {}
    problems = Problems()
    with problems.raising():
        for grid in [grid for grid in grids if _header(grid)] or grids[:1]:
            for place, student in _students(grid, problems):
                if harm := harm_to(student.id):
                    problems.add(place, harm)
                elif students.setdefault(student.id, student) != student:
                    problems.add(place, f"The id `{shorten(student.id)}` is already that of another row.")
        if not students:
            raise fault(Place(str(path)), "The roster lists no student.")
        return Roster(students.values())


def _students(grid: Grid, problems: Problems) -> Iterator[tuple[Place, Student]]:
    header = _header(grid)
    if header is None:
        if any(cell.strip() for row in grid.rows for cell in row.cells[1:]):
            raise fault(grid.place(grid.rows[0]), "The roster needs a header that names its id column `student`.")
        yield from ((grid.place(row), Student(clean_id(row.cells[0]))) for row in grid.rows)
        return
    below = (row for row in grid.rows if row.line > header.line and row.cells != header.cells)
    rows = students_among(header, [row for row in below if not (row.is_band_under(header) or row.hangs_from(header))])
    columns = IdentityColumns.find(header, rows)
    extra = next((at for at, cell in enumerate(header.cells) if _EXTRA_TIME.fullmatch(words_of(cell[:100]))), None)
    for row in rows:
        identity = columns.of(row)
        if not identity.labels:
            problems.add(grid.place(row), "This row of the roster has no id.")
            continue
        with problems.gather():
            speaks = _language(identity.language, grid.place(row, columns.language))
            extra_time = _extra_time(header.cell(extra), row.cell(extra).strip()[:100])
            yield grid.place(row), Student(identity.labels[0], identity.name, identity.labels[1:], speaks, extra_time)


def _extra_time(heading: str, cell: str) -> str:
    """With what its heading adds: a tick under `tiers temps` is a third, and `25` under `extra time (%)` a share."""
    found = _EXTRA_TIME.fullmatch(words_of(heading))
    if found and found["third"] and fold(cell) in _TICKS:
        return "1/3"
    return f"{cell} %" if "%" in heading and cell.isdecimal() else cell


def language_named(text: str) -> str | None:
    word = words_of(text).partition(" ")[0]
    return next((each for each in LANGUAGES if word in (each, *catalogue(each)["language_names"].split())), None)


def _language(text: str, place: Place) -> str | None:
    if not (language := language_named(text)) and words_of(text):
        raise fault(place, f"Unknown language `{shorten(text)}`. There are: {listed(LANGUAGES)}.")
    return language


def _header_score(cells: list[str]) -> int:
    return sum(identifies(role_of(cell)) for cell in cells)


def _header(grid: Grid) -> Row | None:
    best = max(grid.rows[:HEADER_WITHIN], key=lambda row: _header_score(row.cells))
    return best if _header_score(best.cells) else None


def _loose(label: str) -> str:
    plain = fold(label)
    digits = plain.replace(" ", "")
    return digits.lstrip("0") or "0" if digits.isdecimal() else plain


def _any_order(label: str) -> str:
    """`LOVELACE, Ada` is `Ada Lovelace`. The parts of an id such as `1-2` keep their order."""
    words = words_of(label).split()
    return " ".join(sorted(words)) if words and all(map(str.isalpha, words)) else _loose(label)
