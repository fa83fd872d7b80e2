"""Dynamic registration: an LMS's administrator pastes one address, and the two sides exchange the rest."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

from grader.web.lti import platforms
from grader.web.lti.calls import CallFailed, calling
from grader.web.lti.courses import RESULT_SCOPE, SCORE_SCOPE
from grader.web.lti.launches import text_in
from grader.web.lti.members import MEMBERS_SCOPE
from grader.web.served.site import Site, is_loopback, new_token
from grader.web.store.tables import platforms as known

_INVITATION_SECONDS = 7 * 24 * 3600
_SCOPES = (SCORE_SCOPE, RESULT_SCOPE, MEMBERS_SCOPE)
_TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
_PLATFORM = "https://purl.imsglobal.org/spec/lti-platform-configuration"
_PLACEMENTS = ("assignment_selection", "link_selection")
_ADDRESSES = {"login_url": "authorization_endpoint", "token_url": "token_endpoint", "keys_url": "jwks_uri"}


@dataclass(frozen=True, slots=True)
class Addresses:
    login: str
    launch: str
    keys: str


def tool_addresses(site: Site) -> Addresses:
    return Addresses(*(f"{site.url}/lti/{name}" for name in ("login", "launch", "jwks")))


def invitation(site: Site) -> str:
    """An address that registers one LMS."""
    return f"{site.url}/lti/register/{site.seal('invitation', [new_token()])}"


def open_invitation(site: Site, sealed: str) -> str | None:
    """Its token, if it can still be used."""
    content = site.unseal("invitation", sealed, _INVITATION_SECONDS)
    return content[0] if content and not platforms.is_spent(site.database, f"invitation/{content[0]}") else None


def register(site: Site, token: str, configuration_url: str, bearer: str) -> str:
    """Returns the issuer. Raises `CallFailed`."""
    headers = {"Accept": "application/json"} | ({"Authorization": f"Bearer {bearer}"} if bearer else {})
    with calling(site) as line:
        response = line.get(configuration_url, headers=headers)
        response.raise_for_status()
        configuration = response.json()
        issuer = text_in(configuration, "issuer")
        addresses = {column: text_in(configuration, name) for column, name in _ADDRESSES.items()}
        for address in (issuer, *addresses.values()):
            if not platforms.is_safe_address(address, allows_loopback=is_loopback(site.url)):
                raise CallFailed(f"The LMS gave an address that is not public and https: {address}")
        endpoint = configuration["registration_endpoint"]
        response = line.post(endpoint, json=_tool(site, configuration), headers=headers)
        response.raise_for_status()
        registered = response.json()
        client_id = text_in(registered, "client_id")
        deployment = text_in(registered.get(_TOOL) or {}, "deployment_id") or text_in(registered, "deployment_id")
    if not 0 < len(client_id) <= 255 or len(deployment) > 255:
        raise CallFailed("The LMS gave no client id.")
    audience = text_in(configuration, "authorization_server")
    with site.database.writing() as connection:
        row = connection.execute(known.select().where(known.c.issuer == issuer, known.c.client_id == client_id)).first()
        if row and not _is_same(platforms.Platform(*row), addresses, configuration_url, endpoint):
            raise CallFailed(
                "This LMS is already registered with that client id, at other addresses. "
                "Whoever runs the grader can change them with “grader lti add”."
            )
        if not platforms.spend(connection, f"invitation/{token}", _INVITATION_SECONDS):
            raise CallFailed("This address has already registered an LMS.")
        addresses["audience"] = audience or (row.audience if row else "")
        platforms.register(connection, filter(None, [deployment]), issuer, client_id, **addresses)
    return issuer


def _is_same(platform: platforms.Platform, addresses: dict[str, str], *answered_at: str) -> bool:
    """Else whoever holds an invitation could put their own keys, or their deployment, under another school's name."""
    own = {urlsplit(address)[:2] for address in (platform.issuer, platform.login_url, platform.token_url)}
    is_unchanged = all(getattr(platform, column) == address for column, address in addresses.items())
    return is_unchanged and all(urlsplit(address)[:2] in own for address in answered_at)


def _tool(site: Site, configuration: dict[str, Any]) -> dict[str, Any]:
    addresses = tool_addresses(site)
    picking: dict[str, Any] = {"type": "LtiDeepLinkingRequest", "target_link_uri": addresses.launch}
    messages = (configuration.get(_PLATFORM) or {}).get("messages_supported") or ()
    offered = (each for each in messages if isinstance(each, dict) and each.get("type") == picking["type"])
    if places := [place for each in offered for place in each.get("placements", ()) if place.endswith(_PLACEMENTS)]:
        picking["placements"] = places
    return {
        "application_type": "web",
        "response_types": ["id_token"],
        "grant_types": ["implicit", "client_credentials"],
        "initiate_login_uri": addresses.login,
        "redirect_uris": [addresses.launch],
        "client_name": "Exercise grader",
        "jwks_uri": addresses.keys,
        "token_endpoint_auth_method": "private_key_jwt",
        "scope": " ".join(scope for scope in _SCOPES if scope in configuration.get("scopes_supported", _SCOPES)),
        _TOOL: {
            "domain": urlsplit(site.url).netloc,
            "target_link_uri": addresses.launch,
            "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
            "messages": [picking],
            "https://canvas.instructure.com/lti/privacy_level": "public",
        },
    }
