"""One answer through `Variant.mark`, beside Pint and SymPy; and the start of `grader mark`.

No answer is marked twice by one exercise, so no cache of answers helps. Both sides get the same texts, and must agree.
"""

import random
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from compileall import compile_dir
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import pint
import sympy
from sympy.parsing.sympy_parser import parse_expr

import grader
from grader.exercise.paths import bank_files
from grader.exercise.variant import Variant
from grader.marking.mark import Mark, Status, new_mark

SPEED = """
parameters: {N: 1450 rpm, d: 120 mm, k: 0.25}
questions: [{id: v, answer: k*N*d/2, unit: m/s}]
"""
REFERENCE = 2.27765  # m/s
UNITS = {"m/s": 1, "km/h": 3.6, "mm/s": 1000, "m/min": 60, "cm/s": 100}
NUMBERS, ROUNDS, STARTS = 3000, 7, 11
NAME = re.compile(r"\b(?!sin|cos|tan|sqrt|pi)[A-Za-z]\w*")


def timed(work: Callable[[Any], object], items: Iterable[Any]) -> tuple[float, list[object]]:
    start = time.perf_counter()
    results = [work(item) for item in items]
    return time.perf_counter() - start, results


def report(what: str, ours: float, baseline: str, theirs: float) -> None:
    def shown(seconds: float) -> str:
        return f"{1e6 * seconds:.1f} µs" if seconds < 1e-3 else f"{1e3 * seconds:.1f} ms"

    print(f"{what}: {shown(ours)}; {baseline}: {shown(theirs)}; {theirs / ours:.1f} times faster")


def numbers(path: Path) -> None:
    variant, quantity, luck = grader.load_exercise(path).variant(), pint.UnitRegistry().Quantity, random.Random(0)

    def by_pint(text: str) -> bool:
        return abs(quantity(text).to("m/s").magnitude / REFERENCE - 1) <= 0.01

    for label, wrong in (("a right number", 0), ("a number, a third wrong", 1 / 3)):
        times = []
        for _ in range(ROUNDS):
            texts = []
            for unit in luck.choices(list(UNITS), k=NUMBERS):
                factor = luck.uniform(1.1, 9) if luck.random() < wrong else luck.uniform(0.991, 1.009)
                texts.append(f"{REFERENCE * factor * UNITS[unit]:.9g} {unit}")
            ours, marks = timed(lambda text: variant.mark({"v": text})["v"].credit == 1, texts)
            theirs, verdicts = timed(by_pint, texts)
            if marks != verdicts:
                sys.exit("Pint disagrees.")
            times.append((ours / NUMBERS, theirs / NUMBERS))
        report(label, median(each[0] for each in times), "Pint", median(each[1] for each in times))


def building() -> None:
    """Whether `new_mark` still earns its trick."""
    values = [("1 m", Status.CORRECT, 1.0, 1.0, 1.0, "", "1 m", None, (), None, ())] * NUMBERS
    ours, plain = (
        min(timed(lambda each, build=build: build(*each), values)[0] for _ in range(ROUNDS)) / NUMBERS
        for build in (new_mark, Mark)
    )
    report("building a mark", ours, "the frozen class", plain)


def parsed(text: str) -> Any:
    return parse_expr(text.replace("^", "**"), {name: sympy.Symbol(name) for name in NAME.findall(text)})


def formula_answers(model: str) -> list[str]:
    """Three right ones in other shapes, and three slips."""
    tree, first = parsed(model), NAME.findall(model)[0]
    right = (model, str(sympy.expand(tree)), str(sympy.together(sympy.factor(tree))))
    wrong = (f"1/({model})", f"2*({model})", re.sub(rf"\b{first}\b", f"{first}^3", model, count=1))
    return list(dict.fromkeys(text.replace("**", "^") for text in (*right, *wrong)))


def formula_cases() -> Iterator[tuple[Variant, str, str, str]]:
    """Each with its question and model answer. The question has marked one other answer, as SymPy has."""
    for path in (path for name, path in bank_files().items() if "/" not in name):
        variant = grader.load_exercise(path).variant()
        for name, model in variant.model_answers.items():
            is_exact = "." not in model  # SymPy cannot tell that two forms with rounded numbers are one
            if variant.exercise.questions[name].type == "expression" and NAME.search(model) and is_exact:
                variant.mark({name: f"7*({model})"})
                yield from ((variant, name, model, text) for text in formula_answers(model))


def formulas() -> None:
    cases, ours, theirs = list(formula_cases()), [], []
    for variant, name, _, text in cases:
        start = time.perf_counter()
        ours.append((variant.mark({name: text})[name].credit == 1, time.perf_counter() - start))
    for _, _, model, text in cases:
        reference, start = parsed(model), time.perf_counter()
        theirs.append((sympy.simplify(parsed(text) - reference) == 0, time.perf_counter() - start))
    if [each[0] for each in ours] != [each[0] for each in theirs]:
        sys.exit("SymPy disagrees.")
    report(f"a formula, median of {len(ours)}", median(s for _, s in ours), "SymPy", median(s for _, s in theirs))


def starts(path: Path) -> None:
    compile_dir(Path(grader.__file__).parent, quiet=1)  # as pip does, and has done for Pint
    commands = (
        [sys.executable, "-m", "grader", "mark", str(path), "-a", "v=8,2 km/h"],
        [sys.executable, "-c", "import pint; pint.UnitRegistry()"],
    )
    times = [
        [
            timed(lambda each: subprocess.run(each, check=True, capture_output=True), [command])[0]
            for command in commands
        ]
        for _ in range(STARTS)
    ]
    ours, theirs = map(median, zip(*times, strict=True))
    report("grader mark", ours, "a Python that builds a Pint registry", theirs)


def main() -> None:
    with TemporaryDirectory() as folder:
        (path := Path(folder, "speed.yaml")).write_text(SPEED)
        numbers(path)
        building()
        formulas()
        starts(path)


if __name__ == "__main__":
    main()
