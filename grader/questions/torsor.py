"""A resultant and a moment, reduced at any location."""

import re
from collections.abc import Collection
from functools import partial
from typing import Self

from grader.algebra.alphabet import latex_name
from grader.algebra.expansion import Expansion
from grader.algebra.left_sides import is_label
from grader.algebra.members import listed_within, tagged
from grader.algebra.printing import Printer
from grader.algebra.program import Program
from grader.algebra.reader import is_zero
from grader.algebra.sameness import Comparison
from grader.algebra.tokens import as_typed
from grader.errors import Unreadable
from grader.files import nodes
from grader.files.nodes import Node
from grader.formula.kinds import Kind, Unusable
from grader.formula.scope import Scope
from grader.formula.tree import Call, Tree, Word
from grader.formula.vectors import components
from grader.marking.channels import BoxShape, Description
from grader.marking.question import Paper
from grader.marking.rest_of_line import SideResult
from grader.questions.expression import diagnose_formula, read_vector, size_of
from grader.questions.symbolic import (
    FormulaReading,
    SymbolicAnswer,
    SymbolicQuestion,
    SymbolicValue,
    answer_of,
    readable,
)
from grader.units.dimension import Dimension
from grader.units.doubts import Habits
from grader.units.printing import describe

TORSOR_KEYS = ("resultant", "moment", "at")
_IN_FRAME = "§"
_LENGTH = Dimension.of(length=1)


class TorsorQuestion(SymbolicQuestion):
    """Its trees are `torsor(resultant, moment, location)`."""

    type = "torsor"
    box = BoxShape.TORSOR
    has_steps = False
    is_vector = True

    at = ""

    @classmethod
    def from_description(cls, description: Description) -> Self:
        question = super().from_description(description)
        question.at = next(iter(question.allowed.space.locations), "")
        return question

    def definition(self, scope: Scope) -> Tree:
        fields = _fields(self.required("answer"), scope)
        return Call("torsor", (scope.parse(fields["resultant"]), scope.parse(fields["moment"])))

    def check(self, scope: Scope) -> Kind:
        self.answer = self.load_answer(self.required("answer"), scope)
        return Unusable("is a torsor. To use its resultant or its moment, name them under `let`")

    def load_answer(self, node: Node, scope: Scope) -> SymbolicAnswer:
        fields = _fields(node, scope)
        formulas = {key: scope.formula(fields[key], symbolic=True) for key in TORSOR_KEYS[:2]}
        resultant, moment = (size_of(formula.kind, fields[key], True) for key, formula in formulas.items())
        if not scope.space.locations or not scope.space.frames:
            raise fields["at"].fault("A torsor needs `frames` and `locations` in the exercise.")
        at = fields["at"].one_of(scope.space.locations, "location")
        if not self.at:
            wanted = resultant.dimension * _LENGTH
            if not (resultant.fits_any or moment.fits_any or moment.dimension == wanted):
                kinds = describe(moment.dimension, "en"), describe(wanted, "en")
                raise fields["moment"].fault(f"This is {kinds[0]}, but the resultant's moment is {kinds[1]}.")
            self.at = at
            self.dimension = (
                resultant.dimension
                if not resultant.fits_any
                else None
                if moment.fits_any
                else moment.dimension / _LENGTH
            )
        return answer_of(Call("torsor", (*(formula.tree for formula in formulas.values()), Word(at))))

    def prepared(self, text: str, habits: Habits) -> str:
        """Its rows and columns as signs, and the frame of its components at the end."""
        frames = self.allowed.space.frames
        text = re.sub(r"\\(begin|end)\{Bmatrix\}", lambda edge: r"\{" if edge[1] == "begin" else r"\}", text)
        base = re.search(rf"(?:[,/]|\bdans|\bin) ?({'|'.join(map(re.escape, frames))})(?=[)}} $]*$)", text)
        text = f"{text[: base.start()]}{text[base.end() :]} {_IN_FRAME}{base[1]}" if base else text
        if ";" in text or "\\\\" in text:
            return text.replace("&", "|")
        return re.sub(r"(?<=[^{\s])\s*\n\s*(?=[^}\s])", ";", text, count=2)

    def read_members(self, members: list[str], habits: Habits) -> list[FormulaReading]:
        locations = self.allowed.space.locations
        last, _, frame = members[-1].partition(f" {_IN_FRAME}")
        inside, at, typed_at = tagged(last, locations)
        parts = _vectors(listed_within(inside, 2) or [])
        parts = [f"{part} in {frame}" if frame and len(listed_within(part, 3) or ()) == 3 else part for part in parts]
        if not at and parts[0] != "0":  # with no resultant, it is the same everywhere
            reason = "unknown_location" if typed_at else "no_location"
            raise Unreadable(reason, name=typed_at).with_names(", ".join(locations))
        tree, fits = self._tree(parts, at or self.at, habits)
        printer, wrong_shape = self.typesetters[habits.language], "" if fits else "vector_wanted"
        return [FormulaReading(_text(tree, printer), False, tree, wrong_shape, latex=_latex(tree, printer))]

    def is_second_answer(self, result: SideResult, reading: FormulaReading, paper: Paper) -> bool:
        others = readable([partial(self.read_members, [result.text], Habits(paper.language))])
        return any(not other.wrong_shape and self.differs(other.tree, reading.tree, paper) for other in others)

    def _tree(self, parts: list[str], at: str, habits: Habits) -> tuple[Tree, bool]:
        vectors = [read_vector(part, self, habits) for part in parts]
        fits = all(is_vector or is_zero(tree) for tree, is_vector in vectors)
        return Call("torsor", (*(tree for tree, _ in vectors), Word(at))), fits

    def passages(self, text: str) -> list[str]:
        """The prompt may have named the location."""
        return [f"{text} @ {self.at}"] if text.rstrip("$ ").endswith(("}", ")")) else []

    def places(self, program: Program, tree: Tree, expansion: Expansion) -> tuple[int, ...]:
        resultant, moment, at = _parts(tree)
        moved = self.allowed.space.moment_at(self.at, resultant, moment, at)
        return (*components(program.add(resultant, expansion)), *components(program.add(moved, expansion)))

    def diagnose(self, comparison: Comparison) -> str | None:
        return diagnose_formula(comparison)

    def measured(self, tree: Tree) -> Collection[tuple[Tree, Dimension | None]]:
        resultant, moment, _ = _parts(tree)
        return [(resultant, self.dimension), (moment, None if self.dimension is None else self.dimension * _LENGTH)]

    def model_answer(self, expected: SymbolicValue, paper: Paper) -> str:
        return _text(self.allowed.written_out(expected.tree, expected.workings), self.printer(paper.language))

    def model_latex(self, expected: SymbolicValue, paper: Paper) -> str:
        return _latex(self.allowed.written_out(expected.tree, expected.workings), self.printer(paper.language))


