"""Starting afresh. A course that is reset keeps its activities, so one activity has a class for each year.

Launches and scores go to one of them. The others are set aside, with all their work.
"""

import time

from sqlalchemy import Connection, exists, func, select

from grader.web.lti.outbox import Delivery
from grader.web.rosters.classes import Class, classes_where, found_class, owe_scores
from grader.web.served.editions import Edition
from grader.web.served.site import Site
from grader.web.store.tables import classes, papers, students
from grader.web.student.access import Access
from grader.web.teacher.marks import Standing

_LINK_TO_THE_LMS = {"line_item": "", "members_url": "", "shows_results": False}


def seems_reset(everyone: list[Standing], delivery: Delivery) -> bool:
    """Most of those who worked have left, or the gradebook has lost most of their scores. No LMS tells of a reset."""
    begun = [each.access.member for each in everyone if each.rounds]
    left = sum(not member.is_enrolled for member in begun)
    return 2 * left > len(begun) or delivery.count("gone") > delivery.stored + delivery.count("other")


def stranded(everyone: list[Standing], delivery: Delivery) -> list[Standing]:
    """Those who are still in the course, and whose work would never reach the gradebook if the class were set aside."""
    unsent = {each.standing.access.member.id for each in delivery.unsent if each.reason != "unsent_gone"}

    def awaits_its_score(access: Access) -> bool:
        return access.member.id in unsent or not (access.group.is_released or access.sitting.is_practice)

    return [
        each for each in everyone if each.rounds and each.access.member.is_enrolled and awaits_its_score(each.access)
    ]


def of_activity(site: Site, group: Class) -> list[Class]:
    """All its classes for this exam: the one in use, then the others from the latest."""
    if not group.is_in_lms:
        return [group]
    same = (classes.c[name] == getattr(group, name) for name in ("deployment_id", "course", "activity", "exam_id"))
    return sorted(classes_where(site, *same), key=lambda each: (bool(each.set_aside_at), -each.set_aside_at))


def start_afresh(site: Site, group: Class, edition: Edition) -> None:
    """Twice is the same as once."""
    class_id = site.code_for("class", group.id, str(len(of_activity(site, group))), letters=12).lower()
    where = {name: getattr(group, name) for name in ("deployment_id", "course", "activity")}
    with site.database.writing() as connection:
        if _set_aside(connection, group):
            found_class(connection, class_id, edition, **where, **_handed_on(group))


def resume(site: Site, group: Class, current: Class) -> None:
    """Puts a class that was set aside in the place of the current one. It stays closed."""
    with site.database.writing() as connection:
        if _set_aside(connection, current):
            resuming = classes.update().where(classes.c.id == group.id)
            connection.execute(resuming.values(set_aside_at=0, **_handed_on(current)))
            owe_scores(connection, group)


def _handed_on(group: Class) -> dict[str, object]:
    return {name: getattr(group, name) for name in (*_LINK_TO_THE_LMS, "title", "launched_at")} | {"members_due": True}


def _set_aside(connection: Connection, group: Class) -> bool:
    """It is closed, or a student whose page is still open would work for no score. False if it was set aside before."""
    which = classes.update().where(classes.c.id == group.id, classes.c.set_aside_at == 0)
    closed = which.values(set_aside_at=time.time(), is_ended=True, members_due=False, members_problem="")
    if not connection.execute(closed.values(_LINK_TO_THE_LMS)).rowcount:
        return False
    theirs = students.c.class_id == group.id
    connection.execute(students.update().where(theirs).values(reopened_until=0))
    # The LMS's list has already brought next year's students, and taken away this year's absent ones.
    last_paper = select(func.max(papers.c.opened_at)).join(students).where(theirs)
    if last := connection.scalar(last_paper):
        was_there = (students.c.joined_at <= last) & (students.c.is_enrolled | (students.c.left_at > last))
        has_paper = exists().where(papers.c.student_id == students.c.id)
        connection.execute(students.update().where(theirs, ~has_paper).values(is_enrolled=was_there))
    return True
