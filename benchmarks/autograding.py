"""`nbgrader autograde` on an exam's notebook, as a ratio to stock test cells that make the same checks."""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

import grader
from grader.notebooks.course import set_up

STUDENTS = [f"s{number:02}" for number in range(41)]
EXERCISE = """
parameters:
  P: {value: 500 W, min: 300 W, max: 900 W, step: 1 W}
  N: {value: 1500 rpm, min: 900 rpm, max: 3000 rpm, step: 10 rpm}
  Z1: {value: 20, min: 15, max: 25, step: 1}
  Z2: {value: 80, min: 60, max: 99, step: 1}
statement: A motor gives {{ P }} at {{ N }} to gears of {{ Z1 }} and {{ Z2 }} teeth.
questions:
  - {id: law, type: expression, answer: Z1/Z2}
  - {id: Ns, answer: N*law, unit: rpm}
  - {id: Cm, answer: P/N, unit: N.m}
  - {id: rule, type: expression, answer: P*Z2/(N*Z1)}
  - {id: Cs, answer: Cm/law, unit: N.m}
"""
IMPORTS = "import pint, sympy\nQ = pint.UnitRegistry().Quantity"
NUMBER = "assert abs(Q({name}).to({unit!r}).magnitude / {value} - 1) <= 0.01"
FORMULA = "assert sympy.simplify(sympy.sympify(f'({{{name}}}) - ({value})', {{'N': sympy.Symbol('N')}})) == 0"


def stock_notebook(answers: dict[str, str]) -> nbformat.NotebookNode:
    """Stock nbgrader has one set of numbers: the nominal ones."""

    def cell(name: str, source: str, **grading: object) -> nbformat.NotebookNode:
        flags = {"grade": False, "solution": False, "locked": False, "schema_version": 3, "grade_id": name}
        return new_code_cell(source, metadata={"nbgrader": flags | grading})

    tests = {
        "law": FORMULA.format(name="law", value="Z1/Z2"),
        "Ns": NUMBER.format(name="Ns", unit="rpm", value=375),
        "Cm": NUMBER.format(name="Cm", unit="N*m", value=3.1831),
        "rule": FORMULA.format(name="rule", value="P*Z2/(N*Z1)"),
        "Cs": NUMBER.format(name="Cs", unit="N*m", value=12.732),
    }
    cells = [new_code_cell(IMPORTS)]
    for name, test in tests.items():
        cells += [cell(name, f"{name} = {answers[name]!r}", solution=True)]
        cells += [cell(f"test-{name}", test, grade=True, locked=True, points=1)]
    kernel = {"name": "python3", "language": "python", "display_name": "Python 3"}
    return new_notebook(cells=cells, metadata={"kernelspec": kernel})


def timed(course: Path, *arguments: str) -> float:
    activated = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    start = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "nbgrader", *arguments], cwd=course, env=activated, check=True, capture_output=True
    )
    return time.perf_counter() - start


def write(notebook: nbformat.NotebookNode, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, path)


def prepare(folder: Path) -> Path:
    course = folder / "course"
    (folder / "gears.yaml").write_text(EXERCISE)
    (folder / "roster.csv").write_text("\n".join(STUDENTS))
    (folder / "ours.yaml").write_text("seed: benchmark\nroster: roster.csv\nexercises: [gears.yaml]")
    exam = grader.load_exam(folder / "ours.yaml")
    set_up(exam, course)
    nominal = {"law": "Z1/Z2", "Ns": "375 rpm", "Cm": "3.18 N*m", "rule": "P/N*Z2/Z1", "Cs": "12.7 N*m"}
    write(stock_notebook(nominal), course / "source/stock/stock.ipynb")
    timed(course, "generate_assignment", "*")
    for student in STUDENTS:
        write(stock_notebook(nominal), course / f"submitted/{student}/stock/stock.ipynb")
        own = nbformat.read(course / f"handouts/{student}/ours/ours.ipynb", 4)
        cells = [cell for cell in own.cells if "nbgrader" in cell.metadata]
        for cell, answer in zip(cells, exam.variants(student)["gears"].model_answers.values(), strict=True):
            cell.source = answer
        write(own, course / f"submitted/{student}/ours/ours.ipynb")
    return course


def main() -> None:
    from nbgrader.api import Gradebook

    with TemporaryDirectory() as folder:
        course, each, whole = prepare(Path(folder)), {}, {}
        for name in ("stock", "ours"):
            # A run's start is the same however many it grades, so the first student's run measures it.
            first = timed(course, "autograde", name, "--student", STUDENTS[0])
            whole[name] = timed(course, "autograde", name)
            each[name] = (whole[name] - first) / (len(STUDENTS) - 2)
            with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as gradebook:
                if [each.score for each in gradebook.find_assignment(name).submissions] != [5] * len(STUDENTS):
                    sys.exit(f"Not every `{name}` notebook got full marks.")
    for label, times in (("each further submission", each), (f"a run of {len(STUDENTS) - 1}", whole)):
        ours, stock = times["ours"], times["stock"]
        print(f"{label}: {ours:.2f} s, against {stock:.2f} s: {stock / ours:.1f} times faster")


if __name__ == "__main__":
    main()
