"""Scores and members, against Moodle's and Canvas's rules, and against an LMS that fails."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from platforms import MEMBERS, SCORES

from grader import limits


def unsent(desk):
    return desk.reload().all("table.list tbody tr")


@pytest.fixture
def released(clock, school, moodle):
    """The teacher's page, with two scores that are owed: 2 and 1 of 6."""
    desk = moodle.connect(school.open()).add_exam()
    first = moodle.launch("u1")
    first.submit(M=first.right["M"])
    moodle.launch("u2").submit(law="F d")
    school.deliver()
    return desk.press("Release now")


BOTH = {("a1", "u1"): 2, ("a1", "u2"): 1}


def test_scores_leave_at_the_release_and_follow_every_change(clock, school, lms):
    desk = lms.connect(school.open(scale=20)).add_exam()
    first, second = lms.launch("u1"), lms.launch("u2")
    first.submit(**first.right)
    second.submit(law="F d", why="Because.")
    school.deliver()
    assert lms.posts == []
    desk.press("Release now")
    school.deliver()
    assert lms.grades == {("a1", "u1"): 16.67}
    assert unsent(desk) == ["Person u2 An answer waits for your review."]
    desk.follow("To review").give("why", "0.5")
    desk.reload().follow("Person u1").give("why", "1")  # within the second of the last score
    for _ in range(2):
        school.deliver()
        clock.shift(1)
    assert lms.grades == {("a1", "u1"): 20, ("a1", "u2"): 5}
    school.edit("lever.yaml", "points: 2}", "points: 6}")
    desk.reload().follow("See what it changes").press("Apply and regrade")
    school.deliver()
    assert lms.grades == {("a1", "u1"): 20, ("a1", "u2"): 3}
    assert "Every score has been sent." in desk.reload().text and len(lms.posts) == 4


def test_in_practice_the_best_round_is_sent_at_once(clock, small_school, lms):
    lms.connect(small_school.open(mode="practice")).add_exam()
    paper = lms.launch("u1")
    for answers in ({"law": "F d"}, {"M": paper.right["M"]}):
        paper.submit(**answers)
        small_school.deliver()
        clock.shift(1)
    paper.press("Start a new round").submit(law="F")
    small_school.deliver()
    assert [each["scoreGiven"] for each in lms.posts] == [1, 3]


@pytest.mark.parametrize(
    ("reply", "said"),
    [
        (("<html>Maintenance</html>", 503), "The LMS answered 503. It will be tried again."),
        (("<html>Please sign in</html>", 200), "It will be tried again."),
        (("", 302, {"Location": "/course"}), "a redirection"),
        (('{"error": "Slow down"}', 429), "Slow down"),
    ],
)
def test_an_lms_that_is_down_loses_no_score(released, school, moodle, clock, reply, said):
    calls = []
    moodle.outage = lambda path: (calls.append(path) or reply) if path.endswith("scores") else None
    for _ in range(30):
        school.deliver()
        clock.shift(2)
    assert len(calls) == 4  # after 0, 5, 10 and 20 s, and only for one student
    assert len(unsent(released)) == 2 and all(said in row for row in unsent(released))
    moodle.outage = None
    clock.shift(900)
    school.restart().deliver()
    assert moodle.grades == BOTH and unsent(released) == []


def test_an_lms_that_hangs_is_given_up_on(released, school, moodle, clock, monkeypatch):
    monkeypatch.setattr(limits, "LMS_SECONDS", 0.2)
    freed = threading.Event()
    moodle.outage = lambda _: freed.wait(30) and ("", 500)
    school.deliver()
    freed.set()
    assert all("did not answer in time" in row for row in unsent(released))
    monkeypatch.undo()
    moodle.outage = None
    clock.shift(5)
    school.deliver()
    assert moodle.grades == BOTH


def test_a_worker_that_dies_while_sending_leaves_the_score_to_another(released, school, moodle, clock, monkeypatch):
    def die(*_):
        raise SystemExit

    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr("grader.web.lti.outbox._send", die)
        school.deliver()
    clock.shift(121)
    school.restart().deliver()
    assert moodle.grades == BOTH


def test_workers_side_by_side_send_each_score_once(released, school, moodle):
    with ThreadPoolExecutor(4) as workers:
        for each in [workers.submit(school.deliver) for _ in range(4)]:
            each.result()
    assert moodle.grades == BOTH and len(moodle.posts) == 2


