"""A number that exists only under a condition, as the quality of steam does. Otherwise the right answer is NA."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from grader.formula.formula import Formula, as_real
from grader.formula.kinds import Condition, Kind, describe_kind
from grader.formula.scope import Scope
from grader.formula.tree import Call, Tree
from grader.formula.workings import Workings
from grader.marking.channels import Description, ExportedAs
from grader.marking.mark import Status
from grader.marking.question import Paper
from grader.marking.verdict import RIGHT, Verdict
from grader.messages import fold, say
from grader.patterns import lazy
from grader.questions.number import NumberQuestion
from grader.questions.number_reading import NumberReading
from grader.units.conversion import Conversion
from grader.units.numerals import Numeral
from grader.units.precise import ONE, ZERO
from grader.units.unit import NO_UNIT

_NO_VALUE = lazy(
    r"(?:\w+ ?[=:] ?)?(?:n[./ ]{0,2}[ad]|s[./ ]{0,2}o|dne|none|∅|undefined|not (?:applicable|defined)|no value"
    r"|(?:does not|doesn't) exist|aucune?|sans objet|(?:non |in|pas )definie?|non applicable|n'existe pas)\.?"
)
_NONE = ""  # the value that stands for NA


def _says_no_value(text: str) -> bool:
    return bool(_NO_VALUE.fullmatch(fold(text).replace("’", "'")))


@dataclass(frozen=True)
class OptionalFormula(Formula):
    """Its tree is `if(condition, value, none)`."""

    def value(self, workings: Workings) -> Any:
        assert isinstance(self.tree, Call)
        condition, value, _ = self.tree.arguments
        return as_real(workings.evaluate(value)) if workings.evaluate(condition) else _NONE


@dataclass(slots=True)
class NoValueReading(NumberReading):
    pass


class OptionalNumberQuestion(NumberQuestion):
    exported_as = ExportedAs.ESSAY
    is_a_number = False
    size_name = ""

    def definition(self, scope: Scope) -> Tree:
        return Call("if", (scope.parse(self.fields["only_if"]), super().definition(scope), Call("none")))

    def check(self, scope: Scope) -> Kind:
        kind, node, formula = super().check(scope), self.fields["only_if"], self.answer
        if "between" in self.fields:
            raise node.fault("A question has `between` or `only_if`, and not both.")
        if not isinstance((condition := scope.formula(node)).kind, Condition):
            raise node.fault(
                f"`only_if` takes a condition such as `a > b`, and this is {describe_kind(condition.kind)}."
            )
        tree = Call("if", (condition.tree, formula.tree, Call("none")))
        self.answer = OptionalFormula(formula.text, tree, formula.kind, formula.place, formula.written)
        return kind

    def read(self, text: str, paper: Paper) -> list[NumberReading]:
        if not _says_no_value(text):
            return super().read(text, paper)
        return [NoValueReading(say(paper.language, "no_value"), False, Numeral(ZERO), Conversion(NO_UNIT, ONE), ZERO)]

    def passages(self, text: str) -> list[str]:
        """The `NA` of `NA (superheated)`."""
        clauses = [each.strip() for each in re.split(r"[(),;]| [-–:] |\b(?:because|since|as|car)\b", text)]
        return [*filter(_says_no_value, clauses), *super().passages(text)]

    def reference(self, paper: Paper) -> Any:
        value = self.answer.value(paper.workings)
        return value if value == _NONE else self.measure.in_range(value)

    def compare(self, reading: NumberReading, expected: Any, paper: Paper) -> Verdict | None:
        if expected == _NONE or isinstance(reading, NoValueReading):
            return RIGHT if expected == _NONE and isinstance(reading, NoValueReading) else None
        return super().compare(reading, expected, paper)

    def explain(self, reading: NumberReading, expected: Sequence[Any], paper: Paper) -> Verdict:
        if _NONE in expected or isinstance(reading, NoValueReading):
            return Verdict(Status.INCORRECT, remarks=(say(paper.language, "incorrect"),))
        return super().explain(reading, expected, paper)

    def coincides(self, value: Any, expected: Any, paper: Paper) -> bool:
        return bool(value == expected) if _NONE in (value, expected) else super().coincides(value, expected, paper)

    def own_result(self, reading: NumberReading) -> Decimal | None:
        return None if isinstance(reading, NoValueReading) else super().own_result(reading)

    def is_real_work(self, expected: Any) -> bool:
        return expected == _NONE or super().is_real_work(expected)

    def size(self, value: Any) -> Decimal:
        return ZERO if value == _NONE else super().size(value)

    def model_answer(self, expected: Any, paper: Paper) -> str:
        return say(paper.language, "no_value") if expected == _NONE else super().model_answer(expected, paper)

    def accepted_range(self, expected: Any, language: str) -> str:
        return "" if expected == _NONE else super().accepted_range(expected, language)

    def is_right_to_its_last_digit(self, text: str, expected: Any, paper: Paper) -> bool:
        return expected == _NONE or super().is_right_to_its_last_digit(text, expected, paper)

    def hint(self, language: str, *, shows_unit: bool) -> str:
        return f"{super().hint(language, shows_unit=shows_unit)}, {say(language, 'sheet_hint_no_value')}"

    def describe(self, paper: Paper) -> Description:
        return super().describe(paper) | {"only_if": True}
