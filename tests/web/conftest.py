from datetime import datetime
from functools import cache

import pytest
import time_machine
from browsers import QUIET, Browsers, find_chromium
from jinja2 import TemplateError
from platforms import Canvas, Moodle
from playwright.sync_api import expect, sync_playwright
from postgres import find_programs, running
from schools import School
from terms import Term

from grader.web.lti import calls

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session", autouse=True)
def one_key_for_every_site():
    """Making one takes longer than most tests do."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(calls, "_new_key", cache(calls._new_key))
        yield


@pytest.fixture(autouse=True)
def every_page_is_drawn(caplog):
    """A test may pass through a page without reading it, and so miss that its template or its words failed."""
    yield
    errors = (record.exc_info[1] for record in caplog.get_records("call") if record.exc_info)
    assert [error for error in errors if isinstance(error, TemplateError | KeyError)] == []


@pytest.fixture(scope="session")
def postgres():
    if not (programs := find_programs()):
        pytest.skip("PostgreSQL is not installed.")
    # No test cuts the power, and a restart would otherwise flush the database of every earlier test.
    with running(programs, "-c fsync=off") as server:
        yield server


@pytest.fixture(params=["sqlite", "postgresql"])
def database(request, tmp_path):
    if request.param == "sqlite":
        return str(tmp_path / "grader.sqlite")
    return request.getfixturevalue("postgres").new_database()


@pytest.fixture
def school(tmp_path, database):
    """Once on each database."""
    with School(tmp_path, database) as school:
        yield school


@pytest.fixture
def small_school(tmp_path):
    """For what does not depend on the database."""
    with School(tmp_path, str(tmp_path / "grader.sqlite")) as school:
        yield school


@pytest.fixture
def term(tmp_path):
    with Term(tmp_path, str(tmp_path / "grader.sqlite")) as term:
        yield term


@pytest.fixture(params=[Moodle, Canvas])
def lms(request):
    with request.param().running() as lms:
        yield lms


@pytest.fixture
def moodle():
    with Moodle().running() as lms:
        yield lms


@pytest.fixture
def clock():
    """It starts at 13:30 in Paris, and stands still until it is moved."""
    with time_machine.travel(datetime.fromisoformat("2027-01-15T12:30Z"), tick=False) as traveller:
        yield traveller


@pytest.fixture(scope="module")
def chromium():
    if not (program := find_chromium()):
        pytest.skip("Chromium is not installed.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def browsers(chromium):
    browsers = Browsers(chromium)
    yield browsers
    browsers.close()
    assert browsers.errors == []
