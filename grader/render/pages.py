"""Whole pages, from the templates in this folder. Everything is escaped unless it is `Markup`."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, partial
from string import ascii_uppercase
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from grader.errors import Problem
from grader.exercise.variant import Variant
from grader.formula.texts import Text
from grader.marking.choice import ChoiceQuestion
from grader.marking.prose import TextQuestion
from grader.marking.question import Question
from grader.messages import say
from grader.render.markdown import Renderer
from grader.units.precise import precisely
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
    return _templates().get_template(template).render(language=language, say=partial(say, language), **content)


@dataclass(frozen=True)
class Sheet:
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
        if not isinstance(question, ChoiceQuestion):
            return []
        lettered = zip(ascii_uppercase, self.variant.given.orders[question.id], strict=False)
        return [(letter, self.text(question.text_of(choice), inline=True)) for letter, choice in lettered]

    @precisely
    def reference(self, question: Question[Any]) -> Markup | str:
        if isinstance(question, TextQuestion):
            return self.text(question.rubric, inline=True)
        latex = question.model_latex(self.variant.reference(question), self.variant.paper)
        return (
            Markup(self.renderer.maths(rf"\displaystyle {latex}"))
            if latex
            else self.variant.model_answer(question) or ""
        )


def preview(variants: Iterable[Variant], title: str, *, solutions: bool) -> tuple[str, list[Problem]]:
    """The page, and what could not be drawn on it."""
    sheets = [Sheet(Renderer(variant)) for variant in variants]
    text = page("preview.html", sheets[0].variant.language, title=title, sheets=sheets, solutions=solutions)
    return text, sorted({problem for sheet in sheets for problem in sheet.renderer.problems})
