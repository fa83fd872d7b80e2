"""Checking a formula's dimensions. Both arms of an `if` are checked, whichever the numbers would take."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cache

from grader.errors import did_you_mean, listed, shorten
from grader.formula.applying import NUMBERS
from grader.formula.arrays import is_on_arrays, item_by_item, on_arrays
from grader.formula.complex_numbers import MAKE_COMPLEX, MAKE_REAL, TAKE_COMPLEX
from grader.formula.functions import CALCULUS, COMPARISONS, FUNCTIONS, INVERSE_CIRCULAR
from grader.formula.kinds import (
    Amount,
    Condition,
    Heat,
    Kind,
    Relation,
    Unusable,
    Vector,
    Words,
    amount_in,
    as_list,
    describe_kind,
)
from grader.formula.list_kinds import LIST_RULES
from grader.formula.tree import Call, FormulaError, Name, Number, Tree, Word, substitutions
from grader.formula.values import Array, Misfit, Operations
from grader.formula.vectors import LINEAR, ON_VECTORS
from grader.units.dimension import LEVEL, TEMPERATURE, Dimension
from grader.units.precise import PRECISE, subtract
from grader.units.printing import show_unit

_SCALED_HEAT = {Heat.SUM: Heat.MEAN, Heat.FEW_KELVINS: Heat.UNKNOWN, Heat.MEAN: Heat.UNKNOWN}
_ANGLE = Amount(angle=Fraction(1), fed_by_angle=True)


class Unchecked(Exception):
    """The formula uses a name whose own fault is already reported."""


def kind_of(tree: Tree, text: str, kinds: Mapping[str, Kind | None]) -> Kind:
    return _Checker(text, kinds).kind(tree)


class _Checker:
    def __init__(self, text: str, kinds: Mapping[str, Kind | None]) -> None:
        self.text, self.kinds = text, kinds

    def kind(self, tree: Tree) -> Kind:
        if isinstance(tree, Number):
            return replace(
                Amount.of(tree.unit, tree.value, constant=True), fits_any=not (tree.value or tree.unit.atoms)
            )
        if isinstance(tree, Word):
            return Words(frozenset([tree.text]))
        if isinstance(tree, Name):
            return self._name(tree)
        if tree.function == "inf":
            return Amount(fits_any=True)
        kinds = [self.kind(argument) for argument in tree.arguments]
        try:
            return self._of_call(tree, kinds)
        except Misfit as misfit:
            raise self._fault(tree, f"{misfit}.") from None

    def _of_call(self, call: Call, kinds: list[Kind]) -> Kind:
        if call.function in LIST_RULES:
            return LIST_RULES[call.function](kinds, self._operations(call))
        lists = list(map(as_list, kinds))
        if rule := _WHOLE_RULES.get(call.function):
            return rule(self, call, lists)
        if is_on_arrays(call.function, lists):
            if Vector in map(type, kinds):
                raise self._fault(call, "A list holds numbers, and cannot be mixed with a vector over `frames`.")
            found: Kind = on_arrays(call.function, lists, self._operations(call))
            return found
        return self._of_items(call, kinds)

    def _operations(self, call: Call) -> Operations:
        """On the items of a call's arguments. A long list has few kinds, so each result is remembered."""

        @cache
        def apply(function: str, *kinds: Kind) -> Kind:
            if function == call.function and len(kinds) == len(call.arguments):
                return self._of_items(call, list(kinds))
            if (
                function in ("+", "-")
                and all(isinstance(each, Amount) for each in kinds)
                and not amount_in(Array(kinds))
            ):
                raise Misfit(f"{self._quote(call)} adds {describe_kind(kinds[0])} and {describe_kind(kinds[1])}")
            return self._of_items(Call(function, (call,) * len(kinds), call.span), list(kinds))

        def whole(kind: Kind) -> int | None:
            return NUMBERS.whole(kind.constant) if isinstance(kind, Amount) else None

        return Operations(apply, lambda number: Amount(constant=Decimal(number), fits_any=not number), whole)

    def _of_items(self, call: Call, kinds: list[Kind]) -> Kind:
        function = call.function
        if rule := _RULES.get(function):
            return rule(self, call, kinds)
        if function in ON_VECTORS or (function in LINEAR and Vector in map(type, kinds)):
            return self._on_vectors(call, kinds)
        if function in ("min", "max") and len(kinds) == 1:
            raise self._fault(call, f"`{function}` takes a list, or at least 2 numbers with commas between.")
        amounts = self._amounts(call, kinds)
        amount = _NUMERIC_RULES.get(function, _Checker._of_pure_numbers)(self, call, amounts)
        stays_complex = function not in MAKE_REAL and any(each.is_complex for each in amounts)
        return replace(
            amount, constant=_folded(function, amounts), is_complex=stays_complex or function in MAKE_COMPLEX
        )

    def _amounts(self, call: Call, kinds: list[Kind]) -> list[Amount]:
        amounts = [self._amount(tree, kind) for tree, kind in zip(call.arguments, kinds, strict=True)]
        for tree, amount in zip(call.arguments, amounts, strict=True):
            if amount.is_complex and call.function not in TAKE_COMPLEX:
                message = f"{self._quote(tree)} is complex, and `{call.function}` needs a real number."
                raise self._fault(tree, f"{message} Take its `abs`, `arg`, `re` or `im`.")
        return amounts

    def _name(self, tree: Name) -> Kind:
        owner = tree.name.partition(".")[0]
        if tree.name not in self.kinds and self.kinds.get(owner, True) is not None:
            raise self._fault(tree, f"Unknown name `{tree.name}`.{did_you_mean(tree.name, self.kinds)}")
        kind = self.kinds.get(tree.name)
        if kind is None:
            raise Unchecked
        if isinstance(kind, Unusable):
            raise self._fault(tree, f"`{tree.name}` {kind.why}.")
        return kind

    def _quote(self, tree: Tree) -> str:
        return f"`{shorten(' '.join(self.text[slice(*tree.span)].split()))}`"

    def _is(self, tree: Tree, kind: Kind) -> str:
        return f"{self._quote(tree)} is {describe_kind(kind)}"

    def _fault(self, tree: Tree, message: str) -> FormulaError:
        return FormulaError(message, tree.span[0])

    def _amount(self, tree: Tree, kind: Kind) -> Amount:
        if not isinstance(kind, Amount):
            raise self._fault(tree, f"{self._is(tree, kind)}, and a number is needed here.")
        return kind

    def _size(self, tree: Tree, kind: Kind) -> Amount:
        if isinstance(kind, Amount) and kind.fits_any:
            return kind
        if not isinstance(kind, Vector):
            raise self._fault(tree, f"{self._is(tree, kind)}, and a vector is needed here.")
        return kind.size

    def _on_vectors(self, call: Call, kinds: list[Kind]) -> Kind:
        function = call.function
        if function == "*" and all(isinstance(kind, Vector) for kind in kinds):
            raise self._fault(call, "Two vectors are multiplied with `dot(a, b)` or `cross(a, b)`.")
        sizes = [
            self._amount(tree, kind)
            if (function == "*" and not isinstance(kind, Vector)) or (function == "/" and index)
            else self._size(tree, kind)
            for index, (tree, kind) in enumerate(zip(call.arguments, kinds, strict=True))
        ]
        if any(size.is_complex for size in sizes):
            raise self._fault(call, "A vector over `frames` is real. For complex components, use a list.")
        like = {"dot": "*", "cross": "*", "norm": "abs"}.get(function, function)
        size = _NUMERIC_RULES[like](self, replace(call, function=like), sizes)
        return size if function in ("dot", "norm") else Vector(size)

    def _equation(self, call: Call, kinds: list[Kind]) -> Kind:
        if Vector in map(type, kinds):
            raise self._fault(call, "An equation is between numbers. Project vectors on an axis: `dot(V, n) = 0`.")
        amounts = [self._amount(tree, kind) for tree, kind in zip(call.arguments, kinds, strict=True)]
        self._alike(call.arguments, amounts, "they cannot be equal")
        return Relation()

    def _substituted(self, call: Call, kinds: list[Kind]) -> Kind:
        if len(substitutions(call)) < len(call.arguments) - 1 or not isinstance(kinds[0], Amount | Vector | Array):
            raise self._fault(call, "`at` takes a formula, then the values of its symbols: `at(f, x = 2 mm)`.")
        return replace(kinds[0], constant=None) if isinstance(kinds[0], Amount) else kinds[0]

    def _calculus(self, call: Call, kinds: list[Kind]) -> Kind:
        (subject, letter, *ends), kind = call.arguments, kinds[0]
        if not isinstance(letter, Name):
            raise self._fault(letter, f"`{call.function}` takes a name second, as in `{call.function}(..., x)`.")
        unknown = replace(self._amount(letter, kinds[1]), constant=None)
        bounds = [self._amount(tree, each) for tree, each in zip(ends, kinds[2:], strict=True)]
        self._alike((letter, *ends), [unknown, *bounds], f"`{call.function}` needs bounds of the same kind")
        if call.function in ("solve", "root"):
            is_written_out = isinstance(subject, Call) and subject.function == "="
            if not isinstance(kind, Relation) or (call.function == "root" and not is_written_out):
                usage = f"{call.function}(left = right, x{', low, high' * bool(ends)})"
                raise self._fault(subject, f"`{call.function}` takes an equation first: `{usage}`.")
            return unknown

        def result(each: Kind) -> Amount:
            size = replace(self._amount(subject, each), constant=None)
            if call.function == "limit":
                return size
            like = replace(call, function="/" if call.function == "diff" else "*")
            return replace(self._product(like, [size, unknown]), is_complex=size.is_complex)

        if isinstance(kind, Array):
            return kind.map(result)
        return Vector(result(kind.size)) if isinstance(kind, Vector) else result(kind)

    def _alike(self, trees: tuple[Tree, ...], amounts: list[Amount], doing: str) -> Amount:
        """What several amounts have in common, when they must be of one dimension."""
        definite = [(tree, amount) for tree, amount in zip(trees, amounts, strict=True) if not amount.fits_any]
        if not definite:
            return amounts[0]
        first_tree, first = definite[0]
        for tree, amount in definite[1:]:
            if amount.dimension != first.dimension:
                message = f"{self._is(first_tree, first)} and {self._is(tree, amount)}: {doing}."
                raise self._fault(tree, message + self._advice(first, amount))
        heats = {amount.heat for _, amount in definite}
        return Amount(
            first.dimension,
            first.angle if all(amount.angle == first.angle for _, amount in definite) else None,
            any(amount.fed_by_angle for _, amount in definite),
            next((heat for heat in (Heat.SUM, Heat.CELSIUS, Heat.DIFFERENCE) if heat in heats), first.heat),
            next((amount.unit for _, amount in definite if amount.unit), None),
            is_complex=any(amount.is_complex for amount in amounts),
        )

    def _advice(self, *amounts: Amount) -> str:
        if any(each.dimension == LEVEL for each in amounts) and any(
            each.unit and each.unit.decibels for each in amounts
        ):
            return " A level in dBm stands for its power, so apply a gain with `P * 10^(G / 10 dB)`."
        if re.search(r"[0-9] ?(?:[^\W\d]+\*)?j\b", self.text):
            return " After a number or a unit, `j` is a day. Put the imaginary unit first: `j*4 ohm`."
        return ""

    def _sum(self, call: Call, amounts: list[Amount]) -> Amount:
        total = self._alike(
            call.arguments, amounts, f"they cannot be {'added' if call.function == '+' else 'subtracted'}"
        )
        if total.unit and total.unit.has("gauge"):  # the atmosphere may be what was added
            return replace(total, unit=total.unit.without("gauge"))
        if total.dimension != TEMPERATURE or any(amount.fits_any for amount in amounts):
            return total
        return replace(total, heat=_heat_of_sum(call.function, amounts[0].heat, amounts[1].heat))

    def _product(self, call: Call, amounts: list[Amount]) -> Amount:
        left, right = amounts
        sign = 1 if call.function == "*" else -1
        if left.fits_any or (right.fits_any and sign == 1):
            return Amount(fits_any=True)
        dimension = left.dimension * right.dimension**sign
        angle = None if left.angle is None or right.angle is None else left.angle + sign * right.angle
        fed = left.fed_by_angle or right.fed_by_angle
        if _has_matter(dimension) and any(a.angle and not _has_matter(a.dimension) for a in amounts):
            angle = Fraction(0)  # in ω·r and P/ω the radian is used up
        elif sign == -1 and not dimension and angle == 0 and (left.angle or "mass" in left.dimension.bases):
            fed = False  # a ratio of two speeds, or of two forces, is a pure number wherever they came from
        scaled = left if _is_factor(right) else right if _is_factor(left) and sign == 1 else Amount()
        heat = _SCALED_HEAT.get(scaled.heat, scaled.heat)
        return Amount(dimension, angle, fed, heat, scaled.unit if dimension or angle else None)

    def _power(self, call: Call, amounts: list[Amount]) -> Amount:
        base, exponent = amounts
        written = call.arguments[1]
        if exponent.dimension or (isinstance(written, Number) and written.unit.atoms):
            raise self._fault(
                written,
                f"An exponent is a pure number, but {self._is(written, exponent)}. "
                "For a power of ten with a unit, write `1e6 tr`.",
            )
        if exponent.constant is not None and abs(exponent.constant) < 1000:
            power = Fraction(exponent.constant).limit_denominator(1000)
            if not subtract(PRECISE.divide(power.numerator, power.denominator), exponent.constant):
                return _raised(base, power)
        if base.dimension:
            raise self._fault(
                written,
                f"{self._is(call.arguments[0], base)}, so its exponent must be a fixed number such as 2 or 1/3.",
            )
        return Amount(angle=None if base.angle else base.angle, fed_by_angle=base.fed_by_angle)

    def _root(self, _: Call, amounts: list[Amount]) -> Amount:
        return _raised(amounts[0], Fraction(1, 2))

    def _same(self, call: Call, amounts: list[Amount]) -> Amount:
        return self._alike(call.arguments, amounts, f"`{call.function}` needs values of one kind")

    def _direction(self, call: Call, amounts: list[Amount]) -> Amount:
        self._same(call, amounts)
        return _ANGLE

    def _phase(self, _: Call, __: list[Amount]) -> Amount:
        return _ANGLE

    def _polar(self, call: Call, amounts: list[Amount]) -> Amount:
        self._of_pure_numbers(replace(call, arguments=call.arguments[1:]), amounts[1:])
        return amounts[0]

    def _rounding(self, call: Call, amounts: list[Amount]) -> Amount:
        rounded, amount = call.arguments[0], amounts[0]
        if amount.dimension or amount.angle:
            unit = show_unit(amount.unit, "fr") if amount.unit else "mm" if amount.dimension else "tr"
            raise self._fault(
                rounded,
                f"`{call.function}` needs a pure number, but {self._is(rounded, amount)}. "
                f"Say in which unit to round, as in `{call.function}(x / 1 {unit}) * 1 {unit}`.",
            )
        return replace(self._of_pure_numbers(call, amounts), angle=amount.angle, fed_by_angle=amount.fed_by_angle)

    def _of_pure_numbers(self, call: Call, amounts: list[Amount]) -> Amount:
        for tree, amount in zip(call.arguments, amounts, strict=True):
            if amount.dimension:
                raise self._fault(tree, f"`{call.function}` needs a pure number, but {self._is(tree, amount)}.")
        return (
            _ANGLE
            if call.function in INVERSE_CIRCULAR
            else Amount(angle=None if call.function == "pi" else Fraction(0))
        )

    def _logic(self, call: Call, kinds: list[Kind]) -> Kind:
        for tree, kind in zip(call.arguments, kinds, strict=False):
            if not isinstance(kind, Condition):
                raise self._fault(tree, f"{self._is(tree, kind)}, and a condition such as `a > b` is needed here.")
        return Condition()

    def _comparison(self, call: Call, kinds: list[Kind]) -> Kind:
        left, right = kinds
        if call.function in ("==", "!=") and isinstance(left, Words) and isinstance(right, Words):
            if not left.possible & right.possible:
                first, second = (self._quote(tree) for tree in call.arguments)
                options = listed(sorted(left.possible if len(left.possible) > 1 else right.possible))
                raise self._fault(call, f"{first} is never {second}. The possible words are: {options}.")
        elif call.function not in ("==", "!=") or not left == right == Condition():
            amounts = self._amounts(call, kinds)
            self._alike(call.arguments, amounts, "they cannot be compared")
            if {amount.heat for amount in amounts} == {Heat.DIFFERENCE, Heat.CELSIUS}:
                raise self._fault(call, "This compares a difference of temperatures with °C. Give the difference in K.")
        return Condition()

    def _branches(self, call: Call, kinds: list[Kind]) -> Kind:
        self._logic(call, kinds[:1])
        _, yes, no = kinds
        if isinstance(yes, Words) and isinstance(no, Words):
            return Words(yes.possible | no.possible)
        if yes == no == Condition():
            return yes
        arms = call.arguments[1:]
        if Vector in map(type, kinds):
            sizes = [self._size(tree, kind) for tree, kind in zip(arms, kinds[1:], strict=True)]
            return Vector(self._alike(arms, sizes, "both arms of an `if` must be of one kind"))
        amounts = [self._amount(tree, kind) for tree, kind in zip(arms, kinds[1:], strict=True)]
        return self._alike(arms, amounts, "both arms of an `if` must be of one kind")

    def _choice_of_arrays(self, call: Call, kinds: list[Kind]) -> Kind:
        """An `if`, whose arms or whose condition may be lists."""
        arms = [each for each in kinds[1:] if isinstance(each, Array)]
        if not isinstance(kinds[0], Array) and arms and (len(arms) < 2 or arms[0].shape != arms[1].shape):
            raise self._fault(call, "Both arms of an `if` must be lists or matrices of one size, or neither.")
        if Array not in map(type, kinds):
            return self._branches(call, kinds)
        found: Kind = item_by_item("if", kinds, self._operations(call))
        return found


