"""`report.html`, for the teacher."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate
from statistics import fmean, median, pstdev

from grader.classroom.copies.search import can_tell
from grader.classroom.results import ClassMarks
from grader.exercise.variant import Variant
from grader.messages import catalogue
from grader.render.pages import page
from grader.reports.difficulty import contrasts
from grader.reports.feedback import TONES, tone
from grader.reports.shared_ratios import shared_ratios
from grader.reports.statistics import QuestionFigures, distribution, question_figures, reliability
from grader.units.precise import precisely
from grader.units.printing import shortest, show_number


@dataclass(frozen=True, slots=True)
class _Row:
    id: str
    prompt: str
    figures: QuestionFigures
    bars: list[tuple[str, float, float, int]]  # each tone's start, share and count
    diagnoses: list[tuple[str, int]]


@precisely
def report_page(marks: ClassMarks, way_back: str = "") -> bytes:
    """`way_back` is the text of a link to the page above, when it is served."""
    exam, results, language = marks.exam, marks.results, marks.exam.language
    most = float(exam.scale or max(result.max_points for result in results))
    totals = [result.points / result.max_points * most if result.max_points else 0 for result in results]
    width, counts = distribution(totals, most)
    figures = {each.key: each for each in question_figures(marks)}
    nominal = [exercise.variant().in_language(language) for exercise in exam.exercises.values()]
    text = page(
        "report.html",
        language,
        title=nominal[0].fill(exam.title).strip() or exam.id,
        marks=marks,
        way_back=way_back,
        most=most,
        mean=fmean(totals),
        median=median(totals),
        spread=pstdev(totals),
        reliability=reliability(marks),
        waiting=sum(result.to_review for result in results),
        width=width,
        counts=counts,
        tones=TONES,
        exercises=[
            (each.fill(each.exercise.title).strip() or each.exercise.id, _rows(each, figures, marks))
            for each in nominal
        ],
        ratios=shared_ratios(marks),
        significant=lambda value: show_number(shortest(Decimal(value), 3), language, typeset=True),
        is_drawn=exam.randomize and any(len(slot) > 1 or slot[0].is_drawn for slot in exam.slots),
        contrasts=contrasts(marks),
        can_tell=lambda: can_tell(results),
        nominal=[
            result.student.id for result in results if any(flag["kind"] == "nominal_values" for flag in result.flags)
        ],
        copies=[
            (result.student, flag) for result in results for flag in result.flags if flag["kind"] == "other_variant"
        ],
    )
    return text.encode("utf-8", "replace")


def _rows(nominal: Variant, figures: dict[str, QuestionFigures], marks: ClassMarks) -> list[_Row]:
    rows, words = [], catalogue(nominal.language)
    for name, question in nominal.exercise.questions.items():
        each = figures[f"{nominal.exercise.id}.{name}"]
        tones = Counter(tone(result.marks[each.key]) for result in marks.results if each.key in result.marks)
        ends = accumulate(tones[kind] for kind in TONES)
        bars = [
            (kind, (end - tones[kind]) / each.students, tones[kind] / each.students, tones[kind])
            for kind, end in zip(TONES, ends, strict=True)
            if tones[kind]
        ]
        named = {mistake.id for mistake in question.mistakes}
        diagnoses = [
            (found if found in named else words.get(f"slip_{found}", found), count) for found, count in each.diagnoses
        ]
        rows.append(_Row(name, nominal.fill(question.prompt).strip(), each, bars, diagnoses))
    return rows
