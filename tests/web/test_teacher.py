"""A teacher's pages: the class, marking, edits, downloads and the preview."""

import io
import json
import re
from urllib.parse import urljoin

import openpyxl
import pytest

from grader import ExerciseError


def test_the_class_at_a_glance(school):
    first, second = school.open().student("s01"), school.student("s02")
    first.submit(**first.right, why="Because.")
    second.submit(M="1000 N.m", half="500 N.m")
    second.draft(law="F")
    glance = school.teacher()
    assert glance.all(".figures p") == ["2 / 3 have begun", "3 / 6 mean", "1 answer to review"]
    assert glance.all(".numbers th") == ["1", "2", "3", "4", "5"]
    assert glance.all("td.sum") == ["5", "1", "–"] and glance.all("td.stage") == ["At work", "At work", "Not begun"]
    cells = [[cell.contents[0] for cell in row.select(".cell")] for row in glance.soup.select("tbody tr")]
    assert cells == [["2", "1", "1", "1", "?"], ["0", "1", "…", "–", "–"], []]


def test_one_decision_settles_the_same_answers(school):
    school.open()
    for student, text in (("s01", "It turns."), ("s02", "It turns."), ("s03", "No idea.")):
        school.student(student).submit(why=text)
    queue = school.teacher().follow("To review")
    assert "3 answers to review" in queue.text and "The secret rubric." in queue.text
    assert "1 answer to review" in queue.give("why", "0,5", "Say which way.").text
    assert [school.points(each)[8:] for each in ("s01", "s02", "s03")] == ["0.5", "0.5", "0?"]
    assert "Say which way." not in school.student().text
    school.teacher().press("Release now")
    assert "Say which way." in school.student().text


def test_an_override_and_taking_it_back(school):
    school.open().student().submit(M="1 N.m")
    paper = school.teacher().follow("Example One").give("M", "75 %")
    assert school.points() == "1.5 0 0 0 0"
    paper.give("M", "")
    assert school.points() == "0 0 0 0 0"


@pytest.mark.parametrize("points", ["3", "-1", "101%", "nan", "1e0", "two"])
def test_points_that_cannot_be_given_come_back_with_their_comment(small_school, points):
    small_school.open().student().submit(M="1 N.m")
    refused = small_school.teacher().follow("Example One").give("M", points, "A long thought.")
    assert refused.status == 422 and "from 0 to 2" in refused.text and "A long thought." in refused.text
    assert small_school.points() == "0 0 0 0 0"


def test_a_decision_never_lands_on_another_answer(school):
    paper = school.open().student()
    paper.submit(why="First.")
    seen = school.teacher().follow("To review")
    paper.submit(why="Second.")
    assert "changed while you were marking it" in seen.give("why", "1").text
    school.teacher().follow("To review").give("why", "1")
    paper.submit(why="Third.")
    assert school.points() == "0 0 0 0 0?"
    assert "has changed since your decision" in school.teacher().follow("To review").text


def test_two_teachers_on_one_paper_keep_each_others_decisions(small_school):
    small_school.open().student().submit(M="1 N.m", half="7 N.m")
    first, second = (small_school.teacher().follow("Example One") for _ in range(2))
    first.give("M", "1")
    second.give("half", "1")
    assert small_school.points() == "1 1 0 0 0"


def test_an_edit_waits_for_the_teacher_and_keeps_numbers_and_decisions(school):
    paper = school.open().student()
    paper.submit(M=f"{paper.moment * 1.04} N.m", why="Because.")
    school.teacher().follow("To review").give("why", "1")
    school.edit("lever.yaml", "points: 2}", "points: 2, tolerance: 5%}")
    school.edit("lever.yaml", "min: 101 N, max: 997 N", "min: 11 N, max: 137 N")
    assert "edited after students began" in str(school.restart().notes)
    assert school.points() == "0 0 0 0 1"
    edit = school.teacher().follow("See what it changes")
    assert edit.all("tbody tr")[0].startswith("Example One 1 0 2")
    edit.press("Apply and regrade")
    assert school.points() == "2 0 0 0 1"
    assert school.student().moment == paper.moment


def test_an_edit_that_was_not_seen_is_not_applied(small_school):
    school = small_school.open()
    school.student().submit(law="F d")
    school.edit("lever.yaml", "In letters?", "In symbols?")
    edit = school.teacher().follow("See what it changes")
    school.edit("lever.yaml", "id: law", "id: formula")
    again = edit.press("Apply and regrade")
    assert "Nothing was applied" in again.text
    assert "1 answer to question 3 (lever.law) would no longer count" in again.text
    assert school.points() == "0 0 1 0 0"


def test_until_someone_begins_the_class_follows_its_files(small_school):
    small_school.open().edit("lever.yaml", "Moment?", "Its moment?")
    assert "edited" not in small_school.teacher().text
    assert "Its moment?" in small_school.student().text


def test_a_broken_file_does_not_stop_a_class_even_across_a_restart(school):
    link = school.open().link_of("s02")
    school.student().submit(law="F d")
    school.edit("lever.yaml", "answer: M/2", "answer: M/")
    (school.folder / "lever.svg").unlink()
    paper = school.restart().visitor().get(link)
    assert paper.submit(M=paper.right["M"]) == "accepted"
    assert paper.soup.select_one("img")["src"].startswith("data:image/svg")
    assert "files have errors" in school.teacher().text
    assert (school.points("s01"), school.points("s02")) == ("0 0 1 0 0", "2 0 0 0 0")


