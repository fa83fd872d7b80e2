"""The class report, for the teacher: as `report.html`, or as a part of another page."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate
from statistics import fmean, median, pstdev

from markupsafe import Markup

from grader.classroom.copies.search import can_tell
from grader.classroom.results import ClassMarks
from grader.marking.mark import Ruling
from grader.messages import catalogue, say
from grader.render.markdown import Renderer
from grader.render.pages import RenderedVariant, page
from grader.reports.difficulty import contrasts
from grader.reports.shared_ratios import shared_ratios
from grader.reports.statistics import QuestionFigures, distribution, question_figures, reliability
from grader.reports.tones import TONES, tone
from grader.units.precise import precisely
from grader.units.printing import shortest, show_number

# With fewer students, luck alone moves a correlation by more than 0.35 either way, one time in twenty.
ENOUGH_TO_JUDGE = 30


@dataclass(frozen=True, slots=True)
class _Row:
    number: str
    prompt: Markup | str
    is_counted: bool
    success: float | None
    discrimination: float | None
    bars: list[tuple[str, float, float, int]]  # each tone's start, share and count
    diagnoses: list[tuple[str, int]]

    @property
    def needs_a_look(self) -> bool:
        """A question that nearly everyone got right is not expected to tell students apart."""
        return self.discrimination is not None and self.discrimination < 0.1 and (self.success or 0) < 0.9


@precisely
def report_page(marks: ClassMarks, way_back: str = "") -> bytes:
    """`way_back` is the text of a link to the page above, when it is served."""
    exam, language = marks.exam, marks.exam.language
    title = exam.slots[0][0].variant().in_language(language).fill(exam.title).strip() or exam.id
    text = page("report_page.html", language, title=title, way_back=way_back, body=report_body(marks, language))
    return text.encode("utf-8", "replace")


@precisely
def report_body(marks: ClassMarks, language: str, *, waiting: int | None = None) -> Markup:
    """To go under a page's `h1`. It needs `page.css` and `report.css`, and has no style or script of its own.

    `waiting` is the number of answers that are left to review, from a caller who knows of more than `marks` holds.
    """
    exam, results = marks.exam, marks.results
    most = float(exam.scale or max(result.max_points for result in results))
    totals = [result.points / result.max_points * most if result.max_points else 0 for result in results]
    width, counts = distribution(totals, most)
    figures = {each.key: each for each in question_figures(marks)}
    nominal = [
        RenderedVariant(Renderer(exercise.variant().in_language(language)), exam.numbers)
        for exercise in exam.exercises.values()
    ]
    rows = {each.variant.exercise.id: dict(_rows(each, figures, marks)) for each in nominal}
    is_large_enough = len(results) >= ENOUGH_TO_JUDGE
    text = page(
        "report.html",
        language,
        marks=marks,
        most=most,
        mean=fmean(totals),
        median=median(totals),
        spread=pstdev(totals),
        is_large_enough=is_large_enough,
        enough=ENOUGH_TO_JUDGE,
        reliability=reliability(marks) if is_large_enough else None,
        left_to_review=" ".join(_left_to_review(marks, language, waiting)),
        width=width,
        counts=counts,
        tones=[*TONES, *exam.rulings],
        exercises=[(_heading(each, marks), rows[each.variant.exercise.id].values()) for each in nominal],
        rows={key: row for each in rows.values() for key, row in each.items()},
        ratios=shared_ratios(marks),
        significant=lambda value: show_number(shortest(Decimal(value), 3), language, typeset=True),
        is_drawn=exam.randomize and any(len(slot) > 1 or slot[0].is_drawn for slot in exam.slots),
        contrasts=contrasts(marks, language) if is_large_enough else [],
        can_tell=lambda: can_tell(results),
        nominal=[
            result.student.id for result in results if any(flag["kind"] == "nominal_values" for flag in result.flags)
        ],
        copies=[
            (result.student, flag) for result in results for flag in result.flags if flag["kind"] == "other_variant"
        ],
    )
    return Markup(text)


def _left_to_review(marks: ClassMarks, language: str, waiting: int | None) -> Iterator[str]:
    """With its parts, since the terminal counts unreadable answers apart, and review.csv groups identical ones."""
    undecided = sum(result.to_review for result in marks.results)
    unreadable = sum(result.unreadable for result in marks.results)
    waiting = undecided + unreadable if waiting is None else waiting
    if not waiting:
        return
    yield say(language, "report_waiting", count=waiting)
    if undecided and unreadable and waiting == undecided + unreadable:
        yield say(language, "report_waiting_parts", undecided=undecided, unreadable=unreadable)
    if marks.review and 0 < (rows := sum(not row.is_the_teachers for row in marks.review.rows)) < waiting:
        yield say(language, "report_waiting_rows", count=rows)
    yield say(language, "report_waiting_effect")


def _heading(nominal: RenderedVariant, marks: ClassMarks) -> Markup | str:
    """The exercises of a `one_of` share their number, and may share their title."""
    exercise = nominal.variant.exercise
    is_an_option = any(exercise in slot for slot in marks.exam.slots if len(slot) > 1)
    return Markup("{} <code>{}</code>").format(nominal.heading(), exercise.id) if is_an_option else nominal.heading()


def _rows(
    nominal: RenderedVariant, figures: dict[str, QuestionFigures], marks: ClassMarks
) -> Iterator[tuple[str, _Row]]:
    exercise, words = nominal.variant.exercise, catalogue(nominal.variant.language)
    for name, question in exercise.questions.items():
        each = figures[exercise.keys[name]]
        found = [result.marks[each.key] for result in marks.results if each.key in result.marks]
        tones = Counter(map(tone, found))
        ends = accumulate(tones[kind] for kind in (*TONES, *Ruling))
        bars = [
            (kind, (end - tones[kind]) / each.students, tones[kind] / each.students, tones[kind])
            for kind, end in zip((*TONES, *Ruling), ends, strict=True)
            if tones[kind]
        ]
        named = {mistake.id for mistake in question.mistakes}
        diagnoses = [
            (slip if slip in named else words.get(f"slip_{slip}", slip), count) for slip, count in each.diagnoses
        ]
        is_counted = any(mark.max_points for mark in found) if found else bool(question.points)
        row = _Row(
            number=nominal.number(question),
            prompt=nominal.brief(question),
            is_counted=is_counted,
            success=each.success,
            discrimination=each.discrimination if is_counted and each.students >= ENOUGH_TO_JUDGE else None,
            bars=bars,
            diagnoses=diagnoses,
        )
        yield each.key, row
