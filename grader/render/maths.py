"""LaTeX as MathML, which browsers draw with no script and no font to fetch."""

import html
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import TypeVar
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from grader.errors import shorten

# Anything else, such as `href` or `style`, could do more than draw.
_ATTRIBUTES = (
    "accent accentunder columnalign columnspacing displaystyle fence form largeop linethickness lspace mathsize "
    "mathvariant maxsize minsize movablelimits notation rowspacing rspace scriptlevel separator stretchy width"
)
_PARTS = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "mover": 2, "munder": 2, "msubsup": 3, "munderover": 3}
_FUNCTION = re.compile(r"(?:arc)?(?:sin|cos|tan|cot|sec|csc)h?|ln|log|exp")
_LONG = 40  # characters
_THIN_SPACE = '<mspace width="0.167em"></mspace>'
T = TypeVar("T")


class Unrenderable(Exception):
    """A formula or a figure that cannot be drawn. The message says why, to the author."""


@lru_cache(maxsize=4096)
def mathml(latex: str, *, block: bool = False) -> str:
    inside = converted(latex, lambda root: "".join(map(_written, root)))
    return f'<math display="{"block" if block else "inline"}">{inside}</math>'


def converted(latex: str, write: Callable[[Element], T]) -> T:
    """What `write` makes of the formula's MathML. Pages and sheets thus accept the same LaTeX."""
    braces = re.findall(r"[{}]", re.sub(r"\\.", "", latex))
    source = re.sub(r"\\mathrm\{(\w)\}", r"\\text{\1}", latex)  # else it stays italic
    source = re.sub(r"(\\begin|\\end)\{aligned\}", r"\1{align*}", source)
    try:
        if braces.count("{") != braces.count("}"):
            raise Unrenderable("its braces do not pair up")
        try:
            root = convert_to_element(source)
        except Exception:  # the library has a dozen errors with no common base
            raise Unrenderable("it is not complete LaTeX") from None
        for element in list(root.iter()):
            _mend(element)
            _check(element)
        return write(root)
    except (Unrenderable, RecursionError) as error:
        raise Unrenderable(f"`${shorten(latex)}$` cannot be drawn: {error}.") from None


def in_pieces(latex: str) -> list[str]:
    """A long formula, cut before each `=` that stands outside any group. Browsers break no line inside MathML."""
    cuts, depth = [0], 0
    for match in re.finditer(r"\\(?:left|right|begin|end)\b|\\.|[{}=]", latex) if len(latex) > _LONG else ():
        depth += (match[0] in ("{", r"\left", r"\begin")) - (match[0] in ("}", r"\right", r"\end"))
        cuts += [match.start()] if match[0] == "=" and not depth and match.start() else []
    return ["{}" * bool(start) + latex[start:end] for start, end in pairwise([*cuts, len(latex)])]


def _mend(element: Element) -> None:
    """A matrix with an index, as a torsor is, comes with its brackets as parts of their own."""
    if element.tag in ("msub", "msup", "msubsup") and len(element) == _PARTS[element.tag] + 2:
        base = Element("mrow")
        base.extend(element[:3])
        element[:3] = [base]


def _check(element: Element) -> None:
    tag, text = element.tag, html.unescape(element.text or "")
    if tag == "mi" and text.startswith("\\") and len(text) > 1:
        raise Unrenderable(f"`{text}` is not a known command")
    if len(element) != _PARTS.get(tag, len(element)):
        raise Unrenderable("a fraction, an index or an accent lacks a part")


def _written(element: Element) -> str:
    tag, text = element.tag, html.unescape(element.text or "")
    attributes = {name: value for name, value in element.items() if name in _ATTRIBUTES.split()}
    if tag in ("mover", "munder") and element[1].tag == "mo":
        attributes["accent" if tag == "mover" else "accentunder"] = "true"
        if dots := {"&#x002D9;": "•", "&#x000A8;": "••"}.get(element[1].text or ""):  # some fonts' own are too faint
            element[1].text = dots
            element[1].set("mathsize", "60%")
        if element[1].text == "&#x02192;" and len(list(element[0].itertext())) == 1:
            element[1].attrib.update(stretchy="false", mathsize="60%")  # a short arrow, for one letter
    if tag == "msup" and not html.unescape("".join(element[1].itertext())).strip("′″"):
        return f"<mrow>{_written(element[0])}<mtext>{html.unescape(''.join(element[1].itertext()))}</mtext></mrow>"
    if tag == "mrow" and len(element) == 1 and html.unescape(element[0].text or "") in (",", "·"):
        return f"<mtext>{html.unescape(element[0].text or '')}</mtext>"  # `{,}` asks for no space
    inside = "".join(_spaced(element, index) for index in range(len(element)))
    written = "".join(f' {name}="{html.escape(value)}"' for name, value in attributes.items())
    return f"<{tag}{written}>{html.escape(text)}{inside}</{tag}>"


def _spaced(parent: Element, index: int) -> str:
    """Browsers leave no room around `sin`, and too much around a slash or a sign."""
    child = parent[index]
    sign, previous = (html.unescape(parent[at].text or "") if at >= 0 else "" for at in (index, index - 1))
    if child.tag == "mo" and (sign in ("/", "∠") or (sign == "−" and previous in ("=", ";", ",", "(", "×", "∠"))):
        child.attrib.update(lspace="0", rspace="0")
    if child.tag == "mo" and sign == "|" and not child.get("fence"):
        child.attrib.update(lspace="0.1em", rspace="0.1em", stretchy="false")
    name = child[0] if child.tag in ("msup", "msub") and len(child) else child
    if parent.tag != "mrow" or name.tag != "mi" or not _FUNCTION.fullmatch(name.text or ""):
        return _written(child)
    before, after = (parent[at] if 0 <= at < len(parent) else None for at in (index - 1, index + 1))
    touches = [each is not None and next(each.iter("mo"), None) is not next(_leaves(each)) for each in (before, after)]
    return _THIN_SPACE * touches[0] + _written(child) + _THIN_SPACE * touches[1]


def _leaves(element: Element) -> Iterator[Element]:
    return (each for each in element.iter() if not len(each))
