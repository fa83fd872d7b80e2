"""A term in Chromium: practice, a timed test and an exam on paper, to the course's total and the mail."""

import re

import pytest
from browsers import PHONE, look, press
from mailboxes import PASSWORD, PUBLIC, SENDER, USER, mail_server
from pdfs import pages_of
from playwright.sync_api import expect
from terms import CRATE, Term, mass_in

from grader.web.mail.sender import MailSender

LAPTOP = {"viewport": {"width": 1366, "height": 768}}
ROSTER = """student,name,email,language,extra time
s01,Example One,one@example.org,,
s02,Example Two,two@example.org,,
s03,Exemple Trois,trois@example.org,fr,1/3
"""


@pytest.fixture
def term(tmp_path, postgres):
    with Term(tmp_path, postgres.new_database()) as term:
        term.write("roster.csv", ROSTER)
        term.write("box.yaml", CRATE.replace("A crate,", "A box,"))
        yield term.begin(
            {"title": "Statics", "scale": 20, "weights": {"test": "40 %", "final": "60 %"}},
            drill={"mode": "practice", "exercises": ["crate.yaml", "box.yaml"]},
            test={"duration": "30 min", "timer": True},
            final={"mode": "paper"},
        )


def answer(page, number, text, button):
    page.get_by_role("textbox", name=f"Question {number}").fill(text)
    with page.expect_response(
        lambda reply: "submit=" in (reply.request.post_data or "") and "submit=&" not in reply.request.post_data
    ):
        page.get_by_role("button", name=f"{button} Question {number}").click()


def mass_on(page):
    return mass_in(page.locator("main").inner_text())


def send(teacher, term, label):
    """Students could not open a loopback link, so the site has another address while it writes to them."""
    term.site.url = PUBLIC
    teacher.reload()
    press(teacher, label, "Send now")
    MailSender(term.site).do_round()
    term.site.url = term.url


def test_a_term(term, browsers, tmp_path_factory):
    teacher = browsers.open(term.link, **LAPTOP)
    look(teacher, "course-home")
    with mail_server(tmp_path_factory.mktemp("mail")) as server:
        # The links go out.
        press(teacher, "Students")
        look(teacher, "course-students")
        teacher.goto(f"{term.url}/home/mail/server?back=/home/mail")
        typed = {"Server": server.host, "Port": str(server.port), "User name": USER, "Password": PASSWORD}
        for label, text in (typed | {"Sender's address": SENDER}).items():
            teacher.get_by_label(label, exact=True).fill(text)
        press(teacher, "Save")
        send(teacher, term, "Send to 3 students")
        one, three = (
            browsers.open(server.only(f"{name}@example.org").link.replace(PUBLIC, term.url), **screen)
            for name, screen in (("one", LAPTOP), ("trois", PHONE))
        )
        look(one, "course-list")

        practise(one)
        sit_the_test(one, three, teacher)
        mark_the_paper(teacher, tmp_path_factory.mktemp("downloads"))

        # A student asks for a second look, and gets half the point.
        three.reload()
        press(three, "Final")
        look(three, "paper-marked-phone")
        three.get_by_text("Demander une relecture").click()
        three.locator("textarea").filter(visible=True).fill("Il ne manque qu'un zéro.")
        three.locator(".second-look button").filter(visible=True).click()
        teacher.reload()
        press(teacher, "Review the answers")
        expect(teacher.locator("main")).to_contain_text("Il ne manque qu'un zéro.")
        teacher.keyboard.press("h")
        expect(teacher.locator("[data-left]")).to_have_attribute("data-left", "0")

        press(teacher, "Email")
        send(teacher, term, "Send to 3 students")
        feedback = server.to("trois@example.org")[-1].page
        assert len(server.received) == 6 and "Exemple Trois" in feedback and "3,5" in feedback

    # 20 × (0.4 × 1 + 0.6 × 1), 20 × 0.6 × ¼ and 20 × (0.4 × ¾ + 0.6 × 3.5/4)
    press(teacher, "All exams", "Marks")
    expect(teacher.locator("tbody .sum")).to_have_text(["20", "3", "16.5"])
    look(teacher, "course-marks")
    three.goto(f"{term.url}/course")
    expect(three.locator(".total")).to_contain_text("16,5 / 20")
    look(three, "course-list-phone")


def practise(page):
    """Each exercise's best counts, though no one round has both right."""
    press(page, "Drill")
    first = mass_on(page)
    answer(page, "1.1", f"{2 * first} kg", "Check")
    press(page, "New numbers", "Start a new round")
    assert mass_on(page) != first
    page.get_by_role("navigation").get_by_role("link", name="Exercise 2").click()
    answer(page, "2.1", f"{2 * mass_on(page)} kg", "Check")
    press(page, "All my exams")
    expect(page.locator(".score")).to_have_text("6 / 8")


def sit_the_test(one, three, teacher):
    press(one, "Test", "Begin")
    mass = mass_on(one)
    answer(one, 1, f"{2 * mass} kg", "Submit")
    answer(one, 2, f"{mass / 50} t", "Submit")
    press(one, "Finish the exam…", "Finish now")
    press(three, "Test")
    expect(three.locator("main")).to_contain_text(re.compile(r"40\smin"))
    press(three, "Commencer")
    answer(three, 1, f"{2 * mass_on(three)},0 kg", "Envoyer")
    press(three, "Tous mes examens")
    press(teacher, "All exams", "Test", "Release the marks", "Release now")


def mark_the_paper(teacher, folder):
    """One student's answers are uploaded, and two are typed."""
    press(teacher, "All exams", "Final", "Print the sheets")
    look(teacher, "sheets-before")
    press(teacher, "Make the sheets")
    with teacher.expect_download() as download:
        press(teacher, "All the sheets")
    download.value.save_as(folder / "sheets.pdf")
    look(teacher, "sheets")
    pages = [page for page in pages_of(folder / "sheets.pdf") if re.search("crate has|caisse a", page)]
    masses = {re.search(r"\bs0\d\b", page)[0]: mass_in(page) for page in pages}

    press(teacher, "Upload answers")
    (folder / "answers.csv").write_text(f"student;twice;tenfold\ns01;{2 * masses['s01']} kg;{20 * masses['s01']} kg\n")
    teacher.get_by_label("Files").set_input_files(folder / "answers.csv")
    press(teacher, "Upload")
    expect(teacher.locator("main")).to_contain_text("answers from 1 of 3 students")
    look(teacher, "uploads")

    press(teacher, "Type answers")
    teacher.get_by_label("Example Two, question 1").focus()
    teacher.keyboard.type("1 kg +")
    expect(teacher.locator(".read .problem")).to_be_visible()
    for _ in " +":
        teacher.keyboard.press("Backspace")
    teacher.context.set_offline(True)
    teacher.keyboard.type(f"\n10 kg\n{2 * masses['s03']} kg\n{2 * masses['s03']},0 kg\n")
    expect(teacher.locator("#saving")).to_contain_text("Not saved yet")
    teacher.context.set_offline(False)
    expect(teacher.locator("#saving")).to_have_text("Saved.")
    expect(teacher.locator(".transcribed .read").last).to_contain_text(re.compile(r"[\d\s]+,0\skg"))
    look(teacher, "typing")
    press(teacher, "Class", "Release the marks", "Release now")
