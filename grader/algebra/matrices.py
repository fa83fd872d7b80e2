"""The entries of a typed matrix: `[1 2; 3 4]`, `[[1, 2], [3, 4]]`, LaTeX's, or a grid's, with a factor or a unit."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from grader import limits
from grader.algebra.alphabet import RUN, key
from grader.algebra.lists import APART, BEFORE_A_NUMBER, with_names_apart
from grader.algebra.members import is_bracketed, split
from grader.algebra.named_values import order_of
from grader.algebra.notation import TIMES, plain_notation
from grader.errors import Unreadable
from grader.formula.texts import Text
from grader.patterns import lazy
from grader.units.doubts import Habits

_ENVIRONMENT = lazy(r"\\begin\{(?:[pbB]?matrix|array|smallmatrix)\*?\}(?:\{[lcr|]+\})?(.*?)\\end\{\w+\*?\}", re.DOTALL)
_FROM_A_PROGRAM = lazy(r"(?:np\.|numpy\.|sp\.|sympy\.)?(?:array|[mM]atrix)(?=\()")
_DIAGONAL = lazy(r"\bdiag ?$")
_TRANSPOSED = lazy(r"\^\(? ?[Tt]\)?|'|\^ ?top|\^\( ?top ?\)")
_ANY_SPACE = lazy(r"(?<=[^-+*/^∠(\ue003·,])(?<!sin|cos|tan|exp|log)(?<!ln) (?![*/^∠)\ue003·]|[-+] )")
_ANOTHER = lazy(r"(?<=[)\]'T]) ?(?:[,;] ?|\b(?:et|and|ou|or) )(?=[^\W\d]\S* ?=)|(?<=[)\]]) (?:et|and|ou|or) ")
_PRODUCT_SIGNS = f"*·.{TIMES} "
_NAMED_ENTRY = lazy(rf"(?:^|(?: ?[,;]| and| et)+ ?)({RUN.pattern}) ?[=≈] ?")


@dataclass(frozen=True, slots=True)
class TypedMatrix:
    rows: list[list[str]]  # with any factor put into each entry
    after: str  # a unit, or a factor
    label: str = ""  # what stands before `=`

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])


def read_matrix(text: str, shape: tuple[int, int], prompt: Text, habits: Habits) -> TypedMatrix:
    """The `shape` that is asked for settles what a comma or a space means. A row may stand for a column."""
    plain = _plain(text)
    if by_name := _entries_by_name(with_names_apart(plain), shape, prompt, habits):
        return by_name
    if len(several_matrices(plain)) > 1:
        raise Unreadable("several_answers")
    *labels, last = split(plain.replace("≈", "="), "=")
    before, inside, after = _around(last.rstrip(" ."), shape)
    if _DIAGONAL.search(before):
        entries, before = [entry for row in _rows(inside, (shape[0], 1)) for entry in row], _DIAGONAL.sub("", before)
        if len(entries) > limits.MATRIX_ROWS:
            raise Unreadable("too_many_items", limit=limits.MATRIX_ROWS)
        rows = [[entry if at == column else "0" for column in range(len(entries))] for at, entry in enumerate(entries)]
    else:
        rows = _rows(inside, shape[::-1] if _TRANSPOSED.match(after) and shape[1] > 1 else shape)
    if len(set(map(len, rows))) > 1:
        raise Unreadable("not_a_matrix")
    if not all(entry for row in rows for entry in row):
        raise Unreadable("empty_entry")
    if transposed := _TRANSPOSED.match(after):
        rows, after = [list(column) for column in zip(*rows, strict=True)], after[transposed.end() :].strip()
    if len(rows) == shape[1] == 1:
        rows = [[entry] for entry in rows[0]]
    factor = {"-": "-1", "+": ""}.get(before, before).rstrip(_PRODUCT_SIGNS)
    if any(
        len(split(re.sub(r"(?<![0-9)\w])[-+]|(?<=[0-9][eE])[-+]", "", factor.replace(" ", "")), sign)) > 1
        for sign in "+-"
    ):
        raise Unreadable("not_a_matrix")  # `1 + 2 [...]` is no multiple of it
    scaling = re.match(rf"[*/·{TIMES}] ?(?:\([^()]*\)\S*|[0-9(√]\S*|sqrt\S*)", after)
    if factor or scaling:
        start, end = f"({factor})*" if factor else "", scaling[0] if scaling else ""
        rows, after = [[f"{start}({entry}){end}" for entry in row] for row in rows], after[len(end) :]
    return TypedMatrix(rows, after.strip().removeprefix("en ").removeprefix("in "), "".join(labels[:1]))


def _entries_by_name(text: str, shape: tuple[int, int], prompt: Text, habits: Habits) -> TypedMatrix | None:
    """`x1 = 1, x2 = 1.5`."""
    first, *parts = _NAMED_ENTRY.split(text[1:-1] if is_bracketed(text) else text)
    names, entries = [key(name) for name in parts[::2]], [entry.strip(" .") for entry in parts[1::2]]
    if first or not 1 < len(names) == len(set(names)) or not all(entries) or re.search(r"[\[;=]", "".join(entries)):
        return None
    entries = [entries[at] for at in order_of(names, prompt, habits)]
    width = shape[1] if len(entries) == shape[0] * shape[1] else 1
    return TypedMatrix([entries[start : start + width] for start in range(0, len(entries), width)], "")


def several_matrices(text: str) -> list[str]:
    return [part.strip() for part in split(_ANOTHER.sub("§", text), "§")]


def _plain(text: str) -> str:
    """A tab or an `&` parts two entries, and a new line two rows."""
    text = _ENVIRONMENT.sub(
        lambda found: "[" + found[1].replace("\n", " ").replace("&", "\t").replace("\\\\", "\n").strip(" \n") + "]",
        text,
    )
    if lone := re.fullmatch(r"\[(\S*\[[^\t]*\])[\t\r\n]+\](.*)", text):  # all of it, typed in a grid's first box
        text = lone[1] + lone[2]
    lines = [line.strip(" ;") for line in text.strip().splitlines()]
    if len(lines) > 1 and all(";" in line and "[" not in line and "(" not in line for line in lines[1:]):
        text = "\n".join(re.sub(" *; *", "\t", line) for line in lines)  # the lines are then the rows
    text = re.sub(
        r",? *;? *\r?\n *", ";", re.sub(r"(?<=[\[(]) *\n|\n *(?=[\])]\s*$)(?<!\t\n)", "\n" * ("\t" in text), text)
    )
    text = re.sub("[<⟨]([^<>⟨⟩]*)[>⟩]", r"(\1)", text.replace("\t", APART))
    return _FROM_A_PROGRAM.sub("", plain_notation(text))


def _around(text: str, shape: tuple[int, int]) -> tuple[str, str, str]:
    """What stands before the matrix's brackets, inside them, and after them."""
    if len(split(text, ";")) > 1 or len(split(text, APART)) > 1:
        return "", text, ""
    groups = list(_groups(text))
    if _are_rows(text, groups[: shape[0]], shape):
        return "", text[: groups[shape[0] - 1][1]], text[groups[shape[0] - 1][1] :].strip()
    lists = [(start, end) for start, end in groups if re.search(f"[;{APART}]|,(?![0-9])", text[start:end])]
    lists = (
        lists or [(start, end) for start, end in groups if re.search(r"[ ,\[]", text[start:end])][-1:] or groups[-1:]
    )
    if len(lists) != 1:
        return "", text, ""
    start, end = lists[0]
    inside = text[start + 1 : end - 1].strip()
    while is_bracketed(inside) and is_bracketed(text[start:end]) and not _is_one_row(inside, text[start]):
        inside = inside[1:-1].strip()
    return text[:start].strip(), inside, text[end:].strip()


