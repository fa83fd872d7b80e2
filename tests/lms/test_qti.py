import io
import json
import re
from decimal import Decimal
from pathlib import Path

import pytest
from pyslet.qtiv2.xml import QTIDocument
from qti import parsed, scorer, unzipped
from text2qti.config import Config
from text2qti.qti import QTI
from text2qti.quiz import Quiz

import grader
from grader.exercise.paths import bank_files

BANK = [name for name in bank_files() if "/" not in name]
pytestmark = pytest.mark.filterwarnings("ignore:pyslet:DeprecationWarning", "ignore::DeprecationWarning:pyslet")


def exported_variant(file, exercise, number):
    exam = grader.load_exam(file)
    (entry,) = (
        each[exercise]
        for name, each in json.loads(exam.record_file.path.read_text())["exports"].items()
        if name.endswith(f"/{number}")
    )
    variant = exam.exercises[exercise].variant(f"export/{number}", exam.seed)
    assert {name: str(cell) for name, cell in variant.given.cells.items()} == entry["values"]
    return variant


@pytest.mark.parametrize("name", ["shaft.yaml", *(f"bank:{each}" for each in BANK)])
def test_pyslet_scores_as_the_engine_does_on_each_side_of_each_bound(export, write, name):
    write("e.yaml", f"seed: s\nmarking: {{unit_shown: true, wrong_precision: 100%}}\nexercises: ['{name}']")
    files, tried = unzipped(export("qti21", file="e.yaml", variants=2).read_bytes()), set()
    for content in (content for file, content in files.items() if re.match("e1-.*xml", file)):
        item = parsed(content)
        exercise, question, number = re.fullmatch(r"(.+)\.(\w+) (\d+)", item.get("title")).groups()
        variant, score = exported_variant("e.yaml", exercise, int(number)), scorer(content)
        bounds = [Decimal(each.text) for sign in ("gte", "lte") for each in item.findall(f".//{sign}/baseValue")]
        responses = [float(bound * (1 + side * Decimal("1e-9"))) for bound in bounds for side in (-1, 1)]
        responses += [float(each.text) for each in item.findall("responseDeclaration[@baseType='float']//value")]
        for response in (*responses, *(each.get("identifier") for each in item.iter("simpleChoice"))):
            points = variant.mark({question: str(response)})[question].points
            assert score(response) == pytest.approx(points), (question, response)
            tried.add(points / float(variant.exercise.questions[question].points))
        assert score(None) == 0
    assert tried >= ({0, 0.25, 0.35, 0.5, 1} if name == "shaft.yaml" else {0, 1})


def test_the_qti_package_is_whole_and_keeps_an_exercise_on_one_variant(export):
    files = unzipped(export("qti21").read_bytes())
    assert {each.get("href") for each in parsed(files["imsmanifest.xml"]).iter("file")} == files.keys() - {
        "imsmanifest.xml"
    }
    QTIDocument().read(src=io.BytesIO(files["test.xml"]))
    section = parsed(files["test.xml"]).find("testPart/assessmentSection")
    assert section.find("selection").get("select") == "1"
    for variant in section.findall("assessmentSection"):
        items = [parsed(files[each.get("href")]) for each in variant]
        assert len(items) == 5
        assert len({item.find(".//p").text for item in items}) == 1
        assert all(item.find(".//img").get("src") in files and item.find(".//math") is not None for item in items)
        assert items[4].find("itemBody/rubricBlock[@view='scorer']//p").text == "The secret rubric."
        assert items[1].find("itemBody/extendedTextInteraction") is not None


def test_a_list_that_goes_on_keeps_its_numbers_and_the_scorers_key_is_warned_of(export, write):
    write("a.yaml", 'statement: "2. Second\\n3. Third"\nquestions: [{id: q, type: text}]')
    item = parsed(unzipped(export("qti21", file="a.yaml").read_bytes())["e1-v001-q01.xml"])
    assert "2. Second3. Third" in "".join(item.itertext()) and "try the test as a student" in export.result.out


