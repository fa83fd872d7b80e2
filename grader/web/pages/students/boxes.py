"""A question's box on a student's page, with what stands under it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from grader.marking.channels import BoxShape
from grader.marking.mark import Mark
from grader.marking.question import Question, Reading
from grader.render.hints import asks_for_a_unit, hint_for, points_text
from grader.render.pages import RenderedVariant
from grader.reports.feedback import tone
from grader.web.pages.students.box_parts import grid_of
from grader.web.pages.students.palette import Palette, palette_for
from grader.web.student.access import Access, Phase
from grader.web.student.answering import TypedAnswer, is_untouched, reading_of, state_of
from grader.web.student.papers import OnlinePaper, Outcome, SentAnswer
from grader.web.teacher.marks import MarkedPaper

SUBMITTED = ("sent", "box_submitted")
_TYPED_IN_FULL = (BoxShape.CHOICES, BoxShape.TICKS, BoxShape.PROSE)


@dataclass(slots=True)
class Box:
    key: str
    question: Question[Any]
    rendered: RenderedVariant
    text: str
    last: SentAnswer | None
    attempts_left: int
    is_open: bool
    outcome: Outcome | None
    mark: Mark | None  # only when the student may see it
    paper: OnlinePaper

    @property
    def state(self) -> str:
        return state_of(self.paper, self.key)

    @property
    def is_draft(self) -> bool:
        return bool(self.text.strip()) and not (self.last and self.last.text.strip() == self.text.strip())

    @property
    def hint(self) -> str:
        return hint_for(self.question, self.rendered.variant)

    @property
    def palette(self) -> Palette:
        return palette_for(self.question, self.rendered.variant)

    @property
    def summary(self) -> tuple[str, str]:
        """What is kept for it, for the overview: a tone, and a key of the catalogues."""
        text = self.paper.text_in(self.key).strip()
        if self.last and text and text != self.last.text.strip():
            return "partial", "box_changed"
        if self.mark and (self.last or self.mark.decided):
            return tone(self.mark), f"tone_{tone(self.mark)}"
        if self.last:
            return SUBMITTED
        found = reading_of(text, self.question, self.rendered.variant)
        if found is None:
            return "missing", "overview_apart" if self.question.on_paper else "overview_missing"
        return ("unread", "overview_unreadable") if isinstance(found, str) else ("draft", "overview_draft")

    @property
    def points(self) -> str:
        return points_text(self.question.points, self.rendered.variant.language)

    @property
    def unit(self) -> str:
        return self.rendered.variant.unit_beside(self.question)

    @property
    def grid(self) -> tuple[list[list[str]], str]:
        return grid_of(self.text, self.question)

    @property
    def asks_for_a_unit(self) -> bool:
        return asks_for_a_unit(self.question, self.rendered.variant)

    def follows_from(self, keys: Collection[str]) -> bool:
        """Whether an answer in one of those boxes can change this one's verdict."""
        exercise = self.rendered.variant.exercise
        return any(f"{exercise.id}.{name}" in keys for name in exercise.definitions.behind(self.question.uses))

    def reading(self) -> tuple[Markup | str, str]:
        """How the box is read, and else why it cannot be."""
        found = reading_of(self.text, self.question, self.rendered.variant)
        if not isinstance(found, Reading):
            return "", found or ""
        if self.question.box in _TYPED_IN_FULL:
            return "", ""
        return self.rendered.maths(found.latex) if found.latex else found.shown, ""


def boxes_of(
    access: Access,
    paper: OnlinePaper,
    marks: MarkedPaper | None,
    typed: Mapping[str, TypedAnswer],
    outcomes: Mapping[str, Outcome],
) -> list[Box]:
    """A text that was refused stays in its box."""
    all_rendered = {variant: access.edition.rendered(variant) for variant in paper.variants(access.edition).values()}
    is_open, attempts, answers, boxes = access.phase is Phase.OPEN, access.attempts, paper.answers, []
    for key, variant, question in paper.questions(access.edition):
        last, outcome = answers.get(key), outcomes.get(key)
        left = max(0, attempts - ((last and last.attempt) or 0))
        text = paper.drafts.get(key, last.text if last else "")
        if outcome and not (outcome is Outcome.STALE and is_untouched(typed[key])):
            text = typed[key].text
        mark = marks.result.marks[key] if marks else None
        takes_answers = is_open and left > 0 and not paper.shows_solution(variant.exercise.id)
        boxes.append(Box(key, question, all_rendered[variant], text, last, left, takes_answers, outcome, mark, paper))
    return boxes
