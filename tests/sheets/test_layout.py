import io
import json
import re
import shutil
from contextlib import closing
from pathlib import Path

import numpy as np
import pypdf
import pypdfium2 as pdfium
import pytest
import zxingcpp
from papers import EVERY_TYPE
from pdfs import everything_in, pictures_of, qr_codes_of, text_of

import grader
from grader.errors import InputError
from grader.exam.codes import NO_CODE
from grader.sheets.layout import PageCode, PageKind, blank_sheet, printings_of, read_page_code
from grader.sheets.page_codes import qr_code

SHEETS = ("sheets", "exam.yaml", "--out", "out")
DOTS = 6  # in a millimetre


def found(code, **options):
    return blank_sheet(grader.load_exam("exam.yaml"), code, **options)


def scanned(file):
    """What the QR code of its first page says."""
    return read_page_code(qr_codes_of(file)[0][0])


def assert_on_their_frames(blank):
    """In a picture of the page, each side of each box is a dark line."""
    pages = [np.asarray(each) for each in pictures_of(blank.pdf, DOTS * 25.4 / 72)]
    assert blank.boxes
    for box in blank.boxes:
        page, (left, top, right, bottom) = pages[box.page - 1], (round(each * DOTS) for each in box.frame)
        across = [page[y - 1 : y + 2, left + 4 : right - 4].min(axis=0) for y in (top, bottom)]
        down = [page[top + 4 : bottom - 4, x - 1 : x + 2].min(axis=1) for x in (left, right)]
        assert max(side.max() for side in across + down) < 190, box


def text_above(blank, key):
    """The last question that is asked above its first box."""
    box = next(each for each in blank.boxes if each.key == key)
    with closing(pdfium.PdfDocument(blank.pdf)) as document:
        page = document[box.page - 1]
        text = page.get_textpage().get_text_bounded(bottom=page.get_height() - box.frame[1] * 72 / 25.4)
    return re.findall(r"[A-Z][a-z ]+(?=\s?\?)", text)[-1].strip()


def test_each_box_is_where_it_is_printed(printed):
    blank = found(printed.codes["spare"])
    assert [(box.key, box.number, box.kind, box.part) for box in blank.boxes] == [
        ("sheet:name", "", "name", ""),
        ("sheet:student", "", "name", ""),
        ("lever.M", "1", "number", ""),
        ("lever.half", "2", "number", ""),
        ("lever.law", "3", "line", ""),
        *(("lever.way", "4", "tick", letter) for letter in "ABC"),
        ("lever.why", "5", "prose", ""),
    ]
    assert [text_above(blank, f"lever.{name}") for name in ("M", "half", "way")] == [
        "Moment",
        "Half of it",
        "Which way",
    ]
    assert_on_their_frames(blank)
    assert pictures_of(blank.pdf) == pictures_of("out/print.pdf")[6:7]
    assert min(box.frame[3] - box.frame[1] for box in blank.boxes) == pytest.approx(5, abs=0.02)


def test_every_type_has_its_boxes_and_every_page_its_number(course, run, write):
    write("every.yaml", EVERY_TYPE)
    course.edit("exam.yaml", "[lever.yaml]", "[every.yaml, lever.yaml]")
    course.edit("exam.yaml", "working_lines: 1", "working_lines: 4")
    assert run(*SHEETS, "--count", 1).status == 0
    code = course.codes["spare"]
    blank = found(code)
    assert list(dict.fromkeys(box.key for box in blank.boxes))[2:] == grader.load_exam("exam.yaml").keys
    assert {"1,1", "1,2", "2,1", "resultant", "moment", "point"} <= {box.part for box in blank.boxes}
    assert_on_their_frames(blank)
    pages = pictures_of(course.sheet("spare"), 100 / 72)
    assert len(pages) > 4
    assert [read_page_code(each.text) for page in pages for each in zxingcpp.read_barcodes(page)] == [
        PageCode(code, number, blank.printing) for number in range(1, len(pages) + 1)
    ]
    assert not re.search("boxes=|every[.]|lever[.]", everything_in(course.sheet("spare")))
    pypdf.PdfReader(course.sheet("spare"), strict=True).xmp_metadata  # noqa: B018 - it raises if the XML is broken