def shape(element):
    """Without the names and numbers."""
    kept = {name: None if name in ("ident", "title", "linkrefid") else value for name, value in element.items()}
    text = (
        element.text
        if element.tag in ("fieldlabel", "selection_number", "setvar") or "_question" in (element.text or "")[-9:]
        else None
    )
    return element.tag, kept, text, [shape(child) for child in element]


def test_the_canvas_package_has_the_shape_that_text2qti_writes(export, write):
    source = """
        parameters: {a: {value: 1, choices: [1, 2]}}
        statement: With {{ a }}.
        questions:
          - {id: n, answer: 2*a}
          - {id: c, type: choice, choices: {one: x, two: y}, answer: two, mistakes: [{id: m, answer: one, feedback: No.}]}
          - {id: e, type: expression, answer: 3*a}
    """
    write("a.yaml", source)
    ours = unzipped(export("canvas", file="a.yaml", variants=2).read_bytes())
    kinds = ("= 2 +- 0.02", "a) x\n... No.\n*b) y", "___")
    questions = (
        "".join(f"1. Text {group} {each}\n... Solution.\n{kind}\n\n" for each in (1, 2))
        for group, kind in enumerate(kinds)
    )
    quiz = "".join(f"GROUP\npick: 1\npoints per question: 1\n\n{each}END_GROUP\n\n" for each in questions)
    theirs = unzipped(QTI(Quiz(f"Quiz title: T\n\n{quiz}", config=Config())).zip_bytes())

    def parts(files):
        manifest = parsed(files["imsmanifest.xml"])
        quiz, settings = (parsed(files[each.find("file").get("href")]) for each in manifest.iter("resource"))
        return (
            [each.get("type") for each in manifest.iter("resource")],
            shape(quiz.find("assessment")),
            {each.tag for each in settings},
        )

    assert parts(ours)[:2] == parts(theirs)[:2]
    assert parts(ours)[2] <= parts(theirs)[2]


def test_canvas_items_stand_alone_with_their_bounds_and_figures(export):
    files = unzipped(export("canvas").read_bytes())
    quiz = parsed(next(content for name, content in files.items() if re.search(r"/quiz_\w+\.xml", name)))
    groups = quiz.findall("assessment/section/section")
    assert [each.findtext(".//points_per_item") for each in groups] == ["2", "1", "0.5", "1", "1"]
    for item in groups[0].iter("item"):
        text = item.findtext("presentation/material/mattext")
        force, length = re.search(r"force of ([\d.\u202f]+).*?LaTeX: d = ([\d.]+)", text).groups()
        moment = float(force.replace("\u202f", "")) * float(length) / 1000
        assert [
            float(item.findtext(f".//{each}")) / moment for each in ("vargte", "varequal", "varlte")
        ] == pytest.approx([0.99, 1, 1.01])
        assert "in kN·m" in text
        assert re.search('%24IMS-CC-FILEBASE%24/([^"]+)', text)[1] in files
    assert b"secret" not in b"".join(files.values())
    assert "named mistakes" in export.result.out


def test_canvas_is_asked_for_a_small_value_in_a_smaller_unit(export, write):
    write("a.yaml", "questions: [{id: q, answer: 0.00002 kg, unit: kg}]")
    files = unzipped(export("canvas", file="a.yaml").read_bytes())
    quiz = parsed(next(content for name, content in files.items() if re.search(r"/quiz_\w+\.xml", name)))
    assert ("10^{-6}" in quiz.findtext(".//mattext"), quiz.findtext(".//varequal")) == (True, "20")


def test_the_bank_exports_to_canvas(export, write):
    write("bank.yaml", f"seed: s\nlanguage: fr\nexercises: [{', '.join(f'bank:{n}' for n in BANK)}]")
    files = unzipped(export("canvas", file="bank.yaml", variants=2).read_bytes())
    quiz = parsed(next(content for name, content in files.items() if re.search(r"/quiz_\w+\.xml", name)))
    exercises = grader.load_exam(Path("bank.yaml")).exercises.values()
    names = [each.get("ident") for each in quiz.iter("item")]
    assert len(set(names)) == len(names) == 2 * sum(len(each.questions) for each in exercises)
    assert sum(float(each.text) for each in quiz.iter("points_per_item")) == sum(each.max_points for each in exercises)
