"""Files as Windows, word processors and spreadsheets save them."""

import json
import re
import zipfile
from unicodedata import normalize

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS

import grader
from grader.files.tables import read_grids
from grader.files.text import decode
from grader.intake.roster import read_roster
from grader.render.figures import load_figure


@pytest.mark.parametrize(
    ("text", "page"),
    [
        *(
            (text, "cp1252")
            for text in ("A – B – C", "–12.5 N", "A “thin” shaft – ø20 mm…", "FRANÇOIS;LEFÈVRE", "l’arbre")
        ),
        *(
            (text, page)
            for text in ("côté", "Jérôme;Benoît", "coût à 20 °C", "FRANÇOIS", "Élève", "Müller", "5 µm", "René")
            for page in ("cp1252", "cp850", "mac_roman")
        ),
    ],
)
def test_a_code_page_is_told_by_where_its_letters_stand(text, page):
    assert decode(text.encode(page), "f") == text


@pytest.fixture
def looked_up(write, load):
    def looked_up(language, content, name="t.csv"):
        if content:
            write(name, content)
        exercise = load(
            f"language: {language}\ntables: {{t: {name}}}\nquestions: [{{id: q, answer: 'interp(t.y, 2)'}}]"
        )
        return exercise.variant().references["q"].magnitude

    return looked_up


@pytest.mark.parametrize(
    ("language", "content", "value"),
    [
        ("fr", "x;y (mm/m)\n1;900\n3;1\u202f100", 1),
        ("fr", "x;y (%)\n1;9×10²\n3;1\u00a0100", 10),
        ("fr", "x\ty\n1\t1,125\n3\t1,375", 1.25),
        ("fr", 'x,y\n1,"0,875"\n3,"1,125"', 1),
        ("en", 'x,y\n1,"9,400"\n3,"12,700"', 11050),
    ],
)
def test_a_tables_numbers(looked_up, language, content, value):
    assert looked_up(language, content) == pytest.approx(value)


@pytest.mark.parametrize(
    ("language", "content"),
    [
        ("en", "x\ty\n1\t1,125\n3\t1,375"),
        ("en", 'x,y\n1,"0,875"\n3,"1,125"'),
        ("fr", 'x,y\n1,"9,400"\n3,"12,700"'),
        ("fr", "x\ty\n1\t950.5\n3\t1,250"),
    ],
)
def test_a_comma_that_could_be_a_thousand_times_off_is_refused(looked_up, language, content):
    with pytest.raises(grader.ExerciseError, match=r"t\.csv:[23]:2: In (English|French)"):
        looked_up(language, content)


def test_a_hidden_sheet_supplies_no_table(looked_up, tmp_path):
    book = openpyxl.Workbook()
    for sheet, factor in ((book.active, 1), (book.create_sheet(), 10)):
        for row in (("x", "y"), (1, 10 * factor), (3, 30 * factor)):
            sheet.append(row)
    book.active, book.worksheets[0].sheet_state = 1, "hidden"
    book.save(tmp_path / "t.xlsx")
    assert looked_up("en", "", "t.xlsx") == 200


def cells(path):
    return read_grids(path, len)[0].rows[0].cells


def test_what_a_cells_format_shows_is_kept(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["0", "1"])
    for column, shape in enumerate(
        ('0.00" mm"', '0"°"', "0\\ \\k\\N", "#,##0.00;[Red]-#,##0.00", "0.00_ ", '0.0" kN"_)', '0.00," kN"'), 3
    ):
        book.active.cell(1, column, 30).number_format = shape
    book.save(tmp_path / "plain.xlsx")
    high = '<r><rPr><vertAlign val="superscript"/></rPr><t>{}</t></r>'
    runs = f"<si><r><t>1,25×10</t></r>{high.format(4)}<r><t> N</t></r></si><si><r><t>1</t></r>{high.format('er')}</si>"
    shared = f'<Override PartName="/xl/strings.xml" ContentType="{SHARED_STRINGS}"/><Override'
    with zipfile.ZipFile(tmp_path / "plain.xlsx") as plain, zipfile.ZipFile(tmp_path / "t.xlsx", "w") as rich:
        rich.writestr("xl/strings.xml", f'<sst xmlns="{SHEET_MAIN_NS}">{runs}</sst>')  # where Excel keeps text
        for name in plain.namelist():
            text = re.sub(r'"inlineStr"><is><t>(\d)</t></is>', r'"s"><v>\1</v>', plain.read(name).decode())
            rich.writestr(name, text.replace("<Override", shared, 1))
    assert cells(tmp_path / "t.xlsx") == [
        "1,25×10^(4) N",
        "1er",
        "30 mm",
        "30 °",
        "30 kN",
        "30",
        "30",
        "30 kN",
        "0.03 kN",
    ]


