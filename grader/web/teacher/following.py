"""Following a class: how far each student is, and what the teacher does next."""

from dataclasses import dataclass
from enum import StrEnum

from grader.exam.sitting import Sitting
from grader.web.rosters.classes import Class
from grader.web.student.access import Phase
from grader.web.teacher.marks import Standing
from grader.web.teacher.reviewing import LeftToReview

_LONGEST_COUNTDOWN = 4 * 3600  # seconds, where there is no timer


class Stage(StrEnum):
    EXCUSED = "excused"
    NOT_BEGUN = "not_begun"
    ABSENT = "absent"
    PRACTISING = "practising"
    AT_WORK = "at_work"
    FINISHED = "finished"  # they said so
    CLOSED = "closed"
    HANDED_IN = "handed_in"  # on paper


@dataclass(frozen=True, slots=True)
class StudentProgress:
    stage: Stage
    seconds_left: float | None = None


def progress_of(standing: Standing) -> StudentProgress:
    access, sitting = standing.access, standing.access.sitting
    if access.member.is_excused:
        return StudentProgress(Stage.EXCUSED)
    if sitting.is_on_paper:
        return StudentProgress(Stage.HANDED_IN if standing.rounds else Stage.ABSENT)
    if not standing.rounds:
        return StudentProgress(Stage.NOT_BEGUN)
    if sitting.is_practice:
        return StudentProgress(Stage.PRACTISING)
    if access.phase is not Phase.OPEN:
        return StudentProgress(Stage.FINISHED if access.has_finished else Stage.CLOSED)
    left = access.closes_at and access.closes_at - access.now
    return StudentProgress(Stage.AT_WORK, left if left and (sitting.timer or left <= _LONGEST_COUNTDOWN) else None)


class NextStep(StrEnum):
    ADD = "add"  # a student
    LINKS = "links"
    PREVIEW = "preview"
    SHEETS = "sheets"
    WATCH = "watch"
    END = "end"
    REVIEW = "review"
    RELEASE = "release"
    REPORT = "report"


def next_step(group: Class, sitting: Sitting, phase: Phase, everyone: list[Standing], left: LeftToReview) -> NextStep:
    if not any(each.rounds for each in everyone):
        if sitting.is_on_paper:
            return NextStep.SHEETS
        if group.is_in_lms:
            return NextStep.PREVIEW
        return NextStep.LINKS if everyone else NextStep.ADD
    expected = [each for each in everyone if each.access.member.is_enrolled and not each.access.member.is_excused]
    can_answer = [each for each in expected if each.access.phase is Phase.OPEN and not sitting.is_practice]
    if any(progress_of(each).seconds_left for each in can_answer):
        return NextStep.WATCH
    if left.answers:
        return NextStep.REVIEW
    if sitting.is_practice or phase is Phase.RELEASED:
        return NextStep.REPORT
    if can_answer:
        return NextStep.WATCH if sitting.closes else NextStep.END
    return NextStep.RELEASE
