"""JSON Schemas for editors. They know the keys; only loading a file checks its formulas and units."""

from typing import Any

from grader.marking.question import COMMON_KEYS
from grader.messages import LANGUAGES
from grader.questions.types import TYPES

Schema = dict[str, Any]


def _one(description: str) -> Schema:
    """An editor's YAML reader gives `12`, `no` and `1e3` types that the loader ignores."""
    return {"type": ["string", "number", "boolean"], "description": description}


def _list(description: str, items: Schema | None = None) -> Schema:
    return {"type": ["array", "null"], "items": items or _one(description), "description": description}


def _one_or_list(description: str) -> Schema:
    return {"anyOf": [_one(description), _list(description)], "description": description}


def _named(description: str, each: Schema) -> Schema:
    return {"type": ["object", "null"], "additionalProperties": each, "description": description}


def _keys(properties: Schema, *required: str) -> Schema:
    kinds = "object" if required else ["object", "null"]
    return {"type": kinds, "properties": properties, "required": list(required), "additionalProperties": False}


def _text(description: str) -> Schema:
    versions = _keys({language: _one(description) for language in LANGUAGES})
    return {
        "anyOf": [_one(description), versions],
        "description": f"{description} Markdown, $LaTeX$, {{{{ formula }}}}.",
    }


