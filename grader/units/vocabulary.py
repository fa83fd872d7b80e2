"""The atoms that one word of a unit may stand for: `mm`, `millimètres`, `Nm`, `KN`."""

import json
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any
from unicodedata import normalize

from grader.messages import fold
from grader.units.dimension import Dimension
from grader.units.precise import ONE, PRECISE
from grader.units.unit import Atom

DEFINITIONS = Path(__file__).with_name("definitions.json")
_LONGEST_JOINED = 8


class Rank(IntEnum):
    """How far a meaning is from what was written."""

    USUAL = 0
    SECOND = 1  # `mN` as metre-newton, `t` as a turn
    OTHER_CASE = 2  # `KN`
    DOUBTFUL = 3  # `degrees` as °C


Sense = tuple[Rank, tuple[Atom, ...]]


@dataclass
class _Tables:
    by_name: dict[str, Atom] = field(default_factory=dict)
    symbols: dict[str, Atom] = field(default_factory=dict)
    words: dict[str, Atom] = field(default_factory=dict)
    others: dict[str, list[Sense]] = field(default_factory=dict)
    any_case: dict[str, list[Atom]] = field(default_factory=dict)
    joining: set[Atom] = field(default_factory=set)  # may be run together, as in `kNm`

    def add(self, atom: Atom, symbols: list[str], words: list[str], *, joins: bool = False) -> None:
        for symbol in symbols:
            if self.symbols.setdefault(symbol, atom) is atom:
                self.any_case.setdefault(symbol.lower(), []).append(atom)
        for word in words:
            self.words.setdefault(fold(word), atom)
        if joins:
            self.joining.add(atom)


@cache
def _tables() -> _Tables:
    spellings = tomllib.loads(DEFINITIONS.with_name("spellings.toml").read_text(encoding="utf-8"))
    definitions = json.loads(DEFINITIONS.read_text(encoding="utf-8"))
    tables = _Tables()
    for name, entry in spellings["units"].items():
        symbols = entry["symbols"].split()
        atom = tables.by_name[name] = _atom(name, symbols[0], definitions[name])
        tables.add(atom, symbols, [*entry.get("words", "").split(), name], joins=entry.get("joins", False))
        for rank, key in ((Rank.SECOND, "also"), (Rank.DOUBTFUL, "maybe")):
            for spelling in entry.get(key, "").split():
                tables.others.setdefault(spelling, []).append((rank, (atom,)))
    for name, entry in spellings["units"].items():
        _add_prefixed(tables, tables.by_name[name], entry, spellings["prefixes"])
    for name, entry in spellings["multipliers"].items():
        tables.add(Atom(name, name, ONE.scaleb(entry["power"]), family="multiplier"), [], entry["words"].split())
    tables.add(Atom("count", "", ONE, family="count"), [], spellings["count_words"].split())
    for name in definitions.keys() - spellings["units"].keys():
        tables.add(_atom(name, name, definitions[name]), [], [name])
    return tables


def _atom(name: str, symbol: str, definition: dict[str, Any]) -> Atom:
    powers = dict(definition["powers"])
    angle = Fraction(powers.pop("angle", 0))
    factor, offset = Decimal(definition["factor"]), Decimal(definition.get("offset", 0))
    return Atom(name, symbol, factor, Dimension.of(**powers), angle, offset, family=name)


def _add_prefixed(tables: _Tables, base: Atom, entry: dict[str, Any], prefixes: dict[str, Any]) -> None:
    symbols, words = entry["symbols"].split(), entry.get("words", "").split()
    for name in prefixes if entry.get("prefixes") == "all" else entry.get("prefixes", "").split():
        prefix = prefixes[name]
        short, long = prefix["symbols"].split(), prefix["words"].split()
        factor = PRECISE.scaleb(base.factor, prefix["power"])
        atom = replace(base, name=name + base.name, symbol=short[0] + base.symbol, factor=factor)
        spelt = [start + word for start in long for word in [*words, base.name]]
        tables.add(atom, [start + end for start in short for end in symbols], spelt, joins=base in tables.joining)


