from datetime import datetime
from functools import cache

import pytest
import time_machine
from platforms import Canvas, Moodle
from postgres import find_programs, running
from schools import School

from grader.web.lti import calls


@pytest.fixture(scope="session", autouse=True)
def one_key_for_every_site():
    """Making one takes longer than most tests do."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(calls, "_new_key", cache(calls._new_key))
        yield


@pytest.fixture(scope="session")
def postgres():
    if not (programs := find_programs()):
        pytest.skip("PostgreSQL is not installed.")
    with running(programs) as server:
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
