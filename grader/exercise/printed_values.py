"""A value that was worked out, as a text prints it: a real or complex number, a vector, a list or a matrix."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from grader.algebra.printing import matrix_latex
from grader.formula.applying import apply
from grader.formula.kinds import Kind, Vector, amount_in
from grader.formula.shown_in import as_shown
from grader.formula.texts import Slot
from grader.formula.values import Array, Complex, parts_of
from grader.formula.vectors import components
from grader.units.precise import PI, round_to_decimals, round_to_figures, trusted
from grader.units.printing import as_latex, shortest, show_complex, show_number, show_quantity, si_unit, with_unit
from grader.units.unit import NO_UNIT, Unit

_LONGEST_IN_A_STATEMENT = 9  # figures: students compute with what they are given, so it is seldom rounded
_MOST_ITEMS = 12  # of a list in a solution


def unit_of(slot: Slot, kind: Kind) -> Unit:
    amount = amount_in(kind)
    assert amount
    return slot.unit or as_shown(amount, amount.unit or si_unit(amount.dimension, amount.angle or Fraction(0)))


@dataclass(frozen=True, slots=True)
class ValuePrinter:
    slot: Slot
    language: str
    figures: int = 0  # in a solution

    def rounded(self, number: Decimal) -> Decimal:
        slot, number = self.slot, trusted(number)
        if slot.figures:
            return round_to_figures(number, slot.figures)
        if slot.decimals is not None:
            return round_to_decimals(number, slot.decimals)
        longest = self.figures + 1 if self.figures else _LONGEST_IN_A_STATEMENT
        return number if len(number.as_tuple().digits) <= longest else shortest(number, self.figures or 6)

    def value(self, value: Any, kind: Kind) -> str:
        """As Markdown, or as LaTeX in a slot that stands between dollars."""
        if isinstance(value, Array):
            assert isinstance(kind, Array)
            return self._matrix(value, kind) if value.is_matrix else self._list(value, kind)
        if isinstance(value, str):
            return as_latex(value) if self.slot.in_maths else value
        unit = unit_of(self.slot, kind)
        if isinstance(kind, Vector):
            return "(" + " ; ".join(self._real(part, unit) for part in components(value)) + ")"
        return (
            self._complex(value, unit) if isinstance(value, Complex) or self.slot.is_polar else self._real(value, unit)
        )

    def finished(self, typeset: str) -> str:
        """With its sign, if that is asked for."""
        sign = ("− " if typeset.startswith("−") else "+ ") if self.slot.is_signed else ""
        typeset = typeset.removeprefix("−") if sign else typeset
        return sign.replace("−", "-") + as_latex(typeset) if self.slot.in_maths else sign + typeset

    def _real(self, value: Decimal, unit: Unit) -> str:
        return self.finished(show_quantity(self.rounded(unit.from_si(value)), unit, self.language, typeset=True))

    def _number(self, number: Decimal) -> str:
        return show_number(self.rounded(number), self.language, typeset=True)

    def _complex(self, value: Any, unit: Unit) -> str:
        real, imaginary = (part / unit.factor for part in parts_of(value))
        if self.slot.is_polar:
            size, degrees = apply("abs", value) / unit.factor, apply("arg", value) * 180 / PI
            text = with_unit(f"{self._number(size)}∠{self._number(degrees)}°", unit, self.language, typeset=True)
        else:
            text = show_complex(map(self.rounded, (real, imaginary)), unit, self.language, typeset=True)
        if not self.slot.in_maths:
            return self.finished(text)
        text = f"({text})" if real and imaginary and not (unit.atoms or self.slot.is_polar) else text
        latex = re.sub("(?<=[0-9}])j", r"\\mathrm{j}", self.finished(text))
        return latex.replace("∠-", "∠{-}").replace("∠", r"\angle ")  # in braces, a minus is not spaced

    def _list(self, value: Array, kind: Array) -> str:
        items = [self.value(*each) for each in zip(value, kind.items + kind.items[-1:] * len(value), strict=False)]
        if self.figures and len(items) > _MOST_ITEMS:
            items[3:-1] = [r"\ldots " if self.slot.in_maths else "…"]
        return r"\left(" + r" ;\, ".join(items) + r"\right)" if self.slot.in_maths else "; ".join(items)

    def _matrix(self, value: Array, kind: Array) -> str:
        """With one unit after it, if its entries share one."""
        printer, shared = replace(self, slot=replace(self.slot, in_maths=True)), amount_in(kind)
        unit = unit_of(self.slot, kind) if shared else NO_UNIT

        def entry(number: Any, its_kind: Kind) -> str:
            if not shared or unit.is_a_scale:
                return printer.value(number, its_kind)
            pure = replace(printer, slot=replace(printer.slot, unit=NO_UNIT))
            return pure.value(apply("/", number, unit.factor), shared)

        rows = [list(map(entry, *pair)) for pair in zip(value.rows, kind.rows, strict=False)]
        after = "" if unit.is_a_scale else as_latex(with_unit("1", unit, self.language, typeset=True))[1:]
        return matrix_latex(rows) + after if self.slot.in_maths else f"${matrix_latex(rows)}{after}$"