def test_backs_and_corrections_are_not_pages_to_answer_on(printed):
    code = printed.codes["s02"]
    assert read_page_code(qr_codes_of("out/print.pdf")[1][0]) == PageCode(code, kind=PageKind.BLANK)
    assert scanned("out/teacher/corrections/s02-correction.pdf") == PageCode(code, kind=PageKind.CORRECTION)
    assert read_page_code(code).is_released_layout
    assert not read_page_code(f"{code}:BLANK").is_released_layout
    for text in (
        "",
        NO_CODE,
        f"{NO_CODE}:1:AAAAA",
        "AAA-AAA",
        f"{code}:0:AAAAA",
        f"{code}:1:../..",
        "https://a.example",
    ):
        assert read_page_code(text) is None
    assert 'viewBox="0 0 21 21"' in qr_code(f"{code}:99:AAAAA")


def test_a_printed_form_has_a_layout_of_its_own(printed):
    page = scanned(printed.sheet("s01"))
    blank = found(page.code, printing=page.printing)
    assert blank.boxes != found(page.code).boxes
    assert_on_their_frames(blank)


def test_boxes_follow_a_template_and_so_does_the_printing(course, run, write):
    write("house/motto.txt", "Short")
    style = """
        #let style(sheet, body) = {
          set page(flipped: true, columns: 2)
          read("motto.txt")
          body
        }
        #let question(sheet, question) = [#question.prompt #scale(80%, reflow: true, question.answer)]
    """
    options = ("--count", 1, "--template", write("house/t.typ", style))
    assert run(*SHEETS, *options).status == 0
    first = scanned(course.sheet("spare"))
    blank = found(first.code)
    assert blank.page_sizes[0] == pytest.approx((297, 210), abs=0.1)
    assert_on_their_frames(blank)
    write("house/motto.txt", "Long " * 90)
    run(*SHEETS, *options)
    assert scanned(course.sheet("spare")).printing != first.printing
    assert found(first.code, printing=first.printing) == blank


def test_a_sheet_that_was_mended_and_printed_again_keeps_both_printings(course, run):
    run(*SHEETS, "--count", 1)
    first = scanned("out/print.pdf")
    before = found(first.code)
    course.edit("lever.yaml", "questions:", "questions:\n  - {id: first, prompt: Force?, answer: F, unit: N}")
    assert found(first.code) == before
    assert "earlier run" not in run(*SHEETS, "--count", 1).err
    second = scanned("out/print.pdf")
    assert printings_of(grader.load_exam("exam.yaml"), first.code) == [first.printing, second.printing]
    assert found(first.code, printing=first.printing) == before
    assert text_above(found(first.code, printing=second.printing), "lever.first") == "Force"
    with pytest.raises(InputError, match="printed in more than one way"):
        found(first.code)


def test_a_folder_that_was_moved_or_deleted(course, run):
    run(*SHEETS, "--language", "fr", "--paper", "letter")
    code = course.codes["s01"]
    before = found(code)
    Path("away").mkdir()
    Path("out").rename("away/out")
    course.edit("lever.yaml", "answer: M/2", "answer: M/3")  # which no sheet shows
    assert found(code) == before
    course.edit("lever.yaml", "Moment?", "The moment?")
    with pytest.raises(InputError, match="would not be printed today as it was then"):
        found(code)
    assert found(code, folder=Path("away/out")) == before
    Path("away/out").rename("renamed")
    assert found(code) == before
    Path(f"renamed/.printed/{code}-{before.printing}.pdf").write_bytes(before.pdf[:-99])
    with pytest.raises(InputError, match="no longer holds it"):
        found(code)
    with pytest.raises(InputError, match="has no sheet BBB-BBB"):
        found("BBB-BBB")


def test_a_damaged_list_of_printings_is_reported(printed):
    code = printed.codes["s01"]
    Path("midterm.issued.json").write_text(json.dumps(printed.record | {"printings": {code: {"AAAAA": 3}}}))
    with pytest.raises(InputError, match="is damaged"):
        found(code)


def test_room_for_working_can_be_changed_or_removed(course, run):
    tops = []
    for old, new in ((1, 2), (2, 5), (5, 0)):
        course.edit("exam.yaml", f"working_lines: {old}", f"working_lines: {new}")
        run(*SHEETS, "--count", 1)
        page = scanned("out/print.pdf")
        tops.append(found(page.code, printing=page.printing).boxes[2].frame[1])
        assert text_of("out/print.pdf").count("Working") == (3 if new else 0)
    assert tops[1] - tops[0] == pytest.approx(24, abs=0.05)
    course.edit("exam.yaml", "working_lines: 0", "working_lines: 21")
    assert "exam.yaml:" in run(*SHEETS).err


