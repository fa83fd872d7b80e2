"""An exam: exercises, a seed, and a variant of each exercise for each student."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from hashlib import sha256
from pathlib import Path

from grader.errors import ExerciseError, Place, Problem, listed
from grader.exam.codes import codes_for
from grader.exam.issued import Record, RecordFile
from grader.exam.sitting import Sitting
from grader.exercise.content import ExerciseContent
from grader.exercise.draws import Lot, student_id
from grader.exercise.exercise import Exercise
from grader.exercise.paths import bank_files
from grader.exercise.variant import Variant
from grader.files.snapshot import Snapshot
from grader.formula.texts import Text
from grader.marking.mark import Ruling
from grader.units.precise import precisely

PAPERS = ("a4", "letter")
WORKING_LINES, MOST_WORKING_LINES = 3, 20


def numbered(exercise: ExerciseContent, place: int, among: int) -> dict[str, str]:
    """By id, as every channel shows them. `2.3` is the second exercise's third question, and `3` where it is alone."""
    start = f"{place}." if among > 1 else ""
    return {name: f"{start}{number}" for number, name in enumerate(exercise.questions, 1)}


@dataclass(frozen=True, slots=True)
class Cover:
    """What stands at the top of a sheet, and how sheets are printed."""

    institution: Text = field(default_factory=Text)
    date: Text = field(default_factory=Text)
    duration: Text = field(default_factory=Text)
    instructions: Text = field(default_factory=Text)
    paper: str = PAPERS[0]
    template: Path | None = None
    working_lines: int = WORKING_LINES  # of room above each answer that is worked out


