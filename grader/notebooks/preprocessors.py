"""The steps that replace nbgrader's own, for an exam's notebook."""

import json
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any

from markupsafe import Markup
from nbgrader.api import Gradebook
from nbgrader.preprocessors import NbGraderPreprocessor
from traitlets import Instance

from grader.errors import Place, fault
from grader.files.atomic import replace_files
from grader.marking.mark import Status
from grader.messages import say
from grader.messages.rewording import numbers_by_id
from grader.notebooks.assignment import Assignment
from grader.notebooks.cells import KERNEL, notebook, part_of
from grader.notebooks.found_answers import digest, within
from grader.notebooks.layout import Variants
from grader.notebooks.marked_cells import aside, comment_on, key_to, rebuilt
from grader.notebooks.marked_work import NotebookAnswer, NotebookMark, mark_answers, read_paper, submitted_file
from grader.notebooks.release import Release, refuse_graded_cells
from grader.notebooks.statements import TAG
from grader.render.markdown import Renderer
from grader.render.pages import RenderedVariant
from grader.units.precise import precisely


class WriteQuestions(NbGraderPreprocessor):  # type: ignore[misc]
    """At `generate_assignment`: today's exam, in place of the nominal statement."""

    release = Instance(Release)

    def preprocess(self, nb: Any, resources: Any) -> tuple[Any, Any]:
        refuse_graded_cells(nb.cells, self.release.assignment.source)  # a header or a footer may have brought some
        return self.release.shared(nb), resources


class Rebuild(NbGraderPreprocessor):  # type: ignore[misc]
    """At `autograde`: the notebook of the student who was collected. It reads the file itself, which may be broken."""

    assignment = Instance(Assignment)

    @precisely
    def preprocess(self, nb: Any, resources: Any) -> tuple[Any, Any]:
        assignment, student = self.assignment, resources["nbgrader"]["student"]
        variants = assignment.variants(student)
        paper = read_paper(
            submitted_file(assignment.file(assignment.course.submitted_directory, student)), assignment, variants
        )
        for notice in paper.notices:
            self.log.warning("%s", notice)
        return notebook(rebuilt(assignment, variants, paper), {"kernelspec": KERNEL, TAG: paper.as_json()}), resources


class MarkAnswers(NbGraderPreprocessor):  # type: ignore[misc]
    """At `autograde`, in place of the kernel and of `SaveAutoGrades`."""

    assignment = Instance(Assignment)
    flagged = Instance(set)  # the ids of the grades that needed a person when the command started

    @precisely
    def preprocess(self, nb: Any, resources: Any) -> tuple[Any, Any]:
        assignment, student = self.assignment, resources["nbgrader"]["student"]
        variants = assignment.variants(student)
        answers = {name: NotebookAnswer(**each) for name, each in nb.metadata[TAG]["answers"].items()}
        marked = mark_answers(assignment.boxes, variants, answers)
        self._save(student, variants, marked)
        return notebook(self._with_keys(nb.cells, variants, marked), nb.metadata), resources

    def _save(self, student: str, variants: Variants, marked: dict[str, NotebookMark]) -> None:
        assignment, course = self.assignment, self.assignment.course
        seen = _Seen(assignment, student)
        with Gradebook(course.db_url, course.course_id) as gradebook:
            submitted = gradebook.find_submission_notebook(assignment.notebook, assignment.name, student)
            grades, comments = ({each.name: each for each in rows} for rows in (submitted.grades, submitted.comments))
            for box in assignment.boxes:
                grade, each, (variant, question) = grades[box.grade_id], marked[box.grade_id], box.question(variants)
                grade.auto_score = None if each.mark.status is Status.REVIEW else each.mark.points
                has_changed = seen.has_changed(box.grade_id, f"{box.points} {each.mark.answer}")
                if grade.manual_score is None:
                    grade.needs_manual_grade = each.needs_a_person
                elif has_changed:
                    grade.needs_manual_grade = True
                    self.log.warning("%s: question %s has changed since you graded it by hand.", student, box.number)
                elif grade.id in self.flagged:
                    grade.needs_manual_grade = True
                numbers = numbers_by_id(variant.exercise.id, assignment.exam.numbers)
                comments[box.grade_id].auto_comment = comment_on(each.mark, question, variant.language, numbers)
            gradebook.db.commit()
        seen.save()

    def _with_keys(self, cells: list[Any], variants: Variants, marked: dict[str, NotebookMark]) -> list[Any]:
        boxes, shown = {box.grade_id: box for box in self.assignment.boxes}, []
        for cell in cells:
            shown.append(cell)
            if box := boxes.get(part_of(cell) or ""):
                variant, question = box.question(variants)
                typed = {
                    each.question(variants)[1].id: marked[each.grade_id].mark.answer
                    for each in boxes.values()
                    if each.slot == box.slot
                }
                rendered = RenderedVariant(Renderer(variant.as_answered(typed)), self.assignment.exam.numbers)
                mark = marked[box.grade_id].mark
                remarks = Markup(" ").join(
                    (rendered.reading(question, mark), "—" * bool(mark.read_as), *map(rendered.remark, mark.remarks))
                )
                verdict = Markup("<p>{}</p>").format(remarks)
                key = verdict + key_to(rendered, question, with_rubric=True)
                cell.metadata[TAG]["for_teacher"] = aside(key, say(variant.language, "print_confidential"))
                if self.assignment.solutions and (solution := key_to(rendered, question, with_rubric=False)):
                    shown.append(aside(solution))
        return shown


class _Seen:
    """The answers of the last marking, which nbgrader deletes before the next. A manual grade was given for those."""

    def __init__(self, assignment: Assignment, student: str) -> None:
        name = sha256(json.dumps([assignment.name, assignment.notebook, student]).encode()).hexdigest()[:24]
        self.path = Path(assignment.course.root, ".answers-seen", name)
        self.before: object = None
        self.now: dict[str, str] = {}
        with suppress(OSError, ValueError):
            self.before = json.loads(self.path.read_bytes())

    def has_changed(self, name: str, answer: str) -> bool:
        self.now[name] = digest(answer)
        return bool(within(self.before, name) != self.now[name])

    def save(self) -> None:
        if self.now != self.before:
            replace_files({self.path: json.dumps(self.now).encode()})


def refuse_outdated_gradebook(assignment: Assignment, gradebook: Any) -> None:
    known = [each for each in gradebook.assignments if each.name == assignment.name]
    cells = [
        cell for each in known for nb in each.notebooks if nb.name == assignment.notebook for cell in nb.grade_cells
    ]
    if {cell.name: cell.max_score for cell in cells} != {box.grade_id: box.points for box in assignment.boxes}:
        raise fault(
            Place(str(assignment.exam.path)),
            f"Its questions or their points are not those in the gradebook. Run `nbgrader generate_assignment "
            f"{assignment.name} --force`, or undo the edit.",
        )
