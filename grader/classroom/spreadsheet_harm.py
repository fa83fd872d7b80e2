"""Answers that a spreadsheet may have changed, which are then not the student's to lose marks for."""

import re
from decimal import Decimal
from typing import Any

from grader.classroom.submission import Entry
from grader.files.grid import Stored
from grader.marking.mark import Mark
from grader.marking.number import NumberQuestion
from grader.marking.question import Question
from grader.messages import fold

_MONTH = r"(?:jan|f[e]?[bv]|mar|a[pv]r|ma[iy]|ju[inl]|aug|aou|sep|oct|nov|dec)[a-z]{0,6}\.?"
_DATE = re.compile(
    rf"\d{{1,2}}[- /]{_MONTH}(?:[- /]\d{{2,4}})?|{_MONTH}[- /]\d{{2,4}}|\d{{1,2}}:\d\d:\d\d(?: [ap]m)?"
    r"|(?:\d{1,2}([/.-])\d{1,2}\1(?:19|20)\d\d|\d{1,2}/\d{1,2}/\d\d|(?:19|20)\d\d[/.-]\d\d?[/.-]\d\d?)"
    r"(?:[ t]\d\d?:[\d:]+)?"
)
_DAY_NUMBER = re.compile(r"4[5-9]\d{3}")  # a date of 2023 to 2036, once its format is lost
_ERROR = re.compile(r"#[a-z/0]+[!?]|#n/a|err ?: ?\d{3}|#{3,}")


def harm(entry: Entry, question: Question[Any], mark: Mark) -> str | None:
    """What the cell was turned into, if that may have cost marks."""
    if entry.stored in (Stored.DATE, Stored.ERROR):
        return str(entry.stored.value)
    if mark.credit == 1 or len(entry.text) > 40:
        return None
    text = fold(entry.text.strip())
    if _DATE.fullmatch(text):
        return Stored.DATE.value
    if (
        _DAY_NUMBER.fullmatch(text)
        and not mark.credit
        and isinstance(question, NumberQuestion)
        and not question.measure.needs_unit
    ):
        return "the number of a day, if it took a fraction for a date"
    if _ERROR.fullmatch(text):
        return Stored.ERROR.value
    if entry.stored is Stored.NUMBER and question.type in ("set", "sequence") and ("." in text or len(text) > 3):
        return "one number, out of what may have been a list"
    if entry.stored is Stored.NUMBER and mark.credit and isinstance(question, NumberQuestion) and question.precision:
        number = Decimal(text.removesuffix(" %"))
        padded = question.precision.round(number)
        if padded == number and len(f"{padded:f}") > len(f"{number:f}"):
            return "a number, which drops the zeros at its end"
    return None
