"""Questions that can read an answer but not mark it. Their description goes to students, so it holds no key."""

import json
from decimal import Decimal
from fractions import Fraction
from string import ascii_uppercase
from typing import Any

from grader import limits
from grader.algebra.alphabet import Alphabet
from grader.errors import Place
from grader.formula.letters import Spelling
from grader.formula.space import Space
from grader.formula.tree import Number
from grader.formula.workings import Definitions, Workings
from grader.marking.answer import check_limits, is_blank
from grader.marking.question import Paper, Question, Reading
from grader.notebooks.layout import AnswerCell, Variants
from grader.questions.allowed_names import AllowedNames
from grader.questions.choice import ChoiceQuestion
from grader.questions.label_reading import LabelReader
from grader.questions.labels import SequenceQuestion, SetQuestion
from grader.questions.measure import Measure
from grader.questions.number import NumberQuestion
from grader.questions.symbolic import SymbolicQuestion, answer_of
from grader.questions.types import TYPES, class_for
from grader.questions.vector import VectorQuestion
from grader.units.dimension import Dimension
from grader.units.precise import ZERO, precisely
from grader.units.printing import show_unit
from grader.units.quantity import parse_quantity
from grader.units.unit import Atom
from grader.units.vocabulary import STANDARD, Vocabulary

Description = dict[str, Any]
_NOWHERE = Place("")


def describe_questions(notebook: str, boxes: list[AnswerCell], variants: Variants) -> str:
    questions = {box.number: {"cell": box.grade_id, **_described(box, variants)} for box in boxes}
    language = next(iter(variants.values())).language
    content = {"format": 1, "notebook": notebook, "language": language, "questions": questions}
    return json.dumps(content, ensure_ascii=False, separators=(",", ":"))


def _described(box: AnswerCell, variants: Variants) -> Description:
    variant, question = box.question(variants)
    exercise = variant.exercise
    described: Description = {"type": question.type, "id": question.id}
    if isinstance(question, NumberQuestion | VectorQuestion):
        described["unit"] = show_unit(question.measure.unit, "en")
        if own := exercise.vocabulary.own:  # what they measure, and not their size
            described["own_units"] = {
                name: [{base: str(power) for base, power in atom.dimension.powers}, str(atom.angle)]
                for name, atom in own.items()
            }
    if isinstance(question, SymbolicQuestion):
        alphabet = question.allowed.alphabet
        spelt = {name: alphabet.spellings.get(name, Spelling()) for name in alphabet.names}
        described["letters"] = {name: [each.latex, *each.aliases] for name, each in spelt.items()}
        described["vectors"] = sorted(alphabet.vectors)
    if question.type in ("vector", "torsor"):
        described |= {"frames": exercise.scope.space.frames, "points": sorted(exercise.scope.space.locations)}
    if isinstance(question, ChoiceQuestion):
        described["choices"] = len(variant.given.orders[question.id])
    if isinstance(question, SetQuestion | SequenceQuestion):
        described["labels"] = (
            "numbers" if question.reader.numbered else "words" if question.reader.spaced else "letters"
        )
    return described


class Reader:
    def __init__(self, described: Description, language: str) -> None:
        self.language, self.type = language, described["type"]
        frames = {name: tuple(axes) for name, axes in described.get("frames", {}).items()}
        directions = {axis: (ZERO,) * 3 for axes in frames.values() for axis in axes}
        orders = {"q": tuple(f"\0{letter}" for letter in ascii_uppercase[: described.get("choices", 0)])}
        self.paper = Paper(language, Workings(Definitions({}), directions), orders, lambda *_: "")
        self.question = _question(described, frames)

    @precisely
    def read(self, text: str) -> list[Reading]:
        """The likeliest first; none for a blank. Raises `Unreadable`."""
        question = self.question
        if len(text) <= limits.ANSWER_CHARACTERS and is_blank(text):
            return []
        check_limits(text, question)
        if isinstance(question, SymbolicQuestion):
            return list(question.readings(text.strip(), self.language))
        readings = question.read(text.strip(), self.paper)
        if isinstance(question, ChoiceQuestion):
            return [Reading(each.shown[0], False) for each in readings]
        return list(readings)


@precisely
def _question(described: Description, frames: dict[str, tuple[str, ...]]) -> Question[Any]:
    kind = described["type"]
    question: Any
    if "letters" in described:
        spellings = {name: Spelling(latex, tuple(aliases)) for name, (latex, *aliases) in described["letters"].items()}
        alphabet, nothing = Alphabet(list(spellings), spellings, described["vectors"]), frozenset[str]()
        space = Space(frames, locations=dict.fromkeys(described.get("points", ()), ()))
        question = TYPES[kind]("q", {}, _NOWHERE)
        question.allowed = AllowedNames(frozenset(spellings), nothing, alphabet, space, {}, nothing, {}, False, nothing)
        question.answer, question.at = answer_of(Number(ZERO)), next(iter(space.locations), "")
    elif "unit" in described:
        question = class_for(TYPES[kind], has_unit=True)("q", {}, _NOWHERE)
        vocabulary = _vocabulary(described.get("own_units", {}))
        unit = parse_quantity(f"1 {described['unit']}".strip(), "en", vocabulary).unit
        axes = [axis for each in frames.values() for axis in each]
        question.measure, question.frames, question.axes = (
            Measure(unit, "", vocabulary),
            frames,
            Alphabet(axes, {}, axes),
        )
    elif "labels" in described:
        question = TYPES[kind]("q", {}, _NOWHERE)
        question.reader = LabelReader([{"numbers": "1", "words": "word", "letters": "a"}[described["labels"]]])
        question.reader.keeps_case = True
    else:
        question = TYPES[kind]("q", {}, _NOWHERE)
        question.choices = {}
    return question  # type: ignore[no-any-return]


def _vocabulary(own: Description) -> Vocabulary:
    def atom(name: str, powers: dict[str, str], angle: str) -> Atom:
        dimension = Dimension.of(**{base: Fraction(power) for base, power in powers.items()})
        return Atom(name, name, Decimal(1), dimension, Fraction(angle), family="own")

    return Vocabulary({name: atom(name, *measures) for name, measures in own.items()}) if own else STANDARD
