"""A condition on one symbol, such as a gain's range. It is compared as the set of the values that meet it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, partial, reduce
from typing import Self

from grader.algebra.alphabet import RUN, Alphabet
from grader.algebra.conditions import Bound, Unsolved, read_condition
from grader.algebra.expansion import Expansion
from grader.algebra.intervals import INFINITY, Interval, Intervals, NotSolved, complement, intersection, union, where
from grader.errors import Unreadable, listed, shorten
from grader.files.nodes import Node
from grader.formula.kinds import Amount, Condition, Kind, Unusable, describe_kind
from grader.formula.letters import Domain, Spelling
from grader.formula.scope import Scope
from grader.formula.tree import Tree, names_in
from grader.formula.workings import Definitions, Undefined, Workings
from grader.marking.channels import Description
from grader.marking.mark import Status
from grader.marking.measure import Measure
from grader.marking.policy import Policy
from grader.marking.question import Paper, Question, Reading
from grader.marking.rest_of_line import Names
from grader.marking.verdict import RIGHT, Verdict, for_review
from grader.messages import say
from grader.questions.item_reading import ItemsReading, read_items
from grader.questions.number_reading import NumberReader
from grader.questions.several import tolerance_of_each
from grader.units.doubts import Habits, likeliest_way
from grader.units.precise import ZERO, trusted
from grader.units.printing import shortest, show_quantity, show_unit
from grader.units.unit import NO_UNIT


@dataclass(frozen=True, slots=True)
class ConditionAnswer:
    tree: Tree
    symbol: str
    names: tuple[str, ...]

    def value(self, workings: Workings) -> Intervals:
        try:
            return where(Expansion(workings, [self.symbol], takes_branches=False).of(self.tree), self.symbol)
        except (NotSolved, ArithmeticError):
            raise Undefined(f"its bounds cannot be found. Write it with `{self.symbol}` alone on one side") from None


@dataclass(slots=True)
class ConditionReading(Reading):
    intervals: Intervals | None  # in the question's unit; None if the symbol does not stand alone between numbers
    bounds: ItemsReading | None = None
    is_bare: bool = False  # typed with no unit


class InequalityQuestion(Question[ConditionReading]):
    type = "inequality"
    keys = ("answer", "unit", "strict")
    size_name = "with a bound of "

    answer: ConditionAnswer
    measure: Measure
    alphabet: Alphabet  # of its symbol
    domain = Domain()
    is_strict = False

    def definition(self, scope: Scope) -> Tree:
        return scope.parse(self.required("answer"))

    def check(self, scope: Scope) -> Kind:
        node = self.required("answer")
        self.answer = self.load_answer(node, scope)
        symbol = self.answer.symbol
        amount, self.domain = scope.kinds[symbol], scope.domains[symbol]
        assert isinstance(amount, Amount)
        self.alphabet, self.is_strict = Alphabet([symbol], scope.spellings), self.flag("strict", scope)
        self.measure = Measure.load(self.fields.get("unit"), amount, scope)
        if "unit" not in self.fields and amount.unit:
            self.measure = replace(self.measure, unit=amount.unit, spelling=show_unit(amount.unit, "en"))
        self.measure.check(scope.formula(node, symbolic=True), amount, f"The symbol `{symbol}`")
        return Unusable("is an `inequality` question, which has no value")

    def load_answer(self, node: Node, scope: Scope) -> ConditionAnswer:
        formula = scope.formula(node, symbolic=True)
        if not isinstance(formula.kind, Condition):
            raise node.fault(f"A condition such as `x > a` is needed here, and this is {describe_kind(formula.kind)}.")
        symbols = sorted(scope.symbols_in(formula.tree))
        if len(symbols) != 1 or (scope.kinds[self.id] and symbols != [self.answer.symbol]):
            has = f"This one has {listed(symbols)}." if symbols else "Declare it under `symbols`."
            raise node.fault(f"An inequality is a condition on one symbol. {has}")
        answer = ConditionAnswer(formula.tree, symbols[0], tuple(names_in(formula.tree)))
        nominal = Workings(Definitions(dict(scope.trees)), scope.nominal)
        try:
            where(Expansion(nominal, symbols, takes_branches=False).of(formula.tree), symbols[0])
        except NotSolved:
            raise node.fault(
                f"The bounds of this condition cannot be found. Put `{symbols[0]}` alone on one side."
            ) from None
        except (Undefined, ArithmeticError):
            pass  # `check` reports it, with the values
        return answer

    def complete(self, scope: Scope, policy: Policy) -> None:
        super().complete(scope, policy)
        if scope.kinds[self.id]:
            self.measure = self.measure.within(self.policy.tolerance, self.id)

    @cached_property
    def reader(self) -> NumberReader:
        return NumberReader(self.measure, self.policy.unit_shown, Names())

    @property
    def letter(self) -> str:
        return self.alphabet.shown(self.alphabet.names[0])

    def read(self, text: str, paper: Paper) -> list[ConditionReading]:
        readings, habits = likeliest_way(partial(self.read_with, text, paper), paper.language)
        readings[0].habits = habits
        return readings

    def read_with(self, text: str, paper: Paper, habits: Habits) -> list[ConditionReading]:
        try:
            alternatives, unit = read_condition(text, self._is_its_letter, habits)
            finite = [each.text for parts in alternatives for part in parts for each in part if "∞" not in each.text]
            if any(self._has_letters(each, habits) for each in finite):
                raise Unsolved
        except Unsolved:
            return [ConditionReading(shorten(" ".join(text.split()), 200), False, None)]
        except Unreadable as fault:
            raise Unreadable(fault.reason, **{"name": self.letter} | fault.details) from None
        readings = []
        for bounds in read_items(self.reader, finite, unit if finite else "", habits):
            intervals = _as_intervals(alternatives, iter(bounds.values))
            shown = text if bounds.wrong_unit else self._text(intervals, habits.language, is_bare=bounds.is_bare)
            readings.append(
                ConditionReading(shown, bounds.as_likely, intervals, bounds, bounds.is_bare and bool(finite))
            )
        return readings

    def _is_its_letter(self, text: str) -> bool:
        """Or a near one that means nothing else in the exercise, as `K` does for `Kp`."""
        if not RUN.fullmatch(text):
            return False
        is_near = text[0].lower() == self.alphabet.names[0][0].lower() and not self.names.alphabet.find(text)
        is_altered = text[-1] in "'23" and self.alphabet.find(text[:-1])  # its rate, or its square
        return bool(self.alphabet.find(text) or (is_near and len(text) < 4 and not is_altered))

    def _has_letters(self, bound: str, habits: Habits) -> bool:
        return bool(re.search(r"[^\W\d]", bound)) and not self.reader.likeliest(bound, habits.language)

    def passages(self, text: str) -> list[str]:
        return [each for each in re.findall(r"[\[\](].*[\[\])]", text) if each != text]

    def _possible(self, intervals: Intervals) -> Intervals:
        """What the symbol cannot be is neither said nor denied: a positive gain under 5 is between 0 and 5."""
        ends = (Decimal(repr(end)) for end in (self.domain.low, self.domain.high))
        low, high = (trusted(self.measure.unit.from_si(end)) if end.is_finite() else end for end in ends)
        return intersection(intervals, (Interval(low, high),))

    def _in_its_unit(self, intervals: Intervals) -> Intervals:
        def converted(end: Decimal) -> Decimal:
            return trusted(self.measure.unit.from_si(end)) if end.is_finite() else end

        return tuple(replace(each, low=converted(each.low), high=converted(each.high)) for each in intervals)

    def _are_alike(self, typed: Intervals, wanted: Intervals, *, is_strict: bool) -> bool:
        def are_close(a: Decimal, b: Decimal) -> bool:
            """A bound may not stray far towards its neighbour, however narrow the band between them."""
            if not (a.is_finite() and b.is_finite()):
                return a == b
            return self.measure.is_close(a, b) and all(4 * abs(a - b) <= abs(other - b) for other in ends - {b})

        typed, wanted = self._possible(typed), self._possible(wanted)
        ends = {end for each in wanted for end in (each.low, each.high)}
        return len(typed) == len(wanted) and all(
            are_close(a.low, b.low)
            and are_close(a.high, b.high)
            and (not is_strict or (a.has_low, a.has_high) == (b.has_low, b.has_high))
            for a, b in zip(typed, wanted, strict=True)
        )

    def objection(self, reading: ConditionReading, paper: Paper) -> Verdict | None:
        if not reading.bounds:
            return for_review(paper.language, "review_unsolved")
        unit = reading.bounds.wrong_unit
        return self.measure.wrong_unit(unit, paper.language) if unit else None

    def compare(self, reading: ConditionReading, expected: Intervals, paper: Paper) -> Verdict | None:
        assert reading.bounds
        if not self._are_alike(reading.intervals or (), self._in_its_unit(expected), is_strict=self.is_strict):
            return None
        if reading.bounds.is_gauge:
            return for_review(paper.language, "review_absolute" if self.measure.unit.has("gauge") else "review_gauge")
        remarks = (say(paper.language, "missing_unit"),)
        return Verdict(Status.MISSING_UNIT, self.policy.missing_unit, remarks) if reading.bounds.lacks_unit else RIGHT

    def coincides(self, value: Intervals, expected: Intervals, paper: Paper) -> bool:
        return self._are_alike(self._in_its_unit(value), self._in_its_unit(expected), is_strict=self.is_strict)

    def explain(self, reading: ConditionReading, expected: Sequence[Intervals], paper: Paper) -> Verdict:
        typed, remarks = reading.intervals or (), (say(paper.language, "incorrect"),)
        for slip, mended in (("bound_included", typed), ("direction", complement(typed))):
            if any(self._are_alike(mended, self._in_its_unit(each), is_strict=False) for each in expected):
                return Verdict(Status.INCORRECT, ZERO, (*remarks, say(paper.language, f"diagnosis_{slip}")), slip)
        return Verdict(Status.INCORRECT, remarks=remarks)

    def size(self, value: Intervals) -> Decimal:
        ends = (end for each in self._in_its_unit(value) for end in (each.low, each.high))
        return max((end for end in ends if end.is_finite()), key=abs, default=ZERO)

    def model_answer(self, expected: Intervals, paper: Paper) -> str:
        wanted = self._in_its_unit(expected)
        stated = {end for each in wanted for end in (each.low, each.high)}
        is_all_possible = stated - {INFINITY, -INFINITY} <= {
            end for each in self._possible(wanted) for end in (each.low, each.high)
        }
        return self._text(wanted if is_all_possible else self._possible(wanted), paper.language, is_model=True)

    def _text(self, intervals: Intervals, language: str, *, is_bare: bool = False, is_model: bool = False) -> str:
        ends = {end for each in intervals for end in (each.low, each.high) if end.is_finite()}

        def bound(end: Decimal) -> str:
            figures = 6 if not is_model else self.measure.figures_for(end) if self.measure.allowed(end) else 25
            figures = max([figures, *(end.adjusted() - (other - end).adjusted() + 3 for other in ends - {end})])
            return show_quantity(shortest(end, figures), NO_UNIT if is_bare else self.measure.unit, language)

        def text(each: Interval) -> str:
            above = f"{self.letter} {'≤' if each.has_high else '<'} {bound(each.high)}" if each.high.is_finite() else ""
            if each.low == each.high:
                return f"{self.letter} = {bound(each.low)}"
            if not each.low.is_finite():
                return above or f"{self.letter} ∈ ℝ"
            if not above:
                return f"{self.letter} {'≥' if each.has_low else '>'} {bound(each.low)}"
            return f"{bound(each.low)} {'≤' if each.has_low else '<'} {above}"

        return f" {say(language, 'word_or')} ".join(map(text, intervals)) or "∅"

    def accepted_range(self, expected: Intervals, language: str) -> str:
        return tolerance_of_each(self.measure, language)

    def hint(self, language: str, *, shows_unit: bool) -> str:
        hints = [say(language, "sheet_hint_inequality", name=self.letter)]
        return ", ".join(hints + [say(language, "sheet_hint_unit")] * (self.measure.needs_unit and not shows_unit))

    def describe(self, paper: Paper) -> Description:
        name = self.alphabet.names[0]
        spelling = self.alphabet.spellings.get(name, Spelling())
        return self.measure.describe() | {"letter": [name, spelling.latex, *spelling.aliases]}

    @classmethod
    def from_description(cls, description: Description) -> Self:
        question, (name, latex, *aliases) = super().from_description(description), description["letter"]
        question.measure = Measure.from_description(description)
        question.alphabet = Alphabet([name], {name: Spelling(latex, tuple(aliases))})
        return question


def _as_intervals(alternatives: list[list[list[Bound]]], values: Iterator[object]) -> Intervals:
    """Parts between commas all hold, as in `x > 1, x < 4`, unless they cannot."""

    def meeting(bound: Bound) -> Intervals:
        value = (-INFINITY if "-" in bound.text else INFINITY) if "∞" in bound.text else next(values)
        assert isinstance(value, Decimal)
        is_included = bound.sign in "≤≥=≠" and value.is_finite()
        if bound.sign in "=≠":
            point = union([Interval(value, value, is_included, is_included)])
            return point if bound.sign == "=" else complement(point)
        return union(
            [Interval(high=value, has_high=is_included) if bound.sign in "<≤" else Interval(value, has_low=is_included)]
        )

    found: list[Interval] = []
    for parts in alternatives:
        sets = [reduce(intersection, map(meeting, part)) for part in parts]
        found += reduce(intersection, sets) or [interval for each in sets for interval in each]
    return union(found)
