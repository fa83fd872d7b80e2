"""After the release, a student may ask the teacher to look at an answer again."""

from grader import limits
from grader.marking.mark import Mark, Status
from grader.web.served.site import Site
from grader.web.store.tables import papers, submissions
from grader.web.student.access import Access
from grader.web.student.papers import OnlinePaper, Outcome, locked, with_decisions


def may_ask_about(mark: Mark) -> bool:
    """It lost points, and the teacher is not about to look at it anyway."""
    return mark.points < mark.max_points and mark.status is not Status.REVIEW


def has_room(paper: OnlinePaper) -> bool:
    return len(paper.open_requests) < limits.REQUESTS_WAITING


def ask(site: Site, access: Access, paper: OnlinePaper, key: str, reason: str) -> str | None:
    """Once for each question. Returns why it was not taken, as a key of the catalogues."""
    if not reason:
        return "look_no_reason"
    if len(reason) > limits.REASON_CHARACTERS:
        return "look_too_long"
    with site.database.writing() as connection:
        paper = with_decisions(connection, locked(connection, paper))
        if earlier := paper.requests.get(key):
            return None if earlier.text == reason else "look_asked_already"
        if not has_room(paper):
            return "look_too_many"
        row = {"paper_id": paper.id, "question": key, "outcome": Outcome.LOOK_AGAIN, "text": reason}
        connection.execute(submissions.insert().values(**row, edition=access.edition.digest, sent_at=access.now))
        # Whatever adds a submission also writes the paper's row: see saving.py.
        connection.execute(papers.update().where(papers.c.id == paper.id).values(drafts=paper.drafts))
    return None
