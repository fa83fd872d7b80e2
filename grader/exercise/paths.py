"""Finding the files that an exercise or an exam names."""

import os
from functools import partial
from os import PathLike, fspath
from pathlib import Path
from unicodedata import normalize

from grader.errors import ExerciseError, Place, Problem, did_you_mean, shorten
from grader.files.nodes import Node
from grader.files.snapshot import Snapshot, is_file

BANK = "bank:"
_PACKAGE = Path(__file__).parent.parent


def bank_folder() -> Path:
    """The one that holds `exercises` and `answer_keys`: in a checkout, they are beside the package."""
    return _PACKAGE / "bank" if (_PACKAGE / "bank").is_dir() else _PACKAGE.parent


def bank_files() -> dict[str, Path]:
    """Exercises, then tables as `tables/NAME`."""
    folder = bank_folder() / "exercises"
    files = (*sorted(folder.glob("*.yaml")), *sorted(folder.glob("tables/*.yaml")))
    return {file.relative_to(folder).with_suffix("").as_posix(): file for file in files}


def located(path: str | PathLike[str], place: Place | None = None) -> Path:
    """The file itself, or the one that `bank:ID` stands for."""
    text = fspath(path)
    if not text.startswith(BANK):
        return Path(path)
    name, files = text.removeprefix(BANK).strip().replace("\\", "/"), bank_files()
    if name not in files:
        message = f"The bank has no `{shorten(name)}`.{did_you_mean(name, files)} `grader bank` lists it."
        raise ExerciseError(Problem(place or Place(text), message))
    return files[name]


def file_named(node: Node, folder: Path) -> Path:
    if node.string().startswith(BANK):
        return located(node.string(), node.place)
    path = folder / node.string().replace("\\", "/")  # as written on Windows
    try:
        for spelling in (path, path.with_name(normalize("NFD", path.name))):  # as a Mac names a file
            if is_file(spelling):
                return spelling
        hint = did_you_mean(path.name, (other.name for other in path.parent.glob("*.*")))
    except (OSError, ValueError):
        hint = ""
    raise node.fault(f"There is no file `{shorten(str(path), 200)}`.{hint}")


def snapshot_for(exam: Path) -> Snapshot:
    return Snapshot(partial(_name_of, exam.parent))


def _name_of(folder: Path, path: Path) -> str:
    """The same on every machine, wherever the course and the package are."""
    bank = bank_folder() / "exercises"
    if path.is_relative_to(bank) and not folder.is_relative_to(bank):
        return BANK + Path(os.path.normpath(path.relative_to(bank))).as_posix()
    try:
        return Path(os.path.relpath(path, folder) if path.anchor == folder.anchor else path).as_posix()
    except ValueError:  # no name of a file
        return path.as_posix()
