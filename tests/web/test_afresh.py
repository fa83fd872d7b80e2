"""A course that is reset keeps its activity, and gets other students."""

import pytest

OFFER = "If the course was reset"
EARLIER = "The class set aside on 15 January 2027 at 15:30 (CET)"


@pytest.fixture
def year(clock, school, moodle):
    """The teacher's page of a class that is over. One student has 1 of 6, and the other was absent."""
    desk = moodle.connect(school.open(time_zone="Europe/Paris")).add_exam()
    moodle.launch("u1").submit(law="F d")
    desk.press("Release now")
    school.deliver()
    clock.shift(7200)
    return moodle.launch("teacher")


def test_a_new_year_has_a_class_of_its_own_and_the_old_one_is_kept(year, school, moodle):
    assert OFFER not in year.text
    marks, moment = year.table("marks.csv"), moodle.launch("u1").moment
    moodle.people, moodle.grades = {"teacher": "Instructor", "u1": "Learner", "n1": "Learner"}, {}
    old = moodle.launch("teacher")
    assert OFFER in old.text
    desk = old.press("Start a new class")
    assert "0 / 2 have begun" in desk.text and "Release the marks" in desk.text and OFFER not in desk.text
    assert old.press("Start a new class").url == desk.url  # a second click
    repeated = moodle.launch("u1")
    assert repeated.moment != moment and repeated.submit(M=repeated.right["M"]) == "accepted"
    moodle.launch("teacher").press("Release now")
    kept = moodle.launch("teacher").press(EARLIER)
    assert kept.table("marks.csv") == marks and "Person u2" in kept.text and "Person n1" not in kept.text
    kept.follow("Person u1").give("half", "1")
    school.deliver()
    assert moodle.grades == {("a1", "u1"): 2} and len(moodle.posts) == 2


def test_the_offer_comes_when_the_students_have_left(year, moodle):
    del moodle.people["u1"]
    assert OFFER in moodle.launch("teacher").text


def test_the_offer_comes_when_the_column_was_deleted(year, moodle):
    moodle.outage = lambda path: ("", 404) if "lineitems" in path else None
    assert OFFER in moodle.launch("teacher").text


def test_last_years_scores_do_not_follow_the_activity_to_a_new_column(year, school, moodle):
    moodle.query, moodle.grades = "?type_id=3&column=2", {}
    moodle.launch("u1")
    desk = moodle.launch("teacher")
    school.deliver()
    assert moodle.grades == {} and OFFER in desk.text
    desk.press("Send all scores again")
    school.deliver()
    assert moodle.grades == {("a1", "u1"): 1}


def test_starting_afresh_can_be_taken_back_and_done_again(year, school, moodle):
    moment = moodle.launch("u1").moment
    second = year.press("Start a new class")
    paper = moodle.launch("u2")
    first = second.press(EARLIER).press("Use it now")
    assert moodle.launch("u1").moment == moment and paper.submit(law="F d") == "late"
    assert "Open it again from your course" in paper.send("law", {"law": "F d"}).text
    first.follow("Person u1").give("half", "1")
    school.deliver()
    assert moodle.grades == {("a1", "u1"): 2}
    assert first.press("Start a new class").url != second.url
    assert school.home().text.count("The class set aside") == 2


def test_a_repeaters_newer_score_is_not_blamed_on_the_grade_type(year, school, moodle, clock):
    second = year.press("Start a new class")
    repeated = moodle.launch("u1")
    repeated.submit(M=repeated.right["M"])
    moodle.launch("teacher").press("Release now")
    school.deliver()
    clock.shift(7200)
    second.press(EARLIER).press("Use it now")
    school.deliver()
    desk = moodle.launch("teacher")
    assert moodle.grades == {("a1", "u1"): 2} and "another year's class" in desk.text and "Scale" not in desk.text
    desk.press("Send all scores again")
    school.deliver()
    assert moodle.grades == {("a1", "u1"): 1}


def test_an_earlier_class_opens_no_other_door(year, moodle, clock):
    desk, other = year.press("Start a new class"), moodle.add_exam("c2")
    address, fields = desk.form_of(EARLIER)
    assert desk.visitor.post(address, fields | {"class": other.url.split("/")[4]}).status == 404
    clock.shift(7 * 3600)
    kept = desk.press(EARLIER)
    clock.shift(2 * 3600)
    assert (kept.status, kept.reload().status) == (200, 403)


def test_work_that_starting_afresh_would_strand_is_named_first(small_school, moodle):
    moodle.connect(small_school.open()).add_exam()
    open_page = moodle.launch("u1")
    open_page.submit(law="F d")
    desk = moodle.launch("teacher")
    assert "1 current student, for which no score has been sent: Person u1." in desk.text
    desk.press("Start a new class")
    assert "Open it again from your course" in open_page.reload().text


def test_nobody_is_stranded_once_their_score_is_sent(year):
    assert "Start a new class" in year.text and "no score has been sent" not in year.text


def test_a_column_that_is_gone_gets_its_remedy_and_no_json(small_school, moodle):
    desk = moodle.connect(small_school.open()).add_exam()
    moodle.launch("u1").submit(law="F d")
    desk.press("Release now")
    reply = {"status": 404, "reason": "Not Found: Grade item 5 doesn't exist", "request": {"method": "POST"}}
    moodle.outage = lambda path: (reply, 404) if "lineitems" in path else None
    small_school.deliver()
    text = desk.reload().text
    assert "404. Not Found: Grade item 5 doesn't exist. The LMS no longer has this activity's grade column" in text
