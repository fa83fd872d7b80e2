"""Marking what a student handed in, for the id that nbgrader collected."""

from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from grader.errors import InputError, Place, Problem
from grader.marking.mark import Mark, Status
from grader.marking.paper import as_mark
from grader.marking.question import Verdict
from grader.messages import say
from grader.notebooks.assignment import Assignment
from grader.notebooks.handed import Handed, Script, read_notebook, read_script, within
from grader.notebooks.helpers import names_of
from grader.notebooks.layout import Box, Variants, digests_of
from grader.units.precise import precisely

# Why a person must look, as keys of the catalogues, with what the teacher is told.
_WITHHELD = {
    "review_damaged": "",
    "notebook_deleted": "has lost its answer cell",
    "review_conflict": "has several answers",
    "notebook_elsewhere": "has no answer, but one may be in another cell or notebook, or in an output that was cleared",
}
_DOUBTFUL = {"notebook_other_values": "", "notebook_moved": "has its answer cell under another question"}
_NOTED = {"notebook_copied": "has copies of its answer cell, with one answer between them"}


@dataclass(frozen=True, slots=True)
class Answer:
    text: str = ""
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class Marked:
    mark: Mark
    needs_a_person: bool


@dataclass(slots=True)
class Paper:
    answers: dict[str, Answer]  # by grade id
    script: Script
    notices: list[Problem] = field(default_factory=list)

    def as_json(self) -> dict[str, Any]:
        answers = {name: asdict(answer) for name, answer in self.answers.items()}
        return {"answers": answers, "notices": [notice.message for notice in self.notices]}


def read_paper(path: Path, assignment: Assignment, variants: Variants) -> Paper:
    boxes, place = assignment.boxes, Place(str(path))
    names = names_of({box.number: (box.question(variants)[1].id, box.grade_id) for box in boxes})
    try:
        script = read_script(read_notebook(path), names)
    except InputError as error:
        problem = error.problems[0]
        notice = Problem(problem.place, f"{problem.message} Every question needs a manual grade.")
        return Paper({box.grade_id: Answer(doubt="review_damaged") for box in boxes}, Script({}), [notice])
    paper, elsewhere = Paper({}, script), _in_other_notebooks(path, names)
    own = list(digests_of(assignment.exam, variants).items())
    foreign = {
        slot
        for slot, (name, digest) in enumerate(own)
        for shown in script.values
        if within(shown, name) not in (None, digest)
    }
    if foreign:
        message = (
            "This notebook showed other values than this student's. Answers that are not right need a manual grade."
        )
        paper.notices.append(Problem(place, message))
    for box in boxes:
        handed = script.answers[box.grade_id]
        texts = handed.texts[:1] if _agree(handed.texts, box, variants) else handed.texts
        doubt = _doubt(handed, texts, box.grade_id in elsewhere, box.slot in foreign)
        paper.answers[box.grade_id] = Answer(" | ".join(texts), doubt)
        if words := (_WITHHELD | _DOUBTFUL | _NOTED).get(doubt):
            paper.notices.append(Problem(place, f"Question {box.number} {words}."))
    return paper


def _doubt(handed: Handed, texts: list[str], is_in_a_copy: bool, showed_other_values: bool) -> str:
    found = {
        "review_conflict": len(texts) > 1,
        "notebook_deleted": not texts and not handed.cells,
        "notebook_elsewhere": not texts and (handed.may_be_elsewhere or is_in_a_copy),
        "notebook_other_values": texts and showed_other_values,
        "notebook_moved": handed.is_misplaced,
        "notebook_copied": len(handed.cells) > 1,
    }
    return next((doubt for doubt, holds in found.items() if holds), "")


def _agree(texts: list[str], box: Box, variants: Variants) -> bool:
    """A student may record 46.875 mm and also type 46.9 mm. Two guesses are never both right."""
    variant, question = box.question(variants)
    return len(texts) <= 1 or (
        len(texts) <= 5 and all(variant.mark({question.id: text})[question.id].credit == 1 for text in texts)
    )


def _in_other_notebooks(path: Path, names: dict[str, str]) -> set[str]:
    """nbgrader skips `exam-Copy1.ipynb`, in which the student may have worked."""
    found = set()
    for other in [each for each in sorted(path.parent.glob("*.ipynb")) if each != path][:20]:
        try:
            found |= {name for name, handed in read_script(read_notebook(other), names).answers.items() if handed.texts}
        except InputError:
            continue
    return found


@precisely
def mark_answers(boxes: list[Box], variants: Variants, answers: dict[str, Answer]) -> dict[str, Marked]:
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
            mark = as_mark(
                question, answer.text, Verdict(Status.REVIEW, remarks=(say(language, answer.doubt),)), language
            )
        elif is_doubtful or answer.doubt in _NOTED:
            remark = say(language, answer.doubt)
            mark = replace(mark, remarks=(*mark.remarks, remark), feedback=f"{mark.feedback} {remark}")
        marked[box.grade_id] = Marked(mark, is_doubtful or mark.status in (Status.REVIEW, Status.INVALID))
    _doubt_what_follows(boxes, variants, answers, marked)
    return marked


def _doubt_what_follows(
    boxes: list[Box], variants: Variants, answers: dict[str, Answer], marked: dict[str, Marked]
) -> None:
    """A wrong answer may follow from one that could not be used."""
    withheld = {box.key(variants) for box in boxes if answers[box.grade_id].doubt in _WITHHELD}
    for box in boxes if withheld else ():
        variant, question = box.question(variants)
        steps = {f"{variant.exercise.id}.{name}" for name in variant.exercise.definitions.steps(question.answer.names)}
        if marked[box.grade_id].mark.status is Status.INCORRECT and steps & withheld:
            marked[box.grade_id] = replace(marked[box.grade_id], needs_a_person=True)
