"""Which names stay letters in a formula question, which may be typed, and what values the letters take."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from grader import limits
from grader.algebra.alphabet import Alphabet
from grader.algebra.coefficients import gathered
from grader.algebra.dot_products import over_axes
from grader.algebra.exact import Exact, NotExact, letter, of_steps, of_typed
from grader.algebra.expansion import GIVEN, Expansion
from grader.algebra.printing import unstacked
from grader.algebra.program import Program
from grader.algebra.real_parts import leaves_a_part_undone, with_parts_worked_out
from grader.algebra.sameness import Comparison
from grader.errors import did_you_mean, shorten
from grader.files.nodes import Node, Scalar
from grader.formula.applying import NUMERIC_ONLY
from grader.formula.complex_numbers import ONLY_COMPLEX
from grader.formula.functions import FUNCTIONS
from grader.formula.kinds import Amount, Kind, Vector
from grader.formula.letters import Domain
from grader.formula.scope import Scope
from grader.formula.space import Space
from grader.formula.tree import Call, Name, Number, Tree, names_in, walk
from grader.formula.workings import Definitions, Undefined, Workings
from grader.questions.family import free_names
from grader.units.dimension import PURE, Dimension
from grader.units.precise import trusted

_NEAR = 0.02  # of a value


@dataclass(frozen=True, eq=False)
class AllowedNames:
    letters: frozenset[str]
    earlier: frozenset[str]  # the other names that may be typed, and stand for their definitions
    alphabet: Alphabet
    space: Space
    domains: Mapping[str, Domain]
    symbols: frozenset[str]
    dimensions: Mapping[str, Dimension]
    hides_units: bool  # a value with a dimension stands in the answer as its number in SI
    not_in_radians: frozenset[str]  # names in rpm or degrees, which a textbook formula converts
    complex_names: frozenset[str] = field(default=frozenset(), kw_only=True)  # among the earlier ones
    _for_everyone: dict[object, Exact | None] = field(default_factory=dict)

    @staticmethod
    def load(
        question: str,
        answer: Tree,
        fields: Mapping[str, Node],
        scope: Scope,
        *,
        with_axes: bool,
        with_values: bool = False,
    ) -> "AllowedNames":
        usable = {
            name: kind for name, kind in scope.kinds.items() if isinstance(kind, Amount | Vector) and " " not in name
        }
        symbols = frozenset(name for name in scope.domains if name in scope.valueless)
        definitions, axes = Definitions(dict(scope.trees)), list(scope.space.axes)
        if "in_terms_of" in fields:
            letters = [name for name in _listed(fields["in_terms_of"], question, usable, scope) if name not in axes]
            earlier = []
            # Frames turn by their angles, whether or not those may be typed.
            needed = definitions.behind(names_in(answer), stop_at=[*letters, *axes])
            if missing := sorted(needed & scope.symbols_in(answer) - set(letters)):
                raise fields["in_terms_of"].fault(f"The answer needs the symbol `{missing[0]}`. Add it here.")
        else:
            letters = [name for name in scope.domains if name in symbols or not with_values]
            earlier = [name for name in scope.questions[: scope.questions.index(question)] if name in usable]
            earlier += (name for name in scope.domains if name not in letters)
            earlier += _spans(question, usable, scope) if with_axes else ()
        if "may_use" in fields:
            earlier += (name for name in _listed(fields["may_use"], question, usable, scope) if name not in letters)
        behind = definitions.behind(names_in(answer), stop_at=letters)
        typed = list(dict.fromkeys([*letters, *earlier, *(axes if with_axes or behind & set(axes) else ())]))
        trees = [answer, *(definitions.trees[name] for name in behind - set(letters) if name in definitions.trees)]
        free = free_names(scope) if "constants" in fields else []
        is_complex = any(
            isinstance(node, Call) and node.function in ONLY_COMPLEX for tree in trees for node in walk(tree)
        )
        is_complex = is_complex or any(_size(usable[name]).is_complex for name in behind if name in usable)
        vectors = [name for name in typed if isinstance(usable.get(name), Vector)]
        allowed = AllowedNames(
            frozenset(letters).union(symbols, free),
            frozenset(earlier),
            Alphabet(typed, scope.spellings, vectors, is_complex=is_complex, free=free),
            scope.space,
            {
                name: scope.domains.get(name) or _domain_of(name, usable[name], definitions, scope)
                for name in {*letters, *symbols}
            },
            symbols,
            {name: _size(usable[name]).dimension for name in typed if name in usable} | dict.fromkeys(free, PURE),
            bool(free)
            or any(
                _size(usable[name]).dimension
                for name in behind - {*letters, *definitions.trees, *symbols}
                if name in usable
            )
            or any(
                isinstance(node, Number) and node.value and node.unit.dimension for tree in trees for node in walk(tree)
            ),
            frozenset(name for name in typed if name in usable and _is_not_in_radians(_size(usable[name]))),
            complex_names=frozenset(name for name in earlier if _size(usable[name]).is_complex),
        )
        _check(allowed, answer, trees, fields["answer"], Workings(definitions, scope.nominal), scope)
        return allowed

    def expansion(self, workings: Workings, *, whole_rule: bool = False) -> Expansion:
        return Expansion(workings, self.letters, self.alphabet.vectors, takes_branches=not whole_rule)

    def exactly(self, tree: Tree, workings: Workings) -> Exact | None:
        """One of the file's formulas, or a name. None if it must be sampled. Raises `Undefined`."""
        key = self, tree.name if isinstance(tree, Name) else id(tree)
        if key not in workings.notes:
            if key in self._for_everyone and workings.is_plain:
                workings.notes[key] = self._for_everyone[key]
            else:
                expansion = self.expansion(workings)
                workings.notes[key] = _exactly(tree, expansion)
                if workings.is_plain and not expansion.used_values:
                    self._for_everyone[key] = workings.notes[key]
        found: Exact | None = workings.notes[key]
        return found

    @cached_property
    def _scalar_letters(self) -> dict[str, Exact]:
        return {name: letter(name) for name in self.letters - self.alphabet.vectors}

    def typed_exactly(self, tree: Tree, workings: Workings) -> Exact | None:
        letters = self._scalar_letters

        def named(name: str) -> Exact:
            if found := letters.get(name) or (name not in self.alphabet.vectors and self.exactly(Name(name), workings)):
                return found
            raise NotExact

        try:
            return of_typed(tree, named)
        except NotExact:
            return None

    def domain(self, name: str, workings: Workings) -> Domain:
        """A `let` name or a question has the sign of its value."""
        domain = self.domains.get(name, Domain())
        if name in workings.definitions.trees and (value := _value(name, workings)):
            return Domain.by_sign(value, value, is_angle=domain.is_angle, whole=domain.whole)
        return domain

    def near_own_values(self, comparison: Comparison, workings: Workings) -> Comparison:
        """The same comparison, with each letter that has a value kept close to it."""
        domains = dict(comparison.domains)
        for name in domains.keys() & self.letters - self.symbols:
            if value := _value(name, workings):
                domains[name] = Domain(value - _NEAR * abs(value), value + _NEAR * abs(value))
        return replace(comparison, domains=tuple(domains.items()))

    def written_out(self, tree: Tree, workings: Workings) -> Tree:
        expanded = self.expanded(tree, workings)
        if leaves_a_part_undone(expanded, self.complex_names):
            kept = self.letters | self.earlier - self.complex_names
            expanded = with_parts_worked_out(Expansion(workings, kept).of(tree))
        return _folded(self._without_dots(expanded, workings))

    def _without_dots(self, tree: Tree, workings: Workings) -> Tree:
        """A model answer that leaves a projection undone would not show how to do it."""
        if not isinstance(tree, Call) or not self.space.axes:
            return tree
        call = Call(tree.function, tuple(self._without_dots(part, workings) for part in tree.arguments), tree.span)
        if call.function == "dot" and (written := over_axes(call, self.space, self.alphabet.vectors)):
            return gathered(Expansion(workings, {*self.letters, *self.earlier}).of(written), exactly=True)
        return call

    def expanded(self, tree: Tree, workings: Workings) -> Tree:
        """In the names that may be typed, but never as one earlier answer's name alone."""
        kept = {*self.letters, *self.space.axes, *self.earlier}
        while isinstance(written := Expansion(workings, kept).of(tree), Name) and written.name in self.earlier:
            kept.remove(written.name)
        return written


