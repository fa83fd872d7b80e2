"""Work that is put straight into a school's database, for the tests of what the teacher then sees."""

import time

from sqlalchemy import select

from grader.web.store.tables import papers, students, submissions
from grader.web.student.access import find_access
from grader.web.student.papers import Outcome, hand_out, papers_of


def access_of(school, student):
    with school.site.database.reading() as connection:
        return find_access(school.site, connection.scalar(select(students.c.id).where(students.c.label == student)))


def begin(school, student):
    """Returns their paper."""
    hand_out(school.site, access_of(school, student))
    return papers_of(school.site, access_of(school, student))[-1]


def send(school, paper, texts, outcome=Outcome.ACCEPTED):
    shared = {"paper_id": paper.id, "outcome": outcome, "edition": "", "sent_at": time.time()}
    shared["attempt"] = 1 if outcome is Outcome.ACCEPTED else None
    with school.site.database.writing() as connection:
        connection.execute(submissions.insert(), [shared | {"question": key, "text": texts[key]} for key in texts])


def ask_again(school, student, key, reason):
    send(school, papers_of(school.site, access_of(school, student))[-1], {key: reason}, Outcome.LOOK_AGAIN)


def finish(school, student):
    with school.site.database.writing() as connection:
        connection.execute(students.update().where(students.c.label == student).values(finished_at=time.time()))


def move_to_paper(school):
    """What was sent online becomes what was typed for an exam on paper."""
    school.edit("exam.yaml", "title:", "mode: paper\ntitle:")
    edit = school.teacher().follow("See what it changes")
    with school.site.database.writing() as connection:
        connection.execute(papers.update().values(round=-1))
    edit.press("Apply and regrade")
    return edit
