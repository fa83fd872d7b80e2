"""One message, to a real server."""

import socket
import threading
from contextlib import contextmanager, suppress

import pytest
from mailboxes import DROP, PASSWORD, SENDER, USER, mail_server

from grader import limits
from grader.intake.roster import Student
from grader.mail.letters import Letter, Wording
from grader.mail.settings import MailSettings, Security
from grader.mail.smtp import Setback, SmtpConnection, SmtpError

ADDRESS = "s@example.org"


def send(settings, address=ADDRESS, note="", page=b"<p>\xc3\xa9</p>"):
    with SmtpConnection(settings) as connection:
        connection.send(Letter(Student("s", "Élève Un", (address,)), "en", "Statics", Wording(note=note), page=page))


def failure(settings, **letter):
    with pytest.raises(SmtpError) as failed:
        send(settings, **letter)
    return failed.value.setback, failed.value.reason


@pytest.mark.parametrize("security", ["starttls", "tls", "none"])
@pytest.mark.parametrize("without", ["PLAIN", "LOGIN"])
def test_a_message_arrives_whole(tmp_path, security, without):
    with mail_server(tmp_path, security, auth_exclude_mechanism=[without]) as server:
        send(server.settings(reply_to="office@example.org"), note="One\n.\n..two\nQUIT")
    got = server.only(ADDRESS)
    assert (got.sender, got.recipients, got.message["Reply-To"]) == (SENDER, [ADDRESS], "office@example.org")
    assert "\nOne\n.\n..two\nQUIT\n" in got.text and got.page == "<p>é</p>"
    assert server.logins == [(USER, PASSWORD)]


@pytest.mark.parametrize("security", ["starttls", "tls"])
@pytest.mark.parametrize(("trusted", "host"), [(False, "127.0.0.1"), (True, "localhost")])
def test_a_certificate_that_is_unknown_or_for_another_name_gets_no_password(tmp_path, security, trusted, host):
    with mail_server(tmp_path, security, trusted=trusted) as server:
        assert failure(server.settings(host=host)) == (Setback.BLOCKED, "bad_certificate")
    assert server.logins == []


@pytest.mark.parametrize("security", [Security.STARTTLS, Security.TLS])
def test_a_server_without_encryption_gets_no_password(tmp_path, security):
    with mail_server(tmp_path, "none") as server:
        assert failure(server.settings(security=security)) == (Setback.BLOCKED, "no_encryption")
    assert server.logins == []


def test_logins_that_fail(tmp_path):
    with mail_server(tmp_path) as server:
        assert failure(server.settings(password="wrong")) == (Setback.BLOCKED, "login_refused")
        assert failure(server.settings(user="")) == (Setback.BLOCKED, "login_needed")
        assert failure(server.settings(security=Security.NONE)) == (Setback.BLOCKED, "no_login")
    assert server.logins == [(USER, "wrong")]


@pytest.mark.parametrize(
    ("step", "reply", "setback"),
    [
        ("MAIL", "550 Not yours", Setback.BLOCKED),
        ("MAIL", "451 Slow down", Setback.BUSY),
        ("MAIL", DROP, Setback.BUSY),
        ("RCPT", "550 No such user", Setback.REFUSED),
        ("RCPT", "452 Mailbox full", Setback.DEFERRED),
        ("RCPT", "421 Closing", Setback.BUSY),
        ("RCPT", DROP, Setback.BUSY),
        ("DATA", "554 Spam", Setback.REFUSED),
        ("DATA", "451 Later", Setback.BUSY),
        ("DATA", DROP, Setback.UNSURE),
        ("DATA", "nonsense", Setback.UNSURE),
    ],
)
def test_what_each_failure_means(tmp_path, step, reply, setback):
    with mail_server(tmp_path) as server:
        server.fail(step, SENDER if step == "MAIL" else ADDRESS, reply)
        assert failure(server.settings())[0] is setback


def test_accents_in_an_address(tmp_path):
    with mail_server(tmp_path) as server:
        send(server.settings(), "élève@example.org")
    assert server.only("élève@example.org").message["To"] == "Élève Un <élève@example.org>"
    with mail_server(tmp_path, enable_SMTPUTF8=False) as server:
        assert failure(server.settings(), address="élève@example.org") == (Setback.REFUSED, "no_utf8")
        send(server.settings(), "a@bücher.example")
    assert server.addresses == ["a@xn--bcher-kva.example"]


def test_a_message_that_is_too_large(tmp_path):
    with mail_server(tmp_path, data_size_limit=5000) as server:
        assert failure(server.settings(), page=b"x" * 5000) == (Setback.REFUSED, "too_large")


@contextmanager
def endless(words):
    """A server that says the same again and again, and never ends its greeting."""
    stop = threading.Event()

    def talk():
        with suppress(OSError), listener.accept()[0] as connection:
            while not stop.wait(0.01):
                connection.sendall(words)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=talk)
        thread.start()
        try:
            yield listener.getsockname()[1]
        finally:
            stop.set()
            thread.join()


@pytest.mark.parametrize("words", [b"", b"220-wait\r\n"])
def test_a_server_that_never_finishes_is_given_up(monkeypatch, words):
    monkeypatch.setattr(limits, "MAIL_REPLY_SECONDS", 0.2)
    with endless(words) as port:
        assert failure(MailSettings("127.0.0.1", port, Security.NONE, SENDER)) == (Setback.BUSY, "unreachable")
