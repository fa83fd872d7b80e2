"""Complex arithmetic on pairs of reals. The reals may be numbers, or the places of formulas that are to be compared."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from grader.formula.values import Complex, Misfit, Operations

MAKE_COMPLEX = ("j", "polar")
MAKE_REAL = ("re", "im", "arg", "abs")
ONLY_COMPLEX = (*MAKE_COMPLEX, "re", "im", "arg", "conj")
_WAVES = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
TAKE_COMPLEX = (*MAKE_REAL, *_WAVES, "conj", "+", "-", "*", "/", "^", "neg", "sqrt", "exp", "ln", "log10", "==", "!=")
_LARGEST_POWER = 1000  # by products, which keep a polynomial exact


def is_on_complex(function: str, values: Sequence[Any]) -> bool:
    return function in ONLY_COMPLEX or Complex in map(type, values)


def on_complex(function: str, values: Sequence[Any], reals: Operations) -> Any:
    zero = reals.number(0)
    numbers = [each if isinstance(each, Complex) else Complex(each, zero) for each in values]
    if function in TAKE_COMPLEX:
        return _Plane(reals).apply(function, *numbers)
    if any(reals.whole(each.imaginary) != 0 for each in numbers):
        raise Misfit(f"`{function}` needs a real number")
    parts = [each.real for each in numbers]
    if function == "j":
        return Complex(zero, reals.number(1))
    return _Plane(reals).polar(*parts) if function == "polar" else reals.apply(function, *parts)


@dataclass(frozen=True, slots=True)
class _Plane:
    reals: Operations

    def apply(self, function: str, z: Complex, w: Complex | None = None) -> Any:
        real, a, b = self.reals.apply, z.real, z.imaginary
        if w:
            return self._of_two(function, z, w)
        if function in ("re", "im"):
            return a if function == "re" else b
        if function in ("abs", "arg"):
            return real("hypot", a, b) if function == "abs" else real("atan2", b, a)
        if function in ("neg", "conj"):
            return Complex(real("neg", a) if function == "neg" else a, real("neg", b))
        if function == "exp":
            return self.polar(real("exp", a), b)
        if function == "sqrt":
            return self.polar(real("sqrt", self.apply("abs", z)), real("/", self.apply("arg", z), self.reals.number(2)))
        if function == "ln":
            return Complex(real("ln", self.apply("abs", z)), self.apply("arg", z))
        if function == "log10":
            return self.apply("/", self.apply("ln", z), self.apply("ln", self._whole(10)))
        return self._wave(function, z)

    def polar(self, size: Any, angle: Any) -> Complex:
        real = self.reals.apply
        return Complex(real("*", size, real("cos", angle)), real("*", size, real("sin", angle)))

    def _whole(self, number: int) -> Complex:
        return Complex(self.reals.number(number), self.reals.number(0))

    def _of_two(self, function: str, z: Complex, w: Complex) -> Any:
        real, a, b, c, d = self.reals.apply, z.real, z.imaginary, w.real, w.imaginary
        if function in ("+", "-"):
            return Complex(real(function, a, c), real(function, b, d))
        if function == "*":
            return Complex(real("-", real("*", a, c), real("*", b, d)), real("+", real("*", a, d), real("*", b, c)))
        if function == "/":
            above, below = self.apply("*", z, self.apply("conj", w)), real("+", real("*", c, c), real("*", d, d))
            return Complex(real("/", above.real, below), real("/", above.imaginary, below))
        if function == "^":
            return self._power(z, w)
        are_equal = real("and", real("==", a, c), real("==", b, d))
        return are_equal if function == "==" else real("not", are_equal)

    def _power(self, z: Complex, exponent: Complex) -> Any:
        count = self.reals.whole(exponent.real) if self.reals.whole(exponent.imaginary) == 0 else None
        if count is None or abs(count) > _LARGEST_POWER:
            return self.apply("exp", self.apply("*", exponent, self.apply("ln", z)))
        power = self._whole(1)
        for bit in f"{abs(count):b}":
            power = self.apply("*", power, power)
            power = self.apply("*", power, z) if bit == "1" else power
        return power if count >= 0 else self.apply("/", self._whole(1), power)

    def _wave(self, function: str, z: Complex) -> Any:
        real, is_hyperbolic = self.reals.apply, function.endswith("h")
        of_real, of_imaginary = ("h", "") if is_hyperbolic else ("", "h")
        if function.startswith("tan"):
            return self.apply("/", self._wave(f"sin{of_real}", z), self._wave(f"cos{of_real}", z))
        other = "cos" if function.startswith("sin") else "sin"
        first = real("*", real(function, z.real), real(f"cos{of_imaginary}", z.imaginary))
        second = real("*", real(f"{other}{of_real}", z.real), real(f"sin{of_imaginary}", z.imaginary))
        return Complex(first, real("neg", second) if function == "cos" else second)
