"""What is printed on a sheet and on its correction. A sheet's content holds nothing that the student may not see."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from grader.exam.exam import Exam
from grader.formula.texts import Text
from grader.intake import answer_pdfs
from grader.marking.channels import BoxShape
from grader.marking.question import Question
from grader.messages import catalogue, say
from grader.render.expected import ExpectedPiece, Latex, expected_pieces
from grader.render.hints import asks_for_a_unit, hint_for, points_text
from grader.render.worked import Worked
from grader.sheets.maths import TypstNode
from grader.sheets.page_codes import PageCode, PageKind, qr_code
from grader.sheets.sheet import Sheet
from grader.sheets.texts import SheetTexts
from grader.sheets.typography import Typographer
from grader.units.precise import precisely

Content = dict[str, Any]
_LINES_OF_PROSE, _LINES_OF_DRAWING = 5, 9
_WORKED_OUT = (BoxShape.NUMBER, BoxShape.LINE, BoxShape.VECTOR, BoxShape.TORSOR, BoxShape.GRID)


@dataclass(frozen=True, slots=True)
class Document:
    content: Content
    figures: dict[str, bytes] = field(default_factory=dict)


@precisely
def sheet_document(exam: Exam, sheet: Sheet, *, fillable: bool = False) -> Document:
    def box(texts: SheetTexts, question: Question[Any]) -> Content:
        name = answer_pdfs.field_name(texts.variant.exercise.id, question.id) if fillable else None
        working = exam.cover.working_lines if question.box in _WORKED_OUT and not fillable else 0
        return {"box": {"field": name, "working": working, **_box(texts, question, fillable)}}

    document = _document(exam, sheet, box, is_for_a_pen=not fillable)
    fields = {"name": answer_pdfs.NAME, "student": answer_pdfs.STUDENT} if fillable else {}
    advice = words(sheet.language, "sheet_how_to_type" if fillable else "sheet_how_to_write")
    document.content.update(kind="sheet", fields=fields, advice=advice)
    return document


@precisely
def correction_document(exam: Exam, sheet: Sheet, *, solutions: bool = True) -> Document:
    document = _document(exam, sheet, _correction if solutions else _withheld)
    document.content.update(kind="correction", instructions=None, duration=None, fields={}, advice=None)
    document.content.update(qr=qr_code(PageCode(sheet.code, kind=PageKind.CORRECTION).text))
    return document


def back_document(sheet: Sheet, size: tuple[float, float]) -> Document:
    """The blank page after an odd number of pages. `size` is in points."""
    qr = qr_code(PageCode(sheet.code, kind=PageKind.BLANK).text)
    return Document(frame(sheet, with_qr=False) | {"kind": "blank", "size": size, "qr": qr})


def frame(sheet: Sheet, *, with_qr: bool = True) -> Content:
    """What each page's margin holds."""
    student, language = sheet.student, sheet.language
    return {
        "language": language,
        "words": vocabulary(language),
        "code": sheet.code,
        "qr": qr_code(sheet.code) if with_qr else None,
        "student": _printable(student.id) if student else None,
        "name": _printable(student.name) if student and student.name not in ("", student.id) else None,
    }


def words(language: str, key: str, **details: object) -> str:
    return Typographer(language).set(say(language, key, **details))


@lru_cache
def vocabulary(language: str) -> dict[str, str]:
    """The words that the Typst files print."""
    entries = catalogue(language).items()
    return {key[6:]: Typographer(language).set(text) for key, text in entries if key.startswith("print_")}


def heading(exam: Exam, texts: SheetTexts) -> Content:
    title = texts.line(exam.title)
    name = "" if exam.title else exam.id
    return {"title": title or name, "plain_title": _plain(texts.variant.fill(exam.title)) or exam.id}


