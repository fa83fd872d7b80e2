"""Plots and tables of data, with each student's own numbers."""

import base64
import math
import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from grader.errors import Place
from grader.render.figures import load_figure
from grader.render.markdown import Renderer

PLOTS = """
parameters:
  tau: {value: 2 ms, min: 1 ms, max: 900 ms, step: 1 ms}
  ts: [0 ms, 1.5 ms]
  us: [0 V, 2.25 V]
symbols: {w: {unit: rad/s}}
plots:
  charge: {x: t, from: 0 s, to: 5*tau, y: [5 V*(1 - exp(-t/tau))], points: [ts, us], x_unit: ms, labels: ['$x^2$', <b>]}
  laplace: {bode: '1/((tau*p)^3*(1 + tau*p))', variable: p, from: 5 rad/s, to: 50000 rad/s}
  hertz: {bode: '-10/(1 + j*tau*w)', variable: w, from: 1 Hz, to: 100 kHz}
statement: "{{ charge }}\\n\\n{{ [ts, us] }}"
questions: [{id: q, answer: tau, unit: ms}]
"""


def drawn(variant, name="charge"):
    return load_figure(variant.exercise, f"plot:{name}", Place("")).filled(variant)


def test_the_points_of_a_curve(load):
    variant = load(PLOTS).variant()
    ((xs, ys),) = variant.exercise.plots["charge"].lines(variant.paper.workings)
    assert (xs[0], xs[-1]) == (0, 10)
    assert ys == pytest.approx([5 * (1 - math.exp(-x / 2)) for x in xs])


def test_the_points_of_bode_diagrams(load):
    variant = load(PLOTS).variant()
    laplace, hertz = (variant.exercise.plots[name].responses(variant.paper.workings) for name in ("laplace", "hertz"))
    ws, phases = laplace["phase"][0]
    assert phases == pytest.approx([-270 - math.degrees(math.atan(0.002 * w)) for w in ws])
    fs, gains = hertz["gain"][0]
    assert gains == pytest.approx([20 - 10 * math.log10(1 + (0.004 * math.pi * f) ** 2) for f in fs])


def test_a_plot_is_shapes_alone_and_each_students_own(load):
    exercise = load(PLOTS)
    ours = drawn(exercise.variant("ada"))
    tags = {element.tag.rpartition("}")[2] for element in ElementTree.fromstring(ours).iter()}
    assert tags <= {"svg", "defs", "style", "g", "path", "use", "clipPath", "rect"}
    assert ours != drawn(exercise.variant("bob"))


def test_the_bytes_are_the_same_in_any_process(write, tmp_path):
    path, pages = write("plots.yaml", PLOTS), []
    for number, settings in enumerate(("", "lines.linewidth: 9\nfont.family: serif\naxes.grid: True")):
        environment = {"MATPLOTLIBRC": str(write("settings", settings)), "PYTHONHASHSEED": str(number)}
        command = [sys.executable, "-m", "grader", "preview", path, "--out", tmp_path / "page.html"]
        subprocess.run(command, env=os.environ | environment, check=True, capture_output=True)
        pages.append((tmp_path / "page.html").read_bytes())
    assert pages[0] == pages[1] and b"image/svg+xml" in pages[0]


