"""nbgrader's feedback on an exam's notebook: a summary first, and each answer in the colour of its verdict.

It is drawn at `generate_feedback`, and not at `autograde`, so that it shows the grades that were given by hand.
"""

from functools import cache, partial
from typing import Any

from markupsafe import Markup
from nbconvert.exporters import HTMLExporter
from nbconvert.filters import markdown2html
from nbgrader.api import Gradebook
from nbgrader.preprocessors import NbGraderPreprocessor

from grader.classroom.results import Result
from grader.errors import InputError, Problem
from grader.notebooks.assignment import Assignment
from grader.notebooks.cells import part_of
from grader.notebooks.class_marks import result_of
from grader.notebooks.marked_cells import STYLE, as_block
from grader.notebooks.preprocessors import refuse_outdated_gradebook
from grader.render.markdown import Renderer
from grader.render.pages import RenderedVariant, page
from grader.reports.tones import tone
from grader.units.precise import precisely


class ShowVerdicts(NbGraderPreprocessor):  # type: ignore[misc]
    """Its parent is the converter. Any other notebook, or one that it cannot vouch for, keeps nbgrader's own look."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._assignment = cache(partial(Assignment.find, self.parent.coursedir))

    @precisely
    def preprocess(self, nb: Any, resources: Any) -> tuple[Any, Any]:
        about = resources["nbgrader"]
        try:
            if assignment := self._assignment(about["assignment"], about["notebook"]):
                _add_verdicts(nb.cells, assignment, _result(assignment, about["student"]))
        except InputError as error:
            self.log.warning("The feedback of %s has no summary. %s", about["student"], error)
        return nb, resources


class GivingFeedback(HTMLExporter):
    def from_filename(self, filename: str, resources: Any = None, **options: Any) -> Any:
        if not any(isinstance(step, ShowVerdicts) for step in self._preprocessors):
            # Last, and so only now that the converter has added its own: they read the grades from the cells.
            self._preprocessors.append(ShowVerdicts(parent=self.parent))
        return super().from_filename(filename, resources, **options)


def _result(assignment: Assignment, login: str) -> Result:
    notices: list[Problem] = []
    with Gradebook(assignment.course.db_url, assignment.course.course_id) as gradebook:
        refuse_outdated_gradebook(assignment, gradebook)
        if result := result_of(assignment, gradebook.find_submission(assignment.name, login), notices):
            return result
    raise InputError(*notices)


def _add_verdicts(cells: list[Any], assignment: Assignment, result: Result) -> None:
    exam, variants = assignment.exam, result.variants
    all_rendered = [RenderedVariant(Renderer(variant), exam.numbers) for variant in variants.values()]
    language, by_part = all_rendered[0].variant.language, {part_of(cell): cell for cell in cells}
    opening = page(
        "notebook_summary.html",
        language,
        title=all_rendered[0].text(exam.title, inline=True) or exam.id,
        result=result,
        scale=float(exam.scale or 0),
        scaled=result.scaled(exam),
        all_rendered=all_rendered,
        tone=tone,
    )
    by_part["heading"].source = as_block(str(STYLE) + " ".join(opening.split("\n")))
    for box in assignment.boxes:
        rendered, question, mark = all_rendered[box.slot], box.question(variants)[1], result.marks[box.key(variants)]
        prompt, answer = by_part[box.prompt], by_part[box.grade_id]
        prompt.source = f'<div id="{rendered.anchor(question)}">{prompt.source}</div>'
        verdict = page(
            "notebook_verdict.html",
            language,
            rendered=rendered,
            question=question,
            mark=mark,
            tone=tone,
            answer=Markup(answer.source),
            comment=Markup(markdown2html(mark.comment)) if mark.comment else "",
        )
        answer.source = as_block(verdict)
        del answer.metadata["nbgrader"]  # or it would be drawn in nbgrader's panel, which is the same for all
