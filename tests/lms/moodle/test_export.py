import base64
import json
import re
import unicodedata
from pathlib import Path

import pint
import pytest
from moodle import SHARES, boxes, categories, datasets, filled, mark_box, mark_calculated, summary, write_report

import grader
from grader.exercise.paths import bank_files

BANK = [name for name in bank_files() if "/" not in name]
DRAWN, FIXED = "midterm/01 shaft (3.5 points)", "midterm/00 add all at once/01 shaft"
DAY = "21 December 2026  9:{:02} AM"


def moment_in(text):
    """In N·m, from the numbers that the student reads."""
    force, length = re.search(r"force of ([\d. ]+) N acts at \\\(d = (?:\\text\{)?([\d.]+)", text).groups()
    return float(force.replace(" ", "")) * float(length)


def edit(name, old, new):
    assert old in Path(name).read_text()
    Path(name).write_text(Path(name).read_text().replace(old, new))


def test_a_cloze_question_for_each_variant(export):
    found = categories(export("moodle"))
    assert {name: [each.get("type") for each in questions] for name, questions in found.items()} == {
        DRAWN: ["cloze"] * 4,
        FIXED: ["essay", "essay", "description"],
    }
    assert len({moment_in(summary(each)) for each in found[DRAWN]}) == 4
    for question in found[DRAWN]:
        moment, ((first, whole), (second, half), (third, way)) = moment_in(summary(question)), boxes(question)
        assert (first, second, third) == (4, 1, 2)
        tried = (0.9899, 0.9901, 1.0099, 1.0101, 0.5, 2)
        assert [mark_box(whole, moment / 1000 * each) for each in tried] == [0, 1, 1, 0, 0.25, 0.35]
        assert [mark_box(half, each) for each in (0.49 - moment / 2, -float(f"{moment / 2:.2g}"), moment / 2)] == [
            1,
            1,
            0,
        ]
        assert whole[1][2] == r"Not <span>\(\frac{1}{2}\rbrace \)</span> ~ #1 &amp; &lt;i&gt;so&lt;/i&gt; on."
        assert {answer[3:6]: share for share, answer, _ in way} == {"By ": 1, "Ant": 0, "Nei": 0.5}
        assert "_____ kN·m" in summary(question)
        assert "<b>{1:SA:=x} {=1+1}</b>" in summary(question)
        assert f"{moment / 1000:.3f}"[:4] in question.findtext("generalfeedback/text")
        (file,) = question.findall("questiontext/file")
        assert f'src="@@PLUGINFILE@@/{file.get("name")}"' in question.findtext("questiontext/text")
        assert "F = 1" in base64.b64decode(file.text).decode()


def test_what_moodle_cannot_mark_is_manual_and_listed(export):
    law, why, _ = categories(export("moodle"))[FIXED]
    assert re.search(r"Expected:.*F.*d", law.findtext("graderinfo/text"))
    assert "The secret rubric." in why.findtext("graderinfo/text")
    assert "See question 5 in the statement above" in summary(why)
    assert "secret" not in summary(why) + why.findtext("generalfeedback/text")
    for loss, where in (
        ("cannot mark formulas", "shaft.law"),
        ("No follow-through", "shaft.half"),
        ("precision", "shaft.half"),
    ):
        assert re.search(f"{loss}.*\n +{where}", export.result.out)


def test_with_typed_units_all_questions_share_one_dataset(export):
    ((name, questions),) = categories(export("moodle", "--form", "units")).items()
    assert name == FIXED
    assert [each.get("type") for each in questions] == ["calculated", "essay", "calculated", "multichoice", "essay"]
    whole, _, half, way, _ = questions
    assert {each.findtext("synchronize") for each in (whole, half)} == {"1"}
    assert {each.text for question in questions for each in question.findall(".//status/text")} == {"shared"}
    assert all(values == datasets(half)[name] for name, values in datasets(whole).items() if name in datasets(half))
    for item in range(4):
        moment = moment_in(summary(whole, item))
        assert moment_in(summary(half, item)) == moment
        tried = {
            "kN·m": 1e-3,
            "kN*m": 1.0099e-3,
            "Nm": 1,
            "N.mm": 1e3,
            "daN*m": 0.1,
            "": 1e-3,
            "kNm": 1.0101e-3,
            "N*m": 0.5,
        }
        assert [mark_calculated(whole, item, moment * each, unit) for unit, each in tried.items()] == [
            1,
            1,
            1,
            1,
            1,
            0.5,
            0,
            0.25,
        ]
        assert [mark_calculated(half, item, gap - moment / 2, "Nm") for gap in (0.49, -0.49)] == [1, 1]
        page = filled(whole.findtext("questiontext/text"), whole, item)
        assert re.search(r"<text[^>]*>F = 1\d{4}\.5", page)
        assert "alert" not in page
        assert "{=" not in page
        assert "Why 0." in summary(whole, item)
    assert sorted(float(each.get("fraction")) for each in way.findall("answer")) == [0, 50, 100]
    assert "rounded to one that Moodle allows" in export.result.out


