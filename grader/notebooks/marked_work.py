"""Marking what a student handed in, for the id that nbgrader collected."""

import re
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from hashlib import file_digest
from pathlib import Path
from typing import Any

from grader.errors import InputError, Place, Problem
from grader.marking.answer import as_mark
from grader.marking.channels import BoxShape
from grader.marking.mark import Mark, Status
from grader.marking.verdict import for_review
from grader.messages import say
from grader.notebooks.assignment import Assignment
from grader.notebooks.found_answers import NotebookWork, read_notebook, read_work, within
from grader.notebooks.helpers import names_of
from grader.notebooks.layout import AnswerCell, Variants, digests_of
from grader.notebooks.statements import TAG
from grader.units.precise import precisely

# Why a person must look, as keys of the catalogues, with what the teacher is told.
_WITHHELD = {
    "review_damaged": "",
    "notebook_deleted": "has lost its answer cell",
    "review_conflict": "has several answers",
    "notebook_elsewhere": "has no answer, but one may be in another cell or notebook, or in an output that was cleared",
}
_DOUBTFUL = {
    "notebook_other_values": "",
    "notebook_moved": "has its answer cell under another question",
    "notebook_other_copy": "has another answer in a copy of the notebook",
    "notebook_lines": "",
}
_BULLET = re.compile(r"(?:[0-9]{1,3}[.)]|[-*+]) +(.+)")
_NOTED = {"notebook_copied": "has copies of its answer cell, with one answer between them"}


@dataclass(frozen=True, slots=True)
class NotebookAnswer:
    text: str = ""
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class NotebookMark:
    mark: Mark
    needs_a_person: bool


@dataclass(slots=True)
class MarkedWork:
    answers: dict[str, NotebookAnswer]  # by grade id
    work: NotebookWork
    file: str  # its digest
    notices: list[Problem] = field(default_factory=list)

    def as_json(self) -> dict[str, Any]:
        answers = {name: asdict(answer) for name, answer in self.answers.items()}
        return {"file": self.file, "answers": answers, "notices": [notice.message for notice in self.notices]}


def submitted_file(expected: Path) -> Path:
    """If the student renamed the notebook, the one file beside it that is ours."""
    others = [] if expected.exists() else renamed_notebooks(expected)
    return others[0] if len(others) == 1 else expected


def renamed_notebooks(expected: Path) -> list[Path]:
    def is_ours(path: Path) -> bool:
        with suppress(InputError):
            return any(within(cell, "metadata", TAG, "part") for cell in read_notebook(path)["cells"])
        return False

    return [path for path in sorted(expected.parent.glob("*.ipynb"))[:20] if path != expected and is_ours(path)]


def digest_of_file(path: Path) -> str:
    with suppress(OSError), path.open("rb") as file:
        return file_digest(file, "sha256").hexdigest()[:16]
    return ""


def other_values(work: NotebookWork, assignment: Assignment, variants: Variants) -> set[int]:
    """The places of the exercises that the notebook showed with other values than these."""
    if work.is_the_source and assignment.exam.randomize:  # released where the plugin did not load
        return set(range(len(variants)))
    own = enumerate(digests_of(assignment.exam, variants).items())
    return {slot for slot, (name, digest) in own for shown in work.values if within(shown, name) not in (None, digest)}


