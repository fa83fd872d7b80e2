"""From `setup` to `export`, as a teacher and four students go through it."""

import base64
import csv
import gzip
import json
import re
from types import SimpleNamespace

import nbformat
import pytest
from courses import Course, answered, cell_of, outputs_of, run_cells
from lever import SEED
from nbconvert import HTMLExporter, MarkdownExporter
from nbformat.v4 import new_code_cell, new_notebook
from traitlets.config import Config

import grader
from grader.notebooks import plug_in
from grader.notebooks.course import set_up

ORDINARY_TESTS = {
    "passes": "assert x == 2",
    "fails": "assert x == 3",
    "partly": "from grader.notebooks import marking\nwith marking(4) as expect:\n"
    "    expect(length, '0.3 m', weight=2)\n    expect(300, '300 mm')\n    expect(length, '31 cm')\nprint('done');",
    "fully": "with marking(1) as expect:\n    expect(length, '31 cm', tolerance='5%')",
    "then_fails": "with marking(4) as expect:\n    expect(length, '0.3 m')\n    expect(length, '1 m')\nassert x == 3",
    "then_shows": "with marking(4) as expect:\n    expect(length, '0.3 m')\n    expect(length, '1 m')\nlength",
    "never": "with marking(4) as expect:\n    expect(float('nan'), '1 m')\n    expect(False, 0)\n"
    "    expect(length, '300 g')",
}


def ordinary(solution):
    def cell(name, source, **grading):
        flags = {"grade": False, "solution": False, "locked": False, "schema_version": 3, "grade_id": name}
        return new_code_cell(source, metadata={"nbgrader": flags | grading})

    tests = (cell(name, source, grade=True, locked=True, points=4) for name, source in ORDINARY_TESTS.items())
    kernel = {"kernelspec": {"name": "python3", "language": "python", "display_name": "Python 3"}}
    return new_notebook(cells=[cell("work", solution, solution=True), *tests], metadata=kernel)


