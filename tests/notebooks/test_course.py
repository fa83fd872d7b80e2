import json
import shutil
import sys
from functools import cache

import nbformat
import pytest
from courses import Course, answered
from nbconvert.exporters import NotebookExporter
from nbformat.v4 import new_code_cell, new_markdown_cell
from nbgrader import api
from nbgrader.apps import NbGraderAPI
from traitlets.config import Config

import grader
from grader.notebooks import plug_in
from grader.notebooks.course import open_course

pytestmark = pytest.mark.filterwarnings("ignore::sqlalchemy.exc.SAWarning")  # nbgrader's own


@pytest.fixture(scope="module", autouse=True)
def ask_alembic_once():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(api, "get_alembic_version", cache(api.get_alembic_version))
        yield


@pytest.fixture
def course(tmp_path, run):
    course = Course(tmp_path)
    course.setup = lambda *options: run("nbgrader", "setup", course.exam, "--course", course.root, *options)
    course.marks = lambda: run("nbgrader", "marks", course.exam, "--course", course.root, "--json")
    course.source = course.root / "source/midterm/midterm.ipynb"
    return course


def formgrader(course, **settings):
    """What its buttons call."""
    config = Config(settings)
    plug_in(config)
    config.AssignLatePenalties.plugin_class = "nbgrader.plugins.LateSubmissionPlugin"
    config.LateSubmissionPlugin.penalty_method = "zero"
    config.Exchange.root = str(course.folder)
    return NbGraderAPI(open_course(course.root), config=config)


def done(result):
    assert result["success"], result
    return result["log"]


@pytest.fixture
def graded(course):
    course.setup()
    done(formgrader(course).generate_assignment("midterm"))
    course.hand_in("s01", answered(course.handout("s01"), course.right_answers("s01") | {"why": "Because."}))
    done(formgrader(course).autograde("midterm", "s01"))
    return course


def test_setup_keeps_the_settings_and_the_teachers_cells(course):
    config = course.root / "nbgrader_config.py"
    before = config.read_bytes().replace(b"\n", b"\r\n") + b"  # \xc3\xa9"
    config.write_bytes(before)
    assert course.setup("--solutions").status == 0
    source = nbformat.read(course.source, 4)
    source.cells.insert(-2, new_code_cell("import math"))
    nbformat.write(source, course.source)
    course.edit("key/lever.yaml", "Half of it?", "And its half?")
    assert course.setup().status == 0
    assert config.read_bytes() == before + b"\r\nimport grader.notebooks\r\ngrader.notebooks.plug_in(get_config())\r\n"
    source = nbformat.read(course.source, 4)
    assert (source.cells[-3].source, source.metadata.grader.solutions) == ("import math", True)
    assert any("And its half?" in cell.source for cell in source.cells)
    done(formgrader(course).generate_assignment("midterm"))
    assert course.handout("s01").cells[-3].source == "import math"
    course.hand_in("s01", course.handout("s01"))
    done(formgrader(course).autograde("midterm", "s01"))
    assert course.grades("s01") == "0 0 0 0 0"


def test_setup_makes_a_course_where_there_is_none(course):
    shutil.rmtree(course.root)
    assert course.setup().status == 0
    assert open_course(course.root).course_id == "course"


def test_setup_follows_the_courses_own_folders(course):
    course.edit(
        "course/nbgrader_config.py", "get_config()", "get_config()\nc.CourseDirectory.source_directory = 'mine'"
    )
    course.setup("--assignment", "test 1")
    assert (course.root / "mine/test 1/test 1.ipynb").is_file()


def test_the_teachers_own_exporter_is_kept():
    class Own(NotebookExporter):
        pass

    config = Config({"Autograde": {"exporter_class": Own}})
    plug_in(config)
    plug_in(config)
    assert [each.__name__ for each in config.Autograde.exporter_class.__bases__] == ["Autograding", "Own"]


def _inside_source(course):
    shutil.copytree(course.folder / "key", course.root / "source/other")
    course.exam = course.root / "source/other/exam.yaml"


def _linked_into_source(course):
    course.source.parent.mkdir(parents=True)
    (course.source.parent / "lever.yaml").symlink_to(course.folder / "key/lever.yaml")


def _ordinary_notebook(course):
    course.source.parent.mkdir(parents=True)
    nbformat.write(nbformat.v4.new_notebook(), course.source)


def _uneven(course):
    (course.folder / "key/short.yaml").write_text("questions: [{id: q, answer: 1}]")
    course.edit("key/exam.yaml", "[lever.yaml]", "[{one_of: [lever.yaml, short.yaml]}]")