def atom_named(name: str) -> Atom:
    return _tables().by_name[name]


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """The standard units, and an author's own, which win over them."""

    own: Mapping[str, Atom] = field(default_factory=dict)

    def senses(self, word: str, *, any_case: bool = False) -> list[Sense]:
        """What `word` may mean, best first. Another letter case is tried for an unknown word, or on request."""
        tables, word = _tables(), normalize("NFKC", word)  # µ and Ω each have two code points
        found: list[Sense] = []
        if atom := self._usual(word):
            found.append((Rank.USUAL, (atom,)))
        found += tables.others.get(word, [])
        joined = list(_run_together(word, any_case=False))
        if not found and word[:1] == "K" and word[1:] and (kilo := self.senses(f"k{word[1:]}")):
            # `KPa` is no kelvin-pascal, though `W/Km` has a kelvin-metre.
            found += [(max(rank, Rank.OTHER_CASE if word[1].islower() else Rank.SECOND), atoms) for rank, atoms in kilo]
            joined = joined if word[1].islower() else []
        found += [(Rank.SECOND, atoms) for atoms in joined]
        # Phones capitalise, so `Km/H` may be km/h. But `Nm` is never a nanometre, nor `J` a day.
        lowered = tables.symbols.get(word.lower()) if found and word.istitle() and word[0] not in "NPJ" else None
        found += [(Rank.OTHER_CASE, (lowered,))] if lowered else []
        if any_case or not found:
            alike = [atom for name, atom in self.own.items() if fold(name) in _singulars(fold(word))]
            found += [(Rank.OTHER_CASE, (atom,)) for atom in alike or tables.any_case.get(word.lower(), [])]
            found += [(Rank.OTHER_CASE, atoms) for atoms in _run_together(word, any_case=True)]
        return sorted(found, key=lambda sense: sense[0])

    def knows(self, word: str) -> bool:
        """Whether `word` is a unit just as it is written."""
        word = normalize("NFKC", word)
        atom = self._usual(word)
        return atom.family != "count" if atom else any(_run_together(word, any_case=False))

    def symbols(self) -> list[str]:
        return [*_tables().symbols, *self.own]

    def _usual(self, word: str) -> Atom | None:
        tables = _tables()
        if atom := self.own.get(word) or tables.symbols.get(word):
            return atom
        for singular in _singulars(word):
            if len(singular) > 2 and singular in self.own:
                return self.own[singular]
            if len(singular) > 3 and singular in tables.symbols:  # `kohms` is no kilo-ohm second
                return tables.symbols[singular]
        for singular in _singulars(fold(word)):
            if atom := tables.words.get(singular):
                if atom.family == "count" and any(fold(name) in _singulars(fold(word)) for name in self.own):
                    return None
                return replace(atom, symbol=word) if atom.family in ("count", "multiplier") else atom
        return None


def _singulars(word: str) -> tuple[str, ...]:
    return (word, word[:-1]) if word.endswith(("s", "x")) else (word,)


def _run_together(word: str, *, any_case: bool) -> Iterator[tuple[Atom, ...]]:
    if len(word) <= _LONGEST_JOINED:
        for atoms in _splits(word, 3, any_case):
            # `mm` is never metre × metre, nor `min` metre × inch.
            if len({atom.dimension for atom in atoms}) == len(atoms) > 1:
                yield atoms


def _splits(word: str, most: int, any_case: bool) -> Iterator[tuple[Atom, ...]]:
    if not word:
        yield ()
    elif most:
        tables = _tables()
        for end in range(len(word), 0, -1):
            head = word[:end]
            for atom in tables.any_case.get(head.lower(), []) if any_case else [tables.symbols.get(head)]:
                if atom and atom in tables.joining:
                    yield from ((atom, *rest) for rest in _splits(word[end:], most - 1, any_case))


STANDARD = Vocabulary()