@pytest.mark.parametrize(("form", "old", "new"), [("units", "0.97 m", "0.77 m"), ("cloze", "-M/2", "-M/3")])
def test_a_mended_export_gets_other_categories(export, form, old, new):
    def names():
        return set(re.findall(r"\$course\$/top/[^<]*", export("moodle", "--form", form).read_text(encoding="utf-8")))

    first = names()
    edit("shaft.yaml", old, new)
    assert first
    assert first.isdisjoint(names())


def test_powers_of_ten_vary_too(export, write):
    source = (
        "parameters: {I: {value: 3.5e-7 m, choices: [3.5e-7 m, 2e-6 m, 0.004 m]}}\nstatement: '{{ I }} or ${{ I }}$'\n"
    )
    write("a.yaml", source + "questions: [{id: q, answer: 2*I, unit: m}]")
    ((question,),) = categories(export("moodle", "--form", "units", file="a.yaml")).values()
    shown = [re.search(r"(\S+) m or \\\(\\text\{(.*?)\}", summary(question, item)).groups() for item in range(3)]
    assert sorted(tuple(map(float, each)) for each in shown) == [(3.5e-7,) * 2, (2e-6,) * 2, (0.004,) * 2]
    assert [mark_calculated(question, item, 2 * float(shown[item][0]), "m") for item in range(3)] == [1] * 3


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("form", ["cloze", "units"])
def test_the_bank_keeps_to_what_an_import_needs(export, write, form, language):
    write("bank.yaml", f"seed: s\nlanguage: {language}\nexercises: [{', '.join(f'bank:{n}' for n in BANK)}]")
    questions = [
        each
        for found in categories(export("moodle", "--form", form, file="bank.yaml", variants=3)).values()
        for each in found
        if each.findtext("defaultgrade") != "0"
    ]
    asked = sum(len(each.questions) for each in grader.load_exam("bank.yaml").exercises.values())
    clozes = [each for each in questions if each.get("type") == "cloze"]
    assert len(questions) - len(clozes) + sum(len(boxes(each)) for each in clozes) / 3 == asked
    for question in questions:
        text = "".join(question.itertext())
        assert set(re.findall(r"\{(gv\d+)\}", text)) == set(datasets(question))
        # A plot cannot vary in the typed-units form, nor can the numbers that it is drawn from.
        assert {len(values) for values in datasets(question).values()} <= ({1, 3} if "<img" in text else {3})
        assert not re.search("[\ue010\ue011]", text)
        assert {float(each.get("fraction")) for each in question.findall("answer")} <= SHARES
        for part in question.findall(".//*[@format='html']"):
            assert set(re.findall("@@PLUGINFILE@@/([\\w.]+)", part.findtext("text"))) == {
                each.get("name") for each in part.findall("file")
            }
        units = [each.findtext("unit_name") for each in question.iter("unit")]
        assert len({unicodedata.normalize("NFKC", each).casefold() for each in units}) == len(units)
        assert question.findtext("units/unit/multiplier") in (None, "1")


@pytest.mark.parametrize(
    ("unit", "spellings"),
    [
        ("mm", {"m": "m", "µm": "um", "um": "um", "cm": "cm"}),
        ("rpm", {"tr/min": "rpm", "tr/mn": "rpm", "rad/s": "rad/s"}),
        ("MPa", {"N/mm2": "MPa", "N/mm^2": "MPa", "bar": "bar", "GPa": "GPa"}),
        ("kg.m^2", {"kg*m^2": "kg*m**2", "kg·m2": "kg*m**2", "g*cm2": "g*cm**2"}),
        ("deg", {"°": "deg", "rad": "rad"}),
        ("N.m", {"mN": "N*m", "Nm": "N*m"}),
        ("m/s^2", {"m*s^-2": "m/s**2", "mm/s^2": "mm/s**2"}),
        ("h", {"j": "day", "min": "min"}),
        ("J", {"kJ": "kJ", "Wh": "Wh"}),
        ("m^-1", {"m^-1": "1/m", "/m": "1/m", "mm^-1": "1/mm", "cm-1": "1/cm"}),
    ],
)
def test_multipliers_agree_with_pint(export, write, unit, spellings):
    write("a.yaml", f"parameters: {{x: 3 {unit}}}\nquestions: [{{id: q, answer: x, unit: {unit}}}]")
    ((question,),) = categories(export("moodle", "--form", "units", file="a.yaml")).values()
    value = pint.Quantity(3, unit.replace(".", "*"))
    assert [mark_calculated(question, 0, value.to(known).magnitude, typed) for typed, known in spellings.items()] == [
        1
    ] * len(spellings)


