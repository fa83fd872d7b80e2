"""The arguments that several commands take."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from grader.audit.misleading import misleading
from grader.classroom.grading import class_of
from grader.cli.terminal import complain, harmless
from grader.errors import Place, Problem, did_you_mean, fault
from grader.exam.exam import Exam
from grader.exam.exam_file import load_exam
from grader.exercise.variant import Variant
from grader.intake.identity import Identity
from grader.intake.roster import Student
from grader.intake.sheet_claims import SheetClaims
from grader.messages import LANGUAGES

File = Annotated[Path, typer.Argument(metavar="FILE", help="An exercise or an exam.", readable=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print only JSON.")]
StudentId = Annotated[
    str | None, typer.Option("--student", metavar="ID", help="Use this student's values, not the nominal ones.")
]
RosterFile = Annotated[
    Path | None, typer.Option("--roster", metavar="FILE", help="The class list, if not the exam's.", readable=False)
]
Jobs = Annotated[
    int, typer.Option("--jobs", "-j", metavar="N", min=0, max=61, help="Processes to work in. 0 is one for each core.")
]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Work on this Dask cluster.")]
DEFAULT_DATABASE = "grader.sqlite"
DatabaseAddress = Annotated[
    str | None,
    typer.Option(
        "--database",
        metavar="URL",
        envvar="GRADER_DATABASE",
        help=f"An SQLite file, or postgresql://... Default: {DEFAULT_DATABASE}, in the exam's folder.",
    ),
]
Language = Annotated[str | None, typer.Option(metavar="|".join(LANGUAGES), help="Show texts in this language.")]


def exam_to_use(file: Path) -> Exam:
    """For a command that hands it out or marks it, whose user may never have run `check`."""
    exam = load_exam(file)
    complain(misleading(exam), "warning: ")
    return exam


def checked_language(language: str | None) -> str | None:
    if language not in (None, *LANGUAGES):
        raise typer.BadParameter(f"Choose {' or '.join(LANGUAGES)}.", param_hint="--language")
    return language


def assignments(items: Iterable[str] | None, option: str) -> dict[str, str]:
    found = {}
    for item in items or ():
        name, equals, value = (part.strip() for part in item.partition("="))
        if not equals or not name or name in found:
            why = "is given twice" if name in found else "needs the form NAME=VALUE"
            raise typer.BadParameter(harmless(f"`{item}` {why}."), param_hint=option)
        found[name] = value
    return found


def variants_of(exam: Exam, label: str | None) -> dict[str, Variant]:
    """The student is looked up as `grade` does, so that both use the same values."""
    if label is None:
        return exam.variants()
    roster, place = class_of(exam), Place(str(exam.path))
    owner = SheetClaims(exam, roster).of(Identity((label,))).owner
    student = roster.find(owner or label) or (Student(owner) if owner else None)
    if exam.is_lone_exercise:
        complain(
            [Problem(place, "An exercise alone gives everyone its nominal values. An exam draws each student's.")],
            "note: ",
        )
    elif roster and not student:
        complain([Problem(place, f"`{label}` is not in the class.{did_you_mean(label, roster.students)}")], "note: ")
    variants = exam.variants(student.id if student else label)
    return {name: variant.in_language(student.language if student else None) for name, variant in variants.items()}


def refuse_overwriting(outputs: Iterable[Path], inputs: Iterable[Path | None]) -> None:
    read = {path.resolve() for path in inputs if path}
    for path in outputs:
        if path.resolve() in read:
            raise fault(Place(str(path)), "This file is an input, and it would be overwritten. Choose another `--out`.")
