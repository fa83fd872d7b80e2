"""One student in one class, at one moment: what they may do and see."""

import time
from dataclasses import dataclass, field, replace
from enum import StrEnum
from math import inf

from sqlalchemy import bindparam, select

from grader import limits
from grader.exam.durations import extra_minutes
from grader.exam.sitting import Sitting
from grader.web.rosters.classes import Class, following
from grader.web.rosters.enrolment import Member
from grader.web.served.editions import Edition
from grader.web.served.site import Site
from grader.web.store.tables import classes, students

_STUDENTS = select(students, classes).join(classes)
_BY_ID = _STUDENTS.where(students.c.id == bindparam("value"))
_BY_TOKEN = _STUDENTS.where(students.c.token == bindparam("value"))


class Phase(StrEnum):
    WAITING = "waiting"
    OPEN = "open"
    CLOSED = "closed"
    RELEASED = "released"


def phase_of(group: Class, sitting: Sitting, now: float, extra_minutes: int = 0) -> Phase:
    if group.is_released and not sitting.is_practice:
        return Phase.RELEASED
    if sitting.is_on_paper:
        return Phase.WAITING if sitting.opens and now < sitting.opens.timestamp() else Phase.CLOSED
    if group.is_ended or (sitting.closes and now >= sitting.closes.timestamp() + 60 * extra_minutes):
        return Phase.CLOSED
    return Phase.WAITING if sitting.opens and now < sitting.opens.timestamp() else Phase.OPEN


@dataclass(frozen=True, slots=True)
class Access:
    group: Class
    member: Member
    edition: Edition
    now: float = field(default_factory=time.time)

    @property
    def sitting(self) -> Sitting:
        return self.edition.exam.sitting

    @property
    def roster_minutes(self) -> int | None:
        """The extra time that the roster gives. None if it cannot be read, and none is then given."""
        return extra_minutes(self.member.extra_time, self.sitting.usual_minutes) if self.member.extra_time else 0

    @property
    def extra_minutes(self) -> int:
        return self.member.extra_minutes + (self.roster_minutes or 0)

    @property
    def timer_minutes(self) -> int | None:
        return self.sitting.timer and self.sitting.timer + self.extra_minutes

    @property
    def _deadline(self) -> float:
        """The closing time or the end of the student's own timer, whichever comes first."""
        closes, began_at, minutes = self.sitting.closes, self.member.began_at, self.timer_minutes
        closing = closes.timestamp() + 60 * self.extra_minutes if closes else inf
        return min(closing, began_at + 60 * minutes) if began_at and minutes else closing

    @property
    def has_finished(self) -> bool:
        return bool(self.member.finished_at) and not self.sitting.is_practice

    @property
    def _usual_phase(self) -> Phase:
        phase = phase_of(self.group, self.sitting, self.now, self.extra_minutes)
        return Phase.CLOSED if phase is Phase.OPEN and (self.has_finished or self.now >= self._deadline) else phase

    @property
    def phase(self) -> Phase:
        is_reopened = self.now < self.member.reopened_until and not self.sitting.is_on_paper
        return Phase.OPEN if is_reopened else self._usual_phase

    @property
    def closes_at(self) -> float | None:
        """While it is open."""
        if self._usual_phase is not Phase.OPEN:
            return self.member.reopened_until
        return max(self._deadline, self.member.reopened_until) if self._deadline < inf else None

    @property
    def seconds_left(self) -> float | None:
        """0 unless it is open, and None if it has no end."""
        if self.phase is not Phase.OPEN:
            return 0
        return closes_at - self.now if (closes_at := self.closes_at) else None

    def as_begun(self) -> "Access":
        """As it would be if the student started their timer now."""
        return replace(self, member=replace(self.member, began_at=self.member.began_at or self.now))

    @property
    def attempts(self) -> int:
        """At each question."""
        return min((self.sitting.attempts or limits.ATTEMPTS) + self.member.extra_attempts, limits.ATTEMPTS)

    @property
    def shows_marks(self) -> bool:
        return self.sitting.is_practice or self.phase is Phase.RELEASED

    @property
    def language(self) -> str:
        """For a new paper."""
        return self.member.language if self.member.language in self.edition.languages else self.edition.exam.language


def find_access(site: Site, student: int | str) -> Access | None:
    """By the student's row, or by the token in their link."""
    with site.database.reading() as connection:
        row = connection.execute(_BY_ID if isinstance(student, int) else _BY_TOKEN, {"value": student}).first()
    if row is None:
        return None
    group = following(site, Class(*row[len(students.c) :]))
    return Access(group, Member(*row[: len(students.c)]), site.edition(group.exam_id, group.edition))
