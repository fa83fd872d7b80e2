"""From an exercise's file to an `Exercise`, or to all of the file's faults at once."""

from collections.abc import Mapping
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import Any

from grader.errors import ExerciseError, InputError, fault
from grader.exercise.definitions import declare_question, load_definitions
from grader.exercise.exercise import Exercise
from grader.exercise.frames import load_space
from grader.exercise.given import Given, Table
from grader.exercise.header import check_format, read_id, read_language
from grader.exercise.own_units import load_own_units
from grader.exercise.parameters import Parameter, load_parameter, names_as_choices, names_in_bounds, with_labels
from grader.exercise.paths import located
from grader.exercise.plot_file import load_plots
from grader.exercise.symbols import add_letters, load_symbol
from grader.exercise.tables import load_table, two_way_kind
from grader.files import nodes
from grader.files.nodes import Node, Problems
from grader.files.yaml_file import read_yaml
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Condition, Unusable, describe_kind
from grader.formula.scope import Scope
from grader.formula.workings import Definitions
from grader.marking.policy import Policy
from grader.marking.question import Question
from grader.units.precise import precisely
from grader.units.vocabulary import BASIC, STANDARD, Vocabulary

EXERCISE_KEYS = (
    *("format", "id", "language", "title", "statement", "parameters", "let", "tables", "require", "units"),
    *("symbols", "frames", "locations", "plots", "marking", "questions"),
)

_NAMED = ("parameters", "tables", "let", "symbols", "plots")


@precisely
def load_exercise(path: str | PathLike[str]) -> Exercise:
    """Raises `ExerciseError`, with a `file:line:column: message` line for each fault."""
    problems = Problems()
    with problems.raising(ExerciseError):
        file = located(path)
        return read_exercise(read_yaml(file, problems), file, problems)


def read_exercise(
    root: Node, path: Path, problems: Problems, exam_policy: Policy | None = None, exam_language: str | None = None
) -> Exercise:
    """What it returns is whole only if nothing was added to `problems`."""
    attempts = []
    # A file may use `G` for grams, or `M` for metres. It then fails with the gauss and the molar, and loads without.
    for vocabulary in (STANDARD, BASIC):
        attempt, exercise = Problems(), None
        with attempt.gather():
            exercise = _read(root, path, Scope(attempt, vocabulary=vocabulary), exam_policy, exam_language)
        if exercise and not attempt.found:
            return exercise
        attempts.append((attempt.found, exercise))
    found, exercise = attempts[0]
    if not exercise:
        raise InputError(*found)
    problems.found += found
    return exercise


def loads_with(vocabulary: Vocabulary, root: Node, path: Path) -> bool:
    problems = Problems()
    with problems.gather():
        _read(root, path, Scope(problems, vocabulary=vocabulary), None, None)
    return not problems.found


