"""A value from Python, as the text that a student would have typed."""

import math
import re
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from grader.errors import Unreadable
from grader.units.precise import precisely
from grader.units.printing import show_number
from grader.units.spelling import meanings
from grader.units.tidy import tidy
from grader.units.vocabulary import STANDARD

_PINTS_BASES = {"meter", "gram", "second", "kelvin", "ampere", "mole", "radian"}
_FIGURES = 12  # beyond them, a float shows only its rounding errors


class Unrecordable(ValueError):
    pass


@precisely
def as_typed(value: Any, language: str, *, as_number: bool = False) -> str:
    """With `as_number`, a SymPy constant such as √2/2 is worked out."""
    if isinstance(value, str):
        return value
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        if hasattr(value, "to_root_units") and not _reads_back(value):
            value = value.to_base_units()
        return f"{as_typed(value.magnitude, language, as_number=True)} {_unit(value.units)}".strip()
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays, and SymPy's matrices
        plain = value.tolist()
        if (
            isinstance(plain, list)
            and plain
            and all(isinstance(row, list) for row in plain)
            and 1 in (len(plain), len(plain[0]))
        ):
            plain = [item for row in plain for item in row]
        return as_typed(plain, language, as_number=as_number)
    if isinstance(value, list | tuple | set | frozenset):
        items = [as_typed(item, language, as_number=as_number) for item in value]
        return f"({'; '.join(items)})" if isinstance(value, list | tuple) else "; ".join(sorted(items)) or "∅"
    if type(value).__module__.startswith("sympy"):
        return _formula(value, language, as_number)
    return _number(value, language)


def without_radians(value: Any) -> Any:
    """A torque times a speed in rpm is a power, and a radius times it a speed. Pint keeps the angle in their units."""
    if not (
        hasattr(value, "to_root_units") and value.dimensionality.get("[length]") and value.dimensionality.get("[time]")
    ):
        return value
    base = value.to_base_units()
    radians = dict(base.unit_items()).get("radian", 0)
    return base / type(value)(1, "radian") ** radians if radians > 0 else value


def _number(value: Any, language: str) -> str:
    if isinstance(value, complex):
        real, imaginary = (_number(part, language) for part in (value.real, abs(value.imag)))
        return f"({real} {'-' if value.imag < 0 else '+'} {imaginary}j)" if value.imag else real
    if (
        isinstance(value, bool)
        or not isinstance(value, Real | Decimal)
        or not (isinstance(value, Integral) or math.isfinite(value))
    ):
        raise Unrecordable(repr(value)[:80])
    exact = isinstance(value, Integral | Decimal)
    return show_number(Decimal(str(value) if exact else f"{float(value):.{_FIGURES}g}"), language)


def _reads_back(value: Any) -> bool:
    """Whether Pint's symbol means the same to us. Its `a` is a year, its `ton` 907 kg, and its Δ°C no temperature."""
    names = dict(value.unit_items())
    if len(names) == 1 and next(iter(names)).startswith("delta_"):
        return False
    one = type(value)(1, value.units)
    root, zero = one.to_root_units(), type(value)(0, value.units).to_root_units()
    if not _PINTS_BASES.issuperset(dict(root.unit_items())):  # a unit of the student's own
        return True
    try:
        ours = meanings(tidy(_unit(value.units)), STANDARD)[0].unit
    except Unreadable:
        return False
    powers = {f"[{base}]": float(power) for base, power in ours.dimension.powers}
    size = float(ours.factor) * 1000 ** powers.get("[mass]", 0)  # Pint's root is the gram
    return powers == dict(one.dimensionality) and math.isclose(
        size, float(root.magnitude - zero.magnitude), rel_tol=1e-6
    )


def _unit(units: Any) -> str:
    """`W/K/m` is written with brackets, and `1/s` as `s^-1`, which no number before it can absorb."""
    above, *below = f"{units:~C}".replace("**", "^").replace("*", "·").replace("Δ", "").split("/")
    if above == "1":
        return "·".join(part.replace("^", "^-") if "^" in part else f"{part}^-1" for part in below)
    return above + (f"/({'·'.join(below)})" if len(below) > 1 else "".join(f"/{part}" for part in below))


def _formula(value: Any, language: str, as_number: bool) -> str:
    import sympy
    from sympy.core.function import AppliedUndef
    from sympy.printing.str import StrPrinter

    if not isinstance(value, sympy.Expr | sympy.Equality) or value.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
        raise Unrecordable(str(value)[:80])
    if as_number and value.is_number and not value.is_real:
        return _number(complex(value), language)
    if as_number and value.is_number and value.is_real:
        return _number(int(value) if value.is_Integer else float(value), language)

    def written(printer: Any, part: Any) -> str | None:
        if isinstance(part, sympy.Equality):
            return f"{printer.doprint(part.lhs)} = {printer.doprint(part.rhs)}"
        if isinstance(part, sympy.Derivative) and isinstance(part.expr, AppliedUndef) and part.derivative_count <= 2:
            return f"{part.expr.func.__name__}_{'d' * int(part.derivative_count)}ot"
        if isinstance(part, AppliedUndef):  # θ(t)
            return str(part.func.__name__)
        if isinstance(part, sympy.Float):
            return _number(float(part), language)
        return "exp(1)" if part is sympy.E else "j" if part is sympy.I else None

    class Printer(StrPrinter):  # type: ignore[misc]
        def _print(self, expr: Any, **options: Any) -> str:
            return written(self, expr) or str(super()._print(expr, **options))

    return re.sub(", ", "; ", Printer().doprint(value)).replace("**", "^")
