"""Released names that now live in a higher layer. Programs that import them from their old modules keep working."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

MOVED = {
    ("grader.units.typed", "read_typed"): "grader.algebra.quantities",
    ("grader.units.typed", "quantities_within"): "grader.algebra.quantities",
}


def moved_names(module: str) -> Callable[[str], Any]:
    """A `__getattr__` for that module."""

    def find(name: str) -> Any:
        if (module, name) not in MOVED:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return getattr(import_module(MOVED[module, name]), name)

    return find
