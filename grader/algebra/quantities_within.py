"""A formula whose coefficients each have their unit: `16.2 kN - 7 kN/m * x`."""

import re
from collections.abc import Mapping
from contextlib import suppress
from string import ascii_uppercase

from grader.algebra.alphabet import Alphabet
from grader.algebra.homogeneity import Inhomogeneous, dimension_of
from grader.algebra.reader import read_formula
from grader.algebra.words import cut
from grader.errors import Unreadable
from grader.formula.tree import Call, Name, Number, Tree
from grader.patterns import lazy
from grader.units.dimension import Dimension
from grader.units.doubts import Habits
from grader.units.spelling import meanings
from grader.units.unit import Unit
from grader.units.vocabulary import Rank, Vocabulary

_FACTOR = r"[^\W\d]+(?:\^ ?(?:-?[0-9]|\(-?[0-9]\)))?"
_AFTER_A_NUMBER = lazy(rf"(?<=[0-9]) ?({_FACTOR}(?:[/.·*]{_FACTOR}){{0,3}})")
_MOST_UNITS = 12


def read_with_units(
    text: str, alphabet: Alphabet, dimensions: Mapping[str, Dimension], vocabulary: Vocabulary, habits: Habits
) -> tuple[Tree, Dimension] | None:
    """In SI. None unless it holds a unit, and is homogeneous."""
    marked, units = _with_units_named(text, alphabet, vocabulary)
    if not units:
        return None

    def in_si(tree: Tree) -> Tree:
        if isinstance(tree, Name) and tree.name in units:
            return Number(units[tree.name].factor)
        return Call(tree.function, tuple(map(in_si, tree.arguments))) if isinstance(tree, Call) else tree

    both = Alphabet([*alphabet.names, *units], alphabet.spellings, is_complex=alphabet.is_complex, free=alphabet.free)
    with suppress(Unreadable, Inhomogeneous):
        bracketed = re.sub(r"([0-9][0-9.,]* unit[A-Z])", r"(\1)", marked)  # `x/2 m` is x over two metres
        tree, _ = read_formula(bracketed, both, habits, {})
        found = dimension_of(tree, {**dimensions, **{name: each.dimension for name, each in units.items()}})
        return None if found is None else (in_si(tree), found)
    return None


def without_units(text: str, alphabet: Alphabet, vocabulary: Vocabulary) -> str:
    return re.sub(" unit[A-Z]", "", _with_units_named(text, alphabet, vocabulary)[0])


def _with_units_named(text: str, alphabet: Alphabet, vocabulary: Vocabulary) -> tuple[str, dict[str, Unit]]:
    units: dict[str, Unit] = {}

    def as_a_name(found: re.Match[str]) -> str:
        signs = [sign.start() for sign in re.finditer("[/.·*]", found[1])]
        for end in (len(found[1]), *reversed(signs)):
            if len(units) < _MOST_UNITS and (unit := _unit(found[1][:end], alphabet, vocabulary)):
                units[name := f"unit{ascii_uppercase[len(units)]}"] = unit
                return f" {name}{found[1][end:]}"
        return found[0]

    return _AFTER_A_NUMBER.sub(as_a_name, text), units


def _unit(spelling: str, alphabet: Alphabet, vocabulary: Vocabulary) -> Unit | None:
    """Of which no word could be the exercise's letters, or a function."""
    if any(cut(word, alphabet) for word in re.findall(r"[^\W\d]+", spelling)):
        return None
    with suppress(Unreadable):
        meaning = meanings(spelling, vocabulary)[0]
        if meaning.rank <= Rank.SECOND and not meaning.unit.is_a_scale:
            return meaning.unit
    return None