def _vectors(rows: list[str]) -> list[str]:
    """The resultant and the moment: one after the other, or side by side in three rows."""
    cells = [re.split(r" ?\| ?" if "|" in row else " ", row) for row in rows]
    if len(rows) == 3 and all(len(row) == 2 for row in cells):
        columns = zip(*cells, strict=True)
        return ["0" if set(column) == {"0"} else f"({'; '.join(column)})" for column in columns]
    if len(rows) != 2:
        raise Unreadable("not_a_torsor")
    for row in rows:
        if "=" in row and not is_label(row.partition("=")[0].strip()):
            raise Unreadable("stuck_at", rest=as_typed(row))
    return [row.partition("=")[2].strip() or row for row in rows]


def _fields(node: Node, scope: Scope) -> dict[str, Node]:
    fields = node.fields(TORSOR_KEYS, scope.problems) if isinstance(node, nodes.Mapping) else {}
    if len(fields) < len(TORSOR_KEYS):
        raise node.fault("A torsor is written `{resultant: ..., moment: ..., at: ...}`.")
    return fields


def _parts(tree: Tree) -> tuple[Tree, Tree, str]:
    assert isinstance(tree, Call)
    resultant, moment, at = tree.arguments
    assert isinstance(at, Word)
    return resultant, moment, at.text


def _text(tree: Tree, printer: Printer) -> str:
    resultant, moment, at = _parts(tree)
    return f"{{{printer.text(resultant)} ; {printer.text(moment)}}} @ {at}"


def _latex(tree: Tree, printer: Printer) -> str:
    at = _parts(tree)[2]
    resultant, moment = (r"\vec{0}" if is_zero(vector) else printer.latex(vector) for vector in _parts(tree)[:2])
    return rf"\left\{{\begin{{matrix}}{resultant} \\ {moment}\end{{matrix}}\right\}}_{{{latex_name(at)}}}"
