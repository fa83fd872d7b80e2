"""What each fuzzer does with its bytes, and where it starts from. The first byte picks among a target's ways in."""

import atexit
import json
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import papers
from slowest import EARLIER, PIECES

import grader
from grader.exercise.paths import bank_files
from grader.render.markdown import Renderer
from grader.render.pages import RenderedVariant
from grader.reports.marks_files import marks_files

WORDS = [
    *PIECES,
    *("if(", "at(", "diff(", "solve(", "interp(", "round(", "dot(", "cross(", "norm(", "atan2(", "hypot(", "min("),
    *(
        " and ",
        " not ",
        "<=",
        "==",
        "1e300",
        "1e-300",
        " °C",
        " deg",
        " rpm",
        " %",
        "{{ ",
        " }}",
        "&a ",
        "*a",
        "<<: ",
        "\n- ",
    ),
]
_FOLDER = TemporaryDirectory()
atexit.register(_FOLDER.cleanup)
_HOLES = {
    "formula": "answer: 1/k}",
    "symbolic": "answer: law*sqrt(1 + x^2)*cos(2*theta)}",
    "equation": "answer: y = k*x + ratio}",
    "vector": "answer: L*theta_dot*y1}",
    "quantity": "F: 120 N,",
    "unit": "unit: rpm,",
}
_EXERCISE = """parameters: {F: {value: 5 N, min: 1 N, max: 9 N, step: 1 N}}
questions: [{id: a, answer: F, unit: N}, {id: b, answer: 2}]"""
_FILES = {
    "answers.csv": 'student;name;a;b\ns1;One;"5,0 N";2\ns2;Two;x +;\n',
    "roster.csv": "Nom,Prénom,Numéro d'identification,Courriel,language\nUn,A,s1,a@example.org,fr\nDeux,B,s2,,\n",
    "review.csv": "student,question,answer,points,max_points,comment,also,code\ns2,one.a,x +,0.5,1,Well,same: s1,\n",
    "s3.yaml": "student: s3\nanswers:\n  one: {a: 5 N, b: [2]}\n",
    "s4.json": '{"student": "s4", "a": "5 N", "b": 2.0}',
    "exam.yaml": "id: exam\nseed: a\nscale: 20\nroster: roster.csv\nexercises: [{one_of: [one.yaml]}]\n",
    "exam.issued.json": '{"format": 1, "exam_file": "exam.yaml", "tables": {}, "sheets": {"KTR-MXB": "s1"}, '
    '"students": {"s1": {"one": {"values": {"F": "5 N"}, "tables": {}, "choices": {}, "units": {}}}}}',
}
_variants = cache(papers.variants)


def _written(name: str, content: bytes) -> Path:
    (path := Path(_FOLDER.name, name)).write_bytes(content)
    return path


def _marked_and_shown(variant: grader.Variant, answers: dict[str, str]) -> None:
    rendered = RenderedVariant(Renderer(variant))
    for name, mark in variant.mark(answers).items():
        assert 0 <= mark.credit <= 1
        json.dumps(mark.as_json(), allow_nan=False)
        if mark.read_as:
            rendered.reading(variant.exercise.questions[name], mark)


def answer(data: bytes) -> None:
    way, text = data[0] if data else 0, data[1:].decode("utf-8", "ignore")
    variant = _variants()[way % 2]
    names = list(variant.exercise.questions)
    _marked_and_shown(variant, (EARLIER if way > 127 else {}) | {names[way % 128 // 2 % len(names)]: text})


def _answers() -> Iterator[bytes]:
    for language, variant in enumerate(_variants()):
        for number, name in enumerate(variant.exercise.questions):
            yield bytes([2 * number + language]) + variant.model_answers.get(name, "").encode()


def exercise(data: bytes) -> None:
    with suppress(grader.InputError):
        loaded = grader.load_exercise(_written("exercise.yaml", data))
        for variant in (loaded.variant(), loaded.variant("s1", "seed")):
            rendered = RenderedVariant(Renderer(variant))
            for text in loaded.asked:
                rendered.text(text)
            _marked_and_shown(variant, variant.model_answers)


def _exercises() -> Iterator[bytes]:
    yield from (papers.EVERY_TYPE.encode(), _EXERCISE.encode())
    yield from (content for path in bank_files().values() if len(content := path.read_bytes()) < 4000)


def formula(data: bytes) -> None:
    """An author's formula, quantity or unit, in a file that is otherwise sound."""
    hole = list(_HOLES.values())[data[0] % len(_HOLES) if data else 0]
    text = json.dumps(data[1:].decode("utf-8", "ignore"), ensure_ascii=False)
    lines = papers.EVERY_TYPE.replace(hole, f"{hole.partition(':')[0]}: {text}{hole[-1]}").splitlines()
    # The other questions would only slow it down.
    kept = (line for line in lines if "{id:" not in line or text in line or "id: ratio" in line or "id: law" in line)
    exercise("\n".join(kept).encode())


def _formulas() -> Iterator[bytes]:
    return (bytes([way]) + hole.partition(": ")[2][:-1].encode() for way, hole in enumerate(_HOLES.values()))


def files(data: bytes) -> None:
    """One of a class's files."""
    chosen = list(_FILES)[data[0] % len(_FILES) if data else 0]
    paths = {name: _written(name, data[1:] if name == chosen else text.encode()) for name, text in _FILES.items()}
    _written("one.yaml", _EXERCISE.encode())
    with suppress(grader.InputError):
        handed = (paths[name] for name in ("answers.csv", "s3.yaml", "s4.json"))
        marks = grader.grade(grader.load_exam(paths["exam.yaml"]), *handed, review=paths["review.csv"])
        assert marks.review and marks.review.as_bytes(",") and json.dumps(marks.as_json(), allow_nan=False)
        if len(data) % 16 == 0:  # a workbook is slow to write
            marks_files(marks, Path())


def _files() -> Iterator[bytes]:
    return (bytes([way]) + text.encode() for way, text in enumerate(_FILES.values()))


TARGETS: dict[str, tuple[Callable[[bytes], None], Callable[[], Iterator[bytes]]]] = {
    "answers": (answer, _answers),
    "formulas": (formula, _formulas),
    "exercises": (exercise, _exercises),
    "files": (files, _files),
}
