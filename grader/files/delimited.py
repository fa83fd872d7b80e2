"""CSV and its relatives."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from grader import limits
from grader.files.grid import Grid, Row

HEADER_WITHIN = 50  # rows
_DELIMITERS = "\t;,|"


def read_delimited(text: str, file: str, header_score: Callable[[list[str]], int]) -> Grid:
    # The module's own limit would refuse a whole class for one endless answer.
    csv.field_size_limit(max(csv.field_size_limit(), limits.TABLE_BYTES))
    if declared := re.match(r'"?sep=(.)"?[;,\t]*(?=\n)', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _score(text, candidate, header_score))
    grid = Grid(file, delimiter=delimiter)
    for row in _rows(text, delimiter):
        grid.add(row)
    return grid


def _score(text: str, delimiter: str, header_score: Callable[[list[str]], int]) -> tuple[int, int]:
    start = csv.reader(io.StringIO(text[:200_000]), delimiter=delimiter, skipinitialspace=True)
    rows = [cells[: limits.TABLE_COLUMNS] for cells in islice(filter(any, start), HEADER_WITHIN)]
    return max(map(header_score, rows), default=0), sum(len(cells) > 1 for cells in rows)


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    lines = io.StringIO(text).readlines()
    at = 0
    while at < len(lines):
        rest = (lines[index] for index in range(at, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
        start = at
        try:
            for cells in reader:
                yield Row(at + 1, cells)
                at = start + reader.line_num
        except csv.Error:
            # An open quote, or something after a closing one, as in `"12" mm`. Neither harms another line.
            cells = next(csv.reader([lines[at].rstrip("\n")], delimiter=delimiter, skipinitialspace=True))
            yield Row(at + 1, cells, open_quote=lines[at].count('"') % 2 == 1)
            at += 1
