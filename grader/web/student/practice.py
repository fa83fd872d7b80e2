"""Practice, one exercise at a time: its solution, and new numbers for it while the others go on."""

from dataclasses import asdict

from sqlalchemy import Connection, Table

from grader import limits
from grader.web.rosters.classes import owe_scores
from grader.web.served.site import Site
from grader.web.store.database import insert_into
from grader.web.store.tables import decisions, papers, submissions
from grader.web.student.access import Access
from grader.web.student.papers import Decision, OnlinePaper, SentAnswer, locked, new_row, with_decisions


def reveal_exercise(site: Site, paper: OnlinePaper, exercise: str) -> None:
    with site.database.writing() as connection:
        revealed = sorted({*locked(connection, paper).revealed, exercise})
        connection.execute(papers.update().where(papers.c.id == paper.id).values(revealed=revealed))


def renew_exercise(site: Site, access: Access, paper: OnlinePaper, exercise: str) -> None:
    """The next round, in which the others stay as they are. Twice is the same as once. Raises `ExerciseError`."""
    if paper.round >= limits.PRACTICE_ROUNDS:
        return
    others = {name: variant for name, variant in paper.variants(access.edition).items() if name != exercise}
    keys = {key for variant in others.values() for key in variant.exercise.keys.values()}
    row = new_row(access, paper.round + 1, paper.language, paper.values_of(others))
    with site.database.writing() as connection:
        paper = with_decisions(connection, locked(connection, paper))
        row |= {
            "carried": list(others),
            "revealed": [name for name in others if paper.shows_solution(name)],
            "drafts": {key: text for key, text in paper.drafts.items() if key in keys},
        }
        adding = insert_into(connection, papers).values(row).on_conflict_do_nothing()
        if new := connection.scalar(adding.returning(papers.c.id)):
            _copy(connection, submissions, new, [each for key, each in paper.answers.items() if key in keys])
            _copy(connection, decisions, new, [each for each in paper.decisions if each.question in keys])
            owe_scores(connection, access.group, access.member.id)


def _copy(connection: Connection, table: Table, paper_id: int, rows: list[SentAnswer] | list[Decision]) -> None:
    if rows:
        copies = [{name: value for name, value in asdict(row).items() if name != "id"} for row in rows]
        connection.execute(table.insert(), [each | {"paper_id": paper_id} for each in copies])
