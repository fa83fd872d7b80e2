"""A program written against the released code keeps working, whatever has moved or been renamed since."""

import ast
import inspect
import re
import subprocess
import sys
from collections import Counter
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest

from grader.moved.table import MODULES, NAMES

LINES = Path(__file__).with_name("released_names.txt").read_text(encoding="utf-8").splitlines()[1:]
RELEASED = {module: names for module, *names in map(str.split, LINES)}


def losses(module, entries):
    owner = None
    for entry in entries:
        dot, name, arguments = re.fullmatch(r"(\.?)(\w+)(?:\((.*)\))?", entry).groups()
        if not hasattr(owner if dot else module, name):
            yield entry
            continue
        found = getattr(owner if dot else module, name)
        owner = owner if dot else found
        if arguments is not None:
            positional, _, keywords = (re.findall(r"\w+", part) for part in arguments.partition("*"))
            now = [each for each in inspect.signature(found).parameters if each != "self"]
            if now[: len(positional)] != positional or not set(keywords) <= set(now):
                yield f"{entry} is now {now}"


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_module_has_its_names_and_their_arguments(name):
    assert list(losses(import_module(name), RELEASED[name])) == []


def test_an_old_path_is_todays_module_and_not_a_copy():
    assert import_module("grader.classroom.crew") is import_module("grader.parallel.workers")


def test_a_released_program_runs_in_a_new_process(examples):
    program = f"""if __name__ == "__main__":
        import grader
        with grader.classroom.crew.crew_of(jobs=1) as crew:
            exam = grader.load_exam({str(examples / "redex.yaml")!r})
            marks = grader.grade(exam, {str(examples / "redex-answers.csv")!r}, crew=crew)
        assert marks.results and exam.shelf.files
        from grader.units.typed import Typed, read_typed
    """
    ran = subprocess.run([sys.executable, "-W", "error", "-c", program], capture_output=True, text=True, check=False)
    assert (ran.returncode, ran.stderr) == (0, "")


def test_import_star_brings_the_old_names():
    assert {"Crew", "crew_of", "batches"} <= set(import_module("grader.classroom.crew").__all__)


@pytest.mark.parametrize("module", NAMES)
def test_each_old_attribute_gives_todays(module):
    for old, new in NAMES[module].items():
        owner, _, name = old.partition(".")
        if name and "(" not in name:
            kind = getattr(import_module(f"grader.{module}"), owner)
            alias = vars(kind)[name]
            assert (
                alias.fget(SimpleNamespace(**{new: 7})) == 7 if isinstance(alias, property) else alias.__name__ == new
            )


def test_a_name_that_never_was_is_still_an_error():
    with pytest.raises(ImportError):
        from grader.classroom.crew import Captain  # noqa: F401
    with pytest.raises(ModuleNotFoundError):
        import_module("grader.classroom.captain")


def test_the_project_uses_no_old_path_or_name():
    root = Path(__file__).parents[1]
    folders = ("grader", "tests", "benchmarks", "fuzz", "docs")
    files = [path for folder in folders for path in (root / folder).rglob("*") if path.suffix in (".py", ".md")]
    used = []
    for path in (path for path in [*files, *root.glob("*.md")] if not path.samefile(__file__)):
        text = path.read_text(encoding="utf-8")
        names = re.findall(r"\bgrader\.([\w.]+)", text)
        for node in ast.walk(ast.parse(text)) if path.suffix == ".py" else ():
            if isinstance(node, ast.ImportFrom) and node.module.startswith("grader."):
                names += (f"{node.module.removeprefix('grader.')}.{each.name}" for each in node.names)
        for name in names:
            module, _, last = name.rpartition(".")
            if name in MODULES or module in MODULES or last in NAMES.get(module, ()):
                used.append(f"{path.name}: {name}")
    assert used == []


def test_no_two_classes_share_a_name():
    sources = (path.read_text(encoding="utf-8") for path in (Path(__file__).parents[1] / "grader").rglob("*.py"))
    names = Counter(name for text in sources for name in re.findall(r"^class ([A-Z]\w*)", text, re.MULTILINE))
    assert [name for name, count in names.items() if count > 1] == []
