"""The items of a typed list of numbers: `{2, -1}`, `x1 = 2 et x2 = -1`, `(-1 ± j√3)/2`."""

import re
from collections.abc import Iterator

from grader.algebra.left_sides import is_label
from grader.algebra.members import is_bracketed, split
from grader.algebra.notation import plain_notation
from grader.algebra.tokens import as_typed
from grader.errors import Unreadable
from grader.patterns import lazy
from grader.units.doubts import Habits

APART = "¦"  # stands for whatever parts two items
SO = r"(?:[⇒⇔⟹⟺→∴]|\b(?i:donc|soit|d'où|so|hence|thus|therefore)\b,?) ?"
_CONCLUSION = lazy(rf"(?:<?=>|{SO}) ?")
BEFORE_A_NUMBER = lazy(r"(?<=[^-+*/^±∓∠=≈(\ue003·,]) (?=[-+]?[.0-9])(?!1 ?/ ?[^\W\d])(?![-+][0-9.,]+[ij]\b)")
_WORDS = lazy(r",? (?i:et|and|ou|or|puis|then|to|à|&) | ?(?:<=?|≤) ?[^\W\d]\w* ?(?:<=?|≤) ?")
_SHARED_INDEX = lazy(r"(?<=[^\W\d])_?([1-8])(?:[,/] ?[2-9])+(?= ?=)")  # `x1,2 =`
_HEADING = lazy(
    r"^(?i:between|from|entre|de) "
    r"|^(?:[0-9]{2} ?% ?)?[^\W\d][^=:∈;()]{0,40}?(?: ?[:∈]| in| are| sont) ?(?=[-+(\[0-9]| )"
)
_THEN_A_UNIT = lazy(
    r"(?P<list>[(\[].*?[)\]]) ?(?:en |in )?(?P<unit>(?:[(\[]?[^\W\d]|[%°]|1?/[^\W\d]|[*·.\ue003] ?10\^)[^;]*)?"
)
_OPEN_INTERVAL = lazy(r"^([^\[\]]*)[\[\]]([^\[\]]+)[\[\]](?=[^\[\]]*$)")  # `]2 ; 5[`
_NUMBERED = lazy(r"(?:^|(?<=[;,]) ?| )(?:[1-9]|[a-f])\) ?")  # `1) 2; 2) -1`
_BARS = lazy(r" [/|] | ?[>≥] ?| < ")
_REPEATED = lazy(
    r" ?\((?i:(?:racine )?(?:(double|twice)|triple)(?: root)?|(?:mult\w*\.?|[x\ue003]) ?([2-8]))\)$| (double)$"
)
_SIMPLE = lazy(r" ?\((?i:(?:racine )?(?:simple|single)(?: root)?|mult\w*\.? ?1)\)")
_INDEX = lazy(r"([0-9]{1,3})\W?$")
_DEEPEST = 3


def listed_items(text: str, habits: Habits) -> tuple[list[tuple[str, str]], str]:
    """Each with its name, which may be empty; and the unit that follows them all."""
    plain = plain_notation(re.sub(r"\s*[\n\t]\s*", ";", text.strip()).replace(r"\mp", "∓")).rstrip(" .;,")
    plain = _OPEN_INTERVAL.sub(r"\1[\2]", _SIMPLE.sub("", with_names_apart(_without_working(plain))))
    if "(" not in plain and _NUMBERED.match(plain):
        plain = _NUMBERED.sub("; ", plain).lstrip("; ")
    plain = _SHARED_INDEX.sub(r"\1", re.sub(r"\+/?-", "±", plain).replace("-/+", "∓").replace("≈", "="))
    plain = re.sub(r"(?<=[0-9])\. *(?=[-+][0-9.]+j|j\b)", "", plain)  # NumPy's `1.+2.j`
    plain = re.sub(r"^(?:np\.)?array(?=\()", "", _HEADING.sub("", plain).strip())
    units: list[str] = []
    named = list(_named_items(plain, habits, units, 0))
    letters = [name[:1] for name, _ in named]
    if len(set(letters)) > 1 and letters[-1] and habits.less_likely("steps"):  # `Δ = 9, x1 = 2, x2 = 5`
        steps = [at for at, letter in enumerate(letters) if letter and letter != letters[-1]]
        named = named[max(steps, default=-1) + 1 :] if letters[-2] == letters[-1] else named
    if len(units) > 1:
        raise Unreadable("several_answers")
    return [(name, each) for name, item in named for each in _both_signs(item)], "".join(units)


