"""Links and feedback by email, through the owner's pages and a real SMTP server."""

import base64
import logging
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urljoin

import pytest
import time_machine
from browsers import PHONE, look, press
from mailboxes import DROP, PASSWORD, PUBLIC, SENDER, USER, mail_server
from playwright.sync_api import expect
from schools import words

from grader.mail import outbox
from grader.web.app import open_site
from grader.web.mail.sender import MailSender, _LeasedOutbox
from grader.web.rosters.classes import classes_where
from grader.web.words import say

ROSTER = """student,name,email,language
s01,Example A,a@example.org,
s02,Example B,b@example.org,
s03,Exemple C,c@example.org,fr
"""
A, B, C = EVERYONE = ["a@example.org", "b@example.org", "c@example.org"]


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.setattr(outbox, "PAUSES", (0, 0, 0))
    with mail_server(tmp_path) as server:
        yield server


class Office:
    """A school's owner, who has set the mail server. Each student has answered with their own id."""

    def __init__(self, school, server, *, is_set=True):
        self.school, self.server = school.open(), server
        (school.folder / "roster.csv").write_text(ROSTER, encoding="utf-8")
        for student in ("s01", "s02", "s03"):
            school.student(student).submit(why=f"Words of {student}.")
        self.desk = school.teacher()
        school.site.url = PUBLIC
        if is_set:
            self.settings().press("Save", server.form())

    def settings(self):
        return self.page("/home/mail/server")

    def page(self, path="mail/links"):
        return self.desk.visitor.get(urljoin(self.desk.url, path))

    def act(self, action):
        self.desk.visitor.post(self.desk.url, {"form_code": self.desk.value("[name=form_code]"), "action": action})

    def deliver(self):
        MailSender(self.school.site).do_round()

    def send(self, path="mail/links", button="Send now", typed=None):
        self.page(path).press(button, typed)
        self.deliver()
        return self.page(path)

    def student_page(self, name):
        return self.desk.reload().follow(name)

    def open(self, received):
        return self.school.visitor().get(received.link.replace(PUBLIC, self.school.url))


@pytest.fixture
def office(school, server):
    return Office(school, server)


@pytest.fixture
def small_office(small_school, server):
    return Office(small_school, server)


def states(page):
    return page.all(".mail-list .tag")


def test_each_student_gets_their_own_link_in_their_language(small_office, server):
    page = small_office.page().press("Update the preview", {"subject_en": "Monday", "note_fr": "À <b>lundi</b>."})
    assert page.all(".mail-letter dd") == [A, "Monday"] and server.connections == []
    assert f"{PUBLIC}/s/••••••" in page.text
    assert "Bonjour Exemple C, À <b>lundi</b>. Voici" in page.follow("Exemple C").text
    assert states(small_office.send()) == ["Sent"] * 3
    for address, student in zip(EVERYONE, ("s01", "s02", "s03"), strict=True):
        assert f"Words of {student}." in small_office.open(server.only(address)).html
    assert [server.only(each).message["Subject"] for each in (B, C)] == [
        "Monday",
        "Statics\u00a0: votre lien personnel",
    ]
    assert "lundi" in server.only(C).text and "lundi" not in server.only(B).text


def test_a_trial_holds_no_students_link_and_goes_to_no_other_student(small_office, server):
    page = small_office.page().press("Send me a trial", {"trial_address": "me@example.org"})
    assert "took the trial" in page.text and server.only("me@example.org").link == f"{PUBLIC}/"
    refused = page.press("Send me a trial", {"trial_address": B, "note_en": "Kept."})
    assert "another student's" in refused.text and refused.all("[name=note_en]") == ["Kept."]
    server.fail("MAIL", SENDER, "553 <b>Not yours</b>")
    assert "send from this address. (553 <b>Not yours</b>)" in page.press("Send me a trial").text
    assert server.addresses == ["me@example.org"] and states(page.reload()) == ["To send"] * 3


def test_failures_in_mid_run_and_retries(office, server):
    server.fail("RCPT", A, "550 No such user")
    server.fail("DATA", B, DROP)
    server.fail("RCPT", C, DROP, "451 Later")
    page = office.send()
    assert states(page) == ["Failed", "Unsure", "Sent"] and "(550 No such user)" in page.text
    assert states(office.send()) == ["Sent", "Unsure", "Sent"] and server.addresses == EVERYONE
    assert states(office.send(button="Send again now")) == ["Sent"] * 3 and server.addresses == [A, B, B, C]


def test_many_clicks_and_many_workers_do_not_double(office, server):
    other = open_site([office.school.folder / "exam.yaml"], office.school.database, PUBLIC)
    office.school.callback(other.database.engine.dispose)
    sites, page = [office.school.site, other] * 3, office.page()
    with ThreadPoolExecutor(6) as threads:
        assert set(threads.map(lambda _: page.press("Send now").status, sites)) == {200}
        list(threads.map(lambda site: MailSender(site).do_round(), sites))
    assert server.addresses == EVERYONE and len(server.logins) == 1
    page = office.page()
    for _ in range(2):  # the second comes from a page that is out of date
        page.press("Send this one now")
        office.deliver()
    assert server.addresses == [A, A, B, C]


