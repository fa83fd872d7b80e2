"""A course's students, from the LMS. With them, the teacher also sees who has not come."""

import logging
from typing import Any

from pylti1p3.names_roles import NamesRolesProvisioningService

from grader import limits
from grader.classroom.roster import Student
from grader.web.classes import Class
from grader.web.enrolment import Origin, enrol_only
from grader.web.lti.calls import CallFailed, serving
from grader.web.lti.launches import person, role_among, text_in
from grader.web.lti.platforms import platform_of
from grader.web.site import Site
from grader.web.store.tables import classes

log = logging.getLogger("grader.web")


def fetch(site: Site, group: Class) -> bool:
    """A list that did not come whole changes nothing, and the class keeps the reason."""
    problem = ""
    try:
        enrol_only(site, group, _students(site, group), Origin.LMS)
    except CallFailed as error:
        problem = str(error)
        log.warning("members class=%s %r", group.id, problem)
    with site.database.writing() as connection:
        connection.execute(classes.update().where(classes.c.id == group.id).values(members_problem=problem))
    return not problem


def _students(site: Site, group: Class) -> dict[str, Student]:
    members: list[Any] = []
    pages, address = set[str](), group.members_url
    with serving(site, platform_of(site, group.deployment_id)) as connector:
        service = NamesRolesProvisioningService(connector, {"context_memberships_url": address})
        while address:
            if address in pages or len(pages) > limits.LMS_MEMBERS // 10:
                raise CallFailed("The LMS's list of members does not end.")
            pages.add(address)
            body: Any = service.get_nrps_data(address)["body"]
            members += body["members"]
            if len(members) > limits.LMS_MEMBERS:
                raise CallFailed(f"This course has more than the limit of {limits.LMS_MEMBERS:,} members.")
            assert connector.line.last is not None
            address = connector.line.last.links.get("next", {}).get("url", "")  # the library needs `next` in quotes
        return {
            subject: person(member, subject, text_in(member, "lis_person_sourcedid"))
            for member in members
            if 0 < len(subject := text_in(member, "user_id")) <= 255
            and member.get("status", "Active") == "Active"
            and role_among(member.get("roles", ())) == "student"
        }