def _read(root: Node, path: Path, scope: Scope, exam_policy: Policy | None, exam_language: str | None) -> Exercise:
    problems = scope.problems
    check_format(root)
    if isinstance(root, nodes.Mapping) and root.get("exercises") and not root.get("questions"):
        raise root.fault("This file is an exam, and an exercise is needed here.")
    fields = root.fields(EXERCISE_KEYS, problems)
    scope.language = read_language(fields, problems) or "en"
    scope.vocabulary = problems.attempt(lambda node: load_own_units(node, scope), fields.get("units"), scope.vocabulary)

    declared = {section: _declare(fields.get(section), scope) for section in _NAMED}
    scope.plots = set(declared["plots"])
    scope.kinds.update(dict.fromkeys(scope.plots, Unusable("is a plot, which has no value")))
    questions = _declare_questions(root, fields.get("questions"), scope)
    parameters = _load_parameters(declared["parameters"], scope)
    tables, table_labels = _load_tables(declared["tables"], path.parent, scope)
    policy = (exam_policy or Policy()).with_section(fields.get("marking"), scope)
    for name, node in declared["symbols"].items():
        with problems.gather():
            load_symbol(name, node, scope)
    placements = load_space(fields, scope)
    nominal = {name: cell for each in parameters.values() for name, cell in each.cells(each.nominal).items()}
    scope.nominal, scope.questions = Given(nominal, tables, {}).values(), list(questions)
    lets = load_definitions(declared["let"] | placements.angles | placements.offsets, questions, policy, scope)
    placements.check(lets, scope)
    if problems.found:
        problems.found += names_as_choices(parameters, scope)

    return Exercise(
        id=read_id(fields, path, problems),
        path=path,
        language=exam_language or scope.language,
        written_in=scope.language,
        title=scope.text(fields.get("title")),
        statement=scope.text(fields.get("statement")),
        vocabulary=scope.vocabulary,
        parameters={name: with_labels(each, declared["parameters"][name], scope) for name, each in parameters.items()},
        tables=tables,
        table_labels={name: scope.text(node) for name, node in table_labels.items()},
        lets=lets,
        kinds=scope.kinds,
        definitions=Definitions(scope.trees, reworked=lru_cache(maxsize=256)(scope.reworked)),
        requirements=_load_requirements(fields.get("require"), scope),
        questions=questions,
        scope=scope,
        plots=load_plots(declared["plots"], scope),
    )


def _declare(section: Node | None, scope: Scope) -> dict[str, Node]:
    declared = {}
    for key, node in scope.problems.pairs(section):
        with scope.problems.gather():
            declared[scope.declare(key)] = node
    return declared


def _declare_questions(root: Node, section: Node | None, scope: Scope) -> dict[str, Question[Any]]:
    questions = {}
    with scope.problems.gather():
        if not (section and section.items()):
            raise (section or root).fault("An exercise needs `questions`, with at least one question.")
        for node in section.items():
            with scope.problems.gather():
                question = declare_question(node, scope)
                questions[question.id] = question
    return questions


def _load_parameters(declared: Mapping[str, Node], scope: Scope) -> dict[str, Parameter]:
    """In the file's order, but each after those that its bounds use."""
    parameters: dict[str, Parameter] = {}
    waiting = dict(declared)
    while waiting:
        ready = (name for name, node in waiting.items() if waiting.keys().isdisjoint(names_in_bounds(node, scope)))
        name = next(ready, next(iter(waiting)))
        with scope.problems.gather():
            parameters[name] = load_parameter(name, waiting.pop(name), scope, parameters)
            kinds = parameters[name].kinds()
            scope.kinds.update(kinds)
            add_letters(parameters[name], scope)
            scope.angular.update(each for each, kind in kinds.items() if isinstance(kind, Amount) and kind.angle)
    return parameters


def _load_tables(declared: Mapping[str, Node], folder: Path, scope: Scope) -> tuple[dict[str, Table], dict[str, Node]]:
    tables, labels = {}, {}
    for name, node in declared.items():
        with scope.problems.gather():
            table, headings = load_table(node, folder, scope)
            tables[name] = table
            labels.update({f"{name}.{column}": heading for column, heading in headings.items()})
            scope.tables.add(name)
            unusable = Unusable(f"is a table. Look a value up with `interp({name}.column, x)`")
            scope.kinds[name] = two_way_kind(table) or unusable
            scope.kinds.update({f"{name}.{column}": table.kind(column) for column in table.columns})
    return tables, labels


def _load_requirements(section: Node | None, scope: Scope) -> tuple[Formula, ...]:
    alone = isinstance(section, nodes.Scalar) and not section.is_empty
    requirements = []
    for node in [section] if section and alone else scope.problems.items(section):
        with scope.problems.gather():
            formula = scope.formula(node)
            if not isinstance(formula.kind, Condition):
                kind = describe_kind(formula.kind)
                raise fault(formula.place, f"`require` takes conditions such as `a > b`, and this is {kind}.")
            requirements.append(formula)
    return tuple(requirements)
