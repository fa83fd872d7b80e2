"""A vector of numbers with its unit: `(0; -5,8; -17,7) N`, or `-5,8 y - 17,7 z N`."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Decimal
from functools import partial, reduce
from typing import Self

from grader.algebra.alphabet import RUN, Alphabet
from grader.algebra.left_sides import is_label, unit_in
from grader.algebra.members import formula_line, is_bracketed, listed_within, tagged
from grader.algebra.notation import TIMES
from grader.algebra.quantities import read_member
from grader.algebra.tokens import as_typed
from grader.errors import Unreadable
from grader.files.nodes import Scalar
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Kind, Vector
from grader.formula.scope import Scope
from grader.formula.space import Space
from grader.formula.vectors import components
from grader.formula.workings import Undefined
from grader.marking.channels import BoxShape, Description
from grader.marking.question import COMMON_KEYS, Paper, Reading
from grader.marking.rest_of_line import SideResult
from grader.marking.verdict import Verdict
from grader.messages import say
from grader.patterns import lazy
from grader.questions.diagnoses import NEAR, wrong_value
from grader.questions.expression import size_of
from grader.questions.matrix import as_multiple_of
from grader.questions.numeric import NumericQuestion
from grader.units.conversion import conversions, worked_out_conversions
from grader.units.doubts import Habits, likeliest_way
from grader.units.precise import ONE, ZERO, add, subtract
from grader.units.printing import shortest, show_number, show_rounded, with_unit
from grader.units.typed import WrittenQuantity
from grader.units.unit import Unit

Triple = tuple[Decimal, ...]
_Term = tuple[str, str]  # a quantity as typed, and its axis
# Each with the factor that undoes it, and how many tolerances away that may leave the answer.
_SLIPS = [("sign", -ONE, 1), *(("power_of_ten", ONE.scaleb(n), 1) for n in range(-6, 7) if n), ("near_miss", ONE, 3)]
_NAMED_COMPONENTS = lazy(
    r"(?:[;\n]|, )\s*".join(rf"(?![0-9])\w*[{axis}]\w* ?=([^=;\n]+)" for axis in ("xX", "yY", "zZ"))
)
_SPACED = lazy(r"[(\[] ?" + " +".join([r"([-−+]?[0-9]+(?:[.,][0-9]+)?)"] * 3) + r" ?[)\]]")
_ANGLED = lazy(r"[<⟨]([^<>⟨⟩]*[,;][^<>⟨⟩]*)[>⟩]")
_ARRAY = lazy(r"(?:np\.|numpy\.)?array\((\[[^\[\]]*\])\)")
_TRANSPOSED = lazy(r"(?<=[)\]])(?:\^T|\^\{T\}|ᵀ|')(?= |$)")
_UNIT_AFTER = lazy(r"(?P<inside>[(\[].*?[)\]]) ?(?:en |in )?(?P<unit>[^\W\d][^;,]*|%|°\S*)")


@dataclass(slots=True)
class VectorReading(Reading):
    value: Triple  # in the question's unit and the first frame
    lacks_unit: bool = False
    wrong_unit: Unit | None = None
    is_bare: bool = False  # typed with no unit


class VectorQuestion(NumericQuestion[VectorReading]):
    type = "vector"
    keys = ("answer", "unit", "any_multiple")
    box = BoxShape.VECTOR

    space: Space
    frames: Mapping[str, tuple[str, ...]]
    axes: Alphabet

    def check(self, scope: Scope) -> Kind:
        for key in self.fields.keys() - {*COMMON_KEYS, *self.keys}:
            raise self.fields[key].fault("A vector with a `unit` is numeric, so it has no letters.")
        if not scope.space.frames:
            raise self.required("answer").fault("A vector needs `frames` in the exercise.")
        self._use(scope.space)
        return super().check(scope)

    def amount_of(self, formula: Formula) -> Amount:
        return size_of(formula.kind, Scalar(formula.place, formula.text), True)

    def kind_of(self, amount: Amount) -> Kind:
        return Vector(amount)

    def _use(self, space: Space) -> None:
        axes = [axis for each in space.frames.values() for axis in each]
        self.space, self.frames, self.axes = space, space.frames, Alphabet(axes, {}, axes)

    def read(self, text: str, paper: Paper) -> list[VectorReading]:
        readings, habits = likeliest_way(partial(self.read_with, text, paper), paper.language)
        readings[0].habits = habits
        return readings

    def read_with(self, text: str, paper: Paper, habits: Habits) -> list[VectorReading]:
        text = _TRANSPOSED.sub("", _ANGLED.sub(r"(\1)", _ARRAY.sub(r"\1", text)))
        if named := _NAMED_COMPONENTS.fullmatch(text):
            text = f"({'; '.join(named.groups())})"
        text = re.sub(r"(?<=[)\]]) ?\[([^\W\d]\S*)\]$", r" \1", _SPACED.sub(r"(\1; \2; \3)", text))
        line = formula_line(text)
        reading = self._read_member(line.members[-1], paper, habits)
        if reading.is_bare and len(line.members) > 1 and (unit := unit_in(line.members[0])):
            with suppress(Unreadable):
                completed = self._read_member(f"{line.members[-1]} {unit}", paper, habits)
                reading = reading if completed.wrong_unit else completed
        reading.line = None if line.is_bare else line
        return [reading]

    def _read_member(self, text: str, paper: Paper, habits: Habits) -> VectorReading:
        terms, unit = self._terms(text.replace(TIMES, "*"))
        typed = [self._component(quantity, place, habits) for place, (quantity, _) in enumerate(terms)]
        shared = as_typed(unit) or (typed[-1].spelling if sum(bool(each.spelling) for each in typed) == 1 else "")
        return self._reading(typed, [axis for _, axis in terms], shared, paper)

    def _component(self, text: str, place: int, habits: Habits) -> WrittenQuantity:
        label, _, quantity = text.rpartition("=")
        if label and not (
            is_label(label.strip()) and set("xyz".replace("xyz"[place % 3], "")).isdisjoint(label.lower())
        ):
            raise Unreadable("stuck_at", rest=as_typed(text))
        return read_member(quantity.strip(), self.measure.vocabulary, habits)[0]

    def is_second_answer(self, result: SideResult, reading: VectorReading, paper: Paper) -> bool:
        try:
            other = self._read_member(result.text, paper, Habits(paper.language))
        except Unreadable:
            return False
        value = tuple(map(self.measure.unit.to_si, reading.value))
        return not other.wrong_unit and not self._is_close(other.value, value, 2)

    def _terms(self, text: str) -> tuple[list[_Term], str]:
        """And the unit that follows them all."""
        unit, frame = "", None
        for suffix in re.finditer(r" ?(?:\bdans |\bin |_|\ue001)([^\W\d]\w*?)\ue002?(?= |$)", text):
            if frame := tagged(f"() {suffix[1]}", self.frames)[1]:
                text = text[: suffix.start()] + text[suffix.end() :]
                break
        if (
            (after := _UNIT_AFTER.fullmatch(text))
            and is_bracketed(after["inside"])
            and not self._axes_in(after["unit"])
        ):
            text, unit = after["inside"], after["unit"]
        axes = self.frames[frame] if frame else next(iter(self.frames.values()))
        if not self._axes_in(text) and (parts := listed_within(text, 3)):
            if len(parts) != 3:
                raise Unreadable("three_components", count=len(parts))
            return list(zip(parts, axes, strict=True)), unit
        if re.fullmatch(r"0(?: [^\W\d]\S*)?", text) and not self._axes_in(text):
            return [(text, axes[0])], unit
        return self._sum(text[1:-1] if is_bracketed(text) else text, unit)

    def _axes_in(self, text: str) -> list[tuple[re.Match[str], str]]:
        found = [(run, axis) for run in RUN.finditer(text) if (axis := self.axes.find(run[0]))]
        # Many books call the first frame's axes i, j and k. A `k` alone is likelier a prefix.
        first = dict(zip("ijk", next(iter(self.frames.values())), strict=True))
        usual = [] if found else [(run, first[run[0]]) for run in RUN.finditer(text) if run[0] in first]
        return found or (usual if any(run[0] != "k" for run, _ in usual) else [])

    def _sum(self, text: str, unit: str) -> tuple[list[_Term], str]:
        terms: list[_Term] = []
        at = 0
        for run, axis in self._axes_in(text):
            quantity = text[at : run.start()].strip().rstrip("*·. ")
            if terms and not quantity.startswith(("+", "-")):
                raise Unreadable("stuck_at", rest=as_typed(text[at:]))
            terms.append((re.sub(r"^([-+]?) ?$", r"\g<1>1", re.sub(r"^([-+]) ", r"\1", quantity)), axis))
            at = run.end()
        rest = text[at:].strip()
        if not terms:
            raise Unreadable("not_a_vector")
        if rest and (unit or re.match(r"[-+0-9]", rest)):
            raise Unreadable("stuck_at", rest=as_typed(rest))
        return terms, unit or (rest[1:-1] if is_bracketed(rest) else rest).removeprefix("en ").removeprefix("in ")

    def _reading(self, typed: list[WrittenQuantity], axes: list[str], shared: str, paper: Paper) -> VectorReading:
        language, measure = paper.language, self.measure
        total: Triple = (ZERO,) * 3
        shown, lacks_unit, wrong_unit = [], False, None
        for each, axis in zip(typed, axes, strict=True):
            number, spelling, factor = each.numeral.value, each.spelling or shared, ONE
            text = show_number(shortest(number, 12), language)
            if spelling or each.worked_out:
                if each.worked_out:
                    conversion = worked_out_conversions(each.worked_out, measure.unit)[0]
                else:
                    conversion = conversions(spelling, measure.unit, measure.vocabulary)[0]
                lacks_unit |= conversion.lacks_unit
                factor, text = conversion.factor or ONE, with_unit(text, conversion.unit, language)
                wrong_unit = wrong_unit if conversion.factor else conversion.unit
            else:
                lacks_unit |= bool(number and measure.needs_unit and not self.policy.unit_shown)
            try:
                direction = paper.workings.value(axis)
            except Undefined:
                raise Unreadable("axis_without_angle", name=axis) from None
            total = tuple(add(before, number * factor * part) for before, part in zip(total, direction, strict=True))
            shown += [f"{text} {self.axes.shown(axis)}"] if number else []
        is_bare = any(total) and not (shared or any(each.spelling or each.worked_out for each in typed))
        return VectorReading(
            " + ".join(shown).replace("+ -", "- ") or "0", False, total, lacks_unit, wrong_unit, is_bare
        )

    def reference(self, paper: Paper) -> Triple:
        return tuple(map(self.measure.in_range, components(paper.workings.value(self.id))))

    def objection(self, reading: VectorReading, paper: Paper) -> Verdict | None:
        return self.measure.wrong_unit(reading.wrong_unit, paper.language) if reading.wrong_unit else None

    def _is_close(self, value: Triple, expected: Triple, tolerances: int = 1) -> bool:
        """The tolerance is relative to the norm."""
        wanted = tuple(map(self.measure.unit.from_si, components(expected)))
        value = as_multiple_of(value, wanted) if self.any_multiple else value
        size, gap = norm(wanted), norm(tuple(map(subtract, value, wanted)))
        return self.measure.is_close(size + gap, size, tolerances)

    def compare(self, reading: VectorReading, expected: Triple, paper: Paper) -> Verdict | None:
        if not self._is_close(reading.value, expected):
            return None
        return self.accepted(reading.lacks_unit and not self.any_multiple, paper)

    def explain(self, reading: VectorReading, expected: Sequence[Triple], paper: Paper) -> Verdict:
        taken_in = self.measure.unit if reading.lacks_unit else None
        for diagnosis, factor, tolerances in _SLIPS:
            undone = tuple(factor * part for part in reading.value)
            if any(self._is_close(undone, each, tolerances) and self._is_near(undone, each) for each in expected):
                return wrong_value(diagnosis, taken_in, paper.language)
        return wrong_value(None, taken_in, paper.language)

    def _is_near(self, value: Triple, expected: Triple) -> bool:
        """Under a wide tolerance, any vector would pass for some slip."""
        wanted = tuple(map(self.measure.unit.from_si, components(expected)))
        return norm(tuple(map(subtract, value, wanted))) <= norm(wanted) * Decimal(NEAR)

    def coincides(self, value: Triple, expected: Triple, paper: Paper) -> bool:
        return self._is_close(tuple(map(self.measure.unit.from_si, components(value))), expected)

    def own_result(self, reading: VectorReading) -> Triple | None:
        return (
            tuple(map(self.measure.unit.to_si, reading.value))
            if any(reading.value) and not reading.wrong_unit
            else None
        )

    def is_real_work(self, expected: Triple) -> bool:
        return any(components(expected))

    def model_answer(self, expected: Triple, paper: Paper) -> str:
        wanted = [self.measure.unit.from_si(part) for part in components(expected)]
        options = [tuple(shortest(part, figures) for part in wanted) for figures in (6, 12, 30)]
        numbers = next((option for option in options if self._is_close(option, expected)), options[-1])
        inside = "; ".join(show_number(number, paper.language) for number in numbers)
        return with_unit(f"({inside})", self.measure.unit, paper.language)

    def printed_answer(self, expected: Triple, paper: Paper) -> str:
        numbers = tuple(shortest(self.measure.unit.from_si(part), 4) for part in components(expected))
        if not self._is_close(numbers, expected):
            return self.model_answer(expected, paper)
        inside = "; ".join(show_number(number, paper.language) for number in numbers)
        return with_unit(f"({inside})", self.measure.unit, paper.language)

    def size(self, value: Triple) -> Decimal:
        return self.measure.unit.from_si(norm(components(value)))

    def accepted_range(self, expected: Triple, language: str) -> str:
        allowed = self.measure.allowed(self.size(expected))
        distance = show_rounded(allowed, allowed.adjusted() - 2, ROUND_FLOOR, language)
        return say(language, "sheet_key_within", distance=distance)

    def describe(self, paper: Paper) -> Description:
        return super().describe(paper) | self.space.describe()

    @classmethod
    def from_description(cls, description: Description) -> Self:
        question = super().from_description(description)
        question._use(Space.from_description(description))
        return question


def norm(vector: Triple) -> Decimal:
    return reduce(add, (part * part for part in vector)).sqrt()