def test_a_worker_that_dies_leaves_one_unsure(office, server, monkeypatch):
    class Death(BaseException):
        pass

    def die(*_):
        raise Death

    office.page().press("Send now")
    with monkeypatch.context() as patch, pytest.raises(Death):
        for step in ("settle", "end_lease"):
            patch.setattr(_LeasedOutbox, step, die)
        office.deliver()
    office.deliver()
    assert states(office.page()) == ["Being sent", "Waiting", "Waiting"]
    with time_machine.travel(time.time() + 61):
        office.deliver()
    assert states(office.page()) == ["Unsure", "Sent", "Sent"] and server.addresses == EVERYONE


def test_a_worker_that_outlasts_its_lease_does_not_double(office, server, monkeypatch):
    office.page().press("Send now")
    monkeypatch.setattr("grader.web.mail.sender._LEASE", -1)
    settle, late = _LeasedOutbox.settle, []

    def settle_late(*arguments):
        if not late:
            late.append(True)
            office.deliver()
        settle(*arguments)

    monkeypatch.setattr(_LeasedOutbox, "settle", settle_late)
    office.deliver()
    assert states(office.page()) == ["Sent"] * 3 and server.addresses == EVERYONE


def test_feedback_goes_once_released_and_stops_when_it_is_taken_back(office, server):
    assert "once you have released" in office.page("mail/feedback").text
    office.act("release")
    page = office.page("mail")
    assert "3 answers for you to review" in page.text and "Words of s01." in page.follow("feedback.html").text
    server.fail("DATA", A, lambda: office.act("hide"))  # which needs the database, in the middle of a message
    office.send("mail/feedback")
    page.press("Send now")
    office.act("release")
    office.deliver()
    assert server.addresses == [A] and states(office.page("mail/feedback")) == ["Sent", "To send", "To send"]
    office.send("mail/feedback")
    for address, student in zip(EVERYONE, ("s01", "s02", "s03"), strict=True):
        got = server.only(address)
        assert re.findall(r"Words of (\w+)", got.page) == [student] and "The secret reasoning." in got.page
        assert f"Words of {student}." in office.open(got).text
    assert 'lang="fr"' in server.only(C).page and server.only(C).text.startswith("Bonjour")


def test_only_feedback_that_changed_is_sent_again(small_office, server):
    small_office.act("release")
    small_office.send("mail/feedback")
    small_office.student_page("Example B").give("why", "1", "Well argued.")
    assert states(small_office.page("mail/feedback")) == ["Sent", "Out of date", "Sent"]
    assert states(small_office.send("mail/feedback", "Send the update now")) == ["Sent"] * 3
    assert server.addresses == [A, B, B, C] and "Well argued." in server.to(B)[1].page


def test_feedback_shows_the_figure_that_the_class_saw(small_office, server):
    small_office.act("release")
    small_office.school.edit("lever.svg", "{{ F }}", "Redrawn")
    small_office.send("mail/feedback")
    figure = base64.b64decode(re.search(r"base64,([\w+/=]+)", server.only(A).page)[1]).decode()
    assert "Redrawn" not in figure and re.search(r"\d+\sN", figure)


def test_a_renewed_link_goes_to_that_student_alone(small_office, server):
    small_office.send()
    small_office.student_page("Example B").press(say("en", "student_renew_sure"))
    small_office.page().press("Send the update now").press("Stop sending")
    small_office.deliver()
    assert states(small_office.page()) == ["Sent", "Out of date", "Sent"] and server.addresses == EVERYONE
    small_office.send(button="Send the update now")
    assert [small_office.open(each).status for each in server.to(B)] == [403, 200] and len(server.received) == 4


def test_addresses_are_not_guessed_even_after_queueing(small_office, server):
    small_office.school.edit("roster.csv", A, "")
    small_office.page().press("Send now")
    small_office.school.edit("roster.csv", C, B.upper())
    small_office.page()
    small_office.deliver()
    page = small_office.page()
    assert states(page) == ["Left out"] * 3 and server.received == []
    assert page.text.count("has the same address") == 2 and page.text.count("gives no email address") == 1


@pytest.mark.parametrize("url", ["http://127.0.0.1:8000", "http://0.0.0.0:8000", "http://course.localhost"])
def test_a_loopback_link_is_never_sent(small_office, server, url):
    page = small_office.page()
    page.press("Send now")
    small_office.school.site.url = url
    small_office.deliver()
    for button in ("Send now", "Send me a trial", "Send this one now"):
        assert "works on this computer only" in page.press(button).text and "--url" in page.reload().text
    small_office.act("release")
    assert "hold no link" in small_office.send("mail/feedback").text
    assert server.addresses == EVERYONE and all(each.page and not each.link for each in server.received)


def test_a_wrong_password_is_tried_once(small_office, server):
    small_office.settings().press("Save", server.form() | {"password": "wrong"})
    page = small_office.send()
    assert states(page) == ["Failed"] * 3 and "refused the user name" in page.text and len(server.logins) == 1
    small_office.settings().press("Save", server.form())
    assert states(small_office.send()) == ["Sent"] * 3


