"""The autograded notebook, which Formgrader and the feedback show. It is HTML with MathML, so it needs no network."""

import html
import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

from grader import limits
from grader.errors import shorten
from grader.marking.channels import BoxShape
from grader.marking.mark import Mark, Markdown
from grader.marking.question import Question
from grader.messages import say
from grader.messages.rewording import reworded
from grader.notebooks.assignment import Assignment
from grader.notebooks.cells import NotebookCell, answer_cell, fixed_cell, part_of
from grader.notebooks.found_answers import items, joined, within
from grader.notebooks.layout import AnswerCell, Variants
from grader.notebooks.marked_work import MarkedWork
from grader.notebooks.statements import TAG
from grader.notebooks.texts import plain, without_markup
from grader.render.hints import points_text
from grader.render.markdown import Renderer
from grader.render.maths import Unrenderable, mathml
from grader.render.pages import RenderedVariant

_PICTURES = ("image/png", "image/jpeg")
STYLE = Markup(
    '<style>math { font: 1.15em "Latin Modern Math", "STIX Two Math", "Cambria Math", "DejaVu Math TeX Gyre", math }'
    " .rendered_html img { border: none } .rendered_html table { margin-bottom: 1em }"
    " .rendered_html td, .rendered_html th { padding: .2em .7em; border: 1px solid #ccc }</style>"
)
_LONGEST_CELL = 100_000  # characters


def rebuilt(assignment: Assignment, variants: Variants, paper: MarkedWork) -> list[NotebookCell]:
    """The student's true statement, with their answers, and their own cells where they were."""
    ours = list(_our_cells(assignment, variants, paper))
    parts, last = set(map(part_of, ours)), None
    scratch: dict[str | None, list[NotebookCell]] = {}
    for anchor, cell in paper.work.scratch:
        last = anchor if anchor in parts else last or "heading"
        scratch.setdefault(last, []).append(_harmless(cell))
    return [each for cell in ours for each in (cell, *scratch.get(part_of(cell), ()))]


def _our_cells(assignment: Assignment, variants: Variants, paper: MarkedWork) -> Iterator[NotebookCell]:
    exam = assignment.exam
    all_rendered = [RenderedVariant(Renderer(variant), exam.numbers) for variant in variants.values()]
    title = all_rendered[0].text(exam.title, inline=True) or exam.id
    yield fixed_cell("heading", as_block(STYLE + Markup("<h1>{}</h1>").format(title)))
    for box in assignment.boxes:
        rendered, (variant, question) = all_rendered[box.slot], box.question(variants)
        if not box.index:
            name = rendered.heading()
            heading = Markup("<h2>{}</h2>").format(name) if name and name != title else Markup()
            yield fixed_cell(f"statement-{box.grade_id}", as_block(heading + rendered.text(variant.exercise.statement)))
        prompt = Markup("<h3>Question {} <small>{}</small></h3>{}").format(
            box.number,
            points_text(question.points, variant.language),
            rendered.text(question.prompt) or rendered.brief(question),
        )
        choices = Markup().join(Markup("<p><b>{}.</b> {}</p>").format(*each) for each in rendered.choices(question))
        yield fixed_cell(box.prompt, as_block(prompt + choices))
        yield answer_cell(box, as_block(_answer(box, question, paper)))


def _answer(box: AnswerCell, question: Question[Any], paper: MarkedWork) -> str:
    text, found = (
        shorten(paper.answers[box.grade_id].text, limits.PROSE_CHARACTERS),
        paper.work.answers.get(box.grade_id),
    )
    pictures = "".join(map(_attached, found.cells if found else ()))
    if question.box is BoxShape.PROSE:
        return f"{_students_markdown().render(text)}{pictures}"
    return f'<pre style="white-space: pre-wrap">{html.escape(text) or "–"}</pre>{pictures}'


def as_block(content: str) -> str:
    """On one line, which Markdown passes on untouched."""
    return f"<div>{content!s}</div>".replace("\r", "").replace("\n", "&#10;")


