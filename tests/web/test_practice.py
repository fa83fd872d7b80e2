"""Practice mode: feedback at once, and new numbers on request."""

from bs4 import BeautifulSoup
from schools import words


def verdicts(response):
    boxes = response.json()["boxes"]
    return {key: words(BeautifulSoup(box["state"], "html.parser")) for key, box in boxes.items()}


def test_feedback_comes_at_once_without_the_solution(small_school):
    paper = small_school.open(mode="practice").student()
    said = verdicts(paper.send("*", {"M": paper.right["M"], "half": "3 N", "law": "F/d"}))
    assert [text.split(" / ")[0] for text in said.values()] == ["Correct 2", "Incorrect 0", "Incorrect 0"]
    assert "secret" not in paper.reload().html
    assert f"{paper.moment / 2:.4g}" not in paper.reload().html


def test_a_draft_gets_no_verdict(small_school):
    paper = small_school.open(mode="practice", attempts=1).student()
    assert verdicts(paper.send("", {"M": paper.right["M"]})) == {"lever.M": "Draft saved 1 attempt left"}


def test_a_verdict_that_follows_from_an_answer_is_redrawn_with_it(small_school):
    paper = small_school.open(mode="practice").student()
    paper.submit(M="1000 N.m", half="500 N.m", law="F d")
    assert "1 / 1" in paper.reload().all(".state")[1]
    said = verdicts(paper.send("lever.M", {"M": paper.right["M"]}))
    assert list(said) == ["lever.M", "lever.half"]
    assert said["lever.half"].startswith("Incorrect 0 / 1")


def test_the_solutions_end_the_round_and_the_best_round_counts(school):
    first = school.open(mode="practice").student()
    first.submit(M=first.right["M"])
    revealed = first.press("Show the solutions")
    assert "The secret reasoning." in revealed.text
    assert first.submit(law="F d") == "late"
    second = revealed.press("New numbers")
    assert second.moment != first.moment and "round 2 · best round: 2 / 6" in second.text
    second.submit(law="F d")
    assert school.points() == "2 0 0 0 0"
    second.submit(half=second.right["half"], way=second.right["way"])
    assert school.points() == "0 1 1 1 0"


def test_a_page_of_an_earlier_round_is_not_marked_on_the_new_numbers(school):
    first = school.open(mode="practice").student()
    first.press("Start a new round")
    assert first.press("Start a new round").status == 409
    refused = first.press("Check all", {"answer:lever.M": "123 N.m"})
    assert (refused.status, refused.all(".typed")) == (409, ["123 N.m"])
    assert school.teacher().table("submissions.csv") == []


def test_practice_never_shows_the_numbers_of_the_exam(small_school):
    practice = small_school.open(mode="practice").student()
    practice.submit(M=practice.right["M"])
    practice.press("Show the solutions")
    small_school.edit("exam.yaml", "mode: practice", "mode: exam")
    edit = small_school.teacher().follow("See what it changes")
    assert "or begin one" in edit.text
    edit.press("Apply and regrade")
    exam = small_school.student()
    assert exam.moment != practice.moment and "secret" not in exam.html
    assert small_school.points() == "0 0 0 0 0"


def test_solutions_follow_a_value_that_the_student_chose(small_school, write):
    write("loop.yaml", "questions: [{id: k, answer: 2, between: [1, 4]}, {id: twice, answer: 2*k}]")
    page = small_school.open(mode="practice", exercises=["loop.yaml"]).student()
    page.send("*", {"k": "3.25"}, exercise="loop")
    assert "Expected: 6.5" in page.reload().press("Show the solutions").text
    assert "Expected: 6.5" in small_school.teacher().follow("Example One").text
