"""A real SMTP server on loopback, which keeps what it is sent and can be told to fail.

with mail_server(tmp_path) as server:
    ...  # send to server.host and server.port, with server.security, USER and PASSWORD
    assert "Hello" in server.only("s01@example.org").text

The web app sends no loopback link, so give it another address first: `site.url = PUBLIC`. Nothing is there, so open a
link with the real address in its place. `MailSender(site).do_round()` sends what its pages have queued.
"""

import asyncio
import ipaddress
import os
import ssl
import threading
from collections import defaultdict
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from email import message_from_bytes, message_from_string, policy
from unittest.mock import patch

from aiosmtpd.smtp import SMTP, AuthResult
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from grader.mail.settings import MailSettings, Security

USER, PASSWORD, SENDER = "teacher", "très secret", "teacher@example.org"
PUBLIC = "http://grader.example"
DROP = "drop"  # the connection, in place of a reply


@dataclass
class Received:
    sender: str
    recipients: list[str]
    content: bytes

    @property
    def message(self):
        if self.content.isascii():
            return message_from_bytes(self.content, policy=policy.default)
        return message_from_string(self.content.decode(), policy=policy.default)

    @property
    def text(self):
        return self.message.get_body(["plain"]).get_content().replace("\r\n", "\n")

    @property
    def link(self):
        return next((line for line in self.text.splitlines() if line.startswith("http")), None)

    @property
    def page(self):
        (attachment,) = self.message.iter_attachments()
        return attachment.get_content()


class MailServer:
    host = "127.0.0.1"

    def __init__(self, security, login):
        self.security, self.login, self.port = security, login, 0
        self.received, self.logins, self.connections = [], [], []
        self.most_per_connection = None
        self._failures = defaultdict(list)

    def fail(self, step, address, *replies):
        """The next times that MAIL, RCPT or DATA comes for this address. A reply may be a function that gives one.

        At DATA, a message is kept before the connection is dropped. None lets the step succeed.
        """
        self._failures[step, address] += replies

    @property
    def addresses(self):
        return sorted(address for each in self.received for address in each.recipients)

    def to(self, address):
        return [each for each in self.received if address in each.recipients]

    def only(self, address):
        (received,) = self.to(address)
        return received

    def settings(self, **changes):
        login = {"user": USER, "password": PASSWORD} if self.login else {}
        usual = {"host": self.host, "port": self.port, "security": Security(self.security), "sender": SENDER}
        return MailSettings(**usual | login | changes)

    def form(self):
        """What a teacher types in the web app's settings."""
        login = {"user": USER, "password": PASSWORD} if self.login else {}
        return {"host": self.host, "port": str(self.port), "security": self.security, "sender": SENDER} | login

    def _failure(self, connection, step, address):
        replies = self._failures[step, address]
        reply = replies.pop(0) if replies else None
        reply = reply() if callable(reply) else reply
        if reply == DROP:
            connection.transport.abort()
        return reply

    def authenticate(self, connection, session, envelope, mechanism, given):
        self.logins.append((given.login.decode(), given.password.decode()))
        return AuthResult(success=self.logins[-1] == (USER, PASSWORD), handled=False)

    async def handle_MAIL(self, connection, session, envelope, address, options):
        if self.login and not session.authenticated:
            return "530 5.7.0 Authentication required"
        connection.messages = getattr(connection, "messages", 0) + 1
        if self.most_per_connection and connection.messages > self.most_per_connection:
            return "421 4.7.0 Too many messages on one connection"
        if not (failure := self._failure(connection, "MAIL", address)):
            envelope.mail_from = address
        return failure or "250 OK"

    async def handle_RCPT(self, connection, session, envelope, address, options):
        if not (failure := self._failure(connection, "RCPT", address)):
            envelope.rcpt_tos.append(address)
        return failure or "250 OK"

    async def handle_DATA(self, connection, session, envelope):
        failure = self._failure(connection, "DATA", envelope.rcpt_tos[0])
        if failure in (None, DROP):
            self.received.append(Received(envelope.mail_from, envelope.rcpt_tos, envelope.original_content))
        return failure or "250 OK"


def _certificate(folder):
    """For 127.0.0.1 alone, and signed by itself."""
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=mail")
    dates = datetime(2020, 1, 1, tzinfo=UTC), datetime(2120, 1, 1, tzinfo=UTC)
    made = x509.CertificateBuilder(name, name, key.public_key(), 1, *dates)
    made = made.add_extension(x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))]), False)
    pem, path = serialization.Encoding.PEM, folder / "mail-server.pem"
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path.write_bytes(made.sign(key, hashes.SHA256()).public_bytes(pem) + private)
    return path


@contextmanager
def mail_server(folder, security="starttls", *, login=True, trusted=True, **options):
    """While it runs, this process and those that it starts trust its certificate. `options` are aiosmtpd's."""
    server, certificate = MailServer(security, login), _certificate(folder)
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    context.load_cert_chain(certificate)
    options = {"enable_SMTPUTF8": True, "auth_require_tls": security == "starttls"} | options
    loop = asyncio.new_event_loop()

    def connect():
        tls = context if security == "starttls" else None
        connection = SMTP(
            server, hostname="mail", tls_context=tls, authenticator=server.authenticate, loop=loop, **options
        )
        server.connections.append(connection)
        return connection

    async def stop():
        listener.close()
        for connection in server.connections:
            if connection.transport:
                connection.transport.abort()
        await asyncio.gather(*asyncio.all_tasks() - {asyncio.current_task()}, return_exceptions=True)

    thread = threading.Thread(target=loop.run_forever, daemon=True)  # Playwright may have a loop in this one
    thread.start()
    listening = loop.create_server(connect, server.host, 0, ssl=context if security == "tls" else None)
    listener = asyncio.run_coroutine_threadsafe(listening, loop).result(20)
    server.port = listener.sockets[0].getsockname()[1]
    try:
        with patch.dict(os.environ, {"SSL_CERT_FILE": str(certificate)} if trusted else {}):
            yield server
    finally:
        asyncio.run_coroutine_threadsafe(stop(), loop).result(20)
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()
