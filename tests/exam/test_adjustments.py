"""An exam that keeps some questions, reweights them, cancels them or gives their points."""

import json
import pickle
import re

import jsonschema
import pytest
import yaml
from defusedxml import ElementTree
from moodle import boxes

import grader
from grader.audit.left_out import loose_ends
from grader.audit.schema import SCHEMAS
from grader.classroom.regrade import changes
from grader.exam.exam_file import ENTRY_KEYS
from grader.lms.export import export
from grader.render.pages import preview

WINCH = """
    statement: A drum of radius {{ r }} lifts {{ F }}.
    parameters:
      F: {value: 100 N, min: 100 N, max: 900 N, step: 1 N}
      r: {value: 2 m, min: 1 m, max: 9 m, step: 1 m}
    questions:
      - {id: torque, answer: F*r, unit: N.m, points: 2}
      - {id: half, answer: torque/2, unit: N.m}
      - {id: way, type: choice, shuffle: true, choices: {up: Up, down: Down, still: Still}, answer: up}
      - {id: why, type: text, rubric: Because.}
"""
ALL_KEYS = "questions: [half, why], points: 9, cancel: [why], give_points: [half]"


@pytest.fixture
def exam_with(write):
    write("winch.yaml", WINCH)
    write("three.yaml", "questions: [{id: a, answer: 1}, {id: b, answer: 2}, {id: c, answer: 3}]")

    def exam_with(*items, head="randomize: false"):
        """An item that starts with a key of the winch's is about it."""
        lines = (f"{{file: winch.yaml, {each}}}" if re.match(r"\w+: |$", each) else each for each in items)
        return grader.load_exam(write("exam.yaml", f"{head}\nexercises:\n" + "".join(f"- {each}\n" for each in lines)))

    return exam_with


def points(exam):
    return {key: float(exam.exercises[key.split(".")[0]].questions[key.split(".")[1]].points) for key in exam.keys}


def scores(marks):
    return " ".join(f"{each.points:g}/{each.max_points:g}" for each in marks.values())


def mark(exam, **answers):
    return exam.variants()["winch"].mark(answers)


def test_kept_questions_have_the_exercises_order_and_numbers_without_gaps(exam_with):
    exam = exam_with("three.yaml", "questions: [why, winch.half]")
    assert list(exam.numbers.items())[3:] == [("winch.half", "2.1"), ("winch.why", "2.2")]
    assert list(exam.exercises["winch"].as_written.questions) == ["torque", "half", "way", "why"]


@pytest.mark.parametrize(
    ("item", "expected"),
    [
        ("points: 10", [4, 2, 2, 2]),
        ("points: {half: 0.5, why: 0}", [2, 0.5, 1, 0]),
        ("questions: [torque, half], points: 1", [0.67, 0.33]),
        ("questions: [half, torque, way], points: 8, cancel: half", [4, 0, 2]),
        ("{file: three.yaml, points: 8}", [2.67, 2.67, 2.66]),
        ("{file: three.yaml, points: 1}", [0.34, 0.33, 0.33]),
        ("{points: 6, one_of: [three.yaml, {file: winch.yaml, questions: why, points: 5}]}", [2, 2, 2, 5]),
    ],
)
def test_points(exam_with, item, expected):
    assert list(points(exam_with(item)).values()) == expected


def test_uneven_points_add_up_and_print_plainly(exam_with):
    exam = exam_with("{file: three.yaml, points: 10}", "points: 100")
    assert [each.max_points for each in exam.exercises.values()] == [10, 100]
    page, _ = preview(exam.variants().values(), "", solutions=False)
    assert re.findall(r'class="points">([\d.]+)', page) == ["3.34", "3.33", "3.33", "40", "20", "20", "20"]


def test_values_orders_codes_and_the_record_are_the_same(exam_with):
    def issued(exam):
        exam.record_file.path.unlink(missing_ok=True)
        with exam.record_file.updating() as record:
            for student in exam.sheet_codes(record, ["s1", "s2", "s3"], anonymous=2).values():
                exam.issue_into(record, student)
        return exam.record_file.path.read_text(), exam.fingerprint

    assert issued(exam_with("", head="seed: s")) == issued(exam_with(ALL_KEYS, head="seed: s"))
    assert not exam_with("", head="seed: s").variants("s1")["winch"].lost