@pytest.mark.parametrize(
    ("spoil", "expected"),
    [
        (_inside_source, "this one holds the key"),
        (lambda course: shutil.copytree(course.folder / "key", course.source.parent), "this one holds the key"),
        (_linked_into_source, "this one holds the key"),
        (_ordinary_notebook, "This notebook is not an exam's, so it was kept"),
        (_uneven, "`lever` has 2, 1, 1, 1, 1; `short` has 1"),
        (
            lambda course: course.edit("course/nbgrader_config.py", "get_config()", "get_config("),
            "cannot load its settings",
        ),
        (lambda course: course.edit("key/exam.yaml", "id: midterm", "id: a+b"), "cannot name an assignment `a+b`"),
        (lambda course: course.edit("key/lever.yaml", "lever.svg", "gone.svg"), "There is no file"),
    ],
)
def test_what_setup_refuses(course, spoil, expected):
    spoil(course)
    before = {path: path.read_bytes() for path in course.folder.rglob("[!.]*.*")}
    result = course.setup()
    assert (result.status, expected in result.err) == (1, True), result.err
    assert {path: path.read_bytes() for path in course.folder.rglob("[!.]*.*")} == before


def test_a_missing_extra_says_how_to_install_it(course, monkeypatch):
    monkeypatch.setitem(sys.modules, "nbgrader", None)
    assert 'pip install "exercise-grader[nbgrader]"' in course.setup().err


def test_a_test_cell_in_our_notebook_is_refused_since_it_would_get_full_marks(course):
    course.setup()
    source = nbformat.read(course.source, 4)
    grading = {"grade": True, "grade_id": "t", "points": 1, "solution": False, "locked": True, "schema_version": 3}
    source.cells.append(new_code_cell("assert False", metadata={"nbgrader": grading}))
    nbformat.write(source, course.source)
    log = course.nbgrader("generate_assignment", "midterm", fails=True)
    assert "has points of its own" in log
    assert "Traceback" not in log


def test_so_is_one_that_a_footer_brings(course):
    course.setup()
    grading = {"grade": True, "grade_id": "t", "points": 1, "solution": False, "locked": True, "schema_version": 3}
    footer = nbformat.v4.new_notebook(cells=[new_code_cell("assert False", metadata={"nbgrader": grading})])
    nbformat.write(footer, course.root / "footer.ipynb")
    result = formgrader(course, IncludeHeaderFooter={"footer": str(course.root / "footer.ipynb")}).generate_assignment(
        "midterm"
    )
    assert not result["success"] and "has points of its own" in result["log"]


def test_settings_that_would_keep_the_statements_from_students(course):
    course.edit("course/nbgrader_config.py", "get_config()", "get_config()\nc.CourseDirectory.include = ['*.ipynb']")
    course.setup()
    result = formgrader(course).generate_assignment("midterm")
    assert not result["success"] and "would keep these statements from students" in result["log"]


def test_answers_to_the_source_notebooks_nominal_values_are_for_the_teacher(graded):
    graded.hand_in("s02", answered(nbformat.read(graded.source, 4), {"M": "100.01 N.m", "law": "F d"}))
    assert "showed other values" in done(formgrader(graded).autograde("midterm", "s02"))
    assert graded.grades("s02") == "0? 0 1 0 0"


@pytest.mark.parametrize(
    ("spoil", "expected"),
    [
        (lambda course: course.edit("key/lever.yaml", "answer: M/2", "answer: M/"), "lever.yaml:11:"),
        (lambda course: course.edit("key/lever.yaml", "points: 2", "points: 3"), "generate_assignment midterm --force"),
        (lambda course: (course.folder / "key/midterm.issued.json").unlink(), "Restore it from a backup"),
        (lambda course: course.exam.unlink(), "is not there"),
    ],
)
def test_a_fault_in_the_exam_stops_a_regrade_before_it_removes_anything(graded, spoil, expected):
    spoil(graded)
    result = formgrader(graded).autograde("midterm", "s01")
    assert (result["success"], expected in result["log"]) == (False, True), result
    assert (graded.root / "autograded/s01/midterm/midterm.ipynb").is_file()
    assert graded.grades("s01") == "2 1 1 1 0?"


def test_mending_the_exam_regrades_on_the_same_values(graded):
    graded.edit("key/lever.yaml", "answer: M/2", "answer: M/3")
    assert "autograde midterm --force" in graded.marks().err
    for old, new in (("points: 2", "points: 3"), ("max: 997 N", "max: 201 N")):
        graded.edit("key/lever.yaml", old, new)
    done(formgrader(graded).generate_assignment("midterm"))
    done(formgrader(graded).autograde("midterm", "s01"))
    assert graded.grades("s01") == "3 0 1 1 0?"
    graded.edit("key/lever.yaml", "id: law", "id: rule")
    assert "cannot add, remove or rename" in formgrader(graded).generate_assignment("midterm")["log"]
    assert (graded.root / "release/midterm/midterm.ipynb").is_file()