def test_advice_on_typing_is_only_on_sheets_to_type_in(course, run):
    statement = 'en: "A force of {{ F }}.\\n\\nIf you type your answers,\\nspell `omega`.\\n\\nIt acts at {{ d }}."'
    course.edit("lever.yaml", "en: A force of {{ F }} acts at {{ d }} from the pivot.", statement)
    run(*SHEETS, "--count", 1, "--fillable")
    on_paper, to_fill = text_of("out/print.pdf"), text_of(course.sheet("spare"))
    words = ("omega", "Working", "strike it out", "A force", "It acts")
    assert [each in on_paper for each in words] == [False, True, True, True, True]
    assert [each in to_fill for each in words] == [True, False, False, True, True]


def test_the_key_has_one_row_for_each_sheet_in_the_questions_order(course, run):
    many = "".join(f"\n  - {{id: n{number}, answer: {number}*F, unit: N}}" for number in range(1, 13))
    Path("long.yaml").write_text(f"parameters: {{F: 1 N}}\nquestions:{many}")
    shutil.copy("lever.yaml", "other.yaml")
    course.edit("exam.yaml", "[lever.yaml]", "[{one_of: [lever.yaml, other.yaml]}, long.yaml]")
    assert run(*SHEETS).status == 0
    _, *rows = re.split("|".join(course.codes.values()), text_of("out/teacher/key.pdf"))
    assert len(rows) == 3
    for row in rows:
        assert re.findall(r"\b(?:M|half|way|n\d+)\b", row) == ["M", "half", "way", *(f"n{n}" for n in range(1, 13))]
        assert "2.12 n12 12 N" in row


@pytest.fixture
def released(tmp_path, monkeypatch):
    """The codes of a named sheet and of an anonymous one, which the released version printed."""
    shutil.copytree(Path(__file__).with_name("released"), tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return list(json.loads(Path("midterm.issued.json").read_text())["sheets"])


def swap_the_first_questions():
    lines = Path("lever.yaml").read_text().splitlines(keepends=True)
    lines[5], lines[6] = lines[6], lines[5]
    Path("lever.yaml").write_text("".join(lines))


def test_the_boxes_of_released_sheets(released):
    assert scanned("out/print.pdf") == PageCode(released[0])
    named, anonymous = (found(code, is_released_layout=True) for code in released)
    assert [box.kind for box in named.boxes] == ["number", "number", "tick", "tick", "prose", "line", "prose"]
    assert [box.key for box in anonymous.boxes[:3]] == ["sheet:name", "sheet:student", "lever.M"]
    assert pictures_of(anonymous.pdf) == pictures_of("out/print.pdf")[4:7]
    for blank in (named, anonymous):
        assert len(pypdf.PdfReader(io.BytesIO(blank.pdf)).pages) == 3
        assert [text_above(blank, f"lever.{name}") for name in ("M", "way", "how")] == ["Moment", "Which way", "How"]
        assert_on_their_frames(blank)


def test_released_sheets_whose_questions_were_reordered(released):
    before = found(released[0])
    Path("out/teacher").rename("teacher")
    assert found(released[0]) == before
    swap_the_first_questions()
    with pytest.raises(InputError, match="not those of the exam's questions"):
        found(released[0])
    Path("teacher").rename("out/teacher")
    assert found(released[0]) == before
    Path("lever.yaml").write_text(Path("lever.yaml").read_text().replace("id: twice", "id: double"))
    with pytest.raises(InputError, match="not those of the exam's questions"):
        found(released[0])


def test_released_sheets_outlive_a_new_run_in_their_folder(released, run):
    before = found(released[0])
    assert run(*SHEETS, "--spares", 1).status == 0
    assert not scanned("out/print.pdf").is_released_layout
    assert found(released[0], is_released_layout=True) == before
    with pytest.raises(InputError, match="printed in more than one way"):
        found(released[0])
    shutil.rmtree("out/.printed")
    with pytest.raises(InputError, match="printed by an earlier version"):
        found(released[0], is_released_layout=True)