def _are_rows(text: str, groups: list[tuple[int, int]], shape: tuple[int, int]) -> bool:
    """`[1 2] [3 4]`, where that is the shape that is asked for."""
    gaps = (text[before[1] : after[0]] for before, after in pairwise([(0, 0), *groups]))
    rows = (_entries(text[start + 1 : end - 1].strip(), shape[1]) for start, end in groups)
    return (
        1 < len(groups) == shape[0]
        and not any(gap.strip(", ") for gap in gaps)
        and all(1 < len(row) == shape[1] and not any(" " in entry for entry in row) for row in rows)
    )


def _is_one_row(inside: str, bracket: str) -> bool:
    """`[[1, 2]]` is, and `([1, 2; 3, 4])` is not."""
    return bracket == inside[0] == "[" and not re.search(rf"[\[;{APART}]", inside[1:])


def _groups(text: str) -> Iterator[tuple[int, int]]:
    depth = start = 0
    for bracket in re.finditer(r"[(\[)\]]", text):
        start = start if depth else bracket.start()
        depth += 1 if bracket[0] in "([" else -1
        if not depth:
            yield start, bracket.end()
    if depth:
        raise Unreadable("open_bracket")


def _rows(inside: str, shape: tuple[int, int]) -> list[list[str]]:
    groups = [inside[start:end] for start, end in _groups(inside)]
    is_nested = groups and not re.sub("[,; ]", "", inside).replace(re.sub("[,; ]", "", "".join(groups)), "")
    if is_nested and all(group[0] == "[" or re.search("[;, ]", group) for group in groups):
        rows = [group[1:-1].strip() for group in groups]
    else:
        rows = split(inside if APART in inside or shape[1] == 1 else inside.rstrip("; "), ";")
    count = shape[0] if len(rows) == shape[1] == 1 else shape[1]
    return [_entries(row, count) for row in rows]


def _entries(row: str, count: int) -> list[str]:
    for sure in (APART, ";"):
        if len(entries := split(row, sure)) > 1:
            return entries
    ways = [
        [entry.replace(APART, sign) for entry in split(re.sub(pattern, APART, row), APART)]
        for pattern, sign in (
            (r",(?![0-9])|(?<![0-9]),", ";"),
            (BEFORE_A_NUMBER.pattern, " "),
            (_ANY_SPACE.pattern, " "),
            (",", ","),
        )
    ]
    if count == 1 and len(ways[0]) == len(ways[1]) == 1:
        return [row]
    return next((way for way in ways if len(way) == count > 1), None) or next(
        (way for way in ways if len(way) > 1), [row]
    )
