"""An exercise's plots, and the points that a student's values give them."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from itertools import pairwise
from typing import Any

from grader import limits
from grader.formula.formula import Formula
from grader.formula.kinds import Amount
from grader.formula.texts import Text
from grader.formula.values import Complex, parts_of
from grader.formula.workings import Undefined, Workings
from grader.units.precise import TURN, ZERO
from grader.units.unit import Unit

_SAMPLES, _FINEST = 200, 14  # the first points of a curve, and how many times a span between two is cut
_OFF_CENTRE = 0.382  # so that no wave passes unseen between evenly spaced points
_MOST_DECADES = 12

Trace = tuple[tuple[float, ...], tuple[float, ...]]  # xs and ys, in the units of the axes. NaN makes a gap.


@dataclass(frozen=True, slots=True)
class Axis:
    name: str  # of the exercise, if it shows one
    unit: Unit
    label: Text = field(default_factory=Text)
    is_logarithmic: bool = False


@dataclass(frozen=True, eq=False)
class Plot:
    x: Axis
    y: Axis
    curves: tuple[Formula, ...]
    variable: str
    ends: tuple[Formula, ...]
    points: tuple[Formula, ...]  # a list of xs, then lists of ys
    labels: tuple[Text, ...]  # of the curves, then of the lists
    panels: tuple[str, ...] = ()  # of a Bode diagram: `gain`, `phase`, or both
    is_in_hertz: bool = False  # its variable is

    @property
    def names(self) -> list[str]:
        return [name for formula in (*self.curves, *self.ends, *self.points) for name in formula.names]

    @property
    def texts(self) -> tuple[Text, ...]:
        return self.x.label, self.y.label, *self.labels

    def outline(self, workings: Workings) -> object:
        """A few of its points, to tell quickly whether it can be drawn and has changed. Raises `Undefined`."""
        return self.dots(workings), (self.responses if self.panels else self.lines)(workings, 4)

    def lines(self, workings: Workings, samples: int = _SAMPLES) -> list[Trace]:
        """Raises `Undefined`."""
        return [
            (xs, tuple(_plotted(y, self.y.unit) for y in ys)) for xs, ys in self._sampled(workings, samples, Decimal)
        ]

    def responses(self, workings: Workings, samples: int = _SAMPLES) -> dict[str, list[Trace]]:
        """Of a Bode diagram: the gains in dB, and the phases in degrees."""
        traces = [(xs, list(map(_as_complex, ys))) for xs, ys in self._sampled(workings, samples, Decimal | Complex)]
        return {
            "gain": [(xs, tuple(20 * math.log10(abs(y)) if y else math.nan for y in ys)) for xs, ys in traces],
            "phase": [(xs, _phases(xs, ys)) for xs, ys in traces],
        }

    def dots(self, workings: Workings) -> list[Trace]:
        lists = [formula.value(workings) for formula in self.points]
        xs = tuple(_plotted(x, self.x.unit) for x in (lists[0] if lists else ()))
        dots = [(xs, tuple(_plotted(y, self.y.unit) for y in ys)) for ys in lists[1:]]
        for axis, values in (pair for trace in dots for pair in zip((self.x, self.y), trace, strict=True)):
            if axis.is_logarithmic and min(values) <= 0:
                raise Undefined("a logarithmic axis has no place for a point that is not above zero")
        return dots

    def _sampled(self, workings: Workings, samples: int, kinds: Any) -> list[tuple[tuple[float, ...], list[Any]]]:
        found = []
        for curve in self.curves:
            value_at = partial(self._value, workings.as_function(curve.tree, self.variable), curve, kinds)
            points = {x: value_at(x) for x in self._stops(workings, samples)}
            if not any(y is not None for y in points.values()):
                raise Undefined(f"`{curve.text}` has no value between `from` and `to`")
            if samples == _SAMPLES:
                points = self._refined(points, value_at, curve)
            found.append((tuple(points), list(points.values())))
        return found

    def _value(self, function: Callable[[Any], Any], curve: Formula, kinds: Any, x: float) -> Any:
        try:
            y = function(self._argument(self.x.unit.to_si(Decimal(f"{x:.12g}")), curve))
        except Undefined:
            return None
        return y if isinstance(y, kinds) else None

    def _refined(self, points: dict[float, Any], value_at: Callable[[float], Any], curve: Formula) -> dict[float, Any]:
        """With more points wherever the curve bends between two, as at a sharp resonance. A pole becomes a gap."""
        heights = sorted(height for y in points.values() if (height := self._height(y)) == height)
        if not heights:
            return points
        low, high = heights[len(heights) // 20], heights[-1 - len(heights) // 20]
        allowed = 0.01 if self.panels else 0.003 * (heights[-1] - heights[0]) + 1e-9 * abs(high)
        bent = list(pairwise(points))
        for _ in range(_FINEST):
            spans, bent = bent, []
            if len(points) + len(spans) > limits.PLOT_POINTS:
                if self.panels:
                    break
                raise Undefined(f"`{curve.text}` changes too fast to be drawn. Bring `from` and `to` closer")
            for start, end in spans:
                x = start + _OFF_CENTRE * (end - start)
                points[x] = value_at(x)
                first, middle, last = (self._height(points[each]) for each in (start, x, end))
                if abs(middle - first - _OFF_CENTRE * (last - first)) > allowed:
                    bent += [(start, x), (x, end)]
        far = 10 * (heights[-1] - heights[0])
        is_pole = not self.panels and any(abs(self._height(points[x]) - low) > far > 0 for span in bent for x in span)
        reach = 2 * (high - low) if is_pole and high > low else math.inf
        return {x: None if abs(self._height(y) - (low + high) / 2) > reach else y for x, y in sorted(points.items())}

    def _height(self, y: Any) -> float:
        """As it is drawn, or NaN."""
        number = _as_complex(y)
        if self.panels or self.y.is_logarithmic:
            return math.log(abs(number)) if number else math.nan
        return math.nan if y is None else number.real

    def _stops(self, workings: Workings, samples: int) -> tuple[float, ...]:
        low, high = (_plotted(end.value(workings), self.x.unit) for end in self.ends)
        if not low < high:
            raise Undefined("`from` is not less than `to`")
        if not self.x.is_logarithmic:
            return tuple(low + (high - low) * step / samples for step in range(samples + 1))
        if low <= 0 or high / low > 10**_MOST_DECADES:
            raise Undefined(f"a logarithmic axis starts above zero, and spans at most {_MOST_DECADES} decades")
        return tuple(low * (high / low) ** (step / samples) for step in range(samples + 1))

    def _argument(self, x: Decimal, curve: Formula) -> Decimal | Complex:
        """A Bode diagram's variable is s = jω, unless the formula has its own j. It is then ω, or a frequency."""
        if not self.panels:
            return x
        omega = x * TURN if self.x.unit.has("hertz") else x
        if isinstance(curve.kind, Amount) and curve.kind.is_complex and self.variable not in ("s", "p"):
            return omega / TURN if self.is_in_hertz else omega
        return Complex(ZERO, omega)


