"""The key for marking by hand: a row per sheet, with each answer and the range that is accepted."""

from collections.abc import Iterator, Mapping, Sequence
from math import ceil
from typing import Any

from grader.exam.exam import Exam
from grader.exercise.variant import Variant
from grader.marking.channels import BoxShape
from grader.marking.question import Question
from grader.messages import say
from grader.messages.rewording import contracted, questions_named
from grader.render.hints import points_text
from grader.render.pages import percent
from grader.sheets.content import Content, Document, as_printed, expected, frame, heading, vocabulary, words
from grader.sheets.maths import TypstNode
from grader.sheets.sheet import Sheet
from grader.sheets.texts import SheetTexts
from grader.units.precise import precisely
from grader.units.printing import show_unit

_ROOM = 9  # columns of numbers across a page
_WIDTHS = {BoxShape.NUMBER: 1.0, BoxShape.CHOICES: 0.75, BoxShape.TICKS: 1.0, BoxShape.VECTOR: 2.0}


@precisely
def key_document(exam: Exam, sheets: Sequence[Sheet], language: str) -> Document:
    """The exercises that everyone has share a table, so that one row marks a paper. Each of a `one_of` has its own."""
    figures: dict[str, bytes] = {}
    together: dict[tuple[int, ...], list[str]] = {}
    for name in exam.exercises:
        together.setdefault(tuple(at for at, sheet in enumerate(sheets) if name in sheet.variants), []).append(name)
    parts = [_part(names, [sheets[at] for at in rows], language, figures) for rows, names in together.items() if rows]
    texts = SheetTexts(next(iter(sheets[0].variants.values())).in_language(language), figures)
    content = {"kind": "key", "language": language, "words": vocabulary(language), "parts": parts}
    return Document(content | heading(exam, texts), figures)


def _part(names: list[str], sheets: list[Sheet], language: str, figures: dict[str, bytes]) -> Content:
    """A formula or a rubric that is the same on every sheet stands once, above the table."""
    titles, common, columns = [], [], []
    for name in names:
        texts = [SheetTexts(sheet.variants[name].in_language(language), figures) for sheet in sheets]
        place = list(sheets[0].variants).index(name) + 1
        title = texts[0].line(texts[0].variant.exercise.title) or name
        titles.append(["sequence", f"{place}.\u00a0" if len(sheets[0].variants) > 1 else "", title])
        numbers = {question.id: number for number, question in sheets[0].numbered(name)}
        for number, question in sheets[0].numbered(name):
            cells = [_cell(each, question, numbers) for each in texts]
            head: Content = {"number": number, "id": question.id, "points": points_text(question.points, language)}
            if question.measure or question.choices or any(cell != cells[0] for cell in cells):
                unit = show_unit(question.measure.unit, language) if question.measure else ""
                head["terms"] = list(_terms(question, texts[0].variant))
                columns.append(head | {"unit": unit, "width": _WIDTHS.get(question.box, 3.0), "cells": cells})
            else:
                common.append(head | {"answer": cells[0][0]})
    rows = [[sheet.code, _who(sheet)] for sheet in sheets]
    return {"titles": titles, "sheets": rows, "common": common, "tables": list(_across_pages(columns))}


def _terms(question: Question[Any], variant: Variant) -> Iterator[str]:
    """What a value in the range may still lose points for."""
    language, policy = variant.language, question.policy
    if precision := question.precision:
        key = "sheet_key_figures" if precision.in_figures else "sheet_key_decimals"
        yield words(language, key, count=precision.count, share=percent(language, float(policy.wrong_precision)))
    if question.measure and question.measure.needs_unit:
        credit = 1 if variant.unit_beside(question) else policy.missing_unit
        yield words(language, "sheet_key_no_unit", share=percent(language, float(credit)))


def _who(sheet: Sheet) -> str:
    margin = frame(sheet, with_qr=False)
    return " · ".join(filter(None, (margin["student"], margin["name"])))


def _across_pages(columns: list[Content]) -> Iterator[list[Content]]:
    total = sum(column["width"] for column in columns)
    share, used = total / max(1, ceil(total / _ROOM)), 0.0
    table: list[Content] = []
    for column in columns:
        if table and (used >= share or used + column["width"] > _ROOM):
            yield table
            table, used = [], 0.0
        table.append(column)
        used += column["width"]
    if table:
        yield table


def _cell(texts: SheetTexts, question: Question[Any], numbers: Mapping[str, str]) -> list[TypstNode]:
    """The answer, and under it what else is accepted."""
    variant, language = texts.variant, texts.variant.language
    if question.is_marked_by_hand:
        return [texts.block(question.rubric) or words(language, "sheet_key_by_hand"), None]
    paper, reference = variant.paper, variant.reference(question)
    others = [question.printed_answer(each, paper) or "" for each in variant.other_answers(question)]
    from_own = None
    if own := [numbers.get(name, name) for name in question.own_choices]:
        from_own = contracted(words(language, "sheet_key_own", earlier=questions_named(own, language)), language)
    if question.choices:
        return [f" {say(language, 'word_or')} ".join([variant.model_answer(question) or "", *others]), from_own]
    if not question.measure:
        return [expected(texts, question), question.accepted_range(reference, language)]
    accepted = [
        from_own or question.accepted_range(reference, language),
        question.freedom(paper),
        *(f"{say(language, 'word_or')} {as_printed(each)}" for each in others),
    ]
    typed = (variant.model_answer(question) or "").removesuffix(show_unit(question.measure.unit, language))
    return [as_printed(typed.strip()), ", ".join(filter(None, accepted)) or None]  # the unit heads the column
