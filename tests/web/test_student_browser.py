"""A student's way through a paper of several exercises, in Chromium."""

import re

import pytest
from browsers import PHONE, look, press
from playwright.sync_api import expect

SPRING = """
title: {en: A spring, fr: Un ressort}
parameters: {k: 300 N/m, x: 2 m}
symbols: {theta: {unit: rad}}
statement: "A spring is stretched.\\n\\n| stiffness $k$ | stretch $x$ |\\n| - | - |\\n| {{ k }} | {{ x }} |"
questions:
  - {id: pull, prompt: Its force?, answer: k*x, unit: N, hints: [Think of Hooke., Multiply.], solution: Hooke's law.}
  - {id: side, prompt: Its part along the slope?, type: expression, answer: k*x*sin(theta)}
  - {id: story, prompt: Explain., type: text, lines: 20}
  - {id: work, prompt: Its energy?, answer: k*x^2/2, unit: J}
"""
DESKTOP = {"viewport": {"width": 1366, "height": 768}}


@pytest.fixture
def serve(small_school):
    (small_school.folder / "spring.yaml").write_text(SPRING)
    return lambda **exam: small_school.open(exercises=["lever.yaml", "spring.yaml"], **exam)


def field(page, number):
    return page.get_by_role("textbox", name=f"Question {number}")


def tab(page, name):
    return page.get_by_role("navigation").get_by_role("link", name=name)


@pytest.mark.parametrize("has_script", [True, False])
def test_from_exercise_to_exercise_and_to_the_end(browsers, serve, has_script):
    school = serve()
    page = browsers.open(school.link_of("s01"), **PHONE, java_script_enabled=has_script)
    expect(page.get_by_text("Its force?")).to_be_hidden()
    field(page, "1.3").fill("F d")
    page.locator(".turn").get_by_role("link", name="Exercise 2").click()
    expect(page.get_by_text("Moment?")).to_be_hidden()
    field(page, "2.1").fill("600 N")
    page.get_by_role("button", name="Submit Question 2.1").click()
    expect(page.locator("#q2-1 .standing")).to_have_text("Submitted")
    tab(page, "Overview").click()
    if not has_script:
        press(page, "Save the drafts")  # which comes back to the pane in view
    kept = ["No answer", "No answer", "Draft", "No answer", "No answer", "Submitted", *["No answer"] * 3]
    expect(page.locator(".kept .tag").filter(visible=True)).to_have_text(kept)
    if has_script:
        expect(tab(page, "Overview")).to_have_attribute("aria-current", "step")
        expect(page.locator(".dot.sent")).to_have_count(1)
        look(page, "overview")
        added = "all => all.map(each => getComputedStyle(each, '::after').content)"
        assert set(page.locator("#paper, .question").evaluate_all(added)) == {"none"}

    press(page, "Question 2.4")
    field(page, "2.4").fill("600 J")
    page.locator(".reach").get_by_role("link", name="Overview").click()
    press(page, "Finish the exam…")
    expect(page.locator(".unsent li").last).to_have_text(re.compile(r"Draft\s+1.3\s+2.4"))
    if has_script:
        look(page, "finishing")
    press(page, "Finish now")
    expect(page.locator(".note.good")).to_contain_text("You finished on")
    expect(field(page, "1.3")).not_to_be_editable()
    assert school.points() == "0 0 1 0 0 1 0 0 1"


def test_an_answer_to_mend_is_brought_into_view(browsers, serve):
    page = browsers.open(serve().link_of("s01"))
    field(page, "1.1").fill("12 +")
    tab(page, "Exercise 2").click()
    press(page, "Submit all")
    expect(field(page, "1.1")).to_be_focused()


@pytest.mark.parametrize("screen", [PHONE, DESKTOP])
def test_the_data_stay_in_reach_of_the_last_question(browsers, serve, screen):
    page = browsers.open(serve().link_of("s01"), **screen)
    tab(page, "Exercise 2").click()
    field(page, "2.4").focus()
    if screen is PHONE:
        expect(page.get_by_role("table")).not_to_be_in_viewport()
        page.locator("#exercise-2 .pinned summary").tap()
    field(page, "2.4").fill("600 J")
    expect(page.get_by_role("table").last).to_be_in_viewport(ratio=0.99)
    expect(field(page, "2.4")).to_be_in_viewport()
    look(page, f"reach-{screen['viewport']['width']}")


