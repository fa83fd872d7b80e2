"""What every type of question has: how it is loaded, how it is marked, and what the channels ask of it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from types import MappingProxyType
from typing import Any, ClassVar, Generic, Protocol, Self, TypeVar

from grader import limits
from grader.algebra.left_sides import is_label
from grader.algebra.lines import Line, Link
from grader.errors import Place, fault
from grader.files import nodes
from grader.files.nodes import Node
from grader.formula.formula import as_real
from grader.formula.kinds import Kind, Unusable
from grader.formula.scope import Scope
from grader.formula.texts import Text
from grader.formula.tree import Name, Tree
from grader.formula.workings import Value, Workings
from grader.marking.channels import BoxShape, Description, ExportedAs, InLetters
from grader.marking.mark import Ruling, Status
from grader.marking.measure import Measure
from grader.marking.policy import POLICY_KEYS, Policy, read_credit
from grader.marking.precision import Precision
from grader.marking.rest_of_line import Names, SideResult, is_in_prompt, results_beside
from grader.marking.verdict import Verdict
from grader.messages import say
from grader.units.doubts import Habits, other_ways
from grader.units.precise import ONE, ZERO

COMMON_KEYS = (
    "id",
    "type",
    "prompt",
    "points",
    "solution",
    "mistakes",
    "also",
    "hints",
    "latex",
    "aliases",
    *POLICY_KEYS,
)
MISTAKE_KEYS = ("id", "answer", "credit", "feedback")


class Expected(Protocol):
    """An `answer` of the file: the question's own, one under `also`, or a mistake's."""

    @property
    def names(self) -> tuple[str, ...]: ...

    def value(self, workings: Workings) -> Any: ...


@dataclass(frozen=True, slots=True)
class Mistake:
    id: str
    answer: Expected
    credit: Decimal
    feedback: Text
    place: Place


@dataclass(slots=True)
class Paper:
    """What a student has in front of them, as a question sees it: their language, values and order of choices."""

    language: str
    workings: Workings
    orders: Mapping[str, tuple[str, ...]]  # of each question's choices
    fill: Callable[..., str]  # a Text, in a language or in the paper's


@dataclass(slots=True)
class Reading:
    """One way to understand what was typed."""

    shown: str
    as_likely: bool  # as the first reading, so that the better of the two counts with no review
    latex: str = field(default="", kw_only=True)  # of a formula
    line: Line | None = field(default=None, kw_only=True)  # when it holds more than the answer
    habits: Habits | None = field(default=None, kw_only=True)  # with the doubts that it met, if any

    @property
    def has_no_unit(self) -> bool:
        """Whether it is numeric and none was typed, so that the unit beside its box applies."""
        return getattr(self, "is_bare", False)


R = TypeVar("R", bound=Reading)


class Question(ABC, Generic[R]):
    type: ClassVar[str]
    keys: ClassVar[tuple[str, ...]] = ("answer",)
    longest: ClassVar[int] = limits.ANSWER_CHARACTERS
    credits_parts: ClassVar[bool] = False  # whether `explain` may give credit
    is_guessable: ClassVar[bool] = False  # then it must agree with the student's nearest results to follow from them
    takes_work: ClassVar[bool] = False  # whether comparing must be kept within an allowance
    is_free: ClassVar[bool] = False  # any value in a range is right, and later questions are marked on the student's

    # What the channels ask. No code outside `questions/` knows one type from another in any other way.
    box: ClassVar[BoxShape] = BoxShape.LINE
    exported_as: ExportedAs = ExportedAs.ESSAY
    is_a_number: ClassVar[bool] = False  # its reference is one real number, in `measure`
    is_a_list: ClassVar[bool] = False  # it is typed as items with separators, which a spreadsheet may run together
    is_marked_by_hand: ClassVar[bool] = False  # it has a `rubric` and no reference
    has_steps: ClassVar[bool] = True  # whether a worked solution can be made from its formula
    size_name: ClassVar[str] = "of norm "  # what `size` gives, in `check`'s ranges
    last_step: ClassVar[str] = "= "  # the LaTeX that leads from its formula to the model answer

    answer: Expected
    measure: Measure | None = None  # the unit and the tolerance, if the answer is numeric
    precision: Precision | None = None
    choices: Mapping[str, Text] = MappingProxyType({})
    shuffle = False
    any_multiple = False
    rubric = Text()
    on_paper = False  # the work is a drawing, so what was typed says nothing of it
    lines = 0  # the height of its box on a sheet, if the author set it
    grid = (1, 1)  # the rows and columns of its box

    def __init__(self, name: str, fields: Mapping[str, Node], place: Place) -> None:
        self.id, self.fields, self.place = name, fields, place
        self.points = ONE
        self.ruling: Ruling | None = None  # an exam's
        self.policy = Policy()
        self.prompt = self.solution = Text()
        self.mistakes: list[Mistake] = []
        self.alternatives: list[Expected] = []  # just as right as the answer
        self.practice_hints: list[Text] = []
        self.names = Names()
        self.forks: list[Question[Any]] = []  # the questions that it is worked out from, which have alternatives
        self.is_carried = True  # whether another question's answer may follow from this one's

    # Loading. `definition`, `check` and `complete` each run for all the questions before the next one does.

    def settled(self, scope: Scope) -> "Question[Any]":
        """This question, or one of another class if the kind of its answer calls for that."""
        return self

    def definition(self, scope: Scope) -> Tree | None:
        """What the question's id stands for in other formulas."""
        return None

    def check(self, scope: Scope) -> Kind:
        """Load the answer, once the names that its definition uses have their kinds."""
        self.answer = self.load_answer(self.required("answer"), scope)
        return Unusable(f"is a `{self.type}` question, which has no value")

    @abstractmethod
    def load_answer(self, node: Node, scope: Scope) -> Expected: ...

    def complete(self, scope: Scope, policy: Policy) -> None:
        problems = scope.problems
        self.policy, self.any_multiple = policy.with_fields(self.fields, scope), self.flag("any_multiple", scope)
        definition = scope.trees.get(self.id)
        self.names = Names(scope, frozenset([self.id, *([definition.name] if isinstance(definition, Name) else [])]))
        self.prompt = scope.text(self.fields.get("prompt"))
        self.solution = scope.text(self.fields.get("solution")).as_solution()
        self.practice_hints = [scope.text(node) for node in _one_or_several(self.fields.get("hints"), scope)]
        self.points = problems.attempt(lambda node: read_points(node, scope), self.fields.get("points"), ONE)
        for node in problems.items(self.fields.get("mistakes")):
            with problems.gather():
                self.mistakes.append(self._mistake(node, scope))
        for node in _one_or_several(self.fields.get("also"), scope):
            with problems.gather():
                self.alternatives.append(self.load_alternative(node, scope))

    def load_alternative(self, node: Node, scope: Scope) -> Expected:
        return self.load_answer(node, scope)

    def flag(self, key: str, scope: Scope, *, default: bool = False) -> bool:
        return scope.problems.attempt(Node.flag, self.fields.get(key), default)

    def required(self, key: str) -> Node:
        if key not in self.fields:
            raise fault(self.place, f"The question `{self.id}` needs `{key}`.")
        return self.fields[key]

    def _mistake(self, node: Node, scope: Scope) -> Mistake:
        fields = node.fields(MISTAKE_KEYS, scope.problems)
        feedback = scope.text(fields.get("feedback")).as_solution()
        credit = scope.problems.attempt(lambda node: read_credit(node, scope), fields.get("credit"), ZERO)
        if "id" not in fields or "answer" not in fields:
            raise node.fault("A mistake needs an `id` and an `answer`.")
        if any(mistake.id == fields["id"].string() for mistake in self.mistakes):
            raise fields["id"].fault(f"`{self.id}` has two mistakes named `{fields['id'].string()}`.")
        return Mistake(fields["id"].string(), self.load_answer(fields["answer"], scope), credit, feedback, node.place)

    @property
    def uses(self) -> list[str]:
        """The names in its answers and in its mistakes."""
        answers = (self.answer, *self.alternatives, *(each.answer for each in self.mistakes))
        return [name for answer in answers for name in answer.names]

    @property
    def own_choices(self) -> list[str]:
        """The earlier questions whose values the student picks, and which its reference then follows."""
        return [each.id for each in self.forks if each.is_free]

    def asked(self) -> list[Text]:
        """The texts that a student sees before answering."""
        return [self.prompt]

    def kept_back(self) -> list[Text]:
        return [self.solution, *self.practice_hints, *(mistake.feedback for mistake in self.mistakes)]

    # Marking

    @abstractmethod
    def read(self, text: str, paper: Paper) -> Sequence[R]:
        """The likeliest reading first. Raises `Unreadable`."""

    def read_with(self, text: str, paper: Paper, habits: Habits) -> Sequence[R]:
        """For a type whose reader has doubts, which `habits` settles."""
        return self.read(text, paper)

    def other_readings(self, text: str, paper: Paper, first: Habits | None) -> Iterable[R]:
        """With the doubts that `first` met settled in less likely ways. Sought only when `read` gives nothing right."""
        ways = other_ways(partial(self.read_with, text, paper), first, len(text)) if first and first.met else ()
        return (reading for way in ways for reading in way)

    def reservation(self, reading: R, has_credit: bool, paper: Paper) -> str | None:
        """Why the teacher must see what the reading's line holds beside the answer: a key of the catalogues."""
        line = reading.line
        assert line
        left = line.members[0] if len(line.members) > 1 else ""
        if left and self.alters_name(left, reading, paper) and not is_in_prompt(left, paper.fill(self.prompt)):
            return "review_left_side"
        if has_credit and any(other.link is Link.WHERE for other in line.others):
            return "review_condition"
        if has_credit and any(self.is_second_answer(each, reading, paper) for each in results_beside(line, self.names)):
            return "review_second_answer"
        return None

    def alters_name(self, left: str, reading: R, paper: Paper) -> bool:
        """Whether what stands before `=` is neither a label nor working."""
        return self.names.hides_in(left) if is_label(left) else self.names.is_altered(left)

    def is_second_answer(self, result: SideResult, reading: R, paper: Paper) -> bool:
        """Whether it could be this question's answer, and is another."""
        return False

    def shown(self, reading: R, language: str) -> str:
        """Any of the readings, of which only the first is sure to hold its text."""
        return reading.shown

    def when_blank(self, language: str) -> Verdict:
        return Verdict(Status.BLANK, remarks=(say(language, "blank"),))

    def passages(self, text: str) -> Sequence[str]:
        """Parts of an unreadable answer. If one of them is right, the teacher decides."""
        return ()

    def reference(self, paper: Paper) -> Any:
        """Raises `Undefined`."""
        return self.answer.value(paper.workings)

    def objection(self, reading: R, paper: Paper) -> Verdict | None:
        """A verdict that needs no comparison, such as a unit of the wrong kind."""
        return None

    @abstractmethod
    def compare(self, reading: R, expected: Any, paper: Paper) -> Verdict | None:
        """The verdict if the reading is the expected value, else None."""

    @abstractmethod
    def explain(self, reading: R, expected: Sequence[Any], paper: Paper) -> Verdict:
        """The verdict on a wrong reading. `expected` holds the reference, then what the student's own results give."""

    def coincides(self, value: Any, expected: Any, paper: Paper) -> bool:
        """Whether a student who found `value` would be taken to have found `expected`."""
        typed = self.model_answer(value, paper)
        return bool(typed and self.compare(self.read(typed, paper)[0], expected, paper))

    def ratio(self, reading: R, expected: Any, paper: Paper) -> float | None:
        """The number that `expected` must be multiplied by to give the reading, if there is one."""
        return None

    def own_result(self, reading: R) -> Value | Tree | None:
        """What the student may have carried into later questions."""
        return None

    def in_order_of(self, own: Any, reference: Any) -> Any:
        """An own result whose items may be typed in any order, in that which later formulas count on."""
        return own

    def is_real_work(self, expected: Any) -> bool:
        """Whether an answer that follows from wrong ones still shows anything."""
        return True

    @abstractmethod
    def model_answer(self, expected: Any, paper: Paper) -> str | None:
        """`expected`, as a student would type it."""

    def printed_answer(self, expected: Any, paper: Paper) -> str | None:
        """As a correction states it, with no more figures than make sense."""
        return self.model_answer(expected, paper)

    def model_latex(self, expected: Any, paper: Paper) -> str | None:
        """`expected` typeset, if it is a formula."""
        return None

    # Showing

    def hint(self, language: str, *, shows_unit: bool) -> str:
        """How the answer is to be written."""
        hints = [say(language, f"sheet_hint_{self.type}")]
        if self.measure and self.measure.needs_unit and not shows_unit:
            hints.append(say(language, "sheet_hint_unit"))
        if self.precision:
            hints.append(self.precision.hint(language))
        return ", ".join(hints)

    def text_of(self, choice: str) -> Text:
        """A choice that was issued and has since been removed is left with its id."""
        return self.choices.get(choice) or Text({"": (choice,)})

    def chosen(self, expected: Any, paper: Paper) -> list[tuple[str, str]]:
        """The letter and the id of each right choice."""
        return []

    def size(self, value: Any) -> Decimal:
        """A value as one number in the question's unit, for `check`. Override it unless values are real numbers."""
        assert self.measure
        return self.measure.unit.from_si(as_real(value))

    def freedom(self, paper: Paper) -> str:
        """What else is right, when the reference is only one of many: "or any multiple of it"."""
        return say(paper.language, "any_multiple") if self.any_multiple else ""

    def accepted_values(self, expected: Any) -> list[tuple[Decimal, Decimal]]:
        """For an LMS that marks it as a number: each centre in its unit, with how far from that is right."""
        return []

    def accepted_range(self, expected: Any, language: str) -> str | None:
        """What else is right, for a teacher who marks by hand."""
        return None

    def is_right_to_its_last_digit(self, text: str, expected: Any, paper: Paper) -> bool:
        """Of an accepted answer in an answer key, where the tolerance would hide a slip in the formula."""
        return True

    @property
    def lost_in_exports(self) -> list[str]:
        """What an LMS that marks it does otherwise, as sentences for the teacher."""
        return []

    @property
    def labels(self) -> tuple[str, ...]:
        """Those that its answer lists."""
        return ()

    @property
    def in_letters(self) -> InLetters | None:
        """Its answer, if that is a formula."""
        return None

    # In a student's notebook, which shows how an answer is read and must hold no key.

    def describe(self, paper: Paper) -> Description:
        """All that `from_description` needs, as JSON."""
        return {}

    @classmethod
    def from_description(cls, description: Description) -> Self:
        """A question that can read an answer, and cannot mark it."""
        return cls("q", {}, Place(""))

    def read_in_notebook(self, text: str, paper: Paper) -> Sequence[Reading]:
        """For a question that `from_description` made. Raises `Unreadable`."""
        return self.read(text, paper)


def _one_or_several(node: Node | None, scope: Scope) -> list[Node]:
    return scope.problems.items(node) if not node or node.is_empty or isinstance(node, nodes.Sequence) else [node]


def read_points(node: Node, scope: Scope) -> Decimal:
    points = scope.quantity(node)
    if points.unit.dimension or points.unit.factor != 1 or not 0 <= points.number <= 10_000:
        raise node.fault("`points` is a number from 0 to 10000.")
    return points.number
