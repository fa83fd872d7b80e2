"""`grader serve` as a process of its own."""

import asyncio
import io
import signal
import socket
import sys
import time
from contextlib import suppress

import pytest
import requests
from openpyxl import load_workbook
from postgres import free_port
from schools import Visitor, hosted, write_course
from served import crowd, serving

from grader.web.app import create_app

AS_ON_WINDOWS = (
    "-c",
    "import grader.web.server as s, grader.cli as c; s._run_gunicorn = lambda *a: s.run_waitress(*a[:2]); c.main()",
)


@pytest.mark.parametrize("program", [("-m", "grader"), AS_ON_WINDOWS], ids=["gunicorn", "waitress"])
def test_it_works_at_once_and_stops_cleanly(tmp_path, run, program):
    run("init", tmp_path)
    with serving(tmp_path, "exam.yaml", program=program) as server, (visitor := Visitor()).session:
        assert server.link.startswith("http://127.0.0.1:") and str(tmp_path / "grader.sqlite") in server.said
        paper = visitor.get(server.download("links.csv")[0]["link"])
        assert (
            paper.send("*", {"speed": "362,5 tr/min"}, "winch").json()["boxes"]["winch.speed"]["outcome"] == "accepted"
        )
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(30) == 0
    assert "student='s01' winch.speed accepted" in server.log.read_text() and "Traceback" not in server.log.read_text()
    with serving(tmp_path, "exam.yaml") as again:
        assert again.link[-32:] == server.link[-32:]
        assert again.download("submissions.csv")[0]["answer"] == "362,5 tr/min"
    with serving(tmp_path, "exam.yaml", "--new-link") as renewed:
        assert renewed.link[-32:] != server.link[-32:]


# As when it fills up after Python has chosen it.
NO_TEMPORARY_FOLDER = "import tempfile, grader.web.server as s, grader.cli as c; tempfile.tempdir = 'gone'; "


@pytest.mark.parametrize("start", ["c.main()", AS_ON_WINDOWS[1]], ids=["gunicorn", "waitress"])
def test_it_needs_no_temporary_folder(tmp_path, start):
    write_course(tmp_path)
    program = ("-c", NO_TEMPORARY_FOLDER + start)
    with serving(tmp_path, "exam.yaml", "--workers", "1", program=program) as server, (visitor := Visitor()).session:
        paper = visitor.get(server.download("links.csv")[0]["link"])
        assert paper.submit(law="F d", why="x" * 1_500_000) == "accepted unreadable"
        assert visitor.session.post(paper.url, files={"file": b"x" * 900_000}).status_code == 403
        desk = visitor.get(server.link).follow("Statics")
        workbook = load_workbook(io.BytesIO(visitor.session.get(f"{desk.url}marks.xlsx").content))
        assert workbook["Marks"]["A2"].value == "s01"
    assert "Traceback" not in server.log.read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="Only gunicorn needs one.")
def test_with_no_folder_for_the_workers_it_says_so(tmp_path):
    write_course(tmp_path)
    program = ("-c", f"{NO_TEMPORARY_FOLDER}s._IN_MEMORY = 'gone'; c.main()")
    with serving(tmp_path, "exam.yaml", program=program) as server:
        assert server.process.wait(60) == 1
    assert "No temporary folder can be written in" in server.log.read_text()


def test_an_exercise_alone_can_be_previewed(tmp_path):
    write_course(tmp_path)
    with serving(tmp_path, "lever.yaml") as server, (visitor := Visitor()).session:
        assert visitor.get(server.link).follow("Preview").moment == 100.01


