"""What the questions that ask for a formula share: which names are letters, and how two formulas are compared."""

import re
from abc import abstractmethod
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import Any, ClassVar, Self

from grader.algebra.allowance import allowance
from grader.algebra.alphabet import Alphabet
from grader.algebra.expansion import Expansion
from grader.algebra.homogeneity import Inhomogeneous, dimension_of
from grader.algebra.members import formula_line
from grader.algebra.printing import Printer
from grader.algebra.program import Program, letters_of
from grader.algebra.real_parts import leaves_a_part_undone
from grader.algebra.sameness import Comparison, Sameness, same_function
from grader.errors import Unreadable, shorten
from grader.formula.letters import Spelling
from grader.formula.scope import Scope
from grader.formula.space import Space
from grader.formula.tree import Number, Tree, names_in
from grader.formula.values import Complex
from grader.formula.vectors import components
from grader.formula.workings import Undefined, Workings
from grader.marking.channels import Description, InLetters
from grader.marking.mark import Status
from grader.marking.policy import Policy
from grader.marking.question import Paper, Question, Reading
from grader.marking.verdict import RIGHT, Verdict, for_review
from grader.messages import LANGUAGES, say
from grader.questions.allowed_names import AllowedNames
from grader.questions.family import Family
from grader.units.dimension import ENERGY, PER_TIME, Dimension
from grader.units.doubts import Habits, likeliest_way
from grader.units.precise import ZERO
from grader.units.printing import describe

_LONGEST_SHOWN = 600
_DEFINITION = re.compile(r"(?P<formula>.{1,200}?),? (?:where|with|avec|où) (?P<name>\w+) ?= ?(?P<meaning>[^=]{1,40})")


@dataclass(slots=True, eq=False)
class SymbolicValue:
    """A formula for one student: its names mean what they do in these workings."""

    tree: Tree
    workings: Workings


@dataclass(frozen=True, slots=True)
class SymbolicAnswer:
    tree: Tree
    names: tuple[str, ...]

    def value(self, workings: Workings) -> SymbolicValue:
        return SymbolicValue(self.tree, workings)


@dataclass(slots=True)
class FormulaReading(Reading):
    tree: Tree
    wrong_shape: str = ""  # a key of the catalogues
    label: tuple[str, ...] | None = ()  # the name before `=`, or the two of a ratio


