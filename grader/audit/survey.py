"""Trying an exercise on many variants."""

from collections import Counter
from collections.abc import Iterator
from math import prod
from typing import Any

from grader.audit.fairness import (
    accepted_mistakes,
    failed_by_rounding,
    look_ups_outside,
    may_branch,
    place_of,
    zero_references,
)
from grader.audit.report import ExerciseSummary, Report, Tally
from grader.audit.texts import undrawable
from grader.errors import ExerciseError, Place, Problem, listed, shorten
from grader.exercise.draws import Lot, unmet
from grader.exercise.exercise import Exercise
from grader.exercise.variant import Variant
from grader.formula.values import Array
from grader.formula.workings import Undefined
from grader.marking.mark import Status
from grader.marking.question import Question
from grader.parallel.workers import Progress
from grader.units.printing import shortest, show_quantity

_SEED = "check"
_MOST_DRAWN = 20
_FEWEST = 10  # variants, to say that an answer hardly changes
_STEADY = 0.8


class Survey:
    def __init__(self, exercise: Exercise, report: Report) -> None:
        self.exercise, self.report = exercise, report
        self.errors, self.warnings = Tally(), Tally()
        self.references: dict[str, list[Any]] = {name: [] for name in exercise.questions}
        self.has_lists = any(isinstance(kind, Array) for kind in exercise.kinds.values())
        self.distinct: set[tuple[str, ...]] = set()
        self.drawn_with: set[tuple[str, ...]] = set()  # the words and rows that texts were drawn for
        self.same_as_reference: Counter[tuple[str, str, Place]] = Counter()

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
        report.warnings += (*self.warnings.problems(tried), *self._steady_answers(nominal))
        for (name, mistake, place), times in self.same_as_reference.items():
            if times == tried:
                report.warnings.append(
                    Problem(place, f"The mistake `{mistake}` is always the answer to `{name}` itself.")
                )
        if drawn:
            grid = prod(len(parameter.options) or 1 for parameter in exercise.parameters.values())
            possible = max(grid * drawn // attempts, len(self.distinct))
            ranges = {name: self._range(question, nominal) for name, question in exercise.questions.items()}
            report.summary = ExerciseSummary(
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
        for name, plot in self.exercise.plots.items():
            try:
                plot.outline(variant.paper.workings)
            except Undefined as undefined:
                self.errors.add(self.exercise.scope.places[name], "plot", f"`{name}` cannot be drawn: {undefined}.")
        words = tuple(cell for cell in variant.given.cells.values() if isinstance(cell, str))
        if words not in self.drawn_with and len(self.drawn_with) < _MOST_DRAWN:
            self.drawn_with.add(words)
            self.report.errors += undrawable(variant)
        if len(answers) == len(self.exercise.questions):
            self._try_fairness(variant)

    def _try_fairness(self, variant: Variant) -> None:
        found = [*zero_references(variant), *failed_by_rounding(variant)]
        found += look_ups_outside(variant) if self.exercise.tables or self.has_lists else ()
        for question, mistake, is_same in accepted_mistakes(variant):
            if is_same and may_branch(self.exercise, question, mistake):
                self.same_as_reference[question.id, mistake.id, mistake.place] += 1
            else:
                used = self.exercise.definitions.behind((*question.answer.names, *mistake.answer.names))
                values = listed(f"{name} = {cell}" for name, cell in variant.given.cells.items() if name in used)
                message = (
                    f"The mistake `{mistake.id}` is within the tolerance of `{question.id}`, so it gets full marks"
                )
                found.append((mistake.place, "mistake", f"{message}{f' with {values}' if values else ''}."))
        for (place, kind), message in {(place, kind): message for place, kind, message in found}.items():
            self.warnings.add(place, kind, message)

    def _steady_answers(self, nominal: Variant) -> Iterator[Problem]:
        """A neighbour's answer should be of no use."""
        drawn = {name for name, parameter in self.exercise.parameters.items() if len(parameter.options) > 1}
        for name, question in self.exercise.questions.items():
            values = self.references[name]
            used = {each.partition(".")[0] for each in self.exercise.definitions.behind([name])}
            if len(values) < _FEWEST or not drawn or question.is_free or question.own_choices:
                continue
            if question.measure:
                usual = sorted(values, key=question.size)[len(values) // 2]
                share = sum(question.coincides(usual, value, nominal.paper) for value in values) / len(values)
                if share >= _STEADY:
                    typed = question.model_answer(usual, nominal.paper)
                    message = f"`{name}` hardly changes: `{typed}` is right for {share:.0%} of the variants."
                    yield Problem(question.fields["answer"].place, message)
            elif question.choices and len(set(values)) == 1 and drawn & used:
                yield Problem(
                    place_of(name, self.exercise),
                    f"`{name}` never changes: it is always `{_ids(question, values[0], nominal)}`.",
                )

    def _range(self, question: Question[Any], nominal: Variant) -> str:
        values = self.references[question.id]
        if not values:
            return "undefined"
        if question.measure:
            sizes = list(map(question.size, values))
            ends = (show_quantity(shortest(end, 4), question.measure.unit, "en") for end in (min(sizes), max(sizes)))
            return ("" if question.is_a_number else question.size_name) + " to ".join(dict.fromkeys(ends))
        if question.choices:
            counts = Counter(_ids(question, value, nominal) for value in values)
            return listed(f"{choice} {count / len(values):.0%}" for choice, count in counts.most_common())
        return question.model_answer(values[0], nominal.paper) or "marked by hand"


def _ids(question: Question[Any], value: Any, variant: Variant) -> str:
    return " + ".join(choice for _, choice in question.chosen(value, variant.paper))
