"""What a student reads in their notebook, as Jupyter's Markdown."""

import re
from base64 import b64encode
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any

from grader.errors import InputError, Place
from grader.exam.exam import Exam
from grader.exercise.variant import Variant
from grader.formula.texts import Text
from grader.marking.question import Question
from grader.messages import say
from grader.notebooks.layout import AnswerCell, Variants
from grader.render.data_files import data_files
from grader.render.figures import load_figure
from grader.render.hints import hint_for, points_text
from grader.render.markdown import Renderer, tokens_of
from grader.units.precise import precisely

_VERBATIM = r"(?P<fence>`+).+?(?P=fence)|\$\$.+?\$\$|\\.|\$[^$]+\$"
_PIECES = re.compile(
    rf"{_VERBATIM}|(?P<picture>!\[(?:[^\[\]]|\[[^\]]*\])*\]\((?:[^()]|\([^()]*\))*\))|<(?!https?://)", re.DOTALL
)


@dataclass
class NotebookTexts:
    """Figures are named `figure:DIGEST`, and kept apart: a class shares them."""

    exam: Exam
    boxes: list[AnswerCell]
    figures: dict[str, tuple[str, str]] = field(default_factory=dict)

    @precisely
    def parts(self, variants: Variants) -> dict[str, str]:
        """By name, in the order of the notebook."""
        first = next(iter(variants.values()))
        example = self.boxes[0].number
        parts = {
            "heading": self._heading(first, variants),
            "student": say(first.language, "notebook_student", student="`{student}`"),
            "advice": say(first.language, "notebook_advice", number=example),
        }
        for box in self.boxes:
            variant, question = box.question(variants)
            if not box.index:
                parts[f"statement-{box.grade_id}"] = self._statement(variant, box.slot + 1)
            parts[box.prompt] = self._prompt(variant, question, box.number)
        return parts

    def _heading(self, variant: Variant, variants: Variants) -> str:
        cover, language = self.exam.cover, variant.language
        duration = self._line(variant, cover.duration)
        facts = (
            self._line(variant, cover.institution),
            self._line(variant, cover.date),
            duration and f"{say(language, 'print_duration')} {duration}{' min' * duration.isdecimal()}",
            points_text(sum(each.exercise.max_points for each in variants.values()), language),
        )
        title = self._line(variant, self.exam.title) or plain(self.exam.id)
        return f"# {title}\n\n{' · '.join(filter(None, facts))}\n\n{self._text(variant, cover.instructions)}".strip()

    def _statement(self, variant: Variant, number: int) -> str:
        title = self._line(variant, variant.exercise.title)
        if len(self.exam.slots) > 1:
            title = " – ".join(filter(None, (f"{say(variant.language, 'print_exercise')} {number}", title)))
        elif title == self._line(variant, self.exam.title):
            title = ""
        statement = self._text(variant, variant.exercise.statement)
        return (f"## {title}\n\n{statement}" if title else f"---\n\n{statement}").strip()

    def _prompt(self, variant: Variant, question: Question[Any], number: str) -> str:
        language = variant.language
        lines = [
            f"### Question {number} ({points_text(question.points, language)})",
            self._text(variant, question.prompt) or f"`{question.id}`",
        ]
        lines += (f"**{letter}.** {self._line(variant, text)}" for letter, _, text in variant.lettered(question))
        unit = variant.unit_beside(question)
        if hint := ", ".join(
            filter(None, (hint_for(question, variant), unit and say(language, "notebook_in", unit=unit)))
        ):
            lines.append(f"*{say(language, 'notebook_form')} {plain(hint)}*")
        return "\n\n".join(lines)

    def _line(self, variant: Variant, text: Text) -> str:
        return " ".join(self._text(variant, text).split("\n"))

    def _text(self, variant: Variant, text: Text) -> str:
        place = text.place or Place(str(variant.exercise.path))

        def piece(found: re.Match[str]) -> str:
            if not found["picture"]:
                return "&lt;" if found[0] == "<" else found[0]
            image = next(iter(tokens_of(found[0], inline=True)[0].children or ()), None)
            if not image or image.type != "image":
                return found[0].replace("<", "&lt;")
            figure = load_figure(variant.exercise, str(image.attrGet("src")), place)
            content = figure.filled(variant)
            if figure.drawing:  # Jupyter's dark theme would swallow its lines
                content = re.sub(rb"</svg>\s*\Z", rb"<style>:root{background:white}</style></svg>", content)
            name = sha256(content).hexdigest()[:20]
            if name not in self.figures:  # as text, drawings that differ in a few numbers pack together
                self.figures[name] = figure.media_type, (content if figure.is_text else b64encode(content)).decode()
            return f"![{re.sub(r'[][$<>]', '', image.content)}](figure:{name})"

        # Jupyter strips a link that holds its own file, so the helpers' cell writes them.
        files = (
            f"\n\n<details><summary>{plain(say(variant.language, 'notebook_data', name=name))}</summary>"
            f"\n\n```\n{content}```\n\n</details>\n"
            for name, content in data_files(text, variant)
        )
        return _PIECES.sub(piece, variant.fill(text).strip()) + "".join(files)


def without_markup(markdown: str) -> str:
    """The author's Markdown, in which HTML stays text."""
    return _PIECES.sub(lambda found: "&lt;" if found[0] == "<" else found[0], markdown)


def plain(text: str) -> str:
    """As Markdown that shows just this text. To Jupyter, `\\[` and `\\$` would be mathematics."""
    text = re.sub(r"[&<\[\\$]", lambda found: f"&#{ord(found[0])};", " ".join(text.split()))
    return re.sub(r"[*_`~]", r"\\\g<0>", text)


def refuse_undrawable(exam: Exam, variants: Variants) -> None:
    problems = set()
    for variant in variants.values():
        renderer = Renderer(variant)
        for text in (*variant.exercise.asked, exam.title, exam.cover.instructions):
            renderer.html(text)
        problems |= set(renderer.problems)
    if problems:
        raise InputError(*sorted(problems))
