"""An exercise's texts as the nested lists that `typst/texts.typ` draws."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from hashlib import sha256
from itertools import pairwise

from markdown_it.tree import SyntaxTreeNode

from grader.errors import Place, fault
from grader.exercise.variant import Variant
from grader.formula.texts import Text
from grader.messages import LANGUAGES, catalogue
from grader.render.figures import load_figure
from grader.render.markdown import tokens_of
from grader.render.maths import Unrenderable
from grader.sheets.drawings import Unprintable, printable
from grader.sheets.maths import TypstNode, formula
from grader.sheets.typography import Typographer, with_semicolons

_WRAPPERS = {"strong": "strong", "em": "emphasis", "heading": "heading", "blockquote": "quotation"}
_SURELY_FITS = 60  # characters of LaTeX
_MOST_WRAPPED, _SHORT_CELL = 5, 20  # columns, characters: any other table is shrunk to the page
_PLAIN = {"hardbreak": ["break"], "softbreak": " ", "hr": ["rule"]}
_IF_TYPING = "|".join(re.escape(catalogue(language)["sheet_if_typing"]) for language in LANGUAGES)
_ON_TYPING = re.compile(rf"(?:\A|(?<=\n\n))(?:{_IF_TYPING})\b(?:.+\n?)*")


@dataclass
class SheetTexts:
    """Raises `InputError` at what cannot be drawn: a sheet with a hole in it must not reach the printer."""

    variant: Variant
    figures: dict[str, bytes] = field(default_factory=dict)  # by file name
    is_for_a_pen: bool = False  # then a paragraph that starts with "If you type your answers" is left out

    def block(self, text: Text) -> TypstNode:
        return self._read(text, inline=False)

    def line(self, text: Text) -> TypstNode:
        return self._read(text, inline=True)

    def maths(self, latex: str, place: Place) -> TypstNode:
        """Full size, in a line. One that is long is measured, and shrunk if it must be."""
        return ["result", len(latex) > _SURELY_FITS, _formula(latex, ".", place)]

    def _read(self, text: Text, *, inline: bool) -> TypstNode:
        variant = self.variant
        source, language = variant.fill(text), variant.language
        if self.is_for_a_pen:
            source = _ON_TYPING.sub("", source)
        if not source.strip():
            return None
        # In a text written for French readers, a point between digits may be a product: 8.10^3.
        is_borrowed = language not in text.versions and language != variant.exercise.written_in
        mark = catalogue(language)["decimal_mark"] if is_borrowed else "."
        place = text.place or Place(str(variant.exercise.path))
        node = _parsed(source, inline, language, mark, place)
        return self._with_figures(node, place) if "![" in source else node

    def _with_figures(self, node: TypstNode, place: Place) -> TypstNode:
        if not isinstance(node, list) or node[:1] in (["maths"], ["display"]):
            return node
        if node[:1] != ["picture"] or len(node) != 3 or not isinstance(node[1], tuple):
            return [self._with_figures(part, place) for part in node]
        figure = load_figure(self.variant.exercise, node[1][0], place)
        content = figure.filled(self.variant)
        try:
            content = printable(content, has_values=any(figure.drawing.slots())) if figure.drawing else content
        except Unprintable as error:
            raise fault(place, f"`{node[1][0]}` {error}") from None
        suffix = figure.media_type.removeprefix("image/").removesuffix("+xml")
        prefix = "plot-" if figure.plot else ""  # texts.typ prints those larger, to be read from
        name = f"{prefix}{sha256(content).hexdigest()[:24]}.{suffix}"
        self.figures[name] = content
        return ["picture", name, node[2]]


@lru_cache(maxsize=512)
def _parsed(source: str, inline: bool, language: str, decimal_mark: str, place: Place) -> TypstNode:
    return _Reader(Typographer(language), decimal_mark, place).node(SyntaxTreeNode(tokens_of(source, inline=inline)))


def _formula(latex: str, decimal_mark: str, place: Place) -> TypstNode:
    try:
        return formula(latex.strip(), decimal_mark)
    except Unrenderable as error:
        raise fault(place, str(error)) from None


@dataclass(frozen=True)
class _Reader:
    typographer: Typographer
    decimal_mark: str
    place: Place

    def node(self, node: SyntaxTreeNode) -> TypstNode:
        kind = node.type
        if kind == "text":
            return self.typographer.set(node.content)
        if kind in _PLAIN:
            return _PLAIN[kind]
        if kind in ("code_inline", "fence", "code_block"):
            return ["code", node.content.removesuffix("\n"), kind != "code_inline"]
        if kind.startswith("math"):
            latex = with_semicolons(node.content) if self.typographer.has_decimal_commas else node.content
            return [
                "maths" if kind == "math_inline" else "display",
                _formula(latex, self.decimal_mark, self.place),
            ]
        if kind == "image":
            return ["picture", (str(node.attrs["src"]),), node.content]
        if kind == "table":
            return self._table(node)
        children = self._all(node.children)
        if kind == "link" and re.match("https?://|mailto:", address := str(node.attrs["href"])):
            return ["link", address, ["sequence", *children]]
        if kind in ("bullet_list", "ordered_list"):
            return ["list", int(node.attrs.get("start", 1)) if kind == "ordered_list" else None, *children]
        if kind == "paragraph":
            shown = {child.type for child in node.children[0].children if child.content.strip() or child.type != "text"}
            children = children[0][1:] if isinstance(children[0], list) and children[0][0] == "sequence" else children
            return ["figure" if shown - {"softbreak"} == {"image"} else "paragraph", *children]
        if kind == "root":
            for before, after in pairwise(children):
                if before[0] == "paragraph" and after[0] in ("figure", "table", "display"):
                    before[0] = "lead"  # it stays on the page of what it introduces
        if kind in _WRAPPERS:
            return [_WRAPPERS[kind], *children]
        return children[0] if len(children) == 1 and kind != "root" else ["sequence", *children]

    def _all(self, nodes: Iterable[SyntaxTreeNode]) -> list[TypstNode]:
        return [self.node(node) for node in nodes]

    def _table(self, table: SyntaxTreeNode) -> TypstNode:
        rows = [row.children for section in table.children for row in section.children]
        sides = [str(cell.attrs.get("style", "left")).removeprefix("text-align:") for cell in rows[0]]
        words = (sum(len(each.content) for each in cell.walk() if each.type == "text") for row in rows for cell in row)
        can_wrap = len(sides) <= _MOST_WRAPPED and max(words) > _SHORT_CELL
        return ["table", sides, can_wrap, *map(self._all, rows)]
