"""`grader grade`"""

from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import asdict
from pathlib import Path
from statistics import fmean
from typing import Annotated

import typer

from grader.classroom import grading
from grader.classroom.marker import Duplicates
from grader.classroom.regrade import MarkChange, changes
from grader.classroom.results import ClassMarks
from grader.cli.options import AsJson, File, Jobs, RosterFile, Scheduler, exam_to_use, refuse_overwriting
from grader.cli.terminal import complain, print_json, print_table, progress_bar, tell
from grader.errors import Place, Problem, shorten
from grader.exam.exam import Exam
from grader.files.atomic import locked_folder
from grader.intake.quiz_responses import Attempt
from grader.intake.scan_folder import ScanFolder, is_scan_folder
from grader.marking.mark import rounded
from grader.parallel.workers import start_workers
from grader.reports.marks_folder import NAMES, MarksFolder
from grader.scans.returns import write_returns

MarksWrong = Annotated[
    bool, typer.Option("--mark-wrong", help="Also mark the scanned numbers that are surely wrong, with no review.")
]


def grade(
    file: File,
    answers: Annotated[
        list[Path],
        typer.Argument(
            metavar="ANSWERS...",
            help="Tables (CSV, TSV, XLSX, ODS), folders of PDF, YAML or JSON files, or the folder of `grader scan`.",
            readable=False,
        ),
    ],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the marks, the feedback and the report here.")
    ] = None,
    roster: RosterFile = None,
    duplicates: Annotated[
        Duplicates, typer.Option(help="Which of a student's different answers to one question counts.")
    ] = Duplicates.REVIEW,
    attempt: Annotated[
        Attempt | None, typer.Option(help="Which of a student's attempts counts, in Moodle's report of responses.")
    ] = None,
    student_column: Annotated[
        str | None, typer.Option(metavar="HEADING", help="The column of ids, if it is not recognised.")
    ] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show which marks would change, and write nothing.")
    ] = False,
    drop_decisions: Annotated[
        bool, typer.Option("--drop-decisions", help="Go on though decisions have left review.csv.")
    ] = False,
    feedback: Annotated[
        bool, typer.Option(help="Write a page for each student. Without, the last grading's pages are removed.")
    ] = True,
    solutions: Annotated[bool, typer.Option(help="Put the references and the worked solutions on those pages.")] = True,
    as_json: AsJson = False,
    jobs: Jobs = 1,
    scheduler: Scheduler = None,
    marks_wrong: MarksWrong = False,
) -> None:
    """Mark a class.

    Fill in `points` and `comment` in DIR/review.csv, and grade again: your decisions are applied and kept.

    \b
    Examples:
      grader grade exam.yaml answers.xlsx --out marks
      grader grade exam.yaml answers.xlsx --out marks --dry-run
      grader grade exam.yaml returned-pdfs --out marks
      grader grade exam.yaml scanned --out marks
      grader grade winch.yaml group1.csv group2.csv --json
      grader grade exam.yaml form.csv --duplicates last --out marks
    """
    if dry_run and not out:
        raise typer.BadParameter("It needs `--out DIR`, which holds the marks to compare with.", param_hint="--dry-run")
    exam, folder = exam_to_use(file), MarksFolder(out) if out else None
    scans = [ScanFolder(path) for path in answers if is_scan_folder(path)]
    if out:
        refuse_overwriting((out / name for name in NAMES), [*answers, roster, exam.roster])
    with locked_folder(out) if out and not dry_run else nullcontext(), start_workers(jobs, scheduler) as workers:
        marks = grading.grade(
            exam,
            *answers,
            roster=roster,
            duplicates=duplicates,
            attempt=attempt,
            marks_wrong=marks_wrong,
            workers=workers,
            student_column=student_column,
            progress=progress_bar("Marking"),
            review=folder.review if folder else None,
            earlier_answers=folder.earlier_answers() if folder else None,
        )
        if folder:
            folder.refuse_another_exam(marks)
        from_seed = any(not result.sheet for result in marks.results)
        notes = [*(_about_values(exam) if from_seed else ()), *marks.notices, *(folder.strays() if folder else ())]
        changed = list(changes(folder.earlier, marks)) if folder and folder.earlier else None
        if folder and not dry_run:
            if not drop_decisions:
                folder.refuse_losing_decisions(marks)
            folder.write(marks, answers)
            try:
                notes += folder.write_feedback(
                    marks, wanted=feedback, solutions=solutions, progress=progress_bar("Writing pages"), workers=workers
                )
                if feedback and scans:
                    notes += write_returns(
                        marks, scans, folder, solutions=solutions, progress=progress_bar("Returning")
                    )
            except BaseException:
                complain([Problem(Place(str(out)), "The marks are saved, but not every feedback page. Grade again.")])
                raise
    if as_json:
        print_json(marks.json_to_write() | ({"changes": list(map(asdict, changed))} if changed else {}))
    else:
        print_totals(marks, " in review.csv" if out else "")
        if any(result.to_review for result in marks.results):
            for each in scans:
                tell(f"Confirm the handwriting first, in {each.table}: what you confirm is then marked for you.")
        if changed is not None:
            _print_changes(changed)
        written = f"Wrote {', '.join(NAMES)}{' and feedback/' * feedback} in {out}"
        tell("Nothing was written." if dry_run else written if out else "Add `--out DIR` to save the marks.")
    complain([*workers.notes, *notes], "note: ")


def _print_changes(changed: list[MarkChange]) -> None:
    students = len({change.student for change in changed})
    tell(
        f"\n{len(changed)} mark(s) differ from the last grading, for {students} student(s):\n"
        if changed
        else "No mark differs from the last grading."
    )
    if changed:
        rows = (
            (
                shorten(each.student, 40),
                each.question,
                *("" if points is None else f"{points:g}" for points in (each.before, each.after)),
                each.why,
            )
            for each in changed
        )
        print_table(["student", "question", "before", "after", "why"], rows, numeric=["before", "after"])
        tell()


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


def print_totals(marks: ClassMarks, where: str) -> None:
    exam, results = marks.exam, marks.results
    scale = f"out of {float(exam.scale):g}" if exam.scale else "scaled"
    columns: dict[str, list[object]] = {
        "student": [shorten(result.student.id, 40) for result in results],
        "name": [shorten(result.student.name, 40) for result in results],
        "points": [f"{result.points:g}/{result.max_points:g}" for result in results],
        scale: [str(rounded(result.scaled(exam) or 0)) if exam.scale else "" for result in results],
        "to review": [result.to_review or "" for result in results],
        "unreadable": [result.unreadable or "" for result in results],
        "flags": [" ".join(dict.fromkeys(str(flag["kind"]) for flag in result.flags)) for result in results],
    }
    shown = {name: cells for name, cells in columns.items() if any(cells)}
    print_table(list(shown), zip(*shown.values(), strict=True), numeric=["points", scale, "to review", "unreadable"])
    tell(f"\n{len(results)} student(s) marked, with a mean of {fmean(result.points for result in results):.2f} points.")
    if waiting := sum(result.to_review for result in results):
        tell(f"{waiting} answer(s) have the status `review`: they count for nothing until you decide{where}.")
    if unreadable := sum(result.unreadable for result in results):
        tell(f"{unreadable} answer(s) could not be read, and are left for you too{where}.")
