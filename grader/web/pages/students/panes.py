"""A paper is shown one exercise at a time. Each has a pane, and the address's fragment says which is in view."""

from dataclasses import dataclass

from markupsafe import Markup

from grader.exercise.variant import Variant
from grader.render.pages import RenderedVariant
from grader.web.served.editions import Edition


@dataclass(frozen=True, slots=True)
class PaneQuestion:
    key: str
    number: str

    @property
    def anchor(self) -> str:
        return "q" + self.number.replace(".", "-")


@dataclass(frozen=True, slots=True)
class Pane:
    place: int  # from 1
    rendered: RenderedVariant
    questions: list[PaneQuestion]

    @property
    def exercise(self) -> str:
        return self.rendered.variant.exercise.id

    @property
    def anchor(self) -> str:
        return f"exercise-{self.place}"

    @property
    def title(self) -> Markup:
        """Empty if it has none: its id is not for students."""
        return self.rendered.text(self.rendered.variant.exercise.title, inline=True)


def panes_of(edition: Edition, variants: list[Variant]) -> list[Pane]:
    numbers = edition.exam.numbers
    return [
        Pane(place, edition.rendered(each), [PaneQuestion(key, numbers[key]) for key in each.exercise.keys.values()])
        for place, each in enumerate(variants, 1)
    ]
