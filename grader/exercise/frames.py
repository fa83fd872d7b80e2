"""Reading `frames` and `locations`."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import permutations

from grader.files.nodes import Node
from grader.formula.formula import Formula
from grader.formula.kinds import Amount, Vector, describe_kind
from grader.formula.letters import Spelling
from grader.formula.scope import Scope, valid_name
from grader.formula.space import base_axes, turned_axes
from grader.formula.tree import Name

FRAME_KEYS = ("axes", "from", "about", "angle")
LOCATION_KEYS = ("from", "offset")
_MOST_JOINED = 15
_Entry = tuple[str, Node, dict[str, Node]]


@dataclass(frozen=True)
class Placements:
    """Angles and offsets are loaded with the `let` names, under names that no formula can spell."""

    angles: dict[str, Node]
    offsets: dict[str, Node]

    def check(self, formulas: Mapping[str, Formula], scope: Scope) -> None:
        for name in formulas.keys() & self.angles.keys():
            kind = formulas[name].kind
            if not isinstance(kind, Amount) or kind.dimension:
                scope.problems.add(formulas[name].place, f"An angle is needed here, not {describe_kind(kind)}.")
        for name in formulas.keys() & self.offsets.keys():
            kind = formulas[name].kind
            if not isinstance(kind, Vector) and not (isinstance(kind, Amount) and kind.fits_any):
                scope.problems.add(
                    formulas[name].place, f"An offset is a vector, such as `L*x1`, not {describe_kind(kind)}."
                )
        sizes = {
            name: kind.size
            for name in self.offsets
            if name in formulas and isinstance(kind := formulas[name].kind, Vector)
        }
        dimensions = {name: size.dimension for name, size in sizes.items() if not size.fits_any}
        for name in (name for name, each in dimensions.items() if each != next(iter(dimensions.values()))):
            scope.problems.add(formulas[name].place, "The offsets of the locations must all be lengths.")


def load_space(fields: Mapping[str, Node], scope: Scope) -> Placements:
    placements = Placements({}, {})
    for entry in _parents_first(fields.get("frames"), FRAME_KEYS, "frame", scope):
        with scope.problems.gather():
            _load_frame(entry, placements, scope)
    _name_shared_axes(scope)
    for entry in _parents_first(fields.get("locations"), LOCATION_KEYS, "location", scope):
        with scope.problems.gather():
            _load_location(entry, placements, scope)
    for ends in permutations(list(scope.space.locations)[:_MOST_JOINED], 2):
        if (name := "".join(ends)) not in scope.kinds:
            scope.space.spans[name], scope.kinds[name] = (ends[0], ends[1]), None
    return placements


def _name_shared_axes(scope: Scope) -> None:
    """Where a frame turns about z0, students also call that axis z1, or just z. An x alone would be a product."""
    space = scope.space
    original: dict[str, str] = {}  # of each axis that is another's second name
    for axis, tree in space.axes.items():
        original[axis] = original[tree.name] if isinstance(tree, Name) and tree.name in original else axis
    spellings: dict[str, set[str]] = {}
    for axes in space.frames.values() if len(space.frames) > 1 else ():
        numbered = [found for axis in axes if (found := re.fullmatch("([xyz])([0-9]+)", axis))]
        for found in numbered:
            indices = {other[2] for other in numbered if other is not found}
            for index in ("", *(indices if len(indices) == 1 and len(numbered) == 3 else ())):
                spellings.setdefault(found[1] + index, set()).add(original[found[0]])
    for spelling, (axis, *others) in spellings.items():
        if not others and spelling != "x" and spelling not in scope.kinds:
            known = scope.spellings.get(axis, Spelling(aliases=(axis,)))
            scope.spellings[axis] = Spelling(aliases=(*known.aliases, spelling))


def _parents_first(section: Node | None, keys: tuple[str, ...], what: str, scope: Scope) -> Iterator[_Entry]:
    names = [key.text for key, _ in scope.problems.pairs(section)]
    waiting: dict[str, tuple[str, _Entry]] = {}
    for key, node in scope.problems.pairs(section):
        with scope.problems.gather():
            fields = node.fields(keys, scope.problems)
            parent = fields["from"].one_of(names, what) if "from" in fields else ""
            waiting[key.text] = parent, (valid_name(key), key, fields)
    while ready := [name for name, (parent, _) in waiting.items() if parent not in waiting]:
        yield from [waiting.pop(name)[1] for name in ready]
    for _, (name, node, _) in waiting.values():
        scope.problems.add(node.place, f"Following `from` from `{name}` goes round in a circle.")


def _load_frame(entry: _Entry, placements: Placements, scope: Scope) -> None:
    (name, key, fields), space = entry, scope.space
    if "axes" not in fields or len(fields["axes"].items()) != 3:
        raise fields.get("axes", key).fault(f"`{name}` needs three `axes`, such as `[x1, y1, z1]`.")
    nodes = fields["axes"].items()
    parent = space.frames.get(fields["from"].string()) if "from" in fields else None
    about = fields["about"].string() if "about" in fields else ""
    # The axis that a frame turns about may keep its name.
    axes = tuple(
        about if parent and node.string() == about == parent[index] else scope.declare(node)
        for index, node in enumerate(nodes)
    )
    if "from" not in fields:
        if space.frames or fields.keys() & {"about", "angle"}:
            raise key.fault(f"`{name}` needs `from`, `about` and `angle`. Only the first frame has none.")
        trees = base_axes()
    elif not parent:
        return  # its parent's fault is reported
    elif fields.keys() & {"about", "angle"}:
        if not fields.keys() >= {"about", "angle"}:
            raise key.fault(f"`{name}` needs both `about` and `angle`.")
        placements.angles[f"angle of {name}"] = fields["angle"]
        trees = turned_axes(parent, fields["about"].one_of(space.axes, "axis"), Name(f"angle of {name}"))
    else:
        trees = list(map(Name, parent))
    space.frames[name] = axes
    space.axes.update({axis: tree for axis, tree in zip(axes, trees, strict=True) if axis not in space.axes})


def _load_location(entry: _Entry, placements: Placements, scope: Scope) -> None:
    (name, key, fields), locations = entry, scope.space.locations
    if len(fields) == 1 or (not fields and locations):
        raise key.fault(f"`{name}` needs `from` and `offset`. Only the origin has neither.")
    if not fields:
        locations[name] = ()
    else:
        placements.offsets[f"offset of {name}"] = fields["offset"]
        locations[name] = (*locations.get(fields["from"].string(), ()), f"offset of {name}")
