"""The record of issued values, `ID.issued.json`. docs/exams.md describes its format."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from grader import limits
from grader.errors import ExerciseError, InputError, Place, Problem
from grader.exam.reissue import as_issued, issued_cells, issued_orders, now_computed, unit_sizes, units_beside
from grader.exercise.draws import student_id
from grader.exercise.exercise import Exercise
from grader.exercise.given import Given, Table
from grader.exercise.variant import Variant
from grader.files.atomic import locked, replace_files
from grader.files.text import read_text
from grader.formula.workings import Workings
from grader.messages import LANGUAGES

RECORD_FORMAT = 1
_OPTIONAL = ("sheets", "languages", "spares", "exports", "tags", "names", "printings")
_ENDING = ".issued.json"


@dataclass
class Record:
    file: str
    exam_file: str = ""
    students: dict[str, dict[str, Any]] = field(default_factory=dict)  # then by exercise
    tables: dict[str, dict[str, list[str]]] = field(default_factory=dict)  # by digest: a class shares each table
    sheets: dict[str, str] = field(default_factory=dict)  # each code's student; an anonymous sheet's is the code
    languages: dict[str, str] = field(default_factory=dict)  # by code, of sheets that `--language` was given for
    spares: dict[str, dict[str, Any]] = field(default_factory=dict)  # like `students`, for any who is not there
    exports: dict[str, dict[str, Any]] = field(default_factory=dict)  # like `students`, for variants in an LMS
    tags: dict[str, dict[str, Any]] = field(default_factory=dict)  # what the code on an exported question stands for
    names: dict[str, str] = field(
        default_factory=dict, kw_only=True
    )  # on sheets, of those whom no roster of the exam has
    # By code, then by the name in its QR codes, with the latest last: the way from the exam to the sheets' folder.
    printings: dict[str, dict[str, str]] = field(default_factory=dict, kw_only=True)
    _read_tables: dict[tuple[str, Exercise, str], tuple[Table, list[str]]] = field(default_factory=dict)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_read_tables": {}}  # they hold this process's exercises

    @property
    def anonymous(self) -> list[str]:
        return [code for code, student in self.sheets.items() if code == student]

    @property
    def named(self) -> list[str]:
        return [student for student in self.students if self.sheets.get(student) != student]

    def view(self, entries: dict[str, dict[str, Any]]) -> "Record":
        """One in which the spares, or the exports, are the students."""
        return Record(self.file, self.exam_file, entries, self.tables, _read_tables=self._read_tables)

    def part(self, students: Iterable[str]) -> "Record":
        """All that their variants depend on."""
        wanted = list(map(student_id, students))
        entries = {student: self.students[student] for student in wanted if student in self.students}
        codes = {student: student for student in wanted if self.sheets.get(student) == student}
        return Record(self.file, self.exam_file, entries, self.tables, codes, spares=self.spares)

    def entry_of(self, student: str) -> dict[str, Any]:
        """Their own, or that of the spare which they have."""
        return self.students.get(student) or self.spares.get(self.spare_for(student) or "", {})

    def spare_for(self, student: str) -> str | None:
        if student in self.students or self.sheets.get(student) == student or not self.spares:
            return None
        return list(self.spares)[
            int(hashlib.sha256(student.casefold().encode("utf-8", "replace")).hexdigest(), 16) % len(self.spares)
        ]

    def add(self, student: str, variant: Variant) -> None:
        """Add what the student's entry lacks."""
        given = variant.given
        entry = self.students.setdefault(student, {}).setdefault(variant.exercise.id, {})
        tables = {
            name: self._keep(table) for name, table in given.tables.items() if name not in entry.get("tables", {})
        }
        values = {name: str(cell) for name, cell in given.cells.items()}
        orders = {name: list(order) for name, order in given.orders.items() if order}
        parts: dict[str, dict[str, Any]] = {
            "values": values,
            "tables": tables,
            "choices": orders,
            "units": unit_sizes(variant.exercise),
        }
        if beside := units_beside(variant.exercise):
            parts["beside"] = beside
        for part, items in parts.items():
            entry[part] = entry.get(part, {}) | {
                name: item for name, item in items.items() if name not in entry.get(part, {})
            }

    def _keep(self, table: Table) -> str:
        columns = {name: list(map(str, cells)) for name, cells in table.columns.items()}
        self.tables[digest := _digest(columns)] = columns
        return digest

    def given(self, student: str, exercise: Exercise) -> Given:
        """The issued values under today's names. One that is missing, or now of another kind, is lost."""
        entry = self.students[student][exercise.id]
        cells, lost = issued_cells(entry["values"], exercise)
        tables = dict(exercise.tables)
        for name in tables.keys() & entry["tables"].keys():
            tables[name], gone = self._table(entry["tables"][name], exercise, name)
            lost |= {f"{name}.{column}": "was not in the table that was issued" for column in gone}
            if tables[name].headings and len(gone) == len(exercise.tables[name].columns):
                lost[name] = "had other columns when it was issued"
        if entry["values"].keys() & exercise.lets.keys():
            workings = Workings(exercise.definitions, Given(cells, tables, {}, lost).values())
            lost |= now_computed(entry["values"], workings, exercise)
        for unit, size in unit_sizes(exercise).items():
            if entry.get("units", {}).get(unit, size) != size:
                why = f"was issued when the unit `{unit}` had another size"
                lost |= dict.fromkeys((*cells, *exercise.definitions.trees), why)
        return Given(cells, tables, issued_orders(entry["choices"], exercise), lost, entry.get("beside", {}))

    def _table(self, digest: str, exercise: Exercise, name: str) -> tuple[Table, list[str]]:
        """The issued table, and those of today's columns that it cannot supply."""
        if (digest, exercise, name) not in self._read_tables:
            today, columns = exercise.tables[name].columns, {}
            issued = self.tables[digest]
            if _digest(in_order := {column: issued.get(column, []) for column in today}) == digest:
                issued = in_order  # an editor may have sorted the keys
            for column, texts in issued.items():
                cells = [as_issued(text, today[column][0], exercise) for text in texts] if column in today else [None]
                if None not in cells:
                    columns[column] = tuple(cell for cell in cells if cell is not None)
            fits = next(iter(columns), None) == next(iter(today)) == next(iter(issued))
            if exercise.tables[name].headings:  # each column bears on a look-up
                fits = fits and columns.keys() == issued.keys()
            table = replace(exercise.tables[name], columns=columns) if fits else exercise.tables[name]
            self._read_tables[digest, exercise, name] = table, [c for c in today if c not in columns or not fits]
        return self._read_tables[digest, exercise, name]

    def as_text(self) -> str:
        content = {"format": RECORD_FORMAT, "exam_file": self.exam_file, "tables": self.tables}
        content |= {name: getattr(self, name) for name in _OPTIONAL if getattr(self, name)}
        return (
            json.dumps(content | {"students": dict(sorted(self.students.items()))}, ensure_ascii=False, indent=1) + "\n"
        )


