"""Names as letters of a formula answer: the values that each may take, and how it is written."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from math import inf, pi

from grader.files.nodes import Node, Scalar

# The powers of ten that an unbounded letter's size lies between, in turn. Wide ones find kinks far from 1.
_SIZES = ((-0.5, 0.5), (-0.5, 0.5), (-1.5, 1.5), (-3, 4))


@dataclass(frozen=True, slots=True)
class Domain:
    low: float = -inf  # in SI
    high: float = inf
    nonzero: bool = False
    is_angle: bool = False
    whole: bool = False  # a count, for `(-1)^n`

    @staticmethod
    def by_sign(least: float, most: float, *, is_angle: bool = False, whole: bool = False) -> "Domain":
        if is_angle and least > 0 and most < pi:  # an acute angle stays acute
            return Domain(0, (pi / 2 if most < pi / 2 else pi) - 1e-6, True, True)
        return Domain(
            0 if least >= 0 else -inf, 0 if least < 0 >= most else inf, least > 0 or most < 0, is_angle, whole
        )

    def __contains__(self, value: float) -> bool:
        return self.low <= value <= self.high and not (self.nonzero and value == 0)

    def sample(self, name: str, index: int, *, wide: bool = True) -> float:
        """The letter's value at the seeded point `index`. Unbounded ones are all positive at 0, and negative at 1."""
        share, other = _chances(name, index)
        if self.low > -inf and self.high < inf:
            return self.low + share * (self.high - self.low)
        least, most = _SIZES[index % len(_SIZES) if wide else 0]
        size: float = 0.05 + 6.2 * share if self.is_angle else 10 ** (least + share * (most - least))
        if self.low > -inf or self.high < inf:
            end, side = (self.low, 1) if self.low > -inf else (self.high, -1)
            return end + side * size * (abs(end) or 1)
        return size if index == 0 or (index > 1 and other < 0.5) else -size


@dataclass(frozen=True, slots=True)
class Spelling:
    latex: str = ""
    aliases: tuple[str, ...] = ()


def read_spelling(fields: Mapping[str, Node]) -> Spelling:
    aliases = fields.get("aliases")
    items = [aliases] if isinstance(aliases, Scalar) and not aliases.is_empty else aliases.items() if aliases else []
    latex = fields["latex"].string().strip("$") if "latex" in fields else ""
    return Spelling(latex, tuple(item.string() for item in items))


@lru_cache(maxsize=65536)
def _chances(name: str, index: int) -> tuple[float, float]:
    digest = hashlib.sha256(f"{name}/{index}".encode()).digest()
    return (int.from_bytes(digest[:6]) + 0.5) / 2**48, digest[6] / 256
