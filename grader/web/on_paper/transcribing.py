"""Answers that the teacher types from the sheets. Each stands over whatever was uploaded for that question."""

import time
from collections.abc import Iterable
from dataclasses import dataclass

from sqlalchemy import select

from grader.exam.codes import as_code
from grader.messages import fold
from grader.web.rosters.classes import Class, owe_scores
from grader.web.rosters.enrolment import Member, change_member, members_of
from grader.web.served.editions import Edition
from grader.web.served.site import Site
from grader.web.store.database import storable
from grader.web.store.tables import papers, students, submissions
from grader.web.student.papers import ON_PAPER, OnlinePaper, Outcome, SentAnswer, locked


@dataclass(frozen=True, slots=True)
class Typed:
    text: str
    was: str  # what the page showed before


def text_of(paper: OnlinePaper, key: str) -> str:
    """As its cell shows it, on one line."""
    typed, handed_in = paper.answers.get(key), paper.handed_in
    doubt = handed_in["doubts"].get(key)
    text = typed.text if typed else doubt[1] if doubt else handed_in["answers"].get(key, "")
    return storable(" ".join(text.splitlines()))


def papers_by_member(site: Site, group: Class, only: Iterable[str] | None = None) -> list[tuple[Member, OnlinePaper]]:
    """By name, with the papers that nothing is written on yet. `only` has the ids of those that are wanted."""
    asking = select(papers).join(students).where(students.c.class_id == group.id, papers.c.round == ON_PAPER)
    asking = asking if only is None else asking.where(papers.c.id.in_(list(map(int, only))))
    sent = select(submissions).where(submissions.c.paper_id.in_(asking.with_only_columns(papers.c.id)))
    with site.database.reading() as connection:
        members = {each.id: each for each in members_of(connection, group)}
        found = {row.id: OnlinePaper.of(row) for row in connection.execute(asking)}
        for row in connection.execute(sent.order_by(submissions.c.id)):
            if row.paper_id in found:
                found[row.paper_id].submissions.append(SentAnswer(*row))
    pairs = [(members[each.student_id], each) for each in found.values() if each.student_id in members]
    listed = [(member, paper) for member, paper in pairs if member.is_enrolled or not paper.is_absent]
    return sorted(listed, key=lambda pair: fold(pair[0].called))


def type_in(
    site: Site, group: Class, edition: Edition, paper: OnlinePaper, cells: dict[str, Typed]
) -> tuple[OnlinePaper, set[str]]:
    """The paper as it then is, and the cells that were not saved because they had changed under the page."""
    stale = set()
    with site.database.writing() as connection:
        paper = locked(connection, paper)
        for key, cell in cells.items():
            if (now := text_of(paper, key)) == cell.text:
                continue
            if now != cell.was:
                stale.add(key)
                continue
            row = {"question": key, "text": cell.text, "attempt": paper.attempts_used(key) + 1, "sent_at": time.time()}
            connection.execute(
                submissions.insert().values(paper_id=paper.id, outcome=Outcome.ACCEPTED, edition=edition.digest, **row)
            )
        owe_scores(connection, group, paper.student_id)
        return locked(connection, paper), stale


def name_sheet(site: Site, group: Class, edition: Edition, member: Member, typed: str) -> bool:
    """Says which sheet the student had, or with a blank takes that back. False if no sheet has that code."""
    code = as_code(typed) if typed.strip() else ""
    if code is None or (code and code not in edition.exam.record_file.read().sheets):
        return False
    change_member(site, group, member, sheet=code)
    return True
