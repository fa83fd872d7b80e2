"""An exercise with one student's values. Every channel marks through `Variant.mark`."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from string import ascii_uppercase
from typing import Any

from grader.errors import ExerciseError, InputError, Place, Problem, Unreadable, did_you_mean, shorten
from grader.exercise.content import ExerciseContent
from grader.exercise.filling import Filler
from grader.exercise.given import Cell, Data, Given
from grader.formula.texts import Text
from grader.formula.workings import Undefined, Workings
from grader.marking.answer import check_limits, mark_answer
from grader.marking.follow_through import OwnResult
from grader.marking.mark import Mark
from grader.marking.question import Paper, Question
from grader.marking.rulings import apply_rulings
from grader.units.precise import precisely, trusted
from grader.units.printing import show_unit
from grader.units.to_pint import to_pint


class Variant:
    def __init__(
        self, exercise: ExerciseContent, given: Given, student: str | None = None, language: str | None = None
    ) -> None:
        self.exercise, self.given, self.student = exercise, given, student
        self.language = language or exercise.language
        workings = Workings(exercise.definitions, given.values(), given.chosen)
        self.filler = Filler(
            self.language,
            given,
            workings,
            exercise.labels,
            exercise.table_labels,
            exercise.plots,
            exercise.scope.spellings,
            exercise.figures_for,
        )
        self.paper = Paper(self.language, workings, given.orders, self.filler.fill)

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={cell}" for name, cell in self.given.cells.items())
        return f"<Variant of {self.exercise.id}: {values}>"

    def in_language(self, language: str | None) -> "Variant":
        """The same values, for a student who reads and writes another language."""
        return self if language in (None, self.language) else Variant(self.exercise, self.given, self.student, language)

    def with_values(self, values: Mapping[str, object]) -> "Variant":
        return Variant(self.exercise, self.exercise.with_values(self.given, values), self.student, self.language)

    @precisely
    def mark(self, answers: Mapping[str, object]) -> dict[str, Mark]:
        """A mark for every question. Nothing that is typed can make it raise, but an unknown question does."""
        marks = self.exercise.blank_marks[self.language].copy()  # each answer replaces its own
        if not answers.keys() <= marks.keys():
            self._refuse_unknown_questions(answers)
        self._mark_into(marks, answers)
        return marks

    @precisely
    def as_answered(self, answers: Mapping[str, object]) -> "Variant":
        """With the student's own values for `between` questions, on which their later answers were marked."""
        is_open = any(question.is_free for question in self.exercise.questions.values())
        return self._mark_into({}, answers) if is_open else self

    def _mark_into(self, marks: dict[str, Mark], answers: Mapping[str, object]) -> "Variant":
        variant = self
        own_results: dict[str, OwnResult] = {}  # later answers may follow from them
        for question in self.exercise.marking_order:
            if (answer := answers.get(question.id)) is None:
                continue
            text = answer if isinstance(answer, str) else _as_typed(answer)
            if question.id in self.given.beside:  # a unit was printed beside its box
                marks[question.id] = variant._mark_in_issued_unit(question, text, own_results)
            else:
                marks[question.id] = mark_answer(question, text, own_results, variant.paper)
            if question.is_free and (own := own_results.get(question.id)) and own.accepted:
                variant = variant._choosing(question.id, own.value)
        if self.exercise.has_rulings:
            apply_rulings(self.exercise.marking_order, marks, own_results, self.paper)
        return variant

    def _choosing(self, name: str, value: Any) -> "Variant":
        given = replace(self.given, chosen={**self.given.chosen, name: value})
        return Variant(self.exercise, given, self.student, self.language)

    def _refuse_unknown_questions(self, answers: Mapping[str, object]) -> None:
        questions = self.exercise.questions
        name = next(str(name) for name in answers if name not in questions)
        message = f"There is no question `{shorten(name)}`.{did_you_mean(name, questions)}"
        if name in self.exercise.left_out:
            message = f"The exam leaves out the question `{name}`."
        raise InputError(Problem(Place(str(self.exercise.path)), message))

    def _mark_in_issued_unit(self, question: Question[Any], text: str, own_results: dict[str, OwnResult]) -> Mark:
        completed = self._with_issued_unit(question.id, text)
        return replace(mark_answer(question, completed, own_results, self.paper), answer=text)

    def lettered(self, question: Question[Any]) -> list[tuple[str, str, Text]]:
        """Its choices in this student's order: each one's letter, id and text. Other types have none."""
        if not question.choices:
            return []
        order = zip(ascii_uppercase, self.given.orders[question.id], strict=False)
        return [(letter, choice, question.text_of(choice)) for letter, choice in order]

    def unit_beside(self, question: Question[Any]) -> str:
        """What stands beside its box: what was issued, or else today's unit if it has `unit_shown`."""
        if not question.measure:
            return ""
        issued, unit = self.given.beside.get(question.id), question.measure.unit
        if issued and issued != show_unit(unit, "en"):
            return issued
        return show_unit(unit, self.language) if issued or question.policy.unit_shown else ""

    def _with_issued_unit(self, name: str, text: str) -> str:
        """A bare number is in the unit that the student saw, whatever the file now says."""
        question, issued = self.exercise.questions[name], self.given.beside[name]
        if not question.measure or len(text) > question.longest:
            return text
        if question.policy.unit_shown and issued == show_unit(question.measure.unit, "en"):
            return text
        with suppress(Unreadable):
            check_limits(text, question)
            if question.read(text.strip(), self.paper)[0].has_no_unit:
                return f"{text.strip().rstrip('.')} {issued}"
        return text

    @cached_property
    def parameters(self) -> dict[str, Any]:
        """Each a `pint.Quantity`, a list of them, or a `str` for a word or a row's name."""
        return {name: _for_python(cell) for name, cell in self.given.cells.items()}

    @cached_property
    def references(self) -> dict[str, Any]:
        """The value of each number question, as a `pint.Quantity` in its unit."""
        return {
            name: to_pint(trusted(question.size(self.reference(question))), question.measure.unit)
            for name, question in self.exercise.questions.items()
            if question.is_a_number and question.measure
        }

    @cached_property
    def model_answers(self) -> dict[str, str]:
        """A right answer to each question but prose, as a student would type it."""
        answers = {name: self.model_answer(question) for name, question in self.exercise.questions.items()}
        return {name: answer for name, answer in answers.items() if answer is not None}

    @property
    def statement(self) -> str:
        return self.fill(self.exercise.statement)

    def fill(self, text: Text, language: str | None = None) -> str:
        """One of the exercise's texts as Markdown, with this variant's values in it."""
        return self.filler.fill(text, language)

    @property
    def lost(self) -> dict[str, str]:
        """The names and choices that an edit has taken from what was issued, and how."""
        lost = dict(self.given.lost)
        for name, question in self.exercise.questions.items():
            if question.choices:
                gone = (choice for choice in self.given.orders[name] if choice not in question.choices)
                lost |= dict.fromkeys(gone, f"was issued as a choice of `{name}`, and is no longer one")
        return lost

    def refuse_unanswerable(self, record: Path) -> None:
        """Before it is handed out. Raises `ExerciseError`."""
        for name, why in self.lost.items():
            message = (
                f"The values of `{shorten(self.student or '')}` cannot be handed out again: `{name}` {why}. Undo the "
                f"edit, or, if no student has seen their values, delete {record} to draw afresh."
            )
            raise ExerciseError(Problem(Place(str(self.exercise.path)), message))
        for question in self.exercise.questions.values():
            self.reference(question)

    @precisely
    def model_answer(self, question: Question[Any]) -> str | None:
        return question.model_answer(self.reference(question), self.paper)

    @precisely
    def other_answers(self, question: Question[Any]) -> list[Any]:
        """The values under its `also`, but for those that would be printed as one before."""
        values, paper = [], self.paper
        printed = {question.printed_answer(self.reference(question), paper)} if question.alternatives else set()
        for answer in question.alternatives[question.is_free :]:
            with suppress(Undefined):
                if (text := question.printed_answer(value := answer.value(paper.workings), paper)) not in printed:
                    printed.add(text)
                    values.append(value)
        return values

    @precisely
    def reference(self, question: Question[Any]) -> Any:
        try:
            return question.reference(self.paper)
        except Undefined as undefined:
            used = self.exercise.definitions.behind(question.answer.names)
            values = ", ".join(f"{name} = {cell}" for name, cell in self.given.cells.items() if name in used)
            message = f"`{question.id}` has no value{f' with {values}' if values else ''}: {undefined}."
            place = question.fields["answer"].place
            raise ExerciseError(Problem(place, message)) from None


def _for_python(cell: Cell) -> Any:
    if isinstance(cell, Data):
        return list(map(_for_python, cell.items))
    return cell if isinstance(cell, str) else to_pint(cell.number, cell.unit)


def _as_typed(answer: object) -> str:
    if not isinstance(answer, list | tuple):
        return str(answer)
    rows = [f"[{_as_typed(each)}]" for each in answer if isinstance(each, list | tuple)]
    return f"[{'; '.join(rows)}]" if rows else "; ".join(map(str, answer))
