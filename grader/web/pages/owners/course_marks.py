"""The course's students as a whole: the table of their marks, and their links."""

import logging
from collections.abc import Iterator
from statistics import fmean

from flask import Blueprint, redirect, url_for
from werkzeug import Response

from grader.files.spreadsheets import OutputRow, as_csv, as_xlsx
from grader.marking.mark import plain_number
from grader.web.pages.owners.home import show_home, up_to_date
from grader.web.pages.sessions import admit_owner
from grader.web.pages.showing import Refusal, attachment, field, site, visitor_language
from grader.web.rosters.links import course_students, renew_links
from grader.web.rosters.people import find_person
from grader.web.teacher.totals import CourseMarks, course_marks
from grader.web.words import say

log = logging.getLogger("grader.web")
pages = Blueprint("course_marks", __name__, url_prefix="/home")


@pages.before_request
def _only_in_a_course() -> None:
    admit_owner()
    if not site().course:
        raise Refusal(404, "refused_not_found")


@pages.get("/marks")
def table() -> str:
    syllabus, _ = up_to_date()
    marks = course_marks(site(), syllabus)
    sat = [
        [mark.points if mark.standing and mark.standing.rounds else None for mark in each.marks]
        for each in marks.transcripts
    ]
    columns = zip(*([*points, each.total] for points, each in zip(sat, marks.transcripts, strict=True)), strict=True)
    known = [[points for points in column if points is not None] for column in columns]
    return show_home(
        "course_marks.html",
        marks=marks,
        means=[fmean(each) if each else None for each in known],
        problems=[site().shortened("", each) for each in syllabus.problems],
    )


@pages.get("/<any(marks.csv, marks.xlsx):name>")
def download(name: str) -> Response:
    syllabus, _ = up_to_date()
    language = visitor_language()
    rows = list(_rows(course_marks(site(), syllabus), language))
    content = _as_csv(rows, language) if name.endswith("csv") else as_xlsx({say(language, "course_marks"): rows})
    return attachment(content, f"course-{name}")


def _as_csv(rows: list[OutputRow], language: str) -> bytes:
    """As Excel reads it in that language."""
    mark = say(language, "decimal_mark")
    cells = ([str(each).replace(".", mark) if isinstance(each, float) else each for each in row] for row in rows)
    return as_csv(cells, for_excel=True, delimiter=";" if mark == "," else ",")


def _rows(marks: CourseMarks, language: str) -> Iterator[OutputRow]:
    """Cells of marks hold only numbers, so that a spreadsheet can add them. The last column has what else to know."""
    syllabus = marks.syllabus
    exams = [f"{each.edition.title(language)} /{plain_number(float(each.out_of))}" for each in syllabus.exams]
    total = f"{say(language, 'course_total')} /{plain_number(float(syllabus.scale))}"
    yield [
        *(say(language, f"course_{name}") for name in ("id", "name", "email")),
        *exams,
        total,
        say(language, "course_remarks"),
    ]
    for each in marks.transcripts:
        student = each.person.student
        remarks = [
            say(
                language,
                "course_remark",
                exam=mark.exam.edition.title(language),
                what=say(language, f"progress_{mark.progress}"),
            )
            for mark in each.marks
            if mark.exam.weight and mark.progress != "final"
        ]
        points = [
            None if number is None else plain_number(number)
            for number in (*(mark.points for mark in each.marks), each.total)
        ]
        yield [student.id, student.name, student.email, *points, "; ".join(remarks)]


@pages.get("/students")
def students() -> str:
    listing = site().listing(fresh=True)
    return show_home("course_students.html", students=course_students(site()), roster=listing and listing.roster)


@pages.post("/students")
def renew() -> Response:
    if not (person := find_person(site(), person=field("person"))):
        raise Refusal(404, "refused_not_found")
    member = next(iter(person.members.values()))
    renew_links(site(), member)
    log.info("link renewed student_row=%s", member.id)
    return redirect(url_for(".students", done="link"), 303)


@pages.get("/links.csv")
def links() -> Response:
    rows = [[each.student.id, each.student.name, each.student.email, each.link] for each in course_students(site())]
    return attachment(as_csv([["student", "name", "email", "link"], *rows], for_excel=True), "course-links.csv")
