"""`solve`, `diff`, `integrate` and `limit`, replaced by their results at load. SymPy is handed trees, never text."""

from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from functools import partial, reduce
from typing import Any

import sympy

from grader import limits
from grader.formula.applying import apply
from grader.formula.arrays import ONLY_ARRAYS, is_on_arrays, on_arrays
from grader.formula.call_limit import TooLong, at_most_calls
from grader.formula.functions import CALCULUS, CIRCULAR, HYPERBOLIC, INVERSE_CIRCULAR
from grader.formula.kinds import Amount, Kind, amount_in, as_list
from grader.formula.letters import Domain
from grader.formula.tree import Call, FormulaError, Name, Number, Tree, Word, names_in, walk
from grader.formula.values import Array, Operations, parts_of, size_of_value
from grader.formula.vectors import ON_VECTORS, components, is_on_vectors, on_vectors
from grader.formula.workings import CannotFollow, Definitions, Undefined, Value, Workings

_SAME_NAME = (*CIRCULAR, *INVERSE_CIRCULAR, *HYPERBOLIC, "exp", "atan2", "re", "im", "arg")
_TO_SYMPY: dict[str, Any] = {
    **{name: getattr(sympy, name) for name in _SAME_NAME},
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "^": lambda a, b: a**b,
    "neg": lambda a: -a,
    "=": lambda a, b: a - b,
    "pi": lambda: sympy.pi,
    "sqrt": sympy.sqrt,
    "abs": sympy.Abs,
    "ln": sympy.log,
    "log10": lambda a: sympy.log(a) / sympy.log(10),
    "log2": lambda a: sympy.log(a) / sympy.log(2),
    "j": lambda: sympy.I,
    "inf": lambda: sympy.oo,
    "conj": sympy.conjugate,
    "polar": lambda size, angle: size * sympy.exp(sympy.I * angle),
    "hypot": lambda *sides: sympy.sqrt(sum(side**2 for side in sides)),
}
_FROM_SYMPY = {**{name: name for name in _SAME_NAME}, "log": "ln", "Abs": "abs", "conjugate": "conj"}
_OF_SYMPY = Operations(
    lambda function, *values: _TO_SYMPY[function](*values),
    sympy.Integer,
    lambda value: int(value) if value.is_Integer else None,
)
_LARGEST_POWER = 12
_TRIALS = 12
_ZERO, _ONE = Number(Decimal(0)), Number(Decimal(1))


class _NoResult(FormulaError):
    """There is none, as opposed to one that cannot be found."""


