"""What loads, and does something else than its author means. Every command that hands out or marks an exam says so."""

import re
from collections.abc import Iterator
from contextlib import nullcontext, suppress
from decimal import Decimal
from pathlib import Path
from statistics import median
from typing import Any

from grader.audit.temperatures import added_temperatures
from grader.errors import InputError, Problem, listed, shorten
from grader.exam.exam import Exam
from grader.exam.exam_file import is_exam
from grader.exercise.exercise import Exercise
from grader.exercise.exercise_file import loads_with
from grader.files.nodes import Mapping, Node, Problems, Scalar, Sequence
from grader.files.snapshot import Snapshot
from grader.files.yaml_file import read_yaml
from grader.formula.kinds import Amount
from grader.marking.measure import Measure
from grader.marking.question import Question
from grader.units.precise import precisely, trusted
from grader.units.printing import shortest, show_quantity, show_unit
from grader.units.quantity import Quantity, QuantityError, meant_in_a_file, parse_unit
from grader.units.vocabulary import BASIC

_TEXT_KEYS = ("title", "statement", "prompt", "solution", "feedback", "rubric", "choices", "labels", "instructions")
_UNFINISHED = re.compile(r"(?i)\b(?:an?|the|of|in|and|la|les?|une?|du|des?|et)$")
_DRAWS = 6
_WIDEST, _NARROWEST = Decimal("0.1"), Decimal("0.0005")  # shares of the reference


def misleading(exam: Exam) -> list[Problem]:
    found = [*in_exam(exam), *(problem for each in exam.exercises.values() for problem in in_exercise(each, exam))]
    return sorted(set(found))


def in_exam(exam: Exam) -> list[Problem]:
    """Those of the exam's own file."""
    root = None if exam.is_lone_exercise else _as_loaded(exam.path, exam)
    return [*_cut_texts(root), *_shared_seed(exam, root)] if isinstance(root, Mapping) else []


@precisely
def in_exercise(exercise: Exercise, exam: Exam | None = None) -> list[Problem]:
    root = _as_loaded(exercise.path, exam)
    return [
        *_cut_texts(root),
        *_bare_tolerances(exercise),
        *added_temperatures(exercise),
        *_names_as_labels(exercise),
        *_miscased_units(exercise, root),
    ]


def _as_loaded(path: Path, exam: Exam | None) -> Node | None:
    with suppress(InputError), exam.snapshot.in_use() if exam else nullcontext():
        return read_yaml(path, Problems())
    return None


def _cut_texts(node: Node | None, is_text: bool = False) -> Iterator[Problem]:
    if isinstance(node, Mapping):
        for key, child in node.pairs():
            yield from _cut_texts(child, is_text or key.text in _TEXT_KEYS)
    elif isinstance(node, Sequence):
        for child in node.children:
            yield from _cut_texts(child, is_text)
    elif isinstance(node, Scalar) and is_text and not node.style and (lost := _lost_to_a_comment(node)):
        message = f"YAML takes `{shorten(lost)}` for a comment, so students do not see it."
        yield Problem(node.place, f"{message} Put the whole text in single quotes.")


def _lost_to_a_comment(text: Scalar) -> str | None:
    """A comment that reads as the rest of the sentence. A real one stands apart, or follows a finished text."""
    if not any("#" in line for line in text.lines[text.place.line - 1 : text.place.line + text.text.count(" ")]):
        return None
    end = text.place_at(len(text.text) - 1) if text.text else text.place
    comment = re.match(r":?( *)(#(.*))", text.lines[end.line - 1][end.column - (not text.text) :])
    if not comment:
        return None
    gap, words = comment[1], comment[3].rstrip()
    if words[:1].isdigit() or _UNFINISHED.search(text.text):
        return comment[2]
    is_finished = len(gap) > 1 or text.text.endswith((".", "?", "!"))
    goes_on = not words.startswith(" ") or re.search(r"^ (?:[0-9]|of |de )|[.?]$|\{\{|\$", words)
    return comment[2] if goes_on and not is_finished else None


def _shared_seed(exam: Exam, root: Mapping) -> Iterator[Problem]:
    seed = root.get("seed")
    if not (seed and exam.randomize):
        return
    with Snapshot(str).in_use():  # and not the exam's own: its neighbours are no part of it
        twins = [path.name for path in sorted(exam.path.parent.glob("*.y*ml")) if _has_the_seed(path, exam)]
    if twins:
        yield Problem(
            seed.place,
            f"{listed(twins)} has the same seed, so an exercise that is in both gives each student the same numbers "
            "twice. Change the seed of the one that has not been handed out.",
        )


