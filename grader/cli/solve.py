"""`grader solve`"""

from typing import Annotated

import typer

from grader.cli.options import AsJson, File, StudentId, assignments, variants_of
from grader.cli.terminal import print_json, print_table, tell
from grader.errors import Place, did_you_mean, fault
from grader.exam.exam_file import load_exam
from grader.exercise.variant import Variant
from grader.marking.mark import plain_number
from grader.units.precise import trusted


def solve(
    file: File,
    student: StudentId = None,
    values: Annotated[
        list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Replace a given value. May be repeated.")
    ] = None,
    statement: Annotated[bool, typer.Option("--statement", help="Also print the statement and the prompts.")] = False,
    as_json: AsJson = False,
) -> None:
    """Show the given and the reference values.

    \b
    Examples:
      grader solve winch.yaml
      grader solve winch.yaml --set "m=250 kg" --set Z1=18
      grader solve exam.yaml --student s01 --statement
    """
    chosen = assignments(values, "--set")
    variants = _with_values(variants_of(load_exam(file), student), chosen, Place(str(file)))
    solved = [_solved(variant) for variant in variants]
    if as_json:
        print_json({"student": student, "exercises": solved})
        return
    for index, variant in enumerate(variants):
        exercise = variant.exercise
        tell("\n" * bool(index) + ": ".join(filter(None, (exercise.id, variant.fill(exercise.title).strip()))) + "\n")
        if statement:
            _print_statement(variant)
        if variant.given.cells:
            cells = variant.given.cells.items()
            print_table(
                ["given", "value"], ((n, c if isinstance(c, str) else c.show(variant.language)) for n, c in cells)
            )
            tell()
        rows = ((name, _answer(variant, name), f"{float(each.points):g}") for name, each in exercise.questions.items())
        print_table(["question", "answer", "points"], rows, numeric=["points"])


def _with_values(variants: dict[str, Variant], chosen: dict[str, str], place: Place) -> list[Variant]:
    """A name may be `parameter`, for every exercise that has it, or `exercise.parameter`."""
    changed, unused = [], dict.fromkeys(chosen)
    for name, variant in variants.items():
        values = {}
        for key, value in chosen.items():
            if (parameter := key.removeprefix(f"{name}.")) in variant.exercise.nominal:
                values[parameter] = value
            elif key in variant.exercise.nominal:
                values[key] = value
            else:
                continue
            unused.pop(key, None)
        changed.append(variant.with_values(values))
    for key in unused:
        known = [parameter for variant in changed for parameter in variant.exercise.nominal]
        raise fault(place, f"There is no parameter `{key}`.{did_you_mean(key, known)}")
    return changed


def _answer(variant: Variant, name: str) -> str:
    question = variant.exercise.questions[name]
    if question.choices:
        chosen = question.chosen(variant.reference(question), variant.paper)
        return ", ".join(f"{letter} ({choice})" for letter, choice in chosen)
    return variant.model_answers.get(name, "(marked by hand)")


def _solved(variant: Variant) -> dict[str, object]:
    references = {}
    for name, question in variant.exercise.questions.items():
        if question.is_a_number and question.measure:
            value = float(trusted(question.size(variant.reference(question))))
            references[name] = {"value": value, "unit": question.measure.spelling}
    return {
        "id": variant.exercise.id,
        "max_points": plain_number(variant.exercise.max_points),
        "statement": variant.statement,
        "parameters": {name: str(cell) for name, cell in variant.given.cells.items()},
        "references": references,
        "model_answers": variant.model_answers,
    }


def _print_statement(variant: Variant) -> None:
    if variant.statement:
        tell(variant.statement.strip() + "\n")
    for name, question in variant.exercise.questions.items():
        tell(f"{name}. {variant.fill(question.prompt).strip()}")
        for letter, _, text in variant.lettered(question):
            tell(f"   {letter}) {variant.fill(text).strip()}")
    tell()
