"""The names that a student may type, under all their usual spellings, and how each is printed."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import cache, cached_property

from grader.algebra.notation import CLOSE, DOT, GREEK, OPEN, plain_notation
from grader.errors import Unreadable
from grader.formula.letters import Spelling

RUN = re.compile(f"[^\\W\\d_](?:[\\w'{DOT}]|{OPEN}[^{OPEN}{CLOSE}]*{CLOSE})*")
_SPELT = str.maketrans({letter: name for name, letter in GREEK.items()} | dict.fromkeys(f"_'{DOT}{OPEN}{CLOSE}", ""))
_RATE = re.compile(r"(.+?)_?(d?dot|point)(_?[0-9]\w*|_\w+)?")
_PRIMED = re.compile(r"(.*[0-9])(p{1,2})|(.+?)_?(prime)")
_GREEK_START = re.compile("|".join(sorted([*GREEK, *GREEK.values()], key=len, reverse=True)))
_LATIN = {"alpha": "a", "mu": "u", "nu": "v", "rho": "p", "eta": "n", "omega": "w"}
_LOOKALIKE = re.compile(f"^(?:{'|'.join(_LATIN)})")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def key(spelling: str) -> str:
    """The same for `omega_50`, `ω50` and `ω⟨50⟩`, and for `Z4'` and `Z'4`."""
    letters = spelling if spelling.isascii() else unicodedata.normalize("NFD", spelling)
    letters = re.sub("[\u0300-\u036f]", "", letters).translate(_SPELT)
    return letters + "'" * spelling.count("'") + DOT * spelling.count(DOT)


def _look(known: str) -> str:
    known = "i" if known == "l" else known.lower()
    return _LOOKALIKE.sub(
        lambda greek: _LATIN[greek[0]], known[:1] + known[1:].replace("0", "o") if len(known) == 2 else known
    )


class Alphabet:
    def __init__(
        self,
        names: Collection[str],
        spellings: Mapping[str, Spelling],
        vectors: Collection[str] = (),
        *,
        is_complex: bool = False,
        free: Collection[str] = (),
    ) -> None:
        self.names, self.spellings, self.vectors = tuple(names), spellings, frozenset(vectors)
        self.is_complex = is_complex  # then `j` and `i` are the imaginary unit, unless they are names
        self.whole: dict[str, str] = {}  # spellings that hold signs, such as `bearing.C`
        self.keys: dict[str, str | None] = {}  # None where two names share one
        for rank in range(3):
            found: dict[str, str | None] = {}
            for name in names:
                for spelling in self._spellings(name, rank):
                    if RUN.fullmatch(spelling):
                        found[key(spelling)] = name if found.get(key(spelling), name) == name else None
                    elif rank < 2 and re.match(r"[^\W\d]", spelling):
                        self.whole[spelling] = name
            self.keys = found | self.keys
        # Those that a student may give a constant. `w1` is not one where it can be `omega1`.
        self.free = frozenset(name for name in free if key(name) not in self.keys)
        self.keys = {key(name): name for name in free if name in self.free} | self.keys
        self.longest = 3 * max(map(len, self.keys), default=0) + 4
        self.shown, self.latex = cache(self._shown), cache(self._latex)

    def _spellings(self, name: str, rank: int) -> Iterator[str]:
        """A name's own spelling wins over another's alias, and an alias over what is only guessed."""
        spelling = self.spellings.get(name, Spelling())
        if rank == 0:
            yield unicodedata.normalize("NFKC", name)
        elif rank == 1:
            for text in filter(None, (*spelling.aliases, spelling.latex)):
                with suppress(Unreadable):
                    yield plain_notation(text).replace(" ", "")
        else:
            stem, dots = _rate(name.rpartition(".")[2])
            for start in {
                stem,
                re.sub("^(?:omega|ω)", "w", stem),
                re.sub("^w(?![a-z]{2})", "omega", stem),
                stem.replace("lambda", "lamda").replace("theta", "teta"),
            }:
                yield from (start + mark * dots for mark in ("'", DOT))
                yield from (start + "d" * (dots - 1) + word for word in ("dot", "point") if dots)
            if primed := _PRIMED.fullmatch(name):
                yield (primed[1] or primed[3]) + "'" * len(primed[2] or "p")

    def find(self, spelling: str) -> str | None:
        return spelling if spelling in self.names or spelling in self.free else self.keys.get(key(spelling))

    def alike(self, spelling: str) -> str | None:
        """The one name that it may be, in another letter case or in a letter that looks the same."""
        return self._by_look.get(_look(key(spelling)))

    @cached_property
    def _by_look(self) -> dict[str, str | None]:
        found: dict[str, str | None] = {}
        for known, name in self.keys.items():
            found[_look(known)] = name if found.get(_look(known), name) == name else None
        return found

    def _shown(self, name: str) -> str:
        """In plain text, which reads back as the same name."""
        stem, dots = _rate(name)
        aliases = self.spellings.get(name, Spelling()).aliases
        base, index = _parts(aliases[0] if aliases and RUN.fullmatch(aliases[0]) else stem)
        text = GREEK.get(base, base) + ("", "\u0307", "\u0308")[dots]
        text += (
            index.translate(_LOWERED)
            if re.fullmatch("[0-9]*'*", index)
            else "_" * (base in GREEK or "_" in stem) + index
        )
        return text if self.find(plain_notation(text)) == name else name

    def _latex(self, name: str) -> str:
        return self.spellings.get(name, Spelling()).latex or latex_name(name, is_vector=name in self.vectors)


NO_NAMES = Alphabet((), {})  # those of a calculation


def latex_name(name: str, *, is_vector: bool = False) -> str:
    owner, _, own = name.rpartition(".")
    stem, dots = _rate(own)
    base, index = _parts(stem)
    if re.match(r"[a-z]{2,}_[a-z]", stem) and base not in GREEK and not (dots or is_vector or owner):
        return rf"\text{{{stem.replace('_', ' ')}}}"  # words, such as `load_ratio`
    base = next((word for word, letter in GREEK.items() if letter == base), base)
    if base in GREEK:
        text = f"\\{base}" if base.islower() or base in _CAPITALS else GREEK[base]
    else:
        text = base if len(base) == 1 or base.isupper() else rf"\mathrm{{{base}}}"
    for accent in ("", "dot", "ddot")[dots], "vec" * is_vector:
        text = f"\\{accent}{{{text}}}" if accent else text
    parts = [
        f"\\{part}"
        if part in GREEK and part.islower()
        else rf"\mathrm{{{part}}}"
        if len(part) > 2 and not part.isdigit()
        else part
        for part in (*index.split("_"), *owner.split("_"))
        if part
    ]
    return f"{text}_{{{','.join(parts)}}}" if parts else text


_CAPITALS = ("Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega")


def _rate(name: str) -> tuple[str, int]:
    """The name without its `_dot`, and how many dots that is."""
    match = _RATE.fullmatch(name)
    return (match[1] + (match[3] or ""), 1 + (match[2] == "ddot")) if match else (name, 0)


def _parts(name: str) -> tuple[str, str]:
    """The letter and its subscript: `omega50`, `Fr`, `C_steady`, `AB`."""
    greek = _GREEK_START.match(name)
    if greek and not re.match("[a-z]{2}", name[greek.end() :]):
        end = greek.end()
    else:
        word = re.match(r"[^\W\d_]*", name)
        assert word
        end = word.end() if word[0].isupper() or len(word[0]) > 4 or (len(word[0]) > 3 and word[0].islower()) else 1
    return name[:end] or name, name[end:].lstrip("_") if end else ""
