"""A student's and a teacher's whole path, in Chromium."""

import csv
import io
import ipaddress
import math
import re
from datetime import UTC, datetime, timedelta

import pytest
from browsers import PHONE, look, press
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from lever import SEED
from platforms import Moodle, key_named
from playwright.sync_api import expect
from schools import lever_answers
from served import serving
from werkzeug import Request, Response


@pytest.fixture
def starter(tmp_path, run):
    run("init", tmp_path)
    exam = tmp_path / "exam.yaml"
    exam.write_text(re.sub(r"seed: \w+", f"seed: {SEED}", exam.read_text()))


def box(page, name):
    return page.locator(f"[data-key$='.{name}']")


def answer(page, name, text):
    box(page, name).locator(".answer input, .answer textarea").fill(text)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def winch(page):
    """The ratio, the drum's speed and the load's, from the statement."""
    numbers = re.findall(r"\d+", re.sub(r"(?<=\d)\s(?=\d)", "", page.locator("article p").first.inner_text()))
    motor, pinion, wheel, diameter = map(int, numbers[:4])
    return pinion / wheel, motor * pinion / wheel, motor * pinion / wheel / 60 * math.pi * diameter / 1000


def test_an_exam_from_the_command_to_the_marks(browsers, tmp_path, starter):
    closes = datetime.now(UTC) + timedelta(hours=1)
    edit(
        tmp_path / "exam.yaml", "scale: 20", f"scale: 20\nattempts: 2\ncloses: {closes:%Y-%m-%d %H:%M}\ntime_zone: UTC"
    )
    edit(
        tmp_path / "tie-rod.yaml",
        '"too_thin")',
        '"too_thin")\n  - {id: why, type: text, prompt: {en: "Why?", fr: "Pourquoi ?"}}',
    )
    with serving(tmp_path, "exam.yaml") as server:
        teacher = browsers.open(server.link)
        press(teacher, "Use an exam in an LMS", "Connect an LMS")
        look(teacher, "home")
        teacher.locator(".exams h2 a").click()
        press(teacher, "Example 01")
        look(teacher, "student-not-begun")

        student = browsers.open(teacher.get_by_label("Private link").input_value())
        ratio, speed, lift = winch(student)
        answer(student, "ratio", f"{ratio:.4f}")
        student.keyboard.press("Enter")
        expect(box(student, "ratio")).to_contain_text("1 attempt left")
        answer(student, "speed", "12 +")
        box(student, "speed").get_by_role("button").click()
        expect(box(student, "speed")).to_contain_text("no attempt was used")
        answer(student, "lift", f"{lift * 1.03 * 60:.2f} m/min")
        expect(box(student, "lift").locator(".reading")).to_contain_text("m/min")
        look(student, "exam")
        answer(student, "speed", f"{speed:.1f} tr/min".replace(".", ","))
        student.locator(".turn .on").first.click()
        answer(student, "why", "The stress is far from the limit.")
        expect(box(student, "why")).to_contain_text("Draft saved")
        student.reload()
        press(student, "Submit all")
        expect(student.locator(".foot")).to_contain_text(re.compile(r"Submitted: 4 of 7\s+(59|60)\smin left"))

        press(teacher, "Class")
        look(teacher, "class")
        press(teacher, "To review")
        teacher.get_by_label("Points, of 1").fill("0.5")
        teacher.get_by_label("Comment for the student").fill("Give the figures.")
        look(teacher, "review")
        press(teacher, "Save")
        expect(teacher.locator("h1")).to_have_text("Nothing to review")
        press(teacher, "Class", "Example 01")
        teacher.get_by_role("group", name="Your mark for 1.4").get_by_label("Points").fill("1")
        press(teacher, "Save")
        look(teacher, "student")

        press(teacher, "Preview")
        edit(tmp_path / "winch.yaml", "unit: m/s", "unit: m/s\n    tolerence: 5%")
        expect(teacher.locator(".note.bad")).to_contain_text(re.compile(r"winch.yaml:\d+.*Did you mean tolerance"))
        look(teacher, "preview-error")
        edit(tmp_path / "winch.yaml", "tolerence", "tolerance")
        teacher.get_by_label("An answer to 1.1").fill("4")
        teacher.keyboard.press("Enter")
        expect(teacher.locator("main")).to_contain_text("The larger wheel turns more slowly.")
        look(teacher, "preview")
        press(teacher, "See what it changes")
        look(teacher, "regrade")
        press(teacher, "Apply and regrade", "Release the marks", "Release now")
        with teacher.expect_download() as download:
            press(teacher, "marks.csv")
        rows = list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))
        assert (download.value.suggested_filename, rows[0]["points"]) == ("exam-marks.csv", "5.5")  # 1+1+2+1+0.5
        press(teacher, "Report")
        look(teacher, "report")

        student.reload()
        expect(student.locator(".total b")).to_have_text("11")
        expect(student.locator("main")).to_contain_text("Give the figures.")
        look(student, "released")


