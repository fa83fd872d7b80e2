"""Telling the tables that Moodle and Canvas write, in English or French, and the rows in them that are no student's."""

import re
from collections.abc import Sequence

from grader.files.grid import Row
from grader.intake.headings import words_of

_PARTICIPANT = re.compile(r"Participant ?[0-9]+")
_NOT_STUDENTS = re.compile(
    r"points possibles?|student test|test student|etudiant test"
    r"|overall average|moyenne globale|group average|moyenne du groupe"
)
_NUMBERED = re.compile(r"(question|response|reponse) ([0-9]+)")


def canvas_id_column(header: Sequence[str]) -> int:
    """That of Canvas's own numbers, after one or two of names. 0 if this is not Canvas's."""
    words = list(map(words_of, header[:9]))
    if not any(word in ("section", "sis login id") for word in words):
        return 0
    if words[:2] in (["student", "id"], ["etudiant", "id"]):
        return 1
    return 2 if [word.replace(" ", "") for word in words[:3]] == ["lastname", "firstname", "id"] else 0


def is_participant_number(rows: Sequence[Row], column: int) -> bool:
    """A worksheet's identifier is its own, and no student's id."""
    return bool(rows) and all(_PARTICIPANT.fullmatch(row.cell(column).strip()) for row in rows)


def students_among(header: Row, rows: Sequence[Row]) -> list[Row]:
    """Less Canvas's rows of settings and its test student, and a report's averages."""
    if not ((names := canvas_id_column(header.cells)) or response_columns(header.cells)):
        return list(rows)
    return [
        row
        for row in rows
        if any(map(str.strip, row.cells[: max(names, 1) + 1]))
        and not _NOT_STUDENTS.fullmatch(words_of(" ".join(row.cells[: max(names, 1)])))
    ]


def response_columns(header: Sequence[str]) -> list[tuple[int | None, int]]:
    """In a quiz's report of responses: the column of each question's text, if it is there, and of its response."""
    words = list(map(words_of, header))
    if not any(re.match(r"(?:grade|note) [0-9]", word) for word in words) or not {
        "started",
        "started on",
        "commence",
        "commence le",
    } & set(words):
        return []
    found = {
        (match[1] == "question", match[2]): column
        for column, word in enumerate(words)
        if (match := _NUMBERED.fullmatch(word))
    }
    return [(found.get((True, number)), column) for (is_text, number), column in found.items() if not is_text]
