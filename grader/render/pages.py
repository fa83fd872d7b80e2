"""Whole pages, from the templates in this folder. Everything is escaped unless it is `Markup`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, partial
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from grader.errors import ExerciseError, Problem
from grader.exercise.variant import Variant
from grader.formula.texts import Text
from grader.marking.mark import Mark, Markdown
from grader.marking.question import Question
from grader.messages import say
from grader.render.expected import ExpectedPiece, Latex, expected_pieces
from grader.render.markdown import Renderer
from grader.render.worked import Worked
from grader.units.precise import precisely, trusted
from grader.units.printing import show_number


@cache
def _templates() -> Environment:
    return Environment(
        loader=PackageLoader("grader.render"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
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
    return "–" if value is None else show_number(trusted(Decimal(f"{value:.{decimals}f}")), language, typeset=True)


def percent(language: str, share: float | None) -> str:
    return "–" if share is None else say(language, "page_percent", value=round(100 * share))


@dataclass(frozen=True)
class RenderedVariant:
    """A variant, as the templates see it."""

    renderer: Renderer

    @property
    def variant(self) -> Variant:
        return self.renderer.variant

    def text(self, text: Text, *, inline: bool = False) -> Markup:
        return Markup(self.renderer.html(text, inline=inline))

    def title(self) -> Markup | str:
        return self.text(self.variant.exercise.title, inline=True) or self.variant.exercise.id

    def points(self, question: Question[Any]) -> str:
        return show_number(question.points, self.variant.language)

    def choices(self, question: Question[Any]) -> list[tuple[str, Markup]]:
        return [(letter, self.text(text, inline=True)) for letter, _, text in self.variant.lettered(question)]

    @precisely
    def solution(self, question: Question[Any]) -> Markup:
        """The author's, or else one made from the formulas."""
        if question.solution:
            return self.text(question.solution)
        lines = (
            " ".join(self.maths(rf"{{}}{piece}") for piece in line) for line in Worked(self.variant).lines(question)
        )
        return Markup("".join(f'<p class="step wide" tabindex="0">{line}</p>' for line in lines))

    def maths(self, latex: str) -> Markup:
        return Markup(self.renderer.maths(rf"\displaystyle {latex}"))

    def remark(self, remark: str) -> Markup | str:
        return self.text(Text({"": (remark,)}), inline=True) if isinstance(remark, Markdown) else remark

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

    def as_answered(self, marks: Mapping[str, Mark]) -> "RenderedVariant":
        """`marks` are a whole paper's. Its solutions then follow the values that the student picked."""
        keys = self.variant.exercise.keys
        variant = self.variant.as_answered({name: marks[key].answer for name, key in keys.items() if key in marks})
        return self if variant is self.variant else RenderedVariant(replace(self.renderer, variant=variant))


def preview(variants: Iterable[Variant], title: str, *, solutions: bool) -> tuple[str, list[Problem]]:
    """The page, and what could not be drawn on it."""
    all_rendered = [RenderedVariant(Renderer(variant)) for variant in variants]
    text = page(
        "preview.html", all_rendered[0].variant.language, title=title, all_rendered=all_rendered, solutions=solutions
    )
    return text, sorted({problem for rendered in all_rendered for problem in rendered.renderer.problems})
