"""A student's scanned pages with the marks beside the boxes, and their correction after them."""

from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256

from grader.classroom.results import Result
from grader.exam.exam import Exam
from grader.formula.texts import Text
from grader.marking.mark import Mark, Markdown, Status
from grader.messages.rewording import numbers_by_id, reworded
from grader.render.pages import figure
from grader.reports.tones import tone
from grader.sheets.blanks import BlankSheet, PrintedBox
from grader.sheets.content import Content, Document, correction_document, words
from grader.sheets.maths import TypstNode
from grader.sheets.sheet import Sheet
from grader.sheets.texts import SheetTexts
from grader.sheets.typesetter import Settings, open_typesetter
from grader.sheets.typography import Typographer
from grader.units.precise import precisely

_LONGEST_ANSWER = 5000  # characters that are shown
_BETWEEN_MARKS = 12  # mm at least, as where a template sets two columns


def handed_back(
    exam: Exam, result: Result, blank: BlankSheet, pages: Mapping[int, bytes], *, solutions: bool = True
) -> bytes:
    """One PDF. `pages` are JPEG pictures by page number, each aligned on the whole of its blank page.

    One that is missing gets a page that says so. Raises `InputError`.
    """
    document = _document(exam, result, blank, pages, solutions)
    # With no template: one that is free to leave out a part of a correction must not hide a mark.
    with open_typesetter(exam.path, Settings(exam.cover.paper)) as typesetter:
        return typesetter.pdf(document)


@precisely
def _document(exam: Exam, result: Result, blank: BlankSheet, pages: Mapping[int, bytes], solutions: bool) -> Document:
    variants = {}
    for name, variant in result.variants.items():
        keys = variant.exercise.keys.items()
        variants[name] = variant.as_answered(
            {each: result.marks[key].answer for each, key in keys if key in result.marks}
        )
    sheet = Sheet(blank.code, result.student, variants)
    document, language = correction_document(exam, sheet, solutions=solutions), sheet.language
    for (name, variant), part in zip(variants.items(), document.content["exercises"], strict=True):
        texts, numbers = SheetTexts(variant, document.figures), numbers_by_id(name, exam.numbers)
        for (_, question), shown in zip(sheet.numbered(name), part["questions"], strict=True):
            if mark := result.marks.get(variant.exercise.keys[question.id]):
                shown["verdict"] = _verdict(texts, mark, numbers)
    scans = []
    for number, size in enumerate(blank.page_sizes, 1):
        file = None
        if picture := pages.get(number):
            file = f"scan-{sha256(picture).hexdigest()[:24]}.jpg"
            document.figures[file] = picture
        marks = list(_marks_on(number, blank.boxes, result, language))
        scans.append({"size": size, "picture": file, "marks": marks})
    document.content.update(scans=scans, total=_total(exam, result, language))
    return document


def _marks_on(page: int, boxes: Sequence[PrintedBox], result: Result, language: str) -> Iterator[Content]:
    """Each is level with its question's first box, in the right margin, where it hides no answer."""
    first = {box.key: box for box in reversed(boxes)}
    middle = 0.0
    for box in sorted(first.values(), key=lambda box: box.frame[1]):
        if box.page == page and (mark := result.marks.get(box.key)):
            _, top, _, bottom = box.frame
            middle = max(min((top + bottom) / 2, top + _BETWEEN_MARKS), middle + _BETWEEN_MARKS)
            yield _score(mark, language) | {"number": box.number, "middle": middle}


def _score(mark: Mark, language: str) -> Content:
    earned = "?" if mark.status is Status.REVIEW and not mark.ruling else figure(language, mark.points)
    return {
        "tone": tone(mark) if mark.max_points else "blank",
        "word": words(language, f"tone_{tone(mark)}" if mark.max_points else "page_not_counted"),
        "points": f"{earned}\u202f/\u202f{figure(language, mark.max_points)}" if mark.max_points else "–",
    }


def _verdict(texts: SheetTexts, mark: Mark, numbers: Mapping[str, str]) -> Content:
    """Only the author's own remarks are read as Markdown: any other may quote the student."""
    language = texts.variant.language

    def remark(text: str) -> TypstNode:
        if isinstance(text, Markdown):
            return texts.line(Text({"": (text,)}))
        return reworded(text, language, numbers)

    answer = mark.answer.strip()
    rows = {
        "page_read": answer[:_LONGEST_ANSWER] + "…" * (len(answer) > _LONGEST_ANSWER),
        "page_verdict": mark.remarks and ["sequence", *(part for each in mark.remarks for part in (remark(each), " "))],
        "page_comment": Typographer(language).set(mark.comment),
    }
    return _score(mark, language) | {"rows": [[words(language, key), row] for key, row in rows.items() if row]}


def _total(exam: Exam, result: Result, language: str) -> Content:
    points, most = figure(language, result.points), figure(language, result.max_points)
    notes = []
    if exam.scale:
        notes.append(words(language, "page_out_of", points=points, most=most))
        points, most = figure(language, result.scaled(exam)), figure(language, float(exam.scale))
    if result.late_penalty:
        notes.append(f"{words(language, 'page_late')} (−{figure(language, result.late_penalty)})")
    if result.to_review:
        notes.append(words(language, "page_provisional", count=result.to_review))
    return {"points": f"{points} / {most}", "notes": notes}
