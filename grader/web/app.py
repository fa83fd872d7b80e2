"""The WSGI application."""

from collections.abc import Iterable
from os import PathLike
from urllib.parse import urlsplit

from flask import Flask
from werkzeug.middleware.proxy_fix import ProxyFix

from grader.errors import ExerciseError, Place, Problem, fault
from grader.exercise.paths import located
from grader.web.lti.sender import BackgroundSender
from grader.web.pages import lti, marking, overview, owner, preview, public, student
from grader.web.pages.guards import guard
from grader.web.rosters.classes import classes_where, find_class, following, found_class, own_class_id
from grader.web.rosters.enrolment import follow_roster
from grader.web.served.files import ServedFile
from grader.web.served.site import Site
from grader.web.store.database import Database
from grader.web.store.health import Health
from grader.web.store.tables import classes


def create_app(files: Iterable[str | PathLike[str]], database: str, url: str) -> Flask:
    """For a WSGI server of your own, in each of its workers. `url` is the address that people see."""
    site = open_site(files, database, url)
    with site.database.starting():
        open_classes(site)
    BackgroundSender(site).start()
    return app_for(site)


def open_site(files: Iterable[str | PathLike[str]], database: str, url: str) -> Site:
    """Raises `InputError`."""
    address, store = checked_url(url), Database(database)
    sources = [ServedFile(located(file).absolute()) for file in files]
    is_new = store.file and not store.file.exists()
    if is_new and (problems := [problem for source in sources for problem in source.version().problems]):
        raise ExerciseError(*problems)
    store.upgrade()
    with store.starting():
        return Site(store, sources, address)


def checked_url(url: str) -> str:
    try:
        parts = urlsplit(url.strip())
        is_whole = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and not parts.username
    except ValueError:
        is_whole = False
    if not is_whole or parts.path.strip("/") or parts.query or parts.fragment:
        raise fault(Place("--url"), "Write the site's address with no path, as in https://grader.example.org.")
    return f"{parts.scheme}://{parts.netloc.lower()}"


def open_classes(site: Site) -> list[Problem]:
    """A class for each exam's roster. Returns what the teacher should know."""
    notes: list[Problem] = []
    for exam_id, source in site.sources.items():
        version, class_id = source.version(), own_class_id(site, exam_id)
        if not version.edition:
            notes += (*version.problems, Problem(Place(str(source.path)), "Students keep the last sound version."))
            continue
        with site.database.writing() as connection:
            found_class(connection, class_id, version.edition)
        group = find_class(site, class_id)
        assert group
        notes += follow_roster(site, group, version.edition.exam)
        if any(
            following(site, each).edition != version.edition.digest
            for each in classes_where(site, classes.c.exam_id == exam_id)
        ):
            message = "It was edited after students began. They keep the earlier version, with its times, until you "
            notes.append(Problem(Place(str(source.path)), message + "apply the edit on the class's page."))
    return notes


def app_for(site: Site) -> Flask:
    app = Flask(__name__, static_folder=None, template_folder=None)
    app.extensions["site"] = site
    app.extensions["health"] = Health(site.database)
    guard(app)
    for module in (public, student, owner, overview, marking, preview, lti):
        app.register_blueprint(module.pages)
    if site.is_secure:  # TLS ends at a proxy, which knows the visitor's address
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=1, x_proto=1)  # type: ignore[method-assign]
    return app
