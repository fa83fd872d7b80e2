"""The atoms that one word of a unit may stand for: `mm`, `millimètres`, `Nm`, `KN`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import reduce
from operator import mul
from unicodedata import normalize

from grader.messages import fold
from grader.units.precise import PRECISE
from grader.units.unit import Atom
from grader.units.unit_tables import DEFINITIONS as DEFINITIONS
from grader.units.unit_tables import Rank as Rank
from grader.units.unit_tables import Sense, Tables, tables

_LONGEST_JOINED = 8
_ALSO_A_PRODUCT = ("mN",)  # the one symbol that is, as French books write a torque


def atom_named(name: str) -> Atom:
    return tables().by_name[name]


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """The standard units, and an author's own, which win over them."""

    own: Mapping[str, Atom] = field(default_factory=dict)
    is_basic: bool = False  # without more_spellings.toml

    @property
    def tables(self) -> Tables:
        return tables(True) if self.is_basic else tables()

    def senses(self, word: str, *, any_case: bool = False, alone: bool = False) -> list[Sense]:
        """What `word` may mean, best first. Another letter case is tried for an unknown word, or on request.

        A real symbol that stands `alone` is what it says. Among others it may be cut, as `mK` is in `W/mK`.
        """
        word = normalize("NFKC", word)  # µ and Ω each have two code points
        atom = self._usual(word)
        found: list[Sense] = [(Rank.USUAL, (atom,))] if atom else []
        found += self.tables.others.get(word, [])
        if atom and alone and not self.is_basic and word not in _ALSO_A_PRODUCT:
            found += [(Rank.MISWRITTEN, (other,)) for other in self._in_any_case(word)]
            found += [(Rank.MISWRITTEN, atoms) for atoms in self._run_together(word, any_case=not word.islower())]
        else:
            found += self._loosely(word, any_case=any_case, is_known=any(rank <= Rank.SECOND for rank, _ in found))
        if atom:  # `VA` is not V·A, which a watt is too, and `PJ` for `pJ` is a wrong prefix like any other
            found = [sense for sense in found if not _is_disguise(sense, atom)]
        if alone and word not in self.own and (meant := self.tables.slips.get(word)):
            found.append((Rank.MISWRITTEN, (self.tables.symbols[meant],)))
        if any_case and not (atom and alone):
            # Where the shift key is not to be trusted, the common unit wins: `KG/M3` has no gauss, and no molar.
            common = [sense for sense in found if self.tables.rare.isdisjoint(sense[1])]
            found = common if any(len(atoms) == 1 for _, atoms in common) else found
        return sorted(found, key=lambda sense: sense[0])

    def _loosely(self, word: str, *, any_case: bool, is_known: bool) -> list[Sense]:
        """Cut into several symbols, or in another letter case."""
        found: list[Sense] = []
        joined = list(self._run_together(word, any_case=False))
        if not is_known and word[:1] == "K" and word[1:] and (kilo := self.senses(f"k{word[1:]}")):
            # `KPa` is no kelvin-pascal, though `W/Km` has a kelvin-metre.
            found += [(max(rank, Rank.OTHER_CASE if word[1].islower() else Rank.SECOND), atoms) for rank, atoms in kilo]
            joined = joined if word[1].islower() else []
        found += [(Rank.SECOND, atoms) for atoms in joined]
        is_known = is_known or bool(found)
        # Phones capitalise, so `Km/H` may be km/h. But `Nm` is never a nanometre, nor `J` a day.
        if is_known and word.istitle() and word[0] not in "NPJ" and (lowered := self.tables.symbols.get(word.lower())):
            found.append((Rank.OTHER_CASE, (lowered,)))
        if any_case or not is_known:
            found += [(Rank.OTHER_CASE, (atom,)) for atom in self._in_any_case(word)]
            found += [(Rank.OTHER_CASE, atoms) for atoms in self._run_together(word, any_case=True)]
        return found

    def _in_any_case(self, word: str) -> list[Atom]:
        alike = [atom for name, atom in self.own.items() if fold(name) in _singulars(fold(word))]
        return alike or self.tables.any_case.get(word.lower(), [])

    def knows(self, word: str) -> bool:
        """Whether `word` is a unit just as it is written."""
        word = normalize("NFKC", word)
        atom = self._usual(word)
        return atom.family != "count" if atom else any(self._run_together(word, any_case=False))

    def symbols(self) -> list[str]:
        return [*self.tables.symbols, *self.own]

    def spellings(self) -> list[str]:
        """The symbols and the words."""
        return [*self.tables.words, *self.symbols()]

    def _usual(self, word: str) -> Atom | None:
        known = self.tables
        if atom := self.own.get(word) or known.symbols.get(word):
            return atom
        for singular in _singulars(word):
            if len(singular) > 2 and singular in self.own:
                return self.own[singular]
            if len(singular) > 3 and singular in known.symbols:  # `kohms` is no kilo-ohm second
                return known.symbols[singular]
        for singular in _singulars(fold(word)):
            if (atom := known.words.get(singular)) and word != "aN":  # an attonewton, and no French year
                if atom.family == "count" and any(fold(name) in _singulars(fold(word)) for name in self.own):
                    return None
                return replace(atom, symbol=word) if atom.family in ("count", "multiplier") else atom
        forms = _singulars(word) if len(word) > 4 else [word]
        return next(filter(None, (*map(known.with_any_prefix, forms), *map(self._own_with_prefix, forms))), None)

    def _own_with_prefix(self, word: str) -> Atom | None:
        """`kEUR`, or `kilopallet`."""
        for prefix in self.tables.prefixes.values() if self.own and not self.is_basic else ():
            for start in f"{prefix['symbols']} {prefix['words']}".split():
                if word.startswith(start) and (base := self.own.get(word[len(start) :])):
                    return replace(base, name=word, symbol=word, factor=PRECISE.scaleb(base.factor, prefix["power"]))
        return None

    def _run_together(self, word: str, *, any_case: bool) -> Iterator[tuple[Atom, ...]]:
        if len(word) <= _LONGEST_JOINED:
            for atoms in self._splits(word, 3, any_case):
                # `mm` is never metre × metre, nor `min` metre × inch.
                if len({atom.dimension for atom in atoms}) == len(atoms) > 1:
                    yield atoms

    def _splits(self, word: str, most: int, any_case: bool) -> Iterator[tuple[Atom, ...]]:
        if not word:
            yield ()
        elif most:
            known = self.tables
            for end in range(len(word), 0, -1):
                head = word[:end]
                for atom in known.any_case.get(head.lower(), []) if any_case else [known.symbols.get(head)]:
                    if atom and atom in known.joining:
                        yield from ((atom, *rest) for rest in self._splits(word[end:], most - 1, any_case))


def _is_disguise(sense: Sense, symbol: Atom) -> bool:
    """Whether a symbol was cut or recased into a unit of its own dimension."""
    rank, atoms = sense
    is_altered = rank is Rank.MISWRITTEN or len(atoms) > 1
    return is_altered and reduce(mul, (atom.dimension for atom in atoms)) == symbol.dimension


def _singulars(word: str) -> tuple[str, ...]:
    return (word, word[:-1]) if word.endswith(("s", "aux", "eux")) else (word,)


STANDARD, BASIC = Vocabulary(), Vocabulary(is_basic=True)
