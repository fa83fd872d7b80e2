"""Filling in a grade file that was downloaded from an LMS, with an exam's marks or the course's total."""

import binascii
import re
from base64 import b64decode, b64encode
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from hashlib import sha256
from pathlib import Path
from typing import Any

from flask import Blueprint, request
from werkzeug import Response

from grader.errors import InputError, Place, Problem
from grader.files.snapshot import standing_in
from grader.intake.roster import Roster
from grader.lms.grade_files import GradeFile, ItemNotChosen, read_grade_file
from grader.lms.gradebook import Filled, as_download, fill, leave_out_the_rest
from grader.web.pages.owners.home import show_home, up_to_date
from grader.web.pages.sessions import admit_owner
from grader.web.pages.showing import Refusal, attachment, field, file_name, site, visitor_language
from grader.web.teacher.for_grade_files import exam_marks, total_marks
from grader.web.teacher.totals import Syllabus, course_marks
from grader.web.words import say

pages = Blueprint("grade_file", __name__, url_prefix="/home/grade-file")
pages.before_request(admit_owner)
_TOTAL = "total"


@dataclass
class _Trial:
    """A file, as far as it could be filled in. Its page carries it, so nothing is stored."""

    name: str
    content: bytes
    headings: Sequence[str] = ()
    file: GradeFile | None = None
    filled: Filled | None = None
    problems: tuple[Problem, ...] = ()
    download: bytes = b""

    @property
    def carried(self) -> str:
        return b64encode(self.content).decode()

    @property
    def digest(self) -> str:
        return sha256(self.download).hexdigest()


@pages.get("")
def choose() -> str:
    return _page(up_to_date()[0], None)


@pages.post("")
def fill_in() -> Response | str:
    syllabus, _ = up_to_date()
    trial = _sent_file()
    if not trial:
        return _page(syllabus, None)
    try:
        with standing_in(Path(trial.name), trial.content):
            _try(trial, *_marks(syllabus))
    except InputError as error:
        trial.problems = error.problems
    # Only what a page has described is downloaded: a choice or a mark may have changed since.
    if trial.download and field("action") == "download" and field("seen") == trial.digest:
        return attachment(trial.download, f"{Path(trial.name).stem}-{say(visitor_language(), 'grades_filled')}.csv")
    return _page(syllabus, trial)


def _page(syllabus: Syllabus, trial: _Trial | None) -> str:
    chosen = request.values.get("marks", _TOTAL)
    item = trial.file.header.cell(trial.file.column) if trial and trial.file else ""
    return show_home("grade_file.html", syllabus=syllabus, trial=trial, chosen=chosen, item=item)


def _sent_file() -> _Trial | None:
    if (upload := request.files.get("file")) and upload.filename:
        return _Trial(file_name(upload.filename), upload.read())
    try:
        return _Trial(file_name(field("name")), b64decode(field("carried"))) if field("name") else None
    except (binascii.Error, ValueError):
        raise Refusal(400, "refused_request") from None


def _marks(syllabus: Syllabus) -> tuple[dict[str, Any], str]:
    """And the name that the LMS may know them by."""
    language = visitor_language()
    if exam := next((each for each in syllabus.exams if each.group.id == field("marks")), None):
        return exam_marks(site(), exam), exam.edition.title(language)
    if not (course := site().course):
        raise Refusal(404, "refused_not_found")
    if syllabus.problems:
        raise InputError(*(site().shortened("", each) for each in syllabus.problems))
    return total_marks(course_marks(site(), syllabus), course.language or language), course.title(language)


def _try(trial: _Trial, marks: dict[str, Any], title: str) -> None:
    path = Path(trial.name)
    try:
        trial.file = file = read_grade_file(path, field("item") or None, title)
    except ItemNotChosen as choice:  # also where the item that was chosen was another file's
        if not choice.headings:
            raise
        trial.headings = choice.headings
        return
    trial.headings = file.items
    trial.filled = fill(file, marks, Roster(), None if file.most else _most(path), keep_existing=bool(field("keep")))
    if field("only"):
        leave_out_the_rest(file, trial.filled)
    trial.download = as_download(file, path) if trial.filled.count else b""


def _most(path: Path) -> Decimal | None:
    if not (typed := field("most").strip().replace(",", ".")):
        return None
    if not re.fullmatch(r"[0-9]{1,6}(\.[0-9]{1,5})?", typed) or not Decimal(typed):
        raise InputError(Problem(Place(path.name), say(visitor_language(), "grades_bad_most")))
    return Decimal(typed)
