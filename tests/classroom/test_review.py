import csv
import io
import json

import pytest

import grader

EXERCISE = """
    parameters: {a: 2}
    questions:
      - {id: q, answer: 3*a, points: 2}
      - {id: r, answer: q + 1}
      - {id: why, type: text, points: 2, rubric: Because.}
"""
ANSWERS = "student,q,r,why\n007,6,7,It is so.\nbob,six,7,It  is so.\ncat,5,6,=No idea\ndan,six,,\n"


class Course:
    def __init__(self, run, write, folder):
        self.run, self.write, self.out = run, write, folder / "out"
        self.exercise, self.answers = write("e.yaml", EXERCISE), write("a.csv", ANSWERS)
        self.review = self.out / "review.csv"
        self.grade()

    def grade(self, *options):
        self.last = self.run("grade", self.exercise, self.answers, "--out", self.out, *options)
        students = json.loads((self.out / "marks.json").read_text(encoding="utf-8"))["students"]
        self.students = {each["id"]: each for each in students}
        return {name: each["points"] for name, each in self.students.items()}

    def rows(self):
        text = self.review.read_text(encoding="utf-8-sig")
        return list(csv.DictReader(io.StringIO(text), delimiter=text[7]))

    def save(self, rows, encoding="utf-8", delimiter=","):
        with self.review.open("w", encoding=encoding, newline="") as file:
            writer = csv.DictWriter(file, dict.fromkeys(key for row in rows for key in row), delimiter=delimiter)
            writer.writeheader()
            writer.writerows(rows)

    def decide(self, student, question, **cells):
        rows = self.rows()
        row = next((row for row in rows if (row["student"], row["question"]) == (student, f"e.{question}")), None)
        row.update(cells) if row else rows.append({"student": student, "question": question, **cells})
        self.save(rows)

    def files(self):
        return {path: path.read_bytes() for path in self.out.rglob("*.*")}


@pytest.fixture
def course(run, write, tmp_path):
    return Course(run, write, tmp_path)


def test_identical_answers_are_listed_once(course):
    assert [
        (row["student"], row["question"], row["answer"], row["reference"], row["also"]) for row in course.rows()
    ] == [
        ("bob", "e.q", "six", "6", "same: dan"),
        ("007", "e.why", "It is so.", "Because.", "same: bob"),
        ("cat", "e.why", "'=No idea", "Because.", ""),
    ]


def test_decisions_are_applied_shared_and_kept(course):
    course.decide("007", "why", points="1,5", comment="- Bien, très.", mine="keep me")
    course.decide("bob", "q", points="100%")
    expected = {"007": 4.5, "bob": 4.5, "cat": 1, "dan": 2}
    assert course.grade() == expected
    mark = course.students["bob"]["marks"]["e.why"]
    assert (mark["decided"], mark["comment"], mark["credit"]) == (True, "- Bien, très.", 0.75)
    before = course.files()
    assert course.grade() == expected
    assert course.files() == before
    assert course.rows()[-1]["mine"] == "keep me"
    course.write("a.csv", ANSWERS + "eve,,,It is so.\n")
    assert course.grade() == expected | {"eve": 1.5}


def test_a_row_that_the_teacher_adds_is_for_that_student_alone(course):
    course.decide("7", "r", points="0", comment="Copied.")
    course.decide("bob", "q", points="2")
    course.decide("dan", "q", points="0.5")
    assert course.grade() == {"007": 2, "bob": 3, "cat": 1, "dan": 0.5}


def test_a_copied_row_is_a_new_decision(course):
    rows = course.rows()
    course.save([*rows, rows[0] | {"student": "cat", "points": "1"}])
    assert course.grade() == {"007": 3, "bob": 1, "cat": 2, "dan": 0}


def test_a_comment_alone_decides_nothing(course):
    course.decide("cat", "why", comment="See me.")
    course.grade()
    mark = course.students["cat"]["marks"]["e.why"]
    assert (mark["status"], mark["comment"], len(course.rows())) == ("review", "See me.", 3)


