"""Which exams a course may use, and the class of each of its activities.

Whoever teaches a class sees its key, and anyone may teach some course of a large LMS. So an exam comes into a course
only with its sharing code, or with a teacher who gave that code before.
"""

import re
import time
from dataclasses import astuple, dataclass
from typing import Final

from sqlalchemy import ColumnElement, select

from grader.web.lti.launches import Launch, text_in
from grader.web.rosters.classes import Class, classes_where, find_class, found_class, owe_scores
from grader.web.served.site import Site, are_equal
from grader.web.store.database import insert_into
from grader.web.store.tables import classes, grants

SCORE_SCOPE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
RESULT_SCOPE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/result.readonly"
_LONGEST_TITLE = 200


@dataclass(frozen=True, slots=True)
class Activity:
    """A place in an LMS, as a launch describes it."""

    deployment_id: int
    course: str
    id: str  # empty while it is being made
    title: str
    line_item: str
    members_url: str
    result_scope: str = ""  # if scores can be read back

    @staticmethod
    def of(launch: Launch) -> "Activity":
        scores = launch.claim("endpoint", "-ags")
        titles = (text_in(launch.claim(name), "title")[:_LONGEST_TITLE] for name in ("context", "resource_link"))
        return Activity(
            launch.deployment.id,
            launch.course,
            launch.activity,
            " · ".join(filter(None, titles)) or launch.course,
            text_in(scores, "lineitem") if SCORE_SCOPE in str(scores.get("scope")) else "",
            text_in(launch.claim("namesroleservice", "-nrps"), "context_memberships_url"),
            RESULT_SCOPE if RESULT_SCOPE in str(scores.get("scope")) else "",
        )

    def as_texts(self) -> list[str]:
        return list(map(str, astuple(self)))

    @staticmethod
    def from_texts(texts: list[str]) -> "Activity":
        return Activity(int(texts[0]), *texts[1:])


def sharing_code(site: Site, exam_id: str) -> str:
    return "-".join(re.findall("....", site.code_for("share", exam_id, letters=12)))


def exam_with_code(site: Site, typed: str) -> str | None:
    letters = re.sub(r"[\W_]", "", typed.upper()).translate(str.maketrans("018", "OIB"))
    return next((each for each in site.sources if are_equal(sharing_code(site, each).replace("-", ""), letters)), None)


def exams_for(site: Site, activity: Activity, teacher: str | None = None) -> list[str]:
    """Those that are served, and that the course has or the teacher can bring."""
    whose = (grants.c.course == activity.course) | (grants.c.teacher == teacher)
    asking = select(grants.c.exam_id).where(grants.c.deployment_id == activity.deployment_id, whose)
    with site.database.reading() as connection:
        allowed = set(connection.scalars(asking))
    return [exam_id for exam_id in site.sources if exam_id in allowed]


def grant(site: Site, activity: Activity, exam_id: str, teacher: str) -> None:
    row = {"deployment_id": activity.deployment_id, "course": activity.course, "exam_id": exam_id, "teacher": teacher}
    with site.database.writing() as connection:
        connection.execute(insert_into(connection, grants).values(row).on_conflict_do_nothing())


def bring(site: Site, activity: Activity, exam_id: str, teacher: str) -> bool:
    """Whether the course now has the exam. A colleague who only finds it there cannot take it elsewhere."""
    if exam_id not in exams_for(site, activity, teacher):
        return False
    if exam_id not in exams_for(site, activity):
        grant(site, activity, exam_id, teacher)
    return True


def _in(activity: Activity) -> ColumnElement[bool]:
    columns = classes.c
    return (
        (columns.deployment_id == activity.deployment_id)
        & (columns.course == activity.course)
        & (columns.activity == activity.id)
    )


def exam_of(site: Site, activity: Activity) -> str:
    """For a launch that names none: the one that was last used there."""
    known = classes_where(site, _in(activity))
    return max(known, key=lambda group: group.launched_at).exam_id if known else ""


def class_for(site: Site, activity: Activity, exam_id: str, *, by_teacher: bool) -> Class | None:
    """None if it is new, and the exam's files have a fault."""
    current = classes_where(site, _in(activity), classes.c.exam_id == exam_id, classes.c.set_aside_at == 0)
    before, edition = next(iter(current), None), site.latest(exam_id)
    place = (str(activity.deployment_id), activity.course, activity.id, exam_id)
    class_id = before.id if before else site.code_for("class", *place, letters=12).lower()
    columns: dict[str, object] = {"title": activity.title, "launched_at": time.time()}
    columns |= {name: getattr(activity, name) for name in ("line_item", "members_url") if getattr(activity, name)}
    if activity.line_item:
        columns["shows_results"] = bool(activity.result_scope)
    if by_teacher or not before:
        columns["members_due"] = True
    with site.database.writing() as connection:
        if edition and not before:
            where = {"deployment_id": activity.deployment_id, "course": activity.course, "activity": activity.id}
            found_class(connection, class_id, edition, **where)
        # Its teacher may have started afresh a moment ago, and the new class must keep the column.
        updating = classes.update().where(classes.c.id == class_id, classes.c.set_aside_at == 0)
        if connection.execute(updating.values(columns)).rowcount:
            # An exam that this activity held before must not write in its column any more.
            others = classes.update().where(_in(activity), classes.c.id != class_id, classes.c.line_item != "")
            connection.execute(others.values(line_item=""))
        # A column that replaces another may be next year's, so it is the teacher who sends the scores there.
        if before and activity.line_item and not before.line_item:
            owe_scores(connection, before)
    return find_class(site, class_id)
