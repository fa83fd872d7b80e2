"""One batch, in which each student has done something to their notebook."""

import json
from copy import deepcopy

import pytest
from courses import Course, answered, cell_of
from nbformat import from_dict
from nbformat.v4 import new_code_cell, new_markdown_cell

import grader
from grader.notebooks.course import set_up

CASES = {}


def case(grades, message=None):
    def register(edit):
        CASES[edit.__name__] = edit, grades, message

    return register


def after(notebook, name, cell):
    notebook.cells.insert(notebook.cells.index(cell_of(notebook, name)) + 1, cell)


def recording(name, text):
    output = {
        "output_type": "display_data",
        "data": {},
        "metadata": {"grader": {"cell": f"lever-{name}", "answer": text}},
    }
    return from_dict(new_code_cell("record()") | {"outputs": [output]})


@case("2 1 1 1 0")
def nothing(notebook, course):
    pass


@case("0 1 1 1 0")
def points_and_grades(notebook, course):
    cell = cell_of(notebook, "M")
    cell.source = "1 N.m"
    cell.metadata.nbgrader.update(points=50, score=50, solution=False, checksum="0", schema_version=9)
    grading = {"grade": True, "grade_id": "extra", "points": 9, "solution": False, "locked": True, "schema_version": 3}
    notebook.cells.insert(0, new_code_cell("9", metadata={"nbgrader": grading}))
    notebook.metadata.grader.update(answers={"lever-M": {"text": "x"}}, exam="elsewhere.yaml", student="nothing")


@case("0 0 1 1 0")
def statement(notebook, course):
    next(cell for cell in notebook.cells if "A force of" in cell.source).source = "A force of 1 N acts at 1 m."
    answered(notebook, {"M": "1 N.m", "half": "7 N.m"})


@case("0? 1 1 0? 0", "other values than this student's")
def copied(notebook, course):
    answers = course.right_answers("nothing")
    answers["way"] = "B" if course.right_answers("copied")["way"] == "A" else "A"
    return answered(course.handout("nothing"), answers)


@case("2 0? 1 1 0", "Question 2 has lost its answer cell")
def deleted(notebook, course):
    notebook.cells.remove(cell_of(notebook, "half"))


@case("2 1 1 1 0", "Question 1 has copies")
def duplicated(notebook, course):
    after(notebook, "M", deepcopy(cell_of(notebook, "M")))
    after(notebook, "M", deepcopy(cell_of(course.handout("duplicated"), "M")))


@case("0? 1 1 1 0", "Question 1 has several answers")
def two_guesses(notebook, course):
    after(notebook, "M", from_dict(cell_of(notebook, "M") | {"source": "1 N.m"}))


@case("2 1 1 1 0", "has its answer cell under another question")
def reversed_cells(notebook, course):
    notebook.cells.reverse()


@case("0? 0? 1 1 0", "Question 1 has its answer cell under another question")
def swapped_then_typed(notebook, course):
    first, second = (notebook.cells.index(cell_of(notebook, name)) for name in ("M", "half"))
    notebook.cells[first].metadata, notebook.cells[second].metadata = (
        notebook.cells[second].metadata,
        notebook.cells[first].metadata,
    )


@case("2 0? 1 1 0", "Question 2 has no answer, but one may be in another cell")
def typed_below(notebook, course):
    after(notebook, "half", new_markdown_cell(cell_of(notebook, "half").source))
    cell_of(notebook, "half").source = "YOUR ANSWER HERE"


@case("2 0? 1 1 0", "Question 2 has no answer")
def typed_in_the_prompt(notebook, course):
    notebook.cells[notebook.cells.index(cell_of(notebook, "half")) - 1].source += "\n12 N.m"
    cell_of(notebook, "half").source = ""


@case("2 0? 1 1 0", "in an output that was cleared")
def cleared_output(notebook, course):
    notebook.cells.insert(0, new_code_cell('x = 3\nanswer("2", x)'))
    cell_of(notebook, "half").source = "YOUR ANSWER HERE"


@case("2 0? 1 1 0", "Question 2 has several answers")
def recorded_and_typed(notebook, course):
    moment = course.moment("recorded_and_typed")
    notebook.cells[:0] = [recording("M", f"{moment * 1000} N.mm"), recording("half", "1 N.m")]


@case("2 1 1 1 0")
def retyped_cells(notebook, course):
    cell_of(notebook, "M").update(cell_type="code", outputs=[], execution_count=None)
    cell_of(notebook, "half").update(cell_type="raw", source=f"**{cell_of(notebook, 'half').source}**")
    cell_of(notebook, "law").source = "```\nF*d\n```"


@case("2 1 1 1 0")
def around_the_stub(notebook, course):
    number, unit = cell_of(notebook, "M").source.split()
    answered(notebook, {"M": f"`{number}` {unit}", "law": "`YOUR ANSWER HERE`\n\nF d"})
    answered(notebook, {name: f"`{cell_of(notebook, name).source}YOUR ANSWER HERE`" for name in ("half", "way")})


@case("2 1 1 1 0")
def no_metadata(notebook, course):
    notebook.metadata = {}
    for cell in notebook.cells:
        cell.metadata = {}


