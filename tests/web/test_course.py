"""A folder served as a course: one link for each student, and a total."""

import csv
import io
import shutil

import openpyxl
import pytest
from terms import ROSTER, Term, sections

from grader.errors import InputError
from grader.web.app import open_site

WEIGHTS = {"title": "Statics", "scale": 20, "weights": {"quiz": "25 %", "final.yaml": "75 %"}}
PARIS = {"time_zone": "Europe/Paris"}


@pytest.fixture
def term_on_each(tmp_path, database):
    with Term(tmp_path, database) as term:
        yield term


def test_one_link_leads_to_what_is_open_to_come_and_marked(term, clock):
    term.begin(
        drill={"mode": "practice"},
        quiz={"closes": "2027-01-15 14:00", **PARIS},
        final={"opens": "2027-02-01 09:00", **PARIS},
    )
    listed = term.exams_of("s01")
    assert sections(listed) == {"Open now": ["Quiz", "Drill"], "Coming up": ["Final"]}
    assert "It is due by 15 January 2027 at 14:00 (CET)" in listed.text
    term.sit("s01", "Quiz", "twice")
    clock.shift(3600)
    listed = listed.reload()
    assert sections(listed)["Waiting for marks"] == ["Quiz"] and not listed.all(".score")
    term.act("Quiz", "release")
    listed = listed.reload()
    assert sections(listed)["Marked"] == ["Quiz"] and listed.all(".score") == ["3 / 4"]
    assert not listed.all(".total")  # the teacher has given no weights
    assert sections(term.exams_of("s03")) == {"En ce moment": ["Drill"], "À venir": ["Final"], "Corrigés": ["Quiz"]}


def test_the_total_is_weighted_and_an_absence_is_zero(term_on_each):
    term = term_on_each.begin(WEIGHTS, drill={"mode": "practice"}, quiz={}, final={"scale": 10})
    term.sit("s01", "Quiz", "twice tenfold")
    term.sit("s02", "Quiz", "tenfold")
    term.sit("s02", "Drill", "twice")
    assert term.ledger()["Example One"] == ["–", "–", "–", "–"]
    term.act("Quiz", "release")
    assert term.ledger() == {
        "Example One": ["4", "–", "–", "20*"],
        "Example Two": ["1", "–", "3*", "5*"],
        "Exemple Trois": ["absent", "–", "–", "0*"],
    }
    assert not term.exams_of("s01").all(".total")
    term.sit("s01", "Final", "twice")
    term.sit("s03", "Final", "twice tenfold")
    term.act("Final", "end")
    assert not term.exams_of("s01").all(".total")  # it would give away a mark that is not released
    term.act("Final", "release")
    # 20 × (¼ × 1 + ¾ × ¾), 20 × ¼ × ¼ and 20 × ¾
    assert [row[-1] for row in term.ledger().values()] == ["16.25", "1.25", "15"]
    assert term.exams_of("s01").all(".total") == ["16.25 / 20 Total"]

    page = term.page("/home/marks")
    assert page.all("tfoot td") == ["2.5", "8.75", "3", "10.83"]
    expected = ["s02", "Example Two", "two@example.org", 1, 0, 3, 1.25, "Final: absent"]
    assert list(page.table("marks.csv")[1].values()) == list(map(str, expected))
    workbook = openpyxl.load_workbook(io.BytesIO(page.visitor.session.get(f"{term.url}/home/marks.xlsx").content))
    rows = [list(row) for row in workbook.active.values]
    assert rows[0][3:7] == ["Quiz /4", "Final /10", "Drill /4", "Total /20"] and rows[2] == expected


def test_a_half_is_rounded_up_wherever_the_mark_is_shown(term):
    term.begin(quiz={"scale": 8.5})  # a quarter of it is 2.125
    paper = term.sit("s01", "Quiz", "tenfold")
    desk = term.act("Quiz", "release")
    workbook = openpyxl.load_workbook(
        io.BytesIO(desk.visitor.session.get(desk.url.partition("?")[0] + "marks.xlsx").content)
    )
    assert term.ledger()["Example One"] == ["2.13", "2.13"] and 2.13 in list(workbook.active.values)[1]
    assert all("2.13" in page.text for page in (desk, paper.reload(), term.exams_of("s01")))


