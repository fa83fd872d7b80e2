"""What can be mailed, to whom, and what each would get: a course's links, and a class's links and feedback."""

import json
from abc import ABC, abstractmethod
from functools import cached_property
from hashlib import sha256

from grader.mail.addresses import AddressBook, is_loopback_link
from grader.mail.letters import Letter, Wording
from grader.mail.outbox import Recipient
from grader.messages import fold
from grader.reports.feedback import feedback_page
from grader.web.rosters.classes import Class, find_class
from grader.web.rosters.enrolment import Member, members_of
from grader.web.rosters.links import course_link, link_of
from grader.web.rosters.people import Person, people_of
from grader.web.served.site import Site
from grader.web.student.access import Access
from grader.web.teacher.marks import Standing, standing_of, standings

LINKS, FEEDBACK = "links", "feedback"


class Mailing(ABC):
    """As things stood when it was first asked. Its methods may raise `InputError`."""

    kind: str

    def __init__(self, site: Site, class_id: str = "") -> None:
        self.site, self.topic = site, f"{self.kind}:{class_id}"

    @property
    def refusal(self) -> str:
        """The key of the words that say why nobody can be sent it now."""
        return "mail_loopback" if is_loopback_link(self.site.url) else ""

    @property
    @abstractmethod
    def everyone(self) -> AddressBook: ...

    @abstractmethod
    def recipients(self) -> list[Recipient]:
        """By name."""

    @abstractmethod
    def recipient(self, key: str) -> Recipient | None: ...

    @abstractmethod
    def letter(self, recipient: Recipient, wording: Wording) -> Letter: ...

    def to_review(self, recipient: Recipient) -> int:
        """How many of the answers in their message still wait for the teacher."""
        return 0


class CourseLinks(Mailing):
    kind = LINKS

    @property
    def refusal(self) -> str:
        return super().refusal if self.site.course else "refused_not_found"

    @cached_property
    def _people(self) -> dict[str, Person]:
        return {each.id: each for each in people_of(self.site) if each.is_enrolled}

    @cached_property
    def everyone(self) -> AddressBook:
        return AddressBook([each.student for each in self._people.values()])

    @cached_property
    def _usual_language(self) -> str:
        course, editions = self.site.course, filter(None, map(self.site.latest, self.site.sources))
        return (course and course.language) or next((each.exam.language for each in editions), "en")

    def recipients(self) -> list[Recipient]:
        return list(filter(None, map(self.recipient, self._people)))

    def recipient(self, key: str) -> Recipient | None:
        if not (person := self._people.get(key)):
            return None
        student, digest = person.student, _digest(course_link(self.site, person))
        return Recipient(
            key, student, student.language or self._usual_language, digest, self.everyone.obstacle(student)
        )

    def letter(self, recipient: Recipient, wording: Wording) -> Letter:
        title = self.site.course.title(recipient.language) if self.site.course else ""
        link = course_link(self.site, self._people[recipient.key])
        return Letter(recipient.student, recipient.language, title, wording, link)


class _ClassMailing(Mailing):
    def __init__(self, site: Site, group: Class) -> None:
        assert not group.is_in_lms
        super().__init__(site, group.id)
        self.group, self.edition = group, site.edition(group.exam_id, group.edition)

    @cached_property
    def _members(self) -> dict[str, Member]:
        with self.site.database.reading() as connection:
            return {str(each.id): each for each in members_of(connection, self.group) if each.is_enrolled}

    @cached_property
    def everyone(self) -> AddressBook:
        """With the course's other students, whose address a slip in this roster may have given to one of these."""
        members, people = self._members.values(), people_of(self.site) if self.site.course else []
        here = {each.person for each in members}
        others = [each.student for each in people if each.is_enrolled and each.id not in here]
        return AddressBook([*(each.as_student() for each in members), *others])

    def _letter(self, recipient: Recipient, wording: Wording, page: bytes | None = None) -> Letter:
        link = link_of(self.site, self._members[recipient.key])
        link = "" if page and is_loopback_link(link) else link
        return Letter(
            recipient.student, recipient.language, self.edition.title(recipient.language), wording, link, page
        )


class ClassLinks(_ClassMailing):
    kind = LINKS

    @property
    def refusal(self) -> str:
        """A course's links have one outbox, so that nobody gets theirs once for each exam."""
        return "refused_not_found" if self.site.course else super().refusal

    def recipients(self) -> list[Recipient]:
        keys = sorted(self._members, key=lambda key: fold(self._members[key].called))
        return list(filter(None, map(self.recipient, keys)))

    def recipient(self, key: str) -> Recipient | None:
        if not (member := self._members.get(key)):
            return None
        student, language = member.as_student(), member.language or self.edition.exam.language
        return Recipient(key, student, language, _digest(link_of(self.site, member)), self.everyone.obstacle(student))

    def letter(self, recipient: Recipient, wording: Wording) -> Letter:
        return self._letter(recipient, wording)


class ClassFeedback(_ClassMailing):
    kind = FEEDBACK

    def __init__(self, site: Site, group: Class) -> None:
        super().__init__(site, group)
        self._standings: dict[str, Standing] = {}  # those that were worked out, so that a page matches its digest

    @property
    def refusal(self) -> str:
        if self.edition.exam.sitting.is_practice:
            return "mail_practice"
        return "" if self.group.is_released else "mail_unreleased"

    def recipients(self) -> list[Recipient]:
        self._standings = {str(each.access.member.id): each for each in standings(self.site, self.group, self.edition)}
        return list(filter(None, map(self.recipient, self._standings)))

    def recipient(self, key: str) -> Recipient | None:
        if not (member := self._members.get(key)):
            return None
        if key not in self._standings:
            self._standings[key] = standing_of(self.site, Access(self.group, member, self.edition))
        standing, student = self._standings[key], member.as_student()
        if not (counted := standing.counted):
            return Recipient(key, student, standing.access.language, "", "no_work")
        result = counted.result
        # Not of the page itself, which is slow to make, and which an upgrade would change for everyone.
        marks = [
            (each.answer, each.status, each.points, each.max_points, each.comment) for each in result.marks.values()
        ]
        digest = _digest([marks, result.points, result.scaled(self.edition.exam)])
        is_reopened = self.group.is_released and not standing.access.shows_marks
        obstacle = "still_open" if is_reopened else self.everyone.obstacle(student)
        return Recipient(key, student, counted.paper.language, digest, obstacle)

    def to_review(self, recipient: Recipient) -> int:
        counted = self._standings[recipient.key].counted
        return len(counted.waiting) if counted else 0

    def letter(self, recipient: Recipient, wording: Wording) -> Letter:
        counted = self._standings[recipient.key].counted
        assert counted
        with self.edition.snapshot.in_use():  # the figures as the class saw them
            page = feedback_page(self.edition.exam, counted.result, solutions=True).encode("utf-8", "replace")
        return self._letter(recipient, wording, page)


def class_mailing(site: Site, group: Class, kind: str) -> Mailing:
    return ClassFeedback(site, group) if kind == FEEDBACK else ClassLinks(site, group)


def mailing_on(site: Site, topic: str) -> Mailing:
    kind, _, class_id = topic.partition(":")
    group = find_class(site, class_id)
    return class_mailing(site, group, kind) if group else CourseLinks(site)


def _digest(content: object) -> str:
    return sha256(json.dumps(content).encode()).hexdigest()[:32]
