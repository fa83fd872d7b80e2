"""What a teacher sees of a class at work, and arranges for one student."""

from datetime import timedelta

import pytest
from stored import access_of, finish, move_to_paper

from grader.web.teacher import marks

TIMED = {"duration": "45 min", "timer": True}


def main_buttons(school):
    return school.teacher().all(".steps .button.main")


def test_the_main_button_is_what_comes_next(small_school):
    school = small_school.open()
    assert main_buttons(school) == ["Download the students' links"]
    school.student().submit(why="Because.")
    assert main_buttons(school) == ["Review the answers"]
    school.teacher().follow("To review").give("why", "1")
    assert main_buttons(school) == ["Close"]
    school.teacher().press("Close now")
    assert main_buttons(school) == ["Release the marks"]
    school.teacher().press("Release now")
    assert main_buttons(school) == ["Read the report"]


def test_each_students_time(small_school, clock):
    school = small_school.open(**TIMED)
    (school.folder / "roster.csv").write_text("student,name,extra time\ns01,A,\ns02,B,1/3\ns03,C,yes\ns04,D,\n")
    for student in ("s01", "s02", "s04"):
        school.student(student).press("Begin")
    clock.shift(timedelta(minutes=10))
    finish(school, "s04")
    desk = school.teacher()
    assert desk.all("td.stage") == ["35 min left", "50 min left +15 min", "Not begun Extra time unclear", "Finished"]
    assert "2 at work 1 finished" in desk.text and "cannot be read for C," in desk.text
    assert main_buttons(school) == ["Refresh"]
    assert "“yes”, cannot be read" in desk.follow("C").text and "gives 15 extra minutes" in desk.follow("B").text
    clock.shift(timedelta(minutes=40))
    assert desk.reload().all("td.stage")[:2] == ["Time is up", "10 min left +15 min"]
    assert "stays closed" in desk.follow("A").press("Save", {"minutes": "4"}).text
    assert "1 min left" in desk.follow("A").press("Save", {"minutes": "6"}).text


@pytest.mark.parametrize(
    ("waited", "button", "typed", "left"),
    [(10, "Let them go on", {}, 35), (60, "Open for this student", {"minutes": "5"}, 5)],
)
def test_a_student_who_finished_by_mistake_goes_on(small_school, clock, waited, button, typed, left):
    school = small_school.open(**TIMED)
    paper = school.student().press("Begin")
    finish(school, "s01")
    clock.shift(timedelta(minutes=waited))
    page = school.teacher().follow("Example One")
    assert ("Let them go on" in page.text) == (waited < 45)
    assert f"{left} min left" in page.press(button, typed).text
    assert paper.submit(law="F d") == "accepted" and not access_of(school, "s01").has_finished


@pytest.mark.parametrize(
    ("exam", "useless", "why"), [({"attempts": 2}, "minutes", "no closing time"), (TIMED, "attempts", "no number of")]
)
def test_an_extra_that_would_do_nothing_is_neither_offered_nor_taken(small_school, exam, useless, why):
    page = small_school.open(**exam).teacher().follow("Example One")
    address, fields = page.form_of("Save")
    refused = page.visitor.post(address, fields | {useless: "3"})
    assert useless not in fields and refused.status == 400 and why in refused.text
    member = access_of(small_school, "s01").member
    assert (member.extra_minutes, member.extra_attempts) == (0, 0)


def test_excusing_a_student_and_taking_it_back(school):
    page = school.open().teacher().follow("Example One").press("Excuse from this exam")
    assert access_of(school, "s01").member.is_excused and school.teacher().all("td.stage")[0] == "Excused"
    page.press("Count this exam again")
    assert not access_of(school, "s01").member.is_excused


def test_from_one_student_to_the_next(small_school):
    page = small_school.open().teacher().follow("Example One")
    assert page.all(".neighbours > *") == ["1 / 3", "Next student: Example Two"]
    page = page.follow("Next student: Example Two").follow("Next student: Exemple Trois")
    assert page.all("h1, .neighbours > *") == ["Previous student: Example Two", "3 / 3", "Exemple Trois"]


def test_the_exercises_of_a_one_of_share_their_columns(small_school):
    (small_school.folder / "short.yaml").write_text("questions:\n  - {id: two, answer: 1 + 1}\n")
    (small_school.folder / "last.yaml").write_text("questions:\n  - {id: three, answer: 1 + 2}\n")
    school = small_school.open(exercises=[{"one_of": ["short.yaml", "lever.yaml"]}, "last.yaml"])
    for student in ("s01", "s02", "s03"):
        school.student(student).send("*", {"three": "3"}, exercise="last")
    desk = school.teacher()
    assert desk.all(".numbers th") == ["1.1", "1.2", "1.3", "1.4", "1.5", "2.1"]
    rows = desk.soup.select("tbody tr")
    assert {len(row.select(".cell")) for row in rows} == {2, 6}
    assert {row.select("td")[7].contents[0] for row in rows} == {"1"}


def test_an_exam_on_paper_has_no_online_controls(small_school):
    school = small_school.open(attempts=2)
    school.student().submit(law="F d", why="Because.")
    closing, extra = school.teacher().form_of("Close now"), school.teacher().follow("Example One")
    assert "cannot be sat online" in move_to_paper(school).text
    desk = school.teacher()
    assert desk.all(".steps summary") == ["Release the marks"] and desk.all(".facts") == ["On paper"]
    assert desk.all("td.stage") == ["Handed in", "No answers", "No answers"]
    page = desk.follow("To review").follow("Example One")
    assert "round=-1" in page.url and "Because." in page.text and not page.soup.select("[name=minutes]")
    page.give("why", "1")
    assert school.points() == "0 0 1 0 1"
    assert desk.visitor.post(*closing).status == extra.press("Save", {"attempts": "1"}).status == 400
    marked = [row for row in desk.table("submissions.csv") if row["outcome"] == "on_paper"]
    assert [(row["round"], row["number"], row["answer"]) for row in marked] == [("", "3", "F d"), ("", "5", "Because.")]
    assert desk.press("Release now").press("Hide now").all(".steps summary") == ["Release the marks"]


def test_a_results_flags_are_on_the_students_page(small_school, monkeypatch):
    def flagged(*arguments, marked=marks.marked):
        paper = marked(*arguments)
        paper.result.flags.append({"kind": "duplicate", "message": "`s01` handed in answers more than once."})
        return paper

    small_school.open().student()
    monkeypatch.setattr(marks, "marked", flagged)
    desk = small_school.teacher()
    assert desk.all(".stage .aside") == ["To check"]
    assert desk.follow("Example One").all(".note.warning") == ["s01 handed in answers more than once."]