def test_marking_loads_no_heavy_library(write):
    program = (
        f"import sys, grader; grader.load_exercise({str(write('plots.yaml', PLOTS))!r}).variant().mark({{'q': '2 ms'}});"
        "print(*{'matplotlib', 'numpy', 'sympy', 'mpmath'} & sys.modules.keys())"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout == "\n"


@pytest.mark.parametrize(
    ("language", "content"),
    [("en", "ts (ms),us (V)\n0.0,0.00\n1.5,2.25\n"), ("fr", "ts (ms);us (V)\n0,0;0,00\n1,5;2,25\n")],
)
def test_data_can_be_downloaded(load, language, content):
    variant = load(PLOTS).variant().in_language(language)
    (packed,) = re.findall(r'href="data:text/csv;base64,(.*?)"', Renderer(variant).html(variant.exercise.statement))
    assert base64.b64decode(packed).decode("utf-8-sig") == content


def test_what_a_plot_is_drawn_from_counts_as_shown(run, write):
    assert run("check", "--strict", "--variants", 3, write("plots.yaml", PLOTS)).status == 0
    hidden = run("check", "--variants", 3, write("plots.yaml", PLOTS.replace("{{ charge }}", "")))
    assert "`tau` is needed to answer, but never shown" in hidden.out + hidden.err


def test_check_finds_a_plot_that_some_students_would_lack(run, write):
    done = run("check", "--variants", 30, write("plots.yaml", PLOTS.replace("to: 5*tau", "to: 300 ms - tau")))
    assert done.status == 1 and "`charge` cannot be drawn: `from` is not less than `to`" in done.out + done.err


@pytest.mark.parametrize(
    ("plot", "words"),
    [
        ("{x: t, from: 0 s, to: 1 s}", "needs `y`"),
        ("{x: t, from: 0 s, to: 1 m, y: t}", "`from` and `to` must be"),
        ("{x: t, from: 0 s, to: 1 s, y: [t, 1 V]}", "the y values must be"),
        ("{x: t, from: 0 s, to: 1 s, y: [j*t]}", "real number"),
        ("{x: t, from: 0 s, to: 1 s, y: [t*z]}", "the symbol `z`"),
        ("{x: t, from: 0 s, to: 1 s, y: t, y_unit: kg}", "This axis is a time"),
        ("{points: ['[1, 2]', '[1]']}", "of the same length"),
        ("{bode: 1/p, variable: p, from: 1, to: 10}", "`rad/s` or in `Hz`"),
    ],
)
def test_a_refusal(refusal, plot, words):
    assert words in refusal(f"symbols: {{z: }}\nplots: {{a: {plot}}}\nquestions: [{{id: q, answer: 1}}]")


@pytest.mark.parametrize("corner", ["500 Hz", "4 kHz"])
def test_an_inverting_filter_starts_at_half_a_turn_whatever_its_corner(load, corner):
    exercise = load(f"""
        parameters: {{fc: {corner}}}
        symbols: {{f: {{unit: Hz}}}}
        plots: {{gain: {{bode: -5/(1 + j*f/fc), variable: f, from: 100 Hz, to: 1 MHz}}}}
        questions: [{{id: q, answer: 1}}]
    """)
    ((_, phases),) = exercise.plots["gain"].responses(exercise.variant().paper.workings)["phase"]
    assert 165 < phases[0] < 180
    assert phases[-1] == pytest.approx(90, abs=1)


def test_a_wide_table_has_its_units_in_its_headings_and_data_have_their_link_beside_them(load):
    exercise = load(r"""
        parameters: {xs: [1 m, 2 m], ys: [3 s, 4 s]}
        tables: {t: {columns: [F (kN), d (m), T (s), size], rows: [[1.50, 1, 5, 3 mm], [2, 3, 6, 1 cm]]}}
        statement: "{{ [xs, ys] }}\n\n{{ t }}"
        questions: [{id: q, answer: 1}]
    """)
    variant = exercise.variant()
    heading, _, first, _ = variant.statement.replace("\u00a0", " ").splitlines()[-4:]
    assert (heading, first) == ("| F (kN) | d (m) | T (s) | size |", "| 1.50 | 1 | 5 | 3 mm |")
    page = Renderer(variant).html(exercise.statement)
    assert page.index("</table>") < page.index("download=") < page.rindex("<table>")


def plotted(load, plot):
    exercise = load(f"plots: {{p: {plot}}}\nquestions: [{{id: q, answer: 1}}]")
    return exercise.plots["p"], exercise.variant().paper.workings


def test_a_sharp_resonance_reaches_its_peak(load):
    plot, workings = plotted(
        load, "{bode: 1/(1 + 0.002*z/(3.3 rad/s) + (z/(3.3 rad/s))^2), variable: z, from: 0.1 rad/s, to: 100 rad/s}"
    )
    ((_, gains),) = plot.responses(workings)["gain"]
    assert max(gains) == pytest.approx(20 * math.log10(500), abs=0.2)


def test_a_pole_is_a_gap_and_sets_no_scale(load):
    plot, workings = plotted(load, "{x: u, from: 0, to: 6, y: [1/(u - 3.01)]}")
    ((xs, ys),) = plot.lines(workings)
    assert max(abs(y) for y in ys if y == y) < 20
    assert all(math.isnan(y) for x, y in zip(xs, ys, strict=True) if abs(x - 3.01) < 0.02)


@pytest.mark.parametrize(
    ("plot", "words"),
    [
        ("{x: u, from: 0, to: 1, y: [sin(800*pi*u)]}", "changes too fast"),
        ("{points: [[1, 2], [0, 3]], log: y}", "not above zero"),
    ],
)
def test_what_cannot_be_drawn_truly_is_an_error(run, write, plot, words):
    result = run(
        "check", write("a.yaml", f"plots: {{p: {plot}}}\nstatement: '{{{{ p }}}}'\nquestions: [{{id: q, answer: 1}}]")
    )
    assert result.status == 1
    assert words in result.err


@pytest.mark.parametrize(("curves", "has_legend"), [("u", False), ("u, 2*u", True)])
def test_only_what_could_be_confused_gets_a_legend_unasked(load, curves, has_legend):
    plot = f"{{x: u, from: 0, to: 2, y: [{curves}], points: [[1, 2], [1, 2]]}}"
    variant = load(f"plots: {{p: {plot}}}\nquestions: [{{id: q, answer: 1}}]").variant()
    assert (b"legend" in drawn(variant, "p")) == has_legend
