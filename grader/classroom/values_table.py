"""Each student's given values, as a table to hand them out from. It holds no reference."""

from collections.abc import Mapping
from string import ascii_uppercase

from grader.classroom.roster import Roster
from grader.exercise.variant import Variant
from grader.files.spreadsheets import Line
from grader.marking.choice import ChoiceQuestion


def values_table(roster: Roster, issued: Mapping[str, Mapping[str, Variant]]) -> list[Line]:
    rows = []
    for name, variants in sorted(issued.items()):
        student = roster.students[name]
        row = {"student": name, "name": student.name}
        for exercise, variant in variants.items():
            row |= {f"{exercise}.{key}": text for key, text in _shown(variant.in_language(student.language)).items()}
        rows.append(row)
    header = list(dict.fromkeys(key for row in rows for key in row))
    return [header, *([row.get(key, "") for key in header] for row in rows)]


def _shown(variant: Variant) -> dict[str, str]:
    shown = {name: variant.filler.given_value(name) for name in variant.given.cells}
    for name, question in variant.exercise.questions.items():
        if isinstance(question, ChoiceQuestion):
            for letter, choice in zip(ascii_uppercase, variant.given.orders[name], strict=False):
                shown[f"{name}.{letter}"] = variant.fill(question.text_of(choice)).strip()
    return shown
