import itertools
import re
import sys
from pathlib import Path

import openpyxl
import pypdf
import pytest
from pdfs import everything_in, pages_of, pictures_of, qr_codes_of, text_of

import grader
from grader.exam.codes import NO_CODE, as_code, codes_for, is_checked
from grader.exercise.draws import Lot
from grader.exercise.paths import bank_files
from grader.sheets.blanks import KEPT

SHEETS = ("sheets", "exam.yaml", "--out", "out")


def files(folder="out"):
    return {path.as_posix(): path.read_bytes() for path in Path(folder).rglob("[!.]*.*") if KEPT not in path.parts}


def codes_on(file):
    return [[text.partition(":")[0] for text in page] for page in qr_codes_of(file)]


def test_what_a_run_writes(printed):
    names = ["s01", "s02", "s03", printed.codes["spare"]]
    assert set(files()) == {
        *("out/print.pdf", "out/teacher/key.pdf", "out/teacher/answers.xlsx"),
        *(f"out/students/{name}.pdf" for name in names),
        *(f"out/teacher/corrections/{name}-correction.pdf" for name in names),
    }
    values = printed.record["students"]["s01"]["lever"]["values"]
    for expected in (
        "First Example",
        "Statics",
        values["F"],
        values["d"],
        "2 points",
        "Total: 6 points",
        "page 1 of 1",
    ):
        assert expected in text_of(printed.sheet("s01"))
    correction = text_of("out/teacher/corrections/s01-correction.pdf")
    assert f"Answer: {printed.moment('s01'):g} N·m" in correction
    assert f"Answer: {printed.right_letter('s01')} (Clockwise)" in correction
    assert "The secret reasoning." in correction
    assert "rubric" not in correction
    assert "The secret rubric." in text_of("out/teacher/key.pdf")


def test_the_pile_is_in_roster_order_and_each_sheet_starts_on_a_front(printed):
    codes = [printed.codes[who] for who in ("s02", "s01", "s03", "spare") for _ in range(2)]
    pages = pages_of("out/print.pdf")
    printings = [next(iter(printed.record["printings"][code])) for code in codes[::2]]
    fronts = [[f"{code}:1:{printing}"] for code, printing in zip(codes[::2], printings, strict=True)]
    assert qr_codes_of("out/print.pdf")[::2] == fronts
    assert qr_codes_of("out/print.pdf")[1::2] == [[f"{code}:BLANK"] for code in codes[::2]]
    assert all(code in page for code, page in zip(codes, pages, strict=True))
    assert ["left blank" in page for page in pages] == [False, True] * 4
    reader = pypdf.PdfReader("out/print.pdf", strict=True)
    assert [reader.get_destination_page_number(each) for each in reader.outline] == [0, 2, 4, 6]
    assert not reader.get_fields()


def test_the_pile_looks_like_its_sheets_and_stores_a_photograph_once(course, run):
    import random
    import struct
    import zlib

    def chunk(kind, content):
        return struct.pack(">I", len(content)) + kind + content + struct.pack(">I", zlib.crc32(kind + content))

    noise = b"".join(b"\0" + random.Random(row).randbytes(1500) for row in range(400))
    parts = {b"IHDR": struct.pack(">IIBBBBB", 500, 400, 8, 2, 0, 0, 0), b"IDAT": zlib.compress(noise), b"IEND": b""}
    Path("photo.png").write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(itertools.starmap(chunk, parts.items())))
    course.edit("lever.yaml", "from the pivot.", "from the pivot. ![A photograph](photo.png)")
    assert run(*SHEETS).status == 0
    alone = [page for name in ("s02", "s01", "s03") for page in pictures_of(course.sheet(name))]
    assert len(alone) == 6
    assert pictures_of("out/print.pdf") == alone
    assert Path("out/print.pdf").stat().st_size < 1.5 * len(noise)
    assert [re.search("page . of .", page)[0] for page in pages_of(course.sheet("s01"))] == [
        "page 1 of 2",
        "page 2 of 2",
    ]


@pytest.mark.parametrize("who", ["s01", "spare"])
def test_nothing_of_the_key_is_in_a_students_file(printed, who):
    moment = printed.moment(who)
    secrets = ["4be1c07d92a35f68", f"{moment:g}", f"{moment / 2:g}", "F*d", "secret", "right_one", str(printed.folder)]
    for file in (printed.sheet(who), "out/print.pdf"):
        whole = everything_in(file)
        assert "Anticlockwise" in whole
        assert [secret for secret in secrets if re.search(rf"(?<![\d.]){re.escape(secret)}(?!\d)", whole)] == []
    assert f"{moment:g}" in everything_in(next(Path("out/teacher/corrections").glob(printed.sheet(who).stem + "*")))


