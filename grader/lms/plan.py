"""Which variants are exported, and what the target cannot do with them."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from grader.exam.exam import Exam, numbered
from grader.exam.exported import NOMINAL, Exports, is_automatic
from grader.exercise.content import ExerciseContent
from grader.exercise.exercise import Exercise
from grader.exercise.variant import Variant
from grader.marking.channels import ExportedAs
from grader.marking.mark import Ruling
from grader.marking.question import Question
from grader.messages import say
from grader.render.hints import points_text

Numbered = dict[int, Variant]
_TRIES = 40  # draws for each variant that is wanted
_RULINGS = {
    Ruling.CANCELLED: "It is cancelled, so it is worth 0 points, but the LMS still asks it and does not say so.",
    Ruling.GIVEN_TO_ALL: "The LMS will not give everyone its points: do that there, or mark the responses here.",
}


@dataclass
class Plan:
    exports: Exports
    count: int | None  # None for the nominal values alone
    losses: dict[str, list[str]] = field(default_factory=dict)  # the questions or exercises that each concerns
    category: str = ""  # Moodle's, at the top
    counts: dict[str, int] = field(default_factory=dict)  # of each exercise's variants
    drawn_at_random: set[str] = field(default_factory=set)  # the exercises for which the teacher adds a random question
    added_at_once: str = ""  # Moodle's category of all the other questions, if there are any

    @property
    def exam(self) -> Exam:
        return self.exports.exam

    @property
    def language(self) -> str:
        return self.exports.language

    def slots(self) -> Iterator[tuple[int, tuple[Exercise, ...]]]:
        return enumerate((slot if self.exam.randomize else slot[:1] for slot in self.exam.slots), 1)

    def lose(self, what: str, exercise: ExerciseContent, question: Question[Any] | None = None) -> None:
        name = f"{exercise.id}.{question.id}" if question else exercise.id
        self.losses[what] = list(dict.fromkeys((*self.losses.get(what, ()), name)))

    def variants(self, exercise: Exercise, shape: Callable[[Variant], Hashable] = lambda _: None) -> Numbered:
        """All different, and of one `shape`. They are recorded."""
        wanted, seen = self.count or 1, set()
        shapes: dict[Hashable, Numbered] = {}
        for number in range(1, _TRIES * wanted + 1) if self.count else [NOMINAL]:
            variant = self.exports.drawn(exercise, number).in_language(self.language)
            if (values := repr((variant.given.cells, variant.given.orders))) not in seen:
                seen.add(values)
                variant.refuse_unanswerable(self.exam.record_file.path)
                alike = shapes.setdefault(shape(variant), {})
                alike[number] = variant
                if len(alike) == wanted:
                    break
        chosen = max(shapes.values(), key=len)
        if len(shapes) > 1:
            self.lose(
                "Only numbers vary: any word, drawing or right choice that is drawn is the same for everyone.", exercise
            )
        for number, variant in chosen.items():
            self.exports.keep(number, variant)
        self.counts[exercise.id] = len(chosen)
        self._note_losses(exercise)
        return chosen

    def _note_losses(self, exercise: Exercise) -> None:
        if any(slot.is_data for text in exercise.asked for slot in text.slots()):
            self.lose("Data are shown as a table, with no file to download.", exercise)
        for question in exercise.questions.values():
            if question.ruling:
                self.lose(_RULINGS[question.ruling], exercise, question)
            if question.is_marked_by_hand:
                self.lose("Prose is left for you to mark, as ever.", exercise, question)
            elif question.own_choices:
                what = "It follows the student's own value, which the LMS cannot do: you mark it."
                self.lose(what, exercise, question)
            elif not is_automatic(question):
                what = (
                    "The LMS cannot mark formulas, vectors or lists, nor anything else but one real number or one "
                    "choice: you do, and the model answer is attached."
                )
                self.lose(what, exercise, question)
            elif question.policy.follow_through and exercise.questions.keys() & set(
                exercise.definitions.steps(question.answer.names)
            ):
                self.lose("No follow-through: an earlier slip costs this answer too.", exercise, question)
            for what in question.lost_in_exports if is_automatic(question) else ():
                self.lose(what, exercise, question)
            if question.practice_hints:
                self.lose("Hints are left out.", exercise, question)
            if question.exported_as is ExportedAs.NUMBER and question.precision:
                self.lose("The precision is asked for, but not enforced.", exercise, question)

    def number(self, slot: int, exercise: ExerciseContent, question: Question[Any]) -> str:
        return numbered(exercise, slot, len(self.exam.slots))[question.id]

    def heading(self, slot: int, exercise: ExerciseContent, question: Question[Any]) -> str:
        """As Markdown."""
        return f"**Question {self.number(slot, exercise, question)}** ({points_text(question.points, self.language)})"

    def title(self) -> str:
        return (
            " ".join(next(iter(self.exam.variants().values())).fill(self.exam.title, self.language).split())
            or self.exam.id
        )

    def say(self, key: str, **details: object) -> str:
        return say(self.language, key, **details)


def precision_asked(question: Question[Any], language: str, power: int = 0) -> str:
    """Of the number that is typed, which is the answer times 10 to that power."""
    if not (precision := question.precision):
        return ""
    if not precision.in_figures:
        precision = replace(precision, count=max(precision.count - power, 0))
    return f" ({precision.hint(language)})"


def opening(variant: Variant) -> str:
    """An exercise's title and statement, as Markdown."""
    title = " ".join(variant.fill(variant.exercise.title).split())
    return f"{f'# {title}' if title else ''}\n\n{variant.statement}"


def prompt_of(variant: Variant, question: Question[Any]) -> str:
    return variant.fill(question.prompt).strip() or f"`{question.id}`"
