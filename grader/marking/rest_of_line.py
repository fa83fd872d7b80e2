"""Accounting for what a line holds beside its answer. A label and earlier working pass; the teacher sees the rest."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from grader.algebra.alphabet import RUN, Alphabet, key
from grader.algebra.left_sides import ALTERING, CALLED, NAME, is_label
from grader.algebra.lines import Line, Link
from grader.algebra.members import as_compared
from grader.algebra.words import cut
from grader.formula.kinds import Amount, Vector
from grader.formula.scope import Scope
from grader.patterns import lazy
from grader.units.vocabulary import STANDARD

_DANGLING = lazy(r"^[*/^·.!]|[-+*/^·.]$|[^\w\s'()\[\]|+*/^·.,;:°%!√∧∂∑∫\ue000-\ue003\u0300-\u036f-]")
_RESULT_THEN_LABEL = lazy(rf"(?P<result>.+?)(?: ?[/|,&] ?| )(?P<label>{NAME.pattern})")
# A power of ten, a temperature's unit, a probability and a concentration.
_NO_NAME = lazy(r"(?<=[0-9])[eE](?=[-+]?[0-9])|°[CF]|\bP\([^()]*[<>=≤≥][^()]*\)|\[[A-Z][^\[\]]*[-+]\]")
_RESULT_THEN_WORDS = lazy(r"([-+]?[0-9][0-9.,]* ?[^\s0-9]*) [a-zà-ÿ]{4,} .*[^\W\d]")  # `5 m whereas x`
_MOST_RESULTS = 6


@dataclass(frozen=True, slots=True)
class SideResult:
    """Something that a line states beside its answer, and that may be a second one."""

    text: str
    is_apart: bool = False  # under another label
    leads_on: bool = False  # to the answer, by a word such as "so"


@dataclass
class Names:
    """An exercise's names, as they bear on one question's answers."""

    scope: Scope | None = None
    asked: frozenset[str] = field(default_factory=frozenset)  # those of the quantity that is asked for

    @cached_property
    def alphabet(self) -> Alphabet:
        kinds = self.scope.kinds if self.scope else {}
        names = [name for name, kind in kinds.items() if isinstance(kind, Amount | Vector) and " " not in name]
        return Alphabet(names, self.scope.spellings if self.scope else {})

    def within(self, text: str) -> tuple[set[str], set[str]]:
        """The exercise's names in a formula, and the others."""
        known, unknown = set(), set()
        for run in NAME.findall(CALLED.sub(" ", _NO_NAME.sub(" ", text[:200]))):
            if words := cut(run, self.alphabet):
                known |= {name for kind, name in words if kind == "name"}
            else:
                unknown.add(run)
        return known, unknown

    def is_given(self, label: str) -> bool:
        """Whether it names one of the exercise's data, which a student may well write out again."""
        name = self.alphabet.find(label)
        return bool(self.scope and name and name not in self.asked and name not in self.scope.questions)

    def has_dimension(self, name: str) -> bool:
        kind = self.scope.kinds[name] if self.scope else None
        return not isinstance(kind, Amount) or bool(kind.dimension)

    def hides_in(self, label: str) -> bool:
        """Whether one word is the name asked for, altered: `mv` or `v'` for v. `Fk` is F with a subscript."""
        label = label.partition("(")[0]
        if len(label) < 2 or self.alphabet.find(label):
            return False
        words = cut(label.rstrip("'"), self.alphabet) if RUN.fullmatch(label) else None
        return bool(words and words[-1][1] in self.asked)

    def is_asked(self, label: str) -> bool:
        return self.alphabet.find(label.partition("(")[0].strip()) in self.asked

    def is_altered(self, left: str) -> bool:
        """Whether a left side that is no label may hold the quantity asked for: `2T` and `T - W` do, and `P/v` not."""
        known, unknown = self.within(left)
        is_its_rate = left.startswith("d") and self.is_asked(left[1:].partition("/")[0])
        if known & self.asked or is_its_rate or _DANGLING.search(_NO_NAME.sub("1", left)) or ALTERING.search(left):
            return True
        # With one unknown it is an equation to solve, unless its dimension says that the unknown is something else.
        is_product = not re.search(r"(?<=[^(^*/])[-+]", left)
        return len(unknown) == 1 and not (is_product and any(map(self.has_dimension, known)))


def is_in_prompt(left: str, prompt: str) -> bool:
    """Whether the prompt itself asks for `σ²` or `cos φ`."""
    words = [word.strip(".,;:?") for word in prompt.split()]
    pieces = [member for maths in re.findall(r"\$+([^$]+)\$", prompt) for member in maths.split("=")]
    pieces += [*words, *map(" ".join, pairwise(words))]
    return as_compared(left) in map(as_compared, pieces)


def results_beside(line: Line, names: Names) -> Iterator[SideResult]:
    """The other members of its statement, and what other statements end in. Those nearest the answer come first."""
    label = line.members[0] if len(line.members) > 1 else ""
    for member in line.members[bool(label and is_label(label)) : -1][::-1][:_MOST_RESULTS]:
        yield from _in_member(member, names)
    for other in line.others[::-1][:_MOST_RESULTS]:
        *before, last = other.members
        is_same = not label or not before or key(before[0]) == key(label)
        if before and not is_label(before[0]):
            continue  # an equation that leads to the answer
        if is_same:
            yield SideResult(last)
        elif not _is_a_step(before[0], last, line, names):
            leads_on = other.link is Link.SO and not names.is_asked(before[0])
            if not (leads_on and names.is_asked(label)):
                yield SideResult(last, is_apart=True, leads_on=leads_on)


def _is_a_step(name: str, value: str, line: Line, names: Names) -> bool:
    """Whether a result under another label is working: data, a balance, or something that the answer goes on from."""
    if names.is_asked(name):
        return False
    label, working = line.members[0], " ".join(line.members[1:-1])
    if names.is_given(name) or value == "0" or re.search(rf"(?<![^\W\d]){re.escape(name)}(?![0-9])", working):
        return True
    is_its_twin = len(name) == len(label) and name[0] == label[0]  # `Ra` and `Rb`
    return names.is_asked(label) and not is_its_twin and not names.alphabet.find(name)


def _in_member(member: str, names: Names) -> Iterator[SideResult]:
    """In `Ra = 210 N Rb = 640 N`, the middle member is a result and the next one's label."""
    yield SideResult(member)
    glued = _RESULT_THEN_LABEL.fullmatch(member) if len(member) < 100 else None
    is_its_unit = glued and glued["result"][-1].isdigit() and STANDARD.knows(glued["label"])
    if said := _RESULT_THEN_WORDS.match(member):
        yield SideResult(said[1], is_apart=True)
    if not glued or is_its_unit or names.is_given(glued["label"]):
        return
    # In `F = m g = kx`, letters that the exercise does not know are working.
    if re.match("[-+]?[0-9]", member) or (member[:1].isalpha() and not names.within(glued["result"])[1]):
        yield SideResult(glued["result"], is_apart=True)
