"""marks.csv, marks.json and marks.xlsx."""

from collections.abc import Iterator
from pathlib import Path

from grader.classroom.results import ClassMarks
from grader.files.json_file import json_pieces
from grader.files.spreadsheets import OutputRow, as_csv, as_xlsx
from grader.marking.mark import plain_number


def marks_files(marks: ClassMarks, folder: Path) -> dict[Path, bytes]:
    totals = list(_totals(marks))
    notices: list[OutputRow] = [["place", "notice"], *([str(each.place), each.message] for each in marks.notices)]
    flags = ((result.student.id, flag) for result in marks.results for flag in result.flags)
    notices += (
        [student, str(flag["message"])]
        for student, flag in flags
        if flag["kind"] in ("other_variant", "nominal_values")
    )
    return {
        folder / "marks.csv": as_csv(totals),
        folder / "marks.json": b"".join(json_pieces(marks.json_to_write())),
        folder / "marks.xlsx": as_xlsx({"Marks": totals, "Answers": _answers(marks), "Notices": notices}),
    }


def _totals(marks: ClassMarks) -> Iterator[OutputRow]:
    exam, questions = marks.exam, marks.questions
    scale = [f"out_of_{plain_number(float(exam.scale))}"] if exam.scale else []
    header = ["student", "name", "points", "max_points", *scale, *questions, "to_review", "flags"]
    yield header
    lines: dict[str, OutputRow] = {
        each.id: [each.id, each.name, *[None] * (len(header) - 3), "absent"] for each in marks.absent
    }
    for result in marks.results:
        points = [plain_number(result.marks[key].points) if key in result.marks else None for key in questions]
        scaled = [result.scaled(exam)] if scale else []
        flags = " ".join(dict.fromkeys(str(flag["kind"]) for flag in result.flags))
        who = result.student
        lines[who.id] = [who.id, who.name, result.points, result.max_points, *scaled, *points, result.to_review, flags]
    yield from (lines[name] for name in sorted(lines))


def _answers(marks: ClassMarks) -> Iterator[OutputRow]:
    yield ["student", "question", "answer", "status", "points", "max_points", "diagnosis", "feedback"]
    for result in marks.results:
        for key, mark in result.marks.items():
            points = plain_number(mark.points), plain_number(mark.max_points)
            yield [result.student.id, key, mark.answer, mark.status.value, *points, mark.diagnosis, mark.feedback]
