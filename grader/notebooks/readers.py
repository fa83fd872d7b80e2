"""Questions that can read an answer but not mark it. Their description goes to students, so it holds no key."""

import json
from string import ascii_uppercase

from grader import limits
from grader.formula.workings import Definitions, Workings
from grader.marking.answer import check_limits, is_blank
from grader.marking.channels import Description
from grader.marking.question import Paper, Reading
from grader.notebooks.layout import AnswerCell, Variants
from grader.questions.types import TYPES, class_for
from grader.render.data_files import data_files
from grader.units.precise import ZERO, precisely


def describe_questions(notebook: str, boxes: list[AnswerCell], variants: Variants) -> str:
    questions = {box.number: {"cell": box.grade_id, **_described(box, variants)} for box in boxes}
    language = next(iter(variants.values())).language
    content = {"format": 1, "notebook": notebook, "language": language, "questions": questions}
    if files := dict(
        file for each in variants.values() for text in each.exercise.asked for file in data_files(text, each)
    ):
        content["files"] = files
    return json.dumps(content, ensure_ascii=False, separators=(",", ":"))


def _described(box: AnswerCell, variants: Variants) -> Description:
    variant, question = box.question(variants)
    return {"type": question.type, "id": question.id, **question.describe(variant.paper)}


class Reader:
    @precisely
    def __init__(self, described: Description, language: str) -> None:
        self.language, self.type = language, described["type"]
        self.question = class_for(TYPES[self.type], keys=described).from_description(described)
        directions = {axis: (ZERO,) * 3 for axes in described.get("frames", {}).values() for axis in axes}
        orders = {self.question.id: tuple(f"\0{letter}" for letter in ascii_uppercase[: described.get("choices", 0)])}
        self.paper = Paper(language, Workings(Definitions({}), directions), orders, lambda *_: "")

    @precisely
    def read(self, text: str) -> list[Reading]:
        """The likeliest first; none for a blank. Raises `Unreadable`."""
        if len(text) <= limits.ANSWER_CHARACTERS and is_blank(text):
            return []
        check_limits(text, self.question)
        return list(self.question.read_in_notebook(text.strip(), self.paper))