def test_totals_say_when_an_edit_is_not_applied(term):
    term.begin(quiz={})
    term.sit("s01", "Quiz", "twice")
    term.set_exam("quiz", exercises=[{"file": "crate.yaml", "give_points": ["tenfold"]}])
    assert all("“Quiz” was edited" in term.page(f"/home/{name}").text for name in ("marks", "grade-file"))


def test_a_french_teachers_csv_opens_in_french_excel(term):
    term.begin(quiz={"scale": 10})
    term.sit("s01", "Quiz", "twice")
    term.act("Quiz", "release")
    content = term.home().visitor.get(f"{term.url}/home/marks.csv", headers={"Accept-Language": "fr"}).response.content
    assert list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=";"))[1][3:5] == ["7,5", "7,5"]


def test_a_fault_in_the_weights_gives_no_total_and_stops_nobody(term):
    term.begin(WEIGHTS, quiz={}, final={})
    term.sit("s01", "Quiz", "twice")
    term.act("Quiz", "release")
    for text in ("weights: {quiz: 1, fnial: 3}", "weights: [", "roster: gone.csv"):
        term.write("course.yaml", text)
        page = term.page("/home/marks")
        assert "There is no total" in page.text and str(term.folder) not in page.text
        assert term.ledger()["Example One"][-1] == "–"
        assert sections(term.exams_of("s01"))["Open now"] == ["Final"]


def test_an_exam_saved_during_the_term_waits_to_be_shown(term, clock):
    term.begin(quiz={})
    listed = term.exams_of("s01")
    term.set_exam("draft")
    term.set_exam("planned", opens="2027-03-01 08:00", **PARIS)
    home = term.home()
    assert sections(listed.reload()) == {"Open now": ["Quiz"], "Coming up": ["Planned"]}
    class_id = home.value(".warning [name=class]")
    assert listed.visitor.get(f"{term.url}/course/exam/{class_id}").status == 404
    home.press("Show it to students")
    assert "A crate has a mass" in listed.reload().follow("Draft").text


def test_a_copy_or_a_broken_file_takes_no_class_away(term):
    term.begin(quiz={"id": "quiz"})
    paper = term.sit("s01", "Quiz", "twice")
    shutil.copy(term.folder / "quiz.yaml", term.folder / "quiz copy.yaml")
    term.write("notes.yaml", "seed: [")
    for _ in ("as it runs", "after a restart"):
        home = term.home()
        assert "quiz copy.yaml Its id is quiz , like that of quiz.yaml" in home.text and "notes.yaml:" in home.text
        assert home.all(".exams h2") == ["Quiz"]
        term.restart(".")
    term.write("quiz.yaml", "exercises: [")
    assert term.restart(".").home().all(".exams h2") == ["Quiz"]
    assert paper.send("*", {"tenfold": "1 kg"}, "crate").ok


def test_an_exam_that_is_removed_keeps_its_marks_and_leaves_the_list(term):
    term.begin(quiz={}, final={})
    term.sit("s01", "Quiz", "twice")
    (term.folder / "quiz.yaml").unlink()
    assert term.desk("Quiz").marks()["s01"]["points"] == 3
    assert sections(term.exams_of("s01")) == {"Open now": ["Final"]}


def test_the_roster_is_followed_and_a_mislaid_one_shuts_nobody_out(term):
    term.begin(quiz={}, final={})
    links = term.links()
    term.write("roster.csv", ROSTER.replace("s02,Example Two,two", "s04,Example Four,four").replace("One", "Uno"))
    assert term.links().keys() == {"s01", "s03", "s04"} and term.links()["s01"] == links["s01"]
    assert term.visitor().get(links["s02"]).status == 403
    (term.folder / "roster.csv").unlink()
    assert sections(term.exams_of("s04")) == {"Open now": ["Final", "Quiz"]}


def test_two_rosters_that_share_an_id_do_not_share_a_link(term):
    term.write("other.csv", 'student,name\ns01,Example Stranger\ns02,"TWO, Example"\n')
    term.begin(quiz={}, resit={"roster": "other.csv"})
    rows = term.page("/home/marks").table("links.csv")
    lists = {row["name"]: sections(term.visitor().get(row["link"])).popitem()[1] for row in rows}
    assert lists == {
        "Example One": ["Quiz"],
        "Example Stranger": ["Resit"],
        "Example Two": ["Quiz", "Resit"],
        "Exemple Trois": ["Quiz"],
    }


