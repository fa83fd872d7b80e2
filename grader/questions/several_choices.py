"""Choices of which several may be right, answered by their letters or by ticks."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from string import ascii_uppercase as LETTERS
from typing import Any

from grader.errors import Unreadable, listed
from grader.files import nodes
from grader.files.nodes import Node
from grader.formula.formula import Formula
from grader.formula.kinds import Kind, Unusable, Words
from grader.formula.scope import Scope
from grader.formula.tree import Call, Tree, Word
from grader.formula.values import Array
from grader.formula.workings import Undefined
from grader.marking.channels import BoxShape, Description, ExportedAs
from grader.marking.mark import Status
from grader.marking.policy import Policy
from grader.marking.question import Paper, Reading
from grader.marking.verdict import RIGHT, Verdict
from grader.messages import say
from grader.questions.choice import ChoiceQuestion, ChoiceReading
from grader.units.precise import ONE

_SEPARATOR = re.compile(r"[,;+&\n]|(?<!\w)(?i:et|and)(?!\w)")
_HEADING = re.compile(r"(?i)^(?:les |the )?(?:r[ée]ponses?|choix|answers?|choices?|options?)(?: sont| are)?\b ?:? ?")
_HYPHENATED = re.compile(r"[A-Za-z](?: ?[-–] ?[A-Za-z])+\.?")
_NONE = ""  # what a formula gives for "no choice here"


@dataclass(slots=True)
class TicksReading(ChoiceReading):
    ticked: frozenset[str] = frozenset()


class SeveralChoicesQuestion(ChoiceQuestion):
    box = BoxShape.TICKS
    exported_as = ExportedAs.ESSAY
    credits_parts = True

    partial_credit = True

    def tree_of(self, node: Node, scope: Scope) -> Tree:
        return Call("list", tuple(ChoiceQuestion.tree_of(self, item, scope) for item in _items(node)))

    def check(self, scope: Scope) -> Kind:
        self.answer = self.load_answer(self.required("answer"), scope)
        return Unusable("has several right choices, so it has no one value")

    def load_answer(self, node: Node, scope: Scope) -> Formula:
        trees = tuple(self._item(item, scope) for item in _items(node))
        if not trees:
            raise node.fault("List the right choices here. If none may be right, add a choice that says so.")
        return Formula("", Call("list", trees), Unusable("is a list of choices"), node.place)

    def _item(self, node: Node, scope: Scope) -> Tree:
        if node.string() in self.choices:
            return Word(node.string())
        self._refuse_unknown_word(node, scope)
        formula = scope.formula(node)
        if not isinstance(formula.kind, Words):
            raise node.fault(f'The id of a choice is needed here, as in `if(a > b, "{next(iter(self.choices))}", "")`.')
        if strays := sorted(formula.kind.possible - {*self.choices, _NONE}):
            raise node.fault(self._no_such_choice(strays[0]))
        return formula.tree

    def complete(self, scope: Scope, policy: Policy) -> None:
        self.partial_credit = self.flag("partial_credit", scope, default=True)
        super().complete(scope, policy)

    def read(self, text: str, paper: Paper) -> list[ChoiceReading]:
        order = paper.orders[self.id]
        ways = [self._ticked(text, paper) if order else []]
        if len(ways[0]) == 2 and _HYPHENATED.fullmatch(text):  # less likely, `A-C` is all from A to C
            ways.append(list(order[order.index(ways[0][0]) : order.index(ways[0][1]) + 1]))
        return [
            TicksReading(
                ", ".join(self._shown(each, paper) for each in order if each in way), False, "", frozenset(way)
            )
            for way in ways
        ]

    def passages(self, text: str) -> list[str]:
        """The letters of a sentence."""
        return [", ".join(letters)] if (letters := re.findall(r"(?<![\w'’])(?!I )[A-Z](?![\w’])", text)) else []

    def _ticked(self, text: str, paper: Paper) -> list[str]:
        """A choice's own text may hold a comma, so the longest stretch that names one is taken first."""
        text = _HEADING.sub("", text).strip(" .")
        text = text[1:-1] if re.fullmatch(r"\{.*\}|\[[^\[\]]*\]|\([^()]*\)", text) else text
        cuts = [(0, 0), *(each.span() for each in _SEPARATOR.finditer(text)), (len(text), len(text))][
            : 3 * len(LETTERS)
        ]
        found, at = [], 0
        while at < len(cuts) - 1:
            for end in range(min(at + 6, len(cuts) - 1), at, -1):
                with suppress(Unreadable):
                    found += self._named(text[cuts[at][1] : cuts[end][0]].strip(), paper)
                    break
            else:
                raise Unreadable("unknown_choices", text=text, last=LETTERS[len(paper.orders[self.id]) - 1])
            at = end
        if not found or cuts[-1][0] < len(text):
            raise Unreadable("unknown_choices", text=text, last=LETTERS[len(paper.orders[self.id]) - 1])
        return found

    def _named(self, piece: str, paper: Paper) -> list[str]:
        """One choice, or letters with spaces or nothing between."""
        with suppress(Unreadable):
            return [ChoiceQuestion.read(self, piece, paper)[0].choice] if piece else []
        order, letters = paper.orders[self.id], re.sub(r"[-– ()/.']", "", piece).upper()
        if len(set(letters)) < len(letters) or not set(letters) <= set(LETTERS[: len(order)]):
            return [ChoiceQuestion.read(self, word, paper)[0].choice for word in piece.split()[: len(LETTERS) + 1]]
        return [order[LETTERS.index(letter)] for letter in letters]

    def reference(self, paper: Paper) -> Any:
        right: Array = paper.workings.value(self.id)
        if stray := next((each for each in _right(right) if each not in paper.orders[self.id]), None):
            raise Undefined(f"the choice `{stray}` was not among those issued")
        if not _right(right):
            raise Undefined("no choice is right. Add one that says so")
        return right

    def compare(self, reading: ChoiceReading, expected: Any, paper: Paper) -> Verdict | None:
        assert isinstance(reading, TicksReading)
        return RIGHT if reading.ticked == _right(expected) else None

    def explain(self, reading: ChoiceReading, expected: Sequence[Any], paper: Paper) -> Verdict:
        assert isinstance(reading, TicksReading)
        shares = zip(map(_right, expected), (ONE, self.policy.follow_through), strict=False)
        return max((self._in_part(reading.ticked, *each, paper) for each in shares), key=lambda verdict: verdict.credit)

    def _in_part(self, ticked: frozenset[str], right: frozenset[str], share: Decimal, paper: Paper) -> Verdict:
        """A wrong tick cancels a right one, and ticking everything earns nothing."""
        language, order = paper.language, paper.orders[self.id]
        extra = [LETTERS[at] for at, choice in enumerate(order) if choice in ticked - right]
        score = len(ticked & right) - len(extra) if self.partial_credit and len(ticked) < len(order) else 0
        remarks = [say(language, "incorrect")]
        remarks += [say(language, "labels_missing", count=len(right - ticked))] * bool(right - ticked)
        remarks += [say(language, "labels_extra", labels=listed(extra))] * bool(extra)
        return Verdict(Status.INCORRECT, share * max(score, 0) / len(right), tuple(remarks))

    def coincides(self, value: Any, expected: Any, paper: Paper) -> bool:
        return _right(value) == _right(expected)

    def own_result(self, reading: ChoiceReading) -> Any:
        return None

    def is_real_work(self, expected: Any) -> bool:
        return bool(_right(expected))

    def chosen(self, expected: Any, paper: Paper) -> list[tuple[str, str]]:
        return [pair for pair in zip(LETTERS, paper.orders[self.id], strict=False) if pair[1] in _right(expected)]

    def model_answer(self, expected: Any, paper: Paper) -> str:
        return ", ".join(letter for letter, _ in self.chosen(expected, paper))

    def hint(self, language: str, *, shows_unit: bool) -> str:
        return say(language, "sheet_hint_letters")

    def describe(self, paper: Paper) -> Description:
        return super().describe(paper) | {"multiple": True}

    def read_in_notebook(self, text: str, paper: Paper) -> list[Reading]:
        return [Reading(self.model_answer(Array(tuple(self._ticked(text, paper))), paper), False)]


def _items(node: Node) -> list[Node]:
    return node.items() if isinstance(node, nodes.Sequence) else [node]


def _right(choices: Array) -> frozenset[str]:
    return frozenset(choices) - {_NONE}
