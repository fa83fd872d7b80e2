"""The answers that wait for the teacher: which are identical, and what the teacher should know of each."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any

from grader.classroom.remarks import feedback_in
from grader.classroom.results import Result
from grader.errors import ExerciseError, shorten
from grader.exam.exam import Exam
from grader.marking.channels import BoxShape
from grader.marking.mark import Mark, Status
from grader.marking.question import Question
from grader.messages import say
from grader.messages.rewording import numbers_by_id, questions_named

AnswerId = tuple[str, str]  # the student's id, and `exercise.question`
_MARK_IN_A_NUMBER = re.compile(r"(?<=[0-9])[.,](?=[0-9])")
_THOUSANDS_OR_POWER = re.compile(r"[0-9][.,][0-9]{3}(?![0-9])|[0-9]\.10")  # `1,500` and `8.10^5`


def digest_of(*parts: str) -> str:
    return sha256("\n".join(parts).encode("utf-8", "backslashreplace")).hexdigest()[:10]


def typed_digest(text: str) -> str:
    return digest_of(" ".join(text.split()))


def _depends_on_language(text: str, question: Question[Any]) -> bool:
    """In a list, a formula or a calculation, `2,5` may also be two numbers, and `2.5` a product."""
    if _THOUSANDS_OR_POWER.search(text):
        return True
    marks = list(_MARK_IN_A_NUMBER.finditer(text))
    if not marks or question.box is BoxShape.PROSE:
        return False
    return (
        question.box is not BoxShape.NUMBER or len(marks) > 1 or bool(re.search(r"[(\[{/]", text[: marks[0].start()]))
    )


@dataclass
class _Automatic(Mapping[AnswerId, Mark]):
    """The marks as they were before any decision."""

    results: Mapping[str, Result]
    replaced: dict[AnswerId, Mark] = field(default_factory=dict)

    def __getitem__(self, answer: AnswerId) -> Mark:
        return self.replaced.get(answer) or self.results[answer[0]].marks[answer[1]]

    def __iter__(self) -> Iterator[AnswerId]:
        return ((name, key) for name, result in self.results.items() for key in result.marks)

    def __len__(self) -> int:
        return sum(len(result.marks) for result in self.results.values())


class Queue:
    def __init__(self, results: Iterable[Result], doubtful: set[AnswerId]) -> None:
        """`doubtful` answers may not be what the student typed, so none is taken for another's twin."""
        self.doubtful = doubtful
        self.results = {result.student.id: result for result in results}
        self.automatic = _Automatic(self.results)
        self.waiting = {
            (name, key): self._group((name, key))
            for name, result in self.results.items()
            for key, mark in result.marks.items()
            if mark.status in (Status.REVIEW, Status.INVALID)
        }

    def _is_on_paper(self, answer: AnswerId) -> bool:
        question = self.results[answer[0]].question(answer[1])[1]
        return question.on_paper

    def _group(self, answer: AnswerId) -> tuple[object, ...]:
        """The same for identical answers with the same reference and the same meaning, in whatever language."""
        variant, question = self.results[answer[0]].question(answer[1])
        reference = self.reference(answer, variant.exercise.language)
        if answer in self.doubtful or self._is_on_paper(answer) or reference is None:
            return answer
        mark = self.automatic[answer]
        slips = dict(self._slips(answer))  # it may follow from them for one student and not for another
        typed = {question.id: mark.answer, **slips}
        questions = variant.exercise.questions
        language = variant.language if any(_depends_on_language(typed[name], questions[name]) for name in typed) else ""
        order, earlier = variant.given.orders.get(question.id), tuple(self.earlier_slips(answer))
        return answer[1], typed_digest(mark.answer), mark.status, reference, language, order, earlier

    def earlier_slips(self, answer: AnswerId) -> Iterator[str]:
        return (f"{name} = {shorten(text)}" for name, text in self._slips(answer))

    def _slips(self, answer: AnswerId) -> Iterator[tuple[str, str]]:
        """The id and the text of each answer that this one is worked out from, and that was not right."""
        variant, question = self.results[answer[0]].question(answer[1])
        for name in variant.exercise.definitions.steps(question.answer.names):
            mark = self.automatic.get((answer[0], f"{variant.exercise.id}.{name}"))
            if mark and mark.status not in (Status.CORRECT, Status.BLANK):
                yield name, mark.answer.strip()

    def may_follow(self, answer: AnswerId) -> list[str]:
        """The later answers that were marked wrong, and are worked out from this one."""
        variant, question = self.results[answer[0]].question(answer[1])
        exercise = variant.exercise
        return [
            name
            for name, other in exercise.questions.items()
            if self.automatic[answer[0], f"{exercise.id}.{name}"].status is Status.INCORRECT
            and question.id in exercise.definitions.steps(other.answer.names)
        ]

    def why(self, answer: AnswerId, exam: Exam | None = None) -> str:
        """With the exam, it is in that exam's language, and has its questions' numbers."""
        mark, (exercise, _, name) = self.automatic[answer], answer[1].rpartition(".")
        language, numbers = (exam.language, numbers_by_id(exercise, exam.numbers)) if exam else ("en", {})
        numbers = numbers or {each: each for each in self.results[answer[0]].question(answer[1])[0].exercise.questions}
        heading = say(language, "page_question", number=numbers[name])
        why = [f"{mark.status}: {heading}.", feedback_in(language, mark, numbers)]
        slips = [
            f"{questions_named([numbers[each]], language)} ({shorten(text)})" for each, text in self._slips(answer)
        ]
        if slips:
            why.append(say(language, "why_from_slips", slips=", ".join(slips)))
        if later := [numbers[each] for each in self.may_follow(answer)]:
            why.append(say(language, "why_may_follow", later=questions_named(later, language)))
        return " ".join(why)

    def reference(self, answer: AnswerId, language: str | None = None) -> str | None:
        """By default, in the student's language."""
        variant, question = self.results[answer[0]].question(answer[1])
        variant = variant.in_language(language)
        try:
            return (
                variant.fill(question.rubric).strip() if question.is_marked_by_hand else variant.model_answer(question)
            )
        except ExerciseError:
            return None
