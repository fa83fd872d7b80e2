"""A worked solution from the formulas alone: each step's formula, the student's numbers in it, and its result."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import pairwise
from typing import Any

from grader.algebra.alphabet import Alphabet, latex_name
from grader.algebra.expansion import Expansion
from grader.algebra.printing import Printer, unstacked
from grader.errors import Place
from grader.exercise.variant import Variant
from grader.formula.dimensions import kind_of
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Kind, Unusable, Vector, amount_in
from grader.formula.look_ups import points_of
from grader.formula.texts import Slot, Text
from grader.formula.tree import Call, Name, Number, Tree, Word, names_in, walk
from grader.formula.values import Array
from grader.formula.workings import Undefined
from grader.marking.channels import InLetters
from grader.marking.question import Question
from grader.messages import say
from grader.units.dimension import PER_TIME
from grader.units.precise import trusted
from grader.units.printing import as_latex, show_quantity, si_unit

_MOST_STEPS = 30
_MOST_ITEMS = 8  # of a list that is printed whole
_IN_WORDS = (
    "interp",
    "interp2",
    "first",
    "nearest",
    "root",
    "roots",
    "eigenvalues",
    "mean",
    "stdev",
    "slope",
    "intercept",
    "count",
)
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


class Worked:
    def __init__(self, variant: Variant) -> None:
        self.variant, self.exercise, self.workings = variant, variant.exercise, variant.paper.workings
        vectors = [name for name, kind in self.exercise.kinds.items() if isinstance(kind, Vector)]
        alphabet = Alphabet((), self.exercise.scope.spellings, vectors)
        self.letters = Printer(alphabet, variant.language, leaf=self._constant)
        self.numbers = replace(self.letters, leaf=self._value)
        data = (slot for text in self.exercise.asked for slot in text.slots() if slot.is_data)
        self.measured = {name for slot in data for name in slot.formula.names}  # how they were made up is no step

    def lines(self, question: Question[Any]) -> list[list[str]]:
        """Each line as pieces of LaTeX, between which it may break. Earlier questions have their own lines."""
        if question.id not in self.exercise.definitions.trees or not question.has_steps or question.is_free:
            return []
        try:
            if formula := question.in_letters:
                return list(self._symbolic(question, formula))
            if isinstance(self.exercise.kinds[question.id], Unusable):
                return list(self._conditions(question.id))
            return list(self._numeric(question.id, set()))
        except (Undefined, RecursionError):
            return []

    def _symbolic(self, question: Question[Any], formula: InLetters) -> Iterator[list[str]]:
        """The definitions that its formula is made of, where it has any."""
        trees = self.exercise.definitions.trees
        kept = {*formula.letters, *self.exercise.scope.space.axes}
        behind = self.exercise.definitions.behind(question.answer.names, stop_at=kept | formula.earlier)
        steps = [name for name in trees if name in behind - kept and self._is_number(name)]
        for name in steps[-_MOST_STEPS:]:
            yield [self.letters.latex(Name(name)), "= " + self.letters.latex(self._taken(trees[name], []))]
        source = self._calculus(question.id)
        has_values = any(name in self.exercise.nominal for name in behind - kept)
        if source or has_values or set(steps) - formula.earlier:  # else it would only repeat the reference
            written = question.model_latex(question.reference(self.variant.paper), self.variant.paper)
            forms = dict.fromkeys((source or self.letters.latex(self._taken(formula.tree, [])), written or ""))
            yield [sign + form for sign, form in zip(("", question.last_step), forms, strict=False)]

    def _calculus(self, name: str) -> str:
        """The integral or the limit that a definition was worked out from, if any."""
        question, formula = self.exercise.questions.get(name), self.exercise.lets.get(name)
        source = (
            self.exercise.scope.parse(question.fields["answer"], equation=True)
            if question
            else formula and formula.written
        )
        has_one = source and any(
            isinstance(node, Call) and node.function in ("integrate", "limit") for node in walk(source)
        )
        return self.letters.latex(source) if source and has_one else ""

    def _conditions(self, name: str) -> Iterator[list[str]]:
        """Of an answer that has no one value: an inequality, or the rules that make each choice right."""
        conditions: list[Tree] = []
        tree, done = self._taken(self.exercise.definitions.trees[name], conditions), {name}
        for condition in conditions or ([tree] if self.exercise.scope.symbol_behind(tree) else []):
            yield from self._condition(condition, done)

    def _condition(self, condition: Tree, done: set[str]) -> Iterator[list[str]]:
        yield from self._steps_of(condition, done)
        letters, numbers = self.letters.latex(condition), self.numbers.latex(condition)
        yield [letters, rf"\quad \left({numbers}\right)"][: 1 + (numbers != letters)]

    def _numeric(self, name: str, done: set[str]) -> Iterator[list[str]]:
        conditions: list[Tree] = []
        tree = self._taken(self.exercise.definitions.trees[name], conditions)
        done.add(name)
        for condition in conditions:
            yield from self._condition(condition, done)
        if isinstance(tree, Call) and tree.function == "root":
            yield from self._condition(tree.arguments[0], done)
            yield [rf"\Rightarrow {self.letters.latex(tree.arguments[1])}", f"= {self.numbers.latex(Name(name))}"]
        elif not isinstance(tree, Word) and tree != Call("none"):
            yield from self._steps_of(tree, done)
            numbers = replace(self.numbers, leaf=partial(self._value, in_radians=self._uses_radians(name, tree)))
            forms = [self.letters.latex(tree), numbers.latex(tree), self.numbers.latex(Name(name))]
            forms = forms[-1:] if isinstance(tree, Number) else [*filter(None, [self._calculus(name)]), *forms]
            yield [self.letters.latex(Name(name)), *(f"= {form}" for form in dict.fromkeys(forms))]

    def _steps_of(self, tree: Tree, done: set[str]) -> Iterator[list[str]]:
        for name in names_in(tree):
            is_step = (name in self.exercise.lets and name not in self.measured) or self._is_in_letters(name)
            if not (is_step and name not in done and len(done) < _MOST_STEPS and self._is_number(name)):
                continue
            if name in self.exercise.scope.valueless:  # a function of the unknown
                done.add(name)
                yield from self._steps_of(tree := self.exercise.definitions.trees[name], done)
                yield [self.letters.latex(Name(name)), f"= {self.letters.latex(self._taken(tree, []))}"]
            else:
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
        return isinstance(self.exercise.kinds[name], Amount | Vector | Array)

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
        if tree.function == "if" and self._is_settled(tree.arguments[0]):
            conditions += self._facts(tree.arguments[0])
            arm = tree.arguments[1 if self.workings.evaluate(tree.arguments[0]) else 2]
            return self._taken(arm, conditions, whole=whole)
        return unstacked(
            Call(tree.function, tuple(self._taken(part, conditions, whole=False) for part in tree.arguments))
        )

    def _is_settled(self, condition: Tree) -> bool:
        return not self.exercise.scope.symbol_behind(condition) and not isinstance(
            self.workings.evaluate(condition), Array
        )

    def _facts(self, condition: Tree) -> Iterator[Tree]:
        """Its comparisons of numbers, each turned so that it is true. Those of words only repeat the statement."""
        if isinstance(condition, Name):
            yield from self._facts(self.exercise.definitions.trees[condition.name])
        elif isinstance(condition, Call) and condition.function in ("and", "or", "not"):
            for part in condition.arguments:
                with suppress(Undefined):
                    yield from self._facts(part)
        elif (
            isinstance(condition, Call)
            and condition.function in _OPPOSITE
            and isinstance(self.workings.evaluate(condition.arguments[0]), Decimal)
        ):
            sign = condition.function if self.workings.evaluate(condition) else _OPPOSITE[condition.function]
            yield self._taken(Call(sign, condition.arguments), [])

    def _constant(self, tree: Tree) -> str | None:
        language = self.variant.language
        if isinstance(tree, Call) and tree.function in _IN_WORDS:
            return self._in_words(tree, self.letters)
        if isinstance(tree, Name) and tree.name.partition(".")[0] in self.exercise.tables:
            return latex_name(tree.name.rpartition(".")[2])
        if isinstance(tree, Word):
            return as_latex(" " + tree.text)
        if isinstance(tree, Number) and tree.unit.atoms:
            return as_latex(show_quantity(trusted(tree.unit.from_si(tree.value)), tree.unit, language, typeset=True))
        return None

    def _in_words(self, call: Call, printer: Printer) -> str:
        """A function that has no sign of its own."""
        language, (first, *others) = self.variant.language, call.arguments
        if call.function == "interp" and printer.leaf != self._constant and (line := self._interpolation(call)):
            return line
        if call.function == "root":
            words = rf"\text{{ {say(language, 'worked_root')} }}"
            return rf"\left({printer.latex(others[0])} {words} {printer.latex(first)}\right)"
        if call.function == "first":
            return rf"{printer.latex(first)} \text{{ {say(language, 'worked_first')} }} {printer.latex(others[0])}"
        inside = others[:1] if call.function == "interp" else call.arguments[call.function == "interp2" :]
        name = self.letters.latex(first) if call.function == "interp" else ""
        if call.function == "interp2" and isinstance(first, Name):
            name = rf"\text{{{first.name.replace('_', ' ')}}}"
        word = say(language, "page_table" if name else f"worked_{call.function}")
        arguments = r" ;\, ".join(map(printer.latex, inside))
        has_brackets = len(inside) == 1 and arguments.startswith(r"\left(") and arguments.endswith(r"\right)")
        is_one_group = has_brackets and arguments.count(r"\left(") == 1
        return rf"\text{{{word} }}{name}" + (arguments if is_one_group else rf"\left({arguments}\right)")

    def _interpolation(self, call: Call) -> str:
        """Between the two rows that are used."""
        if self.exercise.scope.symbol_behind(call):
            return ""
        column, x, *along = map(self.workings.evaluate, call.arguments)
        pairs = pairwise(points_of(column, *along)) if isinstance(x, Decimal) else ()
        if not (rows := next(((a, b) for a, b in pairs if a[0] < x < b[0]), None)):
            return ""
        table, _, *other = (kind_of(each, "", self.exercise.kinds) for each in call.arguments)
        kinds = amount_in(other[0]) if other else getattr(table, "x", None), amount_in(table)
        (x0, y0), (x1, y1) = (
            [self._printed(Number(value), kind, is_given=True) for value, kind in zip(row, kinds, strict=True)]
            for row in rows
        )
        there = self._printed(call.arguments[1], kinds[0])
        return rf"{y0} + \frac{{{there} - {x0}}}{{{x1} - {x0}}} \left({y1} - {y0}\right)"

    def _printed(self, tree: Tree, kind: Kind | None, *, is_given: bool = False) -> str:
        assert kind
        slot = Slot(Formula("", tree, kind, Place("")), in_maths=True, is_in_solution=not is_given)
        latex = self.variant.fill(Text({"": (slot,)}))
        return rf"\left({latex}\right)" if latex.startswith("-") else latex

    def _value(self, tree: Tree, *, in_radians: bool | None = None) -> str | None:
        """`in_radians` is given for the values that are put into a formula, and not for its result."""
        scope = self.exercise.scope
        if isinstance(tree, Call) and tree.function in _IN_WORDS:
            return self._in_words(tree, self.numbers)
        if (
            not isinstance(tree, Name)
            or tree.name in {*scope.space.axes, *scope.valueless}
            or tree.name.partition(".")[0] in scope.tables
        ):
            return self._constant(tree)
        kind, value = self.exercise.kinds[tree.name], self.workings.value(tree.name)
        if isinstance(value, str):
            return self._constant(Word(value))
        assert kind
        slot = Slot(
            Formula(tree.name, tree, kind, self.exercise.scope.places[tree.name.partition(".")[0]]),
            in_maths=True,
            is_in_solution=tree.name not in self.measured,  # data are not rounded
        )
        if in_radians and isinstance(kind, Amount) and kind.dimension == PER_TIME and kind.angle == 1:
            slot = replace(slot, unit=si_unit(PER_TIME, kind.angle))
        elif in_radians is not None and isinstance(kind, Amount) and kind.unit and kind.unit.decibels:
            slot = replace(slot, unit=si_unit(kind.dimension))  # formulas compute with the power, and not its level
        if isinstance(kind, Array) and not kind.is_matrix and len(kind) > _MOST_ITEMS:
            return self._abridged(slot, kind)
        return self.variant.fill(Text({"": (slot,)}))

    def _abridged(self, slot: Slot, kinds: Array) -> str:
        """A long list by its ends. Whole, its line would be shrunk until nobody could read it."""

        def item(place: int) -> str:
            tree = Call("item", (slot.formula.tree, Number(Decimal(place))))
            formula = replace(slot.formula, tree=tree, kind=kinds.items[place - 1])
            return self.variant.fill(Text({"": (replace(slot, formula=formula),)}))

        return r"\left(" + r" ;\, ".join((item(1), item(2), r"\ldots", item(len(kinds)))) + r"\right)"
