"""A relation. Any equation with the same solutions is right."""

import re
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import ClassVar

from grader.algebra.expansion import Expansion
from grader.algebra.left_sides import is_label
from grader.algebra.lines import Link
from grader.algebra.program import Program
from grader.algebra.reader import read_formula
from grader.algebra.sameness import Comparison, Sameness
from grader.algebra.solutions import same_solutions
from grader.errors import Unreadable
from grader.files.nodes import Node
from grader.formula.kinds import Kind, Relation
from grader.formula.scope import Scope
from grader.formula.tree import Call, Number, Tree, names_in
from grader.marking.question import Paper
from grader.questions.symbolic import FormulaReading, SymbolicAnswer, SymbolicQuestion, answer_of, readable
from grader.units.doubts import Habits
from grader.units.precise import ZERO

_VALUE = re.compile(r"[-+]?[0-9]|(?:cte|cste|const|constante?)$", re.IGNORECASE)  # which may follow an equation
_ZERO = Number(ZERO)


class EquationQuestion(SymbolicQuestion):
    type = "equation"
    last_step = r"\iff "
    decide: ClassVar[Callable[[Comparison], Sameness]] = staticmethod(same_solutions)

    def definition(self, scope: Scope) -> Tree:
        return scope.parse(self.required("answer"), equation=True)

    def check(self, scope: Scope) -> Kind:
        self.answer = self.load_answer(self.required("answer"), scope)
        return Relation()

    def load_answer(self, node: Node, scope: Scope) -> SymbolicAnswer:
        formula = scope.formula(node, symbolic=True, equation=True)
        if not isinstance(formula.kind, Relation):
            raise node.fault("An equation is written `left = right`, with one `=`.")
        return answer_of(formula.tree)

    def read_members(self, members: list[str], habits: Habits) -> list[FormulaReading]:
        """Of `a = b = c`, the ends count. The first member may be a label, as in `λ = (ω3 - ω4)/(ω1 - ω4) = -Z1/Z3`."""
        if len(members) == 1:
            self._sides(members[0], "0", habits)
            raise Unreadable("no_equals")
        first, second, before, last = members[0], members[1], members[-2], members[-1]
        pairs = [(first, last), *([(second, last), (before, last)] if is_label(first) else [])]
        pairs += [(first, second)] if _VALUE.match(last) else []
        attempts = [partial(self._pair, *pair, habits) for pair in dict.fromkeys(pairs) if len(members) > 2]
        found = readable(attempts) or self._pair(first, last, habits)
        # Any two of its members may be the equation that was asked for.
        others = [pair for pair in dict.fromkeys(pairwise(members[:4])) if pair not in pairs]
        return found + readable([partial(self._pair, *pair, habits) for pair in others])

    def _pair(self, left: str, right: str, habits: Habits) -> list[FormulaReading]:
        return [self._sides(left, right, habits)]

    def reservation(self, reading: FormulaReading, has_credit: bool, paper: Paper) -> str | None:
        """A second equation beside it, or a middle member that its right side contradicts, as in `x = 5 = 2`."""
        line, right = reading.line, reading.tree.arguments[1] if isinstance(reading.tree, Call) else reading.tree
        if not (line and has_credit):
            return None
        if links := {other.link for other in line.others} - {Link.SO}:
            return "review_condition" if Link.WHERE in links else "review_second_answer"
        for member in line.members[1:-1][:3]:
            try:
                middle = read_formula(member, self.allowed.alphabet, Habits(paper.language), {})[0]
            except Unreadable:
                return "review_second_answer"
            is_comparable = middle != right and set(names_in(middle)) <= set(names_in(right))
            if is_comparable and self.differs(Call("=", (middle, _ZERO)), Call("=", (right, _ZERO)), paper):
                return "review_second_answer"
        return None

    def _sides(self, left: str, right: str, habits: Habits) -> FormulaReading:
        trees, vectors = zip(
            *(read_formula(side, self.allowed.alphabet, habits, {}) for side in (left, right)), strict=True
        )
        return self.reading(Call("=", trees), habits, "number_wanted" * any(vectors))

    def own_result(self, reading: FormulaReading) -> Tree | None:
        return None if reading.wrong_shape else reading.tree

    def places(self, program: Program, tree: Tree, expansion: Expansion) -> tuple[int, ...]:
        return (program.apply("-", *program.steps[program.add(tree, expansion)][1:]),)
