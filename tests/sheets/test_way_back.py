import csv
import json
import shutil
from pathlib import Path

import openpyxl
import pypdf
import pytest
from pdfs import edited, type_in
from pypdf.annotations import FreeText
from pypdf.generic import NameObject, TextStringObject

import grader
from grader.exercise.paths import bank_files


def statuses(result):
    return [mark.status for mark in result.marks.values()]


def flags(result):
    return [flag["kind"] for flag in result.flags]


def hand_in(course, who, name=None, flatten=False, **more):
    answers = {"lever.M": f"{course.moment(who)} N.m", "lever.way": course.right_letter(who), **more}
    return type_in(course.sheet(who), Path("in", name or f"{who}.pdf"), answers, flatten=flatten)


RIGHT = ["correct", "blank", "blank", "correct", "blank"]
WAITING = ["review"] * 5


def fill_with_pypdf(path, target, answers):
    writer, fields = pypdf.PdfWriter(clone_from=path), pypdf.PdfReader(path).get_fields()
    values = {name: f"/{text}" if fields[name].get("/FT") == "/Btn" else text for name, text in answers.items()}
    writer.update_page_form_field_values(None, values)
    target.parent.mkdir(exist_ok=True)
    writer.write(target)


@pytest.mark.parametrize("fill", [type_in, fill_with_pypdf])
def test_returned_pdfs_get_the_marks_of_the_same_answers_in_a_csv(printed, fill):
    answers = {
        "s01": [f"{printed.moment('s01')} N·m", "", "d × F", printed.right_letter("s01"), "Parce que…\nω (é) \\ ok"],
        "s02": ["1,5 kN.m", "750 Nm", "F/d", "B" if printed.right_letter("s02") == "A" else "A", ""],
        "s03": [f"{printed.moment('s03')}", "=1+1", "", "", "None"],
    }
    names = ["M", "half", "law", "way", "why"]
    for number, (student, row) in enumerate(answers.items()):
        typed = {f"lever.{name}": text for name, text in zip(names, row, strict=True) if text}
        fill(printed.sheet(student), Path(f"in/homework ({number}).PDF"), typed)
    with Path("in.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["student", *names], *([who, *row] for who, row in answers.items())])
    from_pdfs, from_table = printed.grade("in")[0], printed.grade("in.csv")[0]
    assert {who: each.marks for who, each in from_pdfs.items()} == {who: each.marks for who, each in from_table.items()}
    assert statuses(from_pdfs["s01"]) == ["correct", "blank", "correct", "correct", "review"]
    assert statuses(from_pdfs["s02"]) == ["incorrect", "follow_through", "incorrect", "incorrect", "blank"]
    assert [each.flags for each in from_pdfs.values()] == [[], [], []]


def test_every_type_of_answer_comes_back_from_the_banks_sheets(write, run, tmp_path):
    bank = [name for name in bank_files() if "/" not in name]
    path = write("exam.yaml", f"seed: s\nlanguage: fr\nexercises: [{', '.join(f'bank:{n}' for n in bank)}]")
    run("sheets", path, "--out", tmp_path / "out", "--student", "s01", "--fillable")
    exam = grader.load_exam(path)
    typed = {f"{n}.{q}": text for n, each in exam.variants("s01").items() for q, text in each.model_answers.items()}
    (result,) = grader.grade(exam, type_in(tmp_path / "out/students/s01.pdf", tmp_path / "a.pdf", typed)).results
    assert {name: result.marks[name].status for name in typed} == dict.fromkeys(typed, "correct")


def _without_form(writer):
    writer.remove_annotations(None)
    del writer.root_object["/AcroForm"]


def _printed_to_a_file(writer):
    _without_form(writer)
    writer.metadata = None


def _scanned(writer):
    _printed_to_a_file(writer)
    writer.pages[0].replace_contents(None)


@pytest.mark.parametrize("how", ["flattened", _without_form, _printed_to_a_file, "never filled"])
def test_a_pdf_that_lost_its_answers_is_not_a_blank_paper(printed, how):
    path = hand_in(printed, "s01", "work.pdf", flatten=how == "flattened")
    if how == "never filled":
        shutil.copy(printed.sheet("s01"), path)
    elif callable(how):
        edited(path, how)
    results, notices, _ = printed.grade("in")
    assert statuses(results["s01"]) == WAITING
    assert flags(results["s01"]) == ["damaged"]
    assert "work.pdf: " in notices


@pytest.mark.parametrize("name", ["s02.pdf", "Second Example_1234_assignsubmission_file/work.pdf", "work.pdf"])
@pytest.mark.parametrize("how", ["scanned", "empty", "cut", "text", "locked", "another exam's"])
def test_a_pdf_that_is_no_sheet_is_reported_by_name(printed, run, name, how):
    hand_in(printed, "s01")
    path = hand_in(printed, "s02", name)
    if how == "scanned":
        edited(path, _scanned)
    elif how == "locked":
        edited(path, lambda writer: writer.encrypt("password", algorithm="RC4-128"))
    elif how == "another exam's":
        Path("final.yaml").write_text("seed: 4be1c07d92a35f68\nexercises: [lever.yaml]")
        run("sheets", "final.yaml", "--out", "final", "--student", "s02", "--fillable")
        type_in(Path("final/students/s02.pdf"), path, {"lever.M": "1 N.m"})
    else:
        path.write_bytes({"empty": b"", "cut": path.read_bytes()[:9000], "text": b"M: 12 N.m"}[how])
    results, notices, _ = printed.grade("in")
    assert f"{name}: " in notices
    expected = {"s01": RIGHT} | ({} if name == "work.pdf" else {"s02": WAITING})
    assert {who: statuses(each) for who, each in results.items()} == expected


def test_a_scan_of_the_working_does_not_spoil_the_sheet_beside_it(printed):
    hand_in(printed, "s01", "s01/sheet.pdf")
    edited(hand_in(printed, "s01", "s01/working.pdf"), _scanned)
    results, notices, _ = printed.grade("in")
    assert statuses(results["s01"]) == RIGHT
    assert "working.pdf" in notices


def test_only_scans_are_each_named(printed, run):
    edited(hand_in(printed, "s01", "work.pdf"), _scanned)
    result = run("grade", "exam.yaml", "in")
    assert (result.status, "work.pdf: This PDF has no form" in result.err) == (1, True)


def test_an_empty_box_is_no_blank_if_the_page_was_written_on(printed):
    note = FreeText(text="half = 12 N.m", rect=(50, 500, 200, 520))
    edited(hand_in(printed, "s01"), lambda writer: writer.add_annotation(0, note))
    assert statuses(printed.grade("in")[0]["s01"]) == ["correct", "review", "review", "correct", "review"]


def _widget(writer, name):
    return next(each for each in writer.pages[0]["/Annots"] if each.get_object().get("/T") == name)


def test_a_box_that_is_gone_is_no_blank(printed):
    edited(hand_in(printed, "s01"), lambda writer: writer.pages[0]["/Annots"].remove(_widget(writer, "half")))
    assert statuses(printed.grade("in")[0]["s01"]) == ["correct", "review", "blank", "correct", "blank"]


def test_a_form_whose_list_of_fields_was_dropped_is_read_from_its_pages(printed):
    edited(hand_in(printed, "s01"), lambda writer: writer.root_object.pop("/AcroForm"))
    assert statuses(printed.grade("in")[0]["s01"]) == RIGHT


@pytest.mark.parametrize(("field", "expected"), [("sheet:student", RIGHT), ("sheet:code", WAITING)])
def test_editing_the_hidden_fields_gains_nothing(printed, field, expected):
    value = TextStringObject(printed.codes["s02"] if field == "sheet:code" else "s02")
    edited(
        hand_in(printed, "s01"), lambda writer: _widget(writer, field).get_object().update({NameObject("/V"): value})
    )
    assert {who: statuses(each) for who, each in printed.grade("in")[0].items()} == {"s01": expected}


def test_handing_in_someone_elses_file_is_flagged(printed):
    hand_in(printed, "s01")
    hand_in(printed, "s01", "s02.pdf")
    results, notices, marks = printed.grade("in")
    assert set(flags(results["s01"])) == {"identity", "duplicate"}
    assert "named after `s02`" in notices
    assert "s02" in [student.id for student in marks.absent]


@pytest.mark.parametrize(
    ("name", "typed", "student"),
    [
        ("a.pdf", {"sheet:student": "S03"}, "s03"),
        ("a.pdf", {"sheet:name": "example third"}, "s03"),
        ("s03.pdf", {}, "s03"),
        ("a.pdf", {"sheet:name": "Nobody Known"}, "spare"),
    ],
)
def test_an_anonymous_pdf_is_marked_with_its_own_values(printed, name, typed, student):
    hand_in(printed, "spare", name, **typed)
    (result,) = printed.grade("in")[0].values()
    assert result.student.id == (printed.codes["spare"] if student == "spare" else student)
    assert (result.sheet, statuses(result)) == (printed.codes["spare"], RIGHT)
    assert flags(result) == ["unknown_student"] * (student == "spare")


def test_the_entry_table_is_text_and_grade_reads_it(printed, run):
    workbook = openpyxl.load_workbook("out/teacher/answers.xlsx")
    table, codes = workbook.active, printed.codes
    assert [row[:3] for row in table.values] == [
        ("sheet", "student", "name"),
        *(
            (codes[who], who, f"{rank} Example")
            for who, rank in (("s02", "Second"), ("s01", "First"), ("s03", "Third"))
        ),
        (codes["spare"], None, None),
    ]
    assert {cell.number_format for row in table for cell in row} == {"@"}
    table["D2"], table["G2"], table["D3"] = f"{printed.moment('s02')} N.m", printed.right_letter("s02").lower(), "-"
    workbook.save("out/teacher/answers.xlsx")
    result = run("grade", "exam.yaml", "out/teacher/answers.xlsx", "--json")
    marks = json.loads(result.out)
    assert [(each["id"], each["sheet"], each["points"]) for each in marks["students"]] == [
        ("s01", codes["s01"], 0),
        ("s02", codes["s02"], 3),
    ]
    assert marks["absent"] == ["s03"]
    assert len(marks["notices"]) == 2  # the absentee and the spare sheet


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_entry_table_of_a_one_of_in_another_language(course, run, language):
    shutil.copy("lever.yaml", "other.yaml")
    course.edit("exam.yaml", "[lever.yaml]", "[{one_of: [lever.yaml, other.yaml]}]")
    course.edit("exam.yaml", "roster: roster.csv", "")
    run("sheets", "exam.yaml", "--out", "out", "--count", 6, "--language", language)
    workbook = openpyxl.load_workbook("out/teacher/answers.xlsx")
    header, *rows = workbook.active
    picks = [next(iter(course.record["students"][row[0].value])) for row in rows]
    assert set(picks) == {"lever", "other"}
    for row, pick in zip(rows, picks, strict=True):
        row[[cell.value for cell in header].index(f"[1] {pick}.M")].value = "1,500 N.m"
    workbook.save("typed.xlsx")
    results, notices, _ = course.grade("typed.xlsx")
    read = {each.marks[f"{next(iter(each.variants))}.M"].read_as for each in results.values()}
    assert (len(results), notices, read) == (6, "", {"1,500 N·m" if language == "fr" else "1500 N·m"})


@pytest.mark.parametrize("heading", ["sheet", "student", "Code", "N° de copie", "sujet"])
@pytest.mark.parametrize("spell", [str, str.lower, lambda code: code.replace("-", "")])
def test_a_table_may_name_sheets_by_code(printed, heading, spell):
    rows = "".join(f"{spell(printed.codes[who])},{printed.moment(who)} N.m\n" for who in ("s01", "spare"))
    Path("a.csv").write_text(f"{heading},M\n{rows}", encoding="utf-8")
    results = printed.grade("a.csv")[0]
    assert {who: each.points for who, each in results.items()} == {"s01": 2, printed.codes["spare"]: 2}


def table(course, *rows):
    """Each row is a sheet, a student, and whose moment is typed."""
    lines = (
        f"{course.codes.get(sheet, sheet)},{student},{course.moment(whose)} N.m\n" for sheet, student, whose in rows
    )
    Path("a.csv").write_text("sheet,student,M\n" + "".join(lines))
    return course.grade("a.csv")


def test_swapped_sheets_are_marked_with_the_sheets_values_and_flagged(printed):
    results = table(printed, ("s01", "s02", "s01"), ("s02", "s01", "s02"), ("spare", "s03", "spare"))[0]
    assert {who: (each.points, flags(each)) for who, each in results.items()} == {
        "s01": (2, ["other_sheet"]),
        "s02": (2, ["other_sheet"]),
        "s03": (2, []),
    }


def test_one_sheet_for_two_students_or_two_for_one(printed):
    results = table(printed, *(("spare", who, "spare") for who in ("s01", "s02")), ("s03", "s02", "s03"))[0]
    assert (results["s01"].points, flags(results["s01"])) == (2, ["other_sheet"])
    assert statuses(results["s02"]) == WAITING


def test_a_mistyped_code_is_never_marked(printed):
    def mistyped(who):
        code = printed.codes[who]
        return code[:-1] + ("B" if code[-1] != "B" else "C")

    results, notices, _ = table(printed, (mistyped("spare"), "", "spare"), (mistyped("s01"), "s01", "s01"))
    assert {who: statuses(each) for who, each in results.items()} == {"s01": WAITING}
    assert f"a.csv:2: The sheet's code `{mistyped('spare')}` is mistyped. Is it `{printed.codes['spare']}`?" in notices


def test_without_its_code_an_anonymous_sheet_is_not_marked_against_other_values(printed):
    results = table(printed, ("", "newcomer", "spare"), ("", "s01", "s01"))[0]
    assert statuses(results["newcomer"]) == WAITING
    assert "no_sheet" in flags(results["newcomer"])
    assert results["s01"].points == 2


def test_a_sheet_column_means_nothing_where_no_sheet_was_printed(course):
    Path("a.csv").write_text("sujet,student,law\nA,s01,F*d\nB,s02,\n")
    assert {who: each.points for who, each in course.grade("a.csv")[0].items()} == {"s01": 1, "s02": 0}


def test_solve_finds_a_sheet_by_its_code(printed, run):
    for who in ("s01", "spare"):
        result = run("solve", "exam.yaml", "--student", printed.codes[who].lower())
        assert (f"{printed.moment(who):g}" in result.out, result.err) == (True, "")


def test_a_bank_exercises_sheets_come_back_with_no_record(run, tmp_path):
    run("sheets", "bank:pruner-epicyclic", "--out", tmp_path, "--student", "s01", "--spares", 1, "--fillable")
    exam = grader.load_exam("bank:pruner-epicyclic")
    typed = {"pruner-epicyclic.Z2": exam.variants()["pruner-epicyclic"].model_answers["Z2"]}
    sheets = sorted((tmp_path / "students").iterdir())
    results = grader.grade(exam, *(type_in(each, tmp_path / "in" / each.name, typed) for each in sheets)).results
    assert [(each.student.id, each.points, each.flags) for each in results] == [(each.stem, 1, []) for each in sheets]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("max: 997 N", "max: 995 N"),
        ("questions:", "tables: {t: {columns: [x, y], rows: [[1, 2], [3, 4]]}}\nquestions:"),
    ],
)
def test_a_sheet_of_a_copy_of_the_exam_is_not_marked_against_other_values(printed, run, old, new):
    hand_in(printed, "s01")
    Path("midterm.issued.json").unlink()
    printed.edit("lever.yaml", old, new)
    run("sheets", "exam.yaml", "--out", "again")
    results, notices, _ = printed.grade("in")
    assert statuses(results["s01"]) == WAITING
    assert "is not a sheet of this exam" in notices