def test_the_password_is_never_shown_and_stays_with_its_host(office, server, caplog):
    caplog.set_level(logging.DEBUG, "grader")
    usual = server.form() | {"password": ""}
    pages = [office.settings().press("Save", usual | {"sender_name": "Statics"}), office.send()]
    assert server.only(A).message["From"] == f"Statics <{SENDER}>"
    pages.append(office.settings().press("Save", usual | {"host": "localhost"}))
    assert "Give this user's password" in pages[-1].text and pages[-1].value("#host") == "localhost"
    pages.append(office.settings().press("Save", server.form() | {"host": "smtp.example", "security": "none"}))
    assert "never sent unencrypted" in pages[-1].text and office.settings().value("#host") == server.host
    assert all("secret" not in text for text in (caplog.text, *(page.html for page in pages)))
    office.settings().press("Forget them now")
    assert "Give this user's password" in office.settings().press("Save", usual).text


def test_the_environments_password_is_for_its_host_alone(small_school, server, monkeypatch):
    monkeypatch.setenv("GRADER_SMTP_HOST", server.host)
    monkeypatch.setenv("GRADER_SMTP_PASSWORD", PASSWORD)
    office, usual = Office(small_school, server, is_set=False), server.form() | {"password": ""}
    assert "Give this user's password" in office.settings().press("Save", usual | {"host": "localhost"}).text
    office.settings().press("Save", usual)
    office.page().press("Send me a trial")
    assert server.logins == [(USER, PASSWORD)]
    office.page().press("Send now")
    monkeypatch.delenv("GRADER_SMTP_PASSWORD")
    office.deliver()
    assert states(office.page()) == ["Failed"] * 3 and "Set up the mail server" in office.page().text


def test_a_class_of_an_lms_has_nothing_to_send(small_school, moodle):
    moodle.connect(small_school.open()).add_exam()
    moodle.launch("u1")
    (group,) = (each for each in classes_where(small_school.site) if each.is_in_lms)
    for path in ("mail", "mail/links", "mail/feedback"):
        page = small_school.home().visitor.get(f"{small_school.url}/class/{group.id}/{path}")
        assert page.status == 404 and "nothing to email them" in page.text


def test_a_course_sends_one_link_for_all_its_exams(term, server):
    term.write("roster.csv", ROSTER)
    term.begin({"title": {"en": "Statics", "fr": "Statique"}}, first={}, second={})
    term.site.url = PUBLIC
    term.page("/home/mail/server").press("Save", server.form())
    term.page("/home/mail").press("Send now")
    MailSender(term.site).do_round()
    assert server.addresses == EVERYONE and server.only(C).message["Subject"].startswith("Statique")
    exams = term.visitor().get(server.only(B).link.replace(PUBLIC, term.url))
    assert all(text in words(exams.soup) for text in ("Example B", "First", "Second"))
    assert states(term.page(urljoin(term.desk("Second").url, "mail/links"))) == ["Sent"] * 3


def test_the_real_server_sends_what_was_queued_before_it_started(small_office, server):
    small_office.page().press("Send now")
    command = ["-m", "grader", "serve", "exam.yaml", "--port", "0", "--url", PUBLIC, "--workers", "2"]
    with subprocess.Popen(
        [sys.executable, *command], cwd=small_office.school.folder, stdout=subprocess.DEVNULL
    ) as site:
        try:
            give_up_at = time.monotonic() + 120
            while states(small_office.page()) != ["Sent"] * 3 and time.monotonic() < give_up_at:
                time.sleep(0.2)
        finally:
            site.terminate()
    assert server.addresses == EVERYONE


def test_in_a_browser(small_school, server, browsers):
    office = Office(small_school, server, is_set=False)
    page = browsers.open(small_school.link, viewport={"width": 1366, "height": 768})
    page.goto(urljoin(office.desk.url, "mail"))
    press(page, "Set up the mail server")
    typed = {"Server": server.host, "Port": str(server.port), "User name": USER, "Password": PASSWORD}
    for label, text in (typed | {"Sender's address": SENDER}).items():
        page.get_by_label(label, exact=True).fill(text)
    look(page, "mail-server")
    press(page, "Save")
    page.get_by_label("A few words of your own").first.fill("The test opens on Monday.")
    page.get_by_label("Your address").press("Enter")
    expect(page.get_by_role("status")).to_contain_text("took the trial")
    assert "The test opens on Monday." in server.only(SENDER).text
    server.fail("RCPT", B, "550 5.1.1 No such user")
    press(page, "Send to 3 students", "Send now")
    look(page, "mail-under-way")
    office.deliver()
    expect(page.locator(".mail-list .tag")).to_have_text(["Sent", "Failed", "Sent"])
    look(page, "mail-links")
    office.act("release")
    phone = browsers.open(small_school.link, locale="fr-FR", **PHONE)
    phone.goto(urljoin(office.desk.url, "mail"))
    look(phone, "mail-feedback-phone")
    with phone.expect_popup() as opened:
        press(phone, "feedback.html")
    expect(opened.value.locator("main")).to_contain_text("Words of s01.")
