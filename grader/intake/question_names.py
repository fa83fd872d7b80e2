"""Which question a column, a key or a command's argument names."""

import re
from dataclasses import dataclass

from grader.errors import Place, did_you_mean, fault, listed, shorten
from grader.exam.exam import Exam, numbered
from grader.intake.headings import words_of
from grader.messages import fold
from grader.units.tidy import plain_characters

Key = tuple[str, str]  # the ids of an exercise and of its question
_DECORATED = re.compile(
    r"(?:(?:question|answer|r[ée]ponse)\b[ :]*)?([\w.-]*\w)\.?(?: ?[(\[:?)=].*| - .*)?", re.IGNORECASE
)
_NUMBERED = re.compile(r"\[[0-9]+(?:\.[0-9]+)?\] (.+)")  # as in the entry table: `[1.2] r1`
_NOT_AN_ANSWER = re.compile(r"\b(?:score|points?|marks?|notes?|feedback|comments?|commentaires?|status)\W*$|^points\b")


@dataclass(frozen=True, slots=True)
class Named:
    keys: tuple[Key, ...]  # several when the exercises of a `one_of` share the id
    loosely: bool = False  # by a decorated id, `r1 (mm)`, or by its prompt


class QuestionNames:
    def __init__(self, exam: Exam) -> None:
        self.exam = exam
        self._slot = {exercise.id: index for index, slot in enumerate(exam.slots) for exercise in slot}
        self._exact: dict[str, list[Key]] = {}
        self._folded: dict[str, list[Key]] = {}
        self._prompts: dict[str, list[Key]] = {}
        self._numbers: dict[str, list[Key]] = {}  # as on the sheets
        self._left_out = {
            spelling: f"{exercise.id}.{name}"
            for exercise in exam.exercises.values()
            for name in exercise.left_out
            for spelling in (name, f"{exercise.id}.{name}")
        }
        has_sheets = bool(exam.record_file.read().sheets)
        for exercise in exam.exercises.values():
            numbers = numbered(exercise, self._slot[exercise.id] + 1, len(exam.slots)) if has_sheets else {}
            for name, number in numbers.items():
                self._numbers.setdefault(number, []).append((exercise.id, name))
            nominal = exercise.variant()
            for name, question in exercise.questions.items():
                for spelling in (name, f"{exercise.id}.{name}"):
                    self._exact.setdefault(spelling, []).append((exercise.id, name))
                    self._folded.setdefault(fold(spelling), []).append((exercise.id, name))
                for prompt in {words_of(nominal.fill(question.prompt, each)) for each in question.prompt.versions}:
                    self._prompts.setdefault(prompt, []).append((exercise.id, name))

    def match(self, heading: str) -> Named | None:
        text = plain_characters(heading[:2000])
        if keys := self._exact.get(heading.strip()) or self._by_id(text):
            return Named(tuple(keys))
        if (entry := _NUMBERED.fullmatch(text)) and (keys := self._by_id(entry[1])):
            return Named(tuple(keys))
        decorated = _DECORATED.fullmatch(text)
        keys = self._by_id(decorated[1]) if decorated and not _NOT_AN_ANSWER.search(fold(text)) else None
        keys = keys or self._numbers.get(re.sub(r"(?i)^q(?:uestion)? ?", "", text).replace(",", "."))
        keys = keys or self._prompts.get(words_of(text) or "?")
        return Named(tuple(keys), loosely=True) if keys else None

    def find(self, heading: str, place: Place) -> Named | None:
        """Like `match`, but a name that could be two questions of one student is refused."""
        named = self.match(heading)
        if named and len(named.keys) > 1:
            exercises = {exercise for exercise, _ in named.keys}
            if len(exercises) < len(named.keys) or len({self._slot[exercise] for exercise in exercises}) > 1:
                options = listed(".".join(key) for key in named.keys)
                raise fault(place, f"`{shorten(heading)}` could be several questions. Write one of: {options}.")
        return named

    def suggestion(self, heading: str) -> str:
        """A sentence to append to a message about a heading that matches nothing."""
        text = plain_characters(heading[:2000])
        inner = _NUMBERED.fullmatch(text) or _DECORATED.fullmatch(text)
        if key := self._left_out.get(text) or (inner and self._left_out.get(inner[1])):
            return f" The exam leaves out `{key}`, so answers to it are not marked."
        return did_you_mean(heading, self._exact)

    def _by_id(self, text: str) -> list[Key] | None:
        # The answers to `M`, which is left out, are not those to `m`.
        return self._exact.get(text) or (None if text in self._left_out else self._folded.get(fold(text)))
