"""What follow-through gives a student who guesses, on each exercise of the bank. docs/marking.md has the figures."""

import random
import sys
from decimal import Decimal
from typing import Any

import grader
from grader.exercise.paths import bank_files
from grader.marking.question import Question
from grader.questions.choice import ChoiceQuestion
from grader.units.printing import shortest, show_quantity

WAYS = ("anywhere", "plausible", "round")


def guess(question: Question[Any], variant: grader.Variant, way: str, luck: random.Random) -> str:
    if isinstance(question, ChoiceQuestion):
        return luck.choice(list(question.choices))
    if not question.is_a_number:
        return ""
    unit = question.measure.unit
    reference = float(unit.from_si(variant.reference(question)))
    number = {
        "anywhere": 10 ** luck.uniform(-2, 4),
        "plausible": reference * 3 ** luck.uniform(-1, 1),
        "round": luck.choice([0.5, 1, 2, 5, 10, 100, 1000]),
    }[way]
    return show_quantity(shortest(Decimal(number), 3), unit, variant.language)


def gains(exercise: grader.Exercise, way: str, students: int) -> tuple[float, float]:
    """The share of the exercise's points that numbers, and choices, earned from the student's own earlier guesses."""
    luck, gained = random.Random(way), {"number": 0.0, "choice": 0.0}
    for student in range(students):
        variant = exercise.variant(str(student), seed="guessing")
        marks = variant.mark({name: guess(each, variant, way, luck) for name, each in exercise.questions.items()})
        for name, question in exercise.questions.items():
            if marks[name].carried and not question.is_free:
                gained[question.type] += marks[name].points / exercise.max_points / students
    return gained["number"], gained["choice"]


def main(students: int) -> None:
    print(f"{'exercise':28}" + "".join(f"{way:>11}" for way in (*WAYS, "choices")))
    for name in (name for name in bank_files() if "/" not in name):
        found = [gains(grader.load_exercise(f"bank:{name}"), way, students) for way in WAYS]
        shares = [*(numbers for numbers, _ in found), max(choices for _, choices in found)]
        print(f"{name:28}" + "".join(f"{share:11.2%}" for share in shares))


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)
