"""`grader scan`"""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from grader import extras
from grader.cli.grade import MarksWrong
from grader.cli.options import File, Jobs, exam_to_use
from grader.cli.terminal import complain, print_table, tell
from grader.errors import Place
from grader.parallel.workers import start_workers

if TYPE_CHECKING:
    from grader.exam.exam import Exam
    from grader.scans.scanning import Scanned


def _fetch_model(asked: bool) -> None:
    if asked:
        extras.require("scan", Place("--fetch-model"), "Reading scans")
        from grader.scans.reading.model import fetch_model

        tell(f"The handwriting recogniser is in {fetch_model().parent}. Reading scans needs no network.")
        raise typer.Exit


def scan(
    file: File,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write in, or to add to.")],
    scans: Annotated[
        list[Path] | None,
        typer.Argument(metavar="SCANS...", help="PDF, TIFF, JPEG or PNG files, or folders of them.", readable=False),
    ] = None,
    sheets: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The folder of `grader sheets`, if it has moved.")
    ] = None,
    marks_wrong: MarksWrong = False,
    jobs: Jobs = 1,
    model: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The handwriting recogniser, if not the fetched one.")
    ] = None,
    _: Annotated[
        bool,
        typer.Option("--fetch-model", callback=_fetch_model, is_eager=True, help="Download the recogniser, once."),
    ] = False,
) -> None:
    """Read scanned or photographed sheets, in any order and any way up, for `grader grade`.

    Open DIR/confirm.html, and settle what is doubtful in DIR/confirm.xlsx. Running it again keeps all that you typed.

    \b
    Examples:
      grader scan --fetch-model
      grader scan exam.yaml copier.pdf photos --out scanned
      grader scan exam.yaml --out scanned
      grader grade exam.yaml scanned --out marks
    """
    extras.require("scan", Place(str(file)), "Reading scans")
    from grader.scans import scanning

    exam = exam_to_use(file)
    with start_workers(jobs) as workers:
        scanned = scanning.scan(
            exam, scans or (), out, model=model, sheets=sheets, marks_wrong=marks_wrong, progress=_bar, workers=workers
        )
    _report(exam, out, scanned)
    complain([*workers.notes, *scanned.notes], "note: ")


def _bar(pages: Sequence[Any]) -> Iterable[Any]:
    """However few they are: a page takes as long as hundreds of typed papers."""
    from rich.console import Console
    from rich.progress import track

    return track(pages, "Reading pages", console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty())


def _report(exam: "Exam", out: Path, scanned: "Scanned") -> None:
    from grader.scans.to_confirm import PAGE

    record, sheets, answers = exam.record_file.read(), scanned.pile.sheets, scanned.answers
    skipped = f", and skipped {scanned.skipped} that were done" if scanned.skipped else ""
    tell(f"Read {scanned.read} page(s){skipped}. {out} has {len(sheets)} of the {len(record.sheets)} sheet(s).\n")
    waiting, confirmed = sum(each.waits for each in answers), sum(each.answer.confirmed is not None for each in answers)
    unnamed = sum(
        record.sheets.get(code) == code and not sheet.student and not sheet.is_unused(record)
        for code, sheet in sheets.items()
    )
    rows = [
        (len(answers) - waiting - confirmed, "answers need no help"),
        (confirmed, "answers were confirmed by you"),
        (waiting, "answers wait for you"),
        (unnamed, "anonymous sheets wait for a name"),
        (len(scanned.pile.faults), "pages wait for you"),
    ]
    print_table(["count", "what"], (row for row in rows if row[0]), numeric=["count"])
    if waiting or unnamed or scanned.pile.faults:
        tell(f"\nOpen {out / PAGE}, and fill in the column `decision` of {out / 'confirm.xlsx'}.")
    tell(f"\nTo mark them: grader grade {exam.path} {out} --out marks")