class Calculus:
    """A result that comes from a question's formula stays a `solved` call, for the student's own to take its place.

    Its arguments are the result, the subject and the unknown. Unless the subject is an equation's id, the name of the
    function and its bounds follow.
    """

    @property
    def most_calls(self) -> int:
        return limits.CALCULUS_CALLS

    def __init__(
        self,
        trees: Mapping[str, Tree],
        kinds: Mapping[str, Kind | None],
        domains: Mapping[str, Domain],
        nominal: Mapping[str, Value | Undefined],
        questions: Collection[str] = (),
    ) -> None:
        self.questions = questions
        self.definitions, self.kinds, self.domains, self.nominal = Definitions(dict(trees)), kinds, domains, nominal
        self.kept: dict[Any, Tree] = {}  # what each of SymPy's symbols stands for

    def worked_out(self, tree: Tree) -> Tree:
        if not isinstance(tree, Call):
            return tree
        call = Call(tree.function, tuple(map(self.worked_out, tree.arguments)), tree.span)
        if call.function not in CALCULUS:
            return call
        subject, unknown, *ends = call.arguments
        assert isinstance(unknown, Name)
        self.call, self.unknown, self.budget = call, unknown.name, limits.CALCULUS_OPERATIONS
        try:
            expression, letter = self._expression(subject), self._keep(unknown)
            if call.function == "solve":
                result = self._solution(expression, letter)
            else:
                bounds = list(map(self._expression, ends))
                result = self._each(expression, lambda part: self._tree(_tidied(self._result(part, letter, bounds))))
        except (NotImplementedError, RecursionError, ValueError, TypeError, KeyError, TooLong, sympy.PolynomialError):
            raise self._fault("cannot work this out. Write the result by hand") from None
        if call.function == "solve" and isinstance(subject, Name):
            return Call("solved", (result, subject, unknown))
        asked = [name for name in self.definitions.behind(names_in(subject)) if name in self.questions]
        formulas = [self.kinds[name] for name in asked if self._varies(Name(name))]
        if formulas and all(isinstance(kind, Amount) for kind in formulas):
            return Call("solved", (result, subject, unknown, Word(call.function), *ends))
        return result

    def _each(self, expression: Any, work: Callable[[Any], Tree]) -> Tree:
        if not isinstance(expression, tuple | Array):
            return work(expression)
        parts = tuple(self._each(part, work) for part in expression)
        return Call("vector" if isinstance(expression, tuple) else "list", parts)

    def _result(self, expression: Any, letter: Any, bounds: list[Any]) -> Any:
        if self.call.function == "diff":
            return expression.diff(letter)
        with at_most_calls(self.most_calls):  # SymPy may never return
            if self.call.function == "limit":
                sides = [sympy.limit(expression, letter, bounds[0], side) for side in self._sides(bounds[0])]
                result = sides[0] if sympy.cancel(sides[0] - sides[-1]) == 0 or len(sides) == 1 else sympy.nan
            else:
                by_hand = None if bounds else sympy.integrate(expression, letter, conds="none", manual=True)
                is_done = by_hand is not None and not by_hand.has(sympy.Integral, sympy.Piecewise)
                result = by_hand if is_done else sympy.integrate(expression, (letter, *bounds), conds="none")
        if result.has(sympy.Integral, sympy.Limit, sympy.Piecewise):
            raise NotImplementedError
        if result.has(sympy.oo, -sympy.oo, sympy.zoo, sympy.nan, sympy.AccumBounds):
            advice = "If it hangs on a sign, give its symbols `positive: true`"
            raise self._fault(f"has no finite value here. {advice}", _NoResult)
        return result

    def _sides(self, point: Any) -> str:
        """Those that the unknown can come from."""
        domain = self.domains.get(self.unknown, Domain())
        if point.is_number and point.is_extended_real:
            return "+" if point <= domain.low else "-" if point >= domain.high else "+-"
        return "+-"

    def _fault(self, message: str, kind: type[FormulaError] = FormulaError) -> FormulaError:
        return kind(f"`{self.call.function}` {message}.", self.call.span[0])

    def _varies(self, tree: Tree) -> bool:
        return self.unknown in self.definitions.behind(names_in(tree))

    def _keep(self, tree: Tree) -> Any:
        """What does not depend on the unknown stays whole, so that follow-through still sees it."""
        domain = self.domains.get(tree.name) if isinstance(tree, Name) else None
        positive = domain.low >= 0 and 0 not in domain if domain else isinstance(tree, Number) and tree.value > 0
        name = tree.name if isinstance(tree, Name) else f"#{len(self.kept):04}"
        if self.call.function in ("integrate", "limit") and not (domain or positive):
            positive = self._is_always_positive(tree)
        symbol = sympy.Symbol(
            name, **{"positive" if positive else "complex" if self._is_complex(tree) else "real": True}
        )
        symbol = next((known for known, other in self.kept.items() if other == tree), symbol)
        self.kept[symbol] = tree
        return symbol

    def _is_complex(self, tree: Tree) -> bool:
        amounts = (amount_in(self.kinds[name]) for name in names_in(tree))
        return any(amount and amount.is_complex for amount in amounts)

    def _is_always_positive(self, tree: Tree) -> bool:
        """As `R*C` is, whatever values its letters take."""
        for index in range(_TRIALS):
            point = {name: Decimal(domain.sample(name, index)) for name, domain in self.domains.items()}
            try:
                value = Workings(self.definitions, {**self.nominal, **point}).evaluate(tree)
            except Undefined:
                return False
            if not isinstance(value, Decimal) or value <= 0:
                return False
        return True

    def _expression(self, tree: Tree) -> Any:
        self.budget -= 1
        if self.budget < 0:
            raise self._fault(f"takes at most {limits.CALCULUS_OPERATIONS} operations. Write the result by hand")
        if isinstance(tree, Number) and not (tree.unit.atoms and tree.value) and abs(tree.value.adjusted()) < 20:
            return sympy.Rational(*tree.value.as_integer_ratio())
        if (
            isinstance(tree, Name)
            and tree.name in self.definitions.trees.keys() - {self.unknown}
            and (self._varies(tree) or not isinstance(self.kinds[tree.name], Amount))
        ):
            return self._expression(self.definitions.trees[tree.name])
        if isinstance(tree, Name) and isinstance(items := as_list(self.kinds[tree.name] or Amount()), Array):
            return self._items(tree, items)
        if not isinstance(tree, Call):
            return self._keep(tree)
        if tree.function == "solved":
            return self._expression(self._result_of(tree))
        if tree.function == "if" and not self._varies(tree.arguments[0]):
            flag = self._keep(Call("if", (tree.arguments[0], _ONE, _ZERO)))
            yes, no = map(self._expression, tree.arguments[1:])
            arms = zip(components(yes), components(no), strict=True)
            mixed = tuple(flag * first + (1 - flag) * second for first, second in arms)
            return mixed if tuple in (type(yes), type(no)) else mixed[0]
        if tree.function not in (*_TO_SYMPY, *ON_VECTORS, *ONLY_ARRAYS):
            if self._varies(tree):
                raise self._fault(f"cannot go through `{tree.function}` of `{self.unknown}`")
            return self._keep(tree)
        values = [self._expression(argument) for argument in tree.arguments]
        if is_on_arrays(tree.function, values):
            return on_arrays(tree.function, values, _OF_SYMPY)
        if (
            tree.function == "^"
            and values[1].is_number
            and abs(values[1]) > (_LARGEST_POWER if values[0].is_number else 1e4)
        ):
            if self._varies(tree):
                raise NotImplementedError
            return self._keep(tree)
        if is_on_vectors(tree.function, values):
            return on_vectors(tree.function, values, _OF_SYMPY.apply)
        return _TO_SYMPY[tree.function](*values)

    def _result_of(self, solved: Call) -> Tree:
        return solved.arguments[0]

    def _items(self, name: Name, items: Array) -> Array:
        """Of a given list, each kept whole."""
        self.budget -= len(items)
        places = (Number(Decimal(place + 1)) for place in range(min(len(items), limits.CALCULUS_OPERATIONS)))
        return Array(tuple(self._keep(Call("item", (name, place))) for place in places))

    def _solution(self, difference: Any, letter: Any) -> Tree:
        difference = _tidied(difference) if difference.has(sympy.sin, sympy.cos) else difference
        if not difference.has(letter):
            raise self._fault(f"needs an equation that depends on `{self.unknown}`", _NoResult)
        if not _is_within_reach(difference, letter):
            raise NotImplementedError
        roots = sympy.solve(_by_tangent(difference, letter), letter, simplify=False, check=False)
        trees = [self._tree(_tidied(root)) for root in roots if difference.has(sympy.I) or not root.has(sympy.I)]
        fitting = self._fitting(trees, difference)
        if len(fitting) != 1:
            found = f"{len(fitting)} solutions" if fitting else "no solution"
            advice = "Give it `positive`, `min` or `max` under `symbols`" if fitting else "Check its domain"
            raise self._fault(f"finds {found} for `{self.unknown}`, and needs exactly one. {advice}")
        return fitting[0]

    def _fitting(self, roots: list[Tree], difference: Any) -> list[Tree]:
        return [root for root in roots if self._fits(root, difference)]

    def _fits(self, root: Tree, difference: Any) -> bool:
        """Whether it is a true root within the unknown's domain, for the nominal values and some of the symbols'."""
        terms = [self._tree(term) for term in sympy.Add.make_args(difference)]
        for index in range(_TRIALS):
            point = {name: Decimal(domain.sample(name, index)) for name, domain in self.domains.items()}
            values = {**point, **self.nominal}
            try:
                found = Workings(self.definitions, values).evaluate(root)
                sizes = list(map(Workings(self.definitions, values | {self.unknown: found}).evaluate, terms))
            except Undefined:
                continue
            total = reduce(partial(apply, "+"), sizes)
            is_root = len(sizes) == 1 or size_of_value(total) <= Decimal("1e-20") * sum(map(size_of_value, sizes))
            if is_root and float(parts_of(found)[0]) in self.domains.get(self.unknown, Domain()):
                return True
        return False

    def _tree(self, expression: Any) -> Tree:
        if expression in self.kept:
            return self.kept[expression]
        if expression is sympy.pi:
            return Call("pi")
        if expression is sympy.I:
            return Call("j")
        if isinstance(expression, sympy.erf):
            below = Call("normcdf", (self._tree(expression.args[0] * sympy.sqrt(2)),))
            return Call("-", (Call("*", (Number(Decimal(2)), below)), _ONE))
        if expression is sympy.E:
            return Call("exp", (_ONE,))
        if expression.is_Add:
            first, *rest = sorted(expression.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())
            return self._bounded(reduce(self._with_term, rest, self._tree(first)))
        if expression.could_extract_minus_sign():
            return Call("neg", (self._tree(-expression),))
        if expression.is_Integer:
            return Number(Decimal(int(expression)))
        above, below = sympy.fraction(expression)
        if below != 1:
            return Call("/", (self._tree(above), self._tree(below)))
        if expression.is_Mul:
            return reduce(
                lambda left, right: Call("*", (left, right)), map(self._tree, expression.as_ordered_factors())
            )
        parts, name = tuple(map(self._tree, expression.args)), type(expression).__name__
        if expression.is_Pow:
            return Call("sqrt", parts[:1]) if expression.exp == sympy.S.Half else Call("^", parts)
        if name == "sign":
            return Call("/", (*parts, Call("abs", parts)))
        if name not in _FROM_SYMPY:
            raise NotImplementedError
        return Call(_FROM_SYMPY[name], parts)

    def _with_term(self, total: Tree, term: Any) -> Tree:
        negative = term.could_extract_minus_sign()
        return Call("-" if negative else "+", (total, self._tree(-term if negative else term)))

    def _bounded(self, tree: Tree) -> Tree:
        if sum(1 for _ in walk(tree)) > limits.CALCULUS_OPERATIONS:
            raise NotImplementedError
        return tree


