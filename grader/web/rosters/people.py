"""The students of a course. Each is one person, with one link, and a member of each of their exams' classes."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, bindparam, select

from grader.intake.headings import words_of
from grader.intake.roster import Roster, Student
from grader.messages import fold
from grader.web.rosters.enrolment import Member, Origin
from grader.web.served.site import Site, new_token
from grader.web.store.database import insert_into
from grader.web.store.tables import classes, people, students

_OF_ROSTERS = select(students).join(classes).where(classes.c.deployment_id.is_(None)).order_by(students.c.id)


@dataclass(frozen=True, slots=True)
class Person:
    id: str
    token: str
    members: dict[str, Member]  # by class

    @property
    def student(self) -> Student:
        """As the fullest of their rosters has them."""
        fullest = max(self.members.values(), key=lambda each: (each.is_enrolled, len(each.aliases), bool(each.name)))
        return fullest.as_student()

    @property
    def called(self) -> str:
        return self.student.name or self.student.id

    @property
    def is_enrolled(self) -> bool:
        return any(member.is_enrolled for member in self.members.values())


def people_of(site: Site) -> list[Person]:
    """By name."""
    with site.database.reading() as connection:
        found = {row.id: Person(row.id, row.token, {}) for row in connection.execute(select(people))}
        for member in (Member(*row) for row in connection.execute(_OF_ROSTERS)):
            if member.person in found:
                found[member.person].members[member.class_id] = member
    return sorted((each for each in found.values() if each.members), key=lambda each: fold(each.called))


def find_person(site: Site, *, person: str | None = None, token: str | None = None) -> Person | None:
    with site.database.reading() as connection:
        which = people.c.id == person if token is None else people.c.token == token
        if not (row := connection.execute(select(people).where(which)).first()):
            return None
        members = [Member(*each) for each in connection.execute(_OF_ROSTERS.where(students.c.person == row.id))]
    return Person(row.id, row.token, {each.class_id: each for each in members}) if members else None


def has_people(connection: Connection) -> bool:
    return connection.scalar(select(people.c.id).limit(1)) is not None


def join_members(site: Site) -> None:
    """Finds who each new member is. It gives the same ids in every worker, so two at once do no harm."""
    with site.database.reading() as connection:
        members = [Member(*row) for row in connection.execute(_OF_ROSTERS)]
    new = [each for each in members if not each.person and each.origin != Origin.UPLOAD]
    if not new:
        return
    known: dict[str, list[Member]] = {}
    for member in (each for each in members if each.person):
        known.setdefault(member.person, []).append(member)
    by_label: dict[str, list[str]] = {}
    for person, same in known.items():
        for label in _labels_of(same):
            by_label.setdefault(label, []).append(person)
    rows: list[dict[str, Any]] = []
    for member in new:
        candidates = (person for label in _labels_of([member]) for person in by_label.get(label, ()))
        own = member.subject if member.subject not in known else f"{member.subject}/{member.class_id}"
        person = next((each for each in candidates if all(_are_one(member, other) for other in known[each])), own)
        known.setdefault(person, []).append(member)
        for label in _labels_of([member]):
            by_label.setdefault(label, []).append(person)
        rows.append({"member": member.id, "who": person})
    with site.database.writing() as connection:
        tokens = [{"id": person, "token": new_token()} for person in sorted({row["who"] for row in rows})]
        connection.execute(insert_into(connection, people).on_conflict_do_nothing(), tokens)
        unjoined = students.update().where(students.c.id == bindparam("member"), students.c.person == "")
        connection.execute(unjoined.values(person=bindparam("who")), rows)


def _labels_of(members: Iterable[Member]) -> list[str]:
    labels = (label for member in members for label in (member.subject, *member.aliases) if label != member.name)
    return list(dict.fromkeys(fold(label).lstrip("0") for label in labels))


def _are_one(member: Member, other: Member) -> bool:
    """Two groups' rosters may each number their students from 1, and one must never see the other's paper."""
    if member.class_id == other.class_id:
        return False
    first, second = member.as_student(), other.as_student()
    if first.email and fold(first.email) == fold(second.email) and first.id == second.id:
        return True
    words, other_words = (set(words_of(each.name).split()) for each in (first, second))
    if not (words and other_words):
        return first.id == second.id and not (first.email and second.email)
    is_listed = Roster([first]).find(second.id) or Roster([second]).find(first.id)
    return (words <= other_words or other_words <= words) and bool(is_listed)
