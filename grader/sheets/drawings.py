"""An SVG as Typst can print it. Typst reads less of SVG than a browser does, and says nothing of what it drops."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from grader import limits

_ARGUMENT = r"(?:[^(),<>\"]|\([^()<>\"]*\))*+"
_VARIABLE = re.compile(rf"\bvar\(\s*(--[\w-]+)\s*(?:,({_ARGUMENT}))?\)")
_LIGHT_DARK = re.compile(rf"\blight-dark\(({_ARGUMENT}),{_ARGUMENT}\)")
_DECLARATION = re.compile(r"(?<![\w-])(--[\w-]+)\s*:\s*([^;{}<>\"']{1,100});?")
_OVER_A_LETTER = re.compile("[\u20d0-\u20ff]")
# draw.io's line for a viewer that has no HTML, as Typst has none.
_APOLOGY = re.compile(r"(?<=>)(?:Text is not SVG - cannot display|Viewer does not support full SVG 1\.1)(?=</text>)")
_DEEPEST = 5  # variables that stand for variables


class Unprintable(Exception):
    """The rest of a sentence that starts with the figure's name."""


def printable(svg: bytes, *, has_values: bool) -> bytes:
    """`has_values` if it shows a student's own, which a picture of its text cannot."""
    if reason := next(_objections(svg, has_values), None):
        raise Unprintable(reason)
    return _in_plain_colours(_APOLOGY.sub("", svg.decode())).encode()


def text_of(svg: bytes) -> str:
    return "".join(ElementTree.fromstring(svg).itertext())


def _objections(svg: bytes, has_values: bool) -> Iterator[str]:
    if not re.search(rb"foreignObject|flowRoot|&#|\xe2\x83", svg):
        return
    for parent in ElementTree.fromstring(svg).iter():
        for child in parent:
            kind = child.tag.rpartition("}")[2]
            if kind == "foreignObject" and _letters(child) and not _has_stand_in(parent, child, has_values):
                yield "has text as HTML (`foreignObject`), which cannot be printed. Save it with plain SVG text."
            elif kind == "flowRoot" and _letters(child):
                yield "has flowed text (`flowRoot`), which cannot be printed. Convert it to plain text."
            elif kind == "text" and _OVER_A_LETTER.search(_letters(child)):
                yield "has an arrow typed over a letter, which would print as a box. Draw the arrow as a line."


def _letters(element: Element) -> str:
    return "".join("".join(element.itertext()).split())


def _has_stand_in(parent: Element, html: Element, has_values: bool) -> bool:
    """draw.io puts one beside each label, and cuts it short when it is long."""
    return parent.tag.endswith("}switch") and any(
        _letters(other) == _letters(html) or (other.tag.endswith("}image") and not has_values)
        for other in parent
        if other is not html
    )


def _in_plain_colours(svg: str) -> str:
    """draw.io gives each colour for a light and a dark screen. Typst would fill in black, and draw no line."""
    if "var(" not in svg and "light-dark(" not in svg:
        return svg
    declared = dict(_DECLARATION.findall(svg)[::-1])
    svg = _DECLARATION.sub("", svg)  # Typst reads no further in a style that has one
    for _ in range(_DEEPEST):
        svg = _VARIABLE.sub(lambda used: declared.get(used[1]) or used[2] or used[0], svg)
        svg = _LIGHT_DARK.sub(r"\1", svg)
        if len(svg) > 2 * limits.FIGURE_BYTES:
            break
    if re.search(r"(?:fill|stroke|color)\s*[:=]\s*[\"']?\s*(?:var|light-dark)\(", svg):
        raise Unprintable("has colours that only a browser can work out (`var`). Save it with plain colours.")
    return svg
