"""A class for each exam that is served, kept in step with its roster."""

import time
from contextlib import suppress

from grader.errors import InputError, Place, Problem
from grader.exam.exam import Exam
from grader.exam.sitting import Sitting
from grader.web.rosters.classes import Class, classes_where, find_class, following, found_class, own_class_id
from grader.web.rosters.enrolment import follow_roster
from grader.web.rosters.people import has_people, join_members
from grader.web.served.editions import Edition
from grader.web.served.site import Site
from grader.web.store.tables import classes


def open_classes(site: Site) -> list[Problem]:
    """A class for each exam's roster. Returns what the teacher should know."""
    listing = site.listing(fresh=True)
    notes = [*listing.problems, *(each for some in listing.unserved.values() for each in some)] if listing else []
    for exam_id, source in site.sources.items():
        version = source.version()
        if not version.edition:
            notes += (*version.problems, Problem(Place(str(source.path)), "Students keep the last sound version."))
            continue
        group = find_class(site, own_class_id(site, exam_id)) or _new_class(site, version.edition)
        notes += follow_roster(site, group, version.edition.exam)
        notes += _still_online(version.edition.exam, group)
        if any(
            following(site, each).edition != version.edition.digest
            for each in classes_where(site, classes.c.exam_id == exam_id)
        ):
            message = "It was edited after students began. They keep the earlier version, with its times, until you "
            notes.append(Problem(Place(str(source.path)), message + "apply the edit on the class's page."))
    if listing:
        join_members(site)
    return list(dict.fromkeys(notes))


def _still_online(exam: Exam, group: Class) -> list[Problem]:
    with suppress(InputError):  # following the roster has said so
        if exam.sitting.mode == "exam" and not group.is_ended and exam.record_file.read().sheets:
            message = "Its sheets were printed, and it can also be sat online. If it is on paper, add `mode: paper`."
            return [Problem(Place(str(exam.path)), message)]
    return []


def _new_class(site: Site, edition: Edition) -> Class:
    """Once students have their links, saving a draft in the folder must not set it for them."""
    class_id = own_class_id(site, edition.exam.id)
    with site.database.writing() as connection:
        is_hidden = has_people(connection) and _would_be_open(edition.exam.sitting)
        found_class(connection, class_id, edition, is_hidden=is_hidden)
    group = find_class(site, class_id)
    assert group
    return group


def _would_be_open(sitting: Sitting) -> bool:
    return not sitting.is_on_paper and not (sitting.opens and time.time() < sitting.opens.timestamp())
