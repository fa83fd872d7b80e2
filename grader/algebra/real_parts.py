"""The modulus, argument and parts of a complex formula, written with no j: |1/(1 + jx)| is 1/√(1 + x²)."""

from collections.abc import Collection
from decimal import Decimal

from grader.algebra.coefficients import gathered
from grader.algebra.expansion import OF_TREES
from grader.formula.complex_numbers import MAKE_COMPLEX, MAKE_REAL, on_complex
from grader.formula.tree import Call, Name, Number, Tree, walk
from grader.formula.values import Complex

_ZERO, _ONE, _TWO = (Number(Decimal(each)) for each in range(3))
_Fraction = tuple[Complex, Complex]


def leaves_a_part_undone(tree: Tree, complex_names: Collection[str] = ()) -> bool:
    calls = (node for node in walk(tree) if isinstance(node, Call) and node.function in MAKE_REAL)
    return any(_is_complex(call, complex_names) for call in calls)


def _is_complex(tree: Tree, names: Collection[str] = ()) -> bool:
    return any(
        (isinstance(node, Call) and node.function in MAKE_COMPLEX) or (isinstance(node, Name) and node.name in names)
        for node in walk(tree)
    )


def with_parts_worked_out(tree: Tree) -> Tree:
    if not isinstance(tree, Call):
        return tree
    call = Call(tree.function, tuple(map(with_parts_worked_out, tree.arguments)), tree.span)
    if call.function not in MAKE_REAL or not _is_complex(call):
        return call
    above, below = _as_fraction(call.arguments[0])
    if call.function == "abs":
        return _over(_modulus(above), _modulus(below))
    turned = _apply("*", above, _apply("conj", below))
    if call.function == "arg" and turned.real == _ONE:
        return Call("atan", (turned.imaginary,))
    if call.function == "arg":
        return Call("atan2", (turned.imaginary, turned.real))
    return _over(turned.real if call.function == "re" else turned.imaginary, _squared(below))


def _as_fraction(tree: Tree) -> _Fraction:
    one = Complex(_ONE, _ZERO)
    if not isinstance(tree, Call) or not _is_complex(tree):
        return Complex(tree, _ZERO), one
    parts = list(map(_as_fraction, tree.arguments))
    if tree.function not in ("+", "-", "*", "/"):
        return _apply(tree.function, *(_apply("/", *part) for part in parts)), one
    (a, b), (c, d) = parts[0], parts[1][:: -1 if tree.function == "/" else 1]
    is_a_sum = tree.function in ("+", "-")
    above = _apply(tree.function, _apply("*", a, d), _apply("*", c, b)) if is_a_sum else _apply("*", a, c)
    return above, _apply("*", b, d)


def _apply(function: str, *values: Complex) -> Complex:
    found = on_complex(function, values, OF_TREES)
    return Complex(gathered(found.real, exactly=True), gathered(found.imaginary, exactly=True))


def _squared(number: Complex) -> Tree:
    squares = [
        part if part == _ONE else Call("^", (part, _TWO)) for part in (number.real, number.imaginary) if part != _ZERO
    ]
    return Call("+", tuple(squares)) if len(squares) == 2 else next(iter(squares), _ZERO)


def _modulus(number: Complex) -> Tree:
    return _ONE if (squared := _squared(number)) == _ONE else Call("sqrt", (squared,))


def _over(above: Tree, below: Tree) -> Tree:
    return above if below == _ONE else Call("/", (above, below))