def test_practice_in_french_on_a_phone(browsers, tmp_path, starter):
    edit(tmp_path / "exam.yaml", "language: en", "language: fr\nmode: practice")
    with serving(tmp_path, "exam.yaml") as server:
        student = browsers.open(server.download("links.csv")[0]["link"], **PHONE)
        ratio, speed, _ = first = winch(student)
        answer(student, "ratio", f"{1 / ratio:.3f}".replace(".", ","))
        answer(student, "speed", f"{speed / ratio**2:.0f} tr/min")
        answer(student, "lift", "3 kg")
        student.locator(".turn .on").first.tap()
        box(student, "verdict").get_by_text("Oui").tap()
        student.locator(".turn .back").tap()
        student.locator(".foot button.main").tap()
        expect(box(student, "ratio")).to_contain_text("La plus grande roue tourne le moins vite.")
        expect(box(student, "speed")).to_contain_text("1 / 1")
        look(student, "phone-practice")
        student.locator(".next summary").first.tap()
        student.locator("[value='reveal:1']").click()
        expect(student.locator(".solution")).to_have_count(4)
        look(student, "phone-solutions")
        student.locator("[value='again:1']").click()
        expect(box(student, "ratio").locator(".answer input")).to_have_value("")
        assert winch(student) != first

        teacher = browsers.open(server.link, locale="fr-FR", **PHONE)
        look(teacher, "phone-home")
        teacher.locator(".exams h2 a").click()
        look(teacher, "phone-class")
        press(teacher, "Example 01")
        look(teacher, "phone-student")


def test_by_keyboard_alone_with_the_last_attempt_confirmed(browsers, small_school):
    page = browsers.open(small_school.open(attempts=1).link_of("s01"))
    page.keyboard.press("Tab")
    while not page.evaluate("document.activeElement.name ?? ''").startswith("answer"):
        page.keyboard.press("Tab")
    expect(page.locator(":focus")).to_have_accessible_name("Question 1 Moment?")
    page.keyboard.type(lever_answers(page.inner_text("main"))[0]["M"])
    page.keyboard.press("Enter")
    expect(box(page, "M")).to_contain_text("Draft saved")
    page.keyboard.press("Enter")
    expect(box(page, "M").locator("[aria-live]").last).to_contain_text("Submitted")
    expect(box(page, "M").locator(".answer input")).not_to_be_editable()
    page.keyboard.press("Tab")
    expect(page.locator(":focus")).to_have_accessible_name("Question 2 Half of it?")
    assert small_school.points() == "2 0 0 0 0"
    answer(page, "law", "F d^2/(2 d)")
    expect(box(page, "law").locator(".reading mfrac")).to_be_visible()
    look(page, "formula")


def test_without_javascript(browsers, small_school):
    page = browsers.open(small_school.open().link_of("s01"), java_script_enabled=False)
    answer(page, "law", "F d")
    page.keyboard.press("Enter")
    expect(box(page, "law")).to_contain_text("Draft saved")
    press(page, "Submit all")
    expect(page.locator("#progress")).to_contain_text("1 of 5")
    assert small_school.points() == "0 0 1 0 0"


def test_what_is_typed_while_the_network_is_down_is_sent_when_it_is_back(browsers, small_school):
    page = browsers.open(small_school.open().link_of("s01"))
    page.context.set_offline(True)
    answer(page, "law", "F d")
    page.keyboard.press("Enter")
    answer(page, "why", "Typed in a tunnel.")
    expect(page.get_by_role("alert")).to_contain_text("Not saved")
    look(page, "offline")
    page.context.set_offline(False)
    expect(box(page, "why")).to_contain_text("Draft saved")
    sent = [(row["answer"], row["outcome"]) for row in small_school.teacher().table("submissions.csv")]
    assert sent == [("F d", "accepted"), ("Typed in a tunnel.", "draft")]


def refusing(school, status, is_refused):
    """A proxy's page in place of some requests. Returns the forms of all that were posted."""
    app, forms = school.server.app, []

    def proxy(environ, start_response):
        body = Request(environ).get_data()
        environ["wsgi.input"] = io.BytesIO(body)
        if body:
            forms.append(body.decode())
        return (Response("No.", status) if body and is_refused(body.decode()) else app)(environ, start_response)

    school.server.app = proxy
    return forms


