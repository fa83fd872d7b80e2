"""A formula in letters: a number's, or a vector's."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import isclose, log10
from typing import ClassVar

from grader.algebra import exact
from grader.algebra.allowance import OutOfWork
from grader.algebra.alphabet import key
from grader.algebra.exact import Exact, are_inverses, are_same
from grader.algebra.homogeneity import Inhomogeneous, dimension_of
from grader.algebra.left_sides import is_label, label_of, ratio_of
from grader.algebra.macaulay import without_macaulay_brackets
from grader.algebra.members import as_compared, is_bracketed, listed_within, tagged
from grader.algebra.reader import is_zero, read_formula
from grader.algebra.sameness import Comparison, Sameness, constant_ratio, same_function
from grader.algebra.words import cut
from grader.errors import Unreadable, shorten
from grader.files.nodes import Node
from grader.formula.kinds import Amount, Kind, Vector, describe_kind
from grader.formula.scope import Scope
from grader.formula.tree import Name, Number, Tree, first_name, names_in
from grader.formula.workings import Undefined
from grader.marking.channels import BoxShape
from grader.marking.question import Paper
from grader.marking.rest_of_line import SideResult
from grader.marking.verdict import RIGHT, Verdict, for_review
from grader.questions.diagnoses import ANGLE_SLIPS
from grader.questions.symbolic import (
    FormulaReading,
    SymbolicAnswer,
    SymbolicQuestion,
    SymbolicValue,
    answer_of,
    readable,
)
from grader.units.doubts import Habits
from grader.units.precise import ZERO

_RESULT = re.compile(r"[-+]?[0-9][0-9.,]*(?: [^-+(]*)?")
_UNIT_AFTER = re.compile(r" (?:[\[(]?(?:en|in) \S+|\[[^\W\d]\S*\]|[\[(]?(?:kg|rad|tr|mm|N|m)[/.·]\S+)$")
_IMAGINARY_EXPONENT = re.compile(r"(?:e ?\^|exp) ?[({]{1,2}[^()]{0,20}(?<![A-Za-z]{2})[ij]|e\^[-−+]?[0-9]*[ij]")
_RAISED_CONSTANT = re.compile(r"(?<!\w)[Cc]\^[({]?(s?te)\b[)}]?")  # as French writes `constante`
_ON_CONSTANTS = re.compile(  # `x ↦`, and `avec A et B réels`
    r"^(?:\w ?: ?)?\w ?(?:↦|\|->) ?|(?:[,;] ?| (?=\(|avec|où|where|with))\(?(?:(?:avec|où|where|with) )?"
    r"\(?\w{1,3}(?:(?:, ?| et | and )\w{1,3}){0,3}\)?"
    r" ?(?:(?:∈|in |dans ) ?[Rℝ](?:\^?[2-4²³])?|(?:(?:are|is|sont|est) )?(?:(?:an?|des|une?|deux|two|arbitrary|real) )*"
    r"(?:constante?s?|réel(?:le)?s?|reals?)(?: réelles?| arbitraires?| quelconques?)*)\)?\.?$"
)
_COMPLEX_FORM = "review_undecided"
_RANGE_AFTER = re.compile(r"(?:[,;] ?| (?=\())\(?[^,;()]*[<>≤≥∈].*$| (?:for|pour|si|if|sur) .*[<>≤≥∈;].*$")
_USUAL_UNITS = ("J", "N", "W", "Pa", "MPa", "s", "m", "mm", "kg", "rpm")


class ExpressionQuestion(SymbolicQuestion):
    type = "expression"
    keys: ClassVar[tuple[str, ...]] = (*SymbolicQuestion.keys, "unit", "constants", "any_multiple", "variable")

    def check(self, scope: Scope) -> Kind:
        formula = scope.formula(self.required("answer"), symbolic=True)
        size = size_of(formula.kind, self.required("answer"), self.is_vector)
        self.answer, self.dimension = answer_of(formula.tree), None if size.fits_any else size.dimension
        return Vector(size) if self.is_vector else replace(size, constant=None)

    def load_answer(self, node: Node, scope: Scope) -> SymbolicAnswer:
        formula = scope.formula(node, symbolic=True)
        size_of(formula.kind, node, self.is_vector)
        return answer_of(formula.tree)

    def prepared(self, text: str, habits: Habits) -> str:
        if self.family and self.family.constants:
            text = _RAISED_CONSTANT.sub(r"C\1", _ON_CONSTANTS.sub("", text))
        return text if self.is_vector else without_macaulay_brackets(text, habits)

    def read_members(self, members: list[str], habits: Habits) -> list[FormulaReading]:
        """The last member counts. But in `I = m R²/2 = 0.04 kg.m²` the formula is the one before."""
        *before, last = members
        if not before:
            return self._member(last, habits)
        label = label_of(before[0])
        working = readable([partial(self._member, member, habits) for member in before[::-1][:3]])
        earlier = [reading for reading in working if first_name(reading.tree)]
        lasts = readable([partial(self._member, last, habits)])
        is_result = _RESULT.fullmatch(last) and not (lasts and first_name(lasts[0].tree))
        if earlier and is_result and (len(before) > 1 or not (lasts or label)):
            found = [earlier[0], *lasts]
        else:
            found = [*(lasts or self._member(last, habits)), *earlier]
        for reading in found:
            reading.label = label or ()
        return found

    def alters_name(self, left: str, reading: FormulaReading, paper: Paper) -> bool:
        """`2v` and `F/k` do. And `N10/N30 = r1/r3` is not `N30/N10 = r1/r3`."""
        if ratio := ratio_of(left):
            label = reading.label or ()
            if self._is_asked(label, paper):
                return False
            return self._is_asked(label[::-1], paper) or not self._names_a_ratio(ratio, reading)
        if left.startswith(("d/d", "∫")):  # it says what is asked
            return False
        if is_label(left):
            return self.names.hides_in(left) or self._is_an_equation(left, reading, paper)
        working = self._likeliest(left, paper.language)
        if not working or (not first_name(working.tree) and self._has_no_value(reading)):
            return True
        # With a symbol that the answer lacks, it is the side of an equation that is still to be solved.
        return bool(set(names_in(working.tree)) & self.allowed.symbols - self._letters(reading))

    def _names_a_ratio(self, ratio: tuple[str, str], reading: FormulaReading) -> bool:
        """`ω40/ω10` does. `F/k = kx` divides the answer's name by one of its letters."""
        known = [name for name in map(self.names.alphabet.find, ratio) if name]
        if self.names.asked.intersection([*known, self.names.alphabet.find(ratio[0].removeprefix("d"))]):
            return False
        if len(known) != 1 or key(ratio[0])[0] == key(ratio[1])[0]:
            return True
        return known[0] not in self._letters(reading) and self.names.has_dimension(known[0])

    def _letters(self, reading: FormulaReading) -> set[str]:
        return {*names_in(reading.tree), *self.answer.names}

    def _is_an_equation(self, label: str, reading: FormulaReading, paper: Paper) -> bool:
        """The label of `x = kx` or `km = kx` is made of the answer's own letters."""
        left = self._likeliest(label, paper.language) if cut(label, self.allowed.alphabet) else None
        if not left or self.names.alphabet.find(label) in self.names.asked or left.wrong_shape:
            return False
        return not set(names_in(left.tree)).isdisjoint(names_in(reading.tree)) and self.differs(
            left.tree, reading.tree, paper
        )

    def _has_no_value(self, reading: FormulaReading) -> bool:
        return not self.allowed.symbols.isdisjoint(names_in(reading.tree))

    def reservation(self, reading: FormulaReading, has_credit: bool, paper: Paper) -> str | None:
        assert reading.line
        # A formula may be followed by its value, but one in symbols has none.
        if has_credit and _RESULT.fullmatch(reading.line.members[-1]) and self._has_no_value(reading):
            last = self._likeliest(reading.line.members[-1], paper.language)
            if last and not first_name(last.tree):
                return "review_second_answer"
        return super().reservation(reading, has_credit, paper)

    def is_second_answer(self, result: SideResult, reading: FormulaReading, paper: Paper) -> bool:
        if result.leads_on:
            return False
        other = self._likeliest(result.text, paper.language)
        if not other or other.wrong_shape:
            return result.is_apart and not other and not result.text[:1].isdigit()
        letters = set(names_in(other.tree))
        if result.is_apart:
            with suppress(Inhomogeneous):
                if dimension_of(other.tree, self.allowed.dimensions) != self.dimension:
                    return False
        elif not letters <= self._letters(reading):
            return False  # a general law, from which the answer follows
        return bool(letters) and self.differs(other.tree, reading.tree, paper)

    def _likeliest(self, member: str, language: str) -> FormulaReading | None:
        return next(iter(readable([partial(self._member, member, Habits(language))])), None)

    def _is_asked(self, label: tuple[str, ...], paper: Paper) -> bool:
        return "/".join(label) in as_compared(paper.fill(self.prompt))

    def explain(self, reading: FormulaReading, expected: Sequence[SymbolicValue], paper: Paper) -> Verdict:
        label = reading.label or ()
        if (
            len(label) == 2
            and not self._is_asked(label, paper)
            and all(self._is_asked((each,), paper) for each in label)
        ):
            return for_review(paper.language, "review_left_side")
        slip = None
        for each in expected:
            if self.tolerance or not (pair := self._exactly(reading, each, paper)):
                return super().explain(reading, expected, paper)
            slip = slip or _exact_slip(*pair)
        return self.wrong(reading, slip, paper)

    def compare(self, reading: FormulaReading, expected: SymbolicValue, paper: Paper) -> Verdict | None:
        pair = self._exactly(reading, expected, paper)
        if pair and are_same(*pair):
            return RIGHT
        return None if pair and not self.tolerance else super().compare(reading, expected, paper)

    def _exactly(self, reading: FormulaReading, expected: SymbolicValue, paper: Paper) -> tuple[Exact, Exact] | None:
        wanted = None if self.is_vector or self.family else self.allowed.exactly(expected.tree, expected.workings)
        if not wanted:
            return None
        # An answer is tried against each route and mistake in a row.
        tree, typed = paper.workings.notes.get("typed", (None, None))
        if tree is not reading.tree:
            typed = self.allowed.typed_exactly(reading.tree, paper.workings)
            paper.workings.notes["typed"] = reading.tree, typed
        return (typed, wanted) if typed else None

    def _member(self, text: str, habits: Habits) -> list[FormulaReading]:
        reading = self._reading(text, habits)
        if type(tree := reading.tree) is Name and tree.name in self.allowed.earlier:
            raise Unreadable("name_alone", name=tree.name)
        return [reading]

    def _reading(self, text: str, habits: Habits) -> FormulaReading:
        if self.is_vector:
            tree, is_vector = read_vector(text, self, habits)
        else:
            tree, is_vector = read_formula(text, self.allowed.alphabet, habits, {})
        fits = is_vector == self.is_vector or is_zero(tree)
        return self.reading(tree, habits, "" if fits else "vector_wanted" if self.is_vector else "number_wanted")

    def read(self, text: str, paper: Paper) -> Sequence[FormulaReading]:
        try:
            readings = super().read(text, paper)
        except Unreadable:
            if not (self.family and self.family.constants and _IMAGINARY_EXPONENT.search(text)):
                raise
            # A real family may be written with complex constants, and only a person can tell.
            return [FormulaReading(shorten(text, 200), False, Number(ZERO), _COMPLEX_FORM)]
        tree = readings[0].tree
        name = (self.allowed.earlier and first_name(tree)) or ""
        if name in self.allowed.earlier and names_in(tree) == [name] and not readings[0].wrong_shape:  # `1*k`
            with suppress(Undefined):
                alone = SymbolicValue(Name(name), paper.workings)
                is_same_shape = (name in self.allowed.alphabet.vectors) == self.is_vector
                if is_same_shape and same_function(self.comparison(tree, alone, paper)) is Sameness.SAME:
                    raise Unreadable("name_alone", name=name)
        return readings

    def objection(self, reading: FormulaReading, paper: Paper) -> Verdict | None:
        if reading.wrong_shape == _COMPLEX_FORM:
            return for_review(paper.language, _COMPLEX_FORM)
        return super().objection(reading, paper)

    def passages(self, text: str) -> list[str]:
        """Pasting may flatten `R²` into `R2`, and a unit may follow the formula."""
        raised = re.sub(r"(?<![\w.,])([^\W\d]+)([23])(?!\w)", self._raised, text)
        start, _, word = text.rpartition(" ")
        without_unit = [_UNIT_AFTER.sub("", text), *([start] if start and word in _USUAL_UNITS else [])]
        return super().passages(text) + [
            passage
            for passage in (
                raised,
                _RANGE_AFTER.sub("", text),
                *without_unit,
                re.sub(r"(^|=) ?±|(?<=[^\W\d]) ?(?:[<>]=?|[≤≥])|\?$", _without_sign, text),
            )
            if passage != text
        ]

    def _raised(self, match: re.Match[str]) -> str:
        return match[0] if self.allowed.alphabet.find(match[0]) else f"{match[1]}^{match[2]}"

    def diagnose(self, comparison: Comparison) -> str | None:
        return super().diagnose(comparison) or diagnose_formula(comparison)

    def ratio(self, reading: FormulaReading, expected: SymbolicValue, paper: Paper) -> float | None:
        with suppress(OutOfWork):
            return None if reading.wrong_shape else constant_ratio(self.comparison(reading.tree, expected, paper))
        return None

    def own_result(self, reading: FormulaReading) -> Tree | None:
        if self.family and not self.allowed.alphabet.free.isdisjoint(names_in(reading.tree)):
            return None  # later formulas do not know the student's names for the constants
        return reading.tree if first_name(reading.tree) and not reading.wrong_shape else None


