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