def test_a_superscript_in_inline_text(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = CellRichText(
        "2×10", *(TextBlock(InlineFont(vertAlign="superscript", b=each == "3"), each) for each in "-3"), " N"
    )
    book.save(tmp_path / "t.xlsx")
    assert cells(tmp_path / "t.xlsx") == ["2×10^(-3) N"]


def save_ods(path, rows, styles=""):
    spaces = (
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    table = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    with zipfile.ZipFile(path, "w") as archive:
        content = f"{styles}<table:table>{table}</table:table>"
        archive.writestr(
            "content.xml", f"<office:document-content {' '.join(spaces)}>{content}</office:document-content>"
        )
    return path


def ods_cell(text, attributes=""):
    return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"


def test_the_same_in_ods(tmp_path):
    numbers = "".join(
        f'<table:table-cell office:value-type="float" office:value="1250"><text:p>{shown}</text:p></table:table-cell>'
        for shown in ("1\u202f250,0 mm", "1,25E+03", "1,250.00", "1.3 kN", "1 kN")
    )
    high = '<style:style style:name="T1"><style:text-properties style:text-position="super 58%"/></style:style>'
    save_ods(tmp_path / "t.ods", [ods_cell('10<text:span text:style-name="T1">-4</text:span>') + numbers], high)
    assert cells(tmp_path / "t.ods") == ["10^(-4)", "1250 mm", "1250", "1250", "1.25 kN", "1.25 kN"]


@pytest.fixture
def graded(write):
    """Each student's statuses, and the notes."""

    def graded(questions, answers):
        marks = grader.grade(grader.load_exam(write("e.yaml", f"language: fr\nquestions: {questions}")), answers)
        statuses = [[mark.status for mark in result.marks.values()] for result in marks.results]
        return statuses, " ".join(map(str, marks.notices))

    return graded


@pytest.mark.parametrize("form", ["xlsx", "ods"])
def test_an_answer_merged_over_several_cells_is_not_a_blank_in_the_others(graded, tmp_path, form):
    if form == "xlsx":
        book = openpyxl.Workbook()
        for row in (["A test"], ["student", "a", "b"], ["s1", 2, 3], ["s2", None, 3], ["s3", 2], ["s4", 2]):
            book.active.append(row)
        for area in ("A1:C1", "B3:B4", "B5:C5"):
            book.active.merge_cells(area)
        book.save(tmp_path / "a.xlsx")
    else:
        covered = "<table:covered-table-cell/>"
        rows = [
            ods_cell("student") + ods_cell("a") + ods_cell("b"),
            ods_cell("s1") + ods_cell(2, 'table:number-rows-spanned="2"') + ods_cell(3),
            ods_cell("s2") + covered + ods_cell(3),
            ods_cell("s3") + ods_cell(2, 'table:number-columns-spanned="2"') + covered,
            ods_cell("s4") + ods_cell(2),
        ]
        save_ods(tmp_path / "a.ods", rows)
    statuses, notes = graded("[{id: a, answer: 2}, {id: b, answer: 3}]", tmp_path / f"a.{form}")
    assert statuses == [["correct", "correct"], ["review", "correct"], ["correct", "review"], ["correct", "blank"]]
    assert "made `2` a part of another cell" in notes


def save_xlsx(path, rows, *merged):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for area in merged:
        book.active.merge_cells(area)
    book.save(path)
    return path


@pytest.mark.parametrize(
    ("rows", "merged"),
    [
        (
            [["student", "question", "answer"], ["s1", "a", 2], [None, "b", 3], ["s2", "a", 2], [None, "b", 3]],
            "A2:A3 A4:A5",
        ),
        (
            [["student", "question", "answer"], ["s1", "a", 2], ["s2", None, 2], ["s1", "b", 3], ["s2", None, 3]],
            "B2:B3 B4:B5",
        ),
        ([["student", "Exercise 1"], [None, "a", "b"], ["s1", 2, 3], ["s2", 2, 3]], "A1:A2 B1:C1"),
        ([["student", "a", "Part 2"], [None, None, "b"], ["s1", 2, 3], ["s2", 2, 3]], "A1:A2 B1:B2"),
        ([["student", "a", "b"], [None, "(-)", "(-)"], ["s1", 2, 3], ["Morning"], ["s2", 2, 3]], "A1:A2 A4:C4"),
    ],
)
def test_merged_ids_questions_and_headings(graded, tmp_path, rows, merged):
    path = save_xlsx(tmp_path / "a.xlsx", rows, *merged.split())
    assert graded("[{id: a, answer: 2}, {id: b, answer: 3}]", path)[0] == [["correct", "correct"]] * 2


def test_a_roster_with_merged_cells(tmp_path):
    rows = [["N° étudiant", "Identité", None, "Langue"], [None, "Nom", "Prénom"], ["Groupe A"]]
    rows += [["001", "Un", "A", "fr"], ["002", "Deux", "B"]]
    roster = read_roster(save_xlsx(tmp_path / "r.xlsx", rows, "A1:A2", "B1:C1", "D1:D2", "A3:D3", "D4:D5"))
    assert [(each.id, each.name, each.language) for each in roster.students.values()] == [
        ("001", "A Un", "fr"),
        ("002", "B Deux", "fr"),
    ]


def test_a_decimal_comma_that_a_workbook_took_for_thousands(graded, tmp_path):
    book = openpyxl.Workbook()
    for row in (["student", "a", "b"], ["s1", 125, -12500], ["s2", 125, -12500]):
        book.active.append(row)
    book.active["B2"].number_format = book.active["C2"].number_format = "#,##0"
    book.save(tmp_path / "a.xlsx")
    statuses, _ = graded("[{id: a, answer: 0.125}, {id: b, answer: -12.5}]", tmp_path / "a.xlsx")
    assert statuses == [["review", "review"], ["incorrect", "incorrect"]]


def test_an_ods_number_does_not_show_whether_it_had_a_comma(graded, tmp_path):
    rows = [ods_cell("student") + ods_cell("a")]
    rows += [
        ods_cell(f"s{at}") + ods_cell(n, f'office:value-type="float" office:value="{n}"')
        for at, n in enumerate((125, 300, 0.125))
    ]
    statuses, _ = graded("[{id: a, answer: 0.125}]", save_ods(tmp_path / "a.ods", rows))
    assert statuses == [["review"], ["incorrect"], ["correct"]]


def test_a_list_that_a_workbook_ran_into_one_number(graded, tmp_path):
    path = save_xlsx(tmp_path / "a.xlsx", [["student", "a"], ["s1", 210], ["s2", 345], ["s3", "210"]])
    assert graded("[{id: a, type: set, answer: [2, 10]}]", path)[0] == [["review"], ["incorrect"], ["incorrect"]]


def test_a_row_of_units_in_the_header_is_pointed_out(graded, tmp_path):
    path = save_xlsx(tmp_path / "a.xlsx", [["student", "a"], [None, "(kN)"], ["s1", 2]], "A1:A2")
    assert "nothing was made of `(kN)`" in graded("[{id: a, answer: 2}]", path)[1]


def test_an_id_column_that_is_two_cells_wide_holds_no_titles(graded, tmp_path):
    path = save_xlsx(tmp_path / "a.xlsx", [["student", None, "a"], ["s1"], ["s2", None, 2]], "A1:B1", "A2:B2", "A3:B3")
    assert graded("[{id: a, answer: 2}]", path)[0] == [["blank"], ["correct"]]
    assert list(read_roster(path).students) == ["s1", "s2"]


@pytest.mark.parametrize(
    ("value", "shown", "text"), [("0.36", "36.00%", "36 %"), ("-0.365", "-37 %", "-36.5 %"), ("36", "36,0 %", "36 %")]
)
def test_a_percent_format_on_a_plain_ods_number(tmp_path, value, shown, text):
    cell = ods_cell(shown, f'office:value-type="float" office:value="{value}"')
    assert cells(save_ods(tmp_path / "t.ods", [cell])) == [text]


@pytest.mark.parametrize("strike", ['style="solid"', 'type="single"'])
def test_what_is_struck_out_is_for_the_teacher(graded, tmp_path, strike):
    book = openpyxl.Workbook()
    for row in (
        ["student", "a"],
        ["s1", CellRichText(TextBlock(InlineFont(strike=True), "1"), "2")],
        ["s2", 2],
        ["s3", 2],
    ):
        book.active.append(row)
    book.active["B3"].font, book.active["B4"].font = Font(strike=True), Font(bold=True)
    book.save(tmp_path / "a.xlsx")
    struck = f'<style:style style:name="S"><style:text-properties style:text-line-through-{strike}/></style:style>'
    answers = (
        ods_cell('<text:span text:style-name="S">1</text:span>2'),
        ods_cell(2, 'table:style-name="S"'),
        ods_cell(2),
    )
    rows = [ods_cell("student") + ods_cell("a"), *(ods_cell(f"s{at}") + each for at, each in enumerate(answers))]
    for path in (tmp_path / "a.xlsx", save_ods(tmp_path / "a.ods", rows, struck)):
        assert graded("[{id: a, answer: 2}]", path)[0] == [["review"], ["review"], ["correct"]]


@pytest.mark.parametrize(
    ("question", "content", "status"),
    [
        ("type: set, answer: [2, 10]", "student;a\ns;2,1", "review"),
        ("type: set, answer: [2, 10]", "student,a\ns,2.1", "review"),
        ("type: sequence, answer: [3, 100]", "student;a\ns;3,1", "review"),
        ("type: set, answer: [2, 0]", "student;a\ns;2", "review"),
        ("type: set, answer: [2, 10]", "student;a\ns;2,3", "incorrect"),
        ("type: set, answer: [2, 1]", "student;a\ns;2,1", "correct"),
        ("answer: 12500", 'student,a\ns,"12,500"', "review"),
        ("answer: 12500", "student;a\ns;12,500", "incorrect"),
        ("answer: 12.5", 'student,a\ns,"12,500"', "correct"),
        ("answer: 7", 'student,a\ns,"12,500"', "incorrect"),
    ],
)
def test_a_cell_of_a_csv_that_a_spreadsheet_may_have_taken_for_a_number(graded, write, question, content, status):
    statuses, notes = graded(f"[{{id: a, {question}}}]", write("a.csv", content))
    assert statuses == [[status]] and ("would earn more" in notes) == (status == "review")


@pytest.mark.parametrize(("shape", "status"), [("#,##0", "review"), ("General", "incorrect")])
def test_a_decimal_comma_that_an_english_workbook_took_for_thousands(graded, tmp_path, shape, status):
    book = openpyxl.Workbook()
    book.active.append(["student", "a"])
    book.active.append(["s", 12500])
    book.active["B2"].number_format = shape
    book.save(tmp_path / "a.xlsx")
    assert graded("[{id: a, answer: 12.5}]", tmp_path / "a.xlsx")[0] == [[status]]


@pytest.mark.parametrize(("typed", "is_noted"), [("1,5", True), ("1,5000", False)])
def test_final_zeros_that_a_csv_may_have_lost_are_pointed_out(graded, write, typed, is_noted):
    statuses, notes = graded("[{id: a, answer: 1.5, sigfigs: 3}]", write("a.csv", f"student;a\ns;{typed}"))
    assert statuses == [["wrong_precision"]] and ("final zeros" in notes) == is_noted


def test_a_record_whose_keys_an_editor_sorted_gives_the_same_values(write):
    write(
        "e.yaml",
        """
        parameters: {k: {value: 2, min: 1, max: 3, step: 0.001}}
        tables: {t: {columns: [x, a], rows: [[1, 10], [3, 30]]}}
        questions: [{id: q, answer: "interp(t.a, k)"}]
        """,
    )
    path = write("exam.yaml", "seed: 1\nexercises: [e.yaml]")

    def answers():
        exam = grader.load_exam(path)
        return [exam.variants(f"late{number}")["e"].model_answers for number in range(20)]

    exam = grader.load_exam(path)
    with exam.record_file.updating() as record:
        exam.issue_spares(record, 12)
    before, file = answers(), exam.record_file.path
    file.write_text(json.dumps(json.loads(file.read_text()), sort_keys=True))
    assert answers() == before


def test_an_id_that_a_spreadsheet_rounded(run, write):
    exercise = write("e.yaml", "questions: [{id: a, answer: 2}]")
    answers = write("a.csv", "student;a\n1,23457E+11;2\n")
    assert "rounded a long id" in run("grade", exercise, answers, "--roster", answers).err
    assert (
        json.loads(run("grade", exercise, answers, "--json").out)["students"][0]["marks"]["e.a"]["status"] == "review"
    )


def test_a_web_page_is_no_table(run, write):
    page = write("class.xls", "<html><table><tr><td>s1</td></tr></table></html>")
    assert "This is a web page" in run("grade", write("e.yaml", "questions: [{id: a, answer: 2}]"), page).err


def test_a_truth_value_names_the_choice_in_either_language(ask):
    mark = ask({"type": "choice", "choices": {"holds": "Vrai", "fails": "Faux"}, "answer": "holds"})
    assert (mark("true").status, mark("FALSE").status) == ("correct", "incorrect")


@pytest.mark.parametrize(("layer", "is_noted"), [('style="fill:red;display:none"', True), ('display="inline"', False)])
def test_a_hidden_layer_of_a_figure_is_pointed_out(run, write, layer, is_noted):
    write("f.svg", f'<svg xmlns="http://www.w3.org/2000/svg"><g {layer}><text>R = {{{{ 2*F }}}}</text></g></svg>')
    path = write("e.yaml", "parameters: {F: 7 N}\nstatement: '![f](f.svg)'\nquestions: [{id: q, prompt: a, answer: 2}]")
    assert ("`R = …` is hidden in this figure" in run("check", path).err) == is_noted


def test_curly_quotes_are_refused_around_a_value_and_kept_in_a_text(refusal, load):
    assert "curly" in refusal("questions: [{id: q, type: set, answer: [“2”, “10”]}]")
    assert load("statement: “Thin”\nquestions: [{id: q, answer: 2}]").variant().statement == "“Thin”"


def test_decomposed_accents_are_the_same_letters(write):
    source = "parameters: {a: {value: 1, min: 1, max: 9999, step: 1}}\nquestions: [{id: q, answer: a}]\nid: e"
    write(normalize("NFD", "été.yaml"), source)
    exams = (write("exam.yaml", normalize(form, "seed: hélice\nexercises: [été.yaml]")) for form in ("NFC", "NFD"))
    assert len({grader.load_exam(each).variants("s")["e"].model_answers["q"] for each in exams}) == 1


@pytest.mark.parametrize(("text", "said"), [("{{&#160;F&#160;}}", ""), ("{{ <tspan>F</tspan> }}", "cut in pieces")])
def test_a_value_in_a_drawing_is_filled_in_or_reported(run, write, text, said):
    write("f.svg", f'<svg xmlns="http://www.w3.org/2000/svg"><text>{text}</text></svg>')
    path = write("e.yaml", "parameters: {F: 7 N}\nstatement: '![f](f.svg)'\nquestions: [{id: q, prompt: a, answer: 2}]")
    if said:
        done = run("check", path)
        assert done.status == 1 and said in done.out + done.err
    else:
        exercise = grader.load_exercise(path)
        assert ">7\u00a0N<" in exercise.variant().fill(load_figure(exercise, "f.svg", None).drawing)