def test_a_change_while_a_score_is_on_its_way_is_sent_after_it(released, school, moodle, clock):
    page = released.follow("Person u1")

    def meanwhile(path):
        if path.endswith("scores"):
            moodle.outage = None
            page.give("half", "1")
            page.follow("Class").follow("Person u2").give("half", "1")

    moodle.outage = meanwhile
    for _ in range(2):
        school.deliver()
        clock.shift(1)
    assert moodle.grades == {("a1", "u1"): 3, ("a1", "u2"): 2}


def test_one_refused_score_does_not_hold_up_the_others(released, school, moodle):
    del moodle.people["u1"]
    school.deliver()
    assert moodle.grades == {("a1", "u2"): 1}
    (row,) = unsent(released)
    assert row.startswith("Person u1") and "The score is held" in row


def test_sending_again_with_a_token_that_was_revoked(released, school, moodle, clock):
    school.deliver()
    moodle.tokens.clear()
    moodle.grades.clear()
    released.press("Send all scores again")
    for _ in range(2):
        clock.shift(5)
        school.deliver()
    assert moodle.grades == BOTH


def test_scores_wait_for_a_grade_column(small_school, moodle):
    moodle.tamper = lambda claims: claims.pop(SCORES, None)
    desk = moodle.connect(small_school.open()).add_exam()
    moodle.launch("u1").submit(law="F d")
    desk.press("Release now")
    small_school.deliver()
    assert "no grade column" in unsent(desk)[0]
    moodle.tamper = lambda claims: None
    moodle.launch("teacher")
    small_school.deliver()
    assert moodle.grades == {("a1", "u1"): 1}


def test_the_roster_comes_whole_from_the_lms(school, lms):
    lms.people |= {f"v{number}": "Learner" for number in range(120)}
    desk = lms.connect(school.open()).add_exam()
    paper = lms.launch("u1")
    paper.submit(law="F d")
    school.deliver()
    assert desk.reload().all(".figures p")[0] == "1 / 122 have begun"
    del lms.people["u1"], lms.people["u2"]
    after = desk.press("Fetch the list of students")
    assert "u1@example.org No longer enrolled" in after.text and "Person u2" not in after.text
    assert school.points("u1@example.org", desk) == "0 0 1 0 0"


def test_a_course_with_too_many_members(small_school, lms, monkeypatch):
    monkeypatch.setattr(limits, "LMS_MEMBERS", 2)
    after = lms.connect(small_school.open()).add_exam().press("Fetch the list of students")
    assert "more than the limit of 2 members" in after.text and "Person u1" not in after.text


def test_half_a_roster_takes_nobody_out(small_school, lms):
    lms.page_size = 2
    desk = lms.connect(small_school.open()).add_exam()
    small_school.deliver()
    calls = []
    lms.outage = lambda path: ("", 500) if calls.append(path) or len(calls) > 1 else None
    after = desk.press("Fetch the list of students")
    assert "could not be fetched" in after.text and "Person u2" in after.text


def test_a_score_says_when_the_student_worked_and_not_when_it_was_released(clock, small_school, lms):
    lms.connect(small_school.open()).add_exam()
    paper = lms.launch("u1")
    clock.shift(600)
    paper.submit(law="F d")
    clock.shift(5 * 24 * 3600)
    lms.launch("teacher").press("Release now")
    small_school.deliver()
    assert lms.posts[0]["submission"]["submittedAt"] == "2027-01-15T12:40:00.000+00:00"


@pytest.mark.parametrize("scale", [12.5, 150])
def test_a_total_that_moodle_cannot_take_is_sent_as_a_percentage(small_school, moodle, scale):
    desk = moodle.connect(small_school.open(scale=scale)).add_exam()
    paper = moodle.launch("u1")
    paper.submit(M=paper.right["M"], law="F d")
    desk.press("Release now")
    small_school.deliver()
    assert moodle.grades == {("a1", "u1"): 50}


def test_an_lms_that_sends_no_names_is_told_what_to_share(school, moodle):
    moodle._details = lambda _: {}
    assert "sent no name for 2 students" in moodle.connect(school.open()).add_exam().text
    moodle.launch("u1").submit(law="F d")
    del moodle._details
    desk = moodle.launch("teacher")
    assert "sent no name" not in desk.text and school.points("u1@example.org", desk) == "0 0 1 0 0"


def test_an_lms_that_gives_no_list_is_told_what_to_turn_on(small_school, moodle):
    assert "gives no list" not in moodle.connect(small_school.open()).add_exam().text
    moodle.tamper = lambda claims: claims.pop(MEMBERS, None)
    assert "gives no list" in moodle.add_exam().text