def _without_working(text: str) -> str:
    """`Δ = 9, so x = 2 or 5`. But `x1 = 2, so x2 = 5` is two results."""
    *before, result = (each.strip(",; ") for each in _CONCLUSION.split(text))
    if not (before and result and all("=" in each for each in before)):
        return text
    name, last = (each.partition("=")[0].strip() for each in (before[-1], result))
    is_a_result = name[:1] == last[:1] and name != last and is_label(name)
    return f"{before[-1]}; {result}" if is_a_result else result


def with_names_apart(text: str) -> str:
    """`x1 = 2 x2 = -1`. Only names like the first one start an item: the `m` of `2 m = 200 cm` does not."""
    if not (first := re.match(r"[(\[]?([^\W\d]+)[^\s=]{0,5} ?=", text)):
        return text
    stem = "[xyz]" if first[1] in ("x", "y", "z") else "[abc]" if first[1] in ("a", "b", "c") else first[1]
    return re.sub(
        rf"(?<![=,;(\[])(?<! et| ou| or)(?<!and)(?: /|(?<!/)) (?={stem}(?![^\W\d])[^\s=]{{0,5}} ?=)", "; ", text
    )


def _named_items(text: str, habits: Habits, units: list[str], depth: int) -> Iterator[tuple[str, str]]:
    pieces = _pieces(text, habits)
    first_named = next((at for at, piece in enumerate(pieces) if "=" in piece), 0)
    for piece in pieces[first_named if all(map(is_label, pieces[:first_named])) else 0 :]:  # `a, b = 2, -1`
        *before, value = split(piece, "=")
        names = [each for each in before if is_label(each)]
        if before and before[0] not in names and not is_bracketed(before[0]) and re.search(r"[^\W\d]", before[0]):
            raise Unreadable("stuck_at", rest=as_typed(piece))
        inner = _THEN_A_UNIT.fullmatch(value)
        if inner and is_bracketed(inner["list"]) and depth < _DEEPEST and _is_a_list(inner["list"], habits):
            units += filter(None, [inner["unit"]])
            within = _named_items(inner["list"][1:-1].strip(), habits, units, depth + 1)
            yield from ((name or "".join(names[:1]), item) for name, item in within)
            continue
        repeated = _REPEATED.search(value)
        count = 1 if not repeated else 2 if repeated[1] or repeated[3] else int(repeated[2] or 3)
        twins = names if len(names) > 1 and all(map(_INDEX.search, names)) else (names[:1] or [""]) * count
        yield from ((name, _REPEATED.sub("", value)) for name in twins)


def _is_a_list(bracketed: str, habits: Habits) -> bool:
    inside = bracketed[1:-1].strip()
    return is_bracketed(inside) or len(_pieces(inside, habits)) > 1


def _pieces(text: str, habits: Habits) -> list[str]:
    marked = re.sub(r";|,(?![0-9])|(?<![0-9]),", APART, _WORDS.sub(APART, text))
    if len(pieces := split(marked, APART)) == 1:
        if len(ends := split(re.sub(r"(?<=[0-9])-(?=[0-9])", " - ", text), " - ")) == 2 and habits.less_likely("range"):
            return ends
        if len(parts := split(_BARS.sub(APART, text), APART)) > 1 and habits.less_likely("bars"):
            return parts
        spaced = split(BEFORE_A_NUMBER.sub(APART, text), APART)
        has_thousands = re.search(r"(?<![0-9.,])[0-9]{1,3} [0-9]{3}(?![0-9])", text)
        if len(spaced) > 1 and bool(has_thousands) == habits.less_likely("spaces"):
            return [piece.replace(APART, " ") for piece in spaced]
    elif ";" in text or ", " in text or _WORDS.search(text):  # any other comma is then a decimal one
        return [piece.replace(APART, "; ") for piece in pieces if piece]
    if len(tight := split(text, ",")) > len(pieces):
        is_one = habits.decimal_comma or re.search(r"(?<![0-9.,])[0-9]{1,3},[0-9]{3}(?![0-9])", text)
        if re.search(r",[0-9]+,[0-9]|\.[0-9]+,", text) or bool(is_one) == habits.less_likely("commas"):
            return tight
    return [piece.replace(APART, "; ") for piece in pieces if piece]


def _both_signs(item: str) -> list[str]:
    if "±" not in item and "∓" not in item:
        return [item]
    return [item.translate(str.maketrans("±∓", signs)) for signs in ("+-", "-+")]
