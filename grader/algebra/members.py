"""The parts of a typed member: a list's items, a torsor's two vectors, a vector's frame."""

import re
from collections.abc import Collection

from grader.algebra.alphabet import key
from grader.algebra.left_sides import label_of as label_of
from grader.algebra.lines import Line, Link, read_line
from grader.algebra.notation import CLOSE, OPEN, plain_notation
from grader.algebra.tokens import as_typed
from grader.errors import Unreadable
from grader.patterns import lazy

_TAG = (
    rf" ?(?:[@_{OPEN}∀]|(?:at|en|au point|in|dans) )? ?\(?"
    rf"(?P<tag>[^\W\d][\w'{OPEN}]*?|(?:tout|any|every) point(?: \w)?)"
    rf"[{CLOSE})]*"
)
_TAGGED = lazy(rf"(?P<inside>\(.*\)){_TAG}")
_TAGGED_FIRST = lazy(rf"(?:[@_{OPEN}]|(?i:at|en|au point) )? ?(?P<tag>[\w']+){CLOSE}?[ :,]*(?P<inside>\(.*\))")


def members(text: str) -> list[str]:
    """Those of the statement that counts, in plain notation."""
    return formula_line(text).members


def formula_line(text: str) -> Line:
    line = read_line(text)
    if line.others and any(other.link is Link.OR for other in line.others):
        raise Unreadable("several_answers")
    return line


def as_compared(prompt: str) -> str:
    """A prompt's formulas, spelt as `label_of` spells them."""
    try:
        plain = plain_notation(prompt)
    except Unreadable:
        return ""
    return key(re.sub(r"(?<=[0-9])/(?=[0-9])|[ ()']", "", plain))


def split(text: str, separator: str) -> list[str]:
    """Outside brackets."""
    parts, depth, start = [], 0, 0
    for match in re.finditer(rf"[(\[]|[)\]]|{re.escape(separator)}", text):
        if match[0] != separator:
            depth += 1 if match[0] in "([" else -1
        elif not depth:
            parts.append(text[start : match.start()].strip())
            start = match.end()
    return [*parts, text[start:].strip()]


def listed_within(text: str, count: int) -> list[str] | None:
    """The items of `(a; b; c)`. Commas separate them only if that gives `count` items, since they may be decimal."""
    inside = text[1:-1] if is_bracketed(text) else text
    if len(parts := split(inside, ";")) > 1:
        return parts
    return next((parts for separator in (", ", ",") if len(parts := split(inside, separator)) == count), None)


def is_bracketed(text: str) -> bool:
    depth = 0
    for bracket in re.finditer(r"[(\[)\]]", text) if text[:1] in ("(", "[") else ():
        depth += 1 if bracket[0] in "([" else -1
        if not depth:
            return bracket.end() == len(text)
    return False


def tagged(text: str, tags: Collection[str]) -> tuple[str, str | None, str]:
    """`(…) @ A` as the bracket, the tag if it is a known one, and the tag as typed."""
    text = text.replace("[", "(").replace("]", ")")
    match = _TAGGED.fullmatch(text) or _TAGGED_FIRST.fullmatch(text)
    if not match or not is_bracketed(match["inside"]):
        return text, None, ""
    known = next((tag for tag in tags if key(tag) == key(match["tag"])), None)
    return match["inside"], known, as_typed(match["tag"])
