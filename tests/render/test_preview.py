import base64
import re

import pytest


@pytest.fixture
def preview(run, write, tmp_path):
    def preview(source, *options):
        assert run("preview", write("e.yaml", source), "--out", tmp_path / "e.html", *options).status == 0
        return (tmp_path / "e.html").read_text(encoding="utf-8")

    return preview


def test_a_figure_shows_the_values_as_text(preview, write):
    write("f.svg", '<svg xmlns="http://www.w3.org/2000/svg"><text>$ {{ d }} {{ w }}</text></svg>')
    page = preview(
        "parameters: {d: 2.5 mm, w: a<b}\nstatement: '![](f.svg)'\nquestions: [{id: q, answer: 1}]", "--language", "fr"
    )
    assert "$ 2,5\u00a0mm a&lt;b" in base64.b64decode(re.search('base64,(.*?)"', page)[1]).decode()


def test_markup_stays_text(preview):
    page = preview(r"""
        title: <script>1</script>
        statement: '<img src=x> $\text{<b>} \href{javascript:x}{y}$ [a](javascript:x)'
        questions: [{id: q, answer: 1}]
    """)
    assert not re.search("<script|<img|<b>|href=", page)
    assert "<mtext>&lt;b&gt;</mtext>" in page


def test_solutions_are_left_out_unless_asked_for(preview):
    source = "questions: [{id: q, answer: 4217, solution: Think hard.}]"
    assert not re.search("4217|Think", preview(source))
    assert re.findall("4217|Think", preview(source, "--solutions")) == ["4217", "Think"]


@pytest.mark.parametrize(
    ("written", "filled"),
    [
        (r"$\frac{{ n }}{2}$", r"$\frac{-12}{2}$"),
        (r"$\frac{{ n }}{{ n }}$", r"$\frac{-12}{-12}$"),
        (r"$10^{{ n }} + x_ {{ n }} + \sqrt[3]{{ n }}$", r"$10^{-12} + x_ {-12} + \sqrt[3]{-12}$"),
        (r"$a = {{ n }}$ and x_{{ n }}", "$a = -12$ and x_−12"),
        ("Before <!-- it is {{ 2*n }} or {{ nothing }} -->{{ n }}", "Before −12"),
    ],
)
def test_a_value_is_one_argument_in_latex_and_comments_are_left_out(load, written, filled):
    exercise = load(f"parameters: {{n: -12}}\nstatement: |-\n  {written}\nquestions: [{{id: q, answer: n}}]")
    assert exercise.variant().statement == filled


def test_a_torsor_written_as_a_matrix_and_aligned_lines_can_be_drawn():
    from grader.render.maths import mathml

    assert mathml(r"\begin{Bmatrix}a\\b\end{Bmatrix}_O").count("<mtr>") == 2
    assert "&amp;" not in mathml(r"\begin{aligned}a&=b\\c&=d\end{aligned}")


def test_a_digit_that_joins_a_value_is_reported(run, write):
    source = "parameters: {k: 0.25}\nstatement: $2{{ k }} + x^2 {{ k }}$\nquestions: [{id: q, answer: k}]"
    result = run("check", write("a.yaml", source))
    assert (result.out + result.err).count("The digit before this value joins it") == 1