@pytest.mark.parametrize(("status", "is_submitted"), [(500, False), (500, True), (413, True), (403, False)])
def test_an_answer_that_always_fails_is_set_aside_and_the_others_go_on(browsers, small_school, status, is_submitted):
    page = browsers.open(small_school.open().link_of("s01"))
    forms = refusing(small_school, status, lambda form: "poison" in form)
    page.context.set_offline(True)  # so that they go together
    answer(page, "M", "poison")
    answer(page, "law", "F d")
    if is_submitted:
        press(page, "Submit all")
    page.context.set_offline(False)
    expect(box(page, "law")).to_contain_text("Submitted" if is_submitted else "Draft saved")
    expect(box(page, "M")).to_contain_text("the server cannot take this answer")
    expect(page.get_by_role("alert")).to_contain_text("An answer is not saved")
    look(page, "refused")
    forms.clear()
    answer(page, "why", "Later.")
    expect(box(page, "why")).to_contain_text("Draft saved")
    assert not any("poison" in form for form in forms)
    expect(box(page, "M").locator(".answer input")).to_have_value("poison")
    answer(page, "M", "1 N.m")
    expect(box(page, "M")).to_contain_text("Draft saved")
    expect(page.locator("#trouble")).to_be_empty()


def test_no_answer_is_given_up_while_every_request_fails(browsers, small_school):
    page = browsers.open(small_school.open().link_of("s01"))
    forms = refusing(small_school, 500, lambda _: sum("answer" in form for form in forms) <= 3)
    answer(page, "law", "F d")
    page.keyboard.press("Enter")
    expect(box(page, "law")).to_contain_text("Submitted", timeout=60_000)
    assert small_school.points() == "0 0 1 0 0"


def test_a_draft_is_saved_before_the_language_changes(browsers, small_school):
    page = browsers.open(small_school.open().link_of("s01"))
    answer(page, "why", "At the last moment.")
    press(page, "Français")
    expect(page.locator("html")).to_have_attribute("lang", "fr")
    expect(box(page, "why").locator("textarea")).to_have_value("At the last moment.")


def test_an_open_page_hears_of_extra_time_an_edit_and_the_close(browsers, small_school):
    closes = f"{datetime.now(UTC) + timedelta(hours=1):%Y-%m-%d %H:%M}"
    school = small_school.open(closes=closes, time_zone="UTC")
    page = browsers.open("about:blank")
    page.clock.install()
    page.goto(school.link_of("s01"))
    school.teacher().follow("Example One").press("Save", {"minutes": "20"})
    school.edit("lever.yaml", "Moment?", "Its moment?")
    school.teacher().follow("See what it changes").press("Apply and regrade")
    page.clock.fast_forward("01:00:00")
    expect(page.locator("#clock")).to_have_text(re.compile(r"(79|80)\smin left"))
    expect(page.get_by_role("alert")).to_contain_text("Reload this page")
    school.teacher().press("Close now")
    page.clock.fast_forward(31_000)
    expect(page.locator("#clock")).to_contain_text("Time is up")
    expect(box(page, "M").locator(".answer input")).not_to_be_editable()


def test_a_second_tab_takes_up_the_newer_draft(browsers, small_school):
    first, second = (browsers.open(link) for link in [small_school.open().link_of("s01")] * 2)
    answer(first, "why", "Written at length.")
    expect(box(first, "why")).to_contain_text("Draft saved")
    press(second, "Submit all")
    expect(box(second, "why").locator("textarea")).to_have_value("Written at length.")
    expect(box(second, "why")).to_contain_text("another window")


@pytest.fixture
def certificate(tmp_path, monkeypatch):
    key, name, now = key_named("tls"), x509.Name.from_rfc4514_string("CN=test"), datetime.now(UTC)
    made = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(1))
    made = made.add_extension(x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))]), False)
    pem, path = serialization.Encoding.PEM, tmp_path / "tls.pem"
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path.write_bytes(made.sign(key, hashes.SHA256()).public_bytes(pem) + private)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(path))
    return str(path), str(path)