def _document(
    exam: Exam, sheet: Sheet, below: Callable[[SheetTexts, Question[Any]], Content], *, is_for_a_pen: bool = False
) -> Document:
    figures: dict[str, bytes] = {}
    language, cover, exercises = sheet.language, exam.cover, []
    for number, (name, variant) in enumerate(sheet.variants.items(), 1):
        texts, exercise = SheetTexts(variant, figures, is_for_a_pen), variant.exercise
        questions = [
            {
                "number": label,
                "type": question.type,
                "prompt": texts.block(question.prompt) or ["paragraph", ["code", question.id, False]],
                "points": points_text(question.points, language),
                **below(texts, question),
            }
            for label, question in sheet.numbered(name)
        ]
        is_alone = len(sheet.variants) == 1
        repeats_title = is_alone and variant.fill(exercise.title) == variant.fill(exam.title)
        exercises.append(
            {
                "number": None if is_alone else number,
                "title": None if repeats_title else texts.line(exercise.title),
                "points": points_text(sum(each.points for each in exercise.questions.values()), language),
                "statement": texts.block(exercise.statement),
                "questions": questions,
            }
        )
    texts = SheetTexts(next(iter(sheet.variants.values())), figures, is_for_a_pen)
    duration = texts.variant.fill(cover.duration).strip()
    total = sum(each.points for variant in sheet.variants.values() for each in variant.exercise.questions.values())
    content = frame(sheet) | heading(exam, texts)
    content |= {
        "institution": texts.line(cover.institution),
        "date": texts.line(cover.date),
        "duration": f"{duration}\u00a0min" if duration.isdecimal() else texts.line(cover.duration),
        "instructions": texts.block(cover.instructions),
        "points": points_text(total, language),
        "exercises": exercises,
    }
    return Document(content, figures)


def _box(texts: SheetTexts, question: Question[Any], fillable: bool) -> Content:
    language = texts.variant.language
    if question.box is BoxShape.CHOICES:
        return {"shape": "choices", "choices": _choices(texts, question)}
    if question.box is BoxShape.TICKS:
        hint = Typographer(language).set(hint_for(question, texts.variant))
        return {"shape": "letters" if fillable else "ticks", "choices": _choices(texts, question), "hint": hint}
    if question.box is BoxShape.GRID and not fillable:
        unit, has_unit_box = texts.variant.unit_beside(question), asks_for_a_unit(question, texts.variant)
        return {
            "shape": "grid",
            "size": question.grid,
            "is_wide": not question.measure,
            "unit": unit or None,
            "unit_box": has_unit_box,
        }
    if question.box is BoxShape.PROSE and not (question.on_paper and fillable):
        lines = question.lines or (_LINES_OF_DRAWING if question.on_paper else _LINES_OF_PROSE)
        return {"shape": "blank" if question.on_paper else "ruled", "lines": lines}
    if question.box is BoxShape.TORSOR and not fillable:
        return {"shape": "torsor"}
    return {
        "shape": "short" if question.box is BoxShape.NUMBER else "line",
        "hint": Typographer(language).set(hint_for(question, texts.variant)),
        "unit": texts.variant.unit_beside(question) or None,
    }


def _choices(texts: SheetTexts, question: Question[Any]) -> list[list[TypstNode]]:
    return [[letter, texts.line(text)] for letter, _, text in texts.variant.lettered(question)]


def _correction(texts: SheetTexts, question: Question[Any]) -> Content:
    """A rubric is for the teacher alone, so it is in the key and not here."""
    variant = texts.variant
    steps = [] if question.solution else Worked(variant).lines(question)
    generated = [["steps", *(texts.maths(piece, question.place) for piece in line)] for line in steps]
    return {
        "choices": _choices(texts, question),
        "expected": expected(texts, question),
        "solution": texts.block(question.solution) or (["sequence", *generated] if generated else None),
    }


def _withheld(texts: SheetTexts, question: Question[Any]) -> Content:
    return {"choices": _choices(texts, question), "expected": None, "solution": None}


def expected(texts: SheetTexts, question: Question[Any]) -> TypstNode:
    def drawn(piece: ExpectedPiece) -> TypstNode:
        if isinstance(piece, Latex | Text):
            return texts.maths(piece.source, question.place) if isinstance(piece, Latex) else texts.line(piece)
        return piece if isinstance(piece, str) else as_printed(piece.text) if question.measure else piece.text

    pieces = list(map(drawn, expected_pieces(texts.variant, question)))
    return ["sequence", *pieces] if len(pieces) > 1 else next(iter(pieces), None)


def as_printed(typed: str) -> str:
    """A model answer, with a printer's minus sign and powers of ten."""
    raised = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
    typed = re.sub(r"(?<=[0-9])e(-?[0-9]+)", lambda power: "×10" + power[1].translate(raised), typed)
    typed = re.sub(r"(?<![0-9.,])[0-9]{5,}", lambda whole: f"{int(whole[0]):,}".replace(",", "\u202f"), typed)
    return typed.replace("-", "−")


def _plain(markdown: str) -> str:
    return _printable(re.sub(r"[*$`\\]", "", markdown))


def _printable(text: str) -> str:
    return " ".join(re.sub("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", " ", text).split())
