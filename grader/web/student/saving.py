"""Reading a paper and saving a change to it, in few round trips.

On PostgreSQL each takes one statement, so no lock is held while a reply is awaited. The second does nothing if the
paper's row has been written since the first, so whatever adds a submission also writes that row.
"""

from dataclasses import dataclass
from typing import Any

from sqlalchemy import JSON, ColumnElement, Connection, Table, Text, bindparam, column, func, literal_column, select
from sqlalchemy.dialects import postgresql

from grader.web.rosters.classes import owe_scores, owing
from grader.web.store.database import Database
from grader.web.store.tables import decisions, outbox, papers, students, submissions
from grader.web.student.access import Access
from grader.web.student.papers import NEWEST_BY_MODE, Decision, OnlinePaper, SentAnswer, newest_paper, with_decisions


@dataclass(frozen=True, slots=True)
class PaperChange:
    rows: list[dict[str, Any]]  # of submissions
    drafts: dict[str, str]
    windows: dict[str, str]
    owes_score: bool

    def alters(self, paper: OnlinePaper) -> bool:
        return bool(self.rows) or self.drafts != paper.drafts


def _rows_of(table: Table) -> ColumnElement[Any]:
    """Those of the paper, as one value."""
    rows = func.json_agg(func.json_build_array(*table.c), type_=JSON)
    return select(rows).where(table.c.paper_id == papers.c.id).scalar_subquery()


_VERSION = literal_column("papers.xmin::text", Text)  # the transaction that last wrote the row
_WHOLE = {
    is_practice: newest.add_columns(_rows_of(submissions), _rows_of(decisions), _VERSION)
    for is_practice, newest in NEWEST_BY_MODE.items()
}
_ADD = submissions.insert()
_DRAFT = (
    papers.update().where(papers.c.id == bindparam("paper")).values(drafts=bindparam("texts"), windows=bindparam("by"))
)
_SAVED = _DRAFT.where(bindparam("version") == _VERSION).returning(papers.c.student_id).cte("saved")
_SENT = (
    func.json_to_recordset(bindparam("rows", type_=JSON))
    .table_valued(*(column(each.name, each.type) for each in submissions.c if not each.primary_key))
    .render_derived("sent", with_types=True)
)
_ADDED = _ADD.from_select(_SENT.c.keys(), select(_SENT).where(select(_SAVED).exists())).cte("added")
_OWED = owing(postgresql.insert(outbox), students.c.id.in_(select(_SAVED))).cte("owed")
_SAVE = {False: select(_SAVED).add_cte(_ADDED), True: select(_SAVED).add_cte(_ADDED, _OWED)}


def paper_to_change(connection: Connection, access: Access) -> OnlinePaper | None:
    """The newest. It has its decisions in practice, and its submissions if it has a `version`."""
    if connection.dialect.name == "sqlite":  # which has no round trips
        paper = newest_paper(connection, access)
        return with_decisions(connection, paper) if paper and access.sitting.is_practice else paper
    row = connection.execute(_WHOLE[access.sitting.is_practice], {"id": access.member.id}).first()
    if row is None:
        return None
    *columns, sent, decided, version = row
    paper = OnlinePaper.of(columns)
    paper.submissions = [SentAnswer(*each) for each in sorted(sent or ())]  # by id, which comes first
    paper.decisions, paper.version = [Decision(*each) for each in sorted(decided or ())], version
    return paper


def save_unless_changed(database: Database, paper: OnlinePaper, change: PaperChange) -> bool:
    """Whether the paper was still at its `version`, and the change is on disk."""
    if not change.alters(paper):
        return True
    values = _values(paper, change) | {"version": paper.version, "rows": change.rows}
    with database.writing_once() as connection:
        return connection.execute(_SAVE[change.owes_score], values).first() is not None


def save(connection: Connection, access: Access, paper: OnlinePaper, change: PaperChange) -> None:
    """In a transaction that has the paper `locked`."""
    if change.rows:
        connection.execute(_ADD, change.rows)
    if change.alters(paper):
        connection.execute(_DRAFT, _values(paper, change))
    if change.owes_score:
        owe_scores(connection, access.group, access.member.id)


def _values(paper: OnlinePaper, change: PaperChange) -> dict[str, object]:
    return {"paper": paper.id, "texts": change.drafts, "by": change.windows}
