"""One conversation with the mail server, in which each failure says whether the message may have gone."""

import re
import smtplib
import socket
import ssl
import threading
from base64 import b64encode
from contextlib import suppress
from enum import Enum, auto
from typing import Self

from grader import limits
from grader.errors import shorten
from grader.mail.letters import Letter, as_email
from grader.mail.settings import MailSettings, Security
from grader.mail.words import MailError

_CLOSING, _LOGIN_NEEDED = 421, 530
_Reply = tuple[int, bytes]


class Setback(Enum):
    REFUSED = auto()  # this message, for good
    DEFERRED = auto()  # this message, for now
    BUSY = auto()  # every message, for now
    BLOCKED = auto()  # every message, until the teacher mends something
    UNSURE = auto()  # this message may have gone, which none of the others did


class SmtpError(MailError):
    def __init__(self, setback: Setback, reason: str, detail: str = "") -> None:
        super().__init__(reason, detail)
        self.setback = setback


class _Client(smtplib.SMTP):
    def getreply(self) -> _Reply:
        """A socket's time-out starts again at each byte, so it would never end a reply that drips."""
        alarm = threading.Timer(self.timeout, _hang_up, [self.sock])
        alarm.daemon = True
        alarm.start()
        try:
            return super().getreply()
        finally:
            alarm.cancel()

    def wait_up_to(self, seconds: float) -> None:
        self.timeout = seconds
        if self.sock:
            self.sock.settimeout(seconds)


class _TlsClient(_Client, smtplib.SMTP_SSL):
    pass


def _hang_up(connection: socket.socket) -> None:
    with suppress(OSError):
        socket.socket.shutdown(connection, socket.SHUT_RDWR)  # beneath TLS, which another thread is reading