@pytest.mark.parametrize("file", ["midterm.ipynb", "mine.ipynb"])
def test_a_manual_grade_is_flagged_when_its_answer_changes(graded, file):
    (graded.root / "submitted/s01/midterm/midterm.ipynb").unlink()
    with graded.gradebook() as gradebook:
        for name in ("why", "half"):
            grade = gradebook.find_grade(f"lever-{name}", "midterm", "midterm", "s01")
            grade.manual_score, grade.needs_manual_grade = 0.5, False
    graded.hand_in(
        "s01", answered(graded.handout("s01"), graded.right_answers("s01") | {"why": "I changed my mind."}), file
    )
    for _ in range(2):
        done(formgrader(graded).autograde("midterm", "s01"))
        assert graded.grades("s01") == "2 0.5 1 1 0.5?"


def test_late_penalties_and_extra_credit_reach_marks_json(graded):
    with graded.gradebook() as gradebook:
        gradebook.update_or_create_assignment("midterm", duedate="2020-01-01 00:00:00 UTC")
        gradebook.find_grade("lever-M", "midterm", "midterm", "s01").extra_credit = 0.5
    assert json.loads(graded.marks().out)["students"][0]["points"] == 5.5
    graded.hand_in("s01", b"2020-01-02 00:00:00 UTC", "timestamp.txt")
    done(formgrader(graded).autograde("midterm", "s01"))
    marks = json.loads(graded.marks().out)
    assert (marks["students"][0]["points"], marks["students"][0]["late_penalty"]) == (0, 5.5)
    assert marks["absent"] == ["s02", "s03"]


def test_notebooks_from_an_lms_are_collected_by_name(course, run, write):
    (course.folder / "key/roster.csv").write_text("student,name\ns01,First Example\ns02,Second Example\ns03,\ns04,\n")
    course.setup()
    done(formgrader(course).generate_assignment("midterm"))
    files = {
        "First Example_77_assignsubmission_file/midterm (1).ipynb": "s01",
        "examplesecond_LATE_55_99_midterm.ipynb": "s02",
        "nobody.ipynb": "s03",
        "s04/a.ipynb": "s04",
        "s04/b.ipynb": "s03",
    }
    for name, student in files.items():
        write(f"lms/{name}", nbformat.writes(answered(course.handout(student), course.right_answers(student))).encode())
    result = run("nbgrader", "collect", course.exam, course.folder / "lms", "--course", course.root)
    assert "nobody.ipynb: note: Its name" in result.err
    assert "`s04` has several notebooks" in result.err
    assert sorted(path.name for path in (course.root / "submitted").iterdir()) == ["s01", "s02"]
    done(formgrader(course).autograde("midterm", "*"))
    assert [course.grades(student) for student in ("s01", "s02")] == ["2 1 1 1 0"] * 2
    write("lms/examplesecond_LATE_55_99_midterm.ipynb", "{}")
    assert (
        "`s02` already has another"
        in run("nbgrader", "collect", course.exam, course.folder / "lms", "--course", course.root).err
    )


def test_a_login_in_the_roster_and_a_student_of_the_gradebook(course):
    (course.folder / "key/roster.csv").write_text("student,login\n1001,First\n")
    course.setup()
    with course.gradebook() as gradebook:
        gradebook.add_student("enrolled")
    done(formgrader(course).generate_assignment("midterm"))
    for login, student in (("first", "1001"), ("enrolled", "enrolled")):
        course.hand_in(login, answered(course.handout(student), course.right_answers(student)))
        done(formgrader(course).autograde("midterm", login))
        assert course.grades(login) == "2 1 1 1 0"


def test_a_one_of_shares_its_cells(course):
    lever = (course.folder / "key/lever.yaml").read_text(encoding="utf-8")
    (course.folder / "key/crank.yaml").write_text(
        lever.replace("id: M,", "id: C,").replace("M/2", "C/4"), encoding="utf-8"
    )
    course.edit("key/exam.yaml", "[lever.yaml]", "[{one_of: [lever.yaml, crank.yaml]}]")
    course.edit("key/roster.csv", "s03", "s03\ns04\ns05")
    course.setup()
    done(formgrader(course).generate_assignment("midterm"))
    picks = set()
    for student in ("s01", "s02", "s03", "s04", "s05"):
        ((pick, variant),) = grader.load_exam(course.exam).variants(student).items()
        moment = (variant.parameters["F"] * variant.parameters["d"]).magnitude
        course.hand_in(student, answered(course.handout(student), {"M": f"{moment} N.m", "half": f"{moment / 4} N.m"}))
        done(formgrader(course).autograde("midterm", student))
        picks.add((pick, course.grades(student)))
    assert picks == {("lever", "2 0 0 0 0"), ("crank", "2 1 0 0 0")}


