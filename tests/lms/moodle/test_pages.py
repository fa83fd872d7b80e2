"""What a student sees of an export in Moodle."""

import html
import re
from pathlib import Path
from xml.parsers import expat

import pytest
from moodle import boxes, categories, summary, write_report

import grader

FACES = "f(n) (y) (h) (h)-) ( ) a:(b 8-) >-) :-D"
DRAWN = re.compile(r"\([hny ]\)|:\(|[8;]-\)|:-D|V-\.|8-\.")


def questions_of(path):
    return [each for found in categories(path).values() for each in found]


@pytest.mark.parametrize("form", ["cloze", "units"])
def test_nothing_is_left_for_moodle_to_draw_as_an_emoticon(export, write, form):
    write("f.svg", '<svg xmlns="http://www.w3.org/2000/svg"><path d="M8-.5V-.2"/><text>{{ t }} (h)</text></svg>')
    source = f"""
        parameters: {{t: {{value: 1 h, choices: [1 h, 2 h]}}}}
        marking: {{unit_shown: true}}
        statement: "{FACES} ![Speed (n)](f.svg)"
        questions:
          - {{id: n, prompt: "{FACES}", answer: 2*t, unit: h, solution: "{FACES}",
              mistakes: [{{id: m, answer: t, feedback: "{FACES}"}}]}}
          - {{id: c, type: choice, choices: {{one: "{FACES}", two: b}}, answer: one}}
          - {{id: e, type: text, prompt: "{FACES}", rubric: "{FACES}"}}
    """
    write("a.yaml", source)
    questions = questions_of(export("moodle", "--form", form, file="a.yaml"))
    texts = [part.findtext("text") for each in questions for part in each.findall(".//*[@format='html']")]
    texts += [text for each in questions for _, answers in boxes(each) for _, *both in answers for text in both]
    assert [found for text in texts for found in DRAWN.findall(text)] == []
    assert sum(FACES in html.unescape(text) for text in texts) >= 7


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_box_is_wide_and_last_and_students_are_warned_of_raised_digits(export, write, language):
    write("a.yaml", "statement: 'Name: `__________`'\nquestions: [{id: q, answer: 3 m, unit: m}]")
    (question,) = questions_of(export("moodle", "--form", "units", "--language", language, file="a.yaml"))
    assert re.fullmatch("_{25,}</p>", "".join(question.findtext("questiontext/text").partition("_____")[1:]))
    assert "Name: __________ " in summary(question)
    assert re.search("(no raised digit such as|ni chiffre en exposant comme) ²", summary(question))


@pytest.mark.parametrize(("form", "language"), [("cloze", "fr"), ("units", "en")])
def test_the_category_is_named_by_its_form_and_language(export, form, language):
    text = export("moodle", "--form", form, "--language", language).read_text(encoding="utf-8")
    (top,) = set(re.findall(r"\$course\$/top/([^/]*)", text))
    assert top.startswith(f"midterm ({form}, {language}) ") and f"`{top}`" in export.result.out


LATE_NUMBER = """
    parameters: {a: {value: 31, choices: [31, 47]}}
    statement: With {{ a }} teeth.
    questions: [{id: law, type: expression, answer: 2*a}, {id: n, answer: 2*a}]
"""


def test_the_statement_comes_before_the_questions_that_need_it(export, write):
    write("a.yaml", LATE_NUMBER)
    questions = questions_of(export("moodle", "--form", "units", file="a.yaml"))
    statement, law, number = sorted(questions, key=lambda each: each.findtext("name/text"))
    assert [statement.findtext(key) for key in ("defaultgrade", "synchronize")] == ["0", "1"]
    assert re.search('"display: none">_{5,}<', statement.findtext("questiontext/text"))
    shown = [[re.search(r"With (\d+)", summary(each, item))[1] for item in (0, 1)] for each in (statement, number)]
    assert shown[0] == shown[1] and set(shown[0]) == {"31", "47"}
    assert "The statement is before question 1." in summary(law)


def test_a_statement_that_is_the_same_for_all_is_a_description(export, write):
    write("a.yaml", LATE_NUMBER.replace("{{ a }}", "some"))
    statement = questions_of(export("moodle", "--form", "units", file="a.yaml"))[0]
    assert (statement.get("type"), summary(statement)) == ("description", "With some teeth.")


@pytest.mark.parametrize("file", ["a.yaml", "bank:pruner-epicyclic"])
def test_the_statement_is_no_stranger_in_the_report(export, write, file):
    write("a.yaml", LATE_NUMBER)
    questions = questions_of(export("moodle", "--form", "units", file=file))
    assert (questions[0].get("type"), questions[0].findtext("defaultgrade")) == ("calculated", "0")
    day = "21 December 2026  9:14 AM"
    report = write_report(
        Path("r.csv"), [("a@example.com", day, day, *((summary(each, 1), "-") for each in questions))]
    )
    marks = grader.grade(grader.load_exam(file), report)
    assert (marks.notices, {each.status for each in marks.results[0].marks.values()}) == ([], {"blank"})


@pytest.mark.parametrize("form", ["cloze", "units"])
def test_a_space_between_two_tags_survives_moodles_parser(export, write, form):
    write("a.yaml", "statement: '**Take** $x$ *as* &lt; ]]>'\nquestions: [{id: q, answer: 3}]")
    parser, pieces = expat.ParserCreate(), []
    parser.CharacterDataHandler = pieces.append
    parser.Parse(export("moodle", "--form", form, file="a.yaml").read_bytes(), True)
    kept = "".join(piece for piece in pieces if piece.strip())
    assert r"<strong>Take</strong> <span>\(x\)</span> <em>as</em> &lt; ]]&gt;" in kept