def test_killing_it_in_mid_load_loses_no_acknowledged_submission(tmp_path, database):
    write_course(tmp_path)
    (tmp_path / "roster.csv").write_text("student\n" + "\n".join(f"s{number}" for number in range(40)))
    arguments, acknowledged = ("exam.yaml", "--database", database, "--workers", "2"), set()

    async def work(server, student, until):
        with suppress(OSError, EOFError):
            await student.come_in()
            for number in range(50):
                text = f"{until}.{number} N.m"
                assert await student.submit({"lever.M": text}) == ["accepted"]
                acknowledged.add((student.id, text))
                if len(acknowledged) >= until:
                    server.kill()
        student.close()

    async def load(server, until):
        await asyncio.gather(*(work(server, student, until) for student in crowd(server)))

    for until in (100, 350):
        with serving(tmp_path, *arguments) as server:
            asyncio.run(load(server, until))
            assert server.process.returncode == -signal.SIGKILL
    with serving(tmp_path, *arguments) as server:
        kept = {(row["student"], row["answer"]) for row in server.download("submissions.csv") if row["attempt"]}
    assert 350 <= len(acknowledged) < 1000 and acknowledged <= kept


def test_the_workers_send_scores_by_themselves(tmp_path, moodle, small_school):
    school = small_school.open(mode="practice")
    with serving(tmp_path, "exam.yaml", "--workers", "2") as server:
        school.url = server.url
        moodle.connect(school).add_exam()
        moodle.launch("u1").submit(law="F d")
        for _ in range(600):
            if not moodle.grades:
                time.sleep(0.1)
    assert moodle.grades == {("a1", "u1"): 1}


def test_behind_a_proxy(tmp_path):
    write_course(tmp_path)
    port = free_port()
    with serving(tmp_path, "exam.yaml", "--port", str(port), "--url", "https://grader.example.org/") as server:
        assert server.url == "https://grader.example.org"
        direct, passed_on = f"http://127.0.0.1:{port}", {"X-Forwarded-For": "10.1.1.1, 192.0.2.7"}
        reply = requests.get(server.link.replace(server.url, direct), allow_redirects=False)
        assert "Secure" in reply.headers["Set-Cookie"] and "Strict-Transport-Security" in reply.headers
        requests.get(f"{direct}/t/guess", headers=passed_on)
    assert "from=192.0.2.7" in server.log.read_text()


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--url", "https://example.org/grader"], "with no path"),
        (["--database", "mysql://localhost/marks"], "Only an SQLite file or PostgreSQL"),
        (["--database", "sqlite:///:memory:"], "Only an SQLite file or PostgreSQL"),
        (["--database", "roster.csv"], "file is not a database"),
        (["--database", "no/such/folder.sqlite"], "cannot be opened"),
        (["--database", "postgresql://me:hunter2@127.0.0.1:{port}/marks"], "cannot be used"),
        (["--port", "{taken}"], "Another program uses this port"),
        (["twin.yaml"], "Give one an `id` of its own"),
        (["missing.yaml"], "missing.yaml"),
    ],
)
@pytest.mark.filterwarnings("ignore::ResourceWarning")
def test_what_cannot_be_served_is_said_plainly(tmp_path, monkeypatch, run, arguments, said):
    write_course(tmp_path)
    (tmp_path / "twin.yaml").write_text((tmp_path / "exam.yaml").read_text())
    roster = (tmp_path / "roster.csv").read_bytes()
    monkeypatch.chdir(tmp_path)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ports = {"port": free_port(), "taken": taken.getsockname()[1]}
        done = run("serve", "exam.yaml", "--port", "0", *(each.format(**ports) for each in arguments))
    assert done.status == 1 and said in done.err and "hunter2" not in done.err
    assert (tmp_path / "roster.csv").read_bytes() == roster


def test_under_a_wsgi_server_of_ones_own(tmp_path, monkeypatch):
    monkeypatch.setattr("grader.web.app.BackgroundSender.start", lambda _: None)  # its thread would outlive the test
    write_course(tmp_path)
    with hosted() as server, (visitor := Visitor()).session:
        server.app = create_app([tmp_path / "exam.yaml"], str(tmp_path / "grader.sqlite"), server.url)
        site = server.app.extensions["site"]
        assert "Statics" in visitor.get(f"{server.url}/t/{site.owner_token}").text
        site.database.engine.dispose()
