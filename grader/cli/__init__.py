"""The command line: arguments in, one call to the library, a table out."""

import gc
import io
import os
import signal
import sys
from contextlib import suppress
from importlib import import_module
from typing import Annotated

import typer

from grader.cli.terminal import complain, harmless
from grader.errors import InputError, shorten

# Each is a module here, with a function of its name or, for a group of commands, an `app`.
_COMMANDS = "init bank check preview solve mark issue sheets scan grade send export gradebook serve schema nbgrader lti"


def _app(first: str) -> typer.Typer:
    """With only the command that is asked for, which then starts sooner."""
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_grader)
    for name in [first] if first in _COMMANDS.split() else _COMMANDS.split():
        module = import_module(f"grader.cli.{name}")
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        else:
            app.command()(getattr(module, name))
    return app


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"exercise-grader {version('exercise-grader')}")
        raise typer.Exit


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
    if arguments is None:  # the process is ours. A class is millions of small objects, with hardly a cycle.
        gc.set_threshold(50_000)
        for name in ("SIGTERM", "SIGHUP"):  # as after Ctrl+C, drafts and temporary folders are then removed
            if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) is signal.SIG_DFL:
                signal.signal(getattr(signal, name), lambda number, _: sys.exit(128 + number))
    try:
        try:
            _app(next(iter(sys.argv[1:] if arguments is None else arguments), ""))(arguments, prog_name="grader")
        finally:
            sys.stdout.flush()  # here, and not as Python ends, so that a failure gets its message
    except InputError as error:
        complain(error.problems)
        sys.exit(1)
    except MemoryError:
        sys.exit("This computer has too little memory for that. Close other programs, or split the class.")
    except BrokenPipeError:  # `grader grade --json | head`
        _discard_output()
        sys.exit(1)
    except Exception as error:
        if not isinstance(error, OSError) and not str(error).startswith("IO_E"):  # lxml's, as it writes a workbook
            raise
        _discard_output()
        sys.unraisablehook = lambda _: None  # libraries fail again as they close what they were writing
        sys.exit(harmless(_failure_of_the_machine(error)))


def _discard_output() -> None:
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _failure_of_the_machine(error: Exception) -> str:
    """A command names the files that it cannot write. This is for the others: temporary ones, and its own output."""
    file, reason = getattr(error, "filename", None), getattr(error, "strerror", None) or str(error)
    place = f"{file}: " if file else ""
    return (
        f"{place}The command could not go on: {shorten(reason, 200)}. Check that there is room "
        "in the temporary folder (`TMPDIR` chooses another), and wherever the output is sent."
    )
