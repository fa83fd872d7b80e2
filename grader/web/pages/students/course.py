"""A student's list of the course's exams: what is open, what is to come and what is marked."""

from flask import Blueprint, g, redirect, request, url_for
from werkzeug import Response

from grader.errors import ExerciseError
from grader.messages import LANGUAGES
from grader.web.pages.sessions import Role, check_form, proof_of, session, sign_in, sign_out
from grader.web.pages.showing import Refusal, show, site
from grader.web.rosters.classes import has_begun
from grader.web.rosters.people import Person, find_person
from grader.web.student.access import Access, Phase
from grader.web.teacher.marks import Standing, standing_of
from grader.web.teacher.totals import CourseExam, ExamMark, Progress, exam_mark, syllabus_of, transcript

pages = Blueprint("course", __name__, url_prefix="/course")


def _person() -> Person:
    who = session(Role.COURSE)
    person = find_person(site(), person=who[0]) if who else None
    if not (who and person and person.is_enrolled and who[1] == proof_of(person.token)):
        raise Refusal(403, "refused_student")
    check_form(Role.COURSE, *who)
    return person


def _is_listed(exam: CourseExam, person: Person) -> bool:
    member = person.members.get(exam.group.id)
    return bool(member and member.is_enrolled and not exam.group.is_hidden)


@pages.get("")
def exams() -> str:
    person, syllabus, course = _person(), syllabus_of(site()), site().course
    if request.cookies.get("language") not in LANGUAGES:
        g.language = person.student.language or (course and course.language)
    marks = [_mark_in(exam, person) for exam in syllabus.exams]
    listed = [each for each in marks if _is_listed(each.exam, person)]
    # With no weights of the teacher's own, a total would promise something that they never decided.
    is_told = bool(course and course.weights) and all(
        each.progress is Progress.NOT_SET or (each in listed and each.standing and each.standing.access.shows_marks)
        for each in marks
        if each.exam.weight
    )
    sections: dict[str, list[ExamMark]] = {name: [] for name in Phase}
    for each in listed:
        sections[_section(each)].append(each)
    return show(
        "course.html",
        course=course,
        person=person,
        syllabus=syllabus,
        sections=sections,
        transcript=transcript(syllabus, person, marks) if is_told else None,
    )


def _mark_in(exam: CourseExam, person: Person) -> ExamMark:
    """No paper is marked that the student may not see the marks of."""
    if not (member := person.members.get(exam.group.id)):
        return exam_mark(exam, None)
    access = Access(exam.group, member, exam.edition)
    if access.shows_marks:
        try:
            return exam_mark(exam, standing_of(site(), access))
        except ExerciseError:  # it must not keep them from their other exams
            pass
    return ExamMark(exam, Progress.TO_COME if member.is_enrolled else Progress.NOT_SET, Standing(access, []))


def _section(mark: ExamMark) -> Phase:
    assert mark.standing
    access = mark.standing.access
    if access.phase is Phase.CLOSED and access.sitting.is_practice:
        return Phase.RELEASED
    if access.phase is Phase.CLOSED and access.sitting.is_on_paper and not access.sitting.opens:
        with site().database.reading() as connection:  # with no date, only its answers tell that it has been sat
            return Phase.CLOSED if has_begun(connection, access.group) else Phase.WAITING
    return access.phase


@pages.get("/exam/<class_id>")
def enter(class_id: str) -> Response:
    person = _person()
    if not any(each.group.id == class_id and _is_listed(each, person) for each in syllabus_of(site()).exams):
        raise Refusal(404, "refused_not_found")
    member, response = person.members[class_id], redirect(url_for("student.paper", class_id=class_id))
    sign_in(response, Role.COURSE, "", person.id, proof_of(person.token))  # anew, so that it cannot end in mid-paper
    return sign_in(response, Role.STUDENT, class_id, str(member.id), proof_of(member.token), Role.COURSE, person.id)


@pages.post("")
def leave() -> Response:
    _person()
    return sign_out(redirect(url_for("public.front", left=1), 303), Role.COURSE, "")