def everything_in(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return "\n".join(
        (gzip.decompress(each.read_bytes()) if each.suffix == ".gz" else each.read_bytes()).decode() for each in files
    )


@pytest.fixture(scope="module")
def chain(tmp_path_factory):
    course = Course(tmp_path_factory.mktemp("chain"))
    course.edit("key/roster.csv", "student\ns01\ns02\ns03", "student,language\ns01,\ns02,fr\ns03,")
    set_up(grader.load_exam(course.exam), course.root)
    (course.root / "source/plain").mkdir()
    nbformat.write(ordinary("x = 0"), course.root / "source/plain/plain.ipynb")
    course.nbgrader("generate_assignment", "*")
    course.nbgrader("release_assignment", "midterm")
    fetched = {}
    for student in ("s01", "s02", "s03", "late"):
        home = course.home(student, plugin=student != "s03")
        course.nbgrader("fetch_assignment", "midterm", "--student", student, where=home)
        path = home / "midterm/midterm.ipynb"
        fetched[student] = everything_in(path.parent)
        notebook = _worked(course, student, nbformat.read(path, 4), path)
        nbformat.write(notebook, path)
        course.nbgrader("submit", "midterm", "--student", student, where=home)
    course.nbgrader("collect", "midterm")
    (course.root / "submitted/s01/plain").mkdir()
    work = "import pint\nx, length = 2, pint.Quantity(300, 'mm')"
    nbformat.write(ordinary(work), course.root / "submitted/s01/plain/plain.ipynb")
    log = course.nbgrader("autograde", "*")
    first = {student: course.grades(student) for student in fetched}
    with course.gradebook() as gradebook:
        grade = gradebook.find_grade("lever-why", "midterm", "midterm", "s01")
        grade.manual_score, grade.needs_manual_grade = 0.75, False
        gradebook.find_comment("lever-why", "midterm", "midterm", "s01").manual_comment = "Nearly."
    course.nbgrader("autograde", "midterm", "--force")
    course.nbgrader("generate_feedback", "midterm")
    course.nbgrader("release_feedback", "midterm")
    course.nbgrader("fetch_feedback", "midterm", "--student", "s02", where=course.folder / "homes/s02")
    return SimpleNamespace(course=course, fetched=fetched, first=first, log=log)


def _worked(course, student, notebook, path):
    if student == "s01":
        return answered(notebook, course.right_answers(student) | {"why": "Because <script>alert(1)</script>"})
    if student == "s02":
        wrong = "B" if course.right_answers(student)["way"] == "A" else "A"
        return answered(notebook, {"M": "1,5 kN.m", "half": "VOTRE RÉPONSE ICI\n750", "law": "`F*/d`", "way": wrong})
    if student == "late":  # reads their numbers off the page
        force, length = re.search(
            r"force of (\d+)\sN acts at ([\d.]+)", " ".join(c.source for c in notebook.cells)
        ).groups()
        return answered(notebook, {"M": f"{int(force) * float(length)} N.m"})
    start = next(cell for cell in notebook.cells if "statements.start()" in cell.source)
    start.source = start.source.replace("start()", "start('s03')")
    cell_of(notebook, "half").source = "12 qq"
    nbformat.write(notebook, path)
    code = [
        f"import pint, sympy\nanswer('1', pint.Quantity({course.moment(student) / 1000}, 'kN*m'))",
        "answer('law', sympy.Symbol('d') * sympy.Symbol('F'))",
        "check()",
        "open('ran.txt', 'w').close()",
    ]
    notebook.cells += map(new_code_cell, code)
    done = run_cells(notebook, path.parent)
    (path.parent / "ran.txt").unlink()
    return done


def test_scores_reach_the_gradebook(chain):
    assert len({chain.course.moment(student) for student in ("s01", "s02", "s03")}) == 3
    assert chain.first == {"s01": "2 1 1 1 0?", "s02": "0 0.5 0? 0 0", "s03": "2 0? 1 0 0?", "late": "2 0 0 0 0"}
    assert "Traceback" not in chain.log
    assert "other values" not in chain.log
    assert "découle de votre réponse" in chain.course.comment("s02", "half")


def test_a_manual_grade_survives_a_regrade(chain):
    assert chain.course.grades("s01") == "2 1 1 1 0.75"
    assert chain.course.comment("s01", "why") == "Nearly."


def test_ordinary_notebooks_are_still_run_and_ours_are_not(chain):
    with chain.course.gradebook() as gradebook:
        scores = {name: gradebook.find_grade(name, "plain", "plain", "s01").score for name in ORDINARY_TESTS}
    assert scores == {"passes": 4, "fails": 0, "partly": 2.5, "fully": 4, "then_fails": 0, "then_shows": 2, "never": 0}
    assert not list(chain.course.root.rglob("ran.txt"))


def test_each_student_sees_their_own_statement(chain):
    course = chain.course
    values = {student: course.issued(student)["values"] for student in ("s01", "s02", "s03")}
    own = nbformat.read(course.folder / "homes/s01/midterm/midterm.ipynb", 4)
    text = " ".join(" ".join(cell.source for cell in own.cells).split())
    assert (
        f"A force of {values['s01']['F']} acts at {values['s01']['d']} from the pivot, &lt;b>if&lt;/b> $a<b$." in text
    )
    assert values["s01"]["F"] in " ".join(base64.b64decode(re.search(r"base64,([^)]+)", text)[1]).decode().split())
    assert f"agit à {values['s02']['d'].replace('.', ',')}" in " ".join(chain.fetched["s02"].split())
    assert [path.name for path in (course.folder / "homes/s01/midterm").iterdir()] == ["midterm.ipynb"]
    assert [cell.source for cell in own.cells if "nbgrader" not in cell.metadata] == [
        cell.source for cell in course.handout("s01").cells if "nbgrader" not in cell.metadata
    ]
    shown = nbformat.read(course.folder / "homes/s03/midterm/midterm.ipynb", 4)
    assert f"A force of {values['s03']['F']}" in " ".join(" ".join(map(outputs_of, shown.cells)).split())


def test_the_helper_says_how_answers_are_read_and_no_more(chain):
    shown = nbformat.read(chain.course.folder / "homes/s03/midterm/midterm.ipynb", 4)
    recorded, formula, checked = map(outputs_of, shown.cells[-4:-1])
    assert re.search(r"Read as 0\.\d+ kN·m", recorded)
    assert "Read as F·d" in formula
    assert re.search(r"2 +12 qq +⚠.*qq", checked)
    assert "Correct" not in recorded + formula


def test_nothing_of_the_key_is_handed_out(chain):
    course = chain.course
    moments = [f"{course.moment(student):g}" for student in ("s01", "s02", "s03")]
    folders = (course.root / name for name in ("release/midterm", "handouts", "source/midterm"))
    for text in (*chain.fetched.values(), *map(everything_in, folders)):
        assert "Anticlockwise" in text
        assert [each for each in (SEED, "F*d", "M/2", "secret", "right_one", *moments) if each in text] == []
    assert "exam.yaml" not in everything_in(course.root / "release")


def test_the_feedback_has_comments_and_no_key(chain):
    (fetched,) = (chain.course.folder / "homes/s02/midterm/feedback").glob("*/midterm.html")
    page = fetched.read_text(encoding="utf-8")
    for expected in ("Score: 0.5 / 6.0", "Réponse lue", "1,5 kN.m", "Une force de"):
        assert expected in page
    for secret in (f"{chain.course.moment('s02'):g}".replace(".", ","), "secret", SEED):
        assert secret not in page
    page = (chain.course.root / "feedback/s01/midterm/midterm.html").read_text(encoding="utf-8")
    assert "Nearly." in page
    assert "&lt;script&gt;alert(1)" in page
    assert "<script>alert(1)" not in page


def test_the_feedback_opens_with_a_summary_and_tells_right_from_wrong(chain):
    ada, bob = (
        (chain.course.root / f"feedback/{student}/midterm/midterm.html").read_text(encoding="utf-8")
        for student in ("s01", "s02")
    )
    assert re.findall(r'class="marked (\w+)"', ada) == ["right", "right", "right", "right", "partial"]  # by hand
    assert re.findall(r'class="marked (\w+)"', bob) == ["wrong", "followed", "unread", "wrong", "blank"]
    assert ada.index("Where points were lost") < ada.index("−0.25") < ada.index("Question 1")
    assert re.findall(r'href="#(question-\d)"', ada) == ["question-5"] and 'id="question-5"' in ada
    assert "découle de votre réponse à la question\u00a01" in bob and "<code>half</code>" not in bob
    assert "réponse à la question 1" in chain.course.comment("s02", "half")


def test_feedback_is_still_written_once_the_exam_has_gone(chain):
    course = chain.course
    moved = course.exam.rename(course.exam.with_name("moved.yaml"))
    try:
        log = course.nbgrader("generate_feedback", "midterm", "--student", "s03", "--force")
    finally:
        moved.rename(course.exam)
    assert "The feedback of s03 has no summary" in log
    assert "Comments:" in (course.root / "feedback/s03/midterm/midterm.html").read_text(encoding="utf-8")


def test_an_ordinary_notebook_keeps_its_feedback(chain):
    log = chain.course.nbgrader("generate_feedback", "plain")
    page = (chain.course.root / "feedback/s01/plain/plain.html").read_text(encoding="utf-8")
    assert "Grade cell:" in page and "losses" not in page and "summary" not in log


def test_feedback_in_another_format_is_left_to_its_exporter():
    config = Config({"GenerateFeedback": {"exporter_class": MarkdownExporter}})
    plug_in(config)
    assert config.GenerateFeedback.exporter_class is MarkdownExporter


def test_formgrader_shows_the_key(chain):
    config = Config()
    plug_in(config)
    path = str(chain.course.root / "autograded/s01/midterm/midterm.ipynb")
    page = HTMLExporter(config=config).from_filename(path, resources={"submission_id": "1"})[0]
    for expected in ("The secret rubric.", f"{chain.course.moment('s01'):g} N·m"):
        assert expected in page


def test_the_export_has_a_column_per_question(chain):
    chain.course.nbgrader("export", "--exporter=grader.notebooks.export.ByQuestion")
    with (chain.course.root / "grades.csv").open(encoding="utf-8") as file:
        rows = {(row["assignment"], row["student_id"]): row for row in csv.DictReader(file)}
    columns = [f"midterm/lever-{name}" for name in ("M", "half", "law", "way", "why")]
    assert [name for name in rows["midterm", "s01"] if name.startswith("midterm/")] == columns
    assert [rows["midterm", "s01"][name] for name in ("status", "score", *columns)] == [
        "graded",
        "5.75",
        "2",
        "1",
        "1",
        "1",
        "0.75",
    ]
    assert rows["midterm", "s02"]["status"] == "needs manual grade"
    assert (rows["plain", "s02"]["status"], rows["plain", "s02"]["score"]) == ("not submitted", "")
    assert rows["plain", "s01"]["plain/partly"] == "2.5"


def test_marks_json_and_the_report(chain, run):
    course, out = chain.course, chain.course.folder / "marks"
    assert run("nbgrader", "marks", course.exam, "--course", course.root, "--out", out).status == 0
    students = {each["id"]: each for each in json.loads((out / "marks.json").read_text(encoding="utf-8"))["students"]}
    assert {name: each["points"] for name, each in students.items()} == {"late": 2, "s01": 5.75, "s02": 0.5, "s03": 3}
    why, half = students["s01"]["marks"]["lever.why"], students["s02"]["marks"]["lever.half"]
    assert (why["decided"], why["comment"], half["carried"]) == (True, "Nearly.", ["M"])
    assert "Statics" in (out / "report.html").read_text(encoding="utf-8")


def test_a_late_student_keeps_their_values_when_they_join_the_roster(chain):
    before = grader.load_exam(chain.course.exam).variants("late")["lever"].statement
    assert " ".join(before.split()[:9]) in " ".join(chain.fetched["late"].split())
    grader.load_exam(chain.course.exam).issue(["late"])
    assert grader.load_exam(chain.course.exam).variants("late")["lever"].statement == before
