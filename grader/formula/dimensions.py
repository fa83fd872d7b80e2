"""Checking a formula's dimensions. Both arms of an `if` are checked, whichever the numbers would take."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from grader.errors import did_you_mean, listed, shorten
from grader.formula.functions import COMPARISONS, FUNCTIONS, INVERSE_CIRCULAR
from grader.formula.kinds import (
    Amount,
    Condition,
    Heat,
    Kind,
    Relation,
    TableColumn,
    Unusable,
    Vector,
    Words,
    describe_kind,
)
from grader.formula.tree import Call, FormulaError, Name, Number, Tree, Word, substitutions
from grader.formula.vectors import LINEAR, ON_VECTORS
from grader.units.dimension import TEMPERATURE, Dimension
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
        kinds = [self.kind(argument) for argument in tree.arguments]
        if rule := _RULES.get(tree.function):
            return rule(self, tree, kinds)
        if tree.function in ON_VECTORS or (tree.function in LINEAR and Vector in map(type, kinds)):
            return self._on_vectors(tree, kinds)
        amounts = [self._amount(argument, kind) for argument, kind in zip(tree.arguments, kinds, strict=True)]
        amount = _NUMERIC_RULES.get(tree.function, _Checker._of_pure_numbers)(self, tree, amounts)
        return replace(amount, constant=_folded(tree.function, amounts))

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
        if len(substitutions(call)) < len(call.arguments) - 1 or not isinstance(kinds[0], Amount | Vector):
            raise self._fault(call, "`at` takes a formula, then the values of its symbols: `at(f, x = 2 mm)`.")
        return replace(kinds[0], constant=None) if isinstance(kinds[0], Amount) else kinds[0]

    def _calculus(self, call: Call, kinds: list[Kind]) -> Kind:
        (subject, letter), kind = call.arguments, kinds[0]
        if not isinstance(letter, Name):
            raise self._fault(letter, f"`{call.function}` takes a name second, as in `{call.function}(..., x)`.")
        unknown = replace(self._amount(letter, kinds[1]), constant=None)
        if call.function == "solve":
            if not isinstance(kind, Relation):
                raise self._fault(subject, "`solve` takes an equation first: `solve(left = right, x)`.")
            return unknown
        size = kind.size if isinstance(kind, Vector) else self._amount(subject, kind)
        slope = self._product(replace(call, function="/"), [size, unknown])
        return Vector(slope) if isinstance(kind, Vector) else slope

    def _alike(self, trees: tuple[Tree, ...], amounts: list[Amount], doing: str) -> Amount:
        """What several amounts have in common, when they must be of one dimension."""
        definite = [(tree, amount) for tree, amount in zip(trees, amounts, strict=True) if not amount.fits_any]
        if not definite:
            return amounts[0]
        first_tree, first = definite[0]
        for tree, amount in definite[1:]:
            if amount.dimension != first.dimension:
                raise self._fault(tree, f"{self._is(first_tree, first)} and {self._is(tree, amount)}: {doing}.")
        heats = {amount.heat for _, amount in definite}
        return Amount(
            first.dimension,
            first.angle if all(amount.angle == first.angle for _, amount in definite) else None,
            any(amount.fed_by_angle for _, amount in definite),
            next((heat for heat in (Heat.SUM, Heat.CELSIUS, Heat.DIFFERENCE) if heat in heats), first.heat),
            next((amount.unit for _, amount in definite if amount.unit), None),
        )

    def _sum(self, call: Call, amounts: list[Amount]) -> Amount:
        total = self._alike(
            call.arguments, amounts, f"they cannot be {'added' if call.function == '+' else 'subtracted'}"
        )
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
            amounts = [self._amount(tree, kind) for tree, kind in zip(call.arguments, kinds, strict=True)]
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

    def _look_up(self, call: Call, kinds: list[Kind]) -> Kind:
        column, where = kinds
        if not isinstance(column, TableColumn):
            raise self._fault(call.arguments[0], "`interp` takes a table's column first: `interp(table.column, x)`.")
        if not column.x or not column.y:
            raise self._fault(call, "`interp` needs a column of numbers, in a table whose first column rises or falls.")
        where = self._amount(call.arguments[1], where)
        if where.dimension != column.x.dimension and not where.fits_any:
            wanted = describe_kind(column.x)
            raise self._fault(call, f"{self._is(call.arguments[1], where)}, but the table's first column is {wanted}.")
        return column.y


_RULES: dict[str, Callable[[_Checker, Call, list[Kind]], Kind]] = {
    **dict.fromkeys(("and", "or", "not"), _Checker._logic),
    **dict.fromkeys(COMPARISONS, _Checker._comparison),
    **dict.fromkeys(("solve", "diff"), _Checker._calculus),
    "=": _Checker._equation,
    "at": _Checker._substituted,
    "if": _Checker._branches,
    "interp": _Checker._look_up,
}
_NUMERIC_RULES: dict[str, Callable[[_Checker, Call, list[Amount]], Amount]] = {
    **dict.fromkeys(("+", "-"), _Checker._sum),
    **dict.fromkeys(("*", "/"), _Checker._product),
    **dict.fromkeys(("neg", "abs", "min", "max", "hypot"), _Checker._same),
    **dict.fromkeys(("floor", "ceil", "round"), _Checker._rounding),
    "^": _Checker._power,
    "sqrt": _Checker._root,
    "atan2": _Checker._direction,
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