def test_a_question_that_is_left_out_is_a_step_of_the_solution(exam_with):
    exam = exam_with("questions: [half]")
    assert scores(mark(exam, half="100 N.m")) == "1/1"
    page, problems = preview(exam.variants().values(), "", solutions=True)
    assert not problems and page.count('class="step') == 2
    with pytest.raises(grader.InputError, match="leaves out the question `torque`"):
        mark(exam, torque="200 N.m")


@pytest.mark.parametrize("typed", ["200 N.m", "7 N.m", "7 kg", "", "?!(", None])
@pytest.mark.parametrize(
    ("key", "score", "remark"), [("cancel", "0/0", "cancelled"), ("give_points", "2/2", "Everyone")]
)
def test_any_answer_gets_the_same_mark(exam_with, typed, key, score, remark):
    marks = mark(exam_with(f"{key}: [torque, why]"), torque=typed, why="Some prose.")
    torque = marks["torque"]
    assert scores(marks).startswith(score) and remark in torque.feedback and torque.answer == (typed or "")
    assert (torque.status, marks["why"].status) == ("correct", "correct")
    assert pickle.loads(pickle.dumps(torque)) == torque


@pytest.mark.parametrize("key", ["cancel", "give_points"])
def test_later_answers_still_follow_through(exam_with, key):
    exam = exam_with(f"{key}: torque")
    for torque, half, status in [
        ("30 N.m", "15 N.m", "follow_through"),
        ("30 N.m", "16 N.m", "incorrect"),
        ("thirty", "15 N.m", "review"),  # nobody else would look at it
        ("thirty", "100 N.m", "correct"),
    ]:
        assert mark(exam, torque=torque, half=half)["half"].status == status


def graded(exam, write, table):
    marks = grader.grade(exam, write("answers.csv", table))
    return marks, "\n".join(each.message for each in marks.notices)


def test_a_class_has_nothing_to_review_and_absent_students_stay_absent(exam_with, write):
    write("roster.csv", "student\nann\nbob\ncat\ndan")
    exam = exam_with("give_points: torque, cancel: [way, why]", head="randomize: false\nroster: roster.csv")
    marks, notices = graded(exam, write, "student,torque,half\nann,1 N.m,100 N.m\nann,2 N.m,\nbob,?!(,\ncat,,\n")
    assert [(each.student.id, each.points, each.max_points) for each in marks.results] == [
        ("ann", 3, 3),
        ("bob", 2, 3),
        ("cat", 2, 3),
    ]
    assert [each.id for each in marks.absent] == ["dan"] and not marks.review.rows
    assert "Only blanks were handed in by cat," in notices and "No answers were found" not in notices


@pytest.mark.parametrize("table", ["student,M,m\nann,5,2", "student,question,answer\nann,e.M,5\nann,m,2"])
def test_answers_to_a_question_that_is_left_out_are_reported_and_go_to_no_other(exam_with, write, table):
    write("e.yaml", "questions: [{id: M, answer: 1}, {id: m, answer: 2}]")
    marks, notices = graded(exam_with("{file: e.yaml, questions: m}"), write, table)
    assert scores(marks.results[0].marks) == "1/1" and "The exam leaves out `e.M`" in notices


def test_an_answer_that_only_another_exercise_of_a_one_of_asks_for(exam_with, write):
    write("e.yaml", "questions: [{id: a, answer: 1}, {id: b, answer: 2}]")
    exam = exam_with("{one_of: [{file: e.yaml, questions: a}, three.yaml]}")
    assert "was given `e`, where the exam leaves it out" in graded(exam, write, "student,a,b\nann,1,2")[1]


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ("", "cancel: torque", [("torque", 0, 0, "The question is cancelled.")]),
        ("", "give_points: [torque, half]", [("torque", 0, 2, "Everyone is given its points.")]),
        ("give_points: torque", "", [("torque", 2, 0, "Its points are no longer given to everyone.")]),
        ("cancel: half", "", [("half", 0, 1, "The question is no longer cancelled.")]),
        ("", "points: {half: 3}", [("half", 1, 3, "`half`: points `1` → `3`.")]),
        (
            "",
            "questions: [half, way, why]",
            [
                (
                    "half",
                    1,
                    0,
                    "The exam now leaves out torque, so nothing follows from the answer there. "
                    "(follow_through → incorrect)",
                ),
                ("torque", 0, None, "The exam now leaves the question out."),
            ],
        ),
    ],
)
def test_regrading_says_what_changed(exam_with, write, before, after, expected):
    table = "student,torque,half\nann,30 N.m,15 N.m"
    earlier = json.loads(json.dumps(graded(exam_with(before), write, table)[0].as_json()))
    found = changes(earlier, graded(exam_with(after), write, table)[0])
    assert [(each.question.removeprefix("winch."), each.before, each.after, each.why) for each in found] == expected


