"""A student's own timer, and finishing before the time is up."""

import pytest

MINUTE = 60
TIMED = {"timer": True, "duration": "45 min"}
FINISH = "Finish the exam…"


def test_only_the_button_starts_the_clock(school, clock):
    door = school.open(**TIMED).student()
    assert door.all(".allowed") == ["You have 45 min"] and "force" not in door.html
    for address in (door.url, f"{door.url}finish", f"{door.url}action?action=begin", school.link_of("s01")):
        assert "force" not in door.visitor.get(address).html
    clock.shift(120 * MINUTE)
    paper = door.press("Begin")
    clock.shift(45 * MINUTE - 1)
    assert door.press("Begin").moment == paper.moment  # a second press gives no more time
    assert paper.submit(M=paper.right["M"]) == "accepted"
    paper.draft(law="F d")
    clock.shift(1)
    assert paper.submit(half=paper.right["half"]) == "late"
    assert "Your time is up." in paper.reload().text
    assert school.points() == "2 0 1 0 0"


def test_the_time_includes_the_students_extra_time(small_school, clock):
    school = small_school.open(**TIMED)
    (school.folder / "roster.csv").write_text("student,name,extra time\ns01,Example One,20 min\n")
    door = school.student()
    assert door.all(".allowed") == ["You have 1 h 05 min"] and "your extra time of 20 min" in door.text
    assert door.press("Begin").send("", {}).json()["secondsLeft"] == 65 * MINUTE


def test_a_late_start_is_told_what_the_close_leaves(small_school, clock):
    door = small_school.open(**TIMED, closes="2027-01-15 14:00", time_zone="Europe/Paris").student()
    assert door.all(".allowed") == ["You have 30 min"]
    assert "less than the full 45 min, because the exam closes on 15 January 2027 at 14:00" in door.text
    clock.shift(30 * MINUTE)
    assert "you did not begin it" in door.press("Begin").text


def test_finishing_is_confirmed_and_keeps_the_drafts(school):
    paper = school.open().student()
    paper.submit(M=paper.right["M"], way=paper.right["way"])
    asked = paper.reload().press(
        FINISH, {"answer:lever.law": "F d", "answer:lever.half": "12 +", "answer:lever.M": "1"}
    )
    assert asked.all(".unsent li") == ["Change not submitted 1", "Unreadable draft 2", "Draft 3", "No answer 5"]
    assert "You finished" not in asked.follow("Back to the exam").text
    assert "You finished on" in asked.press("Finish now").text
    assert paper.submit(half=paper.right["half"]) == "late"
    assert school.points() == "2 0? 1 1 0"
    assert "secret" not in paper.reload().html
    assert school.student("s02").submit(law="F") == "accepted"


def test_a_text_that_another_window_would_lose_stops_the_way_out(small_school):
    old, new = small_school.open().student(), small_school.student()
    new.draft(M="12 N.m")
    assert "Finish now" in old.press(FINISH).text
    both = old.press(FINISH, {"answer:lever.M": "13 N.m"})
    assert "has put in this box: 12 N.m" in both.text and "Finish now" not in both.text
    assert both.press(FINISH).follow("Back to the exam").value("[name='answer:lever.M']") == "13 N.m"


def test_a_student_who_was_let_in_again_can_finish_again(small_school):
    paper = small_school.open().student()
    paper.press(FINISH).press("Finish now")
    small_school.teacher().follow("Example One").press("Open for this student", {"minutes": "30"})
    assert paper.submit(law="F d") == "accepted"
    paper.reload().press(FINISH).press("Finish now")
    assert paper.submit(law="F") == "late"


@pytest.mark.parametrize("has_number", [True, False])
def test_a_refusal_shows_back_the_text_under_its_number(small_school, has_number):
    paper = small_school.open().student()
    address, fields = paper.form_of("Submit all")
    fields = {name: text for name, text in fields.items() if has_number or not name.startswith("number:")}
    refused = paper.visitor.post(address, fields | {"form_code": "", "answer:lever.half": "12 N.m"})
    assert refused.all("dt, dd") == ["Question 2" if has_number else "Text 1", "12 N.m"]


def test_a_student_of_a_course_has_a_way_back_to_it_and_signs_out_of_both(term):
    term.begin(quiz={})
    own = term.visitor().get(term.link_of_class("Quiz", "s01"))
    assert not own.all("a[href='/course']")
    listed = term.exams_of("s01")
    paper = listed.follow("Quiz")
    assert paper.follow("All my exams").url == listed.url
    assert paper.value("[name=form_code]") == own.value("[name=form_code]")
    paper.press("Sign out")
    assert listed.reload().status == 403
