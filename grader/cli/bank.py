"""`grader bank`"""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.options import AsJson, Language, checked_language
from grader.cli.terminal import print_json, print_table, tell
from grader.exercise.exercise_file import load_exercise
from grader.exercise.paths import BANK, bank_files
from grader.marking.mark import plain_number
from grader.starter.bank import copy_out


def bank(
    name: Annotated[str | None, typer.Argument(metavar="[ID]", help="The exercise to copy out.")] = None,
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to copy it.")] = Path(),
    language: Language = None,
    as_json: AsJson = False,
) -> None:
    """List the bank of exercises, or copy one out to edit it.

    To use one as it is, name it `bank:ID` in an exam or in any command.

    \b
    Examples:
      grader bank
      grader bank redex-kinematics my-course
      grader preview bank:redex-kinematics --out redex.html
    """
    if name:
        written = list(map(str, copy_out(name, folder)))
        print_json({"written": written}) if as_json else tell("\n".join(f"Wrote {path}" for path in written))
        return
    language, tables = checked_language(language), [BANK + each for each in bank_files() if "/" in each]
    rows = [
        {
            "id": BANK + exercise.id,
            "title": exercise.variant().fill(exercise.title, language),
            "questions": len(exercise.questions),
            "points": plain_number(exercise.max_points),
        }
        for exercise in (load_exercise(file) for each, file in bank_files().items() if "/" not in each)
    ]
    if as_json:
        print_json({"exercises": rows, "tables": tables})
        return
    print_table(list(rows[0]), (list(row.values()) for row in rows), numeric=["questions", "points"])
    tell(f"\nTables: {', '.join(tables)}\nCopy one out with: grader bank ID DIR")
