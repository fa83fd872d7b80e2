"""A typed line as its statements and their members. Nothing is dropped here: the marker accounts for each part.

`F = 2 kN, so T = F/2 = 1 kN` has two statements. The last counts, and its members are `T`, `F/2` and `1 kN`.
"""

import re
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

from grader.algebra.left_sides import ALTERING, is_label
from grader.algebra.notation import CLOSE, OPEN, TIMES, plain_notation
from grader.algebra.tokens import as_typed
from grader.errors import Unreadable
from grader.patterns import lazy


class Link(Enum):
    """How a statement stands to the one that counts. Each value is the pattern of its words and signs."""

    SO = r"<=+>|=+>|-+>|[⇒⇔⟹⟺→⟶∴]|(?<!\w)(?i:donc|d'où|soit|alors|ainsi|so|hence|thus|therefore|then|i\.e\.)(?=,? )"
    OR = r"(?<= )(?i:ou|or|sinon)(?= )"
    WHERE = r"(?<= )(?i:avec|où|car|pour|si|quand|lorsque|with|where|because|since|for|if|when)(?= )"
    AT = r"(?<= )(?i:at|@|à|en|sous|dans|puisque|using|given|under|after|après)(?= )"  # a WHERE, but common in labels
    AND = r";|,(?= |[^\W\d])|(?<= )(?i:et|and|&)(?= )"


@dataclass(frozen=True, slots=True)
class Clause:
    members: list[str]
    link: Link


@dataclass(frozen=True, slots=True)
class Line:
    members: list[str]  # of the statement that counts
    others: tuple[Clause, ...] = ()

    @property
    def is_bare(self) -> bool:
        """Whether it holds the answer and nothing else."""
        return len(self.members) == 1 and not self.others


_BRACKETS = rf"(?P<open>[(\[{OPEN}])|(?P<close>[)\]{CLOSE}])"
_LINKS = lazy("|".join([_BRACKETS, *(f"(?P<{link.name}>{link.value})" for link in Link)]))
# Most lines are one statement with no word in it. Patterns with that many branches are slow, so these go round them.
_ONE_STATEMENT = lazy(rf"(?!·|.*(?:[a-zA-Z]{{2}}|à) [^=])(?:[\w +*/^·{TIMES}=-]|[.,](?=[0-9]))*\w")
_SIGNS = lazy(rf"{_BRACKETS}|(?P<unequal>=/=|[!/<>]=|=[</]|<>|[≠≤≥<>⩽⩾≉])|(?P<equal>:?[=≈~≔≝]+)")
_EQUAL = lazy("[=≈]")
_BEYOND_A_FORMULA = lazy(
    r"""[=≈~:;<>≠≤≥⇒⇔⟹⟺→⟶∴&≔≝]|[ .,]$|,(?![0-9])|^['"«·◦]|^\w{1,2}\. |^[\w.]{3,4}\) """
    r"""|(?i:^(?:on a|j'ai|we|I) |ans\)?$)| [@à] |^\(?\w{1,3}\) |[a-zù.]{2} """
)
_ITEM = lazy(r"^(?:(?:[0-9]{1,2}[a-z]?|[a-z]{1,3})\) |\([ivx]{2,4}\) (?=[0-9]|\w+ ?=)|[0-9]{1,2}\. (?=[^\W\d]\w* ?=))")
_QUOTED = lazy(r"""(?:''|'|«) ?([^'«»]+?) ?(?:''|'|»)""")
_HEADING = lazy(r"([^\W\d][^:=≈]{0,40}?) ?:(?: |(?=[-+0-9]))")
_FROM_A_PROGRAM = lazy(r"^<Quantity\(([^,]+), '([^']+)'\)>$|^Eq\((.+), ([^,]+)\)$")  # Pint's, and SymPy's
_OPENING = lazy(
    r"^(?:[·◦] ?|Q?[0-9]{1,2}[.a-z][0-9]?\) |[a-h]\. (?=[-0-9])|[0-9]\. (?=[0-9]+[.,][0-9])"
    r"|(?i:on (?:a|trouve|obtient)|j'ai|(?:we|I) (?:get|got|have|find|found))(?: ?:)? )"
)
_OPENING_CLAUSE = lazy(r"[^\W\d]'?[^\W\d]{2}(?:[^\W\d]|[ ']|\([0-9]\)){0,50}, (?=[^=,]{1,20}=)")  # `From (1), `
_ENDING = lazy(r" \(?(?i:ans)\.?\)?$")
_MEAN = lazy(r"^[<⟨]([^\W\d]\w*)[>⟩] ?(?=[=≈])")
_AND_A_PART = lazy(r"([0-9] ?(?:h|heures?|hours?|min|minutes?|degr[ée]e?s?|ft|feet|foot)) (?:and|et) (?=[0-9])")
_ARROW_IN_A_LABEL = lazy(r"^([^\W\d]\w*)(?:→|->)(\w+ ?=)")


