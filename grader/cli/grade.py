"""`grader grade`"""

from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from typing import Annotated

import typer

from grader.classroom import grading
from grader.classroom.grading import Duplicates
from grader.classroom.marks_files import marks_files
from grader.classroom.results import ClassMarks
from grader.cli.options import AsJson, File, RosterFile, refuse_overwriting
from grader.cli.terminal import complain, print_json, print_table, progress_bar, tell
from grader.errors import Place, Problem, shorten
from grader.exercise.exam import Exam
from grader.exercise.exam_file import load_exam
from grader.files.atomic import replace_files
from grader.marking.mark import Status


def grade(
    file: File,
    answers: Annotated[
        list[Path],
        typer.Argument(
            metavar="ANSWERS...", help="Tables (CSV, TSV, XLSX, ODS), or folders of YAML or JSON files.", readable=False
        ),
    ],
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the marks in this folder.")] = None,
    roster: RosterFile = None,
    duplicates: Annotated[
        Duplicates, typer.Option(help="Which of a student's different answers to one question counts.")
    ] = Duplicates.REVIEW,
    student_column: Annotated[
        str | None, typer.Option(metavar="HEADING", help="The column of ids, if it is not recognised.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Mark a class.

    \b
    Examples:
      grader grade exam.yaml answers.xlsx --out marks
      grader grade winch.yaml group1.csv group2.csv --json
      grader grade exam.yaml form.csv --duplicates last --out marks
    """
    exam = load_exam(file)
    marks = grading.grade(
        exam,
        *answers,
        roster=roster,
        duplicates=duplicates,
        student_column=student_column,
        progress=progress_bar("Marking"),
    )
    if out:
        files = marks_files(marks, out)
        refuse_overwriting(files, [*answers, roster, exam.roster])
        replace_files(files)
    if as_json:
        print_json(marks.as_json())
    else:
        _print_totals(marks)
        tell(f"Wrote marks.csv, marks.xlsx and marks.json in {out}" if out else "Add `--out DIR` to save the marks.")
    complain([*_about_values(exam), *marks.notices], "note: ")


def _about_values(exam: Exam) -> Iterator[Problem]:
    place = Place(str(exam.path))
    if not any(exercise.is_drawn for exercise in exam.exercises.values()):
        return
    if exam.is_lone_exercise:
        yield Problem(place, "Everyone was marked on the nominal values. To mark drawn ones, name the exam instead.")
    elif exam.randomize and not exam.record_file.path.exists():
        yield Problem(
            place,
            f"There is no {exam.record_file.path.name}, so the values were drawn from today's files. "
            "`grader issue` records them, so that no later edit changes them.",
        )


def _print_totals(marks: ClassMarks) -> None:
    exam, results = marks.exam, marks.results
    scale = f"out of {float(exam.scale):g}" if exam.scale else "scaled"
    columns: dict[str, list[object]] = {
        "student": [shorten(result.student.id, 40) for result in results],
        "name": [shorten(result.student.name, 40) for result in results],
        "points": [f"{result.points:g}/{result.max_points:g}" for result in results],
        scale: [f"{result.scaled(exam):.2f}" if exam.scale else "" for result in results],
        "to review": [result.to_review or "" for result in results],
        "unreadable": [sum(mark.status is Status.INVALID for mark in each.marks.values()) or "" for each in results],
        "flags": [" ".join(dict.fromkeys(str(flag["kind"]) for flag in result.flags)) for result in results],
    }
    shown = {name: cells for name, cells in columns.items() if any(cells)}
    print_table(list(shown), zip(*shown.values(), strict=True), numeric=["points", scale, "to review", "unreadable"])
    tell(f"\n{len(results)} student(s) marked, with a mean of {fmean(result.points for result in results):.2f} points.")
    if waiting := sum(result.to_review for result in results):
        tell(f"{waiting} answer(s) have the status `review`: they count for nothing until you decide.")
