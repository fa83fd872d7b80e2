"""Copying an exercise out of the bank, with all that it needs."""

import re
from pathlib import Path

from grader.errors import Place, fault
from grader.exercise.paths import BANK, bank_folder, located
from grader.files.atomic import replace_files


def copy_out(name: str, folder: Path) -> list[Path]:
    """A file that is already there and differs may hold the teacher's edits, so nothing is written then."""
    source = located(BANK + name.removeprefix(BANK))
    needed = re.findall(r"(?:figures|tables)/[\w.-]+\.(?:svg|yaml)", source.read_text(encoding="utf-8"))
    sources = {Path(source.name): source} | {Path(each): source.parent / each for each in needed}
    key = Path("answer_keys", source.name)
    sources |= {key: bank_folder() / key} if (bank_folder() / key).exists() else {}
    contents = {folder / target: file.read_bytes() for target, file in sources.items()}
    for path, content in contents.items():
        if path.exists() and (path.is_dir() or path.read_bytes() != content):
            raise fault(Place(str(path)), "This file is already there, and it differs. Choose another folder.")
    replace_files(contents)
    return list(contents)