class Reworking(Calculus):
    """Among its trees are a student's own formulas. It only gives a value for their answer to be compared with."""

    @property
    def most_calls(self) -> int:
        return limits.FOLLOWING_CALLS

    def again(self, solved: Call) -> Tree | Undefined:
        sympy.core.cache.clear_cache()  # so that the count of calls does not hang on who was marked before
        try:
            with at_most_calls(self.most_calls):
                return self._result_of(solved)
        except _NoResult as error:
            return Undefined(str(error))
        except (FormulaError, TooLong, RecursionError, ArithmeticError):
            return CannotFollow("the student's own formula cannot be followed")

    def _result_of(self, solved: Call) -> Tree:
        right, subject, unknown, *how = solved.arguments
        if not how or not isinstance(how[0], Word):
            return right
        inner = Reworking(self.definitions.trees, self.kinds, self.domains, self.nominal)
        return inner.worked_out(Call(how[0].text, (subject, unknown, *how[1:])))

    def _fitting(self, roots: list[Tree], difference: Any) -> list[Tree]:
        """The root of a wrong formula may lie anywhere."""
        return roots if len(roots) == 1 else super()._fitting(roots, difference)


def _tidied(expression: Any) -> Any:
    """The shortest of a few forms. Rotating frames leave sin² + cos² behind."""
    waves = expression.atoms(sympy.sin, sympy.cos)
    if len(waves) > 6 or _terms(expression) > 200:
        return expression
    squares = {wave**2: 1 - sympy.cos(*wave.args) ** 2 for wave in waves if isinstance(wave, sympy.sin)}
    tidied = sympy.expand(sympy.expand(expression).xreplace(squares))
    return min(expression, tidied, sympy.factor_terms(sympy.together(tidied)), key=sympy.count_ops)


