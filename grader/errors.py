"""Errors, typed by who must read them: the teacher (`InputError`) or the student (`Unreadable`)."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, order=True, slots=True)
class Place:
    """Lines and columns count from 1; 0 means that it does not apply."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)


@dataclass(frozen=True, order=True, slots=True)
class Problem:
    place: Place
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class InputError(Exception):
    """Something that the teacher must mend. It prints as one `file:line:column: message` line per problem."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class ExerciseError(InputError):
    """A fault in an exercise, an exam or the record of issued values."""


class Unreadable(Exception):
    """Typed text that cannot be read. `reason` is a key of the message catalogues, and `details` fill it in."""

    def __init__(self, reason: str, **details: object) -> None:
        super().__init__(reason)
        self.reason = reason
        self.habits: Any = None  # the reader's, with the doubts that it met on the way
        self.details = {name: shorten(str(detail), 80) for name, detail in details.items()}

    def with_names(self, names: str) -> "Unreadable":
        self.details["names"] = shorten(names, 300)
        return self


def fault(place: Place, message: str) -> InputError:
    return InputError(Problem(place, message))


def shorten(text: str, length: int = 60) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def listed(words: Iterable[str], most: int = 12) -> str:
    shown = [shorten(word) for word in words]
    return ", ".join(shown[:most]) + (f" and {len(shown) - most} more" if len(shown) > most else "")


def likely_slip(word: str, known: Iterable[str]) -> str | None:
    """The known word that was probably meant: in another letter case, mistyped, or cut short."""
    by_lower_case, typed, word = {name.lower(): name for name in known}, word, word.lower()[:100]
    if word in by_lower_case:
        return by_lower_case[word]
    if len(word) < 3:
        return by_lower_case.get(word[0]) if word == word[:1] * 2 else None  # any two short words are alike
    near = difflib.get_close_matches(word, by_lower_case, n=3, cutoff=0.75)
    near = [other for other in near if max(len(word), len(other)) > 3 or by_lower_case[other] in typed]
    near = [other for other in near if other[0] == word[0] or abs(len(other) - len(word)) < 2]
    near += [other for other in by_lower_case if len(other) == len(word) and sorted(other) == sorted(word)]
    longer = [other for other in by_lower_case if other.startswith(word)]
    return next((by_lower_case[other] for other in near or (longer if len(longer) == 1 else ())), None)


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing when no slip is likely."""
    meant = likely_slip(word, known)
    return f" Did you mean `{meant}`?" if meant else ""
