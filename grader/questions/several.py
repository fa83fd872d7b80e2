"""What the questions that ask for several numbers share."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property, partial
from typing import Any

from grader.formula.values import Array, each_number, parts_of, size_of_value
from grader.marking.measure import Measure
from grader.marking.question import Paper
from grader.marking.verdict import Verdict, for_review
from grader.messages import say
from grader.questions.item_reading import ItemsReading, reader_of_items
from grader.questions.number_reading import NumberReader
from grader.questions.numeric import NumericQuestion
from grader.units.doubts import likeliest_way
from grader.units.precise import trusted
from grader.units.printing import show_complex, show_number
from grader.units.unit import NO_UNIT

_NOISE = Decimal("1e-9")  # of the largest value: a program prints 1e-17 for zero


class SeveralQuestion(NumericQuestion[ItemsReading]):
    @cached_property
    def reader(self) -> NumberReader:
        return reader_of_items(self.measure, self.policy.unit_shown)

    def read(self, text: str, paper: Paper) -> Sequence[ItemsReading]:
        readings, habits = likeliest_way(partial(self.read_with, text, paper), paper.language)
        readings[0].habits = habits
        return readings

    def reference(self, paper: Paper) -> Any:
        return each_number(paper.workings.value(self.id), self.measure.in_range)

    def objection(self, reading: ItemsReading, paper: Paper) -> Verdict | None:
        return self.measure.wrong_unit(reading.wrong_unit, paper.language) if reading.wrong_unit else None

    def when_right(self, reading: ItemsReading, paper: Paper) -> Verdict:
        if reading.is_gauge:
            return for_review(paper.language, "review_absolute" if self.measure.unit.has("gauge") else "review_gauge")
        return self.accepted(reading.lacks_unit, paper)

    def is_close(self, value: Any, wanted: Any, largest: Decimal) -> bool:
        """Each value has its own tolerance, so that a small one cannot hide beside a large one."""
        if not any(parts_of(wanted)) and size_of_value(value) <= _NOISE * largest:
            return True
        return self.measure.are_close(value, wanted)

    def is_real_work(self, expected: Any) -> bool:
        return bool(size_of_value(expected))

    def size(self, value: Any) -> Decimal:
        return size_of_value(self.in_its_unit(value))

    def modelled(self, expected: Array, language: str) -> Array:
        """Each value as text, with no unit."""
        wanted: Array = self.in_its_unit(expected)
        return wanted.map(lambda each: show_complex(map(self.as_modelled, parts_of(each)), NO_UNIT, language))

    def accepted_range(self, expected: Any, language: str) -> str:
        return tolerance_of_each(self.measure, language)


def tolerance_of_each(measure: Measure, language: str) -> str:
    margin, share = measure.margin, measure.share
    number = show_number(trusted(margin or 100 * share), language, typeset=True)
    distance = number if margin else say(language, "page_percent", value=number)
    return say(language, "sheet_key_each" if margin or share else "sheet_key_exact", distance=distance)
