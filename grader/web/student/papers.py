"""A student's paper: their values, recorded before they see them, and all that they sent."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import lru_cache
from typing import Any

from sqlalchemy import ColumnElement, Connection, bindparam, select

from grader import limits
from grader.exam.issued import Record
from grader.exercise.variant import Variant
from grader.marking.question import Question
from grader.web.served.editions import Edition
from grader.web.served.site import Site
from grader.web.store.database import insert_into
from grader.web.store.tables import decisions, papers, students, submissions
from grader.web.student.access import Access

ON_PAPER = -1  # the round of an exam that is not sat online
_NEWEST = select(papers).where(papers.c.student_id == bindparam("id")).order_by(papers.c.round.desc()).limit(1)
NEWEST_BY_MODE = {False: _NEWEST.where(papers.c.round == 0), True: _NEWEST.where(papers.c.round > 0)}
_LOCKED = select(papers).where(papers.c.id == bindparam("id")).with_for_update()
_SENT = select(submissions).where(submissions.c.paper_id == bindparam("id")).order_by(submissions.c.id)
_DECIDED = select(decisions).where(decisions.c.paper_id == bindparam("id")).order_by(decisions.c.id)


class Outcome(StrEnum):
    """What became of a submission. Only the first costs an attempt."""

    ACCEPTED = "accepted"
    UNCHANGED = "unchanged"
    BLANK = "blank"
    UNREADABLE = "unreadable"
    NO_ATTEMPT = "no_attempt"
    STALE = "stale"  # from a page that did not know of a later answer or draft
    OUTDATED = "outdated"  # from a page whose statement has been edited since
    REPLACED = "replaced"  # a draft that another window was about to write over
    LATE = "late"
    LOOK_AGAIN = "look_again"  # not an answer: the student's reason for asking the teacher to look at theirs again


@dataclass(slots=True)
class SentAnswer:
    id: int
    paper_id: int
    question: str
    attempt: int | None
    outcome: str
    text: str
    edition: str
    sent_at: float


@dataclass(frozen=True, slots=True)
class Decision:
    id: int
    paper_id: int
    question: str
    answer: str
    credit: float | None
    comment: str
    teacher: str
    decided_at: float


@dataclass(slots=True)
class OnlinePaper:
    id: int
    student_id: int
    round: int
    language: str
    drawn_as: str
    issued: str
    drafts: dict[str, str]  # by `exercise.question`, where the box differs from what was submitted
    windows: dict[str, str]  # the one that last wrote in each box
    is_revealed: bool
    opened_at: float
    submissions: list[SentAnswer] = field(default_factory=list)
    decisions: list[Decision] = field(default_factory=list)
    version: str = ""  # of its row, when all of it was read in one snapshot
    revealed: list[str] = field(default_factory=list, kw_only=True)
    carried: list[str] = field(default_factory=list, kw_only=True)
    handed_in: dict[str, Any] = field(default_factory=dict, kw_only=True)

    @staticmethod
    def of(row: Sequence[Any]) -> "OnlinePaper":
        """From its columns."""
        *first, revealed, carried, handed_in = row
        return OnlinePaper(*first, revealed=revealed, carried=carried, handed_in=handed_in)

    @property
    def answers(self) -> dict[str, SentAnswer]:
        """The last accepted one counts."""
        return {each.question: each for each in self.submissions if each.attempt}

    @property
    def late(self) -> dict[str, str]:
        """The last text to come too late, where nothing was accepted after it."""
        last = {each.question: each for each in self.submissions if each.outcome != Outcome.LOOK_AGAIN}
        return {key: each.text for key, each in last.items() if each.outcome == Outcome.LATE}

    @property
    def requests(self) -> dict[str, SentAnswer]:
        """By question, those to have an answer looked at again."""
        return {each.question: each for each in self.submissions if each.outcome == Outcome.LOOK_AGAIN}

    @property
    def open_requests(self) -> dict[str, SentAnswer]:
        """Those that no decision has followed."""
        decided = {each.question: each.decided_at for each in self.decisions}
        return {key: each for key, each in self.requests.items() if decided.get(key, 0) <= each.sent_at}

    @property
    def is_absent(self) -> bool:
        """Of an exam on paper, once all that was uploaded or typed for it has been taken back."""
        is_typed = any(each.text.strip() for each in self.answers.values())
        return self.round == ON_PAPER and not (self.handed_in.get("is_uploaded") or is_typed)

    def shows_solution(self, exercise: str) -> bool:
        """In practice. Answers to that exercise then no longer count."""
        return self.is_revealed or exercise in self.revealed

    def values_of(self, exercises: Collection[str]) -> str:
        """What was issued for those alone, in the form of `issued`."""
        content = json.loads(self.issued)
        kept = {name: entry for name, entry in content["exercises"].items() if name in exercises}
        return json.dumps(content | {"exercises": kept})

    def attempts_used(self, key: str) -> int:
        last = self.answers.get(key)
        return (last and last.attempt) or 0

    def text_in(self, key: str) -> str:
        """What its box holds."""
        last = self.answers.get(key)
        return self.drafts.get(key, last.text if last else "")

    def variants(self, edition: Edition) -> Mapping[str, Variant]:
        """Raises `ExerciseError`."""
        return _issue(edition, self.drawn_as, self.issued, self.language)[0]

    def questions(self, edition: Edition) -> Iterator[tuple[str, Variant, Question[Any]]]:
        for variant in self.variants(edition).values():
            for name, question in variant.exercise.questions.items():
                yield variant.exercise.keys[name], variant, question


@lru_cache(maxsize=2048)
def _issue(edition: Edition, drawn_as: str, issued: str, language: str) -> tuple[dict[str, Variant], str]:
    """The variants, and their values with whatever this edition adds to them."""
    content = json.loads(issued)
    record = Record("The database", students={drawn_as: content["exercises"]}, tables=content["tables"])
    variants = edition.exam.issue_into(record, drawn_as)
    return {name: variant.in_language(language) for name, variant in variants.items()}, _values_in(record, drawn_as)


def _values_in(record: Record, student: str) -> str:
    exercises = record.students.get(student, {})
    tables = {digest: record.tables[digest] for entry in exercises.values() for digest in entry["tables"].values()}
    return json.dumps({"exercises": exercises, "tables": tables})


def newest_paper(connection: Connection, access: Access) -> OnlinePaper | None:
    """Without its submissions and decisions."""
    row = connection.execute(NEWEST_BY_MODE[access.sitting.is_practice], {"id": access.member.id}).first()
    return OnlinePaper.of(row) if row else None


def locked(connection: Connection, paper: OnlinePaper) -> OnlinePaper:
    """As it now is, with its submissions. Nobody else can change it until the transaction ends."""
    paper = OnlinePaper.of(connection.execute(_LOCKED, {"id": paper.id}).one())
    paper.submissions = [SentAnswer(*row) for row in connection.execute(_SENT, {"id": paper.id})]
    return paper


def with_decisions(connection: Connection, paper: OnlinePaper) -> OnlinePaper:
    paper.decisions = [Decision(*row) for row in connection.execute(_DECIDED, {"id": paper.id})]
    return paper


def whole_papers(
    connection: Connection, whose: ColumnElement[bool], *, is_practice: bool, is_on_paper: bool = False
) -> dict[int, list[OnlinePaper]]:
    """By student, in the order of their rounds. `whose` is a condition on students."""
    rounds = papers.c.round > 0 if is_practice else papers.c.round == (ON_PAPER if is_on_paper else 0)
    wanted = select(papers).join(students).where(whose, rounds)
    found = {row.id: OnlinePaper.of(row) for row in connection.execute(wanted.order_by(papers.c.round))}
    ids = wanted.with_only_columns(papers.c.id)
    for table, kind in ((submissions, SentAnswer), (decisions, Decision)):
        for row in connection.execute(select(table).where(table.c.paper_id.in_(ids)).order_by(table.c.id)):
            if row.paper_id in found:
                getattr(found[row.paper_id], table.name).append(kind(*row))
    by_student = defaultdict(list)
    for paper in found.values():
        if not paper.is_absent:
            by_student[paper.student_id].append(paper)
    return dict(by_student)


def papers_of(site: Site, access: Access) -> list[OnlinePaper]:
    whose, sitting = students.c.id == access.member.id, access.sitting
    with site.database.reading() as connection:
        found = whole_papers(connection, whose, is_practice=sitting.is_practice, is_on_paper=sitting.is_on_paper)
    return found.get(access.member.id, [])


def _drawn_as(access: Access, number: int) -> str:
    name = f"{access.group.id}/{access.member.subject}" if access.group.is_in_lms else access.member.subject
    return f"{name}/practice/{number}" if number else name  # practice never shows the numbers of the exam


def new_row(access: Access, number: int, language: str, kept: str) -> dict[str, object]:
    """Of the paper of that round. It has the `kept` values, and the rest are drawn. Raises `ExerciseError`."""
    drawn_as = _drawn_as(access, number)
    return {
        "student_id": access.member.id,
        "round": number,
        "language": language,
        "drawn_as": drawn_as,
        "issued": _issue(access.edition, drawn_as, kept, language)[1],
        "opened_at": access.now,
    }


def hand_out(site: Site, access: Access, after: OnlinePaper | None = None) -> None:
    """The first paper, or the round that follows `after`. Twice is the same as once. Raises `ExerciseError`."""
    number = after.round + 1 if after else int(access.sitting.is_practice)
    if number > limits.PRACTICE_ROUNDS:
        return
    printed = Record("")
    if not number and (latest := site.latest(access.group.exam_id) or access.edition) and not latest.exam.is_in_bank:
        printed = latest.exam.record_file.read()  # a student who has a sheet keeps its numbers
    language = after.language if after else access.language
    row = new_row(access, number, language, _values_in(printed, _drawn_as(access, number)))
    with site.database.writing() as connection:
        connection.execute(insert_into(connection, papers).values(row).on_conflict_do_nothing())
        if not number:
            beginning = students.update().where(students.c.id == access.member.id, students.c.began_at == 0)
            connection.execute(beginning.values(began_at=access.now))


def record_additions(site: Site, access: Access, paper: OnlinePaper) -> None:
    """The values that an edit has added, before the student sees them."""
    if _issue(access.edition, paper.drawn_as, paper.issued, paper.language)[1] != paper.issued:
        with site.database.writing() as connection:
            paper.issued = _issue(access.edition, paper.drawn_as, locked(connection, paper).issued, paper.language)[1]
            connection.execute(papers.update().where(papers.c.id == paper.id).values(issued=paper.issued))


def change_language(site: Site, paper: OnlinePaper, language: str) -> None:
    """Only before the first answer: `1,500` is not the same number in both."""
    with site.database.writing() as connection:
        if not locked(connection, paper).answers:
            connection.execute(papers.update().where(papers.c.id == paper.id).values(language=language))


def reveal(site: Site, paper: OnlinePaper) -> None:
    with site.database.writing() as connection:
        connection.execute(papers.update().where(papers.c.id == paper.id).values(is_revealed=True))
