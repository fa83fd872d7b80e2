"""A course's students, from the LMS. With them, the teacher also sees who has not come."""

import logging
import math
from typing import Any, Final

from grader import limits
from grader.intake.roster import Student
from grader.web.lti.calls import CallFailed, serving
from grader.web.lti.launches import person, role_among, text_in
from grader.web.lti.platforms import platform_of
from grader.web.rosters.classes import Class
from grader.web.rosters.enrolment import Origin, enrol_only, members_of
from grader.web.rosters.staff import is_staff, note_listed, note_teachers, teachers_of
from grader.web.served.site import Site
from grader.web.store.tables import classes

log = logging.getLogger("grader.web")
MEMBERS_SCOPE: Final = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
_KIND = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"


def fetch(site: Site, group: Class, until: float = math.inf) -> bool:
    """A list that did not come whole changes nothing, and the class keeps the reason. Raises `TakesLong`."""
    problem = ""
    try:
        _follow(site, group, _people(site, group, until))
    except CallFailed as error:
        problem = str(error)
        log.warning("members class=%s %r", group.id, problem)
    with site.database.writing() as connection:
        connection.execute(classes.update().where(classes.c.id == group.id).values(members_problem=problem))
    return not problem


def _follow(site: Site, group: Class, people: dict[str, tuple[str | None, Student]]) -> None:
    listed = {subject: student for subject, (role, student) in people.items() if role == "student"}
    teaching = {subject for subject, (role, _) in people.items() if role == "teacher"}
    with site.database.writing() as connection:
        note_teachers(connection, group.deployment_id, group.course, teaching)
        teaching = teachers_of(connection, group)
        # They may be in the middle of a trial, even a manager who is on no list.
        trying = {each.subject for each in members_of(connection, group) if is_staff(each, teaching, has_begun=True)}
    enrol_only(site, group, listed, Origin.LMS, spared=trying & teaching)
    with site.database.writing() as connection:
        note_listed(connection, group, listed)


def _people(site: Site, group: Class, until: float) -> dict[str, tuple[str | None, Student]]:
    """Each with their role, by subject."""
    members: list[Any] = []
    with serving(site, platform_of(site, group.deployment_id)) as connector:
        for page in connector.pages(MEMBERS_SCOPE, group.members_url, _KIND, until):
            members += page["members"]
            if len(members) > limits.LMS_MEMBERS:
                raise CallFailed(f"This course has more than the limit of {limits.LMS_MEMBERS:,} members.")
        return {
            subject: (
                role_among(member.get("roles", ())),
                person(member, subject, text_in(member, "lis_person_sourcedid")),
            )
            for member in members
            if 0 < len(subject := text_in(member, "user_id")) <= 255 and member.get("status", "Active") == "Active"
        }