_WHOLE_RULES: dict[str, Callable[[_Checker, Call, list[Kind]], Kind]] = {  # these do not go item by item
    **dict.fromkeys((*CALCULUS, "root"), _Checker._calculus),
    "=": _Checker._equation,
    "at": _Checker._substituted,
    "if": _Checker._choice_of_arrays,
}
_RULES: dict[str, Callable[[_Checker, Call, list[Kind]], Kind]] = {
    **dict.fromkeys(("and", "or", "not"), _Checker._logic),
    **dict.fromkeys(COMPARISONS, _Checker._comparison),
    "if": _Checker._branches,
}
_NUMERIC_RULES: dict[str, Callable[[_Checker, Call, list[Amount]], Amount]] = {
    **dict.fromkeys(("+", "-"), _Checker._sum),
    **dict.fromkeys(("*", "/"), _Checker._product),
    **dict.fromkeys(("neg", "abs", "min", "max", "hypot", "re", "im", "conj"), _Checker._same),
    **dict.fromkeys(("floor", "ceil", "round"), _Checker._rounding),
    "^": _Checker._power,
    "sqrt": _Checker._root,
    "atan2": _Checker._direction,
    "arg": _Checker._phase,
    "polar": _Checker._polar,
}


def _has_matter(dimension: Dimension) -> bool:
    return not dimension.bases <= {"time"}


