"""Printing. Whatever came from a file is shown as text: it cannot colour, clear or reorder the terminal."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from grader.errors import Problem
from grader.files.json_file import json_pieces

if TYPE_CHECKING:
    from rich.console import Console

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_COLOURS = {"correct": "green", "follow_through": "cyan", "review": "magenta", "blank": "dim"}
_COLOURS |= dict.fromkeys(("missing_unit", "wrong_precision"), "yellow")
_COLOURS |= dict.fromkeys(("incorrect", "wrong_unit", "invalid"), "red")
_MOST_PROBLEMS = 100
_LONG_WORK = 200  # items


def harmless(text: object) -> str:
    return _CONTROL.sub(lambda match: " " if match[0] in "\n\t" else ascii(match[0])[1:-1], str(text))


def tell(text: str = "") -> None:
    print("\n".join(map(harmless, text.split("\n"))))


def complain(problems: Sequence[Problem], label: str = "") -> None:
    sys.stdout.flush()
    for problem in problems[:_MOST_PROBLEMS]:
        print(harmless(f"{problem.place}: {label}{problem.message}"), file=sys.stderr)
    if len(problems) > _MOST_PROBLEMS:
        print(f"... and {len(problems) - _MOST_PROBLEMS} more.", file=sys.stderr)


def print_json(content: Mapping[str, object]) -> None:
    """In UTF-8 whatever the console's encoding, as the programs that read it expect."""
    sys.stdout.flush()
    sys.stdout.buffer.writelines(json_pieces(content))
    sys.stdout.buffer.flush()


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]], *, numeric: Sequence[str] = ()) -> None:
    lines = [[harmless("" if cell is None else cell) for cell in row] for row in rows]
    if not sys.stdout.isatty() or len(lines) > 1000:
        widths = [max(map(len, column)) for column in zip(header, *lines, strict=True)]
        for line in (header, *lines):
            cells = zip(line, header, widths, strict=True)
            print("  ".join(c.rjust(width) if name in numeric else c.ljust(width) for c, name, width in cells).rstrip())
        return
    from rich import box
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for name, cells_below in zip(header, zip(*lines, strict=True) if lines else [()] * len(header), strict=True):
        is_short = max(map(len, (name, *cells_below))) <= 15
        table.add_column(Text(name), justify="right" if name in numeric else "left", overflow="fold", no_wrap=is_short)
    for line in lines:
        cells_by_name = zip(header, line, strict=True)
        table.add_row(*(Text(cell, _COLOURS.get(cell, "") if name == "status" else "") for name, cell in cells_by_name))
    _console().print(table)


def progress_bar(doing: str) -> Callable[[Sequence[Any]], Iterator[Any]]:
    def tracked(items: Sequence[Any]) -> Iterator[Any]:
        if len(items) < _LONG_WORK or not sys.stderr.isatty():
            return iter(items)
        from rich.progress import track

        return iter(track(items, description=doing, console=_console(stderr=True), transient=True))

    return tracked


def _console(*, stderr: bool = False) -> "Console":
    from rich.console import Console

    return Console(stderr=stderr, highlight=False)