def test_an_exercise_alone_needs_no_code_to_show_its_statement(course):
    course.exam = course.folder / "key/lever.yaml"
    course.setup()
    done(formgrader(course).generate_assignment("lever"))
    (released,) = (course.root / "release/lever").iterdir()
    assert any("137\u00a0N" in cell.source for cell in nbformat.read(released, 4).cells if cell.cell_type == "markdown")


def test_a_handout_that_someone_worked_in_is_kept(graded):
    notebook = graded.handout("s02")
    notebook.cells.append(new_markdown_cell("Mine."))
    nbformat.write(notebook, graded.root / "handouts/s02/midterm/midterm.ipynb")
    assert "so it was kept" in done(formgrader(graded).generate_assignment("midterm"))
    assert graded.handout("s02").cells[-1].source == "Mine."


def test_fetching_again_never_touches_a_students_work(course):
    course.setup()
    done(formgrader(course).generate_assignment("midterm"))
    course.nbgrader("release_assignment", "midterm")
    home = course.home("s01")
    shutil.copytree(course.root / "release/midterm", home / "midterm")
    nbformat.write(
        answered(nbformat.read(home / "midterm/midterm.ipynb", 4), {"M": "1"}), home / "midterm/midterm.ipynb"
    )
    before = {path: path.read_bytes() for path in (home / "midterm").iterdir()}
    course.nbgrader("fetch_assignment", "midterm", "--student", "s01", "--replace", where=home)
    assert {path: path.read_bytes() for path in (home / "midterm").iterdir()} == before


def test_a_newer_notebook_from_an_lms_is_graded_and_its_feedback_released(graded, run, write):
    graded.hand_in("s01", graded.handout("s01"))
    assert "has submitted another notebook since" in graded.marks().err
    (graded.root / "submitted/s01/midterm/midterm.ipynb").unlink()
    graded.hand_in("s01", b"2020-01-02 00:00:00 UTC", "timestamp.txt")
    with graded.gradebook() as gradebook:
        gradebook.update_or_create_assignment("midterm", duedate="2020-01-01 00:00:00 UTC")
    write("lms/midterm-S01 (1).ipynb", nbformat.writes(answered(graded.handout("s01"), {"law": "F d"})).encode())
    write("lms/s02.ipynb", nbformat.writes(graded.handout("s03")).encode())
    result = run("nbgrader", "collect", graded.exam, graded.folder / "lms", "--course", graded.root)
    assert "By its name this is `s02`'s, but it shows other values" in result.err
    done(formgrader(graded).autograde("midterm", "*", force=False))
    assert graded.grades("s01") == "0 0 1 0 0"
    assert [each["points"] for each in json.loads(graded.marks().out)["students"]] == [1, 0]
    assert [each["student"] for each in formgrader(graded).get_submissions("midterm")] == ["s01", "s02"]
    done(formgrader(graded).generate_feedback("midterm"))
    (graded.folder / "exchange").mkdir()
    graded.nbgrader("release_feedback", "midterm")


def test_a_list_in_markdown_is_a_set(course):
    course.edit(
        "key/lever.yaml", "type: text, prompt: Why?, rubric: The secret rubric.", "type: set, answer: [2, 4, 5]"
    )
    course.setup()
    done(formgrader(course).generate_assignment("midterm"))
    course.hand_in("s01", answered(course.handout("s01"), {"why": "1. 2\n2. 4\n3. 5"}))
    done(formgrader(course).autograde("midterm", "s01"))
    assert course.grades("s01") == "0 0 0 0 1"


def test_questions_are_cancelled_and_given_after_grading(graded):
    with graded.gradebook() as gradebook:
        for name in ("M", "why"):
            gradebook.find_grade(f"lever-{name}", "midterm", "midterm", "s01").manual_score = 0.5
    graded.edit("key/exam.yaml", "lever.yaml", "{file: lever.yaml, cancel: M, give_points: why}")
    done(formgrader(graded).generate_assignment("midterm"))
    assert "your grade of 0.5 there was removed" in done(formgrader(graded).autograde("midterm", "s01"))
    assert graded.grades("s01") == "0 1 1 1 1"
    (student,) = json.loads(graded.marks().out)["students"]
    assert (student["points"], student["max_points"]) == (4, 4)
