"""Figures beside an exercise. An SVG is filled in like any text, so that it shows the student's own dimensions."""

import html
import re
from base64 import b64encode
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from urllib.parse import unquote

from defusedxml import DefusedXmlException, ElementTree

from grader import limits
from grader.errors import InputError, Place, fault, shorten
from grader.exercise.exercise import Exercise
from grader.exercise.filling import PLOT
from grader.exercise.paths import file_named
from grader.exercise.variant import Variant
from grader.files.nodes import Problems, Scalar
from grader.files.text import decode, read_bytes
from grader.formula.texts import Slot, Text
from grader.formula.workings import Undefined
from grader.render.plots import draw
from grader.units.precise import precisely

_SIGNATURES = {b"\x89PNG\r\n": "image/png", b"\xff\xd8\xff": "image/jpeg", b"GIF8": "image/gif"}
_SVG_TYPE = "image/svg+xml"
_SVG = "{http://www.w3.org/2000/svg}svg"


@dataclass(frozen=True, slots=True)
class Figure:
    media_type: str
    content: bytes = b""
    drawing: Text = field(default_factory=Text)  # of an SVG
    plot: str = ""  # the name of one of the exercise's

    @property
    def is_text(self) -> bool:
        return self.media_type == _SVG_TYPE

    def filled(self, variant: Variant) -> bytes:
        """Raises `InputError`."""
        if self.plot:
            try:
                return draw(variant.exercise.plots[self.plot], variant)
            except Undefined as undefined:
                place = variant.exercise.scope.places[self.plot]
                raise fault(place, f"`{self.plot}` cannot be drawn: {undefined}.") from None
        return (
            "".join(text for text, _ in filled_pieces(self.drawing, variant)).encode() if self.drawing else self.content
        )

    def address(self, variant: Variant) -> str:
        """For an `img`, in which an SVG can neither run a script nor fetch anything."""
        return f"data:{self.media_type};base64,{b64encode(self.filled(variant)).decode()}"


def filled_pieces(drawing: Text, variant: Variant) -> Iterator[tuple[str, Slot | None]]:
    """The pieces of an SVG. Those that are values for people to read come with their slots."""
    last_tag = ""  # and all that follows it
    for part in drawing.parts(""):
        if isinstance(part, str):
            last_tag += part
            last_tag = last_tag[max(last_tag.replace("<![CDATA[", " " * 9).rfind("<"), 0) :]
            yield part, None
        elif _ends_in_markup(last_tag):
            yield html.escape(variant.filler.for_a_program(replace(part, in_maths=False))), None
        else:
            yield html.escape(variant.fill(Text({"": (replace(part, in_maths=False),)}))), part


def _ends_in_markup(last_tag: str) -> bool:
    """Within a tag or a style sheet, which a program reads, and not in text for people."""
    tag = re.match(r"""(?:[^>"']|"[^"]*"|'[^']*')*+>""", last_tag)
    return not tag or (tag[0].startswith("<style") and not tag[0].endswith("/>"))


@lru_cache(maxsize=256)
@precisely
def load_figure(exercise: Exercise, source: str, place: Place) -> Figure:
    """`place` is where a text names it. Raises `InputError`."""
    if source.startswith(PLOT) and (name := unquote(source).removeprefix(PLOT)) in exercise.plots:
        return Figure(_SVG_TYPE, plot=name)
    if re.match(r"[a-z]{2,}:|//", source, re.IGNORECASE):
        raise fault(
            place, f"`{shorten(source)}` is not a file. Pages work offline: put the figure beside the exercise."
        )
    path = file_named(Scalar(place, unquote(source)), exercise.path.parent)
    content = read_bytes(path, limits.FIGURE_BYTES)
    for signature, media_type in _SIGNATURES.items():
        if content.startswith(signature):
            return Figure(media_type, content)
    if path.suffix.lower() != ".svg":
        raise fault(place, f"`{shorten(source)}` is not an SVG, PNG, JPEG or GIF picture.")
    text = re.sub(r"^\s*<\?xml[^>]*\?>", "", decode(content, str(path)))  # its encoding no longer applies
    text = re.sub(r"\{\{[^{}<>]*\}\}", lambda slot: re.sub("&#160;|&#x[aA]0;|\u00a0", " ", slot[0]), text)
    _check_svg(text, str(path))
    scope = replace(exercise.scope, problems=Problems())
    with scope.problems.raising(InputError):
        return Figure(_SVG_TYPE, drawing=scope.text(Scalar(Place(str(path), 1, 1), text, lines=text.split("\n"))))


def _check_svg(text: str, file: str) -> None:
    try:
        root = ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        reason = str(error).partition(":")[0]
        raise fault(
            Place(file, error.position[0], error.position[1] + 1), f"This is not valid SVG: {reason}."
        ) from None
    except (DefusedXmlException, ValueError):
        raise fault(Place(file), "This SVG declares entities. Save it as plain SVG.") from None
    if root.tag != _SVG:
        raise fault(Place(file, 1), 'A figure starts with `<svg xmlns="http://www.w3.org/2000/svg">`.')
    pieces = list(root.itertext())
    for slot in re.finditer(r"\{\{\s[^{}]{1,200}\s\}\}", "".join(pieces)):
        if not any(slot[0] in piece for piece in pieces):
            raise fault(
                Place(file), f"`{shorten(slot[0])}` is cut in pieces by its formatting. Type it again, in one style."
            )
