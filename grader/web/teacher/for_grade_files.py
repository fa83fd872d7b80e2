"""The web app's marks in the shape of marks.json, which is what an LMS's grade file is filled from."""

from typing import Any

from grader.marking.mark import Status
from grader.web.served.site import Site
from grader.web.student.access import Phase
from grader.web.teacher.marks import class_marks, standings
from grader.web.teacher.totals import CourseExam, CourseMarks, Progress, Transcript
from grader.web.words import say


def exam_marks(site: Site, exam: CourseExam) -> dict[str, Any]:
    """Not of those who are excused, or who are still sitting it. Raises `ExerciseError`."""
    done = [
        each
        for each in standings(site, exam.group, exam.edition)
        if not each.access.member.is_excused and (exam.sitting.is_practice or each.access.phase is not Phase.OPEN)
    ]
    return class_marks(exam.edition, done).as_json()


def total_marks(marks: CourseMarks, language: str) -> dict[str, Any]:
    scale = float(marks.syllabus.scale)
    return {
        "scale": scale,
        "students": [_student(each, scale, language) for each in marks.transcripts if each.total is not None],
    }


def _student(transcript: Transcript, scale: float, language: str) -> dict[str, Any]:
    """Each exam stands as a question."""
    student, marks = transcript.person.student, {}
    for mark in (each for each in transcript.marks if each.exam.weight and each.points is not None):
        marks[mark.exam.group.exam_id] = {
            "title": mark.exam.edition.title(language),
            "points": mark.points,
            "max_points": mark.exam.out_of,
            "status": Status.REVIEW if mark.progress is Progress.PROVISIONAL else Status.CORRECT,
            "feedback": say(language, "progress_absent") if mark.progress is Progress.ABSENT else "",
        }
    aliases = [label for label in student.other_labels if label != student.name]
    return {"id": student.id, "aliases": aliases, "points": transcript.total, "max_points": scale, "marks": marks}