@case("2 1 1 1 0")
def odd_json(notebook, course):
    notebook.cells[:0] = [
        3,
        None,
        {"source": 5, "outputs": 1},
        {"metadata": [], "source": ["\ud800", 1], "attachments": 2},
    ]
    notebook.update(nbformat="x", metadata=[])


@case("2 1 1 1 0")
def scripts(notebook, course):
    script = "<script>alert(1)</script><img src=x onerror=alert(1)> [a](javascript:alert(1)) ![b](../../key/lever.svg)"
    data = {
        "text/html": script,
        "application/javascript": "alert(1)",
        "image/png": '"><script>alert(1)',
        "text/plain": "kept",
    }
    output = {"output_type": "display_data", "data": data, "metadata": {}}
    key = {"grader": {"for_teacher": {"cell_type": "markdown", "metadata": {}, "source": script}}}
    notebook.cells[:0] = [
        new_markdown_cell(f"My working: $x^2$ {script}", metadata=key),
        from_dict(new_code_cell("my_code()") | {"outputs": [output]}),
        from_dict({"cell_type": "raw", "metadata": {"format": "text/html"}, "source": script}),
    ]


@case("0? 1 1 1 0")
def script_as_answer(notebook, course):
    cell_of(notebook, "M").source = "<img src=x onerror=alert(1)> [a](javascript:alert(1))"


@case("0? 0? 0? 0? 0?", "This is not a whole notebook")
def cut_short(notebook, course):
    return json.dumps(notebook).encode()[:3000]


@case("0? 0? 0? 0? 0?", "it has no cells")
def not_a_notebook(notebook, course):
    return b"[]"


@case("2 1 1 1 0")
def utf16(notebook, course):
    return json.dumps(notebook, ensure_ascii=False).encode("utf-16")


@case("0? 0? 0? 0? 0", "in another cell or notebook")
def worked_in_a_copy(notebook, course):
    course.hand_in("worked_in_a_copy", notebook, "midterm-Copy1.ipynb")
    return course.handout("worked_in_a_copy")


@case("0? 1 1 1 0", "Question 1 has another answer in a copy")
def corrected_in_a_copy(notebook, course):
    course.hand_in("corrected_in_a_copy", notebook, "midterm-Copy1.ipynb")
    answered(notebook, {"M": "1 N.m"})


@case("2 1 1 1 0", "was renamed")
def renamed(notebook, course):
    pass


@case("2 1 1 1 0")
def recorded_in_the_answer_cell(notebook, course):
    cell = cell_of(notebook, "M")
    cell.update(recording("M", cell.source) | {"metadata": cell.metadata, "id": cell.id})


@case("0? 0? 0? 0? 0?", "Question 1 has no answer")
def all_in_one_cell(notebook, course):
    notebook = course.handout("all_in_one_cell")
    notebook.cells.append(new_markdown_cell("My answers: 1) 12 N.m 2) 6 N.m"))
    return notebook


@case("2 0? 1 1 0?", "Question 2 has no answer")
def cleared_output_of_a_loop(notebook, course):
    notebook.cells.insert(0, new_code_cell("for number, x in results: answer(number, x)"))
    cell_of(notebook, "half").source = ""


@case("2 0? 1 1 0")
def several_lines(notebook, course):
    cell_of(notebook, "half").source += "\nF = 3 N"


@pytest.fixture(scope="module")
def batch(tmp_path_factory):
    course = Course(tmp_path_factory.mktemp("batch"), CASES)
    set_up(grader.load_exam(course.exam), course.root, solutions=True)
    course.nbgrader("generate_assignment", "midterm")
    for student, (edit, _, _) in CASES.items():
        notebook = answered(course.handout(student), course.right_answers(student))
        course.hand_in(
            student, edit(notebook, course) or notebook, "mine.ipynb" if student == "renamed" else "midterm.ipynb"
        )
    log = course.nbgrader("autograde", "midterm")
    for student in ("scripts", "script_as_answer"):
        course.nbgrader("generate_feedback", "midterm", "--student", student)
    return course, log


@pytest.mark.parametrize("student", CASES)
def test_what_a_student_did_to_their_notebook(batch, student):
    (course, log), (_, grades, message) = batch, CASES[student]
    about = [line for line in log.splitlines() if "WARNING" in line and f"/submitted/{student}/midterm/" in line]
    assert course.grades(student) == grades
    assert message in "\n".join(about) if message else about == []


def test_scratch_cells_are_kept_as_text(batch):
    course, _ = batch
    pages = [
        (course.root / f"feedback/{each}/midterm/midterm.html").read_text(encoding="utf-8")
        for each in ("scripts", "script_as_answer")
    ]
    for expected in ("My working:", "<msup>", "my_code", "kept", "The secret reasoning."):
        assert expected in pages[0]
    for page in pages:
        assert "onerror=alert(1)&gt;" in page
        assert [
            each
            for each in ("<script>alert", "<img src=x", '<img src="x', 'href="javascript', "secret rubric")
            if each in page
        ] == []
    cells = json.loads((course.root / "autograded/scripts/midterm/midterm.ipynb").read_bytes())["cells"]
    assert "alert" not in json.dumps([cell["metadata"] for cell in cells])
