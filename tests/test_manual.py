"""The manual's examples, run as they are written."""

import csv
import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

import grader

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


@pytest.mark.parametrize("recipe", blocks("docs/recipes.md", "yaml"), ids=lambda text: text.split()[-2])
def test_a_recipe(run, write, recipe):
    typed = dict(each.split(": ") for each in recipe.splitlines()[-1].removeprefix("# ").split(" | "))
    path = write("recipe.yaml", recipe)
    marks = grader.load_exercise(path).variant().mark(typed)
    assert {name: mark.feedback for name, mark in marks.items() if mark.status != "correct"} == {}
    assert run("check", path, "--variants", 20).status == 0


def test_the_pieces_of_data(run, write, tmp_path):
    calls = re.findall(
        r"^\| `((?:interp|first)\w*\((?:beams|steam).*?)` ", (ROOT / "docs/data.md").read_text(), re.MULTILINE
    )
    prompt = " ".join(f"{{{{ {each} }}}}" for each in (*calls, "response", "measured", "gain"))
    path = write(
        "data.yaml", "".join(blocks("docs/data.md", "yaml")) + f"questions: [{{id: q, answer: 1, prompt: '{prompt}'}}]"
    )
    assert run("preview", path, "--out", tmp_path / "page.html").status == 0
    page = (tmp_path / "page.html").read_text(encoding="utf-8").replace("\u00a0", " ")
    assert "163.091 cm³ 1.69689 m³/kg IPE200" in page and page.count("<img") == 3


def test_the_answer_key(run, write, tmp_path):
    run("init", tmp_path)
    write("answer_keys/winch.yaml", blocks("docs/checking.md", "yaml")[0])
    result = run("check", tmp_path / "winch.yaml", "--variants", 2)
    assert (result.status, "1 case(s)" in result.out) == (0, True)


PAGES = ["README.md", *(f"docs/{path.name}" for path in sorted((ROOT / "docs").glob("*.md")))]


def commands(block):
    return [shlex.split(line, comments=True)[1:] for line in block.splitlines() if line.startswith("grader ")]


def fill_in_points(path):
    rows = list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([rows[0], *((row | {"points": 1}).values() for row in rows)])


@pytest.mark.parametrize("page", ["docs/tutorial.md", "docs/demarrage.md"])
def test_a_beginners_page_from_an_empty_folder(run, write, tmp_path, monkeypatch, page):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / page).read_text(encoding="utf-8")
    for kind, name, block in re.findall(r'```(\w+)(?: title="(.*?)")?\n(.*?)```', text, re.DOTALL):
        if name:
            write(name, block)
        if name == "verin.yaml":
            write("cours/exam.yaml", Path("cours/exam.yaml").read_text() + "  - ../verin.yaml\n")
        if kind == "console" and Path("marks/review.csv").exists():
            fill_in_points(Path("marks/review.csv"))
        for step in block.split("$ ")[1:] if kind == "console" else ():
            command, output = step.split("\n", 1)
            done = run(*commands(command)[0])
            assert (done.status, done.out + done.err) == (0, output)
        for command in commands(block) if kind == "sh" else ():
            assert command[0] == "serve" or run(*command).status == 0


@pytest.mark.parametrize("page", [page for page in PAGES if "demarrage" not in page])
def test_the_commands_of_each_page(run, write, tmp_path, monkeypatch, page):
    """On the starter course. One that needs a file from outside must get as far as missing it."""
    monkeypatch.chdir(tmp_path)
    run("init", ".")
    write("homework.yaml", Path("exam.yaml").read_text().replace("id: exam", "id: homework"))
    if page == "docs/checking.md":
        run("init", "my-course")
    outside = ("answers.xlsx", "responses.csv", "Grades.csv", "returned", "Downloads/midterm", "add")
    outside += ("copier.pdf", "scanned")
    for command in commands("".join(blocks(page, "sh"))):
        done = run(*command, *["--help"] * (command[0] == "serve"))
        is_untyped = "sheets/teacher/answers.xlsx" in command or command[:2] == ["nbgrader", "marks"]
        assert done.status == int(is_untyped or bool(set(command[1:4]) & set(outside))), (command, done.err)


def test_the_keys_of_an_exam(run, write, tmp_path):
    for name in ("redex", "a", "b"):
        write(f"{name}.yaml", "questions: [{id: q, prompt: How many?, answer: 2}]")
    write("roster.csv", "student\ns01")
    write("logo.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    write("house.typ", blocks("docs/sheets.md", "typst")[0])
    exam = write("exam.yaml", "".join(blocks(f"docs/{page}.md", "yaml")[0] for page in ("exams", "sheets", "web")))
    assert grader.load_exam(exam).sitting.attempts == 2
    assert run("sheets", exam, "--out", tmp_path / "sheets").status == 0
    assert "No documents" in PdfReader(tmp_path / "sheets/print.pdf").pages[0].extract_text()


def test_the_formats_that_are_shown(run, write, tmp_path):
    run("init", tmp_path)
    shown = json.loads(blocks("docs/classes.md", "json")[0])
    real = json.loads(run("grade", tmp_path / "exam.yaml", tmp_path / "answers.csv", "--json").out)
    assert shown.keys() <= real.keys() and shown["students"][0].keys() <= real["students"][0].keys()
    assert shown["students"][0]["marks"]["redex.r1"].keys() == real["students"][0]["marks"]["winch.lift"].keys()
    write("exam.issued.json", blocks("docs/exams.md", "json")[0])
    assert grader.load_exam(tmp_path / "exam.yaml").record_file.read().sheets == {"KTR-MXB": "s01"}


def test_the_test_cell():
    exec(blocks("docs/nbgrader.md", "python")[0], {"radius": "4,69 cm", "torque": "12.4 N.m"})  # noqa: S102


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    text = re.sub(r"```.*?```|`.*?`", "", (ROOT / page).read_text(encoding="utf-8"), flags=re.DOTALL)
    for file, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", text):
        target = (ROOT / page).parent / file if file else ROOT / page
        assert target.exists(), file
        headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE) if anchor else [""]
        assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_the_unit_that_a_contributor_adds(tmp_path):
    shutil.copytree(ROOT / "grader", tmp_path / "grader", ignore=shutil.ignore_patterns("web", "*.pyc"))
    spellings = tmp_path / "grader/units/more_spellings.toml"
    added = spellings.read_text(encoding="utf-8").replace(
        "\n[units]\n", f"\n[units]\n{blocks('CONTRIBUTING.md', 'toml')[0]}"
    )
    spellings.write_text(added, encoding="utf-8")
    (tmp_path / "sea.yaml").write_text("questions: [{id: q, prompt: Flow?, answer: 3e6 m^3/s, unit: m^3/s}]")
    program = "import grader; print(grader.load_exercise('sea.yaml').variant().mark({'q': '3 Svd'})['q'].status)"
    assert subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True) == "correct\n"
