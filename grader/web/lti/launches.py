"""Checking a launch. It must answer a login that this browser began, once, from the platform that was asked."""

import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import jwt
from pylti1p3.exception import LtiException
from pylti1p3.message_validators.deep_link import DeepLinkMessageValidator
from pylti1p3.message_validators.resource_message import ResourceMessageValidator

from grader.intake.identity import clean_id
from grader.intake.roster import Student
from grader.messages import LANGUAGES
from grader.web.lti.calls import CallFailed, calling
from grader.web.lti.platforms import Deployment, Platform, deployment_named, spend
from grader.web.served.site import Site, are_equal
from grader.web.store.database import storable

LOGIN_SECONDS = 600
_LEEWAY = 60  # seconds, between the two clocks
_KEYS_LAST, _KEYS_AGAIN_AFTER = 3600, 5
_ALGORITHMS = ["RS256", "RS384", "RS512"]
_LTI = "https://purl.imsglobal.org/spec/lti"
_MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"
_TEACHERS = ("Instructor", "TeachingAssistant", "ContentDeveloper", "Administrator")
_LONGEST = 255  # of an id, by the standard
_key_sets: dict[tuple[Site, Platform], tuple[jwt.PyJWKSet, float]] = {}


class BadLaunch(Exception):
    """`reason` is a key of the catalogues."""

    def __init__(self, reason: str, detail: str = "") -> None:
        super().__init__(reason)
        self.reason, self.detail = reason, detail


def text_in(content: Mapping[str, Any], name: str) -> str:
    value = content.get(name)
    return storable(str(value)) if isinstance(value, str | int) else ""


def role_among(roles: Iterable[object]) -> str | None:
    """Only a role in the course counts: a teacher of the institution may be a student here. So is whoever is both."""
    names = set()
    for role in map(str, roles):
        if role.startswith(_MEMBERSHIP) or ":" not in role:
            names.add(role.removeprefix(_MEMBERSHIP).lstrip("/#").partition("#")[0])
    return "student" if "Learner" in names else "teacher" if names.intersection(_TEACHERS) else None


def person(details: Mapping[str, Any], subject: str, number: str, language: str = "") -> Student:
    """Their id in the marks is the one that a teacher is likeliest to know."""
    parts = (text_in(details, part) for part in ("given_name", "family_name"))
    name = " ".join((text_in(details, "name") or " ".join(parts)).split())[:_LONGEST]
    labels = (clean_id(label[:_LONGEST]) for label in (number, text_in(details, "email")))
    first, *others = dict.fromkeys((*filter(None, labels), subject))
    return Student(first, name, tuple(label for label in others if label != subject), language or None)


@dataclass(frozen=True, slots=True)
class Launch:
    platform: Platform
    deployment: Deployment
    claims: Mapping[str, Any]

    def claim(self, name: str, service: str = "") -> Mapping[str, Any]:
        found = self.claims.get(f"{_LTI}{service}/claim/{name}")
        return found if isinstance(found, dict) else {}

    @property
    def subject(self) -> str:
        return text_in(self.claims, "sub")

    @property
    def role(self) -> str | None:
        roles = self.claims[f"{_LTI}/claim/roles"]
        return role_among(roles) if isinstance(roles, list) else None

    @property
    def is_deep_link(self) -> bool:
        return DeepLinkMessageValidator().can_validate(self.claims)

    @property
    def language(self) -> str:
        locale = text_in(self.claim("launch_presentation"), "locale") or text_in(self.claims, "locale")
        return locale[:2].lower() if locale[:2].lower() in LANGUAGES else ""

    @property
    def person(self) -> Student:
        return person(self.claims, self.subject, text_in(self.claim("lis"), "person_sourcedid"), self.language)

    @property
    def course(self) -> str:
        return text_in(self.claim("context"), "id")

    @property
    def activity(self) -> str:
        return text_in(self.claim("resource_link"), "id")


def checked_launch(site: Site, platform: Platform, nonce: str, token: str) -> Launch:
    """Raises `BadLaunch`."""
    claims = _verified(site, platform, token)
    audience = claims["aud"] if isinstance(claims["aud"], list) else [claims["aud"]]
    if claims.get("azp", platform.client_id if len(audience) == 1 else None) != platform.client_id:
        raise BadLaunch("launch_client")
    if not are_equal(text_in(claims, "nonce"), nonce):
        raise BadLaunch("launch_replayed")
    with site.database.writing() as connection:
        is_first = spend(connection, f"nonce/{nonce}", LOGIN_SECONDS)
    if not is_first:
        raise BadLaunch("launch_replayed")
    validators = (ResourceMessageValidator(), DeepLinkMessageValidator())
    try:
        if not any(each.can_validate(claims) and each.validate(claims) for each in validators):
            raise LtiException("Unknown message type")
    except (LtiException, AttributeError) as error:
        raise BadLaunch("launch_incomplete", str(error)) from None
    name = text_in(claims, f"{_LTI}/claim/deployment_id")
    if not 0 < len(name) <= _LONGEST:
        raise BadLaunch("launch_incomplete", "deployment_id")
    launch = Launch(platform, deployment_named(site.database, platform, name), claims)
    if not launch.deployment.is_accepted:
        raise BadLaunch("launch_deployment", name)
    if not launch.course or max(map(len, (launch.subject, launch.course, launch.activity))) > _LONGEST:
        raise BadLaunch("launch_incomplete", "context")
    return launch


def _verified(site: Site, platform: Platform, token: str) -> dict[str, Any]:
    try:
        return jwt.decode(
            token,
            _key(site, platform, jwt.get_unverified_header(token).get("kid")),
            algorithms=_ALGORITHMS,
            audience=platform.client_id,
            issuer=[platform.issuer],
            leeway=_LEEWAY,
            options={"require": ["exp", "iat", "aud", "iss", "nonce"]},
        )
    except (jwt.ExpiredSignatureError, jwt.ImmatureSignatureError):
        raise BadLaunch("launch_expired") from None
    except (jwt.InvalidAudienceError, jwt.InvalidIssuerError):
        raise BadLaunch("launch_client") from None
    except jwt.MissingRequiredClaimError as error:
        raise BadLaunch("launch_incomplete", error.claim) from None
    except (jwt.PyJWTError, RecursionError):
        raise BadLaunch("launch_signature") from None


def _key(site: Site, platform: Platform, name: str | None) -> Any:
    """A key that is not known may be new, so the set is fetched again, though not for every stranger who asks."""

    def named(keys: jwt.PyJWKSet | None) -> Any:
        fitting = [key for key in keys.keys if key.key_type == "RSA" and name in (key.key_id, None)] if keys else []
        return fitting[0].key if len(fitting) == 1 else None

    keys, fetched_at = _key_sets.get((site, platform), (None, 0))
    age = time.time() - fetched_at  # negative once the clock has been put back
    if not 0 <= age <= (_KEYS_LAST if named(keys) else _KEYS_AGAIN_AFTER):
        try:
            with calling(site) as line:
                response = line.get(platform.keys_url)
                response.raise_for_status()
                keys = jwt.PyJWKSet.from_dict(response.json())
        except (CallFailed, jwt.PyJWTError) as error:
            raise BadLaunch("launch_no_keys", str(error)) from None
        _key_sets[site, platform] = keys, time.time()
    if key := named(keys):
        return key
    raise BadLaunch("launch_signature")
