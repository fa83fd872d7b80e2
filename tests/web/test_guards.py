"""What no request can do. The routes are read from the app, so a new one is tried too."""

import logging
import re
from string import Formatter

import pytest
import requests

from grader import limits
from grader.messages import LANGUAGES
from grader.web.pages.guards import RateLimit
from grader.web.words import own_words


def routes(school, method, *blueprints):
    known = {"class_id": school.teacher().url.split("/")[4], "student": 1, "name": "marks.csv", "number": 1}
    app = school.server.app
    rules = [rule for rule in app.url_map.iter_rules() if rule.endpoint.partition(".")[0] in blueprints]
    found = [rule.build({k: known[k] for k in rule.arguments})[1] for rule in rules if method in rule.methods]
    assert found
    return [school.url + path for path in found]


OWNERS = ("owner", "course_marks", "grade_file", "mail")
TEACHERS = (*OWNERS, "overview", "marking", "preview", "printing", "uploading", "typing_in")


def test_every_blueprint_is_known_here(small_school):
    assert set(small_school.open().server.app.blueprints) == {*TEACHERS, "student", "course", "public", "lti"}


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_a_teachers_pages_refuse_students_and_strangers(small_school, method):
    paper = small_school.open().student()
    cookie, form = paper.visitor.session.cookies["student"], paper.form_of("Sign out")[1] | {"action": "release"}
    for cookies in ("", f"student={cookie}; teacher={cookie}; owner={cookie}"):
        for address in routes(small_school, method, *TEACHERS):
            assert requests.request(method, address, data=form, headers={"Cookie": cookies}).status_code == 403, address


def test_every_form_needs_its_own_sessions_code(small_school):
    school = small_school.open()
    paper, desk, other = school.student(), school.teacher(), school.student("s02")
    for page, blueprints in ((paper, ["student"]), (desk, TEACHERS)):
        for address in routes(school, "POST", *blueprints):
            for code in ("", "é", other.value("[name=form_code]")):
                form = paper.form_of("Submit all")[1] | {"form_code": code, "answer:lever.M": "1", "action": "release"}
                assert page.visitor.post(address, form).status == 403, address
    assert desk.table("submissions.csv") == [] and "Release the marks" in desk.reload().text


def test_a_student_reaches_no_other_paper(small_school):
    mine, theirs = small_school.open().student("s01"), small_school.student("s02")
    theirs.submit(why="My own words.")
    reply = mine.send("*", {"why": "Overwritten."}, paper=theirs.value("#paper [name=paper]"))
    assert reply.status_code == 409 and "own words" not in reply.text
    _, *rest = mine.visitor.session.cookies["student"].split(".")
    forged = ".".join((theirs.visitor.session.cookies["student"].split(".")[0], *rest))
    assert requests.get(mine.url, headers={"Cookie": f"student={forged}"}).status_code == 403
    assert small_school.teacher().marks()["s02"]["marks"]["lever.why"]["answer"] == "My own words."


@pytest.mark.parametrize(
    "path", ["/s/0123", "/s/%00", "/t/é", "/t/", "/static/..%2Fapp.py", "/paper/%00/", "/class/x/"]
)
def test_a_guessed_address_gives_nothing(school, path):
    assert school.open().visitor().get(school.url + path).status in (403, 404)


def test_a_link_that_is_replaced_ends_its_sessions(small_school):
    link, paper, desk = small_school.open().link_of("s01"), small_school.student(), small_school.teacher()
    desk.follow("Example One").press("Replace it now")
    assert paper.reload().status == small_school.visitor().get(link).status == 403
    assert small_school.student().moment == paper.moment
    small_school.site.renew_owner_token()
    assert desk.reload().status == 403


def test_signing_out_and_the_end_of_a_session(small_school, clock):
    first, second = small_school.open().student(), small_school.student()
    assert "signed out" in first.press("Sign out").text and first.reload().status == 403
    clock.shift(7 * 24 * 3600 + 1)
    assert second.reload().status == 403


def test_pages_run_only_our_scripts_and_fetch_from_nowhere_else(small_school):
    school = small_school.open()
    paper, desk = school.student(), school.teacher()
    for page in (paper, *map(desk.visitor.get, routes(school, "GET", *TEACHERS)), desk.visitor.get(f"{school.url}/x")):
        headers = page.response.headers
        assert headers["Content-Security-Policy"].startswith("default-src 'none'; script-src 'self'; ")
        assert (headers["Cache-Control"], headers["X-Content-Type-Options"]) == ("no-store", "nosniff")
        assert all(
            each.get("src", each.get("href")).startswith(("/static/", "data:"))
            for each in page.soup.select("script, link, img")
        )
    assert all("frame-ancestors 'none'" in page.response.headers["Content-Security-Policy"] for page in (paper, desk))
    cookie = requests.get(school.link, allow_redirects=False).headers["Set-Cookie"]
    assert "HttpOnly" in cookie and "SameSite=Lax" in cookie


@pytest.mark.parametrize("back", ["//example.org", "https://example.org", "/\\example.org", "/home\r\nX: y"])
def test_choosing_a_language_leads_nowhere_else(small_school, back):
    reply = requests.get(f"{small_school.open().url}/language/fr", {"back": back}, allow_redirects=False)
    assert reply.headers["Location"] == "/"


def test_the_size_of_a_request_and_of_an_answer(small_school):
    paper = small_school.open().student()
    assert paper.send("*", {"why": "x" * limits.REQUEST_BYTES}).status_code == 413
    assert paper.submit(M="1" * 5000, why="x" * (limits.PROSE_CHARACTERS + 1)) == "unreadable unreadable"


def test_a_flood_stops_only_its_sender(small_school, monkeypatch):
    flooder, neighbour = small_school.open().student("s01"), small_school.student("s02")
    monkeypatch.setattr(limits, "REQUESTS_A_SECOND", 0.001)
    monkeypatch.setattr(limits, "REQUESTS_AT_ONCE", 5.5)
    assert [flooder.reload().status for _ in range(7)] == [200] * 5 + [429] * 2
    refused = flooder.press("Submit all", {"answer:lever.M": "12 N.m"})
    assert (refused.all(".typed"), refused.response.headers["Retry-After"]) == (["12 N.m"], "2")
    assert neighbour.submit(M="1 N.m") == "accepted"


def test_the_pace_that_is_allowed():
    pace = RateLimit()
    assert sum(pace.allows("one", 0) for _ in range(1000)) in (199, 200)
    assert sum(pace.allows("one", 2) for _ in range(1000)) in (39, 40, 41)


def test_the_log_tells_what_happened_and_holds_no_secret(small_school, caplog):
    caplog.set_level(logging.INFO, "grader")
    link = small_school.open().link_of("s01")
    small_school.student().submit(why="Private words.")
    small_school.visitor().get(link + "0")
    assert re.search(r"answer class=\w+ student='s01' lever.why accepted", caplog.text)
    assert "refused GET /s/<token>" in caplog.text
    assert link[-32:] not in caplog.text and "Private" not in caplog.text


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_language_has_every_word(language):
    def blanks(words):
        return {key: {each[1] for each in Formatter().parse(text) if each[1]} for key, text in words.items()}

    assert blanks(own_words(language)) == blanks(own_words("en"))