@pytest.mark.parametrize("key", ["cancel", "give_points"])
def test_a_ruling_starts_no_alarm_about_copying(exam_with, write, key):
    names = "abcdef"
    drawn = ", ".join(f"{each}: {{min: 100, max: 90000, step: 1}}" for each in names)
    asked = ", ".join(f"{{id: q{each}, answer: {each} + 3.7}}" for each in names)
    write("e.yaml", f"parameters: {{{drawn}}}\nquestions: [{asked}]")
    plain = exam_with("e.yaml", head="seed: s")
    rows = [f"s{n}," + ",".join(plain.variants(f"s{n or 1}")["e"].model_answers.values()) for n in range(20)]
    table = "\n".join(["student,qa,qb,qc,qd,qe,qf", *rows])
    ruled = exam_with(f"{{file: e.yaml, {key}: [qa, qb, qc, qd, qe]}}", head="seed: s")
    flagged = [
        [each.student.id for each in graded(exam, write, table)[0].results if each.flags] for exam in (plain, ruled)
    ]
    assert flagged == [["s0"], []]


def test_an_export_carries_the_points_keeps_its_tags_and_lists_what_it_cannot_do(exam_with):
    def exported(keys):
        exam = exam_with(keys, head="seed: s")
        exam.record_file.path.unlink(missing_ok=True)
        content, plan = export(exam, "moodle", 1)
        cloze = next(each for each in ElementTree.fromstring(content) if each.get("type") == "cloze")
        return [weight for weight, _ in boxes(cloze)], exam.record_file.path.read_text(), plan.losses

    weights, record, losses = exported("points: 10, cancel: half, give_points: way")
    assert weights == [4, 0, 2] and record == exported("")[1]
    assert [names for what, names in losses.items() if "cancelled" in what] == [["winch.half"]]
    assert [names for what, names in losses.items() if "give everyone" in what] == [["winch.way"]]
    assert exported("questions: [half, way]")[0] == [1, 1]


def test_an_answer_key_is_checked_against_the_exercise_as_written(exam_with, write, run):
    write("answer_keys/winch.yaml", "cases: [{references: {torque: '200,000 N.mm'}, refuse: {half: 3 N.m}}]")
    assert run("check", exam_with(ALL_KEYS, head="seed: s\nlanguage: fr").path, "--variants", 5).status == 0


@pytest.mark.parametrize(
    ("item", "message"),
    [
        ("cancel: [torqe]", "`winch` has no question `torqe`. Did you mean `torque`?"),
        ("questions: [zzz]", "Its questions are: torque (2.1), half (2.2), way (2.3), why (2.4)."),
        ("points: {haf: 1}", "Did you mean `half`?"),
        ("cancel: [2.3]", "not by its number. For 2.3, write `way`."),
        ("questions: [half, why], give_points: 2.2", "For 2.2, write `why`."),
        ("cancel: [1.1]", "has no question `1.1`. Name a question by its id, not by its number."),
        ("cancel: 'half, way'", "Write several between brackets"),
        ("cancel: {half: true}", "A list is needed"),
        ("cancel: [half], give_points: [way, half]", "`half` is under both `cancel` and `give_points`."),
        ("questions: [half], cancel: [way]", "`way` is not under `questions`"),
        ("questions: [half, half]", "twice"),
        ("points: {half: 1, winch.half: 2}", "twice"),
        ("questions: []", "No question of `winch` is left."),
        ("points: -1", "from 0 to 10000"),
        ("points: {half: -1}", "from 0 to 10000"),
        ("points: 50%", "from 0 to 10000"),
        ("points: {half: 1,5}", "decimal point"),
        ("points: [1, 2]", "the exercise's total"),
        ("points: 1.005", "two decimals"),
        ("points: 0.02", "too small to share"),
        ("cancell: [half]", "Did you mean `cancel`?"),
        ("{cancel: [half]}", "Name the exercise"),
        ("{one_of: [winch.yaml], cancel: [half]}", "Put this with the exercise"),
        ("{one_of: []}", "Write an exercise's file here"),
        ("{file: bank:control-margins, questions: [PM]}", "picks in `gain`. Keep that one too."),
    ],
)
def test_a_fault_is_told_once_with_its_line(exam_with, item, message):
    with pytest.raises(grader.ExerciseError) as error:
        exam_with("three.yaml", item)
    (problem,) = error.value.problems
    assert message in problem.message and problem.place.line == 4


