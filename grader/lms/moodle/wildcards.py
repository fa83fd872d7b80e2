"""Many variants' texts as one, in which each number that differs is a wildcard of Moodle's."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from grader.errors import Place
from grader.exercise.variant import Variant
from grader.formula.kinds import Amount, Vector
from grader.formula.texts import Slot, Text
from grader.formula.values import Array
from grader.lms.markup import Markup, for_mathjax
from grader.render.figures import filled_pieces, load_figure

_IN_TEXT = re.compile("([−-]?[0-9][0-9\u202f]*(?:[.,][0-9]+)?(?:×10⁻?[⁰¹²³⁴-⁹]+)?)")
_IN_MATHS = re.compile(r"(-?[0-9](?:[0-9]|\\,(?=[0-9]))*(?:(?:\.|\{,\})[0-9]+)?(?:\\times 10\^\{-?[0-9]+\})?)")
_WILD = re.compile("\ue010([0-9]+)\ue011")
_SHAPES = (
    "svg|g|defs|use|symbol|marker|pattern|clipPath|mask|(?:linear|radial)Gradient|stop|style|image|switch|"
    "path|rect|circle|ellipse|line|polyline|polygon|text|tspan|textPath"
)


@dataclass(frozen=True, slots=True)
class Masked:
    words: tuple[str, ...] = ("",)  # around and between the numbers
    numbers: tuple[tuple[str, bool], ...] = ()  # each as it is shown, and whether that is in LaTeX

    def __add__(self, other: "Masked | str") -> "Masked":
        other = Masked((other,)) if isinstance(other, str) else other
        return Masked(
            (*self.words[:-1], self.words[-1] + other.words[0], *other.words[1:]), self.numbers + other.numbers
        )


def with_numbers(shown: str, *, in_maths: bool) -> Masked:
    pieces = (_IN_MATHS if in_maths else _IN_TEXT).split(shown)
    return Masked(tuple(pieces[::2]), tuple((number, in_maths) for number in pieces[1::2]))


def masked(variant: Variant, text: Text, *, is_drawing: bool = False) -> Masked:
    """In a drawing, a number within a tag is a length or a place, which Moodle would write with a decimal comma."""
    whole = Masked()
    for shown, slot in filled_pieces(text, variant) if is_drawing else _pieces(text, variant):
        is_number = slot and isinstance(slot.formula.kind, Amount | Vector | Array)
        whole += with_numbers(shown, in_maths=bool(slot and slot.in_maths and not is_drawing)) if is_number else shown
    return whole


def _pieces(text: Text, variant: Variant) -> Iterator[tuple[str, Slot | None]]:
    for part in text.parts(variant.language):
        yield (variant.fill(Text({"": (part,)})), part) if isinstance(part, Slot) else (part, None)


@dataclass
class Wildcards:
    names: dict[tuple[str, ...], int] = field(default_factory=dict)  # by their values

    def name(self, values: Sequence[str]) -> str:
        return f"{{gv{self.names.setdefault(tuple(values), len(self.names) + 1)}}}"

    def merged(self, texts: Sequence[Masked]) -> str | None:
        """With a mark for each wildcard, which `restored` replaces. None if the texts differ in more than numbers."""
        if len({each.words for each in texts}) > 1:
            return None
        merged = texts[0].words[0]
        for column, words in zip(zip(*(each.numbers for each in texts), strict=True), texts[0].words[1:], strict=True):
            if len(set(column)) == 1:
                merged += column[0][0] + words
            else:
                mark = f"\ue010{self.name([_value(shown) for shown, _ in column])[3:-1]}\ue011"
                merged += (rf"\text{{{mark}}}" if column[0][1] else mark) + words
        return merged

    def used_in(self, text: str) -> dict[str, tuple[str, ...]]:
        return {f"gv{number}": values for values, number in self.names.items() if f"{{gv{number}}}" in text}


def restored(html: str) -> str:
    return _WILD.sub(r"{gv\1}", html)


def is_wild(text: str) -> bool:
    return bool(_WILD.search(text))


def _value(shown: str) -> str:
    """As Moodle stores it, and shows it: `3.5e-7`."""
    plain = unicodedata.normalize("NFKC", shown.replace("×10", "e").replace(r"\times 10", "e").replace(r"\,", ""))
    return re.sub("[^-0-9.e]", "", plain.replace("−", "-").replace(",", "."))


class WildMarkup(Markup):
    """A figure that shows the student's numbers is written into the page, where Moodle fills them in."""

    def __init__(self, variants: Sequence[Variant], wildcards: Wildcards) -> None:
        super().__init__(variants[0], for_mathjax, lambda name, *_: f"@@PLUGINFILE@@/{name}")
        self.variants, self.wildcards = variants, wildcards

    def formula(self, latex: str, block: bool, place: Place) -> Element:
        super().formula(_WILD.sub("0", latex), block, place)
        return self.maths(latex, block)

    def picture(self, source: str, description: str, place: Place) -> Element:
        figure = load_figure(self.variant.exercise, source, place)
        merged = self.wildcards.merged([masked(each, figure.drawing, is_drawing=True) for each in self.variants])
        if merged is None or (
            figure.plot and any(figure.filled(each) != figure.filled(self.variant) for each in self.variants)
        ):
            return Element("span")  # in a solution: a statement's figures were part of what chose the variants
        if not is_wild(merged):
            return super().picture(source, description, place)
        svg = _only_drawing(ElementTree.fromstring(merged))
        svg.attrib.update({"role": "img", "aria-label": description, "style": "max-width: 100%; height: auto"})
        return svg


def _only_drawing(element: Element) -> Element:
    """In a page, an SVG could run a script."""
    attributes = {name.rpartition("}")[2]: value for name, value in element.items()}
    is_local = attributes.get("href", "#").startswith(("#", "data:image/png", "data:image/jpeg"))
    safe = {
        name: value
        for name, value in attributes.items()
        if not name.lower().startswith("on") and (is_local or name != "href")
    }
    copy = Element(element.tag.rpartition("}")[2], safe)
    copy.text, copy.tail = (
        (element.text or "").replace("<", "\\3c ") if copy.tag == "style" else element.text,
        element.tail,
    )
    copy.extend(
        _only_drawing(child)
        for child in element
        if child.tag.startswith("{http://www.w3.org/2000/svg}") and re.fullmatch(_SHAPES, child.tag.rpartition("}")[2])
    )
    return copy
