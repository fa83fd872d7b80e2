"""The standard units under all their spellings, from the data files beside this one."""

import json
import tomllib
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from grader.messages import fold
from grader.units.dimension import Dimension
from grader.units.precise import ONE, PRECISE
from grader.units.unit import Atom, Unit

DEFINITIONS = Path(__file__).with_name("definitions.json")
UnitEntry = dict[str, Any]


class Rank(IntEnum):
    """How far a meaning is from what was written."""

    USUAL = 0
    SECOND = 1  # `mN` as metre-newton, `t` as a turn
    OTHER_CASE = 2  # `KN`
    DOUBTFUL = 3  # `degrees` as °C
    MISWRITTEN = 4  # a real symbol taken for another: `5 S` as seconds


Sense = tuple[Rank, tuple[Atom, ...]]


@dataclass
class Tables:
    prefixes: dict[str, UnitEntry]
    slips: dict[str, str]
    by_name: dict[str, Atom] = field(default_factory=dict)
    symbols: dict[str, Atom] = field(default_factory=dict)
    words: dict[str, Atom] = field(default_factory=dict)
    others: dict[str, list[Sense]] = field(default_factory=dict)
    any_case: dict[str, list[Atom]] = field(default_factory=dict)
    joining: set[Atom] = field(default_factory=set)  # may be run together, as in `kNm`
    take_prefixes: set[Atom] = field(default_factory=set)  # every one of them
    rare: set[Atom] = field(default_factory=set)  # those that spellings.toml does not have
    _prefixed: dict[str, Atom] = field(default_factory=dict)

    def add(self, atom: Atom, symbols: list[str], words: list[str], *, joins: bool = False) -> None:
        for symbol in symbols:
            if self.symbols.setdefault(symbol, atom) is atom:
                self.any_case.setdefault(symbol.lower(), []).append(atom)
        for word in words:
            self.words.setdefault(fold(word), atom)
        if joins:
            self.joining.add(atom)

    def prefixed(self, prefix: str, base: Atom) -> Atom:
        name, entry = prefix + base.name, self.prefixes[prefix]
        if name not in self._prefixed:
            symbol, factor = entry["symbols"].split()[0] + base.symbol, PRECISE.scaleb(base.factor, entry["power"])
            self._prefixed[name] = Atom(name, symbol, factor, base.dimension, base.angle, family=base.family)
            self.rare.add(self._prefixed[name])  # until `tables` has listed the common ones
        return self._prefixed[name]

    def with_any_prefix(self, word: str) -> Atom | None:
        """`fF`, `petajoule`, `micromol`, `kwatt`. These are too many to list each time that a command starts."""
        folded = fold(word)
        for name, prefix in self.prefixes.items():
            bases = []
            for start in prefix["symbols"].split():
                if word.startswith(start):
                    rest = word[len(start) :]
                    bases += [
                        self.symbols.get(rest),
                        self.words.get(fold(rest)) if len(rest) > 2 and rest[1:].islower() else None,
                    ]
            for start in prefix["words"].split():
                if folded.startswith(start):
                    rest = word[len(start) :]
                    bases += [self.words.get(fold(rest)), self.symbols.get(rest) if rest != "s" else None]
            if base := next((base for base in bases if base in self.take_prefixes), None):
                return self.prefixed(name, base)
        return None


@cache
def tables(basic: bool = False) -> Tables:
    """With `basic`, those of spellings.toml alone."""
    spellings, more = _read("spellings.toml"), {} if basic else _read("more_spellings.toml")
    definitions = json.loads(DEFINITIONS.read_text(encoding="utf-8"))
    found = Tables(spellings["prefixes"] | more.get("prefixes", {}), more.get("slips", {}))
    units = spellings["units"]
    common = set(units)
    for name, entry in more.get("units", {}).items():
        known = units.setdefault(name, {})
        known |= {key: f"{known[key]} {value}" if key in known else value for key, value in entry.items()}
    for name, entry in units.items():
        _add_unit(found, name, entry, definitions)
    for name, entry in units.items():
        _add_prefixed(found, found.by_name[name], entry, list(spellings["prefixes"]))
        if "prefixes" in entry and not (basic or entry.get("few")):
            found.take_prefixes.add(found.by_name[name])
    found.rare = {atom for atom in found.symbols.values() if atom.family not in common}
    for name, entry in spellings["multipliers"].items():
        found.add(Atom(name, name, ONE.scaleb(entry["power"]), family="multiplier"), [], entry["words"].split())
    found.add(Atom("count", "", ONE, family="count"), [], spellings["count_words"].split())
    found.add(Atom("gauge", "gauge", ONE, family="gauge"), [], [] if basic else ["gauge"])
    for name in definitions.keys() - units.keys():
        found.add(_atom(name, name, definitions[name]), [], [name])
    return found


def _read(name: str) -> UnitEntry:
    return tomllib.loads(DEFINITIONS.with_name(name).read_text(encoding="utf-8"))


def _add_unit(found: Tables, name: str, entry: UnitEntry, definitions: dict[str, UnitEntry]) -> None:
    symbols = entry.get("symbols", "").split()
    symbol = symbols[0] if symbols else name
    if "kind" in entry:
        atom = Atom(name, symbol, Decimal(entry.get("size", 1)), Dimension.of(**{entry["kind"]: 1}), family=name)
    elif "size" in entry:
        atom = replace(_sized(name, symbol, entry["size"], definitions), decibels=entry.get("decibels", 0))
    else:
        atom = _atom(name, symbol, definitions[name])
    found.by_name[name] = atom
    found.add(atom, symbols, [*entry.get("words", "").split(), name], joins=entry.get("joins", False))
    for rank, key in ((Rank.SECOND, "also"), (Rank.DOUBTFUL, "maybe")):
        for spelling in entry.get(key, "").split():
            found.others.setdefault(spelling, []).append((rank, (atom,)))


def _atom(name: str, symbol: str, definition: UnitEntry) -> Atom:
    powers = dict(definition["powers"])
    angle = Fraction(powers.pop("angle", 0))
    factor, offset = Decimal(definition["factor"]), Decimal(definition.get("offset", 0))
    return Atom(name, symbol, factor, Dimension.of(**powers), angle, offset, family=name)


def _sized(name: str, symbol: str, size: str, definitions: dict[str, UnitEntry]) -> Atom:
    """From `1 gallon /minute`."""
    number, *parts = size.split()
    unit = Unit.of(
        (_atom(part, part, definitions[part.lstrip("/")]), Fraction(-1 if "/" in part else 1)) for part in parts
    )
    return Atom(name, symbol, PRECISE.multiply(Decimal(number), unit.factor), unit.dimension, family=name)


def _add_prefixed(found: Tables, base: Atom, entry: UnitEntry, usual: list[str]) -> None:
    symbols, words = entry.get("symbols", "").split(), entry.get("words", "").split()
    for name in usual if entry.get("prefixes") == "all" else entry.get("prefixes", "").split():
        short, long = found.prefixes[name]["symbols"].split(), found.prefixes[name]["words"].split()
        spelt = [start + word for start in long for word in [*words, base.name]]
        atom = found.prefixed(name, base)
        found.add(atom, [start + end for start in short for end in symbols], spelt, joins=base in found.joining)
