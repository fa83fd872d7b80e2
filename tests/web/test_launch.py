"""Coming in from an LMS: who gets in, as what, and who does not."""

import time
from urllib.parse import urlencode

import jwt
import pytest
from platforms import DEEP, LTI, ROLE, Moodle, key_named
from schools import School


@pytest.fixture
def course(small_school, moodle):
    moodle.connect(small_school.open()).add_exam()
    return moodle


def test_a_teacher_adds_an_exam_and_a_student_sits_it(school, lms):
    desk = lms.connect(school.open(scale=20)).add_exam()
    assert lms.activities["a1"]["title"] == "Statics" and lms.activities["a1"]["lineItem"]["scoreMaximum"] == 20
    paper = lms.launch("u1")
    assert paper.all(".who") == ["Person u1"]
    paper.submit(M=paper.right["M"])
    assert lms.launch("u1").moment == paper.moment != lms.launch("u2").moment
    assert school.points("u1@example.org", desk) == "2 0 0 0 0"


def test_an_activity_made_without_deep_linking(small_school, moodle):
    moodle.connect(small_school.open())
    assert "Your teacher must open it first" in moodle.launch("u1").text
    moodle.launch("teacher").press("Use this exam", {"code": small_school.sharing_code().lower().replace("-", " ")})
    assert "force" in moodle.launch("u1").text


def test_a_teacher_sees_only_their_own_course(course):
    mine, theirs = course.launch("teacher"), course.add_exam("c2")
    course.launch("u1", "a2", "c2").submit(why="Theirs.")
    their_student = theirs.reload().follow("Person u1").url
    for page in ("", "review", "report", "preview", "edit", "marks.csv", "submissions.csv"):
        assert (theirs.visitor.get(theirs.url + page).status, mine.visitor.get(theirs.url + page).status) == (200, 403)
    assert mine.visitor.get(their_student.replace(theirs.url, mine.url)).status == 404
    assert mine.visitor.get(f"{course.school.url}/home").status == 403
    cookie = {"Cookie": f"teacher={mine.visitor.session.cookies['teacher']}"}
    assert course.school.visitor().get(theirs.url, headers=cookie).status == 403


def test_teaching_some_other_course_does_not_give_the_key(course):
    course.people["other"] = "Instructor"
    assert course.launch("other", "", "c2").all("button") == ["Use this exam"]
    picker = course.launch("other", "a1", "c2")  # a copy of the activity, which names the exam
    address, fields = picker.form_of("Use this exam")
    assert picker.press("Use this exam", {"code": "AAAA-AAAA-AAAA"}).status == 422
    assert picker.visitor.post(address, fields | {"exam": "midterm"}).status == 422
    assert "not ready" in course.launch("u1", "a1", "c2").text
    assert "Release the marks" in course.launch("teacher", "a1", "c2").text  # whoever gave the code takes it along


@pytest.mark.parametrize(
    ("roles", "page"),
    [
        ([f"{ROLE}Learner", "http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor"], "paper"),
        ([f"{ROLE}Instructor", f"{ROLE}Learner"], "paper"),
        (["http://purl.imsglobal.org/vocab/lis/v2/membership/Instructor#TeachingAssistant"], "class"),
        (["Instructor"], "class"),
        (["http://purl.imsglobal.org/vocab/lis/v2/institution/person#Administrator"], "lti"),
        ([f"{ROLE}Mentor"], "lti"),
        ([], "lti"),
    ],
)
def test_roles_come_from_the_launch(course, roles, page):
    course.tamper = lambda claims: claims.update({LTI + "roles": roles})
    assert course.launch("u1").url.split("/")[3] == page


def test_a_student_cannot_pick_an_exam(course):
    assert course.launch("u1", "").status == 403


def test_the_launch_sets_the_language(course):
    course.tamper = lambda claims: claims.update({LTI + "launch_presentation": {"locale": "fr-CA"}})
    assert "Une force de" in course.launch("u1").text and "Publier les notes" in course.launch("teacher").text


