"""Marking a chain of 40 questions with every answer wrong, as a ratio to the same chain answered right."""

import random
from pathlib import Path
from tempfile import TemporaryDirectory
from timeit import repeat

import grader

LENGTH = 40


def main() -> None:
    # Each question uses the three before it, so the routes through them multiply.
    formulas = ["2", "3", "5", *(f"(q{n - 1} + q{n - 2} + q{n - 3})/2" for n in range(3, LENGTH))]
    with TemporaryDirectory() as folder:
        path = Path(folder, "chain.yaml")
        path.write_text(
            "questions:\n" + "".join(f"- {{id: q{n}, answer: {each}}}\n" for n, each in enumerate(formulas))
        )
        variant = grader.load_exercise(path).variant()
    luck = random.Random(0)
    wrong = {name: f"{luck.uniform(1, 1000):.4g}" for name in variant.model_answers}
    slow, quick = (
        min(repeat(lambda typed=typed: variant.mark(typed), number=1, repeat=9))
        for typed in (wrong, variant.model_answers)
    )
    print(f"all wrong: {slow * 1000:.0f} ms, which is {slow / quick:.1f} times all right ({quick * 1000:.0f} ms)")


if __name__ == "__main__":
    main()
