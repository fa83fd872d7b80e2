"""An exam: exercises, a seed, and a variant of each exercise for each student."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from pathlib import Path

from grader.errors import ExerciseError, Place, Problem, listed
from grader.exercise.draws import Lot, student_id
from grader.exercise.exercise import Exercise
from grader.exercise.issued import Record, RecordFile
from grader.exercise.paths import bank_files
from grader.exercise.variant import Variant
from grader.formula.texts import Text
from grader.units.precise import precisely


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

    @staticmethod
    def of(exercise: Exercise) -> "Exam":
        """An exercise used alone gives everyone its nominal values."""
        return Exam(exercise.id, exercise.path, exercise.language, ((exercise,),), exercise.title)

    @cached_property
    def exercises(self) -> dict[str, Exercise]:
        return {exercise.id: exercise for slot in self.slots for exercise in slot}

    @property
    def is_lone_exercise(self) -> bool:
        return self.path == self.slots[0][0].path

    @cached_property
    def record_file(self) -> RecordFile:
        return RecordFile(self.path, self.id)

    @precisely
    def variants(self, student: str | None = None) -> dict[str, Variant]:
        """What was issued to the student, or else what the seed gives them. With no student, the nominal values."""
        if student is None:
            return {slot[0].id: slot[0].variant() for slot in self.slots}
        return self._variants(student_id(student), self.record_file.read())

    @precisely
    def issue(self, students: Iterable[str]) -> dict[str, dict[str, Variant]]:
        """Record each student's variants, before they are handed out. What is already recorded never changes."""
        if self.path in bank_files().values():
            message = f"Values are recorded beside their exam. Write an exam that lists `bank:{self.id}`."
            raise ExerciseError(Problem(Place(f"bank:{self.id}"), message))
        with self.record_file.updating() as record:
            issued = {student: self._variants(student, record) for student in map(student_id, students)}
            for student, variants in issued.items():
                for variant in variants.values():
                    record.add(student, variant)
        return issued

    def _variants(self, student: str, record: Record) -> dict[str, Variant]:
        issued = record.students.get(student, {})
        variants = {}
        for slot in self.slots:
            exercise = next((option for option in slot if option.id in issued), None)
            if exercise:
                variants[exercise.id] = Variant(exercise, record.given(student, exercise), student)
            else:
                self._refuse_renamed(student, slot, issued, record)
                variant = self._drawn(student, slot)
                variants[variant.exercise.id] = variant
        return variants

    def _drawn(self, student: str, slot: tuple[Exercise, ...]) -> Variant:
        if not self.randomize:
            return Variant(slot[0], slot[0].given(slot[0].nominal), student)
        # The highest lot wins, so that adding an option moves nobody between the others.
        exercise = max(slot, key=lambda option: Lot(self.seed, student, option.id).number("/one_of"))
        return exercise.variant(student, self.seed)

    def _refuse_renamed(
        self, student: str, slot: tuple[Exercise, ...], issued: Mapping[str, object], record: Record
    ) -> None:
        """A fresh draw for an exercise that was only renamed would mark the class against numbers it never saw."""
        if gone := [name for name in issued if name not in self.exercises]:
            raise ExerciseError(
                Problem(
                    Place(str(self.path)),
                    f"{record.file} shows that {student} was given `{listed(gone)}`, which is no longer in the exam, "
                    f"and not `{slot[0].id}`. If it was renamed, put `id: {gone[0]}` in its file. For a new exam, move "
                    "that record away.",
                )
            )
