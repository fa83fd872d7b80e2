"""Whether an exercise's texts and figures can be drawn, and tell students all that they need and no more."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import pairwise

from defusedxml import ElementTree

from grader.errors import InputError, Place, Problem, shorten
from grader.exercise.exercise import Exercise
from grader.exercise.given import Data
from grader.exercise.variant import Variant
from grader.formula.kinds import Amount, Unusable
from grader.formula.texts import Slot, Text
from grader.formula.tree import names_in
from grader.formula.workings import Undefined
from grader.render.figures import load_figure
from grader.render.markdown import Renderer, figures_in, stray_latex
from grader.units.printing import show_number

_HIDDEN = re.compile(r"(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*hidden)")


def undrawable(variant: Variant) -> Iterator[Problem]:
    exercise = variant.exercise
    for language in exercise.languages:
        renderer = Renderer(variant.in_language(language))
        for text in filter(None, exercise.texts):
            renderer.html(text)
            if stray := stray_latex(renderer.variant.fill(text)):
                yield Problem(renderer.place, f"A `$` is not closed in `{shorten(stray)}`.")
        for name, spelling in exercise.scope.spellings.items():
            if spelling.latex:
                renderer.place = exercise.scope.places[name]
                renderer.maths(spelling.latex)
        yield from renderer.problems
    for slot in (slot for text in drawings(variant, exercise.texts) for slot in text.slots()):
        with suppress(Undefined):
            if not isinstance(slot.formula.kind, Unusable):
                slot.formula.value(variant.paper.workings)
            continue
        yield Problem(slot.formula.place, f"`{shorten(slot.formula.text)}` has no value to print.")


def drawings(variant: Variant, texts: tuple[Text, ...]) -> Iterator[Text]:
    """The SVG figures in these texts."""
    for text in texts:
        for source in figures_in(variant.fill(text)):
            with suppress(InputError):
                yield load_figure(variant.exercise, source, text.place or Place("")).drawing


def _seen(exercise: Exercise, language: str) -> list[str | Slot]:
    """What a student reads before answering."""
    variant = exercise.variant().in_language(language)
    texts = [*exercise.asked, *drawings(variant, exercise.asked)]
    printed = {slot.formula.text for text in texts for slot in text.slots()}
    texts += (label for name, each in exercise.parameters.items() if name in printed for label in each.labels.values())
    return [part for text in texts for part in text.parts(language)]


def unfair_texts(exercises: Iterable[Exercise]) -> list[Problem]:
    """What to say before they are handed out."""
    return sorted(
        {
            problem
            for each in exercises
            for problem in (*given_away(each), *hidden_in_figures(each), *never_shown(each), *run_together(each))
        }
    )


def given_away(exercise: Exercise) -> Iterator[Problem]:
    for language in exercise.languages:
        for slot in (part for part in _seen(exercise, language) if isinstance(part, Slot)):
            for name in names_in(slot.formula.tree):
                if name in exercise.questions and not isinstance(exercise.kinds[name], Unusable):
                    yield Problem(slot.formula.place, f"This shows students the answer to `{name}`.")


def hidden_in_figures(exercise: Exercise) -> Iterator[Problem]:
    """A layer that holds the solution goes with its figure into pages and exports."""
    for drawing in filter(None, drawings(exercise.variant(), exercise.asked)):
        for element in ElementTree.fromstring(drawing.fill("", lambda _: "…")).iter():
            style = ";".join((element.get("style", ""), *(f"{name}:{value}" for name, value in element.items())))
            if drawing.place and _HIDDEN.search(style) and (words := " ".join("".join(element.itertext()).split())):
                message = (
                    f"`{shorten(words)}` is hidden in this figure, but students can read it in the file. Delete it."
                )
                yield Problem(Place(drawing.place.file), message)


def run_together(exercise: Exercise) -> Iterator[Problem]:
    for parts in (parts for text in exercise.texts for parts in text.versions.values()):
        for before, slot in pairwise(parts):
            is_number = (
                isinstance(slot, Slot)
                and slot.in_maths
                and isinstance(slot.formula.kind, Amount)
                and not slot.is_signed
            )
            if is_number and isinstance(before, str) and re.search(r"(?<![_^])[0-9]\s*\Z", before):
                assert isinstance(slot, Slot)
                yield Problem(slot.formula.place, "The digit before this value joins it. Put `\\times` between them.")


def never_shown(exercise: Exercise) -> Iterator[Problem]:
    lacking: dict[str, list[str]] = {}
    for language in exercise.languages:
        parts = _seen(exercise, language)
        words = "".join(part for part in parts if isinstance(part, str)).replace("{,}", ",")
        printed = [name for part in parts if isinstance(part, Slot) for name in part.formula.names]
        printed += [used for name in exercise.plots.keys() & printed for used in exercise.plots[name].names]
        printed += (name for name, table in exercise.tables.items() if not table.is_printed)
        for name in _needed(exercise, stop_at=set(printed)) - exercise.definitions.behind(printed):
            owner = name.partition(".")[0]
            if name in exercise.nominal and not _is_written_out(name, words, owner in printed, exercise):
                lacking.setdefault(name, []).append(language)
            elif owner in exercise.tables and owner not in printed and "|" not in words and "![" not in words:
                lacking.setdefault(owner, []).append(language)
    has_texts = any(exercise.asked[1:])
    for name, languages in lacking.items():
        parameter = exercise.parameters.get(name.partition(".")[0])
        if has_texts or (parameter and parameter.options):  # with no text, a fixed sheet exists elsewhere
            where = f" in `{languages[0]}`" if len(set(languages)) < len(exercise.languages) else ""
            message = f"`{name}` is needed to answer, but never shown{where}. Put `{{{{ {name} }}}}` in the statement."
            yield Problem(exercise.scope.places[name.partition(".")[0]], message)


def _needed(exercise: Exercise, stop_at: set[str]) -> set[str]:
    """The names whose values the answers take. A letter's is not needed."""
    needed: set[str] = set()
    for question in exercise.questions.values():
        letters = question.in_letters.letters if question.in_letters else frozenset()
        # The student picks a `between` value, so the example's own data are not needed.
        names = [
            name for answer in (*[question.answer][question.is_free :], *question.alternatives) for name in answer.names
        ]
        letters |= set(question.own_choices)
        needed |= exercise.definitions.behind(names, stop_at=stop_at | letters) - letters
    return needed


def _is_written_out(name: str, words: str, row_is_shown: bool, exercise: Exercise) -> bool:
    """A fixed value may be typed in the text, and so may a catalogue's whole column."""
    parameter = exercise.parameters[name.partition(".")[0]]
    if parameter.options and not (row_is_shown and "." in name):
        return False
    numbers = set(
        re.findall(r"[0-9]+(?:\.[0-9]+)?", re.sub(r"(?<=[0-9])[ \u202f](?=[0-9]{3})", "", words).replace(",", "."))
    )
    cells = (item for cell in parameter.extremes()[name] for item in (cell.items if isinstance(cell, Data) else [cell]))
    return all(
        cell in words if isinstance(cell, str) else show_number(abs(cell.number), "en") in numbers for cell in cells
    )
