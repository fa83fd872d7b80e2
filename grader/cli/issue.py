"""`grader issue`"""

from pathlib import Path
from typing import Annotated

import typer

from grader.classroom.grading import class_of
from grader.cli.options import File, RosterFile, exam_to_use, refuse_overwriting
from grader.cli.terminal import tell
from grader.errors import Place, fault
from grader.files.atomic import replace_files
from grader.files.spreadsheets import as_csv, as_xlsx
from grader.reports.values_table import is_values_table, values_table


def issue(
    file: File,
    students: Annotated[
        list[str] | None, typer.Option("--student", metavar="ID", help="A student beyond the roster. May be repeated.")
    ] = None,
    roster: RosterFile = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write everyone's values as .xlsx or .csv, for a mail merge.")
    ] = None,
) -> None:
    """Record each student's values before you hand them out.

    No later edit of the exercises can then change the numbers that a student is marked against.

    \b
    Examples:
      grader issue exam.yaml --out values.xlsx
      grader issue exam.yaml --student late01
    """
    exam = exam_to_use(file)
    known, before = class_of(exam, roster), len(exam.record_file.read().named)
    everyone = known.including(label for label in students or () if label.strip() and not known.find(label))
    if not everyone:
        raise fault(Place(str(file)), "There is nobody to issue values to. Give a `roster`, or `--student ID`.")
    if out:
        exercises = (exercise.path for exercise in exam.exercises.values())
        refuse_overwriting([out], [file, roster, exam.roster, exam.record_file.path, *exercises])
        if out.suffix.lower() not in (".csv", ".xlsx"):
            raise fault(Place(str(out)), "The table's name must end in `.xlsx` or `.csv`.")
        if out.exists() and not is_values_table(out, exam):
            raise fault(Place(str(out)), "This file is not a table of this exam's values. Choose another `--out`.")
    issued = exam.issue(everyone.students)
    tell(f"{exam.record_file.path} holds the values of {len(issued)} student(s), {len(issued) - before} of them new.")
    if out:
        lines = values_table(everyone, issued)
        replace_files(
            {out: as_xlsx({"Values": lines}) if out.suffix.lower() == ".xlsx" else as_csv(lines, for_excel=True)}
        )
        tell(f"Wrote {out}")
