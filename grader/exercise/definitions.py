"""Loading `let` names and questions, which may use one another in any order."""

from collections.abc import Mapping
from graphlib import CycleError, TopologicalSorter
from typing import Any

from grader.errors import InputError
from grader.files import nodes
from grader.files.nodes import Node
from grader.formula.dimensions import kind_of
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Kind, Vector
from grader.formula.letters import read_spelling
from grader.formula.scope import Scope
from grader.formula.tree import FormulaError, Tree, names_in
from grader.formula.workings import Definitions
from grader.marking.channels import ExportedAs
from grader.marking.policy import Policy
from grader.marking.question import COMMON_KEYS, Question
from grader.questions.types import TYPES, class_for


def declare_question(node: Node, scope: Scope) -> Question[Any]:
    if not isinstance(node, nodes.Mapping):
        raise node.fault("A question is a group of keys, such as `id:` and `answer:`.")
    if not (name := node.get("id")):
        raise node.fault("This question needs an `id`.")
    declared = scope.declare(name)
    kind = node.get("type")
    question_class = TYPES[kind.one_of(TYPES, "type") if kind else "number"]
    known = (*COMMON_KEYS, *question_class.keys)
    misplaced = {}
    for key, _ in node.pairs():
        if key.text not in known and (
            types := [f"`{other.type}`" for other in TYPES.values() if key.text in other.keys]
        ):
            misplaced[key.text] = key
            scope.problems.add(
                key.place,
                f"A question of type `{question_class.type}` has no `{key.text}`. "
                f"That is for the type {' or '.join(types)}.",
            )
    fields = node.fields((*known, *misplaced), scope.problems)
    if misplaced and not kind:
        raise InputError  # its other faults would only follow from the missing type
    scope.spellings[declared] = read_spelling(fields)
    keys = [key for key, value in fields.items() if key != "multiple" or value.flag()]
    question_class = class_for(question_class, keys=keys)
    return question_class(declared, {key: value for key, value in fields.items() if key in known}, node.place)


def load_definitions(
    lets: Mapping[str, Node], questions: dict[str, Question[Any]], policy: Policy, scope: Scope
) -> dict[str, Formula]:
    """Give every name its kind, finish the questions, and return the `let` formulas."""
    formulas: dict[str, Formula] = {}
    trees: dict[str, Tree | None] = {name: scope.space.span(*ends) for name, ends in scope.space.spans.items()}
    trees |= scope.space.axes
    for name in (*lets, *questions):
        with scope.problems.gather():
            trees[name] = scope.parse(lets[name]) if name in lets else questions[name].definition(scope)

    def check(name: str, tree: Tree | None) -> tuple[Kind, Tree | None]:
        if name in lets:
            formulas[name] = scope.formula(lets[name], symbolic=True)
            return formulas[name].kind, formulas[name].tree
        if name in questions:
            questions[name] = questions[name].settled(scope)
            kind = questions[name].check(scope)
            return kind, tree and getattr(questions[name].answer, "tree", tree)
        if tree and not all(scope.kinds.get(used) for used in names_in(tree)):
            raise InputError  # its frame's fault is reported
        if name not in scope.space.spans:
            return Vector(Amount()), tree
        try:
            assert tree
            return kind_of(tree, "", scope.kinds), tree
        except FormulaError:
            raise InputError from None  # the offsets' own faults are reported

    for name in _in_order(trees, scope):
        with scope.problems.gather():
            scope.kinds[name], tree = check(name, trees[name])
            if tree:
                scope.define(name, tree)
    for question in questions.values():
        with scope.problems.gather():
            question.complete(scope, policy)
    if not scope.problems.found:
        _link(questions, Definitions(scope.trees))
    return formulas


def _link(questions: Mapping[str, Question[Any]], definitions: Definitions) -> None:
    """Tell each question how it bears on the others."""
    used = definitions.behind(name for question in questions.values() for name in question.uses)
    for name, question in questions.items():
        question.is_carried = name in used
        behind = definitions.behind(
            each for answer in (question.answer, *question.alternatives) for each in answer.names
        )
        question.forks = [other for other in questions.values() if other.alternatives and other.id in behind - {name}]
        if question.own_choices:  # an LMS would mark it on the example
            question.exported_as = ExportedAs.ESSAY


def _in_order(trees: Mapping[str, Tree | None], scope: Scope) -> list[str]:
    """Each name after those that it uses. The names of a cycle are reported and left out."""
    uses = {name: [used for used in names_in(tree) if used in trees] if tree else [] for name, tree in trees.items()}
    while True:
        try:
            return [name for name in TopologicalSorter(uses).static_order() if name in uses]
        except CycleError as error:
            cycle = error.args[1][::-1]
            path = " → ".join(f"`{name}`" for name in cycle)
            message = (
                f"`{cycle[0]}` is defined by itself." if len(cycle) == 2 else f"These go round in a circle: {path}."
            )
            scope.problems.add(min(scope.places[name] for name in cycle if name in scope.places), message)
            for name in cycle[1:]:
                del uses[name]
