"""Several real or complex numbers, such as roots or eigenvalues, in any order or in a given one."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from grader import limits
from grader.algebra.lists import listed_items
from grader.algebra.named_values import order_of
from grader.errors import Unreadable, fault, listed, shorten
from grader.formula.applying import apply
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Kind, amount_in, as_list, describe_kind
from grader.formula.scope import Scope
from grader.formula.values import Array, each_number, size_of_value
from grader.marking.mark import Status
from grader.marking.policy import Policy
from grader.marking.question import Paper
from grader.marking.verdict import Verdict, for_review
from grader.messages import say
from grader.questions.diagnoses import scaling_slips
from grader.questions.item_reading import ItemsReading, read_items
from grader.questions.several import SeveralQuestion
from grader.units.doubts import Habits
from grader.units.precise import ONE, ZERO
from grader.units.printing import with_unit


class NumbersQuestion(SeveralQuestion):
    type = "numbers"
    keys = ("answer", "unit", "ordered", "partial_credit")
    is_a_list = True
    credits_parts = True

    is_ordered = False
    partial_credit = True

    def amount_of(self, formula: Formula) -> Amount:
        kind, amount = as_list(formula.kind), amount_in(formula.kind)
        if not isinstance(kind, Array) or kind.is_matrix or not amount:
            found = "" if isinstance(kind, Array) else f", but this is {describe_kind(kind)}"
            raise fault(formula.place, f"`{self.id}` asks for a list of numbers of one kind, such as `[a, b]`{found}.")
        if len(kind) > limits.TYPED_ITEMS:
            raise fault(formula.place, f"A student can be asked for at most {limits.TYPED_ITEMS} numbers at once.")
        return amount

    def kind_of(self, amount: Amount) -> Kind:
        kind = as_list(self.answer.kind)
        assert isinstance(kind, Array)
        return Array((amount,) * len(kind))

    def complete(self, scope: Scope, policy: Policy) -> None:
        self.is_ordered, self.partial_credit = (
            self.flag("ordered", scope),
            self.flag("partial_credit", scope, default=True),
        )
        super().complete(scope, policy)

    def read_with(self, text: str, paper: Paper, habits: Habits) -> list[ItemsReading]:
        named, unit = listed_items(text, habits)
        if not named:
            raise Unreadable("no_labels", text=text)
        if self.is_ordered:
            order = order_of([name for name, _ in named], self.prompt, habits)
            named = [named[at] for at in order]
        items, labels = [item for _, item in named], [name for name, _ in named]
        for at in range(1, len(labels)):  # `f (Hz) = 50; 60` labels both
            labels[at] = labels[at] or labels[at - 1]
        readings = read_items(self.reader, items, unit, habits, labels)
        if self.is_ordered and len(items) == 2 and re.search(r"±|\+/?-|\\pm", text):  # it says no order
            readings.append(replace(read_items(self.reader, items[::-1], unit, habits, labels)[0], as_likely=True))
        for reading in readings:
            reading.shown = shorten(reading.shown, 600)
        return readings

    def passages(self, text: str) -> list[str]:
        """The numbers of a sentence."""
        words = re.sub(r"(?<![\w/.^])(?!et |and |ou |or )[^\W\d]{4,}(?![\w/^(])", " ", text)
        return [each for each in (words, re.sub(r"^[^-−+0-9({\[]*", "", text)) if each.strip() and each != text]

    def _pairs(self, values: Sequence[Any], wanted: Sequence[Any]) -> dict[int, int]:
        """For as many wanted values as can be, the place of the typed one that stands for it."""
        largest = max(map(size_of_value, wanted))
        if self.is_ordered:
            return {
                at: at for at, pair in enumerate(zip(values, wanted, strict=False)) if self.is_close(*pair, largest)
            }
        fitting = [[at for at, each in enumerate(wanted) if self.is_close(value, each, largest)] for value in values]
        pairs: dict[int, int] = {}

        def place(typed: int, tried: set[int]) -> bool:
            """A value that fits two gives way to one that fits only one."""
            for at in sorted(fitting[typed], key=pairs.__contains__):
                if at not in tried:
                    tried.add(at)
                    if at not in pairs or place(pairs[at], tried):
                        pairs[at] = typed
                        return True
            return False

        for typed in range(len(values)):
            place(typed, set())
        return pairs

    def _are_all(self, values: Sequence[Any], wanted: Sequence[Any]) -> bool:
        return len(values) == len(wanted) == len(self._pairs(values, wanted))

    def _are_the_same_set(self, values: Sequence[Any], wanted: Sequence[Any]) -> bool:
        largest = max(map(size_of_value, wanted))
        return all(any(self.is_close(value, each, largest) for each in wanted) for value in values) and all(
            any(self.is_close(value, each, largest) for value in values) for each in wanted
        )

    def compare(self, reading: ItemsReading, expected: Array, paper: Paper) -> Verdict | None:
        is_right = len(reading.values) == len(expected) and self._are_all(
            reading.values, self.in_its_unit(expected).items
        )
        return self.when_right(reading, paper) if is_right else None

    def coincides(self, value: Array, expected: Array, paper: Paper) -> bool:
        return self._are_all(self.in_its_unit(value).items, self.in_its_unit(expected).items)

    def explain(self, reading: ItemsReading, expected: Sequence[Array], paper: Paper) -> Verdict:
        """The better of what the reference earns, and what the student's own results do."""
        shares = (ONE, self.policy.follow_through)
        verdicts = (
            self._in_part(reading, self.in_its_unit(each).items, share, paper)
            for each, share in zip(expected, shares, strict=False)
        )
        return max(
            verdicts, key=lambda verdict: (verdict.status is Status.REVIEW, verdict.credit, bool(verdict.diagnosis))
        )

    def _in_part(self, reading: ItemsReading, wanted: Sequence[Any], share: Decimal, paper: Paper) -> Verdict:
        language, values = paper.language, reading.values
        is_same_set = self._are_the_same_set(values, wanted)
        if is_same_set and not self.is_ordered:
            return for_review(language, "review_repeated")
        pairs = self._pairs(values, wanted)
        extra = [text for at, text in enumerate(reading.texts) if at not in pairs.values()]
        remarks = [say(language, "incorrect")]
        if is_same_set and len(values) == len(wanted):
            remarks.append(say(language, "wrong_order"))
        else:
            remarks += [say(language, "labels_missing", count=len(wanted) - len(pairs))] * (len(pairs) < len(wanted))
            remarks += [say(language, "labels_extra", labels=listed(extra[:12]))] * bool(extra)
        # A wrong item cancels a right one, so that listing everything does not pay.
        score = max(len(pairs) - len(extra), 0) if self.partial_credit else 0
        credit = Decimal(score) / len(wanted) * share * (self.policy.missing_unit if reading.lacks_unit else ONE)
        remarks += [say(language, "missing_unit")] * bool(score and reading.lacks_unit)
        angles = bool(self.measure.unit.angle) or self.measure.unit.has("hertz")
        slips = scaling_slips(Array(values), angles=angles) if len(values) == len(wanted) else ()
        diagnosis = next((slip for slip, mended in slips if self._are_all(mended.items, wanted)), None)
        remarks += [say(language, f"diagnosis_{diagnosis}")] if diagnosis else []
        return Verdict(Status.INCORRECT, credit if not reading.is_gauge else ZERO, tuple(remarks), diagnosis)

    def own_result(self, reading: ItemsReading) -> Array | None:
        values = Array(reading.values)
        return None if reading.wrong_unit or not size_of_value(values) else each_number(values, self.measure.unit.to_si)

    def in_order_of(self, own: Array, reference: Array) -> Array | None:
        """The nearest pairs are made first."""
        if len(own) != len(reference) or self.is_ordered:
            return own if len(own) == len(reference) else None
        gaps = sorted(
            (size_of_value(apply("-", value, each)), at, typed)
            for at, each in enumerate(reference)
            for typed, value in enumerate(own)
        )
        places: dict[int, int] = {}
        used: set[int] = set()
        for _, at, typed in gaps:
            if at not in places and typed not in used:
                places[at] = typed
                used.add(typed)
        return Array(tuple(own.items[places[at]] for at in range(len(own))))

    def model_answer(self, expected: Array, paper: Paper) -> str:
        items = "; ".join(self.modelled(expected, paper.language))
        return with_unit(f"({items})", self.measure.unit, paper.language) if self.measure.unit.atoms else items

    def hint(self, language: str, *, shows_unit: bool) -> str:
        usual = super().hint(language, shows_unit=shows_unit)
        ordered = usual.replace(say(language, "sheet_hint_numbers"), say(language, "sheet_hint_ordered"))
        return ordered if self.is_ordered else usual
