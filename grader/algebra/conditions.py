"""A typed condition on one letter: `2 < x ≤ 5`, `x < 1 ou x > 4`, `]2 ; 5]`, `(2, ∞)`. Its bounds are left as text."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from grader.algebra.lists import SO
from grader.algebra.members import is_bracketed, listed_within, split
from grader.algebra.notation import plain_notation
from grader.errors import Unreadable
from grader.patterns import lazy
from grader.units.doubts import Habits

_SIGNS = {r"<=|=<|⩽|≦|\bleqslant\b": "≤", r">=|⩾|≧|\bgeqslant\b": "≥", "!=|<>|=/=": "≠", "==|≈": "=", "[=-]+>": "⇒"}
_IS = r"(?:(?:is|est|must be|should be|doit être|doit rester) )?(?:strictly |strictement )?"
_OR_EQUAL = r"(?:or equal to|ou égale? à)"
_SIGNS_IN_WORDS = {
    rf"(?:greater than|more than|supérieure?) {_OR_EQUAL}|at least|au moins": "≥",
    rf"(?:less than|inférieure?) {_OR_EQUAL}|at most|au plus": "≤",
    r"(?:greater|more|larger|higher) than|above|supérieure? à|plus grande? que": ">",
    r"(?:less|smaller|lower) than|below|inférieure? à|plus petite? que": "<",
}
_IN_WORDS = [(lazy(rf"(?i)\b{_IS}(?:{words}) "), f"{sign} ") for words, sign in _SIGNS_IN_WORDS.items()]
_ARROW_TO_A_BOUND = lazy(r"=>(?= ?[-+]?[0-9.][^<>≤≥=]*?(?:$| (?:and|et|or|ou) |[;,] ))")  # `x => 2` implies nothing
_ROUNDED_AGAIN = lazy(r"(?<=[0-9)]) ?≈ ?[-+]?[0-9][0-9.,]*")
_EXTREME = lazy(r"(?<=[^\W\d])_?\ue001? ?(min|max)i?\ue002? ?=")  # `dmin = 12 mm`
_BRACES = lazy(r"(?:^|[\s∈=∪U]|\\in|\\left)\\?\{(?!,?\\?\})")
_OUTSIDE = lazy(r"^(?:\w+ ?∉|(?:\w+ ?[∈=] ?)?[Rℝ] ?(?:\\setminus|\\|∖|-)) ?(?=[\[\](])")
_INFINITY = lazy(r"(?i)(?<![^\W\d])(?:infty|infinity|infinie?|inf|oo)(?![^\W\d])")
_OR = lazy(r",? (?i:or|ou|cup) | ?(?:∪|∨|\|\|) ?|(?<=[\[\])]) ?[Uu] ?(?=[\[\](])")
_AND = lazy(r",? (?i:and|et|cap|but|mais) | ?(?:∩|∧|&&?) ?")
_SO = lazy(rf".*{SO}")
_OPENING = lazy(r"^(?i:il faut(?: que)?|(?:we )?need|(?:(?:is |est )?stable )?(?:si|ssi|pour|if|iff|for|when)) ")
_IN_BRACKETS_AFTER = lazy(r"(?<=\w)(?<! or| ou| et)(?<!and) \(([^()]*[<>≤≥][^()]*)\)$")  # `K < 48 (K > 0)`
_ALL_BUT = lazy(r"^(?:\w+ ?∈ ?)?[Rℝ] ?(?:\\|∖|-|\\setminus) ?\\?\{([^{};]+?)\\?\}$")
_COMPARISON = lazy(r" ?([<>≤≥≠]) ?")
_MEMBERSHIP = lazy(r"^(?:\w+ ?(?:∈|=|:|in |dans |appartient à )|∈) ?(?=[\[\](R∅])")
_INTERVAL = lazy(r"([\[\](])(.+?)([\[\])]) ?(?:en |in )?((?:[^\W\d]|[%°]|1?/[^\W\d])[^\[\];]*)?")
_SET_BUILDER = lazy(r"^(?:\w+ ?= ?)?\(\w+(?: ?∈ ?R)? ?[|:] ?(.*)\)$")
_BETWEEN = lazy(r"(?i)^(?:\w+ (?:is |est )?(?:compris )?)?(?:between|entre|from|de) (.+) (?:and|et|to|à) (.+)$")
_NAMED_SETS = {"R": "(-∞;∞)", "R+": "[0;∞)", "R-": "(-∞;0]", "R+*": "(0;∞)", "R*+": "(0;∞)", "R*": "(-∞;0)∪(0;∞)"}
_TURNED = str.maketrans("<>≤≥", "><≥≤")
_DENIED = str.maketrans("<>≤≥=≠", "≥≤><≠=")
_MOST_PARTS = 12


@dataclass(frozen=True, slots=True)
class Bound:
    sign: str  # with the letter on its left
    text: str


class Unsolved(Exception):
    """The letter does not stand alone."""


def read_condition(
    text: str, is_the_letter: Callable[[str], bool], habits: Habits
) -> tuple[list[list[list[Bound]]], str]:
    """Its alternatives, and a unit that follows an interval. Raises `Unreadable` or `Unsolved`.

    An alternative is a list of parts that stood between commas, and a part a list of bounds that all hold.
    """
    if all_but := _ALL_BUT.fullmatch(text):
        return [[[Bound("≠", plain_notation(all_but[1]))]]], ""
    if outside := _OUTSIDE.match(text):
        return _outside(*read_condition(text[outside.end() :], is_the_letter, habits))
    plain = _OPENING.sub("", plain_notation(text.replace("\n", " ; ")).rstrip(" .;"))
    plain = _with_plain_signs(_IN_BRACKETS_AFTER.sub(r", \1", plain), habits)
    if _BRACES.search(text) and not _COMPARISON.search(plain) and not habits.less_likely("braces"):
        raise Unreadable("not_an_inequality")  # `{2; 5}` is two values, and not those between them
    plain = _SET_BUILDER.sub(r"\1", _INFINITY.sub("∞", _SO.sub("", plain)))
    plain = _MEMBERSHIP.sub("", _BETWEEN.sub(r"(\1;\2)", plain))
    plain = _NAMED_SETS.get(plain.replace(" ", "").replace("^", "").replace("_", ""), plain)
    if plain in ("∅", "()", "emptyset", "varnothing"):
        return [], ""
    alternatives, unit = [], ""
    has_and = bool(_AND.search(plain))
    for alternative in _OR.split(_AND.sub(" ou ", plain) if has_and and habits.less_likely("and_for_or") else plain):
        bounds: list[list[Bound]] = [[]]
        for piece in _AND.split(alternative.strip()):
            piece = _MEMBERSHIP.sub("", piece.strip())
            if not _COMPARISON.search(piece) and (interval := _INTERVAL.fullmatch(piece)):
                bounds[-1] += _ends(interval)
                unit = interval[4] or unit
                continue
            first, *others = split(re.sub(r",(?![0-9])|(?<![0-9]),", ";", piece), ";")
            bounds[-1] += _chain(first, is_the_letter)
            bounds += (_chain(other, is_the_letter) for other in others)
        alternatives.append(bounds)
    if sum(len(part) for parts in alternatives for part in parts) > 2 * _MOST_PARTS:
        raise Unreadable("too_complex")
    return alternatives, unit


def _with_plain_signs(text: str, habits: Habits) -> str:
    for words, sign in _IN_WORDS:
        text = words.sub(sign, text)
    text = _ARROW_TO_A_BOUND.sub("≥", text)
    if _ROUNDED_AGAIN.search(text) and habits.less_likely("rounded_again"):
        text = _ROUNDED_AGAIN.sub("", text)
    if _EXTREME.search(text) and not _COMPARISON.search(text) and habits.less_likely("extreme"):
        text = _EXTREME.sub(lambda end: " ≥" if end[1] == "min" else " ≤", text)
    for pattern, sign in _SIGNS.items():
        text = re.sub(pattern, sign, text)
    return text


def _outside(alternatives: list[list[list[Bound]]], unit: str) -> tuple[list[list[list[Bound]]], str]:
    """`x ∉ ]2 ; 5]`."""
    if len(alternatives) != 1 or len(alternatives[0]) != 1:
        raise Unsolved
    return [[[Bound(each.sign.translate(_DENIED), each.text)]] for each in alternatives[0][0]], unit


def _ends(interval: re.Match[str]) -> list[Bound]:
    ends = listed_within(f"({interval[2].strip()})", 2)
    if not ends or len(ends) != 2:
        raise Unreadable("not_an_inequality")
    return [Bound("≥" if interval[1] == "[" else ">", ends[0]), Bound("≤" if interval[3] == "]" else "<", ends[1])]


def _chain(text: str, is_the_letter: Callable[[str], bool]) -> list[Bound]:
    """`2 < x ≤ 5`. A bound may come with its working, as in `x > 1/8 = 0.125`."""
    text = text[1:-1] if is_bracketed(text) else text
    members = _COMPARISON.split(text) if _COMPARISON.search(text) else list(map(str.strip, text.partition("=")))
    places = [at for at in range(0, len(members), 2) if is_the_letter(members[at])]
    if len(members) == 3 and not members[0] and members[1] != "=" and members[2]:  # `< 48`
        return [Bound(members[1], members[2])]
    if not all(members):
        raise Unreadable("not_an_inequality")
    if len(places) != 1 or not len(members) - 3 <= places[0] <= 2:
        if _COMPARISON.search(text) and re.search(r"[^\W\d]", text):
            raise Unsolved
        raise Unreadable("not_an_inequality")
    at, values = places[0], [each.rpartition("=")[2].strip() for each in members]
    before = [Bound(members[at - 1].translate(_TURNED), values[at - 2])] if at else []
    return before + ([Bound(members[at + 1], values[at + 2])] if at + 2 < len(members) else [])
