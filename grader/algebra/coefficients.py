"""A formula multiplied out, with its numbers gathered: `38.8x - 48(x - 2)` is `96 - 9.2x`."""

from decimal import Decimal
from fractions import Fraction
from functools import reduce

from grader.algebra.allowance import allowance
from grader.formula.applying import NUMBERS
from grader.formula.tree import Call, Name, Number, Tree
from grader.formula.workings import Definitions, Undefined, Workings
from grader.units.precise import ONE, PI, ZERO, add, trusted

Product = tuple[tuple[int, int], ...]  # each factor's place among those met, and its power
Terms = dict[Product, Decimal]
_J = Call("j")
_MOST_TERMS, _LARGEST_POWER, _LARGEST_DENOMINATOR = 40, 12, 1000


def gathered(tree: Tree, *, exactly: bool = False) -> Tree:
    """With `exactly`, √2 stays a root and 1/3 a fraction."""
    return _Gatherer(exactly).tidied(tree)


def polynomial_in(tree: Tree) -> list[Decimal] | None:
    """The coefficients of a polynomial in one letter, with the highest power first."""
    gatherer = _Gatherer(exactly=False)
    terms = gatherer.terms(tree)
    if any(not isinstance(gatherer.factors[place], Name) or power < 0 for each in terms for place, power in each):
        return None
    by_power = {sum(power for _, power in product): number for product, number in terms.items()}
    return [by_power.get(power, ZERO) for power in range(max(by_power, default=0), -1, -1)]


class _Gatherer:
    def __init__(self, exactly: bool) -> None:
        self.exactly = exactly
        self.factors: list[Tree] = []  # all that cannot be multiplied out
        self._places: dict[object, int] = {}
        self._known: dict[int, Terms] = {}  # by a tree's id, since trees share their branches
        self._spend = allowance().spend

    def tidied(self, tree: Tree) -> Tree:
        if isinstance(tree, Call) and tree.function == "list":
            return Call("list", tuple(map(self.tidied, tree.arguments)))
        return self._tree(self.terms(tree))

    def terms(self, tree: Tree) -> Terms:
        if isinstance(tree, Number):
            return {(): tree.value} if tree.value else {}
        if not isinstance(tree, Call):
            return self._factor(tree, tree)
        if id(tree) not in self._known:
            self._known[id(tree)] = self._applied(tree.function, list(map(self.terms, tree.arguments)))
        return self._known[id(tree)]

    def _applied(self, function: str, parts: list[Terms]) -> Terms:
        self._spend(100 * (1 + sum(map(len, parts))))
        if function in ("+", "-", "neg"):
            total = dict(parts[0]) if function != "neg" else {}
            for product, number in parts[-1].items():
                total[product] = add(total.get(product, ZERO), number if function == "+" else -number)
            return self._without_circles({product: number for product, number in total.items() if number})
        if function == "*":
            return self._times(*parts)
        if function == "/" and parts[1]:
            return self._times(parts[0], self._inverse(parts[1]))
        power = NUMBERS.whole(parts[1].get((), ZERO)) if function == "^" and not parts[1].keys() - {()} else None
        if power and abs(power) <= _LARGEST_POWER and parts[0]:
            return reduce(self._times, [parts[0] if power > 0 else self._inverse(parts[0])] * abs(power))
        if parts and (value := self._value(function, parts)) is not None:
            return {(): value} if value else {}
        if function == "pi" and not self.exactly:
            return {(): PI}
        key = function, *(frozenset(each.items()) for each in parts)
        return self._factor(key, Call(function, tuple(map(self._tree, parts))))

    def _value(self, function: str, parts: list[Terms]) -> Decimal | None:
        """Of a function of numbers, if it is real."""
        if any(self.factors[place] != _J for terms in parts for product in terms for place, _ in product):
            return None
        try:
            value = Workings(Definitions({}), {}).evaluate(Call(function, tuple(map(self._tree, parts))))
        except Undefined:
            return None
        return value if isinstance(value, Decimal) and (not self.exactly or _as_fraction(value) is not None) else None

    def _without_circles(self, terms: Terms) -> Terms:
        """k·sin²x + k·cos²x is k."""
        for product, number in terms.items():
            for place, power in product:
                sine = self.factors[place]
                if power != 2 or not isinstance(sine, Call) or sine.function != "sin":
                    continue
                rest = tuple(each for each in product if each[0] != place)
                cosines = (at for at, each in enumerate(self.factors) if each == Call("cos", sine.arguments))
                for twin in (tuple(sorted((*rest, (at, 2)))) for at in cosines):
                    if terms.get(twin) == number:
                        left = {each: size for each, size in terms.items() if each not in (product, twin)}
                        return self._applied("+", [left, {rest: number}])
        return terms

    def _factor(self, key: object, tree: Tree) -> Terms:
        if key not in self._places:
            self._places[key] = len(self.factors)
            self.factors.append(tree)
        return {((self._places[key], 1),): ONE}

    def _as_one(self, terms: Terms) -> Terms:
        return terms if len(terms) == 1 else self._factor(frozenset(terms.items()), self._tree(terms))

    def _inverse(self, terms: Terms) -> Terms:
        ((product, number),) = self._as_one(terms).items()
        return {tuple((place, -power) for place, power in product): 1 / number}

    def _times(self, left: Terms, right: Terms) -> Terms:
        if len(left) * len(right) > _MOST_TERMS:
            left, right = self._as_one(left), self._as_one(right)
        self._spend(100 * len(left) * len(right))
        total: Terms = {}
        for first, a in left.items():
            for second, b in right.items():
                powers = dict(first)
                powers |= {place: powers.get(place, 0) + power for place, power in second}
                product = tuple(sorted(each for each in powers.items() if each[1]))
                total[product] = add(total.get(product, ZERO), a * b)
        return {product: number for product, number in total.items() if number}

    def _tree(self, terms: Terms) -> Tree:
        """A term that is added comes first, where there is one."""
        leading = next((product for product, number in terms.items() if number > 0), None)
        ordered = sorted(terms.items(), key=lambda term: term[0] != leading)
        total: Tree | None = None
        for product, number in ordered:
            term = self._term(product, abs(number))
            if total is None:
                total = term if number > 0 else Call("neg", (term,))
            else:
                total = Call("+" if number > 0 else "-", (total, term))
        return total or Number(ZERO)

    def _term(self, product: Product, size: Decimal) -> Tree:
        fraction = _as_fraction(size) if self.exactly else None
        numbers = map(Decimal, fraction.as_integer_ratio()) if fraction else (size, ONE)
        sides: list[list[Tree]] = [[] if trusted(number) == 1 else [Number(number)] for number in numbers]
        for place, power in product:
            factor = self.factors[place]
            sides[power < 0].append(factor if abs(power) == 1 else Call("^", (factor, Number(Decimal(abs(power))))))
        above, below = (reduce(lambda a, b: Call("*", (a, b)), side) if side else Number(ONE) for side in sides)
        return Call("/", (above, below)) if sides[1] else above


def _as_fraction(number: Decimal) -> Fraction | None:
    fraction = Fraction(number).limit_denominator(_LARGEST_DENOMINATOR) if abs(number.adjusted()) < 9 else None
    is_exact = fraction is not None and trusted(Decimal(fraction.numerator) / fraction.denominator) == trusted(number)
    return fraction if is_exact else None