@pytest.mark.parametrize("now", ["unit: daN.m, unit_shown: true", "unit: N.m", "unit: kN.m"])
def test_a_bare_number_is_in_the_unit_that_was_printed(course, run, now):
    course.edit("lever.yaml", "unit: N.m, points", "unit: N.m, unit_shown: true, points")
    run("sheets", "exam.yaml", "--out", "out")
    before = course.sheet("s01").read_bytes()
    course.edit("lever.yaml", "unit: N.m, unit_shown: true", now)
    typed = {
        "s01": f"{course.moment('s01')}",
        "s02": f"{course.moment('s02') / 10}",
        "s03": f"{course.moment('s03')} Nm",
    }
    Path("a.csv").write_text("student,M\n" + "".join(f"{who},{text}\n" for who, text in typed.items()))
    marks = {who: each.marks["lever.M"] for who, each in course.grade("a.csv")[0].items()}
    assert [mark.status for mark in marks.values()] == ["correct", "incorrect", "correct"]
    assert {who: mark.answer for who, mark in marks.items()} == typed
    run("sheets", "exam.yaml", "--out", "out")
    assert course.sheet("s01").read_bytes() == before


def test_the_language_that_a_sheet_was_printed_in_is_kept(course, run):
    run("sheets", "exam.yaml", "--out", "out", "--language", "fr")
    assert run("sheets", "exam.yaml", "--out", "out", "--student", "late").err == ""
    Path("a.csv").write_text("student;M\ns01;1,500 N.m\nlate;1,500 N.m\n")
    read = {who: each.marks["lever.M"].read_as for who, each in course.grade("a.csv")[0].items()}
    assert read == {"s01": "1,500 N·m", "late": "1500 N·m"}


