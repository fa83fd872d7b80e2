"""The exam as its files now stand, with their errors. The teacher can try answers, and nothing is kept."""

from dataclasses import dataclass
from pathlib import Path

from flask import Blueprint, jsonify
from werkzeug import Response

from grader import limits
from grader.audit.misleading import misleading
from grader.audit.texts import unfair_texts
from grader.errors import InputError, Problem, shorten
from grader.files.text import decode
from grader.marking.mark import Mark
from grader.render.pages import RenderedVariant
from grader.units.precise import precisely
from grader.web.pages.showing import Refusal, field, show, site, visitor_language, wants_json
from grader.web.pages.teachers.teaching import TeacherView, view_of
from grader.web.served.editions import Edition
from grader.web.served.files import Version

pages = Blueprint("preview", __name__, url_prefix="/class/<class_id>/preview")
_MOST_PROBLEMS = 30


@dataclass(frozen=True, slots=True)
class Fault:
    problem: Problem
    line: str


def _version(view: TeacherView) -> Version:
    if not view.version:
        raise Refusal(404, "refused_not_served")
    return view.version


@pages.get("/stamp")
def stamp(class_id: str) -> Response:
    return jsonify(stamp=_version(view_of(class_id)).stamp)


@pages.route("", methods=["GET", "POST"])
def page(class_id: str) -> Response | str:
    view = view_of(class_id)
    version, asked = _version(view), field("redraw") or field("draw")
    draw = int(asked) if asked.isdecimal() and len(asked) < 9 else 0
    edition, errors = version.edition, list(version.problems)
    notes: list[Problem] = []
    spoken = edition.languages if edition else []
    speaks = next(
        (each for each in (field("respeak"), field("speaks"), visitor_language(), *spoken) if each in spoken), ""
    )
    tried: list[tuple[RenderedVariant, dict[str, Mark]]] = []
    if edition:
        try:
            tried, notes = _tried(edition, draw, speaks)
        except InputError as error:
            errors += error.problems
    content = {
        "stamp": version.stamp,
        "is_edited": bool(view.edit),
        "draw": draw,
        "speaks": speaks,
        "spoken": spoken,
        "tried": tried,
        "numbers": edition.exam.numbers if edition else {},
        "errors": _faults(view, errors),
        "notes": _faults(view, notes),
    }
    if wants_json():
        return jsonify(stamp=version.stamp, html=show("previewed.html", **content))
    return view.show("live_preview.html", **content)


@precisely
def _tried(
    edition: Edition, draw: int, language: str
) -> tuple[list[tuple[RenderedVariant, dict[str, Mark]]], list[Problem]]:
    """Every exercise, with those of a `one_of`. Draw 0 is the nominal values."""
    tried = []
    with edition.snapshot.in_use():
        notes = [*misleading(edition.exam), *unfair_texts(edition.exam.exercises.values())]
    for name, exercise in edition.exam.exercises.items():
        variant = exercise.variant(f"preview/{draw}" if draw else None).in_language(language)
        answers = {each: field(f"answer:{name}.{each}")[: 2 * limits.PROSE_CHARACTERS] for each in exercise.questions}
        for question in exercise.questions.values():
            try:
                variant.reference(question)
            except InputError as error:
                notes += error.problems
        tried.append((edition.rendered(variant), variant.mark(answers)))
    return tried, notes


def _faults(view: TeacherView, problems: list[Problem]) -> list[Fault]:
    snapshot, faults = _version(view).snapshot, []
    for problem in problems[:_MOST_PROBLEMS]:
        try:
            lines = decode(snapshot.files.get(snapshot.name_of(Path(problem.place.file)), b""), "").split("\n")
        except InputError:
            lines = []
        line = lines[problem.place.line - 1] if 0 < problem.place.line <= len(lines) else ""
        faults.append(Fault(site().shortened(view.group.exam_id, problem), shorten(line.strip(), 300)))
    return faults
