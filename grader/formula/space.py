"""An exercise's frames and locations. Axes and offsets are definitions, like `let` names."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from grader.formula.tree import Call, Name, Number, Tree


@dataclass
class Space:
    frames: dict[str, tuple[str, ...]] = field(default_factory=dict)  # the axes of each; the first is the base
    axes: dict[str, Tree] = field(default_factory=dict)
    # Each location's way from the origin, as the names of the offsets.
    locations: dict[str, tuple[str, ...]] = field(default_factory=dict)

    spans: dict[str, tuple[str, str]] = field(default_factory=dict)  # `AB` goes from A to B

    def describe(self) -> dict[str, Any]:
        """Its names, with nothing of how they lie."""
        return {"frames": self.frames, "points": sorted(self.locations)}

    @staticmethod
    def from_description(description: dict[str, Any]) -> "Space":
        frames = {name: tuple(axes) for name, axes in description.get("frames", {}).items()}
        return Space(frames, locations=dict.fromkeys(description.get("points", ()), ()))

    def span(self, source: str, target: str) -> Tree:
        there, here = self.locations[target], self.locations[source]
        total: Tree = Number(Decimal(0))
        for sign, offsets, shared in (("+", there, here), ("-", here, there)):
            for offset in (Name(offset) for offset in offsets if offset not in shared):
                is_first = isinstance(total, Number)
                total = (
                    Call(sign, (total, offset)) if not is_first else offset if sign == "+" else Call("neg", (offset,))
                )
        return total

    def moment_at(self, target: str, resultant: Tree, moment: Tree, source: str) -> Tree:
        """M(target) = M(source) + R ∧ (from source to target)."""
        return Call("+", (moment, Call("cross", (resultant, self.span(source, target)))))


def base_axes() -> list[Tree]:
    return [Call("vector", tuple(Number(Decimal(row == column)) for column in range(3))) for row in range(3)]


def turned_axes(parent: tuple[str, ...], about: str, angle: Tree) -> list[Tree]:
    """By the right-hand rule."""
    cos, sin, pivot = Call("cos", (angle,)), Call("sin", (angle,)), Name(about)
    axes: list[Tree] = []
    for axis in map(Name, parent):
        turned = Call("+", (Call("*", (cos, axis)), Call("*", (sin, Call("cross", (pivot, axis))))))
        if about not in parent:
            share = Call("*", (Call("dot", (pivot, axis)), Call("-", (Number(Decimal(1)), cos))))
            turned = Call("+", (turned, Call("*", (share, pivot))))
        axes.append(pivot if axis == pivot else turned)
    return axes
