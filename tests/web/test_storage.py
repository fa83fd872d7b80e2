"""The database, on SQLite and on PostgreSQL."""

import sqlite3
import stat
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from statistics import median

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from postgres import Relay
from schools import School

from grader import InputError
from grader.web.store.database import VERSION_TABLE, Database
from grader.web.store.tables import metadata, settings
from grader.web.student.access import find_access
from grader.web.student.answering import TypedAnswer, Window, take
from grader.web.student.papers import newest_paper
from grader.web.student.saving import paper_to_change


def side_by_side(work, items):
    with ThreadPoolExecutor(8) as threads:
        return list(threads.map(work, items))


def test_the_migrations_make_the_tables_that_the_code_expects(school):
    with school.open().site.database.reading() as connection:
        context = MigrationContext.configure(connection, opts={"version_table": VERSION_TABLE, "compare_type": True})
        assert compare_metadata(context, metadata) == []


def test_a_database_from_a_newer_release_is_left_alone(school):
    with school.open().site.database.writing() as connection:
        connection.exec_driver_sql(f"UPDATE {VERSION_TABLE} SET version_num = '999'")
    store = Database(school.database)
    school.callback(store.engine.dispose)
    with pytest.raises(InputError, match="from a newer exercise-grader"):
        store.upgrade()


@pytest.mark.parametrize("encoding", ["LATIN1", "SQL_ASCII"])
@pytest.mark.filterwarnings("ignore::ResourceWarning")
def test_a_database_that_is_not_utf8_is_refused_untouched(postgres, tmp_path, encoding):
    with School(tmp_path, postgres.new_database(encoding)) as school, pytest.raises(InputError, match=encoding):
        school.open()
    assert b"CREATE TABLE" not in postgres.run("pg_dump", school.database)


def test_the_encoding_that_a_connection_asks_for_is_of_no_account(postgres, tmp_path):
    with School(tmp_path, postgres.new_database() + "?client_encoding=LATIN1") as school:
        assert school.open().student().submit(why="π 𝜋") == "accepted"
        assert school.teacher().table("submissions.csv")[0]["answer"] == "π 𝜋"


def test_a_write_that_fails_leaves_nothing(school):
    store = school.open().site.database
    with pytest.raises(ZeroDivisionError), store.writing() as connection:
        connection.execute(settings.insert().values(name="half", value="done"))
        raise ZeroDivisionError
    assert school.site.setting("half", lambda: "undone") == "undone"


@pytest.fixture
def windows(school):
    """Sixteen of one student's, on two workers that share only the database."""
    school.open(attempts=3)
    other = school.enter_context(School(school.folder, school.database)).open(attempts=3)
    return side_by_side(
        lambda pair: pair[0].visitor().get(pair[1]), [(each, each.link_of("s01")) for each in (school, other)] * 8
    )


def test_simultaneous_submits_cannot_exceed_the_attempts(school, windows):
    assert len({(each.moment, each.value("#paper [name=paper]")) for each in windows}) == 1
    outcomes = side_by_side(lambda number: windows[number].submit(M=f"{number} N.m"), range(16))
    assert Counter(outcomes) == {"accepted": 3, "no_attempt": 13}
    kept = {row["answer"]: row["attempt"] for row in school.teacher().table("submissions.csv") if row["attempt"]}
    assert list(kept.values()) == ["1", "2", "3"]
    assert set(kept) == {f"{number} N.m" for number, outcome in enumerate(outcomes) if outcome == "accepted"}


def test_the_same_submit_many_times_costs_one_attempt(windows):
    assert Counter(side_by_side(lambda each: each.submit(M="1 N.m"), windows)) == {"accepted": 1, "unchanged": 15}


def test_simultaneous_drafts_in_different_boxes_are_all_kept(school, windows):
    names = ("M", "half", "law", "why")
    side_by_side(lambda number: windows[number].draft(**{names[number]: "1"}), range(4))
    assert len(school.teacher().table("submissions.csv")) == 4


