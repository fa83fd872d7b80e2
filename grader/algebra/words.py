"""Cutting a run of letters into names and functions: `mgRcosθ`. Declared names decide where."""

import re
from functools import cache, lru_cache

from grader.algebra.alphabet import Alphabet
from grader.algebra.function_names import FUNCTIONS
from grader.algebra.notation import CLOSE, OPEN

Piece = tuple[str, str]  # its kind, `name` or `function`, and which
CONSTANTS = ("pi", "e", "j")


@lru_cache(maxsize=4096)  # a class types the same few
def cut(run: str, alphabet: Alphabet, *, without: str = "", loosely: bool = False) -> list[Piece] | None:
    """The longest known word first, if the rest can be cut too. Subscripts and digits stay with their letter.

    `without` is a function to leave out. With `loosely`, a name may be in another case or in a letter that looks alike.
    """
    cuts = [at for at, character in enumerate(run) if character.isalpha() and run[at - 1 : at] != "_"]
    cuts = [at for at in cuts if run.count(OPEN, 0, at) == run.count(CLOSE, 0, at)]
    after: dict[int, list[Piece]] = {len(run): []}
    word_of = cache(lambda spelling: _word(spelling, alphabet, loosely))
    for start in reversed(cuts):
        reach = range(min(len(run), start + max(alphabet.longest, 16)), start, -1)
        for end in (end for end in reach if end in after):
            if (word := word_of(run[start:end])) and word != ("function", without):
                after[start] = [word, *after[end]]
                break
    # A student's own constants are any letters, so two in one word are likelier a stray word.
    is_stray = alphabet.free and sum(word in alphabet.free for _, word in after.get(0, ())) > 1
    return None if is_stray else after.get(0)


def other_cut(run: str, words: list[Piece], alphabet: Alphabet, *, loosely: bool = False) -> list[Piece] | None:
    """Where declared names spell a function, or part of one: `acos` beside `a`, and `ch` beside `c` and `h`."""
    cuts = (
        cut(run, alphabet, without=word, loosely=loosely)
        for kind, word in words
        if kind == "function" and alphabet.names
    )
    return next((each for each in cuts if each and alphabet.free.isdisjoint(word for _, word in each[1:])), None)


def _word(spelling: str, alphabet: Alphabet, loosely: bool) -> Piece | None:
    if name := alphabet.find(spelling):
        return "name", name
    if alphabet.is_complex and spelling in ("j", "i"):
        return "function", "j"
    if function := _function_names().get(re.sub(f"[_{OPEN}{CLOSE}]", "", spelling)):
        return "function", function
    if loosely and (name := alphabet.alike(spelling)):
        return "name", name
    return ("function", "e") if spelling == "e" or (loosely and spelling == "E") else None


@cache
def _function_names() -> dict[str, str]:
    return {
        form: name for word, name in FUNCTIONS.items() for form in (word, word.title(), word.upper()) if form != "Π"
    }
