"""marks.csv, marks.json and marks.xlsx."""

from collections.abc import Iterator
from pathlib import Path

from grader.classroom.results import ClassMarks
from grader.files.json_file import json_pieces
from grader.files.spreadsheets import OutputRow, as_csv
from grader.marking.mark import plain_number
from grader.reports.workbook import workbook


def marks_files(marks: ClassMarks, folder: Path) -> dict[Path, bytes]:
    return {
        folder / "marks.csv": as_csv(_totals(marks)),
        folder / "marks.json": b"".join(json_pieces(marks.json_to_write())),
        folder / "marks.xlsx": workbook(marks),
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
