"""Whole pages, from the templates in this folder. Everything is escaped unless it is `Markup`."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache, partial
from itertools import pairwise
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from grader.errors import ExerciseError, Problem
from grader.exercise.variant import Variant
from grader.formula.texts import Text
from grader.marking.mark import Mark, Markdown, rounded
from grader.marking.question import Question
from grader.messages import say
from grader.messages.rewording import numbers_by_id, reworded
from grader.render.expected import ExpectedPiece, Latex, expected_pieces
from grader.render.markdown import Renderer, tokens_of
from grader.render.worked import Worked
from grader.units.precise import precisely, trusted
from grader.units.printing import show_number

_PICTURE = re.compile(r"!\[(?:[^\[\]]|\[[^\]]*\])*\]\((?:[^()]|\([^()]*\))*\)")


@cache
def _templates() -> Environment:
    return Environment(
        loader=PackageLoader("grader.render"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,  # or each `include` would look at its file again
    )


def page(template: str, language: str, **content: object) -> str:
    helpers = {
        "say": partial(say, language),
        "number": partial(figure, language),
        "percent": partial(percent, language),
    }
    return _templates().get_template(template).render(language=language, **helpers, **content)


def figure(language: str, value: float | None, decimals: int = 2) -> str:
    """With no zeros at its end."""
    return "–" if value is None else show_number(trusted(rounded(value, decimals)), language, typeset=True)


def percent(language: str, share: float | None) -> str:
    return "–" if share is None else say(language, "page_percent", value=round(100 * share))


@dataclass(frozen=True, slots=True)
class MarkedQuestion:
    question: Question[Any]
    mark: Mark

    @property
    def lost(self) -> float:
        return max(self.mark.max_points - self.mark.points, 0)


@dataclass(frozen=True)
class RenderedVariant:
    """A variant, as the templates see it."""

    renderer: Renderer
    numbers: Mapping[str, str] | None = None  # the exam's, by `exercise.question`. Without them, remarks show ids
    language: str | None = None  # of the remarks, for a reader who is not the student

    @property
    def variant(self) -> Variant:
        return self.renderer.variant

    def text(self, text: Text, *, inline: bool = False) -> Markup:
        return Markup(self.renderer.html(text, inline=inline))

    def title(self) -> Markup | str:
        return self.text(self.variant.exercise.title, inline=True) or self.variant.exercise.id

    @cached_property
    def _numbers_by_id(self) -> dict[str, str]:
        return numbers_by_id(self.variant.exercise.id, self.numbers or {})

    def number(self, question: Question[Any]) -> str:
        return self._numbers_by_id.get(question.id) or str(list(self.variant.exercise.questions).index(question.id) + 1)

    def anchor(self, question: Question[Any]) -> str:
        """The `id` that a page gives the question, and that its summary links to."""
        return f"question-{self.number(question)}"

    def heading(self) -> Markup | str:
        """`Exercise 2 – Title`, or the title of an exercise that is alone. It is never an id."""
        place = next(iter(self._numbers_by_id.values()), "").rpartition(".")[0]
        name = place and f"{say(self.variant.language, 'print_exercise')}\u00a0{place}"
        return Markup(" – ").join(filter(None, (name, self.text(self.variant.exercise.title, inline=True))))

    def brief(self, question: Question[Any]) -> Markup | str:
        """Its prompt on one line, with no figure or table. If it has none, its id is all that says what is asked."""
        line = _on_one_line(self.variant.fill(question.prompt))
        return self.text(Text({"": (line,)}), inline=True) if question.prompt else question.id

    def points(self, question: Question[Any]) -> str:
        return show_number(question.points, self.variant.language)

    def choices(self, question: Question[Any]) -> list[tuple[str, Markup]]:
        return [(letter, self.text(text, inline=True)) for letter, _, text in self.variant.lettered(question)]

    @precisely
    def solution(self, question: Question[Any]) -> Markup:
        """The author's, or else one made from the formulas."""
        if question.solution:
            return self.text(question.solution)
        lines = (" ".join(self.maths(rf"{{}}{piece}") for piece in line) for line in self._worked.lines(question))
        return Markup("".join(f'<p class="step wide" tabindex="0">{line}</p>' for line in lines))

    @cached_property
    def _worked(self) -> Worked:
        return Worked(self.variant)

    def maths(self, latex: str) -> Markup:
        return Markup(self.renderer.maths(rf"\displaystyle {latex}"))

    def remark(self, remark: str) -> Markup | str:
        if not isinstance(remark, Markdown):
            return reworded(remark, self.language or self.variant.language, self._numbers_by_id)
        return self.text(Text({"": (self._translated(remark),)}), inline=True)

    @precisely
    def _translated(self, remark: Markdown) -> str:
        """The feedback of one of the exercise's mistakes, if its author also wrote it in the reader's language."""
        variant = self.variant
        if self.language in (None, variant.language):
            return remark
        texts = (mistake.feedback for each in variant.exercise.questions.values() for mistake in each.mistakes)
        return next(
            (variant.fill(text, self.language) for text in texts if variant.fill(text).strip() == remark), remark
        )

    def reading(self, question: Question[Any], mark: Mark) -> Markup | str:
        """A choice is read as the author's own text."""
        if mark.latex:
            return self.maths(mark.latex)
        return self.remark(Markdown(mark.read_as)) if question.choices and mark.read_as else mark.read_as or ""

    @precisely
    def reference(self, question: Question[Any]) -> Markup | str:
        try:
            return Markup().join(map(self._piece, expected_pieces(self.variant, question)))
        except ExerciseError as error:
            self.renderer.problems += error.problems
            return ""

    def _piece(self, piece: ExpectedPiece) -> Markup | str:
        if isinstance(piece, Latex | Text):
            return self.maths(piece.source) if isinstance(piece, Latex) else self.text(piece, inline=True)
        return piece if isinstance(piece, str) else piece.text

    def answered(self, marks: Mapping[str, Mark]) -> list[MarkedQuestion]:
        """Those of its questions that are among a paper's `marks`."""
        exercise = self.variant.exercise
        return [
            MarkedQuestion(exercise.questions[name], marks[key]) for name, key in exercise.keys.items() if key in marks
        ]

    def as_answered(self, marks: Mapping[str, Mark]) -> "RenderedVariant":
        """`marks` are a whole paper's. Its solutions then follow the values that the student picked."""
        keys = self.variant.exercise.keys
        variant = self.variant.as_answered({name: marks[key].answer for name, key in keys.items() if key in marks})
        return self if variant is self.variant else replace(self, renderer=replace(self.renderer, variant=variant))


@lru_cache(maxsize=1024)
def _on_one_line(markdown: str) -> str:
    pieces = (
        f"${token.content.strip()}$" if token.type == "math_block" else token.content
        for before, token in pairwise([None, *tokens_of(markdown)])
        if token and (token.type == "math_block" or (before and before.type == "paragraph_open"))
    )
    return " ".join(_PICTURE.sub("", " ".join(pieces)).replace("$$", "$").split())


def preview(
    variants: Iterable[Variant], title: str, *, solutions: bool, numbers: Mapping[str, str] | None = None
) -> tuple[str, list[Problem]]:
    """The page, and what could not be drawn on it."""
    all_rendered = [RenderedVariant(Renderer(variant), numbers) for variant in variants]
    text = page(
        "preview.html", all_rendered[0].variant.language, title=title, all_rendered=all_rendered, solutions=solutions
    )
    return text, sorted({problem for rendered in all_rendered for problem in rendered.renderer.problems})
