"""The grid in which a teacher types the answers that are on the sheets, and sees how each is read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import zip_longest
from math import ceil
from typing import Any

from flask import Blueprint, jsonify, request
from markupsafe import Markup
from werkzeug import Response

from grader import limits
from grader.exam.codes import as_code
from grader.exercise.variant import Variant
from grader.marking.channels import BoxShape
from grader.marking.question import Question, Reading
from grader.messages import fold
from grader.messages.rewording import reworded
from grader.units.precise import precisely
from grader.web.on_paper.transcribing import Typed, name_sheet, papers_by_member, text_of, type_in
from grader.web.pages.showing import Refusal, field, site, templates, visitor_language, wants_json
from grader.web.pages.teachers.teaching import TeacherView, view_on_paper
from grader.web.rosters.enrolment import Member
from grader.web.student.answering import reading_of
from grader.web.student.papers import OnlinePaper

pages = Blueprint("typing_in", __name__, url_prefix="/class/<class_id>/typing")
_ROWS = 20  # on a page
_SHEET = "sheet"  # the cell of its code, among those of the questions


@dataclass(frozen=True, slots=True)
class Cell:
    name: str  # in the form
    label: str
    text: str
    stored: str
    reading: Markup | str = ""
    unreadable: str = ""  # why
    trouble: str = ""  # a key of the catalogues


@dataclass(frozen=True, slots=True)
class GridRow:
    member: Member
    sheet: Cell
    own_code: str
    cells: list[Cell | None]  # an exercise of a `one_of` may be shorter than another
    is_on_unknown_sheet: bool


@pages.get("")
def grid(class_id: str) -> str:
    return _page(view_on_paper(class_id), {})


@precisely
def _page(view: TeacherView, refused: Mapping[str, tuple[str, str]]) -> str:
    exam, wanted = view.edition.exam, request.args.get("find", "").strip()[:100]
    codes = {} if view.intake and view.intake.has_failed else exam.record_file.read().sheets
    own_codes = {owner: code for code, owner in codes.items()}
    found = [
        (member, paper)
        for member, paper in papers_by_member(site(), view.group)
        if _is_found(wanted, member, (own_codes.get(member.label), paper.handed_in.get("sheet")))
    ]
    last = max(1, ceil(len(found) / _ROWS))
    number = min(max(request.args.get("page", 1, int), 1), last)
    columns = [
        [exam.numbers[key] for key in max(slot, key=lambda each: len(each.keys)).keys.values()] for slot in exam.slots
    ]
    rows = [
        _row(view, member, paper, own_codes.get(member.label, ""), columns, refused)
        for member, paper in found[(number - 1) * _ROWS : number * _ROWS]
    ]
    return view.show(
        "typing_in.html",
        columns=[each for some in columns for each in some],
        rows=rows,
        has_codes=bool(codes),
        wanted=wanted,
        page=number,
        last_page=last,
        refused=refused,
    )


def _is_found(wanted: str, member: Member, codes: tuple[str | None, ...]) -> bool:
    known = fold(f"{member.label} {member.name}")
    return all(word in known for word in fold(wanted).split()) or (as_code(wanted) or "") in filter(None, codes)


def _row(
    view: TeacherView,
    member: Member,
    paper: OnlinePaper,
    own_code: str,
    columns: list[list[str]],
    refused: Mapping[str, tuple[str, str]],
) -> GridRow:
    def cells() -> Iterator[Cell | None]:
        for numbers, variant in zip(columns, paper.variants(view.edition).values(), strict=True):
            for _, question in zip_longest(numbers, variant.exercise.questions.values()):
                yield _cell(view, paper, variant, question, refused) if question else None

    name, stored = f"{paper.id}:{_SHEET}", _code_of(member, paper)
    text, trouble = refused.get(name, (stored, ""))
    sheet = Cell(name, "", text, stored, trouble=trouble)
    return GridRow(member, sheet, own_code, list(cells()), paper.handed_in["is_on_unknown_sheet"])


def _code_of(member: Member, paper: OnlinePaper) -> str:
    """A Moodle attempt's tags are no sheet's code."""
    return member.sheet or as_code(paper.handed_in.get("sheet") or "") or ""


def _cell(
    view: TeacherView,
    paper: OnlinePaper,
    variant: Variant,
    question: Question[Any],
    refused: Mapping[str, tuple[str, str]],
) -> Cell:
    key = variant.exercise.keys[question.id]
    name, stored, label = f"{paper.id}:{key}", text_of(paper, key), view.edition.exam.numbers[key]
    doubt = None if key in paper.answers else paper.handed_in["doubts"].get(key)
    text, trouble = refused.get(name, (stored, "typing_doubt" if doubt and doubt[0] != "review_sheet" else ""))
    found = None if trouble == "typing_doubt" else reading_of(text, question, variant)
    if not isinstance(found, Reading):
        return Cell(
            name,
            label,
            text,
            stored,
            unreadable=reworded(found, visitor_language(), {}) if found else "",
            trouble=trouble,
        )
    if question.box is BoxShape.PROSE:
        return Cell(name, label, text, stored, trouble=trouble)
    reading = view.edition.rendered(variant).maths(found.latex) if found.latex else found.shown
    return Cell(name, label, text, stored, reading, trouble=trouble)


@pages.post("")
@precisely
def save(class_id: str) -> Response | str:
    """With `only_read`, as a key is pressed, nothing is saved."""
    view, sent = view_on_paper(class_id), _sent()
    everyone = {str(paper.id): (member, paper) for member, paper in papers_by_member(site(), view.group, sent.keys())}
    refused: dict[str, tuple[str, str]] = {}
    shown: list[Cell] = []
    for paper_id, cells in sent.items():
        if paper_id not in everyone:
            raise Refusal(409, "refused_old_page")
        (member, paper), code = everyone[paper_id], cells.pop(_SHEET, None)
        questions = {key: (variant, question) for key, variant, question in paper.questions(view.edition)}
        if cells.keys() - questions.keys():
            raise Refusal(409, "refused_old_page")
        if field("only_read"):
            refused |= {f"{paper_id}:{key}": (cell.text, "") for key, cell in cells.items()}
        elif cells:
            paper, stale = type_in(site(), view.group, view.edition, paper, cells)
            refused |= {f"{paper_id}:{key}": (cells[key].text, "typing_stale") for key in stale}
        shown += (_cell(view, paper, *questions[key], refused) for key in cells)
        if code and not field("only_read") and not name_sheet(site(), view.group, view.edition, member, code.text):
            refused[f"{paper_id}:{_SHEET}"] = code.text, "typing_no_such_sheet"
    if wants_json():
        parts: Any = templates(visitor_language()).get_template("typing_parts.html").module
        return jsonify(cells={each.name: {"stored": each.stored, "reading": parts.reading(each)} for each in shown})
    if refused:
        return _page(view_on_paper(class_id), refused)
    return view.back_to(
        ".grid", done="typed", **{name: request.args[name] for name in ("find", "page") if name in request.args}
    )


def _sent() -> dict[str, dict[str, Typed]]:
    """By paper, the cells that were changed."""
    sent: dict[str, dict[str, Typed]] = {}
    for name in (each.removeprefix("answer:") for each in request.form if each.startswith("answer:")):
        paper_id, _, key = name.partition(":")
        typed = Typed(field(f"answer:{name}")[: 2 * limits.PROSE_CHARACTERS], field(f"was:{name}"))
        if not paper_id.isdecimal() or len(paper_id) > 9:
            raise Refusal(400, "refused_request")
        if typed.text != typed.was or wants_json():
            sent.setdefault(paper_id, {})[key] = typed
    return sent
