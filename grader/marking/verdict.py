"""What one reading of an answer earns, and why. The verdict that counts becomes the answer's mark."""

from dataclasses import dataclass
from decimal import Decimal

from grader.marking.mark import Status
from grader.units.precise import ONE, ZERO


@dataclass(slots=True)
class Verdict:
    status: Status
    credit: Decimal = ZERO
    remarks: tuple[str, ...] = ()
    diagnosis: str | None = None
    carried: tuple[str, ...] = ()


RIGHT = Verdict(Status.CORRECT, ONE)