def test_french_students_may_type_a_square_and_no_unit_starts_with_a_digit(export, write):
    write(
        "a.yaml",
        "language: fr\nquestions: [{id: s, answer: 3 mm^2, unit: mm^2}, {id: a, answer: '3 [1/K]', unit: 1/K}]",
    )
    (questions,) = categories(export("moodle", "--form", "units", file="a.yaml")).values()
    area, per_kelvin = ([each.text for each in question.iter("unit_name")] for question in questions)
    assert {"mm²", "mm^2", "cm²"} <= set(area) and per_kelvin[:2] == ["K^-1", "/K"] and "1/K" not in per_kelvin


def test_an_exercise_of_formulas_alone_is_an_essay_for_each_variant(export, write):
    source = "parameters: {a: {value: 1, choices: [1, 2]}}\nstatement: With {{ a }}.\nquestions:\n"
    write("a.yaml", source + "- {id: f, type: expression, answer: 2*a}\n- {id: g, type: expression, answer: 3*a}")
    found = categories(export("moodle", "--form", "units", file="a.yaml"))
    assert [[each.get("type") for each in questions] for questions in found.values()] == [
        ["essay"] * 2,
        ["essay", "description"],
    ]
    assert "2 variant(s), not 4" in export.result.out


@pytest.mark.parametrize("options", [["moodle"], ["moodle", "--form", "units"], ["canvas"], ["qti21"]])
def test_exports_are_deterministic(export, options):
    first = export(*options).read_bytes()
    assert export(*options).read_bytes() == first
    Path("midterm.issued.json").unlink()
    assert export(*options).read_bytes() == first
    assert "4be1c07d92a35f68" not in Path("midterm.issued.json").read_text()


@pytest.mark.parametrize(
    ("options", "status"),
    [
        (["--to", "canvas", "--form", "units"], 2),
        (["--to", "x"], 2),
        (["--to", "moodle", "--variants", 101], 2),
        (["--to", "canvas"], 1),
    ],
)
def test_what_export_refuses(export, run, options, status):
    assert run("export", "exam.yaml", "--out", "shaft.svg", *options).status == status
    assert Path("shaft.svg").read_text().startswith("<svg")


# The way back


def cloze_attempt(path, email, variant, typed, minute=0, part="part {}: {}"):
    """`typed` makes the three boxes' answers from the moment in N·m and the right choice's text."""
    found = categories(path)
    cloze, (law, why, _) = found[DRAWN][variant], found[FIXED]
    right = next(re.sub("<[^>]*>", "", answer) for share, answer, _ in boxes(cloze)[2][1] if share == 1)
    response = "; ".join(part.format(*each) for each in enumerate(typed(moment_in(summary(cloze)), right), 1))
    return (
        email,
        DAY.format(minute),
        DAY.format(minute + 1),
        (summary(cloze), response),
        (summary(law), "d F"),
        (summary(why), "-"),
    )


def right(moment, choice):
    return moment / 1000, f"{-moment / 2:.1e}", choice


def slip(moment, choice):
    return "3,6", "-1800", ""


def marks_of(*files, **options):
    marks = grader.grade(grader.load_exam("exam.yaml"), *files, **options)
    return {each.student.id: [mark.status for mark in each.marks.values()] for each in marks.results}, marks


RIGHT, SLIP = ["correct"] * 4 + ["blank"], ["incorrect", "correct", "follow_through", "blank", "blank"]


@pytest.mark.parametrize("language", ["en", "fr"])
def test_a_report_is_marked_again_with_follow_through(export, language):
    path = export("moodle")
    attempts = [
        cloze_attempt(path, "a@example.com", 0, right),
        cloze_attempt(path, "b@example.com", 3, right, part="partie {} : {}"),
        cloze_attempt(path, "c@example.com", 1, slip, part="Teil {}: {}"),
    ]
    edit("shaft.yaml", "max: 0.97 m", "max: 0.77 m")
    edit("shaft.yaml", "unit: kN.m", "unit: N.m")
    edit("exam.yaml", "4be1c07d92a35f68", "another")
    statuses, marks = marks_of(write_report(Path("r.csv"), attempts, language))
    assert statuses == {"a@example.com": RIGHT, "b@example.com": RIGHT, "c@example.com": SLIP}
    assert marks.notices == []