def test_running_again_changes_nothing_even_after_edits_and_a_late_student(course, run):
    run(*SHEETS, "--spares", 2)
    before, record = files(), course.record
    course.edit("exam.yaml", "4be1c07d92a35f68", "another")
    course.edit("lever.yaml", "max: 997 N", "max: 201 N")
    result = run(*SHEETS, "--spares", 3, "--student", "late")
    assert "2 of them new" in result.out
    assert len(course.record["students"]) == 7
    assert course.record["sheets"].items() > record["sheets"].items()
    assert all(course.record["students"][name] == entry for name, entry in record["students"].items())
    changed = {name for name, content in before.items() if files()[name] != content}
    assert changed == {"out/teacher/key.pdf", "out/teacher/answers.xlsx"}


def test_values_are_recorded_even_if_nothing_can_be_written(course, run):
    Path("out").write_text("in the way")
    result = run(*SHEETS)
    assert (result.status, "cannot be written" in result.err) == (1, True)
    assert set(course.codes) == {"s01", "s02", "s03"}


def test_a_record_from_before_sheets_keeps_its_values(course, run):
    entry = '{"lever": {"values": {"F": "111 N", "d": "0.5 m"}, "tables": {}, "choices": {}, "units": {}}}'
    record = f'{{"format": 1, "exam_file": "exam.yaml", "tables": {{}}, "students": {{"s01": {entry}}}}}'
    Path("midterm.issued.json").write_text(record)
    run(*SHEETS)
    assert "111 N acts at 0.5 m" in text_of(course.sheet("s01"))