@pytest.mark.parametrize("mode", ["exam", "practice"])
def test_the_round_trips_of_a_submit(postgres, tmp_path, moodle, mode, monkeypatch):
    monkeypatch.setattr("grader.web.store.postgresql._TRUSTED_FOR", 3600)
    with Relay(postgres, postgres.new_database()) as relay, School(tmp_path, relay.address) as school:
        moodle.connect(school.open(mode=mode)).add_exam()
        for paper in (school.student(), moodle.launch("u1")):
            trips = []
            for number in range(10):  # now and then, the driver takes one more to prepare a statement
                before = relay.trips
                assert paper.submit(M=f"{number} N.m", half=f"{number} N.m") == "accepted accepted"
                trips.append(relay.trips - before)
            assert median(trips) == 3


@pytest.mark.parametrize("by_lock", [False, True])
def test_a_paper_that_changed_since_it_was_read_is_not_written_over(school, by_lock):
    school.open(attempts=1).student()
    access = find_access(school.site, school.link_of("s01").rpartition("/")[2])
    with school.site.database.reading() as connection:
        early, other = (
            paper_to_change(connection, access),
            (newest_paper if by_lock else paper_to_change)(connection, access),
        )
    take(school.site, access, other, {"lever.M": TypedAnswer("1 N.m", True)}, Window())
    typed = {"lever.M": TypedAnswer("2 N.m", True), "lever.why": TypedAnswer("So.", False)}
    assert take(school.site, access, early, typed, Window())[1] == {"lever.M": "no_attempt"}
    kept = [(row["answer"], row["outcome"]) for row in school.teacher().table("submissions.csv")]
    assert kept == [("1 N.m", "accepted"), ("2 N.m", "no_attempt"), ("So.", "draft")]


def test_a_backup_made_while_serving_holds_everything(school, request, tmp_path):
    """By the commands of the manual, into a folder that has only the exam's files."""
    link = school.open().link_of("s01").removeprefix(school.url)
    paper = school.student()
    paper.submit(**paper.right, why="Because.")
    school.teacher().follow("To review").give("why", "1")
    (folder := tmp_path / "restored").mkdir()
    if "://" in school.database:
        postgres = request.getfixturevalue("postgres")
        postgres.run("pg_dump", "--format=custom", "--file=grader.dump", school.database)
        postgres.run("pg_restore", "--dbname", copy := postgres.new_database(), "grader.dump")
    else:
        with closing(sqlite3.connect(school.database)) as live:
            live.execute("VACUUM INTO ?", [copy := str(folder / "copy.sqlite")])
    restored = school.enter_context(School(folder, copy)).open()
    assert restored.points() == "2 1 1 1 1"
    assert restored.visitor().get(restored.url + link).moment == paper.moment


def test_while_postgresql_is_down_nothing_is_acknowledged(postgres, tmp_path):
    with School(tmp_path, postgres.new_database()) as school:
        paper = school.open().student()
        assert paper.visitor.get(f"{school.url}/healthz").response.json() == {"status": "ok"}
        paper.submit(law="F d")
        postgres.stop()
        try:
            assert paper.visitor.get(f"{school.url}/healthz").status == 503
            refused = paper.press("Submit all", {"answer:lever.M": "12 N.m"})
        finally:
            postgres.start()
        assert (refused.status, refused.all(".typed")) == (503, ["12 N.m"])
        assert paper.submit(M=paper.right["M"]) == "accepted"
        assert school.points() == "2 0 1 0 0"


def test_only_its_owner_can_read_the_sqlite_file(small_school):
    small_school.open().student()
    files = list(Path(small_school.folder).glob("grader.sqlite*"))
    assert len(files) >= 3 and {stat.S_IMODE(each.stat().st_mode) for each in files} == {0o600}


def test_a_database_of_the_first_schema_opens_whole(small_school):
    with closing(sqlite3.connect(small_school.database)) as old:
        old.executescript(Path(__file__).with_name("first_schema.sql").read_text(encoding="utf-8"))
    school = small_school.open(attempts=2)
    assert (school.points("s01"), school.points("s03")) == ("2 1 1 1 0.5", "0 0 1 0 0")
    assert school.visitor().get(f"{school.url}/s/55dc70deb1fb470844e08eeef38231f1").moment == 95.19
    assert school.teacher().table("submissions.csv")[0]["answer"] == "12 +"
    assert "1 score not in the LMS" in school.home().follow("Course c1 · Test").text