@pytest.mark.parametrize(("attempt", "expected"), [("first", 0.5), ("last", 3.5), ("best", 4.5)])
def test_the_teacher_picks_the_attempt(export, run, attempt, expected):
    path, who = export("moodle"), "a@example.com"
    attempts = [
        cloze_attempt(path, who, 2, lambda moment, choice: right(moment, ""), minute=30),
        cloze_attempt(path, who, 1, right, minute=20),
        cloze_attempt(path, who, 0, slip, minute=10),
        cloze_attempt(path, who, 3, right, minute=40),
    ]
    attempts[2] = (*attempts[2][:4], (attempts[2][4][0], "-"), attempts[2][5])
    attempts[3] = (*attempts[3][:2], "-", *attempts[3][3:])
    write_report(Path("r.csv"), attempts)
    assert "Choose with `--attempt" in run("grade", "exam.yaml", "r.csv").err
    result = run("grade", "exam.yaml", "r.csv", "--attempt", attempt, "--json")
    assert json.loads(result.out)["students"][0]["points"] == expected
    assert "r.csv:5: note: This attempt was never handed in" in result.err


def test_a_report_of_typed_units(export, write):
    ((whole, law, half, way, why),) = categories(export("moodle", "--form", "units")).values()
    choice = next(
        re.sub("<[^>]*>", "", each.findtext("text")) for each in way.findall("answer") if each.get("fraction") == "100"
    )

    def attempt(email, item, other, unit):
        moment = moment_in(summary(whole, item))
        responses = (
            (whole, item, f"{moment / 1000}{unit}"),
            (law, 0, "F*d"),
            (half, other, f"'{-moment / 2:.1e} N m"),
            (way, 0, choice),
        )
        return (
            email,
            DAY.format(0),
            DAY.format(1),
            *((summary(q, n), text) for q, n, text in responses),
            (summary(why), "-"),
            ("Other?", "1"),
        )

    write("roster.csv", "student,email\ns01,a@example.com\ns02,b@example.com\ns03,c@example.com\n")
    attempts = [
        attempt("a@example.com", 2, 2, " kN.m"),
        attempt("b@example.com", 1, 1, ""),
        attempt("c@example.com", 0, 1, " kNm"),
    ]
    statuses, marks = marks_of(write_report(Path("r.csv"), attempts), roster="roster.csv")
    assert statuses == {"s01": RIGHT, "s02": ["missing_unit", *RIGHT[1:]], "s03": ["review"] * 5}
    assert "`Question 6` was not exported from this exam" in "".join(map(str, marks.notices))


def test_boxes_that_cannot_be_told_apart_go_to_the_teacher(export):
    attempt = cloze_attempt(export("moodle"), "a@example.com", 0, lambda moment, choice: ("1; part 2: 5", "3", ""))
    assert marks_of(write_report(Path("r.csv"), [attempt]))[0] == {
        "a@example.com": ["review", "correct", "review", "review", "blank"]
    }


def test_a_report_that_cannot_be_used_says_why(export, run):
    path = write_report(Path("r.csv"), [cloze_attempt(export("moodle"), "a@example.com", 0, right)])
    Path("midterm.issued.json").unlink()
    assert "knows none of its questions" in run("grade", "exam.yaml", path).err
    path.write_text(path.read_text(encoding="utf-8").replace("Question 1", "Q. 1"), encoding="utf-8")
    assert "without the questions' texts" in run("grade", "exam.yaml", path).err


def test_a_bank_exercise_comes_back_with_no_record(export):
    found = categories(export("moodle", file="bank:pruner-epicyclic"))
    cloze = found["pruner-epicyclic/01 pruner-epicyclic (2 points)"][2]
    response = "; ".join(
        f"part {n}: {answers[0][1].partition(':')[0]}" for n, (_, answers) in enumerate(boxes(cloze), 1)
    )
    path = write_report(Path("r.csv"), [("a@example.com", DAY.format(0), DAY.format(1), (summary(cloze), response))])
    assert grader.grade(grader.load_exam("bank:pruner-epicyclic"), path).results[0].points == 2


@pytest.mark.parametrize(
    ("part", "read"), [("part {}: {}", "1250 kN·m"), ("partie {} : {}", "1,250 kN·m"), ("Teil {}: {}", "1,250 kN·m")]
)
def test_numbers_are_read_in_the_students_language_or_the_exports(export, part, read):
    found = categories(export("moodle", "--language", "fr"))
    response = "; ".join(part.format(*each) for each in enumerate(("1,250", "", ""), 1))
    path = write_report(
        Path("r.csv"),
        [
            (
                "a@example.com",
                DAY.format(0),
                DAY.format(1),
                (summary(found["midterm/01 shaft (3,5 points)"][0]), response),
            )
        ],
    )
    assert marks_of(path)[1].results[0].marks["shaft.M"].read_as == read
