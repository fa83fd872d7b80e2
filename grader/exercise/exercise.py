"""An exercise: its content, and a variant of it for each student."""

from collections.abc import Mapping
from dataclasses import dataclass

from grader.exercise.content import ExerciseContent
from grader.exercise.draws import Lot, student_id
from grader.exercise.variant import Variant
from grader.units.precise import precisely


@dataclass(frozen=True, eq=False)
class Exercise(ExerciseContent):
    @precisely
    def variant(
        self, student: str | None = None, seed: str | int = "", *, values: Mapping[str, object] | None = None
    ) -> Variant:
        """The nominal values, or a student's. `values` replaces some of them, and `require` is not applied to it."""
        if student is None:
            given = self.given(self.nominal)
        else:
            lot = Lot(str(seed), student_id(student), self.id)
            given = self.given(self.draw(lot)[0], lot)
        return Variant(self, self.with_values(given, values) if values else given, student)
