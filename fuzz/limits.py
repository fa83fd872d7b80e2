"""Each limit of docs/limits.md, from just inside and from far past, under a cap of 2 GB and 2 minutes. Linux only.

Inside, the command must end with no traceback. Past, it must also refuse within 10 s. Cases may be named as arguments.
"""

import io
import json
import os
import resource
import subprocess
import sys
import time
import zipfile
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from grader import limits

ONE = "questions: [{id: a, answer: 2}]\n"
SOLVE, GRADE = "solve one.yaml", "grade one.yaml answers.csv --json"
EXAM = "seed: s\nroster: roster.csv\nexercises: [one.yaml]"
AUTOGRADE = "nbgrader setup exam.yaml --course . && -m nbgrader generate_assignment exam && -m nbgrader autograde exam"
Files = dict[str, str | bytes]


def workbook(rows: int) -> bytes:
    """It is small, and unzips to 100 bytes a row."""
    from openpyxl import Workbook

    Workbook().save(empty := io.BytesIO())
    row = b'<row><c t="inlineStr"><is><t>student</t></is></c><c t="inlineStr"><is><t>a</t></is></c></row>'.ljust(100)
    with zipfile.ZipFile(empty) as source, zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            start, _, end = source.read(name).partition(b"<sheetData></sheetData>")
            target.writestr(name, start + b"<sheetData>" + row * rows + b"</sheetData>" + end if end else start)
    return out.getvalue()


def pdf(pages: int) -> bytes:
    from pypdf import PdfWriter

    writer = PdfWriter()
    for _ in range(pages):
        writer.add_blank_page(99, 99)
    writer.write(out := io.BytesIO())
    return out.getvalue()


def aliases(values: int) -> Files:
    depth = len(str(values)) - 1
    lists = "".join(f"  l{n}: &l{n} [{', '.join([f'*l{n - 1}' if n else '1'] * 9)}]\n" for n in range(depth))
    return {"one.yaml": f"{ONE}let:\n{lists}"}


def answered(text: str, question: str = "answer: 2") -> Files:
    return {
        "one.yaml": f"symbols: {{x: {{}}}}\nquestions: [{{id: a, {question}}}]",
        "answers.csv": f'student,a\ns,"{text}"',
    }


def formula(text: str) -> Files:
    return {"one.yaml": f"symbols: {{x: {{}}}}\nquestions: [{{id: a, type: expression, answer: '{text}'}}]"}


def chain(count: int, step: str) -> str:
    return "let:\n  n0: x\n" + "".join(f"  n{n}: {step.format(f'n{n - 1}')}\n" for n in range(1, count))