def changed(**changes):
    return lambda claims: claims.update({LTI + k[4:] if k.startswith("lti_") else k: v for k, v in changes.items()})


@pytest.mark.parametrize(
    ("tamper", "said"),
    [
        (lambda claims: claims.update(exp=time.time() - 90), "has expired"),
        (lambda claims: claims.update(iat=time.time() + 600), "has expired"),
        (changed(aud="client-2"), "another tool"),
        (changed(aud=["client-1", "client-2"]), "another tool"),
        (changed(aud=["client-1", "client-2"], azp="client-2"), "another tool"),
        (changed(iss="https://lms.example.org"), "another tool"),
        (changed(lti_deployment_id="8"), "deployment “8” is not accepted"),
        (changed(nonce="another"), "used already"),
        (changed(lti_version="1.1"), "cannot be used"),
        (changed(lti_message_type="LtiSubmissionReviewRequest"), "cannot be used"),
        (changed(lti_context=None), "cannot be used"),
        (changed(lti_resource_link="a1"), "cannot be used"),
        (changed(sub=""), "cannot be used"),
        *((lambda claims, name=name: claims.pop(name), "cannot be used") for name in ("exp", "sub", LTI + "roles")),
    ],
)
def test_a_launch_with_a_wrong_claim_is_refused(course, tamper, said):
    course.tamper = tamper
    refused = course.launch("u1")
    assert refused.status == 403 and said in refused.text
    assert "student" not in refused.visitor.session.cookies


@pytest.mark.parametrize(
    "sign",
    [
        lambda claims: jwt.encode(claims, key_named("forger"), "RS256", {"kid": "first"}),
        lambda claims: jwt.encode(claims, key_named("forger"), "RS256", {"kid": "forger"}),
        lambda claims: jwt.encode(claims, None, "none", {"kid": "first"}),
        lambda claims: jwt.encode(claims, "a shared secret of thirty-two bytes", "HS256", {"kid": "first"}),
        lambda claims: "not.a.token",
    ],
)
def test_a_launch_that_the_platform_did_not_sign_is_refused(course, sign):
    course.sign = sign
    refused = course.launch("teacher")
    assert refused.status == 403 and "not signed by the LMS" in refused.text


def test_a_launch_works_once_in_the_browser_that_began_it_on_any_worker(school, moodle):
    moodle.connect(school.open()).add_exam()
    signed = moodle.signed_launch("u1")
    assert "did not begin in this browser" in school.visitor().post(*signed.form_of("Go on")).text
    school.restart()
    assert signed.press("Go on").status == 200
    school.restart()
    assert "used already" in signed.press("Go on").text


def test_an_old_login_is_refused(course, clock):
    course.tamper = changed(exp=time.time() + 3600)
    signed = course.signed_launch("u1")
    clock.shift(601)
    assert "has expired" in signed.press("Go on").text


def test_one_platform_cannot_sign_for_another(course):
    with Moodle().running() as other:
        other.key_name = "second"
        other.connect(course.school).tamper = changed(iss=course.issuer)
        assert other.launch("teacher").status == 403
        other.tamper = changed()
        assert "sharing code" in other.launch("teacher").text  # the same ids, and another course


def test_a_platform_may_change_its_key(course, clock):
    course.launch("u1")
    course.key_name = "second"
    clock.shift(6)
    assert course.launch("u1").status == 200


def test_a_new_key_is_fetched_even_after_the_clock_was_put_back(clock, course):
    course.launch("u1")
    course.key_name = "second"
    clock.shift(-3600)
    assert course.launch("u1").status == 200


def test_a_site_owes_nothing_to_the_keys_that_another_fetched(clock, course, tmp_path_factory):
    course.key_name, folder = "second", tmp_path_factory.mktemp("other")
    with School(folder, str(folder / "grader.sqlite")) as other:
        assert "sharing code" in course.connect(other.open()).launch("teacher").text


