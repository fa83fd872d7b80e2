"""Trying an exercise on many variants."""

from collections import Counter
from math import prod
from typing import Any

from grader.audit.report import Report, Summary, Tally
from grader.classroom.grading import Progress
from grader.errors import ExerciseError, Problem, listed, shorten
from grader.exercise.draws import Lot, unmet
from grader.exercise.exercise import Exercise
from grader.exercise.variant import Variant
from grader.formula.workings import Undefined
from grader.marking.choice import ChoiceQuestion
from grader.marking.mark import Status
from grader.marking.number import NumberQuestion
from grader.marking.question import Question
from grader.units.printing import shortest, show_quantity

_SEED = "check"


class Survey:
    def __init__(self, exercise: Exercise, report: Report) -> None:
        self.exercise, self.report = exercise, report
        self.errors, self.warnings = Tally(), Tally()
        self.references: dict[str, list[Any]] = {name: [] for name in exercise.questions}
        self.distinct: set[tuple[str, ...]] = set()

    def run(self, count: int, progress: Progress) -> None:
        """The nominal variant, then `count` drawn ones."""
        exercise, report = self.exercise, self.report
        nominal = exercise.variant()
        for index in unmet(exercise.requirements, nominal.paper.workings):
            report.warnings.append(
                Problem(exercise.requirements[index].place, "The nominal values do not meet this condition.")
            )
        self._try(nominal)
        drawn = attempts = 0
        try:
            for number in progress(range(count if exercise.is_drawn else 1)):
                lot = Lot(_SEED, str(number), exercise.id)
                cells, taken = exercise.draw(lot)
                drawn, attempts = drawn + 1, attempts + taken
                self.distinct.add(tuple(map(str, cells.values())))
                if exercise.is_drawn:
                    self._try(Variant(exercise, exercise.given(cells, lot)))
                if attempts > 300 * count + 20_000:
                    message = f"Only {drawn} draws in {attempts} meet `require`, so the check stopped there. Loosen it."
                    report.warnings.append(Problem(exercise.requirements[0].place, message))
                    break
        except ExerciseError as error:
            report.errors += error.problems
        tried = 1 + drawn * exercise.is_drawn
        report.errors += self.errors.problems(tried)
        report.warnings += self.warnings.problems(tried)
        if drawn:
            grid = prod(len(parameter.options) or 1 for parameter in exercise.parameters.values())
            possible = max(grid * drawn // attempts, len(self.distinct))
            ranges = {name: self._range(question, nominal) for name, question in exercise.questions.items()}
            report.summary = Summary(
                exercise.id, drawn, len(self.distinct), possible, bool(exercise.requirements), drawn / attempts, ranges
            )

    def _try(self, variant: Variant) -> None:
        answers = {}
        for question in self.exercise.marking_order:
            try:
                self.references[question.id].append(variant.reference(question))
            except ExerciseError as error:
                self.errors.add(error.problems[0].place, "undefined", error.problems[0].message)
            else:
                answers[question.id] = variant.model_answer(question)
        for name, mark in variant.mark(answers).items():
            if answers.get(name) is not None and mark.status is not Status.CORRECT:
                message = f"The model answer to `{name}`, `{mark.answer}`, is marked {mark.status}. {mark.feedback}"
                self.errors.add(self.exercise.questions[name].place, "model", message)
        for formula in self.exercise.printed_formulas:
            try:
                formula.value(variant.paper.workings)
            except Undefined as undefined:
                self.errors.add(formula.place, "text", f"`{shorten(formula.text)}` cannot be printed: {undefined}.")

    def _range(self, question: Question[Any], nominal: Variant) -> str:
        values = self.references[question.id]
        if not values:
            return "undefined"
        if isinstance(question, NumberQuestion):
            unit = question.measure.unit
            ends = (show_quantity(shortest(unit.from_si(end), 4), unit, "en") for end in (min(values), max(values)))
            return " to ".join(dict.fromkeys(ends))
        if isinstance(question, ChoiceQuestion):
            return listed(f"{choice} {count / len(values):.0%}" for choice, count in Counter(values).most_common())
        return question.model_answer(values[0], nominal.paper) or "marked by hand"
