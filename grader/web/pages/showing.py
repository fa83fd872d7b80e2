"""Templates, and refusals. Everything is escaped unless it is `Markup`."""

import re
from functools import cache, partial
from hashlib import sha256
from pathlib import Path
from typing import Any
from urllib.parse import quote

from flask import current_app, g, request, url_for
from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PackageLoader, StrictUndefined
from markupsafe import Markup, escape
from werkzeug import Response

from grader import limits, render
from grader.marking.mark import Ruling
from grader.messages import LANGUAGES
from grader.render.pages import figure
from grader.reports.tones import TONES, tone
from grader.web.served.site import Site
from grader.web.store.database import storable
from grader.web.words import moment, say

_STATIC = Path(__file__).parent.with_name("static")
_TEMPLATES = [_STATIC.with_name("templates") / whose for whose in ("", "students", "teachers", "owners", "lms")]
_ASSETS = {
    "site.css": (
        *(Path(render.__file__).with_name("templates") / name for name in ("page.css", "report.css")),
        *sorted(_STATIC.glob("*.css"), key=lambda path: (path.name != "site.css", path)),  # the others build on it
    ),
    **{path.name: (path,) for path in _STATIC.glob("*.js")},
}
_LONGEST_NAME = 200
_KINDS = {
    "csv": "text/csv",
    "json": "application/json",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "zip": "application/zip",
}


class Refusal(Exception):
    """`reason` is a key of the catalogues."""

    def __init__(self, status: int, reason: str, **details: object) -> None:
        super().__init__(reason)
        self.status, self.reason, self.details = status, reason, details


def site() -> Site:
    found: Site = current_app.extensions["site"]
    return found


def field(name: str) -> str:
    """Of the form that was sent."""
    return storable(request.form.get(name, "")).replace("\r\n", "\n")


def file_name(sent: str) -> str:
    """Of an upload, with none of its folders. It is only ever shown."""
    return " ".join(storable(re.split(r"[/\\]", sent)[-1]).split())[-_LONGEST_NAME:].lstrip(".") or "file"


def attachment(content: bytes, name: str) -> Response:
    """To be saved under that name."""
    plain = re.sub(r"[^\w.-]", "_", name, flags=re.ASCII)
    saved_as = f"attachment; filename={plain}; filename*=UTF-8''{quote(name, safe='')}"
    kind = _KINDS.get(name.rpartition(".")[2], "application/octet-stream")
    return Response(content, mimetype=kind, headers={"Content-Disposition": saved_as})


def wants_json() -> bool:
    return request.headers.get("Accept") == "application/json"


def visitor_language() -> str:
    """The paper's, else the one that was chosen, else the browser's."""
    chosen = g.get("language") or request.cookies.get("language")
    return chosen if chosen in LANGUAGES else request.accept_languages.best_match(LANGUAGES) or "en"


@cache
def asset(name: str) -> tuple[bytes, str] | None:
    """Its content, and a version that lets browsers keep it."""
    if name not in _ASSETS:
        return None
    content = b"\n".join(path.read_bytes() for path in _ASSETS[name])
    return content, sha256(content).hexdigest()[:10]


def _quoting(message: object) -> Markup:
    """The engine's messages put what they quote between backticks."""
    return Markup(re.sub("`([^`]*)`", r"<code>\1</code>", str(escape(message))))


def _without_flags(message: object) -> str:
    """The engine's advice to give a command's option. A page has its own controls."""
    sentences = re.split(r"(?<=[.?]) (?=[A-Z`])", re.sub(r"; `--[^.]*\.", ".", str(message)))
    return " ".join(each for each in sentences if "`--" not in each) or str(message)


@cache
def templates(language: str) -> Environment:
    environment = Environment(
        loader=ChoiceLoader([FileSystemLoader(_TEMPLATES), PackageLoader("grader.render")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters |= {"quoting": _quoting, "without_flags": _without_flags}
    environment.globals |= {
        "language": language,
        "languages": LANGUAGES,
        "say": partial(say, language),
        "say_in": say,
        "number": partial(figure, language),
        "moment": partial(moment, language),
        "tone": tone,
        "all_tones": (*TONES, *Ruling),
        "url": url_for,
        "asset": lambda name: url_for("public.static_file", name=name, v=(asset(name) or "  ")[1]),
        "limits": limits,
        "g": g,
        "request": request,
    }
    return environment


def show(template: str, **content: Any) -> str:
    return templates(visitor_language()).get_template(template).render(content)