@pytest.mark.parametrize(("encoding", "delimiter"), [("cp1252", ";"), ("utf-16", "\t"), ("utf-8-sig", ",")])
def test_a_spreadsheet_may_save_it_and_mangle_its_cells(course, encoding, delimiter):
    rows = course.rows()
    rows[1] |= {"student": "7,00E+00", "answer": "#NAME?", "points": "2", "comment": "Très bien"}
    course.save(rows[::-1], encoding, delimiter)
    assert course.grade()["007"] == 5
    assert (course.rows()[-1]["student"], course.rows()[-1]["comment"]) == ("007", "Très bien")


def test_a_decision_whose_answer_changed_is_flagged_and_kept(course):
    course.decide("007", "why", points="2", comment="Good.")
    course.write("a.csv", ANSWERS.replace("6,7,It is so.", "6,7,It is not."))
    assert course.grade() == {"007": 3, "bob": 3, "cat": 1, "dan": 0}
    assert [flag["kind"] for flag in course.students["007"]["flags"]] == ["decision_outdated"]
    assert [(row["answer"], row["points"]) for row in course.rows() if row["student"] == "007"] == [
        ("It is not.", ""),
        ("It is so.", "2"),
    ]
    course.decide("007", "why", points="1")
    assert (course.grade()["007"], course.students["007"]["flags"]) == (4, [])


def test_an_added_row_is_about_the_answer_that_the_teacher_saw(course):
    course.decide("cat", "q", points="1")
    course.write("a.csv", ANSWERS.replace("cat,5", "cat,6"))
    course.grade()
    assert (course.students["cat"]["marks"]["e.q"]["points"], len(course.students["cat"]["flags"])) == (2, 1)


def test_decisions_survive_a_mended_exercise_and_a_missing_student(course):
    course.decide("bob", "q", points="1")
    course.decide("cat", "why", points="2")
    course.write("e.yaml", EXERCISE.replace("3*a, points: 2", "4*a, points: 4"))
    course.write("a.csv", ANSWERS.replace("cat,5,6,=No idea\n", ""))
    assert course.grade()["dan"] == 2
    assert "scaled" in course.last.err and "no longer among the marks" in course.last.err
    course.write("a.csv", ANSWERS)
    assert course.grade()["cat"] == 3


@pytest.mark.parametrize(
    ("student", "question", "points", "says"),
    [
        ("bob", "q", "3", "review.csv:2: `e.q` is out of 2"),
        ("bob", "q", "1/2", "not `1/2`"),
        ("bob", "q", "-1", "not `-1`"),
        ("bobb", "q", "1", "Did you mean `bob`"),
        ("bob", "qq", "1", "has no question `qq`"),
    ],
)
def test_a_bad_decision_stops_everything(course, student, question, points, says):
    course.decide(student, question, points=points)
    before = course.files()
    course.grade()
    assert (course.last.status, course.files()) == (1, before)
    assert says in course.last.err


def test_a_decimal_comma_that_splits_a_row_is_refused(course):
    course.review.write_text(course.review.read_text(encoding="utf-8").replace("six,,", "six,0,5,"), encoding="utf-8")
    course.grade()
    assert "a cell too many" in course.last.err


def test_work_on_paper_is_reviewed_for_each_student(course):
    course.write("e.yaml", EXERCISE.replace("type: text", "type: text, on_paper: true"))
    course.grade()
    assert [row["student"] for row in course.rows() if row["question"] == "e.why"] == ["007", "bob", "cat", "dan"]


def test_a_dry_run_says_what_would_change_and_why(course):
    course.write("e.yaml", EXERCISE.replace("3*a", "3*a - 1"))
    course.write("a.csv", ANSWERS.replace("dan,six,,", "dan,six,6,"))
    before = course.files()
    course.grade("--dry-run", "--json")
    changes = {(each["student"], each["question"]): each for each in json.loads(course.last.out)["changes"]}
    assert course.files() == before
    assert {key: (each["before"], each["after"]) for key, each in changes.items()} == {
        ("007", "e.q"): (2, 0),
        ("bob", "e.r"): (1, 0),
        ("cat", "e.q"): (0, 2),
        ("dan", "e.r"): (0, 1),
    }
    assert changes["bob", "e.r"]["why"] == "`q`: answer `3*a` → `3*a - 1`. (correct → incorrect)"
    assert "is now `6`" in changes["dan", "e.r"]["why"]
    course.grade()
    assert "4 mark(s) differ" in course.last.out
    course.grade()
    assert "No mark differs" in course.last.out


