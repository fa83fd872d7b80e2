"""A formula that stands for many: one with arbitrary `constants`, or of which `any_multiple` is right."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import permutations
from string import ascii_letters

from grader import limits
from grader.algebra.allowance import allowance
from grader.algebra.alphabet import key
from grader.algebra.families import Families, Kinship
from grader.algebra.notation import GREEK
from grader.algebra.program import LEAVES, letters_of, only
from grader.algebra.sameness import Comparison, Sameness, same_function
from grader.errors import shorten
from grader.files.nodes import Node, Scalar
from grader.formula.scope import Scope
from grader.formula.tree import Call, Tree, names_in, walk

# The letters that are left out are far likelier to be a wrong variable.
_LETTERS = [each for each in (*ascii_letters, *filter(str.islower, GREEK)) if each not in (*"eijtxyz", "pi")]
_CONSTANTS = (
    *(letter + index for letter in _LETTERS for index in ("", "'", *"01234")),
    "cte",
    "Cte",
    "cste",
    "Cste",
    "cst",
    "const",
    "constant",
    "constante",
)
_AMPLITUDES = (*"AQUVXYZqxyz", "theta")  # with `m` or `max` after them
_WITH_BRANCHES = ("ln", "log10", "abs", "sqrt", "atan", "asin", "acos", "acosh", "atanh")
_OF_ONE_SIGN = ("exp", "^", "cosh", "sinh", "sqrt")
_USUAL = "ABCDKck"
_MOST_CONSTANTS = 4


def free_names(scope: Scope) -> list[str]:
    """Those that a student may give a constant."""
    aliases = (alias for spelling in scope.spellings.values() for alias in spelling.aliases)
    taken = set(map(key, (*scope.kinds, *aliases)))
    amplitudes = (letter + end for letter in _AMPLITUDES for end in ("m", "max") if "m" not in taken)
    return [name for name in (*_CONSTANTS, *amplitudes) if key(name) not in taken]


@dataclass(frozen=True)
class Family:
    constants: frozenset[str]  # with all that a student may call one. There are none for `any_multiple`.
    variables: tuple[str, ...]
    are_variables_known: bool  # else some of them may be letters that a constant can absorb

    @staticmethod
    def load(fields: Mapping[str, Node], answer: Tree, scope: Scope) -> "Family":
        symbols, constants = scope.symbols_in(answer), _symbols(fields.get("constants"), answer, scope)
        if "constants" in fields and ("any_multiple" in fields or not 1 <= len(constants) <= _MOST_CONSTANTS):
            raise fields["constants"].fault(
                f"`constants` lists 1 to {_MOST_CONSTANTS} symbols, and does not go with `any_multiple`."
            )
        written = scope.parse(fields["answer"])
        integrals = (node for node in walk(written) if isinstance(node, Call) and node.function == "integrate")
        stated = _symbols(fields.get("variable"), answer, scope) or [
            name for call in integrals if len(call.arguments) == 2 for name in names_in(call.arguments[1])
        ]
        variables = tuple(stated or sorted(symbols.difference(constants)))
        if constants:
            unused = scope.valueless.keys() & scope.domains.keys() - symbols
            constants += (*free_names(scope), *(name for name in unused if name.rstrip("0123456789_") in _USUAL))
        return Family(frozenset(constants), variables, bool(stated) or len(variables) < 2)

    def decide(self, comparison: Comparison) -> Sameness:
        # Within a tolerance, a wrong mode could hide beside the term that has no constant.
        if not comparison.tolerance and same_function(comparison) is Sameness.SAME:
            return Sameness.SAME
        allowance().extend(limits.FAMILY_WORK)
        usual, *others = self._ways(comparison)
        if not self.constants:
            is_scalar = len(comparison.typed) == usual.width
            found = (
                usual if is_scalar else replace(usual, variables=tuple(letters_of(comparison.steps)))
            ).are_multiples()
            is_doubtful = found is None or (not found and is_scalar and any(each.are_multiples() for each in others))
            return Sameness.UNDECIDED if is_doubtful else Sameness.SAME if found else Sameness.DIFFERENT
        kinship = usual.kinship()
        if kinship is Kinship.UNDECIDED:
            return self._by_renaming(comparison)
        if kinship is Kinship.SAME:
            return self._by_renaming(comparison) if self._may_miss_members(comparison) else Sameness.SAME
        return Sameness.UNDECIDED if any(each.kinship() is Kinship.SAME for each in others) else Sameness.DIFFERENT

    def _may_miss_members(self, comparison: Comparison) -> bool:
        """As e^(x + C) and A²eˣ miss the negative ones."""
        steps, held, moving = only(comparison.steps, comparison.typed)[0], set[int](), set[int]()
        for place, (function, *parts) in enumerate(steps):
            is_letter, is_leaf = function == "letter", function in LEAVES
            if (parts[0] in self.constants) if is_letter else not is_leaf and not held.isdisjoint(parts):
                held.add(place)
            if (parts[0] in self.variables) if is_letter else not is_leaf and not moving.isdisjoint(parts):
                moving.add(place)
            is_bounded = function in ("sin", "cos") and place not in moving and len(letters_of(steps)) == 2
            if place in held and (function in _OF_ONE_SIGN or is_bounded):
                return True
        return False

    def lacks_a_constant(self, comparison: Comparison) -> bool:
        return bool(self.constants) and next(self._ways(comparison)).kinship() is Kinship.NARROWER

    def _ways(self, comparison: Comparison) -> Iterator[Families]:
        """The strict way to compare them, then those that only the teacher can allow."""
        variables = self.variables or tuple(name for name in letters_of(comparison.steps) if name not in self.constants)
        yield Families(comparison, self.constants, variables)
        if any(step[0] in _WITH_BRANCHES for step in comparison.steps):
            yield Families(comparison, self.constants, variables, on_one_side=True)
        for variable in () if self.are_variables_known else self.variables[:_MOST_CONSTANTS]:
            yield Families(comparison, self.constants, (variable,))

    def _by_renaming(self, comparison: Comparison) -> Sameness:
        """For a family that is not flat, such as 1/(C - x)."""
        ours, theirs = (
            [name for name in letters_of(only(comparison.steps, places)[0]) if name in self.constants]
            for places in (comparison.expected, comparison.typed)
        )
        if len(theirs) < len(ours):
            return Sameness.DIFFERENT
        steps, typed = only(comparison.steps, comparison.typed)
        start = len(comparison.steps)
        for names in permutations(ours) if len(theirs) == len(ours) else ():
            renamed = {("letter", old): ("letter", new) for old, new in zip(theirs, names, strict=True)}
            moved = (
                renamed.get(step, step) if step[0] in LEAVES else (step[0], *(start + at for at in step[1:]))
                for step in steps
            )
            again = replace(comparison, steps=(*comparison.steps, *moved), typed=tuple(start + at for at in typed))
            if same_function(again) is Sameness.SAME:
                return Sameness.SAME
        return Sameness.UNDECIDED


def _symbols(node: Node | None, answer: Tree, scope: Scope) -> list[str]:
    items = [] if node is None else [node] if isinstance(node, Scalar) else node.items()
    for item in items:
        if item.string() not in scope.symbols_in(answer):
            raise item.fault(f"`{shorten(item.string())}` is not a symbol of this answer. Declare it under `symbols`.")
    return [item.string() for item in items]
