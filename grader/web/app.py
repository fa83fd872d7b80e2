"""The WSGI application."""

from collections.abc import Iterable
from os import PathLike
from urllib.parse import urlsplit

from flask import Flask
from werkzeug.middleware.proxy_fix import ProxyFix

from grader.errors import ExerciseError, Place, fault
from grader.exercise.paths import located
from grader.web.lti.sender import BackgroundSender
from grader.web.mail.sender import MailSender
from grader.web.pages import lti, public
from grader.web.pages.guards import guard
from grader.web.pages.owners import course_marks, exams, grade_file, mail
from grader.web.pages.students import course, paper
from grader.web.pages.teachers import marking, overview, preview, printing, typing_in, uploading
from grader.web.rosters.opening import open_classes as open_classes
from grader.web.served.files import ServedFile
from grader.web.served.folder import ServedFolder
from grader.web.served.site import Site
from grader.web.store.database import Database
from grader.web.store.health import Health


def create_app(files: Iterable[str | PathLike[str]], database: str, url: str) -> Flask:
    """For a WSGI server of your own, in each of its workers. `url` is the address that people see."""
    site = open_site(files, database, url)
    with site.database.starting():
        open_classes(site)
    BackgroundSender(site).start()
    MailSender(site).start()
    return app_for(site)


def open_site(files: Iterable[str | PathLike[str]], database: str, url: str) -> Site:
    """`files` may be one folder, which is then served as a course. Raises `InputError`."""
    address, store = checked_url(url), Database(database)
    paths = [located(file).absolute() for file in files]
    folder = next((ServedFolder(path) for path in paths if path.is_dir()), None)
    if folder and len(paths) > 1:
        raise fault(Place(str(folder.path)), "A folder is served alone, as a course. Or else name each exam's file.")
    sources = [] if folder else [ServedFile(path) for path in paths]
    is_new = store.file and not store.file.exists()
    if is_new and (problems := [problem for source in sources for problem in source.version().problems]):
        raise ExerciseError(*problems)
    store.upgrade()
    with store.starting():
        return Site(store, sources, address, folder)


def checked_url(url: str) -> str:
    try:
        parts = urlsplit(url.strip())
        is_whole = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and not parts.username
    except ValueError:
        is_whole = False
    if not is_whole or parts.path.strip("/") or parts.query or parts.fragment:
        raise fault(Place("--url"), "Write the site's address with no path, as in https://grader.example.org.")
    return f"{parts.scheme}://{parts.netloc.lower()}"


def app_for(site: Site) -> Flask:
    app = Flask(__name__, static_folder=None, template_folder=None)
    app.extensions["site"] = site
    app.extensions["health"] = Health(site.database)
    guard(app)
    of_a_class = overview, marking, preview, printing, uploading, typing_in
    for module in (public, lti, course, paper, exams, course_marks, grade_file, mail, *of_a_class):
        app.register_blueprint(module.pages)
    if site.is_secure:  # TLS ends at a proxy, which knows the visitor's address
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=1, x_proto=1)  # type: ignore[method-assign]
    return app