def _plotted(value: Any, unit: Unit) -> float:
    number = float(unit.from_si(value)) if isinstance(value, Decimal) else math.nan
    return number if abs(number) < 1e100 else math.nan


def _as_complex(value: Any) -> complex:
    number = 0j if value is None else complex(*map(float, parts_of(value)))
    return number if max(abs(number.real), abs(number.imag)) < 1e100 else 0j


def _phases(xs: tuple[float, ...], ys: list[complex]) -> tuple[float, ...]:
    """With no jump of a turn. It starts near 90° for each 20 dB/decade of the gain, so that 1/s³ is at -270°."""
    known = [(x, y) for x, y in zip(xs, ys, strict=True) if y][:2]
    slope = math.log(abs(known[1][1] / known[0][1])) / math.log(known[1][0] / known[0][0]) if len(known) == 2 else 0
    last, phases, sizes = 90.0 * round(slope), [], [0.0, 0.0]
    for y in ys:
        if y:
            step = 180 - (180 + last - math.degrees(cmath.phase(y))) % 360
            is_a_pole = step == 180 and sizes[-1] > sizes[-2]  # an undamped one turns by exactly half a turn
            last, sizes = last + (-180 if is_a_pole else step), [sizes[-1], abs(y)]
        phases.append(last if y else math.nan)
    return tuple(phases)
