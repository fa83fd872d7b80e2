"""Drawing a plot as SVG, with Matplotlib. Its text is drawn as shapes, so that it is the same on every channel."""

import io
import math
import re
import threading
import warnings
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import cycle
from typing import Any

from grader.algebra.alphabet import Alphabet
from grader.exercise.plots import Axis, Plot, Trace
from grader.exercise.variant import Variant
from grader.messages import say
from grader.units.precise import precisely
from grader.units.printing import shortest, show_number, show_unit

# Told apart in grey too, and by colour-blind readers.
_COLOURS = ("#0b5394", "#c2410c", "#15803d", "#7e22ce", "#111111", "#a16207")
_DASHES, _MARKERS = ("-", "--", "-.", ":", "-", "--"), "os^vDP"
_STYLE = {
    "svg.hashsalt": "plot",
    "font.size": 10.5,
    "text.parse_math": False,
    "axes.linewidth": 0.7,
    "axes.axisbelow": True,
    "path.simplify_threshold": 0.03,
}
_MAIN_LINES, _FINE_LINES = {"colors": "#9a9a9a", "linewidths": 0.55}, {"colors": "#d2d2d2", "linewidths": 0.4}
_WIDTH = 5.4  # inches: its text can still be read when a phone shrinks it
_MOST_STEPS, _CHARACTERS_ACROSS = 9.5, 48
_STEPS = {  # between numbered lines, with the parts that each is cut in
    "gain": ((1, 5), (2, 4), (5, 5), (10, 5), (20, 4), (40, 4)),
    "phase": ((5, 5), (10, 5), (15, 3), (30, 6), (45, 3), (90, 6)),
}
_LOCK = threading.Lock()  # Matplotlib's settings belong to the whole process


@dataclass(frozen=True, slots=True)
class _Panel:
    label: str
    lines: tuple[Trace, ...]
    dots: tuple[Trace, ...] = ()
    is_logarithmic: bool = False
    kind: str = ""  # `gain` or `phase`, in a Bode diagram


@precisely
def draw(plot: Plot, variant: Variant) -> bytes:
    """Raises `Undefined`."""
    workings, language = variant.paper.workings, variant.language
    if plot.panels:
        responses = plot.responses(workings)
        panels = [_Panel(say(language, f"plot_{kind}"), tuple(responses[kind]), kind=kind) for kind in plot.panels]
    else:
        lines, dots = tuple(plot.lines(workings)), tuple(plot.dots(workings))
        panels = [_Panel(_label(plot.y, variant), lines, dots, plot.y.is_logarithmic)]
    legend = [_plain(variant.fill(label)) for label in plot.labels]
    if not legend and max(len(plot.curves), len(plot.points[1:])) > 1:  # a curve and its points need none
        series = (*plot.curves, *plot.points[1:])
        legend = [
            _shown(each.text, variant) if each.text.isidentifier() else str(at) for at, each in enumerate(series, 1)
        ]
    return _drawn(tuple(panels), _label(plot.x, variant), plot.x.is_logarithmic, tuple(legend), language)


def _label(axis: Axis, variant: Variant) -> str:
    name, unit = _plain(variant.fill(axis.label)) or _shown(axis.name, variant), show_unit(axis.unit, variant.language)
    return f"{name} ({unit})" if name and unit else name or unit


def _shown(name: str, variant: Variant) -> str:
    name = name.rpartition(".")[2]
    return name and Alphabet([name], variant.exercise.scope.spellings).shown(name)


def _plain(markdown: str) -> str:
    return " ".join(re.sub(r"[*$`\\{}\x00-\x1f]", "", markdown.replace("\n", " ")).split())[:80]


