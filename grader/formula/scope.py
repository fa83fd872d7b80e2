"""The names of an exercise that is being loaded, and the reading of its formulas and texts with them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from grader import limits
from grader.errors import InputError, Place, fault, listed, shorten
from grader.files.nodes import Mapping, Node, Problems, Scalar, Sequence
from grader.files.yaml_file import check_decimal_commas
from grader.formula.dimensions import Unchecked, kind_of
from grader.formula.formula import Formula
from grader.formula.functions import CALCULUS
from grader.formula.kinds import Kind, Unusable
from grader.formula.letters import Domain, Spelling
from grader.formula.parser import KEYWORDS, NAME, parse_formula
from grader.formula.slots import slot_for
from grader.formula.space import Space
from grader.formula.texts import BEFORE_ARGUMENT, COMMENT, SLOT, Slot, Text, ends_in_maths
from grader.formula.tree import Call, FormulaError, Name, Number, Tree, names_in, substitutions, walk
from grader.formula.workings import Undefined, Value
from grader.messages import LANGUAGES
from grader.units.dimension import Dimension
from grader.units.quantity import Quantity, QuantityError, parse_quantity, parse_unit
from grader.units.unit import Unit
from grader.units.vocabulary import STANDARD, Vocabulary

_COMPLEX = re.compile(r"^[-(0-9].*(?:∠|[-+] ?(?:j ?\*? ?[0-9]|[0-9.,]+\*?j\b))")
_ON_ANGLES = re.compile(r"pi|a?(sin|cos|tan|cot|sec|csc)2?|arg")


@dataclass
class Scope:
    problems: Problems
    language: str = "en"
    vocabulary: Vocabulary = STANDARD
    places: dict[str, Place] = field(default_factory=dict)  # where each name is declared
    kinds: dict[str, Kind | None] = field(default_factory=dict)  # None until checked, and for good when at fault
    trees: dict[str, Tree] = field(default_factory=dict)  # the definitions, each after those that it uses
    tables: set[str] = field(default_factory=set)
    plots: set[str] = field(default_factory=set, kw_only=True)
    angular: set[str] = field(default_factory=set)  # the names that an angle or π went into
    valueless: dict[str, set[str]] = field(default_factory=dict)  # the symbols behind each name that has no value
    nominal: dict[str, Value | Undefined] = field(default_factory=dict)
    domains: dict[str, Domain] = field(default_factory=dict)  # of symbols and parameters
    spellings: dict[str, Spelling] = field(default_factory=dict)
    questions: list[str] = field(default_factory=list)  # in the file's order
    space: Space = field(default_factory=Space)

    def declare(self, node: Node) -> str:
        name = valid_name(node)
        if name in self.places:
            raise node.fault(
                f"`{name}` is already declared on line {self.places[name].line}. "
                "Parameters, `let` names, tables, symbols and questions each need a name of their own."
            )
        if len(self.places) >= limits.NAMES:
            raise fault(Place(node.place.file), f"The exercise has more than the limit of {limits.NAMES} names.")
        self.places[name], self.kinds[name] = node.place, None
        return name

    def quantity(self, node: Node) -> Quantity:
        if _COMPLEX.search(node.string()):
            raise node.fault("A value here is real. Make a complex one under `let`, as `R + j*X` or `polar(U, phi)`.")
        with _placed(node.scalar()):
            return parse_quantity(node.string(), self.language, self.vocabulary)

    def unit(self, node: Node, expected: Dimension | None = None) -> Unit:
        with _placed(node.scalar()):
            return parse_unit(node.scalar().text.strip(), self.vocabulary, expected)

    def parse(self, node: Node, *, equation: bool = False) -> Tree:
        node = _as_text(node)
        node.string()
        with _placed(node.scalar()):
            return parse_formula(node.scalar().text, self.kinds, self.vocabulary, equation=equation)

    def formula(self, node: Node, *, symbolic: bool = False, equation: bool = False) -> Formula:
        """Unless it is `symbolic`, it must have a value."""
        scalar, tree = _as_text(node).scalar(), self.parse(node, equation=equation)
        with _placed(scalar):
            return self._checked(scalar.text, tree, scalar.place_at(0), symbolic)

    def _checked(self, text: str, written: Tree, place: Place, symbolic: bool = False) -> Formula:
        kind, tree = kind_of(written, text, self.kinds), written
        if any(isinstance(node, Call) and node.function in CALCULUS for node in walk(written)):
            from grader.formula.calculus import Calculus  # SymPy is slow to import

            tree = Calculus(self.trees, self.kinds, self.domains, self.nominal, self.questions).worked_out(written)
        if (symbol := self.symbol_behind(tree)) and not symbolic:
            raise FormulaError(
                f"This depends on the symbol `{symbol}`, which has no value. Make it a parameter, give it one "
                f"with `at(..., {symbol} = ...)`, or ask for a formula with `type: expression`.",
                0,
            )
        return Formula(text, tree, kind, place, written)

    def reworked(self, solved: Call, typed: tuple[tuple[str, Tree], ...]) -> Tree | Undefined:
        """A result of calculus, from the formulas that a student typed for some questions."""
        from grader.formula.calculus import Reworking

        return Reworking(self.trees | dict(typed), self.kinds, self.domains, self.nominal).again(solved)

    def symbol_behind(self, tree: Tree) -> str | None:
        return min(self.symbols_in(tree), default=None)

    def symbols_in(self, tree: Tree) -> set[str]:
        """Those that are left with no value."""
        if not isinstance(tree, Call):
            return self.valueless.get(tree.name, set()) if isinstance(tree, Name) else set()
        if tree.function == "solved":
            return self.symbols_in(tree.arguments[0])
        if tree.function == "root":
            equation, unknown, *ends = map(self.symbols_in, tree.arguments)
            if unknown != set(names_in(tree.arguments[1])):
                raise FormulaError("`root` finds a symbol. Declare its unknown under `symbols`.", tree.span[0])
            return (equation - unknown).union(*ends)
        if tree.function != "at":
            return set().union(*map(self.symbols_in, tree.arguments))
        given = dict(substitutions(tree))
        for name in given.keys() - (self.valueless.keys() & self.domains.keys()):
            raise FormulaError(f"`at` gives values to symbols, and `{name}` is none.", tree.span[0])
        return (self.symbols_in(tree.arguments[0]) - given.keys()).union(*map(self.symbols_in, given.values()))

    def define(self, name: str, tree: Tree) -> None:
        self.trees[name] = tree
        if self.involves_angles(tree):
            self.angular.add(name)
        if symbols := self.symbols_in(tree):
            self.valueless[name] = symbols

    def involves_angles(self, tree: Tree) -> bool:
        return any(
            (isinstance(node, Name) and node.name in self.angular)
            or (isinstance(node, Number) and node.unit.angle)
            or (isinstance(node, Call) and _ON_ANGLES.fullmatch(node.function))
            for node in walk(tree)
        )

    def text(self, node: Node | None) -> Text:
        """A text's faults are gathered, not raised: nothing else depends on it."""
        if node is None or node.is_empty:
            return Text()
        versions = {}
        with self.problems.gather():
            sources = node.fields(LANGUAGES, self.problems) if isinstance(node, Mapping) else {"": node}
            for language, source in sources.items():
                if not source.is_empty:
                    versions[language] = tuple(self._parts(source.scalar()))
        return Text(versions, node.place)

    def _parts(self, scalar: Scalar) -> Iterator[str | Slot]:
        at, in_maths, is_argument = 0, False, False
        text = COMMENT.sub(lambda comment: "\0" * len(comment[0]), scalar.text)  # each place stays what it was
        for match in SLOT.finditer(text):
            passage, at = text[at : match.start()].replace("\0", ""), match.end()
            in_maths = ends_in_maths(passage, in_maths)
            is_argument = in_maths and (bool(BEFORE_ARGUMENT.search(passage)) or (is_argument and not passage))
            yield passage + "{" * is_argument
            with self.problems.gather(), _placed(scalar, match.start(1)):
                yield self._slot(match[1], scalar.place_at(match.start(1)), in_maths)
            yield from "}" * is_argument
        yield text[at:].replace("\0", "")

    def _slot(self, source: str, place: Place, in_maths: bool) -> Slot:
        text, *options = (part.strip() for part in source.split("|"))
        if text in self.tables | self.plots and not any(options):
            return Slot(Formula(text, Name(text), Unusable("is drawn whole"), place), in_maths)
        formula = self._checked(text, parse_formula(text, self.kinds, self.vocabulary), place)
        return slot_for(formula, in_maths, [*filter(None, options)], self.vocabulary)


def _as_text(node: Node) -> Node:
    """YAML has already taken apart a list that is not in quotation marks."""
    if not isinstance(node, Sequence):
        return node
    check_decimal_commas(node)
    return Scalar(node.place, f"[{', '.join(_as_text(item).string() for item in node.items())}]")


def valid_name(node: Node) -> str:
    name = node.string()
    if not re.fullmatch(NAME, name) or len(name) > 64:
        raise node.fault(
            f"`{shorten(name)}` cannot be a name. A name has up to 64 letters, digits and `_`, and starts with a "
            "letter, as in `q1a` or `Z4p`."
        )
    if name in KEYWORDS:
        raise node.fault(f"`{name}` cannot be a name: {listed(KEYWORDS)} are operators.")
    return name


@contextmanager
def _placed(scalar: Scalar, start: int = 0) -> Iterator[None]:
    try:
        yield
    except FormulaError as error:
        raise fault(scalar.place_at(start + error.offset), str(error)) from None
    except QuantityError as error:
        raise fault(scalar.place_at(start), str(error)) from None
    except Unchecked:
        raise InputError from None  # with no problem of its own: the cause is already reported
