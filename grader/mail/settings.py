"""The teacher's mail server. There is no default: nothing is sent until they name one."""

import re
from dataclasses import dataclass, field
from enum import StrEnum
from ipaddress import ip_address

from grader.mail.addresses import address_in
from grader.mail.words import MailError

HOST_VARIABLE, PASSWORD_VARIABLE = "GRADER_SMTP_HOST", "GRADER_SMTP_PASSWORD"
_HOST = re.compile(r"[a-z0-9_-]{1,63}(?:\.[a-z0-9_-]{1,63}){0,20}", re.IGNORECASE)


class Security(StrEnum):
    STARTTLS = "starttls"
    TLS = "tls"
    NONE = "none"


USUAL_PORTS = {Security.STARTTLS: 587, Security.TLS: 465, Security.NONE: 25}


@dataclass(frozen=True, slots=True)
class MailSettings:
    """Raises `MailError`, so that there are none but sound ones."""

    host: str
    port: int
    security: Security
    sender: str
    sender_name: str = ""
    reply_to: str = ""
    user: str = ""
    password: str = field(default="", repr=False)

    def __post_init__(self) -> None:
        faults = {
            "bad_host": not _HOST.fullmatch(self.host) and not _is_ip_address(self.host),
            "bad_port": not 0 < self.port < 2**16,
            "bad_user": not self.user.isprintable(),
            "bad_password": not self.password.isprintable(),
            "bad_sender": not address_in(self.sender),
            "bad_reply_to": self.reply_to and not address_in(self.reply_to),
            "unencrypted_password": self.user and self.security is Security.NONE and not _is_this_computer(self.host),
        }
        if reason := next((reason for reason, is_there in faults.items() if is_there), None):
            raise MailError(reason)

    @property
    def sender_address(self) -> str:
        return address_in(self.sender)


def _is_ip_address(host: str) -> bool:
    try:
        ip_address(host)
    except ValueError:
        return False
    return True


def _is_this_computer(host: str) -> bool:
    """Stricter than for a link: a name server may lead any other name elsewhere."""
    return ip_address(host).is_loopback if _is_ip_address(host) else host.lower() == "localhost"