def _is_factor(amount: Amount) -> bool:
    return not (amount.dimension or amount.angle)


def _raised(base: Amount, power: Fraction) -> Amount:
    angle = None if base.angle is None else base.angle * power
    return Amount(base.dimension**power, angle, base.fed_by_angle)


def _heat_of_sum(sign: str, left: Heat, right: Heat) -> Heat:
    if right is Heat.DIFFERENCE:
        return left
    if left is Heat.SUM or right is Heat.SUM:
        return Heat.CELSIUS if sign == "-" and right is Heat.CELSIUS else Heat.SUM
    if sign == "+":
        on_a_scale = [heat for heat in (left, right) if heat in (Heat.CELSIUS, Heat.KELVIN)]
        if on_a_scale == [Heat.CELSIUS, Heat.CELSIUS]:
            return Heat.SUM
        return on_a_scale[0] if on_a_scale else left if left is Heat.DIFFERENCE else Heat.UNKNOWN
    # A few kelvins, or a computed rise, taken from a temperature leave a temperature.
    is_on_celsius = left in (Heat.CELSIUS, Heat.MEAN) and right in (Heat.FEW_KELVINS, Heat.UNKNOWN)
    if is_on_celsius or (left, right) == (Heat.KELVIN, Heat.UNKNOWN):
        return left
    return Heat.DIFFERENCE


def _folded(function: str, amounts: list[Amount]) -> Decimal | None:
    """The value of arithmetic on constants, for exponents such as `10/3`."""
    constants = [amount.constant for amount in amounts]
    if function not in ("+", "-", "*", "/", "neg") or None in constants:
        return None
    try:
        folded: Decimal = FUNCTIONS[function](*constants)
    except ArithmeticError:
        return None
    return folded
