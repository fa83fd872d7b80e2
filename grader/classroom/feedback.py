"""A page for each student. Flags are the teacher's, and never on it."""

import re
from collections import Counter
from collections.abc import Iterable
from hashlib import sha256

from grader.classroom.results import Result
from grader.exercise.exam import Exam
from grader.marking.mark import Mark, Status
from grader.render.markdown import Renderer
from grader.render.pages import Sheet, page

TONES = ("right", "followed", "partial", "wrong", "unread", "waiting", "blank")
_BY_STATUS = {
    Status.CORRECT: "right",
    Status.FOLLOW_THROUGH: "followed",
    Status.INVALID: "unread",
    Status.REVIEW: "waiting",
    Status.BLANK: "blank",
}
_RESERVED = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?", re.IGNORECASE)  # on Windows


def tone(mark: Mark) -> str:
    return _BY_STATUS.get(mark.status, "partial" if mark.credit else "wrong")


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


def feedback_page(exam: Exam, result: Result, *, solutions: bool = True) -> tuple[bytes, list[Sheet]]:
    """The sheets tell what could not be drawn."""
    sheets = [Sheet(Renderer(variant)) for variant in result.variants.values()]
    first = sheets[0].variant
    text = page(
        "feedback.html",
        first.language,
        title=first.fill(exam.title).strip() or exam.id,
        result=result,
        scale=float(exam.scale or 0),
        scaled=result.scaled(exam),
        sheets=sheets,
        solutions=solutions,
        tone=tone,
    )
    return text.encode("utf-8", "replace"), sheets
