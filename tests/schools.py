"""The web app on loopback in this process, and people who use it through its links and forms."""

import csv
import io
import re
import textwrap
import threading
from contextlib import ExitStack, contextmanager
from urllib.parse import urljoin

import requests
import yaml
from bs4 import BeautifulSoup
from lever import FIGURE, LEVER, SEED
from werkzeug.serving import WSGIRequestHandler, make_server

from grader.web.app import app_for, open_classes, open_site
from grader.web.lti import platforms
from grader.web.lti.sender import BackgroundSender

ROSTER = "student,name,language\ns01,Example One,\ns02,Example Two,\ns03,Exemple Trois,fr\n"


class _Quiet(WSGIRequestHandler):
    def log(self, *_):
        pass


@contextmanager
def hosted(app=None, host="127.0.0.1", ssl_context=None):
    """The server, whose `app` can be set once its `url` is known."""
    server = make_server("127.0.0.1", 0, app, threaded=True, request_handler=_Quiet, ssl_context=ssl_context)
    server.url = f"{'https' if ssl_context else 'http'}://{host}:{server.server_port}"
    thread = threading.Thread(target=server.serve_forever, args=(0.01,))
    thread.start()
    try:
        yield server
    finally:
        server.shutdown()
        thread.join()


def words(element):
    return " ".join(element.get_text(" ").split())


def lever_answers(text):
    """Worked out from the statement, apart from the engine."""
    force, distance = re.search(r"force (?:of|de) (\d+)\sN\s+(?:acts at|agit à) (0[.,]\d+)\sm", text).groups()
    moment = round(int(force) * float(distance.replace(",", ".")), 4)
    return {"M": f"{moment} N.m", "half": f"{moment / 2} Nm", "law": "F d"}, moment


class Page:
    def __init__(self, visitor, response):
        self.visitor, self.response, self.status, self.url = visitor, response, response.status_code, response.url
        self.html = response.text
        self.soup = BeautifulSoup(self.html, "html.parser")
        self.text = words(self.soup.main or self.soup)

    def all(self, selector):
        return [words(each) for each in self.soup.select(selector)]

    def value(self, selector):
        return self.soup.select_one(selector)["value"]

    def reload(self):
        return self.visitor.get(self.url)

    def follow(self, label):
        (address,) = {each["href"] for each in self.soup.select("a") if words(each) == label}
        return self.visitor.get(urljoin(self.url, address))

    def form_of(self, label):
        """The address and the fields that pressing this button would send."""
        button = next((each for each in self.soup.select("button") if words(each) == label), None)
        assert button, f"No button “{label}” in: {self.text}"
        form, fields = button.find_parent("form"), {}
        for each in form.select("input[name], textarea[name]"):
            if each.name == "textarea":
                fields[each["name"]] = each.text.removeprefix("\n")
            elif each.get("type") != "radio" or each.has_attr("checked"):
                fields[each["name"]] = each.get("value", "")
        if button.has_attr("name"):
            fields[button["name"]] = button["value"]
        return urljoin(self.url, form.get("action", "")), fields

    def press(self, label, typed=None):
        address, fields = self.form_of(label)
        assert all(self.soup.find(attrs={"name": name}) for name in typed or ())
        return self.visitor.post(address, fields | (typed or {}))

    def send(self, submit, answers, exercise="lever", **fields):
        """As the page's script does. Returns the response."""
        form = {name: self.value(f"#paper [name={name}]") for name in ("form_code", "paper")} | {"submit": submit}
        form |= {f"answer:{exercise}.{name}": text for name, text in answers.items()} | fields
        return self.visitor.session.post(self.url, form, headers={"Accept": "application/json"})

    def submit(self, **answers):
        """Each one's outcome."""
        boxes = self.send("*", answers).json()["boxes"]
        return " ".join(boxes[f"lever.{name}"]["outcome"] for name in answers)

    def draft(self, **answers):
        return self.send("", answers).json()["boxes"]

    @property
    def moment(self):
        return lever_answers(self.text)[1]

    @property
    def right(self):
        choices = self.all("label.choice")
        way = next(each[0] for each in choices if each.endswith(" Clockwise"))
        return lever_answers(self.text)[0] | {"way": way}

    def give(self, key, points, comment=""):
        """On a teacher's page, in the first slip for that question."""
        slip = self.soup.select_one(f'[name^="points:"][name$=".lever.{key}"]')["name"].removeprefix("points:")
        address, fields = self.soup.select_one("[data-keeps-work]"), {}
        for each in address.select("input, textarea"):
            fields[each["name"]] = each.text.removeprefix("\n") if each.name == "textarea" else each["value"]
        return self.visitor.post(self.url, fields | {f"points:{slip}": points, f"comment:{slip}": comment})

    def table(self, name):
        """A download of this class."""
        content = self.visitor.session.get(urljoin(self.url, name)).content
        return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))

    def marks(self):
        """Each student's questions, as in marks.json."""
        content = self.visitor.session.get(urljoin(self.url, "marks.json")).json()
        return {each["id"]: each for each in content["students"]}