@lru_cache(maxsize=512)  # a sheet and its correction have the same plot, and so may several students
def _drawn(
    panels: tuple[_Panel, ...], label: str, is_logarithmic: bool, legend: tuple[str, ...], language: str
) -> bytes:
    from matplotlib import style
    from matplotlib.figure import Figure

    with _LOCK, style.context(["default", _STYLE]), warnings.catch_warnings(action="ignore"):
        height, top = (3.4, 5.2)[len(panels) - 1] + 0.3 * bool(legend), 0.12 + 0.3 * math.ceil(len(legend) / 3)
        figure = Figure(figsize=(_WIDTH, height))
        all_axes = figure.subplots(len(panels), squeeze=False)[:, 0]
        widest = longest = 0
        for axes, panel in zip(all_axes, panels, strict=True):
            _trace(axes, panel)
            across = [x for xs, _ in (*panel.lines, *panel.dots) for x in xs]
            longest = _scale(axes, "x", across, is_logarithmic, language)
            ys = [y for _, each in (*panel.lines, *panel.dots) for y in each]
            widest = max(widest, _scale(axes, "y", ys, panel.is_logarithmic, language, panel.kind))
            axes.set_ylabel(panel.label)
        all_axes[-1].set_xlabel(label)
        figure.align_ylabels()
        if legend:
            figure.legend(all_axes[0].lines, legend, loc="upper center", ncols=3, frameon=False, borderaxespad=0)
        left, right = (0.45 + 0.095 * widest) / _WIDTH, 1 - (0.05 + 0.048 * max(longest, 4)) / _WIDTH
        figure.subplots_adjust(left=left, right=right, bottom=0.53 / height, top=1 - top / height, hspace=0.2)
        content = io.BytesIO()
        figure.savefig(content, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = content.getvalue()
    return re.sub(rb"<!--.*?-->|(?<=[0-9]\.[0-9]{4})[0-9]+(?![0-9]*\))|(?<=\s)\s+", b"", svg[svg.index(b"<svg") :])


def _trace(axes: Any, panel: _Panel) -> None:
    colours = cycle(_COLOURS)
    for (xs, ys), dashes in zip(panel.lines, _DASHES, strict=False):
        axes.plot(xs, ys, color=next(colours), linestyle=dashes, linewidth=1.5)
    for (xs, ys), marker in zip(panel.dots, _MARKERS, strict=False):
        axes.plot(xs, ys, color=next(colours), linestyle="", marker=marker, markersize=4.5, clip_on=False)


def _scale(axes: Any, side: str, values: list[float], is_logarithmic: bool, language: str, kind: str = "") -> int:
    """Set an axis's ends, its numbers and its grid. Returns the length of its longest number."""
    values = [each for each in values if each == each and (each > 0 or not is_logarithmic)] or [1]
    low, high, has_dots = min(values), max(values), any(line.get_marker() != "None" for line in axes.lines)
    for most in (_MOST_STEPS, 6.5, 4.5, 3):  # until the numbers fit side by side
        has_margin = side == "y" or has_dots
        main, fine = _by_decades(low, high) if is_logarithmic else _by_steps(low, high, kind, has_margin, most)
        numbers = [show_number(shortest(Decimal(f"{each:.9g}"), 9), language, typeset=True) for each in main]
        if side == "y" or len(numbers) * (max(map(len, numbers)) + 1) <= _CHARACTERS_ACROSS:
            break
    if is_logarithmic:
        axes.set(**{f"{side}scale": "log"})
        numbers = [_power_of_ten(each) for each in main] if max(map(len, numbers)) > 5 else numbers
    axis = getattr(axes, f"{side}axis")
    axis.set_ticks(main, numbers)
    axis.set_ticks([], minor=True)
    # As collections, since a tick for each line would take most of the time.
    rule, across = (
        (axes.vlines, axes.get_xaxis_transform()) if side == "x" else (axes.hlines, axes.get_yaxis_transform())
    )
    rule(fine, 0, 1, transform=across, zorder=0, **_FINE_LINES)
    rule(main, 0, 1, transform=across, zorder=0.5, **_MAIN_LINES)
    axes.set(**{f"{side}lim": (min(*fine, *main), max(*fine, *main))})
    return max(map(len, numbers))


def _by_steps(low: float, high: float, kind: str, has_margin: bool, most: float) -> tuple[list[float], list[float]]:
    """The numbered lines of the grid, and the fine ones. A margin keeps the values off the frame, unless they are 0."""
    if high - low <= 1e-9 * max(abs(low), abs(high)):
        low, high = low - (abs(low) / 2 or 1), high + (abs(high) / 2 or 1)
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    steps = (*_STEPS.get(kind, ()), *((size * power, parts) for size, parts in ((1, 5), (2, 4), (5, 5), (10, 5))))
    step, parts = next(each for each in steps if high - low <= most * each[0])
    fine, margin = step / parts, 0.5 if has_margin else -1e-6
    first = math.floor(low / fine - (margin if low or kind else 0))
    last = math.ceil(high / fine + (margin if high or kind else 0))
    first = 0 if has_margin and not kind and 0 < first < last / 3 else first  # the origin is near, and worth showing
    places = range(first, last + 1)
    return [at * fine for at in places if not at % parts], [at * fine for at in places]


def _by_decades(low: float, high: float) -> tuple[list[float], list[float]]:
    first = math.floor(math.log10(low) + 1e-6)
    last = max(math.ceil(math.log10(high) - 1e-6), first + 1)
    every = math.ceil((last - first) / 9)
    fine = [times * 10.0**power for power in range(first, last) for times in (range(1, 10) if every < 3 else [1])]
    if last - first == 1 and abs(first) < 4:
        return [times * 10.0**first for times in (1, 2, 5, 10)], [*fine, 10.0**last]
    return [10.0**power for power in range(first, last + 1, every)], [*fine, 10.0**last]


def _power_of_ten(value: float) -> str:
    return "10" + str(round(math.log10(value))).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
