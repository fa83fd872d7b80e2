"""LaTeX as the nested lists that `typst/maths.typ` draws. They are data, so no formula can become Typst code."""

import html
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any
from unicodedata import normalize
from xml.etree.ElementTree import Element

from grader.render.maths import converted

TypstNode = Any  # a string, or a list that starts with its kind

_ACCENTS = {
    **dict(
        zip("→←↔˙¨^~ˇ´`˘˚", "\u20d7\u20d6\u20e1\u0307\u0308\u0302\u0303\u030c\u0301\u0300\u0306\u030a", strict=True)
    ),
    **{"¯": "\u0304", "\u20db": "\u20db", "\u20dc": "\u20dc"},
}
_OVER_AND_UNDER = {"―": "line", "‾": "line", "_": "line", "⏟": "brace", "⏞": "brace"}
_PRIMES = {"′": 1, "″": 2, "‴": 3, "⁗": 4}
_WITH_LIMITS = ("lim", "max", "min", "sup", "inf")
_OPENING, _CLOSING = "([{|‖∥", ")]}|‖∥"
_COLOURS = ("red", "blue", "green", "orange", "purple", "gray", "teal", "olive", "black")


@lru_cache(maxsize=4096)
def formula(latex: str, decimal_mark: str = ".") -> TypstNode:
    """The points in its numbers become `decimal_mark`."""

    def write(root: Element) -> TypstNode:
        products = [power[0] for power in root.iter("msup") if (power[0].text or "").endswith(".10")]  # 8.10^3
        for number in root.iter("mn"):
            number.text = (number.text or "").replace(".", "." if number in products else decimal_mark)
        return _row(list(root))

    return converted(latex, write)


def _text(element: Element) -> str:
    return html.unescape("".join(element.itertext()))


def _row(elements: Sequence[Element]) -> TypstNode:
    parts = list(_parts(elements))
    return parts[0] if len(parts) == 1 else ["row", *parts]


def _parts(elements: Sequence[Element]) -> Iterator[TypstNode]:
    at = 0
    while at < len(elements):
        three = elements[at : at + 3]
        tags, middle = [each.tag for each in three], three[min(1, len(three) - 1)]
        if tags == ["mo", "mtable", "mo"] and _text(three[0]) in _OPENING and _text(three[2]) in _CLOSING:
            yield ["fenced", *map(_node, three)]  # a matrix
            at += 3
        elif tags == ["mn", "mo", "mn"] and _text(middle) == ",":
            yield ["text", "".join(map(_text, three))]  # 12,5 and not 12, 5
            at += 3
        elif tags[0] == "mpadded" and _text(three[0]) == "⧸" and len(three) > 1 and len(_text(middle)) == 1:
            yield normalize("NFC", _text(middle) + "\u0338")  # \not=
            at += 2
        else:
            yield _node(elements[at])
            at += 1


def _node(element: Element) -> TypstNode:
    tag, children = element.tag, list(element)
    if tag in ("mi", "mo", "mn", "mtext"):
        variant = element.get("mathvariant")
        return ["style", variant, _token(element)] if variant else _token(element)
    if tag == "mspace":
        width = element.get("width", "")
        return ["newline"] if element.get("linebreak") else ["space", -1 / 6 if "negative" in width else _ems(width)]
    if tag == "mfrac":
        return ["stack" if element.get("linethickness") == "0" else "fraction", *map(_node, children)]
    if tag in ("msqrt", "mroot"):
        return ["root", None, _row(children)] if tag == "msqrt" else ["root", *map(_node, reversed(children))]
    if tag in ("msub", "msup", "msubsup"):
        return _scripts(children[0], None if tag == "msup" else children[1], None if tag == "msub" else children[-1])
    if tag in ("munder", "mover", "munderover"):
        return _limits(children[0], None if tag == "mover" else children[1], None if tag == "munder" else children[-1])
    return _table(element) if tag == "mtable" else _group(element, children)


