"""`grader check`"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from grader.audit import check as audit
from grader.audit.report import Report
from grader.cli.options import AsJson
from grader.cli.terminal import complain, print_json, print_table, progress_bar, tell


def check(
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH...", help="Exercises, exams, or folders of them.", readable=False)
    ],
    variants: Annotated[int, typer.Option(metavar="N", min=1, max=1_000_000, help="How many to try.")] = audit.VARIANTS,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on warnings too.")] = False,
    as_json: AsJson = False,
) -> None:
    """Test exercises and exams on many variants, and against their answer keys.

    \b
    Examples:
      grader check winch.yaml
      grader check my-course --variants 200
    """
    reports, said = [], set()
    for report in audit.check(paths, variants, progress_bar("Trying variants")):
        # An exercise's fault also stops each exam that uses it.
        report.errors = [error for error in report.errors if error not in said]
        said.update(report.errors)
        reports.append(report)
        if not as_json:
            _print_summary(report)
        complain(report.errors, "error: ")
        complain(report.warnings, "warning: ")
    warnings = sum(len(report.warnings) for report in reports)
    if as_json:
        print_json({"files": [_as_json(report) for report in reports]})
    else:
        counts = f"{len(said)} error(s), {warnings} warning(s)" if said or warnings else "all is well"
        tell(f"{len(reports)} file(s) checked: {counts}.")
    if said or (strict and warnings):
        raise typer.Exit(1)


def _print_summary(report: Report) -> None:
    if summary := report.summary:
        line = f"{report.path}: {summary.variants} variant(s) tried, {summary.distinct} distinct"
        line += f", of about {summary.possible:,} possible." if summary.possible > summary.distinct else "."
        line += f" `require` is met by {100 * summary.require_met:.3g}% of draws." if summary.has_require else ""
        tell(line + (f" Its answer key has {report.key_cases} case(s)." if report.key_cases else ""))
        print_table(["question", "answers"], summary.ranges.items())
        tell()


def _as_json(report: Report) -> dict[str, object]:
    return {
        "file": str(report.path),
        "errors": [asdict(problem.place) | {"message": problem.message} for problem in report.errors],
        "warnings": [asdict(problem.place) | {"message": problem.message} for problem in report.warnings],
        "answer_key_cases": report.key_cases,
        "summary": report.summary and asdict(report.summary),
    }
