"""Students' private links: to their course if a folder is served, and otherwise to one exam."""

from dataclasses import dataclass

from sqlalchemy import select

from grader.intake.roster import Student
from grader.web.rosters.enrolment import Member
from grader.web.rosters.opening import open_classes
from grader.web.rosters.people import Person, people_of
from grader.web.served.site import Site, new_token
from grader.web.store.tables import people, students


@dataclass(frozen=True, slots=True)
class CourseStudent:
    person: str  # never changes
    student: Student  # with their name, address and language
    link: str


def course_link(site: Site, person: Person) -> str:
    return f"{site.url}/c/{person.token}"


def link_of(site: Site, member: Member) -> str:
    """The one to give them."""
    if site.course and member.person:
        with site.database.reading() as connection:
            return f"{site.url}/c/{connection.scalar(select(people.c.token).where(people.c.id == member.person))}"
    return f"{site.url}/s/{member.token}"


def course_students(site: Site) -> list[CourseStudent]:
    """By name, as the rosters now stand."""
    open_classes(site)
    enrolled = (each for each in people_of(site) if each.is_enrolled)
    return [CourseStudent(each.id, each.student, course_link(site, each)) for each in enrolled]


def renew_links(site: Site, member: Member) -> None:
    """All of that student's. Whoever had the course's link may have used it to enter any exam."""
    whose = students.c.person == member.person if member.person else students.c.id == member.id
    with site.database.writing() as connection:
        for row in connection.scalars(select(students.c.id).where(whose).order_by(students.c.id)).all():
            connection.execute(students.update().where(students.c.id == row).values(token=new_token()))
        connection.execute(people.update().where(people.c.id == member.person).values(token=new_token()))