def test_a_draft_records_nothing_and_cannot_be_marked(course, run):
    assert run(*SHEETS, "--draft", "--fillable").status == 0
    assert not Path("midterm.issued.json").exists()
    assert not Path("out/teacher/answers.xlsx").exists()
    assert codes_on("out/students/s01.pdf") == [[NO_CODE]]
    assert not is_checked(NO_CODE)
    assert run(*SHEETS).status == 0
    assert codes_on("out/students/s01.pdf") == [[course.codes["s01"]]]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("from the pivot.", "![x](gone.png)", "There is no file `gone.png`"),
        ("from the pivot.", "![x](broken.png)", "A figure cannot be printed"),
        ("from the pivot.", r"$\frac{a$", "cannot be drawn"),
        ("from the pivot.", "![x](html.svg)", "`html.svg` has text as HTML"),
        ("The secret reasoning.", r"$\nothing$", "not a known command"),
        ("answer: M/2", "answer: M*sqrt((137 N)/F - 1)", "`half` has no value"),
    ],
)
def test_a_sheet_with_a_hole_is_refused_before_anything_is_recorded(course, run, old, new, expected):
    Path("broken.png").write_bytes(b"\x89PNG\r\n\x1a\n")
    Path("html.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"><foreignObject>{{ F }}</foreignObject></svg>')
    course.edit("lever.yaml", old, new)
    result = run(*SHEETS)
    assert (result.status, expected in result.err) == (1, True), result.err
    assert not Path("midterm.issued.json").exists()
    assert not Path("out").exists()


def test_a_sheet_whose_values_were_never_issued_is_not_printed(printed, run):
    before = files()
    printed.edit("lever.yaml", "parameters:", "parameters:\n  e: {value: 1 m, choices: [1 m, 2 m]}")
    result = run(*SHEETS)
    assert (result.status, "`e` was never issued" in result.err) == (1, True)
    assert files() == before


def test_files_that_someone_changed_are_never_replaced(printed, run):
    printed.sheet("s02").write_bytes(b"a returned paper")
    before = files()
    result = run(*SHEETS)
    assert (result.status, "students/s02.pdf" in result.err) == (1, True)
    assert files() == before


def test_a_table_that_was_typed_in_is_kept_and_late_students_get_another(printed, run):
    workbook = openpyxl.load_workbook("out/teacher/answers.xlsx")
    workbook.active["D2"] = "12 N.m"
    workbook.save("out/teacher/answers.xlsx")
    typed = files()["out/teacher/answers.xlsx"]
    for _ in range(2):
        assert run(*SHEETS, "--spares", 1, "--student", "late").status == 0
        assert files()["out/teacher/answers.xlsx"] == typed
        rows = list(openpyxl.load_workbook("out/teacher/answers-2.xlsx").active.values)
        assert [row[:2] for row in rows[1:]] == [(printed.codes["late"], "late")]


def test_a_late_student_has_a_file_to_print_and_everyone_stays_in_the_key(printed, run):
    before = files()
    result = run(*SHEETS, "--student", "s41=Late Example", "--language", "fr")
    assert (result.status, result.err, "Wrote 1 sheet(s)" in result.out) == (0, "", True)
    changed = {name for name, content in before.items() if files()[name] != content}
    assert changed == {"out/teacher/key.pdf", "out/teacher/answers.xlsx"}
    codes, alone = printed.codes, text_of("out/print-late.pdf")
    assert "Late Example" in alone and [who for who, code in codes.items() if code in alone] == ["s41"]
    assert all(code in text_of("out/teacher/key.pdf") for code in codes.values()) and "spare" in codes
    assert printed.record["languages"] == {codes["s41"]: "fr"}
    Path("a.csv").write_text("student,M\ns41,1 N.m\n")
    assert printed.grade("a.csv")[0]["s41"].student.name == "Late Example"


def test_a_late_student_after_anonymous_sheets_in_another_language(course, run):
    run(*SHEETS, "--count", 2, "--language", "fr")
    assert "Wrote 1 sheet(s)" in run(*SHEETS, "--student", "s41", "--language", "fr").out
    assert "page 1 sur 1" in text_of("out/print-late.pdf") and len(course.record["sheets"]) == 3
    assert "`s01` is already First Example" in run(*SHEETS, "--student", "s01=Another Example").err


def test_a_student_who_joins_the_roster_is_late_too(course, run):
    run(*SHEETS, "--spares", 1)
    course.edit("roster.csv", "s03,", "s04,Fourth Example\ns03,")
    assert run(*SHEETS).err == ""
    assert [who for who, code in course.codes.items() if code in text_of("out/print-late.pdf")] == ["s04"]
    assert all(code in text_of("out/print.pdf") for code in course.codes.values())


def test_a_late_student_of_another_roster_leaves_its_names_in_the_key(course, run, write):
    course.edit("exam.yaml", "roster: roster.csv", "")
    run(*SHEETS, "--roster", "roster.csv")
    assert run(*SHEETS, "--student", "late").err == ""
    rows = openpyxl.load_workbook("out/teacher/answers.xlsx").active.values
    assert ("s02", "Second Example") in [row[1:3] for row in rows]


def test_french_typography_and_paper_sizes(course, run):
    course.edit("exam.yaml", "title: Statics", "title: Statique\nlanguage: fr\nduration: 90\ndate: 4 mai")
    course.edit("lever.yaml", "Moment?", r"'Si $k = 0.25$ et $E = 2.10^5$'")
    run(*SHEETS)
    text = text_of(course.sheet("s01"))
    length = course.record["students"]["s01"]["lever"]["values"]["d"].replace(".", ",")
    for expected in (
        f"à {length} de l’axe ; on la dit « motrice » : pourquoi ?",
        "page 1 sur 1",
        "Durée : 90 min",
        "4 mai",
    ):
        assert expected in text
    assert re.search(r"0,25.*2\.10", text)
    sizes = []
    for option in ([], ["--paper", "Letter"]):
        run(*SHEETS, *option)
        sizes += {
            (round(page.mediabox.width), round(page.mediabox.height)) for page in pypdf.PdfReader("out/print.pdf").pages
        }
    assert sizes == [(595, 842), (612, 792)]


def test_each_student_reads_the_rosters_language(course, run):
    Path("roster.csv").write_text("student,language\ns01,fr\ns02,\n")
    run(*SHEETS)
    assert "Une force" in text_of(course.sheet("s01"))
    assert "A force" in text_of(course.sheet("s02"))


def test_what_is_special_to_typst_stays_text(course, run):
    name = '#panic() $x$ @y <z> \\ "q" ]) //'
    Path("roster.csv").write_text('student,name\n../a,"{}"\n'.format(name.replace('"', '""')))
    words = "#panic() @ref <label> // comment /* c ~ = ]) +"
    course.edit(
        "lever.yaml",
        "en: A force of {{ F }} acts at {{ d }} from the pivot.",
        "en: |\n    {{ F }} {{ d }} " + words + r' $\text{a"+#panic()+"b}$ [a link](box:00/00/00)',
    )
    course.edit("exam.yaml", "title: Statics", "title: '#emph[x] = 1'")
    assert run(*SHEETS, "--fillable").status == 0
    (file,) = Path("out/students").iterdir()
    for expected in (name, words, 'a"+#panic()+"b', "#emph[x] = 1", "a link"):
        assert expected in text_of(file)
    assert name in text_of("out/teacher/key.pdf")


def test_a_character_that_no_font_has_is_reported(course, run):
    Path("roster.csv").write_text("student,name\ns01,\U00031350\n", encoding="utf-8")
    assert "No font on this computer has \U00031350" in run(*SHEETS).err


@pytest.mark.parametrize("marking", ["tolerance: 1%", "tolerance: 0.37%", "tolerance: 0.004 N.m", "tolerance: 30%"])
def test_the_keys_bounds_are_those_of_the_marking(course, run, marking):
    course.edit("lever.yaml", "answer: F*d, unit: N.m", f"answer: -F*d/7, unit: N.m, {marking}")
    run(*SHEETS)
    key = text_of("out/teacher/key.pdf").replace("−", "-")
    for student in ("s01", "s02", "s03"):
        low, high = re.search(rf"{course.codes[student]} .*? (\S+) to (\S+)", key).groups()
        variant, step = grader.load_exam("exam.yaml").variants(student)["lever"], (float(high) - float(low)) / 150
        tried = (float(low) - step, low, high, float(high) + step)
        assert [variant.mark({"M": f"{each} N.m"})["M"].credit for each in tried] == [0, 1, 1, 0]


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_whole_bank_prints(write, run, tmp_path, language):
    bank = [name for name in bank_files() if "/" not in name]
    exam = write("exam.yaml", f"seed: s\nlanguage: {language}\nexercises: [{', '.join(f'bank:{n}' for n in bank)}]")
    result = run("sheets", exam, "--out", tmp_path / "out", "--count", 1, "--fillable")
    assert (result.status, result.err) == (0, "")
    (file,) = (tmp_path / "out/students").iterdir()
    exercises = grader.load_exam(exam).exercises.values()
    questions = {f"{exercise.id}.{name}" for exercise in exercises for name in exercise.questions}
    assert len(bank) == 17
    assert questions < pypdf.PdfReader(file).get_fields().keys()
    for each in (file, next((tmp_path / "out/teacher/corrections").iterdir())):
        assert not re.search(r"\\[a-z]+|\{\{|\$|\*\*", text_of(each))
    pages = codes_on(file)
    assert pages == [[file.stem]] * len(pages)


def test_a_bank_exercise_alone_leaves_no_record_in_the_bank(run, tmp_path):
    assert run("sheets", "bank:pruner-epicyclic", "--out", tmp_path, "--count", 2).status == 0
    assert len(list((tmp_path / "students").iterdir())) == 2
    assert not list(bank_files()["pruner-epicyclic"].parent.glob("*.issued.json*"))


def test_a_template_restyles_the_sheet_and_keeps_its_code(course, run, write):
    write(
        "house/logo.svg",
        '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="20"><text y="15">LOGO</text></svg>',
    )
    manual = (Path(grader.__file__).parents[1] / "docs/sheets.md").read_text(encoding="utf-8")
    write("house/style.typ", re.search(r"```typst\n(.*?)```", manual, re.DOTALL)[1])
    course.edit("exam.yaml", "title: Statics", "title: Statics\ntemplate: house/style.typ")
    result = run(*SHEETS, "--spares", 1, "--fillable")
    assert (result.status, result.err) == (0, "")
    for expected in ("LOGO", "Question 1 (2 points)", "No documents", "page 1 of"):
        assert expected in text_of(course.sheet("spare"))
    assert codes_on(course.sheet("s01"))[0] == [course.codes["s01"]]


@pytest.mark.parametrize(
    ("template", "expected"),
    [
        ("= A title", "defines one or more of the functions"),
        ("#let style(sheet, body) = body\n#let cover(sheet) = sheet.colour", "t.typ:2:27: Typst stopped here"),
        ("#let cover(sheet) = [", "t.typ:1:21: Typst stopped here"),
        ('#import "@preview/cetz:0.4.0"\n#let cover(sheet) = []', "t.typ:1: This Typst package would be downloaded"),
        ('#import "other.typ": cover', "other.typ:1: This Typst package would be downloaded"),
        ("#let question(sheet, question) = question.prompt", "leaves out the answer box of lever.M"),
        ("#let exercise(sheet, exercise, questions) = questions", "leaves out the statement"),
        ("#let question(sheet, question) = question.answer", "leaves out the questions"),
        ("#let cover(sheet) = sheet.title", "no box for their name"),
        ("#let style(sheet, body) = { set page(foreground: none); body }", "hides the sheet's code"),
        ('#let cover(sheet) = read("../exam.yaml")', "Typst stopped here"),
    ],
)
def test_a_faulty_template(course, run, write, template, expected):
    write("house/other.typ", '#import "@preview/cetz:0.4.0"')
    result = run(*SHEETS, "--count", 1, "--template", write("house/t.typ", template))
    assert (result.status, expected in result.err) == (1, True), result.err
    assert not Path("midterm.issued.json").exists()


@pytest.mark.parametrize(
    "options",
    [
        ["--count", 0],
        ["--count", 10_001],
        ["--count", 2, "--roster", "roster.csv"],
        ["--paper", "a3"],
        ["--language", "x"],
    ],
)
def test_wrong_usage(course, run, options):
    assert run(*SHEETS, *options).status == 2


def test_sheets_for_nobody(course, run):
    course.edit("exam.yaml", "roster: roster.csv", "")
    assert "Give `--roster FILE`, or `--count N`" in run(*SHEETS).err


def test_a_missing_extra_says_how_to_install_it(course, run, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    result = run(*SHEETS)
    assert (result.status, 'pip install "exercise-grader[pdf]"' in result.err) == (1, True)


def test_the_check_letter_catches_any_wrong_letter_and_any_swap():
    for code in itertools.islice(codes_for(Lot("seed", "", "exam")), 50):
        letters = code.replace("-", "")
        wrong = {letters[:at] + other + letters[at + 1 :] for at in range(6) for other in "ABCDEFGHIJKLMNOPQRSTUVWXYZ0"}
        for first, second in itertools.combinations(range(6), 2):
            swapped = list(letters)
            swapped[first], swapped[second] = letters[second], letters[first]
            wrong.add("".join(swapped))
        assert is_checked(code)
        assert as_code(f" {letters[:3]} {letters[3:]}".lower()) == code
        assert not any(as_code(each) and is_checked(as_code(each)) for each in wrong - {letters})


def test_drafts_never_replace_real_sheets(printed, run):
    before = files()
    assert "holds real sheets" in run(*SHEETS, "--draft").err
    assert files() == before


def test_a_reprint_that_reads_differently_is_reported(course, run):
    run(*SHEETS)
    assert run(*SHEETS, "--student", "late").err == ""
    course.edit("lever.yaml", "questions:", "questions:\n  - {id: first, answer: F, unit: N}")
    assert "4 sheet(s) now read differently" in run(*SHEETS).err
    course.edit("lever.yaml", ", neither: Neither", "")
    assert "`neither` was issued as a choice of `way`" in run(*SHEETS).err


def test_the_key_says_what_a_value_in_range_may_lose(course, run):
    course.edit("lever.yaml", "points: 2", "points: 2, sigfigs: 3, wrong_precision: 25%, missing_unit: 0%")
    run(*SHEETS)
    assert "3 s.f., or 25%, no unit: 0%" in text_of("out/teacher/key.pdf")


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        ("A(1.5,2,3)", "(1,5;2;3)"),
        ("[0,0.5]", "[0;0,5]"),
        ("A({{ d }},2)", None),
        ("1,250.5", "1250,5"),
        ("f(0,5)", "(0,5)"),
    ],
)
def test_french_commas_stay_unambiguous(course, run, latex, expected):
    course.edit("lever.yaml", "Moment?", f"'${latex.replace('{{ d }}', '{{ d/(1 m) }}')}$'")
    run(*SHEETS, "--language", "fr")
    length = course.record["students"]["s01"]["lever"]["values"]["d"].split()[0].replace(".", ",")
    assert (expected or f"({length};2)") in "".join(text_of(course.sheet("s01")).split())


