"""What the class's page says of the scores must be what the LMS's gradebook holds."""

import pytest
from platforms import RESULT_SCOPE, SCORE_SCOPE

from grader.web.lti import catching_up

READ_BACK = "Every score has been sent. Each was read back"


def unsent(desk):
    return desk.reload().all("table.list tbody tr")


@pytest.fixture
def release(clock, small_school):
    """Gives the teacher's page, once 1 and 0 of 6 have been sent."""

    def release(lms, meanwhile=lambda: None):
        desk = lms.connect(small_school.open()).add_exam()
        lms.launch("u1").submit(law="F d")
        lms.launch("u2")
        meanwhile()
        desk.press("Release now")
        small_school.deliver()
        clock.shift(1)
        return desk.reload()

    return release


def test_scores_that_were_accepted_and_not_stored(release, small_school, lms):
    lms.stores_grades = False
    desk = release(lms)
    assert "2 scores not in the LMS" in desk.text and "Grade ▸ Type to “Point”" in desk.text
    assert "Every score" not in desk.text
    lms.stores_grades = True
    desk.press("Send all scores again")
    small_school.deliver()
    assert lms.grades == {("a1", "u1"): 1, ("a1", "u2"): 0}
    assert READ_BACK in desk.reload().text and "“Point”" not in desk.reload().text


def test_a_teachers_launch_finds_what_changed_in_the_gradebook_and_writes_nothing(release, small_school, lms):
    lms.page_size = 1
    release(lms)
    assert READ_BACK in lms.launch("teacher").text
    lms.grades = {("a1", "u2"): 0.02}
    first, second = unsent(lms.launch("teacher"))
    assert "no longer in the gradebook" in first and "another grade" in second
    small_school.deliver()
    assert lms.grades == {("a1", "u2"): 0.02}


@pytest.mark.parametrize("reply", [None, ("", 404), ("", 503), ("<html>", 200), ('{"a": 1}', 200), ("", 200)])
def test_scores_that_cannot_be_read_back_are_not_said_to_be_there(release, moodle, reply):
    if reply:
        moodle.outage = lambda path: reply if path.endswith("results") else None
    else:
        moodle.scopes = [SCORE_SCOPE]
    desk = release(moodle)
    assert "2 scores that could not be read back" in desk.text and READ_BACK not in desk.text
    moodle.outage, moodle.scopes = None, [SCORE_SCOPE, RESULT_SCOPE]
    assert READ_BACK in moodle.launch("teacher").text and len(moodle.posts) == 2


def test_a_score_for_someone_who_left_is_held_until_the_teacher_sends_it(release, small_school, lms, clock):
    desk, calls = release(lms, lambda: lms.people.pop("u1")), []
    lms.outage = calls.append
    clock.shift(3600)
    small_school.deliver()
    assert not any(path.endswith("scores") for path in calls)
    (row,) = unsent(desk)
    assert "no longer a student" in row and "tried again" not in row and "[]" not in row
    lms.people["u1"] = "Learner"
    desk.press("Send all scores again")
    small_school.deliver()
    assert lms.grades["a1", "u1"] == 1 and unsent(desk) == []


@pytest.mark.parametrize(
    ("where", "reply"),
    [("token", ("{}", 400)), ("scores", ("The timestamp is too early.", 400)), ("scores", ("", 404))],
)
def test_a_refusal_that_may_pass_is_tried_again(release, small_school, moodle, clock, where, reply):
    release(moodle, lambda: setattr(moodle, "outage", lambda path: reply if path.endswith(where) else None))
    assert moodle.grades == {}
    moodle.outage = None
    clock.shift(5)
    small_school.deliver()
    assert len(moodle.grades) == 2


def test_scores_for_a_deleted_activity_are_held_in_the_end(release, small_school, moodle, clock, monkeypatch):
    monkeypatch.setattr("grader.web.lti.outbox._TRIES_IN_A_DAY", 1)
    desk = release(moodle, lambda: setattr(moodle, "outage", lambda path: ("", 404) if "lineitems" in path else None))
    clock.shift(5)
    small_school.deliver()
    assert ["404. The score is held" in row for row in unsent(desk)] == [True, True]


def test_the_first_launch_shows_the_students(small_school, lms):
    assert "0 / 2 have begun" in lms.connect(small_school.open()).add_exam().text


def test_a_long_list_is_left_to_the_sender(small_school, moodle, monkeypatch):
    monkeypatch.setattr(catching_up, "_PATIENCE", -1)
    moodle.page_size = 1
    desk = moodle.connect(small_school.open()).add_exam()
    assert "is being fetched" in desk.text
    small_school.deliver()
    assert "0 / 2 have begun" in desk.reload().text and "is being fetched" not in desk.reload().text