def test_a_broken_file_is_refused_at_the_first_start_and_leaves_no_database(small_school):
    with pytest.raises(ExerciseError, match=r"exam\.yaml:6"):
        small_school.open(exercises=["nothing.yaml"])
    assert not list(small_school.folder.glob("*.sqlite*"))


def test_the_roster_is_followed_and_nobody_loses_their_work(school):
    paper = school.open().student()
    paper.submit(law="F d")
    school.edit("roster.csv", "s01,Example One,", "s04,Example Four,")
    assert "Example One s01 No longer enrolled" in school.teacher().text
    assert paper.reload().status == 403 and school.student("s04").status == 200
    assert school.points() == "0 0 1 0 0"
    school.edit("roster.csv", "s04,", "s01,")
    school.teacher()
    assert paper.reload().status == 200


def test_a_student_who_is_added_by_hand(school):
    added = school.open().teacher().press("Add", {"student": " s09 ", "name": "Late  Comer"})
    assert school.visitor().get(added.value("#link")).all(".who") == ["Late Comer"]
    assert "already in the class" in school.teacher().press("Add", {"student": "S09", "name": "Twin"}).text


def test_the_marks_are_those_of_grader_grade(small_school, run):
    school, typed = small_school.open(scale=20), {}
    for student in ("s01", "s02"):
        paper = school.student(student)
        typed[student] = paper.right | {"why": "Because."} | ({"M": "46,87 N.m"} if student == "s02" else {})
        paper.submit(**typed[student])
    lines = ["student;M;half;law;way;why", *(";".join((name, *each.values())) for name, each in typed.items())]
    (school.folder / "answers.csv").write_text("\n".join(lines))
    run("grade", school.folder / "exam.yaml", school.folder / "answers.csv", "--out", school.folder / "marks")
    desk = school.teacher()
    assert desk.follow("marks.csv").response.content == (school.folder / "marks/marks.csv").read_bytes()
    on_paper = json.loads((school.folder / "marks/marks.json").read_text())
    assert desk.follow("marks.json").response.json()["students"] == on_paper["students"]
    assert "2 students · 1 absent 13.3 / 20 mean" in desk.follow("Report").text  # 5 and 3 points of 6


def test_typed_text_stays_text(small_school):
    school, attack = small_school.open(), '=1+1<script>alert("{{ 7*7 }}")</script>'
    added = school.teacher().press("Add", {"student": "@x", "name": attack})
    paper = school.visitor().get(added.value("#link"))
    paper.submit(why=attack, M=attack)
    paper.draft(law=attack)
    added.reload().give("why", "1", attack)
    desk = school.teacher().press("Release now")
    for page in (desk, desk.follow("To review"), desk.follow("Report"), added.reload(), paper.reload()):
        assert "<script>alert" not in page.html and 'alert("49")' not in page.text
    assert attack in paper.reload().text
    cells = [
        cell for name in ("links", "submissions", "marks") for row in desk.table(f"{name}.csv") for cell in row.values()
    ]
    assert not [cell for cell in cells if cell.startswith(("=", "@"))]
    book = openpyxl.load_workbook(io.BytesIO(desk.visitor.session.get(urljoin(desk.url, "marks.xlsx")).content))
    assert {cell.data_type for sheet in book for row in sheet for cell in row if attack in str(cell.value)} == {"s"}


def test_the_preview_follows_the_file_and_shows_its_errors(small_school):
    school = small_school.open()
    preview = school.teacher().follow("Preview")
    assert preview.moment == 100.01
    assert "Correct 2 / 2" in preview.press("Try", {"answer:lever.M": "100 N.m"}).text
    assert preview.press("Draw other numbers").moment != 100.01
    school.edit("lever.yaml", "answer: M/2", "answer: N/2 + Q")
    (error, *_) = preview.reload().all(".note.bad")
    assert error.startswith("lever.yaml:11:") and error.endswith("answer: N/2 + Q, unit: N.m}")
    assert str(school.folder) not in preview.reload().html
    school.edit("lever.yaml", "Half of it?, answer: N/2 + Q", "A third?, answer: M/3")
    assert "A third?" in preview.reload().text
    assert school.teacher().table("submissions.csv") == []


@pytest.mark.parametrize(("old", "new"), [("F", "G"), ("right_one", "correct")])
def test_an_edit_that_would_spoil_a_statement_waits_for_the_close(small_school, old, new):
    paper = small_school.open().student()
    for name in ("lever.yaml", "lever.svg"):
        path = small_school.folder / name
        path.write_text(re.sub(rf"\b{old}\b", new, path.read_text()))
    edit = small_school.teacher().follow("See what it changes")
    assert "cannot be applied while they are at work" in edit.text
    small_school.teacher().press("Close now")
    form = edit.reload().form_of("Apply and regrade")
    small_school.teacher().press("Reopen now")
    edit.visitor.post(*form)
    assert paper.reload().text == paper.text


def test_an_id_that_a_spreadsheet_has_changed_is_the_same_student(small_school):
    small_school.open().edit("roster.csv", "s02", "004")
    paper = small_school.student("004")
    small_school.edit("roster.csv", "004", "4")
    assert small_school.teacher().text.count("Example Two") == 1
    assert paper.reload().moment == paper.moment
