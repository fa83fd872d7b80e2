"""Making and downloading the sheets of an exam on paper."""

import logging
from collections.abc import Sequence
from typing import TYPE_CHECKING

from flask import Blueprint
from werkzeug import Response

from grader.errors import InputError, Place, Problem
from grader.extras import require
from grader.web.pages.showing import Refusal, attachment, field, site
from grader.web.pages.teachers.teaching import TeacherView, view_on_paper

if TYPE_CHECKING:
    from grader.web.on_paper.printing import PrintShop

log = logging.getLogger("grader.web")
pages = Blueprint("printing", __name__, url_prefix="/class/<class_id>/sheets")
_MOST_SPARES = 2_000


def _shop(view: TeacherView) -> "PrintShop":
    """Raises `InputError`."""
    require("pdf", Place(""), "Making sheets")
    from grader.web.on_paper.printing import PrintShop

    return PrintShop(site(), view.group, view.edition)


@pages.get("")
def sheets(class_id: str) -> str:
    return _page(view_on_paper(class_id))


def _page(view: TeacherView, faults: Sequence[Problem] = (), notes: Sequence[Problem] = ()) -> str:
    try:
        shop, spares = _shop(view), len(view.edition.exam.record_file.read().anonymous)
    except InputError as error:
        shop, spares, faults = None, 0, error.problems
    faults, notes = ([site().shortened(view.group.exam_id, each) for each in some] for some in (faults, notes))
    return view.show("printing.html", shop=shop, spares=spares, most=_MOST_SPARES, faults=faults, notes=notes)


@pages.post("")
def make(class_id: str) -> Response | str:
    view, action, spares = view_on_paper(class_id), field("action"), field("spares").strip() or "0"
    if not (spares.isdecimal() and len(spares) < 9 and int(spares) <= _MOST_SPARES):
        raise Refusal(400, "refused_number", most=_MOST_SPARES)
    try:
        shop = _shop(view)
        if action == "draft":
            return attachment(shop.draft(), f"{view.group.exam_id}-draft.pdf")
        if action == "late" and not shop.late():  # the button was pressed twice
            return view.back_to(".sheets")
        notes = shop.make(int(spares), fillable=bool(field("fillable")), only_late=action == "late")
    except InputError as error:
        return _page(view, error.problems)
    log.info("sheets class=%s by=%r", class_id, view.teacher)
    return _page(view, notes=notes) if notes else view.back_to(".sheets", done="sheets")


@pages.get("/<name>")
def download(class_id: str, name: str) -> Response:
    view = view_on_paper(class_id)
    shop = _shop(view)
    if name not in shop.files:
        raise Refusal(404, "refused_not_found")
    return attachment(shop.content(name), f"{view.group.exam_id}-{name}")
