"""The manual's examples, run as they are written."""

import re
import shlex
from pathlib import Path

ROOT = Path(__file__).parent.parent


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


def test_the_readmes_exercise(run, write, monkeypatch):
    monkeypatch.chdir(write("motor.yaml", blocks("README.md", "yaml")[0]).parent)
    command, output = blocks("README.md", "console")[0].split("\n", 1)
    assert run(*shlex.split(command)[2:]).out == output


def test_the_python_example(run, tmp_path, monkeypatch):
    run("init", tmp_path)
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(blocks("docs/interface.md", "python")[0], names)  # noqa: S102
    assert names["mark"].points == 1


def test_the_pieces_of_an_exercise(load):
    *sections, mistakes = blocks("docs/exercises.md", "yaml")
    question = "let: {rb: 0.5}\nquestions:\n- id: q\n  answer: r3\n  unit: mm\n  " + mistakes.replace("\n", "\n  ")
    assert load("".join(sections) + question).variant().mark({"q": "15 mm"})["q"].credit == 0.25


def test_the_formula_answers(load):
    page = (ROOT / "docs/formulas.md").read_text(encoding="utf-8")
    typed = dict(re.findall(r"^\| `(\w+)` \| `(.*)` \|$", page, re.MULTILINE))
    marks = load(blocks("docs/formulas.md", "yaml")[0]).variant().mark(typed)
    assert [mark.status for mark in marks.values()] == ["correct"] * 5


def test_the_answer_key(run, write, tmp_path):
    run("init", tmp_path)
    write("answer_keys/winch.yaml", blocks("docs/checking.md", "yaml")[0])
    result = run("check", tmp_path / "winch.yaml", "--variants", 2)
    assert (result.status, "1 case(s)" in result.out) == (0, True)