def read_paper(path: Path, assignment: Assignment, variants: Variants) -> MarkedWork:
    boxes, place = assignment.boxes, Place(str(path))
    names = names_of({box.number: (box.question(variants)[1].id, box.grade_id) for box in boxes})
    try:
        work = read_work(read_notebook(path), names)
    except InputError as error:
        problem = error.problems[0]
        notice = Problem(problem.place, f"{problem.message} Every question needs a manual grade.")
        answers = {box.grade_id: NotebookAnswer(doubt="review_damaged") for box in boxes}
        return MarkedWork(answers, NotebookWork({}), digest_of_file(path), [notice])
    paper, foreign = MarkedWork({}, work, digest_of_file(path)), other_values(work, assignment, variants)
    copies = [read_work(read_notebook(other), names).answers for other in renamed_notebooks(path)]
    if path.stem != assignment.notebook:
        message = (
            "The notebook was renamed, and is marked all the same. Its feedback cannot be fetched: send it by hand."
        )
        paper.notices.append(Problem(place, message))
    if foreign:
        message = "This notebook showed other values than this student's. Wrong answers need a manual grade."
        paper.notices.append(Problem(place, message))
    for box in boxes:
        found, question = work.answers[box.grade_id], box.question(variants)[1]
        texts = [_without_bullets(text) if question.is_a_list else text for text in found.texts]
        texts = texts[:1] if _agree(texts, box, variants) else texts
        in_a_copy = any(text not in found.texts for copy in copies for text in copy[box.grade_id].texts)
        takes_one_line = question.box in (BoxShape.NUMBER, BoxShape.LINE) and not question.is_a_list
        doubts = {
            "review_conflict": len(texts) > 1,
            "notebook_deleted": not texts and not found.cells,
            "notebook_elsewhere": not texts and (found.may_be_elsewhere or in_a_copy),
            "notebook_other_values": texts and box.slot in foreign,
            "notebook_moved": found.is_misplaced,
            "notebook_other_copy": in_a_copy,
            "notebook_lines": takes_one_line and any("\n" in text for text in texts),
            "notebook_copied": len(found.cells) > 1,
        }
        doubt = next((doubt for doubt, holds in doubts.items() if holds), "")
        paper.answers[box.grade_id] = NotebookAnswer(" | ".join(texts), doubt)
        if words := (_WITHHELD | _DOUBTFUL | _NOTED).get(doubt):
            paper.notices.append(Problem(place, f"Question {box.number} {words}."))
    return paper


def _without_bullets(text: str) -> str:
    """A list in Markdown: its numbers are not among the labels."""
    items = [_BULLET.fullmatch(line.strip()) for line in text.splitlines() if line.strip()]
    return "; ".join(item[1] for item in items if item) if len(items) > 1 and all(items) else text


def _agree(texts: list[str], box: AnswerCell, variants: Variants) -> bool:
    """A student may record 46.875 mm and also type 46.9 mm. Two guesses are never both right."""
    variant, question = box.question(variants)
    return len(texts) <= 1 or (
        len(texts) <= 5 and all(variant.mark({question.id: text})[question.id].credit == 1 for text in texts)
    )


@precisely
def mark_answers(
    boxes: list[AnswerCell], variants: Variants, answers: dict[str, NotebookAnswer]
) -> dict[str, NotebookMark]:
    typed: dict[str, dict[str, str]] = {name: {} for name in variants}
    for box in boxes:
        variant, question = box.question(variants)
        answer = answers[box.grade_id]
        typed[variant.exercise.id][question.id] = "" if answer.doubt in _WITHHELD else answer.text
    marks = {name: variant.mark(typed[name]) for name, variant in variants.items()}
    marked = {}
    for box in boxes:
        (variant, question), answer = box.question(variants), answers[box.grade_id]
        mark, language = marks[variant.exercise.id][question.id], variant.language
        is_doubtful = answer.doubt in _DOUBTFUL and mark.credit < 1
        if answer.doubt in _WITHHELD:
            mark = as_mark(question, answer.text, for_review(language, answer.doubt), language)
        elif is_doubtful or answer.doubt in _NOTED:
            remark = say(language, answer.doubt)
            mark = replace(mark, remarks=(*mark.remarks, remark), feedback=f"{mark.feedback} {remark}")
        marked[box.grade_id] = NotebookMark(mark, is_doubtful or mark.status in (Status.REVIEW, Status.INVALID))
    _doubt_what_follows(boxes, variants, answers, marked)
    return marked


def _doubt_what_follows(
    boxes: list[AnswerCell], variants: Variants, answers: dict[str, NotebookAnswer], marked: dict[str, NotebookMark]
) -> None:
    """A wrong answer may follow from one that could not be used."""
    withheld = {box.key(variants) for box in boxes if answers[box.grade_id].doubt in _WITHHELD}
    for box in boxes if withheld else ():
        variant, question = box.question(variants)
        steps = {f"{variant.exercise.id}.{name}" for name in variant.exercise.definitions.steps(question.answer.names)}
        if marked[box.grade_id].mark.status is Status.INCORRECT and steps & withheld:
            marked[box.grade_id] = replace(marked[box.grade_id], needs_a_person=True)
