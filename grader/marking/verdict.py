"""What one reading of an answer earns, and why. The verdict that counts becomes the answer's mark."""

from dataclasses import dataclass
from decimal import Decimal

from grader.marking.mark import Status
from grader.messages import say
from grader.units.precise import ONE, ZERO


@dataclass(slots=True)
class Verdict:
    status: Status
    credit: Decimal = ZERO
    remarks: tuple[str, ...] = ()
    diagnosis: str | None = None
    carried: tuple[str, ...] = ()
    is_alternative: bool = False  # right, but not the reference, so later answers may follow from it


RIGHT = Verdict(Status.CORRECT, ONE)


def for_review(language: str, reason: str, **details: object) -> Verdict:
    """`reason` is a key of the catalogues."""
    return Verdict(Status.REVIEW, remarks=(say(language, reason, **details),))
