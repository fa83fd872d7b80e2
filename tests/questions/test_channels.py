"""Every type of question goes through every channel, and so does one that no channel has heard of."""

import json
import re
import zipfile
from dataclasses import dataclass

import jsonschema
import openpyxl
import pytest
import yaml
from papers import EVERY_TYPE
from pdfs import boxes_of, text_of
from schools import School

import grader
from grader.marking.mark import Status
from grader.marking.question import Question, Reading
from grader.marking.verdict import RIGHT, Verdict
from grader.messages import LANGUAGES, catalogue
from grader.notebooks.readers import Reader
from grader.questions.types import TYPES


@dataclass
class Spelt:
    word: str
    names: tuple = ()

    def value(self, workings):
        return self.word


class WordQuestion(Question):
    """The least that a type can be."""

    type = "word"

    def load_answer(self, node, scope):
        return Spelt(node.string())

    def read(self, text, paper):
        return [Reading(text.lower(), False)]

    def compare(self, reading, expected, paper):
        return RIGHT if reading.shown == expected else None

    def explain(self, reading, expected, paper):
        return Verdict(Status.INCORRECT)

    def model_answer(self, expected, paper):
        return expected


@pytest.fixture
def variant(write, monkeypatch, tmp_path):
    """Of `every.yaml`, in which each question's prompt is `Prompt-ID.`"""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(TYPES, "word", WordQuestion)
    for language in LANGUAGES:
        monkeypatch.setitem(catalogue(language), "sheet_hint_word", "one word")
    content = yaml.safe_load(EVERY_TYPE)
    content["questions"].append({"id": "metal", "type": "word", "answer": "titanium"})
    for question in content["questions"]:
        question["prompt"] = f"Prompt-{question['id']}."
    path = write("every.yaml", yaml.safe_dump(content, sort_keys=False))
    write("exam.yaml", "id: all\nseed: 4be1c07d92a35f68\nroster: roster.csv\nexercises: [every.yaml]")
    write("roster.csv", "student\ns01\n")
    return grader.load_exercise(path).variant()


def asked_in(text):
    return set(re.findall(r"Prompt\\?-(\w+)", text))


def test_the_example_has_a_question_of_each_type(variant):
    assert {question.type for question in variant.exercise.questions.values()} == set(TYPES)


def test_each_model_answer_is_right(variant):
    for language in LANGUAGES:
        own = variant.in_language(language)
        for name, mark in own.mark(own.model_answers).items():
            assert mark.status == ("blank" if own.exercise.questions[name].is_marked_by_hand else "correct"), name


def test_each_has_a_hint_in_every_language(variant):
    for question in variant.exercise.questions.values():
        assert question.is_marked_by_hand or all(question.hint(each, shows_unit=False) for each in LANGUAGES)


def test_sheets_give_each_a_box_a_column_and_a_place_in_the_key(variant, run, tmp_path):
    assert run("sheets", "exam.yaml", "--out", "out", "--fillable").status == 0
    names, out = set(variant.exercise.questions), tmp_path / "out"
    for path in (out / "print.pdf", *(out / "teacher/corrections").glob("*.pdf")):
        assert asked_in(text_of(path)) == names
    assert all(any(f"every.{name}" in box for box in boxes_of(out / "students/s01.pdf")) for name in names)
    key = text_of(out / "teacher/key.pdf")
    assert "titanium" in key
    assert all(name in key for name in names)
    (table,) = (out / "teacher").glob("*.xlsx")
    assert {cell.value.split()[-1] for cell in openpyxl.load_workbook(table).active[1]} >= names


def test_a_preview_shows_each_with_its_answer(variant, run, tmp_path):
    assert run("preview", "every.yaml", "--solutions", "--out", "page.html").status == 0
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert asked_in(page) == set(variant.exercise.questions)
    assert page.count("Expected") == len(variant.model_answers)


def test_a_notebook_reads_each_as_the_marker_does_and_holds_no_key(variant):
    marks = variant.mark(variant.model_answers)
    for name, typed in variant.model_answers.items():
        question = variant.exercise.questions[name]
        described = json.dumps({"type": question.type, **question.describe(variant.paper)})
        shown = Reader(json.loads(described), "en").read(typed)[0].shown
        assert shown == (typed if question.choices else marks[name].read_as), name
        assert typed not in described


def test_a_notebook_asks_each(variant, run, tmp_path):
    assert run("nbgrader", "setup", "exam.yaml", "--course", "course").status == 0
    (source,) = (tmp_path / "course/source").rglob("*.ipynb")
    assert asked_in(source.read_text(encoding="utf-8")) == set(variant.exercise.questions)


def test_the_web_app_takes_an_answer_to_each_and_marks_it(variant, tmp_path):
    with School(tmp_path, str(tmp_path / "grader.sqlite")) as school:
        page = school.open(exercises=["every.yaml"]).student()
        fields = {each["name"] for each in page.soup.select('[name^="answer:"]')}
        assert fields == {f"answer:every.{name}" for name in variant.exercise.questions}
        page.send("*", variant.model_answers, exercise="every")
        marks = school.teacher().marks()["s01"]["marks"]
        assert {name for name in variant.model_answers if marks[f"every.{name}"]["status"] != "correct"} == set()


@pytest.mark.parametrize("target", ["moodle", "moodle --form units", "canvas", "qti21"])
def test_an_export_asks_each_and_lists_what_the_lms_cannot_mark(variant, run, tmp_path, target):
    path = tmp_path / ("out.xml" if "moodle" in target else "out.zip")
    result = run("export", "exam.yaml", "--out", path, "--to", *target.split())
    assert result.status == 0, result.err
    if path.suffix == ".zip":
        with zipfile.ZipFile(path) as package:
            text = "".join(package.read(name).decode() for name in package.namelist())
    else:
        text = path.read_text(encoding="utf-8")
    assert asked_in(text) == set(variant.exercise.questions)
    assert "titanium" in text
    assert "metal" in result.out + result.err


def test_the_schema_accepts_each(run):
    jsonschema.validate(yaml.safe_load(EVERY_TYPE), json.loads(run("schema").out))