_SPELLING = {"latex": _one("How the name is printed."), "aliases": _one_or_list("How else students may type it.")}
_MARKING = {
    "tolerance": _one("Relative (1%), absolute (0.05 mm), or exact."),
    "follow_through": _one("Credit for right work on a wrong earlier result. Default 100%."),
    "missing_unit": _one("Credit for the right number with no unit. Default 50%."),
    "wrong_precision": _one("Credit for the right value with other digits than asked. Default 50%."),
    "unit_shown": _one("true if the unit is printed beside the box."),
}
_HEADER = {
    "format": {"const": 1},
    "id": _one("Default: the file's name."),
    "language": {"enum": list(LANGUAGES), "description": "Of feedback and numbers."},
    "title": _text("The title."),
    "marking": _keys(_MARKING),
}
_FORMULA: Schema = {
    "anyOf": [_one("A formula."), _list("A list, or a matrix's rows.", {})],
    "description": "A formula.",
}
_PARAMETER = {
    "value": _one_or_list("The nominal value, with its unit."),
    "min": _one("The grid's first value, or a formula of other parameters."),
    "max": _one("The grid's last value, or a formula of other parameters."),
    "count": _one("The length of a drawn list."),
    "normal": _keys({"mean": _one("The mean."), "sd": _one("The standard deviation.")}, "mean", "sd"),
    "uniform": _keys({"min": _one("The least value."), "max": _one("The greatest value.")}, "min", "max"),
    "step": _one("The grid's step."),
    "choices": _list("The values to draw from."),
    "rows": _named("A catalogue: each row's name, and its cells.", _named("Cells.", _one("A quantity or a word."))),
    "labels": _named("How each word or row is printed.", _text("Its label.")),
    **_SPELLING,
}
_TABLE = {
    "columns": _list("The columns' names."),
    "rows": _list("The rows.", _list("A row's cells.")),
    "labels": _named("How each column is headed.", _text("Its heading.")),
    "file": _one("A file that holds the columns and the rows."),
    "unit": _one("Of the cells of a table whose headings are quantities."),
    "printed": _one("false if students have their own copy."),
}
_PLOT = {
    "x": _one("The symbol along the horizontal axis."),
    "y": _one_or_list("The curves' formulas."),
    "points": _list("A list of x values, then lists of y values."),
    "bode": _one_or_list("Transfer functions."),
    "variable": _one("Their Laplace variable."),
    "show": _one("gain or phase, for one half of a Bode diagram."),
    "from": _one("Where the curves start."),
    "to": _one("Where they end."),
    "log": _one("x, y or both, for logarithmic axes."),
    "labels": _list("The legend.", _text("A curve's name.")),
    **{f"{side}_label": _text("The axis's name.") for side in "xy"},
    **{f"{side}_unit": _one("The axis's unit.") for side in "xy"},
}
_SYMBOL = {
    "unit": _one("What it measures."),
    "positive": _one("true if it is more than zero."),
    "min": _one("Its least value."),
    "max": _one("Its greatest value."),
    **_SPELLING,
}
_FRAME = {
    "axes": _list("Its three axes, right-handed.") | {"minItems": 3, "maxItems": 3},
    "from": _one("The frame that it is turned from."),
    "about": _one("The axis that it turns about."),
    "angle": _one("A formula."),
}
_LOCATION = {"from": _one("Another location."), "offset": _one("The vector from there to here.")}
_TORSOR = {"resultant": _one("A vector."), "moment": _one("A vector."), "at": _one("A location.")}
_ANSWER = {
    "anyOf": [*_FORMULA["anyOf"], _keys(_TORSOR, *_TORSOR)],
    "description": "A formula, an equation, a choice's id, a list, a matrix, or a torsor.",
}
_MISTAKE = {
    "id": _one("Its name, given as the diagnosis."),
    "answer": _ANSWER,
    "credit": _one("Default 0%."),
    "feedback": _text("What the student is told."),
}
_QUESTION = {
    "id": _one("Its name, which other formulas may use."),
    "type": {"enum": list(TYPES), "description": "Default: number."},
    "prompt": _text("What is asked."),
    "points": _one("Default 1."),
    "answer": _ANSWER,
    "unit": _one("The unit that the answer is shown in."),
    "sigfigs": _one("The significant figures asked for."),
    "decimals": _one("The decimal places asked for."),
    "in_terms_of": _one_or_list("The only names that stay letters, and may be typed."),
    "may_use": _one_or_list("More names that may be typed, and stand for their definitions."),
    "choices": _named("Each choice's id, and its text.", _text("Its text.")),
    "shuffle": _one("true to order the choices per student."),
    "multiple": _one("true if several choices are right."),
    "also": {"anyOf": [_ANSWER, _list("Answers.", _ANSWER)], "description": "Other answers that are just as right."},
    "between": _list("The least and the greatest value that is right.") | {"minItems": 2, "maxItems": 2},
    "only_if": _one("A condition. Where it does not hold, the right answer is NA."),
    "modulo": _one("Values that differ by whole multiples of it are equal."),
    "constants": _one_or_list("The symbols that are arbitrary constants."),
    "variable": _one_or_list("The symbols that an arbitrary constant or factor cannot depend on."),
    "any_multiple": _one("true if any multiple but zero is right."),
    "ordered": _one("true if the order of the values counts."),
    "strict": _one("true if it counts whether a bound is included."),
    "hints": {"anyOf": [_text("A hint."), _list("Hints.", _text("A hint."))], "description": "Shown in practice."},
    "partial_credit": _one("false for all or nothing."),
    "rubric": _text("Guidance for the teacher."),
    "lines": _one("The height of its box on a sheet, from 1 to 25."),
    "on_paper": _one("true if the work is handed in apart, so that each student is reviewed."),
    "solution": _text("The worked solution."),
    "mistakes": _list("Wrong answers that you expect.", _keys(_MISTAKE, "id", "answer")),
    **_SPELLING,
    **_MARKING,
}
_QUESTION |= {key: {} for kind in TYPES.values() for key in kind.keys if key not in _QUESTION}
_BY_TYPE = [
    {
        "if": {"properties": {"type": {"const": name}}, "required": [] if name == "number" else ["type"]},
        "then": {
            "propertyNames": {"enum": [*COMMON_KEYS, *kind.keys]},
            "required": [key for key in ("answer", "choices") if key in kind.keys],
        },
    }
    for name, kind in TYPES.items()
]
_EXERCISE = {
    **_HEADER,
    "statement": _text("What every question stands on."),
    "parameters": _named(
        "The given values, fixed or drawn.", {"anyOf": [_one("A fixed value."), _list("Data."), _keys(_PARAMETER)]}
    ),
    "let": _named("Intermediate values that are not asked.", _FORMULA),
    "tables": _named(
        "For interp(table.column, x).",
        {"anyOf": [_one("A file."), _keys(_TABLE, "columns", "rows"), _keys(_TABLE, "file")]},
    ),
    "plots": _named("Drawn where a text has {{ name }}.", _keys(_PLOT)),
    "require": _one_or_list("Conditions that every variant meets."),
    "units": _named("Units of your own.", _one_or_list("Its definition.")),
    "symbols": _named("Letters with no value.", _keys(_SYMBOL)),
    "frames": _named("Bases for vectors. The first is fixed.", _keys(_FRAME, "axes")),
    "locations": _named("Points for torsors. One is the origin.", _keys(_LOCATION)),
    "questions": _list("In the order asked.", _keys(_QUESTION, "id") | {"allOf": _BY_TYPE}) | {"minItems": 1},
}
_FILE = _one("A file, or bank:ID.")
_TOTAL = _one("The exercise's total, shared among its questions in proportion.") | {"minimum": 0}
_ENTRY = {
    "file": _FILE,
    "questions": _one_or_list("The ids of the only questions to ask."),
    "points": {
        "anyOf": [_TOTAL, _named("By the question's id.", _one("Its points.") | {"minimum": 0})],
        "description": "The exercise's total, or points by question.",
    },
    "cancel": _one_or_list("The ids of questions that count for nobody."),
    "give_points": _one_or_list("The ids of questions whose points everyone gets."),
}
_EXERCISE_OF_EXAM = [_FILE, _keys(_ENTRY, "file")]
_ONE_OF = _keys(
    {"one_of": _list("Each student gets one of these.", {"anyOf": _EXERCISE_OF_EXAM}), "points": _TOTAL}, "one_of"
)
_EXAM = {
    **_HEADER,
    "seed": _one("Decides the draws. Keep it from students."),
    "randomize": _one("false gives everyone the nominal values."),
    "scale": _one("Totals are also given out of this."),
    "roster": _one("The class list's file."),
    "institution": _text("The school and the course, at the top of each sheet."),
    "date": _text("As it is to be printed."),
    "duration": _text("Such as 1 h 30."),
    "instructions": _text("Printed under the heading."),
    "paper": _one("a4 or letter."),
    "template": _one("A Typst file that restyles the sheets."),
    "working_lines": _one("Lines of room for working above each answer on a sheet: 3 by default, 0 for none."),
    "mode": _one("In the web app: exam, practice for feedback at once, or paper."),
    "opens": _one("Online: such as 2027-01-15 14:00."),
    "closes": _one("Online: such as 2027-01-15 16:00."),
    "time_zone": _one("Of opens and closes, such as Europe/Paris."),
    "attempts": _one("Online: at each question."),
    "timer": _one("Online: true gives each student the `duration`, from when they begin."),
    "exercises": _list("In order.", {"anyOf": [*_EXERCISE_OF_EXAM, _ONE_OF]}),
}
_CASE = {
    "name": _one("For reports."),
    "language": _HEADER["language"],
    "values": _named("In place of the nominal ones.", _one_or_list("A value.")),
    "references": _named("Worked out apart from the engine.", _one_or_list("As a student would type it.")),
    "accept": _named("Answers that get full marks.", _one_or_list("As typed.")),
    "refuse": _named(
        "Answers that do not.",
        {"anyOf": [_one_or_list("As typed."), _named("As typed.", _one("Its status or diagnosis."))]},
    ),
}
_KEY = {"format": _HEADER["format"], "cases": _list("One for each set of values.", _keys(_CASE))}

SCHEMAS = {
    name: {"$schema": "http://json-schema.org/draft-07/schema#", "title": f"exercise-grader {name}"}
    | _keys(keys, needed)
    for name, keys, needed in (
        ("exercise", _EXERCISE, "questions"),
        ("exam", _EXAM, "exercises"),
        ("answer-key", _KEY, "cases"),
    )
}
