"""The keys that help to type an answer, and a line on how to write it.

Both come from what a question declares to a student's notebook, which holds no key. The signs and the units are the
same for every question of a shape, and the letters are in alphabetical order, so that they hint at no answer.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from markupsafe import Markup

from grader.algebra.alphabet import Alphabet
from grader.exercise.content import ExerciseContent
from grader.exercise.variant import Variant
from grader.formula.letters import Spelling
from grader.marking.channels import BoxShape, Description
from grader.marking.question import Question
from grader.render.hints import asks_for_a_unit, hint_for
from grader.render.markdown import Renderer
from grader.web.pages.showing import templates
from grader.web.words import say

_TYPED = (BoxShape.NUMBER, BoxShape.LINE, BoxShape.VECTOR, BoxShape.TORSOR, BoxShape.GRID)
_UNIT_SIGNS = ("µ", "·", "²", "³", "⁻¹")


@dataclass(frozen=True, slots=True)
class PaletteKey:
    label: Markup | str
    text: str  # what it types before the caret
    closing: str = ""  # and after it
    is_a_word: bool = False  # then a space keeps it from the letter or the digit before


@dataclass(frozen=True)
class Palette:
    language: str
    letters: tuple[PaletteKey, ...] = ()
    signs: tuple[PaletteKey, ...] = ()
    units: tuple[PaletteKey, ...] = ()
    help: str = ""

    @cached_property
    def html(self) -> Markup:
        """A whole class has the same."""
        return Markup(templates(self.language).get_template("palette.html").render(palette=self))


def _plain(*signs: str) -> list[PaletteKey]:
    return [PaletteKey(sign, sign) for sign in signs]


_CALCULATION = (
    *_plain("+", "−", "×", "/", "^"),
    PaletteKey("( )", "(", ")"),
    PaletteKey("√", "√(", ")"),
    PaletteKey("π", "π", is_a_word=True),
)
_FUNCTIONS = tuple(PaletteKey(name, f"{name}(", ")", is_a_word=True) for name in ("sin", "cos", "tan", "exp", "ln"))


def palette_for(question: Question[Any], variant: Variant) -> Palette:
    hint = hint_for(question, variant)
    if question.box not in _TYPED:
        return Palette(variant.language, help=_as_sentence(hint) if question.box is BoxShape.PROSE else "")
    return _palette(variant.exercise, question.id, variant.language, hint, asks_for_a_unit(question, variant))


@lru_cache(maxsize=2048)
def _palette(exercise: ExerciseContent, name: str, language: str, hint: str, asks_for_unit: bool) -> Palette:
    nominal = Variant(exercise, exercise.given(exercise.nominal), language=language)
    described = {each: question.describe(nominal.paper) for each, question in exercise.questions.items()}
    question, own = exercise.questions[name], described[name]
    is_formula = "letters" in own
    if not (is_formula or question.measure):
        return Palette(language, help=_as_sentence(hint))
    if is_formula:  # whether this very one is complex is for the student to find
        is_complex = any(each.get("is_complex") for each in described.values())
    else:
        is_complex = question.box is BoxShape.LINE and not question.is_a_number and "letter" not in own
    notation = "help_formula" if is_formula else "help_digits" if question.precision else "help_number"
    lines = (say(language, "help_grid") if question.box is BoxShape.GRID else hint, say(language, notation))
    return Palette(
        language,
        tuple(_letters(question, own, nominal)),
        tuple(_signs(question, own, is_complex=is_complex)),
        tuple(_units(own, language)) if asks_for_unit else (),
        " ".join(map(_as_sentence, lines)),
    )


def _as_sentence(words: str) -> str:
    return words and f"{words[0].upper()}{words[1:].removesuffix('.')}."


def _letters(question: Question[Any], described: Description, variant: Variant) -> list[PaletteKey]:
    spelt = {name: Spelling(latex, tuple(aliases)) for name, (latex, *aliases) in described.get("letters", {}).items()}
    if "letter" in described:
        name, latex, *aliases = described["letter"]
        spelt[name] = Spelling(latex, tuple(aliases))
    axes = [axis for frame in described.get("frames", {}).values() for axis in frame]
    axes = [axis for axis in dict.fromkeys(axes) if axis in spelt or not question.in_letters]
    alphabet = Alphabet([*spelt, *axes], spelt, [*described.get("vectors", ()), *axes])
    # An earlier question may be typed by its id, which is no letter that the student has seen.
    ids = question.in_letters.earlier & variant.exercise.questions.keys() if question.in_letters else set()
    names = sorted(
        (name for name in spelt if name not in axes and (name not in ids or spelt[name].latex)), key=str.lower
    )
    maths = Renderer(variant).maths
    return [
        PaletteKey(Markup(maths(alphabet.latex(name))), alphabet.shown(name), is_a_word=True) for name in names + axes
    ]


def _signs(question: Question[Any], described: Description, *, is_complex: bool) -> list[PaletteKey]:
    is_formula = "letters" in described
    keys = [*_CALCULATION, *(_FUNCTIONS if is_formula else _plain("×10^"))]
    if is_complex:
        keys += [PaletteKey("j", "j", is_a_word=True), *([] if is_formula else _plain("∠", "°"))]
    if "letter" in described:
        keys += _plain("<", "≤", ">", "≥", "∞")
    if question.box is BoxShape.TORSOR:
        keys += [PaletteKey("{ ; }", "{", " ; }"), *(PaletteKey(f"@ {at}", f" @ {at}") for at in described["points"])]
    elif is_formula and question.box is BoxShape.LINE:
        keys += _plain("=")
    elif not (is_formula or question.is_a_number or question.box is BoxShape.GRID):
        keys += _plain(";")
    return keys


def _units(described: Description, language: str) -> list[PaletteKey]:
    units = (*say(language, "palette_usual_units").split(), *described.get("own_units", ()))
    return [PaletteKey(unit, unit, is_a_word=unit != "°") for unit in dict.fromkeys(units)] + _plain(*_UNIT_SIGNS)