class Visitor:
    def __init__(self):
        self.session = requests.Session()

    def get(self, address, **options):
        return Page(self, self.session.get(address, **options))

    def post(self, address, fields, **options):
        return Page(self, self.session.post(address, fields, **options))


def write_course(folder, **exam):
    files = {"lever.yaml": textwrap.dedent(LEVER), "lever.svg": FIGURE, "roster.csv": ROSTER}
    usual = {"id": "midterm", "title": "Statics", "seed": SEED, "roster": "roster.csv", "exercises": ["lever.yaml"]}
    files["exam.yaml"] = yaml.safe_dump(usual | exam, sort_keys=False)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")


class School(ExitStack):
    def __init__(self, folder, database):
        super().__init__()
        self.folder, self.database = folder, database

    def open(self, *, host="127.0.0.1", ssl_context=None, **exam):
        write_course(self.folder, **exam)
        self.server = self.enter_context(hosted(host=host, ssl_context=ssl_context))
        self.url = self.server.url
        return self.restart()

    def restart(self, *files):
        """A new worker, with nothing in its memory. Its sender works only when asked."""
        self.site = open_site([self.folder / each for each in files or ["exam.yaml"]], self.database, self.url)
        self.callback(self.site.database.engine.dispose)
        self.notes = open_classes(self.site)
        self.server.app = app_for(self.site)
        return self

    def trust(self, issuer, client_id, deployment, **addresses):
        with self.site.database.writing() as connection:
            platforms.register(connection, [deployment], issuer, client_id, **addresses)

    def sharing_code(self):
        return self.home().value("#code-1")

    def deliver(self):
        BackgroundSender(self.site).do_round()

    def edit(self, name, old, new):
        text = (self.folder / name).read_text(encoding="utf-8")
        assert old in text
        (self.folder / name).write_text(text.replace(old, new), encoding="utf-8")

    def visitor(self):
        visitor = Visitor()
        self.enter_context(visitor.session)
        return visitor

    @property
    def link(self):
        return f"{self.url}/t/{self.site.owner_token}"

    def home(self):
        return self.visitor().get(self.link)

    def teacher(self):
        """The roster's class."""
        home = self.home()
        return home.visitor.get(urljoin(self.url, home.soup.select_one("a[href^='/class/']")["href"]))

    def link_of(self, student):
        return next(row["link"] for row in self.teacher().table("links.csv") if row["student"] == student)

    def student(self, student="s01"):
        return self.visitor().get(self.link_of(student))

    def points(self, student="s01", desk=None):
        """Of the five questions, with `?` where the teacher is needed."""
        marks = (desk or self.teacher()).marks()[student]["marks"].values()
        return " ".join(f"{each['points']:g}{'?' * (each['status'] in ('review', 'invalid'))}" for each in marks)
