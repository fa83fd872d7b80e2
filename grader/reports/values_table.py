"""Each student's given values, as a table to hand them out from. It holds no reference."""

from collections.abc import Mapping
from pathlib import Path

from grader.errors import InputError
from grader.exam.exam import Exam
from grader.exercise.variant import Variant
from grader.files.spreadsheets import OutputRow
from grader.files.tables import read_grids
from grader.intake.roster import Roster


def values_table(roster: Roster, issued: Mapping[str, Mapping[str, Variant]]) -> list[OutputRow]:
    rows = []
    for name, variants in sorted(issued.items()):
        student = roster.students[name]
        row = {"student": name, "name": student.name}
        for exercise, variant in variants.items():
            row |= {f"{exercise}.{key}": text for key, text in _shown(variant.in_language(student.language)).items()}
        rows.append(row)
    header = list(dict.fromkeys(key for row in rows for key in row))
    return [header, *([row.get(key, "") for key in header] for row in rows)]


def is_values_table(path: Path, exam: Exam) -> bool:
    """Whether writing over the file loses nothing: one with a column for a question may hold answers."""
    try:
        (grid,) = read_grids(path, len)
    except (InputError, ValueError):
        return False
    header = grid.rows[0].cells if grid.rows else ["student", "name"]
    asked = {f"{exercise.id}.{name}" for exercise in exam.exercises.values() for name in exercise.questions}
    prefixes = tuple(f"{name}." for name in exam.exercises)
    return header[:2] == ["student", "name"] and all(
        cell.startswith(prefixes) and cell not in asked for cell in header[2:]
    )


def _shown(variant: Variant) -> dict[str, str]:
    shown = {name: variant.filler.given_value(name) for name in variant.given.cells}
    for name, question in variant.exercise.questions.items():
        shown |= {f"{name}.{letter}": variant.fill(text).strip() for letter, _, text in variant.lettered(question)}
    return shown
