"""Prose, which only the teacher marks."""

from collections.abc import Sequence

from grader import limits
from grader.files.nodes import Node
from grader.formula.kinds import Kind, Unusable
from grader.formula.scope import Scope
from grader.formula.texts import Text
from grader.marking.channels import BoxShape
from grader.marking.policy import Policy
from grader.marking.question import Expected, Paper, Question, Reading
from grader.marking.verdict import Verdict, for_review
from grader.messages import say
from grader.questions.labels import Labels


class TextQuestion(Question[Reading]):
    type = "text"
    keys = ("rubric", "on_paper", "lines")
    longest = limits.PROSE_CHARACTERS
    box = BoxShape.PROSE
    is_marked_by_hand = True

    answer = Labels(())

    def check(self, scope: Scope) -> Kind:
        return Unusable("is a `text` question, which has no value")

    def load_answer(self, node: Node, scope: Scope) -> Expected:
        raise node.fault("A `text` question is marked by hand, so it has no mistakes. Describe them in its `rubric`.")

    def complete(self, scope: Scope, policy: Policy) -> None:
        super().complete(scope, policy)
        self.rubric = scope.text(self.fields.get("rubric"))
        self.on_paper = scope.problems.attempt(Node.flag, self.fields.get("on_paper"), False)
        self.lines = scope.problems.attempt(lambda node: node.whole(1, 25), self.fields.get("lines"), 0)

    def kept_back(self) -> list[Text]:
        return [*super().kept_back(), self.rubric]

    def when_blank(self, language: str) -> Verdict:
        if self.on_paper:
            return for_review(language, "review_on_paper")
        return super().when_blank(language)

    def read(self, text: str, paper: Paper) -> list[Reading]:
        return [Reading("", False)]

    def compare(self, reading: Reading, expected: object, paper: Paper) -> None:
        return None

    def explain(self, reading: Reading, expected: Sequence[object], paper: Paper) -> Verdict:
        return for_review(paper.language, "review_prose")

    def model_answer(self, expected: object, paper: Paper) -> None:
        return None

    def hint(self, language: str, *, shows_unit: bool) -> str:
        return say(language, "sheet_hint_apart") if self.on_paper else ""
