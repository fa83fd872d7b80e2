"""The course that `grader init` writes. Its answers are made up for the seed that it draws."""

import os
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

from grader.errors import Place, fault
from grader.exam.exam import Exam
from grader.exam.exam_file import load_exam, new_seed
from grader.exercise.variant import Variant
from grader.files.atomic import replace_files
from grader.files.spreadsheets import OutputRow, as_csv
from grader.units.precise import precisely
from grader.units.printing import shortest, show_number, show_quantity

_TEMPLATE = Path(__file__).with_name("files")
# Each made-up student's slip, and the question that it is made in.
_SLIPS = {
    "s01": ("", ""),
    "s02": ("no unit", "speed"),
    "s03": ("upside down", "ratio"),
    "s04": ("ten times", "stress"),
    "s05": ("blank", "torque"),
    "s06": ("", ""),
}


def write_course(folder: Path, language: str) -> list[str]:
    contents = {path.name: path.read_bytes() for path in sorted(_TEMPLATE.glob("*.yaml"))}
    exam = contents["exam.yaml"].decode().replace("SEED", new_seed()).replace("LANGUAGE", language)
    contents["exam.yaml"] = exam.encode()
    contents["roster.csv"] = as_csv([["student", "name"], *([name, f"Example {name[1:]}"] for name in _SLIPS)])
    with TemporaryDirectory() as draft:
        replace_files({Path(draft, name): content for name, content in contents.items()})
        contents["answers.csv"] = as_csv(_answers(load_exam(Path(draft, "exam.yaml"))), for_excel=True)
    for name in contents:
        if os.path.lexists(folder / name):
            raise fault(Place(str(folder / name)), "This file exists, so nothing was written. Choose a new folder.")
    replace_files({folder / name: content for name, content in contents.items()})
    return list(contents)


def _answers(exam: Exam) -> Iterator[OutputRow]:
    yield ["student", *(name for exercise in exam.exercises.values() for name in exercise.questions)]
    for student, (slip, where) in _SLIPS.items():
        yield [student, *(text for variant in exam.variants(student).values() for text in _typed(variant, slip, where))]


@precisely
def _typed(variant: Variant, slip: str, where: str) -> list[str]:
    """Sound work to four figures, which goes on from the slip."""
    questions, workings, typed = variant.exercise.questions, variant.paper.workings, []
    if where in questions and slip in ("upside down", "ten times"):
        right: Decimal = workings.value(where)
        workings = workings.carrying({where: 1 / right if slip == "upside down" else 10 * right}, tuple(questions))
    for name, question in questions.items():
        if name == where and slip == "blank":
            typed.append("")
        elif question.is_a_number and question.measure:
            unit = question.measure.unit
            number = shortest(unit.from_si(workings.value(name)), 4)
            is_bare = name == where and slip == "no unit"
            typed.append(
                show_number(number, variant.language) if is_bare else show_quantity(number, unit, variant.language)
            )
        else:
            typed.append(question.model_answer(question.answer.value(workings), variant.paper) or "")
    return typed