def test_the_palette_by_pointer_and_by_keyboard(browsers, serve):
    school = serve()
    page = browsers.open(school.link_of("s01"))
    tab(page, "Exercise 2").click()
    press(page.locator("#q2-2"), "Symbols")
    for key in ("k", "x", "sin", "θ"):
        page.locator("#q2-2").get_by_role("button", name=key, exact=True).click()
    expect(field(page, "2.2")).to_have_value("k x sin(θ)")
    expect(page.locator("#q2-2 .reading math")).to_be_visible()

    field(page, "2.1").fill("600")
    for key in ("Tab", "Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    for _ in range(page.locator("#q2-1 .palette button").all_inner_texts().index("N")):
        page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(field(page, "2.1")).to_have_value("600 N")
    page.keyboard.press("Tab")
    expect(field(page, "2.2")).to_be_focused()
    look(page, "palette")
    press(page, "Submit all")
    expect(page.locator("#progress")).to_contain_text("2 of 9")
    assert school.points() == "0 0 0 0 0 1 1 0 0"


def test_a_timed_exam_counts_down_and_ends_by_itself(browsers, serve, clock):
    school = serve(timer=True, duration="20 min")
    page = browsers.open(school.link_of("s01"), **PHONE)
    look(page, "begin")
    page.clock.install()
    press(page, "Begin")
    expect(page.get_by_role("timer")).to_have_text("20 min left")
    field(page, "1.3").fill("F d")
    expect(page.locator("#q1-3")).to_contain_text("Draft saved")
    clock.shift(19 * 60)
    page.clock.fast_forward("19:00")
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"(1:00|0:\d\d) left"))
    expect(page.locator("#notice")).to_have_text("1 min left")
    clock.shift(60)
    page.clock.fast_forward("01:00")
    expect(page.get_by_role("timer")).to_have_text("Time is up")
    expect(page.locator("#notice")).to_contain_text("a draft counts where you submitted nothing")
    expect(field(page, "1.3")).not_to_be_editable()
    look(page, "time-is-up")
    assert school.points() == "0 0 1 0 0 0 0 0 0"


@pytest.mark.parametrize("has_script", [True, False])
def test_practice_takes_one_exercise_at_a_time(browsers, serve, has_script):
    page = browsers.open(serve(mode="practice").link_of("s01"), **DESKTOP, java_script_enabled=has_script)
    statement = page.locator(".statement").first.inner_text()
    field(page, "1.3").fill("F d")
    tab(page, "Exercise 2").click()
    press(page, "Hint 1 of 2")
    expect(page.get_by_text("Multiply.")).to_be_hidden()
    press(page, "Solution", "Show the solutions")
    expect(page.get_by_text("Hooke's law.")).to_be_visible()
    assert "secret" not in page.content()
    if has_script:
        look(page, "one-solution")
    press(page, "New numbers")
    expect(field(page, "2.1")).to_be_editable()
    tab(page, "Exercise 1").click()
    expect(field(page, "1.3")).to_have_value("F d")
    assert page.locator(".statement").first.inner_text() == statement


def test_from_the_lost_points_to_a_second_look_in_french(browsers, serve):
    school = serve()
    school.student("s03").send("*", {"pull": "600 N", "work": "1200 J"}, exercise="spring")
    school.teacher().press("Release now")
    page = browsers.open(school.link_of("s03"), **PHONE)
    expect(page.get_by_role("heading", level=2)).to_have_text("Où vous avez perdu des points")
    look(page, "lost-points")
    assert not re.search(r"\b(pull|side|story|work|half|law|lever)\b", page.locator("#overview").inner_text())
    press(page, "Question 2.4")
    page.locator("#q2-4 summary").tap()
    page.locator("#q2-4").get_by_label("Pourquoi").fill("J'ai seulement oublié le demi.")
    look(page, "second-look")
    press(page, "Envoyer la demande")
    expect(page.get_by_text("Votre demande attend")).to_be_visible()
