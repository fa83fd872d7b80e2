"""Which addresses can be written to, and which links would be of no use to whoever got them."""

import re
import socket
import unicodedata
from collections import Counter
from collections.abc import Collection
from contextlib import suppress
from ipaddress import IPv6Address, ip_address
from urllib.parse import urlsplit

from grader.intake.roster import Student

_ATOM = r"[\w!#$%&'*+/=?^`{|}~-]+"
_ADDRESS = re.compile(rf"({_ATOM}(?:\.{_ATOM})*)@([\w-]+(?:\.[\w-]+)+)")
_LONGEST = 254
_LINK = re.compile(r"(?:https?://|(?<![\w.@/-])(?=(?:localhost|[\d.]{7,15}):\d))([\w.:@\[\]-]+)", re.IGNORECASE)


def address_in(text: str) -> str:
    """As a mail server wants it, or nothing if the text is not exactly one address."""
    text = unicodedata.normalize("NFC", text.strip())
    # A mail program would decode what follows `=?`.
    found = _ADDRESS.fullmatch(text) if len(text) <= _LONGEST and "=?" not in text else None
    if not found:
        return ""
    domain = found[2].lower()
    with suppress(UnicodeError):
        plain = domain.encode("idna")
        if plain.decode("idna") == domain:  # it would turn `ß` into `ss`, which is another domain
            domain = plain.decode()
    return f"{found[1]}@{domain}"


def addresses_of(student: Student) -> set[str]:
    """All that the roster gives them, for comparing."""
    return {address_in(label).casefold() for label in (student.id, *student.other_labels) if "@" in label} - {""}


class AddressBook:
    """Of a whole class, those who get nothing included: an address that is theirs too may be theirs alone."""

    def __init__(self, students: Collection[Student]) -> None:
        self._holders = Counter(address for student in students for address in addresses_of(student))

    def obstacle(self, student: Student) -> str:
        """The key of the words that say why this student cannot be written to, if they cannot."""
        if not student.email:
            return "no_address"
        if not (address := address_in(student.email)):
            return "bad_address"
        return "shared_address" if self.is_anothers(address, student) else ""

    def is_anothers(self, address: str, student: Student) -> bool:
        return self._holders[address.casefold()] > (address.casefold() in addresses_of(student))


def is_loopback_link(url: str) -> bool:
    """Whether a browser takes it to the computer that it is opened on."""
    try:
        host = (urlsplit(url).hostname or "").rstrip(".")
    except ValueError:
        return False
    if host in ("localhost", "localhost.localdomain", "ip6-localhost") or host.endswith(".localhost"):
        return True
    try:
        address = ip_address(host if ":" in host else socket.inet_aton(host))  # which reads `127.1` as browsers do
    except (OSError, ValueError):
        return False
    if isinstance(address, IPv6Address):
        address = address.ipv4_mapped or address
    return address.is_loopback or address.is_unspecified


def holds_loopback_link(text: str) -> bool:
    return any(is_loopback_link(f"http://{site}") for site in _LINK.findall(text))