def _token(element: Element) -> TypstNode:
    text = _text(element)
    if not text or text in "\u2061\u2062":
        return ["row"]
    if element.tag in ("mn", "mtext"):
        return ["text", text]
    if text in _PRIMES:
        return ["primes", _PRIMES[text]]
    if len(text) > 1:
        return ["function", text, text in _WITH_LIMITS] if text[0].isalpha() else ["row", *text]
    return ["big", text, _ems(size)] if (size := element.get("minsize")) else text


def _ems(length: str) -> float:
    match = re.fullmatch(r"(-?[0-9]*\.?[0-9]+) ?(em|ex|pt|mm|cm|mu)", length)
    sizes = {"em": 1, "ex": 0.43, "pt": 0.1, "mm": 0.27, "cm": 2.7, "mu": 1 / 18}
    return max(-40, min(40, float(match[1]) * sizes[match[2]])) if match else 0


def _scripts(base: Element, below: Element | None, above: Element | None) -> TypstNode:
    lower, raised = None if below is None else _node(below), "" if above is None else _text(above)
    if raised == "∘" and below is None:
        return ["row", _node(base), ["text", "°"]]
    if raised and not raised.strip("".join(_PRIMES)):
        return ["primed", _node(base), lower, sum(_PRIMES[each] for each in raised)]
    if above is not None and above.tag == "mrow" and len(above) > 1 and _text(above[0]) in _PRIMES:  # x'^2
        return ["scripts", _scripts(base, below, above[0]), None, _row(list(above)[1:])]
    return ["scripts", _node(base), lower, None if above is None else _node(above)]


def _limits(base: Element, below: Element | None, above: Element | None) -> TypstNode:
    signs = [each for each in (below, above) if each is not None]
    sign = _text(signs[0]) if len(signs) == 1 and signs[0].tag == "mo" else ""
    if sign in _OVER_AND_UNDER:
        return [("over" if below is None else "under") + _OVER_AND_UNDER[sign], _node(base)]
    if sign in _ACCENTS and below is None:
        return ["accent", _node(base), _ACCENTS[sign]]
    return ["limits", _node(base), *(None if each is None else _node(each) for each in (below, above))]


def _table(table: Element) -> TypstNode:
    def lines(name: str) -> list[int]:
        return [at for at, line in enumerate(table.get(name, "").split(), 1) if line != "none"]

    width = max(map(len, table), default=0)
    rows = [[_row(list(cell)) for cell in row] + [["row"]] * (width - len(row)) for row in table]
    if table.get("displaystyle") == "true":
        return ["aligned", rows]
    sides = {cell.get("columnalign") for row in table for cell in row}
    columns, between = [at for at in lines("columnlines") if at < width], lines("rowlines")
    return ["matrix", rows, sides == {"left"}, columns, [at for at in between if at < len(rows)]]


def _group(element: Element, children: list[Element]) -> TypstNode:
    if children and children[0].get("form") == "prefix" and children[0].get("fence") == "true":
        return ["fenced", *(["middle", _text(each)] if _is_middle(each) else _node(each) for each in children)]
    if element.tag == "mrow" and len(children) == 1 and children[0].tag == "mo" and _text(children[0]) in (",", "·"):
        return ["ordinary", _text(children[0])]  # `{,}` asks for no space
    inside = _row(children)
    if element.tag == "menclose":
        return ["cancel" if "strike" in element.get("notation", "") else "boxed", inside]
    if element.tag == "mphantom":
        return ["phantom", inside]
    if (colour := element.get("mathcolor")) in _COLOURS:
        inside = ["colour", colour, inside]
    if variant := element.get("mathvariant"):
        inside = ["style", variant, inside]
    style = {"true": "display", "false": "inline"}.get(element.get("displaystyle", ""))
    return [style, inside] if style else inside


def _is_middle(element: Element) -> bool:
    return element.get("fence") == "true" and not element.get("form") and len(_text(element)) == 1
