"""Answers that a spreadsheet may have changed, which are then not the student's to lose marks for."""

import re
from decimal import Decimal
from typing import Any

from grader.files.grid import Stored
from grader.intake.submission import Entry
from grader.marking.mark import Mark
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
_BARE = re.compile(r"(-?[0-9]{1,20}(?:[.,][0-9]{1,20})?)(?: ?%)?")
_LOST = (Stored.DATE, Stored.ERROR, Stored.MERGED, Stored.STRUCK)
_NUMBERS = (Stored.NUMBER, Stored.GROUPED)


def harm(entry: Entry, question: Question[Any], mark: Mark) -> str | None:
    """What the cell was turned into, if that may have cost marks."""
    if entry.stored in _LOST:
        return str(entry.stored.value)
    if mark.credit == 1 or len(entry.text) > 40:
        return None
    text = fold(entry.text.strip())
    if _DATE.fullmatch(text):
        return Stored.DATE.value
    if (
        _DAY_NUMBER.fullmatch(text)
        and not mark.credit
        and question.is_a_number
        and question.measure
        and not question.measure.needs_unit
    ):
        return "the number of a day, if it took a fraction for a date"
    if _ERROR.fullmatch(text):
        return Stored.ERROR.value
    if entry.stored in _NUMBERS and question.is_a_list and ("." in text or len(text) > 3):
        return "one number, out of what may have been a list"
    if entry.stored in _NUMBERS and lacks_zeros(entry, question, mark):
        return "a number, which drops the zeros at its end"
    return None


def lacks_zeros(entry: Entry, question: Question[Any], mark: Mark) -> bool:
    """Whether a bare number would have been precise enough with zeros at its end."""
    if not (0 < mark.credit < 1 and question.precision):
        return False
    if not (bare := _BARE.fullmatch(entry.text.strip())):
        return False
    number = Decimal(bare[1].replace(",", "."))
    padded = question.precision.round(number)
    return padded == number and len(f"{padded:f}") > len(f"{number:f}")


def earlier_forms(entry: Entry, question: Question[Any]) -> list[str]:
    """What else may have been typed, for a spreadsheet to save it as this."""
    text = entry.text.strip()
    if not entry.stored or not _BARE.fullmatch(text):
        return []
    if question.is_a_list:  # `2,10` is saved as 2,1 or as 210, and `2,0` as 2
        listed = text.replace(".", ",")
        if "," in listed:
            return [f"{listed}0", f"{listed}00"]
        cuts = range(1, len(text)) if entry.stored in _NUMBERS else ()
        return [f"{text},0", *(f"{text[:at]},{text[at:]}" for at in cuts)]
    if entry.stored is Stored.GROUPED and re.fullmatch("-?[0-9]{1,6}", text):
        return [f"{Decimal(text).scaleb(-3):f}"]
    if entry.stored is Stored.IN_COMMAS and re.fullmatch("-?[1-9][0-9]{0,2},[0-9]{3}", text):
        return [text.replace(",", "")]
    return []
