"""A database that is locked, silent, full or read-only. A wait without end fails these by the client's time-out."""

import sqlite3
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import closing, contextmanager
from functools import partial

import psycopg
import pytest
from postgres import Relay
from schools import School
from sqlalchemy.exc import DBAPIError, OperationalError

from grader import limits

NEVER = 25  # seconds


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    monkeypatch.setattr(limits, "DATABASE_LOCK_SECONDS", 0.3)
    monkeypatch.setattr("grader.web.store.health._WRITE_EVERY", 0)


@pytest.fixture
def big_school(postgres, tmp_path):
    with School(tmp_path, postgres.new_database()) as school:
        yield school.open()


@pytest.fixture
def relayed(postgres, tmp_path):
    with Relay(postgres, postgres.new_database()) as relay, School(tmp_path, relay.address) as school:
        yield school.open(), relay


def paper_of(school, student="s01"):
    paper = school.student(student)
    paper.visitor.session.request = partial(paper.visitor.session.request, timeout=NEVER)
    return paper


def health(school):
    reply = school.visitor().session.get(f"{school.url}/healthz", timeout=NEVER)
    return reply.status_code, reply.json()["status"]


@contextmanager
def holding(school, statement):
    """Someone else's transaction, left open."""
    connect = psycopg.connect if "://" in school.database else sqlite3.connect
    with closing(connect(school.database)) as other:
        other.execute(statement)
        yield


def administer(school, *statements):
    """And ends the server's connections, so that it meets the new settings."""
    with psycopg.connect(school.database, autocommit=True, options="-c default_transaction_read_only=off") as admin:
        for statement in statements:
            admin.execute(statement.format(name=admin.info.dbname))
        others = "FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"
        admin.execute(f"SELECT pg_terminate_backend(pid, 10000) {others}")


def test_an_answer_that_the_database_refuses_does_not_take_the_others_with_it(big_school, caplog):
    paper = paper_of(big_school)
    administer(big_school, "ALTER TABLE submissions ADD CHECK (text NOT LIKE '%π%')")
    refused = paper.press("Submit all", {"answer:lever.M": "2 π N.m", "answer:lever.law": "F d"})
    assert (refused.status, refused.all(".typed")) == (500, ["2 π N.m", "F d"])
    assert big_school.points() == "0 0 1 0 0"
    assert "student='s01' lever.M" in caplog.text and "π" not in caplog.text


def test_an_answer_that_breaks_the_reader_leaves_the_paper_in_reach(small_school, monkeypatch):
    paper = small_school.open().student()
    monkeypatch.setattr("grader.web.student.answering.check_limits", lambda text, _: 1 / (text != "13 N.m"))
    assert paper.submit(M="13 N.m", law="F d") == "unreadable accepted"
    assert "met a fault in reading it" in paper.reload().text


def test_a_locked_row_stops_only_its_student(big_school):
    stuck, other = paper_of(big_school), paper_of(big_school, "s02")
    with holding(big_school, f"SELECT * FROM papers WHERE id = {stuck.value('#paper [name=paper]')} FOR UPDATE"):
        refused = stuck.press("Submit all", {"answer:lever.law": "F d"})
        assert (refused.status, refused.all(".typed")) == (503, ["F d"])
        assert other.submit(law="F d") == "accepted" and health(big_school) == (200, "ok")
    assert stuck.submit(law="F d") == "accepted"


def test_health_fails_while_the_answers_are_locked(school):
    paper = paper_of(school.open())
    with holding(school, "LOCK submissions IN SHARE MODE" if "://" in school.database else "BEGIN IMMEDIATE"):
        assert paper.send("*", {"law": "F d"}).status_code == 503
        assert health(school) == (503, "cannot save")
    assert health(school) == (200, "ok") and paper.submit(law="F d") == "accepted"


def test_once_a_wait_has_run_out_the_next_ones_are_short(big_school, monkeypatch):
    paper = paper_of(big_school)
    with holding(big_school, "LOCK papers"):
        assert paper.reload().status == 503
        monkeypatch.setattr(limits, "DATABASE_LOCK_SECONDS", 10 * NEVER)
        monkeypatch.setattr(limits, "DATABASE_SECONDS", 10 * NEVER)
        assert paper.reload().status == 503


@pytest.mark.skipif(sys.platform != "linux", reason="Elsewhere there is one worker.")
def test_a_worker_that_is_stuck_in_the_queue_of_sqlite(small_school):
    import fcntl

    paper = paper_of(small_school.open())
    with (small_school.folder / "grader.sqlite-queue").open() as queue:
        fcntl.flock(queue, fcntl.LOCK_EX)
        assert paper.send("*", {"law": "F d"}).status_code == 503
    assert paper.submit(law="F d") == "accepted"


