"""An exercise's texts as HTML. Markup that a text holds stays text."""

import html
import re
from base64 import b64encode
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from grader.errors import InputError, Place, Problem
from grader.exercise.variant import Variant
from grader.formula.texts import Text
from grader.messages import say
from grader.render.data_files import data_files
from grader.render.figures import load_figure
from grader.render.maths import Unrenderable, in_pieces, mathml

# A browser would break the line between a formula and its comma.
_BEFORE_PUNCTUATION = re.compile(r'<math display="inline">(?:(?!</math>).)*</math>(?:[,.;:)]|\u00a0[:;?!])')


@dataclass
class Renderer:
    """What cannot be drawn is shown as it was written, and kept in `problems`."""

    variant: Variant
    problems: list[Problem] = field(default_factory=list)
    place: Place = field(init=False)

    def html(self, text: Text, *, inline: bool = False) -> str:
        self.place = text.place or Place(str(self.variant.exercise.path))
        source = self.variant.fill(text)
        rendered: str = (
            _markdown().renderInline(source.strip(), {"by": self})
            if inline
            else _markdown().render(source, {"by": self})
        )
        rendered = self._with_downloads(rendered, text) if "<table>" in rendered else rendered
        return _BEFORE_PUNCTUATION.sub(
            r'<span class="whole">\g<0></span>', re.sub(" (?=[:;?!»](?:\\s|<|$))", "\u00a0", rendered)
        )

    def _with_downloads(self, rendered: str, text: Text) -> str:
        """Each after its own table, which is known by how it is drawn alone."""
        words = say(self.variant.language, "page_download")
        for alone in (Text({"": (part,)}) for part in text.parts(self.variant.language)):
            for name, content in data_files(alone, self.variant):
                address = f"data:text/csv;base64,{b64encode(content.encode('utf-8-sig')).decode()}"
                link = f'<p class="download"><a download="{html.escape(name)}" href="{address}">{words}</a></p>'
                table = _markdown().render(self.variant.fill(alone), {"by": self})
                rendered = rendered.replace(table, table + link, 1) if table in rendered else rendered + link
        return rendered

    def maths(self, latex: str, *, block: bool = False) -> str:
        try:
            return mathml(latex, block=block)
        except Unrenderable as error:
            self.problems.append(Problem(self.place, str(error)))
            return f"<code>{html.escape(latex)}</code>"

    def figure(self, source: str, description: str) -> str:
        try:
            address = load_figure(self.variant.exercise, source, self.place).address(self.variant)
        except InputError as error:
            self.problems += error.problems
            return f"<em>[{html.escape(description or source)}]</em>"
        return f'<img src="{address}" alt="{html.escape(description)}">'


@lru_cache(maxsize=1024)
def figures_in(markdown: str) -> tuple[str, ...]:
    return tuple(str(token.attrGet("src")) for token in _inline_tokens(markdown) if token.type == "image")


def stray_latex(markdown: str) -> str | None:
    """Words that a lone `$` has left outside their formula."""
    words = (token.content for token in _inline_tokens(markdown) if token.type == "text")
    return next((text for text in words if "$" in text and any(sign in text for sign in "\\_^{")), None)


def tokens_of(markdown: str, *, inline: bool = False) -> list[Token]:
    return _markdown().parseInline(markdown.strip()) if inline else _markdown().parse(markdown)


def _inline_tokens(markdown: str) -> Iterator[Token]:
    return (child for token in tokens_of(markdown) for child in token.children or ())


@cache
def _markdown() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.use(dollarmath_plugin, allow_labels=False, double_inline=True)

    def maths(_: Any, tokens: Sequence[Token], index: int, __: Any, env: dict[str, Renderer]) -> str:
        block = tokens[index].type != "math_inline"
        latex = tokens[index].content.strip()
        if block:
            return f'<span class="wide">{env["by"].maths(latex, block=True)}</span>'
        return "<wbr>".join(map(env["by"].maths, in_pieces(latex)))

    def image(_: Any, tokens: Sequence[Token], index: int, __: Any, env: dict[str, Renderer]) -> str:
        return env["by"].figure(str(tokens[index].attrGet("src")), tokens[index].content)

    for name in ("math_inline", "math_inline_double", "math_block"):
        parser.add_render_rule(name, maths)
    parser.add_render_rule("image", image)
    parser.add_render_rule("table_open", lambda *_: '<div class="wide"><table>\n')
    parser.add_render_rule("table_close", lambda *_: "</table></div>\n")
    return parser
