"""The web app's limits at their true sizes, from inside and from past. limits.py runs this under its cap."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from platforms import Moodle
from schools import School

from grader import limits


@pytest.fixture
def school(tmp_path):
    with School(tmp_path, str(tmp_path / "grader.sqlite")) as school:
        yield school


@pytest.fixture
def moodle():
    with Moodle().running() as lms:
        yield lms


@pytest.fixture
def at_any_pace(monkeypatch):
    monkeypatch.setattr(limits, "REQUESTS_AT_ONCE", 10**6)


def test_a_request(school):
    paper = school.open().student()
    assert paper.submit(why="x" * int(0.97 * limits.REQUEST_BYTES)) == "unreadable"
    assert paper.send("*", {"why": "x" * 2 * limits.REQUEST_BYTES}).status_code == 413


def test_the_pace(school):
    paper, start = school.open().student(), time.monotonic()
    with ThreadPoolExecutor(8) as crowd:
        statuses = list(crowd.map(lambda _: paper.visitor.session.get(paper.url).status_code, range(1000)))
    most = limits.REQUESTS_AT_ONCE + limits.REQUESTS_A_SECOND * (time.monotonic() - start)
    assert set(statuses) == {200, 429} and 0.97 * limits.REQUESTS_AT_ONCE <= statuses.count(200) <= most


def test_attempts(school, at_any_pace):
    paper = school.open().student()
    outcomes = [paper.submit(why=str(number).ljust(limits.PROSE_CHARACTERS, "x")) for number in range(250)]
    assert outcomes == ["accepted"] * limits.ATTEMPTS + ["no_attempt"] * 50
    assert school.points() == "0 0 0 0 0?"


def test_rounds(school, at_any_pace):
    paper = school.open(mode="practice").student()
    for _ in range(limits.PRACTICE_ROUNDS + 5):
        form = {name: paper.value(f"#paper [name={name}]") for name in ("form_code", "paper")}
        paper = paper.visitor.post(f"{paper.url}action", form | {"action": "again"})
    assert f"round {limits.PRACTICE_ROUNDS} " in paper.text


def test_a_comment(school):
    school.open().student().submit(why="Because.")
    review = school.teacher().follow("To review")
    assert review.give("why", "1", "x" * 100 * limits.COMMENT_CHARACTERS).status == 422
    assert review.give("why", "1", "x" * limits.COMMENT_CHARACTERS).status == 200


@pytest.mark.parametrize(("share", "said"), [(0.97, "have begun"), (2, "more than the limit")])
def test_members(school, moodle, share, said):
    moodle.people |= {f"v{number}": "Learner" for number in range(int(share * limits.LMS_MEMBERS))}
    desk = moodle.connect(school.open()).add_exam()
    address, fields = desk.form_of("Fetch the list of students")
    page = desk.visitor.session.post(address, fields).text
    assert said in page and ("Person v7" in page) == (share < 1)


@pytest.mark.parametrize(("share", "is_refused"), [(0.97, False), (5, True)])
def test_the_size_of_a_reply(school, moodle, share, is_refused):
    desk = moodle.connect(school.open()).add_exam()
    reply = '{"members": []}'.ljust(int(share * limits.LMS_REPLY_BYTES))
    moodle.outage = lambda path: reply if path == "/members" else None
    assert ("too long" in desk.press("Fetch the list of students").text) == is_refused


def test_the_time_of_a_reply(school, moodle):
    desk = moodle.connect(school.open()).add_exam()

    def drip():
        for _ in range(3 * limits.LMS_SECONDS):
            time.sleep(1)
            yield " "

    moodle.outage = lambda path: drip() if path == "/members" else None
    assert "did not answer in time" in desk.press("Fetch the list of students").text
