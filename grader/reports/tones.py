"""The few kinds of mark that pages and workbooks tell apart. Each has a colour, and a `tone_` in the catalogues."""

from grader.marking.mark import Mark, Status

TONES = ("right", "followed", "partial", "wrong", "unread", "waiting", "blank")
_BY_STATUS = {
    Status.CORRECT: "right",
    Status.FOLLOW_THROUGH: "followed",
    Status.INVALID: "unread",
    Status.REVIEW: "waiting",
    Status.BLANK: "blank",
}


def tone(mark: Mark) -> str:
    return _BY_STATUS.get(mark.status, "partial" if mark.credit else "wrong")