@lru_cache(maxsize=16)  # each reading of an answer starts here
def read_line(text: str, *, of_numbers: bool = False) -> Line:
    """With `of_numbers` nothing in it is a list, so any comma or new line ends a statement."""
    plain = plain_notation(_as_one_line(text, of_numbers) if "\n" in text else text)
    if not _BEYOND_A_FORMULA.search(plain):
        return Line([plain])
    if _ONE_STATEMENT.fullmatch(plain) and "/=" not in plain and "=/" not in plain:
        return Line([*filter(None, map(str.strip, plain.split("=")))])
    plain = _FROM_A_PROGRAM.sub(_as_written, plain)
    plain = _MEAN.sub(r"(\1) ", _ITEM.sub("", plain).rstrip(" .,;")).replace("&=", "=")
    plain = _ENDING.sub("", _OPENING.sub("", plain))
    if (clause := _OPENING_CLAUSE.match(plain)) and not ALTERING.search(clause[0]):
        plain = plain[clause.end() :]
    plain = _AND_A_PART.sub(r"\1 ", plain) if of_numbers else plain
    plain = quoted[1].rstrip(".") if (quoted := _QUOTED.fullmatch(plain)) else plain
    statements = _statements(_ARROW_IN_A_LABEL.sub(r"\1_\2", plain), of_numbers)
    if not statements:
        raise Unreadable("ends_early")
    statements = _with_working_marked(statements)
    conditions = [index for index, (_, link) in enumerate(statements) if link is Link.WHERE]
    counts = conditions[0] - 1 if conditions else len(statements) - 1
    others = [
        Clause(_members(each, of_numbers, strict=False), statements[index + 1][1] if index < counts else Link.WHERE)
        for index, (each, _) in enumerate(statements)
        if index != counts
    ]
    return Line(_members(statements[counts][0], of_numbers, strict=True), tuple(others))


def _with_working_marked(statements: list[tuple[str, Link]]) -> list[tuple[str, Link]]:
    """A "where", or a French "or", is working when a conclusion follows: after "so", or under the first label again."""
    first, (last, link) = statements[0][0].partition("=")[0].strip(), statements[-1]
    is_conclusion = link is Link.SO or (link is Link.AND and last.partition("=")[0].strip() == first)
    working = [(text, Link.SO if is_conclusion and link is not Link.AND else link) for text, link in statements[:-1]]
    return [*working, statements[-1]]


def _as_written(printed: re.Match[str]) -> str:
    return f"{printed[1]} {printed[2]}" if printed[1] else f"{printed[3]} = {printed[4]}"


def _as_one_line(text: str, of_numbers: bool) -> str:
    """A new line starts a statement, unless it goes on with the one before."""
    first, *rest = (line.strip() for line in text.strip().split("\n") if line.strip())
    for line in rest:
        goes_on = line[0] in "=≈+*/×)}\\" or first[-1] in "=≈+-*/×({:\\" or not (of_numbers or "=" in line)
        first += f" {line}" if goes_on else f" ; {line}"
    return first


def _statements(text: str, of_numbers: bool) -> list[tuple[str, Link]]:
    """Each with its link to the one before."""
    marks = _outside_brackets(_LINKS, text)
    found: list[tuple[str, Link]] = []
    start, link = 0, Link.SO
    for index, mark in enumerate(marks):
        kind, before = Link[mark.lastgroup or ""], text[start : mark.start()].strip(" ,.")
        after = text[mark.end() : marks[index + 1].start() if index + 1 < len(marks) else None]
        if not before and kind is not Link.AT:  # `, so`
            start, link = mark.end(), kind if kind in (Link.SO, Link.WHERE) else link
        elif _ends_a_statement(kind, mark[0], before, after, of_numbers):
            found.append((before, link))
            start, link = mark.end(), Link.WHERE if kind is Link.AT else kind
    last = text[start:].strip().removeprefix(", ")
    return [*found, (last, link)] if last else []


def _ends_a_statement(link: Link, sign: str, before: str, after: str, of_numbers: bool) -> bool:
    if link is Link.AT:
        return bool(_EQUAL.search(after) and (_EQUAL.search(before) or (of_numbers and re.match("[-+]?[0-9]", before))))
    if link is Link.WHERE:
        return bool(_EQUAL.search(after) and re.search("[0-9=≈]" if of_numbers else ".", before))
    if link is Link.AND:
        if re.search(r"(?:^|[= ])-?[0-9]+$", before) and re.fullmatch(r" [0-9]+ ?[^=]*", after) and sign == ",":
            return False  # `46, 87 mm`
        if of_numbers and re.search(r"[0-9]", before.rpartition("=")[2]) and not is_label(before):
            return True
        return bool(_EQUAL.search(before) and (_EQUAL.search(after) or not after.strip()))
    return True


def _members(statement: str, of_numbers: bool, *, strict: bool) -> list[str]:
    """With `strict`, an inequality is refused. Without, it is one member."""
    members, start = [], 0
    if (heading := _HEADING.match(statement)) and is_label(heading[1]):
        rest = statement[heading.end() :]
        if of_numbers or _EQUAL.search(rest) or re.match(r"[^\W\d]{4}", heading[1]):  # `Fr : 2Y` is a division
            members, statement = [heading[1]] if of_numbers and not _EQUAL.search(rest) else [], rest
    for sign in _outside_brackets(_SIGNS, statement):
        if sign["unequal"]:
            if not strict:
                return [statement]
            is_denial = re.search("[!/≠≉]|<>", sign[0]) and not re.search(r"[0-9)]!=", statement)
            raise Unreadable("denial" if is_denial else "inequality", rest=as_typed(statement[sign.start() :]))
        members.append(statement[start : sign.start()].strip())
        start = sign.end()
    return [*filter(None, members), statement[start:].strip()]


def _outside_brackets(pattern: re.Pattern[str], text: str) -> list[re.Match[str]]:
    found, depth = [], 0
    for match in pattern.finditer(text):
        if match.lastgroup in ("open", "close"):
            depth = max(depth + (1 if match.lastgroup == "open" else -1), 0)
        elif not depth:
            found.append(match)
    return found
