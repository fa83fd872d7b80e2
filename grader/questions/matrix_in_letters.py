"""A matrix or a column whose entries are formulas."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any, Self

from grader.algebra.coefficients import gathered
from grader.algebra.expansion import Expansion, as_array
from grader.algebra.matrices import read_matrix
from grader.algebra.program import Program
from grader.algebra.reader import read_formula
from grader.algebra.sameness import Comparison, Sameness
from grader.errors import Unreadable
from grader.files.nodes import Node
from grader.formula.kinds import Amount, Kind, as_list
from grader.formula.scope import Scope
from grader.formula.tree import Call, Tree, walk
from grader.formula.values import Array
from grader.marking.channels import BoxShape, Description
from grader.marking.question import Paper, Question
from grader.marking.verdict import Verdict
from grader.questions.expression import diagnose_formula
from grader.questions.matrix import (
    MatrixQuestion,
    alters_matrix,
    line_of,
    matrix_hint,
    passages_of_matrices,
    shape_of,
    wrong_shape,
)
from grader.questions.symbolic import FormulaReading, SymbolicAnswer, SymbolicQuestion, SymbolicValue, answer_of
from grader.units.dimension import Dimension
from grader.units.doubts import Habits


class SymbolicMatrixQuestion(SymbolicQuestion):
    type = "matrix"
    keys = (*SymbolicQuestion.keys, "unit", "any_multiple")
    box = BoxShape.GRID

    is_a_column = False  # its answer is a list

    def settled(self, scope: Scope) -> Question[Any]:
        """Pure numbers need no `unit` to be numeric."""
        formula = scope.formula(self.required("answer"), symbolic=True)
        kind = as_list(formula.kind)
        is_pure = isinstance(kind, Array) and all(
            isinstance(each, Amount) and not each.dimension for each in kind.entries
        )
        has_letters = scope.symbol_behind(formula.tree) or self.fields.keys() & {"in_terms_of", "may_use"}
        return MatrixQuestion(self.id, self.fields, self.place) if is_pure and not has_letters else self

    def check(self, scope: Scope) -> Kind:
        formula = scope.formula(self.required("answer"), symbolic=True)
        self.answer, self.grid, kind = (
            answer_of(formula.tree),
            shape_of(formula.kind, formula.place),
            as_list(formula.kind),
        )
        assert isinstance(kind, Array)
        self.is_a_column = not kind.is_matrix
        return kind.map(lambda each: replace(each, constant=None))

    def load_answer(self, node: Node, scope: Scope) -> SymbolicAnswer:
        formula = scope.formula(node, symbolic=True)
        if shape_of(formula.kind, formula.place) != self.grid and scope.kinds[self.id]:
            raise node.fault(f"This must have {self.grid[0]} row(s) and {self.grid[1]} column(s), as the answer has.")
        return answer_of(formula.tree)

    def _read_line(self, text: str, habits: Habits) -> list[FormulaReading]:
        return self.read_members([text], habits)

    def read_members(self, members: list[str], habits: Habits) -> list[FormulaReading]:
        typed = read_matrix(members[-1], self.grid, self.prompt, habits)

        def entry(text: str) -> Tree:
            tree, is_vector = read_formula(f"({text}) {typed.after}".strip(), self.allowed.alphabet, habits, {})
            if is_vector:
                raise Unreadable("mixed_vectors")
            return tree

        rows = [Call("list", tuple(map(entry, row))) for row in typed.rows]
        is_a_list = self.is_a_column and typed.shape[1] == 1
        found = self.reading(Call("list", tuple(row.arguments[0] if is_a_list else row for row in rows)), habits, "")
        found.line = line_of(typed)
        return [found]

    def alters_name(self, left: str, reading: FormulaReading, paper: Paper) -> bool:
        return alters_matrix(left, self.names)

    def passages(self, text: str) -> list[str]:
        return passages_of_matrices(text)

    def objection(self, reading: FormulaReading, paper: Paper) -> Verdict | None:
        shape = as_array(reading.tree).shape
        return wrong_shape(shape, self.grid, paper.language) if shape != self.grid else None

    def places(self, program: Program, tree: Tree, expansion: Expansion) -> tuple[int, ...]:
        return tuple(part for entry in program.add(tree, expansion).entries for part in program.parts(entry))

    @property
    def places_together(self) -> int:
        return 2

    def diagnose(self, comparison: Comparison) -> str | None:
        rows, columns = self.grid
        pairs = list(zip(comparison.typed[::2], comparison.typed[1::2], strict=True))
        turned = tuple(part for start in range(columns) for pair in pairs[start::columns] for part in pair)
        if rows == columns and self.decided(replace(comparison, typed=turned)) is Sameness.SAME:
            return "transpose"
        return super().diagnose(comparison) or diagnose_formula(comparison)

    def measured(self, tree: Tree) -> Collection[tuple[Tree, Dimension | None]]:
        return [(entry, None) for entry in as_array(tree).entries]

    def own_result(self, reading: FormulaReading) -> Tree | None:
        return reading.tree if as_array(reading.tree).shape == self.grid else None

    def written_out(self, expected: SymbolicValue) -> Tree:
        """A product of matrices leaves many ones and zeros behind."""
        written = super().written_out(expected)
        return min(written, gathered(written, exactly=True), key=lambda tree: sum(1 for _ in walk(tree)))

    def hint(self, language: str, *, shows_unit: bool) -> str:
        return matrix_hint(self.grid, language)

    def describe(self, paper: Paper) -> Description:
        return super().describe(paper) | {"grid": self.grid, "is_a_column": self.is_a_column}

    @classmethod
    def from_description(cls, description: Description) -> Self:
        question = super().from_description(description)
        question.grid, question.is_a_column = tuple(description["grid"]), description["is_a_column"]
        return question
