"""`grader init`"""

import os
import shlex
import subprocess
from pathlib import Path
from typing import Annotated

import typer

from grader.cli.options import checked_language
from grader.cli.terminal import tell
from grader.messages import LANGUAGES
from grader.starter.course import write_course


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to create.")],
    language: Annotated[str, typer.Option(metavar="|".join(LANGUAGES), help="The students' language.")] = "en",
) -> None:
    """Write a small course that works as it is.

    \b
    Examples:
      grader init my-course
      grader init mon-cours --language fr
    """
    checked_language(language)
    names = write_course(folder, language)
    words = [
        "grader",
        "grade",
        *(str(folder / name) for name in ("exam.yaml", "answers.csv")),
        "--out",
        str(folder / "marks"),
    ]
    tell(f"Wrote {', '.join(names)} in {folder}\n\nMark its made-up class with:\n")
    tell("  " + (subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)))
