"""A set or a sequence of labels, such as the parts that the power goes through."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar, Self

from grader.errors import listed, shorten
from grader.files.nodes import Node
from grader.formula.scope import Scope
from grader.formula.workings import Workings
from grader.marking.channels import Description
from grader.marking.mark import Status
from grader.marking.policy import Policy
from grader.marking.question import Paper, Question, Reading
from grader.marking.verdict import RIGHT, Verdict
from grader.messages import say
from grader.questions.label_reading import LabelReader
from grader.units.precise import ZERO

Items = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Labels:
    items: Items
    names: tuple[str, ...] = ()

    def value(self, workings: Workings) -> Items:
        return self.items


@dataclass(slots=True)
class LabelsReading(Reading):
    keys: Items


class _LabelsQuestion(Question[LabelsReading]):
    separator: ClassVar[str]
    is_a_list = True

    answer: Labels
    reader: LabelReader

    def load_answer(self, node: Node, scope: Scope) -> Labels:
        return Labels(tuple(item.string() for item in node.items()))

    def complete(self, scope: Scope, policy: Policy) -> None:
        super().complete(scope, policy)
        if not scope.kinds[self.id]:
            return
        answers = [self.answer, *self.alternatives, *(mistake.answer for mistake in self.mistakes)]
        self.reader = LabelReader(item for answer in answers if isinstance(answer, Labels) for item in answer.items)
        if not self.reader.known and self.fields["answer"].is_empty:
            raise self.fields["answer"].fault("A list of labels is needed here.")

    def read(self, text: str, paper: Paper) -> list[LabelsReading]:
        known = self.reader.known
        return [
            LabelsReading(shorten(self._joined([known.get(key, key) for key in keys]), 300), False, tuple(keys))
            for keys in self.reader.readings(text)
        ]

    def model_answer(self, expected: Items, paper: Paper) -> str:
        return self._joined(expected)

    @property
    def labels(self) -> Items:
        return self.answer.items

    def describe(self, paper: Paper) -> Description:
        return {"labels": "numbers" if self.reader.numbered else "words" if self.reader.spaced else "letters"}

    @classmethod
    def from_description(cls, description: Description) -> Self:
        question = super().from_description(description)
        question.reader = LabelReader([{"numbers": "1", "words": "word", "letters": "a"}[description["labels"]]])
        question.reader.keeps_case = True
        return question

    def _joined(self, labels: Sequence[str]) -> str:
        return self.separator.join(labels) or "∅"

    def _keys(self, labels: Items) -> Items:
        return tuple(map(self.reader.key, labels))

    def _differences(self, reading: LabelsReading, expected: Items, language: str) -> list[str]:
        wanted = set(self._keys(expected))
        missing, extra = wanted - set(reading.keys), [key for key in dict.fromkeys(reading.keys) if key not in wanted]
        remarks = [say(language, "incorrect")]
        remarks += [say(language, "labels_missing", count=len(missing))] if missing else []
        return remarks + ([say(language, "labels_extra", labels=listed(extra[:12]))] if extra else [])


class SetQuestion(_LabelsQuestion):
    type = "set"
    keys = ("answer", "partial_credit")
    separator = "; "
    credits_parts = True

    partial_credit = True

    def complete(self, scope: Scope, policy: Policy) -> None:
        self.partial_credit = self.flag("partial_credit", scope, default=True)
        super().complete(scope, policy)

    def compare(self, reading: LabelsReading, expected: Items, paper: Paper) -> Verdict | None:
        return RIGHT if set(reading.keys) == set(self._keys(expected)) else None

    def explain(self, reading: LabelsReading, expected: Sequence[Items], paper: Paper) -> Verdict:
        wanted, typed = set(self._keys(expected[0])), set(reading.keys)
        # A wrong item cancels a right one, so that listing everything does not pay.
        score = len(typed & wanted) - len(typed - wanted)
        credit = Decimal(score) / len(wanted) if score > 0 and self.partial_credit else ZERO
        return Verdict(Status.INCORRECT, credit, tuple(self._differences(reading, expected[0], paper.language)))


class SequenceQuestion(_LabelsQuestion):
    type = "sequence"
    separator = " → "

    def compare(self, reading: LabelsReading, expected: Items, paper: Paper) -> Verdict | None:
        return RIGHT if reading.keys == self._keys(expected) else None

    def explain(self, reading: LabelsReading, expected: Sequence[Items], paper: Paper) -> Verdict:
        if sorted(reading.keys) == sorted(self._keys(expected[0])):
            return Verdict(Status.INCORRECT, remarks=(say(paper.language, "wrong_order"),))
        return Verdict(Status.INCORRECT, remarks=tuple(self._differences(reading, expected[0], paper.language)))
