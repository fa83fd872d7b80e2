"""The parts of a typed line: the members of `a = b = c`, a torsor's two vectors, a vector's frame."""

import re
from collections.abc import Collection

from grader.algebra.alphabet import key
from grader.algebra.notation import CLOSE, OPEN, plain_notation
from grader.algebra.tokens import as_typed
from grader.errors import Unreadable

_THEREFORE = re.compile(r"<=+>|=+>|[⇒⇔⟹⟺→]|\b(?:donc|d'où|soit|so|hence)(?= )")
_EQUALS = re.compile(r"(?<![<>!=])[=≈]+")
_ALTERNATIVE = re.compile(r" (?:ou|or|et|and|sinon) ")
_INTRODUCTION = re.compile(r"^[^\W\d]{4,}[\w' ]{0,30}: ")
_BEYOND_A_FORMULA = re.compile(r"[=≈:⇒⇔⟹⟺→]|[ .,;]$|(?:ou?|or|et|and|sinon|donc|ù|soit|hence) ")
_TAG = (
    rf" ?(?:[@_{OPEN}∀]|(?:at|en|au point|in|dans) )? ?\(?"
    rf"(?P<tag>[^\W\d][\w'{OPEN}]*?|(?:tout|any|every) point(?: \w)?)"
    rf"[{CLOSE})]*"
)
_TAGGED = re.compile(rf"(?P<inside>\(.*\)){_TAG}")
_TAGGED_FIRST = re.compile(rf"(?:[@_{OPEN}]|(?i:at|en|au point) )? ?(?P<tag>[\w']+){CLOSE}?[ :,]*(?P<inside>\(.*\))")
_WORD = r"(?:d ?)?[^\W\d][^-+*/^()·.]*"
_LABEL = re.compile(rf"\|*(?:(?P<above>{_WORD})/(?P<below>{_WORD})|[^\W\d][^-+*^()·.]*)(?:\(.*\))?\|*")


def members(text: str) -> list[str]:
    """Those of the last statement, in plain notation."""
    plain = plain_notation(text)
    if not _BEYOND_A_FORMULA.search(plain):
        return [plain]
    statement = _INTRODUCTION.sub("", _THEREFORE.split(plain)[-1].strip().rstrip(" .,;"))
    found = split(_EQUALS.sub("=", statement), "=")
    if any(_ALTERNATIVE.search(each) for each in found[1:] or found) or any(
        len(split(each, separator)) > 1 for each in found[1:-1] for separator in (";", ", ")
    ):
        raise Unreadable("several_answers")
    return found


def label_of(member: str) -> tuple[str, ...] | None:
    """The name, or the ratio of two, that stands before `=`. None for anything else, such as `2v` or `Z4 ω40`."""
    member = re.sub(r"^\(\((.*?)\)/\((.*?)\)\)$", r"\1/\2", member)
    match = _LABEL.fullmatch(re.sub(r"(?<=[0-9])/(?=[0-9])", "", member[1:-1] if is_bracketed(member) else member))
    if not match or re.match(r"[^\W\d]\S{0,3} [^\W\d]\S{0,3}$", member.removeprefix("d ")):
        return None
    return tuple(key(part.strip()) for part in ((match["above"], match["below"]) if match["above"] else (match[0],)))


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
