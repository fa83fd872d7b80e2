"""The answers that wait for the teacher: which are identical, and what the teacher should know of each."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from hashlib import sha256

from grader.classroom.results import Result
from grader.errors import ExerciseError, listed, shorten
from grader.marking.mark import Mark, Status

AnswerId = tuple[str, str]  # the student's id, and `exercise.question`


def digest_of(*parts: str) -> str:
    return sha256("\n".join(parts).encode("utf-8", "backslashreplace")).hexdigest()[:10]


def typed_digest(text: str) -> str:
    return digest_of(" ".join(text.split()))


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
        """The same for identical answers to a question with the same reference."""
        variant, question = self.results[answer[0]].question(answer[1])
        reference = self.reference(answer)
        if answer in self.doubtful or self._is_on_paper(answer) or reference is None:
            return answer
        typed = typed_digest(self.automatic[answer].answer)
        earlier = tuple(self.earlier_slips(answer))  # it may follow from them for one student and not for another
        return answer[1], typed, reference, variant.language, variant.given.orders.get(question.id), earlier

    def earlier_slips(self, answer: AnswerId) -> Iterator[str]:
        variant, question = self.results[answer[0]].question(answer[1])
        for name in variant.exercise.definitions.steps(question.answer.names):
            mark = self.automatic.get((answer[0], f"{variant.exercise.id}.{name}"))
            if mark and mark.status not in (Status.CORRECT, Status.BLANK):
                yield f"{name} = {shorten(mark.answer.strip())}"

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

    def why(self, answer: AnswerId) -> str:
        why = f"{self.automatic[answer].status}: {self.automatic[answer].feedback}"
        if earlier := list(self.earlier_slips(answer)):
            why += f" It may go on from their own {listed(earlier)}."
        later = self.may_follow(answer)
        return why + (f" Marked wrong, and may follow from it: {listed(later)}." if later else "")

    def reference(self, answer: AnswerId) -> str | None:
        variant, question = self.results[answer[0]].question(answer[1])
        try:
            return (
                variant.fill(question.rubric).strip() if question.is_marked_by_hand else variant.model_answer(question)
            )
        except ExerciseError:
            return None
