"""The reply that puts an exam into an LMS's activity."""

import secrets

from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.lineitem import LineItem

from grader.web.lti.calls import registration_of
from grader.web.lti.platforms import Platform
from grader.web.served.editions import Edition
from grader.web.served.site import Site

EXAM_PARAMETER = "exam"


def reply(site: Site, platform: Platform, deployment: str, data: object, edition: Edition, language: str) -> str:
    """A signed token. `data` is the platform's own, and goes back as it came."""
    exam = edition.exam
    title = edition.title(language)
    most = float(exam.scale or sum(max(each.max_points for each in slot) for slot in exam.slots))
    resource = DeepLinkResource().set_url(f"{site.url}/lti/launch").set_title(title)
    resource.set_custom_params({EXAM_PARAMETER: exam.id})
    if most:
        # Moodle's form takes no other total, and scores are rescaled.
        most = most if most.is_integer() and most <= 100 else 100
        resource.set_lineitem(LineItem().set_score_maximum(most).set_label(title).set_resource_id(exam.id))
    link = DeepLink(registration_of(site, platform), deployment, {"data": data})
    message = {name: value for name, value in link.get_message_jwt([resource]).items() if value is not None}
    # The library's own nonce holds this machine's hardware address.
    return str(link.encode_jwt(message | {"nonce": secrets.token_hex(16)}))