def test_a_login_from_a_stranger_goes_nowhere(course):
    asked = {"iss": "https://lms.example.org", "login_hint": "u1", "target_link_uri": "https://lms.example.org"}
    assert course.school.visitor().post(f"{course.school.url}/lti/login", asked, allow_redirects=False).status == 403


def test_the_reply_to_a_deep_link_goes_only_to_a_web_address(course):
    course.tamper = lambda claims: claims[DEEP + "deep_linking_settings"].update(deep_link_return_url="javascript:x()")
    assert course.launch("teacher", "").status == 403


def test_the_key_set_holds_no_private_part(course):
    (key,) = course.school.visitor().get(f"{course.school.url}/lti/jwks").response.json()["keys"]
    assert set(key) == {"kty", "n", "e", "kid", "alg", "use"}


def registering(school, lms, invitation=None):
    query = {"openid_configuration": f"{lms.url}/configuration", "registration_token": "registering"}
    return school.visitor().get(f"{invitation or school.home().value('#invitation')}?{urlencode(query)}")


def test_dynamic_registration(school, lms):
    lms.school = school.open()
    asking = registering(school, lms)
    assert lms.tool is None
    assert "is registered" in asking.press("Register").text
    assert asking.reload().status == asking.press("Register").status == 403
    if not lms.told_of_deployment:
        assert lms.launch("teacher", "").status == 403
        school.home().press("Accept this deployment")
    desk = lms.add_exam()
    school.deliver()
    assert "Person u2" in desk.reload().text


def test_registration_needs_an_invitation_and_cannot_replace_a_platform(course):
    school = course.school
    assert registering(school, course, f"{school.url}/lti/register/guess").status == 403
    with Moodle().running() as other:
        other.issuer = course.issuer
        assert "already registered" in registering(school, other).press("Register").text
        other.announced = {"authorization_endpoint": f"{course.url}/auth", "token_endpoint": f"{course.url}/token"}
        other.announced["jwks_uri"], other.told_of_deployment = f"{course.url}/certs", {"deployment_id": "8"}
        assert "already registered" in registering(school, other).press("Register").text
    course.announced = {"jwks_uri": f"{course.url}/other"}
    assert "already registered" in registering(school, course).press("Register").text
    assert "Deployment 8" not in school.home().text and course.launch("u1").status == 200


def test_an_lms_updates_its_registration_and_keeps_its_classes(course):
    moment = course.launch("u1").moment
    assert "is registered" in registering(course.school, course).press("Register").text
    assert course.launch("u1").moment == moment


def test_a_token_is_asked_of_the_authorization_server_that_the_lms_names(small_school, moodle):
    moodle.school, moodle.audience = small_school.open(), "tokens.example.org"
    registering(small_school, moodle).press("Register")
    assert "Person u2" in moodle.add_exam().press("Fetch the list of students").text


def test_registration_by_command(small_school, moodle, run):
    school, database = small_school.open(), ("--database", small_school.database)
    school.trust = lambda *_, **__: None
    moodle.connect(school)
    addresses = (
        f"--{name}-url={moodle.url}/{path}" for name, path in (("login", "auth"), ("token", "token"), ("keys", "certs"))
    )
    who = (moodle.issuer, "--client-id", moodle.client_id)
    assert run("lti", "add", *who, "--deployment", "7", *addresses, *database).status == 0
    desk = moodle.add_exam()
    assert moodle.issuer in run("lti", "list", *database).out
    assert run("lti", "remove", *who, *database).status == 0
    assert desk.reload().status == 403
    assert "not registered here" in moodle.signed_launch("u1").text
    assert "Course c1" in school.home().text


def test_the_command_refuses_what_cannot_work(small_school, run):
    database = ("--database", small_school.open().database)
    who = ("--client-id", "x", "--deployment", "1", "--moodle")
    assert "https://" in run("lti", "add", "http://moodle.example.org", *who, *database).err
    assert "no such database" in run("lti", "list", "--database", small_school.folder / "none.sqlite").err
    assert "No LMS has" in run("lti", "remove", "https://moodle.example.org", "--client-id", "x", *database).err