def test_in_the_frame_of_an_lms_on_another_site(browsers, small_school, certificate):
    school = small_school.open(ssl_context=certificate, scale=12)
    with Moodle().running(host="localhost") as lms:
        course = f"{lms.connect(school).url}/course?user="
        teacher = browsers.open(f"{course}teacher&activity=", ignore_https_errors=True)
        desk = teacher.frame_locator("iframe")
        desk.get_by_label("Sharing code").fill(school.sharing_code())
        press(desk, "Use this exam")
        expect(desk.locator("body")).to_have_text("Added a1")

        paper = browsers.open(f"{course}u1&activity=a1", ignore_https_errors=True).frame_locator("iframe")
        answer(paper, "law", "d F")
        press(paper, "Submit all")
        expect(paper.locator("#progress")).to_contain_text("1 of 5")

        teacher.goto(f"{course}teacher&activity=a1")
        press(desk, "Release the marks", "Release now")
        expect(desk.locator("main")).to_contain_text("It is about to be sent.")
        school.deliver()
        assert lms.grades == {("a1", "u1"): 2}


def test_a_frame_that_gets_no_cookie_offers_a_window(browsers, small_school):
    school = small_school.open()  # without TLS, no cookie goes into another site's frame
    with Moodle().running(host="localhost") as lms:
        lms.connect(school).add_exam()
        course = browsers.open(f"{lms.url}/course?user=u1&activity=a1")
        with course.context.expect_page() as opened:
            press(course.frame_locator("iframe"), "Open in a new window")
        expect(opened.value.locator(".who")).to_have_text("Person u1")
        picker = browsers.open(f"{lms.url}/start?user=teacher&activity=")
        expect(picker.locator("h1")).to_have_text("Choose an exam")
        look(picker, "picker")
        lms.launch("u1").submit(law="F")
        lms.outage = lambda path: ("", 503) if path == "/token" else None
        lms.launch("teacher").press("Release now")
        school.deliver()
        picker.goto(f"{lms.url}/start?user=teacher&activity=a1")
        expect(picker.locator("main")).to_contain_text("The LMS answered 503.")
        look(picker, "unsent")


FIELDS = """
parameters:
  k: {min: 100 N/m, max: 900 N/m, step: 100 N/m}
  ts: [0 s, 1 s, 2 s]
plots:
  gain: {bode: 10/(1 + p*1 s*k/(1000 N/m)), variable: p, from: 0.1 rad/s, to: 100 rad/s}
statement: "{{ gain }}\\n\\n{{ [ts] }}\\n\\nThe stiffness is {{ k }}."
questions:
  - {id: K, type: matrix, answer: '[[2, -1], [-1, 0.5]] * 1 kN/m', unit: N/m, hints: [Pull one mass., Then the other.]}
  - {id: metals, type: choice, multiple: true, choices: {iron: Iron, oak: Oak, tin: Tin}, answer: [iron, tin]}
  - {id: Z, type: complex, answer: (3 + 4*j) * 1 ohm, unit: ohm}
"""


@pytest.mark.parametrize("has_script", [True, False])
def test_a_grid_tick_boxes_and_hints(browsers, small_school, tmp_path, has_script):
    (tmp_path / "fields.yaml").write_text(FIELDS)
    link = small_school.open(exercises=["fields.yaml"], mode="practice").link_of("s01")
    page = browsers.open(link, **PHONE, java_script_enabled=has_script)
    with page.expect_download() as download:
        press(page, "Download these data (CSV)")
    assert download.value.path().read_text("utf-8-sig") == "ts (s)\n0\n1\n2\n"
    expect(page.get_by_text("Hint 2 of 2")).to_be_hidden()
    press(page, "Hint 1 of 2")
    expect(page.get_by_text("Pull one mass.")).to_be_visible()
    expect(page.get_by_text("Then the other.")).to_be_hidden()
    fields = box(page, "K").locator(".answer input:visible")
    for field, text in zip(fields.all(), ["1 + 1", "-1", "-1", "0,5", "kN/m"], strict=True):
        field.fill(text)
    for label in ("Iron", "Oak", "Tin", "Oak"):
        page.get_by_text(label, exact=True).click()
    box(page, "Z").locator(".answer input").fill("5∠53° Ω")
    press(page, "Check all")
    expect(page.locator(".foot")).to_contain_text("3 of 3 points")
    page.goto(link)
    assert [each.input_value() for each in fields.all()] == ["1 + 1", "-1", "-1", "0,5", "kN/m"]
    assert [each.is_checked() for each in page.get_by_role("checkbox").all()] == [True, False, True]
    if has_script:
        look(page, "fields")


def test_an_exam_shows_no_hint(browsers, small_school, tmp_path):
    (tmp_path / "fields.yaml").write_text(FIELDS)
    page = browsers.open(small_school.open(exercises=["fields.yaml"]).link_of("s01"))
    assert "The stiffness" in page.content() and "Pull one mass" not in page.content()