@pytest.mark.skipif(sys.platform != "linux", reason="Elsewhere there is one worker.")
def test_a_file_that_the_server_cannot_open(small_school, caplog):
    paper = paper_of(small_school.open())
    (queue := small_school.folder / "grader.sqlite-queue").unlink()
    queue.mkdir()
    refused = paper.press("Submit all", {"answer:lever.law": "F d"})
    assert (refused.status, refused.all(".typed")) == (503, ["F d"]) and "Traceback" not in caplog.text
    assert health(small_school) == (503, "cannot save")


def test_a_database_that_goes_silent(relayed, monkeypatch):
    school, relay = relayed
    paper = paper_of(school)
    with monkeypatch.context() as patch, ThreadPoolExecutor(4) as threads:
        patch.setattr(limits, "DATABASE_SECONDS", 0.3)
        health(school)
        relay.is_open.clear()
        patch.setattr(limits, "DATABASE_CONNECT_SECONDS", 2)
        assert paper.send("*", {"law": "F d"}).status_code == 503
        # One request waits for it, however long, and the others do not.
        patch.setattr(limits, "DATABASE_CONNECT_SECONDS", 10 * NEVER)
        patch.setattr(limits, "DATABASE_SECONDS", 10 * NEVER)
        asking = as_completed([threads.submit(health, school) for _ in range(4)])
        assert [next(asking).result() for _ in range(3)] == [(503, "no database")] * 3
        relay.is_open.set()
        assert next(asking).result() == (200, "ok")
    assert paper.submit(law="F d") == "accepted"


def test_a_worker_that_goes_silent_loses_its_locks(big_school, monkeypatch):
    paper_of(big_school)
    monkeypatch.setattr(limits, "DATABASE_SECONDS", 1)
    with pytest.raises(DBAPIError), big_school.site.database.writing() as silent:
        silent.exec_driver_sql("SELECT * FROM papers FOR UPDATE")
        with holding(big_school, f"SET lock_timeout = '{NEVER}s'; SELECT * FROM papers FOR UPDATE"):
            pass


def test_a_pool_with_no_free_connection(school):
    paper = paper_of(school.open())
    taken = [school.enter_context(school.site.database.reading()) for _ in range(20)]
    assert paper.reload().status == 503 and health(school) == (503, "no database")
    with pytest.raises(OperationalError):  # the kind that the sender expects
        school.deliver()
    taken[0].close()
    assert paper.reload().status == 200


def test_connections_that_the_server_ended_cost_no_request(big_school):
    paper = paper_of(big_school)
    administer(big_school)
    assert paper.submit(law="F d") == "accepted"


def test_a_database_that_has_become_read_only(big_school, caplog):
    paper = paper_of(big_school)
    administer(big_school, "ALTER DATABASE {name} SET default_transaction_read_only = on")
    assert health(big_school) == (503, "cannot save")
    assert paper.send("*", {"law": "F d"}).status_code == 503 and "Traceback" not in caplog.text
    administer(big_school, "ALTER DATABASE {name} RESET ALL")
    assert health(big_school) == (200, "ok") and paper.submit(law="F d") == "accepted"


def test_a_disk_with_room_for_a_probe_and_none_for_an_answer(big_school):
    paper = paper_of(big_school)
    administer(
        big_school,
        "CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END'",
        "CREATE TRIGGER fail BEFORE INSERT ON submissions FOR EACH ROW EXECUTE FUNCTION fail()",
    )
    assert paper.send("*", {"law": "F d"}).status_code == 503
    assert health(big_school) == (503, "cannot save")


@pytest.mark.filterwarnings("ignore::ResourceWarning")
def test_a_locked_table_at_the_start_is_said_plainly(big_school, run):
    with holding(big_school, "LOCK classes"):
        done = run("serve", big_school.folder / "exam.yaml", "--port", "0", "--database", big_school.database)
    assert done.status == 1 and "cannot be used: canceling statement due to lock timeout" in done.err


@pytest.mark.filterwarnings("ignore::ResourceWarning")
@pytest.mark.parametrize(
    "command",
    [
        "list",
        "add https://lms.example.org --moodle --client-id a --deployment 1",
        "remove https://lms.example.org --client-id a",
    ],
)
def test_a_locked_table_stops_the_lti_commands_plainly(big_school, run, command):
    with holding(big_school, "LOCK platforms"):
        done = run("lti", *command.split(), "--database", big_school.database)
    assert done.status == 1 and "cannot be used: canceling statement due to lock timeout" in done.err


def test_the_turn_is_lent_while_a_request_waits_for_the_database(relayed, monkeypatch):
    school, relay = relayed
    paper, turn = paper_of(school), school.site.database.turn
    monkeypatch.setattr("grader.web.store.waits._LONGEST_QUEUE", NEVER / 5)
    relay.is_open.clear()
    with ThreadPoolExecutor(1) as threads:
        waiting = threads.submit(paper.submit, law="F d")
        assert relay.is_holding.wait(NEVER)
        turn.take()
        was_free = turn.leave()
        relay.is_open.set()
        assert was_free and waiting.result() == "accepted"
