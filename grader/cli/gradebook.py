"""`grader gradebook`"""

from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer

from grader.cli.options import refuse_overwriting
from grader.cli.terminal import complain, tell
from grader.errors import InputError, Place, Problem
from grader.files.atomic import replace_files
from grader.intake.roster import Roster, read_roster


def gradebook(
    marks: Annotated[Path, typer.Argument(metavar="MARKS_JSON", help="From `grader grade --out`.", readable=False)],
    download: Annotated[
        Path,
        typer.Argument(
            metavar="LMS_FILE", help="Moodle's gradebook or worksheet, or Canvas's gradebook.", readable=False
        ),
    ],
    out: Annotated[Path, typer.Option(metavar="PATH", help="The CSV file to upload.")],
    column: Annotated[str | None, typer.Option(metavar="NAME", help="The item to fill in.")] = None,
    most: Annotated[
        float | None,
        typer.Option("--max", metavar="N", min=0, max=1e6, help="Its maximum, which Moodle's gradebook leaves out."),
    ] = None,
    roster: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A class list that gives each id's email or login.", readable=False),
    ] = None,
    keep_existing: Annotated[
        bool, typer.Option("--keep-existing", help="Change no grade that is already there.")
    ] = False,
    only_marked: Annotated[
        bool, typer.Option("--only-marked", help="Leave out the other students' rows, and Canvas's other items.")
    ] = False,
) -> None:
    """Fill in the grades in a file that you downloaded from your LMS, to upload it again.

    \b
    Examples:
      grader gradebook marks/marks.json Grades.csv --column Midterm --max 20 --out upload.csv
      grader gradebook marks/marks.json worksheet.csv --out upload.csv
    """
    from grader.lms.grade_files import WORKSHEET, read_grade_file
    from grader.lms.gradebook import as_download, fill, leave_out_the_rest, read_marks, side_effect

    refuse_overwriting([out], [marks, download, roster])
    marked = read_marks(marks / "marks.json" if marks.is_dir() else marks)
    file = read_grade_file(download, column, str(marked.get("exam", "")))
    known = read_roster(roster) if roster else Roster()
    filled = fill(file, marked, known, None if most is None else Decimal(str(most)), keep_existing=keep_existing)
    if not filled.count:
        message = "No grade could be written. If the ids differ, give `--roster` with their emails or logins."
        raise InputError(*filled.notes, Problem(Place(str(download)), message))
    if only_marked:
        leave_out_the_rest(file, filled)
    replace_files({out: as_download(file, download)})
    item = file.header.cells[file.column]
    tell(f"Wrote {out}: {file.kind}, with {filled.count} grade(s) out of {float(filled.most):g} under `{item}`.")
    if file.kind == WORKSHEET:
        tell("Upload it in the language that you downloaded it in. For a regrade, allow it to update newer records.")
    if not only_marked and (effect := side_effect(file, filled)):
        tell(f"{effect} `--only-marked` avoids that.")
    complain(filled.notes, "note: ")
