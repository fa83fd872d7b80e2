"""marks.xlsx, for the teacher to read. Programs have marks.csv and marks.json, whose headings never change."""

from collections.abc import Iterator
from math import fsum

from grader.classroom.remarks import feedback_in
from grader.classroom.results import ClassMarks, Result
from grader.exam.exam import Exam
from grader.files.spreadsheets import OutputRow, as_xlsx
from grader.marking.mark import plain_number, rounded
from grader.messages import say
from grader.messages.rewording import numbers_by_id
from grader.reports.tones import tone


def workbook(marks: ClassMarks) -> bytes:
    sheets = {"marks": _totals(marks), "answers": _answers(marks), "notices": _notices(marks)}
    return as_xlsx({say(marks.exam.language, f"workbook_{name}"): rows for name, rows in sheets.items()})


def _headings(exam: Exam, *names: str) -> list[str]:
    return [say(exam.language, f"workbook_{name}") for name in names]


def _rounded(points: float) -> float:
    """As on the feedback pages."""
    return plain_number(float(rounded(points)))


def _out_of(heading: str, points: float, language: str) -> str:
    most = f"{_rounded(points):g}".replace(".", say(language, "decimal_mark"))
    return f"{heading} (/{most})"


def _totals(marks: ClassMarks) -> Iterator[OutputRow]:
    exam, language = marks.exam, marks.exam.language
    questions, exercises = _columns(exam)
    is_late = any(result.late_penalty for result in marks.results)
    header = [
        *_headings(exam, "student", "name"),
        *([_out_of(say(language, "workbook_mark"), float(exam.scale), language)] if exam.scale else []),
        *_headings(exam, "points", "out_of", *(["late"] if is_late else [])),
        *exercises,
        *questions,
        *_headings(exam, "to_review", "flags"),
    ]
    yield header
    rows: dict[str, OutputRow] = {
        each.id: [each.id, each.name, *[None] * (len(header) - 3), "absent"] for each in marks.absent
    }
    for result in marks.results:
        rows[result.student.id] = [
            result.student.id,
            result.student.name,
            *([_rounded(result.scaled(exam) or 0)] if exam.scale else []),
            *map(_rounded, (result.points, result.max_points, *([result.late_penalty] if is_late else []))),
            *(_sum(result, keys) for keys in (*exercises.values(), *questions.values())),
            result.to_review + result.unreadable,
            " ".join(dict.fromkeys(str(flag["kind"]) for flag in result.flags)),
        ]
    yield from (rows[name] for name in sorted(rows))


def _columns(exam: Exam) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """Those of the questions and of the subtotals: each heading, with the keys that it adds up."""
    questions, exercises, language = {}, {}, exam.language
    for place, slot in enumerate(exam.slots, 1):
        for exercise in slot:
            which = f" {exercise.id}" if len(slot) > 1 else ""  # the exercises of a `one_of` share their numbers
            for name, key in exercise.keys.items():
                points = float(exercise.questions[name].points)
                questions[_out_of(exam.numbers[key] + which, points, language)] = [key]
            if len(exam.exercises) > 1:
                heading = f"{say(language, 'print_exercise')} {place}{which}"
                exercises[_out_of(heading, float(exercise.max_points), language)] = list(exercise.keys.values())
    return questions, exercises


def _sum(result: Result, keys: list[str]) -> float | None:
    points = [result.marks[key].points for key in keys if key in result.marks]
    return _rounded(fsum(points)) if points else None


def _answers(marks: ClassMarks) -> Iterator[OutputRow]:
    """A question is named as in the entry table, so that `grade` can read these rows as answers."""
    exam, language = marks.exam, marks.exam.language
    numbers = {
        key: numbers_by_id(name, exam.numbers) for name, each in exam.exercises.items() for key in each.keys.values()
    }
    yield _headings(exam, "student", "question", "answer", "verdict", "points", "out_of", "diagnosis", "feedback")
    for result in marks.results:
        for key, mark in result.marks.items():
            yield [
                result.student.id,
                f"[{exam.numbers[key]}] {key}",
                mark.answer,
                say(language, f"tone_{tone(mark)}" if mark.max_points else "page_not_counted"),
                _rounded(mark.points),
                _rounded(mark.max_points),
                mark.diagnosis,
                feedback_in(language, mark, numbers[key]),
            ]


def _notices(marks: ClassMarks) -> Iterator[OutputRow]:
    yield _headings(marks.exam, "place", "notice")
    yield from ([str(each.place), each.message] for each in marks.notices)
    for result in marks.results:
        flags = (flag for flag in result.flags if flag["kind"] in ("other_variant", "nominal_values"))
        yield from ([result.student.id, str(flag["message"])] for flag in flags)
