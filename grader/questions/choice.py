"""One of several choices, answered by its letter on the student's sheet, its id or its text."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from string import ascii_uppercase as LETTERS
from typing import Any

from grader.algebra.members import is_bracketed
from grader.errors import Unreadable, did_you_mean, listed, shorten
from grader.files import nodes
from grader.files.nodes import Node
from grader.formula.formula import Formula
from grader.formula.kinds import Kind, Words, describe_kind
from grader.formula.scope import Scope
from grader.formula.texts import Text
from grader.formula.tree import Tree, Word
from grader.formula.workings import Undefined
from grader.marking.channels import BoxShape, Description, ExportedAs
from grader.marking.mark import Status
from grader.marking.policy import Policy
from grader.marking.question import Paper, Question, Reading
from grader.marking.verdict import RIGHT, Verdict
from grader.messages import fold, say
from grader.units.tidy import plain_characters

_INTRODUCTION = re.compile(r"^(?:(?:la |the )?(?:reponse|choix|answer|choice|option)(?: est| is)?\b ?:? ?)")
_TRUTHS = {"true": "vrai", "false": "faux", "vrai": "true", "faux": "false"}
_LETTERED = re.compile(r"[(\[]?([a-z])(?:[)\].]*$| ?[)\].:-]+ ?(.+)| (.+))")


@dataclass(slots=True)
class ChoiceReading(Reading):
    choice: str


class ChoiceQuestion(Question[ChoiceReading]):
    type = "choice"
    keys = ("answer", "choices", "shuffle", "multiple", "partial_credit")
    is_guessable = True
    box = BoxShape.CHOICES
    exported_as = ExportedAs.CHOICE

    choices: dict[str, Text]

    def definition(self, scope: Scope) -> Tree:
        self.choices = {}
        if isinstance(given := self.required("choices"), nodes.Sequence):
            texts = [item.text if isinstance(item, nodes.Scalar) else "..." for item in given.children[:2]]
            example = ", ".join(map("{}: {}".format, ("first", "second"), map(shorten, texts)))
            raise given.fault(f"Each choice needs an id. Write `choices: {{{example}}}`, and then `answer: first`.")
        pairs = given.pairs()
        for key, _ in pairs[: 2 * len(LETTERS)]:
            if len(key.string()) == 1 and key.text.isalpha():
                scope.problems.add(
                    key.place, f"A choice's id may not be a single letter: `{key.text}` could be a letter on the sheet."
                )
            elif any(_plain(key.text) == _plain(other) for other in self.choices):
                scope.problems.add(key.place, f"`{key.text}` differs from another choice only in case or accents.")
            self.choices[key.text] = Text()
        if not 2 <= len(pairs) <= len(LETTERS):
            raise self.required("choices").fault(f"A choice question needs from 2 to {len(LETTERS)} choices.")
        return self.tree_of(self.required("answer"), scope)

    def tree_of(self, node: Node, scope: Scope) -> Tree:
        if isinstance(node, nodes.Sequence):
            raise node.fault("For several right choices, add `multiple: true`.")
        if node.string() in self.choices:
            return Word(node.string())
        self._refuse_unknown_word(node, scope)
        return scope.parse(node)

    def check(self, scope: Scope) -> Kind:
        self.answer = self.load_answer(self.required("answer"), scope)
        return Words(frozenset(self.choices))

    def load_answer(self, node: Node, scope: Scope) -> Formula:
        text = node.string()
        if text in self.choices:
            return Formula(text, Word(text), Words(frozenset([text])), node.place)
        self._refuse_unknown_word(node, scope)
        formula = scope.formula(node)
        if not isinstance(formula.kind, Words):
            raise node.fault(
                f"This is {describe_kind(formula.kind)}, and the id of a choice is needed, "
                f'as in `if(a > b, "{next(iter(self.choices), "yes")}", ...)`.'
            )
        if strays := sorted(formula.kind.possible - self.choices.keys()):
            raise node.fault(self._no_such_choice(strays[0]))
        return formula

    def _refuse_unknown_word(self, node: Node, scope: Scope) -> None:
        if re.fullmatch(r"[\w -]+", node.string()) and node.string() not in scope.kinds:
            raise node.fault(self._no_such_choice(node.string()))

    def _no_such_choice(self, word: str) -> str:
        hint = did_you_mean(word, self.choices)
        return f"`{shorten(word)}` is not a choice of `{self.id}`.{hint} Its choices are: {listed(self.choices)}."

    def complete(self, scope: Scope, policy: Policy) -> None:
        super().complete(scope, policy)
        self.shuffle = self.flag("shuffle", scope)
        for key, node in self.required("choices").pairs() if self.choices else ():
            self.choices[key.text] = scope.text(node) or self.text_of(key.text)

    def asked(self) -> list[Text]:
        return [self.prompt, *self.choices.values()]

    def read(self, text: str, paper: Paper) -> list[ChoiceReading]:
        order, typed = paper.orders[self.id], _plain(text)
        if not order:  # the issued one is lost, and so is the reference
            return [ChoiceReading("", False, "")]
        by_id = [choice for choice in order if _plain(choice) == typed]
        found = by_id or self._by_letter(_INTRODUCTION.sub("", typed), paper)
        found += self._by_text(typed, paper)
        if not found and typed in _TRUTHS:  # a spreadsheet keeps Vrai as a truth value, which has no language
            found = self._by_text(_TRUTHS[typed], paper)
        if not found and len(alike := self._by_text(typed, paper, _without_gaps)) == 1:
            found = alike
        if not found:
            raise Unreadable("unknown_choice", text=text, last=LETTERS[len(order) - 1])
        return [ChoiceReading(self._shown(choice, paper), False, choice) for choice in dict.fromkeys(found)]

    def _by_letter(self, typed: str, paper: Paper) -> list[str]:
        """`b`, `(B)` or `B) It stalls`. Other words after the letter may take it back, so they are not skipped."""
        order, match = paper.orders[self.id], _LETTERED.fullmatch(typed)
        if not match or (index := LETTERS.index(match[1].upper())) >= len(order):
            return []
        if not (rest := match[2] or match[3]):
            return [order[index]]
        if not self._by_text(rest, paper) and is_bracketed(rest):  # `B (It stalls)`, as the feedback shows it
            rest = rest[1:-1].strip(" .")
        named = self._by_text(rest, paper) or [choice for choice in order if _plain(choice) == rest]
        if order[index] in named:
            return [order[index]]
        if named and match[2]:
            raise Unreadable("several_answers")
        return []

    def _by_text(self, typed: str, paper: Paper, tidy: Callable[[str], str] = str) -> list[str]:
        return [
            choice
            for choice in paper.orders[self.id]
            if (text := self.choices.get(choice))
            and any(tidy(_plain(paper.fill(text, language or None))) == tidy(typed) for language in text.versions)
        ]

    def _shown(self, choice: str, paper: Paper) -> str:
        letter = LETTERS[paper.orders[self.id].index(choice)]
        return f"{letter} ({paper.fill(self.text_of(choice)).strip()})"

    def reference(self, paper: Paper) -> str:
        choice: str = paper.workings.value(self.id)
        if choice not in paper.orders[self.id]:
            raise Undefined(f"the choice `{choice}` was not among those issued")
        return choice

    def compare(self, reading: ChoiceReading, expected: str, paper: Paper) -> Verdict | None:
        return RIGHT if reading.choice == expected else None

    def explain(self, reading: ChoiceReading, expected: Sequence[str], paper: Paper) -> Verdict:
        return Verdict(Status.INCORRECT, remarks=(say(paper.language, "incorrect"),))

    def coincides(self, value: str, expected: str, paper: Paper) -> bool:
        return value == expected

    def own_result(self, reading: ChoiceReading) -> str:
        return reading.choice

    def model_answer(self, expected: str, paper: Paper) -> str:
        return LETTERS[paper.orders[self.id].index(expected)]

    def chosen(self, expected: Any, paper: Paper) -> list[tuple[str, str]]:
        return [(self.model_answer(expected, paper), expected)]

    def describe(self, paper: Paper) -> Description:
        return {"choices": len(paper.orders[self.id])}

    def read_in_notebook(self, text: str, paper: Paper) -> list[Reading]:
        """It knows the letters, and not their texts."""
        return [Reading(each.shown[0], False) for each in self.read(text, paper)]


def _without_gaps(text: str) -> str:
    """`DN 100` is `DN100`."""
    return re.sub(r"(?<=[a-z]) (?=[0-9])|(?<=[0-9]) (?=[a-z])", "", text)


def _plain(text: str) -> str:
    return fold(plain_characters(re.sub(r"[$«»“”\"]", "", text))).replace("_", " ").strip(" .!")
