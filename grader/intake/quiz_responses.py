"""Moodle's report of a quiz's responses: a row per attempt, in which each question's text holds its tag."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

from grader.errors import Place, fault, listed, shorten
from grader.exam.exam import Exam
from grader.exam.exported import TAG, Found
from grader.exercise.variant import Variant
from grader.files.grid import Grid, Row, Stored
from grader.files.nodes import Problems
from grader.files.spreadsheets import unguarded
from grader.intake.downloads import response_columns, students_among
from grader.intake.headings import words_of
from grader.intake.identity import IdentityColumns
from grader.intake.submission import Entry, Submission
from grader.intake.timestamps import in_order_sent, read_moment
from grader.marking.channels import ExportedAs
from grader.marking.mark import Status

_PART = re.compile(r"(?:^|;\s)[^\W\d]{1,20}\s([0-9]{1,3})\s?:")  # `part 1:`, in the student's own language
_LANGUAGES = {"part": "en", "partie": "fr"}
_LETTER = re.compile(r"([A-Z])\.(?:\s.*)?", re.DOTALL)


class Attempt(StrEnum):
    FIRST = "first"
    LAST = "last"
    BEST = "best"


@dataclass(frozen=True)
class ResponsesReader:
    exam: Exam
    notices: Problems
    attempt: str | None

    def read(self, grid: Grid, header: Row) -> Iterator[Submission]:
        columns, found, place = response_columns(header.cells), Found(self.exam), grid.place(header)
        rows = students_among(header, [row for row in grid.rows if row.line > header.line])
        start = "This is Moodle's report of a quiz's responses"
        if any(text is None for text, _ in columns):
            raise fault(place, f"{start}, without the questions' texts. Tick “question text”, and download it again.")
        who, words = IdentityColumns.find(header, rows), list(map(words_of, header.cells))
        started = next(at for at, word in enumerate(words) if word.startswith(("started", "commence")))
        ended = next((at for at, word in enumerate(words) if word in ("completed", "termine")), started + 1)
        if idle := [row for row in rows if not _is_attempt(row, started, columns)]:
            rows = [row for row in rows if _is_attempt(row, started, columns)]
            names = listed((label for row in idle for label in who.of(row).labels[:1]), 30)
            self.notices.add(Place(place.file), f"{len(idle)} row(s) hold no attempt, and were not marked: {names}.")
        if not rows:
            return
        ours = [(text, answer) for text, answer in columns if any(_tag(row.cell(text), found) for row in rows)]
        if not ours:
            record = self.exam.record_file.path.name
            raise fault(place, f"{start}, but {record} knows none of its questions as exported from this exam.")
        for text, _ in set(columns) - set(ours):
            self.notices.add(
                grid.place(header, text), f"`{header.cell(text)}` was not exported from this exam, and is not marked."
            )
        attempts: dict[tuple[str, ...], list[tuple[Row, Submission]]] = {}
        for row in rows:
            submission = Submission(who.of(row), grid.place(row))
            _Attempt(found, submission, self.notices).read(grid, row, ours)
            attempts.setdefault(submission.identity.labels, []).append((row, submission))
        for each in attempts.values():
            yield self._chosen(each, started, ended)

    def _chosen(self, attempts: list[tuple[Row, Submission]], started: int, ended: int) -> Submission:
        finished = [each for each in attempts if re.search("[0-9]", each[0].cell(ended))]
        if not finished:
            return replace(attempts[-1][1], remark="No attempt was handed in, so this unfinished one was marked.")
        for _, unfinished in (each for each in attempts if each not in finished):
            self.notices.add(unfinished.place, "This attempt was never handed in, so it does not count.")
        if len(finished) == 1:
            return finished[0][1]
        if not self.attempt:
            who = shorten(finished[0][1].identity.labels[0]) if finished[0][1].identity.labels else ""
            raise fault(
                finished[1][1].place, f"`{who}` has several attempts. Choose with `--attempt first`, `last` or `best`."
            )
        submissions = [submission for _, submission in finished]
        ordered = in_order_sent(submissions, [read_moment(row.cell(started)) for row, _ in finished]) or submissions
        if self.attempt != Attempt.BEST:
            return ordered[0 if self.attempt == Attempt.FIRST else -1]
        scores = [_score(each) for each in ordered]
        best = max(range(len(ordered)), key=lambda at: (scores[at], at))
        if rivals := [
            str(each.place.line) for at, each in enumerate(ordered) if at != best and scores[at][1] > scores[best][0]
        ]:
            remark = f"With the answers that need a person, the attempt on line {listed(rivals)} may be the better one."
            return replace(ordered[best], remark=remark)
        return ordered[best]


def _is_attempt(row: Row, started: int, columns: list[tuple[int | None, int]]) -> bool:
    """Moodle also lists those who never opened the quiz, and the attempts that it has only prepared."""
    responses = (unguarded(row.cell(answer)).strip() for _, answer in columns)
    return bool(re.search("[0-9]", row.cell(started))) or any(each not in ("", "-") for each in responses)


def _tag(text: str, found: Found) -> tuple[Mapping[str, Any], str | None] | None:
    match = next((each for each in TAG.finditer(text) if each[1] in found.record.tags), None)
    return (found.record.tags[match[1]], match[2]) if match else None


def _score(submission: Submission) -> tuple[float, float]:
    """Its points, and the most that a person could make of them."""
    sure = possible = 0.0
    for name, variant in submission.variants.items():
        typed = {entry.keys[0][1]: entry.text for entry in submission.entries if entry.keys[0][0] == name}
        for mark in variant.mark(typed).values():
            sure += 0 if submission.damage else mark.points
            possible += (
                mark.max_points if submission.damage or mark.status in (Status.REVIEW, Status.INVALID) else mark.points
            )
    return sure, possible


@dataclass
class _Attempt:
    found: Found
    submission: Submission
    notices: Problems

    def read(self, grid: Grid, row: Row, columns: list[tuple[int | None, int]]) -> None:
        submission, beside = self.submission, dict[str, dict[str, str]]()
        numbers: dict[str, tuple[str, str]] = {}
        typed_in = (_LANGUAGES.get(row.cell(answer).partition(" 1")[0]) for _, answer in columns)
        language = next(filter(None, typed_in), None)  # students are told to use its decimal mark
        for text, answer in columns:
            if not (tagged := _tag(row.cell(text), self.found)):
                submission.gaps = "A question of this attempt was not exported from this exam."
                continue
            (tag, number), place = tagged, grid.place(row, answer)
            beside.setdefault(tag["exercise"], {}).update(tag["beside"])
            if number and numbers.setdefault(tag["exercise"], (tag["series"], number)) != (tag["series"], number):
                submission.damage = (
                    f"In this attempt, the questions of `{tag['exercise']}` were not on the same numbers."
                )
            elif number and (variant := self.found.variant(tag, int(number))):
                submission.variants[tag["exercise"]] = variant.in_language(language or tag["language"])
            if not tag.get("is_statement"):
                self._entries(tag, unguarded(row.cell(answer)).strip(), place, grid.stored(row, answer))
        for name, variant in submission.variants.items():
            submission.variants[name] = Variant(
                variant.exercise, replace(variant.given, beside=beside[name]), variant.student, variant.language
            )
        if lost := {entry.keys[0][0] for entry in submission.entries} - submission.variants.keys():
            submission.damage = f"Nothing in this attempt says which numbers `{listed(sorted(lost))}` had."

    def _entries(self, tag: Mapping[str, Any], response: str, place: Place, stored: Stored | None) -> None:
        exercise, names = self.found.exam.exercises.get(tag["exercise"]), tag["questions"]
        pieces = _PART.split(response)
        if pieces[0] == "" and pieces[1::2] == [str(number) for number in range(1, len(names) + 1)] and response:
            texts = [text.strip() for text in pieces[2::2]]
        elif len(names) == 1 or response in ("", "-"):
            texts = [response] * len(names)
        else:
            self.submission.gaps = "The boxes of a cloze question cannot be told apart in this attempt."
            self.notices.add(place, f"This response was not read: `{shorten(response, 300)}`.")
            return
        for name, text in zip(names, texts, strict=True):
            question = exercise.questions.get(name) if exercise else None
            if not exercise or not question:
                self.notices.add(
                    Place(place.file), f"`{tag['exercise']}.{name}` is no longer in the exam, and is not marked."
                )
                continue
            letter = _LETTER.fullmatch(text) if question.exported_as is ExportedAs.CHOICE else None
            self.submission.entries.append(Entry(((exercise.id, name),), letter[1] if letter else text, place, stored))