@dataclass(frozen=True, eq=False)
class Exam:
    id: str
    path: Path
    language: str
    slots: tuple[tuple[Exercise, ...], ...]  # a student gets one exercise of each
    title: Text = field(default_factory=Text, repr=False)
    seed: str = field(default="", repr=False)
    randomize: bool = False
    scale: Decimal | None = None
    roster: Path | None = None
    cover: Cover = field(default_factory=Cover, repr=False)
    sitting: Sitting = field(default_factory=Sitting, repr=False)
    snapshot: Snapshot = field(default_factory=lambda: Snapshot(str), repr=False)  # its files, as they were read

    @staticmethod
    def of(exercise: Exercise) -> "Exam":
        """An exercise used alone gives everyone its nominal values."""
        return Exam(exercise.id, exercise.path, exercise.language, ((exercise,),), exercise.title)

    @cached_property
    def exercises(self) -> dict[str, Exercise]:
        return {exercise.id: exercise for slot in self.slots for exercise in slot}

    @property
    def keys(self) -> list[str]:
        """Every `exercise.question`, in order."""
        return [key for exercise in self.exercises.values() for key in exercise.keys.values()]

    @cached_property
    def numbers(self) -> dict[str, str]:
        """By `exercise.question`, the number that everyone knows it by. The exercises of a `one_of` share theirs."""
        return {
            exercise.keys[name]: number
            for place, slot in enumerate(self.slots, 1)
            for exercise in slot
            for name, number in numbered(exercise, place, len(self.slots)).items()
        }

    @property
    def rulings(self) -> tuple[Ruling, ...]:
        """Those that any of its questions has."""
        used = {question.ruling for exercise in self.exercises.values() for question in exercise.questions.values()}
        return tuple(each for each in Ruling if each in used)

    @property
    def is_lone_exercise(self) -> bool:
        return self.path == self.slots[0][0].path

    @property
    def is_in_bank(self) -> bool:
        """Then it has no folder of the teacher's to keep a record in."""
        return self.path.resolve() in {path.resolve() for path in bank_files().values()}

    @cached_property
    def record_file(self) -> RecordFile:
        return RecordFile(self.path, self.id)

    @precisely
    def variants(self, student: str | None = None, record: Record | None = None) -> dict[str, Variant]:
        """What was issued to the student, or else what the seed gives them. With no student, the nominal values."""
        if student is None:
            return {slot[0].id: slot[0].variant() for slot in self.slots}
        return self._variants(student_id(student), record or self.record_file.read())

    def exercises_of(self, student: str, record: Record) -> tuple[str, ...]:
        """The ids of `variants`, with no values drawn."""
        student = student_id(student)
        issued, student = record.entry_of(student), record.spare_for(student) or student
        return tuple([self._chosen(student, slot, issued).id for slot in self.slots])

    @precisely
    def issue(self, students: Iterable[str]) -> dict[str, dict[str, Variant]]:
        """Record each student's variants, before they are handed out. What is already recorded never changes."""
        if self.is_in_bank:
            message = f"Values are recorded beside their exam. Write an exam that lists `bank:{self.id}`."
            raise ExerciseError(Problem(Place(f"bank:{self.id}"), message))
        with self.record_file.updating() as record:
            return {student: self.issue_into(record, student) for student in map(student_id, students)}

    @precisely
    def issue_into(self, record: Record, student: str) -> dict[str, Variant]:
        variants = self._variants(student, record)
        for variant in variants.values():
            record.add(student, variant)
        return variants

    def issue_spares(self, record: Record, count: int) -> list[dict[str, Variant]]:
        """From then on, a student who is not in the record has one of these, by their id. So their number is final."""
        names = list(record.spares) or [f"spare/{number}" for number in range(1, count + 1)]
        return [self.issue_into(record.view(record.spares), name) for name in names]

    def sheet_codes(self, record: Record, students: Iterable[str], anonymous: int = 0) -> dict[str, str]:
        """Each sheet's code, with its student. Those that are new go into `record`, and their values must follow."""

        def unused(codes: Iterator[str]) -> str:
            return next(code for code in codes if code not in record.sheets and code not in record.students)

        known = {student: code for code, student in record.sheets.items()}
        wanted = []
        for student in students:
            wanted.append(known.get(student) or unused(codes_for(Lot(self.seed, student, self.fingerprint))))
            record.sheets[wanted[-1]] = student
        series = codes_for(Lot(self.seed, "", self.fingerprint))
        for _ in range(anonymous - len(record.anonymous)):
            code = unused(series)
            record.sheets[code] = code
        return {code: record.sheets[code] for code in (*wanted, *record.anonymous[:anonymous])}

    @cached_property
    def fingerprint(self) -> str:
        """Of all that decides the values. A copy of the exam with other ranges must not share its sheets' codes."""
        found: list[object] = [self.id, self.randomize]
        for exercise in self.exercises.values():
            for name, parameter in sorted(exercise.parameters.items()):
                cells = [str(cell) for cells in parameter.extremes().values() for cell in cells]
                found.append((name, len(parameter.options), cells))
            tables = [
                str(cell) for table in exercise.tables.values() for cells in table.columns.values() for cell in cells
            ]
            found.append(
                (exercise.id, tables, exercise.given({}).orders, [each.text for each in exercise.requirements])
            )
        return sha256(repr(found).encode()).hexdigest()

    def _variants(self, student: str, record: Record) -> dict[str, Variant]:
        if spare := record.spare_for(student):
            lent = self._variants(spare, record.view(record.spares))
            return {name: Variant(variant.exercise, variant.given, student) for name, variant in lent.items()}
        issued = record.students.get(student, {})
        variants = {}
        for slot in self.slots:
            exercise = self._chosen(student, slot, issued)
            if exercise.id in issued:
                variants[exercise.id] = Variant(exercise, record.given(student, exercise), student)
                continue
            self._refuse_renamed(student, slot, issued, record)
            if self.randomize:
                variants[exercise.id] = exercise.variant(student, self.seed)
            else:
                variants[exercise.id] = Variant(exercise, exercise.given(exercise.nominal), student)
        return variants

    def _chosen(self, student: str, slot: tuple[Exercise, ...], issued: Mapping[str, object]) -> Exercise:
        if known := [option for option in slot if option.id in issued]:
            return known[0]
        if len(slot) == 1 or not self.randomize:
            return slot[0]
        # The highest lot wins, so that adding an option moves nobody between the others.
        return max(slot, key=lambda option: Lot(self.seed, student, option.id).number("/one_of"))

    def _refuse_renamed(
        self, student: str, slot: tuple[Exercise, ...], issued: Mapping[str, object], record: Record
    ) -> None:
        """A fresh draw for an exercise that was only renamed would mark the class against numbers it never saw."""
        if gone := [name for name in issued if name not in self.exercises]:
            afresh = "move that record away" if record.exam_file else "give it another `id`"
            raise ExerciseError(
                Problem(
                    Place(str(self.path)),
                    f"{record.file} shows that {student} was given `{listed(gone)}`, which is no longer in the exam, "
                    f"and not `{slot[0].id}`. If it was renamed, put `id: {gone[0]}` in its file. For a new exam, "
                    f"{afresh}.",
                )
            )
