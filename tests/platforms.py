"""An LTI 1.3 platform that refuses whatever Moodle or Canvas would. It shares no code with the tool."""

import json
import secrets
import time
from contextlib import contextmanager
from datetime import datetime
from functools import cache
from html import escape
from urllib.parse import urlencode

import jwt
import requests
from cryptography.hazmat.primitives.asymmetric import rsa
from flask import Flask, abort, jsonify, make_response, request
from schools import hosted

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP = "https://purl.imsglobal.org/spec/lti-dl/claim/"
SCORES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
MEMBERS = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
RESULT_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/result.readonly"
MEMBERS_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"


@cache
def key_named(name):
    return rsa.generate_private_key(public_exponent=65537, key_size=2048)


def need(condition, status, reason):
    if not condition:
        abort(make_response({"error": reason}, status))


def posting(address, fields):
    inputs = (f'<input type="hidden" name="{name}" value="{escape(value)}">' for name, value in fields.items())
    form = f'<form method="post" action="{escape(address)}">{"".join(inputs)}<button>Go on</button></form>'
    return f"{form}<script>document.forms[0].submit()</script>"


class Platform:
    client_id, deployment = "client-1", "7"
    audience = ""  # of requests for a token, if it is not their address

    def __init__(self):
        self.people = {"teacher": "Instructor", "u1": "Learner", "u2": "Learner"}
        self.activities = {}  # by id: the content item
        self.grades, self.posts = {}, []  # by activity and user; every score that was taken
        self.listed_as = {}  # where the list of members gives another role than the launch
        self.scopes = [SCORE_SCOPE, RESULT_SCOPE]
        self.stores_grades = True  # as Moodle does not, when the grade type is None
        self.key_name, self.tool, self.outage = "first", None, None
        self.tamper, self.announced = lambda claims: None, {}
        self.sign = lambda claims: jwt.encode(claims, key_named(self.key_name), "RS256", {"kid": self.key_name})
        self.tokens, self._logins, self._assertions, self._stamps = {}, set(), set(), {}
        self.app = Flask(__name__)
        for rule in ("course", "start", "auth", "certs", "members", "configuration"):
            self.app.get(f"/{rule}", endpoint=rule)(getattr(self, f"_{rule}"))
        for rule in ("token", "picked", "register", "lineitems/<activity>/scores"):
            self.app.post(f"/{rule}", endpoint=rule)(getattr(self, "_" + rule.rpartition("/")[2]))
        self.app.get("/lineitems/<activity>/results")(self._results)
        self.app.before_request(lambda: self.outage and self.outage(request.path))

    @contextmanager
    def running(self, **options):
        with hosted(self.app, **options) as server:
            self.url = self.issuer = server.url
            yield self

    def connect(self, school):
        """Each side is told of the other, as by hand."""
        addresses = {"login_url": "auth", "token_url": "token", "keys_url": "certs"}
        school.trust(
            self.issuer, self.client_id, self.deployment, **{k: f"{self.url}/{v}" for k, v in addresses.items()}
        )
        launch = f"{school.url}/lti/launch"
        self.tool = {"initiate_login_uri": f"{school.url}/lti/login", "jwks_uri": f"{school.url}/lti/jwks"}
        self.tool |= {"redirect_uris": [launch], "scope": f"{SCORE_SCOPE} {RESULT_SCOPE} {MEMBERS_SCOPE}"}
        self.school = school
        return self

    def signed_launch(self, user, activity="a1", course="c1"):
        """The platform's last page, before it is posted. With no activity, the teacher is adding one."""
        start = f"{self.url}/start?{urlencode({'user': user, 'activity': activity, 'course': course})}"
        return self.school.visitor().get(start).press("Go on")

    def launch(self, *arguments, **options):
        return self.signed_launch(*arguments, **options).press("Go on")

    def add_exam(self, course="c1"):
        """By deep linking. Returns the teacher's page of the new activity."""
        picker = self.launch("teacher", "", course)
        added = picker.press("Use this exam", {"code": self.school.sharing_code()}).press("Back to the course")
        assert added.status == 200, added.text
        return self.launch("teacher", added.text.split()[-1], course)

    def _course(self):
        frame = f'<iframe title="Tool" src="/start?{escape(request.query_string.decode())}" width="100%" height="700">'
        return f"<!doctype html><title>Course</title><h1>A course</h1>{frame}</iframe>"

    def _start(self):
        hint = json.dumps([request.args["activity"], request.args.get("course", "c1"), secrets.token_hex(4)])
        self._logins.add(hint)
        fields = {"iss": self.issuer, "client_id": self.client_id, "login_hint": request.args["user"]}
        fields |= {"lti_message_hint": hint, "target_link_uri": self.tool["redirect_uris"][0]}
        return posting(self.tool["initiate_login_uri"], fields)

    def _auth(self):
        asked = request.args
        fixed = {"scope": "openid", "response_type": "id_token", "response_mode": "form_post", "prompt": "none"}
        need((fixed | {"client_id": self.client_id}).items() <= asked.to_dict().items(), 400, "invalid_request")
        need(asked["redirect_uri"] in self.tool["redirect_uris"], 400, "redirect_uri")
        need(asked["lti_message_hint"] in self._logins, 400, "A login is answered once.")
        self._logins.remove(asked["lti_message_hint"])
        user, (activity, course, _) = asked["login_hint"], json.loads(asked["lti_message_hint"])
        claims = {"iss": self.issuer, "aud": self.client_id, "nonce": asked["nonce"], "sub": user} | self._details(user)
        claims |= {"iat": int(time.time()), "exp": int(time.time()) + 60}
        own = {"version": "1.3.0", "deployment_id": self.deployment, "roles": [ROLE + self.people[user]]}
        own |= {"context": {"id": course, "title": f"Course {course}"}, "target_link_uri": asked["redirect_uri"]}
        if activity:
            own |= {"message_type": "LtiResourceLinkRequest", "resource_link": {"id": activity, "title": "Test"}}
            own["custom"] = self.activities.get(activity, {}).get("custom", {})
            claims[SCORES] = {"scope": self.scopes, "lineitem": f"{self.url}/lineitems/{activity}{self.query}"}
            claims[MEMBERS] = {"context_memberships_url": f"{self.url}/members", "service_versions": ["2.0"]}
        else:
            own["message_type"] = "LtiDeepLinkingRequest"
            claims[DEEP + "deep_linking_settings"] = {
                "deep_link_return_url": f"{self.url}/picked",
                "accept_types": ["ltiResourceLink"],
                "accept_presentation_document_targets": ["iframe", "window"],
            } | self.carried
        claims |= {LTI + name: value for name, value in own.items()}
        self.tamper(claims)
        return posting(asked["redirect_uri"], {"id_token": self.sign(claims), "state": asked["state"]})

    def _details(self, user):
        return {"name": f"Person {user}", "email": f"{user}@example.org"}

    def _certs(self):
        key = jwt.algorithms.RSAAlgorithm.to_jwk(key_named(self.key_name).public_key(), as_dict=True)
        return {"keys": [key | {"kid": self.key_name, "alg": "RS256", "use": "sig"}]}

    def _from_tool(self, token, audience):
        keys = jwt.PyJWKSet.from_dict(requests.get(self.tool["jwks_uri"], timeout=10).json())
        key = keys[jwt.get_unverified_header(token)["kid"]].key
        return jwt.decode(token, key, ["RS256"], {"require": ["exp", "iat"]}, audience=audience, issuer=self.client_id)

    def _picked(self):
        claims = self._from_tool(request.form["JWT"], self.issuer)
        expected = {"message_type": "LtiDeepLinkingResponse", "version": "1.3.0", "deployment_id": self.deployment}
        need(all(claims[LTI + name] == value for name, value in expected.items()), 400, "claims")
        need(claims.get(DEEP + "data", "none") == self.carried.get("data", "none"), 400, "data")
        name = f"a{len(self.activities) + 1}"
        (self.activities[name],) = claims[DEEP + "content_items"]
        return f"Added {name}"

    def _token(self):
        form, kind = request.form, "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"
        need((form["grant_type"], form["client_assertion_type"]) == ("client_credentials", kind), 400, "grant")
        claims = self._from_tool(form["client_assertion"], self.audience or f"{self.url}/token")
        need(claims["sub"] == self.client_id and claims["jti"] not in self._assertions, 400, "invalid_client")
        need(set(form["scope"].split()) <= set(self.tool["scope"].split()), 400, "invalid_scope")
        self._assertions.add(claims["jti"])
        token = secrets.token_hex(8)
        self.tokens[token] = form["scope"].split(), time.time() + 3600
        return {"access_token": token, "token_type": "Bearer", "expires_in": 3600, "scope": form["scope"]}

    def _authorize(self, scope):
        scopes, until = self.tokens.get(request.headers.get("Authorization", "").removeprefix("Bearer "), ((), 0))
        need(scope in scopes and time.time() < until, 401, "invalid_token")

    def _scores(self, activity):
        self._authorize(SCORE_SCOPE)
        need(request.mimetype == "application/vnd.ims.lis.v1.score+json", 400, "content type")
        need(request.query_string.decode() == self.query.lstrip("?"), 404, "line item")
        score = json.loads(request.data)
        user, when = score["userId"], datetime.fromisoformat(score["timestamp"])
        need(when.tzinfo and "." in score["timestamp"] and score["activityProgress"], 400, "timestamp")
        if self.people.get(user) != "Learner":
            return self.not_gradable
        need(0 <= score["scoreGiven"] <= score["scoreMaximum"] > 0, 400, "score")
        self._check_time(when.timestamp(), self._stamps.get((activity, user), 0))
        self._check_attempts(score, (activity, user) in self._stamps)
        self._stamps[activity, user] = when.timestamp()
        grade = round(score["scoreGiven"] / score["scoreMaximum"] * self._most(activity), 2)
        is_stored = self.stores_grades and score["gradingProgress"] == "FullyGraded"
        self.grades[activity, user] = grade if is_stored else None
        self.posts.append(score)
        return self.score_reply

    def _check_attempts(self, score, is_again):
        pass

    def _most(self, activity):
        return self.activities.get(activity, {}).get("lineItem", {}).get("scoreMaximum", 100)

    def _results(self, activity):
        self._authorize(RESULT_SCOPE)
        need(request.headers["Accept"] == "application/vnd.ims.lis.v2.resultcontainer+json", 400, "accept")
        need(request.query_string.decode().startswith(self.query.lstrip("?")), 404, "line item")
        results = [
            {"userId": user} | ({} if grade is None else {"resultScore": grade, "resultMaximum": self._most(activity)})
            for (where, user), grade in self.grades.items()
            if where == activity and request.args.get("user_id", user) == user
        ]
        return self._page(results, jsonify)

    def _page(self, items, answer):
        start = request.args.get("from", 0, type=int)
        response = answer(items[start : start + self.page_size])
        if start + self.page_size < len(items):
            following = f"{request.base_url}?{urlencode(request.args.to_dict() | {'from': start + self.page_size})}"
            response.headers["Link"] = f'<{request.url}>; rel="current",<{following}>; rel="next"'
        return response

    def _members(self):
        self._authorize(MEMBERS_SCOPE)
        need(request.headers["Accept"] == "application/vnd.ims.lti-nrps.v2.membershipcontainer+json", 400, "accept")
        everyone = [
            {"user_id": user, "status": "Active", "roles": [self.role_prefix + self.listed_as.get(user, role)]}
            | self._details(user)
            for user, role in self.people.items()
        ]
        return self._page(everyone, lambda members: jsonify(id=request.url, context={"id": "c1"}, members=members))

    def _configuration(self):
        addresses = {"authorization_endpoint": "auth", "token_endpoint": "token", "jwks_uri": "certs"}
        addresses["registration_endpoint"] = "register"
        names = {"issuer": self.issuer} | ({"authorization_server": self.audience} if self.audience else {})
        return {name: f"{self.url}/{path}" for name, path in addresses.items()} | names | self.announced

    def _register(self):
        need(request.headers.get("Authorization") == "Bearer registering", 401, "invalid_token")
        tool = request.json
        need(tool["application_type"] == "web" and tool["response_types"] == ["id_token"], 400, "type")
        need({"implicit", "client_credentials"} <= set(tool["grant_types"]), 400, "grant_types")
        need(tool["token_endpoint_auth_method"] == "private_key_jwt" and tool["client_name"], 400, "method")
        need(tool[TOOL]["domain"] in tool[TOOL]["target_link_uri"], 400, "domain")
        self.tool = tool
        return tool | {"client_id": self.client_id, TOOL: tool[TOOL] | self.told_of_deployment}


class Moodle(Platform):
    query, role_prefix, page_size, not_gradable, score_reply = "?type_id=3", "", 10**6, ("[]", 400), ("", 200)

    def __init__(self):
        super().__init__()
        self.carried, self.told_of_deployment = {}, {"deployment_id": self.deployment}

    def _check_time(self, when, last):
        need(int(when) > int(last), 409, "Refusing a score with an earlier timestamp.")


class Canvas(Platform):
    query, role_prefix, page_size, score_reply = "", ROLE, 50, ('{"resultUrl": "r"}', 200)
    not_gradable = {"error": "User not found in course or is not a student"}, 422

    def __init__(self):
        super().__init__()
        self.carried, self.told_of_deployment = {"data": "its own"}, {}

    def _check_time(self, when, last):
        need(when >= last, 400, "The timestamp is before that of the last score.")

    def _check_attempts(self, score, is_again):
        """The assignment allows one."""
        is_new = score.get("https://canvas.instructure.com/lti/submission", {}).get("new_submission", True)
        need(not (is_again and is_new), 422, "The maximum number of allowed attempts has been reached.")

    def _configuration(self):
        need(request.headers.get("Authorization") == "Bearer registering", 401, "invalid_token")
        return super()._configuration()