def test_a_changed_setting_is_named(course):
    course.write("e.yaml", "    marking: {tolerance: 20%}" + EXERCISE)
    course.grade()
    assert "`q`: tolerance `1%` → `20%`" in course.last.out


def test_identical_answers_after_different_slips_are_decided_apart(course):
    course.write("a.csv", "student,q,r\nada,9,it is 10 then\nbob,6,it is 10 then\ncat,six,3\n")
    course.grade()
    rows = {row["student"]: row for row in course.rows()}
    assert [rows[name]["also"] for name in ("ada", "bob")] == ["", ""]
    assert "their own answer to question\u00a01 (9)" in rows["ada"]["why"]
    assert "may follow from it: question\u00a02" in rows["cat"]["why"]


@pytest.mark.parametrize("is_deleted", [True, False])
def test_a_lost_or_older_file_stops_the_regrade(course, is_deleted):
    older = course.review.read_bytes()
    course.decide("bob", "q", points="2")
    course.decide("cat", "why", points="1")
    decided = course.grade()
    course.review.unlink() if is_deleted else course.review.write_bytes(older)
    assert (course.grade(), course.last.status) == (decided, 1)
    backup = course.out / "backups/review-0001.csv"
    assert str(backup) in course.last.err
    assert course.grade("--drop-decisions")["bob"] == 1
    course.review.write_bytes(backup.read_bytes())
    assert course.grade() == decided


def test_points_typed_after_the_total_changed_are_out_of_the_new_one(course):
    course.decide("cat", "why", points="1")
    course.grade()
    course.write("e.yaml", EXERCISE.replace("text, points: 2", "text, points: 6"))
    assert course.grade()["cat"] == 4 and "was scaled" in course.last.out
    course.decide("cat", "why", points="5")
    assert course.grade()["cat"] == 6


def test_a_shared_decision_moves_to_a_renamed_question(course):
    course.decide("007", "why", points="2")
    course.grade()
    course.write("e.yaml", EXERCISE.replace("id: why", "id: how"))
    course.write("a.csv", ANSWERS.replace("why", "how"))
    course.grade()
    assert "`e.why` is no longer among the marks" in course.last.err
    course.save([row | {"question": row["question"].replace("e.why", "how")} for row in course.rows()])
    assert course.grade() == {"007": 5, "bob": 3, "cat": 1, "dan": 0}


def test_the_rubric_is_not_on_a_students_page(course):
    assert "Because" not in (course.out / "feedback/bob.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("question", "typed", "rows"),
    [
        ("q", "six", 1),
        ("q", "6,5 zorg", 1),
        ("q", "1,500 zorg", 2),
        ("q", "8.10^5 zorg", 2),
        ("q", "max(2,5) zorg", 2),
        ("law", "f(2,5) ((", 2),
        ("why", "About 2,5.", 1),
        ("why", "About 1,500.", 2),
    ],
)
def test_identical_answers_in_two_languages_are_one_unless_they_differ_in_meaning(write, question, typed, rows):
    source = """
        parameters: {a: 2.5}
        questions:
          - {id: q, answer: 3*a}
          - {id: law, type: expression, answer: 2*a}
          - {id: why, type: text, rubric: {en: Because., fr: Parce que.}}
    """
    answers = write("a.csv", f'student,{question}\nada,"{typed}"\nbob,"{typed}"\n')
    roster = write("r.csv", "student,language\nada,fr\nbob,en\n")
    marks = grader.grade(
        grader.load_exam(write("e.yaml", source)), answers, roster=roster, review=answers.with_name("no")
    )
    assert len(marks.review.rows) == rows
    assert marks.review.rows[0]["reference"] in ("7.5", "2*a", "Because.")  # in the exam's language, and not Ada's
