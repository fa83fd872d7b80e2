"""A relation. Any equation with the same solutions is right."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from grader.algebra.expansion import Expansion
from grader.algebra.members import members
from grader.algebra.program import Program
from grader.algebra.reader import read_formula
from grader.algebra.sameness import Comparison, Outcome
from grader.algebra.solutions import same_solutions
from grader.errors import Unreadable
from grader.files.nodes import Node
from grader.formula.kinds import Kind, Relation
from grader.formula.scope import Scope
from grader.formula.tree import Call, Tree
from grader.marking.literal import FormulaReading, LiteralAnswer, LiteralQuestion, answer_of, readable
from grader.units.numerals import Habits, each_way


class EquationQuestion(LiteralQuestion):
    type = "equation"
    decide: ClassVar[Callable[[Comparison], Outcome]] = staticmethod(same_solutions)

    def definition(self, scope: Scope) -> Tree:
        return scope.parse(self.required("answer"), equation=True)

    def check(self, scope: Scope) -> Kind:
        self.answer = self.load_answer(self.required("answer"), scope)
        return Relation()

    def load_answer(self, node: Node, scope: Scope) -> LiteralAnswer:
        formula = scope.formula(node, symbolic=True, equation=True)
        if not isinstance(formula.kind, Relation):
            raise node.fault("An equation is written `left = right`, with one `=`.")
        return answer_of(formula.tree)

    def readings(self, text: str, language: str) -> list[FormulaReading]:
        """Of `a = b = c`, the ends count. The first member may be a label, as in `λ = (ω3 - ω4)/(ω1 - ω4) = -Z1/Z3`."""
        found = members(text)
        if len(found) == 1:
            self._sides(found[0], "0", Habits(language))
            raise Unreadable("no_equals")
        *_, before, last = found
        pairs = list(dict.fromkeys([(found[0], last), (found[1], last), (before, last), (found[0], found[1])]))
        attempts = [
            partial(self._pair, left, right, language) for left, right in pairs if len(found) > 2 and left is not right
        ]
        return readable(attempts) or self._pair(before, last, language)

    def _pair(self, left: str, right: str, language: str) -> list[FormulaReading]:
        return each_way(partial(self._sides, left, right), language)

    def _sides(self, left: str, right: str, habits: Habits) -> FormulaReading:
        trees, vectors = zip(
            *(read_formula(side, self.lettering.alphabet, habits, {}) for side in (left, right)), strict=True
        )
        return self.reading(Call("=", trees), habits, "number_wanted" * any(vectors))

    def own_result(self, reading: FormulaReading) -> Tree | None:
        return None if reading.wrong_shape else reading.tree

    def places(self, program: Program, tree: Tree, expansion: Expansion) -> tuple[int, ...]:
        return (program.apply("-", *program.steps[program.add(tree, expansion)][1:]),)