class SymbolicVectorQuestion(ExpressionQuestion):
    type = "vector"
    keys = (*SymbolicQuestion.keys, "unit", "any_multiple")
    box = BoxShape.VECTOR
    is_vector = True


def _without_sign(match: re.Match[str]) -> str:
    return "=" if re.search("[=<>≤≥]", match[0]) else ""


def size_of(kind: Kind, node: Node, is_vector: bool) -> Amount:
    if isinstance(kind, Amount) and (kind.fits_any or not is_vector):
        return kind
    if isinstance(kind, Vector) and is_vector:
        return kind.size
    wanted = "A vector over the axes of `frames`" if is_vector else "A formula for a number"
    raise node.fault(f"{wanted} is needed here, and this is {describe_kind(kind)}.")


def read_vector(text: str, question: SymbolicQuestion, habits: Habits) -> tuple[Tree, bool]:
    alphabet, frames = question.allowed.alphabet, question.allowed.space.frames
    inside, frame, _ = tagged(text, frames)
    text = inside if frame else text
    if (is_bracketed(text) or ";" in text) and (parts := listed_within(text, 3)):
        text = f"({'; '.join(parts)})"
    return read_formula(text, alphabet, habits, frames, frame or "")


def diagnose_formula(comparison: Comparison) -> str | None:
    with suppress(OutOfWork):
        if ratio := constant_ratio(comparison):
            return _slip_of(ratio)
        if len(comparison.typed) == 1:
            end = len(comparison.steps)
            steps = (*comparison.steps, ("exact", Fraction(1)), ("/", end, comparison.expected[0]))
            inverse = constant_ratio(replace(comparison, steps=steps, expected=(end + 1,)))
            return "inverse" if inverse and isclose(inverse, 1) else None
    return None


def _exact_slip(typed: Exact, expected: Exact) -> str | None:
    ratio = exact.ratio_of(typed, expected)
    return _slip_of(ratio) if ratio else "inverse" if are_inverses(typed, expected) else None


def _slip_of(ratio: float) -> str:
    if isclose(ratio, -1):
        return "sign"
    for slip, factor in ANGLE_SLIPS:
        if isclose(ratio, factor, rel_tol=1e-3):
            return slip
    if abs(ratio - 1) < 0.02:
        return "rounded"
    return "power_of_ten" if ratio > 0 and isclose(log10(ratio), round(log10(ratio))) else "factor"
