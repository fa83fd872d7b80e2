"""`grader grade --json` on ten questions, a third of the answers wrong, beside stock nbgrader on one student.

Arguments are the sizes of class, if not the usual ones. Memory is the peak of the command's own process.
"""

import csv
import json
import os
import random
import subprocess
import sys
import time
from decimal import Decimal
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import autograding

import grader
from grader.units.printing import show_quantity

SIZES = (1000, 10_000, 100_000)
HOIST = """
parameters:
  P: {value: 1500 W, min: 800 W, max: 4000 W, step: 10 W}
  N: {value: 1450 rpm, min: 900 rpm, max: 2900 rpm, step: 10 rpm}
  Z1: {value: 17, min: 15, max: 25, step: 1}
  Z2: {value: 68, min: 60, max: 120, step: 1}
  d: {value: 200 mm, min: 120 mm, max: 400 mm, step: 5 mm}
  eta: {value: 0.9, min: 0.7, max: 0.95, step: 0.01}
  D: {value: 30 mm, min: 20 mm, max: 45 mm, step: 1 mm}
  h: {value: 6 m, min: 3 m, max: 20 m, step: 0.5 m}
  g: 9.81 m/s^2
statement: "{{ P }}, {{ N }}, {{ Z1 }}, {{ Z2 }}, {{ d }}, {{ eta }}, {{ D }}, {{ h }}, {{ g }}"
questions:
  - {id: law, type: expression, answer: Z1/Z2}
  - {id: Ns, answer: N*law, unit: rpm}
  - {id: Cm, answer: P/N, unit: N.m}
  - {id: Cs, answer: eta*Cm/law, unit: N.m, mistakes: [{id: lossless, answer: Cm/law}]}
  - {id: v, answer: Ns*d/2, unit: m/s}
  - {id: F, answer: 2*Cs/d, unit: N}
  - {id: m, answer: F/g, unit: kg}
  - {id: t, answer: h/v, unit: s}
  - {id: tau, answer: 16*Cs/(pi*D^3), unit: MPa}
  - {id: W, answer: P*t, unit: kJ}
"""
SLIPS = (2, 0.5, 10, -1, 6.2832, 60)


def paper(variant: grader.Variant, luck: random.Random) -> list[str]:
    """Later answers go on from a slip, so that follow-through is at work."""
    own, names = {}, tuple(variant.exercise.questions)
    extra = luck.randint(2, 10**6)  # no two students type the same formula
    typed = [f"{extra} Z1/({extra} Z2)" if luck.random() > 1 / 3 else f"Z2/({extra} Z1)"]
    for name in names[1:]:
        unit = variant.exercise.questions[name].measure.unit
        value = float(unit.from_si(variant.paper.workings.carrying(own, names).value(name)))
        if luck.random() < 0.15:
            value *= luck.choice([luck.choice(SLIPS), luck.uniform(0.6, 1.5)])
        number = Decimal(f"{value:.{luck.choice((4, 4, 5))}g}")
        own[name] = unit.to_si(number)
        typed.append(show_quantity(number, unit, "fr"))
    return typed


def write_class(folder: Path, size: int) -> None:
    """One student in 200 hands in the paper before theirs."""
    (folder / "hoist.yaml").write_text(HOIST)
    (folder / "exam.yaml").write_text("seed: benchmark\nlanguage: fr\nroster: roster.csv\nexercises: [hoist.yaml]")
    students, luck = [f"s{number:06}" for number in range(size)], random.Random(0)
    (folder / "roster.csv").write_text("\n".join(["student", *students]))
    exercise, typed = grader.load_exam(folder / "exam.yaml").exercises["hoist"], []
    with (folder / "answers.csv").open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file)
        table.writerow(["student", *exercise.questions])
        for number, student in enumerate(students, 1):
            typed = paper(exercise.variant(student, "benchmark"), luck) if number % 200 else typed
            table.writerow([student, *typed])


def measured(folder: Path, *arguments: str) -> tuple[float, float]:
    """The seconds and megabytes of one command, whose output goes to `output`."""
    start = time.perf_counter()
    with (
        (folder / "output").open("wb") as output,
        subprocess.Popen(
            [sys.executable, "-m", "grader", *arguments], cwd=folder, stdout=output, stderr=subprocess.DEVNULL
        ) as process,
    ):
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"`grader {' '.join(arguments)}` failed.")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def described(output: Path) -> str:
    marks = wrong = followed = copies = 0
    with output.open(encoding="utf-8") as lines:
        for student in (json.loads(line.rstrip(",\n")) for line in lines if line.startswith('  {"id"')):
            statuses = [mark["status"] for mark in student["marks"].values()]
            marks, wrong = marks + len(statuses), wrong + len(statuses) - statuses.count("correct")
            followed += statuses.count("follow_through")
            copies += any(flag["kind"] == "other_variant" for flag in student["flags"])
    return f"{wrong / marks:.0%} of {marks} not right, {followed / marks:.0%} following through, {copies} copies"


def nbgrader_on_one() -> float:
    with TemporaryDirectory() as folder:
        course = autograding.prepare(Path(folder))
        return median(
            autograding.timed(course, "autograde", "stock", "--student", each) for each in autograding.STUDENTS[:3]
        )


def main() -> None:
    stock, first = nbgrader_on_one(), 0.0
    print(f"stock `nbgrader autograde`, one student: {stock:.2f} s")
    for size in map(int, sys.argv[1:] or SIZES):
        with TemporaryDirectory() as name:
            write_class(folder := Path(name), size)
            runs = [
                measured(folder, "grade", "exam.yaml", "answers.csv", "--json")
                for _ in range(3 if size < 50_000 else 1)
            ]
            seconds, megabytes = sorted(runs)[len(runs) // 2]
            first = first or seconds / size
            print(
                f"{size} students: {seconds:.2f} s, {seconds / stock:.2f} of nbgrader's; {seconds / size / first:.2f} "
                f"of the first's time a student; {megabytes:.0f} MB; {described(folder / 'output')}"
            )


if __name__ == "__main__":
    main()