def test_a_late_student_after_an_edit_warns_that_the_key_follows_it(printed, run):
    printed.edit("lever.yaml", "answer: F*d", "answer: 2*F*d")
    for late in ("s41", "s42"):
        assert "edited after the other sheets were made" in run(*SHEETS, "--student", late).err
    run(*SHEETS, "--spares", 1)
    assert "edited after" not in run(*SHEETS, "--student", "s43").err


@pytest.mark.parametrize("late", ["", " ", "=Ada Example"])
def test_a_late_student_needs_an_id(printed, run, late):
    before = files()
    assert run(*SHEETS, "--student", late).status == 2
    assert files() == before


def test_a_run_that_was_cut_short_keeps_its_folder_from_another_exam(course, run, monkeypatch):
    replace = Path.replace

    def stop_after_the_first_file(path, target):
        if "students" in Path(target).parts:
            raise KeyboardInterrupt
        return replace(path, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", stop_after_the_first_file)
        assert run(*SHEETS).status != 0
    first = Path("out/print.pdf").read_bytes()
    Path("other.yaml").write_text(course.exam.read_text().replace("midterm", "final"))
    assert "belongs to another exam" in run("sheets", "other.yaml", "--out", "out").err
    assert Path("out/print.pdf").read_bytes() == first
    assert run(*SHEETS).status == 0
