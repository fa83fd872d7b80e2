"""The key for marking by hand: a row per sheet, with each answer and the range that is accepted."""

from collections.abc import Iterator, Mapping, Sequence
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

_ROOM = 9  # numbers across a page, as in key.typ
_WIDTHS = {BoxShape.NUMBER: 1, BoxShape.CHOICES: 1, BoxShape.TICKS: 1, BoxShape.VECTOR: 2}


@precisely
def key_document(exam: Exam, sheets: Sequence[Sheet], language: str) -> Document:
    """First the questions, with what all sheets share. Then each sheet's row, which wraps if the exam is long."""
    figures: dict[str, bytes] = {}
    cells: dict[str, list[Content]] = {sheet.code: [] for sheet in sheets}
    exercises = []
    for name in exam.exercises:
        if having := [sheet for sheet in sheets if name in sheet.variants]:
            exercises.append(_exercise(name, having, language, figures, cells))
    rows = [{"code": sheet.code, "who": _who(sheet), "lines": list(_lines(cells[sheet.code]))} for sheet in sheets]
    texts = SheetTexts(next(iter(sheets[0].variants.values())).in_language(language), figures)
    content = {"kind": "key", "language": language, "words": vocabulary(language), "exercises": exercises, "rows": rows}
    return Document(content | heading(exam, texts), figures)


def _exercise(
    name: str, sheets: list[Sheet], language: str, figures: dict[str, bytes], cells: dict[str, list[Content]]
) -> Content:
    """A formula or a rubric that is the same on every sheet stands once. Other answers are added to `cells`."""
    texts = [SheetTexts(sheet.variants[name].in_language(language), figures) for sheet in sheets]
    place = f"{list(sheets[0].variants).index(name) + 1}.\u00a0" if len(sheets[0].variants) > 1 else ""
    numbers = {question.id: number for number, question in sheets[0].numbered(name)}
    questions = []
    for number, question in sheets[0].numbered(name):
        answers = [_cell(each, question, numbers) for each in texts]
        is_shared = not (question.measure or question.choices) and all(each == answers[0] for each in answers)
        head = {"number": number, "id": question.id}
        terms = ", ".join(_terms(question, texts[0].variant))
        points = points_text(question.points, language)
        questions.append(head | {"points": points, "terms": terms, "shared": answers[0][0] if is_shared else None})
        for sheet, (answer, accepted) in () if is_shared else zip(sheets, answers, strict=True):
            width = _WIDTHS.get(question.box, 3)
            cells[sheet.code].append(head | {"width": width, "answer": answer, "accepted": accepted})
    title = texts[0].line(texts[0].variant.exercise.title) or name
    return {"title": ["sequence", place, title], "questions": questions}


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


def _lines(cells: list[Content]) -> Iterator[list[Content]]:
    line: list[Content] = []
    for cell in cells:
        if sum(each["width"] for each in (*line, cell)) > _ROOM:
            yield line
            line = []
        line.append(cell)
    if line:
        yield line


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
    return [as_printed(variant.model_answer(question) or ""), ", ".join(filter(None, accepted)) or None]