class SymbolicQuestion(Question[FormulaReading]):
    keys: ClassVar[tuple[str, ...]] = ("answer", "in_terms_of", "may_use")
    is_vector: ClassVar[bool] = False
    takes_work = True
    decide: ClassVar[Callable[[Comparison], Sameness]] = staticmethod(same_function)

    answer: SymbolicAnswer
    allowed: AllowedNames
    dimension: Dimension | None = None
    tolerance = 0.0
    family: Family | None = None  # when the answer is one of many
    takes_values: ClassVar[bool] = False  # parameters stand for their values, unless they are named as letters

    def definition(self, scope: Scope) -> Tree:
        return scope.parse(self.required("answer"))

    def complete(self, scope: Scope, policy: Policy) -> None:
        super().complete(scope, policy)
        if not scope.kinds[self.id]:
            return
        if "tolerance" in self.fields:
            if self.policy.tolerance.margin:
                raise self.fields["tolerance"].fault("A formula's tolerance is a percentage, such as `1%`, or `exact`.")
            self.tolerance = float(self.policy.tolerance.share)
        self.allowed = AllowedNames.load(
            self.id, self.answer.tree, self.fields, scope, with_axes=self.is_vector, with_values=self.takes_values
        )
        if self.any_multiple or "constants" in self.fields:
            self.family = Family.load(self.fields, self.answer.tree, scope)
        # A class gives the same few answers many times.
        self._readings = lru_cache(maxsize=512)(self.readings)

    @cached_property
    def typesetters(self) -> dict[str, Printer]:
        return {each: Printer(self.allowed.alphabet, each, typeset=True) for each in LANGUAGES}

    def read(self, text: str, paper: Paper) -> Sequence[FormulaReading]:
        return self._readings(text, paper.language)

    def readings(self, text: str, language: str) -> Sequence[FormulaReading]:
        found, habits = likeliest_way(partial(self._read_line, text), language)
        found[0].habits = habits
        return found

    def read_with(self, text: str, paper: Paper, habits: Habits) -> Sequence[FormulaReading]:
        return self._read_line(text, habits)

    def _read_line(self, text: str, habits: Habits) -> list[FormulaReading]:
        line = formula_line(self.prepared(text, habits))
        if line.is_bare:
            return self.read_members(line.members, habits)
        # The answer may be another of its statements.
        chosen = [other for place, other in enumerate(line.others[-3:]) if habits.less_likely(f"statement{place}")]
        found = self.read_members(chosen[0].members if chosen else line.members, habits)
        for reading in found:
            reading.line = reading.line or line
        return found

    def passages(self, text: str) -> list[str]:
        """Without a last member or last words; with a name that it defines written out; with `x` as times."""
        found = [text.rpartition("=")[0], re.sub(r"(?: [a-zà-ÿ]{2,}){1,3}$| ?[←-↻]$", "", text)]
        if defined := _DEFINITION.fullmatch(text):
            found.append(defined["formula"].replace(defined["name"], f"({defined['meaning']})"))
        if not self.allowed.alphabet.find("x"):
            found.append(re.sub(r"(?<=[\w)])(?<!e)(?<!ma)x(?=[\w(])", "*", text))
        return [passage for passage in found if passage and passage != text]

    def prepared(self, text: str, habits: Habits) -> str:
        return text

    @abstractmethod
    def read_members(self, members: list[str], habits: Habits) -> list[FormulaReading]:
        """Those of one statement, `a = b = c`."""

    def differs(self, tree: Tree, other: Tree, paper: Paper) -> bool:
        """Whether two typed formulas are known to be different functions."""
        comparison = self.comparison(tree, SymbolicValue(other, paper.workings), paper)
        return same_function(comparison) is Sameness.DIFFERENT

    def reading(self, tree: Tree, habits: Habits, wrong_shape: str) -> FormulaReading:
        if habits.other_way:  # a less likely one is rarely shown
            return FormulaReading("", False, tree, wrong_shape)
        printer = self.typesetters[habits.language]
        shown = shorten(printer.text(tree), _LONGEST_SHOWN)
        return FormulaReading(shown, False, tree, wrong_shape, latex=printer.latex(tree))

    def shown(self, reading: FormulaReading, language: str) -> str:
        return reading.shown or shorten(self.typesetters[language].text(reading.tree), _LONGEST_SHOWN)

    def reference(self, paper: Paper) -> SymbolicValue:
        if lost := paper.workings.lost(self.id):
            raise lost
        if self not in paper.workings.notes:
            paper.workings.notes[self] = self.allowed.expansion(paper.workings).of(self.answer.tree)
        return self.answer.value(paper.workings)

    def objection(self, reading: FormulaReading, paper: Paper) -> Verdict | None:
        if reading.wrong_shape:
            return Verdict(Status.INCORRECT, remarks=(say(paper.language, reading.wrong_shape),))
        return None

    # Comparing

    def places(self, program: Program, tree: Tree, expansion: Expansion) -> tuple[int, ...]:
        found = program.add(tree, expansion)
        if self.allowed.alphabet.is_complex and not self.is_vector:
            return program.parts(found)
        if isinstance(found, Complex):
            raise Undefined("it is a complex number")
        return components(found) if self.is_vector else (found,)

    @property
    def places_together(self) -> int:
        return 2 if self.allowed.alphabet.is_complex and not self.is_vector else 3

    def decided(self, comparison: Comparison) -> Sameness:
        return self.family.decide(comparison) if self.family else type(self).decide(comparison)

    def comparison(
        self, tree: Tree, expected: SymbolicValue, paper: Paper, expansion: Expansion | None = None
    ) -> Comparison:
        """Names that the student types keep their true meaning, even when `expected` follows from wrong answers."""
        program = Program()
        wanted = self.places(program, expected.tree, expansion or self.allowed.expansion(expected.workings))
        typed = self.places(program, tree, self.allowed.expansion(paper.workings))
        _charge(program)
        steps, places = program.only((*wanted, *typed))
        domains = tuple((name, self.allowed.domain(name, paper.workings)) for name in letters_of(steps))
        return Comparison(
            steps, places[len(wanted) :], places[: len(wanted)], domains, self.tolerance, self.places_together
        )

    def _comparisons(self, tree: Tree, expected: SymbolicValue, paper: Paper) -> Iterator[Comparison]:
        """With the branch that the student's numbers take, then with the whole rule."""
        expansion = self.allowed.expansion(expected.workings)
        yield self.comparison(tree, expected, paper, expansion)
        if expansion.took_a_branch:
            with suppress(Undefined):
                yield self.comparison(tree, expected, paper, self.allowed.expansion(expected.workings, whole_rule=True))

    def compare(self, reading: FormulaReading, expected: SymbolicValue, paper: Paper) -> Verdict | None:
        comparisons = self._comparisons(reading.tree, expected, paper)
        if not any(self.decided(each) is Sameness.SAME for each in comparisons):
            return None
        if leaves_a_part_undone(reading.tree, self.allowed.complex_names):
            return for_review(paper.language, "review_not_worked_out")
        return replace(RIGHT, is_alternative=True) if self.any_multiple else RIGHT

    def coincides(self, value: SymbolicValue, expected: SymbolicValue, paper: Paper) -> bool:
        return self.decided(self.comparison(value.tree, expected, paper)) is Sameness.SAME

    def explain(self, reading: FormulaReading, expected: Sequence[SymbolicValue], paper: Paper) -> Verdict:
        language, decide = paper.language, self.decided
        comparisons = [self.comparison(reading.tree, each, paper) for each in expected]
        if decide(comparisons[0]) is Sameness.UNDECIDED:
            return for_review(language, "review_undecided")
        near = self.allowed.near_own_values(comparisons[0], paper.workings)
        if near != comparisons[0] and decide(near) is Sameness.SAME:
            return for_review(language, "review_own_values")
        return self.wrong(reading, next(filter(None, map(self.diagnose, comparisons)), None), paper)

    def wrong(self, reading: FormulaReading, diagnosis: str | None, paper: Paper) -> Verdict:
        language = paper.language
        if diagnosis == "power_of_ten" and self.allowed.hides_units:
            return for_review(language, "review_coefficient_unit")
        if diagnosis in ("revolutions_radians", "degrees_radians") and self.allowed.not_in_radians & set(
            names_in(reading.tree)
        ):
            return for_review(language, "review_coefficient_unit")  # `30 P/(π N)`
        remarks = [say(language, "incorrect")]
        # Any other slip gives a multiple of the reference, which is as homogeneous.
        if diagnosis in (None, "inverse") and (fault := self._inhomogeneity(reading, paper)):
            remarks.append(fault)
        if diagnosis:
            remarks.append(say(language, f"diagnosis_{diagnosis}"))
        return Verdict(Status.INCORRECT, remarks=tuple(remarks), diagnosis=diagnosis)

    def diagnose(self, comparison: Comparison) -> str | None:
        if self.family and self.family.lacks_a_constant(comparison):
            return "missing_constant"
        if comparison.together == 2 and self.decided(_conjugated(comparison)) is Sameness.SAME:
            return "conjugate"
        return None

    def measured(self, tree: Tree) -> Collection[tuple[Tree, Dimension | None]]:
        """The parts of a typed tree to check for homogeneity, with the dimension that each should have."""
        return [(tree, self.dimension)]

    def _inhomogeneity(self, reading: FormulaReading, paper: Paper) -> str | None:
        allowed, language = self.allowed, paper.language
        for part, wanted in () if allowed.hides_units else self.measured(reading.tree):
            try:
                found = dimension_of(part, allowed.dimensions)
            except Inhomogeneous as fault:
                details = {}
                for place, (tree, dimension) in zip(("first", "second"), fault.parts, strict=False):
                    details[place] = self._quoted(tree, reading, language)
                    details[f"{place}_kind"] = _describe(dimension, language)
                return say(
                    language, "inhomogeneous_sum" if "second" in details else "inhomogeneous_argument", **details
                )
            if found is not None and wanted is not None and found != wanted:
                kinds = {"found": _describe(found, language), "wanted": _describe(wanted, language)}
                return say(language, "inhomogeneous_result", part=self._quoted(part, reading, language), **kinds)
        return None

    def _quoted(self, part: Tree, reading: FormulaReading, language: str) -> str:
        return shorten(reading.shown if part is reading.tree else self.typesetters[language].text(part), 80)

    # Follow-through

    def is_real_work(self, expected: SymbolicValue) -> bool:
        program = Program()
        places = self.places(program, expected.tree, self.allowed.expansion(expected.workings))
        _charge(program)
        steps, (zero, *places_left) = program.only((program.zero, *places))
        domains = tuple((name, self.allowed.domain(name, expected.workings)) for name in letters_of(steps))
        against_zero = Comparison(steps, (zero,) * len(places), tuple(places_left), domains)
        return same_function(against_zero) is Sameness.DIFFERENT

    def model_answer(self, expected: SymbolicValue, paper: Paper) -> str:
        return self.printer(paper.language).text(self.written_out(expected))

    def model_latex(self, expected: SymbolicValue, paper: Paper) -> str:
        return self.printer(paper.language).latex(self.written_out(expected))

    def written_out(self, expected: SymbolicValue) -> Tree:
        return self.allowed.written_out(expected.tree, expected.workings)

    def printer(self, language: str) -> Printer:
        return Printer(self.allowed.alphabet, language, figures=6 if self.tolerance >= 1e-4 else 0)

    @property
    def in_letters(self) -> InLetters:
        return InLetters(self.answer.tree, self.allowed.letters, self.allowed.earlier)

    def describe(self, paper: Paper) -> Description:
        alphabet = self.allowed.alphabet
        spellings = {name: alphabet.spellings.get(name, Spelling()) for name in alphabet.names}
        letters = {name: [each.latex, *each.aliases] for name, each in spellings.items()}
        space = self.allowed.space.describe() if self.is_vector else {}
        more = {"is_complex": alphabet.is_complex, "free": " ".join(sorted(alphabet.free))}
        return {"letters": letters, "vectors": sorted(alphabet.vectors), **space} | {
            key: each for key, each in more.items() if each
        }

    @classmethod
    def from_description(cls, description: Description) -> Self:
        letters = description["letters"]
        spellings = {name: Spelling(latex, tuple(aliases)) for name, (latex, *aliases) in letters.items()}
        question = super().from_description(description)
        question.answer = answer_of(Number(ZERO))
        question.allowed = AllowedNames(
            letters=frozenset(letters),
            earlier=frozenset(),
            alphabet=Alphabet(
                list(letters),
                spellings,
                description["vectors"],
                is_complex="is_complex" in description,
                free=description.get("free", "").split(),
            ),
            space=Space.from_description(description),
            domains={},
            symbols=frozenset(),
            dimensions={},
            hides_units=False,
            not_in_radians=frozenset(),
        )
        return question

    def read_in_notebook(self, text: str, paper: Paper) -> Sequence[FormulaReading]:
        return self.readings(text, paper.language)


def _conjugated(comparison: Comparison) -> Comparison:
    end, imaginary = len(comparison.steps), comparison.typed[1::2]
    pairs = zip(comparison.typed[::2], range(end, end + len(imaginary)), strict=True)
    steps = (*comparison.steps, *(("neg", place) for place in imaginary))
    return replace(comparison, steps=steps, typed=tuple(place for pair in pairs for place in pair))


def _charge(program: Program) -> None:
    """For building it. Raises `OutOfWork`."""
    allowance().spend(500 + 60 * program.nodes)


@lru_cache(maxsize=1024)
def _describe(dimension: Dimension, language: str) -> str:
    """A formula has no unit to tell these apart."""
    key = {ENERGY: "kind_energy_or_torque", PER_TIME: "kind_per_time"}.get(dimension)
    return say(language, key) if key else describe(dimension, language)


def answer_of(tree: Tree) -> SymbolicAnswer:
    return SymbolicAnswer(tree, tuple(names_in(tree)))


def readable(attempts: Sequence[Callable[[], Sequence[Any]]]) -> list[Any]:
    """All that the attempts give. Those that cannot be read give nothing."""
    found: list[Any] = []
    for attempt in attempts:
        with suppress(Unreadable):
            found += attempt()
    return found
