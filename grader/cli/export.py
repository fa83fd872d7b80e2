"""`grader export`"""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from grader import limits
from grader.cli.options import File, Language, checked_language, exam_to_use, refuse_overwriting
from grader.cli.terminal import complain, tell
from grader.errors import Place, fault
from grader.files.atomic import replace_files

_USUAL_COUNT = 20


class Target(StrEnum):
    MOODLE = "moodle"
    CANVAS = "canvas"
    QTI21 = "qti21"


class MoodleForm(StrEnum):
    CLOZE = "cloze"
    UNITS = "units"


def export(
    file: File,
    to: Annotated[Target, typer.Option(help="Moodle XML, Canvas's QTI 1.2, or QTI 2.1.")],
    out: Annotated[Path, typer.Option(metavar="PATH", help="The file to write: .xml for Moodle, else .zip.")],
    variants: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            min=1,
            max=limits.EXPORTED_VARIANTS,
            help=f"Of each exercise. Default: {_USUAL_COUNT} for an exam, and the nominal values for an exercise.",
        ),
    ] = None,
    form: Annotated[
        MoodleForm, typer.Option(help="For Moodle. cloze prints the units; with units, students type them.")
    ] = MoodleForm.CLOZE,
    language: Language = None,
) -> None:
    """Write questions for an LMS, and list what it cannot mark as the engine does.

    \b
    Examples:
      grader export exam.yaml --to moodle --out exam.xml --variants 30
      grader export exam.yaml --to moodle --form units --out exam.xml
      grader export winch.yaml --to canvas --out winch.zip --variants 10
    """
    if form is MoodleForm.UNITS and to is not Target.MOODLE:
        raise typer.BadParameter("Only Moodle can mark a typed unit.", param_hint="--form")
    from grader.audit.texts import unfair_texts
    from grader.lms import export as exporting
    from grader.lms.moodle.layout import Layout, carried_points

    exam, ending = exam_to_use(file), ".xml" if to is Target.MOODLE else ".zip"
    out = out / f"{exam.id}-{to}{ending}" if out.is_dir() else out
    refuse_overwriting(
        [out], [exam.path, exam.roster, exam.record_file.path, *(each.path for each in exam.exercises.values())]
    )
    if out.exists() and out.suffix.lower() != ending:
        raise fault(
            Place(str(out)), f"This file is no export, and would be replaced. Give a name that ends in `{ending}`."
        )
    count = (variants or _USUAL_COUNT) if exam.randomize else variants if exam.is_lone_exercise else None
    content, plan = exporting.export(exam, to, count, form, checked_language(language))
    replace_files({out: content})
    tell(f"Wrote {out}" + (f", for the category `{plan.category}`" if plan.category else ""))
    for name, made in plan.counts.items():
        points = carried_points(exam.exercises[name])
        mark = f"; in the quiz, give its random question {float(points):g} point(s)" * (name in plan.drawn_at_random)
        tell(f"  {name}: {made} variant(s){f', not {count}: no more were found' * (made < (count or 1))}{mark}")
    if plan.added_at_once:
        then = " Then add the random questions, each under its heading." * bool(plan.drawn_at_random)
        tell(f"In the quiz, add all of `{plan.added_at_once}` and its subcategories, sorted by name.{then}")
    if to is Target.MOODLE:
        tell(f"The quiz's total of marks must then be {Layout(plan).total():g}.")
        tell("A new quiz shows the solutions after each attempt: change its Review options before it opens.")
    if not exam.is_in_bank:
        tell(f"{exam.record_file.path} holds their values. Keep it with the exam.")
    tell("\nWhat the LMS does not do as the engine does:" if plan.losses else "\nNothing was lost.")
    for what, where in plan.losses.items():
        tell(f"- {what}\n  {', '.join(where)}")
    if plan.losses and to is Target.MOODLE:
        tell("\n`grader grade` can mark the quiz again in full, from Moodle's report of responses.")
    complain(unfair_texts(exam.exercises.values()), "note: ")