def _has_the_seed(path: Path, exam: Exam) -> bool:
    with suppress(InputError, OSError):
        if path.is_file() and not path.samefile(exam.path) and isinstance(root := read_yaml(path, Problems()), Mapping):
            seed, randomize = root.get("seed"), root.get("randomize")
            return bool(is_exam(root) and seed and seed.string() == exam.seed and (not randomize or randomize.flag()))
    return False


def _bare_tolerances(exercise: Exercise) -> Iterator[Problem]:
    """`tolerance: 5` is five of the question's unit. Its author may mean 5%, and `0.02` may mean 2%."""
    for question in exercise.questions.values():
        margin, place = question.policy.tolerance.margin, question.policy.tolerance.place
        if not (margin and place and not margin.spelling and question.measure):
            continue
        sizes, measure = _sizes(question, exercise), question.measure
        if sizes and _is_absurd(margin.number, sizes, measure, bool(question.precision)):
            absolute, usual = (
                show_quantity(shortest(x, 3), measure.unit, "en") for x in (margin.number, median(sizes))
            )
            percent = trusted(margin.number * (1 if margin.number >= 1 else 100))
            as_meant = f" If it is meant, write `{margin} {measure.spelling}`." if measure.spelling else ""
            yield Problem(
                place,
                f"This tolerance means ±{absolute}, and `{question.id}` is about {usual}. "
                f"For a relative one, write `{percent:f}%`.{as_meant}",
            )


def _is_absurd(margin: Decimal, sizes: list[Decimal], measure: Measure, is_rounded: bool) -> bool:
    size = median(sizes)
    if margin < 1 and not measure.needs_unit and not any(trusted(each) % 1 for each in sizes):
        return False  # ±0.5 on a count
    if size and margin >= size * _WIDEST * (1 if margin >= 1 else 3):
        return not measure.unit.offset  # on a scale of temperature, the size means nothing
    return Decimal("0.001") <= margin < min(size * _NARROWEST, Decimal("0.25")) and not is_rounded


def _sizes(question: Question[Any], exercise: Exercise) -> list[Decimal]:
    sizes = []
    with suppress(InputError):  # a reference with no value has its own message
        for student in (None, *map(str, range(_DRAWS))):
            value = exercise.variant(student).reference(question)
            sizes.append(abs(question.size(value)))
    return sizes


def _names_as_labels(exercise: Exercise) -> Iterator[Problem]:
    """Symbols and axes have no values that an author could expect, so they are fair labels."""
    valued = {name for name, kind in exercise.kinds.items() if isinstance(kind, Amount)}
    valued -= exercise.scope.valueless.keys()
    for question in exercise.questions.values():
        items = question.fields["answer"].items() if question.labels else []
        if items and all(_is_a_formula(item.scalar(), valued) for item in items):
            yield Problem(
                question.fields["answer"].place,
                f"A {question.type} holds labels, so students must type `{items[0].string()}` and not its value. Ask "
                "for each value in a question of its own, or put the labels in quotation marks if they are meant.",
            )


def _is_a_formula(label: Scalar, names: set[str]) -> bool:
    used = set(re.findall(r"(?<![\w.])[^\W\d][\w.]*(?![\w(])", label.text))
    return bool(used) and used <= names and not label.style


def _miscased_units(exercise: Exercise, root: Node | None) -> Iterator[Problem]:
    written = [
        (parameter.place, cell.spelling)
        for parameter in exercise.parameters.values()
        for cell in parameter.cells(parameter.nominal).values()
        if isinstance(cell, Quantity)
    ]
    written += [
        (question.place, question.measure.spelling) for question in exercise.questions.values() if question.measure
    ]
    for place, spelling in written:
        if (meant := meant_in_a_file(spelling, exercise.vocabulary)) != spelling:
            yield Problem(place, f"`{spelling}` is taken for `{meant}`. Write that, or the other unit's name in full.")
        elif (other := _common_twin(spelling, exercise)) and root and loads_with(BASIC, root, exercise.path):
            # Nothing in the file says which its author means.
            name = parse_unit(spelling, exercise.vocabulary).atoms[0][0].name
            yield Problem(place, f"`{spelling}` is the {name}. Write `{name}` if that is meant, or else `{other}`.")


def _common_twin(spelling: str, exercise: Exercise) -> str | None:
    """The unit that a lone symbol is when it is taken for a slip of the shift key: `m` for `M`."""
    if not spelling.isalpha() or spelling in exercise.vocabulary.own or BASIC.knows(spelling):
        return None
    with suppress(QuantityError):
        ours, common = parse_unit(spelling, exercise.vocabulary), parse_unit(spelling, BASIC)
        if len(common.atoms) == len(ours.atoms) == 1 and ours.atoms[0][0].name != common.atoms[0][0].name:
            return show_unit(common, "en")
    return None