def _exactly(tree: Tree, expansion: Expansion) -> Exact | None:
    program = Program()
    place = program.add(tree, expansion)
    if expansion.took_a_branch or not isinstance(place, int):
        return None
    steps, (place,) = program.only([place])
    try:
        return of_steps(steps)[place]
    except NotExact:
        return None


def _spans(question: str, usable: Mapping[str, Kind], scope: Scope) -> list[str]:
    """`AB`, unless it is a product of letters, or a position is what is asked for."""
    asked = scope.kinds[question]
    spans = [name for name in scope.space.spans if name in usable]
    if isinstance(asked, Vector) and any(_size(usable[name]).dimension == asked.size.dimension for name in spans):
        return []
    return [name for name in spans if not all(end in usable for end in scope.space.spans[name])]


def _is_not_in_radians(size: Amount) -> bool:
    return bool(size.unit and size.unit.angle and trusted(size.unit.angle_factor) != 1)


def _listed(node: Node, question: str, usable: Mapping[str, Kind], scope: Scope) -> list[str]:
    names = []
    for item in [node] if isinstance(node, Scalar) and not node.is_empty else node.items():
        name = item.string()
        if name == question or (name not in usable and scope.kinds.get(name, True) is not None):
            why = (
                "is this question"
                if name == question
                else "is no number or vector"
                if name in scope.kinds
                else "is unknown"
            )
            hint = did_you_mean(name, usable) if name not in scope.kinds else ""
            raise item.fault(f"`{shorten(name)}` {why}, so it cannot be a letter of the answer.{hint}")
        names += [name] * (name in usable)
    return list(dict.fromkeys(names))


