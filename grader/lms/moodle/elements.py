"""The parts that both forms of a Moodle export share."""

import re
from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from typing import Any
from xml.etree.ElementTree import Element, tostring

from grader.exercise.variant import Variant
from grader.lms.accepted import written
from grader.lms.markup import Markup, add, as_html, as_xml, for_mathjax, key_for_marker
from grader.lms.moodle.layout import Layout
from grader.lms.plan import Numbered, Plan
from grader.marking.question import Question

# Moodle draws these as pictures wherever they stand, even within an attribute or a drawing's path.
_EMOTICONS = (
    ":-) :) :-D ;-) :-/ V-. :-P :-p B-) ^-) 8-) :o) :-( :( 8-. :-I :-X 8-o P-| 8-[ xx-P |-. }-] "
    "(grr) (h) (heart) (y) (n) (martin)"
)
_OWN_SIGNS = re.compile(
    "|".join(
        (
            r"\{(?=[0-9]*:[A-Z]|#|=|gv[0-9]+\})",  # would start a box, a formula or a wildcard
            "_(?=____)",  # would be replaced by the answer's box
            *map(re.escape, (*_EMOTICONS.split(), "( )")),
        )
    )
)


def moodle_markup(variant: Variant) -> Markup:
    return Markup(variant, for_mathjax, lambda name, *_: f"@@PLUGINFILE@@/{name}")


def inert(element: Element) -> str:
    """As HTML in which Moodle finds nothing to replace: the last sign of each such thing becomes an entity."""
    html, count = as_html(element), 1
    while count:  # an entity's semicolon may start a wink
        html, count = _OWN_SIGNS.subn(lambda found: f"{found[0][:-1]}&#{ord(found[0][-1])};", html)
    return html


def tag_line(code: str, number: object = None) -> str:
    return (
        f'<p style="text-align: right; color: #777"><small>[{code}{"" if number is None else f"/{number}"}]</small></p>'
    )


@dataclass
class MoodleFile:
    plan: Plan
    root: Element = field(default_factory=lambda: Element("quiz"))

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.plan)

    def category(self, *names: str) -> None:
        add(add(add(self.root, "question", type="category"), "category"), "text", "/".join(names))

    def as_bytes(self) -> bytes:
        """Under a category named after the content.

        An import only adds, so a mended export would else be drawn from together with the faulty one, and a dataset
        would silently take the values of an earlier one of its name.
        """
        kind = f"({self.plan.exports.form}, {self.plan.language})"
        top = f"{self.plan.exam.id} {kind} {sha256(tostring(self.root)).hexdigest()[:6]}"
        for path in self.root.iterfind("question/category/text"):
            path.text = f"$course$/top/{top}/{path.text}"
        self.plan.category = top
        return re.sub(rb"(?<=<text>)[^<]*&lt;[^<]*", _as_cdata, as_xml(self.root))

    def question(
        self, kind: str, name: str, text: str, solution: str, points: float, figures: Mapping[str, bytes]
    ) -> Element:
        question = add(self.root, "question", type=kind)
        add(add(question, "name"), "text", name[:250])
        rich_text(question, "questiontext", text, figures)
        rich_text(question, "generalfeedback", solution, figures)
        add(question, "defaultgrade", written(points))
        return question

    def essay(
        self,
        name: str,
        text: str,
        solution: str,
        asked: Question[Any],
        variants: Numbered,
        figures: Mapping[str, bytes],
    ) -> None:
        """With the model answer for whoever marks it: one for each variant, if they differ."""
        question = self.question("essay", name, text, solution, float(asked.points), figures)
        is_prose = asked.is_marked_by_hand
        takes_a_file = asked.on_paper
        settings = {
            "responseformat": "plain",
            "responserequired": int(not takes_a_file),
            "responsefieldlines": 10 if is_prose else 2,
        }
        for key, value in (settings | {"attachments": int(takes_a_file), "attachmentsrequired": 0}).items():
            add(question, key, value)
        keys: dict[str, list[int]] = {}
        for number, variant in variants.items():
            keys.setdefault(key_for_marker(variant, asked), []).append(number)
        markups = {key: moodle_markup(variants[numbers[0]]) for key, numbers in keys.items()}
        labels = {
            key: f"**{', '.join(f'…/{each}' for each in numbers)}**\n\n" * (len(keys) > 1)
            for key, numbers in keys.items()
        }
        key_text = "".join(inert(markup.markdown(labels[key] + key)) for key, markup in markups.items())
        rich_text(
            question,
            "graderinfo",
            key_text,
            {name: each for markup in markups.values() for name, each in markup.figures.items()},
        )
        rich_text(question, "responsetemplate", "", {})


def _as_cdata(escaped: re.Match[bytes]) -> bytes:
    """Moodle's parser drops a space that stands alone between two entities, such as that between two formulas."""
    html = escaped[0].replace(b"&lt;", b"<").replace(b"&gt;", b">").replace(b"&amp;", b"&")
    return b"<![CDATA[" + html.replace(b"]]>", b"]]]]><![CDATA[>") + b"]]>"


def rich_text(parent: Element, tag: str, text: str, figures: Mapping[str, bytes]) -> Element:
    element = add(parent, tag, format="html")
    add(element, "text", text)
    for name, content in figures.items():
        if name in text:
            add(element, "file", b64encode(content).decode(), name=name, path="/", encoding="base64")
    return element


def if_alike(texts: Sequence[str]) -> str | None:
    return texts[0] if len(set(texts)) == 1 else None
