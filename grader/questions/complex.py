"""A complex number with its unit, in rectangular or polar form. Its tolerance is relative to its modulus."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import ROUND_FLOOR, Decimal
from functools import cached_property
from typing import Any

from grader.algebra.left_sides import is_label
from grader.algebra.lines import Link
from grader.errors import fault
from grader.files.nodes import Node
from grader.formula.applying import apply
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Kind, describe_kind
from grader.formula.scope import Scope
from grader.formula.values import Complex, each_number, parts_of, size_of_value
from grader.marking.channels import BoxShape, ExportedAs
from grader.marking.question import Paper
from grader.marking.verdict import Verdict
from grader.messages import say
from grader.questions.diagnoses import diagnose_by_undoing, scaling_slips, wrong_value
from grader.questions.number import NumberQuestion
from grader.questions.number_reading import NumberReader, NumberReading
from grader.units.precise import PI
from grader.units.printing import shortest, show_complex, show_number, show_rounded, with_unit
from grader.units.unit import NO_UNIT

_ROOT_TWO = Decimal("1.4142135623731")


class ComplexQuestion(NumberQuestion):
    type = "complex"
    keys = ("answer", "unit")
    box = BoxShape.LINE
    exported_as = ExportedAs.ESSAY
    is_a_number = False
    size_name = "of modulus "

    def check(self, scope: Scope) -> Kind:
        kind = super().check(scope)
        if self.measure.unit.is_a_scale:
            raise self.fields["unit"].fault("A complex number needs a unit that counts from zero, such as V or K.")
        return kind

    def formula(self, node: Node, scope: Scope) -> Formula:
        return scope.formula(node)

    def amount_of(self, formula: Formula) -> Amount:
        if not isinstance(formula.kind, Amount):
            raise fault(
                formula.place, f"`{self.id}` asks for one complex number, but this is {describe_kind(formula.kind)}."
            )
        return formula.kind

    def kind_of(self, amount: Amount) -> Kind:
        return replace(amount, is_complex=True)

    @cached_property
    def reader(self) -> NumberReader:
        return NumberReader(self.measure, self.policy.unit_shown, self.names, is_complex=True)

    def read(self, text: str, paper: Paper) -> list[NumberReading]:
        readings = self.reader.read(text, paper.language)
        if (
            first := readings[0]
        ).imaginary and first.value is not None:  # so that a student sees how the angle was read
            first.shown += f" = {self._polar(first.number, paper.language, is_bare=first.is_bare)}"
        return readings

    def alters_name(self, left: str, reading: NumberReading, paper: Paper) -> bool:
        """The `-I` of a current is not the number -i."""
        holds_its_name = not is_label(left) and self.names.within(left)[0] & self.names.asked
        return bool(holds_its_name) or super().alters_name(left, reading, paper)

    def reservation(self, reading: NumberReading, has_credit: bool, paper: Paper) -> str | None:
        """`R = 3 Ω, X = 4 Ω`."""
        assert reading.line
        others = (each.members[-1] for each in reading.line.others if each.link is Link.AND)
        if not (has_credit or reading.imaginary) and any(
            self.reader.likeliest(each, paper.language) for each in others
        ):
            return "review_in_parts"
        return super().reservation(reading, has_credit, paper)

    def _polar(self, number: Any, language: str, *, is_bare: bool = False) -> str:
        size, degrees = (shortest(each, 4) for each in (apply("abs", number), apply("arg", number) * 180 / PI))
        text = f"{show_number(size, language)}∠{show_number(degrees, language)}°"
        return with_unit(text, NO_UNIT if is_bare else self.measure.unit, language)

    def reference(self, paper: Paper) -> Any:
        return each_number(paper.workings.value(self.id), self.measure.in_range)

    def compare(self, reading: NumberReading, expected: Any, paper: Paper) -> Verdict | None:
        is_close = self.measure.are_close(reading.number, self.in_its_unit(expected))
        return self.when_right(reading, paper) if is_close else None

    def explain(self, reading: NumberReading, expected: Sequence[Any], paper: Paper) -> Verdict:
        wanted, size = list(map(self.in_its_unit, expected)), size_of_value(reading.number)
        diagnosis = diagnose_by_undoing(_slips(reading.number), wanted, self.measure)
        if not diagnosis and any(self.measure.is_close(size, size_of_value(each)) for each in wanted):
            diagnosis = "phase"
        return wrong_value(diagnosis, self.measure.unit if reading.lacks_unit else None, paper.language)

    def coincides(self, value: Any, expected: Any, paper: Paper) -> bool:
        return self.measure.are_close(self.in_its_unit(value), self.in_its_unit(expected))

    def ratio(self, reading: NumberReading, expected: Any, paper: Paper) -> float | None:
        if reading.value is None or not self.is_real_work(expected):
            return None
        real, imaginary = parts_of(apply("/", reading.number, self.in_its_unit(expected)))
        return float(real) if 100 * abs(imaginary) < abs(real) else None

    def own_result(self, reading: NumberReading) -> Any:
        if reading.value is None or not (reading.value or reading.imaginary):
            return None
        return each_number(Complex(reading.value, reading.imaginary), self.measure.unit.to_si)

    def is_real_work(self, expected: Any) -> bool:
        return any(parts_of(expected))

    def size(self, value: Any) -> Decimal:
        return size_of_value(self.in_its_unit(value))

    def model_answer(self, expected: Any, paper: Paper) -> str:
        return show_complex(
            map(self.as_modelled, parts_of(self.in_its_unit(expected))), self.measure.unit, paper.language
        )

    def printed_answer(self, expected: Any, paper: Paper) -> str:
        return f"{self.model_answer(expected, paper)} = {self._polar(self.in_its_unit(expected), paper.language)}"

    def accepted_range(self, expected: Any, language: str) -> str:
        allowed = self.measure.allowed(self.size(expected))
        distance = show_rounded(allowed, allowed.adjusted() - 2, ROUND_FLOOR, language)
        polar = self._polar(self.in_its_unit(expected), language, is_bare=True).replace("-", "−")
        return f"{polar}; {say(language, 'sheet_key_within', distance=distance)}"

    def is_right_to_its_last_digit(self, text: str, expected: Any, paper: Paper) -> bool:
        return True


def _slips(number: Any) -> Iterator[tuple[str, Any]]:
    real, imaginary = parts_of(number)
    yield "near_miss", number
    yield "conjugate", Complex(real, -imaginary)
    yield from scaling_slips(number)
    yield "swapped_parts", Complex(imaginary, real)
    yield from (("peak_rms", apply(function, number, _ROOT_TWO)) for function in "*/")
    if real or imaginary:
        yield "inverse", apply("/", Decimal(1), number)
