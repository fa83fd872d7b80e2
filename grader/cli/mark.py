"""`grader mark`"""

from typing import Annotated

import typer

from grader.classroom.results import Result
from grader.cli.options import AsJson, File, StudentId, assignments, exam_to_use, variants_of
from grader.cli.terminal import print_json, print_table, tell
from grader.errors import Place, fault, shorten
from grader.intake.question_names import QuestionNames
from grader.intake.roster import Student


def mark(
    file: File,
    answers: Annotated[
        list[str], typer.Option("--answer", "-a", metavar="QUESTION=TEXT", help="An answer as typed. May be repeated.")
    ],
    student: StudentId = None,
    as_json: AsJson = False,
) -> None:
    """Mark one student's answers.

    \b
    Examples:
      grader mark winch.yaml -a "ratio=1/4" -a "speed=362,5 tr/min"
      grader mark exam.yaml --student s01 -a "winch.ratio=0.25" --json
    """
    texts = assignments(answers, "--answer")
    exam, place = exam_to_use(file), Place(str(file))
    variants, names = variants_of(exam, student), QuestionNames(exam)
    typed: dict[str, dict[str, str]] = {name: {} for name in variants}
    for name, text in texts.items():
        named = names.find(name, place)
        if not named:
            raise fault(place, f"There is no question `{shorten(name)}`.{names.suggestion(name)}")
        exercise, question = next((key for key in named.keys if key[0] in variants), named.keys[0])
        if exercise not in variants:
            raise fault(place, f"`{name}` is a question of `{exercise}`, and this student has another exercise.")
        if question in typed[exercise]:
            raise typer.BadParameter(f"`{question}` is answered twice.", param_hint="--answer")
        typed[exercise][question] = text
    marks = {f"{name}.{key}": each for name in variants for key, each in variants[name].mark(typed[name]).items()}
    result = Result(Student(student or ""), marks, [])
    if as_json:
        print_json(result.as_json(exam) | {"id": student})
        return
    rows = (
        (
            key.rpartition(".")[2] if len(variants) == 1 else key,
            shorten(each.answer, 40),
            each.status,
            points,
            each.feedback,
        )
        for key, each in marks.items()
        for points in [f"{each.points:g}/{each.max_points:g}"]
    )
    print_table(["question", "answer", "status", "points", "feedback"], rows, numeric=["points"])
    tell(f"\nTotal: {result.points:g}/{result.max_points:g}")
