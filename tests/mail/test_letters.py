from email import message_from_bytes, policy
from string import Formatter

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from grader.intake.roster import Student
from grader.mail.addresses import AddressBook, address_in, is_loopback_link
from grader.mail.letters import Letter, Wording, as_email
from grader.mail.settings import MailSettings, Security
from grader.mail.words import MailError, mail_words
from grader.messages import LANGUAGES

SETTINGS = {"host": "smtp.example.org", "port": 587, "security": Security.STARTTLS, "sender": "t@example.org"}
HEADERS = "From To Subject Date Message-ID Auto-Submitted Content-Type Content-Transfer-Encoding MIME-Version"


def read_back(name="", subject="", title="Statics"):
    letter = Letter(Student("s", name, ("s@example.org",)), "fr", title, Wording(subject), "https://example.org/s/1")
    content = as_email(letter, MailSettings(**SETTINGS, sender_name=name)).as_bytes()
    assert content.isascii() and max(map(len, content.split(b"\r\n"))) <= 998
    return message_from_bytes(content, policy=policy.default)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_language_has_every_word(language):
    def blanks(words):
        return {key: {each[1] for each in Formatter().parse(text) if each[1]} for key, text in words.items()}

    assert blanks(mail_words(language)) == blanks(mail_words("en"))


@settings(max_examples=60)
@given(st.lists(st.sampled_from([*'\r\n\x00\x85\u2028\udc80,.<>@"\\:;é李 ', "=?", "?=", "Bcc", "a" * 30])).map("".join))
@example("x\r\nBcc: other@example.org")
@example("=?utf-8?q?x=0D=0ABcc:_other@example.org?=")
@example("Élève " * 12 + ", other@example.org, <more@example.org>")
def test_no_text_adds_a_header_or_a_recipient(text):
    for message in (read_back(text, text[:200]), read_back(title=text)):
        assert sorted(message) == sorted([*HEADERS.split(), "Content-Language"])
        assert [each.addr_spec for each in message["To"].addresses] == ["s@example.org"]
        assert [each.addr_spec for each in message["From"].addresses] == ["t@example.org"]


def test_accents_come_back_whole():
    subject = "Résistance des matériaux : votre copie corrigée de l'épreuve de décembre, à relire très attentivement"
    message = read_back("Élève Çà 李", subject)
    assert (message["To"].addresses[0].display_name, message["Subject"]) == ("Élève Çà 李", subject)
    assert message.get_content().startswith("Bonjour Élève Çà 李,")


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        (" A.B+c@Example.ORG ", "A.B+c@example.org"),
        ("o'x@example.org", "o'x@example.org"),
        ("a@bücher.example", "a@xn--bcher-kva.example"),
        ("a@straße.example", "a@straße.example"),
        ("e\u0301@example.org", "é@example.org"),
        *((text, "") for text in ("a@b", "a b@example.org", "a@example.org; b@example.org", "a..b@example.org")),
        *((text, "") for text in ("a@example.org\nRSET", "A <a@example.org>", "@example.org", "=?a?=@example.org")),
    ],
)
def test_addresses(typed, address):
    assert address_in(typed) == address


def test_who_cannot_be_written_to():
    labels = [(), ("a@b",), ("Same@example.org",), ("same@EXAMPLE.org",), ("x@example.org", "y@example.org")]
    students = [Student(str(number), "", each) for number, each in enumerate([*labels, ("y@example.org",)])]
    obstacles = list(map(AddressBook(students).obstacle, students))
    assert obstacles == ["no_address", "bad_address", "shared_address", "shared_address", "", "shared_address"]


def test_loopback_links():
    own = "localhost LOCALHOST. app.localhost 127.0.0.1 127.8.9.1 127.1 2130706433 0.0.0.0 0 [::1] [::] [::ffff:7f00:1]"
    others = "example.org localhost.example.org 192.0.2.1 [2001:db8::1] 127.example.org laptop"
    assert [host for host in f"{own} {others}".split() if is_loopback_link(f"http://{host}:80/s/x")] == own.split()


@pytest.mark.parametrize("note", ["See http://localhost:8000/s/1.", "(HTTP://127.0.0.1)", "Open localhost:8000 now"])
def test_a_loopback_link_in_the_teachers_words_is_refused(note):
    with pytest.raises(MailError, match="this computer only"):
        Wording(note=note)


def test_other_links_and_numbers_may_be_in_them():
    note = "See https://example.org/localhost:1 at 10:30, for a ratio of 0:1."
    assert Wording(note=note).note == note


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"host": ""}, "bad_host"),
        ({"host": "smtp://example.org:587"}, "bad_host"),
        ({"port": 0}, "bad_port"),
        ({"sender": "me"}, "bad_sender"),
        ({"reply_to": "a@example.org, b@example.org"}, "bad_reply_to"),
        ({"user": "a\nb"}, "bad_user"),
        ({"user": "me", "security": Security.NONE}, "unencrypted_password"),
        ({"user": "me", "security": Security.NONE, "host": "mail.localhost"}, "unencrypted_password"),
    ],
)
def test_settings_that_are_refused(changes, reason):
    with pytest.raises(MailError) as refused:
        MailSettings(**SETTINGS | changes)
    assert refused.value.reason == reason


def test_the_password_is_not_printed_with_the_settings():
    assert "hidden" not in repr(MailSettings(**SETTINGS, user="me", password="hidden"))
