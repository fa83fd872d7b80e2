"""Saying a mark's remarks again for their reader: with questions' numbers for their ids, and in another language.

A mark holds its remarks as finished sentences, which programs and stored files rely on. So each is recognised by
the catalogue's sentence that it was made from, and that is filled in again:

    It follows from your own answer to Cm.  ->  Cela découle de votre propre réponse à la question 2.3.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from string import Formatter

from grader.messages import LANGUAGES, catalogue, say

_KINDS = ("found", "wanted", "first_kind", "second_kind")  # the blanks that hold a `kind_` of the catalogue


@dataclass(frozen=True)
class _Template:
    language: str
    key: str

    @cached_property
    def pieces(self) -> list[tuple[str, str | None]]:
        """Its words, each with the blank that follows."""
        return [(words, blank) for words, blank, _, _ in Formatter().parse(catalogue(self.language)[self.key])]

    @cached_property
    def clue(self) -> str:
        """Words that any sentence made from it has."""
        return max((part for words, _ in self.pieces for part in words.split("(s)")), key=len)

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        opening_quote, source = catalogue(self.language)["quotation_marks"][0], ""
        for words, blank in self.pieces:
            source += "s?".join(map(re.escape, words.split("(s)")))
            if blank == "count":
                source += "(?P<count>[0-9]+)"
            elif blank:
                is_quoted = words.rstrip().endswith(opening_quote)  # only a quotation runs on past a full stop
                source += f"(?P<{blank}>.*?)" if is_quoted else rf"(?P<{blank}>(?:(?!\. ).)*?)"
        return re.compile(rf"{source}(?= |\Z)", re.DOTALL)


@cache
def _sentences() -> list[_Template]:
    """The most telling first, since one that opens with a blank fits much."""
    found = [
        _Template(language, key)
        for language in LANGUAGES
        for key, text in catalogue(language).items()
        if len(text) > 1
        and text.endswith((".", "?"))
        and not key.startswith(("lms_", "page_", "print_", "report_", "why_"))
    ]
    return sorted(found, key=lambda each: (not each.pieces[0][0], -len(each.clue)))


def reworded(feedback: str, language: str, numbers: Mapping[str, str] | None = None) -> str:
    """One remark, or several in a row, in `language`. `numbers` are by the ids of one exercise's questions.

    What the catalogues do not hold, such as an author's or a teacher's own words, stays as it is.
    """
    return " ".join(
        _said_again(template, details, language, numbers or {}) if template else text
        for text, template, details in _recognised(feedback)
    )


def numbers_by_id(exercise: str, numbers: Mapping[str, str]) -> dict[str, str]:
    """One exercise's part of `Exam.numbers`."""
    keys = ((*key.rpartition("."), number) for key, number in numbers.items())
    return {name: number for owner, _, name, number in keys if owner == exercise}


def questions_named(numbers: Sequence[str], language: str) -> str:
    """`question 2.3`, or `questions 2.1, 2.2 and 2.3`."""
    *first, last = numbers
    if not first:
        return say(language, "question_named", number=last)
    return say(language, "questions_named", first=", ".join(first), last=last)


def contracted(text: str, language: str) -> str:
    """In French, `à les questions` is `aux questions`."""
    for pair in filter(None, catalogue(language)["contractions"].split(", ")):
        apart, together = pair.split(" = ")
        text = text.replace(f" {apart} ", f" {together} ")
    return text


@lru_cache(maxsize=4096)
def _recognised(feedback: str) -> list[tuple[str, _Template | None, dict[str, str]]]:
    """Sentence by sentence, each with its template and what fills the blanks."""
    likely = [template for template in _sentences() if template.clue in feedback]
    found: list[tuple[str, _Template | None, dict[str, str]]] = []
    at = 0
    while at < len(feedback):
        matches = ((each, match) for each in likely if (match := each.pattern.match(feedback, at)))
        if known := next(matches, None):
            found.append((known[1][0], known[0], known[1].groupdict()))
        else:
            found.append((re.split(r"(?<=[.?!]) ", feedback[at:], maxsplit=1)[0], None, {}))
        at += len(found[-1][0]) + 1
    return found


def _said_again(template: _Template, details: Mapping[str, str], language: str, numbers: Mapping[str, str]) -> str:
    if template.language != language:
        details = {
            blank: _kind_in(language, text, template.language) if blank in _KINDS else text
            for blank, text in details.items()
        }
    earlier = details.get("earlier", "").split(", ")
    if not all(name in numbers for name in earlier):
        return say(language, template.key, **details)
    named = questions_named([number for name, number in numbers.items() if name in earlier], language)
    return contracted(say(language, template.key, **{**details, "earlier": named}), language)


@cache
def _kinds(language: str) -> list[_Template]:
    return [_Template(language, key) for key in catalogue(language) if key.startswith("kind_")]


def _kind_in(language: str, text: str, written_in: str) -> str:
    matches = ((each.key, match) for each in _kinds(written_in) if (match := each.pattern.fullmatch(text)))
    return next((say(language, key, **match.groupdict()) for key, match in matches), text)