@pytest.mark.parametrize("edit", ["add a page", "draw on it"])
def test_an_empty_box_is_no_blank_if_the_pages_were_changed(printed, edit):
    other = pypdf.PdfReader(printed.sheet("s02")).pages[0]
    del other["/Annots"]
    edited(
        hand_in(printed, "s01"), lambda w: w.add_blank_page() if edit == "add a page" else w.pages[0].merge_page(other)
    )
    assert statuses(printed.grade("in")[0]["s01"]) == ["correct", "review", "review", "correct", "review"]


@pytest.mark.parametrize("name", ["s02.docx", "s02/photo.jpg"])
def test_a_student_who_sent_a_photograph_is_not_absent(printed, write, name):
    hand_in(printed, "s01")
    write(f"in/{name}", b"x")
    results, notices, _ = printed.grade("in")
    assert (statuses(results["s02"]), name in notices) == (WAITING, True)


def test_columns_may_have_the_numbers_of_the_sheet(printed):
    Path("a.csv").write_text(f"student,Q1,2,[3] LAW\ns01,{printed.moment('s01')} N.m,1,F d\ns02,1,2,3\n")
    results = printed.grade("a.csv")[0]
    assert statuses(results["s01"])[:3] == ["correct", "incorrect", "correct"]
    assert results["s02"].marks["lever.law"].answer == "3"