def _harmless(cell: Any) -> NotebookCell:
    """No script, and nothing to fetch: the teacher opens it while logged in."""
    source = shorten(joined(within(cell, "source")), _LONGEST_CELL)
    if within(cell, "cell_type") != "code":
        content = as_block(_students_markdown().render(source) + _attached(cell))
        return {"cell_type": "markdown", "metadata": {}, "source": content}
    outputs = [each for output in items(within(cell, "outputs"))[:100] for each in _output(output)]
    return {"cell_type": "code", "metadata": {}, "source": source, "execution_count": None, "outputs": outputs}


def _output(output: Any) -> Iterator[dict[str, Any]]:
    if pictures := dict(_pictures(within(output, "data"))):
        yield {"output_type": "display_data", "data": pictures, "metadata": {}}
        return
    error = ": ".join(filter(None, (joined(within(output, key)) for key in ("ename", "evalue"))))
    if text := joined(within(output, "text")) or joined(within(output, "data", "text/plain")) or error:
        yield {"output_type": "stream", "name": "stdout", "text": shorten(text, _LONGEST_CELL).rstrip("\n") + "\n"}


def _pictures(data: Any) -> Iterator[tuple[str, str]]:
    for media_type in _PICTURES:
        if re.fullmatch(r"[A-Za-z0-9+/]+={0,2}", content := "".join(joined(within(data, media_type)).split())):
            yield media_type, content


def _attached(cell: Any) -> str:
    attachments = within(cell, "attachments")
    pictures = (
        (each for data in attachments.values() for each in _pictures(data)) if isinstance(attachments, dict) else ()
    )
    return "".join(f'<p><img alt="" src="data:{media_type};base64,{content}"></p>' for media_type, content in pictures)


@cache
def _students_markdown() -> MarkdownIt:
    """Emphasis is off, since `a*b*c` is a product."""

    def maths(_: Any, tokens: Any, index: int, *__: Any) -> str:
        latex = tokens[index].content.strip()
        try:
            return mathml(latex) if len(latex) <= limits.FORMULA_CHARACTERS else html.escape(latex)
        except Unrenderable:
            return f"<code>{html.escape(latex)}</code>"

    parser = MarkdownIt("commonmark", {"html": False, "breaks": True}).enable("table")
    parser.disable(["image", "link", "autolink", "reference", "emphasis"])
    parser.use(dollarmath_plugin, allow_labels=False, double_inline=True)
    for name in ("math_inline", "math_inline_double", "math_block"):
        parser.add_render_rule(name, maths)
    return parser


def comment_on(mark: Mark, question: Question[Any], language: str, numbers: Mapping[str, str] | None = None) -> str:
    """As Markdown. What quotes the student stays text."""
    as_text = without_markup if question.choices else plain
    reading = [as_text(say(language, "read_as", reading=mark.read_as))] if mark.read_as else []
    remarks = (
        without_markup(each) if isinstance(each, Markdown) else plain(reworded(each, language, numbers))
        for each in mark.remarks
    )
    return " ".join((*reading, *remarks))


def key_to(rendered: RenderedVariant, question: Question[Any], *, with_rubric: bool) -> Markup:
    reference, language = rendered.reference(question), rendered.variant.language
    expected = (
        Markup("<p><b>{}</b> {}</p>").format(say(language, "page_expected"), reference) if reference else Markup()
    )
    rubric = rendered.text(question.rubric) if with_rubric else Markup()
    return expected + rubric + rendered.solution(question)


def aside(content: str, title: str = "") -> NotebookCell:
    heading = f"<p><small><b>{html.escape(title)}</b></small></p>" if title else ""
    source = as_block(f'<div style="border-left: 3px solid #999; padding-left: 1em">{heading}{content}</div>')
    return {"cell_type": "markdown", "metadata": {TAG: {"aside": True}}, "source": source}
