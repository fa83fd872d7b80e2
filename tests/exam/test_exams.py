import json
from concurrent.futures import ThreadPoolExecutor

import pytest

import grader

SHAFT = """
    parameters:
      d: {min: 10 mm, max: 90 mm, step: 1 mm}
      k: 2
      steel: {rows: {S1: {Re: 100 MPa}, S2: {Re: 200 MPa}}}
    tables: {t: {columns: [x, y], rows: [[0, 0], [10, 50]]}}
    questions:
      - {id: twice, answer: k*d, unit: mm}
      - {id: limit, answer: "steel.Re*interp(t.y, k)", unit: MPa}
      - {id: pick, type: choice, shuffle: true, choices: {aa: x, bb: y, cc: z}, answer: bb}
"""
EXAM = "id: mid\nseed: s\nexercises:\n  - shaft.yaml\n  - one_of: [a.yaml, b.yaml]\n"
CLASS = [f"s{n}" for n in range(12)]


@pytest.fixture
def exam(write):
    write("shaft.yaml", SHAFT)
    write("a.yaml", "questions: [{id: q, answer: 1}]")
    write("b.yaml", "questions: [{id: q, answer: 2}]")
    return write("exam.yaml", EXAM)


def answers(path):
    exam = grader.load_exam(path)
    return {s: {name: variant.model_answers for name, variant in exam.variants(s).items()} for s in CLASS}


def test_each_student_gets_a_variant_of_each_slot(exam):
    loaded = grader.load_exam(exam)
    assert {tuple(loaded.variants(student)) for student in CLASS} == {("shaft", "a"), ("shaft", "b")}
    alone = grader.load_exercise(exam.with_name("shaft.yaml")).variant("s1", seed="s")
    assert loaded.variants("s1")["shaft"].model_answers == alone.model_answers


def test_the_nearest_marking_key_wins_and_the_exam_sets_the_language(write):
    write(
        "a.yaml",
        "marking: {tolerance: 5%}\nquestions: [{id: p, answer: 1 m, unit: m}, {id: q, answer: 1, tolerance: 1%}]",
    )
    path = write(
        "e.yaml", "language: fr\nrandomize: false\nmarking: {tolerance: 9%, missing_unit: 0.2}\nexercises: [a.yaml]"
    )
    variant = grader.load_exam(path).variants("ada")["a"]
    marks = variant.mark({"p": "1,040", "q": "1,04"})
    assert (marks["p"].credit, marks["q"].credit) == (0.2, 0)
    assert variant.mark({"p": "1,06 m"})["p"].feedback.startswith("Réponse lue")
    assert variant.mark({"p": "1,06 m"})["p"].credit == 0


def test_no_edit_changes_what_was_issued(exam, write):
    before = answers(exam)
    grader.load_exam(exam).issue(CLASS)
    edited = SHAFT.replace("90 mm", "20 mm").replace("k: 2", "k: 3").replace("100 MPa", "1 MPa").replace("50]", "70]")
    write("shaft.yaml", edited.replace("shuffle: true", "shuffle: false"))
    write("exam.yaml", EXAM.replace("seed: s", "seed: other").replace("id: mid", "id: renamed"))
    assert answers(exam) == before
    grader.load_exam(exam).issue(["late", *CLASS])
    assert answers(exam) == before
    record = json.loads(exam.with_name("mid.issued.json").read_text(encoding="utf-8"))
    assert (record["format"], len(record["students"])) == (1, 13)


def test_a_mended_formula_uses_the_issued_values(exam, write):
    d = grader.load_exam(exam).issue(["ada"])["ada"]["shaft"].parameters["d"].m_as("mm")
    write("shaft.yaml", SHAFT.replace("k*d", "k*d + extra").replace("k: 2", "k: 2\n      extra: 1 mm"))
    assert grader.load_exam(exam).variants("ada")["shaft"].references["twice"].m_as("mm") == 2 * d + 1


@pytest.mark.parametrize(
    ("edits", "question"),
    [
        ({"k*d": "k*D", "  d:": "  D:"}, "twice"),
        ({" mm,": " s,", " mm}": " s}"}, "twice"),
        ({"bb": "dd"}, "pick"),
        ({"steel.Re": "steel.Rp", "Re: 100": "Rp: 150", "Re: 200": "Rp: 250"}, "limit"),
        ({"      k: 2\n": "", "    tables:": "    let: {k: 3}\n    tables:", "t.y, k": "t.y, 2"}, "twice"),
        ({"k: 2": "m: 3", "k*d": "m*d", "t.y, k": "t.y, 2"}, "twice"),
        ({"[x, y]": "[x, z]", "t.y": "t.z"}, "limit"),
    ],
)
def test_what_the_record_cannot_supply_is_left_for_review(exam, write, edits, question):
    typed = grader.load_exam(exam).issue(["ada"])["ada"]["shaft"].model_answers
    source = SHAFT
    for old, new in edits.items():
        source = source.replace(old, new)
    write("shaft.yaml", source)
    marks = grader.load_exam(exam).variants("ada")["shaft"].mark(typed)
    assert {name: mark.status for name, mark in marks.items() if mark.status != "correct"} == {question: "review"}