@pytest.mark.parametrize(
    "item", ["cancel: [torque, half, way, why]", "points: 0", "{one_of: [winch.yaml, {file: three.yaml, points: 0}]}"]
)
def test_an_exam_with_no_points_left_is_refused(exam_with, write, item):
    with pytest.raises(grader.ExerciseError, match=r"exam.yaml:3:\d+: No points are left"):
        exam_with(item)
    write("e.yaml", "questions: [{id: q, answer: 1}]")
    assert exam_with(item, "e.yaml").keys[-1] == "e.q"


@pytest.mark.parametrize(
    ("keys", "warning"),
    [
        ("prompt: 'Use question 1.'", "which is `M_A`"),
        ("prompt: 'Comme à la question n° 2.'", "`other` has another number"),
        ("prompt: 'Halve $M_{A}$.'", "The prompt of `last` uses `M_A`"),
        ("prompt: {en: Halve it., fr: Divisez M_A.}", "uses `M_A`"),
        ("solution: 'Half of $M_A = {{ M_A }}$.'", "The solution of `last` uses `M_A`"),
        ("hints: ['Take `M_A`.']", "A hint of `last`"),
        ("solution: 'Half of $M_A = 2 F = {{ M_A }}$.'", None),
        ("prompt: 'Halve $M_A$, which is {{ M_A }}.'", None),
        ("prompt: 'With the previous result and $M_B$, in $\\mathrm{MA}$.'", None),
    ],
)
def test_a_text_that_leans_on_a_question_that_is_left_out(exam_with, write, keys, warning):
    write(
        "e.yaml",
        "statement: '{{ F }}'\nparameters: {F: 3}\nquestions:\n- {id: M_A, answer: 2*F}\n- {id: other, answer: F}\n"
        f"- {{id: last, answer: M_A/2, {keys}}}",
    )
    found = list(loose_ends(exam_with("{file: e.yaml, questions: [other, last]}").exercises["e"]))
    assert [(each.place.line, warning in each.message) for each in found] == [(6, True)] * bool(warning)


def test_the_question_before_is_left_out_with_the_value_that_it_showed(exam_with, write):
    questions = "[{id: a, answer: 2*F, prompt: 'Double {{ F }}.'}, {id: b, answer: a + 1, prompt: En déduire b.}]"
    write("e.yaml", f"parameters: {{F: 3}}\nquestions: {questions}")
    hidden, previous = loose_ends(exam_with("{file: e.yaml, questions: b}").exercises["e"])
    assert "`F` is needed to answer" in hidden.message and "the question before it, `a`" in previous.message


@pytest.mark.parametrize(
    ("item", "warning"),
    [
        ("pipe-colebrook, questions: [V]", "says “in that pipe”, but the exam leaves out the question before it"),
        ("power-factor, questions: [Zm]", "The statement says “last two questions”, but the exam leaves out `I_new`."),
        ("pipe-colebrook, questions: [size, V, Re]", None),
    ],
)
def test_exercises_of_the_bank_that_are_cut_short(exam_with, item, warning):
    found = [each.message for each in loose_ends(exam_with(f"{{file: bank:{item}}}").slots[0][0])]
    assert any(warning in each for each in found) if warning else not found


def test_the_manuals_example_loads_and_fits_the_schema(write, request):
    page = (request.config.rootpath / "docs/exams.md").read_text(encoding="utf-8")
    example = re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)[1]
    assert grader.load_exam(write("exam.yaml", example)).exercises["redex-speeds"].max_points == 4
    jsonschema.validate(yaml.safe_load(example), SCHEMAS["exam"])
    assert set(SCHEMAS["exam"]["properties"]["exercises"]["items"]["anyOf"][1]["properties"]) == set(ENTRY_KEYS)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"exercises": [{"file": "a.yaml", "points": -1}]}, SCHEMAS["exam"])
