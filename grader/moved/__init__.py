"""Keeps the released names working for other people's programs. `table.py` lists them, and the project uses none.

An old path imports today's module itself, and not a copy. Old names are added to a module once it has been loaded.
"""

import inspect
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from operator import attrgetter
from types import ModuleType
from typing import Any

from grader.moved.table import MODULES, NAMES

_WITH_OLD_NAMES = {*NAMES, *(old.rpartition(".")[0] for old in MODULES)}


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        package, _, module = name.partition(".")
        if package == "grader" and module in MODULES:
            return ModuleSpec(name, _OldPath(name, ""))
        if package == "grader" and module in _WITH_OLD_NAMES and (spec := PathFinder.find_spec(name, path)):
            spec.loader = _WithOldNames(name, str(spec.origin))
            return spec
        return None


class _OldPath(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        sys.modules[self.name] = import_module(f"grader.{MODULES[self.name.removeprefix('grader.')]}")


class _WithOldNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        names = {}
        for old, new in NAMES.get(self.name.removeprefix("grader."), {}).items():
            if "(" in old:
                _accept_argument(module, *old.rstrip(")").split("("), new=new)
            elif "." in old:
                _add_attribute(module, *old.split("."), new=new)
            else:
                names[old] = new
        _add_names(module, names)


def _add_names(module: ModuleType, names: Mapping[str, str]) -> None:
    """Each is looked up when it is asked for, since it may now live in a higher layer."""

    def find(name: str) -> Any:
        if name in names:
            home, _, new = names[name].rpartition(".")
            return getattr(import_module(f"grader.{home}") if home else module, new)
        if f"{module.__name__}.{name}".removeprefix("grader.") in MODULES:
            return import_module(f"{module.__name__}.{name}")
        if name == "__all__" and names:  # for `import *`
            return [each for each in (*vars(module), *names) if not each.startswith("_")]
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    vars(module).update(__getattr__=find, __dir__=lambda: [*vars(module), *names])


def _add_attribute(module: ModuleType, owner: str, old: str, *, new: str) -> None:
    kind = getattr(module, owner)
    method = getattr(kind, new, None)
    alias = property(attrgetter(new), lambda instance, value: setattr(instance, new, value))
    setattr(kind, old, method if inspect.isfunction(method) else alias)


def _accept_argument(module: ModuleType, path: str, old: str, *, new: str) -> None:
    owner, _, name = path.rpartition(".")
    holder = getattr(module, owner) if owner else module
    if inspect.isclass(getattr(holder, name)):
        holder, name = getattr(holder, name), "__init__"
    function: Callable[..., Any] = getattr(holder, name)

    @wraps(function)
    def call(*values: Any, **named: Any) -> Any:
        if old in named:
            named[new] = named.pop(old)
        return function(*values, **named)

    # A program that inspects the function finds the released name too.
    signature = inspect.signature(function)
    parameters = [each.replace(name=old) if each.name == new else each for each in signature.parameters.values()]
    vars(call)["__signature__"] = signature.replace(parameters=parameters)
    setattr(holder, name, call)


sys.meta_path.insert(0, _Finder())