class RecordFile:
    def __init__(self, exam_path: Path, exam_id: str) -> None:
        self.exam_path = exam_path
        self.usual = exam_path.with_name(exam_id + _ENDING)
        self._found: Path | None = None
        self._cached: tuple[object, Record] | None = None

    @property
    def path(self) -> Path:
        """Named after the exam's id, unless the id has changed since this exam file was issued."""
        if self.usual.exists():
            return self.usual
        if self._found is None:
            others = sorted(self.usual.parent.glob(f"*{_ENDING}"))
            self._found = next((other for other in others if _exam_file_of(other) == self.exam_path.name), self.usual)
        return self._found

    def read(self) -> Record:
        """The record as it is on disk now; an empty one if there is none."""
        path = self.path
        if not path.exists():
            return Record(str(path), self.exam_path.name)
        status = path.stat()
        stamp = status.st_mtime_ns, status.st_size, status.st_ino
        if not self._cached or self._cached[0] != stamp:
            self._cached = stamp, self._load(path)
        return self._cached[1]

    @contextmanager
    def updating(self) -> Iterator[Record]:
        path = self.path
        with locked(path):
            record = self._load(path) if path.exists() else Record(str(path), self.exam_path.name)
            before = record.as_text()
            yield record
            record.exam_file = self.exam_path.name
            if (after := record.as_text()) != before:
                replace_files({path: after.encode("utf-8", "backslashreplace")})

    def _load(self, path: Path) -> Record:
        record = _parse(path)
        other = self.exam_path.with_name(Path(record.exam_file).name or self.exam_path.name)
        if other.exists() and not other.samefile(self.exam_path):
            message = f"This record belongs to {other.name}. Give {self.exam_path.name} an `id` of its own."
            raise ExerciseError(Problem(Place(str(path)), message))
        return record


def _digest(columns: dict[str, list[str]]) -> str:
    return hashlib.sha256(json.dumps(columns).encode()).hexdigest()[:16]


def _exam_file_of(path: Path) -> str:
    try:
        return _parse(path).exam_file
    except InputError:
        return ""


def _parse(path: Path) -> Record:
    place = Place(str(path))
    try:
        content = json.loads(read_text(path, limits.RECORD_BYTES))
        if content["format"] > RECORD_FORMAT:
            message = f"This record has format {content['format']}, which needs a newer exercise-grader."
            raise ExerciseError(Problem(place, message))
        optional = {name: content.get(name, {}) for name in _OPTIONAL}
        # A student's spare is known by its rank, and an editor may have sorted `spare/10` before `spare/2`.
        optional["spares"] = dict(sorted(optional["spares"].items(), key=lambda item: (len(item[0]), item[0])))
        record = Record(str(path), content["exam_file"], content["students"], content["tables"], **optional)
        if _is_whole(record):
            return record
    except json.JSONDecodeError as error:
        place = Place(str(path), error.lineno, error.colno)
    except InputError as error:
        raise ExerciseError(*error.problems) from None
    except (KeyError, TypeError, AttributeError, ValueError, RecursionError):
        pass
    raise ExerciseError(Problem(place, "The record of issued values is damaged. Restore it from a backup."))


def _is_whole(record: Record) -> bool:
    texts: list[object] = [record.exam_file, *record.names.values()]
    texts += (way for printings in record.printings.values() for way in printings.values())
    lists: list[object] = []
    if not record.students.keys() >= set(record.sheets.values()) or not set(LANGUAGES) >= set(
        record.languages.values()
    ):
        return False
    for tag in record.tags.values():
        texts += (tag["series"], tag["exercise"], *tag["beside"].values())
        lists.append(tag["questions"] if tag["language"] in LANGUAGES else None)
    for columns in record.tables.values():
        if len({len(cells) for cells in columns.values()}) != 1:
            return False
        lists += columns.values()
    for exercises in (*record.students.values(), *record.spares.values(), *record.exports.values()):
        for entry in exercises.values():
            texts += (*entry["values"].values(), *entry.get("units", {}).values(), *entry.get("beside", {}).values())
            lists += entry["choices"].values()
            if not record.tables.keys() >= set(entry["tables"].values()):
                return False
    return all(isinstance(text, str) for text in texts) and all(
        isinstance(items, list) and len(items) > 0 and all(isinstance(item, str) for item in items) for items in lists
    )
