"""Against two platforms that others wrote: Open edX's `lti-consumer-xblock`, and `lti1p3platform`."""

import json
import warnings

import pytest
from cryptography.hazmat.primitives import serialization
from flask import Flask, redirect, request
from platforms import Moodle, key_named, posting
from schools import hosted

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::PendingDeprecationWarning")
PEM = serialization.Encoding.PEM
PRIVATE = (
    key_named("first").private_bytes(PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()).decode()
)
PUBLIC = key_named("first").public_key().public_bytes(PEM, serialization.PublicFormat.SubjectPublicKeyInfo).decode()


@pytest.fixture
def edx(small_school):
    """Its library makes and checks every message. This only carries them."""
    with warnings.catch_warnings(action="ignore"):
        from django.conf import settings

        if not settings.configured:
            settings.configure(PLATFORM_NAME="Open edX")
        from lti_consumer.data import Lti1p3LaunchData
        from lti_consumer.lti_1p3.consumer import LtiAdvantageConsumer

    school, app, items = small_school.open(scale=20), Flask(__name__), []
    launch = f"{school.url}/lti/launch"

    def consumer():
        tool = {"tool_keyset_url": f"{school.url}/lti/jwks", "redirect_uris": [launch]}
        made = LtiAdvantageConsumer(server.url, f"{school.url}/lti/login", launch, "edx", "1", PRIVATE, "k1", **tool)
        made.enable_deep_linking(launch, f"{server.url}/picked")
        return made

    @app.get("/start/<role>/<kind>")
    def start(role, kind):
        return redirect(consumer().prepare_preflight_url(Lti1p3LaunchData(role, role, "c", "unit", message_type=kind)))

    @app.get("/auth")
    def auth():
        made, role = consumer(), request.args["login_hint"]
        made.set_user_data(role, role, f"An edX {role}", f"{role}@example.org")
        made.set_resource_link_claim("unit", title="Unit 1")
        made.set_context_claim("course-v1:X+ME101+2027", context_title="Mechanics")
        for item in items:
            made.set_dl_content_launch_parameters(item["url"], item["custom"])
        return posting(launch, made.generate_launch_request(request.args.to_dict()))

    @app.post("/picked")
    def picked():
        items.extend(consumer().check_and_decode_deep_linking_token(request.form["JWT"]))
        return "Added"

    app.get("/keys")(lambda: consumer().get_public_keyset())
    with hosted(app) as server:
        school.trust(
            server.url, "edx", "1", login_url=f"{server.url}/auth", token_url="", keys_url=f"{server.url}/keys"
        )
        server.items = items
        server.launch = lambda role, kind="LtiResourceLinkRequest": (
            school.visitor().get(f"{server.url}/start/{role}/{kind}").press("Go on")
        )
        yield server


def test_deep_linking_and_launches_from_open_edx(edx, small_school):
    picker = edx.launch("instructor", "LtiDeepLinkingRequest")
    assert (
        picker.press("Use this exam", {"code": small_school.sharing_code()}).press("Back to the course").text == "Added"
    )
    (item,) = edx.items
    assert (item["type"], item["title"], item["lineItem"]["scoreMaximum"]) == ("ltiResourceLink", "Statics", 20)
    paper = edx.launch("student")
    assert paper.all(".who") == ["An edX student"]
    paper.submit(M=paper.right["M"])
    desk = edx.launch("instructor")
    assert "Mechanics · Unit 1" in desk.text
    assert small_school.points("student@example.org", desk) == "2 0 0 0 0"


class Served(Moodle):
    """Launches as before. Tokens, scores and members are `lti1p3platform`'s."""

    def _conf(self):
        from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
        from lti1p3platform.registration import Registration

        registration = Registration().set_iss(self.issuer).set_client_id(self.client_id)
        registration.set_deployment_id(self.deployment).set_tool_key_set_url(self.tool["jwks_uri"])
        registration.set_platform_public_key(PUBLIC).set_platform_private_key(PRIVATE)

        class Conf(LTI1P3PlatformConfAbstract):
            def init_platform_config(self, **_):
                self._registration = registration

            def get_registration_by_params(self, **_):
                return registration

        return Conf()

    def _service(self, kind, *addresses, **methods):
        from lti1p3platform.request import Request

        class Asked(Request):
            def build_metadata(self, asked):
                body = {"json": json.loads(asked.data or "null"), "form_data": {}, "get_data": asked.args.to_dict()}
                return body | {name: getattr(asked, name) for name in ("method", "headers", "content_type", "path")}

        unused = dict.fromkeys(kind.__abstractmethods__)
        return type("Service", (kind,), unused | methods)(Asked(request), self._conf(), *addresses)

    def _token(self):
        return self._conf().get_access_token(request.form.to_dict())

    def _scores(self, activity):
        from lti1p3platform.score import UpdateScoreStatus
        from lti1p3platform.service_connector import AssignmentsGradesService

        def update_score(_, line_item_id, score):
            self.grades[line_item_id, score["userId"]] = score["scoreGiven"], score["scoreMaximum"]
            return UpdateScoreStatus.SUCCESS

        service = self._service(AssignmentsGradesService, self.url, request.base_url, update_score=update_score)
        return "", service.handle_resp(service.handle_update_score, line_item_id=activity).code

    def _members(self):
        from lti1p3platform.membership import Context
        from lti1p3platform.service_connector import NamesRoleProvisioningService

        members = [{"user_id": user, "roles": [role]} | self._details(user) for user, role in self.people.items()]
        service = self._service(
            NamesRoleProvisioningService,
            request.base_url,
            get_member_data_page=lambda _: {"content": members, "has_next": False},
            get_context_by_id=lambda _: Context(id="c1", label="c1", title="Course c1"),
        )
        response = service.handle_resp(service.handle_get_members)
        return response.result, response.code, {"Content-Type": response.media_type}


def test_scores_and_members_with_lti1p3platform(small_school):
    with Served().running() as lms:
        desk = lms.connect(small_school.open()).add_exam()
        paper = lms.launch("u1")
        paper.submit(**paper.right)
        desk.press("Release now")
        small_school.deliver()
    assert lms.grades == {("a1", "u1"): (5, 6)}
    assert "Person u2 u2@example.org – Not begun" in desk.reload().text
    assert "Every score has been sent." in desk.reload().text
