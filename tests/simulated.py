"""Made-up classes. Their students work through the formulas as real ones would, with slips."""

import csv
import random
from decimal import Decimal

from grader.formula.workings import Undefined
from grader.questions.number import NumberQuestion
from grader.units.precise import precisely
from grader.units.printing import shortest, show_quantity

FACTORS = [2, 0.5, 10, 0.1, -1, 6.2832, 60, 1000]


@precisely
def paper(variant, luck, slips):
    """`slips` is the chance of one in each answer. Later answers go on from it."""
    typed, own = {}, {}
    for question in variant.exercise.marking_order:
        name, slip = question.id, luck.random() < slips
        workings = variant.paper.workings.carrying(own, tuple(variant.exercise.definitions.trees))
        try:
            answer = (
                luck.choice(question.mistakes).answer
                if slip and question.mistakes and luck.random() < 0.4
                else question.answer
            )
            value = answer.value(workings)
        except Undefined:
            continue
        if slip and luck.random() < 0.15:
            continue
        if isinstance(question, NumberQuestion):
            if slip and answer is question.answer:
                value *= Decimal(luck.choice([luck.choice(FACTORS), luck.uniform(0.6, 1.5)]))
            unit = question.measure.unit
            number = shortest(unit.from_si(value), luck.choice([3, 4, 4]))
            typed[name], own[name] = show_quantity(number, unit, variant.language), unit.to_si(number)
        else:
            typed[name] = question.model_answer(value, variant.paper) or luck.choice(["To keep the register.", "?"])
    return typed


def write_class(exam, path, size=300, copiers=10, seed=0):
    """Returns whom each copier copied."""
    luck, papers = random.Random(seed), {}
    for student in (f"s{number:03}" for number in range(size)):
        slips = luck.choice([0.03, 0.1, 0.15, 0.25, 0.4])
        variants = exam.variants(student).items()
        papers[student] = {
            f"{name}.{key}": text for name, each in variants for key, text in paper(each, luck, slips).items()
        }
    chosen = luck.sample(sorted(papers), copiers)
    able = [each for each in papers if each not in chosen and _is_sound(exam, each, papers[each])]
    sources = {copier: luck.choice(able) for copier in chosen}
    papers |= {copier: papers[source] for copier, source in sources.items()}
    columns = [f"{name}.{key}" for name, exercise in exam.exercises.items() for key in exercise.questions]
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [["student", *columns], *([who, *map(each.get, columns)] for who, each in papers.items())]
        )
    return sources


def _is_sound(exam, student, typed):
    """People copy from those who are mostly right."""
    marks = [
        mark
        for name, variant in exam.variants(student).items()
        for mark in variant.mark({key: typed.get(f"{name}.{key}") for key in variant.exercise.questions}).values()
    ]
    return sum(mark.status == "correct" for mark in marks) >= 0.85 * len(marks)
