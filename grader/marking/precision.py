"""`sigfigs` and `decimals`."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from grader.files.nodes import Node, Problems
from grader.messages import say
from grader.units.conversion import Conversion
from grader.units.numerals import Numeral
from grader.units.precise import ONE, add, round_to_decimals, round_to_figures, subtract, trusted


@dataclass(frozen=True, slots=True)
class Precision:
    count: int
    in_figures: bool  # else in decimal places

    def round(self, number: Decimal) -> Decimal:
        return (round_to_figures if self.in_figures else round_to_decimals)(number, self.count)

    def is_rounding(self, numeral: Numeral, conversion: Conversion, wanted: Decimal) -> bool:
        """Is it the reference, rounded as asked? Figures may be counted in the unit that the student chose."""
        factor = conversion.factor or ONE
        if not subtract(add(numeral.value * factor, conversion.shift), self.round(wanted)):
            return True
        return self.in_figures and not conversion.shift and numeral.value == self.round(wanted / factor)

    def is_met(self, numeral: Numeral, conversion: Conversion) -> bool:
        """The zeros that end `1200` count or not, as suits the student."""
        if not numeral.written_out:
            return False
        _, digits, exponent = numeral.value.as_tuple()
        if self.in_figures:
            return not numeral.value or len(digits) - numeral.loose_zeros <= self.count <= len(digits)
        # 130 cm is as precise as 1.3 m, but 4.69 cm is less so than 46.87 mm.
        factor = trusted(conversion.factor or ONE)
        shift = factor.adjusted() if factor.as_tuple().digits == (1,) else 0
        shifts = {shift, max(shift, 0)}
        return any(0 <= -int(exponent) - shift - self.count <= numeral.loose_zeros for shift in shifts)

    def hint(self, language: str) -> str:
        return say(language, "sheet_hint_figures" if self.in_figures else "sheet_hint_decimals", count=self.count)

    def remark(self, language: str) -> str:
        return say(language, "wrong_figures" if self.in_figures else "wrong_decimals", count=self.count)


def read_precision(fields: Mapping[str, Node], problems: Problems) -> Precision | None:
    with problems.gather():
        if "sigfigs" in fields and "decimals" in fields:
            raise fields["decimals"].fault("Ask for `sigfigs` or for `decimals`, not both.")
        if "sigfigs" in fields:
            return Precision(fields["sigfigs"].whole(1, 15), in_figures=True)
        if "decimals" in fields:
            return Precision(fields["decimals"].whole(0, 15), in_figures=False)
    return None
