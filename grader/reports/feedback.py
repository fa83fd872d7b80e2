"""A page for each student. Flags are the teacher's, and never on it."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from hashlib import sha256
from itertools import chain

from grader.classroom.results import Result
from grader.errors import Problem
from grader.exam.exam import Exam
from grader.exam.issued import Record
from grader.exam.variant_cache import CachedVariants, VariantCache
from grader.parallel.workers import Workers, batches
from grader.render.markdown import Renderer
from grader.render.pages import RenderedVariant, page
from grader.reports.tones import TONES, tone

__all__ = ["TONES", "Page", "feedback_page", "feedback_pages", "file_names", "tone"]

_BATCH = 20  # students
Page = tuple[bytes, list[Problem]]
_Batch = tuple[Record, list[tuple[str, str | None]], list[Result], bool]
_RESERVED = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?", re.IGNORECASE)  # on Windows


def file_names(students: Iterable[str], ending: str = ".html") -> dict[str, str]:
    """An id that is no safe name on every system, or that differs from another only in case, gets a digest."""
    students = list(students)
    alike, names = Counter(student.casefold() for student in students), {}
    for student in students:
        name = re.sub(r"[^\w@.-]|^[.-]|\.$", "_", student)[:60]
        if name != student or alike[student.casefold()] > 1 or _RESERVED.fullmatch(name):
            name = f"{name.replace('.', '_')}-{sha256(student.encode('utf-8', 'backslashreplace')).hexdigest()[:8]}"
        names[student] = name + ending
    return names


def feedback_page(exam: Exam, result: Result, solutions: bool) -> str:
    """One student's, in their language. It holds its own style and figures, so it can be sent as it is."""
    return _page(exam, result, solutions)[0].decode()


def feedback_pages(exam: Exam, results: Sequence[Result], solutions: bool, workers: Workers) -> Iterator[Page]:
    """Each with what could not be drawn on it. A result whose values an LMS drew is done here."""
    record = exam.record_file.read()

    def work() -> Iterator[_Batch]:
        for batch in batches([each for each in results if isinstance(each.variants, CachedVariants)], _BATCH):
            whose = [
                (each.variants.owner, each.variants.language)
                for each in batch
                if isinstance(each.variants, CachedVariants)
            ]
            yield (
                record.part(owner for owner, _ in whose),
                whose,
                [replace(each, variants={}) for each in batch],
                solutions,
            )

    pages = chain.from_iterable(workers.run(_pages, exam, work()))
    return (
        next(pages) if isinstance(each.variants, CachedVariants) else _page(exam, each, solutions) for each in results
    )


def _pages(exam: Exam, batch: _Batch) -> list[Page]:
    record, whose, results, solutions = batch
    deal = VariantCache(exam, record).variants
    return [
        _page(exam, replace(each, variants=deal(*who)), solutions) for who, each in zip(whose, results, strict=True)
    ]


def _page(exam: Exam, result: Result, solutions: bool) -> Page:
    all_rendered = [
        RenderedVariant(Renderer(variant), exam.numbers).as_answered(result.marks)
        for variant in result.variants.values()
    ]
    first = all_rendered[0].variant
    text = page(
        "feedback.html",
        first.language,
        title=first.fill(exam.title).strip() or exam.id,
        result=result,
        scale=float(exam.scale or 0),
        scaled=result.scaled(exam),
        all_rendered=all_rendered,
        solutions=solutions,
        tone=tone,
    )
    return text.encode("utf-8", "replace"), [
        problem for rendered in all_rendered for problem in rendered.renderer.problems
    ]
