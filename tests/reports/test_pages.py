import re
from html.parser import HTMLParser

import guessing
import pytest
from simulated import write_class

import grader
from grader.exercise.paths import bank_files
from grader.render.markdown import Renderer
from grader.render.pages import RenderedVariant
from grader.render.worked import Worked
from grader.reports.feedback import file_names

BANK = [name for name in bank_files() if "/" not in name]
HOSTILE = "<script>x</script><img src=//a> $\\href{a}{b}$ **b** {{ r1 }}"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.addresses, self.text = set(), [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.addresses += [value for name, value in attributes if name in ("src", "href") and value[0] != "#"]

    def handle_data(self, data):
        self.text += data


@pytest.fixture
def pages(run, write, examples, tmp_path):
    def pages(answers, *options):
        assert (
            run("grade", examples / "redex.yaml", write("a.csv", answers), "--out", tmp_path / "out", *options).status
            == 0
        )
        return {path.stem: Page(path) for path in (tmp_path / "out").rglob("*.html")}

    return pages


def test_a_page_has_the_verdict_and_the_worked_solution(pages, write):
    found = pages(
        "student;rb;r1\nada;0,7;42,86 mm\nbob;0,64;\n", "--roster", write("r.csv", "student,language\nada,\nbob,en\n")
    )
    for part in (
        "42,86 mm",
        "découle de votre réponse à la question\u00a01",
        "Réponse attendue : 46,875 mm",
        "30mm0,64",
    ):
        assert part in found["ada"].text
    assert "No answer." in found["bob"].text and "ada" not in found["bob"].text


def test_references_can_be_left_out(pages):
    text = pages("student;rb\nada;0,7\n", "--no-solutions")["ada"].text
    assert "0,7" in text and not re.search("0,64|46,8|attendue :", text)


def test_pages_of_an_earlier_grading_do_not_stay(pages):
    pages("student;rb\nada;1\nbob;1\n")
    assert set(pages("student;rb\nada;1\n")) == {"ada", "report"}
    assert set(pages("student;rb\nada;1\n", "--no-feedback")) == {"report"}


def test_what_was_typed_stays_text(pages):
    found = pages(f"student;name;rb;{HOSTILE}\n../{HOSTILE};{HOSTILE};{HOSTILE};\n")
    assert len(found) == 2
    for page in found.values():
        assert not page.addresses and not page.tags & {"script", "img", "strong"}
    assert sum(page.text.count(HOSTILE) for page in found.values()) >= 3


def test_file_names_are_safe_and_distinct():
    names = list(file_names(["Ada", "ada", "a/b", "a_b", "..", "nul", "Zoé"]).values())
    assert len({name.casefold() for name in names}) == 7 and names[-1] == "Zoé.html"
    assert all(re.fullmatch(r"[\w-]+\.html", name) for name in names) and "nul.html" not in names


def test_copy_evidence_is_for_the_teacher_only(run, write, tmp_path):
    path = write("exam.yaml", "seed: s\nexercises: [bank:gearmotor-deep-groove]")
    ((copier, source),) = write_class(grader.load_exam(path), tmp_path / "a.csv", size=20, copiers=1).items()
    run("grade", path, tmp_path / "a.csv", "--out", tmp_path / "out")
    assert re.search(rf"{copier}\s+{source}", Page(tmp_path / "out/report.html").text.replace(source, f" {source}"))
    assert source not in Page(tmp_path / f"out/feedback/{copier}.html").text


def test_a_generated_solution_has_the_formula_the_numbers_and_the_result(load):
    variant = load("""
        parameters: {F: 2 kN, d: 10 mm}
        let: {S: d^2}
        questions: [{id: sigma, answer: "if(F > 3 kN, 0, F/S)", unit: MPa}]
    """).variant()
    lines = [
        "".join(line).replace("\\,", "").replace(" ", "")
        for line in Worked(variant).lines(variant.exercise.questions["sigma"])
    ]
    assert [re.sub(r"\\(?:mathrm|left|right|quad)|[{}]", "", line) for line in lines] == [
        r"F\le3kN(2kN\le3kN)",
        "S=d^2=(10mm)^2=0.0001m^2",
        r"\sigma=\fracFS=\frac2kN0.0001m^2=20MPa",
    ]


@pytest.mark.parametrize("name", BANK)
def test_every_generated_solution_of_the_bank_can_be_drawn(name):
    exercise = grader.load_exercise(f"bank:{name}")
    for student in "abc":
        sheet = RenderedVariant(Renderer(exercise.variant(student).in_language("fr")))
        for question in exercise.questions.values():
            lines = Worked(sheet.variant).lines(question)
            assert lines or question.type != "number" or question.is_free
            for piece in (piece for line in lines for piece in line):
                sheet.maths(piece)
        assert not sheet.renderer.problems


@pytest.mark.parametrize("name", BANK)
def test_random_numbers_gain_almost_nothing(name):
    assert guessing.gains(grader.load_exercise(f"bank:{name}"), "anywhere", 60)[0] < 0.01


@pytest.mark.parametrize(
    ("answer", "unit", "shown"), [("P/N", "N.m", "62.83"), ("L/N", "h", "600"), ("N/2", "rpm", "600")]
)
def test_a_speed_is_put_in_radians_where_the_formula_needs_it(load, answer, unit, shown):
    source = f"parameters: {{P: 5 W, N: 600 rpm, L: 9 Mtr}}\nquestions: [{{id: q, answer: {answer}, unit: {unit}}}]"
    variant = load(source).variant()
    assert shown in Worked(variant).lines(variant.exercise.questions["q"])[0][2]


def test_feedback_works_from_the_value_that_the_student_chose(run, write, tmp_path):
    source = """
        questions:
          - {id: gain, prompt: A gain., answer: 3, between: [2, 8]}
          - {id: error, prompt: Its error., answer: 1/(1 + gain)}
    """
    answers = write("a.csv", "student;gain;error\nada;7;0.25\nbob;;0.9\n")
    assert run("grade", write("loop.yaml", source), answers, "--out", tmp_path / "out").status == 0
    ada, bob = (Page(tmp_path / f"out/feedback/{name}.html").text for name in ("ada", "bob"))
    assert "0.125" in ada
    assert "gain = 3" not in ada
    assert "0.25" in bob
    assert "gain = 3" in bob
