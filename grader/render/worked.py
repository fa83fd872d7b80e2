"""A worked solution from the formulas alone: each step's formula, the student's numbers in it, and its result."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Any

from grader.algebra.alphabet import Alphabet, latex_name
from grader.algebra.expansion import Expansion
from grader.algebra.printing import Printer, unstacked
from grader.exercise.variant import Variant
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Vector
from grader.formula.texts import Slot, Text
from grader.formula.tree import Call, Name, Number, Tree, Word, names_in
from grader.formula.workings import Undefined
from grader.marking.channels import InLetters
from grader.marking.question import Question
from grader.messages import say
from grader.units.dimension import PER_TIME
from grader.units.precise import trusted
from grader.units.printing import as_latex, show_quantity, si_unit

_MOST_STEPS = 30
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


class Worked:
    def __init__(self, variant: Variant) -> None:
        self.variant, self.exercise, self.workings = variant, variant.exercise, variant.paper.workings
        vectors = [name for name, kind in self.exercise.kinds.items() if isinstance(kind, Vector)]
        alphabet = Alphabet((), self.exercise.scope.spellings, vectors)
        self.letters = Printer(alphabet, variant.language, leaf=self._constant)
        self.numbers = replace(self.letters, leaf=self._value)

    def lines(self, question: Question[Any]) -> list[list[str]]:
        """Each line as pieces of LaTeX, between which it may break. Earlier questions have their own lines."""
        if question.id not in self.exercise.definitions.trees or not question.has_steps:
            return []
        try:
            if formula := question.in_letters:
                return list(self._symbolic(question, formula))
            return list(self._numeric(question.id, set()))
        except (Undefined, RecursionError):
            return []

    def _symbolic(self, question: Question[Any], formula: InLetters) -> Iterator[list[str]]:
        """The definitions that its formula is made of, where it has any."""
        trees = self.exercise.definitions.trees
        kept = {*formula.letters, *self.exercise.scope.space.axes}
        behind = self.exercise.definitions.behind(question.answer.names, stop_at=kept | formula.earlier)
        steps = [
            name for name in trees if name in behind - kept and isinstance(self.exercise.kinds[name], Amount | Vector)
        ]
        for name in steps[-_MOST_STEPS:]:
            yield [self.letters.latex(Name(name)), "= " + self.letters.latex(self._taken(trees[name], []))]
        if any(name not in formula.earlier for name in steps):  # else it would only repeat the reference
            written = question.model_latex(question.reference(self.variant.paper), self.variant.paper)
            forms = dict.fromkeys((self.letters.latex(self._taken(formula.tree, [])), written or ""))
            yield [sign + form for sign, form in zip(("", question.last_step), forms, strict=False)]

    def _numeric(self, name: str, done: set[str]) -> Iterator[list[str]]:
        conditions: list[Tree] = []
        tree = self._taken(self.exercise.definitions.trees[name], conditions)
        done.add(name)
        for condition in conditions:
            yield from self._steps_of(condition, done)
            yield [self.letters.latex(condition), rf"\quad \left({self.numbers.latex(condition)}\right)"]
        if not isinstance(tree, Word):
            yield from self._steps_of(tree, done)
            numbers = replace(self.numbers, leaf=partial(self._value, in_radians=self._uses_radians(name, tree)))
            forms = [self.letters.latex(tree), numbers.latex(tree), self.numbers.latex(Name(name))]
            forms = forms[-1:] if isinstance(tree, Number) else forms
            yield [self.letters.latex(Name(name)), *(f"= {form}" for form in dict.fromkeys(forms))]

    def _steps_of(self, tree: Tree, done: set[str]) -> Iterator[list[str]]:
        for name in names_in(tree):
            is_step = name in self.exercise.lets or self._is_in_letters(name)
            if is_step and name not in done and len(done) < _MOST_STEPS and self._is_number(name):
                yield from self._numeric(name, done)

    def _uses_radians(self, name: str, tree: Tree) -> bool:
        """In P/ω a student must put rad/s. In L10/N, or in a ratio of speeds, rpm will do."""
        kinds = (self.exercise.kinds[each] for each in (name, *names_in(tree)))
        turning = [kind for kind in kinds if isinstance(kind, Amount) and kind.unit and kind.unit.angle]
        return sum(kind.dimension == PER_TIME for kind in turning) == 1 and not any(
            kind.unit and kind.unit.has("turn") and not kind.dimension for kind in turning
        )

    def _is_in_letters(self, name: str) -> bool:
        question = self.exercise.questions.get(name)
        return bool(question and question.in_letters)

    def _is_number(self, name: str) -> bool:
        return isinstance(self.exercise.kinds[name], Amount | Vector)

    def _taken(self, tree: Tree, conditions: list[Tree], *, whole: bool = True) -> Tree:
        """With only the arm of each `if` that these numbers take. `conditions` gathers the comparisons that hold."""
        exercise = self.exercise
        if whole and isinstance(tree, Name) and self._is_in_letters(tree.name):
            return self._taken(exercise.definitions.trees[tree.name], conditions)
        if not isinstance(tree, Call):
            return tree
        if tree.function == "solved":
            return self._taken(tree.arguments[0], conditions)
        if tree.function == "at":
            letters = exercise.kinds.keys() - exercise.scope.valueless.keys()
            return self._taken(Expansion(self.workings, letters).of(tree), conditions)
        if tree.function == "if" and not exercise.scope.symbol_behind(tree.arguments[0]):
            conditions += self._facts(tree.arguments[0])
            arm = tree.arguments[1 if self.workings.evaluate(tree.arguments[0]) else 2]
            return self._taken(arm, conditions, whole=whole)
        return unstacked(
            Call(tree.function, tuple(self._taken(part, conditions, whole=False) for part in tree.arguments))
        )

    def _facts(self, condition: Tree) -> Iterator[Tree]:
        """Its comparisons of numbers, each turned so that it is true. Those of words only repeat the statement."""
        if isinstance(condition, Name):
            yield from self._facts(self.exercise.definitions.trees[condition.name])
        elif isinstance(condition, Call) and condition.function in ("and", "or", "not"):
            for part in condition.arguments:
                with suppress(Undefined):
                    yield from self._facts(part)
        elif isinstance(condition, Call) and isinstance(self.workings.evaluate(condition.arguments[0]), Decimal):
            sign = condition.function if self.workings.evaluate(condition) else _OPPOSITE[condition.function]
            yield self._taken(Call(sign, condition.arguments), [])

    def _constant(self, tree: Tree) -> str | None:
        language = self.variant.language
        if isinstance(tree, Call) and tree.function == "interp":
            return self._look_up(tree, self.letters)
        if isinstance(tree, Word):
            return as_latex(" " + tree.text)
        if isinstance(tree, Number) and tree.unit.atoms:
            return as_latex(show_quantity(trusted(tree.unit.from_si(tree.value)), tree.unit, language, typeset=True))
        return None

    def _look_up(self, call: Call, printer: Printer) -> str:
        table, column = say(self.variant.language, "page_table"), latex_name(names_in(call)[0].rpartition(".")[2])
        return rf"\text{{{table} }}{column}\left({printer.latex(call.arguments[1])}\right)"

    def _value(self, tree: Tree, *, in_radians: bool = False) -> str | None:
        if isinstance(tree, Call) and tree.function == "interp":
            return self._look_up(tree, self.numbers)
        if not isinstance(tree, Name) or tree.name in self.exercise.scope.space.axes:
            return self._constant(tree)
        kind, value = self.exercise.kinds[tree.name], self.workings.value(tree.name)
        if isinstance(value, str):
            return self._constant(Word(value))
        assert kind
        slot = Slot(
            Formula(tree.name, tree, kind, self.exercise.scope.places[tree.name.partition(".")[0]]), in_maths=True
        )
        if in_radians and isinstance(kind, Amount) and kind.dimension == PER_TIME and kind.angle == 1:
            slot = replace(slot, unit=si_unit(PER_TIME, kind.angle))
        return self.variant.fill(Text({"": (slot,)}))