def _check(allowed: AllowedNames, answer: Tree, trees: list[Tree], node: Node, nominal: Workings, scope: Scope) -> None:
    for call in (call for tree in trees for call in walk(tree) if isinstance(call, Call)):
        if call.function in NUMERIC_ONLY and (symbol := scope.symbol_behind(call)):
            what = (
                f"looks `{symbol}` up in a table"
                if "interp" in call.function
                else f"takes `{call.function}` of `{symbol}`"
            )
            raise node.fault(f"This {what}, which nobody can type. Name the result in `in_terms_of`.")
    with suppress(Undefined):  # `check` reports it, with the values
        if _length(allowed.expanded(answer, nominal), {}) > limits.ANSWER_CHARACTERS // 4:
            raise node.fault(
                "Written out, this answer is too long to type. Keep some names as letters with `in_terms_of`."
            )


def _size(kind: Kind) -> Amount:
    size = kind.size if isinstance(kind, Vector) else kind
    assert isinstance(size, Amount)
    return size


def _value(name: str, workings: Workings) -> float | None:
    try:
        value = workings.value(name)
    except Undefined:
        return None
    return float(value) if isinstance(value, Decimal) and abs(value.adjusted()) < 200 else None


def _domain_of(name: str, kind: Kind, definitions: Definitions, scope: Scope) -> Domain:
    """A definition over symbols has the signs that it is seen to take."""
    values: list[float] = []
    for index in range(24 if name in scope.valueless else 1):
        point = {symbol: Decimal(domain.sample(symbol, index)) for symbol, domain in scope.domains.items()}
        values += filter(None, [_value(name, Workings(definitions, {**point, **scope.nominal}))])
    size = _size(kind)
    is_angle = size.angle == 1 and not size.dimension
    whole = not size.dimension and all(value.is_integer() for value in values)
    return Domain.by_sign(min(values, default=-1), max(values, default=1), is_angle=is_angle, whole=whole)


def _length(tree: Tree, known: dict[int, int]) -> int:
    pending = [tree]
    while pending:
        parts = node.arguments if isinstance(node := pending[-1], Call) else ()
        if waiting := [part for part in parts if id(part) not in known]:
            pending += waiting
        else:
            known[id(pending.pop())] = 1 + sum(known[id(part)] for part in parts)
    return known[id(tree)]


def _folded(tree: Tree) -> Tree:
    """Values that were put in are worked out: `(1 - 0.64)*N60` is `0.36*N60`. Fractions such as `1/2` stay."""
    if not isinstance(tree, Call):
        return tree
    parts = tuple(map(_folded, tree.arguments))
    numbers = [part for part in parts if isinstance(part, Number)]
    if (
        parts
        and len(numbers) == len(parts)
        and (tree.function in ("+", "-", "*", "/", "neg", "^") or _is_a_short_root(tree.function, numbers[0].value))
        and any(number.span == GIVEN for number in numbers)
    ):
        with suppress(ArithmeticError):
            return Number(FUNCTIONS[tree.function](*(number.value for number in numbers)), span=GIVEN)
    return _without_neutrals(tree.function, parts) or unstacked(Call(tree.function, parts))


def _is_a_short_root(function: str, value: Decimal) -> bool:
    return function == "sqrt" and value >= 0 and len(trusted(value.sqrt()).as_tuple().digits) < 10


def _without_neutrals(function: str, parts: tuple[Tree, ...]) -> Tree | None:
    """What `at` leaves behind: `Z1*1 + Z3*0` is `Z1`."""
    values = [part.value if isinstance(part, Number) else None for part in parts]
    if function == "*" and 0 in values:
        return parts[values.index(Decimal(0))]
    if function == "*" and values[0] is not None and isinstance(parts[1], Call) and parts[1].function == "neg":
        return Call("neg", (Call("*", (parts[0], *parts[1].arguments)),))  # an entry of `4*[[a, -b], ...]`
    neutral = {"+": 0, "-": 0, "*": 1, "/": 1}.get(function, "none")
    if values[1:] == [neutral]:
        return parts[0]
    return parts[1] if function in ("+", "*") and values[0] == neutral else None