class SmtpConnection:
    """It opens when it is needed, and again after it broke. Its methods raise `SmtpError`."""

    def __init__(self, settings: MailSettings) -> None:
        self.settings = settings
        self._client: _Client | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        self.close(politely=not failure)

    def close(self, *, politely: bool = True) -> None:
        client, self._client = self._client, None
        if client:
            with suppress(OSError):
                if politely:
                    client.quit()
            client.close()

    def open(self) -> None:
        if self._client:
            return
        try:
            self._connect()
        except OSError as error:  # as all of smtplib's are
            self.close(politely=False)
            raise _unconnected(error) from None
        except SmtpError:
            self.close()
            raise

    def _connect(self) -> None:
        host, port, security = self.settings.host, self.settings.port, self.settings.security
        # Without a name, smtplib would ask the name servers for ours, with no time-out.
        if security is Security.TLS:
            self._client = _TlsClient(
                host, port, "-", timeout=limits.MAIL_REPLY_SECONDS, context=ssl.create_default_context()
            )
        else:
            self._client = _Client(host, port, "-", timeout=limits.MAIL_REPLY_SECONDS)
        client = self._client
        assert client.sock
        own = client.sock.getsockname()[0]
        client.local_hostname = f"[IPv6:{own}]" if ":" in own else f"[{own}]"
        client.ehlo_or_helo_if_needed()
        if security is Security.STARTTLS:
            if not client.has_extn("starttls"):
                raise SmtpError(Setback.BLOCKED, "no_encryption")
            client.starttls(context=ssl.create_default_context())
            client.ehlo_or_helo_if_needed()
        if self.settings.user:
            self._log_in(client)

    def _log_in(self, client: _Client) -> None:
        """smtplib's own way takes no accent, and tries a wrong password several times, which locks accounts."""
        user, password = self.settings.user, self.settings.password
        methods = client.esmtp_features.get("auth", "").upper().split()
        if "PLAIN" in methods:
            reply = client.docmd("AUTH", "PLAIN " + _base64(f"\0{user}\0{password}"))
        elif "LOGIN" in methods:
            reply = client.docmd("AUTH", "LOGIN")
            for answer in (user, password):
                reply = client.docmd(_base64(answer)) if reply[0] == 334 else reply
        else:
            raise SmtpError(Setback.BLOCKED, "no_login")
        if reply[0] != 235:  # whose words are not kept, since they may quote the password
            raise _refusal((reply[0], b""), Setback.BLOCKED, "login_refused")

    def send(self, letter: Letter) -> None:
        """To its one recipient, whatever its headers say."""
        message = as_email(letter, self.settings)
        self.open()
        assert self._client
        try:
            self._offer(self._client, letter, message.as_bytes(), needs_utf8=getattr(message.policy, "utf8", False))
        except OSError:
            self.close(politely=False)
            raise SmtpError(Setback.BUSY, "dropped") from None
        except SmtpError as error:
            self._start_afresh(error)
            raise
        self._confirm(self._client)

    def _offer(self, client: _Client, letter: Letter, content: bytes, *, needs_utf8: bool) -> None:
        """All but the last line, without which a server delivers nothing."""
        if needs_utf8 and not client.has_extn("smtputf8"):
            raise SmtpError(Setback.REFUSED, "no_utf8")
        most = client.esmtp_features.get("size", "")
        if re.fullmatch("[1-9][0-9]{0,18}", most) and len(content) > int(most):
            raise SmtpError(Setback.REFUSED, "too_large")
        client.command_encoding = "utf-8"
        reply = client.docmd("MAIL", f"FROM:<{self.settings.sender_address}>" + " SMTPUTF8" * needs_utf8)
        if reply[0] != 250:
            raise _refusal(reply, Setback.BLOCKED, "sender_refused")
        reply = client.docmd("RCPT", f"TO:<{letter.address}>")
        if reply[0] // 100 == 4 and reply[0] != _CLOSING:
            raise SmtpError(Setback.DEFERRED, "address_deferred", _quoted(reply))
        if reply[0] not in (250, 251):
            raise _refusal(reply, Setback.REFUSED, "address_refused")
        reply = client.docmd("DATA")
        if reply[0] != 354:
            raise _refusal(reply, Setback.REFUSED, "message_refused")
        client.wait_up_to(limits.MAIL_CONFIRMATION_SECONDS)
        client.send(re.sub(rb"(?m)^\.", b"..", content.removesuffix(b"\r\n")))

    def _confirm(self, client: _Client) -> None:
        try:
            client.send(b"\r\n.\r\n")
            reply = client.getreply()
            client.wait_up_to(limits.MAIL_REPLY_SECONDS)
        except OSError:
            reply = (0, b"")
        if reply[0] // 100 in (4, 5):
            error = _refusal(reply, Setback.REFUSED, "message_refused")
            self._start_afresh(error)
            raise error
        if reply[0] != 250:
            self.close(politely=False)
            raise SmtpError(Setback.UNSURE, "unanswered")

    def _start_afresh(self, error: SmtpError) -> None:
        """A server may hold a refusal against the rest of the conversation, or limit the messages in one."""
        with suppress(OSError):
            if self._client and error.setback is not Setback.BUSY and self._client.rset()[0] == 250:
                return
        self.close(politely=False)


def _unconnected(error: OSError) -> SmtpError:
    if isinstance(error, ssl.SSLCertVerificationError):
        return SmtpError(Setback.BLOCKED, "bad_certificate", error.verify_message)
    if isinstance(error, ssl.SSLError) and not isinstance(error, ssl.SSLEOFError):
        return SmtpError(Setback.BLOCKED, "no_encryption", error.reason or "")
    if isinstance(error, smtplib.SMTPResponseException) and error.smtp_code >= 400:
        return _refusal((error.smtp_code, error.smtp_error), Setback.BLOCKED, "turned_away")
    return SmtpError(Setback.BUSY, "unreachable", shorten(error.strerror or str(error), 200))


def _refusal(reply: tuple[int, bytes | str], setback: Setback, reason: str) -> SmtpError:
    """`setback` and `reason` are for a refusal that is for good."""
    if reply[0] == _LOGIN_NEEDED:
        return SmtpError(Setback.BLOCKED, "login_needed", _quoted(reply))
    if reply[0] // 100 == 5:
        return SmtpError(setback, reason, _quoted(reply))
    return SmtpError(Setback.BUSY, "busy", _quoted(reply))


def _quoted(reply: tuple[int, bytes | str]) -> str:
    code, words = reply
    text = words if isinstance(words, str) else words[:1000].decode("utf-8", "replace")
    return shorten("".join(filter(str.isprintable, " ".join(f"{code} {text}".split()))), 200)


def _base64(text: str) -> str:
    return b64encode(text.encode()).decode()
