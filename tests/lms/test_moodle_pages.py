"""What a student sees of an export in Moodle."""

import html
import re

import pytest
from moodle import boxes, categories, summary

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
