"""An exercise's texts as elements of XHTML, which each LMS takes with its own way of writing mathematics."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any
from urllib.parse import quote
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from defusedxml import ElementTree
from markdown_it.tree import SyntaxTreeNode

from grader.errors import Place, fault
from grader.exercise.variant import Variant
from grader.files.text import fit_for_xml
from grader.formula.texts import Text
from grader.lms.accepted import mistakes_of
from grader.marking.question import Question
from grader.messages import say
from grader.render.expected import ExpectedPiece, Latex, expected_pieces
from grader.render.figures import load_figure
from grader.render.hints import hint_for
from grader.render.markdown import tokens_of
from grader.render.maths import Unrenderable, mathml
from grader.render.worked import Worked

Maths = Callable[[str, bool], Element]
_TAGS = {"paragraph": "p", "heading": "h4", "list_item": "li", "fence": "pre", "code_block": "pre"}


def add(parent: Element, tag: str, text: object = None, /, **attributes: object) -> Element:
    child = SubElement(parent, tag, {name: str(value) for name, value in attributes.items()})
    child.text = None if text is None else str(text)
    return child


def as_html(element: Element) -> str:
    """What is inside it."""
    return re.sub(r"\A<[^>]*>|</[^>]*>\Z", "", tostring(element, encoding="unicode", method="html"))


def as_xml(root: Element, *, indented: bool = True) -> bytes:
    if indented:
        indent(root)
    text = fit_for_xml(tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'.encode()


def for_mathjax(latex: str, block: bool) -> Element:
    span = Element("span")
    span.text = rf"\[{latex}\]" if block else rf"\({latex}\)"
    return span


def as_canvas_equation(latex: str, block: bool) -> Element:
    latex = rf"\displaystyle {latex}" if block else latex
    source = f"/equation_images/{quote(quote(latex, safe=''))}?scale=1"
    attributes = {"class": "equation_image", "title": latex, "src": source, "alt": f"LaTeX: {latex}"}
    return Element("img", attributes | {"data-equation-content": latex})


def as_mathml(latex: str, block: bool) -> Element:
    element: Element = ElementTree.fromstring(mathml(latex, block=block))
    element.set("xmlns", "http://www.w3.org/1998/Math/MathML")
    for space in element.iterfind(".//*[@width='negativethinmathspace']"):  # MathML 2 has no such name
        space.set("width", "-0.1667em")
    return element


@dataclass
class Markup:
    variant: Variant
    maths: Maths
    address: Callable[[str, str, bytes], str]  # of a figure, from its file's name, its type and its content
    is_strict: bool = False  # QTI allows no style
    figures: dict[str, bytes] = field(default_factory=dict)
    is_brief: bool = False  # a table is ruled once, and not cell by cell

    def text(self, text: Text, *, inline: bool = False) -> Element:
        return self.markdown(self.variant.fill(text), text.place, inline=inline)

    def markdown(self, source: str, place: Place | None = None, *, inline: bool = False) -> Element:
        root = Element("span" if inline else "div")
        self._fill(
            root,
            SyntaxTreeNode(tokens_of(source, inline=inline)).children,
            place or Place(str(self.variant.exercise.path)),
        )
        return root

    def picture(self, source: str, description: str, place: Place) -> Element:
        figure = load_figure(self.variant.exercise, source, place)
        content = figure.filled(self.variant)
        name = f"{sha256(content).hexdigest()[:16]}.{figure.media_type.removeprefix('image/').removesuffix('+xml')}"
        self.figures[name] = content
        style = {} if self.is_strict else {"style": "max-width: 100%"}
        return Element("img", {"src": self.address(name, figure.media_type, content), "alt": description, **style})

    def formula(self, latex: str, block: bool, place: Place) -> Element:
        try:
            mathml(latex)
        except Unrenderable as error:
            raise fault(place, str(error)) from None
        return self.maths(latex, block)

    def _fill(self, parent: Element, nodes: Iterable[SyntaxTreeNode], place: Place) -> None:
        for node in nodes:
            kind = node.type
            if kind in ("text", "softbreak"):
                _append_text(parent, node.content or " ")
            elif kind.startswith("math"):
                holder = add(parent, "p") if kind == "math_block" else parent
                holder.append(self.formula(node.content.strip(), kind != "math_inline", place))
            elif kind == "image":
                parent.append(self.picture(str(node.attrs["src"]), node.content, place))
            elif kind == "ordered_list" and self.is_strict and "start" in node.attrs:  # QTI's lists start at 1
                for number, item in enumerate(node.children, int(node.attrs["start"])):
                    self._fill(entry := add(parent, "div"), item.children, place)
                    first = entry[0] if len(entry) and entry[0].tag == "p" else entry
                    first.text = f"{number}. {first.text or ''}"
            elif kind == "inline" or (kind == "link" and not re.match("https?://|mailto:", str(node.attrs["href"]))):
                self._fill(parent, node.children, place)
            else:
                child = add(parent, _TAGS.get(kind, node.tag), None if node.children else node.content or None)
                child.attrib.update(self._attributes(node))
                self._fill(child, node.children, place)
                if kind == "table" and len(child) == 1:
                    child[0].tag = "tbody"  # QTI needs one

    def _attributes(self, node: SyntaxTreeNode) -> dict[str, str]:
        if node.type == "link":
            return {"href": str(node.attrs["href"])}
        if self.is_strict:
            return {}
        if self.is_brief and node.type == "table":
            return {"border": "1", "cellpadding": "5", "style": "border-collapse: collapse; margin-bottom: 1em"}
        if self.is_brief and node.type in ("th", "td"):
            side = str(node.attrs.get("style", "")).removeprefix("text-align:")
            return {"align": side} if side else {}
        if node.type in ("th", "td"):
            return {"style": f"border: 1px solid #bbb; padding: .2em .6em; {node.attrs.get('style', '')}"}
        return (
            {"style": "margin-bottom: 1em"}
            if node.type == "table"
            else {name: str(value) for name, value in node.attrs.items()}
        )


def _append_text(parent: Element, text: str) -> None:
    if len(parent):
        parent[-1].tail = (parent[-1].tail or "") + text
    else:
        parent.text = (parent.text or "") + text


def literally(text: str) -> str:
    """As Markdown."""
    return re.sub(r"[\\`*_$\[\]<>#|!&~]", r"\\\g<0>", " ".join(text.split()))


def form_of(variant: Variant, question: Question[Any]) -> str:
    """How a manual answer is to be typed, as Markdown."""
    hint = "" if question.is_marked_by_hand else hint_for(question, variant)
    return f"*{literally(hint)}*" if hint else ""


def choices_of(variant: Variant, question: Question[Any]) -> str:
    """As Markdown, for a question that is answered by typing their letters."""
    return "".join(f"**{letter}.** {variant.fill(text).strip()}\n\n" for letter, _, text in variant.lettered(question))


def worked_lines(variant: Variant, question: Question[Any]) -> str:
    return "\n\n".join(rf"$\displaystyle {' '.join(line)}$" for line in Worked(variant).lines(question))


def expected_line(variant: Variant, question: Question[Any]) -> str:
    """As Markdown; none for prose."""

    def as_markdown(piece: ExpectedPiece) -> str:
        if isinstance(piece, Latex | Text):
            return rf"$\displaystyle {piece.source}$" if isinstance(piece, Latex) else variant.fill(piece).strip()
        return piece if isinstance(piece, str) else literally(piece.text)

    typed = "".join(map(as_markdown, expected_pieces(variant, question)))
    return typed and f"**{say(variant.language, 'page_expected')}** {typed}"


def solution_of(variant: Variant, question: Question[Any]) -> str:
    """As Markdown: the author's, or else one made from the formulas, and then the answer."""
    steps = variant.fill(question.solution).strip() or worked_lines(variant, question)
    return f"{steps}\n\n{expected_line(variant, question)}".strip()


def key_for_marker(variant: Variant, question: Question[Any]) -> str:
    if question.is_marked_by_hand:
        return f"{variant.fill(question.rubric).strip()}\n\n{variant.fill(question.solution)}".strip()
    credits = (
        f"- {literally(typed)}: {float(mistake.credit):.0%}. {' '.join(variant.fill(mistake.feedback).split())}"
        for mistake, value in mistakes_of(variant, question)
        if (typed := question.model_answer(value, variant.paper))
    )
    return "\n\n".join((expected_line(variant, question), "\n".join(credits))).strip()
