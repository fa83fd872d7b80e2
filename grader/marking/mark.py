"""The result of marking one answer."""

from dataclasses import dataclass, field, fields, make_dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from enum import StrEnum
from functools import lru_cache
from operator import attrgetter
from typing import Any

_WIDE = Context(prec=400)  # any float fits


class Status(StrEnum):
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow_through"
    MISSING_UNIT = "missing_unit"
    WRONG_PRECISION = "wrong_precision"
    WRONG_UNIT = "wrong_unit"
    INCORRECT = "incorrect"
    BLANK = "blank"
    INVALID = "invalid"
    REVIEW = "review"

    def __repr__(self) -> str:
        return repr(self.value)


class Ruling(StrEnum):
    """What an exam's file settles for everyone on one question. Each is also the key of its remark."""

    CANCELLED = "cancelled"
    GIVEN_TO_ALL = "given_to_all"


class Markdown(str):
    """A remark that the author wrote. Any other is plain text, and may quote the student."""


@dataclass(frozen=True, slots=True)
class Mark:
    answer: str  # as it was typed
    status: Status
    credit: float  # from 0 to 1
    points: float
    max_points: float
    feedback: str
    read_as: str | None = None
    diagnosis: str | None = None
    carried: tuple[str, ...] = ()  # the earlier answers that this one follows from
    latex: str | None = None  # a formula as it was read, to typeset
    remarks: tuple[str, ...] = field(default=(), repr=False)  # the feedback's sentences, after its reading
    decided: bool = False  # by the teacher
    comment: str = ""  # the teacher's
    ruling: Ruling | None = None  # then it has all of its points, whatever was typed or decided

    def __reduce__(self) -> tuple[object, ...]:
        return new_mark, _FIELDS(self)

    def as_json(self) -> dict[str, object]:
        return {
            "answer": self.answer,
            "status": self.status.value,
            "credit": plain_number(self.credit),
            "points": plain_number(self.points),
            "max_points": plain_number(self.max_points),
            "diagnosis": self.diagnosis,
            "feedback": self.feedback,
            "read_as": self.read_as,
            "latex": self.latex,
            "carried": list(self.carried),
            "decided": self.decided,
            "comment": self.comment or None,
            **({"ruling": self.ruling.value} if self.ruling else {}),
        }


_FIELDS = attrgetter(*(each.name for each in fields(Mark)))
_Unfrozen: Any = make_dataclass("Unfrozen", [each.name for each in fields(Mark)], slots=True)


def new_mark(
    answer: str,
    status: Status,
    credit: float,
    points: float,
    max_points: float,
    feedback: str,
    read_as: str | None,
    diagnosis: str | None,
    carried: tuple[str, ...],
    latex: str | None,
    remarks: tuple[str, ...],
    decided: bool = False,
    comment: str = "",
    ruling: Ruling | None = None,
) -> Mark:
    """The same as `Mark(...)`, which sets each field through a call because it is frozen.

    This fills a twin that is not frozen, and then changes its class. `benchmarks/marking.py` shows what that saves.
    """
    mark = object.__new__(_Unfrozen)
    mark.answer, mark.status, mark.credit = answer, status, credit
    mark.points, mark.max_points, mark.feedback = points, max_points, feedback
    mark.read_as, mark.diagnosis, mark.carried = read_as, diagnosis, carried
    mark.latex, mark.remarks, mark.decided = latex, remarks, decided
    mark.comment, mark.ruling = comment, ruling
    mark.__class__ = Mark
    return mark  # type: ignore[no-any-return]


@lru_cache(maxsize=4096)
def rounded(number: float, decimals: int = 2) -> Decimal:
    """A half goes up, as people round marks, and wherever the mark is shown."""
    return Decimal(f"{number:.{decimals + 5}f}").quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP, _WIDE)


def plain_number(number: float) -> int | float:
    """7 and 0.3, not 7.0 and 0.30000000000000004."""
    tidy = round(float(number), 9)
    return int(tidy) if tidy.is_integer() else tidy