def _by_tangent(difference: Any, letter: Any) -> Any:
    """a·sin x + b·cos x is zero where tan x is -b/a, which is how a teacher would write it."""
    waves = [wave for wave in difference.atoms(sympy.sin, sympy.cos) if wave.has(letter)]
    if len(waves) != 2 or waves[0].args != waves[1].args or difference.xreplace(dict.fromkeys(waves, 0)) != 0:
        return difference
    angle = waves[0].args[0]
    return difference.xreplace({sympy.sin(angle): sympy.tan(angle), sympy.cos(angle): 1})


def _terms(expression: Any) -> int:
    """At least as many as multiplying it out would give, up to a million."""
    counts = [_terms(part) for part in expression.args]
    if expression.is_Pow and expression.exp.is_Rational:
        count: int = counts[0] ** min(int(abs(expression.exp)) + 1, 20)
    else:
        count = reduce(int.__mul__, counts, 1) if expression.is_Mul else max(sum(counts), 1)
    return min(count, 10**6)


def _is_within_reach(difference: Any, letter: Any) -> bool:
    """SymPy may never return from a harder equation."""
    powers = [power.exp for power in difference.atoms(sympy.Pow) if power.base.has(letter) and power.exp.is_Rational]
    if _terms(difference) > 2000 or any(max(abs(power.p), power.q) > _LARGEST_POWER for power in powers):
        return False
    if difference.count(letter) == 1:
        return True
    polynomial = sympy.together(difference).as_numer_denom()[0].as_poly()
    varying = [part for part in polynomial.gens if part.has(letter)] if polynomial else []
    if len(varying) == 1 and varying[0].count(letter) == 1:
        return bool(polynomial.degree(varying[0]) <= 2 or len(polynomial.as_expr().as_poly(varying[0]).terms()) == 2)
    is_wave = len(varying) == 2 and {type(part) for part in varying} == {sympy.sin, sympy.cos}
    return is_wave and varying[0].args == varying[1].args and polynomial.as_expr().as_poly(*varying).is_linear
