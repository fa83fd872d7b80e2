"""`grader sheets`"""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader import extras, limits
from grader.classroom.grading import class_of
from grader.cli.options import File, Jobs, Language, RosterFile, Scheduler, checked_language, exam_to_use
from grader.cli.terminal import complain, print_table, progress_bar, tell
from grader.errors import Place, fault, shorten
from grader.exam.course_file import roster_of
from grader.exam.exam import PAPERS, Exam
from grader.intake.roster import Student, read_roster
from grader.parallel.workers import start_workers

if TYPE_CHECKING:
    from grader.sheets.printing import Order, Printed


def sheets(
    file: File,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write in.")],
    roster: RosterFile = None,
    count: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=limits.SHEETS, help="Anonymous sheets, and no named ones.")
    ] = None,
    spares: Annotated[
        int, typer.Option(metavar="N", min=0, max=limits.SHEETS, help="Anonymous sheets, after the named ones.")
    ] = 0,
    late: Annotated[
        list[str] | None, typer.Option("--student", metavar="ID[=NAME]", help="A late student. May be repeated.")
    ] = None,
    fillable: Annotated[
        bool, typer.Option("--fillable", help="Students type in their PDF, and `grade` reads it.")
    ] = False,
    draft: Annotated[bool, typer.Option("--draft", help="Sheets to look at. No values are recorded.")] = False,
    language: Language = None,
    paper: Annotated[str | None, typer.Option(metavar="|".join(PAPERS), help="If not the exam's, or A4.")] = None,
    template: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A Typst file that restyles the sheets.", readable=False)
    ] = None,
    jobs: Jobs = 1,
    scheduler: Scheduler = None,
) -> None:
    """Make the exam's sheets as PDF, with their corrections, a key and a table to type the answers in.

    Each sheet's values are recorded first, so running it again changes nobody's numbers.

    \b
    Examples:
      grader sheets exam.yaml --out trial --count 1 --draft
      grader sheets exam.yaml --out sheets --roster class.csv --spares 3
      grader sheets exam.yaml --out sheets --student "s41=Ada Example"
      grader sheets exam.yaml --out sheets --count 40 --paper letter
      grader sheets homework.yaml --out homework --fillable
    """
    if count and (roster or spares or late):
        raise typer.BadParameter("Its sheets are all anonymous. With a roster, use `--spares`.", param_hint="--count")
    if any(not each.partition("=")[0].strip() for each in late or ()):
        raise typer.BadParameter("Give the student's id, as in `s41` or `s41=Ada Example`.", param_hint="--student")
    if paper and paper.lower() not in PAPERS:
        raise typer.BadParameter(f"Choose {' or '.join(PAPERS)}.", param_hint="--paper")
    language = checked_language(language)
    extras.require("pdf", Place(str(file)), "Making sheets")
    from grader.audit.texts import unfair_texts
    from grader.sheets.printing import Order, print_sheets

    exam = exam_to_use(file)
    students, added = ([], []) if count else _students(exam, roster, late or [])
    order = Order(students, count or spares, language, paper and paper.lower(), template, fillable, draft, added)
    with start_workers(jobs, scheduler) as workers:
        printed = print_sheets(exam, out, order, progress_bar("Typesetting"), workers)
    _report(exam, out, order, printed)
    complain([*workers.notes, *unfair_texts(exam.exercises.values()), *printed.notes], "note: ")


def _students(exam: Exam, roster: Path | None, late: list[str]) -> tuple[list[Student], list[Student]]:
    """All of them in the roster's order, and the late ones. Another roster than the exam's is printed alone."""
    known, path = class_of(exam, roster), roster or roster_of(exam)
    names = {label.strip(): name.strip() for label, _, name in (each.partition("=") for each in late)}
    for label, name in names.items():
        if name and path and (twin := read_roster(path).find(label)) and twin.name not in ("", name):
            raise fault(
                Place(str(path)),
                f"`{shorten(label)}` is already {shorten(twin.name)}. Give the late student another id.",
            )
    known = known.including(label for label in names if not known.find(label))
    added = {
        student.id: replace(student, name=names[label] or student.name)
        for label in names
        if (student := known.find(label))
    }
    labels = [*(read_roster(path).students if path else ()), *(() if roster else known.students), *names]
    students = list(dict.fromkeys(added.get(each.id, each) for each in filter(None, map(known.find, labels))))
    if not students:
        raise fault(Place(str(exam.path)), "Whom are the sheets for? Give `--roster FILE`, or `--count N`.")
    return students, list(added.values())


def _report(exam: Exam, out: Path, order: "Order", printed: "Printed") -> None:
    from grader.sheets.printing import CORRECTIONS, KEY, LATE, STUDENTS, TO_PRINT

    total, lengths = printed.pages.total(), " to ".join(map(str, sorted({min(printed.pages), max(printed.pages)})))
    tell(f"Wrote {total} sheet(s) of {lengths} page(s) in {out}:\n")
    rows = [
        (TO_PRINT if printed.is_whole else "", "All the sheets, to print on both sides."),
        (LATE if printed.late else "", f"Only the {len(printed.late)} late sheet(s), to print on both sides."),
        (f"{STUDENTS}/", "A file to fill in for each student." if order.fillable else "A file for each sheet."),
        (KEY, "The answers, with a row per sheet."),
        (f"{CORRECTIONS}/", "Each sheet's worked correction."),
        (printed.entry_table, "Type the answers here, and give it to `grader grade`."),
    ]
    print_table(["file", "holds"], (row for row in rows if row[0]))
    if order.draft:
        tell("\nThese are drafts: no values were recorded, and the sheets cannot be marked.")
    elif not exam.is_in_bank:
        tell(f"\n{exam.record_file.path} holds their values, {printed.new} of them new. Keep it with the exam.")
    if exam.is_lone_exercise and any(exercise.is_drawn for exercise in exam.exercises.values()):
        tell("An exercise alone gives everyone its nominal values. An exam draws each student's.")
