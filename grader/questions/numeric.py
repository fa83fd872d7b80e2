"""What the questions that ask for values share: a formula, a unit and a tolerance."""

from abc import abstractmethod
from decimal import Decimal
from typing import Any, Self

from grader.files.nodes import Node
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Kind
from grader.formula.scope import Scope
from grader.formula.tree import Tree
from grader.formula.values import each_number
from grader.marking.channels import Description
from grader.marking.mark import Status
from grader.marking.measure import Measure
from grader.marking.policy import Policy
from grader.marking.question import Paper, Question, R
from grader.marking.verdict import RIGHT, Verdict
from grader.messages import say
from grader.units.printing import shortest

_MODEL_FIGURES = (4, 5, 6, 9, 12, 30)


class NumericQuestion(Question[R]):
    answer: Formula
    measure: Measure

    def definition(self, scope: Scope) -> Tree:
        return scope.parse(self.required("answer"))

    def check(self, scope: Scope) -> Kind:
        self.answer = self.formula(self.required("answer"), scope)
        amount = self.amount_of(self.answer)
        self.measure = Measure.load(self.fields.get("unit"), amount, scope)
        self.measure.check(self.answer, amount, f"The answer to `{self.id}`")
        return self.kind_of(self.measure.stands_for(amount))

    def formula(self, node: Node, scope: Scope) -> Formula:
        return scope.formula(node)

    @abstractmethod
    def amount_of(self, formula: Formula) -> Amount:
        """What its numbers measure. Raises `InputError` if it is not of this type."""

    def kind_of(self, amount: Amount) -> Kind:
        """The question, as other formulas see it."""
        return amount

    def load_answer(self, node: Node, scope: Scope) -> Formula:
        formula = self.formula(node, scope)
        if scope.kinds[self.id]:
            self.measure.check_mistake(formula, self.amount_of(formula), f"This mistake of `{self.id}`")
        return formula

    def load_alternative(self, node: Node, scope: Scope) -> Formula:
        formula = self.formula(node, scope)
        if scope.kinds[self.id]:
            self.measure.check(formula, self.amount_of(formula), f"This other answer to `{self.id}`")
        return formula

    def complete(self, scope: Scope, policy: Policy) -> None:
        super().complete(scope, policy)
        if scope.kinds[self.id]:
            self.measure = self.measure.within(self.policy.tolerance, self.id)

    def in_its_unit(self, value: Any) -> Any:
        return each_number(value, self.measure.unit.from_si)

    def accepted(self, lacks_unit: bool, paper: Paper) -> Verdict:
        if not lacks_unit:
            return RIGHT
        return Verdict(Status.MISSING_UNIT, self.policy.missing_unit, (say(paper.language, "missing_unit"),))

    def as_modelled(self, number: Decimal) -> Decimal:
        """A number in the question's unit, with as few figures as keep it well within the tolerance."""
        options = [shortest(number, figures) for figures in _MODEL_FIGURES]
        return next((each for each in options if 4 * abs(each - number) <= self.measure.allowed(number)), options[-1])

    def describe(self, paper: Paper) -> Description:
        return self.measure.describe()

    @classmethod
    def from_description(cls, description: Description) -> Self:
        question = super().from_description(description)
        question.measure = Measure.from_description(description)
        return question
