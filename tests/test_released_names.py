"""A program written against the released code keeps working, whatever has moved or been renamed since."""

import inspect
import re
from importlib import import_module
from pathlib import Path

import pytest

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