def record(size: int) -> Files:
    entry = {"one": {"values": {f"p{n}": "730 N" for n in range(40)}, "tables": {}, "choices": {}, "units": {}}}
    text = json.dumps(entry)
    students = ",".join(f'"s{n}": {text}' for n in range(size // (len(text) + 12)))
    return {"one.issued.json": f'{{"format": 1, "exam_file": "one.yaml", "tables": {{}}, "students": {{{students}}}}}'}


def notebook(cells: int, size: int = 0) -> Files:
    """Handed in through an LMS, for a course of that one student."""
    cell = {"cell_type": "markdown", "metadata": {}, "source": "a" * max(size // cells - 60, 1)}
    content = json.dumps({"cells": [cell] * cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4})
    return {"exam.yaml": EXAM, "roster.csv": "student\ns", "submitted/s/exam/exam.ipynb": content}


def drawn(condition: str) -> Files:
    grid = "parameters: {x: {value: 1, min: 1, max: 999999999, step: 1}}"
    return {"exam.yaml": "seed: s\nexercises: [one.yaml]", "one.yaml": f"{grid}\nrequire: {condition}\n{ONE}"}


# A name, its limit, the command, and the files for a size.
CASES: list[tuple[str, int, str, Callable[[int], Files]]] = [
    ("an answer", limits.ANSWER_CHARACTERS, GRADE, lambda n: answered("1+" * (n // 2) + "1")),
    ("brackets", limits.BRACKET_DEPTH, GRADE, lambda n: answered("(" * n + "x" + ")" * n, "type: expression, answer: x")),
    ("joined letters", limits.JOINED_LETTERS, GRADE, lambda n: answered("xxxx+" * (n // 4) + "1", "type: expression, answer: x")),
    ("prose", limits.PROSE_CHARACTERS, GRADE, lambda n: answered("a " * (n // 2), "type: text")),
    ("a unit", limits.UNIT_CHARACTERS, GRADE, lambda n: answered("2 " + "m." * (n // 2) + "m")),
    ("a number", 300, GRADE, lambda n: answered(f"1e{n}")),
    ("a YAML file", limits.YAML_BYTES, SOLVE, lambda n: {"one.yaml": f"{ONE}statement: {'word ' * (n // 5 - 20)}"}),
    ("YAML's depth", limits.YAML_DEPTH, SOLVE, lambda n: {"one.yaml": f"{ONE}let: {'[' * n}{']' * n}"}),
    ("YAML's values", limits.YAML_VALUES, SOLVE, aliases),
    ("a table's file", limits.TABLE_BYTES, GRADE, lambda n: {"answers.csv": "student,a\ns," + "1" * n}),
    ("a table's rows", limits.TABLE_ROWS, GRADE, lambda n: {"answers.csv": "student,a\n" + "s,2\n" * n}),
    ("a table's columns", limits.TABLE_COLUMNS, GRADE, lambda n: {"answers.csv": "student,a" + ",b" * n + "\ns,2"}),
    ("a table's cells", limits.TABLE_CELLS, GRADE, lambda n: {"answers.csv": "student,a\n" + f"s{',2' * 499}\n" * (n // 500)}),
    ("a workbook", limits.UNZIPPED_BYTES, GRADE, lambda n: {"answers.csv": workbook(n // 100)}),
    ("the record", limits.RECORD_BYTES, f"{SOLVE} --student s", record),
    ("a formula", limits.FORMULA_CHARACTERS, SOLVE, lambda n: formula("x+" * (n // 2) + "1")),
    ("a formula's height", limits.FORMULA_HEIGHT, SOLVE, lambda n: formula("-" * n + "x")),
    ("`diff`", limits.CALCULUS_OPERATIONS, SOLVE, lambda n: {"one.yaml": formula(f"diff(n{n.bit_length() - 3}, x)")["one.yaml"] + "\n" + chain(n.bit_length(), "sin({0})*cos({0})")}),
    ("names", limits.NAMES, SOLVE, lambda n: {"one.yaml": f"parameters: {{x: 1}}\n{ONE}" + chain(n, "'{} + 1'")}),
    ("choices", 26, SOLVE, lambda n: {"one.yaml": f"questions: [{{id: a, type: choice, answer: c0, choices: {json.dumps({f'c{k}': f'No {k}' for k in range(n)})}}}]"}),
    ("a figure", limits.FIGURE_BYTES, "preview one.yaml --out page.html", lambda n: {"one.yaml": f"{ONE}statement: '![a](a.svg)'", "a.svg": f'<svg xmlns="http://www.w3.org/2000/svg">{"<g/>" * (n // 4 - 20)}</svg>'}),
    ("a PDF's pages", limits.PDF_PAGES, "grade one.yaml a.pdf", lambda n: {"a.pdf": pdf(n)}),
    ("a PDF's size", limits.PDF_BYTES, "grade one.yaml a.pdf", lambda n: {"a.pdf": pdf(1) + b" " * n}),
    ("a notebook's cells", limits.NOTEBOOK_CELLS, AUTOGRADE, notebook),
    ("a notebook's size", limits.NOTEBOOK_BYTES, AUTOGRADE, lambda n: notebook(500, n)),
    ("draws", limits.DRAW_ATTEMPTS, "solve exam.yaml --student s", lambda n: drawn(f"x < 5e9/{n}")),
    ("an export", limits.EXPORTED_VARIANTS, "export bank:redex-energy --to moodle --out a.xml --variants SIZE", lambda _: {}),
    ("sheets", limits.SHEETS, "sheets exam.yaml --out out --count SIZE", lambda _: drawn("x > 0")),
]  # fmt: skip
LONGER = {"sheets": 1800}  # seconds


def cap(seconds: int) -> None:
    resource.setrlimit(resource.RLIMIT_DATA, (2 * 10**9, 2 * 10**9))
    resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))


def tried(command: str, files: Callable[[int], Files], size: int, seconds: int) -> tuple[float, float, str]:
    """Of the command's last step: the seconds, the megabytes, and what it said."""
    with TemporaryDirectory() as folder:
        if not os.fork():  # or the command would start with the memory that this took
            for name, content in ({"one.yaml": ONE} | files(size)).items():
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).write_bytes(content if isinstance(content, bytes) else content.encode())
            os._exit(0)
        assert not os.wait()[1]
        said = Path(folder, "said")
        for step in f"-m grader {command}".replace("SIZE", str(size)).split(" && "):
            start, arguments = time.perf_counter(), [sys.executable, *step.split()]
            with (
                said.open("w") as errors,
                subprocess.Popen(
                    arguments, cwd=folder, stdout=subprocess.DEVNULL, stderr=errors, preexec_fn=lambda: cap(seconds)
                ) as process,
            ):
                _, status, usage = os.wait4(process.pid, 0)
        text = said.read_text()
        has_crashed = os.WIFSIGNALED(status) or "Traceback" in text or "too little memory" in text
        lines = [line for line in text.splitlines() if line and "| INFO]" not in line]
        return time.perf_counter() - start, usage.ru_maxrss / 1000, "CRASH " * has_crashed + "".join(lines[-1:])


def main() -> None:
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"  # for nbgrader's alembic
    faults = 0
    for name, limit, command, files in (each for each in CASES if each[0] in sys.argv or not sys.argv[1:]):
        for side, size in (("inside", int(0.97 * limit)), ("past", limit * (100 if limit < 500_000 else 2))):
            seconds, megabytes, said = tried(command, files, size, LONGER.get(name, 120))
            faults += (is_fault := said.startswith("CRASH") or (side == "past" and seconds > 10))
            print(
                f"{'FAULT ' * is_fault}{name}, {side}: {seconds:.1f} s, {megabytes:.0f} MB. {said[-110:]}", flush=True
            )
    if "the web" in sys.argv or not sys.argv[1:]:
        command_line = [sys.executable, "-m", "pytest", "--durations=0", Path(__file__).with_name("web_limits.py")]
        faults += subprocess.run(command_line, preexec_fn=lambda: cap(600), check=False).returncode
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
