"""The review queue with no script: its buttons, undoing, earlier comments, and students' requests."""

import pytest
from stored import ask_again


def three_reasons(school):
    for student, text in (("s01", "First."), ("s02", "Second."), ("s03", "Third.")):
        school.student(student).submit(why=text)
    return school.teacher().follow("To review")


def press_in(page, place, button, **typed):
    """The button of one answer on the page, with what is typed in that answer's fields."""
    address, fields = page.form_of("Save")
    pressed = page.soup.select(".to-review")[place].select_one(f"[value^='{button}:']")["value"]
    fields |= {f"{kind}:{pressed.partition(':')[2]}": text for kind, text in typed.items()}
    return page.visitor.post(address, fields | {"give": pressed})


def last_points(school):
    return [school.points(each).split()[-1] for each in ("s01", "s02", "s03")]


def offered(page):
    return [each["value"] for each in page.soup.select_one("select").select("option")][1:]


def test_a_button_decides_and_the_next_answer_comes_first(school):
    queue = three_reasons(school.open())
    assert queue.all(".to-review .typed") == ["First.", "Second.", "Third."]
    queue = press_in(queue, 1, "half", points="1")
    assert last_points(school) == ["0?", "0.5", "0?"]
    assert queue.all(".to-review .typed") == ["Third."]
    assert queue.follow("Earlier answers").all(".to-review .typed") == ["First.", "Third."]


def test_undoing_puts_back_the_queue_and_only_once(school):
    queue = press_in(three_reasons(school.open()), 0, "full", comment="Good.")
    undone = queue.press("Undo")
    assert last_points(school) == ["0?"] * 3 and "3 answers to review" in undone.text and offered(undone) == []
    assert "Nothing was undone" in queue.press("Undo").text
    assert last_points(school) == ["0?"] * 3


def test_undoing_leaves_a_later_decision_alone(small_school):
    small_school.open().student().submit(why="First.")
    queue = press_in(small_school.teacher().follow("To review"), 0, "full")
    small_school.teacher().follow("Example One").give("why", "0.25")
    assert "Nothing was undone" in queue.press("Undo").text
    assert small_school.points() == "0 0 0 0 0.25"


def test_earlier_comments_are_offered_those_of_the_question_first(small_school):
    school = small_school.open()
    queue = three_reasons(school)
    school.teacher().follow("Example One").give("M", "0", "Before.")
    queue = press_in(queue, 0, "none", comment='Say "why" <b>.')
    school.teacher().follow("Example One").give("half", "0", "After.")
    assert offered(queue.reload()) == ['Say "why" <b>.', "After.", "Before."]
    press_in(queue.reload(), 0, "half", comment="Almost.", again="After.")
    comments = {each["marks"]["lever.why"]["comment"] for each in school.teacher().marks().values()}
    assert comments == {'Say "why" <b>.', "Almost. After.", None}


def test_every_page_gives_the_same_count(small_school):
    school = small_school.open()
    for student, text in (("s01", "It turns."), ("s02", "It turns."), ("s03", "No idea.")):
        school.student(student).submit(why=text, M="1 N.m")
    ask_again(school, "s01", "lever.M", "I rounded.")
    desk, details = school.teacher(), "Identical ones go together: 3 decisions in all. 1 request to look again."
    pages = [desk, desk.follow("To review"), desk.follow("Example Two"), desk.follow("Report")]
    assert [each.soup.select_one("[data-left]")["data-left"] for each in pages] == ["4"] * len(pages)
    assert all(f"4 answers to review {details}" in each.text for each in pages[:2])
    assert "Left for you to review: 4 answers." in pages[3].text and details in pages[3].text


@pytest.mark.parametrize(
    ("earlier", "button", "points"), [("", "keep", "0"), ("1.5", "keep", "1.5"), ("", "full", "2")]
)
def test_a_request_waits_with_its_reason_until_any_decision(small_school, earlier, button, points):
    school = small_school.open()
    school.student().submit(M="1 N.m")
    school.teacher().follow("Example One").give("M", earlier)
    before = school.points()
    ask_again(school, "s01", "lever.M", "I <b>rounded</b>.")
    queue = school.teacher().follow("To review")
    assert queue.all(".request .comment") == ["I <b>rounded</b>."] and school.points() == before
    queue = press_in(queue, 0, button)
    assert "Nothing to review" in queue.text and school.points() == f"{points} 0 0 0 0"
    assert queue.press("Undo").all(".request .comment") == ["I <b>rounded</b>."] and school.points() == before


def test_a_request_that_was_not_seen_is_not_closed(small_school):
    small_school.open().student().submit(M="1 N.m")
    seen = small_school.teacher().follow("Example One")
    ask_again(small_school, "s01", "lever.M", "I rounded.")
    assert seen.give("M", "0").status == 422
    assert "I rounded." in small_school.teacher().follow("To review").text


def test_a_request_holds_back_no_score(small_school, moodle):
    moodle.connect(small_school.open()).add_exam()
    moodle.launch("u1").submit(law="F d")
    desk = moodle.launch("teacher").press("Release now")
    ask_again(small_school, desk.all("tbody th .soft")[0], "lever.law", "Is it right?")
    small_school.deliver()
    assert list(moodle.grades) == [("a1", "u1")] and "1 request to look again" in desk.reload().text


def test_the_teacher_reads_a_french_paper_in_english(small_school):
    school = small_school.open()
    school.edit("lever.yaml", "prompt: Why?", "prompt: {en: Why?, fr: Pourquoi ?}")
    school.edit("lever.yaml", "rubric: The secret rubric.", "rubric: {en: The secret rubric., fr: Le barème.}")
    school.teacher()
    school.student("s03").submit(why="Parce que.", M="1 N.m", half="0,5 N.m")
    for page in (school.teacher().follow("To review"), school.teacher().follow("Exemple Trois")):
        assert "Why?" in page.text and "The secret rubric." in page.text and "Français" in page.text
        assert "Pourquoi" not in page.text and "barème" not in page.text
        assert "Your teacher will mark this answer." in page.text and "enseignant" not in page.text
    assert "follows from your answer to question 1." in page.text


def test_the_same_answer_in_two_languages_is_decided_once(small_school):
    school = small_school.open()
    for student in ("s02", "s03"):
        school.student(student).submit(why="Statique.")
    press_in(school.teacher().follow("To review"), 0, "full")
    assert school.points("s02") == school.points("s03") == "0 0 0 0 1"


def test_the_report_keeps_the_menu_and_the_teachers_language(small_school):
    small_school.open().student().submit(law="F d")
    report = small_school.teacher().follow("Français").follow("Bilan")
    assert report.all(".tabs [aria-current]") == ["Bilan"] and "médiane" in report.text
