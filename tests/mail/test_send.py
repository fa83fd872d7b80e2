"""`grader send`, on a folder that `grade` wrote and with a real server."""

import json
import os
import socket
import subprocess
import sys
import threading

import pytest
from mailboxes import DROP, PASSWORD, SENDER, USER, mail_server

from grader.mail import outbox

EXERCISE = """
    title: {en: Beams & bars, fr: Poutres}
    questions:
      - {id: n, prompt: {en: How many, fr: Combien}, answer: 2}
      - {id: why, type: text, prompt: {en: Why, fr: Pourquoi}}
"""
ROSTER = """\
student,name,email,language
s1,Example One,s1@example.org,
s2,Example Two,s2@example.org,
s3,Exemple Trois,s3@example.org,fr
s4,Example Four,s4@example.org,
"""
ANSWERS = "student,n,why\ns1,2,\ns2,22,\ns3,333,\ns4,4444,\n"
S1, S2, S3, S4 = EVERYONE = [f"s{number}@example.org" for number in range(1, 5)]


@pytest.fixture
def grade(run, write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("beams.yaml", EXERCISE)

    def grade(*options, roster=ROSTER, answers=ANSWERS):
        files = write("answers.csv", answers), "--roster", write("roster.csv", roster)
        assert run("grade", "beams.yaml", *files, "--out", "marks", *options).status == 0

    grade()
    return grade


@pytest.fixture
def server(tmp_path, monkeypatch, grade):
    monkeypatch.setattr(outbox, "PAUSES", (0, 0, 0))
    with mail_server(tmp_path) as server:
        settings = {"HOST": server.host, "PORT": server.port, "USER": USER, "PASSWORD": PASSWORD}
        for name, value in (settings | {"FROM": f"The Teacher <{SENDER}>"}).items():
            monkeypatch.setenv(f"GRADER_SMTP_{name}", str(value))
        yield server


@pytest.fixture
def send(run):
    return lambda *options: run("send", "marks", *options)


def line_of(done, student):
    return " ".join(next(line for line in done.out.splitlines() if line.startswith(f"{student} ")).split())


def start():
    return subprocess.Popen([sys.executable, "-m", "grader", "send", "marks", "--send"], stdout=subprocess.DEVNULL)


def test_it_shows_and_sends_nothing_until_it_is_told(server, send, tmp_path):
    done = send("--note", "Well done.")
    assert line_of(done, "s2") == "s2 Example Two s2@example.org new feedback/s2.html"
    assert "Subject: Beams & bars: your feedback" in done.out and "Hello Example One,\n\nWell done.\n" in done.out
    assert (done.status, server.connections, (tmp_path / "marks/outbox.jsonl").exists()) == (0, [], False)


def test_each_gets_their_own_page_in_their_language_once(server, send, grade, tmp_path):
    done = send("--send", "--note", "See me.", "--note", "fr=Venez me voir.", "--subject", "en=Your marks")
    assert done.status == 0 and "Sent 4 of 4" in done.out
    for address, typed in zip(EVERYONE, ("2", "22", "333", "4444"), strict=True):
        page = server.only(address).page
        assert page == (tmp_path / f"marks/feedback/{address[:2]}.html").read_text("utf-8") and f">{typed}<" in page
    english, french = server.only(S1), server.only(S3)
    assert (english.message["Subject"], english.message["From"]) == ("Your marks", f"The Teacher <{SENDER}>")
    assert french.message["Subject"] == "Poutres\u00a0: votre copie corrigée"
    assert french.text.startswith("Bonjour Exemple Trois,\n\nVenez me voir.\n") and "See me." in english.text
    grade()
    assert "Nobody is waiting" in send("--send", "--again", "changed").out and server.addresses == EVERYONE
    assert PASSWORD not in done.out + done.err and "secret" not in (tmp_path / "marks/outbox.jsonl").read_text()


def test_a_trial_goes_to_the_teacher_alone(server, send):
    assert send("--trial", "me@example.org").status == 0
    assert server.only("me@example.org").message["Subject"] == "[Trial] Beams & bars: your feedback"
    assert "another student's" in send("--trial", S2.upper()).err
    assert server.addresses == ["me@example.org"] and "`--send` sends 4" in send().out


def test_a_regrade_or_a_new_address_is_sent_to_just_those_students_when_asked(server, send, grade):
    send("--send")
    grade(answers=ANSWERS.replace("s2,22", "s2,2"), roster=ROSTER.replace(S4, "new@example.org"))
    assert "2 student(s) got a page that has changed" in send("--send").out and server.addresses == EVERYONE
    send("--send", "--again", "changed")
    assert server.addresses == ["new@example.org", S1, S2, S2, S3, S4] and ">22<" not in server.to(S2)[1].page
    send("--send", "--again", "sent", "--student", "s1")
    assert len(server.to(S1)) == 2 and len(server.received) == 7


def test_a_student_whose_id_changed_is_not_written_to_again(server, send, grade):
    send("--send")
    grade(answers=ANSWERS.replace("s2,", "t2,"), roster=ROSTER.replace("s2,", "t2,"))
    assert line_of(send("--send"), "t2").endswith("changed") and server.addresses == EVERYONE


def test_failures_in_mid_run(server, send):
    server.fail("RCPT", S1, "550 5.1.1 No such user")
    server.fail("DATA", S2, DROP)
    server.fail("RCPT", S3, DROP, "451 Later")
    done = send("--send")
    assert done.status == 1 and server.addresses == [S2, S3, S4]
    assert line_of(done, "s1").endswith("failed The mail server refused this address. (550 5.1.1 No such user)")
    assert " unsure " in line_of(done, "s2")
    assert send("--send").status == 0 and server.addresses == EVERYONE
    assert send("--send", "--again", "unsure").status == 0 and server.addresses == [S1, S2, S2, S3, S4]


def test_a_server_that_limits_the_pace(server, send):
    server.most_per_connection = 1
    server.fail("MAIL", SENDER, None, "451 Slow down", "451 Slow down", None, "451 Slow down")
    assert send("--send").status == 0 and server.addresses == EVERYONE


def test_full_mailboxes_hold_up_nobody_else(server, send):
    for address in (S1, S2, S3):
        server.fail("RCPT", address, *[f"452 {address} is full"] * 9)
    done = send("--send")
    assert server.addresses == [S4] and f"(452 {S2} is full)" in line_of(done, "s2")


def test_a_server_that_stops_confirming_stops_the_run(server, send):
    for address in EVERYONE:
        server.fail("DATA", address, DROP)
    done = send("--send")
    assert server.addresses == [S1, S2] and "failed The mail server no longer confirms" in line_of(done, "s4")


def test_a_wrong_password_is_tried_once_and_loses_nothing(server, send, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("GRADER_SMTP_PASSWORD", "wrong")
        done = send("--send")
    assert (done.status, len(server.logins)) == (1, 1) and "refused the user name" in done.out
    assert send("--send").status == 0 and server.addresses == EVERYONE


def test_a_server_that_is_not_there_is_not_waited_for(server, send):
    with socket.socket() as unlistening:
        unlistening.bind(("127.0.0.1", 0))
        done = send("--send", "--port", unlistening.getsockname()[1])
    assert done.status == 1 and "cannot be reached" in done.out and "Waiting" not in done.out


def test_a_process_that_dies_leaves_one_unsure_and_the_rest_to_send(server, send):
    server.fail("DATA", S2, lambda: process.kill())
    with start() as process:
        assert process.wait(60) != 0
    done = send("--send")
    assert server.addresses == EVERYONE and "unsure The program stopped" in line_of(done, "s2")


def test_two_runs_at_once_do_not_double(server, send):
    others = []

    def start_another():
        others.append(threading.Thread(target=send, args=["--send"]))
        others[0].start()

    server.fail("DATA", S1, start_another)
    with start() as process:
        assert process.wait(60) == 0
    others[0].join()
    assert server.addresses == EVERYONE


def test_an_outbox_that_is_cut_short_or_damaged(server, send, tmp_path):
    send("--send")
    journal = tmp_path / "marks/outbox.jsonl"
    os.truncate(journal, journal.stat().st_size - 9)
    assert " unsure " in line_of(send("--send"), "s4") and server.addresses == EVERYONE
    send("--send", "--again", "unsure")
    assert line_of(send(), "s4").endswith(" sent")
    journal.write_bytes(b"?" + journal.read_bytes())
    done = send("--send")
    assert "outbox.jsonl:1: This line is damaged" in done.err and len(server.received) == 5


def test_addresses_are_not_guessed(server, send, grade, write):
    grade(roster=ROSTER.replace(S1, "").replace(S3, S2.upper()))
    done = send("--send")
    assert server.addresses == [S4] and "no email address" in line_of(done, "s1")
    assert all("same address" in line_of(done, student) for student in ("s2", "s3"))
    send("--send", "--roster", write("mended.csv", ROSTER))
    assert server.addresses == EVERYONE


def test_an_address_that_is_also_an_absent_students(server, send, grade, write, tmp_path):
    grade(roster=ROSTER + f"s5,Example Five,{S1},\n")
    marks = json.loads((tmp_path / "marks/marks.json").read_bytes())
    write("marks/marks.json", json.dumps(marks | {"absent_aliases": {"s5": [S1]}}))
    assert "same address" in line_of(send(), "s1")
    write("marks/marks.json", json.dumps({key: each for key, each in marks.items() if key != "absent_aliases"}))
    assert "Give `--roster` to check" in send().err
    done = send("--send", "--roster", "roster.csv")
    assert server.addresses == [S2, S3, S4] and "get nothing: s5" in done.out and not done.err


def test_work_that_may_be_someone_elses_waits_to_be_named(server, send, grade):
    grade(answers=ANSWERS.replace("s2,", "s2@elsewhere.example,"))
    assert "may be someone else's" in line_of(send("--send"), "s2") and server.addresses == [S1, S3, S4]
    send("--send", "--student", "s2")
    assert server.addresses == EVERYONE


def test_it_warns_of_answers_to_review(grade, send):
    grade(answers=ANSWERS.replace("s2,22,", "s2,22,Because."))
    assert "warning: 1 answer(s) still wait for your review, and count for nothing: those of s2." in send().err


def test_without_feedback_pages_nothing_is_sent(server, send, grade):
    grade("--no-feedback")
    assert "no feedback page" in send("--send").out and "no feedback page" in send("--trial", "me@example.org").err
    assert server.connections == []


@pytest.mark.parametrize(
    ("options", "says"),
    [
        (["--send", "--host", ""], "Name your mail server"),
        (["--send", "--from", "me"], "Give one address to send from"),
        (["--send", "--note", "At http://127.0.0.1:8000/"], "this computer only"),
        (["--send", "--student", "s9"], "`s9` has no marks here"),
        (["--send", "--trial", "me@example.org"], "Send the trial first"),
        (["--send", "--password", "x"], "No such option"),
        (["--trial", ""], "not an email address"),
    ],
)
def test_refusals(server, send, options, says):
    done = send(*options)
    assert done.status and says in done.err and server.connections == []


def test_the_password_is_asked_for_in_a_terminal(server, send, monkeypatch):
    monkeypatch.delenv("GRADER_SMTP_PASSWORD")
    assert "put it in GRADER_SMTP_PASSWORD" in send("--send").err
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    monkeypatch.setattr("grader.cli.send.getpass", lambda _: PASSWORD)
    assert send("--send").status == 0 and server.addresses == EVERYONE


def test_a_folder_without_marks(run, tmp_path):
    assert "There is no marks.json here" in run("send", tmp_path / "none").err and not (tmp_path / "none").exists()
