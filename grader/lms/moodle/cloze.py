"""Moodle's first form: a cloze question for each variant, with the units printed."""

import re
from base64 import b64encode
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from math import lcm
from typing import Any

from grader.exam.exported import is_automatic
from grader.exercise.exercise import Exercise
from grader.exercise.variant import Variant
from grader.formula.texts import Text
from grader.lms.accepted import bands_of, measure_of, options_of, written
from grader.lms.markup import Markup, choices_of, for_mathjax, form_of, literally, solution_of
from grader.lms.moodle.elements import MoodleFile, if_alike, inert, moodle_markup, tag_line
from grader.lms.moodle.layout import carried_by, carried_points
from grader.lms.plan import Numbered, opening, precision_asked, prompt_of
from grader.marking.channels import ExportedAs
from grader.marking.question import Question
from grader.units.printing import show_unit


def add_cloze(bank: MoodleFile, slot: int, exercise: Exercise, parent: tuple[str, ...] = ()) -> None:
    """A cloze question can hold no essay, so each manual question stands apart, and serves all the variants."""
    plan, variants = bank.plan, bank.plan.variants(exercise)
    layout, questions, carried = bank.layout, list(exercise.questions.values()), carried_by(exercise)
    code = plan.exports.code(exercise, carried)
    # Moodle takes a cloze question's points from its boxes' weights, which are whole numbers.
    has_points = not is_automatic(carried[0]) or sum(_weights(carried).values()) == carried_points(exercise)
    is_fixed = len(variants) == 1 and has_points and len(layout.in_quiz(slot)) == 1
    bank.category(*(layout.fixed if is_fixed else layout.drawn)(slot, exercise, parent))
    for number, variant in variants.items():
        markup = moodle_markup(variant)
        name = layout.name(slot, exercise) if is_fixed else f"{exercise.id} {number:03}"
        text = tag_line(code, number) + "".join(_passages(bank, slot, markup, carried))
        solutions = (f"{plan.heading(slot, exercise, each)}\n\n{solution_of(variant, each)}" for each in questions)
        solution = inert(markup.markdown("\n\n".join(solutions)))
        if is_automatic(carried[0]):
            bank.question("cloze", name, text, solution, float(carried_points(exercise)), markup.figures)
        else:
            bank.essay(name, text, solution, carried[0], {number: variant}, markup.figures)
    for question in carried:
        if is_automatic(question) and any(100 * mistake.credit % 1 for mistake in question.mistakes):
            plan.lose("A mistake's credit is rounded to a whole percentage.", exercise, question)
        if (
            question.exported_as is ExportedAs.NUMBER
            and measure_of(question).needs_unit
            and not question.policy.unit_shown
        ):
            plan.lose("The unit is printed beside the box, and is not asked for.", exercise, question)
    if apart := [each for each in questions if each not in carried]:
        bank.category(*layout.fixed(slot, exercise, parent))
        for question in apart:
            _add_manual(bank, slot, exercise, question, variants)


def add_headings(bank: MoodleFile) -> None:
    """One for each random question. Added with the rest, it holds that question's place, and says what to draw."""
    plan, layout = bank.plan, bank.layout
    for slot, category in layout.random_slots.items():
        exercise = layout.in_quiz(slot)[0]
        name = f"{layout.name(slot, exercise).partition(' ')[0]} {plan.say('lms_draw_here', category=category)}"
        bank.category(*layout.fixed(slot, exercise))
        bank.question("description", name, f"<p><strong>{plan.say('print_exercise')} {slot}</strong></p>", "", 0, {})


def _passages(bank: MoodleFile, slot: int, markup: Markup, carried: list[Question[Any]]) -> Iterator[str]:
    plan, variant, exercise = bank.plan, markup.variant, markup.variant.exercise
    weights = _weights(carried)
    yield inert(markup.markdown(opening(variant), exercise.statement.place))
    if any(each.exported_as is ExportedAs.NUMBER for each in carried):
        yield inert(markup.markdown(f"*{plan.say('lms_number_alone')}*"))
    for question in exercise.questions.values():
        asked = f"{plan.heading(slot, exercise, question)}\n\n{prompt_of(variant, question)}"
        yield inert(markup.markdown(asked, question.prompt.place))
        if question.exported_as is ExportedAs.NUMBER:
            unit = show_unit(measure_of(question).unit, variant.language) + precision_asked(question, variant.language)
            box = _number_box(variant, question, weights[question.id])
            yield f"<p>{box} {inert(markup.markdown(literally(unit), inline=True))}</p>"
        elif question.exported_as is ExportedAs.CHOICE:
            yield f"<div>{_choice_box(variant, question, weights[question.id])}</div>"
        else:
            yield inert(markup.markdown(f"{choices_of(variant, question)}*{plan.say('lms_answer_below')}*"))


def _weights(questions: list[Question[Any]]) -> dict[str, int]:
    """Whole numbers, in the ratio of the points."""
    points = [Fraction(each.points).limit_denominator(100) for each in questions]
    whole = [int(each * lcm(*(other.denominator for other in points))) for each in points]
    return {each.id: weight if any(whole) else 1 for each, weight in zip(questions, whole, strict=True)}


def _number_box(variant: Variant, question: Question[Any], weight: int) -> str:
    answers = (
        f"{_share(band.credit)}{written(band.centre)}:{written(band.allowed)}{_feedback(variant, band.feedback)}"
        for band in bands_of(variant, question)
    )
    return f"{{{weight}:NUMERICAL:{'~'.join(answers)}}}"


def _choice_box(variant: Variant, question: Question[Any], weight: int) -> str:
    """Buttons, since a menu can show no mathematics. The letter is what the report of responses is read by."""
    answers = (
        f"{_share(each.credit)}{each.letter}. {_within_box(variant, each.text)}{_feedback(variant, each.feedback)}"
        for each in options_of(variant, question)
    )
    return f"{{{weight}:MULTICHOICE_V:{'~'.join(answers)}}}"


def _share(credit: Decimal) -> str:
    return "=" if credit == 1 else f"%{round(100 * credit)}%"


def _feedback(variant: Variant, text: Text) -> str:
    return f"#{_within_box(variant, text)}" if text else ""


def _within_box(variant: Variant, text: Text) -> str:
    """Moodle decodes entities once here, so they hide the signs that would end the answer or the box."""

    def maths(latex: str, block: bool) -> Any:
        return for_mathjax(re.sub(r"(?<!\\)\\\}", r"\\rbrace ", latex), block)

    markup = Markup(
        variant, maths, lambda _, media_type, content: f"data:{media_type};base64,{b64encode(content).decode()}"
    )
    shown = " ".join(inert(markup.text(text, inline=True)).split("\n"))
    return re.sub(r"[&{}~#\\]", lambda sign: "&amp;" if sign[0] == "&" else f"&#{ord(sign[0])};", shown)


def _add_manual(bank: MoodleFile, slot: int, exercise: Exercise, question: Question[Any], variants: Numbered) -> None:
    plan, first = bank.plan, next(iter(variants.values()))
    markup, number = moodle_markup(first), plan.number(slot, exercise, question)
    prompt = if_alike([prompt_of(each, question) for each in variants.values()])
    prompt = prompt if prompt and "![" not in prompt else plan.say("lms_see_above", number=number)
    asked = f"{plan.heading(slot, exercise, question)}\n\n{prompt}\n\n{form_of(first, question)}"
    text = tag_line(plan.exports.code(exercise, [question])) + inert(markup.markdown(asked, question.prompt.place))
    bank.essay(bank.layout.name(slot, exercise, question), text, "", question, variants, markup.figures)
