"""The categories and names of a Moodle export, laid out so that a quiz takes few clicks.

An import can hold neither a quiz nor a random question. So all that is the same for everyone goes under one category,
with names that sort in the exam's order, and is added in one go. The rest takes a random question for each exercise.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from grader.exam.exported import UNITS, is_automatic
from grader.exercise.exercise import Exercise
from grader.lms.plan import Plan
from grader.marking.channels import ExportedAs
from grader.marking.question import Question
from grader.render.hints import points_text

Path = tuple[str, ...]  # of a category, below the export's own


def carried_by(exercise: Exercise) -> list[Question[Any]]:
    """The questions that go with the statement, where each variant is a question of Moodle's."""
    questions = list(exercise.questions.values())
    return [each for each in questions if is_automatic(each)] or questions[:1]


def carried_points(exercise: Exercise) -> Decimal:
    return sum((each.points for each in carried_by(exercise)), Decimal(0))


@dataclass
class Layout:
    plan: Plan
    random_slots: dict[int, str] = field(default_factory=dict)  # each with the category to draw from

    def is_calculated(self, exercise: Exercise) -> bool:
        questions = exercise.questions.values()
        return self.plan.exports.form == UNITS and any(each.exported_as is ExportedAs.NUMBER for each in questions)

    def in_quiz(self, slot: int) -> tuple[Exercise, ...]:
        """Moodle draws single questions, so a `one_of` survives only among the exercises that are one."""
        options = dict(self.plan.slots())[slot]
        single = tuple(
            each for each in options if not self.is_calculated(each) and len(carried_by(each)) == len(each.questions)
        )
        return single if len(single) > 1 else options[:1]

    def exercises(self) -> Iterator[tuple[int, Exercise, Path]]:
        """Each with the category that keeps it out of the quiz, if one must."""
        for slot, options in self.plan.slots():
            used = self.in_quiz(slot)
            for exercise in options:
                if exercise not in used:
                    what = "Moodle cannot draw several questions together, so this exercise of a `one_of` is left"
                    self.plan.lose(f"{what} out of the quiz, in the category `{self.plan.say('lms_spare')}`.", exercise)
                elif carried_points(exercise) != carried_points(used[0]):
                    self.plan.lose("Moodle gives it the points of the first exercise of its `one_of`.", exercise)
                yield slot, exercise, () if exercise in used else (self.plan.say("lms_spare"),)

    def total(self) -> float:
        """Of the quiz, when nothing was forgotten."""
        return sum(float(self.in_quiz(slot)[0].max_points) for slot, _ in self.plan.slots())

    def fixed(self, slot: int, exercise: Exercise, parent: Path = ()) -> Path:
        """A category for each exercise, since Moodle synchronises the datasets of a whole category."""
        if not parent:
            self.plan.added_at_once = f"{self._place(0)} {self.plan.say('lms_all_at_once')}"
        return *(parent or [self.plan.added_at_once]), f"{self._place(slot)} {exercise.id}"

    def drawn(self, slot: int, exercise: Exercise, parent: Path = ()) -> Path:
        """Its name has the points, since Moodle gives every random question 1."""
        among = (exercise,) if parent else self.in_quiz(slot)
        points = points_text(carried_points(among[0]), self.plan.language)
        name = f"{self._place(slot)} {' | '.join(each.id for each in among)[:200]} ({points})"
        if not parent:
            self.random_slots[slot] = name
            self.plan.drawn_at_random.add(exercise.id)
        return *parent, name

    def name(self, slot: int, exercise: Exercise, question: Question[Any] | None = None) -> str:
        """With no question, that of what opens the exercise."""
        index = list(exercise.questions).index(question.id) + 1 if question else 0
        place = f"{self._place(slot)}.{_padded(index, len(exercise.questions))}"
        return f"{place} {exercise.id} {question.id if question else ''}".strip()

    def _place(self, slot: int) -> str:
        return _padded(slot, len(self.plan.exam.slots))


def _padded(number: int, most: int) -> str:
    return str(number).zfill(max(2, len(str(most))))
