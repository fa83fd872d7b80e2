"""Calls to an LMS. pylti1p3 makes them, and this adds what it lacks: time-outs, limits, and a token per client."""

import math
import re
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import requests
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from pylti1p3.exception import LtiException, LtiServiceException
from pylti1p3.registration import Registration
from pylti1p3.service_connector import ServiceConnector
from urllib3.exceptions import HTTPError

from grader import limits
from grader.errors import shorten
from grader.web.lti.platforms import Platform, is_safe_address
from grader.web.served.site import Site, is_loopback
from grader.web.store.database import storable

_EARLY = 30  # seconds before its end that a token is renewed
_tokens: dict[tuple[Site, Platform], dict[str, tuple[str, float]]] = {}
_REASON_KEYS = ("reason", "message", "error_description", "error")  # in a reply of JSON


class CallFailed(Exception):
    """Its text is for the teacher. `is_down` if other calls to this LMS would fail too."""

    def __init__(self, reason: str, *, is_down: bool = False, status: int = 0) -> None:
        super().__init__(storable(shorten(" ".join(reason.split()), 300)))
        self.is_down, self.status = is_down, status


class TakesLong(Exception):
    """A list has more pages than someone should wait for."""


class GuardedSession(requests.Session):
    def __init__(self, site: Site) -> None:
        super().__init__()
        self.site = site
        self.last: requests.Response | None = None
        self.headers["User-Agent"] = "exercise-grader"

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        if not is_safe_address(request.url, allows_loopback=is_loopback(self.site.url)):
            raise CallFailed(f"The LMS gave an address that is not public and https: {request.url}")
        deadline = time.monotonic() + limits.LMS_SECONDS
        # Straight to the adapter: a session would follow redirects, and read all of a reply first.
        options = {name: options[name] for name in ("verify", "cert", "proxies") if name in options}
        adapter, content = self.get_adapter(request.url or ""), bytearray()
        with adapter.send(request, stream=True, timeout=limits.LMS_SECONDS, **options) as response:
            while chunk := response.raw.read1(65536, decode_content=True):
                content += chunk
                if len(content) > limits.LMS_REPLY_BYTES:
                    raise CallFailed("The LMS's reply is too long.")
                if time.monotonic() > deadline:
                    raise requests.Timeout
        response._content, self.last = bytes(content), response
        if 300 <= response.status_code < 400:
            raise CallFailed(f"The LMS answered {response.status_code}, a redirection.", is_down=True)
        return response


class Connector(ServiceConnector):
    def __init__(self, site: Site, platform: Platform, line: GuardedSession) -> None:
        super().__init__(registration_of(site, platform), line)
        self.line, self.tokens = line, _tokens.setdefault((site, platform), {})

    def _scope_key(self, scopes: Iterable[str]) -> str:
        return " ".join(sorted(scopes))

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, until = self.tokens.get(scope_key, ("", 0))
        return token if time.time() < until else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        self.tokens[scope_key] = access_token, time.time() + float(expires_in) - _EARLY

    def pages(self, scope: str, address: str, kind: str, until: float = math.inf) -> Iterator[Any]:
        """Of a list. Raises `TakesLong` rather than go on to another after `until`, on the monotonic clock."""
        seen = set[str]()
        while address:
            if address in seen or len(seen) > limits.LMS_MEMBERS // 10:
                raise CallFailed("The LMS's list does not end.")
            if seen and time.monotonic() > until:
                raise TakesLong
            seen.add(address)
            body = self.make_service_request([scope], address, accept=kind)["body"]
            assert self.line.last is not None
            address = self.line.last.links.get("next", {}).get("url", "")  # the library needs `next` in quotes
            yield body


def said_in(response: requests.Response) -> str:
    """Without a page, or a body that has no words."""
    text = response.text[:1000]
    with suppress(ValueError, AttributeError, RecursionError):
        body = response.json()
        text = next((f"{body[key][:300].rstrip('.')}." for key in _REASON_KEYS if isinstance(body.get(key), str)), text)
    is_telling = not text.lstrip().startswith("<") and any(map(str.isalpha, text))
    return f"The LMS answered {response.status_code}. {text if is_telling else ''}"


def status_in(problem: str) -> int | None:
    """Of a problem that `said_in` worded, and the database kept."""
    found = re.match(r"The LMS answered ([0-9]+)", problem)
    return int(found[1]) if found else None


@contextmanager
def calling(site: Site) -> Iterator[GuardedSession]:
    """Whatever goes wrong in the block raises `CallFailed`."""
    with GuardedSession(site) as line:
        try:
            yield line
        except (LtiServiceException, requests.HTTPError) as error:
            assert error.response is not None
            status = error.response.status_code
            raise CallFailed(said_in(error.response), is_down=status in (429, 502, 503, 504), status=status) from None
        except (LtiException, ValueError, KeyError, TypeError, AttributeError, RecursionError):
            raise CallFailed("The LMS's reply cannot be understood.") from None
        except requests.exceptions.SSLError:
            raise CallFailed("The LMS's certificate is not trusted.", is_down=True) from None
        except (requests.RequestException, HTTPError):
            raise CallFailed("The LMS cannot be reached, or did not answer in time.", is_down=True) from None


@contextmanager
def serving(site: Site, platform: Platform | None) -> Iterator[Connector]:
    """For scores and members."""
    if platform is None:
        raise CallFailed("This LMS is no longer registered.", is_down=True)
    with calling(site) as line:
        connector = Connector(site, platform, line)
        try:
            yield connector
        except LtiServiceException as error:
            if error.response.status_code in (401, 403):
                connector.tokens.clear()
            raise


def _new_key() -> str:
    key = rsa.generate_private_key(public_exponent=65537, key_size=2048)
    return key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    ).decode()


def key_pair(site: Site) -> tuple[Any, str]:
    """The tool's private key, and its public one as text."""
    stored = site.setting("private_key", _new_key).encode()
    # We made it, and checking it again would take longer than all the rest of a launch.
    private = serialization.load_pem_private_key(stored, None, unsafe_skip_rsa_key_validation=True)

    def public() -> str:
        key = private.public_key()
        return key.public_bytes(serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo).decode()

    return private, site.setting("public_key", public)


def registration_of(site: Site, platform: Platform) -> Registration:
    private, public = key_pair(site)
    registration = Registration().set_issuer(platform.issuer).set_client_id(platform.client_id)
    registration.set_auth_token_url(platform.token_url).set_auth_audience(platform.audience)
    return registration.set_tool_private_key(private).set_tool_public_key(public)
