"""What the pages of whoever runs the server share."""

from typing import Any

from grader.errors import Problem
from grader.web.pages.showing import show, site
from grader.web.pages.teaching import done
from grader.web.rosters.opening import open_classes
from grader.web.teacher.totals import Syllabus, syllabus_of


def up_to_date() -> tuple[Syllabus, list[Problem]]:
    """With the files, the rosters and the uploads as they now are. Also what is wrong with them."""
    notes = open_classes(site())
    return syllabus_of(site()), notes


def show_home(template: str, **content: Any) -> str:
    return show(template, course=site().course, done=done(), **content)