def test_a_renamed_exercise_is_not_drawn_afresh(exam, write):
    grader.load_exam(exam).issue(["ada"])
    write("shaft.yaml", "    id: axle" + SHAFT)
    with pytest.raises(grader.ExerciseError, match="id: shaft"):
        grader.load_exam(exam).variants("ada")


def test_a_copied_exam_does_not_take_the_record_of_the_first(exam, write):
    grader.load_exam(exam).issue(["ada"])
    with pytest.raises(grader.ExerciseError, match=r"belongs to exam\.yaml"):
        grader.load_exam(write("resit.yaml", EXAM)).variants("ada")


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("", "damaged"),
        ("[]", "damaged"),
        ('{"format": 2}', "newer"),
        ('{"format": 1, "students": {"a": 1}}', "damaged"),
    ],
)
def test_a_bad_record_is_refused_and_kept(exam, write, content, says):
    record = write("mid.issued.json", content)
    with pytest.raises(grader.ExerciseError, match=says):
        grader.load_exam(exam).issue(["ada"])
    assert record.read_text() == content


def test_a_record_of_format_1_opens(exam, write):
    write(
        "mid.issued.json",
        """{"format": 1, "exam_file": "exam.yaml", "tables": {"t1": {"x": ["0", "10"], "y": ["0", "5"]}},
        "students": {"ada": {"b": {"values": {}, "tables": {}, "choices": {}}, "shaft": {
          "values": {"d": "7 mm", "k": "4", "steel": "S9", "steel.Re": "3 MPa"},
          "tables": {"t": "t1"}, "choices": {"pick": ["cc", "aa", "bb"]}}}}}""",
    )
    variants = grader.load_exam(exam).variants("ada")
    assert list(variants) == ["shaft", "b"]
    assert variants["shaft"].model_answers == {"twice": "28 mm", "limit": "6 MPa", "pick": "C"}


def test_simultaneous_issues_lose_nobody(exam):
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda student: grader.load_exam(exam).issue([student]), CLASS))
    assert set(json.loads(exam.with_name("mid.issued.json").read_text())["students"]) == set(CLASS)


def test_an_exam_reports_its_faults_and_those_of_its_exercises(exam, write):
    write("a.yaml", "questions: [{id: q, answer: x}]")
    write("exam.yaml", "scale: 0\nexercises: [a.yaml, shatf.yaml, b.yaml, b.yaml]")
    with pytest.raises(grader.ExerciseError) as error:
        grader.load_exam(exam)
    for expected in ("a.yaml:1:29", "needs a `seed`", "`scale`", "Did you mean `shaft.yaml`", "already has"):
        assert expected in str(error.value)


@pytest.mark.parametrize(
    ("before", "edit", "status"),
    [
        (
            "parameters: {w: {choices: [hot]}}\nquestions: [{id: q, answer: 'if(w == \"hot\", 1, 2)'}]",
            ("hot", "warm"),
            "review",
        ),
        ("units: {box: 8 kg}\nparameters: {n: 3 box}\nquestions: [{id: q, answer: n, unit: kg}]", ("8", "9"), "review"),
        ("parameters: {k: 2}\nquestions: [{id: q, answer: k}]", ("parameters", "let"), "correct"),
        ("parameters: {kk: 2}\nquestions: [{id: q, answer: kk}]", ("kk", "m"), "correct"),
    ],
)
def test_other_edits_after_issuing(write, before, edit, status):
    write("a.yaml", before)
    path = write("exam.yaml", "seed: s\nexercises: [a.yaml]")
    typed = grader.load_exam(path).issue(["ada"])["ada"]["a"].model_answers
    write("a.yaml", before.replace(*edit))
    assert grader.load_exam(path).variants("ada")["a"].mark(typed)["q"].status == status


@pytest.mark.parametrize(("choice", "status"), [("cc", "correct"), ("dd", "review")])
def test_a_renamed_choice_question_is_not_shuffled_afresh(exam, write, choice, status):
    issued = grader.load_exam(exam).issue(CLASS)
    write("shaft.yaml", SHAFT.replace("id: pick", "id: chosen").replace("cc", choice))
    for student, variants in issued.items():
        marks = (
            grader.load_exam(exam).variants(student)["shaft"].mark({"chosen": variants["shaft"].model_answers["pick"]})
        )
        assert marks["chosen"].status == status
