"""A number that the student picks or measures. Any value in a range is right, and later questions are marked on it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Any

from grader.formula.formula import Formula
from grader.formula.kinds import Kind
from grader.formula.scope import Scope
from grader.formula.tree import Call
from grader.formula.workings import Undefined, Workings
from grader.marking.mark import Status
from grader.marking.policy import Policy
from grader.marking.question import Paper
from grader.marking.verdict import Verdict
from grader.messages import say
from grader.questions.number import NumberQuestion
from grader.questions.number_reading import NumberReading
from grader.units.precise import subtract, trusted
from grader.units.printing import show_rounded, with_unit

_FIGURES = 3


@dataclass(frozen=True, slots=True)
class Between:
    ends: tuple[Formula, ...]

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for end in self.ends for name in end.names)

    def value(self, workings: Workings) -> tuple[Decimal, ...]:
        return tuple(sorted(end.value(workings) for end in self.ends))


class BetweenQuestion(NumberQuestion):
    """Its first alternative is its range. A value is a pair of ends for that, and one number for any other."""

    is_free = True

    def check(self, scope: Scope) -> Kind:
        kind = super().check(scope)
        self.answer = replace(self.answer, tree=Call("example", (self.answer.tree,)))
        return kind

    def complete(self, scope: Scope, policy: Policy) -> None:
        super().complete(scope, policy)
        ends = self.fields["between"].items()
        if len(ends) != 2:
            raise self.fields["between"].fault("`between` takes the least and the greatest value: `[0.5 m, 2 m]`.")
        if "modulo" in self.fields:
            raise self.fields["modulo"].fault("A question has `between` or `modulo`, and not both.")
        self.alternatives.insert(0, Between(tuple(self.load_alternative(end, scope) for end in ends)))

    def compare(self, reading: NumberReading, expected: Any, paper: Paper) -> Verdict | None:
        if not isinstance(expected, tuple):
            return super().compare(reading, expected, paper)
        assert reading.value is not None
        low, high = map(self.size, expected)
        is_within = subtract(reading.value, low) >= 0 >= subtract(reading.value, high)
        is_within = is_within or any(self._is_rounded(end, reading) for end in (low, high))
        return self.when_right(reading, paper) if is_within else None

    def _is_rounded(self, end: Decimal, reading: NumberReading) -> bool:
        """A student who picks an end of the range can only type it rounded, here to three figures or more."""
        _, digits, exponent = reading.numeral.value.as_tuple()
        if reading.value is None or len(digits) < _FIGURES or not reading.conversion.factor:
            return False
        half_a_digit = Decimal("0.5").scaleb(int(exponent)) * reading.conversion.factor
        return abs(reading.value - end) < half_a_digit and self.measure.is_close(reading.value, end)

    def explain(self, reading: NumberReading, expected: Sequence[Decimal], paper: Paper) -> Verdict:
        return Verdict(Status.INCORRECT, remarks=(say(paper.language, "outside_range"),))

    def own_result(self, reading: NumberReading) -> Decimal | None:
        return None if reading.value is None else self.measure.unit.to_si(reading.value)

    def is_real_work(self, expected: Any) -> bool:
        return True

    def accepted_values(self, expected: Any) -> list[tuple[Decimal, Decimal]]:
        if not isinstance(expected, tuple):
            return super().accepted_values(expected)
        low, high = map(self.size, expected)
        return [((low + high) / 2, (high - low) / 2)]

    def freedom(self, paper: Paper) -> str:
        try:
            low, high = map(self.size, self.alternatives[0].value(paper.workings))
        except Undefined:
            return ""
        place = min(trusted(each).adjusted() for each in (low or high, high or low, high - low)) - 2
        language = paper.language
        least, most = (
            show_rounded(low, place, ROUND_CEILING, language),
            show_rounded(high, place, ROUND_FLOOR, language),
        )
        return say(language, "any_between", low=least, high=with_unit(most, self.measure.unit, language))

    def accepted_range(self, expected: Decimal, language: str) -> str:
        return ""
