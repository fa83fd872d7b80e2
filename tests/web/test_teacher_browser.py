"""The teacher's pages in Chromium: reviewing by keyboard, and a wide class on a laptop and on a phone."""

import random

import pytest
from browsers import PHONE, look, press
from playwright.sync_api import expect
from stored import access_of, ask_again, begin, finish, send

from grader.web.pages.teachers import marking

LAPTOP = {"viewport": {"width": 1366, "height": 768}}


def open_queue(browsers, school, **options):
    for student, text in (("s01", "First."), ("s02", "Second."), ("s03", "Third.")):
        school.student(student).submit(why=text)
    page = browsers.open(school.link, **options)
    page.goto(school.teacher().url + "review")
    return page


def decisions(school):
    marks = [each["marks"]["lever.why"] for each in school.teacher().marks().values()]
    return [(each["points"] if each["decided"] else None, each["comment"]) for each in marks]


def strike(page, *keys, then):
    """`then` is in the answer that has the focus once the keys have done their work."""
    for key in keys:
        page.keyboard.press(key)
    expect(page.locator(":focus")).to_contain_text(then)


def test_reviewing_by_keyboard(browsers, small_school):
    page = open_queue(browsers, small_school.open())
    strike(page, "f", then="Second.")
    expect(page.locator("h1")).to_have_text("2 answers to review")
    strike(page, "u", then="First.")
    assert decisions(small_school) == [(None, None)] * 3
    page.keyboard.press("c")
    page.keyboard.type("Half of u, not f.")  # no key acts in a box
    strike(page, "Enter", "h", then="Second.")
    strike(page, "ArrowRight", "1", then="Third.")
    look(page, "review-by-keyboard")
    strike(page, "n", then="Second.")  # back to the one that was passed over
    page.keyboard.press("p")
    page.keyboard.type("7\n")
    expect(page.locator(".current [role=alert]")).to_contain_text("from 0 to 1")
    strike(page, "Backspace", *"0,75", "Enter", then="Back to the class")
    assert decisions(small_school) == [(0.5, "Half of u, not f."), (0.75, None), (0, "Half of u, not f.")]
    expect(page.locator("[data-left]")).to_have_attribute("data-left", "0")
    strike(page, "u", then="Second.")
    strike(page, "u", then="Third.")
    assert decisions(small_school) == [(0.5, "Half of u, not f."), (None, None), (None, None)]


def test_no_key_marks_an_answer_that_was_not_seen(browsers, small_school):
    page, held = open_queue(browsers, small_school.open()), []
    page.route("**/review*", lambda route: held.append(route))
    strike(page, "f", "f", "n", then="First.")
    expect(page.locator("#told")).to_have_text("Saving…")
    page.unroute("**/review*")  # which lets it through
    expect(page.locator(":focus")).to_contain_text("Second.")
    assert decisions(small_school) == [(1, None), (None, None), (None, None)]
    page.context.set_offline(True)
    strike(page, "f", then="The server did not answer")
    page.context.set_offline(False)
    strike(page, "h", then="Third.")
    assert decisions(small_school) == [(1, None), (0.5, None), (None, None)]


def test_the_next_page_skips_no_answer_in_french(browsers, small_school, monkeypatch):
    monkeypatch.setattr(marking, "_GROUPS_ON_A_PAGE", 2)
    page = open_queue(browsers, small_school.open(), locale="fr-FR")
    strike(page, "ArrowRight", "m", then="Réponses suivantes")
    strike(page, "Enter", then="Third.")
    assert decisions(small_school) == [(None, None), (0.5, None), (None, None)]


def test_reviewing_without_javascript(browsers, small_school):
    page = open_queue(browsers, small_school.open(), java_script_enabled=False)
    page.get_by_label("Comment for the student").first.fill("Go on.")
    page.get_by_label("Points, of 1").first.fill("0.25")
    page.keyboard.press("Enter")  # which must not press “Full”
    expect(page.locator("h1")).to_have_text("2 answers to review")
    page.get_by_label("Add an earlier comment").first.select_option("Go on.")
    press(page, "Half", "None", "Undo")
    assert decisions(small_school) == [(0.25, "Go on."), (0.5, "Go on."), (None, None)]


@pytest.fixture
def wide_class(small_school):
    """Eleven students, most of them at work on thirty-three questions."""
    exercises = ["bank:gearmotor-angular-contact", "bank:roller-on-track", "bank:beam-section"]
    school = small_school.open(exercises=exercises, scale=20, duration="2 h", timer=True)
    rows = [f"2027{n:04},Student-With Long-Name {n:02},{'fr' * (n % 3 == 0)},{'1/3' * (n == 2)}" for n in range(1, 12)]
    (school.folder / "roster.csv").write_text("\n".join(["student,name,language,extra time", *rows]))
    school.teacher()
    luck = random.Random(1)
    for student in (row.partition(",")[0] for row in rows[:-1]):
        paper, texts = begin(school, student), {}
        for key, variant, question in paper.questions(access_of(school, student).edition):
            right = "It would bend." if question.is_marked_by_hand else variant.model_answer(question)
            texts[key] = luck.choices([right, right.partition(" ")[0], "12 N"], [30, 4, 2])[0]
        send(school, paper, dict(list(texts.items())[: luck.randint(28, 36)]))
    finish(school, "20270001")
    ask_again(school, "20270001", next(iter(texts)), "I took the other bearing as the fixed one.")
    return school


@pytest.mark.parametrize(("locale", "window"), [("fr-FR", LAPTOP), ("en-GB", PHONE)])
def test_a_wide_class(browsers, wide_class, locale, window):
    page, name = browsers.open(wide_class.link, locale=locale, **window), f"{locale}-{window['viewport']['width']}"
    address = wide_class.teacher().url
    page.goto(address)
    look(page, f"class-{name}")
    numbers = page.locator(".numbers th").all_inner_texts()
    assert (len(numbers), numbers[12:14], numbers[-1]) == (33, ["1.13", "2.1"], "3.9")
    hidden = page.locator(".glance-frame").evaluate("frame => frame.scrollWidth - frame.clientWidth")
    assert (hidden == 0) == (window is LAPTOP)
    row = page.locator("tbody tr").first
    row.locator(".cell").last.scroll_into_view_if_needed()
    expect(row.locator("a")).to_be_in_viewport()
    row.locator(".cell").last.click()
    expect(page.get_by_role("heading", name="Question 3.9")).to_be_in_viewport()
    page.locator(".arrangements > summary").click()
    look(page, f"student-{name}")
    page.goto(f"{address}review")
    look(page, f"review-{name}")
    page.goto(f"{address}report")
    expect(page.locator(".report-tiles")).to_have_css("display", "grid")
    look(page, f"report-{name}")
