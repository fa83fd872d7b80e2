"""The command line: arguments in, one call to the library, a table out."""

import io
import os
import sys
from typing import Annotated

import typer

from grader.cli import (
    bank,
    check,
    export,
    grade,
    gradebook,
    init,
    issue,
    lti,
    mark,
    nbgrader,
    preview,
    schema,
    serve,
    sheets,
    solve,
)
from grader.cli.terminal import complain
from grader.errors import InputError

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for command in (
    init.init,
    bank.bank,
    check.check,
    preview.preview,
    solve.solve,
    mark.mark,
    issue.issue,
    sheets.sheets,
    grade.grade,
    export.export,
    gradebook.gradebook,
    serve.serve,
    schema.schema,
):
    app.command()(command)
app.add_typer(nbgrader.app, name="nbgrader")
app.add_typer(lti.app, name="lti")


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"exercise-grader {version('exercise-grader')}")
        raise typer.Exit


@app.callback()
def _grader(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Mark engineering exercises, with each student's own numbers.

    \b
    Start with:
      grader init my-course
    """


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console may lack π or ²
    try:
        app(arguments, prog_name="grader")
    except InputError as error:
        complain(error.problems)
        sys.exit(1)
    except BrokenPipeError:  # `grader grade --json | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
