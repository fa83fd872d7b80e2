"""What the pages of whoever runs the server share."""

from dataclasses import replace
from typing import Any

from grader.errors import Problem
from grader.web.on_paper.taking_in import follow_uploads
from grader.web.pages.showing import show, site
from grader.web.pages.teachers.teaching import done
from grader.web.rosters.opening import open_classes
from grader.web.teacher.totals import Syllabus, syllabus_of


def up_to_date() -> tuple[Syllabus, list[Problem]]:
    """With the files, the rosters and the uploads as they now are. Also what is wrong with them."""
    notes = open_classes(site())
    syllabus = syllabus_of(site())
    intakes = (follow_uploads(site(), each.group, each.edition) for each in syllabus.exams if each.sitting.is_on_paper)
    if failures := [problem for intake in intakes if intake.has_failed for problem in intake.notices]:
        syllabus = replace(syllabus, problems=(*syllabus.problems, *failures))
    return syllabus, notes


def show_home(template: str, **content: Any) -> str:
    return show(template, course=site().course, done=done(), **content)
