"""What the feedback and the report show of an exam of several exercises."""

import re
from dataclasses import replace
from html import unescape

import pytest

import grader
from grader.render.markdown import Renderer
from grader.render.pages import RenderedVariant
from grader.reports.feedback import feedback_page
from grader.reports.marks_files import marks_files
from grader.reports.report import report_body, report_page

LEVER = """
    title: {en: A lever, fr: Un levier}
    questions:
      - id: arm_id
        prompt: {en: "Find the arm.\\n\\n| a |\\n| - |\\n| cell |\\n\\nIt is short.", fr: Trouver le bras.}
        answer: 2
        mistakes: [{id: halved, answer: 1, feedback: {en: You halved it., fr: C'est la moitié.}}]
      - {id: moment_id, prompt: Find the moment., answer: 10*arm_id, points: 2}
      - {id: why_id, prompt: Say why., type: text}
"""
HEADER = "student,first_id,arm_id,moment_id,why_id\n"


def words(html):
    return " ".join(unescape(re.sub(r"<style>.*?</style>|<[^>]*>", " ", str(html), flags=re.DOTALL)).split())


@pytest.fixture
def graded(write, tmp_path):
    def graded(rows, first_points=1):
        write("start_id.yaml", f"questions: [{{id: first_id, prompt: Count., answer: 5, points: {first_points}}}]")
        write("lever_id.yaml", LEVER)
        exam = grader.load_exam(write("exam.yaml", "title: Test\nseed: s\nexercises: [start_id.yaml, lever_id.yaml]"))
        return grader.grade(exam, write("a.csv", HEADER + rows), review=tmp_path / "review.csv")

    return graded


def test_feedback_opens_with_the_losses_and_shows_no_id(graded):
    marks = graded("ada,,1,10,Because.\n")
    page = feedback_page(marks.exam, marks.results[0], True)
    summary = page[page.index("<nav") : page.index("</nav>")]
    assert words(summary) == (
        "Where points were lost Exercise 1 0 / 1 1.1 No answer −1 "
        "Exercise 2 – A lever 2 / 4 2.1 Find the arm. It is short. Incorrect −1 2.3 To review ? / 1"
    )
    assert page.index("</nav>") < page.index("<article")
    assert all(f'id="{target}"' in page for target in re.findall('href="#([^"]*)"', page))
    assert "it follows from your answer to question 2.1." in words(page)
    assert "_id" not in feedback_page(marks.exam, marks.results[0], False)
    assert marks.results[0].marks["lever_id.moment_id"].feedback.endswith("your answer to arm_id.")


def test_a_teacher_reads_remarks_in_their_own_language(graded):
    marks = graded("ada,,1,10,\n")
    result = marks.results[0]
    rendered = RenderedVariant(Renderer(result.variants["lever_id"]), marks.exam.numbers, "fr").as_answered(
        result.marks
    )
    remarks = [each for key in ("lever_id.arm_id", "lever_id.moment_id") for each in result.marks[key].remarks]
    assert words(" ".join(map(rendered.remark, remarks))) == (
        "Ce n'est pas la réponse attendue. C'est la moitié. "
        "Ce n'est pas le résultat attendu, mais il découle de votre réponse à la question 2.1."
    )


def test_the_report_shows_numbers_and_prompts_in_any_language(graded):
    body = report_body(graded("ada,5,2,20,\n"), "fr")
    assert "Exercice 2 – Un levier" in words(body) and "2.1 Trouver le bras." in words(body)
    assert not re.search("<style|style=|<script|<h1", body)


@pytest.mark.parametrize(("size", "is_judged"), [(11, False), (30, True)])
def test_only_a_large_class_has_its_questions_judged(graded, size, is_judged):
    rows = (f"s{n},7,2,20,\n" if n % 2 else f"s{n},5,7,7,\n" for n in range(size))  # the strong fail the first
    text = words(report_body(graded("".join(rows)), "en"))
    assert ("Discrimination −1 To check" in text) == ("reliability" in text) == is_judged
    assert (f"With {size} students, the class is too small to tell" in text) != is_judged


def test_the_report_counts_all_that_is_left_to_review(graded):
    marks = graded("a,((,2,20,Same.\nb,5,2,20,Same.\nc,5,2,20,Same.\n")
    assert (
        "review: 4 answers. Waiting for a mark: 3. Unreadable: 1. "
        "Identical answers are decided together, so review.csv has 2 rows to fill in."
    ) in words(report_body(marks, "en"))
    assert "review: 5 answers. Until" in words(report_body(replace(marks, review=None), "en", waiting=5))


def test_an_exercise_may_be_worth_nothing(graded, tmp_path):
    marks = graded("".join(f"s{n},{n % 3 + 4},{n % 2 + 1},20,\n" for n in range(30)), first_points=0)
    assert "1.1 Count. Not counted" in words(report_page(marks).decode())
    page = words(feedback_page(marks.exam, marks.results[0], True))
    assert "Question 1.1 Not counted" in page and "1.1" not in page.partition("Question 1.1")[0]
    assert marks_files(marks, tmp_path)


def test_a_whole_exam_may_be_worth_nothing(graded, tmp_path):
    marks = graded("".join(f"s{n},{n % 3 + 4},{n % 2 + 1},20,\n" for n in range(30)))
    for result in marks.results:
        result.marks = {key: replace(mark, points=0, max_points=0) for key, mark in result.marks.items()}
    assert "0 / 0 mean" in words(report_page(marks).decode())
    assert "No points were lost" in feedback_page(marks.exam, marks.results[0], True)
    assert marks_files(marks, tmp_path)