def test_signing_out_or_another_students_link_closes_the_papers(term):
    term.begin(quiz={})
    listed = term.exams_of("s01")
    paper = listed.follow("Quiz")
    listed.visitor.get(term.links()["s02"])
    assert paper.reload().status == 403
    listed = listed.visitor.get(term.links()["s01"])
    assert paper.reload().status == 200
    listed.press("Sign out")
    assert paper.reload().status == listed.reload().status == 403


def test_a_new_link_ends_every_session_of_the_old(term_on_each):
    term = term_on_each.begin(quiz={})
    old, own = term.links(), term.link_of_class("Quiz", "s01")
    listed = term.exams_of("s01")
    paper = listed.follow("Quiz")
    term.page("/home/students").press("Replace it now")
    assert [each.status for each in (listed.reload(), paper.reload(), *map(term.visitor().get, (old["s01"], own)))] == [
        403
    ] * 4
    assert term.links()["s02"] == old["s02"] and term.exams_of("s01").status == 200


def test_a_student_cannot_open_the_courses_pages(term):
    student = term.begin(quiz={}).exams_of("s01").visitor
    for path in ("", "/marks", "/marks.csv", "/marks.xlsx", "/students", "/links.csv", "/grade-file"):
        assert student.get(f"{term.url}/home{path}").status == 403
    assert student.post(f"{term.url}/home/grade-file", {}, files={"file": b"x" * 3_000_000}).status == 413


def test_what_was_served_as_a_file_goes_on_in_its_folder(term):
    term.begin(quiz={"roster": "roster.csv"}, final={})
    term.restart("quiz.yaml")
    paper = term.student("s01")
    assert paper.send("*", {"twice": "1 kg"}, "crate").ok
    term.restart(".")
    assert paper.reload().value('[name="answer:crate.twice"]') == "1 kg"
    assert term.exams_of("s01").follow("Quiz").value('[name="answer:crate.twice"]') == "1 kg"


def test_an_empty_folder_is_served_and_a_folder_is_served_alone(term):
    assert "no exam yet" in term.begin().home().text
    with pytest.raises(InputError, match="A folder is served alone"):
        open_site([term.folder, term.folder / "crate.yaml"], term.database, term.url)


MOODLE = """"First name","Last name","Email address","Statics (Real)","Quiz: Quiz (Real)","Course total (Real)"
A,One,one@example.org,-,1.00,-
A,Two,two@example.org,-,-,-
A,Stranger,other@example.org,9.00,-,-
"""


def test_the_total_or_an_exam_goes_into_moodles_gradebook(term):
    term.begin(WEIGHTS, quiz={}, final={})
    term.sit("s01", "Quiz", "twice")
    term.sit("s01", "Final", "twice tenfold")
    for title in ("Quiz", "Final"):
        term.act(title, "release")
    page = term.page("/home/grade-file")
    address, fields = page.form_of("Fill it in")
    del fields["file"], fields["keep"]
    page = page.visitor.post(address, fields | {"marks": "total"}, files={"file": ("../Grades.csv", MOODLE)})
    assert "2 new grades out of 20, under “Statics (Real)”" in page.text
    assert "not found in the file by id, login or email: s03" in page.text and "--" not in page.text

    def download(page, **chosen):
        fields = page.form_of("Download the file")[1] | {"keep": ""} | chosen
        return page.visitor.post(address, fields)

    def grades(page, column):
        return [row[column] for row in csv.reader(io.StringIO(page.html))][1:]

    assert grades(download(page, marks="total", item="Statics (Real)"), 3) == ["18.75", "0.00"]
    quiz = {"marks": page.soup.find("option", string="Quiz")["value"], "item": "Quiz: Quiz (Real)", "most": "10,0"}
    changed = download(page, **quiz)  # other choices are described before they are downloaded
    assert "s01 (1.00 to 7.50)" in changed.text
    assert grades(download(changed, **quiz), 4) == ["7.50"]
    wrong = page.visitor.post(address, fields | {"marks": "total"}, files={"file": ("a.csv", b"\x00\x01PK")})
    assert wrong.status == 200 and wrong.all(".note.bad")
