"""Which exam a folder of outputs belongs to. Ids cannot tell, since every `exam.yaml` has the id `exam`."""

import os
from contextlib import suppress
from pathlib import Path

from grader.errors import Place, fault

_CLAIM = ".exam"  # holds the way from the folder to the exam's file


def has_claim(folder: Path) -> bool:
    return (folder / _CLAIM).exists()


def refuse_if_claimed(folder: Path, exam_file: Path) -> None:
    """By another exam. One that is no longer there may just have been moved or renamed."""
    other = None
    with suppress(OSError, ValueError):
        earlier = (folder / os.fsdecode((folder / _CLAIM).read_bytes()[:4096])).resolve()
        other = earlier if earlier.is_file() and not earlier.samefile(exam_file) else None
    if other:
        message = f"This folder belongs to another exam, {other}, so nothing was written. Choose another `--out`."
        raise fault(Place(str(folder)), message)


def claim_of(folder: Path, exam_file: Path) -> dict[Path, bytes]:
    """The file to write with the outputs."""
    return {folder / _CLAIM: os.fsencode(way_to(exam_file, folder))}


def way_to(path: Path, folder: Path) -> str:
    try:
        return os.path.relpath(path.resolve(), folder.resolve())
    except ValueError:  # on another drive
        return str(path.resolve())
