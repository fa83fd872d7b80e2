"""What an exercise holds, as its author wrote it, and the values that it can give."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from grader.errors import ExerciseError, Place, Problem, did_you_mean, listed, shorten
from grader.exercise.draws import Lot, draw
from grader.exercise.given import Cell, Data, Given, Table, is_like, parse_data
from grader.exercise.parameters import Parameter
from grader.exercise.plots import Plot
from grader.formula.formula import Formula
from grader.formula.kinds import Kind, Unusable
from grader.formula.scope import Scope
from grader.formula.texts import Text
from grader.formula.tree import Call
from grader.formula.workings import Definitions, Workings
from grader.marking.answer import as_mark
from grader.marking.mark import Mark
from grader.marking.question import Question
from grader.messages import LANGUAGES
from grader.units.precise import precisely
from grader.units.printing import describe_unit
from grader.units.quantity import QuantityError, parse_quantity
from grader.units.vocabulary import Vocabulary


@dataclass(frozen=True, eq=False)
class ExerciseContent:
    id: str
    path: Path
    language: str
    written_in: str = field(repr=False)  # the file's own language, which an exam may override for its students
    title: Text = field(repr=False)
    statement: Text = field(repr=False)
    vocabulary: Vocabulary = field(repr=False)
    parameters: Mapping[str, Parameter] = field(repr=False)
    tables: Mapping[str, Table] = field(repr=False)
    table_labels: Mapping[str, Text] = field(repr=False)  # by `table.column`
    lets: Mapping[str, Formula] = field(repr=False)
    kinds: Mapping[str, Kind | None] = field(repr=False)
    definitions: Definitions = field(repr=False)
    requirements: tuple[Formula, ...] = field(repr=False)
    questions: Mapping[str, Question[Any]] = field(repr=False)
    scope: Scope = field(repr=False)  # for the texts that are read later, in figures
    plots: Mapping[str, Plot] = field(default_factory=dict, repr=False)
    original: Self | None = field(default=None, repr=False)  # if an exam has changed its questions or their points

    @property
    def as_written(self) -> Self:
        return self.original or self

    @cached_property
    def left_out(self) -> dict[str, Question[Any]]:
        """The questions of its file that the exam does not ask. Formulas and texts may still use their values."""
        return {name: each for name, each in self.as_written.questions.items() if name not in self.questions}

    @cached_property
    def has_rulings(self) -> bool:
        return any(question.ruling for question in self.questions.values())

    @cached_property
    def nominal(self) -> dict[str, Cell]:
        return {name: cell for each in self.parameters.values() for name, cell in each.cells(each.nominal).items()}

    @cached_property
    def max_points(self) -> float:
        return float(sum(question.points for question in self.questions.values()))

    @cached_property
    def marking_order(self) -> tuple[Question[Any], ...]:
        """Each question after those that it is worked out from."""
        steps = self.definitions.steps
        names = dict.fromkeys(
            step
            for name, question in self.questions.items()
            for step in (
                *steps(tuple(used for each in question.alternatives for used in each.names)),
                *steps((name,)),
                name,
            )
        )
        return tuple(self.questions[name] for name in names if name in self.questions)

    @cached_property
    def blank_marks(self) -> dict[str, dict[str, Mark]]:
        """By language."""
        return {
            language: {
                name: as_mark(each, "", each.when_blank(language), language) for name, each in self.questions.items()
            }
            for language in LANGUAGES
        }

    @cached_property
    def keys(self) -> dict[str, str]:
        """What each question is called among a class's marks."""
        return {name: f"{self.id}.{name}" for name in self.questions}

    @cached_property
    def labels(self) -> dict[str, Mapping[str, Text]]:
        return {name: parameter.labels for name, parameter in self.parameters.items() if parameter.labels}

    @property
    def is_drawn(self) -> bool:
        return any(len(parameter.options) > 1 for parameter in self.parameters.values())

    @cached_property
    def texts(self) -> tuple[Text, ...]:
        labels = [label for parameter in self.parameters.values() for label in parameter.labels.values()]
        of_questions = [
            text for question in self.questions.values() for text in (*question.asked(), *question.kept_back())
        ]
        of_plots = [text for plot in self.plots.values() for text in plot.texts]
        return (self.title, self.statement, *labels, *self.table_labels.values(), *of_plots, *of_questions)

    @cached_property
    def asked(self) -> tuple[Text, ...]:
        """The texts that a student sees before answering."""
        return (self.title, self.statement, *(text for each in self.questions.values() for text in each.asked()))

    @cached_property
    def languages(self) -> tuple[str, ...]:
        written = (language for text in self.texts for language in text.versions if language)
        return tuple(dict.fromkeys((self.language, *written)))

    @cached_property
    def printed_formulas(self) -> tuple[Formula, ...]:
        formulas = (slot.formula for text in self.texts for slot in text.slots())
        return tuple(formula for formula in formulas if not isinstance(formula.kind, Unusable))

    def figures_for(self, name: str, value: Any) -> int:
        """Those that a solution prints. What is read in a table is no finer than the table."""
        question, tree = self.as_written.questions.get(name), self.definitions.trees.get(name)
        figures = 3 if isinstance(tree, Call) and tree.function in ("interp", "interp2") else 4
        if not (question and question.measure):
            return figures
        size = question.size(value)
        needed = question.measure.figures_for(size)
        if precision := question.precision:
            needed = max(needed, len(precision.round(size).as_tuple().digits))
        return needed if needed > 4 else figures

    def draw(self, lot: Lot) -> tuple[dict[str, Cell], int]:
        return draw(lot, list(self.parameters.values()), self.requirements, self.workings)

    def workings(self, cells: Mapping[str, Cell]) -> Workings:
        return Workings(self.definitions, Given(cells, self.tables, {}).values())

    def given(self, cells: Mapping[str, Cell], lot: Lot | None = None) -> Given:
        """It is the same whichever questions an exam asks, and so are the codes and the records made from it."""
        orders = {
            name: lot.shuffled(name, question.choices) if lot and question.shuffle else tuple(question.choices)
            for name, question in self.as_written.questions.items()
            if question.choices
        }
        return Given(cells, self.tables, orders)

    @precisely
    def with_values(self, given: Given, values: Mapping[str, object]) -> Given:
        cells = dict(given.cells)
        for name in sorted(values):  # a row before its cells
            try:
                cell = self._chosen(name, values[name])
            except QuantityError as error:
                raise ExerciseError(Problem(Place(str(self.path)), f"Cannot set `{shorten(name)}`. {error}")) from None
            cells |= self.parameters[name].cells(cell) if name in self.parameters else {name: cell}
        return replace(given, cells=cells, lost={name: why for name, why in given.lost.items() if name not in values})

    def _chosen(self, name: str, value: object) -> Cell:
        if name not in self.nominal:
            raise QuantityError(f"There is no such parameter.{did_you_mean(name, self.nominal)}")
        nominal, text = (
            self.nominal[name],
            ("; ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)).strip(),
        )
        if isinstance(nominal, str):
            parameter = self.parameters.get(name)
            if parameter and parameter.options and text not in (words := dict.fromkeys(parameter.extremes()[name])):
                raise QuantityError(f"It is one of {listed(map(str, words))}, not `{shorten(text)}`.")
            return text
        if isinstance(nominal, Data):
            if not is_like(data := parse_data(text, self.written_in, self.vocabulary), nominal):
                raise QuantityError(f"It is a list of {len(nominal.items)} values like `{nominal.items[0]}`.")
            return data
        quantity = parse_quantity(text, self.written_in, self.vocabulary)
        if not quantity.unit.measures_like(nominal.unit):
            raise QuantityError(f"It is {describe_unit(nominal.unit, 'en')} like `{nominal}`, and `{quantity}` is not.")
        return quantity
