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
